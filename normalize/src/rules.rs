//! The rule base: all that the engines know of an ontology.

use std::sync::Arc;

use sroiq_automata::RBox;
use sroiq_datatypes::{Constraint, DataTheory};
use sroiq_syntax::{Class, Individual, Role};

use crate::Lit;
use crate::build::Memory;
use crate::swrl::Swrl;
use crate::table::Lists;

/// `≥count role.filler`; with a count of one, `∃role.filler`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AtLeast {
    /// At least one.
    pub count: u32,
    /// The role.
    pub role: Role,
    /// What the neighbours must have in their labels.
    pub filler: Lit,
}

/// At most `count` neighbours along `role` have `guard` in their labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AtMost {
    /// At least one.
    pub count: u32,
    /// A simple role.
    pub role: Role,
    /// A neighbour without this literal is not an instance of the restriction's filler.
    pub guard: Lit,
}

/// What a literal asks of an engine beyond adding other literals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Duty {
    /// Nothing.
    None,
    /// One of its [cases](RuleBase::cases) must be in the label.
    Choose,
    /// The element needs neighbours.
    AtLeast(AtLeast),
    /// The element must not have too many.
    AtMost(AtMost),
    /// The element is related to itself.
    Loop(Role),
    /// The element is this individual.
    Be(Individual),
    /// The element's data values meet this constraint.
    Data(Constraint),
    /// The literal is the guard of a [`Key`], or marks a value of one of its parts.
    Key(Option<Part>),
}

/// A property of a [`Key`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part(pub(crate) u32);

/// Two elements with `guard` are the same if they share a [mark](Duty::Key) of each of the `parts`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Key {
    /// A literal that only named individuals get.
    pub guard: Lit,
    /// At least one.
    pub parts: Box<[Part]>,
}

/// A fact about individuals.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Assertion {
    /// `C(a)`
    Member(Individual, Lit),
    /// `r(a, b)`
    Related(Individual, Role, Individual),
    /// `a = b`
    Same(Individual, Individual),
    /// No two of these are the same.
    Different(Box<[Individual]>),
}

/// Which kinds of rule a literal has, so that an engine need not look into empty tables.
#[derive(Clone, Copy, Debug, Default)]
pub struct Fires(pub(crate) u16);

macro_rules! kinds {
    ($($(#[$doc:meta])* $method:ident $constant:ident $bit:literal,)*) => {
        impl Fires {$(
            pub(crate) const $constant: u16 = 1 << $bit;

            $(#[$doc])*
            #[inline]
            pub fn $method(self) -> bool {
                self.0 & Self::$constant != 0
            }
        )*}
    };
}

kinds! {
    /// See [`RuleBase::implied`].
    implies IMPLIES 0,
    /// See [`RuleBase::joins`].
    joins JOINS 1,
    /// See [`RuleBase::sends`].
    sends SENDS 2,
    /// See [`RuleBase::cases`].
    has_cases HAS_CASES 3,
    /// See [`RuleBase::refuted`].
    refutes REFUTES 4,
    /// See [`RuleBase::duty`].
    has_duty HAS_DUTY 5,
    /// Whether some [`AtMost`] counts the holders of this literal.
    is_guard IS_GUARD 6,
    /// Whether it is a choice among intervals, whose common consequences have rules of their own.
    #[doc(hidden)]
    is_ordered IS_ORDERED 7,
    /// Whether a SWRL rule reads it.
    #[doc(hidden)]
    is_watched IS_WATCHED 8,
}

#[derive(Debug)]
pub(crate) struct Tables {
    pub(crate) class_count: usize,
    pub(crate) fires: Vec<Fires>,
    pub(crate) implied: Lists<Lit>,
    pub(crate) joins: Lists<(Lit, Lit)>,
    pub(crate) sends: Lists<(Role, Lit)>,
    /// The roles that each literal sends along, and those above each role, as sets of 64 hash values.
    pub(crate) roles_sent: Vec<u64>,
    pub(crate) roles_above: Vec<u64>,
    pub(crate) cases: Lists<Lit>,
    pub(crate) watchers: Lists<Lit>,
    pub(crate) qualified: Lists<Lit>,
    pub(crate) duty_of: Vec<u32>,
    pub(crate) duties: Vec<Duty>,
    pub(crate) domains: Lists<Lit>,
    pub(crate) loops: Lists<Lit>,
    pub(crate) disjoint_roles: Lists<Role>,
    pub(crate) nominals: Vec<Option<Lit>>,
    pub(crate) has_nominals: bool,
    pub(crate) assertions: Vec<Assertion>,
    pub(crate) keys: Vec<Key>,
    pub(crate) sole_parents: Vec<Option<Class>>,
}

impl Tables {
    #[inline]
    pub(crate) fn class(&self, lit: Lit) -> Option<Class> {
        let named = !lit.is_negative() && (2..self.class_count).contains(&lit.term());
        named.then(|| Class::from_index(lit.term()))
    }
}

/// An ontology as rules over literals. It never changes, so threads share it.
///
/// Take a graph whose labels all hold [`Lit::TOP`], are closed under these rules and have no clash, and in
/// which every [`Duty`] and [`Assertion`] is met. It is a model of the ontology, and an element with
/// [`Lit::OBSERVED`] is in exactly the named classes of its label. Conversely, every model of the ontology
/// can be labelled in this way.
pub struct RuleBase {
    pub(crate) tables: Tables,
    pub(crate) swrl: Option<Arc<Swrl>>,
    pub(crate) rbox: Arc<RBox>,
    pub(crate) data: Arc<DataTheory>,
    pub(crate) memory: Option<Memory>,
    pub(crate) goals: Vec<Lit>,
}

impl RuleBase {
    /// Every literal's index is below this.
    pub fn lit_count(&self) -> usize {
        self.tables.fires.len()
    }

    /// The named classes, `owl:Thing` and `owl:Nothing` included.
    pub fn classes(&self) -> impl ExactSizeIterator<Item = Class> + use<> {
        (0..self.tables.class_count).map(Class::from_index)
    }

    /// The named class that a literal is, other than `owl:Thing` and `owl:Nothing`.
    #[inline]
    pub fn class(&self, lit: Lit) -> Option<Class> {
        self.tables.class(lit)
    }

    /// The class whose subsumers, with `class` itself, are all those of `class`, if the rules make that plain.
    /// Following these always ends.
    #[inline]
    pub fn sole_parent(&self, class: Class) -> Option<Class> {
        self.tables.sole_parents[class.index()]
    }

    /// The literals of the goals that the rule base was built for, in their order.
    pub fn goals(&self) -> &[Lit] {
        &self.goals
    }

    /// Which kinds of rule `lit` has.
    #[inline]
    pub fn fires(&self, lit: Lit) -> Fires {
        self.tables.fires[lit.index()]
    }

    /// Each `D` of a rule `lit ⊑ D`.
    #[inline]
    pub fn implied(&self, lit: Lit) -> &[Lit] {
        self.tables.implied.get(lit.index())
    }

    /// Each `(C, D)` of a rule `lit ⊓ C ⊑ D`, sorted. The rule is listed under `C` too.
    #[inline]
    pub fn joins(&self, lit: Lit) -> &[(Lit, Lit)] {
        self.tables.joins.get(lit.index())
    }

    /// Each `D` of a rule `lit ⊓ partner ⊑ D`.
    #[inline]
    pub fn joined(&self, lit: Lit, partner: Lit) -> impl Iterator<Item = Lit> + '_ {
        let joins = if self.fires(partner).joins() { self.joins(lit) } else { &[] };
        let from = joins.partition_point(|&(other, _)| other < partner);
        joins[from..]
            .iter()
            .take_while(move |&&(other, _)| other == partner)
            .map(|&(_, conclusion)| conclusion)
    }

    /// Each `(r, D)` of a rule `lit ⊑ ∀r.D`, which applies across one edge whose role is a sub-role of `r`.
    #[inline]
    pub fn sends(&self, lit: Lit) -> &[(Role, Lit)] {
        self.tables.sends.get(lit.index())
    }

    /// What `lit` sends across an edge that has all of `roles`.
    #[inline]
    pub fn sent<'a>(&'a self, lit: Lit, roles: &'a [Role]) -> impl Iterator<Item = Lit> + 'a {
        let along = roles
            .iter()
            .fold(0, |all, role| all | self.tables.roles_above.get(role.index()).unwrap_or(&u64::MAX));
        let sends = if self.tables.roles_sent[lit.index()] & along == 0 { &[] } else { self.sends(lit) };
        sends.iter().filter(|&&(role, _)| self.covers(roles, role)).map(|&(_, target)| target)
    }

    /// The disjuncts of a disjunction, the most promising first.
    ///
    /// A disjunction without [`Duty::Choose`] is enforced by other rules, and its cases serve only to propagate.
    #[inline]
    pub fn cases(&self, lit: Lit) -> &[Lit] {
        self.tables.cases.get(lit.index())
    }

    /// The disjunctions that lose a case to `lit`, sorted.
    #[inline]
    pub fn refuted(&self, lit: Lit) -> &[Lit] {
        self.tables.watchers.get(lit.index())
    }

    /// The literals whose [`AtLeast`] has `lit` for its filler, or whose [`AtMost`] has it for its guard.
    #[doc(hidden)]
    #[inline]
    pub fn qualified_by(&self, lit: Lit) -> &[Lit] {
        self.tables.qualified.get(lit.index())
    }

    /// Whether a label has a case of a disjunction. A wide one is looked up from the `members` of the label.
    #[doc(hidden)]
    #[inline]
    pub fn is_satisfied(
        &self,
        disjunction: Lit,
        has: impl Fn(Lit) -> bool,
        (size, mut members): (usize, impl Iterator<Item = Lit>),
    ) -> bool {
        let (first, rest) = self.cases(disjunction).split_at(self.cases(disjunction).len().min(size));
        let is_case =
            |lit: Lit| self.fires(!lit).refutes() && self.refuted(!lit).binary_search(&disjunction).is_ok();
        first.iter().any(|&case| has(case)) || !rest.is_empty() && members.any(is_case)
    }

    /// What else `lit` asks for.
    #[inline]
    pub fn duty(&self, lit: Lit) -> Duty {
        self.tables.duties[self.tables.duty_of[lit.index()] as usize]
    }

    /// Whether `lit` is a data constraint whose only other rules are implications.
    #[doc(hidden)]
    #[inline]
    pub fn is_mere_data(&self, lit: Lit) -> bool {
        self.fires(lit).0 & !Fires::IMPLIES == Fires::HAS_DUTY && matches!(self.duty(lit), Duty::Data(_))
    }

    /// Every duty that some literal has.
    pub fn duties(&self) -> &[Duty] {
        &self.tables.duties
    }

    /// What an element with an outgoing `role` edge has in its label.
    #[inline]
    pub fn domain(&self, role: Role) -> &[Lit] {
        self.tables.domains.get(role.index())
    }

    /// What an element with a `role` edge to itself has in its label, beyond domain and range.
    pub fn loops(&self, role: Role) -> &[Lit] {
        self.tables.loops.get(role.index())
    }

    /// The role hierarchy and the automata.
    pub fn rbox(&self) -> &RBox {
        &self.rbox
    }

    /// Every role's index is below this.
    pub fn role_count(&self) -> usize {
        self.rbox.role_count()
    }

    /// Whether a `sub` edge is a `sup` edge.
    #[inline]
    pub fn is_sub_role(&self, sub: Role, sup: Role) -> bool {
        self.rbox.is_sub_role(sub, sup)
    }

    /// Whether an edge with all of `roles` is a `sup` edge.
    #[inline]
    pub fn covers(&self, roles: &[Role], sup: Role) -> bool {
        roles.iter().any(|&role| self.is_sub_role(role, sup))
    }

    /// The roles that no edge has together with `role`, sorted.
    #[inline]
    pub fn disjoint_roles(&self, role: Role) -> &[Role] {
        self.tables.disjoint_roles.get(role.index())
    }

    /// The ontology's individuals, and one more if it uses the universal role.
    pub fn individuals(&self) -> impl ExactSizeIterator<Item = Individual> + use<> {
        (0..self.tables.nominals.len()).map(Individual::from_index)
    }

    /// The literal `{individual}`, if any concept mentions it.
    pub fn nominal(&self, individual: Individual) -> Option<Lit> {
        self.tables.nominals[individual.index()]
    }

    /// Whether a class can force an element to be an individual. If not, a consistent ABox has no bearing
    /// on the class hierarchy.
    pub fn has_nominals(&self) -> bool {
        self.tables.has_nominals
    }

    /// The ABox.
    pub fn assertions(&self) -> &[Assertion] {
        &self.tables.assertions
    }

    /// The keys.
    pub fn keys(&self) -> &[Key] {
        &self.tables.keys
    }

    /// The SWRL rules, if there are any. A graph is a model only if they hold in it too.
    #[doc(hidden)]
    #[inline]
    pub fn swrl(&self) -> Option<&Swrl> {
        self.swrl.as_deref()
    }

    /// What decides [`Duty::Data`].
    pub fn data(&self) -> &DataTheory {
        &self.data
    }
}

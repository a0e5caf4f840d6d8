//! The passes from an ontology to its rule base, and the state that they share.
//!
//! Invariant: the ontology has a model exactly if the rules have a labelled one (`docs/calculus.md`, section 1).

mod absorb;
mod axioms;
mod definitions;
mod expand;
mod freeze;
mod keys;
mod names;
mod paths;
mod plain;
mod resume;
mod scales;
mod swrl;
mod term;
mod translate;

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use sroiq_automata::RBox;
use sroiq_datatypes::{DataTheory, Groups};
use sroiq_syntax::{Budget, Concept, ObjectProperty, Ontology, Role, Stop, both};

use crate::rules::Tables;
use crate::swrl::Swrl;
use crate::table::PerLit;
use crate::{Assertion, Duty, Lit, NormalizeError, RuleBase};
use absorb::Fit;
use freeze::Retracted;
use keys::Keys;
use names::Names;
use paths::Transition;
pub(crate) use resume::Memory;
use scales::Scales;
use swrl::Rules;
use term::{Term, Terms};

/// Turns ontologies into rule bases. Every optimisation is on unless it is switched off here.
#[derive(Clone, Debug)]
pub struct Normalizer {
    pub(crate) absorption: bool,
    pub(crate) lazy_unfolding: bool,
    swrl: bool,
    is_resumable: bool,
    threads: usize,
    groups: Groups,
    budget: Budget,
}

impl Default for Normalizer {
    fn default() -> Self {
        Self {
            absorption: true,
            lazy_unfolding: true,
            swrl: true,
            is_resumable: false,
            threads: 1,
            groups: Groups::default(),
            budget: Budget::unlimited(),
        }
    }
}

impl Normalizer {
    /// A normalizer with every optimisation and no time limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether inclusions become triggered rules. Otherwise each is a disjunction on every node.
    #[must_use]
    pub fn absorption(mut self, on: bool) -> Self {
        self.absorption = on;
        self
    }

    /// Whether a definition that cannot be absorbed whole is read as an abbreviation.
    #[must_use]
    pub fn lazy_unfolding(mut self, on: bool) -> Self {
        self.lazy_unfolding = on;
        self
    }

    /// Whether SWRL rules are left out. One with an unknown built-in or an unbound variable always is.
    #[must_use]
    pub fn ignore_rules(mut self, ignore: bool) -> Self {
        self.swrl = !ignore;
        self
    }

    /// Whether its rule bases keep what it takes to [extend](Self::extend) and [revise](Self::revise) them.
    #[doc(hidden)]
    #[must_use]
    pub fn resumable(self, is_resumable: bool) -> Self {
        Self { is_resumable, ..self }
    }

    /// How many threads may work at once. The result does not depend on it.
    #[doc(hidden)]
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// The datatype groups that check the predicates.
    #[must_use]
    pub fn groups(mut self, groups: Groups) -> Self {
        self.groups = groups;
        self
    }

    /// Limits the time that normalisation takes.
    #[must_use]
    pub fn budget(mut self, budget: Budget) -> Self {
        self.budget = budget;
        self
    }

    /// The rule base of `ontology`, fit for questions about its named classes and about `goals`.
    pub fn rule_base(&self, ontology: &Ontology, goals: &[Concept]) -> Result<RuleBase, NormalizeError> {
        let (data, rbox) =
            both(self.threads, || DataTheory::new(ontology, self.groups.clone()), || RBox::new(ontology));
        let rbox = Arc::new(rbox?);
        let read = || {
            let mut builder = Builder::new(self, ontology, &rbox, Theory::Own(data?.into()));
            builder.make_room();
            builder.read_axioms().map(|()| builder)
        };
        let (builder, is_simple) = both(self.threads, read, || {
            rbox.check_simple(ontology)?;
            goals.iter().try_for_each(|&goal| rbox.check_simple_in(ontology, goal))
        });
        is_simple?;
        let mut builder = builder?;
        let goals = builder.translate_all(goals)?.into_vec();
        if self.absorption {
            builder.find_scales()?;
        }
        builder.absorb_terminology()?;
        // A nominal in an assertion or a goal cannot carry the ABox's influence to the classes.
        let terminology_has_nominals = builder.has_nominals;
        builder.draft_rules()?;
        builder.guard_keys();
        builder.expand_assertions(&goals)?;
        builder.serve_rules()?;
        builder.mark_key_values()?;
        builder.add_scales()?;
        builder.share_assertions();
        builder.has_nominals = terminology_has_nominals || builder.has_hub;
        let swrl = builder.join_rules()?.map(Arc::new);
        builder.tracks_values =
            swrl.is_some() || !builder.keys.compiled.is_empty() || !builder.bands.is_empty();
        let tables = builder.freeze(None, &Retracted::default()).expect("nothing is retracted");
        Ok(builder.into_rule_base(tables, swrl, goals))
    }
}

/// A theory that is copied before the first change, if an earlier rule base has it too.
pub(crate) enum Theory {
    Shared(Arc<DataTheory>),
    Own(Box<DataTheory>),
}

impl Deref for Theory {
    type Target = DataTheory;

    fn deref(&self) -> &DataTheory {
        match self {
            Self::Shared(theory) => theory,
            Self::Own(theory) => theory,
        }
    }
}

impl DerefMut for Theory {
    fn deref_mut(&mut self) -> &mut DataTheory {
        match self {
            Self::Shared(theory) => Arc::make_mut(theory),
            Self::Own(theory) => theory,
        }
    }
}

/// A rule base under construction. Each pass adds its methods in a file of its own.
pub(crate) struct Builder<'a> {
    pub(crate) settings: &'a Normalizer,
    pub(crate) ontology: &'a Ontology,
    pub(crate) rbox: &'a Arc<RBox>,
    pub(crate) data: Theory,
    pub(crate) terms: Terms,
    /// The terms below this one are kept for named classes.
    pub(crate) class_room: usize,
    /// Whether keys, scales or SWRL rules have rules for every data constraint.
    pub(crate) tracks_values: bool,
    steps: u32,

    // What the axioms say.
    pub(crate) translated: Vec<Option<Lit>>,
    pub(crate) inclusions: Vec<(Lit, Lit)>,
    pub(crate) equivalences: Vec<(Lit, Lit)>,
    pub(crate) ranges: Vec<(Role, Lit)>,
    pub(crate) disjoint_roles: Vec<(Role, Role)>,
    pub(crate) assertions: Vec<Assertion>,
    pub(crate) keys: Keys,
    pub(crate) rules: Rules,
    pub(crate) names: Names,
    pub(crate) scales: Scales,
    /// The literals that scales stand for, so that the data theory need not hear of them.
    pub(crate) bands: FxHashSet<Lit>,

    // What absorption has worked out, and the names that it has made up.
    pub(crate) abbreviations: FxHashMap<Lit, Lit>,
    pub(crate) fits: PerLit<Option<Fit>>,
    pub(crate) trigger_of: FxHashMap<Lit, Lit>,
    pub(crate) neighbour_triggers: FxHashMap<(Role, Lit), Lit>,
    pub(crate) conjunctions: FxHashMap<(Lit, Lit), Lit>,
    pub(crate) choices: FxHashMap<Lit, (Lit, Lit)>,
    pub(crate) filler_markers: Vec<Option<Lit>>,
    pub(crate) states: FxHashMap<(Role, usize, Lit), Lit>,

    // What can occur in a graph, and still lacks its rules.
    pub(crate) reached: PerLit<bool>,
    pub(crate) unexpanded: Vec<Lit>,
    pub(crate) live_roles: Vec<bool>,
    pub(crate) waiting: Vec<Vec<Transition>>,
    pub(crate) ready: Vec<Transition>,
    pub(crate) has_nominals: bool,
    pub(crate) has_hub: bool,

    // The rules, each with the literal that fires it.
    pub(crate) implied: Vec<(Lit, Lit)>,
    pub(crate) joins: Vec<(Lit, (Lit, Lit))>,
    pub(crate) sends: Vec<(Lit, (Role, Lit))>,
    pub(crate) cases: Vec<(Lit, Lit)>,
    pub(crate) duties: Vec<(Lit, Duty)>,
    pub(crate) domains: Vec<(Role, Lit)>,
    pub(crate) watched: Vec<Lit>,
}

impl<'a> Builder<'a> {
    fn new(settings: &'a Normalizer, ontology: &'a Ontology, rbox: &'a Arc<RBox>, data: Theory) -> Self {
        Self {
            settings,
            ontology,
            rbox,
            data,
            terms: Terms::default(),
            class_room: 0,
            tracks_values: false,
            bands: FxHashSet::default(),
            steps: 0,
            translated: Vec::new(),
            inclusions: Vec::new(),
            equivalences: Vec::new(),
            ranges: Vec::new(),
            disjoint_roles: Vec::new(),
            assertions: Vec::new(),
            keys: Keys::default(),
            rules: Rules::default(),
            names: Names::default(),
            scales: Scales::default(),
            abbreviations: FxHashMap::default(),
            fits: PerLit::default(),
            trigger_of: FxHashMap::default(),
            neighbour_triggers: FxHashMap::default(),
            conjunctions: FxHashMap::default(),
            choices: FxHashMap::default(),
            filler_markers: vec![None; ontology.data_properties().len()],
            states: FxHashMap::default(),
            reached: PerLit::default(),
            unexpanded: Vec::new(),
            live_roles: vec![false; rbox.role_count()],
            waiting: vec![Vec::new(); rbox.role_count()],
            ready: Vec::new(),
            has_nominals: false,
            has_hub: false,
            implied: Vec::new(),
            joins: Vec::new(),
            sends: Vec::new(),
            cases: Vec::new(),
            duties: Vec::new(),
            domains: Vec::new(),
            watched: Vec::new(),
        }
    }

    /// Numbers the classes, and leaves room for those that edits may bring.
    fn make_room(&mut self) {
        let (classes, concepts) = (self.ontology.classes().len(), self.ontology.concepts().len());
        self.class_room = classes + if self.settings.is_resumable { 64 + classes / 32 } else { 0 };
        self.terms = Terms::new(self.class_room, concepts - classes);
        self.translated = vec![None; concepts];
        // What stays unused of this is never touched, whereas growing would copy.
        let axioms = self.ontology.axioms().len();
        self.inclusions.reserve(axioms);
        self.assertions.reserve(if self.ontology.individuals().len() > 0 { axioms } else { 0 });
        self.implied.reserve(axioms + concepts);
        self.duties.reserve(concepts - classes);
    }

    fn into_rule_base(mut self, tables: Tables, swrl: Option<Arc<Swrl>>, goals: Vec<Lit>) -> RuleBase {
        let memory = self.settings.is_resumable.then(|| self.remember());
        RuleBase {
            tables,
            swrl,
            rbox: self.rbox.clone(),
            data: match self.data {
                Theory::Shared(theory) => theory,
                Theory::Own(theory) => theory.into(),
            },
            memory,
            goals,
        }
    }

    fn read_axioms(&mut self) -> Result<(), NormalizeError> {
        self.restrict_range(ObjectProperty::BOTTOM.role(), Lit::BOTTOM);
        self.ontology.axioms().try_for_each(|(id, axiom)| {
            self.tick()?;
            self.read_axiom(id, axiom).map_err(|error| error.at(self.ontology, id))
        })
    }

    fn absorb_terminology(&mut self) -> Result<(), Stop> {
        self.unfold_definitions();
        self.absorb_inclusions()
    }

    fn absorb_inclusions(&mut self) -> Result<(), Stop> {
        for (sub, sup) in std::mem::take(&mut self.inclusions) {
            self.tick()?;
            self.include(sub, sup);
        }
        for (role, range) in std::mem::take(&mut self.ranges) {
            self.send_along(Lit::TOP, role, range);
        }
        self.expand_all()
    }

    fn expand_assertions(&mut self, goals: &[Lit]) -> Result<(), Stop> {
        for position in 0..self.assertions.len() {
            match self.assertions[position] {
                Assertion::Member(_, lit) => self.reach(lit),
                Assertion::Related(_, role, _) => self.enliven(role),
                Assertion::Same(..) | Assertion::Different(_) => {}
            }
        }
        goals.iter().for_each(|&goal| self.reach(goal));
        self.expand_all()
    }

    /// `C(a)` also as `{a} ⊑ C`, where a class can lead to `a`. Saturation then knows what comes back from there.
    fn share_assertions(&mut self) {
        for assertion in self.assertions.iter().filter(|_| self.has_nominals) {
            if let Assertion::Member(individual, lit) = *assertion
                && let Some(nominal) = self.terms.find(&Term::Nominal(individual))
                && *self.reached.at(nominal)
            {
                self.implied.push((nominal, lit));
            }
        }
    }

    /// Counts a step of work, and looks at the budget now and then.
    #[inline]
    pub(crate) fn tick(&mut self) -> Result<(), Stop> {
        self.steps = self.steps.wrapping_add(1);
        if self.steps.is_multiple_of(1024) { self.settings.budget.check() } else { Ok(()) }
    }

    /// `premise ⊑ conclusion`
    pub(crate) fn imply(&mut self, premise: Lit, conclusion: Lit) {
        for part in self.terms.conjuncts(conclusion) {
            self.reach(part);
            self.implied.push((premise, part));
        }
    }

    /// `left ⊓ right ⊑ conclusion`
    pub(crate) fn join(&mut self, left: Lit, right: Lit, conclusion: Lit) {
        self.reach(conclusion);
        self.joins.extend([(left, (right, conclusion)), (right, (left, conclusion))]);
    }

    /// `host ⊑ ∀role.target`, across a single edge.
    pub(crate) fn send(&mut self, host: Lit, role: Role, target: Lit) {
        for part in self.terms.conjuncts(target) {
            self.reach(part);
            if host == Lit::TOP {
                self.domains.push((role.inverse(), part));
            } else {
                self.sends.push((host, (role, part)));
            }
        }
    }
}

/// Runs one level of a recursion over a concept, on a new stretch of stack if this one is nearly used up.
#[inline]
pub(crate) fn deep<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(64 << 10, 4 << 20, level)
}

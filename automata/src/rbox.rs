//! The role inclusions of an ontology, checked and ready to be asked.

use std::sync::OnceLock;

use sroiq_syntax::{ObjectProperty, Ontology, Role};

use crate::automaton::Automaton;
use crate::construct::construct;
use crate::error::{RoleError, Wording};
use crate::grammar::{Component, Grammar};
use crate::hierarchy::Hierarchy;
use crate::inclusion::{Inclusion, inclusions};

/// The sub-role, chain, equivalence, inverse, symmetry and transitivity axioms of an ontology.
///
/// The universal role `U` is an ordinary non-simple role here, with one built-in chain: see [`Self::hub`].
/// Inclusions in `U` hold anyway and are left out. The bottom role gets no special treatment.
///
/// Methods that take a role panic if it was named after the RBox was built, unless they say otherwise.
#[derive(Clone, Debug)]
pub struct RBox {
    pub(crate) inclusions: Vec<Inclusion>,
    pub(crate) grammar: Grammar,
    hierarchy: Hierarchy,
    hub: Role,
    automata: Vec<OnceLock<Automaton>>,
}

impl RBox {
    /// The most states that the automaton of one role may have before it is reduced.
    pub const STATE_LIMIT: usize = 1_000_000;

    /// Reads the role inclusions of `ontology`.
    ///
    /// # Errors
    ///
    /// If they are not regular, or an automaton would pass [`Self::STATE_LIMIT`]. All that OWL 2 calls
    /// regular in the sense of a strict order on roles is accepted. So are equivalent roles, recursion
    /// through several roles that is all on the left or all on the right, and cycles that run only through
    /// chains which others imply.
    pub fn new(ontology: &Ontology) -> Result<Self, RoleError> {
        let property_count = ontology.object_properties().len();
        let hub = ObjectProperty::from_index(property_count).role();
        let role_count = 2 * (property_count + 1);
        let inclusions = inclusions(ontology, hub)?;
        let hierarchy = Hierarchy::new(role_count, &inclusions)?;
        let grammar = Grammar::new(ontology, &inclusions, &hierarchy)?;
        let this = Self { inclusions, grammar, hierarchy, hub, automata: vec![OnceLock::new(); role_count] };
        this.check_size(ontology)?;
        Ok(this)
    }

    /// A role that the ontology does not have, with `hub ∘ hub⁻ ⊑ U`. An engine makes `U` universal by
    /// linking every node to one nominal: `⊤ ⊑ ∃hub.{o}`.
    pub fn hub(&self) -> Role {
        self.hub
    }

    /// A bound on [`Role::index`]: twice the number of properties, the hub included.
    pub fn role_count(&self) -> usize {
        self.hierarchy.role_count()
    }

    /// Whether `sub ⊑ sup` follows from inclusions without chains.
    #[inline]
    pub fn is_sub_role(&self, sub: Role, sup: Role) -> bool {
        self.hierarchy.is_sub_role(sub, sup)
    }

    /// The roles that `role` is a sub-role of, itself included, in order.
    #[inline]
    pub fn super_roles(&self, role: Role) -> &[Role] {
        self.hierarchy.super_roles(role)
    }

    /// Whether no chain implies `role`. True of a role that was named after the RBox was built.
    #[inline]
    pub fn is_simple(&self, role: Role) -> bool {
        self.hierarchy.is_simple(role)
    }

    /// Each `r₁ ∘ … ∘ rₙ ⊑ s` with two roles or more on the left, and its mirror image.
    #[doc(hidden)]
    pub fn chains(&self) -> impl Iterator<Item = (&[Role], Role)> {
        self.inclusions.iter().filter(|it| !it.is_plain()).map(|it| (&*it.chain, it.role))
    }

    /// The automaton for the paths that imply `role`. It is built on first use.
    pub fn automaton(&self, role: Role) -> &Automaton {
        if self.is_simple(role) {
            return self.automata[role.index()].get_or_init(|| Automaton::letter(role));
        }
        let role = self.hierarchy.representative(role);
        // Parts first, from a stack of our own: hierarchies can be deeper than the call stack.
        let mut pending = vec![role];
        while let Some(&next) = pending.last() {
            let waiting = pending.len();
            if !self.is_built(next) {
                let parts = self.grammar.parts(self.grammar.component(next));
                pending.extend(parts.filter(|&part| !self.is_built(part)));
            }
            if pending.len() == waiting {
                self.build(next);
                pending.pop();
            }
        }
        self.build(role)
    }

    fn is_built(&self, role: Role) -> bool {
        self.is_simple(role) || self.automata[role.index()].get().is_some()
    }

    fn build(&self, role: Role) -> &Automaton {
        self.automata[role.index()]
            .get_or_init(|| Automaton::new(&construct(self, role).reduced(&self.hierarchy)))
    }

    /// Bounds each automaton from the bounds of its parts. Those ignore reduction, so before a role is
    /// refused its parts are built and measured.
    fn check_size(&self, ontology: &Ontology) -> Result<(), RoleError> {
        let mut bounds = vec![0; self.role_count()];
        let bound = |component: &Component, bounds: &[usize]| {
            let parts = self.grammar.parts(component).map(|part| bounds[part.index()] + 1);
            parts.fold(component.members.len() + 1, usize::saturating_add)
        };
        for component in self.grammar.components() {
            if bound(component, &bounds) > Self::STATE_LIMIT {
                for part in self.grammar.parts(component).filter(|&part| !self.is_simple(part)) {
                    bounds[part.index()] = self.automaton(part).state_count();
                }
            }
            let states = bound(component, &bounds);
            if states > Self::STATE_LIMIT {
                let role = Wording::new(ontology).role(component.members[0].property().role());
                return Err(RoleError::TooLarge { role, limit: Self::STATE_LIMIT });
            }
            component.members.iter().for_each(|member| bounds[member.index()] = states);
        }
        Ok(())
    }
}

//! What can lead to what, as far as the form of the rules tells.

use fixedbitset::FixedBitSet;
use sroiq_syntax::Role;

use crate::{Duty, Lit, RuleBase};

/// A concept, as far as labels and paths tell it in the model that a finished graph stands for.
#[derive(Clone, Debug)]
pub enum Outline {
    /// It has one of these in its label.
    Label(Vec<Lit>),
    /// It meets all of these.
    All(Vec<Outline>),
    /// It meets one of these.
    Any(Vec<Outline>),
    /// The role leads to an element that meets this.
    Path(Role, Box<Outline>),
    /// Something else.
    Unknown,
}

impl Outline {
    /// Shows every literal in it.
    pub fn each_lit(&self, show: &mut impl FnMut(Lit)) {
        let mut open = vec![self];
        while let Some(outline) = open.pop() {
            match outline {
                Self::Label(lits) => lits.iter().copied().for_each(&mut *show),
                Self::All(parts) | Self::Any(parts) => open.extend(parts),
                Self::Path(_, end) => open.push(end),
                Self::Unknown => {}
            }
        }
    }
}

impl RuleBase {
    /// Whether it can be extended and revised.
    #[doc(hidden)]
    pub fn is_resumable(&self) -> bool {
        self.memory.is_some()
    }

    /// The literals that can come about on any element of a graph that starts with `seeds`, as a set of indices.
    ///
    /// This is `⊥`-locality for rules: such a graph can be finished without any other literal.
    #[doc(hidden)]
    pub fn reach(&self, seeds: impl IntoIterator<Item = Lit>) -> FixedBitSet {
        let mut open: Vec<Lit> = seeds.into_iter().chain([Lit::TOP, Lit::OBSERVED]).collect();
        let mut found = FixedBitSet::with_capacity(self.lit_count());
        while let Some(lit) = open.pop() {
            if !found.put(lit.index()) {
                let joins = self.joins(lit).iter().filter(|join| found.contains(join.0.index()));
                open.extend(joins.map(|join| join.1));
                self.effects(lit, &mut open);
            }
        }
        found
    }

    fn effects(&self, lit: Lit, effects: &mut Vec<Lit>) {
        effects.extend(self.implied(lit).iter().chain(self.cases(lit)));
        effects.extend(self.sends(lit).iter().map(|send| send.1));
        let (role, filler) = match self.duty(lit) {
            Duty::AtLeast(demand) => (demand.role, Some(demand.filler)),
            Duty::Loop(role) => (role, None),
            _ => return,
        };
        let of_edge = [self.domain(role), self.domain(role.inverse()), self.loops(role)];
        effects.extend(of_edge.into_iter().flatten().copied().chain(filler));
    }
}

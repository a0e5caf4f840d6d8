//! What the search learns from a clash.
//!
//! `analyse` finds the learned clause and the level to jump back to. If the clause can be freed of its nodes (`lift`),
//! it is kept for every node (`nogoods`), and otherwise for those that it names (`ground`, `names`). `late` keeps the
//! fact that it asserts, and `suspects` traces clashes for explanations.
//!
//! Invariant: every clause follows from the ontology, so any may be forgotten or overlooked. A fact that a clause
//! propagates has a reason of its own on the trail, and outlives the clause.

mod analyse;
mod ground;
mod late;
mod lift;
mod names;
mod nogoods;
mod suspects;

use super::graph::NodeId;
use ground::Ground;
pub(crate) use late::Asserted;
use late::Late;
pub(crate) use names::Name;
use names::Names;
use nogoods::Nogoods;
use suspects::Suspects;

/// All that has been learned.
#[derive(Clone, Debug, Default)]
pub(crate) struct Learning {
    nogoods: Nogoods,
    ground: Ground,
    names: Names,
    late: Late,
    /// Only in a search that is traced for an explanation.
    suspects: Option<Suspects>,
}

impl Learning {
    #[inline]
    pub(crate) fn enrol(&mut self, node: NodeId) {
        self.names.of.enrol(node);
    }
}

//! The expansion rules.
//!
//! | file | rules |
//! | --- | --- |
//! | `propagate` | those that only add literals and edges: `⊓`, `∀`, Self–Ref, and `⊔` with one case left |
//! | `generate` | `∃` and `≥` |
//! | `count`, `cliques`, `merge`, `keys` | `≤`, NN, o, and keys |
//! | `arithmetic`, `census`, `score` | `≥` and `≤` together, where the numbers are large |
//! | `data` | the datatype clash |
//! | `swrl` | SWRL rules |
//!
//! Invariant: a rule adds only what follows from the reason that it gives, which is all that soundness needs. It never
//! decides anything itself: where it needs a choice, it hands one to the search.

mod arithmetic;
mod census;
mod cliques;
mod count;
mod data;
mod generate;
mod keys;
mod merge;
mod propagate;
mod score;
mod swrl;

use super::graph::{FactId, NodeId, PerNode};
pub(crate) use count::Counting;
use keys::Holders;
use swrl::Matching;

/// How far the costly checks have come at one node.
#[derive(Clone, Copy, Debug, Default)]
struct Mark {
    /// This many of its data constraints are known to have a solution.
    data_checked: u32,
    /// Whether a limit may be exceeded.
    needs_count: bool,
}

/// What the rules remember in order not to do work twice.
#[derive(Clone, Debug, Default)]
pub(crate) struct Progress {
    marks: PerNode<Mark>,
    holders: Holders,
    matching: Matching,
}

impl Progress {
    #[inline]
    pub(crate) fn enrol(&mut self, node: NodeId) {
        self.marks.enrol(node);
    }

    /// Has the next visit to a node count its neighbours again.
    #[inline]
    pub(crate) fn recount(&mut self, node: NodeId) {
        self.marks[node].needs_count = true;
    }

    /// Backtracking has taken back the facts from `first` on.
    pub(crate) fn forget(&mut self, first: FactId) {
        self.matching.forget(first);
    }

    /// Backtracking has left a node only its first `count` data constraints.
    pub(crate) fn keep_data(&mut self, node: NodeId, count: usize) {
        self.marks[node].data_checked = self.marks[node].data_checked.min(count as u32);
    }
}

//! Blocking: when a successor can be a copy of a node that exists elsewhere.
//!
//! Invariant: the model is the active nodes, with a fresh copy of a *blocker*, subtree and all, in every
//! slot that has no active child. A blocker is an active blockable node, a complete context of the
//! saturation, or a node cached from an earlier model. A copy is sound in a slot if
//!
//! 1. the blocker has the slot's *core*: all that the parent asks of that successor;
//! 2. the parent has all that the blocker sends back across the edge;
//! 3. the parent can meet the demands that the blocker's own parent met;
//! 4. the parent is not one too many for a limit of the blocker, nor the blocker for one of the parent.
//!
//! Without inverse roles the last three hold of themselves, and this is subset blocking. With inverses and
//! counting, any node that pairwise blocking would accept passes them, so the search terminates. Blockers
//! are found anywhere in the graph by the hash of the core. Blocking is dynamic: a change to the parent, the
//! child or the blocker has it checked again (see `search::agenda`).

mod cache;
mod fit;
mod ties;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use sroiq_saturation::Ties;

use super::graph::{NodeId, PerNode};
pub(crate) use cache::Cache;
pub(crate) use fit::{Core, Slot, Terms, key_of};
use ties::Moorings;

/// What the last visit to a node found. Backtracking does not restore it, but asks for a new visit.
#[derive(Clone, Debug, Default)]
struct Mark {
    /// Whether the model has a copy of a blocker in its place, or in that of an ancestor. Otherwise it is *active*:
    /// part of the model, and bound by every rule.
    is_blocked: bool,
    terms: Terms,
    /// The nodes that have taken this one for a blocker.
    dependents: Vec<NodeId>,
    /// The oldest node that blocks it, or stands in for a successor that it has not built.
    oldest_blocker: Option<NodeId>,
    /// Nodes that must not block it; see `query::avoid`.
    refused: Vec<NodeId>,
    /// The ties of the blockers that it has taken from outside the graph.
    ties: Ties,
    /// Whether it has ever had any.
    is_moored: bool,
    /// The hash of the core under which it is offered as a blocker.
    offered_as: Option<u64>,
}

/// Which node stands in for which.
#[derive(Clone, Debug, Default)]
pub(crate) struct Blocking {
    marks: PerNode<Mark>,
    /// The nodes offered as blockers, by the hash of their core.
    offers: FxHashMap<u64, SmallVec<[NodeId; 2]>>,
    moorings: Moorings,
}

impl Blocking {
    #[inline]
    pub(crate) fn enrol(&mut self, node: NodeId) {
        self.marks.enrol(node);
    }

    #[inline]
    pub(crate) fn is_blocked(&self, node: NodeId) -> bool {
        self.marks[node].is_blocked
    }

    /// The node whose copy takes the place of a child: itself if it is active. There is none if its blocker is
    /// outside the graph.
    pub(crate) fn stand_in(&self, child: NodeId) -> Option<NodeId> {
        if self.is_blocked(child) { self.marks[child].oldest_blocker } else { Some(child) }
    }

    /// Forbids the node that blocks a child to do so again. Tells whether there was one.
    pub(crate) fn refuse_blocker(&mut self, child: NodeId) -> bool {
        let blocker = self.stand_in(child).filter(|&blocker| blocker != child);
        self.marks[child].refused.extend(blocker);
        blocker.is_some()
    }

    /// The nodes that rely on a blocker. Each subscribes again if it still does after its next visit.
    #[inline]
    pub(crate) fn take_dependents(&mut self, blocker: NodeId) -> Vec<NodeId> {
        std::mem::take(&mut self.marks[blocker].dependents)
    }

    /// Takes back the latest offer of a node, which was offered under the key `before` until then.
    pub(crate) fn withdraw_offer(&mut self, node: NodeId, before: Option<u64>) {
        let key = std::mem::replace(&mut self.marks[node].offered_as, before);
        if let Some(offers) = key.and_then(|key| self.offers.get_mut(&key)) {
            offers.pop();
        }
    }
}

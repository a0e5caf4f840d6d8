//! Blockers from earlier models, shared by all threads.
//!
//! Invariant: an entry was an active node of a complete graph, and nothing that it rests on (its subtree,
//! their blockers, and so on) touched a root, other than by a [tie](super::ties). So it is the top of a model of its
//! own wherever those ties are intact, and can be copied into any slot on the terms that `fit` checks. Inverse roles
//! need no further care, since those terms cover all that passes between a node and its parent.

use std::sync::{PoisonError, RwLock};

use rustc_hash::FxHashMap;
use sroiq_normalize::Lit;
use sroiq_saturation::{LitSet, Ties};

use super::fit::Terms;
use crate::Optimisation;
use crate::tuned::Solver;
use crate::tuned::graph::NodeId;

/// A lookup tries every entry of its key, so their number is bounded.
const ENTRIES_PER_KEY: usize = 8;

#[derive(Debug)]
pub(crate) struct Entry {
    pub(crate) label: LitSet,
    pub(crate) senders: Vec<Lit>,
    pub(crate) terms: Terms,
    pub(super) ties: Ties,
}

#[derive(Debug, Default)]
pub(crate) struct Cache {
    entries: RwLock<FxHashMap<u64, Vec<Entry>>>,
}

impl Cache {
    /// The ties of the first entry that fits.
    pub(crate) fn find(&self, key: u64, mut fits: impl FnMut(&Entry) -> bool) -> Option<Ties> {
        let entries = self.entries.read().unwrap_or_else(PoisonError::into_inner);
        entries.get(&key)?.iter().find(|entry| fits(entry)).map(|entry| entry.ties)
    }

    fn insert(&self, key: u64, entry: impl FnOnce() -> Entry) {
        let mut entries = self.entries.write().unwrap_or_else(PoisonError::into_inner);
        let entries = entries.entry(key).or_default();
        if entries.len() < ENTRIES_PER_KEY {
            entries.push(entry());
        }
    }
}

impl Solver<'_> {
    /// Caches what can be reused of a complete graph, among the nodes from `first` on.
    pub(crate) fn harvest(&self, first: NodeId) {
        if !self.prepared.optimisations.has(Optimisation::Caching) {
            return;
        }
        let ids = (first.0..self.graph.len() as u32).map(NodeId).filter(|&id| self.graph[id].is_alive());
        // For each node, the ties that it rests on; none if it rests on anything else outside.
        let mut supports: Vec<Option<Ties>> = vec![Some(0); self.graph.len() - first.0 as usize];
        let mut open: Vec<_> =
            ids.clone().map(|id| (id, self.support(id, first))).filter(|it| it.1 != Some(0)).collect();
        while let Some((id, more)) = open.pop() {
            let Some(known) = id.0.checked_sub(first.0).and_then(|index| supports.get_mut(index as usize))
            else {
                continue;
            };
            let all = known.zip(more).map(|(known, more)| known | more);
            if std::mem::replace(known, all) != all {
                open.extend(
                    self.blocking.marks[id]
                        .dependents
                        .iter()
                        .chain(&self.graph[id].parent)
                        .map(|&other| (other, all)),
                );
            }
        }
        for id in ids {
            let (node, mark) = (&self.graph[id], &self.blocking.marks[id]);
            if let (false, Some(key), Some(ties)) =
                (mark.is_blocked, mark.offered_as, supports[(id.0 - first.0) as usize])
            {
                self.prepared.cache.insert(key, || Entry {
                    label: node.label.lits().collect(),
                    senders: node.senders.iter().map(|sender| sender.0).collect(),
                    terms: mark.terms.clone(),
                    ties,
                });
            }
        }
    }

    /// The ties that a node itself rests on, unless it rests on something else outside the trees that are being harvested.
    fn support(&self, id: NodeId, first: NodeId) -> Option<Ties> {
        let (node, mark) = (&self.graph[id], &self.blocking.marks[id]);
        if mark.oldest_blocker.is_some_and(|blocker| blocker < first) {
            return None;
        }
        let is_family =
            |other: NodeId| other == id || node.parent == Some(other) || self.graph[other].parent == Some(id);
        let mut outside = self.graph.edges(id).filter(|edge| !mark.is_blocked && !is_family(edge.to));
        outside.try_fold(mark.ties, |ties, edge| {
            Some(ties | self.graph.is_individual(edge.to).then(|| self.tie_between(id, edge.to))??)
        })
    }
}

//! How many instances a context can have.
//!
//! A nominal has one, and a choice of `k` nominals has `k`. If each `A` has `m` neighbours in `B`, and each `B` allows at most `n` of those in `A`, then the
//! edges between them show that `m·|A| ≤ n·|B|`. A context that has room for no instance is clashed, and so is one that
//! needs more neighbours in `B` than `B` has instances. A search would find the same only by trying every way to put
//! the pigeons in the holes.

use sroiq_normalize::{Duty, Lit};

use crate::context::{ContextId, PortId, Status};
use crate::saturate::Saturator;

/// A bound can shrink around a cycle for a long time, so each is lowered only so often.
const MOST_REVISIONS: u8 = 64;

impl Saturator<'_> {
    /// Clashes the contexts that the sizes rule out. Tells whether there was one.
    pub(crate) fn compare_sizes(&mut self) -> bool {
        if !self.rules.duties().iter().any(|duty| matches!(duty, Duty::Be(_))) {
            return false;
        }
        let listed: Vec<_> = self.context_ids().filter_map(|id| Some((id, self.listed_size(id)?))).collect();
        if listed.is_empty() {
            return false;
        }
        let mut sizes = vec![(u64::MAX, 0); self.result.contexts.len()];
        listed.iter().for_each(|&(id, size)| sizes[id.0 as usize].0 = size);
        let mut open: Vec<ContextId> = listed.into_iter().map(|(id, _)| id).collect();
        let mut changed = false;
        while let Some(target) = open.pop() {
            for port in self[target].ports.clone() {
                for source in self[port].sources.clone() {
                    let size = self.size_through(source, port, sizes[target.0 as usize].0);
                    let (known, revisions) = &mut sizes[source.0 as usize];
                    if size == 0 && self[source].status != Status::Clashed {
                        self.add(source, Lit::BOTTOM);
                        changed = true;
                    } else if size > 0 && size < *known && *revisions < MOST_REVISIONS {
                        (*known, *revisions) = (size, *revisions + 1);
                        open.push(source);
                    }
                }
            }
        }
        changed
    }

    /// The length of the shortest list of individuals that a context must be one of.
    fn listed_size(&self, id: ContextId) -> Option<u64> {
        let (rare, is_nominal) =
            (self[id].rare(), |&case: &Lit| matches!(self.rules.duty(case), Duty::Be(_)));
        let lists = rare.choices.iter().map(|&choice| self.rules.cases(choice));
        let sizes = lists.filter(|cases| cases.iter().all(is_nominal)).map(|cases| cases.len() as u64);
        rare.individual.map(|_| 1).or_else(|| sizes.min())
    }

    /// The most instances that a source of a port can have, if its target has at most `size`.
    fn size_through(&self, source: ContextId, port: PortId, size: u64) -> u64 {
        let multiple = self[source].rare().multiples.iter().filter(|entry| entry.0 == port);
        let needed = multiple.map(|entry| u64::from(entry.1)).max().unwrap_or(1);
        let limits = self[self[port].target].rare().limits.iter().filter(|limit| {
            self.rules.covers(&self[port].back, limit.role) && self[source].label.contains(limit.guard)
        });
        let edges = limits.filter_map(|limit| size.checked_mul(limit.count.into())).min();
        if needed > size { 0 } else { edges.map_or(u64::MAX, |edges| edges / needed) }
    }
}

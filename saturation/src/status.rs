//! Which contexts are complete.
//!
//! Unravel the links of a context into a tree, with a fresh copy of the target for each successor. The tree
//! is closed under all deterministic rules, so it is a model unless it has an undecided disjunction, a nominal
//! or too many neighbours somewhere. A context is open if it can reach one of these. If all that it reaches
//! is [ties](crate::ties), it remembers those.

use std::cmp::Reverse;
use std::collections::VecDeque;

use sroiq_normalize::{AtMost, Lit};

use crate::context::{Context, ContextId, PortId, Rare, Status, Successor};
use crate::saturate::Saturator;

impl Saturator<'_> {
    pub(crate) fn assign_status(&mut self) {
        for id in self.context_ids() {
            if self[id].status != Status::Complete {
                continue;
            }
            let Some(rare) = &self[id].rare else { continue };
            let neighbours = self.neighbours(id);
            let loads = || rare.limits.iter().copied().zip(&neighbours);
            if loads().any(|(limit, &load)| load > limit.count.into())
                || self.undecided(&self[id]).next().is_some()
            {
                self[id].status = Status::Open;
            } else {
                let full = loads().filter(|&(limit, &load)| load == u64::from(limit.count));
                self[id].rare_mut().full = full.map(|it| it.0).collect();
            }
        }
        let bits = self.find_ties();
        let tie = |this: &Self, source, port: PortId| {
            bits.get(port.0 as usize).copied().filter(|&bit| bit != 0 && this.can_tie(source, port))
        };
        let (mut open, mut tied) = (Vec::new(), VecDeque::new());
        for id in self.context_ids() {
            if self[id].rare().full.is_empty() {
                continue;
            }
            for (source, port) in self.complete_sources(id) {
                if self.crowds(source, port) {
                    self[source].status = Status::Open;
                }
            }
        }
        for id in self.context_ids() {
            open.extend((self[id].status == Status::Open).then_some(id));
        }
        while let Some(id) = open.pop() {
            for (source, port) in self.complete_sources(id) {
                if let Some(bit) = tie(self, source, port) {
                    self[source].ties |= bit;
                    tied.push_back(source);
                } else if std::mem::replace(&mut self[source].status, Status::Open) == Status::Complete {
                    open.push(source);
                }
            }
        }
        self.spread_ties(tied);
    }

    /// The contexts that have this one for a successor and are not yet known to be open, each with its port.
    fn complete_sources(&self, id: ContextId) -> Vec<(ContextId, PortId)> {
        let ports = self[id].ports.iter().filter(|&&port| self[port].target == id);
        let all = ports.flat_map(|&port| self[port].sources.iter().map(move |&source| (source, port)));
        all.filter(|&(source, port)| {
            self[source].status == Status::Complete && self[source].links.contains(&port)
        })
        .collect()
    }

    /// Passes ties up from successors to their sources. A context with a tie ends as [`Status::Open`], and only
    /// [`Context::complete_but_for`] tells it from one that needs a search.
    fn spread_ties(&mut self, mut tied: VecDeque<ContextId>) {
        if tied.is_empty() {
            return;
        }
        tied.retain(|&id| self[id].status == Status::Complete);
        while let Some(id) = tied.pop_front() {
            self[id].is_active = false;
            let ties = self[id].ties;
            for (source, _) in self.complete_sources(id) {
                let source_context = &mut self[source];
                if ties & !source_context.ties != 0 {
                    source_context.ties |= ties;
                    tied.extend((!std::mem::replace(&mut source_context.is_active, true)).then_some(source));
                }
            }
        }
        for context in &mut self.result.contexts {
            match context.status {
                Status::Complete if context.ties != 0 => context.status = Status::Open,
                _ => context.ties = 0,
            }
        }
    }

    /// Whether it has more neighbours than some limit allows.
    pub(crate) fn is_crowded(&self, id: ContextId) -> bool {
        let Rare { limits, counted, .. } = self[id].rare();
        counted.len() > 1
            && limits.iter().zip(self.neighbours(id)).any(|(limit, load)| load > limit.count.into())
    }

    /// How many neighbours each limit counts, a predecessor aside.
    pub(crate) fn neighbours(&self, id: ContextId) -> Vec<u64> {
        let Rare { limits, counted: successors, .. } = self[id].rare();
        if limits.is_empty() {
            return Vec::new();
        }
        let tally = self.tally(id, successors);
        let mut copies: Vec<u32> = successors.iter().map(|successor| successor.count).collect();
        let load = |limit: usize, copies: &[u32]| {
            let below = tally[limit].iter().map(|&which| u64::from(copies[which]));
            below.sum::<u64>() + u64::from(self.counts_itself(id, limits[limit]))
        };
        // Under a limit that is exceeded, a successor also stands for the less specific ones that it satisfies.
        let target = |which: usize| successors[which].port.map(|port| &self[self[port].target]);
        let rank = |which: usize| {
            (Reverse(target(which).map(|it| it.label.len())), Reverse(successors[which].count), which)
        };
        let exceeded = (0..limits.len()).filter(|&limit| load(limit, &copies) > limits[limit].count.into());
        let mut crowded: Vec<_> =
            exceeded.flat_map(|limit| tally[limit].iter().map(move |&it| (it, limit))).collect();
        crowded.sort_unstable_by_key(|&(which, limit)| (rank(which), limit));
        crowded.dedup_by_key(|entry| entry.0);
        for (which, limit) in crowded {
            let Successor { roles, fillers, .. } = &successors[which];
            let serves = |&&other: &&usize| {
                let has_fillers = |it: &Context| {
                    it.rare().individual.is_none() && fillers.iter().all(|&lit| it.label.contains(lit))
                };
                rank(other) < rank(which)
                    && roles.iter().all(|&role| self.rules.covers(&successors[other].roles, role))
                    && target(other).is_some_and(has_fillers)
            };
            copies[which] = tally[limit]
                .iter()
                .filter(serves)
                .fold(copies[which], |lack, &it| lack.saturating_sub(copies[it]));
        }
        (0..limits.len()).map(|limit| load(limit, &copies)).collect()
    }

    fn counts_itself(&self, id: ContextId, limit: AtMost) -> bool {
        self.rules.covers(&self[id].rare().loops, limit.role) && self[id].label.contains(limit.guard)
    }

    /// Whether a context is one neighbour too many for its successor. Under a limit of one it is not:
    /// it has taken the place of the successor's own successor.
    fn crowds(&self, id: ContextId, port: PortId) -> bool {
        let target = self[port].target;
        self[target].rare().full.iter().any(|&limit| {
            let has_guard = limit.guard == Lit::TOP || self[id].label.contains(limit.guard);
            let takes_place = limit.count == 1 && !self.counts_itself(target, limit);
            self.rules.covers(&self[port].back, limit.role) && has_guard && !takes_place
        })
    }
}

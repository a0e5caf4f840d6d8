//! Existential restrictions: which context stands for each successor.
//!
//! A successor's core is the filler, the range of the role, and all that the label sends down the edge.
//! As a label grows, its links move to contexts with larger cores. The old ones stay subscribed, which is
//! harmless, since all that they return is still true.
//!
//! A limit of one merges successors, and can show that a successor's own successor is the element we came
//! from. With these two rules saturation is complete for Horn-SRIQ.

use smallvec::SmallVec;
use sroiq_normalize::{AtMost, Duty, Lit};

use crate::context::{ContextId, Core, Port, PortId, Roles, Status, Successor};
use crate::saturate::Saturator;

/// Cores are sets, so there can be exponentially many. Beyond this many contexts for each literal of the
/// rule base, successors get no more than their filler, and a search does the rest.
const CONTEXTS_PER_LIT: usize = 2;
/// Sole neighbours are worked out afresh, so contexts in a circle can unsettle each other's for ever. All other work follows
/// from a growing label. After this many changes a context keeps what it has, which is still true, and a search does the rest.
const MOST_REVISIONS: u32 = 1000;

impl Saturator<'_> {
    pub(crate) fn mark_stale(&mut self, id: ContextId) {
        if !std::mem::replace(&mut self[id].is_stale, true) {
            self.stale.push(id);
        }
    }

    /// Asks for the successors of a context to be worked out anew, since its label now sends them more or counts them.
    pub(crate) fn relink(&mut self, id: ContextId) {
        if !self[id].existentials.is_empty() {
            self[id].linked = 0;
            self.mark_stale(id);
        }
    }

    /// A context has gained a literal that some `≤n r.C` counts, so a successor or a predecessor may now count it.
    pub(crate) fn recount_around(&mut self, id: ContextId) {
        if self[id].links.iter().any(|&port| self.sole_neighbours(port).next().is_some()) {
            self.relink(id);
        }
        self.relink_sources(id, |this, _, source| !this[source].rare().limits.is_empty());
    }

    pub(crate) fn relink_sources(
        &mut self,
        id: ContextId,
        matters: impl Fn(&Self, PortId, ContextId) -> bool,
    ) {
        for port in self[id].ports.clone() {
            for position in 0..self[port].sources.len() {
                let source = self[port].sources[position];
                if matters(self, port, source) {
                    self.relink(source);
                }
            }
        }
    }

    /// Brings the links of a context up to date.
    pub(crate) fn link(&mut self, id: ContextId) {
        self[id].is_stale = false;
        if self[id].status == Status::Clashed {
            return;
        }
        let has_limits = !self[id].rare().limits.is_empty();
        let first = if has_limits { 0 } else { self[id].linked as usize };
        let mut old = if first == 0 { std::mem::take(&mut self[id].links) } else { Vec::new() };
        old.sort_unstable();
        if first == 0 && !self[id].rare().multiples.is_empty() {
            self[id].rare_mut().multiples.clear();
        }
        self[id].linked = self[id].existentials.len() as u32;

        let mut involved = Vec::new();
        for position in first..self[id].existentials.len() {
            let lit = self[id].existentials[position];
            let Duty::AtLeast(demand) = self.rules.duty(lit) else { continue };
            let (roles, fillers) = (Roles::from_slice(&[demand.role]), Core::from_slice(&[demand.filler]));
            let mut successor = Successor { count: demand.count, roles, fillers, port: None };
            if has_limits && self.is_counted(id, &successor) {
                involved.push(successor);
                continue;
            }
            let port = self.plain_port(id, lit, &successor);
            if self.sole_neighbours(port).next().is_some() {
                successor.port = Some(port);
                involved.push(successor);
            } else {
                self.subscribe(id, port, demand.count, &old);
            }
        }
        if !involved.is_empty() {
            self.link_counted(id, involved, &old);
        }
    }

    fn is_counted(&self, id: ContextId, successor: &Successor) -> bool {
        self[id].rare().limits.iter().any(|limit| self.rules.covers(&successor.roles, limit.role))
    }

    fn link_counted(&mut self, id: ContextId, mut successors: Vec<Successor>, old: &[PortId]) {
        loop {
            // Unqualified limits merge without a look at the successors, so they go before any is made.
            while self.functional_rule(id, &mut successors) {}
            let mut changed = false;
            for successor in &mut successors {
                if successor.port.is_none() {
                    successor.port = Some(self.port_for(id, successor));
                    changed = true;
                }
                changed |= self.predecessor_rule(id, successor);
            }
            if !changed {
                break;
            }
        }
        for successor in &successors {
            if self.has_disjoint(&successor.roles) {
                self.add(id, Lit::BOTTOM);
            }
            successor.roles.iter().for_each(|&role| self.add_all(id, self.rules.domain(role)));
            successor.port.into_iter().for_each(|port| self.subscribe(id, port, successor.count, old));
        }
        if !self[id].rare().limits.is_empty() {
            self[id].rare_mut().counted = successors;
            self.publish_sole_neighbours(id);
        }
    }

    /// Records which successors are alone under a limit of one, and wakes the predecessors if that has changed.
    fn publish_sole_neighbours(&mut self, id: ContextId) {
        let rare = self[id].rare();
        let mut sole = Vec::new();
        for (&limit, counted) in
            rare.limits.iter().zip(self.tally(id, &rare.counted)).filter(|it| it.0.count == 1)
        {
            sole.extend(
                counted.iter().map(|&which| (limit, Successor { port: None, ..rare.counted[which].clone() })),
            );
        }
        if sole == rare.sole {
            return;
        }
        if rare.revisions < MOST_REVISIONS {
            self[id].rare_mut().revisions += 1;
            self[id].rare_mut().sole = sole;
            self.relink_sources(id, |this, port, _| this.sole_neighbours(port).next().is_some());
        } else {
            self.result.is_cut_short = true;
            self.leave_open(id);
        }
    }

    /// The successors of a port's target that use up a `≤1 r.C` which would count a source of the port too.
    fn sole_neighbours(&self, port: PortId) -> impl Iterator<Item = &(AtMost, Successor)> {
        let port = &self[port];
        self[port.target].rare().sole.iter().filter(|(limit, _)| self.rules.covers(&port.back, limit.role))
    }

    /// For each limit of a context, the positions of the successors that it is known to count.
    pub(crate) fn tally(&self, id: ContextId, successors: &[Successor]) -> Vec<SmallVec<[usize; 4]>> {
        let limits = &self[id].rare().limits;
        let mut by_guard: Vec<(Lit, usize)> = limits.iter().map(|limit| limit.guard).zip(0..).collect();
        by_guard.sort_unstable();
        let mut tally = vec![SmallVec::new(); limits.len()];
        for (which, successor) in successors.iter().enumerate() {
            let guards = successor.port.iter().flat_map(|&port| &self[self[port].target].rare().guards);
            for &guard in guards.chain([&Lit::TOP]) {
                let from = by_guard.partition_point(|entry| entry.0 < guard);
                for &(_, limit) in by_guard[from..].iter().take_while(|entry| entry.0 == guard) {
                    tally[limit]
                        .extend(self.rules.covers(&successor.roles, limits[limit].role).then_some(which));
                }
            }
        }
        tally
    }

    /// `≤1 r.C`: two successors that it counts are one. Tells whether it merged any.
    fn functional_rule(&mut self, id: ContextId, successors: &mut Vec<Successor>) -> bool {
        for (position, counted) in self.tally(id, successors).into_iter().enumerate() {
            let limit = self[id].rare().limits[position];
            let counts = || counted.iter().map(|&which| u64::from(successors[which].count));
            let merges = limit.count == 1 || self[id].rare().merges;
            if counts().any(|count| count > limit.count.into()) {
                self.add(id, Lit::BOTTOM);
            } else if let (true, [first, rest @ ..]) = (merges, &*counted)
                && counts().sum::<u64>() > limit.count.into()
            {
                for &which in rest.iter().rev() {
                    let other = successors.remove(which);
                    successors[*first].count = successors[*first].count.max(other.count);
                    successors[*first].absorb(other.roles, other.fillers);
                }
                return true;
            }
        }
        false
    }

    /// A successor with `≤1 r.C` that counts this element needs no other such neighbour: this element is
    /// that neighbour, and the edge gains its roles. Tells whether it did.
    fn predecessor_rule(&mut self, id: ContextId, successor: &mut Successor) -> bool {
        let Some(port) = successor.port else { return false };
        let (mut roles, mut fillers) = (Roles::new(), Core::new());
        for (_, sole) in self.sole_neighbours(port).filter(|(limit, _)| self[id].label.contains(limit.guard))
        {
            roles.extend(sole.roles.iter().map(|role| role.inverse()));
            fillers.extend_from_slice(&sole.fillers);
        }
        self.add_all(id, &fillers);
        roles.retain(|role| !self.rules.covers(&successor.roles, *role));
        let gains = !roles.is_empty();
        if gains {
            successor.absorb(roles, Core::new());
        }
        gains
    }

    fn plain_port(&mut self, id: ContextId, lit: Lit, successor: &Successor) -> PortId {
        let descending = &self[id].rare().descending;
        if descending.iter().any(|&sender| self.rules.sent(sender, &successor.roles).next().is_some()) {
            return self.port_for(id, successor);
        }
        let port = self.plain_ports[lit.index()].unwrap_or_else(|| self.port_for(id, successor));
        self.plain_ports[lit.index()] = Some(port);
        port
    }

    fn port_for(&mut self, id: ContextId, successor: &Successor) -> PortId {
        let rules = self.rules;
        let back: Roles = successor.roles.iter().map(|role| role.inverse()).collect();
        let mut core = successor.fillers.to_vec();
        back.iter().for_each(|&role| core.extend_from_slice(rules.domain(role)));
        let plain = core.len();
        self[id]
            .rare()
            .descending
            .iter()
            .for_each(|&sender| core.extend(rules.sent(sender, &successor.roles)));
        if self.result.contexts.len() > 1000 + CONTEXTS_PER_LIT * rules.lit_count() && core.len() > plain {
            core.truncate(plain);
            self.result.is_cut_short = true;
            self.leave_open(id);
        }
        let target = self.context(&core);
        if let Some(&port) = self[target].ports.iter().find(|&&port| self[port].back == back) {
            return port;
        }
        let returns = match self[target].status {
            Status::Clashed => vec![Lit::BOTTOM],
            _ => self[target].senders.iter().flat_map(|&sender| rules.sent(sender, &back)).collect(),
        };
        let port = PortId(self.result.ports.len() as u32);
        self.result.ports.push(Port { target, back, sources: Vec::new(), returns });
        self[target].ports.push(port);
        port
    }

    fn subscribe(&mut self, id: ContextId, port: PortId, count: u32, old: &[PortId]) {
        self[id].links.push(port);
        if count > 1 && self.rules.has_nominals() {
            self[id].rare_mut().multiples.push((port, count));
        }
        if old.binary_search(&port).is_err() {
            self[port].sources.push(id);
            let returns = std::mem::take(&mut self[port].returns);
            self.add_all(id, &returns);
            self[port].returns = returns;
        }
    }
}

impl Successor {
    fn absorb(&mut self, roles: Roles, fillers: Core) {
        self.roles.extend(roles);
        self.roles.sort_unstable();
        self.roles.dedup();
        self.fillers.extend(fillers);
        self.fillers.sort_unstable();
        self.fillers.dedup();
        self.port = None;
    }
}

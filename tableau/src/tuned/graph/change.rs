//! Every change to the graph, and how backtracking takes it back.
//!
//! Each change is put on the trail, and the other parts of the solver are told which nodes it concerns.

use sroiq_datatypes::Constraint;
use sroiq_normalize::{Duty, Lit};
use sroiq_syntax::Role;

use super::claim::{Choice, Claim};
use super::node::{Brood, Edge, Life, NodeId, Tag, Weights};
use super::trail::{Change, FactId, Origin};
use crate::tuned::{Halt, Solver, Step};

impl Solver<'_> {
    pub(crate) fn create_node(&mut self, parent: Option<NodeId>) -> Step<NodeId> {
        let node = self.graph.push(parent, self.trail.level());
        self.trail.log(Change::Created);
        self.blocking.enrol(node);
        self.progress.enrol(node);
        self.learning.enrol(node);
        self.search.enrol(node);
        self.add(node, Lit::TOP, &[])?;
        Ok(node)
    }

    /// Adds a literal by a rule.
    #[inline]
    pub(crate) fn add(&mut self, node: NodeId, lit: Lit, reason: &[FactId]) -> Step {
        self.add_as(Origin::Rule, node, lit, reason)
    }

    #[inline]
    pub(crate) fn add_as(&mut self, origin: Origin, node: NodeId, lit: Lit, reason: &[FactId]) -> Step {
        if self.graph[node].label.contains(lit) { Ok(()) } else { self.add_new(origin, node, lit, reason) }
    }

    fn add_new(&mut self, origin: Origin, id: NodeId, lit: Lit, reason: &[FactId]) -> Step {
        let fact = self.trail.record(Claim::Member(id, lit), origin, reason);
        let (fires, node) = (self.rules.fires(lit), self.graph.node_mut(id));
        node.label.push(lit, fact, self.rules.lit_count());
        if fires.sends() {
            node.senders.push((lit, fact));
        }
        if fires.has_duty() {
            match self.rules.duty(lit) {
                Duty::Choose => node.disjunctions.push((lit, fact)),
                Duty::AtLeast(demand) => node.demands.push((demand, fact)),
                Duty::AtMost(limit) => {
                    node.limits.push((limit, fact));
                    self.progress.recount(id);
                }
                Duty::Data(constraint) => node.data.push((constraint, fact)),
                Duty::Be(individual) => node.rare_mut().nominals.push(individual),
                Duty::Loop(_) | Duty::Key(_) | Duty::None => {}
            }
        }
        let opposite = if node.label.contains(!lit) { node.label.get(!lit) } else { None };
        self.touch(id);
        opposite.map_or(Ok(()), |opposite| self.clash(&[fact, opposite]))
    }

    pub(crate) fn add_filler(&mut self, origin: Origin, node: NodeId, filler: Constraint, reason: &[FactId]) {
        if self.graph.fillers.insert((node, filler)) {
            let fact = self.trail.record(Claim::Filled(node, filler), origin, reason);
            self.graph.node_mut(node).data.push((filler, fact));
            self.touch(node);
        }
    }

    pub(crate) fn add_edge(
        &mut self,
        origin: Origin,
        from: NodeId,
        role: Role,
        to: NodeId,
        reason: &[FactId],
    ) {
        if self.graph.between(from, to).any(|(known, _)| self.rules.is_sub_role(known, role)) {
            return;
        }
        let fact = self.trail.record(Claim::Edge(from, role, to), origin, reason);
        self.bridge(from, to);
        for (end, edge) in
            [(from, Edge { role, to, fact }), (to, Edge { role: role.inverse(), to: from, fact })]
        {
            self.graph.node_mut(end).edges.push(edge);
            self.progress.recount(end);
            self.touch(end);
        }
    }

    pub(super) fn add_gap(
        &mut self,
        origin: Origin,
        from: NodeId,
        role: Role,
        to: NodeId,
        reason: &[FactId],
    ) {
        let fact = self.trail.record(Claim::Gap(from, role, to), origin, reason);
        for (end, gap) in
            [(from, Edge { role, to, fact }), (to, Edge { role: role.inverse(), to: from, fact })]
        {
            self.graph.node_mut(end).rare_mut().gaps.push(gap);
            self.touch(end);
        }
    }

    pub(crate) fn add_weights(&mut self, node: NodeId, child: NodeId, weights: Weights, reason: &[FactId]) {
        let fact = self.trail.record(Claim::Scores(node, child), Origin::Generated, reason);
        self.graph.node_mut(node).rare_mut().scorers.push((child, weights.into(), fact));
    }

    /// Tags a node. To get a tag twice is to differ from oneself.
    pub(crate) fn add_tag(&mut self, origin: Origin, node: NodeId, tag: Tag, reason: &[FactId]) -> Step {
        let fact = self.trail.record(Claim::Tagged(node, tag), origin, reason);
        if let Some(earlier) = self.graph.tag(node, tag) {
            return self.clash(&[fact, earlier]);
        }
        self.graph.push_tag(node, tag, fact);
        Ok(())
    }

    /// Makes a choice a fact.
    pub(crate) fn take(&mut self, origin: Origin, choice: Choice, reason: &[FactId]) -> Step {
        match choice {
            Choice::Member(node, lit) => self.add_as(origin, node, lit, reason)?,
            Choice::Edge(from, role, to) => self.add_edge(origin, from, role, to, reason),
            Choice::Gap(from, role, to) if self.gap(from, role, to).is_some() => {}
            Choice::Gap(from, role, to) => self.add_gap(origin, from, role, to, reason),
            Choice::Merge(a, b) => self.merge(origin, a, b, reason)?,
            Choice::Differ(a, b) if a != b && self.graph.difference(a, b).is_some() => {}
            Choice::Differ(a, b) => {
                let (tag, fact) =
                    (self.graph.pair_tag(), self.trail.record(Claim::Differ(a, b), origin, reason));
                [a, b].into_iter().try_for_each(|node| self.add_tag(Origin::Rule, node, tag, &[fact]))?;
            }
        }
        Ok(())
    }

    /// Opens a level for the question, and gives the fact that it is assumed.
    pub(crate) fn add_assumption(&mut self) -> FactId {
        self.trail.open_level(NodeId(self.graph.len() as u32));
        self.trail.record(Claim::Assumption, Origin::Decision, &[])
    }

    /// Has one node give way to another, and prunes its subtree. To copy its facts is left to the caller.
    pub(crate) fn give_way(
        &mut self,
        origin: Origin,
        from: NodeId,
        into: NodeId,
        reason: &[FactId],
    ) -> FactId {
        let merged = self.trail.record(Claim::Merged(from, into), origin, reason);
        self.bridge(from, into);
        self.prune_below(from);
        self.graph.node_mut(from).life = Life::Merged(into, merged);
        self.notify_dependents(from);
        merged
    }

    fn prune_below(&mut self, top: NodeId) {
        let mut doomed: Vec<NodeId> = self.graph.children(top).collect();
        while let Some(node) = doomed.pop() {
            if self.graph[node].is_alive() {
                self.graph.node_mut(node).life = Life::Pruned;
                self.trail.log(Change::Pruned(node));
                self.notify_dependents(node);
                doomed.extend(self.graph.children(node));
            }
        }
    }

    /// Makes a blockable node a root, for a limit of the root `by`.
    pub(crate) fn promote(&mut self, node: NodeId, by: NodeId) {
        let Some(parent) = self.graph.node_mut(node).parent.take() else { return };
        self.graph.node_mut(by).rare_mut().promotions += 1;
        self.trail.log(Change::Promoted { node, parent, by });
        self.revisit(node);
        self.notify_dependents(node);
        // It is no longer a prototype that the parent could leave out.
        self.progress.recount(parent);
        self.touch(parent);
    }

    pub(crate) fn add_brood(&mut self, node: NodeId, brood: Brood) {
        self.graph.node_mut(node).rare_mut().broods.push(brood);
        self.trail.log(Change::Bred(node));
    }

    /// Reports that these facts cannot all hold.
    #[cold]
    pub(crate) fn clash<T>(&mut self, facts: &[FactId]) -> Step<T> {
        self.trail.set_conflict(facts);
        Err(Halt::Clash)
    }

    /// Takes back everything above `level`.
    pub(crate) fn backtrack(&mut self, level: u32) {
        let Some((facts, changes)) = self.trail.close_levels(level) else { return };
        while let Some(claim) = self.trail.pop_fact(facts) {
            self.retract(claim);
        }
        self.progress.forget(FactId(facts));
        self.shelve_asserted();
        while let Some(change) = self.trail.pop_change(changes) {
            self.revert(change);
        }
    }

    fn retract(&mut self, claim: Claim) {
        match claim {
            Claim::Member(id, lit) => {
                let (fires, node) = (self.rules.fires(lit), self.graph.node_mut(id));
                node.label.pop();
                if fires.sends() {
                    node.senders.pop();
                }
                match if fires.has_duty() { self.rules.duty(lit) } else { Duty::None } {
                    Duty::Choose => _ = node.disjunctions.pop(),
                    Duty::AtLeast(_) => _ = node.demands.pop(),
                    Duty::AtMost(_) => _ = node.limits.pop(),
                    Duty::Data(_) => self.pop_data(id),
                    Duty::Be(_) => _ = node.rare_mut().nominals.pop(),
                    Duty::Loop(_) | Duty::Key(_) | Duty::None => {}
                }
                self.search.reopen_disjunctions(id);
            }
            Claim::Edge(from, _, to) => {
                self.graph.node_mut(from).edges.pop();
                self.graph.node_mut(to).edges.pop();
            }
            Claim::Filled(node, filler) => {
                self.graph.fillers.remove(&(node, filler));
                self.pop_data(node);
            }
            Claim::Gap(from, _, to) => {
                [from, to].into_iter().for_each(|end| _ = self.graph.node_mut(end).rare_mut().gaps.pop())
            }
            Claim::Scores(node, _) => _ = self.graph.node_mut(node).rare_mut().scorers.pop(),
            Claim::Tagged(node, tag) => self.graph.pop_tag(node, tag, FactId(self.trail.len())),
            Claim::Merged(node, _) => self.revive(node),
            Claim::Differ(..) => {}
            Claim::Assumption => self.search.retract_assumption(),
        }
    }

    fn pop_data(&mut self, node: NodeId) {
        self.graph.node_mut(node).data.pop();
        self.progress.keep_data(node, self.graph[node].data.len());
    }

    fn revert(&mut self, change: Change) {
        match change {
            Change::Created => self.graph.pop(),
            Change::Bred(node) => _ = self.graph.node_mut(node).rare_mut().broods.pop(),
            Change::Pruned(node) => self.revive(node),
            Change::Promoted { node, parent, by } => {
                self.graph.node_mut(node).parent = Some(parent);
                self.graph.node_mut(by).rare_mut().promotions -= 1;
                self.put_to_sleep(node);
            }
            Change::Visited(node) => self.put_to_sleep(node),
            Change::Offered { node, before } => self.blocking.withdraw_offer(node, before),
        }
    }

    fn revive(&mut self, node: NodeId) {
        self.graph.node_mut(node).life = Life::Alive;
        self.put_to_sleep(node);
    }
}

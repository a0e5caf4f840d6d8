//! The trail: every fact in the order of its arrival, with its exact reason.
//!
//! Invariant: the graph is the sum of the trail's facts, and each fact but a decision follows from the
//! ontology and the earlier facts in its reason. A generated node is read as a Skolem term, "the successor
//! that this restriction gives that node", so this holds of it too, and goes on holding after it is merged
//! or pruned. Backtracking pops facts and never copies a graph.

use std::ops::Index;

use smallvec::SmallVec;
use sroiq_normalize::{Duty, Lit};
use sroiq_syntax::Role;

use super::{Edge, Life, NodeId, Tag};
use crate::tuned::rules::{Choice, Weights};
use crate::tuned::search::{Halt, Solver, Step};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct FactId(pub(crate) u32);

pub(crate) type Reason = SmallVec<[FactId; 8]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Claim {
    Member(NodeId, Lit),
    Edge(NodeId, Role, NodeId),
    /// There is no such edge.
    Gap(NodeId, Role, NodeId),
    /// The second node has a positive score as a neighbour of the first; see `arithmetic`.
    Scores(NodeId, NodeId),
    Tagged(NodeId, Tag),
    /// The first node is the same element as the second, and gives way to it.
    Merged(NodeId, NodeId),
    /// They are different elements. It is the reason for a tag on each.
    Differ(NodeId, NodeId),
    /// The question being asked.
    Assumption,
}

impl Claim {
    /// The same as something that can be decided or denied.
    #[inline]
    pub(crate) fn statement(self) -> Option<Choice> {
        Some(match self {
            Self::Member(node, lit) => Choice::Member(node, lit),
            Self::Edge(from, role, to) => Choice::Edge(from, role, to),
            Self::Gap(from, role, to) => Choice::Gap(from, role, to),
            Self::Merged(a, b) => Choice::Merge(a, b),
            Self::Differ(a, b) => Choice::Differ(a, b),
            Self::Scores(..) | Self::Tagged(..) | Self::Assumption => return None,
        })
    }
}

/// The time until a decision level is undone.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lifetime {
    pub(crate) level: u32,
    serial: u64,
}

/// How generally a fact follows from its reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// For any elements in the place of its nodes.
    Rule,
    /// It is about a successor that its reason has just created.
    Generated,
    /// Only for these very nodes: an assertion, or something learned about them.
    Local,
    /// Only because its nodes stand for certain terms, which its reason does not say; see `names`.
    Named,
    /// Not at all.
    Decision,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Fact {
    pub(crate) claim: Claim,
    pub(crate) origin: Origin,
    /// Whether it depends on no decision, and so is entailed by the ontology and the assumption.
    pub(crate) is_certain: bool,
    pub(crate) level: u32,
    reason_start: u32,
}

/// A change that is not a fact, but has to be taken back like one.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Change {
    Created,
    Bred(NodeId),
    Pruned(NodeId),
    Promoted { node: NodeId, parent: NodeId, by: NodeId },
    Visited(NodeId),
    Offered { node: NodeId, before: Option<u64> },
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Level {
    facts: u32,
    changes: u32,
    /// A number that no other decision has had.
    serial: u64,
    /// The tree in which the decision was made.
    tree: NodeId,
    /// The level before this run of decisions in one tree began.
    run_base: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Trail {
    facts: Vec<Fact>,
    reasons: Vec<FactId>,
    changes: Vec<Change>,
    levels: Vec<Level>,
    decisions: u64,
    /// The facts before this one have had their rules fired.
    pub(crate) propagated: u32,
    pub(crate) keeps_all_reasons: bool,
}

impl Trail {
    #[inline]
    pub(crate) fn len(&self) -> u32 {
        self.facts.len() as u32
    }

    #[inline]
    pub(crate) fn level(&self) -> u32 {
        self.levels.len() as u32
    }

    pub(crate) fn serial(&self) -> u64 {
        self.levels.last().map_or(0, |level| level.serial)
    }

    pub(crate) fn lifetime(&self, level: u32) -> Lifetime {
        Lifetime { level, serial: level.checked_sub(1).map_or(0, |index| self.levels[index as usize].serial) }
    }

    #[inline]
    pub(crate) fn is_within(&self, lifetime: Lifetime) -> bool {
        lifetime.level <= self.level() && self.lifetime(lifetime.level).serial == lifetime.serial
    }

    /// The level before the unbroken run of decisions in one tree that `level` belongs to.
    pub(crate) fn run_base(&self, level: u32) -> u32 {
        level.checked_sub(1).map_or(0, |index| self.levels[index as usize].run_base)
    }

    pub(crate) fn open_level(&mut self, tree: NodeId) {
        self.decisions += 1;
        let run_base =
            self.levels.last().filter(|last| last.tree == tree).map_or(self.level(), |last| last.run_base);
        let (facts, changes) = (self.len(), self.changes.len() as u32);
        self.levels.push(Level { facts, changes, serial: self.decisions, tree, run_base });
    }

    #[inline]
    pub(crate) fn reason(&self, fact: FactId) -> &[FactId] {
        let end =
            self.facts.get(fact.0 as usize + 1).map_or(self.reasons.len(), |next| next.reason_start as usize);
        &self.reasons[self[fact].reason_start as usize..end]
    }

    #[inline]
    pub(crate) fn push(&mut self, claim: Claim, origin: Origin, reason: &[FactId]) -> FactId {
        let (level, reason_start) = (self.level(), self.reasons.len() as u32);
        let is_certain = level == 0
            || claim == Claim::Assumption
            || origin != Origin::Decision && reason.iter().all(|&fact| self[fact].is_certain);
        // Nothing is ever resolved at level 0, so those facts do without their reasons.
        if level > 0 || self.keeps_all_reasons {
            self.reasons.extend_from_slice(reason);
        }
        self.facts.push(Fact { claim, origin, is_certain, level, reason_start });
        FactId(self.len() - 1)
    }

    #[inline]
    pub(crate) fn log(&mut self, change: Change) {
        if !self.levels.is_empty() {
            self.changes.push(change);
        }
    }
}

impl Index<FactId> for Trail {
    type Output = Fact;

    #[inline]
    fn index(&self, fact: FactId) -> &Fact {
        &self.facts[fact.0 as usize]
    }
}

impl Solver<'_> {
    pub(crate) fn create_node(&mut self, parent: Option<NodeId>) -> Step<NodeId> {
        let node = self.graph.push(parent, self.trail.level());
        self.trail.log(Change::Created);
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
        let fact = self.trail.push(Claim::Member(id, lit), origin, reason);
        let (fires, node) = (self.rules.fires(lit), &mut self.graph[id]);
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
                    node.needs_count = true;
                }
                Duty::Data(_) => node.data.push((lit, fact)),
                Duty::Loop(_) | Duty::Be(_) | Duty::Key(_) | Duty::None => {}
            }
        }
        let opposite = if node.label.contains(!lit) { node.label.get(!lit) } else { None };
        self.touch(id);
        opposite.map_or(Ok(()), |opposite| self.clash(&[fact, opposite]))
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
        let fact = self.trail.push(Claim::Edge(from, role, to), origin, reason);
        self.bridge(from, to);
        for (end, edge) in
            [(from, Edge { role, to, fact }), (to, Edge { role: role.inverse(), to: from, fact })]
        {
            self.graph[end].edges.push(edge);
            self.graph[end].needs_count = true;
            self.touch(end);
        }
    }

    pub(crate) fn add_gap(
        &mut self,
        origin: Origin,
        from: NodeId,
        role: Role,
        to: NodeId,
        reason: &[FactId],
    ) {
        let fact = self.trail.push(Claim::Gap(from, role, to), origin, reason);
        for (end, gap) in
            [(from, Edge { role, to, fact }), (to, Edge { role: role.inverse(), to: from, fact })]
        {
            self.graph[end].rare_mut().gaps.push(gap);
            self.touch(end);
        }
    }

    pub(crate) fn add_weights(&mut self, node: NodeId, child: NodeId, weights: Weights, reason: &[FactId]) {
        let fact = self.trail.push(Claim::Scores(node, child), Origin::Generated, reason);
        self.graph[node].rare_mut().scorers.push((child, weights.into(), fact));
    }

    pub(crate) fn fresh_tag(&mut self) -> Tag {
        self.tags += 2;
        Tag(self.tags)
    }

    /// A tag for two nodes.
    pub(crate) fn pair_tag(&mut self) -> Tag {
        Tag(self.fresh_tag().0 + 1)
    }

    /// Tags a node. To get a tag twice is to differ from oneself.
    pub(crate) fn add_tag(&mut self, origin: Origin, node: NodeId, tag: Tag, reason: &[FactId]) -> Step {
        let fact = self.trail.push(Claim::Tagged(node, tag), origin, reason);
        if let Some(earlier) = self.graph.tag(node, tag) {
            return self.clash(&[fact, earlier]);
        }
        self.graph.push_tag(node, tag, fact);
        Ok(())
    }

    /// Reports that these facts cannot all hold.
    #[cold]
    pub(crate) fn clash<T>(&mut self, facts: &[FactId]) -> Step<T> {
        self.conflict.clear();
        self.conflict.extend_from_slice(facts);
        Err(Halt::Clash)
    }

    /// The facts that a backtrack to `level` would remove.
    pub(crate) fn facts_above(&self, level: u32) -> impl Iterator<Item = FactId> + use<> {
        let first = self.trail.levels.get(level as usize).map_or(self.trail.len(), |above| above.facts);
        (first..self.trail.len()).map(FactId)
    }

    /// Takes back everything above `level`.
    pub(crate) fn backtrack(&mut self, level: u32) {
        let Some(&Level { facts, changes, .. }) = self.trail.levels.get(level as usize) else { return };
        self.trail.levels.truncate(level as usize);
        while self.trail.len() > facts
            && let Some(fact) = self.trail.facts.pop()
        {
            self.trail.reasons.truncate(fact.reason_start as usize);
            self.retract(fact.claim);
        }
        self.trail.propagated = facts;
        self.shelve_lessons();
        while self.trail.changes.len() > changes as usize
            && let Some(change) = self.trail.changes.pop()
        {
            self.revert(change);
        }
    }

    fn retract(&mut self, claim: Claim) {
        match claim {
            Claim::Member(id, lit) => {
                let (fires, node) = (self.rules.fires(lit), &mut self.graph[id]);
                node.label.pop();
                if fires.sends() {
                    node.senders.pop();
                }
                match if fires.has_duty() { self.rules.duty(lit) } else { Duty::None } {
                    Duty::Choose => _ = node.disjunctions.pop(),
                    Duty::AtLeast(_) => _ = node.demands.pop(),
                    Duty::AtMost(_) => _ = node.limits.pop(),
                    Duty::Data(_) => {
                        node.data.pop();
                        node.data_checked = node.data_checked.min(node.data.len() as u32);
                    }
                    Duty::Loop(_) | Duty::Be(_) | Duty::Key(_) | Duty::None => {}
                }
                node.satisfied = 0;
            }
            Claim::Edge(from, _, to) => {
                self.graph[from].edges.pop();
                self.graph[to].edges.pop();
            }
            Claim::Gap(from, _, to) => {
                [from, to].into_iter().for_each(|end| _ = self.graph[end].rare_mut().gaps.pop())
            }
            Claim::Scores(node, _) => _ = self.graph[node].rare_mut().scorers.pop(),
            Claim::Tagged(node, tag) => self.graph.pop_tag(node, tag, FactId(self.trail.len())),
            Claim::Merged(node, _) => self.revive(node),
            Claim::Differ(..) => {}
            Claim::Assumption => self.assumed_at = None,
        }
    }

    fn revert(&mut self, change: Change) {
        match change {
            Change::Created => self.graph.pop(),
            Change::Bred(node) => _ = self.graph[node].rare_mut().broods.pop(),
            Change::Pruned(node) => self.revive(node),
            Change::Promoted { node, parent, by } => {
                self.graph[node].parent = Some(parent);
                self.graph[by].rare_mut().promotions -= 1;
                self.put_to_sleep(node);
            }
            Change::Visited(node) => self.put_to_sleep(node),
            Change::Offered { node, before } => self.withdraw_offer(node, before),
        }
    }

    fn revive(&mut self, node: NodeId) {
        self.graph[node].life = Life::Alive;
        self.put_to_sleep(node);
    }
}

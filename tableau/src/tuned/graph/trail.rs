//! The trail: every fact in the order of its arrival, with its exact reason.
//!
//! A generated node is read as a Skolem term, "the successor that this restriction gives that node". So a fact about it
//! follows from its reason like any other, and goes on doing so after the node is merged or pruned.

use std::ops::Index;

use smallvec::SmallVec;

use super::claim::Claim;
use super::node::NodeId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct FactId(pub(crate) u32);

pub(crate) type Reason = SmallVec<[FactId; 8]>;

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
    /// Only because its nodes stand for certain terms, which its reason does not say; see `learning::names`.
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
struct Level {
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
    propagated: u32,
    keeps_all_reasons: bool,
    /// The facts of the last clash.
    conflict: Vec<FactId>,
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
    pub(super) fn record(&mut self, claim: Claim, origin: Origin, reason: &[FactId]) -> FactId {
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

    /// The facts that a backtrack to `level` would remove.
    pub(crate) fn facts_above(&self, level: u32) -> impl Iterator<Item = FactId> + use<> {
        let first = self.levels.get(level as usize).map_or(self.len(), |above| above.facts);
        (first..self.len()).map(FactId)
    }

    /// Keeps the reasons at level 0 too, for a search whose refutation is to be traced.
    pub(crate) fn keep_all_reasons(&mut self) {
        self.keeps_all_reasons = true;
    }

    /// The oldest fact whose rules have not fired. It counts as fired from now on.
    #[inline]
    pub(crate) fn next_to_propagate(&mut self) -> Option<FactId> {
        let fact = (self.propagated < self.len()).then_some(FactId(self.propagated))?;
        self.propagated += 1;
        Some(fact)
    }

    pub(crate) fn conflict(&self) -> &[FactId] {
        &self.conflict
    }

    pub(super) fn set_conflict(&mut self, facts: &[FactId]) {
        self.conflict.clear();
        self.conflict.extend_from_slice(facts);
    }

    /// Closes the levels above `level`, and tells how many facts and changes there were before them.
    pub(super) fn close_levels(&mut self, level: u32) -> Option<(u32, u32)> {
        let &Level { facts, changes, .. } = self.levels.get(level as usize)?;
        self.levels.truncate(level as usize);
        self.propagated = facts;
        Some((facts, changes))
    }

    /// Takes off the latest fact, unless only `keep` are left.
    #[inline]
    pub(super) fn pop_fact(&mut self, keep: u32) -> Option<Claim> {
        let fact = (self.len() > keep).then(|| self.facts.pop())??;
        self.reasons.truncate(fact.reason_start as usize);
        Some(fact.claim)
    }

    /// Takes off the latest change, unless only `keep` are left.
    #[inline]
    pub(super) fn pop_change(&mut self, keep: u32) -> Option<Change> {
        (self.changes.len() > keep as usize).then(|| self.changes.pop())?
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

//! The `≤`-rule and the NN-rule. The choose-rule is compiled into the rule base: a limit counts exactly the
//! neighbours that have its guard.

use smallvec::SmallVec;
use sroiq_normalize::AtMost;

use super::census::Rows;
use crate::tuned::graph::{Choice, FEW, FactId, NodeId, Origin, Reason};
use crate::tuned::{Solver, Step};

/// Under a limit up to this, the NN-rule always tries to merge before it promotes, which keeps models small.
const SMALL_LIMIT: u32 = 8;

/// A neighbour that a limit counts, with the edge and the guard that make it so.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Counted {
    pub(crate) node: NodeId,
    pub(super) why: [FactId; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Counting {
    /// Every limit holds.
    Nothing,
    /// The graph has changed.
    Done,
    /// A restriction is not met, and this is one way to go on.
    Choice(Choice),
    /// A demand is not met, and the node will be visited again when nothing else is left.
    Later,
}

impl Solver<'_> {
    /// A node has gained a guard, so a neighbour's limit may now count it.
    pub(super) fn recount_neighbours(&mut self, node: NodeId) {
        for position in 0..self.graph[node].edges.len() {
            let neighbour = self.graph[node].edges[position].to;
            if !self.graph[neighbour].limits.is_empty() {
                self.progress.recount(neighbour);
                self.touch(neighbour);
            }
        }
    }

    /// The neighbours that a limit counts, oldest first.
    pub(crate) fn counted(&self, node: NodeId, limit: AtMost) -> SmallVec<[Counted; 4]> {
        let mut counted: SmallVec<[Counted; 4]> = SmallVec::new();
        for edge in self.graph.edges(node).filter(|edge| self.rules.is_sub_role(edge.role, limit.role)) {
            let guard = self.graph[edge.to].label.get(limit.guard);
            counted.extend(guard.map(|guard| Counted { node: edge.to, why: [edge.fact, guard] }));
        }
        counted.sort_by_key(|one| one.node);
        counted.dedup_by_key(|one| one.node);
        counted
    }

    /// The `≤`-rule: of any `n + 1` neighbours that `≤n r.C` counts, two are the same.
    pub(crate) fn at_most_rule(&mut self, node: NodeId) -> Step<Counting> {
        let mut outcome = Counting::Nothing;
        if !self.progress.marks[node].needs_count {
            return Ok(outcome);
        }
        for position in self.pressed_limits(node) {
            let (limit, fact) = self.graph[node].limits[position];
            match self.enforce(node, limit, fact, outcome == Counting::Nothing)? {
                Counting::Nothing => {}
                Counting::Done => {
                    self.touch(node);
                    return Ok(Counting::Done);
                }
                choice => outcome = choice,
            }
        }
        self.progress.marks[node].needs_count = outcome != Counting::Nothing;
        Ok(outcome)
    }

    /// The positions of the limits that may count too many neighbours, or a stray.
    fn pressed_limits(&self, node: NodeId) -> Rows {
        let (demands, limits) = (self.graph[node].demands.len(), &self.graph[node].limits);
        if limits.len() <= FEW {
            return (0..limits.len()).collect();
        }
        let mut room: Vec<i64> = limits.iter().map(|(limit, _)| limit.count.into()).collect();
        for (other, rows) in self.tally(node) {
            for limit in rows.into_iter().filter_map(|row| row.checked_sub(demands)) {
                room[limit] = if self.is_stray(node, other) { -1 } else { room[limit] - 1 };
            }
        }
        (0..limits.len()).filter(|&limit| room[limit] < 0).collect()
    }

    /// Applies the `≤`- or NN-rule to one limit. A merge that would be a choice is passed over unless `may_choose`.
    fn enforce(&mut self, node: NodeId, limit: AtMost, fact: FactId, may_choose: bool) -> Step<Counting> {
        let mut counted = self.counted(node, limit);
        if counted.iter().any(|one| self.is_stray(node, one.node)) {
            return self.nn_rule(node, limit, fact, &counted, may_choose);
        }
        if limit.count > 1 && counted.len() > limit.count as usize && self.is_arithmetic(node) {
            // Arithmetic can leave a child out of the model, so it need not be merged away.
            counted.retain(|one| self.graph[one.node].parent != Some(node));
        }
        self.merge_excess(node, limit, fact, &counted, may_choose)
    }

    fn merge_excess(
        &mut self,
        node: NodeId,
        limit: AtMost,
        fact: FactId,
        counted: &[Counted],
        may_choose: bool,
    ) -> Step<Counting> {
        if counted.len() <= limit.count as usize {
            return Ok(Counting::Nothing);
        }
        if limit.count == 1 {
            return self.merge_all(fact, counted).map(|()| Counting::Done);
        }
        if counted.iter().any(|one| self.is_promoted(one.node) || self.is_stray(node, one.node)) {
            self.schedule_crowded(node);
        }
        if may_choose { self.find_pair(node, limit, fact, counted) } else { Ok(Counting::Nothing) }
    }

    /// Whether `other` is a blockable neighbour of a root, and not its child. The model may have any number of copies
    /// of it, and each is a neighbour of that root.
    pub(super) fn is_stray(&self, node: NodeId, other: NodeId) -> bool {
        self.graph[node].is_root() && self.graph[other].parent.is_some_and(|parent| parent != node)
    }

    /// The NN-rule. A root that counts a stray could be fooled by its copies. So the stray is merged into a root that
    /// the limit counts, or else is *promoted* to a root itself: one element, and no claim about it.
    ///
    /// Merges can make room under a limit again and again. So once a root has promoted as many nodes as its limits
    /// add up to, a stray is promoted only if it differs from all the counted roots. That bounds the promotions.
    fn nn_rule(
        &mut self,
        node: NodeId,
        limit: AtMost,
        fact: FactId,
        counted: &[Counted],
        may_choose: bool,
    ) -> Step<Counting> {
        let mut roots: Vec<Counted> =
            counted.iter().copied().filter(|one| self.graph[one.node].is_root()).collect();
        let strays: Vec<Counted> =
            counted.iter().copied().filter(|one| self.is_stray(node, one.node)).collect();
        let room = (limit.count as usize).saturating_sub(roots.len());
        if room == 0 {
            roots.extend(strays);
            return self.merge_excess(node, limit, fact, &roots, may_choose);
        }
        let allowance: u64 = self.graph[node].limits.iter().map(|(limit, _)| u64::from(limit.count)).sum();
        let left = allowance.saturating_sub(self.graph[node].rare().promotions) as usize;
        let free = if limit.count <= SMALL_LIMIT { 0 } else { left };
        let may_be = |root: &&Counted| self.graph.difference(strays[0].node, root.node).is_none();
        if let (0, Some(root)) = (free, roots.iter().find(may_be)) {
            self.schedule_crowded(node);
            return Ok(Counting::Choice(Choice::Merge(strays[0].node, root.node)));
        }
        strays.iter().take(free.clamp(1, room)).for_each(|stray| self.promote(stray.node, node));
        Ok(Counting::Done)
    }

    pub(super) fn is_promoted(&self, node: NodeId) -> bool {
        self.graph[node].is_root() && self.graph[node].depth > 0
    }

    fn merge_all(&mut self, limit: FactId, counted: &[Counted]) -> Step {
        let first = counted[0];
        for other in &counted[1..] {
            let mut reason: Reason = [limit].into_iter().chain(first.why).chain(other.why).collect();
            let survivor = self.graph.survivor(first.node, &mut reason);
            if self.graph[survivor].is_alive() && self.graph[other.node].is_alive() {
                self.merge(Origin::Rule, survivor, other.node, &reason)?;
            }
        }
        Ok(())
    }

    /// Two of the counted nodes that are not known to differ, or the clash if there are none.
    pub(super) fn find_pair(
        &mut self,
        node: NodeId,
        limit: AtMost,
        fact: FactId,
        counted: &[Counted],
    ) -> Step<Counting> {
        if self.clique_rule(node, limit, fact, counted)? {
            return Ok(Counting::Done);
        }
        let too_many = limit.count as usize + 1;
        let mut reason = Reason::from_slice(&[fact]);
        for (position, newer) in counted[..too_many].iter().enumerate().rev() {
            self.tick()?;
            reason.extend(newer.why);
            for older in &counted[..position] {
                match self.graph.difference(newer.node, older.node) {
                    Some(facts) => reason.extend(facts),
                    None => return Ok(Counting::Choice(Choice::Merge(newer.node, older.node))),
                }
            }
        }
        self.clash(&reason)
    }
}

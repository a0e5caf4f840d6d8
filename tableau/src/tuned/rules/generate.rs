//! The `∃`-rule and the `≥`-rule.
//!
//! A successor is the last resort. A restriction may already be met by a neighbour; saturation may know all
//! that the successor would send back; and a blocker (see `blocking`) may stand in for it unbuilt.

use smallvec::SmallVec;
use sroiq_normalize::{AtLeast, AtMost, Lit};
use sroiq_saturation::Status;
use sroiq_syntax::Stop;

use super::arithmetic::Solution;
use super::count::Counting;
use crate::Optimisation;
use crate::tuned::blocking::{Core, Slot, Terms};
use crate::tuned::graph::{Brood, Claim, Edge, FactId, NodeId, Origin, Reason};
use crate::tuned::{Solver, Step};

/// The most successors that one restriction may build.
const MOST_SUCCESSORS: u32 = 200_000;
/// Each batch of successors is at most so many times those before it.
const BROOD_GROWTH: u32 = 8;
/// Up to so many are built even if fewer are lacking, since only a whole brood can be seen to fill a limit.
const SMALL_BROOD: u32 = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Supply {
    Enough,
    /// Enough, if the parent is counted.
    WithParent,
    TooFew,
    None,
}

impl Solver<'_> {
    /// Meets every demand of a node, or adds to its label and leaves that to its next visit.
    pub(crate) fn generate(&mut self, node: NodeId, solution: Option<Solution>) -> Step {
        let Solution { met, mut terms } = solution.unwrap_or_else(|| self.plain_solution(node));
        let mut unmet: Vec<(AtLeast, FactId, Supply)> = Vec::new();
        for &(demand, fact) in
            self.graph[node].demands.iter().filter(|(_, fact)| met.binary_search(fact).is_err())
        {
            match self.supply(node, demand) {
                Supply::Enough => {}
                Supply::WithParent => terms.needs.push((demand.role, demand.filler)),
                supply => unmet.push((demand, fact, supply)),
            }
        }
        unmet.sort_by_key(|(demand, ..)| demand.role);

        let before = self.trail.len();
        let mut pending = Vec::new();
        for same_role in unmet.chunk_by(|a, b| a.0.role == b.0.role) {
            let role = same_role[0].0.role;
            let inherited = self.inherited(node, &[role]);
            for &(demand, fact, supply) in same_role {
                let slot = Slot::new(node, None, &[role], &inherited, &[demand.filler]);
                if !self.use_saturation(&slot, fact)? {
                    pending.push((demand, fact, supply, slot));
                }
            }
        }
        if self.trail.len() > before {
            return Ok(());
        }
        for (demand, fact, supply, slot) in pending {
            if supply == Supply::None && self.is_met_by_sole_neighbour(node, demand, fact)? {
                continue;
            }
            if !(self.prepared.optimisations.has(Optimisation::EarlyBlocking) && self.find_blocker(&slot)) {
                self.at_least_rule(node, demand, fact, supply, slot.key())?;
            }
        }
        self.publish_terms(node, terms);
        Ok(())
    }

    /// For a node without arithmetic, whose neighbours are all in the model once: the limits that have no room for a parent.
    fn plain_solution(&self, node: NodeId) -> Solution {
        let (parent, mut terms) = (self.graph[node].parent, Terms::default());
        for &(limit, _) in self.graph[node].limits.iter().filter(|_| !self.graph.is_individual(node)) {
            let others = self.counted(node, limit).iter().filter(|one| Some(one.node) != parent).count();
            terms.full.extend((others >= limit.count as usize).then_some(limit));
        }
        Solution { met: Vec::new(), terms }
    }

    /// How far the neighbours of a node meet a demand. Different nodes are different elements of the model,
    /// whether or not they are known to differ.
    fn supply(&self, node: NodeId, demand: AtLeast) -> Supply {
        let parent = self.graph[node].parent;
        let (mut others, mut with_parent): (SmallVec<[NodeId; 8]>, bool) = (SmallVec::new(), false);
        for edge in &self.graph[node].edges {
            if !self.rules.is_sub_role(edge.role, demand.role) {
                continue;
            }
            let neighbour = &self.graph[edge.to];
            if !neighbour.is_alive() || !neighbour.label.contains(demand.filler) {
                continue;
            }
            let is_child = neighbour.parent == Some(node);
            if Some(edge.to) == parent {
                with_parent = true;
            } else if is_child || neighbour.is_root() || edge.to == node {
                // Any other blockable neighbour of a root is not safe: it may be left out of the model.
                if demand.count == 1 || is_child && self.can_be_copied(node, edge.to) {
                    return Supply::Enough;
                }
                others.push(edge.to);
            }
        }
        others.sort_unstable();
        others.dedup();
        match (demand.count as usize).saturating_sub(others.len()) {
            0 => Supply::Enough,
            1 if with_parent => Supply::WithParent,
            _ if with_parent || !others.is_empty() => Supply::TooFew,
            _ => Supply::None,
        }
    }

    /// A child that no limit counts can be had any number of times.
    fn can_be_copied(&self, node: NodeId, child: NodeId) -> bool {
        !self.graph[node].limits.iter().any(|(limit, _)| {
            self.graph[child].label.contains(limit.guard)
                && self.graph.between(node, child).any(|(role, _)| self.rules.is_sub_role(role, limit.role))
        })
    }

    /// Adds what saturation says that a successor sends back. Tells whether that successor needs nothing more.
    fn use_saturation(&mut self, slot: &Slot, demand: FactId) -> Step<bool> {
        let (rules, node) = (self.rules, slot.parent);
        let Some(context) = self.context_for(slot) else { return Ok(false) };
        let label = &self.graph[node].label;
        let mut missing = Core::new();
        if context.status() == Status::Clashed {
            missing.push(Lit::BOTTOM);
        } else {
            let returns = context.senders().iter().flat_map(|&sender| rules.sent(sender, &slot.back));
            missing.extend(returns.filter(|&lit| !label.contains(lit)));
        }
        if !missing.is_empty() {
            let reason = self.reason_for_core(slot, context.core(), demand);
            missing.into_iter().try_for_each(|lit| self.add(node, lit, &reason))?;
        }
        let ties = self
            .context_fits(slot, context)
            .filter(|_| self.prepared.optimisations.has(Optimisation::EarlyBlocking));
        self.moor(node, ties.unwrap_or(0));
        Ok(ties.is_some())
    }

    /// The facts that put `core` on a successor: the demand, and a sender for each literal that it does not explain.
    fn reason_for_core(&self, slot: &Slot, core: &[Lit], demand: FactId) -> Reason {
        let mut unexplained = Core::from_slice(core);
        unexplained.retain(|lit| *lit != slot.filler && !self.rules.domain(slot.back[0]).contains(lit));
        let mut reason = Reason::from_slice(&[demand]);
        for &(sender, fact) in &self.graph[slot.parent].senders {
            let before = unexplained.len();
            if before == 0 {
                break;
            }
            self.rules.sent(sender, &slot.roles).for_each(|sent| unexplained.retain(|lit| *lit != sent));
            reason.extend((unexplained.len() < before).then_some(fact));
        }
        reason
    }

    /// Meets those demands along functional roles for which there is a neighbour already.
    pub(crate) fn serve_sole_neighbours(&mut self, node: NodeId) -> Step {
        if self.graph[node].limits.iter().any(|(limit, _)| (limit.count, limit.guard) == (1, Lit::TOP)) {
            for position in 0..self.graph[node].demands.len() {
                let (demand, fact) = self.graph[node].demands[position];
                self.is_met_by_sole_neighbour(node, demand, fact)?;
            }
        }
        Ok(())
    }

    /// Along a functional role, a new successor would only be merged into the neighbour that is there. So that
    /// neighbour gets the role and the filler, if there is one.
    fn is_met_by_sole_neighbour(&mut self, node: NodeId, demand: AtLeast, fact: FactId) -> Step<bool> {
        let is_sole = |limit: &AtMost| {
            (demand.count, limit.count, limit.guard) == (1, 1, Lit::TOP)
                && self.rules.is_sub_role(demand.role, limit.role)
        };
        let sole = self.graph[node].limits.iter().filter(|entry| is_sole(&entry.0)).find_map(
            |&(limit, limit_fact)| {
                let is_counted = |edge: &Edge| {
                    self.rules.is_sub_role(edge.role, limit.role) && !self.is_stray(node, edge.to)
                };
                self.graph.edges(node).find(is_counted).map(|edge| (edge.to, [fact, limit_fact, edge.fact]))
            },
        );
        let Some((neighbour, reason)) = sole else { return Ok(false) };
        self.add_edge(Origin::Rule, node, demand.role, neighbour, &reason);
        self.add(neighbour, demand.filler, &reason).map(|()| true)
    }

    /// `≥n r.C`: `n` new successors that differ from each other.
    fn at_least_rule(
        &mut self,
        node: NodeId,
        demand: AtLeast,
        fact: FactId,
        supply: Supply,
        key: u64,
    ) -> Step {
        let limits = &self.graph[node].limits;
        let is_limited = limits.iter().any(|(limit, _)| self.rules.is_sub_role(demand.role, limit.role));
        // One successor is enough to begin with, if there is hope that it can be copied.
        let count = if supply == Supply::None && !is_limited { 1 } else { demand.count };
        self.add_successors(node, (demand, fact), count, Some(key))
    }

    /// Builds so many different successors for a demand, and offers them as blockers under `key`.
    pub(super) fn add_successors(
        &mut self,
        node: NodeId,
        (demand, fact): (AtLeast, FactId),
        count: u32,
        key: Option<u64>,
    ) -> Step {
        let first = NodeId(self.graph.len() as u32);
        let brood = Brood { demand: fact, tag: self.graph.fresh_tag(), first, size: 0 };
        self.add_siblings(node, demand, brood, count)?;
        if let Some(key) = key {
            (first.0..first.0 + count).for_each(|child| self.offer(NodeId(child), key));
        }
        Ok(())
    }

    /// Goes on with the `≥`-rule for a demand that `lacks` neighbours, if it has no successor yet or if the NN-rule has
    /// made the first a root, which cannot be copied. They come in growing batches, so that a small limit is soon met.
    pub(super) fn grow_brood(
        &mut self,
        node: NodeId,
        (demand, fact): (AtLeast, FactId),
        lacks: u32,
    ) -> Step<Counting> {
        let Some(&brood) = self.graph[node].rare().broods.iter().rfind(|brood| brood.demand == fact) else {
            return self.add_successors(node, (demand, fact), 1, None).map(|()| Counting::Done);
        };
        let is_taken = self.graph[self.graph.survivor(brood.first, &mut Reason::new())].is_root()
            && self.nominal_of(brood.first).is_none();
        let lacks = if lacks > 0 && demand.count <= SMALL_BROOD { demand.count } else { lacks };
        let count = lacks.min(demand.count - brood.size).min(brood.size * BROOD_GROWTH);
        if !is_taken || count == 0 {
            return Ok(Counting::Nothing);
        }
        // A root that promotes nodes gets neighbours from elsewhere too, so it lets those come first.
        if self.graph[node].rare().promotions > 0 && self.search.postpone(node, demand.count) {
            return Ok(Counting::Later);
        }
        self.add_siblings(node, demand, brood, count).map(|()| Counting::Done)
    }

    fn add_siblings(&mut self, node: NodeId, demand: AtLeast, brood: Brood, count: u32) -> Step {
        let (size, reason) = (brood.size + count, [brood.demand]);
        if size > MOST_SUCCESSORS {
            let why =
                format!("a number restriction needs more than the limit of {MOST_SUCCESSORS} successors");
            return Err(Stop::Undecided(why).into());
        }
        if demand.count > 1 {
            self.add_brood(node, Brood { size, ..brood });
        }
        for place in brood.size..size {
            let child = self.create_node(Some(node))?;
            if let Claim::Member(_, lit) = self.trail[brood.demand].claim {
                self.note_birth(child, node, (lit, place));
            }
            self.add_edge(Origin::Generated, node, demand.role, child, &reason);
            self.add_as(Origin::Generated, child, demand.filler, &reason)?;
            if demand.count > 1 {
                self.add_tag(Origin::Generated, child, brood.tag, &reason)?;
            }
        }
        Ok(())
    }
}

//! From a clash to a backjump.
//!
//! The facts of the clash are replaced by their reasons, the latest first, until a single one is left at the
//! highest level: the first unique implication point. The search goes back to the next level among the rest,
//! and adds the complement of that fact. Decisions that played no part are thus never tried again.

use std::collections::BinaryHeap;

use sroiq_normalize::Duty;

use crate::Optimisation;
use crate::tuned::graph::{Choice, Claim, FactId, Origin};
use crate::tuned::{Solver, Step};

/// A learned clause. The facts `culprit` and `others` cannot all hold, and `culprit` is of a higher level than the others.
#[derive(Debug)]
pub(crate) struct Learned {
    culprit: FactId,
    others: Vec<FactId>,
    /// Whether that rests on which terms the nodes stand for. If so, it says nothing about other nodes.
    is_named: bool,
}

impl Solver<'_> {
    /// Analyses the last clash. Nothing is learned if it depends on no decision: the search has failed.
    pub(crate) fn analyse(&mut self) -> Option<Learned> {
        self.suspect();
        if self.trail.conflict().iter().all(|&fact| self.trail[fact].is_certain) {
            return None;
        }
        self.heuristic.note_clash(self.rules.lit_count());
        let mut open: BinaryHeap<FactId> = self.trail.conflict().iter().copied().collect();
        let mut is_named = false;
        loop {
            let latest = open.pop()?;
            while open.peek() == Some(&latest) {
                open.pop();
            }
            let fact = self.trail[latest];
            let is_alone = open.peek().is_none_or(|&next| self.trail[next].level < fact.level);
            if is_alone && self.can_be_denied(latest) {
                let mut others = open.into_sorted_vec();
                others.dedup();
                return Some(Learned { culprit: latest, others, is_named });
            }
            self.blame(latest);
            is_named |= fact.origin == Origin::Named;
            open.extend(self.trail.reason(latest));
        }
    }

    /// Whether the complement of a fact can be stated once its level is gone, and would be new there.
    fn can_be_denied(&self, id: FactId) -> bool {
        let fact = self.trail[id];
        let is_older = |other: &FactId| self.trail[*other].level < fact.level;
        match fact.claim {
            Claim::Member(node, lit) => {
                let node = &self.graph[node];
                let is_denied = node.label.get(!lit).as_ref().is_some_and(is_older);
                // To deny what a decision to merge has copied would leave the same decision to be tried again.
                let is_copy = |&cause: &FactId| {
                    matches!(self.trail[cause].claim, Claim::Merged(..))
                        && self.trail[cause].origin == Origin::Decision
                };
                let is_copy = self.trail.reason(id).first().is_some_and(is_copy);
                !fact.is_certain && node.level < fact.level && !is_denied && !is_copy
            }
            Claim::Merged(a, b) if fact.origin != Origin::Decision => {
                !fact.is_certain
                    && self.graph[a.max(b)].level < fact.level
                    && !self.is_by_nominal(id)
                    && !self.graph.differences(a, b).any(|facts| facts.iter().all(is_older))
            }
            Claim::Edge(from, role, to) if fact.origin != Origin::Decision => {
                !fact.is_certain
                    && self.graph[from.max(to)].level < fact.level
                    && !self.gap(from, role, to).as_ref().is_some_and(is_older)
            }
            _ => fact.origin == Origin::Decision,
        }
    }

    /// Whether a fact is a merge by the o-rule. It is better to deny the nominal that caused it than the merge, since
    /// `¬{a}` refutes a case of any enumeration.
    pub(super) fn is_by_nominal(&self, id: FactId) -> bool {
        let is_nominal = |&cause: &FactId| match self.trail[cause].claim {
            Claim::Member(_, lit) => matches!(self.rules.duty(lit), Duty::Be(_)),
            _ => false,
        };
        matches!(self.trail[id].claim, Claim::Merged(..))
            && self.trail[id].origin == Origin::Rule
            && self.trail.reason(id).first().is_some_and(is_nominal)
    }

    fn blame(&mut self, id: FactId) {
        let fact = self.trail[id];
        if let Claim::Member(_, lit) = fact.claim {
            self.heuristic.blame(lit);
        }
        for node in fact.claim.statement().filter(|_| fact.level > 0).into_iter().flat_map(Choice::nodes) {
            let name = self.name(node);
            self.heuristic.blame_node(name);
        }
    }

    pub(crate) fn backjump(&mut self, learned: Learned) -> Step {
        let Learned { culprit, mut others, is_named } = learned;
        others.iter().chain([&culprit]).for_each(|&fact| self.blame(fact));
        let level = self.trail[culprit].level;
        // The assumption cannot be denied. It has to go beneath the decisions of the model that it was placed on.
        let Some(choice) = self.trail[culprit].claim.statement() else {
            let doubtful = others.iter().rev().find(|&&fact| !self.trail[fact].is_certain);
            let level = doubtful.map_or(1, |&fact| self.trail[fact].level);
            self.sink_assumption(self.trail.run_base(level));
            return Ok(());
        };
        let mut origin = if is_named { Origin::Named } else { Origin::Rule };
        if self.prepared.optimisations.has(Optimisation::Learning) {
            if let Choice::Member(node, lit) = choice
                && (!is_named || self.graph.is_individual(node))
                && let Some(lifted) = self.lift(node, &others)
            {
                origin = self.learn(node, lit, &lifted);
                others = lifted;
            } else if !choice.nodes().iter().any(|&node| self.graph[node].is_deep()) {
                self.heuristic.note_setback();
                self.learn_ground(others.iter().copied().chain([culprit]), origin);
            }
        }
        let levels = others.iter().map(|&fact| self.trail[fact].level);
        let needs = levels.chain(choice.nodes().map(|node| self.graph[node].level)).max().unwrap_or(0);
        self.retreat(self.landing(level, needs));
        if let Choice::Member(_, lit) = choice {
            self.heuristic.remember(!lit);
        }
        self.conclude(origin, choice.opposite(), others, needs)
    }

    /// The level to go back to. Decisions in other trees are spared, even where they are irrelevant: to redo
    /// them after each clash would take quadratic time on a large ABox. So is the assumption.
    fn landing(&self, level: u32, needs: u32) -> u32 {
        let assumption = self.search.assumed_at().filter(|&assumed| assumed < level).unwrap_or(0);
        needs.max(self.trail.run_base(level)).max(assumption)
    }
}

//! Number restrictions as arithmetic, so that `≥1000000` costs what `≥3` costs.
//!
//! A blockable child is a *prototype*: the model may have any number of copies of it, none included. Any other
//! neighbour is *fixed*, and counts once. The restrictions of a node are met if an integer program has a
//! solution for the numbers of copies.
//!
//! If it has none, Farkas's lemma gives each restriction a weight: a neighbour scores the weights of the lower
//! bounds that it serves, less those of the limits that count it. The bounds need a higher total than the fixed
//! neighbours can score, and no prototype scores anything. So *some other neighbour has a positive score*. That
//! follows without a choice, and makes a new child, whose search for a label has to keep the score positive.
//! This is column generation, with the tableau to price the columns. Nominals need nothing more: a child that
//! turns out to be one is fixed from then on, and the next child differs from it.

use smallvec::SmallVec;
use sroiq_normalize::{AtLeast, AtMost};
use sroiq_syntax::{ObjectProperty, Stop};

use super::census::Census;
use super::count::Counting;
use super::score::Score;
use crate::Optimisation;
use crate::tuned::blocking::Terms;
use crate::tuned::graph::{Choice, FactId, NodeId, Origin, Reason, Weights};
use crate::tuned::{Solver, Step};

/// Among this many demands, a new child serves all that it can. Few children then do for all of them.
const MANY_DEMANDS: usize = 6;

/// How arithmetic has met the restrictions of a node.
#[derive(Default)]
pub(crate) struct Solution {
    /// The demands that it has met, sorted.
    pub(super) met: Vec<FactId>,
    pub(crate) terms: Terms,
}

impl Solver<'_> {
    /// Whether the numbers at a node are large enough for arithmetic. As its label grows, they stay so.
    pub(crate) fn is_arithmetic(&self, node: NodeId) -> bool {
        let (node, rules) = (&self.graph[node], self.rules);
        let is_crowded = |(limit, _): &(AtMost, FactId)| {
            let mut under =
                node.demands.iter().filter(|(demand, _)| rules.is_sub_role(demand.role, limit.role));
            limit.count > 1 && under.nth(limit.count as usize).is_some()
        };
        self.prepared.optimisations.has(Optimisation::Arithmetic)
            && (node.demands.iter().any(|(demand, _)| demand.count > 1) || node.limits.iter().any(is_crowded))
    }

    /// Solves the restrictions of a node, or else tells what has been done or is to be chosen first.
    pub(crate) fn count_by_arithmetic(&mut self, node: NodeId) -> Step<Result<Solution, Counting>> {
        match self.keep_scores(node)? {
            Counting::Nothing => {}
            pending => return Ok(Err(pending)),
        }
        let (mut parts, before) = (self.census(node), self.trail.len());
        for census in &parts {
            for (row, &demand) in census.demands.iter().enumerate() {
                if !census.neighbours().any(|(_, rows)| rows.contains(&row)) {
                    self.add_successors(node, demand, 1, None)?;
                }
            }
        }
        if self.trail.len() > before {
            return Ok(Err(Counting::Done));
        }
        // What is built for a small demand may well serve a larger one.
        parts.sort_by_key(|census| census.demands.iter().map(|(demand, _)| demand.count).max());
        let mut solution = Solution::default();
        for census in &parts {
            match self.solve(node, census)? {
                Ok(copies) => solution.add(self.graph[node].parent, census, &copies),
                Err(pending) => return Ok(Err(pending)),
            }
        }
        solution.met.sort_unstable();
        Ok(Ok(solution))
    }

    fn solve(&mut self, node: NodeId, census: &Census) -> Step<Result<Vec<u64>, Counting>> {
        let (budget, mut bounds) = (&self.prepared.budget, census.bounds());
        if let Some(copies) = census.solve_greedily(&bounds) {
            return Ok(Ok(copies));
        }
        let program = census.program(&bounds);
        let Some(mut weights) = program.refute(budget)? else {
            return match program.solve(budget) {
                Ok(Some(copies)) => Ok(Ok(copies)),
                Ok(None) | Err(Stop::Undecided(_)) => self.count_one_by_one(node, census).map(Err),
                Err(stop) => Err(stop.into()),
            };
        };
        for (row, &demand) in
            census.demands.iter().enumerate().filter(|&(row, it)| weights[row] > 0 && it.0.count > 1)
        {
            match self.grow_brood(node, demand, bounds[row].unwrap_or(0) as u32)? {
                Counting::Nothing => {}
                pending => return Ok(Err(pending)),
            }
        }
        // The fewer restrictions have a weight, the more the new child is told and the shorter its reason.
        for row in 0..bounds.len() {
            let bound = bounds[row].take();
            if weights[row] > 0 {
                match census.program(&bounds).refute(budget)? {
                    Some(fewer) => weights = fewer,
                    None => bounds[row] = bound,
                }
            }
        }
        self.add_scorer(node, census, &weights).map(Err)
    }

    /// How many times each child of a finished node is in the model.
    pub(crate) fn copies(&self, node: NodeId) -> Result<impl Fn(NodeId) -> u64 + use<>, Stop> {
        let mut counts = Vec::new();
        for census in if self.is_arithmetic(node) { self.census(node) } else { Vec::new() } {
            let bounds = census.bounds();
            let copies = match census.solve_greedily(&bounds) {
                None => census.program(&bounds).solve(&self.prepared.budget)?,
                copies => copies,
            };
            counts.extend(census.prototypes.iter().map(|it| it.0).zip(copies.into_iter().flatten()));
        }
        Ok(move |child| counts.iter().find(|it| it.0 == child).map_or(1, |it| it.1))
    }

    /// Only fractions of the prototypes would do, so the `≤`- and `≥`-rules take a step.
    fn count_one_by_one(&mut self, node: NodeId, census: &Census) -> Step<Counting> {
        for &(limit, fact) in &census.limits {
            let counted = self.counted(node, limit);
            if counted.len() > limit.count as usize {
                return self.find_pair(node, limit, fact, &counted);
            }
        }
        for (row, &(demand, fact)) in census.demands.iter().enumerate() {
            if census.neighbours().filter(|(_, rows)| rows.contains(&row)).count() < demand.count as usize {
                self.add_successors(node, (demand, fact), demand.count, None)?;
                return Ok(Counting::Done);
            }
        }
        Err(Stop::Undecided("number restrictions need too many case splits".into()).into())
    }

    /// Adds the neighbour with a positive score, once enough is known of the fixed ones to prove that there is one.
    fn add_scorer(&mut self, node: NodeId, census: &Census, weights: &[u64]) -> Step<Counting> {
        fn weighed<T: Copy>(rows: &[(T, FactId)], weights: &[u64], reason: &mut Reason) -> Vec<(T, i128)> {
            let weighty = rows.iter().zip(weights).filter(|(_, weight)| **weight > 0);
            weighty
                .inspect(|((_, fact), _)| reason.push(*fact))
                .map(|(&(row, _), &weight)| (row, weight.into()))
                .collect()
        }
        let mut reason = Reason::new();
        let demands = weighed(&census.demands, weights, &mut reason);
        let extras: Vec<AtLeast> =
            census.demands.iter().map(|it| it.0).filter(|_| census.demands.len() >= MANY_DEMANDS).collect();
        let weights = Weights {
            extras,
            demands,
            limits: weighed(&census.limits, &weights[census.demands.len()..], &mut reason),
        };
        let (mut scorers, mut losers): (Vec<NodeId>, Vec<NodeId>) = (Vec::new(), Vec::new());
        let (mut most, mut choice) = (0, None);
        for &(other, _) in &census.fixed {
            let Score { now, best, why, open } = self.score(node, other, &weights)?;
            if now == 0 {
                continue;
            }
            choice = choice.or(open.map(|(choice, _)| choice));
            if now < 0 {
                // Two that lose would lose less as one.
                let differences: Result<Vec<_>, _> =
                    losers.iter().map(|&it| self.graph.difference(it, other).ok_or(it)).collect();
                match differences {
                    Ok(differences) if best < 0 => reason.extend(differences.into_iter().flatten()),
                    differences => {
                        choice = choice.or(differences.err().map(|earlier| Choice::Merge(other, earlier)));
                        continue;
                    }
                }
            }
            if now < 0 { &mut losers } else { &mut scorers }.push(other);
            reason.extend(why);
            most += best;
        }
        if let (true, Some(choice)) = (most >= weights.total(), choice) {
            return Ok(Counting::Choice(choice));
        }
        reason.sort_unstable();
        reason.dedup();
        let child = self.create_node(Some(node))?;
        self.add_edge(Origin::Generated, node, ObjectProperty::TOP.role(), child, &reason);
        self.add_weights(node, child, weights, &reason);
        scorers.into_iter().chain(losers).try_for_each(|other| self.keep_apart(child, other, &reason))?;
        Ok(Counting::Done)
    }

    /// Makes a new child differ from a neighbour. If that is `{a}`, the child gets `¬{a}` and not a tag, since the
    /// literal also refutes that case of any enumeration.
    fn keep_apart(&mut self, child: NodeId, other: NodeId, reason: &Reason) -> Step {
        if let Some((nominal, fact)) = self.nominal_of(other) {
            return self.add_as(Origin::Generated, child, !nominal, &[&reason[..], &[fact]].concat());
        }
        let tag = self.graph.pair_tag();
        [child, other].into_iter().try_for_each(|node| self.add_tag(Origin::Generated, node, tag, reason))
    }
}

impl Solution {
    /// Takes in one program, with the numbers of copies that solve it.
    fn add(&mut self, parent: Option<NodeId>, census: &Census, copies: &[u64]) {
        let others =
            census.fixed.iter().filter(|(other, _)| Some(*other) != parent).map(|(_, rows)| (rows, 1));
        let mut totals = SmallVec::<[u64; 8]>::from_elem(0, census.demands.len() + census.limits.len());
        for (rows, count) in
            census.prototypes.iter().map(|(_, rows)| rows).zip(copies.iter().copied()).chain(others)
        {
            rows.iter().for_each(|&row| totals[row] += count);
        }
        for (&(demand, fact), &total) in census.demands.iter().zip(&totals) {
            self.met.push(fact);
            self.terms.needs.extend((total < demand.count.into()).then_some((demand.role, demand.filler)));
        }
        for (&(limit, _), &total) in census.limits.iter().zip(&totals[census.demands.len()..]) {
            self.terms.full.extend((total >= limit.count.into()).then_some(limit));
        }
    }
}

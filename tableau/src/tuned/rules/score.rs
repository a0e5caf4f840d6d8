//! The score of a neighbour under the weights of `arithmetic`, and the rule that keeps it positive.

use sroiq_normalize::AtLeast;

use super::count::Counting;
use crate::tuned::graph::{Choice, FactId, NodeId, Origin, Reason, Weights};
use crate::tuned::{Solver, Step};

#[derive(Default)]
pub(crate) struct Score {
    pub(super) now: i128,
    /// If it came to serve every demand that is not ruled out.
    pub(super) best: i128,
    /// Why it cannot be higher than that.
    pub(super) why: Reason,
    /// A step towards serving the weightiest of those demands, and its weight.
    pub(crate) open: Option<(Choice, i128)>,
}

impl Solver<'_> {
    pub(super) fn score(&mut self, node: NodeId, other: NodeId, weights: &Weights) -> Step<Score> {
        let (mut score, label) = (Score::default(), &self.graph[other].label);
        let edge = |role| {
            self.graph
                .between(node, other)
                .find(|edge| self.rules.is_sub_role(edge.0, role))
                .map(|edge| edge.1)
        };
        for &(demand, weight) in &weights.demands {
            if let (Some(mut facts), Some(edge)) = (self.apart(node, demand.role, other), edge(demand.role)) {
                facts.push(edge);
                return self.clash(&facts);
            }
            let step = self.step_towards(node, demand, other);
            score.best += if step.is_ok() { weight } else { 0 };
            match step {
                Err(facts) => score.why.extend(facts),
                Ok(None) => score.now += weight,
                Ok(Some(step)) if score.open.is_none_or(|(_, other)| other < weight) => {
                    score.open = Some((step, weight))
                }
                Ok(Some(_)) => {}
            }
        }
        for &(limit, weight) in &weights.limits {
            if let (Some(edge), Some(guard)) = (edge(limit.role), label.get(limit.guard)) {
                score.why.extend([edge, guard]);
                (score.now, score.best) = (score.now - weight, score.best - weight);
            }
        }
        Ok(score)
    }

    /// What a neighbour next needs to serve a demand, if anything; or why it cannot.
    fn step_towards(&self, node: NodeId, demand: AtLeast, other: NodeId) -> Result<Option<Choice>, Reason> {
        let label = &self.graph[other].label;
        let denial = label.get(!demand.filler).map(|fact| Reason::from_slice(&[fact]));
        if let Some(facts) = denial.or_else(|| self.apart(node, demand.role, other)) {
            return Err(facts);
        }
        if !label.contains(demand.filler) {
            return Ok(Some(Choice::Member(other, demand.filler)));
        }
        let is_joined =
            self.graph.between(node, other).any(|edge| self.rules.is_sub_role(edge.0, demand.role));
        Ok((!is_joined).then_some(Choice::Edge(node, demand.role, other)))
    }

    /// Each child that was made for its score, or the node that it has become, must have a positive one.
    pub(super) fn keep_scores(&mut self, node: NodeId) -> Step<Counting> {
        let mut outcome = Counting::Nothing;
        for position in 0..self.graph[node].rare().scorers.len() {
            let (child, weights, fact): (_, _, FactId) = self.graph[node].rare().scorers[position].clone();
            let mut reason = Reason::from_slice(&[fact]);
            let scorer = self.graph.survivor(child, &mut reason);
            let Score { now, best, why, open } = self.score(node, scorer, &weights)?;
            reason.extend(why);
            match open {
                _ if now > 0 => {
                    let extras =
                        weights.extras.iter().filter(|_| outcome == Counting::Nothing && scorer == child);
                    let step = extras
                        .filter_map(|&demand| self.step_towards(node, demand, child).ok())
                        .flatten()
                        .next();
                    outcome = step.map_or(outcome, Counting::Choice);
                }
                Some((step, weight)) if best > weight => outcome = Counting::Choice(step),
                Some((step, _)) if best > 0 => {
                    self.take(Origin::Rule, step, &reason)?;
                    self.touch(node);
                    return Ok(Counting::Done);
                }
                _ => return self.clash(&reason),
            }
        }
        Ok(outcome)
    }
}

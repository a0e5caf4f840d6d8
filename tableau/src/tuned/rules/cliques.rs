//! What a limit makes of the nodes under it that have one tag, and so differ in pairs.
//!
//! Nodes that have been merged since take part as they were. So a conclusion does not rest on which was merged with which,
//! and the search is spared trying every order.

use sroiq_normalize::{AtMost, Duty};

use super::count::Counted;
use crate::tuned::graph::{Claim, FactId, NodeId, Origin, Reason, Tag};
use crate::tuned::{Solver, Step};

/// A node that a limit counts, with the facts of its tag, its edge and its guard.
type Tagged = (Tag, NodeId, [FactId; 3]);

fn cliques(tagged: &mut Vec<Tagged>) -> impl Iterator<Item = &[Tagged]> {
    tagged.sort_by_key(|&(tag, node, _)| (tag, node));
    tagged.dedup_by_key(|&mut (tag, node, _)| (tag, node));
    tagged.chunk_by(|a, b| a.0 == b.0)
}

fn reason_for(clique: &[Tagged], limit: FactId) -> Reason {
    clique.iter().flat_map(|it| it.2).chain([limit]).collect()
}

impl Solver<'_> {
    /// A clique that exceeds the limit is a clash, and one that fills it holds all that the limit counts. Tells whether
    /// the graph has changed.
    pub(super) fn clique_rule(
        &mut self,
        node: NodeId,
        limit: AtMost,
        fact: FactId,
        counted: &[Counted],
    ) -> Step<bool> {
        let mut originals: Vec<Tagged> = Vec::new();
        for edge in self.graph[node].edges.iter().filter(|edge| self.rules.is_sub_role(edge.role, limit.role))
        {
            let Some(guard) = self.graph[edge.to].label.get(limit.guard) else { continue };
            let is_moved = |&cause: &FactId| matches!(self.trail[cause].claim, Claim::Merged(..));
            let is_original = |&(_, _, [tag, ..]): &Tagged| {
                !self.trail.reason(tag).first().is_some_and(is_moved) && self.trail[tag].level > 0
            };
            originals.extend(self.tags_of(edge.to, [edge.fact, guard]).filter(is_original));
        }
        let mut present = counted.iter().flat_map(|one| self.tags_of(one.node, one.why)).collect();
        for tagged in [&mut originals, &mut present] {
            if let Some(excess) = cliques(tagged).find_map(|clique| clique.get(..=limit.count as usize)) {
                return self.clash(&reason_for(excess, fact));
            }
        }
        let before = self.trail.len();
        for clique in cliques(&mut originals).filter(|clique| clique.len() == limit.count as usize) {
            self.adopt_roots(clique, fact, counted)?;
        }
        Ok(self.trail.len() > before)
    }

    fn tags_of(&self, node: NodeId, [edge, guard]: [FactId; 2]) -> impl Iterator<Item = Tagged> {
        let tags = self.graph[node].tags.iter().filter(|it| !it.0.is_pair());
        tags.map(move |&(tag, fact)| (tag, node, [fact, edge, guard]))
    }

    /// If the successors that one demand gave a node fill a limit, each root under the limit is one of them.
    fn adopt_roots(&mut self, brood: &[Tagged], limit: FactId, counted: &[Counted]) -> Step {
        let tag = brood[0].2[0];
        let (Origin::Generated, &[cause]) = (self.trail[tag].origin, self.trail.reason(tag)) else {
            return Ok(());
        };
        let Claim::Member(parent, lit) = self.trail[cause].claim else { return Ok(()) };
        let Duty::AtLeast(demand) = self.rules.duty(lit) else { return Ok(()) };
        let mut reason = reason_for(brood, limit);
        let parent = self.graph.survivor(parent, &mut reason);
        for one in counted {
            if self.graph[parent].is_alive() && self.graph[one.node].is_root() {
                let reason = [&reason[..], &one.why].concat();
                self.add_edge(Origin::Rule, parent, demand.role, one.node, &reason);
                self.add(one.node, demand.filler, &reason)?;
            }
        }
        Ok(())
    }
}

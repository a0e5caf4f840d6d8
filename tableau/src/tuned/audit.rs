//! A check of a finished graph against the conditions on a tableau, for tests.
//!
//! The search is incremental: it looks again only at what it was told has changed, and most faults of a
//! reasoner are a message not sent. This looks at every node from scratch, and trusts no queue, flag or list but
//! the labels and the edges. A breach shows here long before it turns an answer.

use std::collections::BTreeSet;

use sroiq_normalize::{AtLeast, AtMost, Duty, Lit};
use sroiq_syntax::{Role, Stop};

use super::Solver;
use super::blocking::Slot;
use super::graph::{NodeId, Reason};

impl Solver<'_> {
    pub(super) fn audit(&self) -> Result<(), Stop> {
        for node in self.nodes().filter(|&node| self.is_needed(node)) {
            let breach = match self.graph[node].parent {
                _ if !self.blocking.is_blocked(node) => self.breach_at(node),
                Some(parent) if self.blocking.is_blocked(parent) => None,
                Some(parent) if self.has_any_blocker(&self.slot_of(parent, node)) => None,
                _ => Some("blocking"),
            };
            if let Some(rule) = breach {
                return Err(Stop::Undecided(format!("the finished graph breaks {rule} at node {}", node.0)));
            }
        }
        Ok(())
    }

    fn nodes(&self) -> impl Iterator<Item = NodeId> {
        (0..self.graph.len() as u32).map(NodeId).filter(|&node| self.graph[node].is_alive())
    }

    fn breach_at(&self, node: NodeId) -> Option<&'static str> {
        let (rules, label) = (self.rules, &self.graph[node].label);
        let has = |lit: &Lit| label.contains(*lit);
        let crosses = |lit: Lit| {
            self.graph.edges(node).all(|edge| {
                rules.domain(edge.role).iter().all(has)
                    && rules.sent(lit, &[edge.role]).all(|sent| self.graph[edge.to].label.contains(sent))
            })
        };
        label.entries().iter().find_map(|&(lit, _)| match rules.duty(lit) {
            _ if has(&!lit) => Some("the clash condition"),
            _ if !rules.implied(lit).iter().all(has) => Some("the ⊓-rule"),
            _ if rules.joins(lit).iter().any(|(partner, both)| has(partner) && !has(both)) => Some("a join"),
            _ if !crosses(lit) => Some("the ∀-rule"),
            Duty::Choose if !rules.cases(lit).iter().any(has) => Some("the ⊔-rule"),
            Duty::Loop(role) if !self.neighbours(node, role, Lit::TOP).contains(&node) => {
                Some("the Self-rule")
            }
            Duty::Be(one) if self.graph.node_of(one, &mut Reason::new()) != Some(node) => Some("the o-rule"),
            Duty::AtMost(limit) if !self.is_kept(node, limit) => Some("the ≤- or NN-rule"),
            Duty::AtLeast(demand) if !self.is_met(node, demand) => Some("the ≥-rule"),
            _ => None,
        })
    }

    fn neighbours(&self, node: NodeId, role: Role, lit: Lit) -> BTreeSet<NodeId> {
        let along = self.graph.edges(node).filter(|edge| self.rules.is_sub_role(edge.role, role));
        along.map(|edge| edge.to).filter(|&to| self.graph[to].label.contains(lit)).collect()
    }

    /// Whether `other` is in the model once as a neighbour of `node`, or else is its child.
    fn is_safe(&self, node: NodeId, other: NodeId) -> bool {
        !self.graph[node].is_root() || self.graph[other].parent.is_none_or(|parent| parent == node)
    }

    fn is_kept(&self, node: NodeId, limit: AtMost) -> bool {
        let counted = self.neighbours(node, limit.role, limit.guard);
        let is_optional =
            |other: &&NodeId| self.is_arithmetic(node) && self.graph[**other].parent == Some(node);
        counted.iter().all(|&other| self.is_safe(node, other))
            && counted.iter().filter(|other| !is_optional(other)).count() <= limit.count as usize
    }

    /// A child counts as enough, since the model may copy it.
    fn is_met(&self, node: NodeId, demand: AtLeast) -> bool {
        let serving = self.neighbours(node, demand.role, demand.filler);
        let inherited = self.inherited(node, &[demand.role]);
        serving.iter().filter(|&&other| self.is_safe(node, other)).count() >= demand.count as usize
            || serving.iter().any(|&other| self.graph[other].parent == Some(node))
            || self.has_any_blocker(&Slot::new(node, None, &[demand.role], &inherited, &[demand.filler]))
    }

    fn has_any_blocker(&self, slot: &Slot) -> bool {
        let ties = self.prepared.saturation.ties();
        let are_intact = |used| ties.iter().all(|tie| tie.bit & used == 0 || self.is_intact(tie));
        [self.saturated_blocker(slot), self.cached_blocker(slot)].into_iter().flatten().any(are_intact)
            || self.nodes().any(|blocker| self.node_fits(slot, blocker))
    }
}

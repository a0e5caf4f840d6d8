//! Questions about the graph that take the rule base to answer.

use sroiq_normalize::{AtLeast, AtMost, Duty, Lit};
use sroiq_syntax::Role;

use super::node::NodeId;
use super::trail::{FactId, Reason};
use crate::tuned::Solver;

/// Up to so many restrictions of a node are simply tried in turn.
pub(crate) const FEW: usize = 16;

impl Solver<'_> {
    /// Calls `each` with the restrictions of a node that a neighbour along `roles` falls under, if it has `lits`.
    pub(crate) fn restrictions_on(
        &self,
        node: NodeId,
        roles: &[Role],
        lits: impl Iterator<Item = Lit>,
        mut each: impl FnMut(Duty, FactId),
    ) {
        for &restriction in lits.flat_map(|lit| self.rules.qualified_by(lit)) {
            if let Some(fact) = self.graph[node].label.get(restriction)
                && let duty @ (Duty::AtLeast(AtLeast { role, .. }) | Duty::AtMost(AtMost { role, .. })) =
                    self.rules.duty(restriction)
                && self.rules.covers(roles, role)
            {
                each(duty, fact);
            }
        }
    }

    /// A nominal in the label of a node.
    pub(crate) fn nominal_of(&self, node: NodeId) -> Option<(Lit, FactId)> {
        let lit = self.rules.nominal(*self.graph[node].rare().nominals.first()?)?;
        Some((lit, self.graph[node].label.get(lit)?))
    }

    /// The oldest fact that says, of these very nodes, that `role` does not lead from one to the other.
    pub(crate) fn gap(&self, from: NodeId, role: Role, to: NodeId) -> Option<FactId> {
        let mut gaps = self.graph[from].rare().gaps.iter();
        gaps.find(|gap| gap.to == to && self.rules.is_sub_role(role, gap.role)).map(|gap| gap.fact)
    }

    /// The facts by which `role` does not lead from one node to another.
    pub(crate) fn apart(&self, from: NodeId, role: Role, to: NodeId) -> Option<Reason> {
        self.graph[from].rare().gaps.iter().find_map(|gap| {
            let mut facts = Reason::from_slice(&[gap.fact]);
            (self.rules.is_sub_role(role, gap.role) && self.graph.survivor(gap.to, &mut facts) == to)
                .then_some(facts)
        })
    }
}

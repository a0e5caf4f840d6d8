//! The key rule: two nodes that have a key's guard, and share a mark of each of its parts, are the same.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use sroiq_normalize::{Duty, Key, Lit, Part};

use crate::tuned::graph::{FactId, NodeId, Origin, Reason};
use crate::tuned::{Solver, Step};

/// The individuals that have had each *mark*: a literal that stands for one value of one part of a key. Backtracking
/// leaves them here, so a label has to confirm that the mark is still there.
pub(super) type Holders = FxHashMap<Lit, SmallVec<[NodeId; 2]>>;

type Marks = SmallVec<[(Lit, FactId); 2]>;

impl Solver<'_> {
    /// A node has gained a guard or a mark.
    pub(super) fn key_rule(&mut self, node: NodeId, lit: Lit) -> Step {
        if !self.graph.is_individual(node) {
            return Ok(());
        }
        let holders = self.progress.holders.entry(lit).or_default();
        if holders.last() != Some(&node) && (holders.len() > 64 || !holders.contains(&node)) {
            holders.push(node);
        }
        for key in self.rules.keys() {
            while let Some((twin, reason)) = self.twin(node, key) {
                self.merge(Origin::Local, node, twin, &reason)?;
            }
        }
        Ok(())
    }

    /// Another node with the same key, and the facts that make it so.
    fn twin(&self, node: NodeId, key: &Key) -> Option<(NodeId, Reason)> {
        let guard = self.graph[node].label.get(key.guard).filter(|_| self.graph[node].is_alive())?;
        let parts: SmallVec<[Marks; 2]> = key.parts.iter().map(|&part| self.marks(node, part)).collect();
        let holders =
            |&(mark, _): &(Lit, FactId)| self.progress.holders.get(&mark).map_or(&[][..], |nodes| nodes);
        let rarest =
            parts.iter().min_by_key(|marks| marks.iter().map(|mark| holders(mark).len()).sum::<usize>())?;
        let mut others =
            rarest.iter().flat_map(holders).filter(|&&other| other != node && self.graph[other].is_alive());
        others.find_map(|&other| {
            let label = &self.graph[other].label;
            let mut reason = Reason::from_slice(&[guard, label.get(key.guard)?]);
            for marks in &parts {
                reason.extend(marks.iter().find_map(|&(mark, fact)| Some([fact, label.get(mark)?]))?);
            }
            Some((other, reason))
        })
    }

    fn marks(&self, node: NodeId, part: Part) -> Marks {
        let entries = self.graph[node].label.entries().iter().copied();
        entries.filter(|&(lit, _)| self.rules.duty(lit) == Duty::Key(Some(part))).collect()
    }
}

//! Names that outlast nodes.
//!
//! A successor stands for a Skolem term: "the `i`th successor that this restriction gives that node". Backtracking
//! removes the node, but a later one can stand for the same term, and what was learned of the first is true of it.
//!
//! Invariant: at most one node has a name at a time, and all nodes that ever have it stand for one term. An individual
//! is named by its number. Another node gets a name only when a clause needs it, or one is waiting for it.

use rustc_hash::FxHashMap;
use sroiq_normalize::Lit;

use crate::tuned::graph::NodeId;
use crate::tuned::search::Solver;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Name(u32);

impl Name {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The restriction that a node was built for, and its place among the successors for that.
pub(crate) type Birth = (Lit, u32);

#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    /// By the name of the parent, the birth, and how often the parent had had the same before.
    successors: FxHashMap<(Name, Birth, u32), Name>,
    /// The node that last had each name, after those of the individuals.
    bearers: Vec<NodeId>,
}

impl Solver<'_> {
    /// The node that has a name now.
    #[inline]
    pub(crate) fn bearer(&self, name: Name) -> Option<NodeId> {
        let Some(index) = name.0.checked_sub(self.first_unnamed.0) else { return Some(NodeId(name.0)) };
        Some(self.names.bearers[index as usize])
            .filter(|&node| self.graph.has(node) && self.graph[node].name == Some(name))
    }

    #[inline]
    pub(crate) fn name_of(&self, node: NodeId) -> Option<Name> {
        if node < self.first_unnamed { Some(Name(node.0)) } else { self.graph[node].name }
    }

    /// Names a node and its ancestors, unless they have names.
    pub(crate) fn name(&mut self, node: NodeId) -> Name {
        if let Some(name) = self.name_of(node) {
            return name;
        }
        let parent = |&node: &NodeId| self.graph[node].birth.map(|(parent, _)| parent);
        let above = std::iter::successors(parent(&node), parent).take_while(|&it| self.name_of(it).is_none());
        above.collect::<Vec<_>>().into_iter().rev().for_each(|ancestor| _ = self.coin_name(ancestor));
        self.coin_name(node)
    }

    /// A node that is no restriction's successor gets a name that no other will ever have.
    fn coin_name(&mut self, node: NodeId) -> Name {
        let name = Name(self.first_unnamed.0 + self.names.bearers.len() as u32);
        let key = self.keys_of(node).find(|key| !self.names.successors.contains_key(key));
        self.names.successors.extend(key.map(|key| (key, name)));
        self.names.bearers.push(node);
        *self.graph[node].name.insert(name)
    }

    /// Gives a new node the name that an earlier one had for the same term, if there is one.
    pub(crate) fn inherit_name(&mut self, node: NodeId) {
        let mut known = self.keys_of(node).map_while(|key| self.names.successors.get(&key).copied());
        if let Some(name) = known.find(|&name| self.bearer(name).is_none()) {
            self.names.bearers[(name.0 - self.first_unnamed.0) as usize] = node;
            self.graph[node].name = Some(name);
        }
    }

    fn keys_of(&self, node: NodeId) -> impl Iterator<Item = (Name, Birth, u32)> + use<> {
        let term = self.graph[node].birth.and_then(|(parent, birth)| Some((self.name_of(parent)?, birth)));
        term.into_iter().flat_map(|(parent, birth)| (0..).map(move |repeat| (parent, birth, repeat)))
    }
}

//! Names that outlast nodes.
//!
//! A successor stands for a Skolem term: "the `i`th successor that this restriction gives that node". Backtracking
//! removes the node, but a later one can stand for the same term, and what was learned of the first is true of it.
//!
//! Invariant: at most one node has a name at a time, and all nodes that ever have it stand for one term. An individual
//! is named by its number. Another node gets a name only when a clause needs it, or one is waiting for it.

use rustc_hash::FxHashMap;
use sroiq_normalize::Lit;

use crate::tuned::Solver;
use crate::tuned::graph::{NodeId, PerNode};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Name(u32);

impl Name {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The restriction that a node was built for, and its place among the successors for that.
pub(crate) type Birth = (Lit, u32);

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Naming {
    /// The node and the restriction that it was built for, if that is all there is to it.
    birth: Option<(NodeId, Birth)>,
    name: Option<Name>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    pub(crate) of: PerNode<Naming>,
    /// By the name of the parent, the birth, and how often the parent had had the same before.
    successors: FxHashMap<(Name, Birth, u32), Name>,
    /// The node that last had each name, after those of the individuals.
    bearers: Vec<NodeId>,
}

impl Solver<'_> {
    /// The node that has a name now.
    #[inline]
    pub(super) fn bearer(&self, name: Name) -> Option<NodeId> {
        let Some(index) = name.0.checked_sub(self.graph.first_unnamed().0) else {
            return Some(NodeId(name.0));
        };
        Some(self.learning.names.bearers[index as usize])
            .filter(|&node| self.graph.has(node) && self.learning.names.of[node].name == Some(name))
    }

    #[inline]
    pub(crate) fn name_of(&self, node: NodeId) -> Option<Name> {
        if self.graph.is_individual(node) { Some(Name(node.0)) } else { self.learning.names.of[node].name }
    }

    /// Names a node and its ancestors, unless they have names.
    pub(super) fn name(&mut self, node: NodeId) -> Name {
        if let Some(name) = self.name_of(node) {
            return name;
        }
        let parent = |&node: &NodeId| self.learning.names.of[node].birth.map(|(parent, _)| parent);
        let above = std::iter::successors(parent(&node), parent).take_while(|&it| self.name_of(it).is_none());
        above.collect::<Vec<_>>().into_iter().rev().for_each(|ancestor| _ = self.coin_name(ancestor));
        self.coin_name(node)
    }

    /// A node that is no restriction's successor gets a name that no other will ever have.
    fn coin_name(&mut self, node: NodeId) -> Name {
        let name = Name(self.graph.first_unnamed().0 + self.learning.names.bearers.len() as u32);
        let key = self.keys_of(node).find(|key| !self.learning.names.successors.contains_key(key));
        self.learning.names.successors.extend(key.map(|key| (key, name)));
        self.learning.names.bearers.push(node);
        *self.learning.names.of[node].name.insert(name)
    }

    /// Notes which term a new node stands for, and gives it the name that an earlier one had for that term.
    pub(crate) fn note_birth(&mut self, node: NodeId, parent: NodeId, birth: Birth) {
        self.learning.names.of[node].birth = Some((parent, birth));
        let mut known = self.keys_of(node).map_while(|key| self.learning.names.successors.get(&key).copied());
        if let Some(name) = known.find(|&name| self.bearer(name).is_none()) {
            self.learning.names.bearers[(name.0 - self.graph.first_unnamed().0) as usize] = node;
            self.learning.names.of[node].name = Some(name);
        }
    }

    fn keys_of(&self, node: NodeId) -> impl Iterator<Item = (Name, Birth, u32)> + use<> {
        let term = self.learning.names.of[node]
            .birth
            .and_then(|(parent, birth)| Some((self.name_of(parent)?, birth)));
        term.into_iter().flat_map(|(parent, birth)| (0..).map(move |repeat| (parent, birth, repeat)))
    }
}

//! Where each node of a graph stands in a document.
//!
//! A blank node that one triple points to is written inside that triple. Any other stands at the top level,
//! soon after its first mention. So does one that would lie deeper than [`DEPTH`], which keeps the recursion
//! of the writers shallow, and that of whoever reads their output.

use std::collections::VecDeque;

use super::graph::{Graph, Node, Term};
use super::words::Kind;

const DEPTH: usize = 24;

pub(super) struct Layout<'a> {
    graph: &'a Graph<'a>,
    roots: std::vec::IntoIter<Node>,
    /// Nodes that were mentioned, and go before the next root.
    waiting: VecDeque<Node>,
    placed: Vec<bool>,
}

impl<'a> Layout<'a> {
    /// The ontology comes first, then the entities by kind and IRI, then all that has no name.
    pub(super) fn new(graph: &'a Graph<'a>) -> Self {
        let is_root = |&node: &Node| {
            let description = &graph[node];
            let is_part = description.iri.is_none() && description.kinds == 0 && description.uses > 0;
            !is_part && !description.triples.is_empty()
        };
        let mut roots: Vec<_> = graph.nodes().filter(is_root).collect();
        roots.sort_by_key(|&node| {
            let description = &graph[node];
            (node.0 > 0, description.iri.is_none(), description.kinds.trailing_zeros(), description.iri)
        });
        let placed = vec![false; graph.nodes().len()];
        Self { graph, roots: roots.into_iter(), waiting: VecDeque::new(), placed }
    }

    /// The next node to describe at the top level.
    pub(super) fn next(&mut self) -> Option<Node> {
        loop {
            let node = self.waiting.pop_front().or_else(|| self.roots.next())?;
            if !std::mem::replace(&mut self.placed[node.0], true) {
                self.waiting.extend(&self.graph[node].reifications);
                return Some(node);
            }
        }
    }

    /// Whether to describe an object where it is mentioned. If not, [`Self::next`] will yield it.
    pub(super) fn nests(&mut self, node: Node, depth: usize) -> bool {
        let nests = self.has_one_owner(node) && depth < DEPTH;
        if !nests {
            self.postpone(node);
        }
        nests
    }

    /// Notes the mention of an object that is not described on the spot.
    pub(super) fn postpone(&mut self, node: Node) {
        if self.graph[node].iri.is_none() && !self.graph[node].triples.is_empty() {
            self.waiting.push_back(node);
        }
    }

    /// The members of the list that starts at `node`, if nothing else points to its cells or describes them.
    pub(super) fn members(
        &self,
        mut node: Node,
        depth: usize,
    ) -> Option<impl Iterator<Item = Term<'a>> + use<'a>> {
        let graph = self.graph;
        let cell = move |node: Node| match *graph[node].triples {
            [(rdf!("first"), member), (rdf!("rest"), Term::Node(rest))] => Some((member, rest)),
            _ => None,
        };
        // The mapping builds all cells of a list alike, and shares none but the first.
        if depth >= DEPTH || !self.has_one_owner(node) {
            return None;
        }
        cell(node)?;
        Some(std::iter::from_fn(move || {
            let (member, rest) = cell(node)?;
            node = rest;
            Some(member)
        }))
    }

    /// Anonymous individuals are left out, since they can form cycles. So is the subject of an annotated
    /// triple, which may be a reification itself and so have its place at the top level.
    fn has_one_owner(&self, node: Node) -> bool {
        let description = &self.graph[node];
        let stands_apart = description.is(Kind::Individual) || !description.reifications.is_empty();
        description.iri.is_none() && description.uses == 1 && !stands_apart
    }
}

//! An RDF graph with its triples grouped by subject, in the order of their arrival.

use std::ops::Index;

use rustc_hash::{FxHashMap, FxHashSet};

use super::words::Kind;

/// An IRI or a blank node.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Node(pub(super) usize);

/// The object of a triple.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Term<'a> {
    Node(Node),
    /// A lexical form and its datatype.
    Typed(&'a str, &'a str),
    /// A text and its language.
    Tagged(&'a str, &'a str),
    /// An `xsd:nonNegativeInteger`.
    Cardinality(u32),
}

impl From<Node> for Term<'_> {
    fn from(node: Node) -> Self {
        Self::Node(node)
    }
}

/// A node, and all that is said about it.
#[derive(Default)]
pub(super) struct Description<'a> {
    /// `None` for a blank node.
    pub(super) iri: Option<&'a str>,
    pub(super) triples: Vec<(&'a str, Term<'a>)>,
    /// How many triples have it as their object.
    pub(super) uses: usize,
    /// The bits of each [`Kind`] that it is used as.
    pub(super) kinds: u8,
    /// The nodes that annotate its triples.
    pub(super) reifications: Vec<Node>,
}

impl Description<'_> {
    pub(super) fn is(&self, kind: Kind) -> bool {
        self.kinds & kind.bit() != 0
    }
}

/// The first node is the ontology.
#[derive(Default)]
pub(super) struct Graph<'a> {
    descriptions: Vec<Description<'a>>,
    by_name: FxHashMap<&'a str, Node>,
}

impl<'a> Graph<'a> {
    pub(super) fn blank(&mut self) -> Node {
        self.descriptions.push(Description::default());
        Node(self.descriptions.len() - 1)
    }

    /// The node of an IRI or of an anonymous individual's label, and whether it is new.
    pub(super) fn named(&mut self, name: &'a str) -> (Node, bool) {
        let next = Node(self.descriptions.len());
        let node = *self.by_name.entry(name).or_insert(next);
        if node == next {
            let iri = (!name.starts_with("_:")).then_some(name);
            let kinds = Kind::built_in(name).map_or(0, Kind::bit);
            self.descriptions.push(Description { iri, kinds, ..Description::default() });
        }
        (node, node == next)
    }

    pub(super) fn add(&mut self, subject: Node, predicate: &'a str, object: Term<'a>) {
        self.descriptions[subject.0].triples.push((predicate, object));
        if let Term::Node(node) = object {
            self.descriptions[node.0].uses += 1;
        }
    }

    pub(super) fn mark(&mut self, node: Node, kind: Kind) {
        self.descriptions[node.0].kinds |= kind.bit();
    }

    pub(super) fn attach(&mut self, subject: Node, reification: Node) {
        self.descriptions[subject.0].reifications.push(reification);
    }

    pub(super) fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + use<> {
        (0..self.descriptions.len()).map(Node)
    }

    pub(super) fn triples(&self) -> impl Iterator<Item = (&'a str, Term<'a>)> {
        self.descriptions.iter().flat_map(|description| description.triples.iter().copied())
    }

    /// A graph of the same names and kinds, without triples.
    pub(super) fn signature(&self) -> Self {
        let bare =
            |old: &Description<'a>| Description { iri: old.iri, kinds: old.kinds, ..Description::default() };
        Self { descriptions: self.descriptions.iter().map(bare).collect(), by_name: self.by_name.clone() }
    }

    /// Declares every entity that is not built in, ahead of all else about it, and drops repeated triples.
    pub(super) fn finish(&mut self) {
        for node in self.nodes() {
            let Some(iri) = self[node].iri else { continue };
            let mut triples = std::mem::take(&mut self.descriptions[node.0].triples);
            for kind in Kind::ALL {
                if self[node].is(kind) && Kind::built_in(iri) != Some(kind) {
                    let (class, _) = self.named(kind.class());
                    self.add(node, rdf!("type"), class.into());
                }
            }
            triples.sort_by_key(|&(predicate, _)| predicate != rdf!("type"));
            let all = &mut self.descriptions[node.0].triples;
            all.append(&mut triples);
            if all.len() > 1 {
                let mut seen = FxHashSet::with_capacity_and_hasher(all.len(), Default::default());
                all.retain(|&triple| seen.insert(triple));
            }
        }
    }
}

impl<'a> Index<Node> for Graph<'a> {
    type Output = Description<'a>;

    fn index(&self, node: Node) -> &Description<'a> {
        &self.descriptions[node.0]
    }
}

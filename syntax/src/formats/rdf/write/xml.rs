//! The spelling of RDF/XML.

use std::io::{Result, Write};

use super::Output;
use super::graph::{Graph, Node, Term};
use super::layout::Layout;
use super::names::{Namespaces, split_element};
use super::words::is_reserved_class;
use crate::Ontology;
use crate::document::xml::escape::escape;
use crate::formats::rdf::Dialect;

struct Xml<'a, 'o> {
    graph: &'a Graph<'a>,
    layout: Layout<'a>,
    namespaces: Namespaces<'a>,
    out: &'a mut Output<'o>,
}

pub(super) fn document(ontology: &Ontology, graph: &Graph<'_>, out: &mut Output<'_>) -> Result<()> {
    let namespaces = Namespaces::new(ontology, graph, Dialect::Xml);
    write!(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF")?;
    for (name, namespace) in namespaces.iter() {
        let colon = if name.is_empty() { "" } else { ":" };
        write!(out, "\n    xmlns{colon}{name}=\"{}\"", escape(namespace))?;
    }
    write!(out, ">")?;
    let mut xml = Xml { graph, layout: Layout::new(graph), namespaces, out };
    while let Some(node) = xml.layout.next() {
        xml.put("\n")?;
        xml.description(node, graph[node].iri.is_some() || graph[node].uses > 0, 1)?;
    }
    xml.put("\n\n</rdf:RDF>\n")
}

impl Xml<'_, '_> {
    fn put(&mut self, text: &str) -> Result<()> {
        self.out.write_all(text.as_bytes())
    }

    fn line(&mut self, depth: usize) -> Result<()> {
        self.put("\n")?;
        (0..depth).try_for_each(|_| self.put("  "))
    }

    /// The start of a tag, whose namespace has a prefix.
    fn tag(&mut self, opening: &str, iri: &str) -> Result<()> {
        let (namespace, local) = split_element(iri);
        match self.namespaces.name(namespace) {
            Some("") | None => write!(self.out, "{opening}{local}"),
            Some(name) => write!(self.out, "{opening}{name}:{local}"),
        }
    }

    fn close(&mut self, iri: &str) -> Result<()> {
        self.tag("</", iri)?;
        self.put(">")
    }

    fn reference(&mut self, attribute: &str, node: Node) -> Result<()> {
        match self.graph[node].iri {
            Some(iri) => write!(self.out, " rdf:{attribute}=\"{}\"", escape(iri)),
            None => write!(self.out, " rdf:nodeID=\"b{}\"", node.0),
        }
    }

    /// A node element. It is named for the node's first type, if that is one of the mapping's.
    fn description(&mut self, node: Node, labelled: bool, depth: usize) -> Result<()> {
        let (graph, mut element) = (self.graph, rdf!("Description"));
        let mut triples = &*graph[node].triples;
        if let [(rdf!("type"), Term::Node(class)), ref rest @ ..] = *triples
            && let Some(class) = graph[class].iri
            && is_reserved_class(class)
            && self.namespaces.name(split_element(class).0).is_some()
        {
            (element, triples) = (class, rest);
        }
        self.line(depth)?;
        self.tag("<", element)?;
        if labelled {
            self.reference("about", node)?;
        }
        if triples.is_empty() {
            return self.put("/>");
        }
        self.put(">")?;
        for &(predicate, object) in triples {
            self.property(predicate, object, depth + 1)?;
        }
        self.line(depth)?;
        self.close(element)
    }

    fn property(&mut self, predicate: &str, object: Term<'_>, depth: usize) -> Result<()> {
        self.line(depth)?;
        self.tag("<", predicate)?;
        match object {
            Term::Node(node) => {
                if let Some(members) = self.collection(node, depth) {
                    self.put(" rdf:parseType=\"Collection\">")?;
                    members.into_iter().try_for_each(|member| self.member(member, depth + 1))?;
                } else if self.layout.nests(node, depth) {
                    self.put(">")?;
                    self.description(node, false, depth + 1)?;
                } else {
                    self.reference("resource", node)?;
                    return self.put("/>");
                }
                self.line(depth)?;
            }
            Term::Typed(text, xsd!("string")) => write!(self.out, ">{}", escape(text))?,
            Term::Typed(text, datatype) => {
                write!(self.out, " rdf:datatype=\"{}\">{}", escape(datatype), escape(text))?;
            }
            Term::Tagged(text, language) => write!(self.out, " xml:lang=\"{language}\">{}", escape(text))?,
            Term::Cardinality(number) => {
                write!(self.out, " rdf:datatype=\"{}\">{number}", xsd!("nonNegativeInteger"))?;
            }
        }
        self.close(predicate)
    }

    /// The short form of a list has no place for literals.
    fn collection(&self, node: Node, depth: usize) -> Option<Vec<Node>> {
        let members = self.layout.members(node, depth)?;
        members.map(|member| if let Term::Node(node) = member { Some(node) } else { None }).collect()
    }

    fn member(&mut self, node: Node, depth: usize) -> Result<()> {
        if self.layout.nests(node, depth) {
            return self.description(node, false, depth);
        }
        self.line(depth)?;
        self.put("<rdf:Description")?;
        self.reference("about", node)?;
        self.put("/>")
    }
}

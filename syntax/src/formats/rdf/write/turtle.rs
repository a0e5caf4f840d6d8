//! The spelling of Turtle, and of N-Triples, which is Turtle without abbreviations.

use std::io::{Result, Write};

use super::Output;
use super::graph::{Graph, Node, Term};
use super::layout::Layout;
use super::names::Namespaces;
use crate::Ontology;
use crate::formats::rdf::Dialect;

struct Turtle<'a, 'o> {
    graph: &'a Graph<'a>,
    layout: Layout<'a>,
    /// `None` in N-Triples.
    namespaces: Option<Namespaces<'a>>,
    out: &'a mut Output<'o>,
}

pub(super) fn document(ontology: &Ontology, graph: &Graph<'_>, out: &mut Output<'_>) -> Result<()> {
    let namespaces = Namespaces::new(ontology, graph, Dialect::Turtle);
    for (name, namespace) in namespaces.iter() {
        writeln!(out, "@prefix {name}: <{namespace}> .")?;
    }
    let mut turtle = Turtle { graph, layout: Layout::new(graph), namespaces: Some(namespaces), out };
    while let Some(node) = turtle.layout.next() {
        turtle.put("\n")?;
        if graph[node].iri.is_none() && graph[node].uses == 0 {
            turtle.put("[]")?;
        } else {
            turtle.term(node.into())?;
        }
        turtle.put(" ")?;
        turtle.description(node, 1)?;
        turtle.put(" .\n")?;
    }
    Ok(())
}

pub(super) fn n_triples(graph: &Graph<'_>, out: &mut Output<'_>) -> Result<()> {
    let mut turtle = Turtle { graph, layout: Layout::new(graph), namespaces: None, out };
    while let Some(node) = turtle.layout.next() {
        for &(predicate, object) in &graph[node].triples {
            turtle.term(node.into())?;
            write!(turtle.out, " <{predicate}> ")?;
            turtle.term(object)?;
            turtle.put(" .\n")?;
            if let Term::Node(object) = object {
                turtle.layout.postpone(object);
            }
        }
    }
    Ok(())
}

impl Turtle<'_, '_> {
    fn put(&mut self, text: &str) -> Result<()> {
        self.out.write_all(text.as_bytes())
    }

    fn line(&mut self, depth: usize) -> Result<()> {
        self.put("\n")?;
        (0..depth).try_for_each(|_| self.put("    "))
    }

    fn description(&mut self, node: Node, depth: usize) -> Result<()> {
        for (position, &(predicate, object)) in self.graph[node].triples.iter().enumerate() {
            if position > 0 {
                self.put(" ;")?;
                self.line(depth)?;
            }
            if predicate == rdf!("type") { self.put("a") } else { self.iri(predicate) }?;
            self.put(" ")?;
            self.object(object, depth)?;
        }
        Ok(())
    }

    fn object(&mut self, object: Term<'_>, depth: usize) -> Result<()> {
        let Term::Node(node) = object else { return self.term(object) };
        if let Some(members) = self.layout.members(node, depth) {
            self.put("(")?;
            for member in members {
                self.line(depth + 1)?;
                self.object(member, depth + 1)?;
            }
            self.line(depth)?;
            self.put(")")
        } else if self.layout.nests(node, depth) {
            self.put("[")?;
            self.line(depth + 1)?;
            self.description(node, depth + 1)?;
            self.line(depth)?;
            self.put("]")
        } else {
            self.term(object)
        }
    }

    fn term(&mut self, term: Term<'_>) -> Result<()> {
        match term {
            Term::Node(node) => match self.graph[node].iri {
                Some(iri) => self.iri(iri),
                None => write!(self.out, "_:b{}", node.0),
            },
            Term::Typed(text, xsd!("string")) => self.string(text),
            Term::Typed(text, datatype) if self.namespaces.is_some() && is_bare(text, datatype) => {
                self.put(text)
            }
            Term::Typed(text, datatype) => {
                self.string(text)?;
                self.put("^^")?;
                self.iri(datatype)
            }
            Term::Tagged(text, language) => {
                self.string(text)?;
                write!(self.out, "@{language}")
            }
            Term::Cardinality(number) => {
                self.term(Term::Typed(&number.to_string(), xsd!("nonNegativeInteger")))
            }
        }
    }

    fn iri(&mut self, iri: &str) -> Result<()> {
        match self.namespaces.as_ref().and_then(|namespaces| namespaces.shorten(iri)) {
            Some((name, local)) => write!(self.out, "{name}:{local}"),
            None => write!(self.out, "<{iri}>"),
        }
    }

    /// A string stays on one line, where no change of line endings can reach it.
    fn string(&mut self, text: &str) -> Result<()> {
        self.put("\"")?;
        let special =
            |c: char| c.is_control() || matches!(c, '"' | '\\' | '\u{feff}' | '\u{fffe}' | '\u{ffff}');
        let mut done = 0;
        for (start, character) in text.char_indices().filter(|&(_, c)| special(c)) {
            self.put(&text[done..start])?;
            done = start + character.len_utf8();
            match character {
                '"' | '\\' | '\n' | '\r' | '\t' => write!(self.out, "{}", character.escape_default())?,
                _ => write!(self.out, "\\u{:04X}", u32::from(character))?,
            }
        }
        self.put(&text[done..])?;
        self.put("\"")
    }
}

/// Whether a literal can do without quotes. Some readers pass a bare number through a machine integer.
fn is_bare(text: &str, datatype: &str) -> bool {
    match datatype {
        xsd!("boolean") => matches!(text, "true" | "false"),
        xsd!("integer") => text.parse::<i32>().is_ok_and(|number| number.to_string() == text),
        _ => false,
    }
}

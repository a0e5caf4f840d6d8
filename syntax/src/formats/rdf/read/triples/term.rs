//! IRIs, blank nodes and literals as numbers, in the order of their first appearance.
//!
//! All three share one table, where the first character tells them apart: `_:label` is a blank node, and
//! `"tag"text` a literal, whose tag is empty, `@` and a language, or a datatype.

use oxrdf::vocab::xsd;
use oxrdf::{LiteralRef, TermRef};

use super::vocabulary;
use crate::model::Interner;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Term(pub(crate) u32);

impl Term {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Iri,
    Blank,
    Literal,
}

pub(crate) struct Terms {
    table: Interner,
    shapes: Vec<Shape>,
    buffer: String,
}

impl Default for Terms {
    /// The terms of the vocabulary, each under the number of its constant.
    fn default() -> Self {
        let mut this = Self { table: Interner::default(), shapes: Vec::new(), buffer: String::new() };
        for (namespace, local) in vocabulary::NAMES {
            this.intern(oxrdf::NamedNodeRef::new_unchecked(&[*namespace, local].concat()).into());
        }
        this
    }
}

impl Terms {
    pub(crate) fn make_room(&mut self, other: &Self, more: usize) {
        self.table.make_room(&other.table, more);
    }

    #[inline]
    pub(crate) fn intern(&mut self, term: TermRef<'_>) -> Term {
        let mut buffer = std::mem::take(&mut self.buffer);
        buffer.clear();
        match term {
            TermRef::NamedNode(_) => {}
            TermRef::BlankNode(node) => buffer.extend(["_:", node.as_str()]),
            TermRef::Literal(literal) => buffer.extend(spell(literal)),
        }
        let term = self.intern_key(if let TermRef::NamedNode(node) = term { node.as_str() } else { &buffer });
        self.buffer = buffer;
        term
    }

    /// Interns the [`Self::text`] of a term.
    #[inline]
    pub(crate) fn intern_key(&mut self, key: &str) -> Term {
        let term = Term(self.table.intern(key));
        if term.index() == self.shapes.len() {
            self.shapes.push(match key.as_bytes() {
                [b'_', b':', ..] => Shape::Blank,
                [b'"', ..] => Shape::Literal,
                _ => Shape::Iri,
            });
        }
        term
    }

    pub(crate) fn len(&self) -> usize {
        self.shapes.len()
    }

    pub(crate) fn iris(&self) -> impl Iterator<Item = (Term, &str)> {
        (0..self.len() as u32).map(Term).filter(|&term| self.is_iri(term)).map(|term| (term, self.text(term)))
    }

    pub(crate) fn is_iri(&self, term: Term) -> bool {
        self.shapes[term.index()] == Shape::Iri
    }

    pub(crate) fn is_blank(&self, term: Term) -> bool {
        self.shapes[term.index()] == Shape::Blank
    }

    /// Whether a blank node was written in place. The parsers label those with 128 random bits.
    pub(crate) fn is_unlabelled(&self, term: Term) -> bool {
        self.is_blank(term) && (28..=34).contains(&self.text(term).len())
    }

    pub(crate) fn is_literal(&self, term: Term) -> bool {
        self.shapes[term.index()] == Shape::Literal
    }

    pub(crate) fn text(&self, term: Term) -> &str {
        self.table.get(term.0)
    }

    /// The tag and the lexical form of a literal.
    pub(crate) fn literal(&self, term: Term) -> Option<(&str, &str)> {
        self.text(term).strip_prefix('"')?.split_once('"')
    }
}

fn spell(literal: LiteralRef<'_>) -> [&str; 4] {
    let (opening, tag) = match literal.language() {
        // `xml:lang=""` takes a language away.
        Some("") => ("\"", ""),
        Some(language) => ("\"@", language),
        None if literal.datatype() == xsd::STRING => ("\"", ""),
        None => ("\"", literal.datatype().as_str()),
    };
    [opening, tag, "\"", literal.value()]
}

//! The spelling of OWL functional syntax: one axiom a line.

use crate::document::prefixes::Prefixes;
use crate::document::quote;
use crate::document::structure::write::{Buffer, Spelling};
use crate::document::words::in_language_tag;
use crate::{Datatype, Header, LiteralParts, Ontology};

pub(crate) struct Brackets<'a> {
    prefixes: Prefixes<'a>,
}

impl<'a> Brackets<'a> {
    pub(crate) fn new(prefixes: Prefixes<'a>) -> Self {
        Self { prefixes }
    }
}

/// Sets the next operand off from the one before it.
fn space(out: &mut Buffer) -> &mut Buffer {
    if matches!(out.text.as_bytes().last(), None | Some(b'(' | b'\n' | b'^')) { out } else { out.put(" ") }
}

fn full_iri(out: &mut Buffer, iri: &str) {
    if memchr::memchr3(b'<', b'>', b'\n', iri.as_bytes()).is_some() {
        out.refuse(format!("the IRI {}", quote(iri)));
    }
    out.put("<").put(iri).put(">");
}

impl Spelling for Brackets<'_> {
    const END: &'static str = ")\n";
    const UNBIND: &'static str = "";

    fn start(&self, out: &mut Buffer, ontology: &Ontology, header: &Header) {
        for (name, namespace) in self.prefixes.iter() {
            full_iri(out.put("Prefix(").put(name).put(":="), namespace);
            out.put(")\n");
        }
        out.put("\nOntology(");
        for iri in [header.iri, header.version].into_iter().map_while(|iri| iri) {
            full_iri(space(out), &ontology[iri]);
        }
        out.put("\n");
    }

    fn open(&self, out: &mut Buffer, tag: &str, cardinality: Option<u32>) {
        space(out).put(tag).put("(");
        if let Some(number) = cardinality {
            out.put(&number.to_string());
        }
    }

    fn close(&self, out: &mut Buffer, _: &str) {
        out.put(")");
    }

    fn entity(&self, out: &mut Buffer, tag: &str, iri: &str, declared: bool) {
        if declared {
            self.open(out, tag, None);
        }
        self.iri(out, iri);
        if declared {
            self.close(out, tag);
        }
    }

    fn iri(&self, out: &mut Buffer, iri: &str) {
        match self.prefixes.shorten(iri) {
            Some((prefix, local)) => _ = space(out).put(prefix).put(":").put(local),
            None => full_iri(space(out), iri),
        }
    }

    fn import(&self, out: &mut Buffer, iri: &str) {
        full_iri(out.put("Import("), iri);
        out.put(")");
    }

    fn literal(&self, out: &mut Buffer, literal: LiteralParts<'_>, datatype: &str) {
        space(out).put("\"");
        let mut rest = literal.lexical;
        while let Some(at) = memchr::memchr2(b'"', b'\\', rest.as_bytes()) {
            out.put(&rest[..at]).put("\\").put(&rest[at..=at]);
            rest = &rest[at + 1..];
        }
        out.put(rest).put("\"");
        if let Some(language) = literal.language {
            if language.is_empty() || !language.chars().all(in_language_tag) {
                out.refuse(format!("the language tag {}", quote(language)));
            }
            out.put("@").put(language);
        } else if literal.datatype != Datatype::STRING {
            self.iri(out.put("^^"), datatype);
        }
    }

    fn facet(&self, out: &mut Buffer, iri: &str, value: impl FnOnce(&mut Buffer)) {
        self.iri(out, iri);
        value(out);
    }

    fn built_in(&self, out: &mut Buffer, iri: &str) {
        self.open(out, "BuiltInAtom", None);
        self.iri(out, iri);
    }

    fn bind(&self, out: &mut Buffer, variables: impl Iterator<Item = String>) {
        out.put("Arguments(");
        variables.for_each(|name| self.variable(out, &name));
        out.put(")");
    }

    fn apply(&self, out: &mut Buffer, operator: &str) {
        self.open(out, operator, None);
    }

    fn variable(&self, out: &mut Buffer, name: &str) {
        space(out).put(name);
    }

    fn constant(&self, out: &mut Buffer, literal: LiteralParts<'_>, datatype: &str) {
        self.literal(out, literal, datatype);
    }
}

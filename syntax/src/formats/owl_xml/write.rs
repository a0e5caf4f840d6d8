//! The spelling of OWL/XML: full IRIs, one axiom a line. A comparison holds content MathML.

use std::borrow::Cow;

use crate::document::quote;
use crate::document::structure::write::{Buffer, Spelling};
use crate::document::xml::escape::{check_text, escape};
use crate::model::vocabulary::{OWL, XSD, split};
use crate::{Datatype, Header, LiteralParts, Ontology};

const MATHML: &str = "http://www.w3.org/1998/Math/MathML";

pub(crate) struct Elements;

#[inline]
fn escaped<'b>(out: &'b mut Buffer, text: &str) -> &'b mut Buffer {
    let spelt = escape(text);
    if matches!(spelt, Cow::Owned(_))
        && let Err(what) = check_text(text)
    {
        out.refuse(what);
    }
    out.put(&spelt)
}

#[inline]
fn attribute<'b>(out: &'b mut Buffer, name: &str, value: &str) -> &'b mut Buffer {
    escaped(out.put(" ").put(name).put("=\""), value).put("\"")
}

fn anonymous(out: &mut Buffer, label: &str) {
    attribute(out.put("<AnonymousIndividual"), "nodeID", label).put("/>");
}

/// The numerator and denominator of a literal of `owl:rational` or of a datatype within it.
fn fraction(lexical: &str, datatype: &str) -> Option<(String, String)> {
    let (numerator, denominator) = match split(datatype) {
        (OWL, "rational") => {
            lexical.split_once('/').map(|(over, under)| (over.to_owned(), under.to_owned()))?
        }
        (XSD, "decimal") => {
            let (whole, part) = lexical.split_once('.').unwrap_or((lexical, ""));
            ([whole, part].concat(), format!("1{}", "0".repeat(part.len())))
        }
        (XSD, "integer" | "long" | "int" | "short" | "byte") => (lexical.to_owned(), "1".to_owned()),
        (XSD, local) if local.ends_with("Integer") || local.starts_with("unsigned") => {
            (lexical.to_owned(), "1".to_owned())
        }
        _ => return None,
    };
    let digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let well_formed =
        digits(numerator.strip_prefix(['+', '-']).unwrap_or(&numerator)) && digits(&denominator);
    well_formed.then_some((numerator, denominator))
}

impl Spelling for Elements {
    const END: &'static str = "</Ontology>\n";
    const UNBIND: &'static str = "</lambda>";

    fn start(&self, out: &mut Buffer, ontology: &Ontology, header: &Header) {
        attribute(out.put("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Ontology"), "xmlns", OWL);
        for (name, iri) in [("ontologyIRI", header.iri), ("versionIRI", header.version)] {
            let Some(iri) = iri else { break };
            attribute(out, name, &ontology[iri]);
        }
        out.put(">\n");
        for (name, namespace) in &header.prefixes {
            attribute(attribute(out.put("<Prefix"), "name", name), "IRI", namespace).put("/>\n");
        }
    }

    #[inline]
    fn open(&self, out: &mut Buffer, tag: &str, cardinality: Option<u32>) {
        if !tag.is_empty() {
            out.put("<").put(tag);
            if let Some(number) = cardinality {
                attribute(out, "cardinality", &number.to_string());
            }
            out.put(">");
        }
    }

    #[inline]
    fn close(&self, out: &mut Buffer, tag: &str) {
        if !tag.is_empty() {
            out.put("</").put(tag).put(">");
        }
    }

    #[inline]
    fn entity(&self, out: &mut Buffer, tag: &str, iri: &str, declared: bool) {
        match iri.strip_prefix("_:") {
            Some(label) if tag == "NamedIndividual" && !declared => anonymous(out, label),
            _ => _ = attribute(out.put("<").put(tag), "IRI", iri).put("/>"),
        }
    }

    fn iri(&self, out: &mut Buffer, iri: &str) {
        match iri.strip_prefix("_:") {
            Some(label) => anonymous(out, label),
            None => _ = escaped(out.put("<IRI>"), iri).put("</IRI>"),
        }
    }

    fn import(&self, out: &mut Buffer, iri: &str) {
        escaped(out.put("<Import>"), iri).put("</Import>");
    }

    fn literal(&self, out: &mut Buffer, literal: LiteralParts<'_>, datatype: &str) {
        let literal = literal.abbreviated();
        out.put("<Literal");
        if let Some(language) = literal.language {
            attribute(out, "xml:lang", language);
        } else if literal.datatype != Datatype::STRING {
            attribute(out, "datatypeIRI", datatype);
        }
        escaped(out.put(">"), literal.lexical).put("</Literal>");
    }

    fn facet(&self, out: &mut Buffer, iri: &str, value: impl FnOnce(&mut Buffer)) {
        value(attribute(out.put("<FacetRestriction"), "facet", iri).put(">"));
        out.put("</FacetRestriction>");
    }

    fn built_in(&self, out: &mut Buffer, iri: &str) {
        attribute(out.put("<BuiltInAtom"), "IRI", iri).put(">");
    }

    fn bind(&self, out: &mut Buffer, variables: impl Iterator<Item = String>) {
        attribute(out.put("<lambda"), "xmlns", MATHML).put(">");
        for name in variables {
            self.variable(out.put("<bvar>"), &name);
            out.put("</bvar>");
        }
    }

    fn apply(&self, out: &mut Buffer, operator: &str) {
        out.put("<apply><").put(operator).put("/>");
    }

    fn variable(&self, out: &mut Buffer, name: &str) {
        out.put("<ci>").put(name).put("</ci>");
    }

    fn constant(&self, out: &mut Buffer, literal: LiteralParts<'_>, datatype: &str) {
        let Some((numerator, denominator)) = fraction(literal.lexical.trim(), datatype) else {
            return out.refuse(format!("a comparison with {}, which is no rational", quote(literal.lexical)));
        };
        out.put("<cn type=\"rational\">").put(&numerator).put("<sep/>").put(&denominator).put("</cn>");
    }
}

//! Names and literals. Each is scanned first and interned second, so a skipped annotation interns nothing.

use std::borrow::Cow;

use super::{Element, Parser};
use crate::document::{Fault, Parsed};
use crate::*;

/// A literal that is not interned.
pub(super) enum Quoted<'a> {
    Plain(Cow<'a, str>),
    Tagged(Cow<'a, str>, Cow<'a, str>),
    Typed(Cow<'a, str>, Cow<'a, str>),
}

pub(super) const INDIVIDUALS: [&str; 3] = ["NamedIndividual", "AnonymousIndividual", "Individual"];

impl<'a> Parser<'a> {
    /// An empty element that names something.
    #[inline]
    pub(super) fn leaf(&mut self, elements: &[&str], what: &str) -> Parsed<Iri> {
        let element = self.cursor.open_one_of(elements, what)?;
        self.guard.poll(element.start)?;
        self.spell(element)?;
        self.cursor.close()?;
        Ok(self.intern())
    }

    /// Puts the name in the attributes of `element` into the buffer.
    #[inline]
    pub(super) fn spell(&mut self, element: Element<'_>) -> Parsed<()> {
        if element.name == "AnonymousIndividual" {
            let label = self.cursor.required(element, &["nodeID"])?;
            self.buffer.clear();
            self.buffer.extend(["_:", label.strip_prefix("_:").unwrap_or(&label)]);
        } else if let Some(short) = self.cursor.attribute(&["abbreviatedIRI"])? {
            self.expand(element, &short)?;
        } else {
            let reference = self.cursor.required(element, &["IRI", "URI"])?;
            self.cursor.resolve(&reference, &mut self.buffer);
        }
        Ok(())
    }

    /// Puts a prefixed name into the buffer. One without a colon has the empty prefix.
    pub(super) fn expand(&mut self, element: Element<'_>, short: &str) -> Parsed<()> {
        let (prefix, local) = short.split_once(':').unwrap_or(("", short));
        let Some(namespace) = self.prefixes.get(prefix) else {
            return Err(Fault::new(element.start, ReadErrorKind::UndeclaredPrefix(prefix.to_owned())));
        };
        self.buffer.clear();
        self.buffer.extend([namespace, local]);
        Ok(())
    }

    /// Interns the name in the buffer.
    #[inline]
    pub(super) fn intern(&mut self) -> Iri {
        self.blank_nodes.intern(self.ontology, &self.buffer)
    }

    pub(super) fn resolved(&mut self, reference: &str) -> Iri {
        self.cursor.resolve(reference, &mut self.buffer);
        self.intern()
    }

    pub(super) fn at_literal(&mut self) -> Parsed<bool> {
        self.cursor.at(&["Literal", "Constant"])
    }

    pub(super) fn quoted(&mut self) -> Parsed<Quoted<'a>> {
        let element = self.cursor.open_one_of(&["Literal", "Constant"], "a literal")?;
        self.guard.poll(element.start)?;
        let language = self.cursor.attribute(&["lang"])?.filter(|tag| !tag.is_empty());
        let datatype = self.cursor.attribute(&["datatypeIRI", "datatypeURI"])?.map(|reference| {
            if super::base::stands_alone(&reference) {
                reference
            } else {
                self.cursor.resolve(&reference, &mut self.buffer).to_owned().into()
            }
        });
        let text = self.cursor.text()?;
        self.cursor.close()?;
        // Here the text of an `rdf:PlainLiteral` does not end in `@` and its tag.
        Ok(match (language, datatype.as_deref().map(vocabulary::split)) {
            (Some(tag), None | Some((vocabulary::RDF, "PlainLiteral" | "langString")))
            | (Some(tag), Some((vocabulary::XSD, "string"))) => Quoted::Tagged(text, tag),
            (None, Some((vocabulary::RDF, "PlainLiteral"))) => Quoted::Plain(text),
            _ => match datatype {
                Some(datatype) => Quoted::Typed(text, datatype),
                None => Quoted::Plain(text),
            },
        })
    }

    pub(super) fn intern_literal(&mut self, quoted: Quoted<'_>) -> Literal {
        match quoted {
            Quoted::Plain(text) => self.ontology.literal(&text, Datatype::STRING),
            Quoted::Tagged(text, language) => self.ontology.tagged_literal(&text, &language),
            Quoted::Typed(text, name) => {
                let datatype = self.ontology.datatype(&name);
                self.ontology.literal(&text, datatype)
            }
        }
    }
}

//! Names and literals. Each is scanned first and interned second, so a skipped annotation interns nothing.

use std::borrow::Cow;

use super::Parser;
use crate::document::{Fault, Parsed};
use crate::*;

/// An IRI in two pieces. A full IRI has an empty namespace.
#[derive(Clone, Copy)]
pub(super) struct Name<'a> {
    namespace: &'a str,
    local: &'a str,
}

impl Name<'_> {
    pub(super) fn is(self, iri: &str) -> bool {
        iri.strip_prefix(self.namespace) == Some(self.local)
    }
}

/// A literal that is not interned.
pub(super) enum Quoted<'a> {
    Plain(Cow<'a, str>),
    Tagged(Cow<'a, str>, &'a str),
    Typed(Cow<'a, str>, Name<'a>),
}

impl<'a> Parser<'a> {
    #[inline]
    pub(super) fn name(&mut self, what: &str) -> Parsed<Name<'a>> {
        let start = self.scanner.offset();
        self.guard.poll(start)?;
        if self.scanner.at(b'<') {
            return Ok(Name { namespace: "", local: self.scanner.full_iri()? });
        }
        let word = self.scanner.word();
        let Some(colon) = word.bytes().position(|byte| byte == b':') else {
            return Err(self.scanner.expected_at(start, what));
        };
        match self.prefixes.get(&word[..colon]) {
            Some(namespace) => Ok(Name { namespace, local: &word[colon + 1..] }),
            None if word.starts_with("_:") => Ok(Name { namespace: "", local: word }),
            None => Err(Fault::new(start, ReadErrorKind::UndeclaredPrefix(word[..colon].to_owned()))),
        }
    }

    #[inline]
    pub(super) fn intern(&mut self, name: Name<'_>) -> Iri {
        if name.namespace.is_empty() {
            return self.blank_nodes.intern(self.ontology, name.local);
        }
        self.buffer.clear();
        self.buffer.push_str(name.namespace);
        self.buffer.push_str(name.local);
        self.blank_nodes.intern(self.ontology, &self.buffer)
    }

    pub(super) fn iri(&mut self, what: &str) -> Parsed<Iri> {
        let name = self.name(what)?;
        Ok(self.intern(name))
    }

    pub(super) fn quoted(&mut self) -> Parsed<Quoted<'a>> {
        if !self.scanner.at(b'"') {
            return Err(self.scanner.expected("a literal in double quotes"));
        }
        let text = self.scanner.string()?;
        if self.scanner.eat(b'^') {
            self.scanner.expect(b'^')?;
            Ok(Quoted::Typed(text, self.name("a datatype")?))
        } else if self.scanner.eat(b'@') {
            let start = self.scanner.offset();
            let tag = self.scanner.word();
            if tag.is_empty()
                || !tag.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte))
            {
                return Err(self.scanner.expected_at(start, "a language tag"));
            }
            Ok(Quoted::Tagged(text, tag))
        } else {
            Ok(Quoted::Plain(text))
        }
    }

    pub(super) fn intern_literal(&mut self, quoted: Quoted<'_>) -> Literal {
        match quoted {
            Quoted::Plain(text) => self.ontology.literal(&text, Datatype::STRING),
            Quoted::Tagged(text, language) => self.ontology.tagged_literal(&text, language),
            Quoted::Typed(text, name) => {
                let iri = self.intern(name);
                let datatype = self.ontology.datatype_at(iri);
                self.ontology.literal(&text, datatype)
            }
        }
    }
}

//! From the token of a name to its IRI.

use super::Parser;
use crate::document::Parsed;
use crate::document::local_names::Sort;
use crate::formats::dl::lexer::{Token, unescape};
use crate::model::vocabulary::datatype_namespace;
use crate::{Class, Datatype, Individual, Iri, ReadErrorKind};

impl Parser<'_> {
    /// The IRI that the next token spells out, a bare name being in the default namespace.
    pub(super) fn expand(&self, what: &str) -> Parsed<String> {
        let mut name = String::new();
        self.expand_into(&mut name, what).map(|()| name)
    }

    #[inline]
    fn expand_into(&self, name: &mut String, what: &str) -> Parsed<()> {
        let (prefix, local) = match self.cursor.peek(0) {
            Token::Iri(raw) => {
                name.push_str(&unescape(raw));
                return Ok(());
            }
            Token::Prefixed(prefix, local) => (prefix, local),
            Token::Word(word) => ("", word),
            Token::Label(_) => {
                return Err(self.cursor.invalid("a document names things by IRI, not by 'label'".to_owned()));
            }
            _ => return Err(self.cursor.expected(what)),
        };
        name.push_str(match self.prefixes.get(prefix) {
            _ if prefix == "_" => "_:",
            Some(namespace) => namespace,
            None => return Err(self.cursor.fault(ReadErrorKind::UndeclaredPrefix(prefix.to_owned()))),
        });
        name.push_str(local);
        Ok(())
    }

    /// Takes a name, and leaves its IRI in the buffer.
    #[inline]
    pub(super) fn spell(&mut self, what: &str) -> Parsed<()> {
        let mut name = std::mem::take(&mut self.buffer);
        name.clear();
        self.expand_into(&mut name, what)?;
        self.cursor.skip(1);
        self.buffer = name;
        Ok(())
    }

    /// Takes a name as it is spelt, without a look at the ontology.
    pub(super) fn iri(&mut self, what: &str) -> Parsed<Iri> {
        self.spell(what)?;
        Ok(self.blank_nodes.intern(self.ontology, &self.buffer))
    }

    /// Takes the name of an entity.
    pub(super) fn name(&mut self, sort: Sort, what: &str) -> Parsed<Iri> {
        if self.vocabulary.is_some() && self.cursor.is_name(0) { self.ask(sort) } else { self.iri(what) }
    }

    /// Whether the ontology already has what the token `ahead` names.
    pub(super) fn knows(&mut self, ahead: usize, sort: Sort) -> bool {
        self.cursor.skip(ahead);
        let known = match self.meanings(sort) {
            Some(meanings) => !meanings.is_empty(),
            None => self.cursor.is_name(0) && self.expand("a name").is_ok_and(|name| self.has(&name, sort)),
        };
        self.cursor.position -= ahead;
        known
    }

    pub(super) fn knows_data_role(&mut self, ahead: usize) -> bool {
        self.cursor.skip(ahead);
        let spelt = || self.expand("a name").ok().and_then(|name| self.ontology.find_iri(&name));
        let meanings = self.meanings(Sort::Property).filter(|meanings| !meanings.is_empty());
        let known = self.cursor.is_name(0)
            && !self.cursor.is_word(0, "U")
            && (meanings.unwrap_or_else(|| Vec::from_iter(spelt())).into_iter())
                .any(|iri| self.ontology.find_data_property(iri).is_some());
        self.cursor.position -= ahead;
        known
    }

    fn has(&self, name: &str, sort: Sort) -> bool {
        self.ontology.find_iri(name).is_some_and(|iri| sort.holds(self.ontology, iri))
    }

    pub(super) fn class(&mut self) -> Parsed<Class> {
        if self.cursor.eat('⊤') || self.cursor.eat_word("top") {
            Ok(Class::THING)
        } else if self.cursor.eat('⊥') || self.cursor.eat_word("bottom") {
            Ok(Class::NOTHING)
        } else {
            let iri = self.name(Sort::Class, "a concept")?;
            Ok(self.ontology.class_at(iri))
        }
    }

    pub(super) fn individual(&mut self) -> Parsed<Individual> {
        let iri = self.name(Sort::Individual, "an individual")?;
        Ok(self.ontology.individual_at(iri))
    }

    /// A datatype in use. A bare name is a declared datatype, or else a standard one.
    pub(super) fn datatype(&mut self) -> Parsed<Datatype> {
        if let Token::Word(word) = self.cursor.peek(0)
            && !self.knows(0, Sort::Datatype)
        {
            if let Some(namespace) = datatype_namespace(word) {
                self.cursor.skip(1);
                return Ok(self.ontology.datatype(&[namespace, word].concat()));
            } else if self.knows(0, Sort::Predicate) {
                let reason = format!("`{word}` is a predicate, so its roles go in brackets: `∃(t).{word}`");
                return Err(self.cursor.invalid(reason));
            } else if self.vocabulary.is_none() {
                let reason = format!("`{word}` is neither a standard datatype nor declared with `datatype`");
                return Err(self.cursor.invalid(reason));
            }
        }
        self.datatype_name()
    }

    pub(super) fn datatype_name(&mut self) -> Parsed<Datatype> {
        let iri = self.name(Sort::Datatype, "a datatype")?;
        Ok(self.ontology.datatype_at(iri))
    }
}

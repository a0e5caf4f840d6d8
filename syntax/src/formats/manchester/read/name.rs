//! From words to keywords and entities.
//!
//! No bracket closes a document, so one that is cut between two frames still parses. What gives it away
//! is that it uses names whose frames are missing.

use super::Parser;
use super::keyword::{CONNECTIVES, Kind, RESTRICTIONS};
use super::scanner::{Name, Scanner, Token};
use crate::document::{Fault, Locator, Parsed};
use crate::model::vocabulary::{PREDECLARED, split};
use crate::*;

macro_rules! entities {
    ($($method:ident $kind:ident $at:ident;)*) => {$(
        pub(super) fn $method(&mut self) -> Parsed<$kind> {
            let name = self.name(Kind::$kind.noun())?;
            let iri = self.entity(name, Kind::$kind)?;
            Ok(self.ontology.$at(iri))
        }
    )*};
}

impl<'a> Parser<'a, '_> {
    /// Whether `scanner` has this keyword in view. As in the OWL API its case does not matter, except
    /// where that would hide a declared name.
    pub(super) fn sees(&self, scanner: &Scanner<'a>, keyword: &str) -> bool {
        matches!(scanner.token(), Token::Word(word)
            if word == keyword || word.eq_ignore_ascii_case(keyword) && !self.survey.spells(word))
    }

    pub(super) fn at(&self, keyword: &str) -> bool {
        self.sees(&self.scanner, keyword)
    }

    pub(super) fn eat(&mut self, keyword: &str) -> bool {
        let found = self.at(keyword);
        if found {
            self.scanner.advance();
        }
        found
    }

    /// Takes a name. A keyword or a number is one only if it has a frame.
    pub(super) fn name(&mut self, what: &str) -> Parsed<Name<'a>> {
        self.guard.poll(self.scanner.offset())?;
        if let Token::Word(word) = self.scanner.token()
            && (RESTRICTIONS.contains(&word)
                || CONNECTIVES.contains(&word)
                || super::literal::bare(word).is_some())
            && !self.survey.spells(word)
        {
            return Err(self.scanner.expected(what));
        }
        self.scanner.word(what)
    }

    pub(super) fn intern(&mut self, name: Name<'a>, kind: Option<Kind>) -> Parsed<Iri> {
        Ok(self.blank_nodes.intern(self.ontology, &self.survey.iri(name, kind)?))
    }

    pub(super) fn iri(&mut self, what: &str) -> Parsed<Iri> {
        let name = self.name(what)?;
        self.intern(name, None)
    }

    /// Adds the entity of this name and kind to the ontology.
    pub(super) fn entity(&mut self, name: Name<'a>, kind: Kind) -> Parsed<Iri> {
        if let Some(rival) = kind.rival()
            && self.survey.is(name, [kind, rival]) == [false, true]
        {
            let found = format!("`{}`, which is {}", name.spelling, rival.noun());
            return Err(Fault::new(
                name.offset,
                ReadErrorKind::Syntax { expected: kind.noun().into(), found },
            ));
        }
        let iri = self.intern(name, Some(kind))?;
        if !kind.has(self.ontology, iri) {
            self.introduced.push((kind.entity(self.ontology, iri), name));
        }
        Ok(iri)
    }

    entities! {
        object_property ObjectProperty object_property_at;
        data_property DataProperty data_property_at;
        annotation_property AnnotationProperty annotation_property_at;
        individual Individual individual_at;
        datatype Datatype datatype_at;
    }

    /// The warning about names that have no frame here and were not in the ontology before.
    pub(super) fn undeclared(&self) -> Parsed<Option<Warning>> {
        let needs_frame = |entity: Entity| {
            let iri = &self.ontology[self.ontology.entity_iri(entity)];
            // Annotations are kept or skipped by the command, and its warnings should not depend on that.
            !matches!(entity, Entity::AnnotationProperty(_))
                && !iri.starts_with("_:")
                && !PREDECLARED.iter().any(|&(_, namespace)| namespace == split(iri).0)
        };
        let missing =
            |(entity, _): &&(Entity, Name<'_>)| !self.declared.contains(entity) && needs_frame(*entity);
        let missing: Vec<_> = self.introduced.iter().filter(missing).collect();
        let (Some((_, first)), Some((_, last))) = (missing.first(), missing.last()) else { return Ok(None) };

        let text = self.scanner.source();
        if last.offset + last.spelling.len() == text.len() && self.survey.continues(last.spelling) {
            let reason = format!("the input ends within a name: `{}` has no frame", last.spelling);
            return Err(Fault::new(last.offset, ReadErrorKind::Invalid(reason)));
        }
        let file = self.ontology.file_name(self.file);
        let others = match missing.len() - 1 {
            0 => "has".to_owned(),
            1 => "and 1 other name have".to_owned(),
            count => format!("and {count} other names have"),
        };
        let message = format!(
            "{file}:{}: `{}` {others} no frame, so kinds were told from use; if the file is cut short \
             or a name is misspelt, answers can miss consequences",
            Locator::new(text).advance(first.offset).0,
            first.spelling,
        );
        let mut locator = Locator::new(text);
        let details = missing.iter().map(|(entity, name)| {
            let (line, _) = locator.advance(name.offset);
            format!("{file}:{line}: `{}` is read as {}", name.spelling, Kind::of(*entity).noun())
        });
        Ok(Some(Warning::new(WarningKind::Repaired, &message).with_details(details)))
    }
}

//! Objects or data? What a name is when no frame says.
//!
//! A name is on the side of objects unless something shows that it is on the side of data: a literal, a
//! facet, or a name already known to be there. So a guess never passes for evidence, and what is known only
//! grows. The evidence may stand anywhere, so the document is rehearsed until nothing more is learnt.

use super::Parser;
use super::keyword::{Kind, RESTRICTIONS};
use super::scanner::{Name, Scanner, Token};
use crate::Ontology;
use crate::document::{Fault, Parsed};

const PROPERTIES: [Kind; 2] = [Kind::ObjectProperty, Kind::DataProperty];

impl<'a> Parser<'a, '_> {
    /// Whether `property` is a data property. `here` tells what this use of it shows.
    pub(super) fn is_data(&mut self, property: Name<'a>, here: impl FnOnce(&Self) -> bool) -> Parsed<bool> {
        let mut known = self.survey.is(property, PROPERTIES);
        if known == [false, false] && !self.survey.rehearsed {
            self.rehearse()?;
            known = self.survey.is(property, PROPERTIES);
        }
        Ok(if known[0] == known[1] { here(self) } else { known[1] })
    }

    fn rehearse(&mut self) -> Parsed<()> {
        self.survey.rehearsed = true;
        let mut news = true;
        while std::mem::take(&mut news) {
            let stopped = |stop| Fault::new(0, crate::ReadErrorKind::Stopped(stop));
            self.settings.budget.check().map_err(stopped)?;
            let mut stage = Ontology::new();
            // A fault teaches nothing, and the real pass will come to it.
            _ = Parser::new(self.settings, &mut stage, self.survey, self.file, self.scanner.source())
                .document();
            for property in stage.data_properties() {
                news |= self.survey.learn(&stage[stage.data_property_iri(property)], Kind::DataProperty);
            }
            for datatype in stage.datatypes() {
                news |= self.survey.learn(&stage[stage.datatype_iri(datatype)], Kind::Datatype);
            }
        }
        Ok(())
    }

    /// Whether `name` is a class of this document, or of the ontology so far.
    pub(super) fn is_class(&self, name: Name<'a>) -> Parsed<bool> {
        let iri = self.ontology.find_iri(&self.survey.iri(name, Some(Kind::Class))?);
        Ok(iri.is_some_and(|iri| Kind::Class.has(self.ontology, iri))
            || self.survey.is(name, [Kind::Class])[0])
    }

    /// Whether the list of properties in view is one of data properties.
    pub(super) fn lists_data(&mut self) -> Parsed<bool> {
        let Some(first) = self.scanner.name().filter(|_| !self.at("inverse")) else { return Ok(false) };
        self.is_data(first, |this| {
            let mut scanner = this.scanner.ahead();
            while scanner.eat(",")
                && let Some(name) = scanner.name()
            {
                if this.survey.is(name, PROPERTIES) == [false, true] {
                    return true;
                }
                scanner.advance();
            }
            false
        })
    }

    /// Whether the operand that `scanner` has in view shows itself to be a data range.
    /// The look ends at the first restriction, so nested ones do not make it quadratic.
    pub(super) fn is_range(&self, mut scanner: Scanner<'a>) -> bool {
        let mut depth = 0_usize;
        loop {
            let next = scanner.ahead();
            match (scanner.token(), scanner.name()) {
                (Token::Sign("{"), _) => return self.is_literal(&next),
                (Token::Sign("("), _) => depth += 1,
                (Token::Sign(")"), _) if depth > 1 => depth -= 1,
                _ if self.sees(&scanner, "not") => {}
                _ if depth > 0 && (self.sees(&scanner, "and") || self.sees(&scanner, "or")) => {}
                _ if self.restricts(&next) => return false,
                (_, Some(_)) if next.at("[") => return true,
                (_, Some(name)) => match self.survey.is(name, [Kind::Class, Kind::Datatype]) {
                    [class, datatype] if class != datatype => return datatype,
                    _ if depth == 0 => return false,
                    _ => {}
                },
                _ => return false,
            }
            scanner = next;
        }
    }

    /// Whether `scanner` has in view a word such as `some`, which makes the name before it a property.
    pub(super) fn restricts(&self, scanner: &Scanner<'a>) -> bool {
        RESTRICTIONS.iter().any(|keyword| self.sees(scanner, keyword))
    }
}

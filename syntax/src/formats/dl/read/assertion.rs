//! Statements about individuals.

use super::Parser;
use super::role::Property;
use crate::document::Parsed;
use crate::formats::dl::lexer::Token;
use crate::{Axiom, Concept, ConceptKind, Individual};

impl Parser<'_> {
    /// `A(a)`, `r(a, b)`, `¬r(a, b)`, `a = b` or `a ≠ b`, if that is what comes. Keywords are names here.
    pub(super) fn simple_assertion(&mut self) -> Parsed<Option<Axiom>> {
        let cursor = &self.cursor;
        let pair_follows = |ahead| {
            cursor
                .role_shape(ahead)
                .is_ok_and(|shape| cursor.is(shape.end, '(') && cursor.is(shape.end + 2, ','))
        };
        let negation = cursor.is(0, '¬') || cursor.is_word(0, "not");
        let one_argument = cursor.is(1, '(') && cursor.is(3, ')') && cursor.ends(4);
        // `some (t, u).p`
        let quantifies = matches!(cursor.peek(0), Token::Word("some" | "all")) && cursor.contains('.');
        Ok(Some(if cursor.is_name(0) && one_argument {
            self.doubt_keyword();
            let class = self.class()?;
            let concept = self.ontology.concept(ConceptKind::Class(class));
            self.class_assertion(concept)?
        } else if pair_follows(0) && !quantifies {
            self.doubt_keyword();
            self.role_assertion(true)?
        } else if negation && pair_follows(1) && !matches!(cursor.peek(1), Token::Word("some" | "all")) {
            self.cursor.skip(1);
            self.role_assertion(false)?
        } else if cursor.is_name(0) && cursor.is(1, '=') && !cursor.is_number(2) {
            Axiom::SameIndividual(self.separated(|cursor| cursor.eat('='), Self::individual)?)
        } else if cursor.is_name(0) && cursor.is(1, '≠') {
            let first = self.individual()?;
            self.cursor.skip(1);
            Axiom::DifferentIndividuals([first, self.individual()?].into())
        } else {
            return Ok(None);
        }))
    }

    fn doubt_keyword(&mut self) {
        if let Token::Word(word) = self.cursor.peek(0)
            && word.starts_with(char::is_lowercase)
            && (word == "disjoint" || super::statement::characteristic(word).is_some())
        {
            self.doubts.push(format!(
                "`{word}(…)` is an assertion about individuals; the keyword takes no brackets"
            ));
        }
    }

    /// The `(a)` after a concept.
    pub(super) fn class_assertion(&mut self, concept: Concept) -> Parsed<Axiom> {
        self.cursor.expect('(')?;
        let individual = self.individual()?;
        self.cursor.expect(')')?;
        Ok(Axiom::ClassAssertion(concept, individual))
    }

    fn role_assertion(&mut self, holds: bool) -> Parsed<Axiom> {
        let end = self.shape()?.end;
        let property = self.property_before(self.cursor.is_literal(end + 3))?;
        self.cursor.expect('(')?;
        let subject = self.individual()?;
        self.cursor.expect(',')?;
        let axiom = self.fact(holds, property, subject)?;
        self.cursor.expect(')')?;
        Ok(axiom)
    }

    /// The object of an assertion whose other parts are known.
    pub(super) fn fact(&mut self, holds: bool, property: Property, subject: Individual) -> Parsed<Axiom> {
        Ok(match (property, holds) {
            (Property::Object(role), true) => Axiom::RoleAssertion(role, subject, self.object()?),
            (Property::Object(role), false) => Axiom::NegativeRoleAssertion(role, subject, self.object()?),
            (Property::Data(data), true) => Axiom::DataAssertion(data, subject, self.literal()?),
            (Property::Data(data), false) => Axiom::NegativeDataAssertion(data, subject, self.literal()?),
        })
    }

    /// The individual that a role leads to.
    pub(super) fn object(&mut self) -> Parsed<Individual> {
        if self.cursor.is_literal(0) || matches!(self.cursor.peek(0), Token::Word("true" | "false")) {
            return Err(self
                .cursor
                .invalid("a literal needs a role that is declared with `data`".to_owned()));
        }
        self.individual()
    }
}

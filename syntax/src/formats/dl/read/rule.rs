//! SWRL rules: `rule Person(?x), age(?x, ?n), ?n in integer[>= 18] → Adult(?x)`.

use super::Parser;
use super::role::Property;
use crate::document::Parsed;
use crate::formats::dl::lexer::Token;
use crate::model::vocabulary::VARIABLES;
use crate::{Axiom, Iri, Rule, RuleAtom, RuleTerm};

impl Parser<'_> {
    /// What follows the keyword `rule`.
    pub(super) fn rule(&mut self) -> Parsed<Axiom> {
        let body = if self.cursor.is(0, '→') { Box::default() } else { self.commas(Self::atom)? };
        if !self.cursor.eat('→') {
            return Err(self.cursor.expected("`,` or `→` (`->`)"));
        }
        let head = if self.cursor.peek(0) == Token::End { Box::default() } else { self.commas(Self::atom)? };
        Ok(Axiom::Rule(Box::new(Rule { body, head })))
    }

    pub(super) fn atom(&mut self) -> Parsed<RuleAtom> {
        let cursor = &self.cursor;
        let width = if cursor.is(0, '?') { 2 } else { cursor.literal_width(0) };
        if cursor.peek(0) == Token::Word("builtin") && cursor.is_name(1) {
            self.cursor.skip(1);
            let name = self.iri("a built-in")?;
            let arguments = self.arguments(|this| {
                if this.cursor.is(0, ')') { Ok(Box::default()) } else { this.commas(Self::any_term) }
            })?;
            Ok(RuleAtom::BuiltIn(name, arguments))
        } else if cursor.peek(width) == Token::Word("in") && self.at_value() {
            let value = self.value_term()?;
            self.cursor.skip(1);
            Ok(RuleAtom::Range(self.range()?, value))
        } else if cursor.is(0, '?') || cursor.is_name(0) && (cursor.is(1, '=') || cursor.is(1, '≠')) {
            let first = self.individual_term()?;
            if self.cursor.eat('≠') {
                Ok(RuleAtom::Different(first, self.individual_term()?))
            } else if self.cursor.eat('=') {
                Ok(RuleAtom::Same(first, self.individual_term()?))
            } else {
                Err(self.cursor.expected("`=`, `≠` or `in`"))
            }
        } else if self.at_pair() {
            let property = self.property()?;
            self.arguments(|this| this.pair(property))
        } else {
            Ok(RuleAtom::Class(self.unary()?, self.arguments(Self::individual_term)?))
        }
    }

    /// Whether a role and two arguments follow. In `some (t, u).p(?x)` they only seem to.
    fn at_pair(&self) -> bool {
        let cursor = &self.cursor;
        let comma = |open: usize| cursor.is(open + 2 + usize::from(cursor.is(open + 1, '?')), ',');
        !matches!(cursor.peek(0), Token::Word("some" | "all"))
            && cursor.role_shape(0).is_ok_and(|shape| cursor.is(shape.end, '(') && comma(shape.end))
    }

    fn pair(&mut self, property: Property) -> Parsed<RuleAtom> {
        let subject = self.individual_term()?;
        self.cursor.expect(',')?;
        Ok(match property {
            Property::Object(role) => RuleAtom::Role(role, subject, self.individual_term()?),
            Property::Data(data) => RuleAtom::Data(data, subject, self.value_term()?),
        })
    }

    pub(super) fn arguments<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.cursor.expect('(')?;
        let arguments = inside(self)?;
        self.cursor.expect(')')?;
        Ok(arguments)
    }

    fn at_value(&self) -> bool {
        self.cursor.is_literal(0)
            || matches!(self.cursor.peek(0), Token::Symbol('?') | Token::Word("true" | "false"))
    }

    fn any_term(&mut self) -> Parsed<RuleTerm> {
        if self.at_value() { self.value_term() } else { self.individual_term() }
    }

    fn individual_term(&mut self) -> Parsed<RuleTerm> {
        if self.cursor.eat('?') {
            self.variable().map(RuleTerm::Variable)
        } else {
            self.object().map(RuleTerm::Individual)
        }
    }

    pub(super) fn value_term(&mut self) -> Parsed<RuleTerm> {
        if self.cursor.eat('?') {
            self.variable().map(RuleTerm::Variable)
        } else {
            self.literal().map(RuleTerm::Literal)
        }
    }

    /// What follows `?`.
    pub(super) fn variable(&mut self) -> Parsed<Iri> {
        let Token::Word(word) = self.cursor.peek(0) else { return self.iri("the name of a variable") };
        self.cursor.skip(1);
        Ok(self.ontology.iri(&[VARIABLES, word].concat()))
    }
}

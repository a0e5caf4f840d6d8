//! Data ranges and literals.

use super::Parser;
use super::cursor::Cursor;
use crate::document::Parsed;
use crate::formats::dl::lexer::{Token, unescape};
use crate::model::vocabulary::{FACETS, XSD, is_floating};
use crate::{DataRange, DataRangeKind, Datatype, Iri, Literal};

impl Parser<'_> {
    pub(super) fn range(&mut self) -> Parsed<DataRange> {
        let parts = self.separated(Cursor::eat_or, Self::range_conjunction)?;
        Ok(if let [only] = *parts { only } else { self.ontology.data_range(DataRangeKind::Or(parts)) })
    }

    fn range_conjunction(&mut self) -> Parsed<DataRange> {
        let parts = self.separated(Cursor::eat_and, Self::unary_range)?;
        Ok(if let [only] = *parts { only } else { self.ontology.data_range(DataRangeKind::And(parts)) })
    }

    pub(super) fn unary_range(&mut self) -> Parsed<DataRange> {
        let kind = if self.cursor.eat_not() {
            DataRangeKind::Not(self.nested(Self::unary_range)?)
        } else if self.cursor.eat('(') {
            let range = self.nested(Self::range)?;
            self.cursor.expect(')')?;
            return Ok(range);
        } else if self.cursor.eat('{') {
            let members = self.commas(Self::literal)?;
            self.cursor.expect('}')?;
            DataRangeKind::OneOf(members)
        } else if self.cursor.eat('⊤') || self.cursor.eat_word("top") {
            return Ok(DataRange::TOP);
        } else if self.cursor.eat('⊥') || self.cursor.eat_word("bottom") {
            DataRangeKind::Not(DataRange::TOP)
        } else {
            let datatype = self.datatype()?;
            if self.cursor.eat('[') {
                let facets = self.commas(|this| this.facet(datatype))?;
                self.cursor.expect(']')?;
                DataRangeKind::Restriction(datatype, facets)
            } else {
                DataRangeKind::Datatype(datatype)
            }
        };
        Ok(self.ontology.data_range(kind))
    }

    fn facet(&mut self, datatype: Datatype) -> Parsed<(Iri, Literal)> {
        const WHAT: &str = "a facet: `<`, `<=`, `>`, `>=`, `length`, `minLength`, `maxLength` or `pattern`";
        let spelling = match self.cursor.peek(0) {
            Token::Symbol('≤') => "<=",
            Token::Symbol('≥') => ">=",
            _ => self.cursor.spelling(0),
        };
        let facet = match FACETS.iter().find(|&&(short, _, local)| spelling == short || spelling == local) {
            Some(&(_, namespace, local)) => {
                self.cursor.skip(1);
                self.ontology.iri(&[namespace, local].concat())
            }
            None if matches!(self.cursor.peek(0), Token::Word(_)) => return Err(self.cursor.expected(WHAT)),
            None => self.iri(WHAT)?,
        };
        // No decimal is a float, so `float[>= 0]` has to mean the float zero.
        if let Token::Number(lexical, _) = self.cursor.peek(0)
            && is_floating(&self.ontology[self.ontology.datatype_iri(datatype)])
        {
            self.cursor.skip(1);
            return Ok((facet, self.ontology.literal(lexical, datatype)));
        }
        Ok((facet, self.literal()?))
    }

    pub(super) fn literal(&mut self) -> Parsed<Literal> {
        let (lexical, local) = match self.cursor.peek(0) {
            Token::Number(lexical, local) => (lexical, local),
            Token::Word(lexical @ ("true" | "false")) => (lexical, "boolean"),
            Token::String(raw) => return self.string(&unescape(raw)),
            _ => return Err(self.cursor.expected("a literal")),
        };
        self.cursor.skip(1);
        self.buffer.clear();
        self.buffer.extend([XSD, local]);
        let datatype = self.ontology.datatype(&self.buffer);
        Ok(self.ontology.literal(lexical, datatype))
    }

    fn string(&mut self, text: &str) -> Parsed<Literal> {
        self.cursor.skip(1);
        if let Token::Language(language) = self.cursor.peek(0) {
            self.cursor.skip(1);
            return Ok(self.ontology.tagged_literal(text, language));
        }
        let datatype = if self.cursor.eat('^') { self.datatype()? } else { Datatype::STRING };
        Ok(self.ontology.literal(text, datatype))
    }
}

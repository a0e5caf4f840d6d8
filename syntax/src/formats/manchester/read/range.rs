//! Data ranges.

use super::Parser;
use super::literal::Scanned;
use super::scanner::Token;
use crate::document::Parsed;
use crate::model::vocabulary::{FACETS, is_floating};
use crate::{DataRange, DataRangeKind as D, Datatype, Iri, Literal};

impl Parser<'_, '_> {
    pub(super) fn range(&mut self) -> Parsed<DataRange> {
        self.data_union(|_| true)
    }

    /// The range of a restriction. In the W3C grammar it ends at `and` or `or`, and in the OWL API it goes
    /// on. Here it goes on if a data range follows, which serves the files of both.
    pub(super) fn data_filler(&mut self) -> Parsed<DataRange> {
        self.data_union(|this| this.is_range(this.scanner.ahead()))
    }

    fn data_union(&mut self, goes_on: fn(&Self) -> bool) -> Parsed<DataRange> {
        let intersection = |this: &mut Self| this.data_operands("and", goes_on, Self::data_primary, D::And);
        self.data_operands("or", goes_on, intersection, D::Or)
    }

    fn data_operands(
        &mut self,
        keyword: &str,
        goes_on: fn(&Self) -> bool,
        operand: impl Fn(&mut Self) -> Parsed<DataRange>,
        join: fn(Box<[DataRange]>) -> D,
    ) -> Parsed<DataRange> {
        let mut operands = vec![operand(self)?];
        while self.at(keyword) && goes_on(self) {
            self.scanner.advance();
            operands.push(operand(self)?);
        }
        Ok(if let [only] = *operands { only } else { self.ontology.data_range(join(operands.into())) })
    }

    fn data_primary(&mut self) -> Parsed<DataRange> {
        let kind = if self.scanner.at("(") {
            return self.bracketed(Self::range);
        } else if self.scanner.eat("{") {
            D::OneOf(self.list_to("}", Self::literal)?)
        } else if self.eat("not") {
            D::Not(if self.scanner.at("(") { self.data_primary()? } else { self.nested(Self::data_primary)? })
        } else {
            let datatype = self.datatype()?;
            if self.scanner.eat("[") {
                D::Restriction(datatype, self.list_to("]", |this| this.facet(datatype))?)
            } else {
                D::Datatype(datatype)
            }
        };
        Ok(self.ontology.data_range(kind))
    }

    fn facet(&mut self, restricted: Datatype) -> Parsed<(Iri, Literal)> {
        const WHAT: &str = "a facet such as `>=`, `length` or `pattern`";
        let spelling = match self.scanner.token() {
            Token::Word("≤") => "<=",
            Token::Word("≥") => ">=",
            Token::Word("langPattern") => "langRange",
            Token::Word(text) | Token::Sign(text) => text,
            _ => "",
        };
        let facet = match FACETS.iter().find(|facet| facet.0 == spelling) {
            Some(&(_, namespace, local)) => {
                self.scanner.advance();
                self.ontology.iri(&[namespace, local].concat())
            }
            None if spelling.contains(':') => self.iri(WHAT)?,
            None => return Err(self.scanner.expected(WHAT)),
        };
        let value = match self.scan_literal()? {
            // No decimal is a float, so `double[> 0]` can only mean the double zero.
            Scanned::Bare(number, "integer" | "decimal" | "double")
                if is_floating(&self.ontology[self.ontology.datatype_iri(restricted)]) =>
            {
                self.ontology.literal(number, restricted)
            }
            other => self.intern_literal(other)?,
        };
        Ok((facet, value))
    }
}

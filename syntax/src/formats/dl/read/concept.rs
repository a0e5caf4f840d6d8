//! Concepts: `¬` and the restrictions bind tightest, then `⊓`, then `⊔`.

use super::Parser;
use super::cursor::Cursor;
use super::role::Property;
use crate::document::Parsed;
use crate::document::local_names::Sort;
use crate::formats::dl::lexer::Token;
use crate::{Concept, ConceptKind, DataRange, Quantifier, ReadErrorKind};

impl Parser<'_> {
    pub(super) fn concept(&mut self) -> Parsed<Concept> {
        let first = self.unary()?;
        self.concept_from(first)
    }

    /// The rest of a concept that opens with `first`.
    pub(super) fn concept_from(&mut self, first: Concept) -> Parsed<Concept> {
        let first = self.conjunction_from(first)?;
        if !matches!(self.cursor.peek(0), Token::Symbol('⊔') | Token::Word("or")) {
            return Ok(first);
        }
        let disjuncts = self.continued(first, Cursor::eat_or, |this| {
            let first = this.unary()?;
            this.conjunction_from(first)
        })?;
        Ok(self.ontology.concept(ConceptKind::Or(disjuncts)))
    }

    fn conjunction_from(&mut self, first: Concept) -> Parsed<Concept> {
        // Most operands stand alone, and need no list.
        if !matches!(self.cursor.peek(0), Token::Symbol('⊓') | Token::Word(_)) {
            return Ok(first);
        }
        let conjuncts = self.continued(first, Cursor::eat_and, Self::unary)?;
        Ok(if conjuncts.len() == 1 { first } else { self.ontology.concept(ConceptKind::And(conjuncts)) })
    }

    pub(super) fn unary(&mut self) -> Parsed<Concept> {
        self.guard.poll(self.cursor.offset())?;
        let kind = if self.cursor.eat_not() {
            ConceptKind::Not(self.nested(Self::unary)?)
        } else if self.at_quantifier() {
            self.nested(Self::restriction)?
        } else if self.at_manchester_restriction() {
            self.nested(Self::manchester_restriction)?
        } else if self.cursor.eat('(') {
            let concept = self.nested(Self::concept)?;
            self.cursor.expect(')')?;
            return Ok(concept);
        } else if self.cursor.eat('{') {
            let members = self.commas(Self::individual)?;
            self.cursor.expect('}')?;
            ConceptKind::OneOf(members)
        } else if self.cursor.is_word(0, "Self") && self.cursor.follows('.') {
            return Err(self.cursor.invalid("`Self` can only be the filler of `∃`".to_owned()));
        } else {
            ConceptKind::Class(self.class()?)
        };
        Ok(self.ontology.concept(kind))
    }

    fn at_quantifier(&self) -> bool {
        match self.cursor.peek(0) {
            Token::Symbol('∃' | '∀' | '≥') => true,
            Token::Symbol('≤' | '=') | Token::Word("min" | "max" | "exactly") => self.cursor.is_number(1),
            Token::Word("some" | "all") => self.cursor.keyword().is_some(),
            _ => false,
        }
    }

    fn at_manchester_restriction(&self) -> bool {
        let restricts = |end| self.cursor.restricts(end) || self.cursor.is_word(end, "Self");
        self.cursor.manchester && self.cursor.role_shape(0).is_ok_and(|shape| restricts(shape.end))
    }

    fn quantifier(&mut self) -> Parsed<Quantifier> {
        let token = self.cursor.peek(0);
        self.cursor.skip(1);
        Ok(match token {
            Token::Symbol('∃') | Token::Word("some") => Quantifier::Some,
            Token::Symbol('∀') | Token::Word("all" | "only") => Quantifier::All,
            Token::Symbol('≥') | Token::Word("min") => Quantifier::AtLeast(self.cardinality()?),
            Token::Symbol('≤') | Token::Word("max") => Quantifier::AtMost(self.cardinality()?),
            _ => Quantifier::Exactly(self.cardinality()?),
        })
    }

    fn cardinality(&mut self) -> Parsed<u32> {
        let number = match self.cursor.peek(0) {
            Token::Number(digits, "integer") if !digits.starts_with('-') => digits.parse(),
            _ => return Err(self.cursor.expected("a non-negative integer")),
        };
        let number = number.map_err(|_| self.cursor.fault(ReadErrorKind::TooLarge))?;
        self.cursor.skip(1);
        Ok(number)
    }

    /// `∃r.C`, `≥2 r` and the like.
    fn restriction(&mut self) -> Parsed<ConceptKind> {
        let quantifier = self.quantifier()?;
        if self.at_tuple() {
            return self.tuples(quantifier);
        }
        let end = self.cursor.role_shape(0).map_or(0, |shape| shape.end);
        let data = self.cursor.is(end, '.') && self.looks_like_data(end + 1);
        let property = self.property_before(data)?;
        if quantifier.needs_filler() && !self.cursor.is(0, '.') {
            return Err(self.cursor.expected("`.` and a filler"));
        }
        if !self.cursor.eat('.') {
            return Ok(Self::unqualified(quantifier, property));
        }
        let width = self.cursor.literal_width(1);
        if quantifier == Quantifier::Some && self.cursor.is(0, '{') && self.cursor.is(1 + width, '}') {
            self.cursor.skip(1);
            let kind = self.value(property)?;
            self.cursor.expect('}')?;
            return Ok(kind);
        }
        self.filler(quantifier, property, data)
    }

    /// `r some C`, `r min 2` and the like.
    fn manchester_restriction(&mut self) -> Parsed<ConceptKind> {
        let end = self.shape()?.end;
        let data = self.looks_like_data(end + 1 + usize::from(self.cursor.is_number(end + 1)))
            || self.cursor.is_word(end, "value") && self.cursor.is_literal(end + 1);
        let property = self.property_before(data)?;
        if self.cursor.eat_word("value") {
            return self.value(property);
        }
        let is_self = self.cursor.is_word(0, "Self");
        let quantifier = if is_self { Quantifier::Some } else { self.quantifier()? };
        if quantifier.needs_filler() || self.cursor.starts_operand(0) && !self.cursor.joins(0) {
            self.filler(quantifier, property, data)
        } else {
            Ok(Self::unqualified(quantifier, property))
        }
    }

    fn unqualified(quantifier: Quantifier, property: Property) -> ConceptKind {
        match property {
            Property::Object(role) => quantifier.over_role(role, Concept::TOP),
            Property::Data(property) => quantifier.over_data(property, DataRange::TOP),
        }
    }

    fn value(&mut self, property: Property) -> Parsed<ConceptKind> {
        Ok(match property {
            Property::Object(role) => ConceptKind::HasValue(role, self.object()?),
            Property::Data(property) => ConceptKind::DataHasValue(property, self.literal()?),
        })
    }

    fn filler(&mut self, quantifier: Quantifier, property: Property, data: bool) -> Parsed<ConceptKind> {
        Ok(match property {
            Property::Data(property) => quantifier.over_data(property, self.unary_range()?),
            Property::Object(role) if quantifier == Quantifier::Some && self.cursor.eat_word("Self") => {
                ConceptKind::HasSelf(role)
            }
            Property::Object(role) => {
                if data {
                    self.doubt_data_range()?;
                }
                quantifier.over_role(role, self.unary()?)
            }
        })
    }

    /// Whether the filler `ahead` is plainly meant as a data range.
    fn looks_like_data(&mut self, ahead: usize) -> bool {
        let ahead = ahead + usize::from(self.cursor.is(ahead, '¬'));
        match self.cursor.peek(ahead) {
            Token::Symbol('{') => self.cursor.is_literal(ahead + 1),
            _ if self.cursor.is(ahead + 1, '[') => true,
            Token::Prefixed("xsd", _)
            | Token::Word(
                "integer" | "int" | "decimal" | "float" | "double" | "string" | "boolean" | "dateTime",
            ) => !self.knows(ahead, Sort::Class),
            _ => false,
        }
    }

    /// Such a filler follows a role that is not a data role. A lone name can still be a concept.
    fn doubt_data_range(&mut self) -> Parsed<()> {
        let ahead = usize::from(self.cursor.is(0, '¬'));
        if !self.cursor.is_name(ahead) || self.cursor.is(ahead + 1, '[') {
            return Err(self
                .cursor
                .invalid("a data range needs a role that is declared with `data`".to_owned()));
        }
        let name = self.cursor.spelling(ahead);
        self.doubts
            .push(format!("`{name}` is read as a concept, since its role is not declared with `data`"));
        Ok(())
    }
}

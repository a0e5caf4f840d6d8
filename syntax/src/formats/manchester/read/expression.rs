//! Roles and class expressions. `not` and the restrictions bind tightest, then `and`, then `or`.

use super::Parser;
use super::keyword::{Kind, RESTRICTIONS};
use super::scanner::Token;
use crate::document::{Fault, Parsed};
use crate::{Concept, ConceptKind as C, DataProperty, DataRange, ReadErrorKind, Role};

const AFTER_PROPERTY: &str = "`some`, `only`, `value`, `min`, `max`, `exactly` or `Self`";

impl Parser<'_, '_> {
    pub(super) fn role(&mut self) -> Parsed<Role> {
        if self.eat("inverse") {
            Ok(self.nested(Self::role)?.inverse())
        } else if self.scanner.at("(") {
            self.bracketed(Self::role)
        } else {
            Ok(self.object_property()?.role())
        }
    }

    pub(super) fn concept(&mut self) -> Parsed<Concept> {
        let mut operands = vec![self.conjunction()?];
        while self.eat("or") {
            operands.push(self.conjunction()?);
        }
        Ok(self.joined(operands, C::Or))
    }

    fn conjunction(&mut self) -> Parsed<Concept> {
        let mut operands = vec![self.primary()?];
        while self.eat("and") || self.eat("that") {
            operands.push(self.primary()?);
        }
        Ok(self.joined(operands, C::And))
    }

    fn joined(&mut self, operands: Vec<Concept>, join: fn(Box<[Concept]>) -> C) -> Concept {
        if let [only] = *operands { only } else { self.ontology.concept(join(operands.into())) }
    }

    fn primary(&mut self) -> Parsed<Concept> {
        let kind = if self.scanner.at("(") {
            return self.bracketed(Self::concept);
        } else if self.scanner.eat("{") {
            C::OneOf(self.list_to("}", Self::individual)?)
        } else if self.eat("not") {
            C::Not(self.filler()?)
        } else if self.at("inverse") {
            let role = self.role()?;
            self.restriction(role)?
        } else {
            self.named()?
        };
        Ok(self.ontology.concept(kind))
    }

    /// A class, or a restriction on a named property.
    fn named(&mut self) -> Parsed<C> {
        let name = self.name("a class expression")?;
        if !self.restricts(&self.scanner) {
            // Taking a property for a class would hide a file that ends after it.
            let [class, role, data] =
                self.survey.is(name, [Kind::Class, Kind::ObjectProperty, Kind::DataProperty]);
            if !class && (role || data) && !self.is_class(name)? {
                return Err(self.scanner.expected(AFTER_PROPERTY));
            }
            let iri = self.entity(name, Kind::Class)?;
            Ok(C::Class(self.ontology.class_at(iri)))
        } else if self.is_data(name, Self::restricts_data)? {
            let iri = self.entity(name, Kind::DataProperty)?;
            let property = self.ontology.data_property_at(iri);
            self.data_restriction(property)
        } else {
            let iri = self.entity(name, Kind::ObjectProperty)?;
            let role = self.ontology.object_property_at(iri).role();
            self.restriction(role)
        }
    }

    /// Whether the rest of the restriction in view shows it to be one on data.
    fn restricts_data(&self) -> bool {
        let after = self.scanner.ahead();
        if self.at("value") {
            self.is_literal(&after)
        } else if self.at("some") || self.at("only") {
            self.is_range(after)
        } else {
            !self.at("Self") && self.is_range(after.ahead())
        }
    }

    /// An operand. It is one level down, with or without brackets.
    fn filler(&mut self) -> Parsed<Concept> {
        if self.scanner.at("(") { self.primary() } else { self.nested(Self::primary) }
    }

    fn restriction(&mut self, role: Role) -> Parsed<C> {
        let count = |this: &mut Self, build: fn(u32, Role, Concept) -> C| {
            let number = this.cardinality()?;
            Ok(build(number, role, if this.has_filler() { this.filler()? } else { Concept::TOP }))
        };
        match self.quantifier(&RESTRICTIONS, AFTER_PROPERTY)? {
            "some" if !self.survey.spells("Self") && self.eat("Self") => Ok(C::HasSelf(role)),
            "some" => Ok(C::Some(role, self.filler()?)),
            "only" => Ok(C::All(role, self.filler()?)),
            "value" => Ok(C::HasValue(role, self.individual()?)),
            "min" => count(self, C::AtLeast),
            "max" => count(self, C::AtMost),
            "exactly" => count(self, C::Exactly),
            "Self" => Ok(C::HasSelf(role)),
            _ => self.nested(|this| this.only_some(role)),
        }
    }

    /// `r onlysome [C, D]` is `∃r.C ⊓ ∃r.D ⊓ ∀r.(C ⊔ D)`.
    fn only_some(&mut self, role: Role) -> Parsed<C> {
        let fillers =
            if self.scanner.eat("[") { self.list_to("]", Self::concept)? } else { [self.concept()?].into() };
        let closure = C::All(role, self.joined(fillers.to_vec(), C::Or));
        let parts = fillers.iter().map(|&filler| C::Some(role, filler)).chain([closure]);
        Ok(C::And(parts.map(|part| self.ontology.concept(part)).collect()))
    }

    fn data_restriction(&mut self, property: DataProperty) -> Parsed<C> {
        let count = |this: &mut Self, build: fn(u32, DataProperty, DataRange) -> C| {
            let number = this.cardinality()?;
            Ok(build(number, property, if this.has_filler() { this.data_filler()? } else { DataRange::TOP }))
        };
        let what = "`some`, `only`, `value`, `min`, `max` or `exactly` after a data property";
        match self.quantifier(&["some", "only", "value", "min", "max", "exactly"], what)? {
            "some" => Ok(C::DataSome(property, self.data_filler()?)),
            "only" => Ok(C::DataAll(property, self.data_filler()?)),
            "value" => Ok(C::DataHasValue(property, self.literal()?)),
            "min" => count(self, C::DataAtLeast),
            "max" => count(self, C::DataAtMost),
            _ => count(self, C::DataExactly),
        }
    }

    fn quantifier(&mut self, keywords: &[&'static str], what: &str) -> Parsed<&'static str> {
        let keyword = keywords.iter().find(|keyword| self.eat(keyword));
        keyword.copied().ok_or_else(|| self.scanner.expected(what))
    }

    /// Whether a number restriction goes on after its number.
    fn has_filler(&self) -> bool {
        match self.scanner.token() {
            Token::Word(_) => !["and", "or", "that"].iter().any(|keyword| self.at(keyword)),
            other => matches!(other, Token::Sign("(" | "{")),
        }
    }

    fn cardinality(&mut self) -> Parsed<u32> {
        let digits =
            self.scanner.name().filter(|word| word.spelling.bytes().all(|byte| byte.is_ascii_digit()));
        let digits = digits.ok_or_else(|| self.scanner.expected("a non-negative integer"))?;
        self.scanner.advance();
        digits.spelling.parse().map_err(|_| Fault::new(digits.offset, ReadErrorKind::TooLarge))
    }
}

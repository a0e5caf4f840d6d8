//! Annotations: `@p(v)` after a statement, and `@p(s, v)` as a statement of its own.

use super::Parser;
use crate::document::Parsed;
use crate::formats::dl::lexer::Token;
use crate::model::vocabulary::RDFS_LABEL;
use crate::{Annotation, AnnotationProperty, AnnotationValue, Axiom, Entity, Keep};

impl Parser<'_> {
    /// Any number of `@p(v)`, each with its own annotations after `v`.
    pub(super) fn annotations(&mut self) -> Parsed<Vec<Annotation>> {
        let mut all = Vec::new();
        while self.cursor.eat('@') {
            let property = self.annotation_property()?;
            self.cursor.expect('(')?;
            let value = self.annotation_value()?;
            let annotations = self.nested(Self::annotations)?.into();
            self.cursor.expect(')')?;
            if self.keep == Keep::All {
                all.push(Annotation { property, value, annotations });
            }
        }
        Ok(all)
    }

    /// `p(s, v)`, after the `@`.
    pub(super) fn annotation_assertion(&mut self) -> Parsed<()> {
        let property = self.annotation_property()?;
        self.cursor.expect('(')?;
        if self.cursor.is_literal(0) || self.cursor.is(1, ')') {
            let reason = "this annotation has no subject; indent it if it belongs to the statement above";
            return Err(self.cursor.invalid(reason.to_owned()));
        }
        let subject = self.iri("a name")?;
        self.cursor.expect(',')?;
        let value = self.annotation_value()?;
        let is_label = || &self.ontology[self.ontology.annotation_property_iri(property)] == RDFS_LABEL;
        if self.keep == Keep::All || self.keep == Keep::Labels && is_label() {
            self.axioms.push(Axiom::AnnotationAssertion(property, subject, value));
        }
        self.cursor.expect(')')
    }

    /// What follows the keyword `annotation`.
    pub(super) fn annotation_property_axiom(&mut self) -> Parsed<bool> {
        if self.at_declaration() {
            return self.declare(Self::annotation_property, Entity::AnnotationProperty);
        }
        let domain = self.cursor.eat_keyword("domain");
        let range = !domain && self.cursor.eat_keyword("range");
        let property = self.annotation_property()?;
        self.cursor.expect_inclusion()?;
        let axiom = if domain {
            Axiom::AnnotationPropertyDomain(property, self.iri("a name")?)
        } else if range {
            Axiom::AnnotationPropertyRange(property, self.iri("a name")?)
        } else {
            Axiom::SubAnnotationProperty(property, self.annotation_property()?)
        };
        self.axioms.push(axiom);
        Ok(true)
    }

    fn annotation_property(&mut self) -> Parsed<AnnotationProperty> {
        let iri = self.iri("an annotation property")?;
        Ok(self.ontology.annotation_property_at(iri))
    }

    fn annotation_value(&mut self) -> Parsed<AnnotationValue> {
        Ok(if self.cursor.is_literal(0) || matches!(self.cursor.peek(0), Token::Word("true" | "false")) {
            AnnotationValue::Literal(self.literal()?)
        } else {
            AnnotationValue::Iri(self.iri("a literal or a name")?)
        })
    }
}

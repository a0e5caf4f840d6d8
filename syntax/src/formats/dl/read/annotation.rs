//! Annotations: `@p(v)` after a statement, and `@p(s, v)` as a statement of its own.

use super::Parser;
use crate::document::Parsed;
use crate::formats::dl::lexer::Token;
use crate::model::vocabulary::RDFS_LABEL;
use crate::{Annotation, AnnotationProperty, AnnotationValue, Axiom, Entity, Iri, Keep};

impl Parser<'_> {
    /// Any number of `@p(v)`, each with its own annotations after `v`.
    pub(super) fn annotations(&mut self) -> Parsed<Vec<Annotation>> {
        let mut all = Vec::new();
        while self.cursor.eat('@') {
            let property = self.annotation_property()?;
            self.cursor.expect('(')?;
            let value = self.annotation_value(self.keep == Keep::All)?;
            let annotations = self.nested(Self::annotations)?.into();
            self.cursor.expect(')')?;
            all.extend(value.map(|value| Annotation { property, value, annotations }));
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
        let is_label = || &self.ontology[self.ontology.annotation_property_iri(property)] == RDFS_LABEL;
        let is_kept = self.keep == Keep::All || self.keep == Keep::Labels && is_label();
        let subject = self.annotated_name(is_kept, "a name")?;
        self.cursor.expect(',')?;
        if let Some((subject, value)) = subject.zip(self.annotation_value(is_kept)?) {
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

    /// A value that is not kept is only checked.
    fn annotation_value(&mut self, is_kept: bool) -> Parsed<Option<AnnotationValue>> {
        let cursor = &mut self.cursor;
        if !is_kept && matches!(cursor.peek(0), Token::String(_)) && !cursor.is(1, '^') {
            cursor.skip(cursor.literal_width(0));
            Ok(None)
        } else if cursor.is_literal(0) || matches!(cursor.peek(0), Token::Word("true" | "false")) {
            Ok(is_kept.then_some(AnnotationValue::Literal(self.literal()?)))
        } else {
            Ok(self.annotated_name(is_kept, "a literal or a name")?.map(AnnotationValue::Iri))
        }
    }

    fn annotated_name(&mut self, is_kept: bool, what: &str) -> Parsed<Option<Iri>> {
        if is_kept { self.iri(what).map(Some) } else { self.spell(what).map(|()| None) }
    }
}

//! Annotations, stored or only checked.

use super::Parser;
use crate::document::Parsed;
use crate::model::vocabulary::RDFS_LABEL;
use crate::{Annotation, AnnotationValue, Axiom, Keep};

impl Parser<'_> {
    /// The annotations that open an axiom or another annotation.
    #[inline]
    pub(super) fn annotations(&mut self) -> Parsed<Vec<Annotation>> {
        let mut annotations = Vec::new();
        loop {
            let start = self.scanner.offset();
            if !self.scanner.opens("Annotation") {
                return Ok(annotations);
            }
            annotations.extend(self.nested(start, Self::annotation)?);
        }
    }

    /// The operands of `Annotation`.
    pub(super) fn annotation(&mut self) -> Parsed<Option<Annotation>> {
        let annotations = self.annotations()?.into();
        let property = self.name("an annotation property")?;
        Ok(self.annotation_value(self.keep == Keep::All)?.map(|value| {
            let property = self.intern(property);
            Annotation { property: self.ontology.annotation_property_at(property), value, annotations }
        }))
    }

    /// The operands of `AnnotationAssertion`.
    pub(super) fn asserted_annotation(&mut self) -> Parsed<Option<Axiom>> {
        let property = self.name("an annotation property")?;
        let subject = self.name("an IRI or an anonymous individual")?;
        let wanted = self.keep == Keep::All || self.keep == Keep::Labels && property.is(RDFS_LABEL);
        Ok(self.annotation_value(wanted)?.map(|value| {
            let (property, subject) = (self.intern(property), self.intern(subject));
            Axiom::AnnotationAssertion(self.ontology.annotation_property_at(property), subject, value)
        }))
    }

    fn annotation_value(&mut self, wanted: bool) -> Parsed<Option<AnnotationValue>> {
        if self.scanner.at(b'"') {
            let quoted = self.quoted()?;
            Ok(wanted.then(|| AnnotationValue::Literal(self.intern_literal(quoted))))
        } else {
            let name = self.name("a literal, an IRI or an anonymous individual")?;
            Ok(wanted.then(|| AnnotationValue::Iri(self.intern(name))))
        }
    }
}

//! Annotations, and the axioms about them.

use super::Page;
use crate::model::stack::grow;
use crate::{Annotation, AnnotationProperty, AnnotationValue, Iri};

impl Page<'_> {
    /// Each annotation, with `separator` before it.
    pub(crate) fn annotations(&mut self, annotations: &[Annotation], separator: &str) {
        for annotation in annotations {
            self.put(separator).put("@").annotation_property(annotation.property);
            self.put("(").annotation_value(annotation.value);
            grow(|| self.annotations(&annotation.annotations, " "));
            self.put(")");
        }
    }

    pub(super) fn annotation_assertion(&mut self, p: AnnotationProperty, subject: Iri, v: AnnotationValue) {
        self.put("@").annotation_property(p);
        self.put("(").unsorted(subject);
        self.put(", ").annotation_value(v);
        self.put(")");
    }

    pub(super) fn annotation_property(&mut self, property: AnnotationProperty) {
        self.unsorted(self.ontology.annotation_property_iri(property));
    }

    fn annotation_value(&mut self, value: AnnotationValue) {
        match value {
            AnnotationValue::Iri(iri) => self.unsorted(iri),
            AnnotationValue::Literal(literal) => self.literal(literal),
        }
    }
}

//! Annotations, stored or only checked.

use super::Parser;
use super::keyword::{Heading, Kind};
use super::scanner::Token;
use crate::document::Parsed;
use crate::model::vocabulary::RDFS_LABEL;
use crate::{Annotation, AnnotationProperty, AnnotationValue, Axiom, Iri, Keep};

impl Parser<'_, '_> {
    /// The annotations that stand before an axiom or another annotation, if any do.
    pub(super) fn annotations(&mut self) -> Parsed<Vec<Annotation>> {
        if self.scanner.token() != Token::Heading(Heading::Annotations) {
            return self.remarked_annotations();
        }
        self.scanner.advance();
        let annotations = self.nested(|this| this.list(Self::annotation))?;
        Ok(annotations.into_iter().flatten().collect())
    }

    /// Annotations in a remark, which is where they are written if the OWL API would stumble over them.
    pub(super) fn remarked_annotations(&mut self) -> Parsed<Vec<Annotation>> {
        if !self.scanner.remarked(Heading::Annotations.text()) {
            return Ok(Vec::new());
        }
        self.scanner.read_remarks(true);
        let annotations = self.annotations()?;
        self.scanner.read_remarks(false);
        Ok(annotations)
    }

    fn annotation(&mut self) -> Parsed<Option<Annotation>> {
        let annotations = self.annotations()?.into();
        let said = self.property_and_value(false)?;
        Ok(said.map(|(property, value)| Annotation { property, value, annotations }))
    }

    /// The entries of the section `Annotations:` in the frame of `subject`.
    pub(super) fn annotation_assertions(&mut self, subject: Iri) -> Parsed<()> {
        self.list(|this| {
            let start = this.scanner.offset();
            let annotations = this.annotations()?;
            if let Some((property, value)) = this.property_and_value(true)? {
                this.add(Axiom::AnnotationAssertion(property, subject, value), start, annotations);
            }
            Ok(())
        })?;
        Ok(())
    }

    /// `None` if the reader does not keep this annotation.
    fn property_and_value(
        &mut self,
        asserted: bool,
    ) -> Parsed<Option<(AnnotationProperty, AnnotationValue)>> {
        let property = self.name(Kind::AnnotationProperty.noun())?;
        let is_label = self.survey.iri(property, None)? == RDFS_LABEL;
        let wanted =
            self.settings.keep == Keep::All || self.settings.keep == Keep::Labels && asserted && is_label;
        let value = if self.is_literal(&self.scanner) {
            let literal = self.scan_literal()?;
            if !wanted {
                return Ok(None);
            }
            AnnotationValue::Literal(self.intern_literal(literal)?)
        } else {
            let name = self.name("a literal, an IRI or an anonymous individual")?;
            if !wanted {
                return self.survey.iri(name, None).map(|_| None);
            }
            AnnotationValue::Iri(self.intern(name, None)?)
        };
        let property = self.intern(property, None)?;
        Ok(Some((self.ontology.annotation_property_at(property), value)))
    }
}

//! Annotations, stored or only checked.

use super::Parser;
use crate::document::Parsed;
use crate::document::structure::read::Operands;
use crate::model::vocabulary::RDFS_LABEL;
use crate::{Annotation, AnnotationProperty, AnnotationValue, Axiom, Keep, Place};

const RESOURCES: [&str; 5] =
    ["IRI", "AbbreviatedIRI", "AnonymousIndividual", "NamedIndividual", "Individual"];

impl Parser<'_> {
    /// The annotations that open an axiom or another annotation.
    #[inline]
    pub(super) fn annotations(&mut self) -> Parsed<Vec<Annotation>> {
        let mut annotations = Vec::new();
        while self.cursor.at(&["Annotation"])? {
            annotations.extend(self.annotation()?);
        }
        Ok(annotations)
    }

    pub(super) fn annotation(&mut self) -> Parsed<Option<Annotation>> {
        self.annotation_as(false)
    }

    /// An `Annotation` element. One that stands for an `assertion` is stored as an assertion would be.
    fn annotation_as(&mut self, assertion: bool) -> Parsed<Option<Annotation>> {
        self.nested("an annotation", |this, element| {
            if element.name != "Annotation" {
                return Err(element.unexpected("an annotation"));
            }
            // The drafts have the property in an attribute.
            let property = this.cursor.attribute(&["annotationURI"])?;
            let annotations = this.annotations()?.into();
            match property {
                Some(reference) => _ = this.cursor.resolve(&reference, &mut this.buffer),
                None => this.spell_property()?,
            }
            let property = this.kept_property(assertion);
            let value = this.annotation_value(property.is_some())?;
            Ok(property.zip(value).map(|(property, value)| Annotation { property, value, annotations }))
        })
    }

    /// The operands of `AnnotationAssertion`.
    pub(super) fn asserted_annotation(&mut self) -> Parsed<Option<Axiom>> {
        self.spell_property()?;
        let property = self.kept_property(true);
        self.spell_resource("an IRI or an anonymous individual")?;
        let subject = property.map(|property| (property, self.intern()));
        let value = self.annotation_value(property.is_some())?;
        Ok(subject
            .zip(value)
            .map(|((property, subject), value)| Axiom::AnnotationAssertion(property, subject, value)))
    }

    /// The drafts' form of annotation assertions: an entity, then what is said of it.
    pub(super) fn entity_annotation(&mut self, place: Place) -> Parsed<()> {
        let annotations = self.annotations()?;
        let entity = self.entity()?;
        let subject = self.ontology.entity_iri(entity);
        for said in self.any(|this| this.annotation_as(true))?.iter().flatten() {
            let all = [&*annotations, &said.annotations].concat();
            self.add(Axiom::AnnotationAssertion(said.property, subject, said.value), all, place);
        }
        Ok(())
    }

    fn spell_property(&mut self) -> Parsed<()> {
        let element = self.cursor.open_one_of(&["AnnotationProperty"], "an annotation property")?;
        self.spell(element)?;
        self.cursor.close()
    }

    /// Interns the property in the buffer if its annotation is to be stored.
    fn kept_property(&mut self, assertion: bool) -> Option<AnnotationProperty> {
        let wanted =
            self.keep == Keep::All || self.keep == Keep::Labels && assertion && self.buffer == RDFS_LABEL;
        wanted.then(|| {
            let iri = self.intern();
            self.ontology.annotation_property_at(iri)
        })
    }

    pub(super) fn spell_resource(&mut self, what: &str) -> Parsed<()> {
        let element = self.cursor.open_one_of(&RESOURCES, what)?;
        match element.name {
            "IRI" => {
                let text = self.cursor.text()?;
                self.cursor.resolve(text.trim(), &mut self.buffer);
            }
            "AbbreviatedIRI" => {
                let text = self.cursor.text()?;
                self.expand(element, text.trim())?;
            }
            _ => self.spell(element)?,
        }
        self.cursor.close()
    }

    fn annotation_value(&mut self, wanted: bool) -> Parsed<Option<AnnotationValue>> {
        if self.at_literal()? {
            let quoted = self.quoted()?;
            Ok(wanted.then(|| AnnotationValue::Literal(self.intern_literal(quoted))))
        } else {
            self.spell_resource("a literal, an IRI or an anonymous individual")?;
            Ok(wanted.then(|| AnnotationValue::Iri(self.intern())))
        }
    }
}

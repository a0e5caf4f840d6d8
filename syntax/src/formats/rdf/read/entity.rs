//! Terms as the entities and literals that their position calls for, whatever they were declared to be.

use super::kinds::Kind;
use super::mapper::{Mapper, Sort};
use super::report::Repair;
use super::triples::At;
use super::triples::term::Term;
use super::triples::vocabulary::INVERSE_OF;
use crate::{AnnotationProperty, Class, DataProperty, Datatype, Individual, Iri, Literal, Role};

impl Mapper<'_> {
    /// An IRI, or the label of an anonymous individual. Labels are numbered in the order of their use.
    pub(super) fn resource(&mut self, term: Term) -> Option<Iri> {
        let terms = &self.triples.terms;
        if self.iris[term.index()].is_none() && !terms.is_literal(term) {
            self.iris[term.index()] = Some(if terms.is_blank(term) {
                self.blank_count += 1;
                self.blank_nodes.intern(self.ontology, &format!("_:b{}", self.blank_count))
            } else {
                self.ontology.iri(terms.text(term))
            });
        }
        self.iris[term.index()]
    }

    pub(super) fn name(&mut self, term: Term) -> Option<Iri> {
        if self.triples.terms.is_iri(term) { self.resource(term) } else { None }
    }

    /// The name of an entity of kind `wanted`, which excludes the others among `rivals`.
    fn entity(&mut self, term: Term, wanted: Kind, rivals: Kind, noun: &'static str) -> Option<Iri> {
        let iri = self.name(term)?;
        let known = self.kinds.of(term);
        if known.is(Kind::GUESSED) && rivals == Kind::PROPERTY || !known.is(rivals) {
            self.repair(term, Repair::Undeclared(noun));
        } else if known & rivals != wanted {
            self.repair(term, Repair::Punned(noun));
        }
        Some(iri)
    }

    pub(super) fn class(&mut self, term: Term) -> Option<Class> {
        let iri = self.entity(term, Kind::CLASS, Kind::CLASS | Kind::DATATYPE, "a class")?;
        Some(self.ontology.class_at(iri))
    }

    pub(super) fn datatype(&mut self, term: Term) -> Option<Datatype> {
        let iri = self.entity(term, Kind::DATATYPE, Kind::CLASS | Kind::DATATYPE, "a datatype")?;
        Some(self.ontology.datatype_at(iri))
    }

    pub(super) fn data_property(&mut self, term: Term) -> Option<DataProperty> {
        let iri = self.entity(term, Kind::DATA, Kind::PROPERTY, "a data property")?;
        Some(self.ontology.data_property_at(iri))
    }

    pub(super) fn annotation_property(&mut self, term: Term) -> Option<AnnotationProperty> {
        let iri = self.entity(term, Kind::ANNOTATION, Kind::PROPERTY, "an annotation property")?;
        Some(self.ontology.annotation_property_at(iri))
    }

    pub(super) fn role(&mut self, term: Term) -> Option<Role> {
        if !self.triples.terms.is_blank(term) {
            let iri = self.entity(term, Kind::OBJECT, Kind::PROPERTY, "an object property")?;
            return Some(self.ontology.object_property_at(iri).role());
        }
        let read = |this: &mut Self| {
            let definition = this.inverse_definition(term)?;
            let role = this.role(this.triples[definition].object)?.inverse();
            this.mark([definition]);
            Some(role.0)
        };
        self.expression(term, Sort::Role, read).map(Role)
    }

    /// The `owl:inverseOf` that says which role a blank node is. Any other is an axiom about that role.
    pub(super) fn inverse_definition(&self, node: Term) -> Option<At> {
        let triples = self.triples;
        triples.all(node, INVERSE_OF).min_by_key(|&at| (triples.terms.is_blank(triples[at].object), at))
    }

    /// The kinds of property that a term can be.
    pub(super) fn property_kind(&self, term: Term) -> Kind {
        if self.triples.terms.is_blank(term) { Kind::OBJECT } else { self.kinds.of(term) & Kind::PROPERTY }
    }

    /// Whether `property` is a data property here. What is `implied` by its filler overrules a declaration.
    pub(super) fn is_data(&self, property: Term, implied: Kind) -> bool {
        let kind = if implied == Kind::NONE { self.property_kind(property) } else { implied };
        kind & Kind::LOGICAL == Kind::DATA
    }

    pub(super) fn individual(&mut self, term: Term) -> Option<Individual> {
        let iri = self.resource(term)?;
        Some(self.ontology.individual_at(iri))
    }

    pub(super) fn literal(&mut self, term: Term) -> Option<Literal> {
        let (tag, lexical) = self.triples.terms.literal(term)?;
        Some(match tag.strip_prefix('@') {
            Some(language) => self.ontology.tagged_literal(lexical, language),
            None => {
                let datatype = if tag.is_empty() { Datatype::STRING } else { self.ontology.datatype(tag) };
                self.ontology.literal(lexical, datatype)
            }
        })
    }
}

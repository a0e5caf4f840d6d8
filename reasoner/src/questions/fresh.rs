//! Names that a question adds to its own copy of the ontology. None of them reaches a user.

use sroiq_syntax::{Axiom, Class, Concept, DataProperty, Ontology};

/// Its local names are no words, so they never make a user's name ambiguous.
const STEM: &str = "urn:sroiq:fresh#-";

pub(crate) fn class(ontology: &mut Ontology) -> Class {
    let iri = ontology.fresh_iri(STEM);
    ontology.class_at(iri)
}

pub(crate) fn data_property(ontology: &mut Ontology) -> DataProperty {
    let iri = ontology.fresh_iri(STEM);
    ontology.data_property_at(iri)
}

/// A fresh class, with the axiom that `relate` makes of it.
pub(crate) fn class_with(ontology: &mut Ontology, relate: impl FnOnce(Concept) -> Axiom) -> Class {
    let class = class(ontology);
    ontology.add(relate(ontology.class_concept(class)));
    class
}

/// A fresh class that is equivalent to `concept`.
pub(crate) fn name_for(ontology: &mut Ontology, concept: Concept) -> Class {
    class_with(ontology, |name| Axiom::EquivalentClasses([name, concept].into()))
}

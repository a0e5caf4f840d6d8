//! Entities by their local names: what a short name in a question means, and when a printer may use one.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use crate::model::vocabulary::{DEFAULT_NAMESPACE, OWL, datatype_namespace, split};
use crate::{Iri, Ontology};

/// What the position of a name tells about it. Object and data properties stand in the same positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sort {
    Class,
    Property,
    Individual,
    Datatype,
    Predicate,
}

impl Sort {
    pub(crate) const ALL: [Self; 5] =
        [Self::Class, Self::Property, Self::Individual, Self::Datatype, Self::Predicate];

    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Class => "concept",
            Self::Property => "role",
            Self::Individual => "individual",
            Self::Datatype => "datatype",
            Self::Predicate => "predicate",
        }
    }

    pub(crate) fn holds(self, ontology: &Ontology, iri: Iri) -> bool {
        match self {
            Self::Class => ontology.find_class(iri).is_some(),
            Self::Property => {
                ontology.find_object_property(iri).is_some() || ontology.find_data_property(iri).is_some()
            }
            Self::Individual => ontology.find_individual(iri).is_some(),
            Self::Datatype => ontology.find_datatype(iri).is_some(),
            Self::Predicate => ontology.find_predicate(iri).is_some(),
        }
    }

    pub(crate) fn members(self, ontology: &Ontology) -> Vec<Iri> {
        match self {
            Self::Class => ontology.classes().map(|e| ontology.class_iri(e)).collect(),
            Self::Property => {
                let objects = ontology.object_properties().map(|e| ontology.object_property_iri(e));
                let data = ontology.data_properties().map(|e| ontology.data_property_iri(e));
                objects.chain(data.filter(|&iri| ontology.find_object_property(iri).is_none())).collect()
            }
            Self::Individual => ontology.individuals().map(|e| ontology.individual_iri(e)).collect(),
            Self::Datatype => ontology.datatypes().map(|e| ontology.datatype_iri(e)).collect(),
            Self::Predicate => ontology.predicates().map(|e| ontology.predicate_iri(e)).collect(),
        }
    }

    /// The namespace of the standard entity with this local name.
    pub(crate) fn standard_namespace(self, local: &str) -> Option<&'static str> {
        match (self, local) {
            (Self::Class, "Thing" | "Nothing") => Some(OWL),
            (Self::Property, "topObjectProperty" | "bottomObjectProperty") => Some(OWL),
            (Self::Property, "topDataProperty" | "bottomDataProperty") => Some(OWL),
            (Self::Datatype, _) => datatype_namespace(local),
            _ => None,
        }
    }

    pub(crate) fn is_standard(self, iri: &str) -> bool {
        let (namespace, local) = split(iri);
        self.standard_namespace(local) == Some(namespace)
    }
}

/// The entities of an ontology, but for the standard and the anonymous ones.
///
/// It holds hashes and not text, so the ontology can grow while a question is read.
#[derive(Clone, Debug, Default)]
pub(crate) struct LocalNames(FxHashMap<(Sort, u64), SmallVec<[Iri; 2]>>);

impl LocalNames {
    pub(crate) fn new(ontology: &Ontology) -> Self {
        let mut this = Self::default();
        for sort in Sort::ALL {
            for iri in sort.members(ontology) {
                let name = &ontology[iri];
                if !name.starts_with("_:") && !sort.is_standard(name) {
                    this.0.entry((sort, FxBuildHasher.hash_one(split(name).1))).or_default().push(iri);
                }
            }
        }
        this
    }

    /// The entities that `local` can mean. A name that a `.dl` document wrote bare hides its namesakes.
    pub(crate) fn meanings(&self, ontology: &Ontology, sort: Sort, local: &str) -> impl Iterator<Item = Iri> {
        let all = self.0.get(&(sort, FxBuildHasher.hash_one(local))).map_or(&[][..], |iris| iris);
        let bare = (all.len() > 1).then(|| ontology.find_iri(&[DEFAULT_NAMESPACE, local].concat()));
        let bare = bare.flatten().filter(|&iri| sort.holds(ontology, iri));
        let rest = if bare.is_some() { &[] } else { all };
        bare.into_iter().chain(rest.iter().copied().filter(move |&iri| split(&ontology[iri]).1 == local))
    }
}

//! The vocabulary of the mapping, and which of it an ontology cannot use for its own ends.

use crate::model::vocabulary::{OWL, RDF, RDFS, XSD, split};

macro_rules! owl {
    ($local:literal) => {
        concat!("http://www.w3.org/2002/07/owl#", $local)
    };
}

macro_rules! rdf {
    ($local:literal) => {
        concat!("http://www.w3.org/1999/02/22-rdf-syntax-ns#", $local)
    };
}

macro_rules! rdfs {
    ($local:literal) => {
        concat!("http://www.w3.org/2000/01/rdf-schema#", $local)
    };
}

macro_rules! xsd {
    ($local:literal) => {
        concat!("http://www.w3.org/2001/XMLSchema#", $local)
    };
}

macro_rules! swrl {
    ($local:literal) => {
        concat!("http://www.w3.org/2003/11/swrl#", $local)
    };
}

pub(super) const SWRL: &str = swrl!("");

/// The kinds of entity, in the order of a document. Properties come first, for readers that work in one pass.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    AnnotationProperty,
    Datatype,
    ObjectProperty,
    DataProperty,
    Class,
    Individual,
    Variable,
}

impl Kind {
    pub(super) const ALL: [Self; 7] = [
        Self::AnnotationProperty,
        Self::Datatype,
        Self::ObjectProperty,
        Self::DataProperty,
        Self::Class,
        Self::Individual,
        Self::Variable,
    ];

    pub(super) fn bit(self) -> u8 {
        1 << self as u8
    }

    /// The type that declares an entity of this kind.
    pub(super) fn class(self) -> &'static str {
        match self {
            Self::AnnotationProperty => owl!("AnnotationProperty"),
            Self::Datatype => rdfs!("Datatype"),
            Self::ObjectProperty => owl!("ObjectProperty"),
            Self::DataProperty => owl!("DatatypeProperty"),
            Self::Class => owl!("Class"),
            Self::Individual => owl!("NamedIndividual"),
            Self::Variable => swrl!("Variable"),
        }
    }

    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::AnnotationProperty => "an annotation property",
            Self::Datatype => "a datatype",
            Self::ObjectProperty => "an object property",
            Self::DataProperty => "a data property",
            Self::Class => "a class",
            Self::Individual => "an individual",
            Self::Variable => "a variable",
        }
    }

    /// The kind that OWL 2 gives to `iri` without a declaration.
    pub(super) fn built_in(iri: &str) -> Option<Self> {
        Some(match split(iri) {
            (OWL, "Thing" | "Nothing") => Self::Class,
            (OWL, "topObjectProperty" | "bottomObjectProperty") => Self::ObjectProperty,
            (OWL, "topDataProperty" | "bottomDataProperty") => Self::DataProperty,
            (OWL, "deprecated" | "versionInfo" | "priorVersion")
            | (OWL, "backwardCompatibleWith" | "incompatibleWith")
            | (RDFS, "label" | "comment" | "seeAlso" | "isDefinedBy") => Self::AnnotationProperty,
            // These are known to the reasoner, but are not in the datatype map of OWL 2.
            (XSD, "date" | "time" | "duration" | "yearMonthDuration" | "dayTimeDuration")
            | (XSD, "gYear" | "gYearMonth" | "gMonth" | "gMonthDay" | "gDay") => return None,
            (namespace, local) if crate::model::vocabulary::datatype_namespace(local) == Some(namespace) => {
                Self::Datatype
            }
            _ => return None,
        })
    }
}

const OWL_PREDICATES: &str = "allValuesFrom annotatedProperty annotatedSource annotatedTarget \
    assertionProperty cardinality complementOf datatypeComplementOf differentFrom disjointUnionOf \
    disjointWith distinctMembers equivalentClass equivalentProperty hasKey hasSelf hasValue imports \
    intersectionOf inverseOf maxCardinality maxQualifiedCardinality members minCardinality \
    minQualifiedCardinality onClass onDataRange onDatatype onProperties onProperty oneOf propertyChainAxiom \
    propertyDisjointWith qualifiedCardinality sameAs someValuesFrom sourceIndividual targetIndividual \
    targetValue unionOf versionIRI withRestrictions";

const OWL_CLASSES: &str = "AllDifferent AllDisjointClasses AllDisjointProperties Annotation \
    AnnotationProperty AsymmetricProperty Axiom Class DataRange DatatypeProperty DeprecatedClass \
    DeprecatedProperty FunctionalProperty InverseFunctionalProperty IrreflexiveProperty NamedIndividual \
    NegativePropertyAssertion ObjectProperty Ontology OntologyProperty ReflexiveProperty Restriction \
    SymmetricProperty TransitiveProperty";

const SWRL_PREDICATES: &str =
    "argument1 argument2 arguments body builtin classPredicate dataRange head propertyPredicate";

const SWRL_CLASSES: &str = "AtomList Builtin BuiltinAtom ClassAtom DataRangeAtom DatavaluedPropertyAtom \
    DifferentIndividualsAtom Imp IndividualPropertyAtom SameIndividualAtom Variable";

fn among(words: &str, local: &str) -> bool {
    words.split(' ').any(|word| word == local)
}

/// Whether a triple with this predicate reads as something other than an assertion.
pub(super) fn is_reserved_predicate(iri: &str) -> bool {
    match split(iri) {
        (OWL, local) => among(OWL_PREDICATES, local),
        (SWRL, local) => among(SWRL_PREDICATES, local),
        (RDF, "type" | "first" | "rest") | (RDFS, "subClassOf" | "subPropertyOf" | "domain" | "range") => {
            true
        }
        _ => false,
    }
}

/// Whether having this type reads as something other than a class assertion.
pub(super) fn is_reserved_class(iri: &str) -> bool {
    match split(iri) {
        (OWL, local) => among(OWL_CLASSES, local),
        (SWRL, local) => among(SWRL_CLASSES, local),
        (RDF, "List" | "Property") | (RDFS, "Class" | "Datatype") => true,
        _ => false,
    }
}

//! The IRIs that the mapping knows. They are the first terms of every graph, so they can be matched on.
//!
//! The functions at the end rely on their order.

use super::term::Term;
use crate::model::vocabulary::{OWL, RDF, RDFS};

pub(crate) const SWRL: &str = "http://www.w3.org/2003/11/swrl#";

macro_rules! vocabulary {
    ($($namespace:ident { $($name:ident $local:literal)* })*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($($name,)*)* }
        $($(pub(crate) const $name: Term = Term(Position::$name as u32);)*)*
        pub(crate) const NAMES: &[(&str, &str)] = &[$($(($namespace, $local),)*)*];
    };
}

vocabulary! {
    RDF {
        TYPE "type"  FIRST "first"  REST "rest"  NIL "nil"  LIST "List"  PROPERTY "Property"
    }
    RDFS {
        SUB_CLASS_OF "subClassOf"  SUB_PROPERTY_OF "subPropertyOf"  DOMAIN "domain"  RANGE "range"
        RDFS_CLASS "Class"  DATATYPE "Datatype"
    }
    OWL {
        ONTOLOGY "Ontology"  IMPORTS "imports"  VERSION_IRI "versionIRI"  CLASS "Class"
        OBJECT_PROPERTY "ObjectProperty"  DATATYPE_PROPERTY "DatatypeProperty"
        ANNOTATION_PROPERTY "AnnotationProperty"  ONTOLOGY_PROPERTY "OntologyProperty"
        NAMED_INDIVIDUAL "NamedIndividual"  DATA_RANGE "DataRange"  RESTRICTION "Restriction"
        DEPRECATED_CLASS "DeprecatedClass"  DEPRECATED_PROPERTY "DeprecatedProperty"
        DEPRECATED "deprecated"  FUNCTIONAL_PROPERTY "FunctionalProperty"
        INVERSE_FUNCTIONAL_PROPERTY "InverseFunctionalProperty"  REFLEXIVE_PROPERTY "ReflexiveProperty"
        IRREFLEXIVE_PROPERTY "IrreflexiveProperty"  SYMMETRIC_PROPERTY "SymmetricProperty"
        ASYMMETRIC_PROPERTY "AsymmetricProperty"  TRANSITIVE_PROPERTY "TransitiveProperty"
        INTERSECTION_OF "intersectionOf"  UNION_OF "unionOf"  COMPLEMENT_OF "complementOf"  ONE_OF "oneOf"
        ON_PROPERTY "onProperty"  ON_PROPERTIES "onProperties"  ON_CLASS "onClass"
        ON_DATA_RANGE "onDataRange"  SOME_VALUES_FROM "someValuesFrom"  ALL_VALUES_FROM "allValuesFrom"
        HAS_VALUE "hasValue"  HAS_SELF "hasSelf"  MIN_CARDINALITY "minCardinality"
        MAX_CARDINALITY "maxCardinality"  CARDINALITY "cardinality"
        MIN_QUALIFIED_CARDINALITY "minQualifiedCardinality"
        MAX_QUALIFIED_CARDINALITY "maxQualifiedCardinality"  QUALIFIED_CARDINALITY "qualifiedCardinality"
        DATATYPE_COMPLEMENT_OF "datatypeComplementOf"  ON_DATATYPE "onDatatype"
        WITH_RESTRICTIONS "withRestrictions"  EQUIVALENT_CLASS "equivalentClass"
        DISJOINT_WITH "disjointWith"  DISJOINT_UNION_OF "disjointUnionOf"  HAS_KEY "hasKey"
        EQUIVALENT_PROPERTY "equivalentProperty"  PROPERTY_DISJOINT_WITH "propertyDisjointWith"
        INVERSE_OF "inverseOf"  PROPERTY_CHAIN_AXIOM "propertyChainAxiom"  SAME_AS "sameAs"
        DIFFERENT_FROM "differentFrom"  ALL_DISJOINT_CLASSES "AllDisjointClasses"
        ALL_DISJOINT_PROPERTIES "AllDisjointProperties"  ALL_DIFFERENT "AllDifferent"  MEMBERS "members"
        DISTINCT_MEMBERS "distinctMembers"  NEGATIVE_PROPERTY_ASSERTION "NegativePropertyAssertion"
        SOURCE_INDIVIDUAL "sourceIndividual"  ASSERTION_PROPERTY "assertionProperty"
        TARGET_INDIVIDUAL "targetIndividual"  TARGET_VALUE "targetValue"  AXIOM "Axiom"
        ANNOTATION "Annotation"  ANNOTATED_SOURCE "annotatedSource"
        ANNOTATED_PROPERTY "annotatedProperty"  ANNOTATED_TARGET "annotatedTarget"
    }
    SWRL {
        IMP "Imp"  BODY "body"  HEAD "head"  VARIABLE "Variable"  BUILTIN_CLASS "Builtin"
        ATOM_LIST "AtomList"  CLASS_ATOM "ClassAtom"  DATA_RANGE_ATOM "DataRangeAtom"
        INDIVIDUAL_PROPERTY_ATOM "IndividualPropertyAtom"
        DATAVALUED_PROPERTY_ATOM "DatavaluedPropertyAtom"  BUILTIN_ATOM "BuiltinAtom"
        SAME_INDIVIDUAL_ATOM "SameIndividualAtom"  DIFFERENT_INDIVIDUALS_ATOM "DifferentIndividualsAtom"
        CLASS_PREDICATE "classPredicate"  RANGE_PREDICATE "dataRange"
        PROPERTY_PREDICATE "propertyPredicate"  BUILTIN "builtin"  ARGUMENTS "arguments"
        ARGUMENT_1 "argument1"  ARGUMENT_2 "argument2"
    }
}

/// Whether a predicate says what kind of class expression its subject is.
pub(crate) fn makes_concept(predicate: Term) -> bool {
    matches!(predicate, INTERSECTION_OF | UNION_OF | COMPLEMENT_OF | ONE_OF) || makes_restriction(predicate)
}

pub(crate) fn makes_restriction(predicate: Term) -> bool {
    (SOME_VALUES_FROM..=QUALIFIED_CARDINALITY).contains(&predicate)
}

/// Whether a predicate says what kind of data range its subject is.
pub(crate) fn makes_range(predicate: Term) -> bool {
    matches!(
        predicate,
        INTERSECTION_OF | UNION_OF | COMPLEMENT_OF | ONE_OF | DATATYPE_COMPLEMENT_OF | ON_DATATYPE
    )
}

pub(crate) fn is_atom(class: Term) -> bool {
    (CLASS_ATOM..=DIFFERENT_INDIVIDUALS_ATOM).contains(&class)
}

/// Whether only an object property can be of this type.
pub(crate) fn implies_object_property(class: Term) -> bool {
    (INVERSE_FUNCTIONAL_PROPERTY..=TRANSITIVE_PROPERTY).contains(&class)
}

//! The axiom that one triple states.

use super::kinds::Kind;
use super::mapper::Mapper;
use super::report::Repair;
use super::triples::Triple;
use super::triples::term::Term;
use super::triples::vocabulary::*;
use crate::model::vocabulary::XSD;
use crate::{AnnotationValue, Axiom, Characteristic, Concept, Entity, Keep, Key};

pub(super) enum Meaning {
    Axiom(Axiom),
    /// The triple is understood, and adds nothing: it is in the header, or redundant, or not wanted.
    Nothing,
}

impl Mapper<'_> {
    /// `None` if the triple is malformed, or is a part of something else.
    pub(super) fn statement(&mut self, triple: Triple) -> Option<Meaning> {
        use Axiom as A;
        let Triple { subject, predicate, object } = triple;
        let terms = &self.triples.terms;
        Some(Meaning::Axiom(match predicate {
            TYPE => return self.typing(subject, object),
            IMPORTS | VERSION_IRI => return terms.is_iri(object).then_some(Meaning::Nothing),

            SUB_CLASS_OF => A::SubClassOf(self.concept(subject)?, self.concept(object)?),
            EQUIVALENT_CLASS => self.equivalence(subject, object)?,
            DISJOINT_WITH => A::DisjointClasses([self.concept(subject)?, self.concept(object)?].into()),
            DISJOINT_UNION_OF if object != NIL => {
                A::DisjointUnion(self.class(subject)?, self.list(object, Self::concept)?)
            }
            HAS_KEY => self.key(subject, object)?,
            _ if makes_concept(predicate) || makes_range(predicate) => self.definition(triple)?,

            SUB_PROPERTY_OF | EQUIVALENT_PROPERTY | PROPERTY_DISJOINT_WITH => self.property_pair(triple)?,
            DOMAIN | RANGE => self.domain_or_range(triple)?,
            PROPERTY_CHAIN_AXIOM if object != NIL => {
                A::RoleChain(self.list(object, Self::role)?, self.role(subject)?)
            }
            INVERSE_OF => {
                let defines = |at| self.triples[at].object == object;
                if terms.is_blank(subject) && self.inverse_definition(subject).is_some_and(defines) {
                    return self.role(subject).map(|_| Meaning::Nothing);
                }
                A::InverseRoles(self.role(subject)?, self.role(object)?)
            }

            SAME_AS => A::SameIndividual([self.individual(subject)?, self.individual(object)?].into()),
            DIFFERENT_FROM => {
                A::DifferentIndividuals([self.individual(subject)?, self.individual(object)?].into())
            }
            MEMBERS | DISTINCT_MEMBERS => return self.all_disjoint(triple),
            SOURCE_INDIVIDUAL => self.negative_assertion(subject, object)?,
            _ => return self.assertion(triple),
        }))
    }

    fn typing(&mut self, subject: Term, class: Term) -> Option<Meaning> {
        use Characteristic as Is;
        let known = self.kinds.of(subject);
        let mut role_is = |characteristic| Some(Axiom::RoleIs(characteristic, self.role(subject)?));
        Some(Meaning::Axiom(match class {
            INVERSE_FUNCTIONAL_PROPERTY if known & Kind::LOGICAL == Kind::DATA => {
                self.repair(subject, Repair::DataKey);
                let data_properties = [self.data_property(subject)?].into();
                Axiom::HasKey(Box::new(Key { concept: Concept::TOP, roles: [].into(), data_properties }))
            }
            INVERSE_FUNCTIONAL_PROPERTY => role_is(Is::InverseFunctional)?,
            REFLEXIVE_PROPERTY => role_is(Is::Reflexive)?,
            IRREFLEXIVE_PROPERTY => role_is(Is::Irreflexive)?,
            SYMMETRIC_PROPERTY => role_is(Is::Symmetric)?,
            ASYMMETRIC_PROPERTY => role_is(Is::Asymmetric)?,
            TRANSITIVE_PROPERTY => role_is(Is::Transitive)?,
            FUNCTIONAL_PROPERTY if known.is(Kind::OBJECT) => role_is(Is::Functional)?,
            FUNCTIONAL_PROPERTY if known.is(Kind::DATA) => {
                Axiom::FunctionalDataProperty(self.data_property(subject)?)
            }

            CLASS | RDFS_CLASS | DATATYPE | DATA_RANGE | NAMED_INDIVIDUAL | OBJECT_PROPERTY
            | DATATYPE_PROPERTY | ANNOTATION_PROPERTY | ONTOLOGY_PROPERTY => {
                let entity = self.declared(subject, class);
                return Some(
                    entity.map_or(Meaning::Nothing, |entity| Meaning::Axiom(Axiom::Declaration(entity))),
                );
            }
            DEPRECATED_CLASS | DEPRECATED_PROPERTY if self.settings.keep == Keep::All => {
                let boolean = self.ontology.datatype(&[XSD, "boolean"].concat());
                let value = AnnotationValue::Literal(self.ontology.literal("true", boolean));
                Axiom::AnnotationAssertion(
                    self.annotation_property(DEPRECATED)?,
                    self.resource(subject)?,
                    value,
                )
            }
            IMP => self.rule(subject)?,

            // The other triples of these nodes tell all there is to know.
            ONTOLOGY
            | PROPERTY
            | LIST
            | RESTRICTION
            | DEPRECATED_CLASS
            | DEPRECATED_PROPERTY
            | AXIOM
            | ANNOTATION
            | ALL_DISJOINT_CLASSES
            | ALL_DISJOINT_PROPERTIES
            | ALL_DIFFERENT
            | NEGATIVE_PROPERTY_ASSERTION => {
                return Some(Meaning::Nothing);
            }
            VARIABLE | BUILTIN_CLASS | ATOM_LIST => return Some(Meaning::Nothing),
            _ if is_atom(class) => return Some(Meaning::Nothing),
            _ if self.kinds.of(class) & (Kind::RESERVED | Kind::CLASS) == Kind::RESERVED => return None,
            _ => Axiom::ClassAssertion(self.concept(class)?, self.individual(subject)?),
        }))
    }

    /// The entity that a type declares, unless it is anonymous or a more exact type does so too.
    fn declared(&mut self, subject: Term, class: Term) -> Option<Entity> {
        let exacter: &[Term] = match class {
            RDFS_CLASS => &[CLASS, DATATYPE, DATA_RANGE],
            DATA_RANGE => &[DATATYPE],
            ONTOLOGY_PROPERTY => &[ANNOTATION_PROPERTY],
            _ => &[],
        };
        if exacter.iter().any(|&class| self.triples.find(subject, TYPE, class).is_some()) {
            return None;
        }
        let iri = self.name(subject)?;
        Some(match class {
            CLASS | RDFS_CLASS => Entity::Class(self.ontology.class_at(iri)),
            DATATYPE | DATA_RANGE => Entity::Datatype(self.ontology.datatype_at(iri)),
            NAMED_INDIVIDUAL => Entity::Individual(self.ontology.individual_at(iri)),
            OBJECT_PROPERTY => Entity::ObjectProperty(self.ontology.object_property_at(iri)),
            DATATYPE_PROPERTY => Entity::DataProperty(self.ontology.data_property_at(iri)),
            _ => Entity::AnnotationProperty(self.ontology.annotation_property_at(iri)),
        })
    }

    fn equivalence(&mut self, left: Term, right: Term) -> Option<Axiom> {
        let side = |term| self.kinds.property_for(self.triples, term);
        if side(left) | side(right) != Kind::DATA {
            return Some(Axiom::EquivalentClasses([self.concept(left)?, self.concept(right)?].into()));
        }
        let (name, range) = if self.triples.terms.is_blank(left) { (right, left) } else { (left, right) };
        Some(Axiom::DatatypeDefinition(self.datatype(name)?, self.range(range)?))
    }

    /// In OWL 1 a constructor can have a name for its subject, and then defines that name.
    fn definition(&mut self, constructor: Triple) -> Option<Axiom> {
        let Triple { subject, predicate, .. } = constructor;
        if !self.triples.terms.is_iri(subject) {
            None
        } else if !makes_concept(predicate) || self.kinds.property_for(self.triples, subject) == Kind::DATA {
            Some(Axiom::DatatypeDefinition(self.datatype(subject)?, self.construct_range(constructor)?))
        } else {
            Some(Axiom::EquivalentClasses(
                [self.concept(subject)?, self.construct_concept(constructor)?].into(),
            ))
        }
    }

    fn property_pair(&mut self, Triple { subject, predicate, object }: Triple) -> Option<Axiom> {
        // A guess gives way to a declaration.
        let guessed = |term| self.kinds.of(term).is(Kind::GUESSED) && self.triples.terms.is_iri(term);
        let (left, right) = match (self.property_kind(subject), self.property_kind(object)) {
            (_, right) if guessed(subject) && !guessed(object) => (right, right),
            (left, _) if guessed(object) && !guessed(subject) => (left, left),
            kinds => kinds,
        };
        Some(if (left & right).is(Kind::OBJECT) {
            let pair = [self.role(subject)?, self.role(object)?];
            match predicate {
                SUB_PROPERTY_OF => Axiom::SubRole(pair[0], pair[1]),
                EQUIVALENT_PROPERTY => Axiom::EquivalentRoles(pair.into()),
                _ => Axiom::DisjointRoles(pair.into()),
            }
        } else if (left & right).is(Kind::DATA) {
            let pair = [self.data_property(subject)?, self.data_property(object)?];
            match predicate {
                SUB_PROPERTY_OF => Axiom::SubDataProperty(pair[0], pair[1]),
                EQUIVALENT_PROPERTY => Axiom::EquivalentDataProperties(pair.into()),
                _ => Axiom::DisjointDataProperties(pair.into()),
            }
        } else if predicate == SUB_PROPERTY_OF && (left | right).is(Kind::ANNOTATION) {
            Axiom::SubAnnotationProperty(
                self.annotation_property(subject)?,
                self.annotation_property(object)?,
            )
        } else {
            return None;
        })
    }

    fn domain_or_range(&mut self, Triple { subject, predicate, object }: Triple) -> Option<Axiom> {
        if self.property_kind(subject) == Kind::ANNOTATION {
            let make = if predicate == DOMAIN {
                Axiom::AnnotationPropertyDomain
            } else {
                Axiom::AnnotationPropertyRange
            };
            return Some(make(self.annotation_property(subject)?, self.name(object)?));
        }
        let implied =
            if predicate == RANGE { self.kinds.property_for(self.triples, object) } else { Kind::NONE };
        Some(match (predicate, self.is_data(subject, implied)) {
            (DOMAIN, false) => Axiom::RoleDomain(self.role(subject)?, self.concept(object)?),
            (DOMAIN, true) => Axiom::DataPropertyDomain(self.data_property(subject)?, self.concept(object)?),
            (_, false) => Axiom::RoleRange(self.role(subject)?, self.concept(object)?),
            (_, true) => Axiom::DataPropertyRange(self.data_property(subject)?, self.range(object)?),
        })
    }

    fn assertion(&mut self, triple: Triple) -> Option<Meaning> {
        let Triple { subject, predicate, object } = triple;
        if self.is_structural(triple) || self.annotates_host(triple) {
            return None;
        }
        let known = self.kinds.of(predicate);
        let literal = self.triples.terms.is_literal(object);
        Some(Meaning::Axiom(if literal && known.is(Kind::DATA) {
            Axiom::DataAssertion(
                self.data_property(predicate)?,
                self.individual(subject)?,
                self.literal(object)?,
            )
        } else if !literal && known.is(Kind::OBJECT) {
            Axiom::RoleAssertion(self.role(predicate)?, self.individual(subject)?, self.individual(object)?)
        } else {
            // Of a class or a property, hardly anything but an annotation can be meant.
            let plain = self.kinds.of(subject).is(Kind::CLASS | Kind::DATATYPE | Kind::PROPERTY);
            if !known.is(Kind::PROPERTY) && !plain {
                self.repair(
                    predicate,
                    Repair::Undeclared("an annotation property, which has no effect on answers"),
                );
            } else if known.is(Kind::LOGICAL) && !known.is(Kind::ANNOTATION) {
                self.repair(predicate, Repair::WrongValue);
            }
            return self.annotation_assertion(triple);
        }))
    }
}

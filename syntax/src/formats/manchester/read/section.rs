//! The axiom that an entry stands for, by the subject of its frame and the heading of its section.

use super::Parser;
use super::keyword::{CHARACTERISTICS, Heading as H};
use crate::document::Parsed;
use crate::{Axiom as A, *};

/// What a frame is about.
#[derive(Clone, Copy)]
pub(super) enum Subject {
    Class(Class),
    Concept(Concept),
    Role(Role),
    DataProperty(DataProperty),
    AnnotationProperty(AnnotationProperty),
    Individual(Individual),
    Datatype(Datatype),
    Iri,
}

impl Subject {
    /// The sections of the frame, but for `Annotations:`. Each function below is given no others.
    pub(super) fn sections(self) -> &'static [H] {
        use H::*;
        match self {
            Self::Class(_) => {
                &[SubClassOf, EquivalentTo, DisjointWith, DisjointUnionOf, HasKey, SuperClassOf, Individuals]
            }
            Self::Concept(_) => &[SubClassOf, EquivalentTo, DisjointWith, HasKey, SuperClassOf, Individuals],
            Self::Role(_) => &[
                Domain,
                Range,
                Characteristics,
                SubPropertyOf,
                EquivalentTo,
                DisjointWith,
                InverseOf,
                SubPropertyChain,
                SuperPropertyOf,
            ],
            Self::DataProperty(_) => {
                &[Domain, Range, Characteristics, SubPropertyOf, EquivalentTo, DisjointWith]
            }
            Self::AnnotationProperty(_) => &[Domain, Range, SubPropertyOf],
            Self::Individual(_) => &[Types, Facts, SameAs, DifferentFrom],
            Self::Datatype(_) => &[EquivalentTo],
            Self::Iri => &[],
        }
    }
}

impl Parser<'_, '_> {
    pub(super) fn section(&mut self, subject: Subject, heading: H) -> Parsed<()> {
        self.list(|this| this.entry(|this| this.axiom(subject, heading))).map(drop)
    }

    fn axiom(&mut self, subject: Subject, heading: H) -> Parsed<A> {
        match subject {
            Subject::Class(class) if heading == H::DisjointUnionOf => {
                Ok(A::DisjointUnion(class, self.operands(Self::concept)?))
            }
            Subject::Class(class) => self.class_axiom(self.ontology.class_concept(class), heading),
            Subject::Concept(concept) => self.class_axiom(concept, heading),
            Subject::Role(role) => self.role_axiom(role, heading),
            Subject::DataProperty(property) => self.data_axiom(property, heading),
            Subject::AnnotationProperty(property) => Ok(match heading {
                H::Domain => A::AnnotationPropertyDomain(property, self.iri("an IRI")?),
                H::Range => A::AnnotationPropertyRange(property, self.iri("an IRI")?),
                _ => A::SubAnnotationProperty(property, self.annotation_property()?),
            }),
            Subject::Individual(individual) => Ok(match heading {
                H::Types => A::ClassAssertion(self.concept()?, individual),
                H::Facts => self.fact(individual)?,
                H::SameAs => A::SameIndividual([individual, self.individual()?].into()),
                _ => A::DifferentIndividuals([individual, self.individual()?].into()),
            }),
            Subject::Datatype(datatype) => Ok(A::DatatypeDefinition(datatype, self.range()?)),
            Subject::Iri => Err(self.scanner.expected("an annotation")),
        }
    }

    fn class_axiom(&mut self, concept: Concept, heading: H) -> Parsed<A> {
        Ok(match heading {
            H::SubClassOf => A::SubClassOf(concept, self.concept()?),
            H::SuperClassOf => A::SubClassOf(self.concept()?, concept),
            H::EquivalentTo => A::EquivalentClasses([concept, self.concept()?].into()),
            H::DisjointWith => A::DisjointClasses([concept, self.concept()?].into()),
            H::Individuals => A::ClassAssertion(concept, self.individual()?),
            _ => A::HasKey(Box::new(self.key(concept)?)),
        })
    }

    /// The W3C note puts spaces between the properties of a key, and the OWL API commas.
    fn key(&mut self, concept: Concept) -> Parsed<Key> {
        let (mut roles, mut data_properties) = (Vec::new(), Vec::new());
        loop {
            if self.at_data_property(|_| false)? {
                data_properties.push(self.data_property()?);
            } else {
                roles.push(self.role()?);
            }
            if !self.scanner.eat(",") && self.scanner.name().is_none() {
                return Ok(Key { concept, roles: roles.into(), data_properties: data_properties.into() });
            }
        }
    }

    fn at_data_property(&mut self, here: fn(&Self) -> bool) -> Parsed<bool> {
        let name = self.scanner.name().filter(|_| !self.at("inverse"));
        name.map_or(Ok(false), |name| self.is_data(name, here))
    }

    fn role_axiom(&mut self, role: Role, heading: H) -> Parsed<A> {
        Ok(match heading {
            H::Domain => A::RoleDomain(role, self.concept()?),
            H::Range => A::RoleRange(role, self.concept()?),
            H::Characteristics => A::RoleIs(self.characteristic()?, role),
            H::SubPropertyOf => A::SubRole(role, self.role()?),
            H::SuperPropertyOf => A::SubRole(self.role()?, role),
            H::EquivalentTo => A::EquivalentRoles([role, self.role()?].into()),
            H::DisjointWith => A::DisjointRoles([role, self.role()?].into()),
            H::InverseOf => A::InverseRoles(role, self.role()?),
            _ => {
                let mut chain = vec![self.role()?];
                while self.eat("o") {
                    chain.push(self.role()?);
                }
                self.not_cut_after_one(chain.len(), "`o`")?;
                A::RoleChain(chain.into(), role)
            }
        })
    }

    fn characteristic(&mut self) -> Parsed<Characteristic> {
        // The last is what the OWL API still accepts for the name that OWL 1.1 had.
        let mut all = CHARACTERISTICS.into_iter().chain([(Characteristic::Asymmetric, "AntiSymmetric")]);
        let found = all.find(|(_, word)| self.eat(word)).map(|(characteristic, _)| characteristic);
        found.ok_or_else(|| self.scanner.expected("a characteristic such as `Functional` or `Transitive`"))
    }

    fn data_axiom(&mut self, property: DataProperty, heading: H) -> Parsed<A> {
        Ok(match heading {
            H::Domain => A::DataPropertyDomain(property, self.concept()?),
            H::Range => A::DataPropertyRange(property, self.range()?),
            H::SubPropertyOf => A::SubDataProperty(property, self.data_property()?),
            H::EquivalentTo => A::EquivalentDataProperties([property, self.data_property()?].into()),
            H::DisjointWith => A::DisjointDataProperties([property, self.data_property()?].into()),
            _ if self.eat("Functional") => A::FunctionalDataProperty(property),
            _ => return Err(self.scanner.expected("`Functional`")),
        })
    }

    fn fact(&mut self, subject: Individual) -> Parsed<A> {
        let negative = self.eat("not");
        Ok(if self.at_data_property(|this| this.is_literal(&this.scanner.ahead()))? {
            let assert = if negative { A::NegativeDataAssertion } else { A::DataAssertion };
            assert(self.data_property()?, subject, self.literal()?)
        } else {
            let assert = if negative { A::NegativeRoleAssertion } else { A::RoleAssertion };
            assert(self.role()?, subject, self.individual()?)
        })
    }
}

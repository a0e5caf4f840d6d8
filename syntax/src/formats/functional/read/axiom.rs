//! Axioms. As in the OWL API, a list may have one operand where the standard asks for two.

use super::Parser;
use crate::document::Parsed;
use crate::{Axiom, Characteristic, Entity, Key};

impl Parser<'_> {
    /// The operands of the axiom whose `keyword` stands at `start`; `None` for a skipped annotation.
    #[inline]
    pub(super) fn axiom(&mut self, keyword: &str, start: usize) -> Parsed<Option<Axiom>> {
        use {Axiom as A, Characteristic as Is};
        Ok(Some(match keyword {
            "SubClassOf" => A::SubClassOf(self.concept()?, self.concept()?),
            "Declaration" => A::Declaration(self.entity()?),
            "AnnotationAssertion" => return self.annotation_assertion(),
            "EquivalentClasses" => A::EquivalentClasses(self.list(Self::concept)?),
            "DisjointClasses" => A::DisjointClasses(self.list(Self::concept)?),
            "DisjointUnion" => A::DisjointUnion(self.class()?, self.list(Self::concept)?),

            "ClassAssertion" => A::ClassAssertion(self.concept()?, self.individual()?),
            "ObjectPropertyAssertion" => {
                A::RoleAssertion(self.role()?, self.individual()?, self.individual()?)
            }
            "NegativeObjectPropertyAssertion" => {
                A::NegativeRoleAssertion(self.role()?, self.individual()?, self.individual()?)
            }
            "DataPropertyAssertion" => {
                A::DataAssertion(self.data_property()?, self.individual()?, self.literal()?)
            }
            "NegativeDataPropertyAssertion" => {
                A::NegativeDataAssertion(self.data_property()?, self.individual()?, self.literal()?)
            }
            "SameIndividual" | "SameIndividuals" => A::SameIndividual(self.list(Self::individual)?),
            "DifferentIndividuals" => A::DifferentIndividuals(self.list(Self::individual)?),

            "SubObjectPropertyOf"
                if self.scanner.opens("ObjectPropertyChain")
                    || self.scanner.opens("SubObjectPropertyChain") =>
            {
                A::RoleChain(self.nested(start, |this| this.list(Self::role))?, self.role()?)
            }
            "SubObjectPropertyOf" => A::SubRole(self.role()?, self.role()?),
            "EquivalentObjectProperties" => A::EquivalentRoles(self.list(Self::role)?),
            "DisjointObjectProperties" => A::DisjointRoles(self.list(Self::role)?),
            "InverseObjectProperties" => A::InverseRoles(self.role()?, self.role()?),
            "ObjectPropertyDomain" => A::RoleDomain(self.role()?, self.concept()?),
            "ObjectPropertyRange" => A::RoleRange(self.role()?, self.concept()?),
            "FunctionalObjectProperty" => A::RoleIs(Is::Functional, self.role()?),
            "InverseFunctionalObjectProperty" => A::RoleIs(Is::InverseFunctional, self.role()?),
            "ReflexiveObjectProperty" => A::RoleIs(Is::Reflexive, self.role()?),
            "IrreflexiveObjectProperty" => A::RoleIs(Is::Irreflexive, self.role()?),
            "SymmetricObjectProperty" => A::RoleIs(Is::Symmetric, self.role()?),
            "AsymmetricObjectProperty" => A::RoleIs(Is::Asymmetric, self.role()?),
            "TransitiveObjectProperty" => A::RoleIs(Is::Transitive, self.role()?),

            "SubDataPropertyOf" => A::SubDataProperty(self.data_property()?, self.data_property()?),
            "EquivalentDataProperties" => A::EquivalentDataProperties(self.list(Self::data_property)?),
            "DisjointDataProperties" => A::DisjointDataProperties(self.list(Self::data_property)?),
            "DataPropertyDomain" => A::DataPropertyDomain(self.data_property()?, self.concept()?),
            "DataPropertyRange" => A::DataPropertyRange(self.data_property()?, self.range()?),
            "FunctionalDataProperty" => A::FunctionalDataProperty(self.data_property()?),
            "DatatypeDefinition" => A::DatatypeDefinition(self.datatype()?, self.range()?),
            "HasKey" => A::HasKey(Box::new(Key {
                concept: self.concept()?,
                roles: self.bracketed(Self::role)?,
                data_properties: self.bracketed(Self::data_property)?,
            })),
            "DLSafeRule" => A::Rule(Box::new(self.rule()?)),

            "SubAnnotationPropertyOf" => {
                A::SubAnnotationProperty(self.annotation_property()?, self.annotation_property()?)
            }
            "AnnotationPropertyDomain" => {
                A::AnnotationPropertyDomain(self.annotation_property()?, self.iri("an IRI")?)
            }
            "AnnotationPropertyRange" => {
                A::AnnotationPropertyRange(self.annotation_property()?, self.iri("an IRI")?)
            }
            _ => return Err(self.scanner.expected_at(start, "an axiom")),
        }))
    }

    fn entity(&mut self) -> Parsed<Entity> {
        let start = self.scanner.offset();
        let entity = match self.scanner.constructor() {
            Some("Class" | "OWLClass") => Entity::Class(self.class()?),
            Some("NamedIndividual" | "Individual") => Entity::Individual(self.individual()?),
            Some("ObjectProperty") => Entity::ObjectProperty(self.object_property()?),
            Some("DataProperty") => Entity::DataProperty(self.data_property()?),
            Some("AnnotationProperty") => Entity::AnnotationProperty(self.annotation_property()?),
            Some("Datatype") => Entity::Datatype(self.datatype()?),
            _ => return Err(self.scanner.expected_at(start, "an entity such as `Class(…)`")),
        };
        self.scanner.expect(b')')?;
        Ok(entity)
    }

    /// Any number of `item` in brackets.
    fn bracketed<T>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Box<[T]>> {
        self.scanner.expect(b'(')?;
        let items = self.optional_list(item)?;
        self.scanner.expect(b')')?;
        Ok(items)
    }
}

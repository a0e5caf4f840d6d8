//! Axioms.

use super::term::INDIVIDUALS;
use super::{Element, Parser};
use crate::document::Parsed;
use crate::{Axiom, Characteristic, Entity, Key};

impl Parser<'_> {
    /// The operands of the axiom that `element` opens; `None` for a skipped annotation.
    #[inline]
    pub(super) fn axiom(&mut self, element: Element<'_>) -> Parsed<Option<Axiom>> {
        use {Axiom as A, Characteristic as Is};
        Ok(Some(match element.name {
            "SubClassOf" => A::SubClassOf(self.concept()?, self.concept()?),
            "Declaration" => A::Declaration(self.entity()?),
            "AnnotationAssertion" => return self.annotation_assertion(),
            "EquivalentClasses" => A::EquivalentClasses(self.list(Self::concept)?),
            "DisjointClasses" => A::DisjointClasses(self.list(Self::concept)?),
            "DisjointUnion" => A::DisjointUnion(self.class()?, self.list(Self::concept)?),

            // The drafts put the individual first.
            "ClassAssertion" if self.cursor.at(&INDIVIDUALS)? => {
                let individual = self.individual()?;
                A::ClassAssertion(self.concept()?, individual)
            }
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
                if self.cursor.at(&["ObjectPropertyChain", "SubObjectPropertyChain"])? =>
            {
                A::RoleChain(self.nested("a chain", |this, _| this.list(Self::role))?, self.role()?)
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
            "HasKey" => A::HasKey(Box::new(self.key()?)),
            "DLSafeRule" => A::Rule(Box::new(self.rule()?)),

            "SubAnnotationPropertyOf" => {
                A::SubAnnotationProperty(self.annotation_property()?, self.annotation_property()?)
            }
            "AnnotationPropertyDomain" => {
                A::AnnotationPropertyDomain(self.annotation_property()?, self.iri()?)
            }
            "AnnotationPropertyRange" => A::AnnotationPropertyRange(self.annotation_property()?, self.iri()?),
            _ => return Err(element.unexpected("an axiom")),
        }))
    }

    pub(super) fn entity(&mut self) -> Parsed<Entity> {
        Ok(match self.cursor.next_name()? {
            "Class" | "OWLClass" => Entity::Class(self.class()?),
            "NamedIndividual" | "Individual" => Entity::Individual(self.individual()?),
            "ObjectProperty" => Entity::ObjectProperty(self.object_property()?),
            "DataProperty" => Entity::DataProperty(self.data_property()?),
            "AnnotationProperty" => Entity::AnnotationProperty(self.annotation_property()?),
            "Datatype" => Entity::Datatype(self.datatype()?),
            _ => return Err(self.cursor.expected("an entity such as `<Class>`")),
        })
    }

    fn key(&mut self) -> Parsed<Key> {
        let (concept, mut roles, mut data_properties) = (self.concept()?, Vec::new(), Vec::new());
        while let Some(element) = self.cursor.peek()? {
            match element.name {
                "DataProperty" => data_properties.push(self.data_property()?),
                _ => roles.push(self.role()?),
            }
        }
        Ok(Key { concept, roles: roles.into(), data_properties: data_properties.into() })
    }
}

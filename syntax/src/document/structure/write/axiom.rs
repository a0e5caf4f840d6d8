//! The nodes of axioms and annotations.

use super::{Spelling, Walk};
use crate::model::stack::grow;
use crate::{Annotation, AnnotationProperty, AnnotationValue, Axiom, Characteristic, Entity, Iri};

impl<S: Spelling> Walk<'_, S> {
    pub(super) fn axiom(&mut self, axiom: &Axiom, annotations: &[Annotation]) {
        self.node(tag(axiom), |w| annotations.iter().fold(w, Self::annotation).operands(axiom));
    }

    fn operands(&mut self, axiom: &Axiom) -> &mut Self {
        use Axiom as A;
        match *axiom {
            A::Declaration(entity) => self.entity(entity, true),
            A::SubClassOf(sub, sup) => self.concept(sub).concept(sup),
            A::EquivalentClasses(ref all) | A::DisjointClasses(ref all) => self.list(all, Self::concept),
            A::DisjointUnion(class, ref parts) => self.class(class).list(parts, Self::concept),
            A::SubRole(r, s) | A::InverseRoles(r, s) => self.role(r).role(s),
            A::RoleChain(ref chain, sup) => {
                self.node("ObjectPropertyChain", |w| w.list(chain, Self::role)).role(sup)
            }
            A::EquivalentRoles(ref all) | A::DisjointRoles(ref all) => self.list(all, Self::role),
            A::RoleDomain(role, concept) | A::RoleRange(role, concept) => self.role(role).concept(concept),
            A::RoleIs(_, role) => self.role(role),
            A::SubDataProperty(sub, sup) => self.data_role(sub).data_role(sup),
            A::EquivalentDataProperties(ref all) | A::DisjointDataProperties(ref all) => {
                self.list(all, Self::data_role)
            }
            A::DataPropertyDomain(t, domain) => self.data_role(t).concept(domain),
            A::DataPropertyRange(t, range) => self.data_role(t).range(range),
            A::FunctionalDataProperty(t) => self.data_role(t),
            A::DatatypeDefinition(datatype, range) => self.datatype(datatype).range(range),
            A::PredicateDefinition(_) => self.refuse("the declaration of a predicate"),
            A::HasKey(ref key) => self
                .concept(key.concept)
                .node("", |w| w.each(&key.roles, Self::role))
                .node("", |w| w.each(&key.data_properties, Self::data_role)),
            A::SameIndividual(ref all) | A::DifferentIndividuals(ref all) => self.list(all, Self::individual),
            A::ClassAssertion(concept, a) => self.concept(concept).individual(a),
            A::RoleAssertion(r, a, b) | A::NegativeRoleAssertion(r, a, b) => {
                self.role(r).individual(a).individual(b)
            }
            A::DataAssertion(t, a, v) | A::NegativeDataAssertion(t, a, v) => {
                self.data_role(t).individual(a).literal(v)
            }
            A::Rule(ref rule) => self.rule(rule),
            A::AnnotationAssertion(p, subject, value) => {
                self.annotation_property(p).iri(subject).value(value)
            }
            A::SubAnnotationProperty(sub, sup) => self.annotation_property(sub).annotation_property(sup),
            A::AnnotationPropertyDomain(p, iri) | A::AnnotationPropertyRange(p, iri) => {
                self.annotation_property(p).iri(iri)
            }
        }
    }

    pub(super) fn annotation(&mut self, annotation: &Annotation) -> &mut Self {
        let Annotation { property, value, ref annotations } = *annotation;
        grow(|| {
            self.node("Annotation", |w| {
                annotations.iter().fold(w, Self::annotation).annotation_property(property).value(value)
            })
        })
    }

    fn annotation_property(&mut self, property: AnnotationProperty) -> &mut Self {
        self.entity(Entity::AnnotationProperty(property), false)
    }

    fn iri(&mut self, iri: Iri) -> &mut Self {
        self.spelling.iri(&mut self.out, &self.ontology[iri]);
        self
    }

    fn value(&mut self, value: AnnotationValue) -> &mut Self {
        match value {
            AnnotationValue::Iri(iri) => self.iri(iri),
            AnnotationValue::Literal(literal) => self.literal(literal),
        }
    }
}

fn tag(axiom: &Axiom) -> &'static str {
    use {Axiom as A, Characteristic as Is};
    match axiom {
        A::Declaration(_) => "Declaration",
        A::SubClassOf(..) => "SubClassOf",
        A::EquivalentClasses(_) => "EquivalentClasses",
        A::DisjointClasses(_) => "DisjointClasses",
        A::DisjointUnion(..) => "DisjointUnion",
        A::SubRole(..) | A::RoleChain(..) => "SubObjectPropertyOf",
        A::EquivalentRoles(_) => "EquivalentObjectProperties",
        A::DisjointRoles(_) => "DisjointObjectProperties",
        A::InverseRoles(..) => "InverseObjectProperties",
        A::RoleDomain(..) => "ObjectPropertyDomain",
        A::RoleRange(..) => "ObjectPropertyRange",
        A::RoleIs(Is::Functional, _) => "FunctionalObjectProperty",
        A::RoleIs(Is::InverseFunctional, _) => "InverseFunctionalObjectProperty",
        A::RoleIs(Is::Reflexive, _) => "ReflexiveObjectProperty",
        A::RoleIs(Is::Irreflexive, _) => "IrreflexiveObjectProperty",
        A::RoleIs(Is::Symmetric, _) => "SymmetricObjectProperty",
        A::RoleIs(Is::Asymmetric, _) => "AsymmetricObjectProperty",
        A::RoleIs(Is::Transitive, _) => "TransitiveObjectProperty",
        A::SubDataProperty(..) => "SubDataPropertyOf",
        A::EquivalentDataProperties(_) => "EquivalentDataProperties",
        A::DisjointDataProperties(_) => "DisjointDataProperties",
        A::DataPropertyDomain(..) => "DataPropertyDomain",
        A::DataPropertyRange(..) => "DataPropertyRange",
        A::FunctionalDataProperty(_) => "FunctionalDataProperty",
        A::DatatypeDefinition(..) => "DatatypeDefinition",
        A::PredicateDefinition(_) => "",
        A::HasKey(_) => "HasKey",
        A::SameIndividual(_) => "SameIndividual",
        A::DifferentIndividuals(_) => "DifferentIndividuals",
        A::ClassAssertion(..) => "ClassAssertion",
        A::RoleAssertion(..) => "ObjectPropertyAssertion",
        A::NegativeRoleAssertion(..) => "NegativeObjectPropertyAssertion",
        A::DataAssertion(..) => "DataPropertyAssertion",
        A::NegativeDataAssertion(..) => "NegativeDataPropertyAssertion",
        A::Rule(_) => "DLSafeRule",
        A::AnnotationAssertion(..) => "AnnotationAssertion",
        A::SubAnnotationProperty(..) => "SubAnnotationPropertyOf",
        A::AnnotationPropertyDomain(..) => "AnnotationPropertyDomain",
        A::AnnotationPropertyRange(..) => "AnnotationPropertyRange",
    }
}

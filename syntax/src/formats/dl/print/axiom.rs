//! Axioms.

use super::Page;
use crate::{Axiom, Characteristic, Concept, ConceptKind, Entity, Individual};

impl Page<'_> {
    pub(crate) fn axiom(&mut self, axiom: &Axiom) {
        use Axiom as A;
        match *axiom {
            A::Declaration(entity) => self.declaration(entity),
            A::SubClassOf(sub, sup) => self.inclusion("", (Self::concept, sub), (Self::concept, sup)),
            A::EquivalentClasses(ref all) => self.equivalence("", all, Self::concept),
            A::DisjointClasses(ref all) => self.list("disjoint ", all, Self::concept),
            A::DisjointUnion(class, ref parts) => {
                self.put("disjoint union ").class(class);
                let parts = if parts.is_empty() { &[Concept::BOTTOM] } else { &**parts };
                self.symbol(" ≡ ", " == ").join(parts, ", ", Self::concept);
            }

            A::SubRole(sub, sup) => self.inclusion("role ", (Self::role, sub), (Self::role, sup)),
            A::RoleChain(ref chain, sup) if chain.is_empty() => self.put("reflexive ").role(sup),
            A::RoleChain(ref chain, sup) => {
                let separator = self.spelling(" ∘ ", " o ");
                self.put("role ").join(chain, separator, Self::role);
                self.symbol(" ⊑ ", " <= ").role(sup);
            }
            A::EquivalentRoles(ref all) => self.equivalence("role ", all, Self::role),
            A::DisjointRoles(ref all) => self.list("disjoint role ", all, Self::role),
            A::InverseRoles(one, other) => self.list("inverse ", &[one, other], Self::role),
            A::RoleDomain(role, domain) => {
                self.inclusion("domain ", (Self::role, role), (Self::concept, domain))
            }
            A::RoleRange(role, range) => self.inclusion("range ", (Self::role, role), (Self::concept, range)),
            A::RoleIs(characteristic, role) => self.put(keyword(characteristic)).role(role),

            A::SubDataProperty(sub, sup) => {
                self.inclusion("data ", (Self::data_role, sub), (Self::data_role, sup))
            }
            A::EquivalentDataProperties(ref all) => self.equivalence("data ", all, Self::data_role),
            A::DisjointDataProperties(ref all) => self.list("disjoint data ", all, Self::data_role),
            A::DataPropertyDomain(t, domain) => {
                self.inclusion("domain ", (Self::data_role, t), (Self::concept, domain))
            }
            A::DataPropertyRange(t, range) => {
                self.inclusion("range ", (Self::data_role, t), (Self::range, range))
            }
            A::FunctionalDataProperty(t) => self.put("functional ").data_role(t),
            A::DatatypeDefinition(datatype, range) => {
                self.put("datatype ").own_datatype(datatype);
                self.put(" = ").range(range);
            }
            A::PredicateDefinition(ref definition) => self.predicate_definition(definition),
            A::HasKey(ref key) => {
                self.put("key {").join(&key.roles, ", ", Self::role);
                self.put(if key.roles.is_empty() || key.data_properties.is_empty() { "" } else { ", " });
                self.join(&key.data_properties, ", ", Self::data_role);
                self.put("} for ").concept(key.concept);
            }

            A::SameIndividual(ref all) if all.len() < 2 => self.list("same ", all, Self::individual),
            A::SameIndividual(ref all) => self.join(all, " = ", Self::individual),
            A::DifferentIndividuals(ref all) if all.len() != 2 => {
                self.list("different ", all, Self::individual)
            }
            A::DifferentIndividuals(ref pair) => {
                self.join(pair, self.spelling(" ≠ ", " != "), Self::individual)
            }
            A::ClassAssertion(concept, individual) => {
                self.bracket(!matches!(self.ontology[concept], ConceptKind::Class(_)), |page| {
                    page.concept(concept)
                });
                self.bracket(true, |page| page.individual(individual));
            }
            A::RoleAssertion(role, a, b) => self.fact((Self::role, role), a, (Self::individual, b)),
            A::NegativeRoleAssertion(role, a, b) => {
                self.symbol("¬", "not ").fact((Self::role, role), a, (Self::individual, b));
            }
            A::DataAssertion(t, a, value) => self.fact((Self::data_role, t), a, (Self::literal, value)),
            A::NegativeDataAssertion(t, a, value) => {
                self.symbol("¬", "not ").fact((Self::data_role, t), a, (Self::literal, value));
            }

            A::Rule(ref rule) => self.rule(rule),

            A::AnnotationAssertion(property, subject, value) => {
                self.annotation_assertion(property, subject, value)
            }
            A::SubAnnotationProperty(sub, sup) => self.inclusion(
                "annotation ",
                (Self::annotation_property, sub),
                (Self::annotation_property, sup),
            ),
            A::AnnotationPropertyDomain(p, iri) => {
                self.inclusion("annotation domain ", (Self::annotation_property, p), (Self::unsorted, iri))
            }
            A::AnnotationPropertyRange(p, iri) => {
                self.inclusion("annotation range ", (Self::annotation_property, p), (Self::unsorted, iri))
            }
        }
    }

    fn declaration(&mut self, entity: Entity) {
        match entity {
            Entity::Class(class) => self.put("concept ").class(class),
            Entity::ObjectProperty(property) => self.put("role ").object_property(property),
            Entity::DataProperty(property) => self.put("data ").data_role(property),
            Entity::Individual(individual) => self.put("individual ").individual(individual),
            Entity::Datatype(datatype) => self.put("datatype ").own_datatype(datatype),
            Entity::AnnotationProperty(property) => self.put("annotation ").annotation_property(property),
        }
    }

    fn inclusion<L, R>(&mut self, keyword: &str, left: Operand<Self, L>, right: Operand<Self, R>) {
        left.0(self.put(keyword), left.1);
        right.0(self.symbol(" ⊑ ", " <= "), right.1);
    }

    fn fact<P, O>(&mut self, property: Operand<Self, P>, subject: Individual, object: Operand<Self, O>) {
        property.0(self, property.1);
        self.put("(").individual(subject);
        object.0(self.put(", "), object.1);
        self.put(")");
    }

    fn equivalence<T: Copy>(&mut self, keyword: &str, items: &[T], item: fn(&mut Self, T)) {
        let separator = self.spelling(" ≡ ", " == ");
        match *items {
            [] => self.list(keyword, items, item),
            [only] => self.put(keyword).join(&[only, only], separator, item),
            _ => self.put(keyword).join(items, separator, item),
        }
    }

    fn list<T: Copy>(&mut self, keyword: &str, items: &[T], item: fn(&mut Self, T)) {
        if items.is_empty() {
            self.symbol("⊤ ⊑ ⊤", "top <= top");
        } else {
            self.put(keyword).join(items, ", ", item);
        }
    }
}

/// A value after the method that prints it.
type Operand<Page, T> = (fn(&mut Page, T), T);

fn keyword(characteristic: Characteristic) -> &'static str {
    match characteristic {
        Characteristic::Functional => "functional ",
        Characteristic::InverseFunctional => "inverse functional ",
        Characteristic::Reflexive => "reflexive ",
        Characteristic::Irreflexive => "irreflexive ",
        Characteristic::Symmetric => "symmetric ",
        Characteristic::Asymmetric => "asymmetric ",
        Characteristic::Transitive => "transitive ",
    }
}

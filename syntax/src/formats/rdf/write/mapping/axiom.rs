//! The triples of axioms.
//!
//! Most axioms have one main triple, and their annotations go on a reification of it. The others have a blank
//! node of their own, which bears the annotations itself.

use super::{Kind, Mapped, Mapper, Node, Term, some};
use crate::document::quote;
use crate::formats::rdf::write::words::is_reserved_class;
use crate::*;

type Operand<'a, T> = fn(&mut Mapper<'a>, T) -> Mapped<Node>;
/// The predicate that says two things are apart, and the class that says it of any other number.
type Apart = (&'static str, &'static str);

const CLASSES: Apart = (owl!("disjointWith"), owl!("AllDisjointClasses"));
const PROPERTIES: Apart = (owl!("propertyDisjointWith"), owl!("AllDisjointProperties"));
const INDIVIDUALS: Apart = (owl!("differentFrom"), owl!("AllDifferent"));

impl<'a> Mapper<'a> {
    pub(super) fn axiom(&mut self, axiom: &Axiom, notes: &[Annotation]) -> Mapped<()> {
        use Axiom as A;
        let (equivalent, sub_property) = (owl!("equivalentProperty"), rdfs!("subPropertyOf"));
        let triple: (Node, &'a str, Term<'a>) = match *axiom {
            A::Declaration(entity) => {
                let kind = kind(entity);
                (
                    self.entity(self.ontology.entity_iri(entity), kind)?,
                    rdf!("type"),
                    self.word(kind.class()).into(),
                )
            }

            A::SubClassOf(sub, sup) => (self.concept(sub)?, rdfs!("subClassOf"), self.concept(sup)?.into()),
            A::EquivalentClasses(ref all) => {
                return self.same(owl!("equivalentClass"), all, Self::concept, notes);
            }
            A::DisjointClasses(ref all) => return self.apart(CLASSES, all, Self::concept, notes),
            A::DisjointUnion(class, ref parts) => {
                (self.class(class)?, owl!("disjointUnionOf"), self.list(parts, Self::concept)?)
            }

            A::SubRole(sub, sup) => (self.role(sub)?, sub_property, self.role(sup)?.into()),
            A::RoleChain(ref chain, sup) => {
                (self.role(sup)?, owl!("propertyChainAxiom"), self.list(chain, Self::role)?)
            }
            A::EquivalentRoles(ref all) => return self.same(equivalent, all, Self::role, notes),
            A::DisjointRoles(ref all) => return self.apart(PROPERTIES, all, Self::role, notes),
            A::InverseRoles(r, s) => {
                // With a blank subject, this triple would be the definition of that subject.
                let (r, s) = match (r.is_inverse(), s.is_inverse()) {
                    (true, true) => (r.inverse(), s.inverse()),
                    (true, false) => (s, r),
                    (false, _) => (r, s),
                };
                (self.role(r)?, owl!("inverseOf"), self.role(s)?.into())
            }
            A::RoleDomain(r, domain) => (self.role(r)?, rdfs!("domain"), self.concept(domain)?.into()),
            A::RoleRange(r, range) => (self.role(r)?, rdfs!("range"), self.concept(range)?.into()),
            A::RoleIs(what, r) => (self.role(r)?, rdf!("type"), self.word(characteristic(what)).into()),

            A::SubDataProperty(sub, sup) => (self.data_role(sub)?, sub_property, self.data_role(sup)?.into()),
            A::EquivalentDataProperties(ref all) => {
                return self.same(equivalent, all, Self::data_role, notes);
            }
            A::DisjointDataProperties(ref all) => return self.apart(PROPERTIES, all, Self::data_role, notes),
            A::DataPropertyDomain(t, domain) => {
                (self.data_role(t)?, rdfs!("domain"), self.concept(domain)?.into())
            }
            A::DataPropertyRange(t, range) => (self.data_role(t)?, rdfs!("range"), self.range(range)?.into()),
            A::FunctionalDataProperty(t) => {
                (self.data_role(t)?, rdf!("type"), self.word(owl!("FunctionalProperty")).into())
            }
            A::DatatypeDefinition(datatype, range) => {
                (self.datatype(datatype)?, owl!("equivalentClass"), self.range(range)?.into())
            }
            A::PredicateDefinition(_) => return Err("the declaration of a predicate".to_owned()),
            A::HasKey(ref key) => (self.concept(key.concept)?, owl!("hasKey"), self.key(key)?),

            A::SameIndividual(ref all) => return self.same(owl!("sameAs"), all, Self::individual, notes),
            A::DifferentIndividuals(ref all) => return self.apart(INDIVIDUALS, all, Self::individual, notes),
            A::ClassAssertion(concept, a) => {
                (self.individual(a)?, rdf!("type"), self.asserted(concept)?.into())
            }
            A::RoleAssertion(r, a, b) => {
                let (a, b) = if r.is_inverse() { (b, a) } else { (a, b) };
                let property = self.role(r.property().role())?;
                (self.individual(a)?, self.predicate(property)?, self.individual(b)?.into())
            }
            A::DataAssertion(t, a, value) => {
                let property = self.data_role(t)?;
                (self.individual(a)?, self.predicate(property)?, self.literal(value)?)
            }
            A::NegativeRoleAssertion(r, a, b) => {
                let (property, target) = (self.role(r)?, self.individual(b)?);
                return self.denial(a, property, (owl!("targetIndividual"), target.into()), notes);
            }
            A::NegativeDataAssertion(t, a, value) => {
                let (property, target) = (self.data_role(t)?, self.literal(value)?);
                return self.denial(a, property, (owl!("targetValue"), target), notes);
            }
            A::Rule(ref rule) => {
                let node = self.rule(rule)?;
                return self.annotate(node, notes);
            }

            A::AnnotationAssertion(p, subject, value) => {
                let property = self.annotation_property(p)?;
                (self.resource(subject)?, self.predicate(property)?, self.value(value)?)
            }
            A::SubAnnotationProperty(sub, sup) => {
                (self.annotation_property(sub)?, sub_property, self.annotation_property(sup)?.into())
            }
            A::AnnotationPropertyDomain(p, iri) => {
                (self.annotation_property(p)?, rdfs!("domain"), self.iri(iri)?.into())
            }
            A::AnnotationPropertyRange(p, iri) => {
                (self.annotation_property(p)?, rdfs!("range"), self.iri(iri)?.into())
            }
        };
        self.check_annotation_punning(triple)?;
        self.reified(triple, owl!("Axiom"), notes)
    }

    /// Refuses a triple that is both an annotation axiom and a logical one.
    fn check_annotation_punning(
        &mut self,
        (subject, predicate, object): (Node, &'a str, Term<'a>),
    ) -> Mapped<()> {
        let (object_property, data_property) = (Kind::ObjectProperty, Kind::DataProperty);
        let (property, rivals): (_, &[Kind]) = match (predicate, object) {
            (rdfs!("domain") | rdfs!("range"), Term::Node(class)) if self.graph[class].iri.is_some() => {
                (subject, &[object_property, data_property])
            }
            (rdfs!("subPropertyOf"), Term::Node(sup)) if self.graph[sup].is(Kind::AnnotationProperty) => {
                let is_rival = |&kind: &Kind| self.graph[sup].is(kind);
                let Some(rival) = [object_property, data_property].into_iter().find(is_rival) else {
                    return Ok(());
                };
                (subject, &[rival])
            }
            _ if super::is_reserved_predicate(predicate) => return Ok(()),
            (_, Term::Node(_)) => (self.graph.named(predicate).0, &[object_property]),
            _ => (self.graph.named(predicate).0, &[data_property]),
        };
        if self.graph[property].is(Kind::AnnotationProperty) {
            for &rival in rivals {
                self.distinguish(property, Kind::AnnotationProperty, rival)?;
            }
        }
        Ok(())
    }

    /// A triple of a symmetric predicate. A name makes the better subject, since the triple then stands under it.
    fn pair<T>(
        &mut self,
        predicate: &'static str,
        [first, second]: [T; 2],
        operand: Operand<'a, T>,
        notes: &[Annotation],
    ) -> Mapped<()> {
        let mut nodes = [operand(self, first)?, operand(self, second)?];
        nodes.sort_by_key(|&node| self.graph[node].iri.is_none());
        self.reified((nodes[0], predicate, nodes[1].into()), owl!("Axiom"), notes)
    }

    /// An equivalence is a chain of pairs. A lone operand is paired with itself.
    fn same<T: Copy>(
        &mut self,
        predicate: &'static str,
        all: &[T],
        operand: Operand<'a, T>,
        notes: &[Annotation],
    ) -> Mapped<()> {
        match *some(all)? {
            [only] => self.pair(predicate, [only, only], operand, notes),
            _ => all.windows(2).try_for_each(|two| self.pair(predicate, [two[0], two[1]], operand, notes)),
        }
    }

    fn apart<T: Copy>(
        &mut self,
        (predicate, class): Apart,
        all: &[T],
        operand: Operand<'a, T>,
        notes: &[Annotation],
    ) -> Mapped<()> {
        if let [first, second] = *all {
            return self.pair(predicate, [first, second], operand, notes);
        }
        let members = self.list(all, operand)?;
        let node = self.blank(class, &[(owl!("members"), members)]);
        self.annotate(node, notes)
    }

    fn denial(
        &mut self,
        source: Individual,
        property: Node,
        target: (&'static str, Term<'a>),
        notes: &[Annotation],
    ) -> Mapped<()> {
        let source = (owl!("sourceIndividual"), self.individual(source)?.into());
        let parts = [source, (owl!("assertionProperty"), property.into()), target];
        let node = self.blank(owl!("NegativePropertyAssertion"), &parts);
        self.annotate(node, notes)
    }

    fn key(&mut self, key: &Key) -> Mapped<Term<'a>> {
        let mut members = Vec::new();
        for &role in &key.roles {
            members.push(self.role(role)?.into());
        }
        for &property in &key.data_properties {
            members.push(self.data_role(property)?.into());
        }
        Ok(self.cells(members, None))
    }

    /// The class of a class assertion.
    fn asserted(&mut self, concept: Concept) -> Mapped<Node> {
        let node = self.concept(concept)?;
        match self.graph[node].iri {
            Some(iri) if is_reserved_class(iri) => {
                Err(format!("an instance of the reserved class {}", quote(iri)))
            }
            _ => Ok(node),
        }
    }
}

fn kind(entity: Entity) -> Kind {
    match entity {
        Entity::Class(_) => Kind::Class,
        Entity::ObjectProperty(_) => Kind::ObjectProperty,
        Entity::DataProperty(_) => Kind::DataProperty,
        Entity::AnnotationProperty(_) => Kind::AnnotationProperty,
        Entity::Individual(_) => Kind::Individual,
        Entity::Datatype(_) => Kind::Datatype,
    }
}

fn characteristic(characteristic: Characteristic) -> &'static str {
    match characteristic {
        Characteristic::Functional => owl!("FunctionalProperty"),
        Characteristic::InverseFunctional => owl!("InverseFunctionalProperty"),
        Characteristic::Reflexive => owl!("ReflexiveProperty"),
        Characteristic::Irreflexive => owl!("IrreflexiveProperty"),
        Characteristic::Symmetric => owl!("SymmetricProperty"),
        Characteristic::Asymmetric => owl!("AsymmetricProperty"),
        Characteristic::Transitive => owl!("TransitiveProperty"),
    }
}

//! The triples of expressions. Each occurrence of one gets blank nodes of its own.

use super::{Kind, Mapped, Mapper, Node, Term};
use crate::model::stack::grow;
use crate::*;

/// The predicates of a number restriction, without and with a filler.
type Count = [&'static str; 2];
const AT_LEAST: Count = [owl!("minCardinality"), owl!("minQualifiedCardinality")];
const AT_MOST: Count = [owl!("maxCardinality"), owl!("maxQualifiedCardinality")];
const EXACTLY: Count = [owl!("cardinality"), owl!("qualifiedCardinality")];

impl<'a> Mapper<'a> {
    pub(super) fn class(&mut self, class: Class) -> Mapped<Node> {
        let node = self.entity(self.ontology.class_iri(class), Kind::Class)?;
        self.distinguish(node, Kind::Class, Kind::Datatype)
    }

    pub(super) fn datatype(&mut self, datatype: Datatype) -> Mapped<Node> {
        let node = self.entity(self.ontology.datatype_iri(datatype), Kind::Datatype)?;
        self.distinguish(node, Kind::Datatype, Kind::Class)
    }

    pub(super) fn role(&mut self, role: Role) -> Mapped<Node> {
        let named = self.entity(self.ontology.object_property_iri(role.property()), Kind::ObjectProperty)?;
        self.distinguish(named, Kind::ObjectProperty, Kind::DataProperty)?;
        if !role.is_inverse() {
            return Ok(named);
        }
        let node = self.graph.blank();
        self.add(node, owl!("inverseOf"), named);
        Ok(node)
    }

    pub(super) fn data_role(&mut self, property: DataProperty) -> Mapped<Node> {
        let node = self.entity(self.ontology.data_property_iri(property), Kind::DataProperty)?;
        self.distinguish(node, Kind::DataProperty, Kind::ObjectProperty)
    }

    pub(super) fn annotation_property(&mut self, property: AnnotationProperty) -> Mapped<Node> {
        self.entity(self.ontology.annotation_property_iri(property), Kind::AnnotationProperty)
    }

    pub(super) fn individual(&mut self, individual: Individual) -> Mapped<Node> {
        let node = self.resource(self.ontology.individual_iri(individual))?;
        self.graph.mark(node, Kind::Individual);
        self.distinguish(node, Kind::Individual, Kind::Variable)
    }

    pub(super) fn concept(&mut self, concept: Concept) -> Mapped<Node> {
        use ConceptKind as C;
        let (some, all, value) = (owl!("someValuesFrom"), owl!("allValuesFrom"), owl!("hasValue"));
        grow(|| {
            let (property, predicate, object) = match self.ontology[concept] {
                C::Class(class) => return self.class(class),
                C::And(ref parts) => (None, owl!("intersectionOf"), self.list(parts, Self::concept)?),
                C::Or(ref parts) => (None, owl!("unionOf"), self.list(parts, Self::concept)?),
                C::Not(inner) => (None, owl!("complementOf"), self.concept(inner)?.into()),
                C::OneOf(ref members) => (None, owl!("oneOf"), self.list(members, Self::individual)?),
                C::Some(r, filler) => (Some(self.role(r)?), some, self.concept(filler)?.into()),
                C::All(r, filler) => (Some(self.role(r)?), all, self.concept(filler)?.into()),
                C::HasValue(r, a) => (Some(self.role(r)?), value, self.individual(a)?.into()),
                C::HasSelf(r) => (Some(self.role(r)?), owl!("hasSelf"), Term::Typed("true", xsd!("boolean"))),
                C::DataSome(t, filler) => (Some(self.data_role(t)?), some, self.range(filler)?.into()),
                C::DataAll(t, filler) => (Some(self.data_role(t)?), all, self.range(filler)?.into()),
                C::DataHasValue(t, v) => (Some(self.data_role(t)?), value, self.literal(v)?),
                C::AtLeast(n, r, filler) => return self.count(AT_LEAST, n, r, filler),
                C::AtMost(n, r, filler) => return self.count(AT_MOST, n, r, filler),
                C::Exactly(n, r, filler) => return self.count(EXACTLY, n, r, filler),
                C::DataAtLeast(n, t, filler) => return self.data_count(AT_LEAST, n, t, filler),
                C::DataAtMost(n, t, filler) => return self.data_count(AT_MOST, n, t, filler),
                C::DataExactly(n, t, filler) => return self.data_count(EXACTLY, n, t, filler),
                C::Tuples(_) => return Err("a predicate or a comparison of data values".to_owned()),
            };
            Ok(match property {
                Some(property) => self.restriction(property, predicate, object),
                None => self.blank(owl!("Class"), &[(predicate, object)]),
            })
        })
    }

    fn restriction(&mut self, property: Node, predicate: &'static str, object: Term<'a>) -> Node {
        self.blank(owl!("Restriction"), &[(owl!("onProperty"), property.into()), (predicate, object)])
    }

    fn count(&mut self, count: Count, n: u32, role: Role, filler: Concept) -> Mapped<Node> {
        let (property, qualified) = (self.role(role)?, filler != Concept::TOP);
        let node = self.restriction(property, count[usize::from(qualified)], Term::Cardinality(n));
        if qualified {
            let filler = self.concept(filler)?;
            self.add(node, owl!("onClass"), filler);
        }
        Ok(node)
    }

    fn data_count(
        &mut self,
        count: Count,
        n: u32,
        property: DataProperty,
        filler: DataRange,
    ) -> Mapped<Node> {
        let (property, qualified) = (self.data_role(property)?, filler != DataRange::TOP);
        let node = self.restriction(property, count[usize::from(qualified)], Term::Cardinality(n));
        if qualified {
            let filler = self.range(filler)?;
            self.add(node, owl!("onDataRange"), filler);
        }
        Ok(node)
    }

    pub(super) fn range(&mut self, range: DataRange) -> Mapped<Node> {
        use DataRangeKind as D;
        grow(|| {
            let triples: &[_] = match self.ontology[range] {
                D::Datatype(datatype) => return self.datatype(datatype),
                D::And(ref parts) => &[(owl!("intersectionOf"), self.list(parts, Self::range)?)],
                D::Or(ref parts) => &[(owl!("unionOf"), self.list(parts, Self::range)?)],
                D::Not(inner) => &[(owl!("datatypeComplementOf"), self.range(inner)?.into())],
                D::OneOf(ref values) => &[(owl!("oneOf"), self.list(values, Self::literal)?)],
                D::Restriction(datatype, ref facets) => &[
                    (owl!("onDatatype"), self.datatype(datatype)?.into()),
                    (owl!("withRestrictions"), self.list(facets, Self::facet)?),
                ],
            };
            Ok(self.blank(rdfs!("Datatype"), triples))
        })
    }

    fn facet(&mut self, (facet, value): (Iri, Literal)) -> Mapped<Node> {
        let (facet, value, node) = (self.iri(facet)?, self.literal(value)?, self.graph.blank());
        self.add(node, self.predicate(facet)?, value);
        Ok(node)
    }
}

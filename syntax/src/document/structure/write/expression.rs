//! The nodes of names and expressions.

use super::{Spelling, Walk};
use crate::model::stack::grow;
use crate::*;

impl<S: Spelling> Walk<'_, S> {
    #[inline]
    pub(super) fn entity(&mut self, entity: Entity, declared: bool) -> &mut Self {
        let tag = match entity {
            Entity::Class(_) => "Class",
            Entity::ObjectProperty(_) => "ObjectProperty",
            Entity::DataProperty(_) => "DataProperty",
            Entity::AnnotationProperty(_) => "AnnotationProperty",
            Entity::Individual(_) => "NamedIndividual",
            Entity::Datatype(_) => "Datatype",
        };
        self.spelling.entity(&mut self.out, tag, &self.ontology[self.ontology.entity_iri(entity)], declared);
        self
    }

    pub(super) fn class(&mut self, class: Class) -> &mut Self {
        self.entity(Entity::Class(class), false)
    }

    pub(super) fn data_role(&mut self, property: DataProperty) -> &mut Self {
        self.entity(Entity::DataProperty(property), false)
    }

    pub(super) fn individual(&mut self, individual: Individual) -> &mut Self {
        self.entity(Entity::Individual(individual), false)
    }

    pub(super) fn datatype(&mut self, datatype: Datatype) -> &mut Self {
        self.entity(Entity::Datatype(datatype), false)
    }

    pub(super) fn role(&mut self, role: Role) -> &mut Self {
        let property = Entity::ObjectProperty(role.property());
        if role.is_inverse() {
            self.node("ObjectInverseOf", |w| w.entity(property, false))
        } else {
            self.entity(property, false)
        }
    }

    pub(super) fn literal(&mut self, literal: Literal) -> &mut Self {
        spell_literal(&self.spelling, &mut self.out, self.ontology, literal);
        self
    }

    #[inline]
    pub(super) fn concept(&mut self, concept: Concept) -> &mut Self {
        match self.ontology[concept] {
            ConceptKind::Class(class) => self.class(class),
            ref kind => grow(|| self.constructor(kind)),
        }
    }

    fn constructor(&mut self, kind: &ConceptKind) -> &mut Self {
        use ConceptKind as C;
        match *kind {
            C::Class(class) => self.class(class),
            C::And(ref parts) => self.node("ObjectIntersectionOf", |w| w.list(parts, Self::concept)),
            C::Or(ref parts) => self.node("ObjectUnionOf", |w| w.list(parts, Self::concept)),
            C::Not(inner) => self.node("ObjectComplementOf", |w| w.concept(inner)),
            C::OneOf(ref members) => self.node("ObjectOneOf", |w| w.list(members, Self::individual)),
            C::Some(r, filler) => self.node("ObjectSomeValuesFrom", |w| w.role(r).concept(filler)),
            C::All(r, filler) => self.node("ObjectAllValuesFrom", |w| w.role(r).concept(filler)),
            C::HasValue(r, value) => self.node("ObjectHasValue", |w| w.role(r).individual(value)),
            C::HasSelf(r) => self.node("ObjectHasSelf", |w| w.role(r)),
            C::AtLeast(n, r, filler) => self.count("ObjectMinCardinality", n, r, filler),
            C::AtMost(n, r, filler) => self.count("ObjectMaxCardinality", n, r, filler),
            C::Exactly(n, r, filler) => self.count("ObjectExactCardinality", n, r, filler),
            C::DataSome(t, filler) => self.node("DataSomeValuesFrom", |w| w.data_role(t).range(filler)),
            C::DataAll(t, filler) => self.node("DataAllValuesFrom", |w| w.data_role(t).range(filler)),
            C::DataHasValue(t, value) => self.node("DataHasValue", |w| w.data_role(t).literal(value)),
            C::DataAtLeast(n, t, filler) => self.data_count("DataMinCardinality", n, t, filler),
            C::DataAtMost(n, t, filler) => self.data_count("DataMaxCardinality", n, t, filler),
            C::DataExactly(n, t, filler) => self.data_count("DataExactCardinality", n, t, filler),
            C::Tuples(ref tuples) => self.tuples(tuples),
        }
    }

    fn count(&mut self, tag: &str, n: u32, role: Role, filler: Concept) -> &mut Self {
        let filler = (filler != Concept::TOP).then_some(filler);
        self.counted_node(tag, Some(n), |w| w.role(role).each(filler.as_slice(), Self::concept))
    }

    fn data_count(&mut self, tag: &str, n: u32, property: DataProperty, filler: DataRange) -> &mut Self {
        let filler = (filler != DataRange::TOP).then_some(filler);
        self.counted_node(tag, Some(n), |w| w.data_role(property).each(filler.as_slice(), Self::range))
    }

    pub(super) fn range(&mut self, range: DataRange) -> &mut Self {
        use DataRangeKind as D;
        grow(|| match self.ontology[range] {
            D::Datatype(datatype) => self.datatype(datatype),
            D::And(ref parts) => self.node("DataIntersectionOf", |w| w.list(parts, Self::range)),
            D::Or(ref parts) => self.node("DataUnionOf", |w| w.list(parts, Self::range)),
            D::Not(inner) => self.node("DataComplementOf", |w| w.range(inner)),
            D::OneOf(ref values) => self.node("DataOneOf", |w| w.list(values, Self::literal)),
            D::Restriction(datatype, ref facets) => {
                self.node("DatatypeRestriction", |w| w.datatype(datatype).list(facets, Self::facet))
            }
        })
    }

    fn facet(&mut self, (facet, value): (Iri, Literal)) -> &mut Self {
        let Self { ontology, spelling, out } = self;
        spelling.facet(out, &ontology[facet], |out| spell_literal(spelling, out, ontology, value));
        self
    }
}

fn spell_literal(spelling: &impl Spelling, out: &mut super::Buffer, ontology: &Ontology, literal: Literal) {
    let parts = ontology.literal_parts(literal);
    spelling.literal(out, parts, &ontology[ontology.datatype_iri(parts.datatype)]);
}

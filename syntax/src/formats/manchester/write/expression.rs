//! Class expressions and data ranges.
//!
//! Readers differ on what binds tighter, so every operand that is not a name or an enumeration is bracketed.

use super::Writer;
use crate::document::quote;
use crate::model::stack::grow;
use crate::model::vocabulary::FACETS;
use crate::{ConceptKind as C, DataRangeKind as D, *};

impl Writer<'_> {
    pub(super) fn role(&mut self, role: Role) -> &mut Self {
        let property = Entity::ObjectProperty(role.property());
        if role.is_inverse() {
            self.put("inverse (").entity(property).put(")")
        } else {
            self.entity(property)
        }
    }

    pub(super) fn data_property(&mut self, property: DataProperty) -> &mut Self {
        self.entity(Entity::DataProperty(property))
    }

    pub(super) fn individual(&mut self, individual: Individual) -> &mut Self {
        self.entity(Entity::Individual(individual))
    }

    pub(super) fn concept(&mut self, concept: Concept) -> &mut Self {
        let ontology = self.ontology;
        grow(|| match ontology[concept] {
            C::Class(class) => self.entity(Entity::Class(class)),
            C::And(ref all) => self.list(all, " and ", |w, &each| _ = w.operand(each)),
            C::Or(ref all) => self.list(all, " or ", |w, &each| _ = w.operand(each)),
            C::Not(inner) => self.put("not ").operand(inner),
            C::OneOf(ref all) => self.put("{").list(all, ", ", |w, &each| _ = w.individual(each)).put("}"),
            C::Some(role, filler) => self.role(role).put(" some ").operand(filler),
            C::All(role, filler) => self.role(role).put(" only ").operand(filler),
            C::HasValue(role, value) => self.role(role).put(" value ").individual(value),
            C::HasSelf(role) => self.role(role).put(" Self"),
            C::AtLeast(n, role, filler) => self.role(role).count("min", n, filler),
            C::AtMost(n, role, filler) => self.role(role).count("max", n, filler),
            C::Exactly(n, role, filler) => self.role(role).count("exactly", n, filler),
            C::DataSome(t, range) => self.data_property(t).put(" some ").data_operand(range),
            C::DataAll(t, range) => self.data_property(t).put(" only ").data_operand(range),
            C::DataHasValue(t, value) => self.data_property(t).put(" value ").literal(value, None),
            C::DataAtLeast(n, t, range) => self.data_property(t).data_count("min", n, range),
            C::DataAtMost(n, t, range) => self.data_property(t).data_count("max", n, range),
            C::DataExactly(n, t, range) => self.data_property(t).data_count("exactly", n, range),
            C::Tuples(_) => self.refuse("a restriction by a predicate or a comparison"),
        })
    }

    pub(super) fn operand(&mut self, concept: Concept) -> &mut Self {
        match self.ontology[concept] {
            C::Class(_) | C::OneOf(_) => self.concept(concept),
            _ => self.put("(").concept(concept).put(")"),
        }
    }

    fn count(&mut self, keyword: &str, number: u32, filler: Concept) -> &mut Self {
        self.put(&format!(" {keyword} {number}"));
        if filler == Concept::TOP { self } else { self.put(" ").operand(filler) }
    }

    fn data_count(&mut self, keyword: &str, number: u32, range: DataRange) -> &mut Self {
        self.put(&format!(" {keyword} {number}"));
        if range == DataRange::TOP { self } else { self.put(" ").data_operand(range) }
    }

    pub(super) fn range(&mut self, range: DataRange) -> &mut Self {
        let ontology = self.ontology;
        grow(|| match ontology[range] {
            D::Datatype(datatype) => self.entity(Entity::Datatype(datatype)),
            D::And(ref all) => self.list(all, " and ", |w, &each| _ = w.data_operand(each)),
            D::Or(ref all) => self.list(all, " or ", |w, &each| _ = w.data_operand(each)),
            D::Not(inner) => self.put("not ").data_operand(inner),
            D::OneOf(ref all) => self.put("{").list(all, ", ", |w, &each| _ = w.literal(each, None)).put("}"),
            D::Restriction(datatype, ref facets) => self
                .entity(Entity::Datatype(datatype))
                .put("[")
                .list(facets, ", ", |w, &(facet, value)| {
                    _ = w.facet(facet).put(" ").literal(value, Some(datatype))
                })
                .put("]"),
        })
    }

    pub(super) fn data_operand(&mut self, range: DataRange) -> &mut Self {
        match self.ontology[range] {
            D::And(_) | D::Or(_) | D::Not(_) => self.put("(").range(range).put(")"),
            _ => self.range(range),
        }
    }

    fn facet(&mut self, facet: Iri) -> &mut Self {
        let iri = &self.ontology[facet];
        match FACETS.iter().find(|&&(_, namespace, local)| iri.strip_prefix(namespace) == Some(local)) {
            Some((spelling, ..)) => self.put(spelling),
            None => self.refuse(&format!("the facet {}", quote(iri))),
        }
    }
}

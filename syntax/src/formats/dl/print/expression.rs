//! Concepts and data ranges, with no more brackets than their structure needs.

use super::Page;
use crate::model::stack::grow;
use crate::model::vocabulary::{FACETS, is_floating, split};
use crate::{
    Class, Concept, ConceptKind, DataProperty, DataRange, DataRangeKind, Datatype, Iri, Literal, Role,
};

/// The loosest connective that a position takes without brackets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Or,
    And,
    Unary,
}

impl Page<'_> {
    pub(super) fn concept(&mut self, concept: Concept) {
        self.concept_in(concept, Binding::Or);
    }

    fn concept_in(&mut self, concept: Concept, context: Binding) {
        use ConceptKind as C;
        grow(|| match self.ontology[concept] {
            C::Class(class) => self.class(class),
            C::And(ref parts) => self.connective(Binding::And, parts, context, Self::concept_in),
            C::Or(ref parts) => self.connective(Binding::Or, parts, context, Self::concept_in),
            C::Not(inner) => self.symbol("¬", "not ").concept_in(inner, Binding::Unary),
            C::OneOf(ref members) => self.set(members, Self::individual),
            C::Some(role, filler) => {
                // Without the brackets, this would be `HasValue`.
                let singleton = matches!(&self.ontology[filler], C::OneOf(members) if members.len() == 1);
                self.symbol("∃", "some ").role(role);
                self.put(".").bracket(singleton, |page| page.concept_in(filler, Binding::Unary));
            }
            C::All(role, filler) => {
                self.symbol("∀", "all ").role(role);
                self.put(".").concept_in(filler, Binding::Unary);
            }
            C::HasValue(role, value) => {
                self.symbol("∃", "some ").role(role);
                self.put(".").set(&[value], Self::individual);
            }
            C::HasSelf(role) => {
                self.symbol("∃", "some ").role(role);
                self.put(".Self");
            }
            C::AtLeast(n, role, filler) => self.symbol("≥", "min ").count(n, role, filler),
            C::AtMost(n, role, filler) => self.symbol("≤", "max ").count(n, role, filler),
            C::Exactly(n, role, filler) => self.symbol("=", "exactly ").count(n, role, filler),
            C::DataSome(property, filler) => {
                let singleton =
                    matches!(&self.ontology[filler], DataRangeKind::OneOf(values) if values.len() == 1);
                self.symbol("∃", "some ").data_role(property);
                self.put(".").bracket(singleton, |page| page.range_in(filler, Binding::Unary));
            }
            C::DataAll(property, filler) => {
                self.symbol("∀", "all ").data_role(property);
                self.put(".").range_in(filler, Binding::Unary);
            }
            C::DataHasValue(property, value) => {
                self.symbol("∃", "some ").data_role(property);
                self.put(".").set(&[value], Self::literal);
            }
            C::DataAtLeast(n, property, filler) => self.symbol("≥", "min ").data_count(n, property, filler),
            C::DataAtMost(n, property, filler) => self.symbol("≤", "max ").data_count(n, property, filler),
            C::DataExactly(n, property, filler) => {
                self.symbol("=", "exactly ").data_count(n, property, filler)
            }
            C::Tuples(ref tuples) => self.tuples(tuples),
        });
    }

    fn connective<T: Copy>(
        &mut self,
        binding: Binding,
        parts: &[T],
        context: Binding,
        part: fn(&mut Self, T, Binding),
    ) {
        let (neutral, separator, inner) = match binding {
            Binding::Or => (Class::NOTHING, self.spelling(" ⊔ ", " or "), Binding::And),
            _ => (Class::THING, self.spelling(" ⊓ ", " and "), Binding::Unary),
        };
        match *parts {
            [] => self.class(neutral),
            [only] => part(self, only, context),
            _ => self.bracket(binding < context, |page| {
                page.join(parts, separator, |page, p| part(page, p, inner))
            }),
        }
    }

    fn set<T: Copy>(&mut self, members: &[T], member: fn(&mut Self, T)) {
        if members.is_empty() {
            return self.class(Class::NOTHING);
        }
        self.put("{").join(members, ", ", member);
        self.put("}");
    }

    fn count(&mut self, number: u32, role: Role, filler: Concept) {
        self.put(&number.to_string()).put(" ").role(role);
        if filler != Concept::TOP {
            self.put(".").concept_in(filler, Binding::Unary);
        }
    }

    fn data_count(&mut self, number: u32, property: DataProperty, filler: DataRange) {
        self.put(&number.to_string()).put(" ").data_role(property);
        if filler != DataRange::TOP {
            self.put(".").range_in(filler, Binding::Unary);
        }
    }

    pub(super) fn range(&mut self, range: DataRange) {
        self.range_in(range, Binding::Or);
    }

    fn range_in(&mut self, range: DataRange, context: Binding) {
        use DataRangeKind as D;
        grow(|| match self.ontology[range] {
            D::Datatype(datatype) => self.datatype(datatype),
            D::And(ref parts) => self.connective(Binding::And, parts, context, Self::range_in),
            D::Or(ref parts) => self.connective(Binding::Or, parts, context, Self::range_in),
            D::Not(inner) => self.symbol("¬", "not ").range_in(inner, Binding::Unary),
            D::OneOf(ref values) => self.set(values, Self::literal),
            D::Restriction(datatype, ref facets) => {
                self.datatype(datatype);
                if !facets.is_empty() {
                    self.put("[")
                        .join(facets, ", ", |page, (facet, value)| page.facet(datatype, facet, value));
                    self.put("]");
                }
            }
        });
    }

    fn facet(&mut self, datatype: Datatype, facet: Iri, value: Literal) {
        match FACETS.iter().find(|&&(_, namespace, local)| split(&self.ontology[facet]) == (namespace, local))
        {
            Some((spelling, ..)) => _ = self.put(spelling),
            None => self.qualified(facet),
        }
        self.put(" ");
        if is_floating(&self.ontology[self.ontology.datatype_iri(datatype)]) {
            self.quoted(value);
        } else {
            self.literal(value);
        }
    }
}

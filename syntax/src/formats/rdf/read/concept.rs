//! Class expressions. One triple of a node, its *constructor*, says which kind the node is.

use super::kinds::Kind;
use super::mapper::{Mapper, Sort};
use super::report::Repair;
use super::triples::term::Term;
use super::triples::vocabulary::*;
use super::triples::{At, Triple};
use crate::{Concept, ConceptKind, DataRange, Quantifier, ReadErrorKind};

impl Mapper<'_> {
    pub(super) fn concept(&mut self, term: Term) -> Option<Concept> {
        let triples = self.triples;
        if !triples.terms.is_blank(term) {
            let class = self.class(term)?;
            return Some(self.ontology.class_concept(class));
        }
        let read = |this: &mut Self| {
            let constructors = triples.about(term).iter().filter(|&&at| makes_concept(triples[at].predicate));
            let constructor = *constructors.min()?;
            let concept = this.construct_concept(triples[constructor])?;
            this.mark([constructor]);
            Some(concept.0)
        };
        self.expression(term, Sort::Concept, read).map(Concept)
    }

    /// The expression that a constructor makes. OWL 1 allows lists of one member and of none.
    pub(super) fn construct_concept(&mut self, constructor: Triple) -> Option<Concept> {
        let Triple { predicate, object, .. } = constructor;
        let kind = match predicate {
            INTERSECTION_OF | UNION_OF => match (self.list(object, Self::concept)?, predicate) {
                (only, _) if only.len() == 1 => return Some(only[0]),
                (none, UNION_OF) if none.is_empty() => return Some(Concept::BOTTOM),
                (none, _) if none.is_empty() => return Some(Concept::TOP),
                (operands, UNION_OF) => ConceptKind::Or(operands),
                (operands, _) => ConceptKind::And(operands),
            },
            COMPLEMENT_OF => ConceptKind::Not(self.concept(object)?),
            ONE_OF if object == NIL => return Some(Concept::BOTTOM),
            ONE_OF => ConceptKind::OneOf(self.list(object, Self::individual)?),
            _ => return self.restrictions(constructor),
        };
        Some(self.ontology.concept(kind))
    }

    /// All the restrictions of one node, such as a minimum and a maximum on its property. Each is meant.
    fn restrictions(&mut self, first: Triple) -> Option<Concept> {
        let (triples, kind) = (self.triples, self.restriction(first)?);
        let mut all = vec![self.ontology.concept(kind)];
        let is_other = |&at: &At| makes_concept(triples[at].predicate) && triples[at] != first;
        let mut others: Vec<At> = triples.about(first.subject).iter().copied().filter(is_other).collect();
        others.sort_unstable();
        for at in others.into_iter().filter(|_| triples.all(first.subject, ON_PROPERTY).count() == 1) {
            if let Some(kind) = self.restriction(triples[at]) {
                all.push(self.ontology.concept(kind));
                self.mark([at]);
                self.repair(triples.value(first.subject, ON_PROPERTY)?, Repair::SeveralBounds);
            }
        }
        Some(if all.len() == 1 { all[0] } else { self.ontology.concept(ConceptKind::And(all.into())) })
    }

    fn restriction(&mut self, constructor: Triple) -> Option<ConceptKind> {
        let (triples, node) = (self.triples, constructor.subject);
        let on = triples.one(node, ON_PROPERTY).or_else(|| triples.one(node, ON_PROPERTIES))?;
        let property = match triples[on] {
            Triple { predicate: ON_PROPERTY, object, .. } => object,
            // No data range of OWL 2 takes more than one argument.
            Triple { object, .. } if triples.members(object).count() == 1 => {
                self.list(object, |_, only| Some(only))?[0]
            }
            _ => return None,
        };
        let value = constructor.object;
        let kind = match constructor.predicate {
            SOME_VALUES_FROM => self.quantified(Quantifier::Some, property, value)?,
            ALL_VALUES_FROM => self.quantified(Quantifier::All, property, value)?,
            HAS_VALUE if triples.terms.is_literal(value) => {
                ConceptKind::DataHasValue(self.data_property(property)?, self.literal(value)?)
            }
            HAS_VALUE => ConceptKind::HasValue(self.role(property)?, self.individual(value)?),
            HAS_SELF if matches!(triples.terms.literal(value)?.1.trim(), "true" | "1") => {
                ConceptKind::HasSelf(self.role(property)?)
            }
            MIN_CARDINALITY | MIN_QUALIFIED_CARDINALITY => {
                self.counted(Quantifier::AtLeast, property, constructor)?
            }
            MAX_CARDINALITY | MAX_QUALIFIED_CARDINALITY => {
                self.counted(Quantifier::AtMost, property, constructor)?
            }
            CARDINALITY | QUALIFIED_CARDINALITY => {
                self.counted(Quantifier::Exactly, property, constructor)?
            }
            _ => return None,
        };
        self.mark([on]);
        Some(kind)
    }

    fn quantified(&mut self, quantifier: Quantifier, property: Term, filler: Term) -> Option<ConceptKind> {
        Some(if self.is_data(property, self.kinds.property_for(self.triples, filler)) {
            quantifier.over_data(self.data_property(property)?, self.range(filler)?)
        } else {
            quantifier.over_role(self.role(property)?, self.concept(filler)?)
        })
    }

    /// A number restriction. Drafts of OWL 2 gave `owl:onClass` to the unqualified predicates too.
    fn counted(
        &mut self,
        quantifier: fn(u32) -> Quantifier,
        property: Term,
        constructor: Triple,
    ) -> Option<ConceptKind> {
        let (triples, node) = (self.triples, constructor.subject);
        let quantifier = quantifier(self.cardinality(constructor.object)?);
        if let Some(on) = triples.one(node, ON_CLASS).or_else(|| triples.one(node, ON_DATA_RANGE)) {
            let kind = self.quantified(quantifier, property, triples[on].object)?;
            self.mark([on]);
            return Some(kind);
        }
        if !matches!(constructor.predicate, MIN_CARDINALITY | MAX_CARDINALITY | CARDINALITY) {
            self.repair(property, Repair::Unqualified);
        }
        Some(if self.is_data(property, Kind::NONE) {
            quantifier.over_data(self.data_property(property)?, DataRange::TOP)
        } else {
            quantifier.over_role(self.role(property)?, Concept::TOP)
        })
    }

    /// A whole number, whatever its datatype.
    fn cardinality(&mut self, term: Term) -> Option<u32> {
        let text = self.triples.terms.literal(term)?.1.trim();
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        if fraction.bytes().any(|digit| digit != b'0') {
            return None;
        }
        match whole.parse::<u32>() {
            Err(error) if *error.kind() == std::num::IntErrorKind::PosOverflow => {
                self.fail(ReadErrorKind::TooLarge)
            }
            number => number.ok(),
        }
    }
}

//! Axioms that take several triples.

use super::kinds::Kind;
use super::mapper::Mapper;
use super::statement::Meaning;
use super::triples::Triple;
use super::triples::term::Term;
use super::triples::vocabulary::*;
use crate::{Axiom, Key};

impl Mapper<'_> {
    /// The axiom of an `owl:members` or an `owl:distinctMembers`.
    pub(super) fn all_disjoint(&mut self, Triple { subject, predicate, object }: Triple) -> Option<Meaning> {
        let triples = self.triples;
        let is = |class| triples.find(subject, TYPE, class).is_some();
        Some(Meaning::Axiom(if object == NIL {
            return Some(Meaning::Nothing);
        } else if is(ALL_DISJOINT_CLASSES) {
            Axiom::DisjointClasses(self.list(object, Self::concept)?)
        } else if is(ALL_DISJOINT_PROPERTIES) {
            let shared =
                triples.members(object).fold(Kind::LOGICAL, |kind, term| kind & self.property_kind(term));
            match shared {
                Kind::NONE => return None,
                Kind::DATA => Axiom::DisjointDataProperties(self.list(object, Self::data_property)?),
                _ => Axiom::DisjointRoles(self.list(object, Self::role)?),
            }
        } else if is(ALL_DIFFERENT) || predicate == DISTINCT_MEMBERS {
            Axiom::DifferentIndividuals(self.list(object, Self::individual)?)
        } else {
            return None;
        }))
    }

    pub(super) fn negative_assertion(&mut self, node: Term, source: Term) -> Option<Axiom> {
        let triples = self.triples;
        let on = triples.one(node, ASSERTION_PROPERTY)?;
        let to = triples.one(node, TARGET_INDIVIDUAL).or_else(|| triples.one(node, TARGET_VALUE))?;
        let (property, source, target) = (triples[on].object, self.individual(source)?, triples[to].object);
        let axiom = match self.literal(target) {
            Some(value) => Axiom::NegativeDataAssertion(self.data_property(property)?, source, value),
            None => Axiom::NegativeRoleAssertion(self.role(property)?, source, self.individual(target)?),
        };
        self.mark([on, to]);
        Some(axiom)
    }

    pub(super) fn key(&mut self, class: Term, properties: Term) -> Option<Axiom> {
        let concept = self.concept(class)?;
        let (mut roles, mut data_properties) = (Vec::new(), Vec::new());
        self.list(properties, |this, property| {
            if this.is_data(property, Kind::NONE) {
                data_properties.push(this.data_property(property)?);
            } else {
                roles.push(this.role(property)?);
            }
            Some(())
        })?;
        Some(Axiom::HasKey(Box::new(Key {
            concept,
            roles: roles.into(),
            data_properties: data_properties.into(),
        })))
    }
}

//! Ranks axioms by whether a refutation has met their names.

use sroiq_syntax::{Axiom, AxiomId, Entity, Individual, Ontology};

use super::copy::original;
use super::locality::{Signature, is_local, names};
use super::search::Search;
use crate::Error;
use crate::questions::entail::counterexamples;

impl Search<'_> {
    /// Sorts a pool that entails the claims, and returns the lengths of the beginnings that are likely to as well.
    pub(super) fn rank(&self, pool: &mut Vec<AxiomId>) -> Result<Vec<usize>, Error> {
        let ontology = self.index.ontology;
        let (mut reasoner, claims) = self.copy(pool, true);
        let options = reasoner.options.clone();
        let goals: Vec<_> =
            reasoner.extend(|copy| counterexamples(copy, &options, &claims))?.concepts().collect();
        let copy = reasoner.ontology();
        let met = reasoner.prepare(copy, &goals)?.suspects()?;
        let mut suspects: Signature =
            met.into_iter().filter_map(|entity| original(ontology, copy, entity)).collect();
        suspects.extend(self.claims.iter().flat_map(|claim| names(ontology, claim)));
        add_properties_above(ontology, pool, &mut suspects);

        let has = |one: &Individual| suspects.contains(&Entity::Individual(*one));
        let mut ranks: [Vec<AxiomId>; 3] = Default::default();
        for &id in pool.iter() {
            let axiom = &ontology[id];
            let is_suspect = match axiom {
                Axiom::ClassAssertion(_, a)
                | Axiom::DataAssertion(_, a, _)
                | Axiom::NegativeDataAssertion(_, a, _) => has(a),
                Axiom::RoleAssertion(_, a, b) | Axiom::NegativeRoleAssertion(_, a, b) => has(a) && has(b),
                Axiom::SameIndividual(all) | Axiom::DifferentIndividuals(all) => {
                    all.iter().filter(|it| has(it)).count() > 1
                }
                _ => !is_local(ontology, &suspects, axiom),
            };
            let is_within = || names(ontology, axiom).iter().all(|name| suspects.contains(name));
            ranks[if !is_suspect { 2 } else { usize::from(!is_within()) }].push(id);
        }
        *pool = ranks.concat();
        Ok(vec![ranks[0].len(), ranks[0].len() + ranks[1].len()])
    }
}

/// A graph has only the lowest role of each edge, since the rules have the hierarchy and the chains built in.
fn add_properties_above(ontology: &Ontology, pool: &[AxiomId], suspects: &mut Signature) {
    use Axiom::{
        EquivalentDataProperties, EquivalentRoles, InverseRoles, RoleChain, SubDataProperty, SubRole,
    };
    let axioms = pool.iter().map(|&id| &ontology[id]);
    let mut inclusions: Vec<&Axiom> = axioms
        .filter(|it| {
            matches!(
                it,
                SubRole(..)
                    | RoleChain(..)
                    | EquivalentRoles(_)
                    | InverseRoles(..)
                    | SubDataProperty(..)
                    | EquivalentDataProperties(_)
            )
        })
        .collect();
    loop {
        let reached: Vec<&Axiom> =
            inclusions.extract_if(.., |axiom| !is_local(ontology, suspects, axiom)).collect();
        if reached.is_empty() {
            return;
        }
        suspects.extend(reached.into_iter().flat_map(|axiom| names(ontology, axiom)));
    }
}

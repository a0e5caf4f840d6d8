//! Puts the axioms of an explanation in the order of an argument.
//!
//! It starts from what the claim is about. An axiom may come once it has something to say about the names so
//! far, and of those the one that takes up the latest name goes first. So each line of reasoning is followed to
//! its end before the next, and the axiom that they all contradict comes last.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use sroiq_syntax::{Axiom, AxiomId, Entity, Ontology};

use super::locality::{Signature, is_assertion, is_local, names};

pub(super) fn as_argument(ontology: &Ontology, claims: &[Axiom], mut axioms: Vec<AxiomId>) -> Vec<AxiomId> {
    axioms.sort_unstable();
    let mut left: Vec<_> = axioms.into_iter().map(|id| (id, names(ontology, &ontology[id]))).collect();
    let mut news = claims.iter().flat_map(|claim| topic(ontology, claim)).collect::<Vec<_>>();
    let (mut known, mut since, mut argument) = (Signature::default(), FxHashMap::default(), Vec::new());
    loop {
        for name in news.into_iter().filter(|&name| known.insert(name)) {
            since.insert(name, argument.len());
        }
        let rank = |&(id, ref names): &(AxiomId, Vec<Entity>)| {
            let (axiom, latest) = (&ontology[id], names.iter().filter_map(|name| since.get(name)).max());
            let applies = !is_local(ontology, &known, axiom);
            let (is_due, is_opening) = (applies && latest.is_some(), applies || is_assertion(axiom));
            let is_end = matches!(
                axiom,
                Axiom::DisjointClasses(_) | Axiom::DisjointRoles(_) | Axiom::DifferentIndividuals(_)
            );
            let has_subject = is_assertion(axiom) || names.first().is_some_and(|name| known.contains(name));
            (is_end, !is_due, !has_subject, !is_opening, Reverse(latest))
        };
        let Some(next) = (0..left.len()).min_by_key(|&position| rank(&left[position])) else {
            return argument;
        };
        let (id, names) = left.remove(next);
        argument.push(id);
        news = names;
    }
}

/// The names that a claim starts from.
fn topic(ontology: &Ontology, claim: &Axiom) -> Vec<Entity> {
    match *claim {
        Axiom::SubClassOf(sub, _) => names(ontology, &Axiom::SubClassOf(sub, sub)),
        Axiom::SubRole(sub, _) => vec![Entity::ObjectProperty(sub.property())],
        Axiom::ClassAssertion(_, one) | Axiom::RoleAssertion(_, one, _) => vec![Entity::Individual(one)],
        _ => names(ontology, claim),
    }
}

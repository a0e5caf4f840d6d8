//! Which unsatisfiable classes are the cause of the others.
//!
//! One mistake makes thousands of classes unsatisfiable, nearly all because an axiom says in so many words that
//! they need another. Only those that need none are explained. If an explanation holds a shorter one for another
//! class, then that class is the root.

use std::collections::BTreeMap;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{Dfs, Reversed, Walker};
use rustc_hash::FxHashSet;
use sroiq_syntax::{Axiom, AxiomId, Class, Concept, ConceptKind, Entity, Ontology};

use super::Diagnosis;
use super::copy::original;
use super::module::Index;
use super::search::{Search, if_regular};
use crate::{Error, Hierarchy, Reasoner, workers};

/// An edge from each unsatisfiable class to those that it needs. Nodes are positions in the sorted list of them.
type Needs = DiGraph<(), ()>;

pub(super) fn diagnose(
    reasoner: &Reasoner,
    unsatisfiable: &[Class],
    most: usize,
) -> Result<Vec<Diagnosis>, Error> {
    let (ontology, index) = (reasoner.ontology(), Index::new(reasoner));
    let node = |class: Class| unsatisfiable.binary_search(&class).ok().map(NodeIndex::new);
    let mut needs = told_needs(ontology, unsatisfiable.len(), node);
    let candidates: Vec<NodeIndex> = ends(&needs).into_iter().map(|cycle| cycle[0]).collect();
    let found = workers::map(&reasoner.options, (), &candidates, |(), it| {
        root_below(reasoner, &index, unsatisfiable[it.index()])
    })?;
    let mut roots = BTreeMap::new();
    for (candidate, (root, axioms)) in candidates.into_iter().zip(found) {
        needs.extend_with_edges(node(root).map(|root| (candidate, root)));
        roots.entry(root).or_insert(axioms);
    }
    // One that has a fault of its own and needs another root too waits until that is mended.
    let ends: FxHashSet<NodeIndex> = ends(&needs).into_iter().flatten().collect();
    roots.retain(|&root, _| node(root).is_some_and(|it| ends.contains(&it)));
    let all: Vec<_> = roots.iter().collect();
    let mut diagnoses = workers::map(&reasoner.options, (), &all, |(), &(&root, axioms)| {
        let dependents =
            node(root).into_iter().flat_map(|start| Dfs::new(Reversed(&needs), start).iter(Reversed(&needs)));
        let mut derived: Vec<Class> =
            dependents.map(|it| unsatisfiable[it.index()]).filter(|it| !roots.contains_key(it)).collect();
        derived.sort_unstable();
        let claims = [emptiness(ontology, root)];
        let explanations = Search::new(reasoner, &index, &claims).explanations(Some(axioms.clone()), most)?;
        Ok::<_, Error>(Diagnosis { claim: emptiness(ontology, root), derived, explanations })
    })?;
    diagnoses.sort_by_key(|diagnosis| std::cmp::Reverse(diagnosis.derived.len()));
    Ok(diagnoses)
}

fn emptiness(ontology: &Ontology, class: Class) -> Axiom {
    Axiom::SubClassOf(ontology.class_concept(class), Concept::BOTTOM)
}

fn told_needs(ontology: &Ontology, count: usize, node: impl Fn(Class) -> Option<NodeIndex>) -> Needs {
    let mut needs = Needs::new();
    (0..count).for_each(|_| _ = needs.add_node(()));
    let node = |concept| if let ConceptKind::Class(class) = ontology[concept] { node(class) } else { None };
    for (_, axiom) in ontology.axioms() {
        let (subs, sups) = match axiom {
            Axiom::SubClassOf(sub, sup) => (std::slice::from_ref(sub), std::slice::from_ref(sup)),
            Axiom::EquivalentClasses(all) => (&**all, &**all),
            _ => continue,
        };
        for from in subs.iter().filter_map(|&sub| node(sub)) {
            let (mut open, mut seen) = (sups.to_vec(), FxHashSet::default());
            while let Some(concept) = open.pop() {
                match ontology[concept] {
                    ConceptKind::Class(_) => needs.extend_with_edges(node(concept).map(|to| (from, to))),
                    _ if !seen.insert(concept) => {}
                    ConceptKind::And(ref all) => open.extend(all),
                    ConceptKind::Some(_, filler)
                    | ConceptKind::AtLeast(1.., _, filler)
                    | ConceptKind::Exactly(1.., _, filler) => open.push(filler),
                    _ => {}
                }
            }
        }
    }
    needs
}

/// The sets of classes whose members need each other and nothing else.
fn ends(needs: &Needs) -> Vec<Vec<NodeIndex>> {
    let mut ends = Vec::new();
    for mut cycle in kosaraju_scc(needs) {
        cycle.sort_unstable();
        if cycle.iter().flat_map(|&it| needs.neighbors(it)).all(|next| cycle.binary_search(&next).is_ok()) {
            ends.push(cycle);
        }
    }
    ends.sort_unstable();
    ends
}

/// A root that makes a class unsatisfiable, with its explanation.
fn root_below(
    reasoner: &Reasoner,
    index: &Index<'_>,
    mut class: Class,
) -> Result<(Class, Vec<AxiomId>), Error> {
    let ontology = index.ontology;
    let claims = [emptiness(ontology, class)];
    let search = Search::new(reasoner, index, &claims);
    let mut axioms = search.first()?;
    let (small, _) = search.copy(&axioms, true);
    for &other in if_regular(small.classify().map(Hierarchy::unsatisfiable))? {
        let Some(Entity::Class(other)) = original(ontology, small.ontology(), Entity::Class(other))
            .filter(|&it| it != Entity::Class(class))
        else {
            continue;
        };
        let claims = [emptiness(ontology, other)];
        let search = Search::new(reasoner, index, &claims);
        if search.follow_from(&axioms)? {
            let fewer = search.minimal(axioms.clone())?;
            if fewer.len() < axioms.len() {
                (class, axioms) = (other, fewer);
            }
        }
    }
    Ok((class, axioms))
}

//! The lists of OWL are sets, whatever the format: neither their order nor a repeat means anything.
//!
//! That matters where members are said to differ, and where a datatype is defined twice. `DifferentIndividuals(a a)` is
//! left alone, since it is how RDF says `a owl:differentFrom a`.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::stack::grow;
use crate::{
    Axiom, AxiomId, Concept, ConceptKind, DataRange, DataRangeKind, Datatype, Ontology, Warning, WarningKind,
};

/// Drops the repeats from the axioms from position `start` on, and warns of them.
pub(super) fn drop_repeats(ontology: &mut Ontology, start: usize) -> Option<Warning> {
    let (mut sorter, mut changed) = (Sorter::default(), Vec::new());
    let mut definitions: FxHashMap<(Datatype, DataRange), DataRange> = FxHashMap::default();
    let end = ontology.axioms().len();
    for id in (start..end).map(AxiomId::from_index) {
        let axiom = match &ontology[id] {
            Axiom::DifferentIndividuals(_)
            | Axiom::DisjointRoles(_)
            | Axiom::DisjointDataProperties(_)
            | Axiom::DisjointUnion(..)
            | Axiom::DatatypeDefinition(..) => ontology[id].clone(),
            Axiom::DisjointClasses(all) if all.len() > 2 => ontology[id].clone(),
            _ => continue,
        };
        let shorter = match axiom {
            Axiom::DifferentIndividuals(ref all) => distinct(all, |it| it).map(Axiom::DifferentIndividuals),
            Axiom::DisjointRoles(ref all) => distinct(all, |it| it).map(Axiom::DisjointRoles),
            Axiom::DisjointDataProperties(ref all) => {
                distinct(all, |it| it).map(Axiom::DisjointDataProperties)
            }
            Axiom::DisjointClasses(ref all) => {
                distinct(all, |it| sorter.concept(ontology, it)).map(Axiom::DisjointClasses)
            }
            Axiom::DisjointUnion(class, ref all) => {
                distinct(all, |it| sorter.concept(ontology, it)).map(|all| Axiom::DisjointUnion(class, all))
            }
            Axiom::DatatypeDefinition(datatype, range) => {
                let first = *definitions.entry((datatype, sorter.range(ontology, range))).or_insert(range);
                ontology.replace(id, Axiom::DatatypeDefinition(datatype, first));
                None
            }
            _ => None,
        };
        if let Some(shorter) = shorter {
            ontology.replace(id, shorter);
            changed.push(ontology.locate(id));
        }
    }
    let lists = if changed.len() == 1 {
        "list of different things repeats"
    } else {
        "lists of different things repeat"
    };
    let message = format!("{}: {} {lists} a member, which counts once", changed.first()?, changed.len());
    let details = changed.iter().map(|place| format!("{place}: a member is repeated"));
    Some(Warning::new(WarningKind::Doubtful, &message).with_details(details))
}

/// The first member with each key, if there are repeats and at least two members remain.
fn distinct<T: Copy, K: Hash + Eq>(all: &[T], mut key: impl FnMut(T) -> K) -> Option<Box<[T]>> {
    if all.len() <= 2 {
        return None;
    }
    let mut seen = FxHashSet::default();
    let kept: Box<[T]> = all.iter().copied().filter(|&member| seen.insert(key(member))).collect();
    (2..all.len()).contains(&kept.len()).then_some(kept)
}

/// Gives equal ids to expressions that differ only in the order and the repeats of their lists.
#[derive(Default)]
struct Sorter {
    concepts: FxHashMap<Concept, Concept>,
    ranges: FxHashMap<DataRange, DataRange>,
}

fn set<T: Ord>(members: impl IntoIterator<Item = T>) -> Box<[T]> {
    members.into_iter().collect::<std::collections::BTreeSet<T>>().into_iter().collect()
}

impl Sorter {
    fn concept(&mut self, ontology: &mut Ontology, concept: Concept) -> Concept {
        use ConceptKind as C;
        if let Some(&sorted) = self.concepts.get(&concept) {
            return sorted;
        }
        let kind = ontology[concept].clone();
        let mut part = |part| grow(|| self.concept(ontology, part));
        let kind = match kind {
            C::And(parts) => C::And(set(parts.into_iter().map(part))),
            C::Or(parts) => C::Or(set(parts.into_iter().map(part))),
            C::OneOf(members) => C::OneOf(set(members)),
            C::Not(inner) => C::Not(part(inner)),
            C::Some(role, filler) => C::Some(role, part(filler)),
            C::All(role, filler) => C::All(role, part(filler)),
            C::AtLeast(count, role, filler) => C::AtLeast(count, role, part(filler)),
            C::AtMost(count, role, filler) => C::AtMost(count, role, part(filler)),
            C::Exactly(count, role, filler) => C::Exactly(count, role, part(filler)),
            C::DataSome(property, range) => C::DataSome(property, self.range(ontology, range)),
            C::DataAll(property, range) => C::DataAll(property, self.range(ontology, range)),
            _ => return concept,
        };
        *self.concepts.entry(concept).or_insert(ontology.concept(kind))
    }

    fn range(&mut self, ontology: &mut Ontology, range: DataRange) -> DataRange {
        use DataRangeKind as D;
        if let Some(&sorted) = self.ranges.get(&range) {
            return sorted;
        }
        let kind = ontology[range].clone();
        let mut part = |part| grow(|| self.range(ontology, part));
        let kind = match kind {
            D::And(parts) => D::And(set(parts.into_iter().map(part))),
            D::Or(parts) => D::Or(set(parts.into_iter().map(part))),
            D::Not(inner) => D::Not(part(inner)),
            D::OneOf(members) => D::OneOf(set(members)),
            D::Restriction(datatype, facets) => D::Restriction(datatype, set(facets)),
            D::Datatype(_) => return range,
        };
        *self.ranges.entry(range).or_insert(ontology.data_range(kind))
    }
}

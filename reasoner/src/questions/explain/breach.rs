//! The values in an explanation that break one of its predicates.

use sroiq_syntax::{
    Axiom, AxiomId, ConceptKind, DataProperty, FormulaKind, Literal, Ontology, Part, Quantifier, Relation,
    Rename, Renaming, Walk,
};

use super::BrokenPredicate;
use super::copy::Copier;
use crate::questions::query::Filter;
use crate::{Error, Options};

/// Of the tuples that a restriction ranges over, so many are looked at.
const MOST_TUPLES: usize = 64;

/// An explanation is minimal, so a value in it that does not pass a restriction in it is what that is about.
pub(super) fn find(
    ontology: &Ontology,
    options: &Options,
    axioms: &[AxiomId],
    definitions: &[AxiomId],
) -> Result<Vec<BrokenPredicate>, Error> {
    let (mut walk, mut restrictions, mut values) = (Walk::new(ontology), Vec::new(), Vec::new());
    for axiom in axioms.iter().map(|&id| &ontology[id]) {
        if let Axiom::DataAssertion(property, _, value) = *axiom {
            values.push((property, value));
        }
        walk.axiom(axiom, |part| {
            let Part::Concept(concept) = part else { return };
            match ontology[concept] {
                ConceptKind::Tuples(ref tuples) => restrictions.push((concept, tuples)),
                ConceptKind::DataHasValue(property, value) => values.push((property, value)),
                _ => {}
            }
        });
    }
    let (mut copier, mut filter, mut breaches) = (Copier::new(ontology), Filter::new(options), Vec::new());
    for &id in definitions {
        let definition = ontology[id].renamed(&mut copier);
        copier.to.add(definition);
    }
    for (restriction, tuples) in restrictions {
        let relation = tuples.relation.renamed(&mut copier);
        let unwanted = match (tuples.quantifier, relation) {
            (Quantifier::AtMost(_) | Quantifier::Exactly(0), _) => relation,
            (_, Relation::Holds(predicate)) => Relation::Fails(predicate),
            (_, Relation::Fails(predicate)) => Relation::Holds(predicate),
            (_, Relation::Comparison(formula)) => {
                Relation::Comparison(copier.to.formula(FormulaKind::Not(formula)))
            }
            _ => continue,
        };
        let predicate = match tuples.relation {
            Relation::Holds(predicate) | Relation::Fails(predicate) => Some(predicate),
            _ => None,
        };
        for values in combinations(&tuples.properties, |column| {
            values.iter().filter(move |it| fills(ontology, axioms, it.0, column))
        }) {
            let literals: Vec<Literal> = values.iter().map(|it| copier.literal(it.1)).collect();
            if filter.relates(&mut copier.to, unwanted, &literals)? {
                breaches.push(BrokenPredicate { predicate, restriction, values });
            }
        }
    }
    Ok(breaches)
}

type Value = (DataProperty, Literal);

fn combinations<'a, I: Iterator<Item = &'a Value>>(
    columns: &[DataProperty],
    values: impl Fn(DataProperty) -> I,
) -> Vec<Vec<Value>> {
    columns.iter().fold(vec![Vec::new()], |rows, &column| {
        let longer =
            rows.iter().flat_map(|row| values(column).map(move |&value| [&row[..], &[value]].concat()));
        longer.take(MOST_TUPLES).collect()
    })
}

/// Whether the axioms make a value of `property` one of `column`.
fn fills(ontology: &Ontology, axioms: &[AxiomId], property: DataProperty, column: DataProperty) -> bool {
    let (mut reached, mut done) = (vec![property], 0);
    while let Some(&lower) = reached.get(done) {
        done += 1;
        for &id in axioms {
            let above = match ontology[id] {
                Axiom::SubDataProperty(sub, ref sup) if sub == lower => std::slice::from_ref(sup),
                Axiom::EquivalentDataProperties(ref all) if all.contains(&lower) => all,
                _ => &[],
            };
            reached.extend(above.iter().filter(|it| !reached.contains(it)).collect::<Vec<_>>());
        }
    }
    reached.contains(&column)
}

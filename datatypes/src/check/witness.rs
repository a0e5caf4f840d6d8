//! The data values of one element in one model.

use sroiq_syntax::{Budget, DataProperty, Literal, Stop};

use super::given::Given;
use super::problem::Problem;
use super::regions::Cell;
use crate::{Constraint, DataTheory, Value};

/// Of values that are alike in every respect, so many are listed.
const MOST_LISTED: u64 = 10_000;
/// The same, where others would do as well.
const MOST_SAMPLES: u64 = 3;

/// A filler of a property, and so of all above it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// The property.
    pub property: DataProperty,
    /// The filler.
    pub filler: Filler,
    /// The constraint that gives the property this very filler, if one does.
    pub source: Option<Constraint>,
    /// Whether there is a model that differs only in having another value in its place.
    pub is_arbitrary: bool,
}

/// What a [`Witness`] fills its property with.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Filler {
    /// The value of this literal. Of several literals with one value, it is always the same one.
    Written(Literal),
    /// The value of this literal, whose datatype is unknown.
    Opaque(Literal),
    /// A value that the ontology does not spell.
    Found(Value),
    /// So many values that are too many or too long to list, or irrational.
    Unlisted(u64),
}

impl DataTheory {
    /// Fillers that meet satisfiable constraints, and no others.
    #[doc(hidden)]
    pub fn witnesses(&self, constraints: &[Constraint], budget: &Budget) -> Result<Vec<Witness>, Stop> {
        let problem = Problem::new(self, constraints);
        let given = |property, filler, source| Witness {
            property,
            filler,
            source: Some(source),
            is_arbitrary: false,
        };
        let mut all: Vec<Witness> = Vec::new();
        for it in &problem.values {
            let found = || Filler::Found(self.literals[it.value].clone());
            all.push(given(
                it.property,
                self.literals.written(it.value).map_or_else(found, Filler::Written),
                it.source,
            ));
        }
        let mut vague = Vec::new();
        for demand in &problem.demands {
            match self.ranges.literal_of(demand.range).filter(|_| demand.count == 1) {
                Some(literal) => all.push(given(demand.property, Filler::Opaque(literal), demand.source)),
                None => vague.push(demand.property),
            }
        }
        let Given::Open(open) = self.examine_given(&problem, budget)? else { return Ok(all) };
        for part in if open.is_empty() { Vec::new() } else { self.parts(&problem, &open) } {
            let mut problem = Problem::new(self, &part);
            problem.add_axioms(self);
            let mut found = Vec::new();
            if !problem.has_tuples() {
                let cells = self.solve_by_regions(&problem, budget)?.unwrap_or_default();
                cells.iter().for_each(|cell| self.list(cell, &mut found));
            } else if let Some(solution) = self.solve_by_tuples(&problem, budget)? {
                let fillers = solution.fillers_found()?.into_iter();
                found.extend(fillers.map(|(property, value)| self.found(property, value, false)));
            }
            // An arbitrary value that only stands for an opaque literal would show that filler twice.
            found.retain(|it| !it.is_arbitrary || vague.contains(&it.property));
            let known = all.len();
            for witness in found {
                if !all[..known]
                    .iter()
                    .any(|it| (it.property, &it.filler) == (witness.property, &witness.filler))
                {
                    all.push(witness);
                }
            }
        }
        Ok(all)
    }

    /// The properties that a filler of `property` fills, itself included and the top one not.
    ///
    /// # Panics
    ///
    /// May panic unless `property` is that of a [`Witness`].
    #[doc(hidden)]
    pub fn filled_with(&self, property: DataProperty) -> &[DataProperty] {
        &self.properties.closed(property).supers
    }

    fn list(&self, cell: &Cell, found: &mut Vec<Witness>) {
        let used: u64 = cell.shares.iter().map(|share| share.0).sum();
        let is_arbitrary = used < cell.size;
        let most = if is_arbitrary { MOST_SAMPLES } else { MOST_LISTED };
        let wanted: u64 = cell.shares.iter().map(|share| share.0.min(most)).sum();
        let mut values = cell.values.values(wanted as usize).into_iter();
        for (count, properties) in &cell.shares {
            let listed: Vec<Value> = values.by_ref().take(most.min(*count) as usize).collect();
            for &property in properties {
                found.extend(
                    listed.iter().map(|value| self.found(property, Some(value.clone()), is_arbitrary)),
                );
                let filler = Filler::Unlisted(count - listed.len() as u64);
                found.extend((filler != Filler::Unlisted(0)).then_some(Witness {
                    property,
                    filler,
                    source: None,
                    is_arbitrary,
                }));
            }
        }
    }

    fn found(&self, property: DataProperty, value: Option<Value>, is_arbitrary: bool) -> Witness {
        let filler = value.map_or(Filler::Unlisted(1), |value| {
            let written = self.literals.find(&value).and_then(|id| self.literals.written(id));
            written.map_or(Filler::Found(value), Filler::Written)
        });
        Witness { property, filler, source: None, is_arbitrary }
    }
}

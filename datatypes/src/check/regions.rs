//! Number restrictions on data properties, solved by arithmetic.
//!
//! The ranges of a problem cut the data values into *regions*, within which no restriction tells one value
//! from another. So all that matters is how many values of each region fill each combination of properties.
//! These numbers are the variables of a small integer program, and `≥1000000` costs what `≥3` costs.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};
use sroiq_syntax::{Budget, DataProperty, Stop};

use super::counting::Program;
use super::problem::{Bound, Problem};
use crate::terms::range::{Range, RangeId};
use crate::{DataTheory, Value, ValueSet};

const MOST_REGIONS: usize = 4_096;
const MOST_COMBINATIONS: usize = 4_096;
const MOST_UNKNOWNS: usize = 6;

/// Values that lie in the same sets.
pub(crate) struct Cell {
    pub(crate) values: ValueSet,
    inside: Vec<bool>,
    /// The properties that they are given for. Then every one of them is a filler.
    given: Vec<DataProperty>,
    pub(crate) size: u64,
    /// In a solution: so many of them fill these further properties.
    pub(crate) shares: Vec<(u64, Vec<DataProperty>)>,
}

impl DataTheory {
    /// The cells with their shares, if there is a solution.
    pub(crate) fn solve_by_regions(
        &self,
        problem: &Problem,
        budget: &Budget,
    ) -> Result<Option<Vec<Cell>>, Stop> {
        let bounds: Vec<Bound> = problem.demands.iter().chain(&problem.limits).copied().collect();
        let (guesses, mut sets) = self.sets(problem, &bounds)?;
        let denied: Vec<DataProperty> = distinct(problem.denied.iter().map(|denial| denial.property));
        for &property in &denied {
            let values = problem.denied.iter().filter(|denial| denial.property == property);
            sets.push(ValueSet::of(values.map(|denial| self.literals[denial.value].clone())));
        }
        let combinations = self.combinations(&problem.demanded())?;
        let mut program = Program::new();
        let rows: Vec<usize> = (problem
            .demands
            .iter()
            .map(|it| (true, it))
            .chain(problem.limits.iter().map(|it| (false, it))))
        .map(|(is_demand, bound)| {
            if is_demand { program.at_least(bound.count.into()) } else { program.at_most(bound.count.into()) }
        })
        .collect();
        let needed: u64 = problem.demands.iter().map(|demand| u64::from(demand.count)).sum();

        let (mut cells, mut variables) =
            (self.cells(problem, &sets, guesses * problem.demands.len())?, Vec::new());
        for (position, cell) in cells.iter().enumerate() {
            budget.check()?;
            let mut own = Vec::new();
            if !cell.given.is_empty() {
                own.push(program.at_least(cell.size));
            }
            if !cell.given.is_empty() || cell.size < needed {
                own.push(program.at_most(cell.size));
            }
            let mut seen = FxHashSet::default();
            for combination in &combinations {
                let properties =
                    || combination.iter().chain(&cell.given).map(|&it| self.properties.closed(it));
                let fills = |property| properties().any(|it| it.fills(property));
                let is_denied = denied
                    .iter()
                    .zip(&cell.inside[guesses * bounds.len()..])
                    .any(|(&it, &is)| is && fills(it));
                if is_denied || properties().any(|a| properties().any(|b| a.excludes(b))) {
                    continue;
                }
                for guess in 0..guesses {
                    let counts =
                        |&at: &usize| cell.inside[at * guesses + guess] && fills(bounds[at].property);
                    let counted: Vec<usize> = (0..bounds.len()).filter(counts).collect();
                    let is_useful = !cell.given.is_empty()
                        || counted.first().is_some_and(|&at| at < problem.demands.len());
                    if is_useful
                        && counted.iter().all(|&at| bounds[at].count > 0)
                        && seen.insert(counted.clone())
                    {
                        program.variable(counted.iter().map(|&at| rows[at]).chain(own.iter().copied()));
                        variables.push((position, combination));
                    }
                }
            }
        }
        let Some(counts) = program.solve(budget)? else { return Ok(None) };
        for ((position, combination), count) in variables.into_iter().zip(counts).filter(|it| it.1 > 0) {
            cells[position].shares.push((count, combination.clone()));
        }
        Ok(Some(cells))
    }

    /// The set of each bound, under each guess of which unknown datatypes a value lies in; and the number of
    /// guesses. Where one answer is never worse than the other, there is nothing to guess.
    fn sets(&self, problem: &Problem, bounds: &[Bound]) -> Result<(usize, Vec<ValueSet>), Stop> {
        let mut wanted = Vec::new();
        problem.demands.iter().for_each(|demand| self.ranges.leaves(demand.range, &mut wanted));
        problem.limits.iter().for_each(|limit| self.ranges.leaves(!limit.range, &mut wanted));
        let is_torn =
            |&leaf: &RangeId| matches!(self.ranges.get(leaf), Range::Unknown) && wanted.contains(&!leaf);
        let torn = distinct(wanted.iter().copied().filter(is_torn));
        if torn.len() > MOST_UNKNOWNS {
            return Err(past_limit(MOST_UNKNOWNS, "unknown datatypes"));
        }
        let mut sets = Vec::new();
        for bound in bounds {
            for guess in 0..1 << torn.len() {
                let is_in = |unknown| {
                    torn.binary_search(&unknown).map_or(wanted.contains(&unknown), |at| guess >> at & 1 == 1)
                };
                sets.push(self.ranges.evaluate(bound.range, &is_in)?);
            }
        }
        Ok((1 << torn.len(), sets))
    }

    /// The given values, and the regions of the others that lie in one of the first `useful` sets.
    fn cells(&self, problem: &Problem, sets: &[ValueSet], useful: usize) -> Result<Vec<Cell>, Stop> {
        let mut alike: IndexMap<_, Vec<Value>, FxBuildHasher> = IndexMap::default();
        for same in problem.values.chunk_by(|a, b| a.value == b.value) {
            let inside: Vec<bool> =
                sets.iter().map(|set| set.contains(&self.literals[same[0].value])).collect();
            let values = alike.entry((inside, same.iter().map(|it| it.property).collect())).or_default();
            values.push(self.literals[same[0].value].clone());
        }
        let cell = |values: ValueSet, inside, given| Cell {
            size: values.count(),
            values,
            inside,
            given,
            shares: Vec::new(),
        };
        let mut cells: Vec<Cell> = alike
            .into_iter()
            .map(|((inside, given), values)| cell(ValueSet::of(values), inside, given))
            .collect();
        let given = ValueSet::of(problem.values.iter().map(|filler| self.literals[filler.value].clone()));
        let others = sets[..useful]
            .iter()
            .try_fold(ValueSet::empty(), |all, set| all.union(set))?
            .difference(&given)?;
        cells.extend(regions(others, sets)?.into_iter().map(|(set, inside)| cell(set, inside, Vec::new())));
        Ok(cells)
    }

    /// The sets of properties that one value can fill together, none of them above another.
    fn combinations(&self, properties: &[DataProperty]) -> Result<Vec<Vec<DataProperty>>, Stop> {
        let mut all: Vec<Vec<DataProperty>> = vec![Vec::new()];
        for &property in properties {
            let new = self.properties.closed(property);
            let is_apart = |&other: &DataProperty| {
                let old = self.properties.closed(other);
                !old.fills(property) && !new.fills(other) && !old.excludes(new)
            };
            let extended =
                all.iter().filter(|set| set.iter().all(is_apart)).map(|set| [set, &[property][..]].concat());
            all.extend(extended.collect::<Vec<_>>());
            if all.len() > MOST_COMBINATIONS {
                return self
                    .nested(properties)
                    .ok_or_else(|| past_limit(MOST_COMBINATIONS, "combinations of properties"));
            }
        }
        Ok(all)
    }

    /// If all the properties lie below one functional property, a value fills all of them or none.
    fn nested(&self, properties: &[DataProperty]) -> Option<Vec<Vec<DataProperty>>> {
        let is_above_all =
            |&top: &DataProperty| properties.iter().all(|&it| self.properties.closed(it).fills(top));
        let is_single = self.properties.closed(*properties.first()?).functional.iter().any(is_above_all);
        is_single.then(|| vec![Vec::new(), properties.to_vec()])
    }
}

/// The non-empty parts into which `sets` cut `whole`, each with the sets that it lies in.
pub(crate) fn regions(whole: ValueSet, sets: &[ValueSet]) -> Result<Vec<(ValueSet, Vec<bool>)>, Stop> {
    let mut regions = if whole.is_empty() { Vec::new() } else { vec![(whole, Vec::new())] };
    for set in sets {
        for position in 0..regions.len() {
            let (region, inside) = &mut regions[position];
            let common = region.intersection(set)?;
            inside.push(!common.is_empty());
            if common.is_empty() {
                continue;
            }
            let rest = std::mem::replace(region, common).difference(set)?;
            if !rest.is_empty() {
                let outside = [&inside[..inside.len() - 1], &[false]].concat();
                regions.push((rest, outside));
            }
        }
        if regions.len() > MOST_REGIONS {
            return Err(past_limit(MOST_REGIONS, "regions of overlapping data ranges"));
        }
    }
    Ok(regions)
}

pub(crate) fn past_limit(limit: usize, what: &str) -> Stop {
    Stop::Undecided(format!(
        "the data restrictions on one element have more than the limit of {limit} {what}"
    ))
}

fn distinct<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort_unstable();
    items.dedup();
    items
}

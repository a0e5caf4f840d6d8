//! Restrictions on tuples of fillers: the concrete part of the SHOQ(Dn) tableau.
//!
//! Every filler is one of a list of *candidates*, which are known values or variables, and all different.
//! So two tuples differ just if their candidates do, and counting tuples is counting true wires in a
//! circuit. A SAT solver takes the place of the paper's choose- and `≤`-rules. The type checkers see only
//! the conjunction that its solution rests on, and their core comes back as a clause.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use sroiq_syntax::{Budget, DataProperty, Stop};

use super::circuit::Wire;
use super::conditions::{Candidate, Conditions};
use super::given::combinations;
use super::problem::{Bound, Problem, TupleBound};
use super::regions::past_limit;
use crate::{DataTheory, Value, ValueSet};

/// The number of tuples times the number that is counted to.
const MOST_GATES: usize = 2_000_000;
/// A set with at most this many values, or no more than are asked for, is listed and needs no variables.
const FEW_VALUES: u64 = 8;

/// A place that a lower bound needs `count` fillers for, at most.
struct Slot {
    property: DataProperty,
    values: ValueSet,
    count: usize,
}

impl DataTheory {
    /// Tries few variables first: a solution among them is one, though only the full number can refute.
    pub(crate) fn solve_by_tuples<'a>(
        &'a self,
        problem: &'a Problem,
        budget: &'a Budget,
    ) -> Result<Option<Encoder<'a>>, Stop> {
        let slots = self.slots(problem)?;
        let mut width = 2;
        loop {
            let mut encoder = Encoder::new(self, problem, budget);
            let is_complete = encoder.add_candidates(&slots, width)?;
            encoder.add_bounds()?;
            match encoder.conditions.solve()? {
                false if !is_complete => width *= 2,
                is_solved => return Ok(is_solved.then_some(encoder)),
            }
        }
    }

    fn slots(&self, problem: &Problem) -> Result<Vec<Slot>, Stop> {
        let known = |bound: &Bound| self.ranges.known(bound.range);
        let plain = problem
            .demands
            .iter()
            .map(|it| (it.property, known(it).cloned().unwrap_or_else(ValueSet::all), it.count));
        let columns = problem.tuple_demands.iter().flat_map(|demand| {
            let domain = &self.relations[demand.relation].domain;
            demand.columns.iter().zip(domain).map(|(&property, set)| (property, set.clone(), demand.count))
        });
        let slot = |(property, mut values, mut count): (DataProperty, ValueSet, u32)| {
            for limit in
                problem.limits.iter().filter(|it| self.properties.closed(property).fills(it.property))
            {
                match known(limit) {
                    Some(set) if limit.count == 0 => values = values.difference(set)?,
                    Some(set) if values.difference(set)?.is_empty() => count = count.min(limit.count),
                    _ => {}
                }
            }
            Ok(Slot { property, values, count: count as usize })
        };
        plain.chain(columns).map(slot).collect()
    }
}

pub(crate) struct Encoder<'a> {
    theory: &'a DataTheory,
    problem: &'a Problem<'a>,
    conditions: Conditions<'a>,
    /// For each candidate, the properties that it may be given, with the wires that say so.
    candidates: Vec<(Candidate, Vec<(DataProperty, Wire)>)>,
    fills: FxHashMap<(usize, DataProperty), Wire>,
}

impl<'a> Encoder<'a> {
    fn new(theory: &'a DataTheory, problem: &'a Problem<'a>, budget: &'a Budget) -> Self {
        let conditions = Conditions::new(theory, budget);
        Self { theory, problem, conditions, candidates: Vec::new(), fills: FxHashMap::default() }
    }

    /// The fillers in the solution, each with its property.
    pub(crate) fn fillers_found(&self) -> Result<Vec<(DataProperty, Option<Value>)>, Stop> {
        let (mut fillers, mut variables, mut owners) = (Vec::new(), Vec::new(), Vec::new());
        for (candidate, wires) in &self.candidates {
            let given = wires.iter().filter(|it| self.conditions.circuit.is_true(it.1));
            let properties: Vec<DataProperty> = given.map(|it| it.0).collect();
            match candidate {
                Candidate::Value(value) => {
                    fillers.extend(properties.iter().map(|&it| (it, Some(value.clone()))))
                }
                Candidate::Variable(_) if properties.is_empty() => {}
                Candidate::Variable(variable) => {
                    variables.push(*variable);
                    owners.push(properties);
                }
            }
        }
        for (properties, value) in owners.into_iter().zip(self.conditions.values(&variables)?) {
            fillers.extend(properties.into_iter().map(|property| (property, value.clone())));
        }
        Ok(fillers)
    }

    /// Gives each slot up to `width` variables, and tells whether that is all that any needs.
    fn add_candidates(&mut self, slots: &[Slot], width: usize) -> Result<bool, Stop> {
        let (theory, problem) = (self.theory, self.problem);
        let named = problem.values.iter().chain(&problem.denied).map(|it| theory.literals[it.value].clone());
        let mut constants: IndexSet<Value, FxBuildHasher> = named.collect();
        let few = FEW_VALUES.max(slots.iter().map(|slot| slot.count.min(width) as u64).sum());
        for slot in slots.iter().filter(|slot| slot.values.count() <= few) {
            constants.extend(slot.values.values(few as usize));
        }
        for value in &constants {
            self.add_candidate(Candidate::Value(value.clone()), slots)?;
        }
        for filler in &problem.values {
            if let Some(at) = constants.get_index_of(&theory.literals[filler.value]) {
                self.candidates[at].1.push((filler.property, self.conditions.circuit.yes));
            }
        }
        for denial in &problem.denied {
            let wire = constants
                .get_index_of(&theory.literals[denial.value])
                .map(|at| self.fills(at, denial.property));
            self.conditions.circuit.clause(wire.map(|wire| !wire));
        }
        let (constants, mut is_complete) = (ValueSet::of(constants), true);
        for slot in slots {
            let others = slot.values.difference(&constants)?;
            let count = usize::try_from(others.count()).unwrap_or(usize::MAX).min(slot.count);
            is_complete &= count <= width;
            let mut previous = self.conditions.circuit.yes;
            for _ in 0..count.min(width) {
                let (variable, is_used) = self.conditions.variable(others.clone());
                self.add_candidate(variable, slots)?;
                let fills = self.fills(self.candidates.len() - 1, slot.property);
                let circuit = &mut self.conditions.circuit;
                // Variables of one slot are interchangeable, so they are used in order.
                circuit.clause([!is_used, fills]);
                circuit.clause([!is_used, std::mem::replace(&mut previous, is_used)]);
                self.candidates
                    .iter()
                    .last()
                    .iter()
                    .flat_map(|it| &it.1)
                    .for_each(|it| circuit.clause([!it.1, is_used]));
            }
        }
        Ok(is_complete)
    }

    fn add_candidate(&mut self, candidate: Candidate, slots: &[Slot]) -> Result<(), Stop> {
        let mut wires: Vec<(DataProperty, Wire)> = Vec::new();
        for slot in slots {
            if wires.iter().all(|known| known.0 != slot.property)
                && self.conditions.may_lie_in(&candidate, &slot.values)?
            {
                wires.push((slot.property, self.conditions.circuit.input()));
            }
        }
        self.candidates.push((candidate, wires));
        Ok(())
    }

    fn fills(&mut self, candidate: usize, property: DataProperty) -> Wire {
        *self.fills.entry((candidate, property)).or_insert_with(|| {
            let below = self.candidates[candidate]
                .1
                .iter()
                .filter(|it| self.theory.properties.closed(it.0).fills(property));
            self.conditions.circuit.or(below.map(|it| it.1))
        })
    }

    /// The candidates that may fill a property, with the wires that say so.
    fn fillers(&mut self, property: DataProperty) -> Vec<(Candidate, Wire)> {
        let no = !self.conditions.circuit.yes;
        let all =
            (0..self.candidates.len()).map(|at| (self.candidates[at].0.clone(), self.fills(at, property)));
        all.filter(|filler| filler.1 != no).collect()
    }

    fn add_bounds(&mut self) -> Result<(), Stop> {
        for (_, wires) in &self.candidates {
            let inherited = |at: usize| self.theory.properties.closed(wires[at].0);
            for (a, b) in (0..wires.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
                if inherited(a).excludes(inherited(b)) {
                    self.conditions.circuit.clause([!wires[a].1, !wires[b].1]);
                }
            }
        }
        let problem = self.problem;
        for (is_lower, bounds) in [(true, &problem.demands), (false, &problem.limits)] {
            for bound in bounds {
                let wires = self.counted_values(bound)?;
                self.bound(is_lower, bound.count, wires)?;
            }
        }
        for (is_lower, bounds) in [(true, &problem.tuple_demands), (false, &problem.tuple_limits)] {
            for bound in bounds {
                let wires = self.counted_tuples(bound)?;
                self.bound(is_lower, bound.count, wires)?;
            }
        }
        Ok(())
    }

    fn bound(&mut self, is_lower: bool, count: u32, wires: Vec<Wire>) -> Result<(), Stop> {
        let (circuit, count) = (&mut self.conditions.circuit, count as usize);
        if count <= wires.len() && count * wires.len() > MOST_GATES
            || self.candidates.len().pow(2) > MOST_GATES
        {
            return Err(past_limit(MOST_GATES, "ways to count tuples"));
        }
        if is_lower {
            circuit.at_least(count, wires)
        } else {
            circuit.at_most(count, wires)
        }
        Ok(())
    }

    fn counted_values(&mut self, bound: &Bound) -> Result<Vec<Wire>, Stop> {
        let mut wires = Vec::new();
        for (candidate, fills) in self.fillers(bound.property) {
            let inside = self.conditions.in_range(&candidate, bound.range)?;
            wires.push(self.conditions.circuit.and([fills, inside]));
        }
        Ok(wires)
    }

    fn counted_tuples(&mut self, bound: &TupleBound) -> Result<Vec<Wire>, Stop> {
        let mut columns = Vec::new();
        for (&property, set) in bound.columns.iter().zip(&self.theory.relations[bound.relation].domain) {
            let mut column = Vec::new();
            for (candidate, fills) in self.fillers(property) {
                let inside = self.conditions.in_set(&candidate, set)?;
                column.push((candidate, self.conditions.circuit.and([fills, inside])));
            }
            column.retain(|member| member.1 != !self.conditions.circuit.yes);
            columns.push(column);
        }
        let sizes: Vec<usize> = columns.iter().map(Vec::len).collect();
        if sizes.iter().fold(1, |product: usize, &size| product.saturating_mul(size)) > MOST_GATES / 10 {
            return Err(past_limit(MOST_GATES / 10, "possible tuples"));
        }
        let mut wires = Vec::new();
        for picks in combinations(&sizes) {
            let members = || columns.iter().zip(&picks).map(|(column, &pick)| &column[pick]);
            let related =
                self.conditions.related(bound.relation, &members().map(|it| &it.0).collect::<Vec<_>>())?;
            wires.push(self.conditions.circuit.and(members().map(|it| it.1).chain([related])));
        }
        Ok(wires)
    }
}

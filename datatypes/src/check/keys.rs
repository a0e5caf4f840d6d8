//! Which values of a key's data property two individuals can be forced to share.
//!
//! Keys are the one place where the fillers of different elements meet. A filler that is not a given value
//! can nearly always be swapped for one that nobody else has, so only two kinds of value matter: the given
//! ones, and those of a region so small that the individuals could use it up.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};
use sroiq_syntax::{DataProperty, Stop};

use super::regions::regions;
use crate::terms::literals::ValueId;
use crate::theory::constraint::Statement;
use crate::{Constraint, DataTheory, ValueSet};

/// Scarce values times individuals: each pair may take a choice.
const MOST_CHOICES: u64 = 4_000_000;

/// The values of one key property that an engine has to track.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct KeyValues {
    /// The constraints that give the property a filler without saying which.
    pub vague: Vec<Constraint>,
    /// The values.
    pub values: Vec<KeyValue>,
}

/// A value of a key property.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct KeyValue {
    /// That the element has it.
    pub holds: Constraint,
    /// Constraints that entail this.
    pub implied_by: Vec<Constraint>,
    /// Constraints beside which a vague filler may turn out to be this value. [`Constraint::TRUE`] means any.
    pub possible_with: Vec<Constraint>,
}

#[derive(Default)]
struct Causes {
    implied_by: Vec<Constraint>,
    possible_with: Vec<Constraint>,
}

impl DataTheory {
    /// What to track for `property`, if `constraints` are all that an element can be asked to meet and the
    /// key applies to at most so many `individuals`.
    #[doc(hidden)]
    pub fn key_values(
        &mut self,
        property: DataProperty,
        constraints: &[Constraint],
        individuals: usize,
    ) -> Result<KeyValues, Stop> {
        let family = self.properties.family(property);
        let mut known: IndexMap<ValueId, Causes, FxBuildHasher> = IndexMap::default();
        let mut unknown: IndexMap<_, Vec<Constraint>, FxBuildHasher> = IndexMap::default();
        let mut result = KeyValues::default();
        for &constraint in constraints.iter().filter(|constraint| !constraint.is_denial()) {
            let fills = self.required_properties(constraint).contains(&property);
            match self.statement(constraint) {
                Statement::HasValue(_, value) if fills => {
                    known.entry(value).or_default().implied_by.push(constraint)
                }
                Statement::HasValue(other, value) if family.contains(&other) => {
                    known.entry(value).or_default().possible_with.push(constraint)
                }
                Statement::AtLeast(1, _, range) if fills && self.ranges.literal_of(range).is_some() => {
                    unknown.entry(range).or_default().push(constraint)
                }
                _ => result.vague.extend(fills.then_some(constraint)),
            }
        }
        if !result.vague.is_empty() {
            for value in self.scarce_values(property, &family, constraints, individuals as u64)? {
                known.entry(value).or_default().possible_with = vec![Constraint::TRUE];
            }
        }
        for (value, Causes { implied_by, possible_with }) in known {
            if !(implied_by.is_empty() && result.vague.is_empty()) {
                result.values.push(KeyValue { holds: self.has(property, value), implied_by, possible_with });
            }
        }
        for (range, implied_by) in unknown {
            let holds = self.at_least(1, property, range)?;
            result.values.push(KeyValue { holds, implied_by, possible_with: Vec::new() });
        }
        Ok(result)
    }

    fn scarce_values(
        &mut self,
        property: DataProperty,
        family: &FxHashSet<DataProperty>,
        constraints: &[Constraint],
        individuals: u64,
    ) -> Result<Vec<ValueId>, Stop> {
        let (mut leaves, mut wanted) = (Vec::new(), 0u64);
        for &constraint in constraints {
            match self.statement(constraint) {
                Statement::AtLeast(count, other, range) => {
                    wanted += if constraint.is_denial() { 0 } else { u64::from(count) };
                    if family.contains(&other) {
                        self.ranges.leaves(range, &mut leaves);
                    }
                }
                Statement::Tuples(_, columns, _)
                    if self.columns(columns).iter().any(|it| family.contains(it)) =>
                {
                    return Err(Stop::Undecided("a predicate constrains the values of a key".into()));
                }
                _ => {}
            }
        }
        for told in family.iter().filter_map(|&it| self.properties.told_of(it)) {
            told.ranges.iter().for_each(|&range| self.ranges.leaves(range, &mut leaves));
        }
        leaves.iter_mut().for_each(|leaf| *leaf = (*leaf).min(!*leaf));
        leaves.sort_unstable();
        leaves.dedup();
        let sets: Vec<ValueSet> =
            leaves.iter().filter_map(|&leaf| self.ranges.known(leaf).cloned()).collect();
        let mut ranges =
            self.properties.close(property).ranges.iter().filter_map(|&range| self.ranges.known(range));
        let allowed = ranges.try_fold(ValueSet::all(), |common, set| common.intersection(set))?;

        let plenty = wanted.saturating_mul(individuals).saturating_add(self.literals.value_count() as u64);
        let mut scarce = Vec::new();
        for (region, _) in regions(allowed, &sets)?.into_iter().filter(|(region, _)| region.count() < plenty)
        {
            if (region.count() + scarce.len() as u64).saturating_mul(individuals) > MOST_CHOICES {
                return Err(Stop::Undecided(format!(
                    "a key needs more than the limit of {MOST_CHOICES} choices of values"
                )));
            }
            let values = region.values(region.count() as usize);
            if (values.len() as u64) < region.count() {
                return Err(Stop::Undecided("the values of a key are too long to list".into()));
            }
            scarce.extend(values.into_iter().map(|value| self.literals.intern(value)));
        }
        Ok(scarce)
    }
}

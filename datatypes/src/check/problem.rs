//! The constraints on one element, sorted by what they ask for.

use smallvec::SmallVec;
use sroiq_syntax::DataProperty;

use crate::DataTheory;
use crate::terms::literals::ValueId;
use crate::terms::range::RangeId;
use crate::terms::relation::RelationId;
use crate::theory::constraint::{Constraint, Statement};

pub(crate) type List<T> = SmallVec<[T; 6]>;

/// `∃property.{value}`, or its denial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Filler {
    pub(crate) value: ValueId,
    pub(crate) property: DataProperty,
    pub(crate) source: Constraint,
}

/// At least, or at most, `count` fillers of `property` lie in `range`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Bound {
    pub(crate) property: DataProperty,
    pub(crate) count: u32,
    pub(crate) range: RangeId,
    /// [`Constraint::TRUE`] for what an axiom says.
    pub(crate) source: Constraint,
}

/// At least, or at most, `count` tuples of fillers of `columns` are in `relation`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TupleBound<'a> {
    pub(crate) columns: &'a [DataProperty],
    pub(crate) count: u32,
    pub(crate) relation: RelationId,
    pub(crate) source: Constraint,
}

#[derive(Debug, Default)]
pub(crate) struct Problem<'a> {
    /// Sorted, so that the properties of one value are together.
    pub(crate) values: List<Filler>,
    /// Sorted.
    pub(crate) denied: List<Filler>,
    pub(crate) demands: List<Bound>,
    pub(crate) limits: List<Bound>,
    pub(crate) tuple_demands: Vec<TupleBound<'a>>,
    pub(crate) tuple_limits: Vec<TupleBound<'a>>,
}

impl<'a> Problem<'a> {
    /// [`Constraint::FALSE`] is the caller's to catch.
    pub(crate) fn new(theory: &'a DataTheory, constraints: &[Constraint]) -> Self {
        let mut problem = Self::default();
        for &source in constraints {
            match (theory.statement(source), source.is_denial()) {
                (Statement::True, _) => {}
                (Statement::HasValue(property, value), false) => {
                    problem.values.push(Filler { value, property, source })
                }
                (Statement::HasValue(property, value), true) => {
                    problem.denied.push(Filler { value, property, source })
                }
                (Statement::AtLeast(count, property, range), is_denial) => {
                    let bound = Bound { property, count: count - u32::from(is_denial), range, source };
                    if is_denial { &mut problem.limits } else { &mut problem.demands }.push(bound);
                }
                (Statement::Tuples(count, columns, relation), is_denial) => {
                    let (columns, count) = (theory.columns(columns), count - u32::from(is_denial));
                    let bound = TupleBound { columns, count, relation, source };
                    if is_denial { &mut problem.tuple_limits } else { &mut problem.tuple_demands }
                        .push(bound);
                }
            }
        }
        problem.values.sort_unstable();
        problem.denied.sort_unstable();
        problem
    }

    pub(crate) fn has_tuples(&self) -> bool {
        !self.tuple_demands.is_empty() || !self.tuple_limits.is_empty()
    }

    /// The properties of the demands, sorted. A filler that is not given needs no others.
    pub(crate) fn demanded(&self) -> Vec<DataProperty> {
        let columns = self.tuple_demands.iter().flat_map(|demand| demand.columns).copied();
        let mut properties: Vec<_> =
            self.demands.iter().map(|demand| demand.property).chain(columns).collect();
        properties.sort_unstable();
        properties.dedup();
        properties
    }

    /// Adds, as limits, the range and functionality axioms of every property that may get a filler.
    pub(crate) fn add_axioms(&mut self, theory: &DataTheory) {
        let source = Constraint::TRUE;
        for property in self.demanded().into_iter().chain(self.values.iter().map(|it| it.property)) {
            let inherited = theory.properties.closed(property);
            let ranges =
                inherited.ranges.iter().map(|&range| Bound { property, count: 0, range: !range, source });
            let single = inherited.functional.iter().map(|&property| Bound {
                property,
                count: 1,
                range: RangeId::ALL,
                source,
            });
            self.limits.extend(ranges.chain(single));
        }
        self.limits.sort_unstable();
        self.limits.dedup();
    }
}

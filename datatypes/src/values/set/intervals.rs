//! The finite numbers of a set by their exact values, which is how arithmetic sees them.

use std::ops::Bound;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::ValueSet;
use super::part::{Part, position};
use super::region::Region;
use super::space::floats::Format;
use super::space::numbers;
use super::space::steps::{Cut, Interval, Line};
use super::space::{NUMBER_KINDS, Space};
use crate::values::value::NumberKind;
use crate::values::value::number::Number;

/// The numbers of one kind between two bounds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NumberInterval {
    /// Which numbers between the bounds are meant.
    pub kind: NumberKind,
    /// The lower bound.
    pub lower: Bound<BigRational>,
    /// The upper bound.
    pub upper: Bound<BigRational>,
}

impl ValueSet {
    /// All reals, and all finite floats and doubles, whose exact value lies between the bounds.
    pub fn numbers_between(lower: Bound<&BigRational>, upper: Bound<&BigRational>) -> Self {
        let cut = |bound: Bound<&BigRational>, is_upper: bool| match bound {
            Bound::Included(at) => Some(Cut { at: Number::from_big(at.reduced()), after: is_upper }),
            Bound::Excluded(at) => Some(Cut { at: Number::from_big(at.reduced()), after: !is_upper }),
            Bound::Unbounded => None,
        };
        let reals = Interval { lower: cut(lower, false), upper: cut(upper, true) };
        Self::exactly(Region::new(NUMBER_KINDS.map(|kind| {
            let interval = Format::of(kind).map_or_else(|| reals.clone(), |format| format.within(&reals));
            (Space::Number(kind), Part::Line(Line::within(interval)))
        })))
    }

    /// The finite numbers of the set, as disjoint intervals that each have a member, by kind and ascending.
    ///
    /// Bounds on integers, floats and doubles are members. A floating zero is inside if either `0` or
    /// `-0` is in the set; [`Self::contains`] tells which.
    pub fn number_intervals(&self) -> Vec<NumberInterval> {
        let mut result = Vec::new();
        for kind in NUMBER_KINDS {
            let line = self.line(kind);
            let bounds: Vec<_> = match Format::of(kind) {
                Some(format) => {
                    let exact = |rank: Option<BigInt>| BigRational::from_float(format.at(rank?.to_i128()?));
                    let ranks = runs(&line.intersection(&Line::within(format.finite())));
                    ranks.into_iter().map(|ranks| ranks.map(|rank| included(exact(rank)))).collect()
                }
                None if kind == NumberKind::Integer => {
                    runs(&line).into_iter().map(|run| run.map(|end| included(end.map(Into::into)))).collect()
                }
                None => (line.intervals().filter(|interval| numbers::count(kind, interval) > 0))
                    .map(|interval| [bound(interval.lower, false), bound(interval.upper, true)])
                    .collect(),
            };
            result.extend(bounds.into_iter().map(|[lower, upper]| NumberInterval { kind, lower, upper }));
        }
        result
    }

    /// The positions of the members of a kind, with the exceptions worked in.
    fn line(&self, kind: NumberKind) -> Line {
        let exceptions = self.exceptions.iter().filter(|value| value.number_kind() == Some(kind));
        let mut positions: Vec<_> = exceptions.map(position).collect();
        positions.sort_unstable();
        let mut points = Line::constant(false);
        for position in positions {
            points.push(Cut::before(position.clone()), true);
            points.push(Cut::after(position), false);
        }
        match self.region.part(&Space::Number(kind)).as_deref() {
            Some(Part::Line(line)) => line.zip(&points, |inside, exception| inside != exception),
            _ => points,
        }
    }
}

/// The ends of the longest runs of integers on a line.
fn runs(line: &Line) -> Vec<[Option<BigInt>; 2]> {
    let mut runs: Vec<[Option<BigInt>; 2]> = Vec::new();
    for interval in line.intervals().filter(|interval| numbers::count_integers(interval) > 0) {
        let (least, most) = interval.integers();
        match runs.last_mut() {
            Some([_, end]) if end.as_ref().map(|end| end + 1) == least => *end = most,
            _ => runs.push([least, most]),
        }
    }
    runs
}

fn included(at: Option<BigRational>) -> Bound<BigRational> {
    at.map_or(Bound::Unbounded, Bound::Included)
}

fn bound(cut: Option<Cut>, is_upper: bool) -> Bound<BigRational> {
    match cut {
        Some(cut) if cut.after == is_upper => Bound::Included(cut.at.to_big()),
        Some(cut) => Bound::Excluded(cut.at.to_big()),
        None => Bound::Unbounded,
    }
}

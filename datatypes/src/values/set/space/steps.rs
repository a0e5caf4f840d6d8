//! Step functions on the number line: the one shape behind bounds, lengths and durations.
//!
//! The cuts ascend strictly and neighbouring steps differ, so no step is empty as a set of reals.

use std::cmp::Ordering;
use std::convert::Infallible;
use std::iter::once;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::values::value::number::Number;

/// The gap just before or just after a number.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cut {
    pub(crate) at: Number,
    pub(crate) after: bool,
}

impl Cut {
    pub(crate) fn before(at: Number) -> Self {
        Self { at, after: false }
    }

    pub(crate) fn after(at: Number) -> Self {
        Self { at, after: true }
    }

    /// The least integer above the cut.
    fn next_integer(&self) -> BigInt {
        let at = self.at.to_big();
        if at.is_integer() {
            return at.into_raw().0 + u8::from(self.after);
        }
        at.ceil().to_integer()
    }
}

/// The numbers between two cuts. A missing cut is no bound.
#[derive(Clone, Debug)]
pub(crate) struct Interval {
    pub(crate) lower: Option<Cut>,
    pub(crate) upper: Option<Cut>,
}

impl Interval {
    pub(crate) fn closed(least: Option<Number>, most: Option<Number>) -> Self {
        Self { lower: least.map(Cut::before), upper: most.map(Cut::after) }
    }

    pub(crate) fn between(least: i128, most: i128) -> Self {
        Self::closed(Some(Number::integer(least)), Some(Number::integer(most)))
    }

    /// The numbers on one side of a bound.
    pub(crate) fn beyond(at: Number, side: Ordering, inclusive: bool) -> Self {
        match side {
            Ordering::Greater => Self { lower: Some(Cut { at, after: !inclusive }), upper: None },
            _ => Self { lower: None, upper: Some(Cut { at, after: inclusive }) },
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        matches!((&self.lower, &self.upper), (Some(lower), Some(upper)) if lower >= upper)
    }

    /// The only number inside, if there is only one.
    pub(crate) fn point(&self) -> Option<&Number> {
        let (lower, upper) = (self.lower.as_ref()?, self.upper.as_ref()?);
        (lower.at == upper.at && lower < upper).then_some(&lower.at)
    }

    pub(crate) fn meet(&self, other: &Self) -> Self {
        Self {
            lower: self.lower.iter().chain(&other.lower).max().cloned(),
            upper: self.upper.iter().chain(&other.upper).min().cloned(),
        }
    }

    /// The image under an increasing function.
    pub(crate) fn map(&self, function: impl Fn(BigRational) -> BigRational) -> Self {
        let map = |cut: &Cut| Cut { at: Number::from_big(function(cut.at.to_big())), after: cut.after };
        Self { lower: self.lower.as_ref().map(map), upper: self.upper.as_ref().map(map) }
    }

    /// The least and the greatest natural number inside, if there is any. Bounds on lengths fit a `u64`.
    pub(crate) fn lengths(&self) -> Option<(u128, Option<u128>)> {
        let (least, most) = self.integers();
        let least = least.and_then(|least| least.to_u128()).unwrap_or(0);
        match most {
            Some(most) => most.to_u128().filter(|&most| least <= most).map(|most| (least, Some(most))),
            None => Some((least, None)),
        }
    }

    /// The least and the greatest integer inside. They cross if there is none.
    pub(crate) fn integers(&self) -> (Option<BigInt>, Option<BigInt>) {
        (self.lower.as_ref().map(Cut::next_integer), self.upper.as_ref().map(|cut| cut.next_integer() - 1))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Steps<V> {
    first: V,
    /// Each value holds from its cut to the next.
    changes: Vec<(Cut, V)>,
}

impl<V: PartialEq> Steps<V> {
    pub(crate) fn constant(value: V) -> Self {
        Self { first: value, changes: Vec::new() }
    }

    pub(crate) fn as_constant(&self) -> Option<&V> {
        self.changes.is_empty().then_some(&self.first)
    }

    /// Sets the value from a cut on, which must lie above all earlier ones.
    pub(crate) fn push(&mut self, cut: Cut, value: V) {
        if value != *self.after(self.changes.len()) {
            self.changes.push((cut, value));
        }
    }

    /// The value after so many changes.
    fn after(&self, changes: usize) -> &V {
        changes.checked_sub(1).map_or(&self.first, |last| &self.changes[last].1)
    }

    pub(crate) fn at(&self, number: &Number) -> &V {
        self.after(self.changes.partition_point(|(cut, _)| (&cut.at, cut.after) <= (number, false)))
    }

    pub(crate) fn steps(&self) -> impl Iterator<Item = (Interval, &V)> {
        let cuts = || self.changes.iter().map(|(cut, _)| Some(cut.clone()));
        let intervals = once(None).chain(cuts()).zip(cuts().chain(once(None)));
        intervals.enumerate().map(|(step, (lower, upper))| (Interval { lower, upper }, self.after(step)))
    }

    pub(crate) fn map<W: PartialEq>(&self, function: impl Fn(&V) -> W) -> Steps<W> {
        let mut image = Steps::constant(function(&self.first));
        for (cut, value) in &self.changes {
            image.push(cut.clone(), function(value));
        }
        image
    }

    /// Combines two functions point by point.
    pub(crate) fn try_zip<E>(
        &self,
        other: &Self,
        combine: impl Fn(&V, &V) -> Result<V, E>,
    ) -> Result<Self, E> {
        let mut result = Self::constant(combine(&self.first, &other.first)?);
        let (mut own, mut others) = (0, 0);
        loop {
            let next =
                [self.changes.get(own), other.changes.get(others)].map(|next| next.map(|(cut, _)| cut));
            let Some(cut) = next.into_iter().flatten().min() else { return Ok(result) };
            own += usize::from(next[0] == Some(cut));
            others += usize::from(next[1] == Some(cut));
            result.push(cut.clone(), combine(self.after(own), other.after(others))?);
        }
    }

    pub(crate) fn zip(&self, other: &Self, combine: impl Fn(&V, &V) -> V) -> Self {
        let Ok(result) = self.try_zip(other, |own, other| Ok::<_, Infallible>(combine(own, other)));
        result
    }
}

/// A union of intervals.
pub(crate) type Line = Steps<bool>;

impl Line {
    pub(crate) fn within(interval: Interval) -> Self {
        if interval.is_empty() {
            return Self::constant(false);
        }
        let first = interval.lower.is_none();
        let changes = [interval.lower.map(|cut| (cut, true)), interval.upper.map(|cut| (cut, false))];
        Self { first, changes: changes.into_iter().flatten().collect() }
    }

    pub(crate) fn complement(&self) -> Self {
        self.map(|inside| !inside)
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        self.zip(other, |own, other| own & other)
    }

    pub(crate) fn intervals(&self) -> impl Iterator<Item = Interval> {
        self.steps().filter_map(|(interval, inside)| inside.then_some(interval))
    }
}

//! The reals of one kind in an interval. Integers are discrete; each other kind is dense, so that an
//! interval has infinitely many of them unless it is a single point.

use std::iter::{empty, successors};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::steps::{Interval, Line};
use crate::values::set::{Count, INFINITE};
use crate::values::value::NumberKind;
use crate::values::value::number::Number;

pub(crate) fn count(kind: NumberKind, interval: &Interval) -> Count {
    match (kind, interval.point()) {
        _ if interval.is_empty() => 0,
        (_, Some(point)) => (point.kind() == kind).into(),
        (NumberKind::Integer, None) => count_integers(interval),
        _ => INFINITE,
    }
}

pub(crate) fn count_integers(interval: &Interval) -> Count {
    match interval.integers() {
        (Some(least), Some(most)) if least > most => 0,
        (Some(least), Some(most)) => (most - least + 1_u8).to_u128().unwrap_or(INFINITE),
        _ => INFINITE,
    }
}

pub(crate) fn members(kind: NumberKind, interval: &Interval) -> Box<dyn Iterator<Item = Number>> {
    match (kind, interval.point()) {
        _ if interval.is_empty() => Box::new(empty()),
        (_, Some(point)) => Box::new((point.kind() == kind).then(|| point.clone()).into_iter()),
        (NumberKind::Integer, None) => Box::new(integers(interval).map(Number::from)),
        (NumberKind::Fraction, None) => Box::new(fractions(interval.clone(), 10)),
        (NumberKind::Ratio, None) => Box::new(fractions(interval.clone(), 3)),
        _ => Box::new(empty()),
    }
}

/// The number of `xsd:decimal`s, in which seconds are measured.
pub(crate) fn count_decimals(interval: &Interval) -> Count {
    count(NumberKind::Integer, interval).saturating_add(count(NumberKind::Fraction, interval))
}

pub(crate) fn decimals(interval: &Interval) -> impl Iterator<Item = Number> + use<> {
    members(NumberKind::Integer, interval).chain(members(NumberKind::Fraction, interval))
}

/// The integers of an interval, outwards from zero.
pub(crate) fn integers(interval: &Interval) -> impl Iterator<Item = BigInt> + use<> {
    let (least, most) = interval.integers();
    let mut up = least.iter().fold(BigInt::zero(), |start, least| start.max(least.clone()));
    let mut down = most.iter().fold(BigInt::from(-1), |start, most| start.min(most.clone()));
    std::iter::from_fn(move || {
        let can_rise = most.as_ref().is_none_or(|most| up <= *most);
        let can_fall = least.as_ref().is_none_or(|least| down >= *least);
        let rise = can_rise && (!can_fall || up <= down.abs());
        let (cursor, step) = if rise { (&mut up, 1) } else { (&mut down, -1) };
        (can_rise || can_fall).then(|| std::mem::replace(cursor, &*cursor + step))
    })
}

/// The numbers with one digit after the point in some base, then those with two, and so on for ever.
fn fractions(interval: Interval, base: u8) -> impl Iterator<Item = Number> {
    successors(Some(BigInt::from(base)), move |scale| Some(scale * base)).flat_map(move |scale| {
        integers(&interval.map(|bound| bound * &scale))
            .filter(move |numerator| !numerator.is_multiple_of(&base.into()))
            .map(move |numerator| Number::from_big(BigRational::new(numerator, scale.clone())))
    })
}

/// The intervals of a line, the nearest to zero first.
pub(crate) fn from_zero(line: &Line) -> Vec<Interval> {
    let mut intervals: Vec<_> = line.intervals().collect();
    intervals.sort_by_cached_key(distance_from_zero);
    intervals
}

pub(crate) fn distance_from_zero(interval: &Interval) -> BigInt {
    let (least, most) = interval.integers();
    least.unwrap_or_default().max(-most.unwrap_or_default()).max(BigInt::zero())
}

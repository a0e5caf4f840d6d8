//! Sets of durations: for each number of months, a line of seconds.
//!
//! The order is partial, but with the months fixed a bound is a plain bound on the seconds. Months and
//! seconds never have opposite signs, so only the months between zero and the bound need a line each.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use sroiq_syntax::Stop;

use super::numbers;
use super::steps::{Cut, Interval, Line, Steps};
use crate::values::set::{Count, total};
use crate::values::value::Value;
use crate::values::value::duration::Duration;
use crate::values::value::moment::DAY;
use crate::values::value::number::Number;

/// 2,000 years, with each 30 days counted as a month.
const MOST_MONTHS: i32 = 24_000;

pub(crate) type Durations = Steps<Line>;

pub(crate) fn beyond(bound: &Duration, side: Ordering, inclusive: bool) -> Result<Durations, Stop> {
    let months: BigInt = &bound.months + bound.seconds.to_big().to_integer() / (30 * DAY);
    let Some(months) = months.to_i32().filter(|months| (-MOST_MONTHS..=MOST_MONTHS).contains(months)) else {
        return Err(Stop::Undecided(format!(
            "the bound {bound} is past the limit of 2,000 years on durations"
        )));
    };
    let ends = bound.ends();
    let mut durations = Durations::constant(Line::constant(side.is_lt()));
    // The margin covers the rounding above, and February.
    let (first, last) = (months.min(0) - 2, months.max(0) + 2);
    for months in first..=last {
        let starts = Duration { months: months.into(), seconds: Number::integer(0) }.ends();
        let mut gaps = [0, 1, 2, 3].map(|from| Number::from_big(ends[from].to_big() - starts[from].to_big()));
        gaps.sort_unstable();
        let [least, _, _, most] = gaps;
        let inclusive = inclusive && least == most;
        let seconds = Interval::beyond(if side.is_lt() { least } else { most }, side, inclusive);
        durations.push(Cut::before(Number::integer(months.into())), Line::within(seconds));
    }
    durations.push(Cut::after(Number::integer(last.into())), Line::constant(side.is_gt()));
    Ok(durations)
}

/// The set as products of an interval of months and one of seconds, with no opposite signs.
fn products(durations: &Durations) -> impl Iterator<Item = (Interval, Interval)> {
    let signed = |side, inclusive| Interval::beyond(Number::integer(0), side, inclusive);
    let quadrants = [
        (Interval::between(0, 0), Interval::closed(None, None)),
        (signed(Ordering::Greater, false), signed(Ordering::Greater, true)),
        (signed(Ordering::Less, false), signed(Ordering::Less, true)),
    ];
    quadrants.into_iter().flat_map(|(some_months, some_seconds)| {
        let steps = durations.steps().map(move |(months, line)| (months.meet(&some_months), line));
        steps.filter(|(months, _)| !months.is_empty()).flat_map(move |(months, line)| {
            let some_seconds = some_seconds.clone();
            line.intervals().map(move |seconds| (months.clone(), seconds.meet(&some_seconds)))
        })
    })
}

pub(crate) fn count(durations: &Durations, enough: Count) -> Count {
    let counts = products(durations).map(|(months, seconds)| {
        numbers::count_integers(&months).saturating_mul(numbers::count_decimals(&seconds))
    });
    total(counts, enough)
}

pub(crate) fn members(durations: &Durations) -> impl Iterator<Item = Value> + use<> {
    let products: Vec<_> =
        products(durations).filter(|(_, seconds)| numbers::count_decimals(seconds) > 0).collect();
    products.into_iter().flat_map(|(months, seconds)| {
        numbers::integers(&months).flat_map(move |months| {
            numbers::decimals(&seconds)
                .map(move |seconds| Value::Duration(Box::new(Duration { months: months.clone(), seconds })))
        })
    })
}

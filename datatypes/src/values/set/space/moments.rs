//! The points in time in an interval of seconds.
//!
//! Bounds see only the instant, but the zone is part of a value. So the zoned values of an interval
//! are, for each of the 1,681 zones, the local times of the interval shifted by that zone.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

use super::Calendar;
use super::numbers;
use super::steps::{Interval, Line};
use crate::values::set::{Count, total};
use crate::values::value::Value;
use crate::values::value::moment::{ANY_YEAR, DAY, Moment, Period, WIDEST_OFFSET, days_before, month_of};
use crate::values::value::number::Number;

/// The instants, or else the local times, on one side of a bound.
pub(crate) fn beyond(zoned: bool, bound: &Moment, side: Ordering, inclusive: bool) -> Line {
    if zoned == bound.has_offset() {
        return Line::within(Interval::beyond(bound.seconds().clone(), side, inclusive));
    }
    // A local time and an instant are never equal, and are in order only if they are so in every zone.
    let margin = BigInt::from(i32::from(WIDEST_OFFSET) * 60 * side as i32);
    Line::within(Interval::beyond(Number::from_big(bound.seconds().to_big() + margin), side, false))
}

pub(crate) fn count(calendar: Calendar, zoned: bool, interval: &Interval, enough: Count) -> Count {
    let counts = zones(zoned).map(|zone| match calendar {
        Calendar::DateTime | Calendar::Time => numbers::count_decimals(&ticks(calendar, interval, zone)),
        Calendar::Date | Calendar::Year | Calendar::Period(_) => {
            numbers::count_integers(&ticks(calendar, interval, zone))
        }
    });
    total(counts, enough)
}

pub(crate) fn members(calendar: Calendar, zoned: bool, interval: Interval) -> impl Iterator<Item = Value> {
    zones(zoned).flat_map(move |zone| {
        let ticks = ticks(calendar, &interval, zone);
        let local: Box<dyn Iterator<Item = BigRational>> = match calendar {
            Calendar::DateTime | Calendar::Time => Box::new(numbers::decimals(&ticks).map(|at| at.to_big())),
            Calendar::Period(Period::YearMonth | Period::Month) => {
                Box::new(numbers::integers(&ticks).map(|month| (days_before(&month) * DAY).into()))
            }
            Calendar::Date | Calendar::Period(_) => {
                Box::new(numbers::integers(&ticks).map(|day| (day * DAY).into()))
            }
            Calendar::Year => {
                Box::new(numbers::integers(&ticks).map(|year| (days_before(&(year * 12)) * DAY).into()))
            }
        };
        local.map(move |local| calendar.value(Moment::new(local, zone)))
    })
}

/// Minutes ahead of UTC.
fn zones(zoned: bool) -> impl Iterator<Item = Option<i16>> {
    let others =
        (1..=if zoned { WIDEST_OFFSET } else { 0 }).flat_map(|minutes| [Some(minutes), Some(-minutes)]);
    std::iter::once(zoned.then_some(0)).chain(others)
}

/// An interval in the local time of a zone, in the calendar's unit: seconds, days, months or years.
fn ticks(calendar: Calendar, interval: &Interval, zone: Option<i16>) -> Interval {
    let ahead = i32::from(zone.unwrap_or(0)) * 60;
    let local = || interval.map(|instant| instant + BigInt::from(ahead));
    // The units that start in the interval, given the unit that a day falls in.
    let starting = |unit_of: fn(BigInt) -> BigInt| {
        let unit_at = |second: BigInt| unit_of((second + ahead).div_floor(&DAY.into()));
        let (first, last) = interval.integers();
        Interval::closed(
            first.map(|first| (unit_at(first - 1) + 1_u8).into()),
            last.map(|last| unit_at(last).into()),
        )
    };
    // The units of the last so many months of the year that stands for any, given the unit that a month starts with.
    let last_months = |count: i32, first_unit: fn(&BigInt) -> BigInt| {
        let [start, end] = [12 - count, 12].map(|month| first_unit(&(12 * ANY_YEAR + month).into()));
        Interval::closed(Some(start.into()), Some((end - 1_u8).into()))
    };
    match calendar {
        Calendar::Period(Period::YearMonth) => starting(|day| month_of(&day)),
        Calendar::Period(Period::Month) => {
            starting(|day| month_of(&day)).meet(&last_months(12, BigInt::clone))
        }
        Calendar::Period(Period::MonthDay) => starting(|day| day).meet(&last_months(12, days_before)),
        Calendar::Period(Period::Day) => starting(|day| day).meet(&last_months(1, days_before)),
        Calendar::DateTime => local(),
        Calendar::Time => (local().meet(&Interval::beyond(Number::integer(0), Ordering::Greater, true)))
            .meet(&Interval::beyond(Number::integer(DAY.into()), Ordering::Less, false)),
        Calendar::Date => starting(|day| day),
        Calendar::Year => starting(|day| month_of(&day).div_floor(&12.into())),
    }
}

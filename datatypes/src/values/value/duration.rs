//! `xsd:duration`: a number of months and a number of seconds, which do not convert into each other.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::moment::{DAY, days_before};
use super::number::Number;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Duration {
    pub(crate) months: BigInt,
    /// A decimal, never of the opposite sign to the months.
    pub(crate) seconds: Number,
}

impl Duration {
    /// Reads `-P1Y2M3DT4H5M6.7S`, in which any of the fields but not all may be missing.
    pub(crate) fn parse(lexical: &str) -> Option<Self> {
        let fields = lexical.strip_prefix('-').unwrap_or(lexical).strip_prefix('P')?;
        if fields.is_empty() || fields.ends_with('T') || fields.contains(['+', '-']) {
            return None;
        }
        let (mut date, mut time) = fields.split_once('T').unwrap_or((fields, ""));
        let sign = BigInt::from(if lexical.starts_with('-') { -1 } else { 1 });
        let months = take(&mut date, 'Y', 12)? + take(&mut date, 'M', 1)?;
        let seconds = take(&mut date, 'D', DAY)?
            + take(&mut time, 'H', 3600)?
            + take(&mut time, 'M', 60)?
            + take(&mut time, 'S', 1)?;
        (date.is_empty() && time.is_empty())
            .then(|| Self { months: months.to_integer() * &sign, seconds: Number::from_big(seconds * sign) })
    }

    /// When the duration ends, in seconds, from each of the four months that XSD picks for their
    /// extreme runs of lengths. One duration is shorter than another if all four ends are sooner.
    pub(crate) fn ends(&self) -> [Number; 4] {
        [(1696, 9), (1697, 2), (1903, 3), (1903, 7)].map(|(year, month)| {
            let days = days_before(&(&self.months + (year * 12 + month - 1)));
            Number::from_big(self.seconds.to_big() + days * DAY)
        })
    }
}

impl fmt::Display for Duration {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (months, seconds) = (self.months.abs(), self.seconds.to_big());
        let sign = if self.months.is_negative() || seconds.is_negative() { "-" } else { "" };
        let minutes: BigInt = seconds.abs().to_integer() / 60;
        let seconds = Number::from_big(seconds.abs() - &minutes * BigInt::from(60));
        let field = |amount: Number, designator: char| {
            if amount == Number::integer(0) { String::new() } else { format!("{amount}{designator}") }
        };
        let whole = |amount: BigInt, designator| field(amount.into(), designator);
        let date = whole(&months / 12, 'Y') + &whole(&months % 12, 'M') + &whole(&minutes / (24 * 60), 'D');
        let time = whole(&minutes / 60 % 24, 'H') + &whole(&minutes % 60, 'M') + &field(seconds, 'S');
        match (date.is_empty(), time.is_empty()) {
            (true, true) => out.write_str("PT0S"),
            (_, true) => write!(out, "{sign}P{date}"),
            _ => write!(out, "{sign}P{date}T{time}"),
        }
    }
}

/// Takes the field that ends in `designator` off the front, and scales it by `unit`.
fn take(fields: &mut &str, designator: char, unit: i64) -> Option<BigRational> {
    let Some((numeral, rest)) = fields.split_once(designator) else {
        return Some(BigRational::zero());
    };
    *fields = rest;
    let number =
        if designator == 'S' { Number::parse_decimal(numeral) } else { Number::parse_integer(numeral) };
    Some(number?.to_big() * BigInt::from(unit))
}

//! A partition of all data values, fine enough that each datatype has a simple shape in each class.
//!
//! Invariant: every value is in exactly one space. The files of this folder hold the subsets of each kind of space.

pub(super) mod binaries;
pub(super) mod durations;
pub(super) mod floats;
pub(super) mod moments;
pub(super) mod numbers;
pub(super) mod steps;
pub(super) mod tagged;
pub(super) mod text;

use std::sync::Arc;

use crate::values::value::moment::{Moment, Period};
use crate::values::value::text::is_text;
use crate::values::value::{NumberKind, Value};

/// Spaces with simpler values come first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Space {
    Number(NumberKind),
    String,
    Boolean,
    Tagged,
    Uri,
    Moment { calendar: Calendar, zoned: bool },
    Duration,
    HexBinary,
    Base64Binary,
    Xml,
    Foreign(Arc<str>),
}

/// Which points in local time a datatype has values for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Calendar {
    DateTime,
    Date,
    Time,
    Year,
    Period(Period),
}

pub(super) const NUMBER_KINDS: [NumberKind; 6] = {
    use NumberKind::*;
    [Integer, Fraction, Ratio, Irrational, Float, Double]
};

impl Calendar {
    pub(super) fn spaces(self) -> [Space; 2] {
        [true, false].map(|zoned| Space::Moment { calendar: self, zoned })
    }

    /// The moment of a value, if it is of this calendar.
    pub(super) fn moment(self, value: &Value) -> Option<&Moment> {
        match (self, value) {
            (Self::DateTime, Value::DateTime(moment))
            | (Self::Date, Value::Date(moment))
            | (Self::Time, Value::Time(moment))
            | (Self::Year, Value::Year(moment)) => Some(moment),
            (Self::Period(period), Value::Period(own, moment)) if period == *own => Some(moment),
            _ => None,
        }
    }

    pub(super) fn value(self, moment: Moment) -> Value {
        match self {
            Self::DateTime => Value::DateTime(moment),
            Self::Date => Value::Date(moment),
            Self::Time => Value::Time(moment),
            Self::Year => Value::Year(moment),
            Self::Period(period) => Value::Period(period, moment),
        }
    }
}

impl Space {
    /// The spaces of the datatype map, which are all but the foreign ones.
    pub(super) fn builtin() -> impl Iterator<Item = Self> {
        let calendars = [Calendar::DateTime, Calendar::Date, Calendar::Time, Calendar::Year];
        let periods = [Period::YearMonth, Period::MonthDay, Period::Month, Period::Day].map(Calendar::Period);
        (NUMBER_KINDS.map(Self::Number).into_iter())
            .chain([Self::String, Self::Boolean, Self::Tagged, Self::Uri])
            .chain(calendars.into_iter().chain(periods).flat_map(Calendar::spaces))
            .chain([Self::Duration, Self::HexBinary, Self::Base64Binary, Self::Xml])
    }

    /// The space of a value, unless it lies outside every datatype.
    pub(super) fn of(value: &Value) -> Option<Self> {
        Some(match value {
            Value::Number(_) | Value::Float(_) | Value::Double(_) => Self::Number(value.number_kind()?),
            Value::String(text) if is_text(text) => Self::String,
            Value::Tagged(text, tag) if is_text(text) && is_text(tag) => Self::Tagged,
            Value::Uri(text) if is_text(text) => Self::Uri,
            Value::Boolean(_) => Self::Boolean,
            Value::HexBinary(_) => Self::HexBinary,
            Value::Base64Binary(_) => Self::Base64Binary,
            Value::DateTime(at) => Self::Moment { calendar: Calendar::DateTime, zoned: at.has_offset() },
            Value::Date(at) => Self::Moment { calendar: Calendar::Date, zoned: at.has_offset() },
            Value::Time(at) => Self::Moment { calendar: Calendar::Time, zoned: at.has_offset() },
            Value::Year(at) => Self::Moment { calendar: Calendar::Year, zoned: at.has_offset() },
            Value::Period(period, at) => {
                Self::Moment { calendar: Calendar::Period(*period), zoned: at.has_offset() }
            }
            Value::Duration(_) => Self::Duration,
            Value::Xml(_) => Self::Xml,
            Value::Foreign(datatype, _) => Self::Foreign(datatype.clone()),
            _ => return None,
        })
    }
}

//! A subset of one space, in the shape that suits the facets of that space.

use std::iter::empty;

use sroiq_syntax::Stop;

use super::space::Space;
use super::space::durations;
use super::space::durations::Durations;
use super::space::floats;
use super::space::floats::Format;
use super::space::steps::{Interval, Line};
use super::space::tagged::TaggedTexts;
use super::space::text::Texts;
use super::space::{binaries, moments, numbers};
use super::{Count, INFINITE, Members, total};
use crate::values::value::Value;
use crate::values::value::number::Number;

/// All parts of one space have the same variant, the one that [`Part::whole`] picks.
#[derive(Debug)]
pub(super) enum Part {
    /// The values whose [`position`] is on the line.
    Line(Line),
    Text(Texts),
    Tagged(TaggedTexts),
    Durations(Durations),
}

/// Where a value lies on the line of its space. A space without facets lies at a single point.
pub(super) fn position(value: &Value) -> Number {
    match value {
        Value::Number(number) => number.clone(),
        Value::Float(bits) => Number::integer(Format::Float.rank(f32::from_bits(*bits).into())),
        Value::Double(bits) => Number::integer(Format::Double.rank(f64::from_bits(*bits))),
        Value::DateTime(at) | Value::Date(at) | Value::Time(at) | Value::Year(at) | Value::Period(_, at) => {
            at.seconds().clone()
        }
        Value::HexBinary(bytes) | Value::Base64Binary(bytes) => Number::integer(bytes.len() as i128),
        _ => Number::integer(0),
    }
}

impl Part {
    pub(super) fn whole(space: &Space) -> Self {
        match space {
            Space::String | Space::Uri => Self::Text(Texts::all()),
            Space::Tagged => Self::Tagged(TaggedTexts::with_any_tag(Texts::all())),
            Space::Duration => Self::Durations(Durations::constant(Line::constant(true))),
            _ => Self::Line(Line::constant(true)),
        }
    }

    /// Whether it is, on its face, the whole space (`true`) or nothing (`false`).
    pub(super) fn is_plainly(&self, whole: bool) -> bool {
        match self {
            Self::Line(line) => line.as_constant() == Some(&whole),
            Self::Text(texts) => texts.is_constant(whole),
            Self::Tagged(texts) => texts.is_constant(whole),
            Self::Durations(months) => months.as_constant().and_then(Line::as_constant) == Some(&whole),
        }
    }

    pub(super) fn complement(&self) -> Self {
        match self {
            Self::Line(line) => Self::Line(line.complement()),
            Self::Text(texts) => Self::Text(texts.complement()),
            Self::Tagged(texts) => Self::Tagged(texts.complement()),
            Self::Durations(months) => Self::Durations(months.map(Line::complement)),
        }
    }

    pub(super) fn intersection(&self, other: &Self) -> Result<Self, Stop> {
        Ok(match (self, other) {
            (Self::Line(own), Self::Line(other)) => Self::Line(own.intersection(other)),
            (Self::Text(own), Self::Text(other)) => Self::Text(own.intersection(other)?),
            (Self::Tagged(own), Self::Tagged(other)) => Self::Tagged(own.intersection(other)?),
            (Self::Durations(own), Self::Durations(other)) => {
                Self::Durations(own.zip(other, Line::intersection))
            }
            _ => unreachable!("the parts of one space have one shape"),
        })
    }

    /// Whether it has a value, which must be of its space.
    pub(super) fn contains(&self, value: &Value) -> bool {
        match (self, value) {
            (Self::Line(line), _) => *line.at(&position(value)),
            (Self::Text(texts), Value::String(text) | Value::Uri(text)) => texts.contains(text),
            (Self::Tagged(texts), Value::Tagged(text, tag)) => texts.contains(text, tag),
            (Self::Durations(months), Value::Duration(duration)) => {
                *months.at(&duration.months.clone().into()).at(&duration.seconds)
            }
            _ => false,
        }
    }

    /// The number of values, which is exact if it is below `enough`.
    pub(super) fn count(&self, space: &Space, enough: Count) -> Count {
        match self {
            Self::Line(line) => {
                total(line.intervals().map(|interval| count(space, &interval, enough)), enough)
            }
            Self::Text(texts) => texts.count(),
            Self::Tagged(texts) => texts.count(),
            Self::Durations(months) => durations::count(months, enough),
        }
    }

    pub(super) fn members(&self, space: &Space) -> Members {
        let space = space.clone();
        match self {
            Self::Line(line) => Box::new(
                numbers::from_zero(line).into_iter().flat_map(move |interval| members(&space, interval)),
            ),
            Self::Text(texts) if space == Space::Uri => Box::new(texts.members().map(Value::Uri)),
            Self::Text(texts) => Box::new(texts.members().map(Value::String)),
            Self::Tagged(texts) => Box::new(texts.members()),
            Self::Durations(months) => Box::new(durations::members(months)),
        }
    }
}

/// The number of values whose position is in an interval.
fn count(space: &Space, interval: &Interval, enough: Count) -> Count {
    match *space {
        Space::Number(kind) => match Format::of(kind) {
            Some(format) => floats::count(format, interval),
            None => numbers::count(kind, interval),
        },
        Space::Moment { calendar, zoned } => moments::count(calendar, zoned, interval, enough),
        Space::HexBinary | Space::Base64Binary => binaries::count(interval),
        Space::Boolean => 2,
        _ => INFINITE,
    }
}

fn members(space: &Space, interval: Interval) -> Members {
    match *space {
        Space::Number(kind) => match Format::of(kind) {
            Some(format) => Box::new(floats::members(format, &interval)),
            None => Box::new(numbers::members(kind, &interval).map(Value::Number)),
        },
        Space::Moment { calendar, zoned } => Box::new(moments::members(calendar, zoned, interval)),
        Space::HexBinary => Box::new(binaries::members(&interval).map(Value::HexBinary)),
        Space::Base64Binary => Box::new(binaries::members(&interval).map(Value::Base64Binary)),
        Space::Boolean => Box::new([false, true].map(Value::Boolean).into_iter()),
        Space::Xml => Box::new((0_u64..).map(|number| Value::Xml(format!("<p>{number}</p>").into()))),
        _ => Box::new(empty()),
    }
}

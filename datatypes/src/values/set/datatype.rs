//! The value space of each built-in datatype.

use super::ValueSet;
use super::part::Part;
use super::region::Region;
use super::space::durations::Durations;
use super::space::steps::{Interval, Line};
use super::space::text::Texts;
use super::space::{Calendar, Space};
use crate::values::builtin::Builtin;
use crate::values::value::NumberKind::{Double, Float, Fraction, Integer, Irrational, Ratio};
use crate::values::value::markup;
use crate::values::value::number::Number;

impl ValueSet {
    pub(crate) fn builtin(datatype: Builtin) -> Self {
        let zero = || Line::within(Interval::between(0, 0));
        let durations = |months| Region::new([(Space::Duration, Part::Durations(months))]);
        Self::exactly(match datatype {
            Builtin::Literal => return Self::all(),
            Builtin::Real => Region::whole([Integer, Fraction, Ratio, Irrational].map(Space::Number)),
            Builtin::Rational => Region::whole([Integer, Fraction, Ratio].map(Space::Number)),
            Builtin::Decimal => Region::whole([Integer, Fraction].map(Space::Number)),
            Builtin::Integer(least, most) => {
                let interval = Interval::closed(least.map(Number::integer), most.map(Number::integer));
                Region::new([(Space::Number(Integer), Part::Line(Line::within(interval)))])
            }
            Builtin::Float => Region::whole([Space::Number(Float)]),
            Builtin::Double => Region::whole([Space::Number(Double)]),
            Builtin::PlainLiteral => Region::whole([Space::String, Space::Tagged]),
            Builtin::LangString => Region::whole([Space::Tagged]),
            Builtin::String(kind) => Region::new([(Space::String, Part::Text(Texts::of_kind(kind)))]),
            Builtin::Boolean => Region::whole([Space::Boolean]),
            Builtin::HexBinary => Region::whole([Space::HexBinary]),
            Builtin::Base64Binary => Region::whole([Space::Base64Binary]),
            Builtin::AnyUri => Region::whole([Space::Uri]),
            Builtin::DateTime => Region::whole(Calendar::DateTime.spaces()),
            Builtin::DateTimeStamp => {
                Region::whole([Space::Moment { calendar: Calendar::DateTime, zoned: true }])
            }
            Builtin::Date => Region::whole(Calendar::Date.spaces()),
            Builtin::Time => Region::whole(Calendar::Time.spaces()),
            Builtin::Year => Region::whole(Calendar::Year.spaces()),
            Builtin::Duration => Region::whole([Space::Duration]),
            Builtin::Period(period) => Region::whole(Calendar::Period(period).spaces()),
            Builtin::YearMonthDuration => durations(Durations::constant(zero())),
            Builtin::DayTimeDuration => durations(zero().map(|&is_zero| Line::constant(is_zero))),
            Builtin::Json => Region::whole([Space::Foreign(markup::JSON.into())]),
            Builtin::Html => Region::whole([Space::Foreign(markup::HTML.into())]),
            Builtin::XmlLiteral => Region::whole([Space::Xml]),
        })
    }
}

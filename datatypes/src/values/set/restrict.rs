//! Facets as sets: in each space that a facet applies to, the part that meets it.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::{Pow, ToPrimitive};
use sroiq_syntax::Stop;

use super::ValueSet;
use super::part::Part;
use super::region::Region;
use super::space::Space;
use super::space::floats::Format;
use super::space::steps::{Cut, Interval, Line};
use super::space::tagged::TaggedTexts;
use super::space::text::Texts;
use super::space::{durations, moments};
use crate::values::builtin::Builtin;
use crate::values::value::number::Number;
use crate::values::value::{NumberKind, Value};
use crate::values::{RDF, XSD};

#[derive(Clone, Copy)]
enum Facet {
    /// The value is on this side of the bound, or, if inclusive, equal to it.
    Bound {
        side: Ordering,
        inclusive: bool,
    },
    /// The length is on this side of the bound, or equal to it.
    Length(Ordering),
    Pattern,
    LanguageRange,
    TotalDigits,
    FractionDigits,
}

impl ValueSet {
    /// The members of `base` that meet a facet. For `rdfs:Literal` these are the values of every space
    /// that the facet applies to.
    pub(crate) fn facet(base: Builtin, facet_iri: &str, bound: &Value) -> Result<Self, Stop> {
        let facet = Facet::named(facet_iri)?;
        // A bound whose datatype was left out is read as its author must have meant it.
        let retyped = bound.as_str().and_then(|lexical| match facet {
            Facet::Bound { .. } if matches!(base, Builtin::Integer(..)) => Builtin::Decimal.parse(lexical),
            Facet::Bound { .. } => base.parse(lexical),
            _ => None,
        });
        let bound = retyped.as_ref().unwrap_or(bound);
        if base != Builtin::Literal {
            return Self::builtin(base).restrict(facet_iri, bound);
        }
        let mut parts = Vec::new();
        for space in Space::builtin() {
            parts.extend(facet.part(&space, bound)?.map(|part| (space, part)));
        }
        // The digit facets leave out some decimals, of which the caller may have members.
        if parts.is_empty() || matches!(facet, Facet::TotalDigits | Facet::FractionDigits) {
            return Err(misplaced(facet_iri, bound));
        }
        Ok(Self::exactly(Region::new(parts)))
    }

    /// The members that meet a facet, which must apply to all of them.
    pub(crate) fn restrict(&self, facet_iri: &str, bound: &Value) -> Result<Self, Stop> {
        let facet = Facet::named(facet_iri)?;
        let misplaced = || misplaced(facet_iri, bound);
        let mut spaces: BTreeSet<_> = self.region.spaces().ok_or_else(misplaced)?.collect();
        for value in self.exceptions.iter() {
            spaces.insert(Space::of(value).ok_or_else(misplaced)?);
        }
        let mut parts = Vec::new();
        for space in spaces {
            let part = facet.part(&space, bound)?.ok_or_else(misplaced)?;
            parts.push((space, part));
        }
        self.intersection(&Self::exactly(Region::new(parts)))
    }
}

fn misplaced(facet_iri: &str, bound: &Value) -> Stop {
    let name = facet_iri.rsplit('#').next().unwrap_or(facet_iri);
    Stop::Invalid(format!("the facet {name} {bound} is not supported on the datatype that it restricts"))
}

impl Facet {
    fn named(iri: &str) -> Result<Self, Stop> {
        Ok(match iri.split_at(iri.find('#').map_or(0, |hash| hash + 1)) {
            (XSD, "minInclusive") => Self::Bound { side: Ordering::Greater, inclusive: true },
            (XSD, "minExclusive") => Self::Bound { side: Ordering::Greater, inclusive: false },
            (XSD, "maxInclusive") => Self::Bound { side: Ordering::Less, inclusive: true },
            (XSD, "maxExclusive") => Self::Bound { side: Ordering::Less, inclusive: false },
            (XSD, "length") => Self::Length(Ordering::Equal),
            (XSD, "minLength") => Self::Length(Ordering::Greater),
            (XSD, "maxLength") => Self::Length(Ordering::Less),
            (XSD, "pattern") => Self::Pattern,
            (RDF, "langRange") => Self::LanguageRange,
            (XSD, "totalDigits") => Self::TotalDigits,
            (XSD, "fractionDigits") => Self::FractionDigits,
            _ => return Err(Stop::Invalid(format!("<{iri}> is not a supported facet"))),
        })
    }

    /// The part of a space that meets the facet, or `None` if the facet and its bound are not for it.
    fn part(self, space: &Space, bound: &Value) -> Result<Option<Part>, Stop> {
        let text = |texts: Texts| match space {
            Space::Tagged => Part::Tagged(TaggedTexts::with_any_tag(texts)),
            _ => Part::Text(texts),
        };
        Ok(match (self, space, bound) {
            (Self::Bound { side, inclusive }, &Space::Number(kind), _) => {
                numbers_beyond(kind, bound, side, inclusive).map(Part::Line)
            }
            (Self::Bound { side, inclusive }, &Space::Moment { calendar, zoned }, _) => {
                calendar.moment(bound).map(|bound| Part::Line(moments::beyond(zoned, bound, side, inclusive)))
            }
            (Self::Bound { side, inclusive }, Space::Duration, Value::Duration(bound)) => {
                Some(Part::Durations(durations::beyond(bound, side, inclusive)?))
            }
            (Self::Length(side), Space::HexBinary | Space::Base64Binary, _) => {
                Some(Part::Line(lengths(side, bound)?))
            }
            (Self::Length(side), Space::String | Space::Tagged | Space::Uri, _) => {
                Some(text(Texts::of_lengths(&lengths(side, bound)?)?))
            }
            (Self::Pattern, Space::String | Space::Tagged | Space::Uri, Value::String(pattern)) => {
                Some(text(Texts::matching(pattern)?))
            }
            (Self::LanguageRange, Space::Tagged, Value::String(range)) => {
                Some(Part::Tagged(TaggedTexts::in_language(range)?))
            }
            (Self::LanguageRange, Space::String, Value::String(_)) => Some(text(Texts::all().complement())),
            (Self::TotalDigits | Self::FractionDigits, &Space::Number(kind), _) => {
                self.digits(kind, bound).map(Part::Line)
            }
            _ => None,
        })
    }

    /// The digit facets are not in OWL 2. They are decided where they leave only integers.
    fn digits(self, kind: NumberKind, bound: &Value) -> Option<Line> {
        match (self, kind, natural(bound)?) {
            (Self::FractionDigits, NumberKind::Integer, _) => Some(Line::constant(true)),
            (Self::FractionDigits, NumberKind::Fraction, 0) => Some(Line::constant(false)),
            (Self::TotalDigits, NumberKind::Integer, digits @ 1..=10_000) => {
                let limit = BigInt::from(10).pow(digits);
                let (lower, upper) = (Cut::after((-&limit).into()), Cut::before(limit.into()));
                Some(Line::within(Interval { lower: Some(lower), upper: Some(upper) }))
            }
            _ => None,
        }
    }
}

fn lengths(side: Ordering, bound: &Value) -> Result<Line, Stop> {
    let length = natural(bound)
        .ok_or_else(|| Stop::Invalid(format!("the length {bound} is not a natural number below 2^64")))?;
    let end = |open: Ordering| (side != open).then(|| Number::integer(length.into()));
    Ok(Line::within(Interval::closed(end(Ordering::Less), end(Ordering::Greater))))
}

fn natural(bound: &Value) -> Option<u64> {
    let number = bound.rational().or_else(|| Builtin::Decimal.parse(bound.as_str()?)?.rational())?;
    number.is_integer().then(|| number.to_integer().to_u64())?
}

/// A bound from another numeric space is read as if its numeral had been written in this one.
fn numbers_beyond(kind: NumberKind, bound: &Value, side: Ordering, inclusive: bool) -> Option<Line> {
    let format = Format::of(kind);
    let number = match (bound, bound.as_f64(), format) {
        (Value::Number(number), ..) => number.clone(),
        (_, None, _) => return None,
        (_, Some(float), Some(format)) if !float.is_finite() || bound.number_kind() == Some(kind) => {
            return Some(Line::within(format.beyond(float, side, inclusive)));
        }
        (_, Some(float), None) if !float.is_finite() => {
            return Some(Line::constant(0.0.partial_cmp(&float) == Some(side)));
        }
        // The shortest numeral of a large whole number has lost its last digits.
        (_, Some(float), _) if float.fract() == 0.0 => Number::from_big(bound.rational()?),
        (Value::Float(bits), ..) => Number::parse_decimal(&f32::from_bits(*bits).to_string())?,
        (_, Some(double), _) => Number::parse_decimal(&double.to_string())?,
    };
    Some(Line::within(match format {
        Some(format) => format.beyond(format.round(&number.to_big()), side, inclusive),
        None => Interval::beyond(number, side, inclusive),
    }))
}

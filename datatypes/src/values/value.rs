//! Data values.
//!
//! Invariant: two [`Value`]s are `==` exactly when OWL 2 holds them identical.
//!
//! Identity is finer than the equality that facets use: `0.0` and `-0.0` are different floats, and one
//! instant in two time zones is two `dateTime`s, though neither of a pair is below the other.

pub(crate) mod binary;
mod display;
pub(crate) mod duration;
pub(crate) mod float;
pub(crate) mod markup;
pub(crate) mod moment;
pub(crate) mod number;
pub(crate) mod text;
pub(crate) mod xml;

use std::sync::Arc;

use num_rational::BigRational;

use duration::Duration;
use moment::{Moment, Period};
use number::Number;

/// A data value. It prints as a literal of the `.dl` syntax.
// The variants are the value spaces, which are pairwise disjoint. Other crates cannot build or open them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(private_interfaces, missing_docs)]
pub enum Value {
    #[non_exhaustive]
    Number(Number),
    /// The bits, with one pattern for all NaNs.
    #[non_exhaustive]
    Float(u32),
    /// The bits, with one pattern for all NaNs.
    #[non_exhaustive]
    Double(u64),
    #[non_exhaustive]
    String(Box<str>),
    /// A text and its language tag in lower case.
    #[non_exhaustive]
    Tagged(Box<str>, Box<str>),
    #[non_exhaustive]
    Boolean(bool),
    #[non_exhaustive]
    HexBinary(Box<[u8]>),
    #[non_exhaustive]
    Base64Binary(Box<[u8]>),
    #[non_exhaustive]
    Uri(Box<str>),
    #[non_exhaustive]
    DateTime(Moment),
    #[non_exhaustive]
    Date(Moment),
    #[non_exhaustive]
    Time(Moment),
    #[non_exhaustive]
    Year(Moment),
    #[non_exhaustive]
    Duration(Box<Duration>),
    /// A normal form of the fragment.
    #[non_exhaustive]
    Xml(Box<str>),
    /// The IRI of `rdf:JSON`, `rdf:HTML` or a base datatype that a datatype group adds, and a canonical form.
    #[non_exhaustive]
    Foreign(Arc<str>, Box<str>),
    #[non_exhaustive]
    Period(Period, Moment),
}

/// The disjoint classes of numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum NumberKind {
    /// An `xsd:integer`.
    Integer,
    /// An `xsd:decimal` that is not an integer.
    Fraction,
    /// An `owl:rational` that is not a decimal.
    Ratio,
    /// An `owl:real` that is not rational. No [`Value`] is one.
    Irrational,
    /// An `xsd:float`.
    Float,
    /// An `xsd:double`.
    Double,
}

impl Value {
    /// An integer, a decimal or a rational, whichever the number is.
    pub fn from_rational(number: BigRational) -> Self {
        Self::Number(Number::from_big(number.reduced()))
    }

    /// An `xsd:float`.
    pub fn from_f32(number: f32) -> Self {
        Self::Float(if number.is_nan() { f32::NAN } else { number }.to_bits())
    }

    /// An `xsd:double`.
    pub fn from_f64(number: f64) -> Self {
        Self::Double(if number.is_nan() { f64::NAN } else { number }.to_bits())
    }

    /// An `xsd:string`, unless the text has U+0000, U+FFFE or U+FFFF: then the value is in no datatype.
    pub fn from_string(text: &str) -> Self {
        Self::String(text.into())
    }

    /// An `xsd:boolean`.
    pub fn from_bool(truth: bool) -> Self {
        Self::Boolean(truth)
    }

    /// A value of a base datatype that a datatype group adds. Each value must have one canonical form.
    pub fn foreign(datatype_iri: &str, canonical: &str) -> Self {
        Self::Foreign(datatype_iri.into(), canonical.into())
    }

    /// A number, or the exact value of a finite float or double.
    pub fn rational(&self) -> Option<BigRational> {
        match self {
            Self::Number(number) => Some(number.to_big()),
            _ => BigRational::from_float(self.as_f64()?),
        }
    }

    /// The kind of a number. NaN and the infinities have one, though they have no [`Self::rational`].
    pub fn number_kind(&self) -> Option<NumberKind> {
        match self {
            Self::Number(number) => Some(number.kind()),
            Self::Float(_) => Some(NumberKind::Float),
            Self::Double(_) => Some(NumberKind::Double),
            _ => None,
        }
    }

    /// A double, or a float widened without loss.
    pub fn as_f64(&self) -> Option<f64> {
        match *self {
            Self::Float(bits) => Some(f32::from_bits(bits).into()),
            Self::Double(bits) => Some(f64::from_bits(bits)),
            _ => None,
        }
    }

    /// A string without a language tag.
    pub fn as_str(&self) -> Option<&str> {
        if let Self::String(text) = self { Some(text) } else { None }
    }

    /// A boolean.
    pub fn as_bool(&self) -> Option<bool> {
        if let Self::Boolean(truth) = self { Some(*truth) } else { None }
    }

    /// The datatype IRI and the canonical form of a [foreign](Self::foreign) value.
    pub fn as_foreign(&self) -> Option<(&str, &str)> {
        if let Self::Foreign(datatype, canonical) = self { Some((datatype, canonical)) } else { None }
    }
}

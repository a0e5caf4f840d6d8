//! The datatype map: which IRIs name a datatype, how its literals are read, and which values it holds.

use super::value::duration::Duration;
use super::value::moment::{Moment, Period};
use super::value::number::Number;
use super::value::text::{StringKind, is_text};
use super::value::{Value, binary, float, markup, xml};
use super::{OWL, RDF, XSD};

const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";

/// A datatype of OWL 2, or one of the few more that real ontologies use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Builtin {
    Literal,
    Real,
    Rational,
    Decimal,
    /// The integers within inclusive bounds.
    Integer(Option<i128>, Option<i128>),
    Float,
    Double,
    PlainLiteral,
    LangString,
    String(StringKind),
    Boolean,
    HexBinary,
    Base64Binary,
    AnyUri,
    DateTime,
    DateTimeStamp,
    Date,
    Time,
    Year,
    Period(Period),
    Duration,
    YearMonthDuration,
    DayTimeDuration,
    XmlLiteral,
    Json,
    Html,
}

impl Builtin {
    pub(crate) fn named(iri: &str) -> Option<Self> {
        let signed = |bits: u32| Self::Integer(Some(-(1 << (bits - 1))), Some((1 << (bits - 1)) - 1));
        let unsigned = |bits: u32| Self::Integer(Some(0), Some((1 << bits) - 1));
        Some(match iri.split_at(iri.find('#')? + 1) {
            (RDFS, "Literal") => Self::Literal,
            (OWL, "real") => Self::Real,
            (OWL, "rational") => Self::Rational,
            (XSD, "decimal") => Self::Decimal,
            (XSD, "integer") => Self::Integer(None, None),
            (XSD, "nonNegativeInteger") => Self::Integer(Some(0), None),
            (XSD, "positiveInteger") => Self::Integer(Some(1), None),
            (XSD, "nonPositiveInteger") => Self::Integer(None, Some(0)),
            (XSD, "negativeInteger") => Self::Integer(None, Some(-1)),
            (XSD, "long") => signed(64),
            (XSD, "int") => signed(32),
            (XSD, "short") => signed(16),
            (XSD, "byte") => signed(8),
            (XSD, "unsignedLong") => unsigned(64),
            (XSD, "unsignedInt") => unsigned(32),
            (XSD, "unsignedShort") => unsigned(16),
            (XSD, "unsignedByte") => unsigned(8),
            (XSD, "float") => Self::Float,
            (XSD, "double") => Self::Double,
            (RDF, "PlainLiteral") => Self::PlainLiteral,
            (RDF, "langString") => Self::LangString,
            (XSD, "string") => Self::String(StringKind::Any),
            (XSD, "normalizedString") => Self::String(StringKind::Normalized),
            (XSD, "token") => Self::String(StringKind::Token),
            (XSD, "language") => Self::String(StringKind::Language),
            (XSD, "Name") => Self::String(StringKind::Name),
            (XSD, "NCName") => Self::String(StringKind::NcName),
            (XSD, "NMTOKEN") => Self::String(StringKind::NmToken),
            (XSD, "boolean") => Self::Boolean,
            (XSD, "hexBinary") => Self::HexBinary,
            (XSD, "base64Binary") => Self::Base64Binary,
            (XSD, "anyURI") => Self::AnyUri,
            (XSD, "dateTime") => Self::DateTime,
            (XSD, "dateTimeStamp") => Self::DateTimeStamp,
            (XSD, "date") => Self::Date,
            (XSD, "time") => Self::Time,
            (XSD, "gYear") => Self::Year,
            (XSD, "duration") => Self::Duration,
            (XSD, "gYearMonth") => Self::Period(Period::YearMonth),
            (XSD, "gMonthDay") => Self::Period(Period::MonthDay),
            (XSD, "gMonth") => Self::Period(Period::Month),
            (XSD, "gDay") => Self::Period(Period::Day),
            (XSD, "yearMonthDuration") => Self::YearMonthDuration,
            (XSD, "dayTimeDuration") => Self::DayTimeDuration,
            (RDF, "JSON") => Self::Json,
            (RDF, "HTML") => Self::Html,
            (RDF, "XMLLiteral") => Self::XmlLiteral,
            _ => return None,
        })
    }

    /// The value of a lexical form, or `None` if it has none in this datatype.
    ///
    /// White space around anything but text is dropped, as an XML Schema processor drops it.
    pub(crate) fn parse(self, lexical: &str) -> Option<Value> {
        let trimmed = lexical.trim_ascii();
        let value = match self {
            Self::Literal | Self::Real | Self::LangString => return None,
            Self::Rational => Value::Number(Number::parse_rational(trimmed)?),
            Self::Decimal => Value::Number(Number::parse_decimal(trimmed)?),
            Self::Integer(..) => Value::Number(Number::parse_integer(trimmed)?),
            Self::Float => Value::Float(float::parse::<f32>(trimmed)?.to_bits()),
            Self::Double => Value::Double(float::parse::<f64>(trimmed)?.to_bits()),
            Self::PlainLiteral => match lexical.rsplit_once('@') {
                Some((text, tag)) if tag.is_empty() || StringKind::Language.contains(tag) => {
                    tagged(text, tag)
                }
                // Older tools leave out the `@` that ends an untagged text.
                _ => Value::String(lexical.into()),
            },
            Self::String(_) => Value::String(lexical.into()),
            Self::Boolean => Value::Boolean(match trimmed {
                "true" | "1" => true,
                "false" | "0" => false,
                _ => return None,
            }),
            Self::HexBinary => Value::HexBinary(binary::parse_hex(trimmed)?),
            Self::Base64Binary => Value::Base64Binary(binary::parse_base64(trimmed)?),
            Self::AnyUri => Value::Uri(trimmed.into()),
            Self::DateTime | Self::DateTimeStamp => Value::DateTime(Moment::parse_date_time(trimmed)?),
            Self::Date => Value::Date(Moment::parse_date(trimmed)?),
            Self::Time => Value::Time(Moment::parse_time(trimmed)?),
            Self::Year => Value::Year(Moment::parse_year(trimmed)?),
            Self::Period(period) => Value::Period(period, Moment::parse_period(period, trimmed)?),
            Self::YearMonthDuration if trimmed.contains(['D', 'T']) => return None,
            Self::DayTimeDuration if trimmed.split('T').next()?.contains(['Y', 'M']) => return None,
            Self::Duration | Self::YearMonthDuration | Self::DayTimeDuration => {
                Value::Duration(Box::new(Duration::parse(trimmed)?))
            }
            Self::Json => Value::foreign(markup::JSON, &markup::json(lexical).ok()?),
            Self::Html => Value::foreign(markup::HTML, markup::is_plain_html(lexical).then_some(lexical)?),
            Self::XmlLiteral => Value::Xml(xml::normal_form(lexical)?.into()),
        };
        self.contains(&value).then_some(value)
    }

    /// The value of a form that is not valid, but that common tools write and whose meaning is plain.
    pub(crate) fn guess(self, lexical: &str) -> Option<Value> {
        let trimmed = lexical.trim_ascii();
        match self {
            Self::Decimal => Number::parse_scientific(trimmed).map(Value::Number),
            Self::Real => Number::parse_scientific(trimmed)
                .or_else(|| Number::parse_rational(trimmed))
                .map(Value::Number),
            // As Java spells them.
            Self::Float | Self::Double => {
                self.parse(&trimmed.trim_end_matches(['f', 'd']).replace("Infinity", "INF"))
            }
            Self::LangString => Self::PlainLiteral.parse(lexical),
            _ => None,
        }
    }

    /// Whether a literal is some value of this datatype, but there is no telling which.
    pub(crate) fn is_opaque(self, lexical: &str) -> bool {
        match self {
            // Old ontologies write `^^rdfs:Literal`, which says nothing about the value.
            Self::Literal => true,
            Self::Html => !markup::is_plain_html(lexical),
            Self::Json => markup::json(lexical).is_err_and(|error| markup::is_past_limit(&error)),
            _ => false,
        }
    }

    pub(crate) fn contains(self, value: &Value) -> bool {
        match (self, value) {
            (Self::Decimal, Value::Number(number)) => number.is_decimal(),
            (Self::Integer(least, most), Value::Number(number)) => {
                number.is_integer()
                    && least.is_none_or(|least| *number >= Number::integer(least))
                    && most.is_none_or(|most| *number <= Number::integer(most))
            }
            (Self::String(kind), Value::String(text)) => kind.contains(text),
            (Self::PlainLiteral, Value::String(text)) | (Self::AnyUri, Value::Uri(text)) => is_text(text),
            (Self::PlainLiteral | Self::LangString, Value::Tagged(text, tag)) => {
                is_text(text) && is_text(tag)
            }
            (Self::DateTimeStamp, Value::DateTime(moment)) => moment.has_offset(),
            (Self::Period(period), Value::Period(own, _)) => period == *own,
            (Self::YearMonthDuration, Value::Duration(duration)) => duration.seconds == Number::integer(0),
            (Self::DayTimeDuration, Value::Duration(duration)) => duration.months == 0.into(),
            (Self::Json, Value::Foreign(datatype, _)) => **datatype == *markup::JSON,
            (Self::Html, Value::Foreign(datatype, _)) => **datatype == *markup::HTML,
            (Self::Literal, _)
            | (Self::Real | Self::Rational, Value::Number(_))
            | (Self::Float, Value::Float(_))
            | (Self::Double, Value::Double(_))
            | (Self::Boolean, Value::Boolean(_))
            | (Self::HexBinary, Value::HexBinary(_))
            | (Self::Base64Binary, Value::Base64Binary(_))
            | (Self::DateTime, Value::DateTime(_))
            | (Self::Date, Value::Date(_))
            | (Self::Time, Value::Time(_))
            | (Self::Year, Value::Year(_))
            | (Self::Duration, Value::Duration(_))
            | (Self::XmlLiteral, Value::Xml(_)) => true,
            _ => false,
        }
    }
}

/// A text with a language tag. Tags ignore case, and an empty one is none.
pub(crate) fn tagged(text: &str, tag: &str) -> Value {
    match tag {
        "" => Value::String(text.into()),
        _ => Value::Tagged(text.into(), tag.to_ascii_lowercase().into()),
    }
}

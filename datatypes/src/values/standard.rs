//! The OWL 2 datatype map to the letter, without the extra datatypes and the leniency of the reasoner.

use super::builtin::Builtin;
use super::set::is_pattern;
use super::value::Value;
use super::value::text::StringKind;
use crate::values::{RDF, XSD};

/// `rdfs:Literal`, or a datatype of the OWL 2 datatype map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StandardDatatype(Builtin);

impl StandardDatatype {
    /// The datatype of this IRI, if OWL 2 has one.
    pub fn named(iri: &str) -> Option<Self> {
        use Builtin::*;
        let is_extra = |it: &Builtin| {
            matches!(
                it,
                Date | Time
                    | Year
                    | Period(_)
                    | Duration
                    | YearMonthDuration
                    | DayTimeDuration
                    | LangString
                    | Json
                    | Html
            )
        };
        Builtin::named(iri).filter(|it| !is_extra(it)).map(Self)
    }

    /// The value of a literal, or `None` if the text is not in the lexical space.
    pub fn value(self, lexical: &str, language: Option<&str>) -> Option<Value> {
        let is_tag = |tag: &str| StringKind::Language.contains(tag);
        let is_exact = match (self.0, language) {
            (_, Some(tag)) => return self.value(&format!("{lexical}@{tag}"), None).filter(|_| is_tag(tag)),
            (Builtin::PlainLiteral, _) => {
                lexical.rsplit_once('@').is_some_and(|(_, tag)| tag.is_empty() || is_tag(tag))
            }
            (Builtin::String(_) | Builtin::AnyUri | Builtin::XmlLiteral, _) => true,
            _ => lexical.trim_ascii() == lexical,
        };
        self.0.parse(lexical).filter(|_| is_exact)
    }

    /// Whether `bound` is a value that the facet can have, or `None` if the datatype lacks the facet.
    pub fn admits(self, facet_iri: &str, bound: &Value) -> Option<bool> {
        use Builtin::*;
        match (facet_iri.split_at(facet_iri.find('#')? + 1), self.0) {
            (
                (XSD, "minInclusive" | "minExclusive" | "maxInclusive" | "maxExclusive"),
                Real | Rational | Decimal | Integer(..) | Float | Double | DateTime | DateTimeStamp,
            ) => Some(self.0.contains(bound)),
            (
                (XSD, "length" | "minLength" | "maxLength"),
                PlainLiteral | String(_) | AnyUri | HexBinary | Base64Binary,
            ) => Some(Integer(Some(0), None).contains(bound)),
            ((XSD, "pattern"), PlainLiteral | String(_) | AnyUri) => {
                Some(bound.as_str().is_some_and(is_pattern))
            }
            ((RDF, "langRange"), PlainLiteral) => {
                Some(bound.as_str().is_some_and(|range| range == "*" || StringKind::Language.contains(range)))
            }
            _ => None,
        }
    }
}

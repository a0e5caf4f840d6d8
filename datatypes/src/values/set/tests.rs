//! Sets and values are written as text here: `datatype facet bound; facet bound` and `datatype lexical`.

mod algebra;
mod counts;
mod patterns;

use sroiq_syntax::Stop;

use super::ValueSet;
use crate::values::builtin::Builtin;
use crate::values::value::Value;
use crate::values::{RDF, XSD};

fn iri(name: &str) -> String {
    let namespace = match name {
        "real" | "rational" => "http://www.w3.org/2002/07/owl#",
        "Literal" => "http://www.w3.org/2000/01/rdf-schema#",
        "PlainLiteral" | "XMLLiteral" | "langString" | "langRange" => RDF,
        _ => XSD,
    };
    format!("{namespace}{name}")
}

fn builtin(name: &str) -> Builtin {
    Builtin::named(&iri(name)).unwrap_or_else(|| panic!("no datatype {name}"))
}

fn value(text: &str) -> Value {
    let (datatype, lexical) = text.split_once(' ').unwrap();
    builtin(datatype).parse(lexical).unwrap_or_else(|| panic!("ill-typed: {text}"))
}

/// The base and the facets of a range. A facet is short for its name, and a bound is a [`value`].
fn parts(range: &str) -> (Builtin, Vec<(&str, Value)>) {
    let (base, facets) = range.split_once(' ').unwrap_or((range, ""));
    let facets = facets.split("; ").filter_map(|facet| facet.split_once(' '));
    (builtin(base), facets.map(|(facet, bound)| (facet, value(bound))).collect())
}

fn try_set(range: &str) -> Result<ValueSet, Stop> {
    let (base, facets) = parts(range);
    facets.into_iter().try_fold(ValueSet::builtin(base), |set, (facet, bound)| {
        let name = match facet {
            ">=" => "minInclusive",
            ">" => "minExclusive",
            "<=" => "maxInclusive",
            "<" => "maxExclusive",
            _ => facet,
        };
        set.intersection(&ValueSet::facet(base, &iri(name), &bound)?)
    })
}

fn set(range: &str) -> ValueSet {
    try_set(range).unwrap_or_else(|stop| panic!("{range}: {stop}"))
}

fn shown(set: &ValueSet, limit: usize) -> String {
    set.values(limit).iter().map(Value::to_string).collect::<Vec<_>>().join(" ")
}

//! The result of `query`: tab-separated values, or the SPARQL JSON results format.

use std::io::{self, Write};

use serde_json::{Value, json};
use sroiq::syntax::{Printer, Query};
use sroiq::{Answers, Term};

use super::json;
use crate::form::Form;
use crate::process::inert::inert;

pub(crate) fn write(query: &Query, answers: &Answers, form: Form, out: &mut dyn Write) -> io::Result<()> {
    let ontology = answers.ontology();
    let columns: Vec<&str> = query.answers().iter().map(|&it| Query::variable_name(ontology, it)).collect();
    match (form, columns.is_empty()) {
        (Form::Json, true) => json::write(json!({ "head": {}, "boolean": !answers.is_empty() }), out),
        (Form::Json, false) => {
            let term = |term: &Term| match *term {
                Term::Individual(one) => {
                    json!({ "type": "uri", "value": &ontology[ontology.individual_iri(one)] })
                }
                Term::Literal(literal) => json::literal(ontology, literal),
            };
            let binding =
                |row: &[Term]| -> Value { columns.iter().copied().zip(row.iter().map(term)).collect() };
            let bindings: Value = answers.rows().map(binding).collect();
            json::write(json!({ "head": { "vars": columns }, "results": { "bindings": bindings } }), out)
        }
        (_, true) => writeln!(out, "{}", !answers.is_empty()),
        (_, false) => {
            let printer = Printer::new(ontology);
            let term = |term: &Term| match *term {
                Term::Individual(one) => printer.name(ontology.individual_iri(one)),
                Term::Literal(literal) => printer.literal(literal),
            };
            let header = columns.iter().map(|name| format!("?{}", inert(name).replace(['\t', '\n'], " ")));
            writeln!(out, "{}", header.collect::<Vec<_>>().join("\t"))?;
            answers
                .rows()
                .try_for_each(|row| writeln!(out, "{}", row.iter().map(term).collect::<Vec<_>>().join("\t")))
        }
    }
}

//! The readers and writers, through the public API.

mod annotations;
mod dl;
mod encodings;
mod errors;
mod functional;
mod generate;
mod graphs;
mod imports;
mod manchester;
mod manchester_writer;
mod obo;
mod owl_xml;
mod pieces;
mod predicates;
mod questions;
mod rdf_in;
mod rdf_out;
mod rdf_round_trip;
mod rdf_syntax;
mod round_trip;
mod writers;

use sroiq_syntax::{Format, Ontology, Reader, write, write_axioms};

fn read(text: &str) -> Ontology {
    let mut ontology = Ontology::new();
    if let Err(error) = Reader::new().read_str(&mut ontology, "test", text) {
        panic!("{error}");
    }
    ontology
}

fn written(ontology: &Ontology, format: Format) -> String {
    let mut bytes = Vec::new();
    write(ontology, format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// The logical axioms, one a line, in a form that does not depend on ids.
fn logical(ontology: &Ontology, format: Format) -> Vec<String> {
    let axioms = ontology.axioms().map(|(_, axiom)| axiom.clone()).filter(|axiom| axiom.is_logical());
    let mut bytes = Vec::new();
    write_axioms(ontology, axioms, format, &mut bytes).unwrap();
    let text = String::from_utf8(bytes).unwrap();
    let body = text.lines().skip_while(|line| !line.contains("Ontology")).skip(1);
    let mut lines: Vec<_> = body.map(str::to_owned).collect();
    lines.pop();
    lines
}

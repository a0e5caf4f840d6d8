//! What must hold of any text: it is read or refused without a panic, and what is written from it reads back.

use sroiq_syntax::{Format, Ontology, ReadError, Reader, WriteError, read_axioms, read_query, read_sparql, write};

const FORMATS: [Format; 7] = [
    Format::Dl,
    Format::Functional,
    Format::Manchester,
    Format::OwlXml,
    Format::Turtle,
    Format::NTriples,
    Format::RdfXml,
];

/// Reads `text` in `format`, and passes the result through that format and one other.
pub fn document(format: Format, text: &str) {
    let reader = Reader::new().base("file:///fuzz");
    // Telling the format, and reading a question, take the same untrusted text.
    if format == Format::Dl {
        _ = read(&reader, text);
        _ = read_axioms(&mut Ontology::new(), text).map_err(|error| error.to_string());
    }
    let Ok(ontology) = read(&reader.format(format), text) else { return };
    round_trip(&ontology, format);
    round_trip(&ontology, FORMATS[text.len() % FORMATS.len()]);
}

/// Reads `text` as a query in both syntaxes.
pub fn query(text: &str) {
    let names = "data t\npredicate p(x: integer, y: integer) = x < y\nA ⊑ ∃r.B\nr(a, b)\n@rdfs:label(A, \"an A\")";
    let mut ontology = read(&Reader::new(), names).expect("it is well formed");
    _ = read_query(&mut ontology, text).map_err(|error| error.to_string());
    _ = read_sparql(&mut ontology, "fuzz", text).map_err(|error| error.to_string());
}

fn read(reader: &Reader, text: &str) -> Result<Ontology, String> {
    let mut ontology = Ontology::new();
    reader.read_str(&mut ontology, "fuzz", text).map_err(|error: ReadError| error.to_string())?;
    Ok(ontology)
}

fn round_trip(ontology: &Ontology, format: Format) {
    let mut bytes = Vec::new();
    match write(ontology, format, &mut bytes) {
        Err(WriteError::Unwritable { .. } | WriteError::ReadOnly(_)) => return,
        written => written.expect("memory takes any output"),
    }
    let text = String::from_utf8(bytes).expect("every format is written as UTF-8");
    let again = read(&Reader::new(), &text).unwrap_or_else(|error| panic!("{error}\nin {format}:\n{text}"));
    // The other formats merge equal axioms and split lists.
    if matches!(format, Format::Dl | Format::Functional | Format::OwlXml) {
        assert_eq!(logical(&again), logical(ontology), "axioms were lost or gained in {format}:\n{text}");
    }
}

fn logical(ontology: &Ontology) -> usize {
    ontology.axioms().filter(|(_, axiom)| axiom.is_logical()).count()
}

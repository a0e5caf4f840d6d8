//! Writing documents.
//!
//! Functional syntax and OWL/XML spell the same tree, so one walk in `structure` feeds both.

use std::borrow::Borrow;
use std::io;

use crate::document::prefixes::Prefixes;
use crate::document::structure::write as structure;
use crate::formats::{
    dl::write as dl, functional::write as functional, manchester::write as manchester,
    owl_xml::write as owl_xml, rdf::write as rdf,
};
use crate::{Axiom, AxiomId, Format, Header, Ontology};

/// Why a document was not written to its end.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The output failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The ontology holds something that the format has no way to spell.
    #[error("{format} cannot hold {what}")]
    Unwritable {
        /// The format that was asked for.
        format: Format,
        /// What it cannot hold, and in which axiom.
        what: String,
    },
}

/// Writes the header and all axioms of `ontology`, with their annotations.
///
/// The output is buffered and flushed. After an error, `out` may have received a part of the document.
pub fn write(ontology: &Ontology, format: Format, out: &mut impl io::Write) -> Result<(), WriteError> {
    let axioms = ontology.axioms().map(|(id, axiom)| (axiom, Some(id)));
    document(ontology, ontology.header(), axioms, format, out)
}

/// Like [`write()`], for a nameless document of just these axioms, whose ids are those of `ontology`.
pub fn write_axioms(
    ontology: &Ontology,
    axioms: impl Iterator<Item = Axiom>,
    format: Format,
    out: &mut impl io::Write,
) -> Result<(), WriteError> {
    document(ontology, &Header::default(), axioms.map(|axiom| (axiom, None)), format, out)
}

fn document(
    ontology: &Ontology,
    header: &Header,
    axioms: impl Iterator<Item = (impl Borrow<Axiom>, Option<AxiomId>)>,
    format: Format,
    out: &mut dyn io::Write,
) -> Result<(), WriteError> {
    match format {
        Format::Dl => dl::document(ontology, header, axioms, out)?,
        Format::Functional => {
            let spelling = functional::Functional::new(Prefixes::new(ontology));
            structure::document(ontology, header, axioms, spelling, out)?;
        }
        Format::OwlXml => structure::document(ontology, header, axioms, owl_xml::OwlXml, out)?,

        Format::RdfXml | Format::Turtle | Format::NTriples => {
            rdf::document(ontology, header, axioms, format, out)?
        }

        Format::Manchester => manchester::document(ontology, header, axioms, out)?,
    }
    Ok(out.flush()?)
}

/// The start of a user's text, quoted for a message.
pub(crate) fn quote(text: &str) -> String {
    format!("{:?}", text.chars().take(80).collect::<String>())
}

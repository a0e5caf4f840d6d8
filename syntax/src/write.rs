//! Writing documents.

use std::borrow::Cow;
use std::io;

use crate::document::{Axioms, Unwritten, visible};
use crate::{Axiom, AxiomId, Format, Header, Ontology, Printer};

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
    /// The format can only be read.
    #[error("{0} can be read, but not written")]
    ReadOnly(Format),
}

/// Writes the header and all axioms of `ontology`, with their annotations.
///
/// The output is buffered and flushed. After an error, `out` may have received a part of the document.
pub fn write(ontology: &Ontology, format: Format, out: &mut impl io::Write) -> Result<(), WriteError> {
    let mut axioms = ontology.axioms().map(|(id, axiom)| (Cow::Borrowed(axiom), Some(id)));
    document(ontology, ontology.header(), &mut axioms, format, out)
}

/// Like [`write()`], for a nameless document of just these axioms, whose ids are those of `ontology`.
pub fn write_axioms(
    ontology: &Ontology,
    axioms: impl Iterator<Item = Axiom>,
    format: Format,
    out: &mut impl io::Write,
) -> Result<(), WriteError> {
    document(ontology, &Header::default(), &mut axioms.map(|axiom| (Cow::Owned(axiom), None)), format, out)
}

fn document(
    ontology: &Ontology,
    header: &Header,
    axioms: Axioms<'_, '_>,
    format: Format,
    out: &mut dyn io::Write,
) -> Result<(), WriteError> {
    let what = match format.syntax().write(ontology, header, axioms, out) {
        Ok(()) => return Ok(out.flush()?),
        Err(Unwritten::Io(error)) => return Err(error.into()),
        Err(Unwritten::ReadOnly) => return Err(WriteError::ReadOnly(format)),
        Err(Unwritten::Refused(what)) => what,
        Err(Unwritten::RefusedIn(what, axiom, id)) => format!("{what}, in {}", cite(ontology, &axiom, id)),
    };
    Err(WriteError::Unwritable { format, what })
}

/// The start of an axiom, and its place if it has one.
#[cold]
fn cite(ontology: &Ontology, axiom: &Axiom, id: Option<AxiomId>) -> String {
    let mut text = Printer::new(ontology).axiom(axiom);
    if let Some((end, _)) = text.char_indices().nth(120) {
        text.replace_range(end.., "…");
    }
    let place = id.map_or_else(String::new, |id| format!(" ({})", ontology.locate(id)));
    format!("`{}`{place}", visible(&text))
}

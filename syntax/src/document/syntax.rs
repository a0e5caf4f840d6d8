//! What a format has to provide: a reader and a writer.

use std::borrow::Cow;
use std::io;

use super::{Parsed, Pieces, Warning};
use crate::{Axiom, AxiomId, Budget, FileId, Header, Ontology};

/// A concrete syntax for ontologies.
pub(crate) trait Syntax {
    /// The first round of reading, which comes before the imports have had theirs.
    fn begin(&self, settings: &Settings, ontology: &mut Ontology, file: FileId, text: &str) -> Parsed<Stage>;

    /// The same for a large document, if the format can be read in pieces and this document is. Its second round gets no text.
    fn begin_in_pieces(&self, _: &Settings, _: &mut Ontology, _: FileId, _: Pieces<'_>) -> Option<Stage> {
        None
    }

    /// The IRIs that a document gives itself, from a text that may be cut short or broken further down.
    fn names(&self, settings: &Settings, text: &str) -> Option<Names>;

    /// Whether those may stand anywhere, and not only at the start.
    fn is_unordered(&self) -> bool {
        false
    }

    /// Writes a document whose ids are those of the ontology.
    fn write(&self, _: &Ontology, _: &Header, _: Axioms<'_, '_>, _: &mut dyn io::Write) -> Written {
        Err(Unwritten::ReadOnly)
    }
}

/// Which annotations a [`Reader`](crate::Reader) stores. Those that it skips are still checked for syntax.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Keep {
    /// Every annotation.
    #[default]
    All,
    /// Only assertions of `rdfs:label`.
    Labels,
    /// No annotation.
    None,
}

/// How to read one document.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) keep: Keep,
    pub(crate) budget: Budget,
    pub(crate) threads: usize,
    /// What relative IRIs are resolved against, unless the document states a base. Always absolute.
    pub(crate) base: Option<String>,
}

/// What a parser finds beside the axioms.
#[derive(Default)]
pub(crate) struct Document {
    pub(crate) header: Header,
    pub(crate) warnings: Vec<Warning>,
}

/// How far the first round has come.
pub(crate) enum Stage {
    /// The format says what kind of thing each name is, so the axioms were read at once.
    Read(Document),
    /// Only the declarations are in the ontology. The axioms wait for those of the imports.
    Waiting(Header, Box<SecondRound>),
}

/// Reads the axioms, given the same settings and text as the first round.
pub(crate) type SecondRound = dyn FnOnce(&Settings, &mut Ontology, &str) -> Parsed<Document>;

/// The ontology IRI and the version IRI.
pub(crate) type Names = [Option<String>; 2];

/// The names in the header that `read` finds.
pub(crate) fn names_in(read: impl FnOnce(&mut Ontology) -> Parsed<Header>) -> Option<Names> {
    let mut ontology = Ontology::new();
    let header = read(&mut ontology).ok()?;
    Some([header.iri, header.version].map(|name| Some(ontology[name?].to_owned())))
}

/// The axioms to write, each with its id if it is one of the ontology's.
pub(crate) type Axioms<'i, 'a> = &'i mut dyn Iterator<Item = (Cow<'a, Axiom>, Option<AxiomId>)>;

pub(crate) type Written<T = ()> = Result<T, Unwritten>;

/// Why a writer has stopped.
#[derive(Debug)]
pub(crate) enum Unwritten {
    Io(io::Error),
    /// The format has no writer.
    ReadOnly,
    /// The format has no way to spell this.
    Refused(String),
    /// The same, of a part of this axiom.
    RefusedIn(String, Box<Axiom>, Option<AxiomId>),
}

impl Unwritten {
    #[cold]
    pub(crate) fn within(what: String, axiom: &Axiom, id: Option<AxiomId>) -> Self {
        Self::RefusedIn(what, Box::new(axiom.clone()), id)
    }
}

impl From<io::Error> for Unwritten {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

/// The start of a user's text, quoted for a message.
pub(crate) fn quote(text: &str) -> String {
    format!("{:?}", text.chars().take(80).collect::<String>())
}

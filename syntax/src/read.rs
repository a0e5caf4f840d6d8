//! From bytes to axioms: unpack, decode, tell the format, parse, and report what went wrong.
//!
//! Invariant: this is the top floor, which picks a format and which no format knows of.

mod decode;
mod draft;
pub(crate) mod file_url;
mod rules;
mod sets;
mod sniff;
mod source;
mod unpack;

use std::path::Path;

pub(crate) use draft::{Draft, complete};
pub(crate) use sniff::extension;
pub(crate) use source::{Source, text_of};

use crate::document::{Keep, Settings};
use crate::document::{ReadError, Warning};
use crate::formats::dl;
use crate::{Budget, Format, Ontology, Query};

/// Reads documents into an [`Ontology`].
///
/// Reading appends. A later document leaves the name, annotations and prefixes of the first as they are,
/// and adds its imports to [`Header::imports`](crate::Header::imports). To follow them, use a [`Loader`](crate::Loader).
/// After an error the ontology has the axioms and the header that it had before.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    pub(crate) settings: Settings,
    format: Option<Format>,
}

impl Reader {
    /// A reader that keeps all annotations, has no time limit and tells the format by itself.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the annotations to store.
    #[must_use]
    pub fn annotations(mut self, keep: Keep) -> Self {
        self.settings.keep = keep;
        self
    }

    /// Stops reading when `budget` is spent; see [`ReadError::stop`].
    #[must_use]
    pub fn budget(mut self, budget: Budget) -> Self {
        self.settings.budget = budget;
        self
    }

    /// Lets so many threads parse a large document in functional syntax, Turtle or N-Triples. The result is the same as with one.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.settings.threads = threads;
        self
    }

    /// Fixes the format, which is otherwise told from the content and then from the extension.
    #[must_use]
    pub fn format(mut self, format: Format) -> Self {
        self.format = Some(format);
        self
    }

    /// Sets the absolute IRI against which relative ones are resolved. The default is a file's own URL.
    #[must_use]
    pub fn base(mut self, iri: &str) -> Self {
        self.settings.base = Some(iri.to_owned());
        self
    }

    /// Reads a file, which may be gzipped, in UTF-8, UTF-16 or the encoding that it declares.
    /// The path `-` is standard input.
    pub fn read_path(&self, ontology: &mut Ontology, path: &Path) -> Result<Vec<Warning>, ReadError> {
        alone(ontology, |ontology| Draft::open(self, path, ontology))
    }

    /// Reads a document from memory. Messages and places call it `name`.
    pub fn read_str(
        &self,
        ontology: &mut Ontology,
        name: &str,
        text: &str,
    ) -> Result<Vec<Warning>, ReadError> {
        alone(ontology, |ontology| Draft::begin(Source::new(self.clone(), name, text.into())?, ontology))
    }

    /// Reads a query from a file, in the vocabulary of `ontology`. The extension tells its syntax: `.rq`,
    /// `.sparql` or `.dl`. Under any other it is SPARQL if it has `SELECT` or `ASK`, and no `:-` outside its strings.
    pub fn read_query_path(
        &self,
        ontology: &mut Ontology,
        path: &Path,
    ) -> Result<(Query, Vec<Warning>), ReadError> {
        let query = self.query_text(path)?;
        if query.is_sparql {
            crate::read_sparql(ontology, &query.name, &query.text)
        } else {
            query.read_dl(ontology)
        }
    }

    /// The query in a file, not yet parsed.
    #[doc(hidden)]
    pub fn query_text(&self, path: &Path) -> Result<QueryText, ReadError> {
        let name = source::name_of(path);
        let text = text_of(self, path, &name)?.trim_start_matches('\u{feff}').to_owned();
        let is_sparql = match path.extension().and_then(|extension| extension.to_str()) {
            Some("rq" | "sparql") => true,
            Some("dl") => false,
            _ => is_sparql(&text),
        };
        Ok(QueryText { name: name.into(), text, is_sparql })
    }

    /// This reader, without what holds of one document only.
    pub(crate) fn for_imports(&self) -> Self {
        Self { format: None, settings: Settings { base: None, ..self.settings.clone() } }
    }
}

/// Both rounds over one document.
fn alone<'a>(
    ontology: &mut Ontology,
    begin: impl FnOnce(&mut Ontology) -> Result<Draft<'a>, ReadError>,
) -> Result<Vec<Warning>, ReadError> {
    let before = ontology.axioms().len();
    let read = begin(ontology).and_then(|draft| complete(ontology, vec![draft], 1, before));
    read.inspect_err(|_| _ = ontology.split_off(before))
}

/// A query in either syntax.
pub struct QueryText {
    /// What messages call it.
    pub name: String,
    /// The query.
    pub text: String,
    /// Whether it is SPARQL, and not in the `.dl` syntax.
    pub is_sparql: bool,
}

impl QueryText {
    /// A query that is in no file.
    pub fn new(text: &str) -> Self {
        Self { name: "<query>".into(), text: text.into(), is_sparql: is_sparql(text) }
    }

    /// Reads it in the `.dl` syntax.
    pub fn read_dl(&self, ontology: &mut Ontology) -> Result<(Query, Vec<Warning>), ReadError> {
        dl::query_in(ontology, &self.name, &self.text)
    }
}

/// Whether a query is in SPARQL, and not in the `.dl` syntax, where no file extension tells.
pub fn is_sparql(text: &str) -> bool {
    let text = crate::formats::sparql::code(text);
    let is_verb = |word: &str| ["select", "ask", "construct", "describe"].contains(&&*word.to_lowercase());
    !text.contains(":-") && !text.contains('←') && text.split(|c: char| !c.is_alphabetic()).any(is_verb)
}

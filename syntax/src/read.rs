//! From bytes to axioms: unpack, decode, tell the format, parse, and report what went wrong.

mod decode;
mod draft;
pub(crate) mod file_url;
mod rules;
mod sniff;
mod source;
mod unpack;

use std::path::Path;

pub(crate) use draft::{Draft, complete};
pub(crate) use sniff::extension;
pub(crate) use source::{Source, text_of};

use crate::document::{ReadError, Warning};
use crate::formats::dl::read as dl;
use crate::formats::functional::read as functional;
use crate::{Budget, FileId, Format, Header, Ontology, Query};

/// Which annotations a [`Reader`] stores. Those that it skips are still checked for syntax.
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

/// Reads documents into an [`Ontology`].
///
/// Reading appends. A later document leaves the name, annotations and prefixes of the first as they are,
/// and adds its imports to [`Header::imports`]. To follow them, use a [`Loader`](crate::Loader).
/// After an error the ontology has the axioms and the header that it had before.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    pub(crate) keep: Keep,
    pub(crate) budget: Budget,
    pub(crate) threads: usize,
    format: Option<Format>,
    /// What relative IRIs are resolved against, unless the document states a base. Always absolute.
    pub(crate) base: Option<String>,
}

/// What a parser finds beside the axioms.
#[derive(Default)]
pub(crate) struct Document {
    pub(crate) header: Header,
    pub(crate) warnings: Vec<Warning>,
}

impl Reader {
    /// A reader that keeps all annotations, has no time limit and tells the format by itself.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the annotations to store.
    #[must_use]
    pub fn annotations(mut self, keep: Keep) -> Self {
        self.keep = keep;
        self
    }

    /// Stops reading when `budget` is spent; see [`ReadError::stop`].
    #[must_use]
    pub fn budget(mut self, budget: Budget) -> Self {
        self.budget = budget;
        self
    }

    /// Lets so many threads parse a large Turtle or N-Triples document. The result is the same as with one.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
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
        self.base = Some(iri.to_owned());
        self
    }

    /// Reads a file, which may be gzipped, in UTF-8, UTF-16 or the encoding that it declares.
    /// The path `-` is standard input.
    pub fn read_path(&self, ontology: &mut Ontology, path: &Path) -> Result<Vec<Warning>, ReadError> {
        Source::open(self, path)?.read(ontology)
    }

    /// Reads a document from memory. Messages and places call it `name`.
    pub fn read_str(
        &self,
        ontology: &mut Ontology,
        name: &str,
        text: &str,
    ) -> Result<Vec<Warning>, ReadError> {
        Source::new(self.clone(), name, text.into())?.read(ontology)
    }

    /// Reads a query from a file, in the vocabulary of `ontology`. The extension tells its syntax: `.rq`,
    /// `.sparql` or `.dl`. Under any other it is SPARQL unless it has `:-`.
    pub fn read_query_path(
        &self,
        ontology: &mut Ontology,
        path: &Path,
    ) -> Result<(Query, Vec<Warning>), ReadError> {
        let name = source::name_of(path);
        let text = text_of(self, path, &name)?;
        let text = text.trim_start_matches('\u{feff}');
        let is_sparql = match path.extension().and_then(|extension| extension.to_str()) {
            Some("rq" | "sparql") => true,
            Some("dl") => false,
            _ => !text.contains(":-") && !text.contains('←'),
        };
        if is_sparql {
            crate::read_sparql(ontology, &name, text)
        } else {
            dl::query_in(ontology, &name, text)
        }
    }

    /// This reader, without what holds of one document only.
    pub(crate) fn for_imports(&self) -> Self {
        Self { format: None, base: None, ..self.clone() }
    }
}

impl Source<'_> {
    /// Both rounds over this document alone.
    fn read(self, ontology: &mut Ontology) -> Result<Vec<Warning>, ReadError> {
        let before = ontology.axioms().len();
        let read = Draft::begin(self, ontology).and_then(|draft| complete(ontology, vec![draft], before));
        read.inspect_err(|_| _ = ontology.split_off(before))
    }

    fn parse(&self, ontology: &mut Ontology, file: FileId) -> Result<Document, ReadError> {
        let parse = match self.format {
            Format::Functional => functional::parse,
            Format::Dl => dl::parse,
            Format::OwlXml => crate::formats::owl_xml::read::parse,
            Format::Manchester => crate::formats::manchester::read::parse,
            Format::RdfXml => crate::formats::rdf::read::parse_xml,
            Format::Turtle | Format::NTriples => crate::formats::rdf::read::parse_turtle,
        };
        parse(&self.reader, ontology, file, self.text()).map_err(|fault| self.locate(fault))
    }
}

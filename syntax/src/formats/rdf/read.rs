//! The reader of every dialect of RDF: section 3 of the W3C's "OWL 2 Mapping to RDF Graphs".
//!
//! What a triple means depends on the kinds of its names, and those may be declared anywhere in the document
//! or in its imports. So reading takes two steps. [`scan`] stores the triples and declares the document's
//! entities. Once the imports have had their turn, [`Graph::map`] makes the axioms.
//!
//! Invariant: a triple that maps to nothing is reported, not dropped in silence.

mod annotation;
mod compound;
mod concept;
mod entity;
mod header;
mod infer;
mod kinds;
mod mapper;
mod mend;
mod range;
mod report;
mod rule;
mod statement;
mod triples;

use crate::document::{Document, Parsed, Pieces, Settings};
use crate::formats::rdf::Dialect;
use crate::{FileId, Header, Ontology};
use kinds::Kinds;
use mapper::Mapper;
use triples::term::Term;
use triples::{Prefixes, Triples};
use triples::{json, quads, turtle, xml};

/// The triples of one document, not yet read as axioms.
pub(crate) struct Graph {
    file: FileId,
    triples: Triples,
    kinds: Kinds,
    header: Header,
    /// The node that stands for the ontology.
    subject: Option<Term>,
}

/// Parses the triples, and adds the entities that they declare to `ontology`. It adds no axiom.
pub(crate) fn scan(
    settings: &Settings,
    ontology: &mut Ontology,
    file: FileId,
    text: &str,
    dialect: Dialect,
) -> Parsed<Graph> {
    let read = match dialect {
        Dialect::Xml => xml::read,
        Dialect::Turtle | Dialect::NTriples => turtle::read,
        Dialect::NQuads => quads::read,
        Dialect::Json => json::read,
    };
    Ok(Graph::new(ontology, file, read(settings, text)?))
}

/// The same for a large document in Turtle.
pub(crate) fn scan_pieces(
    settings: &Settings,
    ontology: &mut Ontology,
    file: FileId,
    pieces: Pieces<'_>,
) -> Option<Graph> {
    Some(Graph::new(ontology, file, turtle::in_pieces(settings, pieces)?))
}

impl Graph {
    fn new(ontology: &mut Ontology, file: FileId, (triples, prefixes): (Triples, Prefixes)) -> Self {
        let kinds = Kinds::declared(&triples);
        kinds.publish(&triples.terms, ontology);
        let (header, subject) = header::read(&triples, ontology);
        Self { file, triples, kinds, header: Header { prefixes, ..header }, subject }
    }

    /// The name, version, imports and prefixes. The annotations come with [`Self::map`].
    pub(crate) fn header(&self) -> &Header {
        &self.header
    }

    /// Adds the axioms to `ontology`, whose entities count as declared.
    pub(crate) fn map(mut self, settings: &Settings, ontology: &mut Ontology) -> Parsed<Document> {
        let mut header = self.header().clone();
        self.kinds.adopt(&self.triples.terms, ontology);
        infer::properties(&self.triples, &mut self.kinds);
        ontology.reserve(self.triples.len());
        let mut mapper = Mapper::new(settings, ontology, self.file, &self.triples, self.kinds);
        header.annotations = mapper.run(self.subject);
        Ok(Document { header, warnings: mapper.finish()? })
    }
}

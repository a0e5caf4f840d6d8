//! The reader of RDF/XML, Turtle and N-Triples: section 3 of the W3C's "OWL 2 Mapping to RDF Graphs".
//!
//! What a triple means depends on the kinds of its names, and those may be declared anywhere in the document
//! or in its imports. So reading takes two steps. [`scan`] stores the triples and declares the document's
//! entities. Once the imports have had their turn, [`Graph::map`] makes the axioms.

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

use crate::document::Parsed;
use crate::read::Document;
use crate::{FileId, Format, Header, Ontology, Reader};
use kinds::Kinds;
use mapper::Mapper;
use triples::Triples;
use triples::term::Term;
use triples::{turtle, xml};

/// The triples of one document, not yet read as axioms.
pub(crate) struct Graph {
    file: FileId,
    triples: Triples,
    kinds: Kinds,
    header: Header,
    /// The node that stands for the ontology.
    subject: Option<Term>,
}

/// Reads RDF/XML in one step. Its imports, if they matter, are in `ontology` already.
pub(crate) fn parse_xml(
    reader: &Reader,
    ontology: &mut Ontology,
    file: FileId,
    text: &str,
) -> Parsed<Document> {
    scan(reader, ontology, file, text, Format::RdfXml)?.map(reader, ontology, text)
}

/// The same for Turtle and N-Triples.
pub(crate) fn parse_turtle(
    reader: &Reader,
    ontology: &mut Ontology,
    file: FileId,
    text: &str,
) -> Parsed<Document> {
    scan(reader, ontology, file, text, Format::Turtle)?.map(reader, ontology, text)
}

/// Parses the triples, and adds the entities that they declare to `ontology`. It adds no axiom.
pub(crate) fn scan(
    reader: &Reader,
    ontology: &mut Ontology,
    file: FileId,
    text: &str,
    format: Format,
) -> Parsed<Graph> {
    // N-Triples is a part of Turtle.
    let read = if format == Format::RdfXml { xml::read } else { turtle::read };
    let (triples, prefixes) = read(reader, text)?;
    let kinds = Kinds::declared(&triples);
    kinds.publish(&triples.terms, ontology);
    let (header, subject) = header::read(&triples, ontology);
    Ok(Graph { file, triples, kinds, header: Header { prefixes, ..header }, subject })
}

impl Graph {
    /// The name, version, imports and prefixes. The annotations come with [`Self::map`].
    pub(crate) fn header(&self) -> &Header {
        &self.header
    }

    /// Adds the axioms to `ontology`, whose entities count as declared. `text` is what was scanned.
    pub(crate) fn map(mut self, reader: &Reader, ontology: &mut Ontology, text: &str) -> Parsed<Document> {
        let mut header = self.header().clone();
        self.kinds.adopt(&self.triples.terms, ontology);
        infer::properties(&self.triples, &mut self.kinds);
        let mut mapper = Mapper::new(reader, ontology, self.file, &self.triples, self.kinds);
        header.annotations = mapper.run(self.subject);
        Ok(Document { header, warnings: mapper.finish(text)? })
    }
}

//! RDF/XML, Turtle, TriG, N-Triples, N-Quads and JSON-LD, by the W3C's "OWL 2 Mapping to RDF Graphs".
//!
//! Invariant: the dialects differ only in how they spell triples. One mapping reads them all, and one writes them.

mod names;
mod read;
mod write;

use std::io;

use crate::document::Unwritten;
use crate::document::names_in;
use crate::document::{Axioms, Names, Parsed, Settings, Stage, Syntax, Written};
use crate::{FileId, Header, Ontology, Place};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    Xml,
    Turtle,
    NTriples,
    NQuads,
    Json,
}

impl Syntax for Dialect {
    fn begin(&self, settings: &Settings, ontology: &mut Ontology, file: FileId, text: &str) -> Parsed<Stage> {
        let graph = read::scan(settings, ontology, file, text, *self)?;
        Ok(Stage::Waiting(
            graph.header().clone(),
            Box::new(|settings, ontology, text| graph.map(settings, ontology, text)),
        ))
    }

    fn names(&self, settings: &Settings, text: &str) -> Option<Names> {
        if matches!(self, Self::NQuads | Self::Json) {
            let scan =
                |ontology: &mut Ontology| read::scan(settings, ontology, Place::NONE.file, text, *self);
            return names_in(|ontology| Ok(scan(ontology)?.header().clone()));
        }
        names::names(*self, settings.base.as_deref()?, text)
    }

    fn is_unordered(&self) -> bool {
        true
    }

    fn write(
        &self,
        ontology: &Ontology,
        header: &Header,
        axioms: Axioms<'_, '_>,
        out: &mut dyn io::Write,
    ) -> Written {
        if *self == Self::Json {
            return Err(Unwritten::ReadOnly);
        }
        write::document(ontology, header, axioms, *self, out)
    }
}

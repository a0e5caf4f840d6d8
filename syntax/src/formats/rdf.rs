//! RDF/XML, Turtle, TriG, N-Triples, N-Quads and JSON-LD, by the W3C's "OWL 2 Mapping to RDF Graphs".
//!
//! Invariant: the dialects differ only in how they spell triples. One mapping reads them all, and one writes them.

mod names;
mod read;
mod write;

use std::io;

use crate::document::Unwritten;
use crate::document::names_in;
use crate::document::{Axioms, Names, Parsed, Pieces, Settings, Stage, Syntax, Written};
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
        read::scan(settings, ontology, file, text, *self).map(waiting)
    }

    fn begin_in_pieces(
        &self,
        settings: &Settings,
        ontology: &mut Ontology,
        file: FileId,
        pieces: Pieces<'_>,
    ) -> Option<Stage> {
        matches!(self, Self::Turtle | Self::NTriples).then_some(())?;
        read::scan_pieces(settings, ontology, file, pieces).map(waiting)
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

fn waiting(graph: read::Graph) -> Stage {
    Stage::Waiting(graph.header().clone(), Box::new(|settings, ontology, _| graph.map(settings, ontology)))
}

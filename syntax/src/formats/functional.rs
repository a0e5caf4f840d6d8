//! OWL 2 functional syntax.
//!
//! Invariant: this folder knows only the spelling. Which constructor has which operands is in `document::structure`.

mod read;
mod write;

use std::io;

use crate::document::names_in;
use crate::document::prefixes::Prefixes;
use crate::document::structure;
use crate::document::{Axioms, Names, Parsed, Pieces, Settings, Stage, Syntax, Written};
use crate::{FileId, Header, Ontology};

pub(super) struct Functional;

impl Syntax for Functional {
    fn begin(&self, settings: &Settings, ontology: &mut Ontology, file: FileId, text: &str) -> Parsed<Stage> {
        read::parse(settings, ontology, file, text).map(Stage::Read)
    }

    fn begin_in_pieces(
        &self,
        settings: &Settings,
        ontology: &mut Ontology,
        file: FileId,
        pieces: Pieces<'_>,
    ) -> Option<Stage> {
        read::in_pieces(settings, ontology, file, pieces).map(Stage::Read)
    }

    fn names(&self, settings: &Settings, text: &str) -> Option<Names> {
        names_in(|ontology| read::head(settings, ontology, text))
    }

    fn write(
        &self,
        ontology: &Ontology,
        header: &Header,
        axioms: Axioms<'_, '_>,
        out: &mut dyn io::Write,
    ) -> Written {
        let spelling = write::Brackets::new(Prefixes::new(ontology));
        structure::write::document(ontology, header, axioms, spelling, out)
    }
}

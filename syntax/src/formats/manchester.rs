//! Manchester syntax.
//!
//! Invariant: the writer takes its keywords from the reader, and refuses an axiom that it cannot spell.

mod read;
mod write;

use std::io;

use crate::document::names_in;
use crate::document::{Axioms, Names, Parsed, Settings, Stage, Syntax, Written};
use crate::{FileId, Header, Ontology};

pub(super) struct Manchester;

impl Syntax for Manchester {
    fn begin(&self, settings: &Settings, ontology: &mut Ontology, file: FileId, text: &str) -> Parsed<Stage> {
        let header = read::scan(settings, ontology, text)?;
        Ok(Stage::Waiting(
            header,
            Box::new(move |settings, ontology, text| read::parse(settings, ontology, file, text)),
        ))
    }

    fn names(&self, settings: &Settings, text: &str) -> Option<Names> {
        names_in(|ontology| read::header(settings, ontology, text))
    }

    fn write(
        &self,
        ontology: &Ontology,
        header: &Header,
        axioms: Axioms<'_, '_>,
        out: &mut dyn io::Write,
    ) -> Written {
        write::document(ontology, header, axioms, out)
    }
}

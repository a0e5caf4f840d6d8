//! The `.dl` syntax: the notation of the papers, for documents and for questions.
//!
//! Invariant: what `print` shows and `write` writes, `read` reads back as the same structure.

mod lexer;
mod print;
mod read;
mod write;

use std::io;

use crate::document::names_in;
use crate::document::{Axioms, Names, Parsed, Settings, Stage, Syntax, Written};
use crate::{FileId, Header, Ontology};

pub use print::Printer;
pub(crate) use read::query_in;
pub use read::{read_axioms, read_concept, read_query};

pub(super) struct Dl;

impl Syntax for Dl {
    fn begin(&self, settings: &Settings, ontology: &mut Ontology, file: FileId, text: &str) -> Parsed<Stage> {
        let header = read::scan(settings, ontology, text)?;
        Ok(Stage::Waiting(
            header,
            Box::new(move |settings, ontology, text| read::parse(settings, ontology, file, text)),
        ))
    }

    fn names(&self, settings: &Settings, text: &str) -> Option<Names> {
        names_in(|ontology| read::scan(settings, ontology, text))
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

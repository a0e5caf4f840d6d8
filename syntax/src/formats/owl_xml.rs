//! OWL/XML.
//!
//! Invariant: this folder knows only the spelling. Which constructor has which operands is in `document::structure`.

mod read;
mod write;

use std::io;

use quick_xml::XmlVersion;
use quick_xml::events::Event;

use crate::document::structure;
use crate::document::xml;
use crate::document::{Axioms, Names, Parsed, Settings, Stage, Syntax, Written};
use crate::{FileId, Header, Ontology};

pub(super) struct OwlXml;

impl Syntax for OwlXml {
    fn begin(&self, settings: &Settings, ontology: &mut Ontology, file: FileId, text: &str) -> Parsed<Stage> {
        read::parse(settings, ontology, file, text).map(Stage::Read)
    }

    fn names(&self, _: &Settings, text: &str) -> Option<Names> {
        of_root(xml::plain_start(text)?.text())
    }

    fn write(
        &self,
        ontology: &Ontology,
        header: &Header,
        axioms: Axioms<'_, '_>,
        out: &mut dyn io::Write,
    ) -> Written {
        structure::write::document(ontology, header, axioms, write::Elements, out)
    }
}

fn of_root(text: &str) -> Option<Names> {
    let (Event::Start(root) | Event::Empty(root)) = quick_xml::Reader::from_str(text).read_event().ok()?
    else {
        return None;
    };
    Some(["ontologyIRI", "versionIRI"].map(|name| {
        Some(root.try_get_attribute(name).ok()??.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
    }))
}

//! The OBO format 1.4, mapped to OWL as the OWL API maps it. It is only read.
//!
//! The format is one clause a line, so `line` scans it by hand, without a tree. It
//! takes the old tags and the stray braces that real files have.
//!
//! Invariant: each clause becomes an axiom or an annotation, or else draws a warning.

mod annotate;
mod frame;
mod header;
mod ids;
mod line;
mod relation;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::document::{Document, Guard, Keep, Locator, Names, Parsed, Settings, Stage, Syntax};
use crate::{Annotation, AnnotationProperty, Axiom, Entity, FileId, Ontology, Place, Warning, WarningKind};
use ids::Ids;
use line::{Line, Lines};

pub(super) struct Obo;

impl Syntax for Obo {
    fn begin(&self, settings: &Settings, ontology: &mut Ontology, file: FileId, text: &str) -> Parsed<Stage> {
        let mut guard = Guard::new(&settings.budget);
        let mut parser = Parser {
            ids: Ids::survey(text, &mut guard)?,
            lines: Lines::new(text),
            locator: Locator::new(text),
            place: Place { file, line: 1, column: 1 },
            declared: FxHashSet::default(),
            properties: FxHashMap::default(),
            document: Document::default(),
            default_namespace: None,
            buffer: String::new(),
            settings,
            ontology,
            guard,
        };
        parser.header()?;
        while let Some(opening) = parser.lines.opening()? {
            parser.frame(opening)?;
        }
        Ok(Stage::Read(parser.document))
    }

    fn names(&self, settings: &Settings, text: &str) -> Option<Names> {
        let header = &text[..text.find("\n[").unwrap_or(text.len())];
        Some(Ids::survey(header, &mut Guard::new(&settings.budget)).ok()?.names())
    }
}

struct Parser<'a> {
    settings: &'a Settings,
    ontology: &'a mut Ontology,
    ids: Ids,
    lines: Lines<'a>,
    guard: Guard<'a>,
    locator: Locator<'a>,
    /// That of the clause in hand.
    place: Place,
    declared: FxHashSet<Entity>,
    /// The annotation property of each tag so far.
    properties: FxHashMap<&'a str, AnnotationProperty>,
    default_namespace: Option<String>,
    document: Document,
    /// Where IRIs are spelt.
    buffer: String,
}

impl<'a> Parser<'a> {
    /// The next clause of the header or the frame in hand.
    fn clause(&mut self) -> Parsed<Option<Line<'a>>> {
        let Some(line) = self.lines.clause()? else { return Ok(None) };
        self.guard.poll(line.start)?;
        self.place = self.locator.place(self.place.file, line.start);
        Ok(Some(line))
    }

    fn keeps_all(&self) -> bool {
        self.settings.keep == Keep::All
    }

    fn add(&mut self, axiom: Axiom, annotations: Vec<Annotation>) {
        let id = self.ontology.add_at(axiom, self.place);
        if !annotations.is_empty() {
            self.ontology.annotate(id, annotations.into());
        }
    }

    /// The format has no declarations, so each name gets one where it is first used.
    fn declare(&mut self, entity: Entity) {
        if self.declared.insert(entity) && !ids::is_built_in(&self.ontology[self.ontology.entity_iri(entity)])
        {
            self.add(Axiom::Declaration(entity), Vec::new());
        }
    }

    fn leave_out(&mut self, what: &str) {
        let message = format!(
            "{}:{}: {what} has no meaning in OWL, and is left out",
            self.ontology.file_name(self.place.file),
            self.place.line
        );
        self.document.warnings.push(Warning::new(WarningKind::Repaired, &message));
    }
}

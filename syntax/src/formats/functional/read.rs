//! The reader of OWL 2 functional syntax.
//!
//! On large, easy ontologies reading is most of the run. So this is recursive descent over bytes: tokens
//! are slices of the input, and each name and expression is interned as soon as it ends.
//!
//! Invariant: each level of nesting passes the [`Guard`], so no input can exhaust the stack.

mod annotation;
mod comparison;
mod operands;
mod pieces;
mod rule;
mod scanner;
mod term;

use rustc_hash::FxHashMap;

use crate::document::Document;
use crate::document::Settings;
use crate::document::structure::read::Operands;
use crate::document::{BlankNodes, Guard, Locator, Parsed};
use crate::model::vocabulary::PREDECLARED;
use crate::{FileId, Header, Keep, Ontology};
pub(crate) use pieces::in_pieces;
use scanner::Scanner;

const AXIOM_OR_END: &str = "an axiom or the `)` that closes the ontology";

struct Parser<'a> {
    scanner: Scanner<'a>,
    ontology: &'a mut Ontology,
    guard: Guard<'a>,
    keep: Keep,
    prefixes: FxHashMap<&'a str, &'a str>,
    blank_nodes: BlankNodes,
    /// Where prefixed names are expanded.
    buffer: String,
}

pub(crate) fn parse(
    settings: &Settings,
    ontology: &mut Ontology,
    file: FileId,
    text: &str,
) -> Parsed<Document> {
    let mut parser = Parser::new(settings, ontology, text);
    let mut header = parser.header()?;
    parser.body(&mut header, file, Locator::new(text))?;
    parser.close()?;
    Ok(Document { header, warnings: Vec::new() })
}

/// The ontology and version IRIs, from the start of a document.
pub(crate) fn head(settings: &Settings, ontology: &mut Ontology, text: &str) -> Parsed<Header> {
    Parser::new(settings, ontology, text).header()
}

impl<'a> Parser<'a> {
    fn new(settings: &'a Settings, ontology: &'a mut Ontology, text: &'a str) -> Self {
        Self {
            scanner: Scanner::new(text),
            ontology,
            guard: Guard::new(&settings.budget),
            keep: settings.keep,
            prefixes: PREDECLARED.into_iter().collect(),
            blank_nodes: BlankNodes::default(),
            buffer: String::new(),
        }
    }

    /// Everything up to the version IRI.
    fn header(&mut self) -> Parsed<Header> {
        let mut header = Header::default();
        while self.scanner.opens("Prefix") || self.scanner.opens("Namespace") {
            let name = self.scanner.prefix_name()?;
            self.scanner.expect(b'=')?;
            let namespace = self.scanner.full_iri()?;
            self.scanner.expect(b')')?;
            self.prefixes.insert(name, namespace);
            header.prefixes.insert(name.to_owned(), namespace.to_owned());
        }
        if !self.scanner.opens("Ontology") {
            return Err(self.scanner.expected("`Prefix(` or `Ontology(`"));
        }
        for slot in [&mut header.iri, &mut header.version] {
            if self.scanner.at_name() {
                *slot = Some(self.iri("an IRI")?);
            }
        }
        Ok(header)
    }

    /// Imports, annotations and axioms, in any order, up to the closing bracket or the end of the text.
    fn body(&mut self, header: &mut Header, file: FileId, mut locator: Locator<'_>) -> Parsed<()> {
        while self.scanner.peek().is_some_and(|next| next != b')') {
            let start = self.scanner.offset();
            self.guard.poll(start)?;
            let Some(keyword) = self.scanner.constructor() else {
                return Err(self.scanner.expected(AXIOM_OR_END));
            };
            match keyword {
                "Import" | "Imports" => header.imports.push(self.iri("the IRI of an ontology")?),
                "Annotation" => header.annotations.extend(self.annotation()?),
                _ => {
                    let annotations = self.annotations()?;
                    if let Some(axiom) = self.axiom(keyword, start)? {
                        let id = self.ontology.add_at(axiom, locator.place(file, start));
                        if !annotations.is_empty() {
                            self.ontology.annotate(id, annotations.into());
                        }
                    }
                }
            }
            self.scanner.expect(b')')?;
        }
        Ok(())
    }

    fn close(&mut self) -> Parsed<()> {
        if !self.scanner.eat(b')') {
            return Err(self.scanner.expected(AXIOM_OR_END));
        }
        match self.scanner.peek() {
            Some(_) => Err(self.scanner.expected("nothing after the `)` that closes the ontology")),
            None => Ok(()),
        }
    }

    /// Any number of `item`, up to a closing bracket.
    fn optional_list<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Box<[T]>> {
        if self.scanner.at(b')') { Ok(Box::default()) } else { self.list(item) }
    }

    /// Any number of `item` in brackets.
    fn bracketed<T>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Box<[T]>> {
        self.scanner.expect(b'(')?;
        let items = self.optional_list(item)?;
        self.scanner.expect(b')')?;
        Ok(items)
    }

    /// The operands of a constructor at `start`, one level down, and its closing bracket.
    fn nested<T>(&mut self, start: usize, operands: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.guard.descend(start)?;
        let result = crate::model::stack::grow(|| operands(self))?;
        self.guard.ascend();
        self.scanner.expect(b')')?;
        Ok(result)
    }
}

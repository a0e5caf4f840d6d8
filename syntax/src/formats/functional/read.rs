//! The reader of OWL 2 functional syntax.
//!
//! On large, easy ontologies reading is most of the run. So this is recursive descent over bytes: tokens
//! are slices of the input, and each name and expression is interned as soon as it ends.
//!
//! Where a construct has two names, the second is that of the OWL 1.1 drafts.

mod annotation;
mod axiom;
mod comparison;
mod expression;
mod rule;
mod scanner;
mod term;

use rustc_hash::FxHashMap;

use crate::document::{BlankNodes, Guard, Locator, Parsed};
use crate::model::vocabulary::PREDECLARED;
use crate::read::Document;
use crate::{FileId, Header, Keep, Ontology, Reader};
use scanner::Scanner;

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

pub(crate) fn parse(reader: &Reader, ontology: &mut Ontology, file: FileId, text: &str) -> Parsed<Document> {
    let mut parser = Parser::new(reader, ontology, text);
    let mut header = parser.header()?;
    parser.body(&mut header, file, Locator::new(text))?;
    if parser.scanner.peek().is_some() {
        return Err(parser.scanner.expected("nothing after the `)` that closes the ontology"));
    }
    Ok(Document { header, warnings: Vec::new() })
}

/// The ontology and version IRIs, from the start of a document.
pub(crate) fn head(reader: &Reader, ontology: &mut Ontology, text: &str) -> Parsed<Header> {
    Parser::new(reader, ontology, text).header()
}

impl<'a> Parser<'a> {
    fn new(reader: &'a Reader, ontology: &'a mut Ontology, text: &'a str) -> Self {
        Self {
            scanner: Scanner::new(text),
            ontology,
            guard: Guard::new(&reader.budget),
            keep: reader.keep,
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

    /// Imports, annotations and axioms, in any order, and the closing bracket.
    fn body(&mut self, header: &mut Header, file: FileId, mut locator: Locator<'_>) -> Parsed<()> {
        while !self.scanner.eat(b')') {
            let start = self.scanner.offset();
            self.guard.poll(start)?;
            let Some(keyword) = self.scanner.constructor() else {
                return Err(self.scanner.expected("an axiom or the `)` that closes the ontology"));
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

    /// One or more of `item`, up to a closing bracket.
    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Box<[T]>> {
        let mut items = smallvec::SmallVec::<[T; 8]>::new();
        loop {
            items.push(item(self)?);
            if self.scanner.at(b')') {
                return Ok(items.into_boxed_slice());
            }
        }
    }

    /// The same, or none.
    fn optional_list<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Box<[T]>> {
        if self.scanner.at(b')') { Ok(Box::default()) } else { self.list(item) }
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

//! The reader of OWL/XML.
//!
//! Elements nest as the constructors of functional syntax do, so this is the same recursive descent, over the
//! events of `quick-xml`. No tree is built. As in the OWL API, an element is known by its local name alone,
//! which also admits the namespaces of the drafts before OWL 2.
//!
//! Invariant: each level of nesting passes the [`Guard`], so no input can exhaust the stack.

mod annotation;
mod base;
mod comparison;
mod cursor;
mod operands;
mod rule;
mod term;

use rustc_hash::FxHashMap;

use crate::document::Document;
use crate::document::Settings;
use crate::document::structure::read::Operands;
use crate::document::{BlankNodes, Guard, Locator, Parsed};
use crate::model::vocabulary::PREDECLARED;
use crate::{Annotation, Axiom, FileId, Header, Keep, Ontology, Place};
use cursor::{Cursor, Element};

struct Parser<'a> {
    cursor: Cursor<'a>,
    ontology: &'a mut Ontology,
    guard: Guard<'a>,
    keep: Keep,
    prefixes: FxHashMap<String, String>,
    blank_nodes: BlankNodes,
    /// Where IRIs are expanded and resolved.
    buffer: String,
}

pub(crate) fn parse(
    settings: &Settings,
    ontology: &mut Ontology,
    file: FileId,
    text: &str,
) -> Parsed<Document> {
    let plain = crate::document::xml::plain(text)?;
    let mut parser = Parser {
        cursor: Cursor::new(plain.text(), settings.base.as_deref()),
        ontology,
        guard: Guard::new(&settings.budget),
        keep: settings.keep,
        prefixes: PREDECLARED.into_iter().map(|(name, iri)| (name.to_owned(), iri.to_owned())).collect(),
        blank_nodes: BlankNodes::default(),
        buffer: String::new(),
    };
    let mut locator = Locator::new(text);
    let header = parser
        .header()
        .and_then(|header| parser.body(header, |offset| locator.place(file, plain.origin(offset))))
        .map_err(|fault| fault.moved(|offset| plain.origin(offset)))?;
    Ok(Document { header, ..Document::default() })
}

impl<'a> Parser<'a> {
    /// The start tag of the root.
    fn header(&mut self) -> Parsed<Header> {
        let root = self.cursor.open_one_of(&["Ontology"], "`<Ontology>`")?;
        // Some writers count on an XML namespace to serve as a prefix.
        self.prefixes.extend(self.cursor.namespaces()?);
        let mut header = Header::default();
        if let Some(name) = self.cursor.attribute(&["ontologyIRI", "ontologyURI", "URI"])? {
            self.cursor.note_ontology_iri(&name);
            header.iri = Some(self.resolved(&name));
        }
        if let Some(version) = self.cursor.attribute(&["versionIRI"])? {
            if header.iri.is_none() {
                return Err(root.invalid("an ontology with a `versionIRI` needs an `ontologyIRI`"));
            }
            header.version = Some(self.resolved(&version));
        }
        Ok(header)
    }

    /// Prefixes, imports, annotations and axioms, in any order, up to the end of the document.
    fn body(&mut self, mut header: Header, mut place: impl FnMut(usize) -> Place) -> Parsed<Header> {
        while let Some(element) = self.cursor.peek()? {
            if element.name == "Annotation" {
                header.annotations.extend(self.annotation()?);
                continue;
            }
            self.guard.poll(element.start)?;
            match self.cursor.open("an axiom")?.name {
                "Prefix" => self.prefix(element, &mut header)?,
                "Import" | "Imports" => {
                    let text = self.cursor.text()?;
                    header.imports.push(self.resolved(text.trim()));
                }
                "EntityAnnotation" => self.entity_annotation(place(element.start))?,
                _ => {
                    let annotations = self.annotations()?;
                    if let Some(axiom) = self.axiom(element.name, element.start)? {
                        self.add(axiom, annotations, place(element.start));
                    }
                }
            }
            self.cursor.close()?;
        }
        self.cursor.close()?;
        self.cursor.finish().map(|()| header)
    }

    fn prefix(&mut self, element: Element<'_>, header: &mut Header) -> Parsed<()> {
        let name = self.cursor.required(element, &["name"])?;
        let name = name.strip_suffix(':').unwrap_or(&name);
        let reference = self.cursor.required(element, &["IRI"])?;
        let namespace = self.cursor.resolve(&reference, &mut self.buffer);
        self.prefixes.insert(name.to_owned(), namespace.to_owned());
        header.prefixes.insert(name.to_owned(), namespace.to_owned());
        Ok(())
    }

    fn add(&mut self, axiom: Axiom, annotations: Vec<Annotation>, place: Place) {
        let id = self.ontology.add_at(axiom, place);
        if !annotations.is_empty() {
            self.ontology.annotate(id, annotations.into());
        }
    }

    /// The next element, which is `what`: its start tag, its `content` one level down, and its end tag.
    #[inline]
    fn nested<T>(
        &mut self,
        what: &str,
        content: impl FnOnce(&mut Self, Element<'a>) -> Parsed<T>,
    ) -> Parsed<T> {
        let element = self.cursor.open(what)?;
        self.guard.poll(element.start)?;
        self.guard.descend(element.start)?;
        let result = crate::model::stack::grow(|| content(self, element))?;
        self.guard.ascend();
        self.cursor.close()?;
        Ok(result)
    }

    /// Any number of `item`, up to an end tag.
    fn any<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Box<[T]>> {
        let mut items = smallvec::SmallVec::<[T; 8]>::new();
        while self.cursor.peek()?.is_some() {
            items.push(item(self)?);
        }
        Ok(items.into_boxed_slice())
    }
}

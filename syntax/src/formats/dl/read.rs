//! The reader of the `.dl` syntax, for documents and for questions.
//!
//! nom cuts each statement into tokens, and recursive descent reads those. No word is reserved by the
//! lexer: a word is a keyword if the tokens after it say so.
//!
//! Invariant: the parser looks ahead but never backs out of an expression, so its time is linear.

mod annotation;
mod assertion;
mod concept;
mod cursor;
mod data;
mod formula;
mod header;
mod manchester;
mod name;
mod predicate;
mod query;
mod question;
mod role;
mod rule;
mod statement;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::document::Document;
use crate::document::Settings;
use crate::document::local_names::Sort;
use crate::document::{BlankNodes, Guard, Locator, Parsed};
use crate::model::vocabulary::{DEFAULT_NAMESPACE, PREDECLARED};
use crate::{
    Annotation, Axiom, Budget, Concept, ConceptKind, Entity, FileId, Header, Keep, Ontology, Warning,
    WarningKind,
};
use cursor::Cursor;
use question::Vocabulary;
pub(crate) use question::query_in;
pub use question::{read_axioms, read_concept, read_query};

struct Parser<'a> {
    cursor: Cursor<'a>,
    ontology: &'a mut Ontology,
    guard: Guard<'a>,
    keep: Keep,
    prefixes: FxHashMap<String, String>,
    /// Where names are expanded.
    buffer: String,
    blank_nodes: BlankNodes,
    /// The names that a question can use; `None` in a document.
    vocabulary: Option<Vocabulary>,
    /// The axioms of the current statement.
    axioms: Vec<Axiom>,
    /// The annotations of each of them.
    annotations: Vec<Annotation>,
    /// What the current statement probably does not mean as it is written.
    doubts: Vec<String>,
    /// The declarations and uses of predicates so far.
    mentions: Vec<predicate::Mention<'a>>,
    document: Document,
}

/// Reads a text that has been through [`scan`].
pub(crate) fn parse(
    settings: &Settings,
    ontology: &mut Ontology,
    file: FileId,
    text: &str,
) -> Parsed<Document> {
    let before = ontology.axioms().len();
    ontology.reserve(memchr::memchr_iter(b'\n', text.as_bytes()).count());
    let mut parser = Parser::new(ontology, text, &settings.budget);
    parser.keep = settings.keep;
    let mut locator = Locator::new(text);
    while parser.cursor.next_statement(&mut parser.guard)? {
        let place = locator.place(file, parser.cursor.offset());
        parser.statement()?;
        for axiom in parser.axioms.drain(..) {
            let id = parser.ontology.add_at(axiom, place);
            if !parser.annotations.is_empty() {
                parser.ontology.annotate(id, parser.annotations.as_slice().into());
            }
        }
        for doubt in parser.doubts.drain(..) {
            let message = format!("{}:{}: {doubt}", parser.ontology.file_name(file), place.line);
            parser.document.warnings.push(Warning::new(WarningKind::Doubtful, &message));
        }
    }
    parser.check_predicates()?;
    parser.document.warnings.extend(forgotten_keyword(parser.ontology, before));
    Ok(parser.document)
}

/// Finds the header, and interns data roles, datatypes and predicates so that they can be used above
/// their declarations. Errors are left to [`parse`], which meets them in the order of the text.
pub(crate) fn scan(settings: &Settings, ontology: &mut Ontology, text: &str) -> Parsed<Header> {
    let mut parser = Parser::new(ontology, text, &settings.budget);
    while parser.cursor.next_statement(&mut parser.guard)? {
        _ = parser.declaration_ahead();
        parser.axioms.clear();
        parser.cursor.seek(&["prefix", "ontology", "import", "data", "disjoint", "role", "predicate"]);
    }
    Ok(parser.document.header)
}

/// The first axiom after `before` that has, as one whole side, an undeclared concept with the name of a role.
fn forgotten_keyword(ontology: &Ontology, before: usize) -> Option<Warning> {
    let mut suspects: FxHashSet<_> = ontology
        .classes()
        .filter(|&class| Sort::Property.holds(ontology, ontology.class_iri(class)))
        .collect();
    if suspects.is_empty() {
        return None;
    }
    for (_, axiom) in ontology.axioms() {
        if let Axiom::Declaration(Entity::Class(class)) = axiom {
            suspects.remove(class);
        }
    }
    let names_role = |&concept: &Concept| matches!(ontology[concept], ConceptKind::Class(class) if suspects.contains(&class));
    let (id, _) = ontology.axioms().skip(before).find(|(_, axiom)| match axiom {
        Axiom::SubClassOf(sub, sup) => names_role(sub) || names_role(sup),
        Axiom::EquivalentClasses(all) => all.iter().any(names_role),
        _ => false,
    })?;
    let advice = "a role's name is read as a concept here; an axiom about roles opens with `role` or `data`";
    Some(Warning::new(WarningKind::Doubtful, &format!("{}: {advice}", ontology.locate(id))))
}

impl<'a> Parser<'a> {
    fn new(ontology: &'a mut Ontology, text: &'a str, budget: &'a Budget) -> Self {
        let prefixes = PREDECLARED.into_iter().chain([("", DEFAULT_NAMESPACE)]);
        Self {
            cursor: Cursor::new(text),
            ontology,
            guard: Guard::new(budget),
            prefixes: prefixes.map(|(name, namespace)| (name.to_owned(), namespace.to_owned())).collect(),
            keep: Keep::None,
            buffer: String::new(),
            blank_nodes: BlankNodes::default(),
            vocabulary: None,
            axioms: Vec::new(),
            annotations: Vec::new(),
            doubts: Vec::new(),
            mentions: Vec::new(),
            document: Document::default(),
        }
    }

    /// One or more of `item`, as long as `separator` takes something between them.
    fn separated<T>(
        &mut self,
        separator: impl Fn(&mut Cursor<'a>) -> bool,
        item: impl Fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Box<[T]>> {
        let first = item(self)?;
        self.continued(first, separator, item)
    }

    /// The same, after the first item.
    fn continued<T>(
        &mut self,
        first: T,
        separator: impl Fn(&mut Cursor<'a>) -> bool,
        item: impl Fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Box<[T]>> {
        let mut items = smallvec::SmallVec::<[T; 4]>::new();
        items.push(first);
        while separator(&mut self.cursor) {
            items.push(item(self)?);
        }
        Ok(items.into_boxed_slice())
    }

    fn commas<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Box<[T]>> {
        self.separated(|cursor| cursor.eat(','), item)
    }

    /// Reads `inner` one level down.
    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.guard.descend(self.cursor.offset())?;
        let result = crate::model::stack::grow(|| inner(self))?;
        self.guard.ascend();
        Ok(result)
    }
}

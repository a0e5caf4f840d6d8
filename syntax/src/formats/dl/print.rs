//! The printer of the `.dl` syntax.
//!
//! Invariant: what it prints reads back as the same structure. The exception is a list with fewer operands than
//! OWL 2 asks for, which is printed as its meaning.

mod annotation;
mod axiom;
mod expression;
mod label;
mod name;
mod predicate;
mod rule;

use std::collections::BTreeSet;

use crate::document::local_names::LocalNames;
use crate::document::prefixes::Prefixes;
use crate::{Axiom, Concept, DataRange, Entity, Iri, Literal, Ontology, Role};
pub(crate) use label::labels;
pub(crate) use name::push_full_iri;

/// Shows parts of an ontology in the `.dl` syntax.
///
/// Each name takes the shortest form that [`read_axioms`](crate::read_axioms) resolves to it: the local
/// name, a prefixed name, or the `<IRI>`. Making a printer indexes all names, so keep it for many calls.
/// An anonymous individual shows as `_:label`, which a question would read as one of its own.
#[derive(Clone, Debug)]
pub struct Printer<'a> {
    ontology: &'a Ontology,
    ascii: bool,
    prefixes: Prefixes<'a>,
    /// `None` for a document, where only the default namespace has bare names.
    locals: Option<LocalNames>,
    labels: label::Labels<'a>,
}

/// Text that is being printed.
pub(crate) struct Page<'a> {
    printer: &'a Printer<'a>,
    ontology: &'a Ontology,
    pub(crate) text: String,
    /// The names in `text` that a document has to declare.
    pub(crate) to_declare: BTreeSet<Entity>,
    /// A language tag in `text` that would not read back.
    pub(crate) bad_tag: Option<&'a str>,
}

impl<'a> Printer<'a> {
    /// A printer that uses the Unicode symbols.
    pub fn new(ontology: &'a Ontology) -> Self {
        Self {
            locals: Some(LocalNames::new(ontology)),
            ..Self::for_document(ontology, Prefixes::new(ontology))
        }
    }

    pub(crate) fn for_document(ontology: &'a Ontology, prefixes: Prefixes<'a>) -> Self {
        Self { ontology, ascii: false, prefixes, locals: None, labels: label::Labels::default() }
    }

    /// Chooses ASCII keywords in place of symbols. Names and strings stay as they are.
    #[must_use]
    pub fn ascii(mut self, ascii: bool) -> Self {
        self.ascii = ascii;
        self
    }

    /// A concept.
    pub fn concept(&self, concept: Concept) -> String {
        self.print(|page| page.concept(concept))
    }

    /// An axiom, on one line.
    pub fn axiom(&self, axiom: &Axiom) -> String {
        self.print(|page| page.axiom(axiom))
    }

    /// A role.
    pub fn role(&self, role: Role) -> String {
        self.print(|page| page.role(role))
    }

    /// A data range.
    pub fn data_range(&self, range: DataRange) -> String {
        self.print(|page| page.range(range))
    }

    /// A literal.
    pub fn literal(&self, literal: Literal) -> String {
        self.print(|page| page.literal(literal))
    }

    /// A name, in a form that fits every kind of entity that it names.
    pub fn name(&self, iri: Iri) -> String {
        self.print(|page| page.any_name(iri))
    }

    pub(crate) fn page(&self) -> Page<'_> {
        let (text, to_declare) = Default::default();
        Page { printer: self, ontology: self.ontology, text, to_declare, bad_tag: None }
    }

    fn print(&self, content: impl FnOnce(&mut Page<'_>)) -> String {
        let mut page = self.page();
        content(&mut page);
        page.text
    }
}

impl Page<'_> {
    pub(crate) fn put(&mut self, text: &str) -> &mut Self {
        self.text.push_str(text);
        self
    }

    fn spelling<'s>(&self, unicode: &'s str, ascii: &'s str) -> &'s str {
        if self.printer.ascii { ascii } else { unicode }
    }

    fn symbol(&mut self, unicode: &str, ascii: &str) -> &mut Self {
        self.put(self.spelling(unicode, ascii))
    }

    fn join<T: Copy>(&mut self, items: &[T], separator: &str, item: impl Fn(&mut Self, T)) {
        for (index, &each) in items.iter().enumerate() {
            if index > 0 {
                self.put(separator);
            }
            item(self, each);
        }
    }

    fn bracket(&mut self, needed: bool, content: impl FnOnce(&mut Self)) {
        self.put(if needed { "(" } else { "" });
        content(self);
        self.put(if needed { ")" } else { "" });
    }
}

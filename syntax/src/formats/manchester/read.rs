//! The reader of Manchester syntax: the W3C note, and what the OWL API writes and accepts beyond it.
//!
//! `p some X` does not say whether `p` is an object or a data property, and the frame that does may come
//! later. So a `survey` of the frames' first lines comes before the recursive descent, and `infer` settles
//! the names that have no frame.
//!
//! Invariant: a frame gives a name its kind wherever in the document the frame stands.

mod annotation;
mod expression;
mod frame;
mod infer;
pub(crate) mod keyword;
pub(crate) mod literal;
mod name;
mod range;
pub(crate) mod restate;
mod rule;
mod scanner;
mod section;
mod survey;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::document::Document;
use crate::document::Settings;
use crate::document::{BlankNodes, Guard, Locator, Parsed};
use crate::{Annotation, Axiom, AxiomId, Entity, FileId, Header, Ontology};
use keyword::Heading;
use scanner::{Name, Scanner, Token};
use survey::{Extent, Survey};

struct Parser<'a, 'p> {
    settings: &'p Settings,
    ontology: &'p mut Ontology,
    survey: &'p mut Survey<'a>,
    file: FileId,
    scanner: Scanner<'a>,
    guard: Guard<'p>,
    locator: Locator<'a>,
    blank_nodes: BlankNodes,
    /// The entities whose frame has been read.
    declared: FxHashSet<Entity>,
    /// The entities that are new to the ontology, where each first stands.
    introduced: Vec<(Entity, Name<'a>)>,
    /// The symmetric axioms about two things that frames have stated.
    pairs: FxHashMap<Axiom, AxiomId>,
}

pub(crate) fn parse(
    settings: &Settings,
    ontology: &mut Ontology,
    file: FileId,
    text: &str,
) -> Parsed<Document> {
    let mut survey = Survey::new(settings, text, Extent::Whole)?;
    survey.consult(ontology);
    let mut header = survey.header(ontology)?;
    let mut parser = Parser::new(settings, ontology, &mut survey, file, text);
    header.annotations = parser.document()?;
    Ok(Document { header, warnings: parser.undeclared()?.into_iter().collect() })
}

/// The name, prefixes and imports of a document, without its annotations.
pub(crate) fn header(settings: &Settings, ontology: &mut Ontology, text: &str) -> Parsed<Header> {
    Survey::new(settings, text, Extent::Header)?.header(ontology)
}

/// The same, and adds the entities that the document has frames for, so that other documents can use them.
pub(crate) fn scan(settings: &Settings, ontology: &mut Ontology, text: &str) -> Parsed<Header> {
    let survey = Survey::new(settings, text, Extent::Whole)?;
    survey.declare(ontology);
    survey.header(ontology)
}

impl<'a, 'p> Parser<'a, 'p> {
    fn new(
        settings: &'p Settings,
        ontology: &'p mut Ontology,
        survey: &'p mut Survey<'a>,
        file: FileId,
        text: &'a str,
    ) -> Self {
        Self {
            settings,
            ontology,
            survey,
            file,
            scanner: Scanner::new(text),
            guard: Guard::new(&settings.budget),
            locator: Locator::new(text),
            blank_nodes: BlankNodes::default(),
            declared: FxHashSet::default(),
            introduced: Vec::new(),
            pairs: FxHashMap::default(),
        }
    }

    /// Reads every frame, and returns the annotations of the ontology.
    fn document(&mut self) -> Parsed<Vec<Annotation>> {
        let mut annotations = Vec::new();
        let (mut begun, mut in_header) = (false, true);
        loop {
            match self.scanner.token() {
                Token::Heading(heading @ (Heading::Prefix | Heading::Ontology | Heading::Import)) => {
                    begun |= heading == Heading::Ontology;
                    // The survey has taken note of it.
                    self.scanner.directive(heading)?;
                }
                Token::Heading(Heading::Annotations) if in_header => annotations.extend(self.annotations()?),
                Token::Heading(heading) if heading.opens_frame() => {
                    (begun, in_header) = (true, false);
                    self.frame(heading)?;
                }
                Token::End if begun => return Ok(annotations),
                _ if begun => return Err(self.scanner.expected("a frame such as `Class:`")),
                _ => return Err(self.scanner.expected("`Prefix:` or `Ontology:`")),
            }
        }
    }

    /// One or more of `item`, with commas between them.
    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Box<[T]>> {
        let mut items = vec![item(self)?];
        while self.scanner.eat(",") {
            items.push(item(self)?);
        }
        Ok(items.into())
    }

    /// A list and the bracket that closes it.
    fn list_to<T>(&mut self, close: &str, item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Box<[T]>> {
        let items = self.list(item)?;
        if self.scanner.eat(close) {
            Ok(items)
        } else {
            Err(self.scanner.expected(&format!("`,` or `{close}`")))
        }
    }

    /// Something one level down.
    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.guard.descend(self.scanner.offset())?;
        let result = crate::model::stack::grow(|| inner(self))?;
        self.guard.ascend();
        Ok(result)
    }

    /// Something in round brackets, the first of which comes next.
    fn bracketed<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.scanner.expect("(")?;
        let result = self.nested(inner)?;
        self.scanner.expect(")")?;
        Ok(result)
    }
}

//! One pass over the triples, in document order, that makes an axiom of each that states one.
//!
//! The triples of an expression or a list are read when an axiom needs them, and are marked as *used* only
//! once the whole is known to be well formed. Whatever is unused at the end is reported. Throughout, `None`
//! means "this is not what it should be", and leaves the axiom out. The few things that end the reading go to
//! `failure`.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::kinds::{Kind, Kinds};
use super::report::Repair;
use super::statement::Meaning;
use super::triples::term::Term;
use super::triples::vocabulary::*;
use super::triples::{At, Triple, Triples};
use crate::document::BlankNodes;
use crate::document::Settings;
use crate::model::stack::grow;
use crate::{Annotation, Axiom, Entity, FileId, Iri, NESTING_LIMIT, Ontology, Place, ReadErrorKind};

/// The clock is read once in this many steps.
const STRIDE: u32 = 1 << 12;

/// The nodes whose annotations belong to one triple. Each makes an axiom of its own.
pub(super) type Reifiers = SmallVec<[Term; 2]>;

/// What a blank node can stand for, other than an individual.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sort {
    Concept,
    Range,
    Role,
}

#[derive(Clone, Copy)]
enum Memo {
    Unseen,
    /// Malformed, or still being read: a node that is met inside itself is malformed too.
    Refused,
    Read {
        sort: Sort,
        id: u32,
        height: u16,
    },
}

pub(super) struct Mapper<'a> {
    pub(super) settings: &'a Settings,
    pub(super) ontology: &'a mut Ontology,
    pub(super) file: FileId,
    pub(super) triples: &'a Triples,
    pub(super) kinds: Kinds,
    pub(super) used: Vec<bool>,
    /// The line of the axiom in hand.
    pub(super) line: u32,
    pub(super) failure: Option<(u32, ReadErrorKind)>,
    /// Each with the line where it was first needed.
    pub(super) repairs: IndexMap<(Term, Repair), u32, FxBuildHasher>,

    pub(super) iris: Vec<Option<Iri>>,
    pub(super) blank_nodes: BlankNodes,
    pub(super) blank_count: usize,

    pub(super) reifiers: FxHashMap<At, Reifiers>,
    /// Reifications of a triple that is not in the graph, by the axiom that it would state.
    pub(super) strays: IndexMap<Axiom, Reifiers, FxBuildHasher>,

    memos: Vec<Memo>,
    depth: usize,
    /// The greatest depth that the expression in hand reaches.
    deepest: usize,
    steps: u32,
}

impl<'a> Mapper<'a> {
    pub(super) fn new(
        settings: &'a Settings,
        ontology: &'a mut Ontology,
        file: FileId,
        triples: &'a Triples,
        kinds: Kinds,
    ) -> Self {
        Self {
            settings,
            ontology,
            file,
            triples,
            kinds,
            used: vec![false; triples.len()],
            line: 1,
            failure: None,
            repairs: IndexMap::default(),
            iris: vec![None; triples.terms.len()],
            blank_nodes: BlankNodes::default(),
            blank_count: 0,
            reifiers: FxHashMap::default(),
            strays: IndexMap::default(),
            memos: vec![Memo::Unseen; triples.terms.len()],
            depth: 0,
            deepest: 0,
            steps: 0,
        }
    }

    /// Adds the axioms, and returns the annotations of `subject`, the ontology's own node.
    pub(super) fn run(&mut self, subject: Option<Term>) -> Vec<Annotation> {
        let triples = self.triples;
        self.find_reifiers();
        let annotations = subject.map_or_else(Vec::new, |subject| {
            self.kinds.add(subject, Kind::HOST);
            self.annotations(subject)
        });
        for (at, triple) in triples.iter() {
            if !self.used[at.index()] && self.step().is_some() {
                self.read(at, triple);
            }
        }
        for (axiom, reifiers) in std::mem::take(&mut self.strays) {
            if let Some(&first) = reifiers.first() {
                self.line = triples.debut(first);
                self.emit(axiom, &reifiers);
            }
        }
        // An expression that no axiom uses says nothing, and is no fault.
        for (at, Triple { subject, predicate, .. }) in triples.iter() {
            let constructs = makes_concept(predicate) || makes_range(predicate);
            if constructs && !self.used[at.index()] && triples.terms.is_blank(subject) {
                self.line = triples.line(at);
                match self.kinds.property_for(triples, subject) {
                    Kind::DATA => drop(self.range(subject)),
                    _ => drop(self.concept(subject)),
                }
            }
        }
        annotations
    }

    fn read(&mut self, at: At, triple: Triple) {
        let Triple { subject, predicate, object } = triple;
        let hosted =
            matches!((predicate, object), (MEMBERS | DISTINCT_MEMBERS | SOURCE_INDIVIDUAL, _) | (TYPE, IMP));
        // A parser yields a triple where its object ends. The axiom is where that starts.
        let opening = if hosted { subject } else { object };
        let nests = self.triples.terms.is_unlabelled(opening);
        self.line = if nests { self.triples.debut(opening) } else { self.triples.line(at) };

        if predicate == TYPE && self.kinds.of(subject).is(Kind::IMPLIED) {
            self.kinds.remove(subject, Kind::IMPLIED);
            if let Some(iri) = self.name(subject) {
                let property = self.ontology.object_property_at(iri);
                self.emit(Axiom::Declaration(Entity::ObjectProperty(property)), &[]);
            }
        }
        let Some(meaning) = self.statement(triple) else { return };
        self.mark([at]);
        let mut reifiers = self.reifiers.remove(&at).unwrap_or_default();
        reifiers.extend(hosted.then_some(subject));
        let Meaning::Axiom(axiom) = meaning else {
            return reifiers.iter().for_each(|&node| drop(self.reified(node)));
        };
        match self.strays.get_mut(&axiom) {
            // They went to an earlier copy of this triple.
            Some(strays) if strays.is_empty() && reifiers.is_empty() => return,
            Some(strays) => reifiers.append(strays),
            None => {}
        }
        self.emit(axiom, &reifiers);
    }

    /// Adds `axiom` once for each set of annotations that it has.
    fn emit(&mut self, axiom: Axiom, reifiers: &[Term]) {
        let place = Place { file: self.file, line: self.line, column: 1 };
        let mut added = false;
        for &node in reifiers {
            let annotations = self.reified(node);
            if !annotations.is_empty() {
                let id = self.ontology.add_at(axiom.clone(), place);
                self.ontology.annotate(id, annotations.into());
                added = true;
            }
        }
        if !added {
            self.ontology.add_at(axiom, place);
        }
    }

    pub(super) fn mark(&mut self, triples: impl IntoIterator<Item = At>) {
        triples.into_iter().for_each(|at| self.used[at.index()] = true);
    }

    /// Each member of a list, read by `item`.
    pub(super) fn list<T>(
        &mut self,
        list: Term,
        mut item: impl FnMut(&mut Self, Term) -> Option<T>,
    ) -> Option<Box<[T]>> {
        let cells = self.triples.cells(list)?;
        let mut items = Vec::with_capacity(cells.len());
        for &[first, _] in &cells {
            self.step()?;
            items.push(item(self, self.triples[first].object)?);
        }
        if let Some(end) = cells.last().map(|&[_, rest]| self.triples[rest].object).filter(|&end| end != NIL)
        {
            self.repair(end, Repair::ListEnd);
        }
        self.mark(cells.into_iter().flatten());
        Some(items.into())
    }

    /// The id of the expression at a blank node. However many axioms share the node, `read` runs once.
    pub(super) fn expression(
        &mut self,
        node: Term,
        sort: Sort,
        read: impl FnOnce(&mut Self) -> Option<u32>,
    ) -> Option<u32> {
        match self.memos[node.index()] {
            Memo::Unseen => self.memos[node.index()] = Memo::Refused,
            Memo::Read { sort: known, id, height } if known == sort => {
                return self.reach(self.depth + usize::from(height)).map(|()| id);
            }
            _ => return None,
        }
        let outer = std::mem::replace(&mut self.deepest, self.depth);
        let id = self.nested(read);
        let height = (self.deepest - self.depth) as u16;
        self.deepest = self.deepest.max(outer);
        self.memos[node.index()] = Memo::Read { sort, id: id?, height };
        id
    }

    /// Runs `read` one level down.
    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.reach(self.depth + 1)?;
        self.depth += 1;
        let result = grow(|| read(self));
        self.depth -= 1;
        result
    }

    fn reach(&mut self, depth: usize) -> Option<()> {
        self.deepest = self.deepest.max(depth);
        if depth > NESTING_LIMIT { self.fail(ReadErrorKind::TooDeep) } else { self.step() }
    }

    /// `None` once reading has failed or the budget is spent.
    fn step(&mut self) -> Option<()> {
        self.steps = self.steps.wrapping_add(1);
        if self.steps.is_multiple_of(STRIDE)
            && let Err(stop) = self.settings.budget.check()
        {
            return self.fail(ReadErrorKind::Stopped(stop));
        }
        self.failure.is_none().then_some(())
    }

    pub(super) fn fail<T>(&mut self, kind: ReadErrorKind) -> Option<T> {
        self.failure.get_or_insert((self.line, kind));
        None
    }
}

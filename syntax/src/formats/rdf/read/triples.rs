//! A set of triples in document order, with an index by subject.
//!
//! The index is one array of positions, sorted by subject, then predicate, then object.
//!
//! Invariant: a triple that the document repeats is in it once.

pub(super) mod json;
mod plain;
pub(super) mod quads;
pub(super) mod term;
pub(super) mod turtle;
pub(super) mod vocabulary;
pub(super) mod xml;

use std::ops::Index;

use indexmap::IndexMap;

use crate::Budget;
use crate::document::{Guard, Locator, Parsed, Position};
use crate::model::make_room;
use term::{Term, Terms};
use vocabulary::{FIRST, NIL, REST};

pub(super) type Prefixes = IndexMap<String, String>;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Triple {
    pub(super) subject: Term,
    pub(super) predicate: Term,
    pub(super) object: Term,
}

/// The position of a triple in its document.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct At(u32);

impl At {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Default)]
pub(super) struct Triples {
    pub(super) terms: Terms,
    all: Vec<Triple>,
    lines: Vec<u32>,
    repeated: Vec<bool>,
    /// The line on which each term first appears.
    debuts: Vec<u32>,
    by_subject: Vec<At>,
    /// Where the triples of each subject start in `by_subject`.
    starts: Vec<u32>,
}

/// Takes triples from a parser.
pub(super) struct Collector<'a> {
    triples: Triples,
    locator: Locator<'a>,
    guard: Guard<'a>,
}

impl<'a> Collector<'a> {
    pub(super) fn new(text: &'a str, budget: &'a Budget) -> Self {
        Self { triples: Triples::default(), locator: Locator::new(text), guard: Guard::new(budget) }
    }

    /// Adds a triple that was found at `offset`, which is not before that of the last one.
    pub(super) fn add(&mut self, triple: &oxrdf::Triple, offset: usize) -> Parsed<()> {
        let terms = &mut self.triples.terms;
        let triple = Triple {
            subject: terms.intern(triple.subject.as_ref().into()),
            predicate: terms.intern(triple.predicate.as_ref().into()),
            object: terms.intern(triple.object.as_ref()),
        };
        self.triples.push(triple, self.locator.advance(offset).0);
        self.guard.poll(offset)
    }

    pub(super) fn finish(self) -> Triples {
        self.triples.indexed()
    }
}

impl Triples {
    #[inline]
    fn push(&mut self, triple: Triple, line: u32) {
        self.all.push(triple);
        self.lines.push(line);
        self.debuts.resize(self.terms.len(), line);
    }

    fn truncate(&mut self, count: usize) {
        self.all.truncate(count);
        self.lines.truncate(count);
    }

    /// Adds the triples of the next piece, as if they had been added one by one.
    fn append(&mut self, next: Self, (lines, more): Position) {
        self.terms.make_room(&next.terms, more);
        make_room(&mut self.all, next.len(), more);
        make_room(&mut self.lines, next.len(), more);
        let mut renamed = Vec::with_capacity(next.terms.len());
        for (term, debut) in (0..).map(Term).zip(&next.debuts) {
            renamed.push(self.terms.intern_key(next.terms.text(term)));
            self.debuts.resize(self.terms.len(), lines.saturating_add(*debut));
        }
        self.all.extend(next.all.iter().map(|triple| Triple {
            subject: renamed[triple.subject.index()],
            predicate: renamed[triple.predicate.index()],
            object: renamed[triple.object.index()],
        }));
        self.lines.extend(next.lines.iter().map(|&line| lines.saturating_add(line)));
    }

    fn indexed(self) -> Self {
        let mut triples = self;
        let all = &triples.all;

        // A counting sort by subject. Filling each group moves its start to its end.
        let mut ends = vec![0_u32; triples.terms.len() + 1];
        all.iter().for_each(|triple| ends[triple.subject.index() + 1] += 1);
        (1..ends.len()).for_each(|term| ends[term] += ends[term - 1]);
        let mut sorted = vec![At(0); all.len()];
        for (position, triple) in all.iter().enumerate() {
            let end = &mut ends[triple.subject.index()];
            sorted[*end as usize] = At(position as u32);
            *end += 1;
        }

        triples.repeated = vec![false; all.len()];
        let (mut start, mut kept, mut group) = (0, 0, Vec::new());
        for bound in &mut ends {
            let members = start..std::mem::replace(bound, kept) as usize;
            start = members.end;
            group.clear();
            group.extend(
                sorted[members].iter().map(|&at| (all[at.index()].predicate, all[at.index()].object, at)),
            );
            group.sort_unstable();
            for copies in group.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
                (sorted[kept as usize], kept) = (copies[0].2, kept + 1);
                copies[1..].iter().for_each(|copy| triples.repeated[copy.2.index()] = true);
            }
        }
        sorted.truncate(kept as usize);
        Self { by_subject: sorted, starts: ends, ..triples }
    }

    /// The number of positions, repeated triples included.
    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    /// Each triple once, in document order.
    pub(super) fn iter(&self) -> impl Iterator<Item = (At, Triple)> {
        let numbered = self.all.iter().enumerate().map(|(position, &triple)| (At(position as u32), triple));
        numbered.filter(|(at, _)| !self.repeated[at.index()])
    }

    pub(super) fn line(&self, at: At) -> u32 {
        self.lines[at.index()]
    }

    pub(super) fn debut(&self, term: Term) -> u32 {
        self.debuts[term.index()]
    }

    pub(super) fn about(&self, subject: Term) -> &[At] {
        &self.by_subject[self.starts[subject.index()] as usize..self.starts[subject.index() + 1] as usize]
    }

    /// The triples with this subject and predicate.
    pub(super) fn all(&self, subject: Term, predicate: Term) -> impl Iterator<Item = At> {
        let group = self.about(subject);
        let from = &group[group.partition_point(|&at| self[at].predicate < predicate)..];
        from.iter().copied().take_while(move |&at| self[at].predicate == predicate)
    }

    /// One triple with this subject and predicate.
    pub(super) fn one(&self, subject: Term, predicate: Term) -> Option<At> {
        self.all(subject, predicate).next()
    }

    pub(super) fn value(&self, subject: Term, predicate: Term) -> Option<Term> {
        self.one(subject, predicate).map(|at| self[at].object)
    }

    pub(super) fn find(&self, subject: Term, predicate: Term, object: Term) -> Option<At> {
        let group = self.about(subject);
        let found =
            group.binary_search_by_key(&(predicate, object), |&at| (self[at].predicate, self[at].object));
        found.ok().map(|found| group[found])
    }

    /// The `rdf:first` and `rdf:rest` of each cell, unless the list is broken or runs in a circle.
    /// An IRI of which nothing is said ends a list, as `rdf:nil` does.
    pub(super) fn cells(&self, mut cell: Term) -> Option<Vec<[At; 2]>> {
        let mut cells = Vec::new();
        // Brent's test for a cycle: a mark that moves up at each power of two is met again.
        let mut mark = NIL;
        while cell != NIL {
            if cell == mark {
                return None;
            } else if !cells.is_empty() && self.terms.is_iri(cell) && self.about(cell).is_empty() {
                break;
            }
            let rest = self.one(cell, REST)?;
            cells.push([self.one(cell, FIRST)?, rest]);
            if cells.len().is_power_of_two() {
                mark = cell;
            }
            cell = self[rest].object;
        }
        Some(cells)
    }

    /// The members of a list, or none if it is not one.
    pub(super) fn members(&self, list: Term) -> impl Iterator<Item = Term> {
        self.cells(list).into_iter().flatten().map(|[first, _]| self[first].object)
    }
}

impl Index<At> for Triples {
    type Output = Triple;

    #[inline]
    fn index(&self, at: At) -> &Triple {
        &self.all[at.index()]
    }
}

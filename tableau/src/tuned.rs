//! The tuned engine: a tableau that searches like a SAT solver. `docs/calculus.md` argues that it decides SROIQ.
//!
//! | folder | job | its state in [`Solver`] |
//! | --- | --- | --- |
//! | `graph` | the completion graph, and the trail of facts that it is made of | `graph`, `trail` |
//! | `blocking` | nodes that stand in for others | `blocking` |
//! | `rules` | the expansion rules | `progress` |
//! | `learning` | from a clash to a backjump and a clause | `learning` |
//! | `search` | the loop, what it does next, and the questions that callers ask | `search`, `heuristic` |
//! | `query` | what reads a finished graph | none |
//!
//! `prepared` is what all searches over one ontology share, and `audit` checks a finished graph in tests.
//!
//! Invariant: each folder alone can write its state, and imports only from those above it in the table. To have another
//! part do something, it calls a method of the solver.

mod audit;
mod blocking;
mod graph;
mod learning;
mod prepared;
mod query;
mod rules;
mod search;

use sroiq_normalize::RuleBase;
use sroiq_syntax::{Individual, Stop};

use blocking::Blocking;
use graph::{Graph, Trail};
use learning::Learning;
pub use prepared::{Prepared, Tuned};
pub use query::{Arrow, Atom, Binding, Matcher, Pattern, Pictured, Sort};
use rules::Progress;
use search::{Heuristic, Search};

/// How much of an ontology a [`Solver`] takes in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// Everything but the assertions.
    Terminology,
    /// Everything.
    Ontology,
    /// Everything, and the classes of the individuals can be read.
    Individuals,
}

/// The element that a question is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// Some element.
    Fresh,
    /// This individual.
    Named(Individual),
}

/// Why a rule could not finish.
#[derive(Debug)]
pub(crate) enum Halt {
    /// The facts of the trail's conflict cannot all hold.
    Clash,
    Stop(Box<Stop>),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stop(Box::new(stop))
    }
}

pub(crate) type Step<T = ()> = Result<T, Halt>;

/// A model of an ontology, on top of which questions are asked. To ask on several threads, clone it.
#[derive(Clone)]
pub struct Solver<'a> {
    prepared: &'a Prepared,
    rules: &'a RuleBase,
    graph: Graph,
    trail: Trail,
    blocking: Blocking,
    progress: Progress,
    learning: Learning,
    search: Search,
    heuristic: Heuristic,
}

impl<'a> Solver<'a> {
    /// A solver with an empty graph, which gives up after `most_steps`.
    fn blank(prepared: &'a Prepared, most_steps: Option<u64>) -> Self {
        Self {
            prepared,
            rules: &prepared.rules,
            graph: Graph::default(),
            trail: Trail::default(),
            blocking: Blocking::default(),
            progress: Progress::default(),
            learning: Learning::default(),
            search: Search::new(most_steps),
            heuristic: Heuristic::default(),
        }
    }
}

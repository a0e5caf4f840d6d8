//! The tableau algorithm of Horrocks, Kutz and Sattler's SROIQ paper, written to be read and believed.
//!
//! Invariant: it shares no reasoning with the tuned engine, so that it can be the oracle for that.
//!
//! The ontology becomes one concept, the rules of the paper's
//! Figure 1 expand it, and a clash goes back to a copy of the graph at the latest choice. There is no
//! absorption, backjumping or cache. All that is tuned is which applicable rule comes first, and that cannot
//! change an answer.
//!
//! Blocking, merging and the priority of rules are those of SHOIQ, to which the paper refers.

mod block;
mod branch;
mod clash;
mod closure;
mod deterministic;
mod graph;
mod order;
mod rules;
mod search;
mod trace;

use std::fmt;
use std::sync::Arc;

use sroiq_automata::RBox;
use sroiq_normalize::internalise;
use sroiq_syntax::{Budget, Concept, Ontology};

use self::closure::Problem;
use self::search::Search;
use crate::engine::{Engine, EngineError};

/// The most nodes that a completion graph may have.
const NODE_LIMIT: usize = 2_000;

type Sink = Arc<dyn Fn(&str) + Send + Sync>;

/// The algorithm as published: slow, but short enough to check by reading. It knows no data values.
#[derive(Clone, Default)]
pub struct Textbook {
    trace: Option<Sink>,
    max_steps: Option<u64>,
}

impl Textbook {
    /// An engine without a trace or a step limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Hands `sink` one line for each rule application, clash and backtrack.
    #[must_use]
    pub fn trace(mut self, sink: Arc<dyn Fn(&str) + Send + Sync>) -> Self {
        self.trace = Some(sink);
        self
    }

    /// Gives up on a goal, with [`Stop::Undecided`](sroiq_syntax::Stop::Undecided), after this many
    /// steps. A step applies a rule, or looks at a node for one that applies. Unlike a deadline, this limit
    /// is reached at the same point on every run.
    #[must_use]
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.max_steps = Some(steps);
        self
    }
}

impl fmt::Debug for Textbook {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Textbook").field("max_steps", &self.max_steps).finish_non_exhaustive()
    }
}

impl Engine for Textbook {
    fn satisfiable(
        &self,
        ontology: &Ontology,
        goals: &[Concept],
        budget: &Budget,
    ) -> Result<Vec<bool>, EngineError> {
        let rbox = RBox::new(ontology)?;
        rbox.check_simple(ontology)?;
        goals.iter().try_for_each(|&goal| rbox.check_simple_in(ontology, goal))?;
        let decide = |&goal: &Concept| {
            budget.check()?;
            let problem = Problem::new(internalise(ontology, goal)?, budget)?;
            Ok(Search::new(&problem, self, budget).run(goal)?)
        };
        goals.iter().map(decide).collect()
    }
}

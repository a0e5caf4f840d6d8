//! The search loop: propagate, visit, decide, and on a clash learn and jump back.

mod agenda;
mod decide;
mod heuristic;
mod islands;
mod question;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use sroiq_datatypes::Verdict;
use sroiq_normalize::{Lit, RuleBase};
use sroiq_syntax::Stop;

use super::blocking::Moorings;
use super::graph::{FactId, Graph, NodeId, Reason, Status, Trail};
use super::learning::{Ground, Late, Names, Nogoods, Suspects};
use super::prepared::Prepared;
use super::rules::{Counting, Holders};
use agenda::{Agenda, Task};
use heuristic::Heuristic;
pub(crate) use islands::Islands;
use question::Question;
pub use question::{Scope, Subject};

/// Why a rule could not finish.
#[derive(Debug)]
pub(crate) enum Halt {
    /// The facts of `Solver::conflict` cannot all hold.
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
    pub(crate) prepared: &'a Prepared,
    pub(crate) rules: &'a RuleBase,
    pub(crate) graph: Graph,
    pub(crate) trail: Trail,
    pub(crate) agenda: Agenda,
    pub(crate) islands: Islands,
    pub(crate) conflict: Vec<FactId>,
    pub(crate) late: Late,
    pub(crate) nogoods: Nogoods,
    pub(crate) ground: Ground,
    pub(crate) names: Names,
    pub(crate) moorings: Moorings,
    pub(crate) heuristic: Heuristic,
    /// The nodes offered as witnesses, by the hash of their core.
    pub(crate) offers: FxHashMap<u64, SmallVec<[NodeId; 2]>>,
    /// The node that each individual started as.
    pub(crate) individuals: Vec<Option<NodeId>>,
    /// The nodes below this one are individuals.
    pub(crate) first_unnamed: NodeId,
    pub(crate) question: Option<Question>,
    /// The level of the question's assumption, while it is on the trail.
    pub(crate) assumed_at: Option<u32>,
    /// Literals to decide first at certain nodes, where that is possible.
    pub(crate) wishes: FxHashMap<NodeId, Vec<Lit>>,
    pub(crate) holders: Holders,
    pub(crate) tags: u64,
    /// Only in a search that is traced for an explanation.
    pub(crate) suspects: Option<Suspects>,
    pub(crate) steps: u64,
    pub(crate) most_steps: u64,
    next_check: u64,
}

impl<'a> Solver<'a> {
    pub(crate) fn blank(prepared: &'a Prepared) -> Self {
        Self {
            prepared,
            rules: &prepared.rules,
            graph: Graph::default(),
            trail: Trail::default(),
            agenda: Agenda::default(),
            islands: Islands::default(),
            conflict: Vec::new(),
            late: Late::default(),
            nogoods: Nogoods::default(),
            ground: Ground::default(),
            names: Names::default(),
            moorings: Moorings::default(),
            heuristic: Heuristic::default(),
            offers: FxHashMap::default(),
            individuals: Vec::new(),
            first_unnamed: NodeId(0),
            question: None,
            assumed_at: None,
            wishes: FxHashMap::default(),
            holders: Holders::default(),
            tags: 0,
            suspects: None,
            steps: 0,
            next_check: 1024,
            most_steps: prepared.optimisations.most_steps.unwrap_or(u64::MAX),
        }
    }

    /// Searches until the graph is complete (`true`) or the question is refuted (`false`).
    pub(crate) fn search(&mut self) -> Result<bool, Stop> {
        self.heuristic.start_search();
        let outcome = self.expand();
        self.search_from(outcome)
    }

    /// The same, after a first attempt to expand the graph.
    pub(crate) fn search_from(&mut self, mut outcome: Step) -> Result<bool, Stop> {
        loop {
            outcome = match outcome {
                Ok(()) if self.prepared.optimisations.is_audited => return self.audit().map(|()| true),
                Ok(()) => return Ok(true),
                Err(Halt::Stop(stop)) => return Err(*stop),
                Err(Halt::Clash) => match self.analyse() {
                    Some(lesson) => self.backjump(lesson).and_then(|()| self.expand()),
                    None => return Ok(false),
                },
            };
        }
    }

    /// Applies rules, the deterministic ones first, until none is left or one clashes.
    pub(crate) fn expand(&mut self) -> Step {
        loop {
            self.tick()?;
            self.propagate()?;
            if self.question.is_some() && self.assumed_at.is_none() {
                self.assume()?;
                continue;
            }
            match self.next_task() {
                Some(Task::Visit(node)) => self.visit(node)?,
                Some(Task::Choose(node)) => self.decide(node)?,
                Some(Task::Wake(tree)) => self.wake(tree)?,
                None => return Ok(()),
            }
        }
    }

    /// Does what a node needs beyond propagation. Successors come last, when the label has stopped growing.
    fn visit(&mut self, node: NodeId) -> Step {
        self.update_status(node);
        self.check_ties(node);
        if self.graph[node].status == Status::Active {
            let counting = self.at_most_rule(node)?;
            if counting == Counting::Done {
                return Ok(());
            }
            self.check_data(node)?;
            if counting != Counting::Nothing || self.has_open_choice(node) {
                // What needs no new node is done now, since other nodes may choose before this one.
                self.serve_sole_neighbours(node)?;
                self.schedule_choice(node);
                return Ok(());
            }
            match self.is_arithmetic(node).then(|| self.count_by_arithmetic(node)).transpose()?.transpose() {
                Ok(solution) => self.generate(node, solution)?,
                Err(Counting::Choice(_)) => self.schedule_choice(node),
                Err(Counting::Later) => {}
                Err(_) => self.schedule(node),
            }
        }
        if self.graph[node].has_news && !self.graph[node].awaits_visit && !self.graph[node].awaits_choice {
            self.spread_news(node);
        }
        Ok(())
    }

    /// Asks the data theory whether the node's data constraints have a solution.
    pub(crate) fn check_data(&mut self, id: NodeId) -> Step {
        let node = &self.graph[id];
        if node.data.len() == node.data_checked as usize {
            return Ok(());
        }
        let constraints: SmallVec<[_; 16]> = self.constraints(id).map(|entry| entry.0).collect();
        if let Verdict::Unsatisfiable(core) = self.rules.data().check(&constraints, &self.prepared.budget)? {
            let facts: Reason =
                self.constraints(id).filter(|it| core.contains(&it.0)).map(|it| it.1).collect();
            return self.clash(&facts);
        }
        self.graph[id].data_checked = constraints.len() as u32;
        Ok(())
    }

    /// Counts a step of work, and looks at the budget now and then.
    #[inline]
    pub(crate) fn tick(&mut self) -> Step {
        self.steps += 1;
        if self.steps >= self.next_check {
            self.next_check = self.steps + 1024;
            self.prepared.budget.check()?;
            if self.steps > self.most_steps {
                return Err(Stop::Undecided(format!(
                    "the search passed the limit of {} steps",
                    self.most_steps
                ))
                .into());
            }
        }
        Ok(())
    }
}

//! Learned clauses about particular nodes: their literals, edges, equalities and inequalities.
//!
//! A learned clause that `lift` cannot free of its nodes still holds of those nodes. It is kept as a set of statements
//! that cannot all be true, with the nodes under their [names](super::names). This is how the search learns from merging
//! and counting, where the individuals of a puzzle or the successors of one node are the variables.
//!
//! Two statements of each are watched. A statement can also come true by a merge, which no watch sees. That
//! costs time and no more, since every clause follows from the rules.

use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;
use sroiq_normalize::Lit;

use super::names::Name;
use crate::tuned::graph::{Choice, Claim, FactId, Origin, Reason};
use crate::tuned::{Solver, Step};

const FIRST_REDUCTION: usize = 4000;
/// A longer clause would hardly ever apply.
const LONGEST: usize = 400;

type Statement = Choice<Name>;

#[derive(Clone, Debug)]
struct Clause {
    /// They cannot all hold. The first two are watched.
    statements: Box<[Statement]>,
    /// [`Origin::Rule`] if that would be so of any other elements too.
    origin: Origin,
    was_used: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Ground {
    clauses: Vec<Clause>,
    watches: FxHashMap<Statement, Vec<u32>>,
    reductions: usize,
}

impl Ground {
    fn insert(&mut self, clause: Clause) {
        for &statement in &clause.statements[..2] {
            self.watches.entry(statement).or_default().push(self.clauses.len() as u32);
        }
        self.clauses.push(clause);
    }

    /// Keeps the better half: the short ones, and the recently used.
    fn reduce(&mut self) {
        let mut clauses = std::mem::take(&mut self.clauses);
        self.watches.clear();
        self.reductions += 1;
        clauses.reverse();
        clauses.sort_by_key(|clause| clause.statements.len() * if clause.was_used { 1 } else { 3 });
        clauses.truncate(clauses.len() / 2);
        clauses.into_iter().for_each(|clause| self.insert(Clause { was_used: false, ..clause }));
    }
}

impl Solver<'_> {
    /// Keeps that these facts cannot all hold.
    pub(super) fn learn_ground(&mut self, facts: impl Iterator<Item = FactId>, mut origin: Origin) {
        let mut open: BinaryHeap<FactId> = facts.collect();
        let (mut claims, mut previous) = (Vec::new(), None);
        while let Some(id) = open.pop() {
            let claim = self.trail[id].claim;
            if previous.replace(id) == Some(id) || matches!(claim, Claim::Member(_, Lit::TOP)) {
                continue;
            }
            if claim == Claim::Assumption || claims.len() == LONGEST {
                return;
            }
            let is_general = match claim.statement().filter(|_| !self.is_by_nominal(id)) {
                _ if self.is_entailed(id) => self.is_about_individuals(claim),
                Some(statement) => {
                    claims.push(statement);
                    true
                }
                None => {
                    open.extend(self.trail.reason(id));
                    self.trail[id].origin == Origin::Rule
                }
            };
            if !is_general {
                origin = Origin::Named;
            }
        }
        // That the newest node exists is one more statement, so that the clause is looked at when it is built again.
        let newest = claims.iter().flat_map(|claim| claim.nodes()).max();
        claims.extend(
            newest.filter(|&node| self.graph[node].level > 0).map(|node| Choice::Member(node, Lit::TOP)),
        );
        if claims.len() < 2 {
            return;
        }
        // Most clauses of a large ABox are about different individuals, so there is room for some of each.
        if self.learning.ground.clauses.len()
            >= FIRST_REDUCTION + 300 * self.learning.ground.reductions + self.graph.first_unnamed().0 as usize
        {
            self.learning.ground.reduce();
        }
        let statements =
            claims.into_iter().map(|claim| claim.about(claim.nodes().map(|node| self.name(node)))).collect();
        self.learning.ground.insert(Clause { statements, origin, was_used: true });
    }

    #[inline]
    pub(crate) fn fire_ground(&mut self, claim: Claim) -> Step {
        if self.learning.ground.clauses.is_empty() {
            return Ok(());
        }
        let named = |it: Choice| Some(it.about([self.name_of(it.nodes()[0])?, self.name_of(it.nodes()[1])?]));
        let watched =
            claim.statement().and_then(named).and_then(|it| self.learning.ground.watches.remove_entry(&it));
        let Some((statement, mut watches)) = watched else { return Ok(()) };
        let mut outcome = Ok(());
        watches.retain(|&clause| {
            outcome.is_err()
                || self.check_clause(statement, clause).unwrap_or_else(|halt| {
                    outcome = Err(halt);
                    true
                })
        });
        watches.extend(self.learning.ground.watches.remove(&statement).unwrap_or_default());
        self.learning.ground.watches.insert(statement, watches);
        outcome
    }

    /// Moves a watch off a statement that has come true or, failing that, denies the clause's last one. Tells whether
    /// the watch stays.
    fn check_clause(&mut self, watched: Statement, position: u32) -> Step<bool> {
        let clause = &mut self.learning.ground.clauses[position as usize];
        if clause.statements[0] == watched {
            clause.statements.swap(0, 1);
        }
        let clause = &self.learning.ground.clauses[position as usize];
        let (last, mut reason) = (self.instance(clause.statements[0]), Reason::new());
        if last.is_some_and(|last| self.holds(last.opposite(), &mut reason)) {
            return Ok(true);
        }
        reason.clear();
        let is_open =
            |&other: &Statement| !self.instance(other).is_some_and(|it| self.holds(it, &mut reason));
        match (clause.statements[1..].iter().position(is_open), last) {
            (None, Some(last)) => {
                self.learning.ground.clauses[position as usize].was_used = true;
                self.deny(self.learning.ground.clauses[position as usize].origin, last, reason).map(|()| true)
            }
            (None | Some(0), _) => Ok(true),
            (Some(open), _) => {
                let statements = &mut self.learning.ground.clauses[position as usize].statements;
                statements.swap(1, open + 1);
                self.learning.ground.watches.entry(statements[1]).or_default().push(position);
                Ok(false)
            }
        }
    }

    fn deny(&mut self, origin: Origin, statement: Choice, mut reason: Reason) -> Step {
        let before = reason.len();
        if self.holds(statement, &mut reason) {
            return self.add_as(origin, statement.nodes()[0], Lit::BOTTOM, &reason);
        }
        reason.truncate(before);
        let [a, b] = statement.nodes().map(|node| self.graph.survivor(node, &mut reason));
        // To join or merge two nodes that no rule has brought together could break the shape of the graph.
        match statement {
            _ if !self.graph[a].is_alive() || !self.graph[b].is_alive() => Ok(()),
            Choice::Member(_, lit) => self.add_as(origin, a, !lit, &reason),
            Choice::Merge(..) => self.take(origin, Choice::Differ(a, b), &reason),
            Choice::Edge(_, role, _) => self.take(origin, Choice::Gap(a, role, b), &reason),
            _ => Ok(()),
        }
    }

    /// A statement about the nodes that have its names now.
    #[inline]
    fn instance(&self, statement: Statement) -> Option<Choice> {
        let [a, b] = statement.nodes();
        Some(statement.about([self.bearer(a)?, self.bearer(b)?]))
    }

    /// Whether a statement is true of what its nodes have become. If so, `reason` gets the facts that make it so.
    fn holds(&self, statement: Choice, reason: &mut Reason) -> bool {
        if let Choice::Member(node, lit) = statement
            && let Some(fact) = self.graph[node].label.get(lit)
        {
            reason.push(fact);
            return true;
        }
        let [a, b] = statement.nodes().map(|node| self.graph.survivor(node, reason));
        let facts = match statement {
            Choice::Member(_, lit) => self.graph[a].label.get(lit).map(|fact| [fact; 2]),
            Choice::Edge(_, role, _) => self
                .graph
                .between(a, b)
                .find(|edge| self.rules.is_sub_role(edge.0, role))
                .map(|edge| [edge.1; 2]),
            Choice::Gap(_, role, _) => {
                return self.apart(a, role, b).map(|facts| reason.extend(facts)).is_some();
            }
            Choice::Merge(..) => return a == b,
            Choice::Differ(..) => self.graph.difference(a, b).filter(|_| a != b),
        };
        facts.map(|facts| reason.extend(facts)).is_some()
    }
}

//! What past clashes say about the next decision: activities, preferred phases and restarts.

use sroiq_normalize::Lit;

use crate::tuned::learning::Name;

/// A search with fewer clashes than this takes the disjunctions in their order.
const CALM: u64 = 8;
const FIRST_RESTART: u64 = 100;
const ACTIVITY_GROWTH: f32 = 1.05;

/// How far back a restart goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Restart {
    /// To the start of the latest decisions in one tree, keeping the phases.
    Tree,
    /// All the way, with new phases. One unlucky early choice can hide an easy model behind a hard refutation.
    Afresh,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Heuristic {
    /// For a literal and its complement together: how much they took part in recent clashes, at whichever node.
    lit_activity: Vec<f32>,
    /// The same for each name of a node.
    node_activity: Vec<f32>,
    /// For each literal: whether it, and not its complement, held when a clash last undid one of them.
    held: Vec<bool>,
    bump: f32,
    /// The clashes of the current search.
    clashes: u64,
    /// Its learned clauses that hold only of certain nodes, and its decisions to merge, which throw subtrees away.
    setbacks: u64,
    next_restart: u64,
    /// The setbacks before the search last started afresh.
    last_afresh: u64,
}

impl Heuristic {
    pub(super) fn start_search(&mut self) {
        (self.clashes, self.setbacks, self.last_afresh, self.next_restart) = (0, 0, 0, FIRST_RESTART);
    }

    /// Counts a clash. The tables are made on the first, which most ontologies never have.
    pub(crate) fn note_clash(&mut self, lits: usize) {
        if self.held.is_empty() {
            (self.lit_activity, self.held, self.bump) = (vec![0.0; lits / 2], vec![false; lits], 1.0);
        }
        self.clashes += 1;
        self.bump *= ACTIVITY_GROWTH;
        if self.bump > 1e30 {
            self.lit_activity
                .iter_mut()
                .chain(&mut self.node_activity)
                .for_each(|activity| *activity *= 1e-30);
            self.bump *= 1e-30;
        }
    }

    pub(crate) fn note_setback(&mut self) {
        self.setbacks += u64::from(self.clashes > 0);
    }

    pub(super) fn is_calm(&self) -> bool {
        self.clashes < CALM
    }

    pub(crate) fn blame(&mut self, lit: Lit) {
        self.lit_activity[lit.index() / 2] += self.bump;
    }

    pub(crate) fn blame_node(&mut self, name: Name) {
        if self.node_activity.len() <= name.index() {
            self.node_activity.resize(name.index() + 1, 0.0);
        }
        self.node_activity[name.index()] += self.bump;
    }

    #[inline]
    pub(super) fn activity(&self, lit: Lit) -> f32 {
        self.lit_activity[lit.index() / 2]
    }

    pub(super) fn activity_of(&self, name: Name) -> f32 {
        self.node_activity.get(name.index()).copied().unwrap_or(0.0)
    }

    pub(crate) fn remember(&mut self, lit: Lit) {
        self.held[lit.index()] = true;
        self.held[(!lit).index()] = false;
    }

    pub(super) fn last_failed(&self, lit: Lit) -> bool {
        self.held.get((!lit).index()).is_some_and(|&held| held)
    }

    /// The restart that is due, if any. The gaps between restarts grow without bound, so that some run is long enough
    /// to finish. To start afresh redoes all `individuals`, so it waits until the setbacks have cost more than that.
    pub(super) fn restart(&mut self, individuals: u32) -> Option<Restart> {
        let effort = self.clashes + self.setbacks;
        if effort < self.next_restart {
            return None;
        }
        self.next_restart = effort + FIRST_RESTART + effort / 8;
        if self.setbacks
            < self.last_afresh + self.last_afresh / 4 + 4 * u64::from(individuals) + FIRST_RESTART / 2
        {
            return Some(Restart::Tree);
        }
        self.last_afresh = self.setbacks;
        let mut random = fastrand::Rng::with_seed(self.setbacks);
        for sides in self.held.chunks_mut(2) {
            let side = random.bool();
            sides.copy_from_slice(&[side, !side]);
        }
        Some(Restart::Afresh)
    }
}

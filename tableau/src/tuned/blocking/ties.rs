//! Blockers that are tied to individuals (see [`sroiq_saturation::Tie`]).
//!
//! Invariant: in a finished graph, every tie that some blocker in use rests on is intact. Each visit to an individual
//! checks its ties, and when one breaks, all nodes that have used a tied blocker are visited again. They then build
//! their successors, as if there were no such blocker.

use rustc_hash::FxHashMap;
use sroiq_normalize::Lit;
use sroiq_saturation::{Tie, Ties};
use sroiq_syntax::Stop;

use crate::tuned::Solver;
use crate::tuned::graph::{NodeId, Reason};

/// Which ties are broken, and which nodes rest on ties. Several ties can share one bit of a [`Ties`] set.
#[derive(Clone, Debug, Default)]
pub(super) struct Moorings {
    /// The positions of each individual's ties, by its first node.
    of: FxHashMap<NodeId, Vec<usize>>,
    /// What the last check of each tie found.
    is_broken: Vec<bool>,
    /// For each bit, the individuals of its ties, and how many of those ties are broken.
    by_bit: Vec<(Vec<NodeId>, u32)>,
    pub(super) broken: Ties,
    /// The bits whose individuals are on one island with `anchor`.
    joined: Ties,
    anchor: Option<NodeId>,
    /// The nodes that rest on some tie, among some that are gone.
    users: Vec<NodeId>,
    /// Whether individuals try to have what their ties need.
    are_favoured: bool,
}

impl Solver<'_> {
    pub(crate) fn index_ties(&mut self) {
        let (ties, moorings) = (self.prepared.saturation.ties(), &mut self.blocking.moorings);
        moorings.is_broken = vec![false; ties.len()];
        moorings.by_bit = vec![(Vec::new(), 0); if ties.is_empty() { 0 } else { 64 }];
        for (position, tie) in ties.iter().enumerate() {
            if let Some(node) = self.graph.first_node_of(tie.individual) {
                moorings.of.entry(node).or_default().push(position);
                moorings.by_bit[tie.bit.trailing_zeros() as usize].0.push(node);
            }
        }
    }

    /// The positions of the ties of all individuals that a node is.
    fn ties_at(&self, node: NodeId) -> impl Iterator<Item = usize> {
        let nominals = if self.graph.is_individual(node) { &*self.graph[node].rare().nominals } else { &[] };
        let ties = |&individual| self.blocking.moorings.of.get(&self.graph.first_node_of(individual)?);
        nominals.iter().filter_map(ties).flatten().copied()
    }

    pub(crate) fn is_intact(&self, tie: &Tie) -> bool {
        let Some(node) = self.graph.node_of(tie.individual, &mut Reason::new()) else { return false };
        let node = &self.graph[node];
        let mut sent = node.senders.iter().flat_map(|&(sender, _)| self.rules.sent(sender, &tie.back));
        tie.core.iter().all(|&lit| node.label.contains(lit))
            && !node.limits.iter().any(|(limit, _)| self.rules.covers(&tie.back, limit.role))
            && sent.all(|lit| tie.returns.binary_search(&lit).is_ok())
    }

    /// Checks the ties of a node.
    pub(crate) fn check_ties(&mut self, node: NodeId) {
        let (ties, before) = (self.prepared.saturation.ties(), self.blocking.moorings.broken);
        for position in self.ties_at(node).collect::<Vec<_>>() {
            let (tie, is_broken) = (&ties[position], !self.is_intact(&ties[position]));
            if std::mem::replace(&mut self.blocking.moorings.is_broken[position], is_broken) != is_broken {
                let count = &mut self.blocking.moorings.by_bit[tie.bit.trailing_zeros() as usize].1;
                *count = if is_broken { *count + 1 } else { *count - 1 };
                self.blocking.moorings.broken =
                    self.blocking.moorings.broken & !tie.bit | if *count > 0 { tie.bit } else { 0 };
            }
        }
        if self.blocking.moorings.broken & !before != 0 {
            let broken = self.blocking.moorings.broken;
            for user in std::mem::take(&mut self.blocking.moorings.users) {
                if self.graph.has(user) && self.blocking.marks[user].ties & broken != 0 {
                    self.need(user);
                    self.schedule(user);
                }
                self.blocking
                    .moorings
                    .users
                    .extend((self.graph.has(user) && self.blocking.marks[user].is_moored).then_some(user));
            }
            self.blocking.moorings.users.sort_unstable();
            self.blocking.moorings.users.dedup();
        }
    }

    /// Notes that a node rests on these ties.
    #[inline]
    pub(crate) fn moor(&mut self, node: NodeId, ties: Ties) {
        if ties & !self.blocking.marks[node].ties == 0 {
            return;
        }
        self.blocking.marks[node].ties |= ties;
        if !std::mem::replace(&mut self.blocking.marks[node].is_moored, true) {
            if self.blocking.moorings.users.len() > 2 * self.graph.len() + 64 {
                let all = (0..self.graph.len() as u32).map(NodeId);
                self.blocking.moorings.users =
                    all.filter(|&other| self.blocking.marks[other].is_moored).collect();
            }
            self.blocking.moorings.users.push(node);
        }
        let new = ties & !self.blocking.moorings.joined;
        self.blocking.moorings.joined |= ties;
        for bit in (0..64).filter(|bit| new >> bit & 1 == 1) {
            for individual in self.blocking.moorings.by_bit[bit].0.clone() {
                let anchor = *self.blocking.moorings.anchor.get_or_insert(individual);
                self.bridge(individual, anchor);
            }
        }
        self.blocking.moorings.anchor.into_iter().for_each(|anchor| self.bridge(node, anchor));
    }

    /// The tie that an edge from a blockable node to an individual amounts to, if that is intact.
    pub(super) fn tie_between(&self, node: NodeId, individual: NodeId) -> Option<Ties> {
        let (slot, here) = (self.slot_of(node, individual), &self.graph[node]);
        let is_along = |role| self.rules.covers(&slot.roles, role);
        // Elsewhere the individual may have any guard, and may be the same as another neighbour.
        let is_counting =
            here.limits.iter().any(|(limit, _)| limit.guard != Lit::TOP && is_along(limit.role))
                || here.demands.iter().any(|(demand, _)| demand.count > 1 && is_along(demand.role));
        let ties = self
            .ties_at(individual)
            .filter(|&position| !is_counting && !self.blocking.moorings.is_broken[position]);
        let mut ties = ties.map(|position| &self.prepared.saturation.ties()[position]);
        let context = self.context_for(&slot)?;
        let fits = |tie: &&Tie| {
            tie.back == slot.back
                && context.core().iter().all(|lit| tie.core.contains(lit))
                && slot.core.iter().all(|&lit| context.label().contains(lit))
                && tie.returns.iter().all(|&lit| here.label.contains(lit))
        };
        ties.find(fits).map(|tie| tie.bit)
    }

    /// A literal that a tie of this node needs, if ties are favoured and it is still to be decided.
    pub(crate) fn preference_of_ties(&self, node: NodeId) -> Option<Lit> {
        let ties = self.ties_at(node).take_while(|_| self.blocking.moorings.are_favoured);
        ties.flat_map(|position| &self.prepared.saturation.ties()[position].core)
            .copied()
            .find(|&lit| self.is_free(node, lit))
    }

    /// Has this model, and later ones, keep as many ties intact as it can.
    pub fn favour_ties(&mut self) -> Result<(), Stop> {
        self.blocking.moorings.are_favoured = true;
        let mut individuals: Vec<NodeId> = self.blocking.moorings.of.keys().copied().collect();
        individuals.sort_unstable();
        self.drop_question();
        for individual in individuals {
            let node = self.graph.survivor(individual, &mut Reason::new());
            self.need(node);
            self.schedule(node);
        }
        self.search().map(drop)
    }

    /// The ties that are not intact in the current model.
    pub fn broken_ties(&self) -> Ties {
        self.blocking.moorings.broken
    }
}

//! The graph as a query sees it.
//!
//! The model is the *unravelling* of the active nodes: each blocked child gives way to a copy of its witness.
//! That is infinite, so a query is matched on the graph *folded* instead, where the edge to a blocked child
//! leads to the witness itself. Every match in the model is one there. Each link says which slot it passes, and
//! that is enough to tell the matches that only the folding makes.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use sroiq_normalize::Lit;
use sroiq_syntax::Role;

use crate::tuned::graph::{FactId, NodeId, Status};
use crate::tuned::search::Solver;

/// A path remembers so many of the slots that it went down. Beyond those it may come up anywhere.
const REMEMBERED: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sight {
    /// The facts that hold in every model.
    Certain,
    /// The facts that hold given the decisions, those of blocked nodes too.
    Facts,
    /// All that holds in the model of this graph.
    Folded,
}

/// How a link of the folded graph lies in the unravelling. A slot is named by the child that was built in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Way {
    Down(NodeId),
    Up(NodeId),
    Loop,
    /// To or from a root, or anywhere.
    Across,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub(crate) role: Role,
    pub(crate) to: NodeId,
    pub(crate) way: Way,
    pub(crate) fact: FactId,
}

type Place = (NodeId, usize, SmallVec<[NodeId; REMEMBERED]>);

/// The paths from one node that imply a complex role.
#[derive(Debug, Default)]
pub(crate) struct Paths {
    /// The last link of each, and the position of the path before that.
    steps: Vec<(Link, Option<usize>)>,
    /// For each node that is reached, the position of a path to it.
    pub(crate) ends: indexmap::IndexMap<NodeId, usize, rustc_hash::FxBuildHasher>,
}

impl Paths {
    pub(crate) fn len(&self) -> usize {
        self.steps.len()
    }

    pub(crate) fn links(&self, end: NodeId) -> impl Iterator<Item = Link> {
        std::iter::successors(self.ends.get(&end).copied(), |&at| self.steps[at].1).map(|at| self.steps[at].0)
    }
}

pub(crate) struct View<'s, 'a> {
    pub(crate) solver: &'s Solver<'a>,
    pub(crate) sight: Sight,
    /// For each witness, the children that it stands in for.
    stands_for: FxHashMap<NodeId, Vec<NodeId>>,
}

impl<'s, 'a> View<'s, 'a> {
    pub(crate) fn new(solver: &'s Solver<'a>, sight: Sight) -> Self {
        let mut view = Self { solver, sight, stands_for: FxHashMap::default() };
        for child in (0..solver.graph.len() as u32).map(NodeId).filter(|_| sight == Sight::Folded) {
            let node = &solver.graph[child];
            if node.is_alive() && node.parent.is_some_and(|parent| view.shows(parent)) {
                let witness = view.stand_in(child).filter(|&witness| witness != child);
                witness
                    .into_iter()
                    .for_each(|witness| view.stands_for.entry(witness).or_default().push(child));
            }
        }
        view
    }

    pub(crate) fn nodes(&self) -> impl Iterator<Item = NodeId> {
        (0..self.solver.graph.len() as u32).map(NodeId).filter(|&node| self.shows(node))
    }

    fn shows(&self, node: NodeId) -> bool {
        let node = &self.solver.graph[node];
        node.is_alive() && (self.sight != Sight::Folded || node.status == Status::Active)
    }

    pub(crate) fn admits(&self, fact: FactId) -> bool {
        self.sight != Sight::Certain || self.solver.trail[fact].is_certain
    }

    pub(crate) fn member(&self, node: NodeId, lit: Lit) -> Option<FactId> {
        self.solver.graph[node].label.get(lit).filter(|&fact| self.admits(fact))
    }

    /// The node whose copy fills a slot. Unless the graph is explicit, it may be outside the graph.
    fn stand_in(&self, child: NodeId) -> Option<NodeId> {
        let node = &self.solver.graph[child];
        if node.status == Status::Active { Some(child) } else { node.oldest_witness }
    }

    /// The links from a node whose roles are `wanted`.
    pub(crate) fn links(&self, from: NodeId, wanted: impl Fn(Role) -> bool) -> Vec<Link> {
        let graph = &self.solver.graph;
        let mut links = Vec::new();
        for edge in graph[from].edges.iter().filter(|edge| wanted(edge.role) && graph[edge.to].is_alive()) {
            let (to, way) = match edge.to {
                to if self.sight != Sight::Folded => (self.admits(edge.fact).then_some(to), Way::Across),
                to if to == from => (Some(to), Way::Loop),
                to if graph[to].parent == Some(from) => (self.stand_in(to), Way::Down(to)),
                to if graph[from].parent == Some(to) => (Some(to), Way::Up(from)),
                to => (self.shows(to).then_some(to), Way::Across),
            };
            links.extend(to.map(|to| Link { role: edge.role, to, way, fact: edge.fact }));
        }
        for &child in self.stands_for.get(&from).into_iter().flatten() {
            let up =
                graph.edges(child).filter(|edge| Some(edge.to) == graph[child].parent && wanted(edge.role));
            links.extend(up.map(|edge| Link {
                role: edge.role,
                to: edge.to,
                way: Way::Up(child),
                fact: edge.fact,
            }));
        }
        links
    }

    /// The links along a simple role.
    pub(crate) fn along(&self, from: NodeId, role: Role) -> Vec<Link> {
        self.links(from, |other| self.solver.rules.is_sub_role(other, role))
    }

    /// Runs the automaton of a role over the graph.
    pub(crate) fn paths(&self, from: NodeId, role: Role) -> Paths {
        let automaton = self.solver.rules.rbox().automaton(role);
        let (mut paths, mut seen) = (Paths::default(), FxHashSet::<Place>::default());
        let mut open = VecDeque::from([((from, 0, SmallVec::new()), None)]);
        while let Some(((node, state, slots), before)) = open.pop_front() {
            for (step, next) in automaton.transitions(state) {
                for link in self.along(node, step) {
                    let Some(slots) = self.after(&slots, link) else { continue };
                    if seen.insert((link.to, next, slots.clone())) {
                        open.push_back(((link.to, next, slots), Some(paths.steps.len())));
                        if automaton.is_final(next) {
                            paths.ends.entry(link.to).or_insert(paths.steps.len());
                        }
                        paths.steps.push((link, before));
                    }
                }
            }
        }
        paths
    }

    /// The slots that a path is below after a link, unless it cannot take that link.
    fn after(&self, slots: &[NodeId], link: Link) -> Option<SmallVec<[NodeId; REMEMBERED]>> {
        Some(match (link.way, slots.split_last()) {
            (Way::Down(slot), _) => {
                slots[slots.len().saturating_sub(REMEMBERED - 1)..].iter().copied().chain([slot]).collect()
            }
            (Way::Up(slot), Some((&last, above))) => (slot == last).then(|| above.into())?,
            (Way::Loop, _) => slots.into(),
            (Way::Up(_) | Way::Across, _) => SmallVec::new(),
        })
    }
}

/// Whether links between variables can lie in a forest, so that a match is one in the unravelling.
///
/// An element has one parent. So two links down to it pass the same slot and start at the same element, and
/// nothing is its own ancestor.
pub(crate) fn fits_forest(variables: usize, links: impl Iterator<Item = (usize, Way, usize)>) -> bool {
    let mut same = petgraph::unionfind::UnionFind::<usize>::new(variables);
    let mut descents = Vec::new();
    for (from, way, to) in links {
        match way {
            Way::Down(slot) => descents.push((from, slot, to)),
            Way::Up(slot) => descents.push((to, slot, from)),
            Way::Loop => _ = same.union(from, to),
            Way::Across => {}
        }
    }
    let mut parents: Vec<Option<(usize, NodeId)>> = Vec::new();
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        parents = vec![None; variables];
        for &(parent, slot, child) in &descents {
            let (other, other_slot) = *parents[same.find(child)].get_or_insert((parent, slot));
            if other_slot != slot {
                return false;
            }
            has_changed |= same.union(parent, other);
        }
    }
    let ancestors = |start| std::iter::successors(Some(start), |&it| parents[same.find(it)].map(|it| it.0));
    descents.iter().all(|&(parent, ..)| ancestors(parent).nth(variables).is_none())
}

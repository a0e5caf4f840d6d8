//! The graph as a query sees it.
//!
//! The model is the *unravelling* of the active nodes: each blocked child gives way to a copy of its blocker.
//! That is infinite, so a query is matched on the graph *folded* instead, where the edge to a blocked child
//! leads to the blocker itself. Every match in the model is one there. Each link says which slot it passes, and
//! that is enough to tell the matches that only the folding makes.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use sroiq_normalize::Lit;
use sroiq_syntax::Role;

use super::Model;
use crate::tuned::graph::{FactId, NodeId};

/// A path remembers so many of the slots that it went down. Beyond those it may come up anywhere.
const REMEMBERED: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Sight {
    /// The facts that hold in every model.
    Certain,
    /// The facts that hold given the decisions, those of blocked nodes too.
    Facts,
    /// All that holds in the model of this graph.
    Folded,
}

/// How a link of the folded graph lies in the unravelling. A slot is named by the child that was built in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    Down(NodeId),
    Up(NodeId),
    Loop,
    /// To or from a root, or anywhere.
    Across,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub(crate) role: Role,
    pub(crate) to: NodeId,
    pub(super) way: Way,
    pub(crate) fact: FactId,
}

type Place = (NodeId, usize, SmallVec<[NodeId; REMEMBERED]>);

/// The paths from one node that imply a complex role.
#[derive(Debug, Default)]
pub(super) struct Paths {
    /// The last link of each, and the position of the path before that.
    steps: Vec<(Link, Option<usize>)>,
    /// For each node that is reached, the position of a path to it.
    pub(super) ends: indexmap::IndexMap<NodeId, usize, rustc_hash::FxBuildHasher>,
}

impl Paths {
    pub(crate) fn len(&self) -> usize {
        self.steps.len()
    }

    pub(super) fn links(&self, end: NodeId) -> impl Iterator<Item = Link> {
        std::iter::successors(self.ends.get(&end).copied(), |&at| self.steps[at].1).map(|at| self.steps[at].0)
    }
}

pub(super) struct View<'s, 'a> {
    pub(super) model: Model<'s, 'a>,
    pub(super) sight: Sight,
    /// For each blocker, the children that it stands in for.
    stands_for: FxHashMap<NodeId, Vec<NodeId>>,
}

impl<'s, 'a> View<'s, 'a> {
    pub(crate) fn new(model: Model<'s, 'a>, sight: Sight) -> Self {
        let mut view = Self { model, sight, stands_for: FxHashMap::default() };
        for child in (0..model.graph.len() as u32).map(NodeId).filter(|_| sight == Sight::Folded) {
            let node = &model.graph[child];
            if node.is_alive() && node.parent.is_some_and(|parent| view.shows(parent)) {
                let blocker = view.model.blocking.stand_in(child).filter(|&blocker| blocker != child);
                blocker
                    .into_iter()
                    .for_each(|blocker| view.stands_for.entry(blocker).or_default().push(child));
            }
        }
        view
    }

    pub(crate) fn nodes(&self) -> impl Iterator<Item = NodeId> {
        (0..self.model.graph.len() as u32).map(NodeId).filter(|&node| self.shows(node))
    }

    fn shows(&self, node: NodeId) -> bool {
        self.model.graph[node].is_alive()
            && (self.sight != Sight::Folded || !self.model.blocking.is_blocked(node))
    }

    pub(super) fn admits(&self, fact: FactId) -> bool {
        self.sight != Sight::Certain || self.model.trail[fact].is_certain
    }

    pub(super) fn member(&self, node: NodeId, lit: Lit) -> Option<FactId> {
        self.model.graph[node].label.get(lit).filter(|&fact| self.admits(fact))
    }

    /// The links from a node whose roles are `wanted`.
    pub(super) fn links(&self, from: NodeId, wanted: impl Fn(Role) -> bool) -> Vec<Link> {
        let graph = self.model.graph;
        let mut links = Vec::new();
        for edge in graph[from].edges.iter().filter(|edge| wanted(edge.role) && graph[edge.to].is_alive()) {
            let (to, way) = match edge.to {
                to if self.sight != Sight::Folded => (self.admits(edge.fact).then_some(to), Way::Across),
                to if to == from => (Some(to), Way::Loop),
                to if graph[to].parent == Some(from) => (self.model.blocking.stand_in(to), Way::Down(to)),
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
    pub(super) fn along(&self, from: NodeId, role: Role) -> Vec<Link> {
        self.links(from, |other| self.model.rules.is_sub_role(other, role))
    }

    /// Runs the automaton of a role over the graph.
    pub(super) fn paths(&self, from: NodeId, role: Role) -> Paths {
        let automaton = self.model.rules.rbox().automaton(role);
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
pub(super) fn fits_forest(variables: usize, links: impl Iterator<Item = (usize, Way, usize)>) -> bool {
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

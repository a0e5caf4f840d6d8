//! Finds the matches of a pattern in a view of the graph, by backtracking over its atoms.

use std::ops::ControlFlow;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use sroiq_syntax::{Role, Stop};

use super::pattern::{Atom, Pattern, Sort, Step};
use super::values::Values;
use super::view::{Link, Paths, Sight, View, Way, fits_forest};
use crate::tuned::graph::NodeId;

/// The paths of complex roles are kept until they have this many links in all.
const MOST_KEPT: usize = 1 << 20;

pub(super) struct Join<'s, 'a> {
    pub(super) view: View<'s, 'a>,
    paths: FxHashMap<(NodeId, Role), Rc<Paths>>,
    kept: usize,
    steps: u32,
}

/// One search for matches, and the match that it is at.
pub(super) struct Match<'p> {
    pub(super) pattern: &'p Pattern,
    plan: Vec<Step>,
    /// The node or the value of each variable.
    pub(super) at: Vec<u32>,
    /// The link that each step took along a simple role.
    links: Vec<Option<Link>>,
    /// The steps from this one on bind only [`Sort::Element`]s, so one way through them is enough.
    tail: usize,
    is_named: &'p dyn Fn(NodeId) -> bool,
    values: &'p Values,
}

impl<'p> Match<'p> {
    /// A search for the variables that are not `given`.
    pub(crate) fn new(
        view: &View<'_, '_>,
        pattern: &'p Pattern,
        given: &[Option<u32>],
        is_named: &'p dyn Fn(NodeId) -> bool,
        values: &'p Values,
    ) -> Self {
        let mut spread = vec![usize::MAX; given.len()];
        for &atom in pattern.atoms.iter().filter(|_| given.iter().all(Option::is_none)) {
            if let Atom::Member(x, lit) = atom {
                spread[x] =
                    spread[x].min(view.nodes().filter(|&node| view.member(node, lit).is_some()).count());
            }
        }
        let plan = pattern.plan(given.iter().map(Option::is_some).collect(), &spread);
        let binds_answer = |step: &Step| match *step {
            Step::Scan(to) | Step::Follow { to, is_bound: false, .. } => pattern.sorts[to] != Sort::Element,
            Step::Follow { .. } => false,
        };
        let tail = plan.iter().rposition(binds_answer).map_or(0, |last| last + 1);
        let at = given.iter().map(|it| it.unwrap_or(u32::MAX)).collect();
        Self { pattern, links: vec![None; plan.len()], plan, at, tail, is_named, values }
    }

    fn followed(&self) -> impl Iterator<Item = (usize, Atom, usize, Option<Link>)> {
        self.plan.iter().zip(&self.links).filter_map(|(step, &link)| match *step {
            Step::Follow { atom, from, to, .. } => Some((from, atom, to, link)),
            Step::Scan(_) => None,
        })
    }
}

impl<'s, 'a> Join<'s, 'a> {
    pub(crate) fn new(view: View<'s, 'a>) -> Self {
        Self { view, paths: FxHashMap::default(), kept: 0, steps: 0 }
    }

    /// Shows `meet` a match for each choice of the variables that are not [`Sort::Element`], maybe more than once.
    pub(crate) fn each(
        &mut self,
        found: &mut Match<'_>,
        meet: &mut dyn FnMut(&Match<'_>),
    ) -> Result<(), Stop> {
        self.extend(found, 0, meet).map(drop)
    }

    /// Whether there is a match. If all variables to be found are [`Sort::Element`], `found` stays at it.
    pub(crate) fn any(&mut self, found: &mut Match<'_>) -> Result<bool, Stop> {
        let mut has_met = false;
        self.each(found, &mut |_| has_met = true).map(|()| has_met)
    }

    /// Every link that a match rests on.
    pub(super) fn links(&mut self, found: &Match<'_>) -> Vec<Link> {
        let mut links = Vec::new();
        for (from, atom, to, link) in found.followed() {
            match (atom, link) {
                (Atom::Related(x, role, _), None) => {
                    let role = if from == x { role } else { role.inverse() };
                    links.extend(self.paths(NodeId(found.at[from]), role).links(NodeId(found.at[to])));
                }
                _ => links.extend(link),
            }
        }
        links
    }

    fn extend(
        &mut self,
        found: &mut Match<'_>,
        depth: usize,
        meet: &mut dyn FnMut(&Match<'_>),
    ) -> Result<ControlFlow<()>, Stop> {
        self.steps = self.steps.wrapping_add(1);
        if self.steps.is_multiple_of(4096) {
            self.view.model.budget.check()?;
        }
        let (to, choices) = match found.plan.get(depth) {
            Some(&Step::Scan(to)) => (to, self.view.nodes().map(|node| (node.0, None)).collect()),
            Some(&Step::Follow { atom, from, to, is_bound }) => {
                (to, self.follow(found, atom, from, is_bound.then(|| found.at[to])))
            }
            None => {
                let ways = found
                    .followed()
                    .map(|(from, _, to, link)| (from, link.map_or(Way::Across, |it| it.way), to));
                let is_tree_free =
                    self.view.sight != Sight::Folded || !found.pattern.sorts.contains(&Sort::Element);
                if !is_tree_free && !fits_forest(found.at.len(), ways) {
                    return Ok(ControlFlow::Continue(()));
                }
                meet(found);
                return Ok(ControlFlow::Break(()));
            }
        };
        for (target, link) in choices {
            if found.pattern.sorts[to] == Sort::Named && !(found.is_named)(NodeId(target)) {
                continue;
            }
            (found.at[to], found.links[depth]) = (target, link);
            let below = stacker::maybe_grow(64 << 10, 1 << 20, || self.extend(found, depth + 1, meet))?;
            if below.is_break() && depth >= found.tail {
                return Ok(below);
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    /// Where an atom leads from one of its ends: only to `target`, if that is given.
    fn follow(
        &mut self,
        found: &Match<'_>,
        atom: Atom,
        from: usize,
        target: Option<u32>,
    ) -> Vec<(u32, Option<Link>)> {
        let (start, is_forwards) = (found.at[from], atom.ends()[0] == from);
        let (node, model) = (NodeId(start), self.view.model);
        let mut ends: Vec<(u32, Option<Link>)> = Vec::new();
        let mut reach = |end: u32| ends.push((end, None));
        match atom {
            Atom::Member(_, lit) => self.view.member(node, lit).into_iter().for_each(|_| reach(start)),
            Atom::Same(..) => reach(start),
            Atom::Different(..) => {
                target.filter(|&other| self.differ(node, NodeId(other))).into_iter().for_each(reach)
            }
            Atom::Filled(_, property, value) => {
                let ends = found.values.ends(
                    start,
                    is_forwards,
                    property,
                    found.pattern.sorts[value],
                    self.view.sight,
                );
                ends.for_each(reach);
            }
            Atom::Related(_, role, _) => {
                let role = if is_forwards { role } else { role.inverse() };
                match target.map(NodeId) {
                    _ if !model.rules.rbox().is_simple(role) => {
                        let paths = self.paths(node, role);
                        match target {
                            Some(end) => paths.ends.get(&NodeId(end)).into_iter().for_each(|_| reach(end)),
                            None => paths.ends.keys().for_each(|end| reach(end.0)),
                        }
                    }
                    Some(end) if model.graph[node].is_root() && model.graph[end].is_root() => {
                        let mut edges = model.graph.between(node, end);
                        let edge = edges.find(|&(other, fact)| {
                            model.rules.is_sub_role(other, role) && self.view.admits(fact)
                        });
                        ends.extend(edge.map(|(role, fact)| {
                            (end.0, Some(Link { role, to: end, way: Way::Across, fact }))
                        }));
                    }
                    _ => ends
                        .extend(self.view.along(node, role).into_iter().map(|link| (link.to.0, Some(link)))),
                }
            }
        }
        ends.retain(|&(end, _)| target.is_none_or(|target| end == target));
        ends
    }

    fn differ(&self, a: NodeId, b: NodeId) -> bool {
        let is_known = || {
            self.view
                .model
                .graph
                .difference(a, b)
                .is_some_and(|facts| facts.into_iter().all(|it| self.view.admits(it)))
        };
        a != b && (self.view.sight == Sight::Folded || is_known())
    }

    fn paths(&mut self, from: NodeId, role: Role) -> Rc<Paths> {
        if self.kept > MOST_KEPT {
            (self.paths, self.kept) = Default::default();
        }
        let find = || Rc::new(self.view.paths(from, role));
        Rc::clone(self.paths.entry((from, role)).or_insert_with(|| {
            let paths = find();
            self.kept += paths.len() + 1;
            paths
        }))
    }
}

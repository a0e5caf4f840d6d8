//! Which neighbours each number restriction of a node is about.
//!
//! A node can have a thousand restrictions and as many neighbours, with each neighbour under only a few. So the pairs
//! are found from the neighbours' labels, and the restrictions are split into parts that share no neighbour.

use petgraph::unionfind::UnionFind;
use smallvec::SmallVec;
use sroiq_datatypes::Program;
use sroiq_normalize::{AtLeast, AtMost, Duty};
use sroiq_syntax::Role;

use crate::tuned::Solver;
use crate::tuned::graph::{FEW, FactId, NodeId};

pub(crate) type Rows = SmallVec<[usize; 8]>;

/// The rows of one integer program: first its demands, then its limits.
#[derive(Default)]
pub(crate) struct Census {
    pub(crate) demands: SmallVec<[(AtLeast, FactId); 2]>,
    pub(crate) limits: SmallVec<[(AtMost, FactId); 2]>,
    /// Each neighbour with the rows that it is a term of.
    pub(super) prototypes: SmallVec<[(NodeId, Rows); 1]>,
    pub(super) fixed: Vec<(NodeId, Rows)>,
}

impl Solver<'_> {
    /// Each neighbour that falls under a restriction, with the positions of those among the demands and then the limits.
    pub(super) fn tally(&self, node: NodeId) -> Vec<(NodeId, Rows)> {
        let here = &self.graph[node];
        let mut edges: SmallVec<[_; 16]> = self.graph.edges(node).collect();
        edges.sort_by_key(|edge| edge.to);
        let mut tally = Vec::new();
        for edges in edges.chunk_by(|a, b| a.to == b.to) {
            let roles: SmallVec<[Role; 4]> = edges.iter().map(|edge| edge.role).collect();
            let (label, mut rows) = (&self.graph[edges[0].to].label, Rows::new());
            if here.demands.len() + here.limits.len() <= FEW.max(label.len()) {
                let demands = here.demands.iter().map(|(it, _)| (it.role, it.filler));
                let all = demands.chain(here.limits.iter().map(|(it, _)| (it.role, it.guard))).enumerate();
                rows.extend(
                    all.filter(|&(_, (role, lit))| self.rules.covers(&roles, role) && label.contains(lit))
                        .map(|it| it.0),
                );
            } else {
                self.restrictions_on(node, &roles, label.lits(), |duty, fact| {
                    rows.push(match duty {
                        Duty::AtLeast(_) => here.demands.partition_point(|it| it.1 < fact),
                        _ => here.demands.len() + here.limits.partition_point(|it| it.1 < fact),
                    });
                });
            }
            tally.extend((!rows.is_empty()).then_some((edges[0].to, rows)));
        }
        tally
    }

    /// The programs of a node. A demand for one neighbour is in none, unless a limit may get in its way.
    pub(super) fn census(&self, node: NodeId) -> Vec<Census> {
        let (here, mut tally) = (&self.graph[node], self.tally(node));
        // A stray may be left out of the model. No limit counts one.
        tally.retain(|&(other, _)| !self.is_stray(node, other));
        let is_child = |other: NodeId| self.graph[other].parent == Some(node);
        let is_limited = |role| here.limits.iter().any(|(limit, _)| self.rules.is_sub_role(role, limit.role));
        let mut is_row: Vec<bool> =
            here.demands.iter().map(|(it, _)| it.count > 1 || is_limited(it.role)).collect();
        is_row.resize(here.demands.len() + here.limits.len(), false);
        let mut parts = UnionFind::<usize>::new(is_row.len());
        for (_, rows) in tally.iter().filter(|(other, _)| is_child(*other)) {
            if rows.iter().any(|&row| here.demands.get(row).is_none_or(|(demand, _)| demand.count > 1)) {
                rows.iter().for_each(|&row| is_row[row] = true);
            }
        }
        is_row[here.demands.len()..].fill(true);
        for (_, rows) in &mut tally {
            rows.retain(|row| is_row[*row]);
            rows.windows(2).for_each(|pair| _ = parts.union(pair[0], pair[1]));
        }
        let mut all: Vec<Census> = Vec::new();
        let (mut part_of, mut places) = (vec![usize::MAX; is_row.len()], vec![0; is_row.len()]);
        for row in (0..is_row.len()).filter(|&row| is_row[row]) {
            let part = &mut part_of[parts.find_mut(row)];
            if *part == usize::MAX {
                *part = all.len();
                all.push(Census::default());
            }
            let census = &mut all[*part];
            places[row] = census.demands.len() + census.limits.len();
            match row.checked_sub(here.demands.len()) {
                None => census.demands.push(here.demands[row]),
                Some(limit) => census.limits.push(here.limits[limit]),
            }
        }
        for (other, mut rows) in tally {
            let Some(&first) = rows.first() else { continue };
            let census = &mut all[part_of[parts.find_mut(first)]];
            rows.iter_mut().for_each(|row| *row = places[*row]);
            if is_child(other) {
                census.prototypes.push((other, rows))
            } else {
                census.fixed.push((other, rows))
            }
        }
        all
    }
}

impl Census {
    pub(crate) fn neighbours(&self) -> impl Iterator<Item = &(NodeId, Rows)> {
        self.prototypes.iter().chain(&self.fixed)
    }

    /// What the fixed neighbours leave of each bound; nothing of a demand that they meet.
    pub(super) fn bounds(&self) -> SmallVec<[Option<u64>; 8]> {
        let counts =
            self.demands.iter().map(|(it, _)| it.count).chain(self.limits.iter().map(|(it, _)| it.count));
        let mut bounds: SmallVec<[u64; 8]> = counts.map(u64::from).collect();
        self.fixed
            .iter()
            .flat_map(|(_, rows)| rows)
            .for_each(|&row| bounds[row] = bounds[row].saturating_sub(1));
        (0..)
            .zip(bounds)
            .map(|(row, bound)| (row >= self.demands.len() || bound > 0).then_some(bound))
            .collect()
    }

    /// The numbers of copies, if it will do to give each demand, from the smallest up, what it lacks of its plainest prototype.
    pub(super) fn solve_greedily(&self, bounds: &[Option<u64>]) -> Option<Vec<u64>> {
        let (mut copies, mut totals) =
            (vec![0; self.prototypes.len()], SmallVec::<[u64; 8]>::from_elem(0, bounds.len()));
        let mut order: Rows = (0..self.demands.len()).collect();
        order.sort_by_key(|&row| bounds[row]);
        for row in order {
            let lack = bounds[row].unwrap_or(0).saturating_sub(totals[row]);
            if lack > 0 {
                let serving = self
                    .prototypes
                    .iter()
                    .map(|(_, rows)| rows)
                    .enumerate()
                    .filter(|(_, rows)| rows.contains(&row));
                let (plainest, rows) = serving.min_by_key(|(_, rows)| rows.len())?;
                copies[plainest] += lack;
                rows.iter().for_each(|&row| totals[row] += lack);
            }
        }
        (self.demands.len()..bounds.len()).all(|row| Some(totals[row]) <= bounds[row]).then_some(copies)
    }

    pub(super) fn program(&self, bounds: &[Option<u64>]) -> Program {
        let mut program = Program::new();
        for (row, &bound) in bounds.iter().enumerate() {
            match bound {
                Some(bound) if row < self.demands.len() => program.at_least(bound),
                _ => program.at_most(bound.unwrap_or(0)),
            };
        }
        for (_, rows) in &self.prototypes {
            program.variable(rows.iter().copied().filter(|&row| bounds[row].is_some()));
        }
        program
    }
}

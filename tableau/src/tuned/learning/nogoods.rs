//! Learned clauses, each a set of literals that no node can have together.
//!
//! Two literals of each are watched, as in a SAT solver, but by all nodes at once. A watch that moves for one
//! node may be misplaced for another, and then a propagation is missed. That costs time and no more, since
//! every nogood follows from the rules; and a search works on one node at a time.

use rustc_hash::FxHashMap;
use sroiq_normalize::Lit;

use crate::tuned::graph::{NodeId, Origin, Reason};
use crate::tuned::{Solver, Step};

const FIRST_REDUCTION: usize = 2000;

#[derive(Clone, Debug)]
struct Nogood {
    /// The first two are watched.
    lits: Box<[Lit]>,
    /// It applies only while these individuals have these literals.
    context: Box<[(NodeId, Lit)]>,
    /// The one individual that it applies to, if it is not general.
    home: Option<NodeId>,
    /// How many decision levels it spanned when it was learned. The fewer, the more often it applies.
    glue: u32,
    /// Whether it has propagated since the last reduction.
    was_used: bool,
}

#[derive(Clone, Copy, Debug)]
struct Watch {
    nogood: u32,
    /// Another of its literals. Where the complement holds, the nogood need not be looked at.
    other: Lit,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Nogoods {
    all: Vec<Nogood>,
    /// Those of the general nogoods, by literal.
    watches: Vec<Vec<Watch>>,
    at_home: FxHashMap<(NodeId, Lit), Vec<Watch>>,
    reductions: usize,
}

impl Nogoods {
    pub(crate) fn insert(
        &mut self,
        lits: Vec<Lit>,
        context: Box<[(NodeId, Lit)]>,
        glue: u32,
        home: Option<NodeId>,
        lit_count: usize,
    ) {
        self.watches.resize_with(lit_count, Vec::new);
        if self.all.len() >= FIRST_REDUCTION + 300 * self.reductions + home.map_or(0, |home| home.0 as usize)
        {
            self.reduce();
        }
        self.all.push(Nogood { lits: lits.into(), context, home, glue, was_used: true });
        self.watch(self.all.len() - 1);
    }

    fn watch(&mut self, position: usize) {
        let Nogood { ref lits, home, .. } = self.all[position];
        for (lit, other) in [(lits[0], lits[1]), (lits[1], lits[0])] {
            self.watches_of(home, lit).push(Watch { nogood: position as u32, other });
        }
    }

    #[inline]
    fn watches_of(&mut self, home: Option<NodeId>, lit: Lit) -> &mut Vec<Watch> {
        match home {
            Some(home) => self.at_home.entry((home, lit)).or_default(),
            None => &mut self.watches[lit.index()],
        }
    }

    /// Keeps the better half: those of low glue, and the recently used. Facts hold their own reasons, so any may go.
    fn reduce(&mut self) {
        self.reductions += 1;
        for nogood in &self.all {
            nogood.lits[..2].iter().for_each(|lit| self.watches[lit.index()].clear());
        }
        self.at_home.clear();
        self.all.reverse();
        self.all.sort_by_key(|nogood| (nogood.glue * if nogood.was_used { 1 } else { 3 }, nogood.lits.len()));
        self.all.truncate(self.all.len() / 2);
        for position in 0..self.all.len() {
            self.all[position].was_used = false;
            self.watch(position);
        }
    }
}

impl Solver<'_> {
    #[inline]
    pub(crate) fn fire_nogoods(&mut self, node: NodeId, lit: Lit) -> Step {
        if self.learning.nogoods.watches.get(lit.index()).is_some_and(|watches| !watches.is_empty()) {
            self.fire_watches(node, None, lit)?;
        }
        if self.graph.is_individual(node) && self.learning.nogoods.at_home.contains_key(&(node, lit)) {
            self.fire_watches(node, Some(node), lit)?;
        }
        Ok(())
    }

    fn fire_watches(&mut self, node: NodeId, home: Option<NodeId>, lit: Lit) -> Step {
        let mut watches = std::mem::take(self.learning.nogoods.watches_of(home, lit));
        let mut outcome = Ok(());
        watches.retain_mut(|watch| {
            outcome.is_err()
                || self.check_nogood(node, lit, watch).unwrap_or_else(|halt| {
                    outcome = Err(halt);
                    true
                })
        });
        *self.learning.nogoods.watches_of(home, lit) = watches;
        outcome
    }

    /// Moves a watch off `lit` or, failing that, denies the nogood's last literal. Tells whether the watch stays.
    fn check_nogood(&mut self, node: NodeId, lit: Lit, watch: &mut Watch) -> Step<bool> {
        let label = &self.graph[node].label;
        if label.contains(!watch.other) {
            return Ok(true);
        }
        let nogood = &mut self.learning.nogoods.all[watch.nogood as usize];
        if nogood.lits[0] == lit {
            nogood.lits.swap(0, 1);
        }
        watch.other = nogood.lits[0];
        if label.contains(!watch.other) {
            return Ok(true);
        }
        if let Some(absent) = nogood.lits[2..].iter().position(|&other| !label.contains(other)) {
            nogood.lits.swap(1, absent + 2);
            let (home, next) = (nogood.home, nogood.lits[1]);
            self.learning.nogoods.watches_of(home, next).push(*watch);
            return Ok(false);
        }
        let context = nogood.context.iter().map(|&(individual, lit)| self.graph[individual].label.get(lit));
        let Some(mut reason) = context.collect::<Option<Reason>>() else { return Ok(true) };
        reason.extend(nogood.lits[1..].iter().filter_map(|&other| label.get(other)));
        nogood.was_used = true;
        let origin = if nogood.home.is_some() { Origin::Local } else { Origin::Rule };
        self.add_as(origin, node, !watch.other, &reason)?;
        Ok(true)
    }
}

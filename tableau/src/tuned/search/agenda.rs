//! Which node the search looks at next.
//!
//! Invariant: a living node that is on neither queue, nor asleep, has nothing left to do. A visit establishes that
//! from the node itself, its neighbours and its blockers. Whatever changes one of these puts the node back, and
//! so does backtracking over the visit.
//!
//! Deterministic work goes first, one tree after another and older nodes first, so that a node is blocked before its
//! children grow. Then the nodes that took part in recent clashes choose, as the most active variables do in a SAT
//! solver, and after them the oldest.
//!
//! Backtracking is chronological, so it undoes trees that have nothing to do with the clash. To redo them after
//! each clash would take quadratic time on a large ABox. So an undone tree *sleeps* until something touches it, or
//! until all else is done.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap, VecDeque};

use rustc_hash::FxHashMap;

use crate::tuned::graph::{Change, NodeId};
use crate::tuned::learning::Asserted;
use crate::tuned::{Solver, Step};

/// The deterministic work of a node with more edges than this waits for all choices, since each visit looks at every
/// edge. So does that of a [deep](crate::tuned::graph::Node::is_deep) node.
const MANY_EDGES: usize = 128;

/// A tree and a node in it, the lowest first.
type Priority = Reverse<u64>;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Task {
    Visit(NodeId),
    Choose(NodeId),
    /// Take up this tree again.
    Wake(NodeId),
}

/// What backtracking has undone in one tree.
#[derive(Clone, Debug, Default)]
struct Undone {
    nodes: Vec<NodeId>,
    facts: Vec<Asserted>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Agenda {
    /// Nodes that may have deterministic work.
    visits: BinaryHeap<Priority>,
    /// The same, for those that wait until no choice is left.
    late_visits: BinaryHeap<Priority>,
    /// Nodes that cannot go on without a decision, each with its urgency.
    choices: BinaryHeap<(u32, Reverse<NodeId>)>,
    /// Roots that count too many promoted nodes. They choose first, since what grows below a node that is then
    /// merged away is wasted.
    crowded: Vec<NodeId>,
    /// Roots that build successors only when all those are done, by the number that they need.
    postponed: BTreeSet<(u32, NodeId)>,
    /// The one whose turn it is.
    released: Option<(u32, NodeId)>,
    asleep: FxHashMap<NodeId, Undone>,
    /// The sleeping trees in the order of their waking, among some that are awake already.
    pub(super) backlog: VecDeque<NodeId>,
    /// Those that the question is about, nearest first. They wake before the others.
    pub(super) near: VecDeque<NodeId>,
    /// How many more times an undone individual with preferred phases may wake before the others.
    pub(super) favours: u32,
}

impl Agenda {
    pub(crate) fn postpone(&mut self, node: NodeId, count: u32) -> bool {
        let must_wait = self.released.take_if(|turn| *turn == (count, node)).is_none();
        self.postponed.extend(must_wait.then_some((count, node)));
        must_wait
    }

    fn undone(&mut self, tree: NodeId) -> &mut Undone {
        self.asleep.entry(tree).or_insert_with(|| {
            self.backlog.push_back(tree);
            Undone::default()
        })
    }

    #[inline]
    fn is_asleep(&self, tree: NodeId) -> bool {
        !self.asleep.is_empty() && self.asleep.contains_key(&tree)
    }
}

impl Solver<'_> {
    fn priority(&self, node: NodeId) -> Priority {
        Reverse(u64::from(self.graph[node].tree.0) << 32 | u64::from(node.0))
    }

    /// Notes that a node has changed.
    #[inline]
    pub(crate) fn touch(&mut self, node: NodeId) {
        self.need(node);
        self.search.marks[node].has_changed = true;
        // A node gets a visit after its last choice in any case.
        if !self.search.marks[node].awaits_choice {
            self.schedule(node);
        }
    }

    #[inline]
    pub(crate) fn schedule(&mut self, node: NodeId) {
        if !std::mem::replace(&mut self.search.marks[node].awaits_visit, true) {
            let priority = self.priority(node);
            let is_late = self.graph[node].is_deep() || self.graph[node].edges.len() > MANY_EDGES;
            if is_late { &mut self.search.agenda.late_visits } else { &mut self.search.agenda.visits }
                .push(priority);
        }
    }

    /// Schedules a visit that counts the neighbours of a node anew.
    pub(crate) fn revisit(&mut self, node: NodeId) {
        self.progress.recount(node);
        self.schedule(node);
    }

    /// Like [`Self::revisit`], but the visit need not come before the tree of the node wakes.
    pub(crate) fn put_to_sleep(&mut self, node: NodeId) {
        self.progress.recount(node);
        if !std::mem::replace(&mut self.search.marks[node].is_asleep, true) {
            self.search.agenda.undone(self.graph[node].tree).nodes.push(node);
            if self.search.agenda.favours > 0 && self.search.preferred.contains_key(&node) {
                self.search.agenda.favours -= 1;
                self.search.agenda.near.push_back(node);
            }
        }
    }

    /// Keeps an asserted fact that backtracking has undone until the tree of its node wakes.
    pub(crate) fn shelve(&mut self, node: NodeId, asserted: Asserted) {
        self.search.agenda.undone(self.graph[node].tree).facts.push(asserted);
    }

    pub(super) fn wake(&mut self, tree: NodeId) -> Step {
        let Undone { nodes, mut facts } = self.search.agenda.asleep.remove(&tree).unwrap_or_default();
        for node in nodes {
            if self.graph.has(node) && std::mem::take(&mut self.search.marks[node].is_asleep) {
                self.schedule(node);
            }
        }
        if self.search.assumed_at.is_some() && self.graph.is_individual(tree) {
            let around = self.graph[tree].edges.iter().map(|edge| self.graph[edge.to].tree);
            self.search
                .agenda
                .near
                .extend(around.filter(|other| self.search.agenda.asleep.contains_key(other)));
        }
        while let Some(asserted) = facts.pop() {
            if let Err(halt) = self.restore(asserted) {
                self.search.agenda.undone(tree).facts.append(&mut facts);
                return Err(halt);
            }
        }
        Ok(())
    }

    pub(super) fn schedule_choice(&mut self, node: NodeId) {
        if !std::mem::replace(&mut self.search.marks[node].awaits_choice, true) {
            let urgency = match self.open_preference(node) {
                Some(_) => f32::INFINITY,
                None if self.graph[node].is_deep() => 0.0,
                None => self.activity(node),
            };
            // The bits of positive floats are in the order of the floats.
            self.search.agenda.choices.push((urgency.to_bits(), Reverse(node)));
        }
    }

    pub(crate) fn schedule_crowded(&mut self, node: NodeId) {
        self.schedule_choice(node);
        if self.search.agenda.crowded.last() != Some(&node) {
            self.search.agenda.crowded.push(node);
        }
    }

    /// Takes a node off the queue of choices, where it stays for one decision after another, and schedules a visit.
    pub(super) fn finish_choosing(&mut self, node: NodeId) {
        self.search.marks[node].awaits_choice = false;
        self.schedule(node);
    }

    pub(super) fn next_task(&mut self) -> Option<Task> {
        loop {
            let Some(task) = self.first_in_line() else {
                self.search.agenda.released = self.search.agenda.postponed.pop_first();
                match self.search.agenda.released {
                    Some((_, node)) if self.graph.has(node) => self.schedule(node),
                    Some(_) => {}
                    None => return self.next_sleeper().map(Task::Wake),
                }
                continue;
            };
            let (Task::Visit(node) | Task::Choose(node) | Task::Wake(node)) = task;
            let is_needed = self.is_needed(node);
            if is_needed && self.search.agenda.is_asleep(self.graph[node].tree) {
                return Some(Task::Wake(self.graph[node].tree));
            }
            if let Task::Visit(_) = task {
                self.search.marks[node].awaits_visit = false;
                if self.search.agenda.visits.pop().is_none() {
                    self.search.agenda.late_visits.pop();
                }
            }
            if !is_needed {
                self.search.marks[node].awaits_choice = false;
                self.put_to_sleep(node);
            } else if self.graph[node].is_alive() || matches!(task, Task::Choose(_)) {
                self.log_visit(node);
                return Some(task);
            }
        }
    }

    /// The most urgent entry of the queues, once the stale ones above it are dropped.
    fn first_in_line(&mut self) -> Option<Task> {
        let (graph, marks) = (&self.graph, &self.search.marks);
        let Agenda { visits, late_visits, choices, crowded, .. } = &mut self.search.agenda;
        let is_choosing = |node: NodeId| graph.has(node) && marks[node].awaits_choice;
        while let Some(&node) = crowded.last() {
            if is_choosing(node) {
                return Some(Task::Choose(node));
            }
            crowded.pop();
        }
        let first_visit = |queue: &mut BinaryHeap<Priority>, is_late: bool| loop {
            let &Reverse(priority) = queue.peek()?;
            let node = NodeId(priority as u32);
            if graph.has(node) && marks[node].awaits_visit && (is_late || !graph[node].is_deep()) {
                return Some(Task::Visit(node));
            }
            queue.pop();
        };
        let mut first_choice = || loop {
            let &(_, Reverse(node)) = choices.peek()?;
            if is_choosing(node) {
                return Some(Task::Choose(node));
            }
            choices.pop();
        };
        first_visit(visits, false).or_else(&mut first_choice).or_else(|| first_visit(late_visits, true))
    }

    fn next_sleeper(&mut self) -> Option<NodeId> {
        loop {
            let tree =
                self.search.agenda.near.pop_front().or_else(|| self.search.agenda.backlog.pop_front())?;
            if self.search.agenda.is_asleep(tree) && !self.park(tree) {
                return Some(tree);
            }
        }
    }

    fn log_visit(&mut self, node: NodeId) {
        let serial = self.trail.serial();
        if std::mem::replace(&mut self.search.marks[node].visited_under, serial) != serial {
            self.trail.log(Change::Visited(node));
        }
    }

    /// Tells the nodes whose last visit relied on this one that it has changed.
    pub(crate) fn notify_dependents(&mut self, node: NodeId) {
        self.search.marks[node].has_changed = false;
        for position in 0..self.graph[node].children.len() {
            let child = self.graph[node].children[position];
            if self.graph[child].parent == Some(node) {
                self.schedule(child);
            }
        }
        for dependent in self.blocking.take_dependents(node) {
            if self.graph.has(dependent) {
                self.schedule(dependent);
            }
        }
    }
}

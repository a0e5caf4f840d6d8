//! Asserted facts that sit higher on the trail than their reasons need.
//!
//! A learned clause *asserts* one fact after the backjump. The backjump spares decisions that have nothing to do with
//! the clash (see `analyse`), so that fact lands above them. Undoing one of those would lose a fact that still holds, and
//! the search would learn it again, exponentially often. So each is put back, when its tree wakes, for as long as its
//! reason stands.

use crate::tuned::graph::{Choice, FactId, Lifetime, Origin};
use crate::tuned::{Solver, Step};

#[derive(Clone, Debug)]
pub(crate) struct Asserted {
    choice: Choice,
    origin: Origin,
    reason: Vec<FactId>,
    /// For how long its reason and its nodes stay on the trail.
    lifetime: Lifetime,
}

/// The asserted facts on the trail, with the levels that they are at, which rise.
#[derive(Clone, Debug, Default)]
pub(super) struct Late(Vec<(u32, Asserted)>);

impl Solver<'_> {
    /// Adds what a clash has shown, which holds from level `needs` on.
    pub(super) fn conclude(
        &mut self,
        origin: Origin,
        choice: Choice,
        reason: Vec<FactId>,
        needs: u32,
    ) -> Step {
        self.place(Asserted { choice, origin, reason, lifetime: self.trail.lifetime(needs) })
    }

    fn place(&mut self, asserted: Asserted) -> Step {
        let (before, level) = (self.trail.len(), self.trail.level());
        let outcome = self.take(asserted.origin, asserted.choice, &asserted.reason);
        // A literal that was there already has a reason of its own, which may be undone sooner.
        let is_kept = self.trail.len() > before || matches!(asserted.choice, Choice::Member(..));
        if asserted.lifetime.level < level && is_kept {
            self.learning.late.0.push((level, asserted));
        }
        outcome
    }

    /// Hands the agenda those that backtracking has just undone, if their reasons still stand.
    pub(crate) fn shelve_asserted(&mut self) {
        while let Some((_, asserted)) = self.learning.late.0.pop_if(|(level, _)| *level > self.trail.level())
        {
            if self.trail.is_within(asserted.lifetime) {
                self.shelve(asserted.choice.nodes()[0], asserted);
            }
        }
    }

    pub(crate) fn restore(&mut self, asserted: Asserted) -> Step {
        let applies = self.trail.is_within(asserted.lifetime)
            && asserted.choice.nodes().iter().all(|&node| self.graph[node].is_alive());
        if applies { self.place(asserted) } else { Ok(()) }
    }
}

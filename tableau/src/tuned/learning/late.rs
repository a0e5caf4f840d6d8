//! Lessons that sit higher on the trail than their reasons need.
//!
//! A backjump spares decisions that have nothing to do with the clash (see `analyse`), so its lesson lands
//! above them. Undoing one of those would lose a lesson that still holds, and the search would learn it again,
//! exponentially often. So each is put back, when its tree wakes, for as long as its reason stands.

use crate::tuned::graph::{FactId, Lifetime, Origin};
use crate::tuned::rules::Choice;
use crate::tuned::search::{Solver, Step};

#[derive(Clone, Debug)]
pub(crate) struct Pending {
    choice: Choice,
    origin: Origin,
    reason: Vec<FactId>,
    /// That of its reason and its nodes.
    lifetime: Lifetime,
}

/// The lessons on the trail, with the levels that they are at, which rise.
#[derive(Clone, Debug, Default)]
pub(crate) struct Late(Vec<(u32, Pending)>);

impl Solver<'_> {
    /// Adds what a clash has shown, which holds from level `needs` on.
    pub(crate) fn conclude(
        &mut self,
        origin: Origin,
        choice: Choice,
        reason: Vec<FactId>,
        needs: u32,
    ) -> Step {
        self.place(Pending { choice, origin, reason, lifetime: self.trail.lifetime(needs) })
    }

    fn place(&mut self, lesson: Pending) -> Step {
        let (before, level) = (self.trail.len(), self.trail.level());
        let outcome = self.take(lesson.origin, lesson.choice, &lesson.reason);
        // A literal that was there already has a reason of its own, which may be undone sooner.
        let is_kept = self.trail.len() > before || matches!(lesson.choice, Choice::Member(..));
        if lesson.lifetime.level < level && is_kept {
            self.late.0.push((level, lesson));
        }
        outcome
    }

    /// Takes the lessons above the current level off the trail's record.
    pub(crate) fn shelve_lessons(&mut self) {
        while let Some((_, lesson)) = self.late.0.pop_if(|(level, _)| *level > self.trail.level()) {
            if self.trail.is_within(lesson.lifetime) {
                self.shelve(lesson.choice.nodes()[0], lesson);
            }
        }
    }

    pub(crate) fn restore(&mut self, lesson: Pending) -> Step {
        let applies = self.trail.is_within(lesson.lifetime)
            && lesson.choice.nodes().iter().all(|&node| self.graph[node].is_alive());
        if applies { self.place(lesson) } else { Ok(()) }
    }
}

//! How long work may go on, and why it ended without an answer.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// A deadline and a cancel switch, which every layer polls. Clones share the switch.
#[derive(Clone, Debug, Default)]
pub struct Budget {
    deadline: Option<Instant>,
    cancelled: Arc<AtomicBool>,
}

impl Budget {
    /// A budget that ends only when it is cancelled.
    pub fn unlimited() -> Self {
        Self::default()
    }

    /// The same switch, with a deadline `timeout` from now.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.deadline = Instant::now().checked_add(timeout);
        self
    }

    /// Stops all work that runs under this budget or a clone of it.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether work may go on. Reads the clock, so hot loops call it once in a while.
    pub fn check(&self) -> Result<(), Stop> {
        if self.cancelled.load(Ordering::Relaxed) {
            Err(Stop::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stop::Timeout)
        } else {
            Ok(())
        }
    }
}

/// Why a question has no answer. It never means "no".
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// The deadline passed.
    #[error("the time limit was reached")]
    Timeout,
    /// [`Budget::cancel`] was called.
    #[error("interrupted")]
    Cancelled,
    /// The question lies outside what can be decided, for the reason given.
    #[error("{0}")]
    Undecided(String),
    /// The ontology or the question has a fault that leaves it without a meaning, such as an ill-formed pattern.
    #[error("{0}")]
    Invalid(String),
}

impl Stop {
    /// The same, with a place before its reason if it has one.
    #[doc(hidden)]
    #[must_use]
    pub fn at(self, place: &str) -> Self {
        match self {
            Self::Undecided(why) => Self::Undecided(format!("{place}: {why}")),
            Self::Invalid(why) => Self::Invalid(format!("{place}: {why}")),
            other => other,
        }
    }
}

//! What the run has done that the outside can see.
//!
//! Whoever ends the process takes the lock on [`Effects`] and keeps it. Output begins, and temporary
//! files are made and renamed, only under that lock: so `unknown` never follows an answer, and no
//! temporary file outlives the run.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub(crate) struct Effects {
    /// Whether anything has gone to standard output.
    pub(crate) printed: bool,
    /// Whether it is to be JSON.
    pub(crate) speaks_json: bool,
    /// Whether a file must be written without the help of another thread.
    pub(crate) has_one_thread: bool,
    /// The output file that is being written.
    pub(crate) temporary: Option<PathBuf>,
}

static EFFECTS: Mutex<Effects> =
    Mutex::new(Effects { printed: false, speaks_json: false, has_one_thread: false, temporary: None });

pub(crate) fn effects() -> MutexGuard<'static, Effects> {
    EFFECTS.lock().unwrap_or_else(PoisonError::into_inner)
}

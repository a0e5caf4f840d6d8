//! What the process shows while it runs, where its result goes, and how it ends.

pub(crate) mod console;
pub(crate) mod memory;
pub(crate) mod output;
pub(crate) mod progress;
pub(crate) mod watchdog;

//! What the process shows while it runs, where its result goes, and how it ends.
//!
//! Invariant: nothing here knows of commands or of results, and each file imports only from those before it in this order:
//! `inert`, `effects`, `memory`, `progress`, `console`, `relay`, `output`, `watchdog`.

pub(crate) mod console;
pub(crate) mod effects;
pub(crate) mod inert;
pub(crate) mod memory;
pub(crate) mod output;
pub(crate) mod progress;
mod relay;
pub(crate) mod watchdog;

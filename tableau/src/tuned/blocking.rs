//! Nodes that stand in for others.

mod cache;
mod fit;
mod ties;

pub(crate) use cache::Cache;
pub(crate) use fit::{Core, Slot, Terms, key_of};
pub(crate) use ties::Moorings;

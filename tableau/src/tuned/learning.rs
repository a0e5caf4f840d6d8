//! From a clash to a backjump and a clause.

mod analyse;
mod ground;
mod late;
mod lift;
mod names;
mod nogoods;
mod suspects;

pub(crate) use ground::Ground;
pub(crate) use late::{Late, Pending};
pub(crate) use names::{Birth, Name, Names};
pub(crate) use nogoods::Nogoods;
pub(crate) use suspects::Suspects;

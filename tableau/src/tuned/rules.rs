//! The expansion rules.

mod arithmetic;
mod census;
mod count;
mod generate;
mod keys;
mod merge;
mod propagate;
mod score;

pub(crate) use census::FEW;
pub(crate) use count::{Choice, Counting};
pub(crate) use keys::Holders;
pub(crate) use score::Weights;

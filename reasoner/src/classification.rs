//! Classification and realisation.
//!
//! `subsumers` finds all the classes above each class, `realize` all those of each individual, and `reduce` keeps the
//! direct ones. `pairwise` does the same with any engine, by one test for each pair.
//!
//! Invariant: a class is taken for a subsumer only on a proof, and ruled out only by a model (`candidates`).

pub(crate) mod candidates;
pub(crate) mod pairwise;
mod realize;
pub(crate) mod reduce;
pub(crate) mod subsumers;

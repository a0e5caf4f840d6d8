//! The tree of the OWL 2 structural specification, which functional syntax and OWL/XML both spell out.
//!
//! Invariant: the operands of each constructor are listed once for reading and once for writing, not once for each format.

pub(crate) mod read;
pub(crate) mod write;

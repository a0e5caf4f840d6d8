//! The tree of the OWL 2 structural specification.

pub(crate) mod write;

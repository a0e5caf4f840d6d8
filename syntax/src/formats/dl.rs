//! A format.

pub(crate) mod lexer;
pub(crate) mod print;
pub(crate) mod read;
pub(crate) mod write;

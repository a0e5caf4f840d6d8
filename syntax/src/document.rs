//! What all formats share: the [`Syntax`] that each implements, faults and warnings with their places, prefixes, XML,
//! and the tree that both functional syntax and OWL/XML spell.
//!
//! Invariant: this floor stands on the model alone, and knows of no format.

mod blank;
mod error;
mod guard;
pub(crate) mod local_names;
mod locate;
mod pieces;
pub(crate) mod prefixes;
pub(crate) mod structure;
mod syntax;
mod warning;
pub(crate) mod words;
pub(crate) mod xml;

pub(crate) use blank::BlankNodes;
pub(crate) use error::{Fault, Parsed, visible};
pub use error::{ReadError, ReadErrorKind, is_hidden};
pub(crate) use guard::Guard;
pub use guard::NESTING_LIMIT;
pub(crate) use locate::Locator;
pub(crate) use pieces::{Pieces, Position};
pub use syntax::Keep;
pub(crate) use syntax::{
    Axioms, Document, Names, Settings, Stage, Syntax, Unwritten, Written, names_in, quote,
};
pub use warning::{Warning, WarningKind};

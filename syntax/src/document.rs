//! What all formats share.

mod blank;
mod error;
mod guard;
pub(crate) mod local_names;
mod locate;
pub(crate) mod prefixes;
pub(crate) mod structure;
mod warning;
pub(crate) mod xml;

pub(crate) use blank::BlankNodes;
pub(crate) use error::{Fault, Parsed, visible};
pub use error::{ReadError, ReadErrorKind, is_hidden};
pub(crate) use guard::Guard;
pub use guard::NESTING_LIMIT;
pub(crate) use locate::Locator;
pub use warning::{Warning, WarningKind};

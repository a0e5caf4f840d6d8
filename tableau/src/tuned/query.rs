//! What reads a finished graph.

mod avoid;
mod join;
mod matcher;
mod pattern;
mod picture;
mod values;
mod view;

pub use matcher::{Binding, Matcher};
pub use pattern::{Atom, Pattern, Sort};
pub use picture::{Arrow, Pictured};

//! The structure of OWL 2, interned: every name and expression is a `u32` that an [`Ontology`] resolves.
//!
//! Invariant: equal expressions have equal ids, and the parts of an expression have lower ids than the whole.
//! Expressions are kept as their author wrote them; nothing is simplified or reordered here.

mod axiom;
pub(crate) mod budget;
mod expression;
mod ids;
mod interner;
mod ontology;
mod predicate;
mod query;
pub(crate) mod rename;
mod rule;
pub(crate) mod stack;
pub(crate) mod threads;
pub(crate) mod vocabulary;
pub(crate) mod walk;

pub use axiom::*;
pub use expression::*;
pub use ids::*;
pub(crate) use interner::{Interner, make_room};
pub use ontology::*;
pub use predicate::*;
pub use query::*;
pub use rule::*;

//! Why the data part of an ontology cannot be used.

use sroiq_syntax::Stop;

/// Why the data part of an ontology cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DataError {
    /// A predicate is ill-typed, undeclared, or used with the wrong number of arguments.
    #[error("{place}{}the predicate {name} {problem}", if place.is_empty() { "" } else { ": " })]
    #[non_exhaustive]
    Predicate {
        /// `file:line` of its declaration, if it has one.
        place: String,
        /// Its name, as the ontology would print it.
        name: String,
        /// What is wrong with it.
        problem: String,
    },
    /// The budget ran out, or the axioms lie outside what can be decided.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

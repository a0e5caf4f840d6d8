//! Data values, the OWL 2 datatype map, and what the data-property axioms allow of one element.
//!
//! Data values have no successors, so the data fillers of one element never affect another's. A
//! reasoner therefore needs no nodes for them: it collects the [`Constraint`]s on an element and asks
//! the [`DataTheory`] whether they can hold together.
//!
//! ```
//! use sroiq_datatypes::{DataTheory, Groups, Verdict};
//! use sroiq_syntax::{Axiom, Budget, Ontology};
//!
//! let mut ontology = Ontology::new();
//! let age = ontology.data_property("http://example.org/age");
//! ontology.add(Axiom::FunctionalDataProperty(age));
//! let decimal = ontology.datatype("http://www.w3.org/2001/XMLSchema#decimal");
//! let literals = ["7", "07.0", "8"].map(|lexical| ontology.literal(lexical, decimal));
//!
//! let mut theory = DataTheory::new(&ontology, Groups::default())?;
//! let [seven, also_seven, eight] = literals.map(|literal| theory.has_value(&ontology, age, literal));
//! let (seven, also_seven, eight) = (seven?, also_seven?, eight?);
//! assert_eq!(seven, also_seven);
//! let verdict = theory.check(&[seven, eight], &Budget::unlimited())?;
//! assert_eq!(verdict, Verdict::Unsatisfiable(vec![seven, eight]));
//! # Ok::<(), sroiq_datatypes::DataError>(())
//! ```

// Values and the datatypes that hold them.
mod builtin;
mod set;
mod standard;
mod value;

// Predicates over several values, and the checkers that decide them.
mod group;
mod polynomial;
#[cfg(feature = "z3")]
mod z3;

// The literals, data ranges and data properties of one ontology.
mod literals;
mod occurrence;
mod properties;
mod range;
mod relation;

// Statements about an element's fillers, and whether they can hold together.
mod check;
mod constraint;
mod error;
mod keys;
mod problem;
mod scale;
mod subsume;
mod theory;
mod witness;

// The three ways to decide that: by the given values, by counting, and by a search over tuples.
mod circuit;
mod conditions;
mod counting;
mod given;
mod regions;
mod tuples;

pub use check::Verdict;
pub use constraint::Constraint;
pub use error::DataError;
pub use group::{Answer, Argument, Atom, Conjunction, DatatypeGroup, GroupError, Groups, TypeChecker};
pub use group::{Nonconformance, check_conformance};
pub use num_rational::BigRational;
pub use polynomial::{Polynomial, Variable};
pub use set::{NumberInterval, ValueSet};
pub use theory::{DataTheory, Restriction};
pub use value::{NumberKind, Value};
#[cfg(feature = "z3")]
pub use z3::Z3Checker;

// What only the other crates of sroiq need. It may change in any release.
#[doc(hidden)]
pub use {
    counting::Program,
    keys::{KeyValue, KeyValues},
    scale::Scale,
    standard::StandardDatatype,
    witness::{Filler, Witness},
};

/// Runs one level of a recursion over an expression, on a new stretch of stack if this one is nearly used up.
fn deep<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(64 << 10, 1 << 20, level)
}

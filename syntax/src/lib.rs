//! OWL 2 ontologies as interned data, with readers and writers.
//!
//! - [`Ontology`] holds [`Axiom`]s and resolves the ids of their names and expressions.
//! - [`Reader`] reads a document in any [`Format`], and [`Loader`] follows its imports.
//! - [`read_concept`], [`read_axioms`], [`read_query`] and [`read_sparql`] read questions in the vocabulary of a
//!   loaded ontology.
//! - [`Printer`] shows expressions and axioms in the `.dl` syntax.
//! - [`write()`] and [`write_axioms`] write documents in any [`Format`] but OBO and JSON-LD.
//! - [`Budget`] limits the time of this layer and of those above it.
//!
//! ```
//! use sroiq_syntax::{Format, Ontology, Printer, Reader, read_concept, write};
//!
//! let mut ontology = Ontology::new();
//! Reader::new().read_str(&mut ontology, "cars.dl", "Car <= some hasPart.Engine")?;
//!
//! let (concept, _warnings) = read_concept(&mut ontology, "Car and hasPart only (not Engine)")?;
//! assert_eq!(Printer::new(&ontology).concept(concept), "Car ⊓ ∀hasPart.¬Engine");
//!
//! let mut document = Vec::new();
//! write(&ontology, Format::Functional, &mut document)?;
//! assert!(String::from_utf8(document)?.contains("SubClassOf(:Car ObjectSomeValuesFrom(:hasPart :Engine))"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The model; what all formats share; the formats; and on top of them, what picks one.
mod model;

mod document;

mod formats;

mod imports;
mod read;
mod write;

pub use document::{Keep, NESTING_LIMIT, ReadError, ReadErrorKind, Warning, WarningKind};
pub use formats::Format;
pub use formats::dl::{Printer, read_axioms, read_concept, read_query};
pub use formats::sparql::read_sparql;
pub use imports::Loader;
pub use model::budget::{Budget, Stop};
pub use model::vocabulary::DEFAULT_NAMESPACE;
pub use model::walk::{Part, Walk};
pub use model::*;
pub use read::Reader;
pub use write::{WriteError, write, write_axioms};

// What only the other crates of sroiq need. It may change in any release.
#[doc(hidden)]
pub use model::rename::{Rename, Renaming};
#[doc(hidden)]
pub use {
    document::is_hidden, model::threads::both, model::threads::helper, model::threads::thread_count,
    read::QueryText, read::is_sparql,
};
#[doc(hidden)]
pub mod sparql {
    pub use crate::formats::sparql::{Atoms, conjunction, literal, parse, refusal};
}

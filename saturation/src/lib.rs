//! What follows from a rule base without choosing, for all classes at once.
//!
//! Nearly all of a real ontology is deterministic. Saturation derives that part once, sharing the work
//! between classes, and tells for each class whether anything is left for a search to find.
//!
//! | file | job |
//! | --- | --- |
//! | `context` | the data: a *context* is a set of literals with its consequences, and a *port* is an edge into one |
//! | `saturate` | the loop, and its threads |
//! | `derive`, `link` | the rules within a label, and those for successors |
//! | `cases`, `sizes` | the rules that need finished labels |
//! | `status`, `ties`, `probe` | which contexts are models already, and so need no search |
//! | `abox` | a context for each kind of individual |
//! | `live` | what a finished saturation tells of a new concept, and what stays of it after an edit |
//!
//! ```
//! use sroiq_normalize::{Lit, Normalizer};
//! use sroiq_saturation::{Saturation, Status};
//! use sroiq_syntax::{Axiom, Budget, ConceptKind, Ontology};
//!
//! let mut ontology = Ontology::new();
//! let [cat, pet, mammal, animal] = ["urn:Cat", "urn:Pet", "urn:Mammal", "urn:Animal"].map(|name| ontology.class(name));
//! for (sub, sup) in [(cat, mammal), (cat, pet), (mammal, animal)] {
//!     let [sub, sup] = [sub, sup].map(|class| ontology.concept(ConceptKind::Class(class)));
//!     ontology.add(Axiom::SubClassOf(sub, sup));
//! }
//!
//! let rules = Normalizer::new().rule_base(&ontology, &[])?;
//! let saturation = Saturation::of_classes(&rules, 1, &Budget::unlimited())?;
//! let cats = saturation.class(cat).expect("it has more than a sole parent");
//! assert_eq!(cats.status(), Status::Complete);
//! assert!(cats.label().contains(Lit::of(animal)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod abox;
mod cases;
mod context;
mod derive;
mod link;
mod lit_set;
mod live;
mod probe;
mod saturate;
mod sizes;
mod status;
mod ties;

pub use context::{Context, Status};
pub use lit_set::LitSet;
pub use saturate::Saturation;
// What only the other crates of sroiq need. It may change in any release.
#[doc(hidden)]
pub use {abox::Kinds, ties::Tie, ties::Ties};

//! Releases: an ontology together with what follows from it, unless something is wrong with it.
//!
//! Invariant: every inference that a release adds follows from its input.
//!
//! ```
//! use sroiq::release::{Outcome, Release};
//! use sroiq::syntax::{Ontology, Reader};
//! use sroiq::{Options, Reasoner};
//!
//! let mut ontology = Ontology::new();
//! Reader::new().read_str(&mut ontology, "zoo.dl", "Predator ≡ ∃eats.Animal\nCat ⊑ ∃eats.Animal")?;
//!
//! let reasoner = Reasoner::new(ontology, Options::new());
//! let Outcome::Ready(released) = Release::new().exclude_owl_thing(true).run(&reasoner)? else { panic!() };
//! assert_eq!(released.axioms().len(), 3); // Cat ⊑ Predator
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod assemble;
mod disjoint;
mod faults;
mod generate;
mod regular;

use sroiq_syntax::{FileId, Ontology, Place};

use crate::questions::weaken::Weakened;
use crate::{Diagnosis, Error, Reasoner};
pub use generate::Generator;

/// Which equivalences between named classes a release may have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Equivalences {
    /// Any.
    #[default]
    All,
    /// Those that an axiom states.
    AssertedOnly,
    /// None.
    None,
}

/// What comes of a [`Release`].
#[derive(Clone, Debug)]
pub enum Outcome {
    /// The ontology to publish.
    Ready(Box<Ontology>),
    /// An inconsistency, unsatisfiable classes or roles, or forbidden equivalences.
    Refused(Vec<Diagnosis>),
}

/// How to make a release. The settings and their defaults are those of `robot reason`.
#[derive(Clone, Debug)]
pub struct Release {
    generators: Vec<Generator>,
    equivalences: Equivalences,
    documents: Vec<FileId>,
    weakened: Vec<Weakened>,
    remove_redundant_subclass_axioms: bool,
    include_indirect: bool,
    create_new_ontology: bool,
    annotate_inferred_axioms: bool,
    exclude_duplicate_axioms: bool,
    exclude_owl_thing: bool,
    exclude_tautologies: bool,
    exclude_external_entities: bool,
    keep_annotation_assertions: bool,
}

impl Default for Release {
    fn default() -> Self {
        Self {
            generators: vec![Generator::SubClass],
            equivalences: Equivalences::All,
            documents: Vec::new(),
            weakened: Vec::new(),
            remove_redundant_subclass_axioms: true,
            include_indirect: false,
            create_new_ontology: false,
            annotate_inferred_axioms: false,
            exclude_duplicate_axioms: false,
            exclude_owl_thing: false,
            exclude_tautologies: false,
            exclude_external_entities: false,
            keep_annotation_assertions: false,
        }
    }
}

macro_rules! switches {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[must_use]
        pub fn $name(self, $name: bool) -> Self {
            Self { $name, ..self }
        }
    )*};
}

impl Release {
    /// Adds direct superclasses, and removes the asserted ones that those make redundant.
    pub fn new() -> Self {
        Self::default()
    }

    /// The kinds of axiom to infer.
    #[must_use]
    pub fn generators(self, generators: impl IntoIterator<Item = Generator>) -> Self {
        Self { generators: generators.into_iter().collect(), ..self }
    }

    /// The equivalences that are no fault.
    #[must_use]
    pub fn equivalences(self, equivalences: Equivalences) -> Self {
        Self { equivalences, ..self }
    }

    /// Leaves the axioms of all other files to the imports that they came from.
    #[must_use]
    pub fn document(self, file: FileId) -> Self {
        self.documents([file])
    }

    /// The same for several files that make one document.
    #[must_use]
    pub fn documents(self, files: impl IntoIterator<Item = FileId>) -> Self {
        Self { documents: files.into_iter().collect(), ..self }
    }

    /// The axioms that were weakened for the reasoner. The release has them as they were.
    #[must_use]
    pub fn weakened(self, weakened: Vec<Weakened>) -> Self {
        Self { weakened, ..self }
    }

    switches! {
        /// Removes each `A ⊑ B` between named classes that has no annotation and follows from the inferred ones.
        remove_redundant_subclass_axioms,
        /// Infers all superclasses, types, super-properties, domains and ranges, not only the direct ones.
        include_indirect,
        /// Keeps only the name, the annotations and the declarations of the input, and none of its imports.
        create_new_ontology,
        /// Has a new ontology keep the annotation assertions of the input too.
        keep_annotation_assertions,
        /// Leaves out the inferred axioms that mention no class that the document itself declares.
        exclude_external_entities,
        /// Gives each inferred axiom the annotation `oboInOwl:is_inferred "true"`, also where the input has it bare.
        annotate_inferred_axioms,
        /// Leaves out an inferred axiom that the input or an import has, whatever its annotations, or that mentions `owl:Thing`.
        exclude_duplicate_axioms,
        /// Leaves out the inferred axioms that mention `owl:Thing`.
        exclude_owl_thing,
        /// Leaves out the inferred axioms that hold in any ontology, such as `C ⊑ ⊤`.
        exclude_tautologies,
    }

    /// Whether what stands at a place is in the document, and not in an import.
    fn is_own(&self, place: Place) -> bool {
        place == Place::NONE || self.documents.is_empty() || self.documents.contains(&place.file)
    }

    /// Checks the reasoner's ontology, and adds the inferences to a copy of it.
    pub fn run(&self, reasoner: &Reasoner) -> Result<Outcome, Error> {
        let faults = faults::find(reasoner, self)?;
        if !faults.is_empty() {
            return Ok(Outcome::Refused(faults));
        }
        let mut ontology = reasoner.ontology().clone();
        let inferred = generate::axioms(reasoner, &mut ontology, &self.generators, self.include_indirect)?;
        self.assemble(reasoner, &mut ontology, inferred)?;
        Ok(Outcome::Ready(Box::new(ontology)))
    }
}

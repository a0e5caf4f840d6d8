//! Why an RBox, or a use of one of its roles, is refused.

use std::fmt;

use rustc_hash::FxHashSet;
use sroiq_syntax::{AxiomId, Concept, Ontology, Printer, Role};

use crate::inclusion::Inclusion;

/// A breach of the restrictions that keep SROIQ decidable.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RoleError {
    /// Role inclusions depend on each other in a way that no finite automaton was found for.
    #[error("the role inclusions are not regular: these axioms close a cycle through {}{}", roles.join(", "), Lines(cycle))]
    #[non_exhaustive]
    Irregular {
        /// The names of the roles on the cycle.
        roles: Vec<String>,
        /// The axioms that close it.
        cycle: Vec<Citation>,
    },
    /// A role that a chain implies stands where only a simple one may.
    #[error("{usage} needs a simple role, but {role} {}{}", cause(reasons), Lines(reasons))]
    #[non_exhaustive]
    NotSimple {
        /// The name of the role.
        role: String,
        /// The axiom that uses it, or `None` for a question.
        axiom: Option<AxiomId>,
        /// That axiom with its place, or the offending part of the question.
        usage: String,
        /// The inclusions that lead from the role down to a chain or to the universal role.
        reasons: Vec<Citation>,
    },
    /// An automaton would be too large to build.
    #[error("the automaton of the role {role} would pass the limit of {limit} states")]
    #[non_exhaustive]
    TooLarge {
        /// The name of the role.
        role: String,
        /// The limit, [`RBox::STATE_LIMIT`](crate::RBox::STATE_LIMIT).
        limit: usize,
    },
    /// The role hierarchy is too large to close.
    #[error("the role hierarchy has more than the limit of {limit} pairs of a role and a super-role")]
    #[non_exhaustive]
    TooManyPairs {
        /// The limit.
        limit: usize,
    },
    /// A chain of no roles.
    #[error("{0}: a role chain needs at least one role")]
    EmptyChain(Citation),
}

/// An axiom as a message quotes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Citation {
    axiom: AxiomId,
    place: String,
    text: String,
}

impl Citation {
    /// The axiom that is quoted.
    pub fn axiom(&self) -> AxiomId {
        self.axiom
    }
}

impl fmt::Display for Citation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.text)
    }
}

fn cause(reasons: &[Citation]) -> &'static str {
    if reasons.is_empty() { "is the universal role" } else { "is made non-simple by" }
}

/// Citations, each on an indented line of its own.
struct Lines<'a>(&'a [Citation]);

impl fmt::Display for Lines<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|citation| write!(f, "\n  {citation}"))
    }
}

/// Puts roles and axioms into the words of an ontology. Making one indexes all of its names.
pub(crate) struct Wording<'a> {
    ontology: &'a Ontology,
    printer: Printer<'a>,
}

impl<'a> Wording<'a> {
    pub(crate) fn new(ontology: &'a Ontology) -> Self {
        Self { ontology, printer: Printer::new(ontology).with_labels() }
    }

    /// The name of a role, or `hub` for the one that the ontology does not know.
    pub(crate) fn role(&self, role: Role) -> String {
        if role.property().index() < self.ontology.object_properties().len() {
            self.printer.role(role)
        } else {
            (if role.is_inverse() { "hub⁻" } else { "hub" }).to_owned()
        }
    }

    pub(crate) fn concept(&self, concept: Concept) -> String {
        self.printer.concept(concept)
    }

    pub(crate) fn cite(&self, axiom: AxiomId) -> Citation {
        Citation {
            axiom,
            place: self.ontology.locate(axiom),
            text: self.printer.axiom(&self.ontology[axiom]),
        }
    }

    /// The axioms behind some inclusions, each once.
    pub(crate) fn cite_all(&self, inclusions: &[&Inclusion]) -> Vec<Citation> {
        let mut seen = FxHashSet::default();
        let axioms = inclusions.iter().filter_map(|inclusion| inclusion.axiom);
        axioms.filter(|&axiom| seen.insert(axiom)).map(|axiom| self.cite(axiom)).collect()
    }
}

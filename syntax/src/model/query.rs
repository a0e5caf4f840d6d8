//! Conjunctive queries.

use super::vocabulary::split;
use super::{Iri, Ontology, RuleAtom, RuleTerm};

/// The most atoms that a query may have.
const MOST_ATOMS: usize = 1_000;

/// A conjunction of atoms, and the variables whose values are asked for.
///
/// A *grounded* variable stands for a named individual or a literal. Answer variables always are. Any other
/// variable is *existential*: it may stand for anything, and for something else in each model.
///
/// The atoms are those of rules. A [`RuleAtom::BuiltIn`] names a declared predicate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Query {
    answers: Vec<Iri>,
    grounded: Vec<Iri>,
    atoms: Vec<RuleAtom>,
    offset: usize,
    limit: Option<usize>,
}

/// Why some atoms are no query.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum QueryError {
    /// This answer variable occurs in no atom.
    #[error("`?{0}` is asked for, but no atom mentions it")]
    Unused(String),
    /// This variable stands for an individual in one atom and for a data value in another.
    #[error("`?{0}` cannot be both an individual and a data value")]
    TwoSorts(String),
    /// This variable is tested as a data value, but no data role gives it one.
    #[error("`?{0}` is tested as a data value, but no data role gives it one")]
    Unsafe(String),
    /// A literal stands where an individual belongs, or the other way round.
    #[error("an atom has a literal in the place of an individual, or an individual in that of a literal")]
    Misplaced,
    /// There are too many atoms.
    #[error("the query is past the limit of {MOST_ATOMS} atoms")]
    TooLong,
}

impl RuleAtom {
    /// The arguments, each with whether a data value belongs there.
    pub fn arguments(&self) -> Vec<(RuleTerm, bool)> {
        match *self {
            Self::Class(_, x) => vec![(x, false)],
            Self::Range(_, value) => vec![(value, true)],
            Self::Role(_, x, y) | Self::Same(x, y) | Self::Different(x, y) => vec![(x, false), (y, false)],
            Self::Data(_, x, value) => vec![(x, false), (value, true)],
            Self::BuiltIn(_, ref values) => values.iter().map(|&value| (value, true)).collect(),
        }
    }

    /// The same atom over other terms.
    #[doc(hidden)]
    #[must_use]
    pub fn substitute(&self, map: impl Fn(RuleTerm) -> RuleTerm) -> Self {
        match *self {
            Self::Class(concept, x) => Self::Class(concept, map(x)),
            Self::Range(range, value) => Self::Range(range, map(value)),
            Self::Role(role, x, y) => Self::Role(role, map(x), map(y)),
            Self::Data(property, x, value) => Self::Data(property, map(x), map(value)),
            Self::BuiltIn(name, ref values) => {
                Self::BuiltIn(name, values.iter().map(|&it| map(it)).collect())
            }
            Self::Same(x, y) => Self::Same(map(x), map(y)),
            Self::Different(x, y) => Self::Different(map(x), map(y)),
        }
    }
}

impl Query {
    /// The query `q(answers) :- atoms`, whose other variables are existential.
    pub fn new(ontology: &Ontology, answers: Vec<Iri>, atoms: Vec<RuleAtom>) -> Result<Self, QueryError> {
        if atoms.len() > MOST_ATOMS {
            return Err(QueryError::TooLong);
        }
        let name = |variable: Iri| Self::variable_name(ontology, variable).to_owned();
        let arguments: Vec<_> = atoms.iter().flat_map(RuleAtom::arguments).collect();
        let is_given =
            |term| atoms.iter().any(|atom| matches!(*atom, RuleAtom::Data(_, _, it) if it == term));
        for &(term, is_value) in &arguments {
            match term {
                RuleTerm::Variable(variable) if arguments.contains(&(term, !is_value)) => {
                    return Err(QueryError::TwoSorts(name(variable)));
                }
                RuleTerm::Variable(variable) if is_value && !is_given(term) => {
                    return Err(QueryError::Unsafe(name(variable)));
                }
                RuleTerm::Individual(_) if is_value => return Err(QueryError::Misplaced),
                RuleTerm::Literal(_) if !is_value => return Err(QueryError::Misplaced),
                _ => {}
            }
        }
        match answers.iter().find(|&&it| arguments.iter().all(|(term, _)| *term != RuleTerm::Variable(it))) {
            Some(&unused) => Err(QueryError::Unused(name(unused))),
            None => Ok(Self { grounded: answers.clone(), answers, atoms, offset: 0, limit: None }),
        }
    }

    /// The same query with every variable grounded.
    #[must_use]
    pub fn grounded(self) -> Self {
        self.ground(|_| true)
    }

    pub(crate) fn ground(mut self, is_grounded: impl Fn(Iri) -> bool) -> Self {
        for (term, _) in self.atoms.iter().flat_map(RuleAtom::arguments) {
            match term {
                RuleTerm::Variable(it) if is_grounded(it) && !self.is_grounded(it) => self.grounded.push(it),
                _ => {}
            }
        }
        self
    }

    /// The same query, for at most `limit` answers after the first `offset`.
    #[must_use]
    pub fn page(self, offset: usize, limit: Option<usize>) -> Self {
        Self { offset, limit, ..self }
    }

    /// The answer variables. A Boolean query has none.
    pub fn answers(&self) -> &[Iri] {
        &self.answers
    }

    /// The atoms.
    pub fn atoms(&self) -> &[RuleAtom] {
        &self.atoms
    }

    /// Whether a variable stands for named individuals and literals only.
    pub fn is_grounded(&self, variable: Iri) -> bool {
        self.grounded.contains(&variable)
    }

    /// How many answers to skip.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// How many answers to give at most.
    pub fn limit(&self) -> Option<usize> {
        self.limit
    }

    /// What a variable is called, without its `?`.
    pub fn variable_name(ontology: &Ontology, variable: Iri) -> &str {
        split(&ontology[variable]).1
    }
}

//! A datatype group as its author describes it (Definition 3), and the conditions it must meet.
//!
//! Building never fails: a description is checked as a whole when it is registered.

use std::fmt;
use std::sync::Arc;

use sroiq_syntax::Stop;

use crate::values::builtin::Builtin;
use crate::{TypeChecker, Value, ValueSet};

type Canonical = Arc<dyn Fn(&str) -> Option<String> + Send + Sync>;

/// Base datatypes, predicates over them, and the [`TypeChecker`] that decides those.
#[derive(Clone)]
#[must_use]
pub struct DatatypeGroup {
    pub(super) name: String,
    pub(super) bases: Vec<Base>,
    predicates: Vec<(Arc<str>, Vec<String>)>,
    pub(super) inequality: Option<Arc<str>>,
    pub(super) checker: Arc<dyn TypeChecker>,
}

#[derive(Clone)]
pub(super) struct Base {
    pub(super) iri: String,
    pub(super) values: Values,
}

#[derive(Clone)]
pub(super) enum Values {
    Builtin,
    Infinite(Canonical),
    Finite(Canonical, Vec<String>),
}

/// A predicate's IRI and the type of each argument.
pub(super) type Signature = (Arc<str>, Vec<ValueSet>);

impl DatatypeGroup {
    /// A group with no datatypes yet. Messages call it by `name`.
    pub fn new(name: impl Into<String>, checker: impl TypeChecker + 'static) -> Self {
        let checker = Arc::new(checker);
        Self { name: name.into(), bases: Vec::new(), predicates: Vec::new(), inequality: None, checker }
    }

    /// Takes a built-in datatype, such as `xsd:string`, as a base type.
    pub fn builtin_datatype(self, iri: impl Into<String>) -> Self {
        self.base(iri.into(), Values::Builtin)
    }

    /// Adds a new base type with infinitely many values.
    ///
    /// `canonical` gives the one spelling of the value that a lexical form denotes, or `None` if it denotes
    /// none. The value is then [`Value::foreign`] of `iri` and that spelling.
    pub fn datatype(
        self,
        iri: impl Into<String>,
        canonical: impl Fn(&str) -> Option<String> + Send + Sync + 'static,
    ) -> Self {
        self.base(iri.into(), Values::Infinite(Arc::new(canonical)))
    }

    /// Adds a new base type that has only the `values` listed, each in its canonical form.
    pub fn finite_datatype(
        self,
        iri: impl Into<String>,
        canonical: impl Fn(&str) -> Option<String> + Send + Sync + 'static,
        values: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        let values = values.into_iter().map(Into::into).collect();
        self.base(iri.into(), Values::Finite(Arc::new(canonical), values))
    }

    fn base(mut self, iri: String, values: Values) -> Self {
        self.bases.push(Base { iri, values });
        self
    }

    /// Adds a predicate, with the IRI of each argument's type: a base type, or a built-in subtype of one.
    pub fn predicate(
        mut self,
        iri: impl Into<Arc<str>>,
        arguments: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        self.predicates.push((iri.into(), arguments.into_iter().map(Into::into).collect()));
        self
    }

    /// Adds the binary predicate that holds of two values of the base types unless they are identical.
    pub fn inequality(mut self, iri: impl Into<Arc<str>>) -> Self {
        self.inequality = Some(iri.into());
        self
    }

    /// All values of the base types.
    pub(super) fn space(&self) -> Result<ValueSet, GroupError> {
        let mut space = ValueSet::empty();
        for (position, base) in self.bases.iter().enumerate() {
            if self.bases[..position].iter().any(|earlier| earlier.iri == base.iri) {
                return Err(GroupError::Duplicate { group: self.name.clone(), iri: base.iri.clone() });
            }
            space = space.union(&self.checked(base)?)?;
        }
        Ok(space)
    }

    fn checked(&self, base: &Base) -> Result<ValueSet, GroupError> {
        let (group, iri) = (self.name.clone(), base.iri.clone());
        if base.is_new() && Builtin::named(&iri).is_some() {
            return Err(GroupError::Duplicate { group, iri });
        }
        if let Values::Finite(canonical, values) = &base.values
            && let Some(value) = values.iter().find(|&value| canonical(value).as_ref() != Some(value))
        {
            return Err(GroupError::NotCanonical { group, datatype: iri, value: value.clone() });
        }
        base.set().ok_or(GroupError::UnknownDatatype { group, datatype: iri })
    }

    /// The predicates with their domain function, the inequality last.
    pub(super) fn signatures(&self, space: &ValueSet) -> Result<Vec<Signature>, GroupError> {
        let group = || self.name.clone();
        let inequality =
            self.inequality.clone().ok_or_else(|| GroupError::NoInequality { group: group() })?;
        let mut signatures = Vec::new();
        for (name, arguments) in &self.predicates {
            // The inequality may also be listed as the predicate that it is.
            if *name == inequality && arguments.len() == 2 {
                continue;
            }
            let mut domain = Vec::new();
            for iri in arguments {
                let base = self.bases.iter().find(|base| base.iri == *iri);
                match base.map_or_else(|| Builtin::named(iri).map(ValueSet::builtin), Base::set) {
                    Some(set) if set.difference(space)?.is_empty() => domain.push(set),
                    _ => {
                        let (predicate, datatype) = (name.to_string(), iri.clone());
                        return Err(GroupError::ForeignArgument { group: group(), predicate, datatype });
                    }
                }
            }
            signatures.push((name.clone(), domain));
        }
        signatures.push((inequality, vec![space.clone(); 2]));
        Ok(signatures)
    }
}

impl Base {
    pub(super) fn is_new(&self) -> bool {
        !matches!(self.values, Values::Builtin)
    }

    /// `None` if the type claims to be built in and is not.
    pub(super) fn set(&self) -> Option<ValueSet> {
        Some(match &self.values {
            Values::Builtin => ValueSet::builtin(Builtin::named(&self.iri)?),
            Values::Infinite(_) => ValueSet::foreign(&self.iri),
            Values::Finite(_, values) => {
                ValueSet::of(values.iter().map(|value| Value::foreign(&self.iri, value)))
            }
        })
    }

    pub(super) fn parse(&self, lexical: &str) -> Option<Value> {
        let spelling = match &self.values {
            Values::Builtin => return Builtin::named(&self.iri)?.parse(lexical),
            Values::Infinite(canonical) => canonical(lexical)?,
            Values::Finite(canonical, values) => canonical(lexical).filter(|form| values.contains(form))?,
        };
        Some(Value::foreign(&self.iri, &spelling))
    }
}

impl fmt::Debug for DatatypeGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DatatypeGroup")
            .field("name", &self.name)
            .field("bases", &self.bases.iter().map(|base| &base.iri).collect::<Vec<_>>())
            .field("predicates", &self.predicates)
            .field("inequality", &self.inequality)
            .finish_non_exhaustive()
    }
}

/// Why a group cannot be registered.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its fields are")]
pub enum GroupError {
    /// Lemma 6 needs the base types of two groups to be disjoint.
    #[error("the base type <{datatype}> of the group {group} overlaps a base type of the group {other}")]
    Overlap { group: String, datatype: String, other: String },
    /// Counting needs to tell values apart.
    #[error("the group {group} has no inequality predicate")]
    NoInequality { group: String },
    /// A name for a new datatype or predicate is taken.
    #[error("the group {group} defines <{iri}>, which is already defined")]
    Duplicate { group: String, iri: String },
    /// A base type that should be built in is not.
    #[error("the group {group} takes <{datatype}> for a built-in datatype, which it is not")]
    UnknownDatatype { group: String, datatype: String },
    /// A predicate reaches outside its group.
    #[error(
        "the predicate <{predicate}> takes <{datatype}>, which is not in a base type of the group {group}"
    )]
    ForeignArgument { group: String, predicate: String, datatype: String },
    /// A listed value would be counted apart from the literals that denote it.
    #[error("the group {group} lists {value:?} as a value of <{datatype}>, but that is no canonical form")]
    NotCanonical { group: String, datatype: String, value: String },
    /// The base types could not be compared.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

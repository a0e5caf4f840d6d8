//! Statements about the data fillers of one element.

use sroiq_syntax::DataProperty;

use crate::terms::literals::ValueId;
use crate::terms::range::RangeId;
use crate::terms::relation::RelationId;

/// A statement about one element's data fillers, or its negation, interned by a
/// [`DataTheory`](crate::DataTheory). The two differ in the lowest bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Constraint(u32);

impl Constraint {
    /// Holds of every element.
    pub const TRUE: Self = Self(0);
    /// Holds of no element.
    pub const FALSE: Self = Self(1);

    /// The constraint that holds exactly where this one does not.
    #[inline]
    #[must_use]
    pub const fn negated(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// The position of this constraint among those of its theory, for use as an array index.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The inverse of [`Self::index`].
    #[inline]
    pub const fn from_index(index: usize) -> Self {
        Self(index as u32)
    }

    pub(crate) const fn affirming(statement: usize) -> Self {
        Self::from_index(statement << 1)
    }

    pub(crate) const fn statement(self) -> usize {
        self.index() >> 1
    }

    pub(crate) const fn is_denial(self) -> bool {
        self.0 & 1 == 1
    }
}

/// What a constraint affirms or denies. The denial of `≥n` is `≤(n-1)`, and so `∀t.d` denies `≥1 t.¬d`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Statement {
    True,
    /// `∃t.{v}`
    HasValue(DataProperty, ValueId),
    /// `≥n t.d`
    AtLeast(u32, DataProperty, RangeId),
    /// `≥n (t₁, …, tₖ).p`
    Tuples(u32, ColumnsId, RelationId),
}

/// An interned list of data properties.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ColumnsId(pub(crate) u32);

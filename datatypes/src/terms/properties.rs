//! The data-property axioms, and what they demand of each property's fillers.

use rustc_hash::{FxHashMap, FxHashSet};
use sroiq_syntax::{AxiomId, DataProperty};

use super::range::RangeId;

/// A place in the list of a `DisjointDataProperties` axiom. No value fills two places of one axiom.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Seat {
    pub(crate) axiom: AxiomId,
    pub(crate) position: u32,
}

/// What the axioms say of one property by name.
#[derive(Clone, Debug, Default)]
pub(crate) struct Told {
    pub(crate) parents: Vec<DataProperty>,
    pub(crate) ranges: Vec<RangeId>,
    pub(crate) seats: Vec<Seat>,
    pub(crate) functional: bool,
}

/// What holds of a property's fillers, from it and all of its super-properties.
#[derive(Clone, Debug, Default)]
pub(crate) struct Inherited {
    /// The property and its super-properties, sorted, without the top one.
    pub(crate) supers: Vec<DataProperty>,
    /// The functional ones among them.
    pub(crate) functional: Vec<DataProperty>,
    pub(crate) ranges: Vec<RangeId>,
    pub(crate) seats: Vec<Seat>,
}

impl Inherited {
    /// Whether a filler of the property is one of `other` too.
    #[inline]
    pub(crate) fn fills(&self, other: DataProperty) -> bool {
        self.supers.binary_search(&other).is_ok()
    }

    /// Whether no value is a filler of both properties.
    pub(crate) fn excludes(&self, other: &Self) -> bool {
        self.seats.iter().any(|a| other.seats.iter().any(|b| a.axiom == b.axiom && a.position != b.position))
    }
}

/// Only properties that get a filler are closed, since closing all can take quadratic space.
#[derive(Clone, Debug, Default)]
pub(crate) struct Properties {
    told: FxHashMap<DataProperty, Told>,
    /// By property. `supers` is empty until it is closed.
    inherited: Vec<Inherited>,
}

impl Properties {
    /// For adding axioms, all of which come before the first call of [`Self::close`].
    pub(crate) fn told(&mut self, property: DataProperty) -> &mut Told {
        self.told.entry(property).or_default()
    }

    pub(crate) fn told_of(&self, property: DataProperty) -> Option<&Told> {
        self.told.get(&property)
    }

    pub(crate) fn close(&mut self, property: DataProperty) -> &Inherited {
        if self.inherited.len() <= property.index() {
            self.inherited.resize_with(property.index() + 1, Inherited::default);
        }
        if self.inherited[property.index()].supers.is_empty() {
            self.inherited[property.index()] = self.inherit(property);
        }
        self.closed(property)
    }

    /// The result of an earlier [`Self::close`].
    #[inline]
    pub(crate) fn closed(&self, property: DataProperty) -> &Inherited {
        &self.inherited[property.index()]
    }

    /// The properties that sub-property axioms connect with this one, in either direction.
    pub(crate) fn family(&self, property: DataProperty) -> FxHashSet<DataProperty> {
        let mut family = FxHashSet::from_iter([property]);
        loop {
            let before = family.len();
            for (&sub, told) in &self.told {
                if family.contains(&sub) || told.parents.iter().any(|parent| family.contains(parent)) {
                    family.extend(told.parents.iter().chain([&sub]));
                }
            }
            if family.len() == before {
                return family;
            }
        }
    }

    fn inherit(&self, property: DataProperty) -> Inherited {
        let mut all = Inherited::default();
        let mut seen = FxHashSet::from_iter([property, DataProperty::TOP]);
        let mut pending = vec![property];
        while let Some(next) = pending.pop() {
            all.supers.push(next);
            let Some(told) = self.told.get(&next) else { continue };
            all.functional.extend(told.functional.then_some(next));
            all.ranges.extend(&told.ranges);
            all.seats.extend(&told.seats);
            pending.extend(told.parents.iter().filter(|&&parent| seen.insert(parent)));
        }
        all.supers.sort_unstable();
        if all.fills(DataProperty::BOTTOM) || all.excludes(&all) {
            all.ranges.push(!RangeId::ALL);
        }
        all
    }
}

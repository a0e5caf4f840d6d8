//! What datatypes and facets can describe: a [`Part`] of each of a few spaces, and all or none of the rest.
//!
//! The rest takes in the values outside every datatype, so it is infinite whichever spaces are named.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use sroiq_syntax::Stop;

use super::part::Part;
use super::space::Space;
use super::{Count, INFINITE, total};
use crate::values::value::Value;

#[derive(Debug)]
pub(super) struct Region {
    parts: BTreeMap<Space, Arc<Part>>,
    rest: bool,
    /// The full count, which for dates goes through every zone.
    size: OnceLock<Count>,
}

impl Region {
    pub(super) fn new(parts: impl IntoIterator<Item = (Space, Part)>) -> Self {
        let parts = parts.into_iter().filter(|(_, part)| !part.is_plainly(false));
        Self {
            parts: parts.map(|(space, part)| (space, Arc::new(part))).collect(),
            rest: false,
            size: OnceLock::new(),
        }
    }

    pub(super) fn whole(spaces: impl IntoIterator<Item = Space>) -> Self {
        Self::new(spaces.into_iter().map(|space| (space.clone(), Part::whole(&space))))
    }

    /// Whether it is empty on its face. It may be empty without that.
    pub(super) fn is_void(&self) -> bool {
        self.parts.is_empty() && !self.rest
    }

    /// Whether it holds everything on its face.
    pub(super) fn is_all(&self) -> bool {
        self.parts.is_empty() && self.rest
    }

    /// The spaces in which it has values, unless it takes in the rest.
    pub(super) fn spaces(&self) -> Option<impl Iterator<Item = Space>> {
        let inhabited = self.parts.iter().filter(|(space, part)| part.count(space, 1) > 0);
        (!self.rest).then(|| inhabited.map(|(space, _)| space.clone()))
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = (&Space, &Part)> {
        self.parts.iter().map(|(space, part)| (space, &**part))
    }

    pub(super) fn has_rest(&self) -> bool {
        self.rest
    }

    pub(super) fn part(&self, space: &Space) -> Option<Arc<Part>> {
        self.parts.get(space).cloned().or_else(|| self.rest.then(|| Arc::new(Part::whole(space))))
    }

    pub(super) fn complement(&self) -> Self {
        let parts = self.parts.iter().map(|(space, part)| (space.clone(), Arc::new(part.complement())));
        Self { parts: parts.collect(), rest: !self.rest, size: OnceLock::new() }
    }

    pub(super) fn intersection(&self, other: &Self) -> Result<Self, Stop> {
        let rest = self.rest && other.rest;
        let mut parts = BTreeMap::new();
        for (space, own) in &self.parts {
            let part = match other.parts.get(space) {
                Some(part) if own.is_plainly(true) => part.clone(),
                Some(part) if part.is_plainly(true) => own.clone(),
                Some(part) => Arc::new(own.intersection(part)?),
                None if other.rest => own.clone(),
                None => continue,
            };
            parts.insert(space.clone(), part);
        }
        for (space, part) in other.parts.iter().filter(|_| self.rest) {
            parts.entry(space.clone()).or_insert_with(|| part.clone());
        }
        parts.retain(|_, part| !part.is_plainly(rest));
        Ok(Self { parts, rest, size: OnceLock::new() })
    }

    pub(super) fn contains(&self, value: &Value) -> bool {
        if self.parts.is_empty() {
            return self.rest;
        }
        Space::of(value)
            .and_then(|space| self.parts.get(&space))
            .map_or(self.rest, |part| part.contains(value))
    }

    /// The number of values, which is exact if it is below `enough`.
    pub(super) fn count(&self, enough: Count) -> Count {
        match self.rest {
            true => INFINITE,
            false => total(self.parts.iter().map(|(space, part)| part.count(space, enough)), enough),
        }
    }

    pub(super) fn size(&self) -> Count {
        *self.size.get_or_init(|| self.count(INFINITE))
    }

    pub(super) fn members(&self) -> impl Iterator<Item = Value> {
        Space::builtin().flat_map(|space| match self.parts.get(&space) {
            Some(part) => part.members(&space),
            None if self.rest => Part::whole(&space).members(&space),
            None => Box::new(std::iter::empty()),
        })
    }
}

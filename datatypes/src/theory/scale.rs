//! The intervals that an ontology uses on one property, ordered once.

use std::collections::BTreeMap;
use std::ops::Range;

use sroiq_syntax::{DataProperty, Stop};

use super::constraint::Statement;
use crate::values::set::Cells;
use crate::{Constraint, DataTheory};

/// Fewer intervals than this are as well decided one by one.
const FEWEST_BANDS: usize = 4;

/// The values of a property, cut into cells such that each of its intervals is a few runs of them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Scale {
    /// The property.
    pub property: DataProperty,
    /// Whether an element has at most one filler.
    pub is_functional: bool,
    /// For each cell in order, that there is a filler in it.
    pub cells: Vec<Constraint>,
    /// Each constraint that asks for a filler in some runs of cells, and for no more.
    pub bands: Vec<(Constraint, Vec<Range<usize>>)>,
    /// Each constraint that gives the property a value, with the cell of that.
    pub values: Vec<(Constraint, usize)>,
}

impl DataTheory {
    /// The scales of the constraints made so far. A property has none if it is related to one in a tuple, which a type
    /// checker would have to try cell by cell, or to one of `others`.
    #[doc(hidden)]
    pub fn scales(&mut self, others: &[DataProperty]) -> Result<Vec<Scale>, Stop> {
        let (mut bands, mut barred) = (BTreeMap::<_, Vec<_>>::new(), others.to_vec());
        for (index, &statement) in self.statements.keys().enumerate() {
            match statement {
                Statement::AtLeast(1, property, range) => {
                    let set = self.ranges.known(range).filter(|set| set.is_linear());
                    bands
                        .entry(property)
                        .or_default()
                        .extend(set.map(|set| (Constraint::affirming(index), set.clone())));
                }
                Statement::Tuples(_, columns, _) => barred.extend_from_slice(self.columns(columns)),
                _ => {}
            }
        }
        bands.retain(|&property, bands| {
            bands.len() >= FEWEST_BANDS
                && self.properties.family(property).iter().all(|it| !barred.contains(it))
        });
        let mut scales = Vec::new();
        for (property, bands) in bands {
            let cells = Cells::new(bands.iter().map(|(_, set)| set));
            let bands = bands.iter().map(|(band, set)| (*band, cells.of_set(set))).collect();
            let is_functional = !self.properties.closed(property).functional.is_empty();
            let mut scale = Scale {
                property,
                is_functional,
                cells: Vec::with_capacity(cells.len()),
                bands,
                values: Vec::new(),
            };
            for set in cells.sets() {
                let range = self.ranges.of(set);
                scale.cells.push(self.at_least(1, property, range)?);
            }
            scales.push((scale, cells));
        }
        // A cell of one value is itself among these.
        for (index, &statement) in self.statements.keys().enumerate() {
            let Statement::HasValue(property, value) = statement else { continue };
            for (scale, cells) in
                scales.iter_mut().filter(|it| self.properties.closed(property).fills(it.0.property))
            {
                scale.values.push((Constraint::affirming(index), cells.of_value(&self.literals[value])));
            }
        }
        Ok(scales.into_iter().map(|(scale, _)| scale).collect())
    }
}

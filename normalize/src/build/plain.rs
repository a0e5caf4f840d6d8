//! Classes that add nothing to one parent.
//!
//! If all that `A` does is imply `P`, and nothing can put `¬A` in a label, then any instance of `P` can be made
//! an `A` without harm. So the subsumers of `A` are itself and those of `P`, and it needs no reasoning of its
//! own. Most leaves of a large ontology are like this, and a long chain of them would cost quadratic space.

use sroiq_syntax::Class;

use crate::rules::Tables;
use crate::{Fires, Lit};

/// The sole parent of each plain class. Following them always ends at a class that is not plain.
pub(crate) fn sole_parents(tables: &Tables, mut is_reached: impl FnMut(Lit) -> bool) -> Vec<Option<Class>> {
    let mut sole_parent = |index: usize| {
        let lit = Lit::positive(index);
        if index < 2 || tables.fires[lit.index()].0 & !Fires::IMPLIES != 0 || is_reached(!lit) {
            return None;
        }
        match *tables.implied.get(lit.index()) {
            [] => Some(Class::THING),
            [parent] => tables.class(parent),
            _ => None,
        }
    };
    let mut parents: Vec<Option<Class>> = (0..tables.class_count).map(&mut sole_parent).collect();
    // A walk that meets its own tracks has found a cycle, and cuts it there.
    let mut walked_from = vec![usize::MAX; parents.len()];
    for start in 0..parents.len() {
        let mut here = start;
        while walked_from[here] == usize::MAX {
            walked_from[here] = start;
            here = parents[here].map_or(here, Class::index);
        }
        if walked_from[here] == start {
            parents[here] = None;
        }
    }
    parents
}

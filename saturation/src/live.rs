//! What a finished saturation is good for afterwards: it tells of a new concept (`outline`), and much of it stays after an edit
//! (`revise`, `taint`).
//!
//! Invariant: what is kept or concluded is true of the rules as they are now. Where that is in doubt, it is left to a search.

mod outline;
mod revise;
mod taint;

use fixedbitset::FixedBitSet;
use sroiq_normalize::{Lit, RuleBase};

use crate::Saturation;

impl Saturation {
    /// The literals that can come about from the cores of some contexts.
    fn reach(&self, rules: &RuleBase, ids: impl Iterator<Item = usize>) -> FixedBitSet {
        rules.reach(ids.flat_map(|id| self.contexts[id].core.iter().copied()))
    }
}

fn meets(reach: &FixedBitSet, lits: &[Lit]) -> bool {
    lits.iter().any(|lit| reach.contains(lit.index()))
}

//! What is known about the classes of one element, and what is still possible.

use sroiq_normalize::Lit;
use sroiq_syntax::Class;

/// Each model of an element narrows its classes from both sides: a class that it has there without a choice
/// is known, and one that it lacks there is refuted.
#[derive(Clone, Debug, Default)]
pub(crate) struct Candidates {
    pub(crate) known: Vec<Class>,
    pub(crate) possible: Vec<Class>,
}

impl Candidates {
    pub(crate) fn from_model(classes: impl Iterator<Item = (Class, bool)>) -> Self {
        let mut this = Self::default();
        for (class, is_certain) in classes {
            if is_certain { &mut this.known } else { &mut this.possible }.push(class);
        }
        this
    }

    /// Takes in another model. Its certain classes count only if it was found without further assumptions.
    pub(crate) fn narrow(&mut self, classes: impl Iterator<Item = (Class, bool)>, is_unassuming: bool) {
        if self.possible.is_empty() {
            return;
        }
        let mut there: Vec<(Class, bool)> = classes.collect();
        there.sort_unstable();
        self.possible.retain(|class| {
            let Ok(position) = there.binary_search_by_key(class, |entry| entry.0) else { return false };
            let is_known = is_unassuming && there[position].1;
            self.known.extend(is_known.then_some(*class));
            !is_known
        });
    }

    /// The literals that would refute all possible classes.
    pub(crate) fn refutations(&self) -> Vec<Lit> {
        self.possible.iter().map(|&class| !Lit::of(class)).collect()
    }
}

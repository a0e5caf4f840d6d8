//! The literals of one node, each with the fact that put it there.

use sroiq_normalize::Lit;

use super::trail::FactId;

const EMPTY: (u32, FactId) = (u32::MAX, FactId(0));

/// A stack of literals with a hash index.
///
/// Literals leave in the reverse order of their arrival. No older literal can have probed past the slot of
/// the newest, so removal just empties that slot.
#[derive(Clone, Debug, Default)]
pub(crate) struct Label {
    stack: Vec<(Lit, FactId)>,
    slots: Vec<(u32, FactId)>,
    /// A bit for every literal of the rule base, once that takes no more room than the index.
    bits: Box<[u64]>,
}

impl Label {
    #[inline]
    pub(crate) fn get(&self, lit: Lit) -> Option<FactId> {
        if self.slots.is_empty() {
            return self.stack.iter().find(|entry| entry.0 == lit).map(|entry| entry.1);
        }
        let (key, fact) = self.slots[self.slot(lit)];
        (key != EMPTY.0).then_some(fact)
    }

    #[inline]
    pub(crate) fn contains(&self, lit: Lit) -> bool {
        match self.bits.get(lit.index() / 64) {
            Some(word) => word >> (lit.index() % 64) & 1 == 1,
            None => self.get(lit).is_some(),
        }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.stack.len()
    }

    #[inline]
    pub(crate) fn lits(&self) -> impl Iterator<Item = Lit> {
        self.stack.iter().map(|entry| entry.0)
    }

    /// In the order of arrival.
    #[inline]
    pub(crate) fn entries(&self) -> &[(Lit, FactId)] {
        &self.stack
    }

    /// Adds a literal that is not there yet, one of `lit_count` possible.
    #[inline]
    pub(crate) fn push(&mut self, lit: Lit, fact: FactId, lit_count: usize) {
        self.stack.push((lit, fact));
        if 2 * self.stack.len() <= self.slots.len() {
            self.index(lit, fact);
        } else if self.stack.len() > 8 {
            self.grow(lit_count);
        }
    }

    #[inline]
    pub(crate) fn pop(&mut self) {
        if let (Some((lit, _)), false) = (self.stack.pop(), self.slots.is_empty()) {
            let slot = self.slot(lit);
            self.slots[slot] = EMPTY;
            self.flip(lit);
        }
    }

    #[inline]
    fn index(&mut self, lit: Lit, fact: FactId) {
        let slot = self.slot(lit);
        self.slots[slot] = (lit.index() as u32, fact);
        self.flip(lit);
    }

    #[inline]
    fn flip(&mut self, lit: Lit) {
        if let Some(word) = self.bits.get_mut(lit.index() / 64) {
            *word ^= 1 << (lit.index() % 64);
        }
    }

    /// Where `lit` is, or would go.
    #[inline]
    fn slot(&self, lit: Lit) -> usize {
        let (key, mask) = (lit.index() as u32, self.slots.len() - 1);
        let mut slot = (u64::from(key).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as usize & mask;
        while self.slots[slot].0 != key && self.slots[slot].0 != EMPTY.0 {
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[cold]
    fn grow(&mut self, lit_count: usize) {
        self.slots = vec![EMPTY; (2 * self.stack.len()).next_power_of_two()];
        if lit_count.div_ceil(64) <= self.slots.len() {
            self.bits = vec![0; lit_count.div_ceil(64)].into();
        }
        for position in 0..self.stack.len() {
            let (lit, fact) = self.stack[position];
            self.index(lit, fact);
        }
    }
}

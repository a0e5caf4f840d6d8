//! A set of literals that only grows.

use sroiq_normalize::Lit;

const EMPTY: u32 = u32::MAX;

/// A set of literals in one open-addressed array, since the labels of a large ontology are most of its memory.
///
/// Most literals that are looked for are not there. So after the slots comes a filter, with eight bits for each, which says so
/// without a branch that is hard to predict.
#[derive(Clone, Debug, Default)]
pub struct LitSet {
    words: Box<[u32]>,
    /// How many of the words are slots: none, or a power of two.
    slots: u32,
    len: u32,
}

impl LitSet {
    /// The number of members.
    #[inline]
    pub fn len(&self) -> usize {
        self.len as usize
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Whether `lit` is a member.
    #[inline]
    pub fn contains(&self, lit: Lit) -> bool {
        let (key, (word, bit)) = (lit.index() as u32, self.filter(lit.index() as u32));
        self.words.get(word).is_some_and(|word| word & bit != 0) && self.words[self.slot(key)] != EMPTY
    }

    /// The members, in an order that depends only on how the set was built.
    pub fn iter(&self) -> impl Iterator<Item = Lit> + '_ {
        self.words[..self.slots as usize]
            .iter()
            .filter(|&&key| key != EMPTY)
            .map(|&key| Lit::from_index(key as usize))
    }

    /// Whether it has one of some literals, which are given both ways.
    #[inline]
    pub(crate) fn meets(&self, list: &[Lit], set: &Self) -> bool {
        match list.len() <= self.len() {
            true => list.iter().any(|&lit| self.contains(lit)),
            false => self.iter().any(|lit| set.contains(lit)),
        }
    }

    /// Adds `lit`, and tells whether it is new.
    #[inline]
    pub(crate) fn insert(&mut self, lit: Lit) -> bool {
        if 8 * self.len() >= 5 * self.slots as usize {
            self.grow();
        }
        let is_new = self.put(lit.index() as u32);
        self.len += u32::from(is_new);
        is_new
    }

    #[inline]
    fn put(&mut self, key: u32) -> bool {
        let (slot, (word, bit)) = (self.slot(key), self.filter(key));
        self.words[word] |= bit;
        std::mem::replace(&mut self.words[slot], key) == EMPTY
    }

    /// Where `key` is, or would go.
    #[inline]
    fn slot(&self, key: u32) -> usize {
        let mask = self.slots as usize - 1;
        let mut slot = hash(key) as usize & mask;
        while self.words[slot] != key && self.words[slot] != EMPTY {
            slot = (slot + 1) & mask;
        }
        slot
    }

    /// The word of the filter for `key`, and its bit there.
    #[inline]
    fn filter(&self, key: u32) -> (usize, u32) {
        (
            self.slots as usize + (hash(key) & (self.slots / 4).wrapping_sub(1)) as usize,
            1 << (hash(key) >> 27),
        )
    }

    #[cold]
    fn grow(&mut self) {
        let slots = (2 * self.slots as usize).max(16);
        let mut words = vec![EMPTY; slots + slots / 4].into_boxed_slice();
        words[slots..].fill(0);
        let old = std::mem::replace(self, Self { words, slots: slots as u32, len: self.len });
        old.iter().for_each(|lit| _ = self.put(lit.index() as u32));
    }
}

#[inline]
fn hash(key: u32) -> u32 {
    (u64::from(key).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32
}

impl FromIterator<Lit> for LitSet {
    fn from_iter<I: IntoIterator<Item = Lit>>(lits: I) -> Self {
        let mut set = Self::default();
        for lit in lits {
            set.insert(lit);
        }
        set
    }
}

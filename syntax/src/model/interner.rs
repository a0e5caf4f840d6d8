//! Strings stored end to end and expressions in a row, each once.

use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Deref;

use hashbrown::{HashTable, hash_table::Entry};
use rustc_hash::FxBuildHasher;

/// Numbers distinct strings in the order of their arrival.
#[derive(Clone, Debug, Default)]
pub(crate) struct Interner {
    text: String,
    ends: Vec<usize>,
    /// Each id with its hash, so that growing the table never touches the text.
    table: HashTable<(u32, u32)>,
}

impl Interner {
    #[inline]
    pub(crate) fn intern(&mut self, string: &str) -> u32 {
        let hash = hash(string);
        let Self { text, ends, table } = self;
        let same = |&(id, other): &(u32, u32)| other == hash && slice(text, ends, id) == string;
        match table.entry(spread(hash), same, |&(_, other)| spread(other)) {
            Entry::Occupied(entry) => entry.get().0,
            Entry::Vacant(entry) => {
                let id = ends.len() as u32;
                text.push_str(string);
                ends.push(text.len());
                entry.insert((id, hash));
                id
            }
        }
    }

    pub(crate) fn find(&self, string: &str) -> Option<u32> {
        let hash = hash(string);
        self.table.find(spread(hash), |&(id, other)| other == hash && self.get(id) == string).map(|e| e.0)
    }

    #[inline]
    pub(crate) fn get(&self, id: u32) -> &str {
        slice(&self.text, &self.ends, id)
    }

    /// Forgets all but the first so many.
    pub(crate) fn truncate(&mut self, count: usize) {
        for id in count as u32..self.ends.len() as u32 {
            let found =
                self.table.find_entry(spread(hash(slice(&self.text, &self.ends, id))), |entry| entry.0 == id);
            found.into_iter().for_each(|entry| _ = entry.remove());
        }
        self.ends.truncate(count);
        self.text.truncate(self.ends.last().copied().unwrap_or(0));
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.len() as u32).map(|id| self.get(id))
    }

    /// As [`make_room`] does, for the strings of another interner.
    pub(crate) fn make_room(&mut self, other: &Self, more: usize) {
        make_room(&mut self.ends, other.len(), more);
        if self.text.capacity() - self.text.len() < other.text.len() {
            _ = self.text.try_reserve(other.text.len().saturating_mul(more + 1));
        }
    }
}

/// Unless a list has room for `count` items, makes it for `more` times as many besides. What stays unused is never touched, and
/// so takes no memory, whereas each doubling would leave a copy behind.
pub(crate) fn make_room<T>(list: &mut Vec<T>, count: usize, more: usize) {
    if list.capacity() - list.len() < count {
        _ = list.try_reserve(count.saturating_mul(more + 1));
    }
}

/// Numbers distinct items in the order of their arrival.
#[derive(Clone, Debug)]
pub(crate) struct Store<T> {
    items: Vec<T>,
    table: HashTable<(u32, u32)>,
}

impl<T> Default for Store<T> {
    fn default() -> Self {
        Self { items: Vec::new(), table: HashTable::new() }
    }
}

impl<T> Deref for Store<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T: Hash + Eq> Store<T> {
    #[inline]
    pub(crate) fn intern(&mut self, item: T) -> u32 {
        let (hash, id) = (FxBuildHasher.hash_one(&item) as u32, self.items.len() as u32);
        let same = |&(id, other): &(u32, u32)| other == hash && self.items[id as usize] == item;
        let found =
            self.table.entry(spread(hash), same, |&(_, other)| spread(other)).or_insert((id, hash)).get().0;
        if found == id { self.push(item) } else { found }
    }

    /// Adds an item that is new, and that will never be looked for.
    #[inline]
    pub(crate) fn push(&mut self, item: T) -> u32 {
        self.items.push(item);
        self.items.len() as u32 - 1
    }

    /// Forgets all but the first so many.
    pub(crate) fn truncate(&mut self, count: usize) {
        for (id, item) in (count as u32..).zip(self.items.drain(count..)) {
            let found =
                self.table.find_entry(spread(FxBuildHasher.hash_one(&item) as u32), |entry| entry.0 == id);
            found.into_iter().for_each(|entry| _ = entry.remove());
        }
    }

    pub(crate) fn make_room(&mut self, count: usize, more: usize) {
        make_room(&mut self.items, count, more);
    }
}

#[inline]
fn slice<'a>(text: &'a str, ends: &[usize], id: u32) -> &'a str {
    let id = id as usize;
    &text[if id == 0 { 0 } else { ends[id - 1] }..ends[id]]
}

#[inline]
fn hash(string: &str) -> u32 {
    let mut hasher = FxBuildHasher.build_hasher();
    hasher.write(string.as_bytes());
    hasher.finish() as u32
}

/// The table takes its bucket from the low bits and its tag from the high ones.
#[inline]
fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(26)
}

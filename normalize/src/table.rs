//! Tables indexed by literal or role.

use crate::Lit;

/// A value for each literal, which grows as literals are made.
#[derive(Clone, Debug, Default)]
pub(crate) struct PerLit<T>(Vec<T>);

impl<T: Clone + Default> PerLit<T> {
    #[inline]
    pub(crate) fn at(&mut self, lit: Lit) -> &mut T {
        if self.0.len() <= lit.index() {
            self.grow(lit);
        }
        &mut self.0[lit.index()]
    }

    #[cold]
    fn grow(&mut self, lit: Lit) {
        self.0.resize(lit.index() + 256, T::default());
    }
}

/// A list for each key, all in one array.
#[derive(Debug)]
pub(crate) struct Lists<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Lists<T> {
    /// Groups items by key, keeping their order.
    pub(crate) fn new(keys: usize, pairs: impl DoubleEndedIterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0u32; keys + 1];
        pairs.clone().for_each(|(key, _)| starts[key] += 1);
        for key in 0..keys {
            starts[key + 1] += starts[key];
        }
        let mut items: Vec<T> = pairs.clone().map(|(_, item)| item).collect();
        for (key, item) in pairs.rev() {
            starts[key] -= 1;
            items[starts[key] as usize] = item;
        }
        Self { starts, items }
    }

    pub(crate) fn by_lit(lits: usize, pairs: &[(Lit, T)]) -> Self {
        Self::new(lits, pairs.iter().map(|&(lit, item)| (lit.index(), item)))
    }

    #[inline]
    pub(crate) fn get(&self, key: usize) -> &[T] {
        &self.items[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}

impl<T: Copy + Ord> Lists<T> {
    /// The lists of `base`, if any, with more items and without one copy of some. There are none if one of those is missing.
    /// If `is_sorted`, each list is and stays so.
    pub(crate) fn revised(
        base: Option<&Self>,
        lits: usize,
        [added, removed]: [&[(Lit, T)]; 2],
        is_sorted: bool,
    ) -> Option<Self> {
        let Some(base) = base else { return Some(Self::by_lit(lits, added)) };
        let mut changes: Vec<_> =
            added.iter().map(|it| (it, true)).chain(removed.iter().map(|it| (it, false))).collect();
        changes.sort_by_key(|change| change.0.0);
        let mut new = Self {
            starts: Vec::with_capacity(lits + 1),
            items: Vec::with_capacity(base.items.len() + added.len()),
        };
        for same in changes.chunk_by(|a, b| a.0.0 == b.0.0) {
            new.copy_from(base, same[0].0.0.index() + 1);
            let first = *new.starts.last()? as usize;
            for &(&(_, item), is_added) in same {
                match is_added {
                    true => new.items.push(item),
                    false => {
                        _ = new.items.remove(first + new.items[first..].iter().position(|&it| it == item)?)
                    }
                }
            }
            if is_sorted {
                new.items[first..].sort_unstable();
            }
        }
        new.copy_from(base, lits + 1);
        Some(new)
    }

    /// Appends the lists of `base` until there are so many.
    fn copy_from(&mut self, base: &Self, keys: usize) {
        let [from, to] = [self.starts.len(), keys].map(|key| key.min(base.starts.len() - 1));
        let shift = (self.items.len() as u32).wrapping_sub(base.starts[from]);
        self.starts.extend(base.starts[from..to].iter().map(|start| start.wrapping_add(shift)));
        self.items.extend_from_slice(&base.items[base.starts[from] as usize..base.starts[to] as usize]);
        self.starts.resize(keys, self.items.len() as u32);
    }
}

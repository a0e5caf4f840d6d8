//! The byte sequences whose length is in an interval.

use std::iter::successors;

use super::steps::Interval;
use crate::values::set::{Count, INFINITE, LONGEST_MEMBER};

pub(crate) fn count(interval: &Interval) -> Count {
    match interval.lengths() {
        None => 0,
        Some((least, Some(most @ ..16))) => (least..=most).map(|length| 1 << (8 * length)).sum::<Count>(),
        Some(_) => INFINITE,
    }
}

pub(crate) fn members(interval: &Interval) -> impl Iterator<Item = Box<[u8]>> + use<> {
    let lengths = interval.lengths().into_iter();
    let lengths = lengths.flat_map(|(least, most)| least..=most.unwrap_or(INFINITE).min(LONGEST_MEMBER));
    lengths.flat_map(|length| {
        successors(Some(vec![0; length as usize].into_boxed_slice()), |bytes| {
            let last = bytes.iter().rposition(|&byte| byte < u8::MAX)?;
            let mut next = bytes.clone();
            next[last] += 1;
            next[last + 1..].fill(0);
            Some(next)
        })
    })
}

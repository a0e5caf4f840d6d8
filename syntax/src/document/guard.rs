//! The limits on a parser: depth and time.

use super::{Fault, Parsed, ReadErrorKind};
use crate::Budget;

/// How deeply a document may nest expressions.
pub const NESTING_LIMIT: usize = 20_000;

/// The clock is read once in this many bytes.
const STRIDE: usize = 1 << 18;

pub(crate) struct Guard<'a> {
    budget: &'a Budget,
    next_poll: usize,
    depth: usize,
}

impl<'a> Guard<'a> {
    pub(crate) fn new(budget: &'a Budget) -> Self {
        Self { budget, next_poll: 0, depth: 0 }
    }

    /// Checks the budget if the parser has come far enough since the last time.
    #[inline]
    pub(crate) fn poll(&mut self, offset: usize) -> Parsed<()> {
        if offset < self.next_poll {
            return Ok(());
        }
        self.next_poll = offset + STRIDE;
        self.budget.check().map_err(|stop| Fault::new(offset, ReadErrorKind::Stopped(stop)))
    }

    #[inline]
    pub(crate) fn descend(&mut self, offset: usize) -> Parsed<()> {
        self.depth += 1;
        if self.depth > NESTING_LIMIT { Err(Fault::new(offset, ReadErrorKind::TooDeep)) } else { Ok(()) }
    }

    #[inline]
    pub(crate) fn ascend(&mut self) {
        self.depth -= 1;
    }
}

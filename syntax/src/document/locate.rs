//! Byte offsets to lines and columns.

use crate::{FileId, Place};

/// Walks a text forwards, so that locating every axiom costs one pass in all.
pub(crate) struct Locator<'a> {
    text: &'a str,
    /// A line feed, or a carriage return in a text that has only those.
    line_end: u8,
    offset: usize,
    line: usize,
    column: usize,
}

impl<'a> Locator<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let line_end = if text.contains('\n') { b'\n' } else { b'\r' };
        Self { text, line_end, offset: 0, line: 1, column: 1 }
    }

    /// The line and column of `offset`, which is not before the last one asked for.
    #[inline]
    pub(crate) fn advance(&mut self, offset: usize) -> (u32, u32) {
        let passed = &self.text[self.offset..offset];
        // What lies between two axioms is short, and counted sooner than a search is set up.
        let count = |some: &[u8]| some.iter().fold(0, |count, &byte| count + u8::from(byte == self.line_end));
        self.line += passed.as_bytes().chunks(128).map(|some| usize::from(count(some))).sum::<usize>();
        self.column = match passed.bytes().rposition(|byte| byte == self.line_end) {
            Some(end) if end + 1 == passed.len() => 1,
            Some(end) => 1 + passed[end + 1..].chars().count(),
            None => self.column + passed.chars().count(),
        };
        self.offset = offset;
        let narrow = |number| u32::try_from(number).unwrap_or(u32::MAX);
        (narrow(self.line), narrow(self.column))
    }

    #[inline]
    pub(crate) fn place(&mut self, file: FileId, offset: usize) -> Place {
        let (line, column) = self.advance(offset);
        Place { file, line, column }
    }
}

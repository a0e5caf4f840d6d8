//! A text with some stretches replaced, which remembers where each part came from.

use std::borrow::Cow;
use std::ops::Range;

/// The outcome of a [`Rewriter`].
pub(crate) struct Rewritten<'a> {
    text: Cow<'a, str>,
    /// Where the text starts in the source.
    start: usize,
    /// Each replacement: what it covers here, and what it covered in the source.
    splices: Vec<(Range<usize>, Range<usize>)>,
}

impl Rewritten<'_> {
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// The offset in the source of an offset in [`Self::text`]. It is always at the start of a character,
    /// and never decreases as `offset` grows.
    pub(crate) fn origin(&self, offset: usize) -> usize {
        let mut offset = offset.min(self.text.len());
        while !self.text.is_char_boundary(offset) {
            offset -= 1;
        }
        match self.splices[..self.splices.partition_point(|(new, _)| new.start <= offset)].last() {
            None => self.start + offset,
            Some((new, old)) if offset < new.end => old.start,
            Some((new, old)) => old.end + (offset - new.end),
        }
    }
}

/// Replaces stretches of a source, from left to right. With nothing to replace, nothing is copied.
pub(crate) struct Rewriter<'a> {
    source: &'a str,
    copied: usize,
    result: Rewritten<'a>,
}

impl<'a> Rewriter<'a> {
    /// Leaves out what comes before `start`.
    pub(crate) fn new(source: &'a str, start: usize) -> Self {
        Self { source, copied: start, result: Rewritten { text: "".into(), start, splices: Vec::new() } }
    }

    /// Puts what `write` appends in place of `old`.
    pub(crate) fn replace(&mut self, old: Range<usize>, write: impl FnOnce(&mut String)) {
        let text = self.result.text.to_mut();
        text.reserve(self.source.len() - self.copied);
        text.push_str(&self.source[self.copied..old.start]);
        let start = text.len();
        write(text);
        self.copied = old.end;
        self.result.splices.push((start..text.len(), old));
    }

    pub(crate) fn finish(mut self) -> Rewritten<'a> {
        let rest = &self.source[self.copied..];
        if self.result.splices.is_empty() {
            self.result.text = rest.into();
        } else {
            self.result.text.to_mut().push_str(rest);
        }
        self.result
    }
}

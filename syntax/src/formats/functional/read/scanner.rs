//! The tokens of functional syntax, as slices of the input.
//!
//! Every token starts and ends beside an ASCII byte, so the offset is always on a character boundary.

use std::borrow::Cow;

use memchr::{memchr2, memchr3};

use crate::ReadErrorKind;
use crate::document::{Fault, Parsed};

/// The bytes that a keyword, number or prefixed name can hold.
static IN_WORD: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = b'!' as usize;
    while byte < 256 {
        table[byte] = !matches!(byte as u8, b'(' | b')' | b'<' | b'>' | b'"' | b'=' | b'^' | b'@');
        byte += 1;
    }
    table
};

pub(super) struct Scanner<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    #[inline]
    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.offset..]
    }

    #[inline]
    fn take(&mut self, length: usize) -> &'a str {
        self.offset += length;
        &self.text[self.offset - length..self.offset]
    }

    /// The first byte of the next token, after white space and comments.
    #[inline]
    pub(super) fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.text.as_bytes().get(self.offset)? {
                b' ' | b'\n' | b'\t' | b'\r' => self.offset += 1,
                b'#' => self.skip_comment(),
                byte => return Some(byte),
            }
        }
    }

    #[cold]
    fn skip_comment(&mut self) {
        self.offset += memchr2(b'\n', b'\r', self.rest()).unwrap_or(self.rest().len());
    }

    /// Where the next token starts.
    #[inline]
    pub(super) fn offset(&mut self) -> usize {
        self.peek();
        self.offset
    }

    #[inline]
    pub(super) fn at(&mut self, byte: u8) -> bool {
        self.peek() == Some(byte)
    }

    #[inline]
    pub(super) fn eat(&mut self, byte: u8) -> bool {
        let found = self.at(byte);
        self.offset += usize::from(found);
        found
    }

    #[inline]
    pub(super) fn expect(&mut self, byte: u8) -> Parsed<()> {
        if self.eat(byte) { Ok(()) } else { Err(self.expected(&format!("`{}`", char::from(byte)))) }
    }

    #[cold]
    pub(super) fn expected(&mut self, what: &str) -> Fault {
        let offset = self.offset();
        self.expected_at(offset, what)
    }

    #[cold]
    pub(super) fn expected_at(&self, offset: usize, what: &str) -> Fault {
        Fault::expected(self.text, offset, what)
    }

    /// A keyword, number or prefixed name; empty if none comes next.
    #[inline]
    pub(super) fn word(&mut self) -> &'a str {
        self.peek();
        let rest = self.rest();
        self.take(rest.iter().position(|&byte| !IN_WORD[usize::from(byte)]).unwrap_or(rest.len()))
    }

    /// A keyword and its opening bracket, if they come next.
    #[inline]
    pub(super) fn constructor(&mut self) -> Option<&'a str> {
        if !self.peek()?.is_ascii_uppercase() {
            return None;
        }
        let (start, rest) = (self.offset, self.rest());
        let keyword = self.take(rest.iter().position(|byte| !byte.is_ascii_alphabetic())?);
        if self.eat(b'(') {
            return Some(keyword);
        }
        self.offset = start;
        None
    }

    /// Takes `keyword` and its opening bracket, if they come next.
    #[inline]
    pub(super) fn opens(&mut self, keyword: &str) -> bool {
        let start = self.offset();
        if self.rest().starts_with(keyword.as_bytes()) {
            self.offset += keyword.len();
            if self.eat(b'(') {
                return true;
            }
            self.offset = start;
        }
        false
    }

    /// What `scan` finds in the tokens to come, none of which is taken.
    pub(super) fn look_ahead<T>(&self, scan: impl FnOnce(&mut Self) -> T) -> T {
        scan(&mut Self { text: self.text, offset: self.offset })
    }

    /// Whether an IRI, full or prefixed, comes next.
    pub(super) fn at_name(&mut self) -> bool {
        let start = self.offset();
        let found = self.at(b'<') || self.word().contains(':');
        self.offset = start;
        found
    }

    /// The name in a prefix declaration, without its colon.
    pub(super) fn prefix_name(&mut self) -> Parsed<&'a str> {
        let start = self.offset();
        let word = self.word();
        // `Namespace(p=…)` has no colon.
        let name = Some(word.strip_suffix(':').unwrap_or(word)).filter(|name| !name.contains(':'));
        name.ok_or_else(|| self.expected_at(start, "a prefix name that ends in `:`"))
    }

    /// What stands between `<` and `>`.
    #[inline]
    pub(super) fn full_iri(&mut self) -> Parsed<&'a str> {
        self.expect(b'<')?;
        let rest = self.rest();
        let length = memchr3(b'>', b'<', b'\n', rest).unwrap_or(rest.len());
        if rest.get(length) != Some(&b'>') {
            return Err(self.expected_at(self.offset + length, "the `>` that closes the IRI"));
        }
        let iri = self.take(length);
        self.offset += 1;
        Ok(iri)
    }

    /// What stands between double quotes. A backslash escapes a quote or a backslash, and nothing else.
    pub(super) fn string(&mut self) -> Parsed<Cow<'a, str>> {
        let start = self.offset();
        self.expect(b'"')?;
        let mut unescaped = String::new();
        while let Some(length) = memchr2(b'"', b'\\', self.rest()) {
            let piece = self.take(length);
            match self.rest() {
                [b'"', ..] => {
                    self.offset += 1;
                    return Ok(if unescaped.is_empty() { piece.into() } else { (unescaped + piece).into() });
                }
                [_, b'"' | b'\\', ..] => self.offset += 1,
                _ => {}
            }
            unescaped.push_str(piece);
            unescaped.push_str(self.take(1));
        }
        Err(Fault::new(start, ReadErrorKind::Invalid("the input ends before this string is closed".into())))
    }

    pub(super) fn cardinality(&mut self) -> Parsed<u32> {
        let start = self.offset();
        let digits = self.word();
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(self.expected_at(start, "a non-negative integer"));
        }
        digits.parse().map_err(|_| Fault::new(start, ReadErrorKind::TooLarge))
    }
}

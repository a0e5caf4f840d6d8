//! Tokens, as slices of the input, with one in view.
//!
//! Scanning cannot fail: an open string is a token that no rule accepts. So looking ahead is copying the
//! scanner. Every token ends beside an ASCII byte, so offsets are always on character boundaries.

use std::borrow::Cow;

use memchr::{memchr2, memchr3};

use super::keyword::Heading;
use super::restate::REMARK;
use crate::ReadErrorKind;
use crate::document::{Fault, Parsed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Heading(Heading),
    /// A name, keyword or number, with its angle brackets or single quotes if it has any.
    Word(&'a str),
    /// What stands between double quotes, still escaped.
    Text(&'a str),
    Sign(&'a str),
    /// The start of something that does not end, and the complaint about it.
    Open(&'static str),
    End,
}

/// A name as it is written, and where.
#[derive(Clone, Copy)]
pub(super) struct Name<'a> {
    pub(super) spelling: &'a str,
    pub(super) offset: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    text: &'a str,
    token: Token<'a>,
    /// Where the token before this one ends.
    gap: usize,
    start: usize,
    end: usize,
    /// Between square brackets, `<` is usually a facet.
    in_facets: bool,
    /// Whether the lines of a remark are being read as part of the document.
    in_remark: bool,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, token: Token::End, gap: 0, start: 0, end: 0, in_facets: false, in_remark: false }.ahead()
    }

    pub(super) fn source(&self) -> &'a str {
        self.text
    }

    pub(super) fn token(&self) -> Token<'a> {
        self.token
    }

    /// Where the token in view starts.
    pub(super) fn offset(&self) -> usize {
        self.start
    }

    /// A copy that is one token further.
    pub(super) fn ahead(mut self) -> Self {
        self.advance();
        self
    }

    pub(super) fn advance(&mut self) {
        self.gap = self.end;
        self.start = self.skip_gap();
        let rest = &self.text[self.start..];
        let (token, length) = self.scan(rest);
        if let Token::Sign(bracket @ ("[" | "]")) = token {
            self.in_facets = bracket == "[";
        }
        (self.token, self.end) = (token, self.start + length);
    }

    /// Passes white space and comments, which the OWL API also opens with `*`.
    fn skip_gap(&self) -> usize {
        let mut at = self.gap;
        loop {
            match &self.text.as_bytes()[at..] {
                [b' ' | b'\n' | b'\t' | b'\r', ..] => at += 1,
                // A no-break space, as text copied from a page has.
                [0xc2, 0xa0, ..] => at += 2,
                rest if self.in_remark && rest.starts_with(REMARK.as_bytes()) => at += REMARK.len(),
                rest @ [b'#' | b'*', ..] => at += memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()),
                _ => return at,
            }
        }
    }

    fn scan(&self, rest: &'a str) -> (Token<'a>, usize) {
        let open = |complaint| (Token::Open(complaint), rest.len());
        let word = |length| (Token::Word(&rest[..length]), length);
        let sign = |length| (Token::Sign(&rest[..length]), length);
        match rest.as_bytes() {
            [] => (Token::End, 0),
            [b'"', ..] => match quoted_length(rest.as_bytes()) {
                Some(length) => (Token::Text(&rest[1..length - 1]), length),
                None => open("the input ends before this string is closed"),
            },
            [b'\'', ..] => quoted_length(rest.as_bytes())
                .map_or_else(|| open("the input ends before this quoted name is closed"), word),
            [b'<', inside @ ..] if self.opens_iri(inside) => match memchr3(b'>', b'<', b'\n', inside) {
                Some(length) if inside[length] == b'>' => word(length + 2),
                _ => open("this IRI lacks its closing `>`"),
            },
            [b'<' | b'>', b'=', ..] | [b'^', b'^', ..] | [b'-', b'>', ..] => sign(2),
            [first, ..] if ends_word(*first) => sign(1),
            bytes => {
                let text = &rest[..word_length(bytes)];
                let heading = text.ends_with(':').then(|| Heading::of(text)).flatten();
                (heading.map_or(Token::Word(text), Token::Heading), text.len())
            }
        }
    }

    fn opens_iri(&self, inside: &[u8]) -> bool {
        !self.in_facets
            || self.token == Token::Sign("^^")
            || inside.first().is_some_and(u8::is_ascii_alphabetic)
    }

    pub(super) fn at(&self, sign: &str) -> bool {
        self.token == Token::Sign(sign)
    }

    pub(super) fn eat(&mut self, sign: &str) -> bool {
        let found = self.at(sign);
        if found {
            self.advance();
        }
        found
    }

    pub(super) fn expect(&mut self, sign: &str) -> Parsed<()> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    #[cold]
    pub(super) fn expected(&self, what: &str) -> Fault {
        match self.token {
            Token::Open(complaint) => Fault::new(self.start, ReadErrorKind::Invalid(complaint.to_owned())),
            _ => Fault::expected(self.text, self.start, what),
        }
    }

    /// The word in view, if it is one.
    pub(super) fn name(&self) -> Option<Name<'a>> {
        if let Token::Word(spelling) = self.token {
            Some(Name { spelling, offset: self.start })
        } else {
            None
        }
    }

    pub(super) fn word(&mut self, what: &str) -> Parsed<Name<'a>> {
        let name = self.name().ok_or_else(|| self.expected(what))?;
        self.advance();
        Ok(name)
    }

    /// The name in a prefix declaration, without its colon. It may look like a heading.
    pub(super) fn prefix_name(&mut self) -> Parsed<&'a str> {
        let name = self.text[self.start..self.end].strip_suffix(':').filter(|name| !name.contains(':'));
        let name = name.ok_or_else(|| self.expected("a prefix name that ends in `:`"))?;
        self.advance();
        Ok(name)
    }

    /// The string in view, unescaped.
    pub(super) fn string(&mut self) -> Option<Cow<'a, str>> {
        let Token::Text(raw) = self.token else { return None };
        self.advance();
        Some(if self.in_remark { unescape(&unremark(raw)).into_owned().into() } else { unescape(raw) })
    }

    /// Whether a line ends before the token in view.
    pub(super) fn on_new_line(&self) -> bool {
        self.text[self.gap..self.start].contains(['\n', '\r'])
    }

    /// Whether a remark that starts with these words stands before the token in view.
    pub(super) fn remarked(&self, words: &str) -> bool {
        let remark = self.text[self.gap..self.start].trim_ascii_start().strip_prefix(REMARK);
        !self.in_remark && remark.is_some_and(|remark| remark.trim_start_matches(' ').starts_with(words))
    }

    /// Starts or stops reading remarks as part of the document, from the end of the last token taken.
    pub(super) fn read_remarks(&mut self, in_remark: bool) {
        (self.in_remark, self.end) = (in_remark, self.gap);
        self.advance();
    }
}

fn ends_word(byte: u8) -> bool {
    matches!(
        byte,
        b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b'^' | b'@' | b'<'..=b'?' | b'"' | ..=b' '
    )
}

fn word_length(bytes: &[u8]) -> usize {
    let (mut at, mut prefixed) = (0, false);
    loop {
        match bytes[at..] {
            [b'\\', b'!'..=b'~', ..] => at += 1,
            // The OWL API writes names such as `obo:go#synonym`.
            [b'#', next, ..] if prefixed && !ends_word(next) => {}
            [] | [b'#', ..] | [b'-', b'>', ..] | [0xc2, 0xa0, ..] => return at,
            [byte, ..] if ends_word(byte) => return at,
            [byte, ..] => prefixed |= byte == b':',
        }
        at += 1;
    }
}

/// The length of what starts with a quote, up to and with its twin.
fn quoted_length(bytes: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        at += memchr2(bytes[0], b'\\', bytes.get(at..)?)?;
        if bytes[at] == bytes[0] {
            return Some(at + 1);
        }
        at += 2;
    }
}

/// A backslash escapes a quote or a backslash. Before anything else it is itself, as patterns need.
pub(super) fn unescape(raw: &str) -> Cow<'_, str> {
    if !raw.contains('\\') {
        return raw.into();
    }
    let (mut text, mut characters) = (String::new(), raw.chars().peekable());
    while let Some(character) = characters.next() {
        let escaped = characters.next_if(|next| character == '\\' && matches!(next, '"' | '\'' | '\\'));
        text.push(escaped.unwrap_or(character));
    }
    text.into()
}

/// A string that goes on over several lines of a remark, without what opens those lines.
fn unremark(raw: &str) -> String {
    raw.split_inclusive(['\n', '\r'])
        .enumerate()
        .map(|(number, line)| line.strip_prefix(REMARK).filter(|_| number > 0).unwrap_or(line))
        .collect()
}

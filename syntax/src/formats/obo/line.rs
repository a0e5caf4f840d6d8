//! Lines, and the parts of a clause: `tag: value {qualifier="value"} ! comment`.

use std::borrow::Cow;

use smallvec::SmallVec;

use crate::ReadErrorKind;
use crate::document::{Fault, Parsed};

pub(super) type Qualifiers<'a> = Vec<(&'a str, Cow<'a, str>)>;
pub(super) type Xrefs<'a> = SmallVec<[Cow<'a, str>; 4]>;

/// The lines of a text, without the blank ones and the comments.
#[derive(Clone)]
pub(super) struct Lines<'a> {
    text: &'a str,
    at: usize,
}

/// A clause or the opening of a frame, and how much of it has been read.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    text: &'a str,
    /// The tag, or the word in brackets.
    pub(super) tag: &'a str,
    pub(super) start: usize,
    at: usize,
    end: usize,
}

impl<'a> Lines<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    /// The next line, which is not yet taken.
    fn peek(&mut self) -> Option<Line<'a>> {
        loop {
            let rest = self.text[self.at..].trim_ascii_start();
            let start = self.text.len() - rest.len();
            let end = start + memchr::memchr2(b'\n', b'\r', rest.as_bytes()).unwrap_or(rest.len());
            if *rest.as_bytes().first()? != b'!' {
                return Some(Line { text: self.text, tag: "", start, at: start, end });
            }
            self.at = end;
        }
    }

    /// The next clause, unless the text or its frame ends here.
    pub(super) fn clause(&mut self) -> Parsed<Option<Line<'a>>> {
        let Some(line) = self.peek().filter(|line| !line.rest().starts_with('[')) else { return Ok(None) };
        self.at = line.end;
        let length = line.rest().bytes().position(|byte| matches!(byte, b':' | b' ' | b'\t'));
        match length.filter(|&length| length > 0 && line.rest()[length..].starts_with(':')) {
            Some(length) => Ok(Some(Line { tag: &line.rest()[..length], at: line.at + length + 1, ..line })),
            None => Err(line.expected("a clause such as `tag: value`")),
        }
    }

    /// The opening of the next frame, after the last clause of the one before.
    pub(super) fn opening(&mut self) -> Parsed<Option<Line<'a>>> {
        let Some(mut line) = self.peek() else { return Ok(None) };
        self.at = line.end;
        let tag = ["Term", "Typedef", "Instance"]
            .into_iter()
            .find(|tag| line.rest()[1..].strip_prefix(tag).is_some_and(|it| it.starts_with(']')));
        line.tag = tag.ok_or_else(|| line.expected("`[Term]`, `[Typedef]` or `[Instance]`"))?;
        line.at += line.tag.len() + 2;
        line.finish().map(|_| Some(line))
    }
}

impl<'a> Line<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..self.end]
    }

    fn peek(&mut self) -> Option<u8> {
        self.at = self.end - self.rest().trim_ascii_start().len();
        self.rest().bytes().next()
    }

    fn eat(&mut self, byte: u8) -> bool {
        let is_there = self.peek() == Some(byte);
        self.at += usize::from(is_there);
        is_there
    }

    #[cold]
    pub(super) fn expected(&self, what: &str) -> Fault {
        Fault::expected(self.text, self.end - self.rest().trim_ascii_start().len(), what)
    }

    #[cold]
    pub(super) fn invalid(&self, kind: ReadErrorKind) -> Fault {
        Fault::new(self.start, kind)
    }

    /// Takes the text up to the first byte that `find` finds and no backslash escapes. It must find backslashes too.
    fn until(&mut self, find: impl Fn(&[u8]) -> Option<usize>) -> Cow<'a, str> {
        let mut text = Cow::Borrowed("");
        loop {
            let rest = self.rest();
            let (plain, after) = rest.split_at(find(rest.as_bytes()).unwrap_or(rest.len()));
            text += plain;
            self.at += plain.len();
            let Some(escaped) = after.strip_prefix('\\') else { return text };
            let character = escaped.chars().next();
            self.at += 1 + character.map_or(0, char::len_utf8);
            text.to_mut().push(match character {
                Some('n') => '\n',
                Some('t') => '\t',
                Some('W') => ' ',
                other => other.unwrap_or('\\'),
            });
        }
    }

    /// A word, unless something else comes next.
    pub(super) fn optional_word(&mut self) -> Option<Cow<'a, str>> {
        self.peek().filter(|byte| !matches!(byte, b'!' | b'{' | b'[' | b'"'))?;
        Some(
            self.until(|rest| {
                rest.iter().position(|byte| matches!(byte, b'\\' | b' ' | b'\t' | b'!' | b'{'))
            }),
        )
    }

    pub(super) fn id(&mut self) -> Parsed<Cow<'a, str>> {
        self.optional_word().ok_or_else(|| self.expected("an identifier"))
    }

    pub(super) fn boolean(&mut self) -> Parsed<bool> {
        let before = *self;
        self.optional_word()
            .and_then(|word| word.parse().ok())
            .ok_or_else(|| before.expected("`true` or `false`"))
    }

    /// A text in quotes, unless something else comes next.
    pub(super) fn optional_quoted(&mut self) -> Parsed<Option<Cow<'a, str>>> {
        if !self.eat(b'"') {
            return Ok(None);
        }
        let text = self.until(|rest| memchr::memchr2(b'\\', b'"', rest));
        if self.eat(b'"') { Ok(Some(text)) } else { Err(self.expected("the `\"` that closes the text")) }
    }

    pub(super) fn quoted(&mut self) -> Parsed<Cow<'a, str>> {
        self.optional_quoted()?.ok_or_else(|| self.expected("a text in double quotes"))
    }

    /// All up to the qualifiers or the comment. A brace that opens no qualifiers is part of it.
    pub(super) fn text(&mut self) -> Cow<'a, str> {
        /// So many braces are tried, which keeps the time linear.
        const MOST_TRIES: usize = 8;
        self.peek();
        let mut text = Cow::Borrowed("");
        for tries in 0.. {
            text += self.until(|rest| memchr::memchr3(b'\\', b'!', b'{', rest));
            if !self.rest().starts_with('{') || tries < MOST_TRIES && self.clone().finish().is_ok() {
                break;
            }
            text.to_mut().push('{');
            self.at += 1;
        }
        trimmed(text)
    }

    /// The rest of the line, in which nothing opens qualifiers or a comment.
    pub(super) fn all(&mut self) -> Cow<'a, str> {
        self.until(|rest| memchr::memchr(b'\\', rest))
    }

    /// The name of a cross-reference, which may have spaces, and its description.
    pub(super) fn xref(&mut self, is_listed: bool) -> Parsed<(Cow<'a, str>, Option<Cow<'a, str>>)> {
        self.peek();
        let ends = |&byte: &u8| {
            matches!(byte, b'\\' | b'"' | b'{')
                || if is_listed { matches!(byte, b',' | b']') } else { byte == b'!' }
        };
        let name = trimmed(self.until(|rest| rest.iter().position(ends)));
        Ok((name, self.optional_quoted()?))
    }

    /// The names in `[a, b "description"]`, if that comes next.
    pub(super) fn xrefs(&mut self) -> Parsed<Xrefs<'a>> {
        let mut xrefs = Xrefs::new();
        if !self.eat(b'[') {
            return Ok(xrefs);
        }
        loop {
            xrefs.extend(Some(self.xref(true)?.0).filter(|name| !name.is_empty()));
            self.qualifiers()?;
            if self.eat(b']') {
                return Ok(xrefs);
            } else if !self.eat(b',') {
                return Err(self.expected("`,` or `]`"));
            }
        }
    }

    fn qualifiers(&mut self) -> Parsed<Qualifiers<'a>> {
        let mut qualifiers = Qualifiers::new();
        if !self.eat(b'{') {
            return Ok(qualifiers);
        }
        while !self.eat(b'}') {
            let length = self.rest().find(['=', ' ', ',', '}', '{']).filter(|&length| length > 0);
            let name = &self.rest()[..length.ok_or_else(|| self.expected("a qualifier or `}`"))?];
            self.at += name.len();
            if !self.eat(b'=') {
                return Err(self.expected("`=`"));
            }
            let bare = |rest: &[u8]| memchr::memchr3(b'\\', b',', b'}', rest);
            qualifiers.push((name, self.optional_quoted()?.unwrap_or_else(|| trimmed(self.until(bare)))));
            self.eat(b',');
        }
        Ok(qualifiers)
    }

    /// The qualifiers, after which only a comment may come.
    pub(super) fn finish(&mut self) -> Parsed<Qualifiers<'a>> {
        let qualifiers = self.qualifiers()?;
        if matches!(self.peek(), None | Some(b'!')) {
            Ok(qualifiers)
        } else {
            Err(self.expected("the end of the line"))
        }
    }
}

fn trimmed(text: Cow<'_, str>) -> Cow<'_, str> {
    match text {
        Cow::Borrowed(text) => text.trim_ascii_end().into(),
        Cow::Owned(text) => text.trim_ascii_end().to_owned().into(),
    }
}

//! The plain statements of Turtle that large data sets consist of, read several times as fast as the full parser does.
//!
//! Invariant: it stops before the first statement with anything else in it, be that a nested node, an escape, a relative IRI or an
//! error. So it needs to know only what is certainly valid.

use rustc_hash::FxHashMap;

use super::term::Term;
use super::vocabulary::TYPE;
use super::{Prefixes, Triple, Triples};
use crate::document::{Guard, Parsed};
use crate::model::vocabulary::{RDF, XSD};

struct Scanner<'a> {
    rest: &'a str,
    line: u32,
    prefixes: FxHashMap<&'a str, &'a str>,
    /// Where the text of a term is put together.
    key: String,
    triples: &'a mut Triples,
}

/// Adds the triples of the plain statements that `text` opens with, and tells where those end.
pub(super) fn read(
    text: &str,
    prefixes: &Prefixes,
    triples: &mut Triples,
    guard: &mut Guard<'_>,
) -> Parsed<usize> {
    let prefixes = prefixes.iter().map(|(name, namespace)| (&**name, &**namespace)).collect();
    let mut scanner = Scanner { rest: text, line: 1, prefixes, key: String::new(), triples };
    loop {
        scanner.skip_space();
        let (left, count) = (scanner.rest.len(), scanner.triples.len());
        if scanner.statement().is_none() {
            scanner.triples.truncate(count);
            return Ok(text.len() - left);
        }
        guard.poll(text.len() - left)?;
    }
}

impl<'a> Scanner<'a> {
    fn statement(&mut self) -> Option<()> {
        let subject = self.resource()?;
        loop {
            self.skip_space();
            let predicate = match self.rest.as_bytes() {
                [b'a', b' ', ..] => self.eat("a").then_some(TYPE)?,
                [b'_', ..] => return None,
                _ => self.resource()?,
            };
            loop {
                self.skip_space();
                let object = self.object()?;
                self.triples.push(Triple { subject, predicate, object }, self.line);
                self.skip_space();
                if !self.eat(",") {
                    break;
                }
            }
            let goes_on = self.eat(";");
            self.skip_space();
            if self.is_at_stop() {
                return self.eat(".").then_some(());
            }
            goes_on.then_some(())?;
        }
    }

    fn object(&mut self) -> Option<Term> {
        self.key.clear();
        let lexical = match self.rest.as_bytes().first()? {
            b'0'..=b'9' => {
                self.key.extend(["\"", XSD, "integer"]);
                self.word(|byte| byte.is_ascii_digit())?
            }
            b'"' => self.string()?,
            _ => return self.resource(),
        };
        self.key.extend(["\"", lexical]);
        Some(self.triples.terms.intern_key(&self.key))
    }

    /// The text of a literal in quotes, whose tag goes to the key.
    fn string(&mut self) -> Option<&'a str> {
        let length = memchr::memchr3(b'"', b'\\', b'\n', &self.rest.as_bytes()[1..])?;
        let lexical = &self.take(1 + length)[1..];
        (self.eat("\"") && !lexical.contains('\r')).then_some(())?;
        self.key.push('"');
        if self.eat("@") {
            let language = self.word(|byte| byte.is_ascii_lowercase()).filter(|it| !it.is_empty())?;
            self.key.extend(["@", language]);
        } else if self.eat("^^") {
            let datatype = self.iri()?;
            self.key.extend(datatype);
            (!self.key[1..].starts_with(RDF) && is_plain(&self.key[1..])).then_some(())?;
            if self.key[1..].strip_prefix(XSD) == Some("string") {
                self.key.truncate(1);
            }
        }
        Some(lexical)
    }

    fn resource(&mut self) -> Option<Term> {
        self.key.clear();
        if self.eat("_:") {
            let label = self.word(is_in_name).filter(|it| !it.is_empty())?;
            self.key.extend(["_:", label]);
            return Some(self.triples.terms.intern_key(&self.key));
        }
        let iri = match self.iri()? {
            ["", whole] => whole,
            parts => {
                self.key.extend(parts);
                &self.key
            }
        };
        is_plain(iri).then(|| self.triples.terms.intern_key(iri))
    }

    /// A namespace, which may be empty, and the rest.
    fn iri(&mut self) -> Option<[&'a str; 2]> {
        if self.eat("<") {
            let length = memchr::memchr(b'>', self.rest.as_bytes())?;
            return Some(["", &self.take(length + 1)[..length]]);
        }
        let prefix = self.take(self.rest.bytes().position(|byte| !is_in_name(byte))?);
        let namespace =
            *self.prefixes.get(prefix).filter(|_| !prefix.starts_with(|it: char| !it.is_alphabetic()))?;
        self.eat(":").then_some(())?;
        Some([namespace, self.word(is_in_name)?])
    }

    /// A run of certain bytes, if it cannot be the start of a longer token.
    fn word(&mut self, is_inside: impl Fn(u8) -> bool) -> Option<&'a str> {
        let word = self.take(self.rest.bytes().position(|byte| !is_inside(byte))?);
        let is_over = self.rest.starts_with([' ', '\t', '\r', '\n', ',', ';']) || self.is_at_stop();
        (is_over && !word.starts_with('-')).then_some(word)
    }

    fn is_at_stop(&self) -> bool {
        matches!(self.rest.as_bytes(), [b'.'] | [b'.', b' ' | b'\t' | b'\r' | b'\n', ..])
    }

    fn skip_space(&mut self) {
        let (bytes, mut at) = (self.rest.as_bytes(), 0);
        loop {
            match bytes.get(at) {
                Some(b' ' | b'\t' | b'\r') => at += 1,
                Some(b'\n') => (at, self.line) = (at + 1, self.line.saturating_add(1)),
                Some(b'#') => at += memchr::memchr2(b'\n', b'\r', &bytes[at..]).unwrap_or(bytes.len() - at),
                _ => return self.rest = &self.rest[at..],
            }
        }
    }

    #[inline]
    fn eat(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    #[inline]
    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }
}

fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'-'
}

/// Whether an IRI is absolute, and has nothing that resolving or unescaping would change. No early exit, so that it is vectorised.
fn is_plain(iri: &str) -> bool {
    let bytes = iri.as_bytes();
    let scheme = bytes.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    let is_odd = |(&before, &byte): (&u8, &u8)| {
        (byte <= b'"')
            | (byte == b'<')
            | (byte == b'\\')
            | (byte == b'.') & ((before == b'/') | (before == b':'))
    };
    scheme > 0
        && bytes.get(scheme) == Some(&b':')
        && !bytes.iter().zip(&bytes[1..]).fold(false, |found, pair| found | is_odd(pair))
}

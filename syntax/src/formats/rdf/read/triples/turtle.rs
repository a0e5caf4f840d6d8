//! Triples from TriG, and from Turtle and N-Triples, which are parts of it. All graphs are read as one.
//!
//! The [`plain`] statements that a text opens with are read directly. The full parser has the rest, and is fed a line at a time,
//! which tells each triple's line.

use oxttl::{TriGParser, TurtleSyntaxError};

use super::{Collector, Prefixes, Triples, plain};
use crate::ReadErrorKind;
use crate::document::Settings;
use crate::document::{Fault, Parsed, Pieces};
use crate::model::vocabulary::PREDECLARED;

/// Past this many bytes without a triple, the parser may be in a string of many lines.
const PATIENCE: usize = 1 << 12;
/// So many marks of a long string may each end a feed, before the next triple.
const MOST_MARKS: usize = 64;

/// What the directives so far have declared.
#[derive(PartialEq)]
struct Directives {
    prefixes: Prefixes,
    base: Option<String>,
}

impl Directives {
    fn new(settings: &Settings) -> Self {
        let prefixes = PREDECLARED.into_iter().map(|(name, namespace)| (name.into(), namespace.into()));
        Self {
            prefixes: Prefixes::from_iter(prefixes).sorted_unstable_by(|a, _, b, _| a.cmp(b)).collect(),
            base: settings.base.clone(),
        }
    }
}

pub(crate) fn read(settings: &Settings, text: &str) -> Parsed<(Triples, Prefixes)> {
    let (triples, end) = piece(settings, text, &Directives::new(settings))?;
    Ok((triples.indexed(), end.prefixes))
}

pub(crate) fn in_pieces(settings: &Settings, pieces: Pieces<'_>) -> Option<(Triples, Prefixes)> {
    let (start, parse) =
        (Directives::new(settings), |text: &str, start: &_| piece(settings, text, start).ok());
    let (triples, end) = pieces.read((Triples::default(), start), b'.', parse, Triples::append)?;
    Some((triples.indexed(), end.prefixes.clone()))
}

fn piece(settings: &Settings, text: &str, start: &Directives) -> Parsed<(Triples, Directives)> {
    let mut collector = Collector::new(text, &settings.budget);
    let skipped = plain::read(text, &start.prefixes, &mut collector.triples, &mut collector.guard)?;
    let mut parser = TriGParser::new().lenient();
    for (name, namespace) in &start.prefixes {
        parser = parser.clone().with_prefix(name, namespace).unwrap_or(parser);
    }
    if let Some(base) = &start.base {
        parser = parser.clone().with_base_iri(base).unwrap_or(parser);
    }
    let mut parser = parser.low_level();
    let mut feeds = Feeds { text: text.as_bytes(), fed: skipped, settled: skipped, marks: 0 };
    while !parser.is_end() {
        let start = feeds.fed;
        parser.extend_from_slice(feeds.next());
        if feeds.fed == text.len() {
            parser.end();
        }
        let mut has_triple = false;
        while let Some(triple) = parser.parse_next() {
            let triple =
                triple.map_err(|error| fault(&text[skipped..], "Turtle", &error).moved(|at| skipped + at))?;
            collector.add(&triple.into(), start)?;
            has_triple = true;
        }
        if has_triple {
            // A long string may open on the line of the last triple.
            let line =
                memchr::memrchr(b'\n', &text.as_bytes()[start..feeds.fed.saturating_sub(1).max(start)]);
            (feeds.settled, feeds.marks) = (line.map_or(start, |end| start + end + 1), 0);
        }
    }
    let mut prefixes: Prefixes = parser.prefixes().map(|(name, iri)| (name.into(), iri.into())).collect();
    prefixes.sort_unstable_keys();
    Ok((collector.triples, Directives { prefixes, base: parser.base_iri().map(str::to_owned) }))
}

/// Cuts a text into lines. The parser starts an unfinished token afresh after each feed, so within a long string
/// the feeds double and its cost stays linear. They stop where it may end, so that the triples after it have
/// their own lines.
struct Feeds<'a> {
    text: &'a [u8],
    fed: usize,
    /// A long string that is still open has its mark after this offset.
    settled: usize,
    marks: usize,
}

impl<'a> Feeds<'a> {
    fn next(&mut self) -> &'a [u8] {
        let (start, rest) = (self.fed, &self.text[self.fed..]);
        let pending = &self.text[self.settled..start];
        let mark_in = |bytes: &[u8]| {
            [b"\"\"\"", b"'''"].iter().filter_map(|mark| memchr::memmem::find(bytes, *mark)).min()
        };
        let mut skipped = 0;
        if pending.len() > PATIENCE && mark_in(pending).is_none() {
            self.settled = start;
        } else if pending.len() > PATIENCE {
            let doubled = &rest[..rest.len().min(pending.len())];
            let mark = mark_in(doubled).filter(|_| self.marks < MOST_MARKS);
            self.marks += usize::from(mark.is_some());
            skipped = mark.unwrap_or(doubled.len());
        }
        self.fed += memchr::memchr(b'\n', &rest[skipped..]).map_or(rest.len(), |end| skipped + end + 1);
        &self.text[start..self.fed]
    }
}

pub(super) fn fault(text: &str, format: &str, error: &TurtleSyntaxError) -> Fault {
    let mut offset = (error.location().start.offset as usize).min(text.trim_end().len());
    while !text.is_char_boundary(offset) {
        offset -= 1;
    }
    let message = error.message();
    let prefix =
        message.strip_prefix("The prefix ").and_then(|rest| rest.strip_suffix(": has not been declared"));
    let kind = match prefix {
        Some(prefix) => ReadErrorKind::UndeclaredPrefix(prefix.to_owned()),
        None if is_apostrophe_in_name(text, offset) => {
            let reason = "an apostrophe in a prefixed name needs an escape: write \\' or the full IRI";
            return Fault::new(offset, ReadErrorKind::Invalid(reason.into()));
        }
        None if message.starts_with("Unexpected end") => {
            ReadErrorKind::Invalid("the input ends inside a statement; it may have been cut short".into())
        }
        None => ReadErrorKind::Invalid(format!("invalid {format}: {message}")),
    };
    Fault::new(offset, kind)
}

/// Whether the parser has taken an apostrophe in a prefixed name for the start of a string.
fn is_apostrophe_in_name(text: &str, offset: usize) -> bool {
    let word = text[..offset].rsplit(char::is_whitespace).next().unwrap_or_default();
    text[offset..].starts_with('\'') && word.contains(':') && !word.contains(['"', '<'])
}

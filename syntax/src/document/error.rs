//! Why a document was refused, and where.

use std::fmt;

use super::{Locator, NESTING_LIMIT};
use crate::Stop;

/// How many characters of a line are shown on each side of the caret.
const WINDOW: usize = 60;

/// The cause of a [`ReadError`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The file could not be opened or read.
    #[error("cannot read the file: {0}")]
    Io(std::io::Error),
    /// There is nothing but white space.
    #[error("the input is empty")]
    Empty,
    /// The bytes are neither UTF-8 nor UTF-16.
    #[error("the text is not valid UTF-8 or UTF-16; save the file as UTF-8")]
    Encoding,
    /// A gzip file unpacks to more than is allowed for its size.
    #[error("the gzip data unpacks to more than the limit of {} MiB; unpack the file first if you trust it", limit >> 20)]
    UnpacksTooFar {
        /// The most bytes that this file may unpack to.
        limit: u64,
    },
    /// No local file was found for an import.
    #[error(
        "cannot find the import <{iri}>{}; sroiq never downloads, so save it beside the input, or map it \
         to a file in catalog-v001.xml",
        dead_end.as_ref().map_or_else(String::new, |target| format!(": a catalog maps it to {target}, which is not a local file"))
    )]
    MissingImport {
        /// The IRI that is imported.
        iri: String,
        /// What a catalog maps it to, in vain.
        dead_end: Option<String>,
    },
    /// The content is not in a format that can be read.
    #[error("{0}")]
    Format(String),
    /// The text does not follow the grammar.
    #[error("expected {expected}, found {found}")]
    Syntax {
        /// What the grammar allows here.
        expected: String,
        /// What stands here.
        found: String,
    },
    /// A prefix name, given without its colon, has no declaration.
    #[error("the prefix `{0}:` is not declared")]
    UndeclaredPrefix(String),
    /// A short name in a question fits several entities.
    #[error("`{name}` is ambiguous; write one of {}", candidates.join(", "))]
    Ambiguous {
        /// The name as it was written.
        name: String,
        /// The IRIs that it fits, each in angle brackets.
        candidates: Vec<String>,
    },
    /// The text follows the grammar but has no meaning, for the reason given.
    #[error("{0}")]
    Invalid(String),
    /// A construct of the language that the model cannot hold.
    #[error("{0} are not supported")]
    Unsupported(&'static str),
    /// Expressions are nested deeper than [`NESTING_LIMIT`].
    #[error("expressions are nested beyond the limit of {NESTING_LIMIT} levels")]
    TooDeep,
    /// A cardinality does not fit in 32 bits.
    #[error("this cardinality is beyond the limit of {}", u32::MAX)]
    TooLarge,
    /// The budget was spent.
    #[error("{0}")]
    Stopped(Stop),
}

/// A document or question that cannot be read.
///
/// It displays as `file:line:column: cause`, followed by the line and a caret.
#[derive(Debug)]
pub struct ReadError(Box<Report>);

#[derive(Debug)]
struct Report {
    file: String,
    kind: ReadErrorKind,
    excerpt: Option<Excerpt>,
}

#[derive(Debug)]
struct Excerpt {
    line: u32,
    column: u32,
    before: String,
    after: String,
}

impl ReadError {
    pub(crate) fn of_file(file: &str, kind: ReadErrorKind) -> Self {
        Self(Box::new(Report { file: file.to_owned(), kind, excerpt: None }))
    }

    /// What the document or question is called.
    pub fn file(&self) -> &str {
        &self.0.file
    }

    /// The cause.
    pub fn kind(&self) -> &ReadErrorKind {
        &self.0.kind
    }

    /// The line and column, counted from one, unless the fault lies with the file as a whole.
    pub fn position(&self) -> Option<(u32, u32)> {
        self.0.excerpt.as_ref().map(|excerpt| (excerpt.line, excerpt.column))
    }

    /// Why reading stopped, if it was the budget and not the input.
    pub fn stop(&self) -> Option<&Stop> {
        if let ReadErrorKind::Stopped(stop) = self.kind() { Some(stop) } else { None }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (file, cause) = (visible(&self.0.file), visible(&self.0.kind.to_string()));
        let Some(Excerpt { line, column, before, after }) = &self.0.excerpt else {
            return write!(f, "{file}: {cause}");
        };
        let gutter = " ".repeat(line.to_string().len());
        let indent = " ".repeat(unicode_width::UnicodeWidthStr::width(before.as_str()));
        write!(f, "{file}:{line}:{column}: {cause}\n {line} | {before}{after}\n {gutter} | {indent}^")
    }
}

impl std::error::Error for ReadError {}

/// Whether a terminal would obey or hide this character. The joiners are neither: scripts need them.
pub fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}')
        || matches!(c, '\u{2066}'..='\u{2069}' | '\u{feff}')
}

/// `text` with everything escaped that a terminal would obey or hide.
pub(crate) fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\t' => shown.push(' '),
            _ if is_hidden(character) => shown.extend(character.escape_default()),
            _ => shown.push(character),
        }
    }
    shown
}

/// An error at a byte offset. It is one pointer wide, which keeps the parsers' results in registers.
#[derive(Debug)]
pub(crate) struct Fault(Box<(Spot, ReadErrorKind)>);

#[derive(Debug)]
enum Spot {
    Offset(usize),
    /// The start of this line.
    Line(u32),
}

pub(crate) type Parsed<T> = Result<T, Fault>;

impl Fault {
    #[cold]
    pub(crate) fn new(offset: usize, kind: ReadErrorKind) -> Self {
        Self(Box::new((Spot::Offset(offset), kind)))
    }

    pub(crate) fn on_line(line: u32, kind: ReadErrorKind) -> Self {
        Self(Box::new((Spot::Line(line), kind)))
    }

    /// The same fault in the text that the parser's was made from.
    pub(crate) fn moved(mut self, origin: impl FnOnce(usize) -> usize) -> Self {
        if let Spot::Offset(offset) = &mut self.0.0 {
            *offset = origin(*offset);
        }
        self
    }

    /// A syntax error at `offset`, which quotes the word that stands there.
    #[cold]
    pub(crate) fn expected(text: &str, offset: usize, expected: &str) -> Self {
        let rest = &text[offset..];
        let in_word = |c: &char| c.is_alphanumeric() || matches!(c, '_' | ':' | '-');
        let word: String = rest.chars().take_while(in_word).take(WINDOW).collect();
        let found = match rest.chars().next() {
            None => "the end of the input".to_owned(),
            Some('\n' | '\r') => "the end of the line".to_owned(),
            Some(first) if word.is_empty() => format!("`{first}`"),
            Some(_) => format!("`{word}`"),
        };
        let offset = if rest.is_empty() { text.trim_end().len() } else { offset };
        Self::new(offset, ReadErrorKind::Syntax { expected: expected.to_owned(), found })
    }

    /// `what` takes some number of arguments, and is applied to another number of data roles.
    #[cold]
    pub(crate) fn arity(offset: usize, what: &str, takes: usize, given: usize) -> Self {
        let plural = if takes == 1 { "" } else { "s" };
        let reason = format!("{what} takes {takes} argument{plural}, but is given {given}");
        Self::new(offset, ReadErrorKind::Invalid(reason))
    }

    pub(crate) fn locate(self, file: &str, text: &str) -> ReadError {
        let (spot, kind) = *self.0;
        if matches!(kind, ReadErrorKind::Stopped(_)) {
            return ReadError::of_file(file, kind);
        }
        let offset = match spot {
            Spot::Offset(offset) => offset,
            Spot::Line(line) => text.split_inclusive('\n').take(line as usize - 1).map(str::len).sum(),
        };
        let (line, column) = Locator::new(text).advance(offset);
        let (head, tail) = text.split_at(offset);
        let before = window(head.chars().rev()).chars().rev().collect::<String>();
        let excerpt =
            Excerpt { line, column, before: visible(&before), after: visible(&window(tail.chars())) };
        ReadError(Box::new(Report { file: file.to_owned(), kind, excerpt: Some(excerpt) }))
    }
}

fn window(characters: impl Iterator<Item = char>) -> String {
    let mut line = characters.take_while(|c| !matches!(c, '\n' | '\r'));
    let mut shown: String = line.by_ref().take(WINDOW).collect();
    shown.extend(line.next().map(|_| '…'));
    shown
}

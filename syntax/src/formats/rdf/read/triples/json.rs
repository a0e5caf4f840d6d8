//! Triples from JSON-LD. All graphs are read as one, and no remote context is loaded.
//!
//! A context may come last in its object, so the parser yields nothing before an outermost object ends. The line of a
//! triple is therefore that of the end of the outermost object that it is in.

use std::cell::Cell;
use std::io;

use oxjsonld::{JsonLdErrorCode, JsonLdParseError, JsonLdParser};

use super::{Collector, Prefixes, Triples};
use crate::ReadErrorKind;
use crate::document::{Fault, Parsed, Settings};

/// How deeply objects and arrays may nest. The parser copies an object once for each that it is in.
const MOST_LEVELS: usize = 500;
/// How many members the contexts of a document may have. The parser recurses along terms that are defined by others.
const MOST_TERMS: usize = 50_000;
/// The stack that this may take for each.
const STACK_PER_TERM: usize = 8 << 10;

pub(crate) fn read(settings: &Settings, text: &str) -> Parsed<(Triples, Prefixes)> {
    let stack = (8 << 20) + STACK_PER_TERM * measure(text)?;
    stacker::maybe_grow(stack, stack, || triples(settings, text))
}

fn triples(settings: &Settings, text: &str) -> Parsed<(Triples, Prefixes)> {
    let mut parser = JsonLdParser::new().lenient();
    if let Some(base) = &settings.base {
        parser = parser.clone().with_base_iri(base).unwrap_or(parser);
    }
    let fed = Cell::new(0);
    let mut parser = parser.for_reader(Lines { text: text.as_bytes(), fed: &fed });
    let (mut collector, mut prefixes) = (Collector::new(text, &settings.budget), None);
    while let Some(quad) = parser.next() {
        let offset = boundary(text, fed.get().saturating_sub(1));
        collector.add(&quad.map_err(|error| fault(text, offset, error))?.into(), offset)?;
        let is_prefix = |(_, iri): &(&str, &str)| iri.ends_with(['#', '/']);
        prefixes.get_or_insert_with(|| {
            let mut all: Prefixes =
                parser.prefixes().filter(is_prefix).map(|(name, iri)| (name.into(), iri.into())).collect();
            all.sort_unstable_keys();
            all
        });
    }
    let triples = collector.finish();
    // JSON-LD passes over every key that its context does not define, which for other JSON is all of them.
    match prefixes {
        Some(prefixes) if triples.iter().any(|(_, it)| triples.terms.text(it.predicate).contains(':')) => {
            Ok((triples, prefixes))
        }
        _ => {
            Err(invalid(0, "this is JSON, but has no triples of JSON-LD; it may lack its `@context`".into()))
        }
    }
}

/// Checks the limits, and tells how many members the contexts have.
fn measure(text: &str) -> Parsed<usize> {
    let (mut depth, mut context, mut terms, mut at) = (0_usize, None, 0, 0);
    while let Some(&byte) = text.as_bytes().get(at) {
        match byte {
            b'"' => {
                let start = at + 1;
                at = start;
                while text.as_bytes().get(at).is_some_and(|&byte| byte != b'"') {
                    at += if text.as_bytes()[at] == b'\\' { 2 } else { 1 };
                }
                // A key with an escape might spell it too.
                let may_be_context =
                    text.get(start..at).is_some_and(|key| key == "@context" || key.contains("\\u00"));
                context = context.or(may_be_context.then_some(depth));
            }
            b'{' | b'[' => depth += 1,
            b'}' | b']' => depth = depth.saturating_sub(1),
            b':' => terms += usize::from(context.is_some_and(|outer| depth > outer)),
            b',' => context = context.filter(|&outer| depth > outer),
            _ => {}
        }
        if depth > MOST_LEVELS {
            return Err(invalid(at, format!("JSON is nested beyond the limit of {MOST_LEVELS} levels")));
        } else if terms > MOST_TERMS {
            return Err(invalid(
                at,
                format!("the contexts have more than the limit of {MOST_TERMS} members"),
            ));
        }
        at += 1;
    }
    Ok(terms)
}

/// Hands out a text a line at a time, and tells how much.
struct Lines<'a> {
    text: &'a [u8],
    fed: &'a Cell<usize>,
}

impl io::Read for Lines<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let rest = &self.text[self.fed.get()..];
        let most = &rest[..rest.len().min(buffer.len())];
        let length = memchr::memchr(b'\n', most).map_or(most.len(), |end| end + 1);
        buffer[..length].copy_from_slice(&most[..length]);
        self.fed.set(self.fed.get() + length);
        Ok(length)
    }
}

fn fault(text: &str, offset: usize, error: JsonLdParseError) -> Fault {
    let JsonLdParseError::Syntax(error) = error else {
        return invalid(offset, format!("invalid JSON-LD: {error}"));
    };
    if matches!(
        error.code(),
        Some(JsonLdErrorCode::LoadingRemoteContextFailed | JsonLdErrorCode::LoadingDocumentFailed)
    ) {
        let reason = "this names a remote context, and sroiq never downloads; copy the context into the file";
        return invalid(text.find("\"@context\"").unwrap_or(offset), reason.into());
    }
    let offset = error.location().map_or(offset, |place| boundary(text, place.start.offset as usize));
    invalid(offset, format!("invalid JSON-LD: {error}"))
}

fn boundary(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.trim_end().len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

fn invalid(offset: usize, reason: String) -> Fault {
    Fault::new(offset, ReadErrorKind::Invalid(reason))
}

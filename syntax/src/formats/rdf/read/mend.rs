//! Attributes that old tools wrote and today's RDF/XML forbids, rewritten to what they mean, and those that
//! the parser repeats.

use std::fmt::Write;
use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::document::xml::{Rewriter, Rewritten};
use crate::model::vocabulary::RDF;

const PARSE_TYPES: [&str; 3] = ["Collection", "Resource", "Literal"];

struct Attribute<'a> {
    span: Range<usize>,
    name: &'a str,
    value: &'a str,
}

/// What an element starts with.
#[derive(Clone, Copy, PartialEq)]
enum Content {
    Empty,
    Text,
    Elements,
}

/// Whether there may be a `rdf:parseType` that the parser does not know. It would skip that in silence.
pub(super) fn has_odd_parse_type(text: &str) -> bool {
    memchr::memmem::find_iter(text.as_bytes(), "parseType")
        .any(|start| attribute(text, start).is_some_and(|found| !PARSE_TYPES.contains(&found.value)))
}

/// Mends a plain document.
pub(super) fn attributes<'a>(text: &'a str) -> Rewritten<'a> {
    let mut rewriter = Rewriter::new(text, 0);
    let mut rdf = "rdf";
    for (attributes, rest) in tags(text) {
        let declares =
            |found: &Attribute<'a>| found.name.strip_prefix("xmlns:").filter(|_| found.value == RDF);
        rdf = attributes.iter().find_map(declares).unwrap_or(rdf);
        let content = match rest.strip_prefix('>').map(str::trim_start) {
            _ if rest.starts_with("/>") || rest.starts_with("></") => Content::Empty,
            Some(inside) if inside.starts_with('<') && !inside.starts_with("</") => Content::Elements,
            _ => Content::Text,
        };
        for Attribute { span, name, value } in attributes {
            let local = name.strip_prefix(rdf).and_then(|rest| rest.strip_prefix(':'));
            if let Some((local, value)) = mended(local.unwrap_or(name), local.is_some(), value, content) {
                let value = value.replace('"', "&quot;");
                rewriter.replace(span, |out| out.extend([" ", rdf, ":", local, "=\"", &value, "\""]));
            }
        }
    }
    rewriter.finish()
}

/// The local name and value to write instead, if this is an attribute of RDF that may be amiss.
fn mended<'a>(name: &'a str, qualified: bool, value: &str, content: Content) -> Option<(&'a str, String)> {
    Some(match name {
        // These two must be XML names, and often start with a digit.
        "ID" if !value.starts_with(char::is_alphabetic)
            || !value.chars().all(|c| c.is_ascii_alphanumeric()) =>
        {
            ("about", format!("#{value}"))
        }
        "nodeID" => (
            name,
            value.bytes().fold("n".into(), |mut label, byte| {
                let _ = write!(label, "{byte:02x}");
                label
            }),
        ),
        "parseType" if value.to_ascii_lowercase().ends_with("collection") => (name, "Collection".into()),
        "parseType" if value.eq_ignore_ascii_case("Resource") => (name, "Resource".into()),
        "parseType" if content == Content::Empty => ("datatype", format!("{RDF}XMLLiteral")),
        "parseType" => (name, "Literal".into()),
        "datatype" if content == Content::Elements && value.to_ascii_lowercase().ends_with("#xmlliteral") => {
            ("parseType", "Literal".into())
        }
        "ID" | "about" | "resource" | "type" | "datatype" if !qualified => (name, value.into()),
        _ => return None,
    })
}

/// An XML literal as the parser gives it, made well formed. The parser copies each namespace in scope onto the
/// outermost elements, even one that they declare themselves.
pub(super) fn xml_literal(text: &str) -> String {
    let mut rewriter = Rewriter::new(text, 0);
    for (attributes, _) in tags(text) {
        let mut seen = FxHashSet::default();
        for repeat in attributes.into_iter().filter(|a| a.name.starts_with("xmlns") && !seen.insert(a.name)) {
            rewriter.replace(repeat.span, |_| {});
        }
    }
    rewriter.finish().text().to_owned()
}

/// The attributes of each tag, and the text after them.
fn tags(text: &str) -> impl Iterator<Item = (Vec<Attribute<'_>>, &str)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        at += text[at..].find('<')? + 1;
        let tag = &text[at..];
        at += if tag.starts_with("!--") { tag.find("-->") } else { tag.find(ends_name) }?;
        let next = |last: &Attribute<'_>| attribute(text, last.span.end);
        let attributes: Vec<_> = std::iter::successors(attribute(text, at), next).collect();
        at = attributes.last().map_or(at, |last| last.span.end);
        Some((attributes, text[at..].trim_start()))
    })
}

fn ends_name(character: char) -> bool {
    character.is_ascii_whitespace() || matches!(character, '=' | '/' | '>' | '<')
}

/// The attribute that comes next, with the space before it.
fn attribute(text: &str, start: usize) -> Option<Attribute<'_>> {
    let rest = text[start..].trim_start();
    let (name, rest) = rest.split_at(rest.find(ends_name)?);
    let rest = rest.trim_start().strip_prefix('=')?.trim_start();
    let quote = rest.chars().next().filter(|quote| matches!(quote, '"' | '\''))?;
    let (value, rest) = rest[1..].split_once(quote)?;
    Some(Attribute { span: start..text.len() - rest.len(), name, value })
}

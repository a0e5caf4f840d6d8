//! RDF/XML rewritten so that the parser reads it as meant.
//!
//! Some of it is what old tools wrote and today's RDF/XML forbids. The rest is valid, and the parser gets it wrong: a relative
//! `xml:base`, line breaks in attributes, a language beside a datatype, and the namespaces of an XML literal.

use std::fmt::Write;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::document::xml::escape::escape;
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

/// Whether there may be something that the parser would misread in silence.
pub(super) fn is_due(text: &str) -> bool {
    let bytes = text.as_bytes();
    let any = |name: &'static str, is_odd: fn(&str) -> bool| {
        memchr::memmem::find_iter(bytes, name)
            .any(|start| attribute(text, start).is_some_and(|it| is_odd(it.value)))
    };
    let has_odd_space = |equals: usize| match bytes[equals + 1..].trim_ascii_start() {
        [quote @ (b'"' | b'\''), value @ ..] => memchr::memchr3(*quote, b'\n', b'\t', value)
            .is_some_and(|end| value[end] != *quote || value[0] == b' ' || value[..end].ends_with(b" ")),
        _ => false,
    };
    any("parseType", |value| !PARSE_TYPES.contains(&value))
        || any("xml:base", |value| oxiri::Iri::parse(value).is_err())
        || ["#langString", "#PlainLiteral"]
            .iter()
            .any(|name| memchr::memmem::find(bytes, name.as_bytes()).is_some())
        || memchr::memchr_iter(b'=', bytes).any(has_odd_space)
}

/// What an element inherits.
#[derive(Clone)]
struct Scope {
    /// As it is spelt in XML.
    base: Option<Rc<str>>,
    has_language: bool,
}

/// Mends a plain document, whose own IRI is `base`.
pub(super) fn attributes<'a>(text: &'a str, base: Option<&str>) -> Rewritten<'a> {
    let (mut rewriter, mut rdf) = (Rewriter::new(text, 0), "rdf");
    let (mut scope, mut outer) =
        (Scope { base: base.map(|it| escape(it).into()), has_language: false }, Vec::new());
    for (attributes, rest) in tags(text) {
        let declares =
            |found: &Attribute<'a>| found.name.strip_prefix("xmlns:").filter(|_| found.value == RDF);
        rdf = attributes.iter().find_map(declares).unwrap_or(rdf);
        let content = match rest.strip_prefix('>').map(str::trim_start) {
            _ if rest.starts_with("/>") || rest.starts_with("></") => Content::Empty,
            Some(inside) if inside.starts_with('<') && !inside.starts_with("</") => Content::Elements,
            _ => Content::Text,
        };
        let language = attributes.iter().find(|it| it.name == "xml:lang").map(|it| !it.value.is_empty());
        let mut inner = Scope { has_language: language.unwrap_or(scope.has_language), ..scope.clone() };
        for Attribute { span, name, value: written } in attributes {
            let local = name.strip_prefix(rdf).and_then(|rest| rest.strip_prefix(':'));
            let mut value = written.replace(['\n', '\t'], " ");
            if name == "xml:base" || matches!(local, Some("about" | "resource" | "datatype" | "ID")) {
                value = value.trim().to_owned();
            }
            if name == "xml:base" {
                let resolve =
                    |base: &str| oxiri::Iri::parse_unchecked(base).resolve_unchecked(&value).into_inner();
                value = scope.base.as_deref().map(resolve).unwrap_or(value);
                inner.base = Some(value.as_str().into());
            }
            let yields_to_language = local == Some("datatype")
                && match value.strip_prefix(RDF) {
                    Some("langString") => inner.has_language,
                    Some("PlainLiteral") => language == Some(true),
                    _ => false,
                };
            let (name, value) = match mended(local.unwrap_or(name), local.is_some(), &value, content) {
                _ if yields_to_language => {
                    rewriter.replace(span, |_| {});
                    continue;
                }
                Some((local, value)) => (format!("{rdf}:{local}"), value),
                None if value != written => (name.to_owned(), value),
                None => continue,
            };
            rewriter
                .replace(span, |out| out.extend([" ", &name, "=\"", &value.replace('"', "&quot;"), "\""]));
        }
        if rest.starts_with('>') {
            outer.push(std::mem::replace(&mut scope, inner));
        } else if rest.starts_with('/') && !rest.starts_with("/>") {
            scope = outer.pop().unwrap_or(scope);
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

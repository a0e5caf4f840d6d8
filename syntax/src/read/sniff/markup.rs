//! XML and HTML, told apart by the root element.

use crate::model::vocabulary::RDF;
use crate::{Format, ReadErrorKind};

/// Whether `start` opens with a tag, and not with an IRI in angle brackets.
pub(super) fn opens(start: &str) -> bool {
    let Some(tag) = start.strip_prefix('<') else { return false };
    let (name, rest) = split_name(tag);
    let is_name = name.starts_with(char::is_alphabetic) && name.matches(':').count() <= 1;
    let has_attribute =
        rest.starts_with(char::is_whitespace) && rest.split('>').next().is_some_and(|r| r.contains('='));
    let bare =
        ["html", "head", "body", "rdf:RDF", "Ontology"].iter().any(|root| root.eq_ignore_ascii_case(name));
    // `<ontology> a …` is a triple about a relative IRI.
    let verb = rest
        .strip_prefix('>')
        .filter(|it| it.starts_with(char::is_whitespace))
        .and_then(|it| it.split_whitespace().next());
    let is_triple = verb
        .is_some_and(|verb| verb == "a" || verb.contains(if verb.starts_with('<') { "://" } else { ":" }));
    tag.starts_with(['?', '!']) || bare && !is_triple || is_name && has_attribute
}

pub(super) fn format(start: &str) -> Result<Format, ReadErrorKind> {
    // Without a root the file is cut short, which the parser reports with its place.
    let Some(tag) = root(start) else { return Ok(Format::RdfXml) };
    let (name, rest) = split_name(tag);
    let attributes = rest.split('<').next().unwrap_or(rest);
    let local = name.rsplit(':').next().unwrap_or(name);
    let reason = match local {
        // RDF/XML may leave out `rdf:RDF` around a single node.
        "Ontology" if !attributes.contains(":about") => return Ok(Format::OwlXml),
        "RDF" => return Ok(Format::RdfXml),
        _ if ["html", "head", "body", "meta", "title"].contains(&&*local.to_ascii_lowercase()) => {
            "this is an HTML page, not an ontology; download the raw file".to_owned()
        }
        _ if attributes.contains(RDF) || attributes.contains("xmlns:rdf") => return Ok(Format::RdfXml),
        "catalog" => "this is a catalog of imports, not an ontology".to_owned(),
        _ => format!("this is XML, but neither RDF/XML nor OWL/XML: its root element is `{name}`"),
    };
    Err(ReadErrorKind::Format(reason))
}

fn split_name(tag: &str) -> (&str, &str) {
    tag.split_at(tag.find(|c: char| !c.is_alphanumeric() && !"_-.:".contains(c)).unwrap_or(tag.len()))
}

/// The text after the `<` of the root element.
fn root(mut text: &str) -> Option<&str> {
    loop {
        text = text.split_once('<')?.1;
        if text.get(..13).is_some_and(|opening| opening.eq_ignore_ascii_case("!doctype html")) {
            return Some("html");
        } else if let Some(comment) = text.strip_prefix("!--") {
            text = comment.split_once("-->")?.1;
        } else if text.starts_with('?') {
            text = text.split_once("?>")?.1;
        } else if text.starts_with('!') {
            // A declaration ends where the next begins, but its quoted values can hold tags.
            while let (_, rest) = text.split_at(text.find(['"', '\'', '<'])?)
                && !rest.starts_with('<')
            {
                text = rest[1..].split_once(&rest[..1])?.1;
            }
        } else {
            return Some(text);
        }
    }
}

//! What the syntaxes of RDF take as a name or a text, and the prefixes of a document.

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, Term};
use super::words::SWRL;
use crate::Ontology;
use crate::document::prefixes::{Prefixes, coin};
use crate::document::quote;
use crate::document::words::is_language;
use crate::document::xml::escape;
use crate::formats::rdf::Dialect;
use crate::model::vocabulary::{PREDECLARED, RDF};

/// `NameStartChar` of XML without the colon, which is `PN_CHARS_U` of Turtle.
fn starts_name(character: char) -> bool {
    matches!(character, 'A'..='Z' | 'a'..='z' | '_' | '\u{c0}'..='\u{d6}' | '\u{d8}'..='\u{f6}'
        | '\u{f8}'..='\u{2ff}' | '\u{370}'..='\u{37d}' | '\u{37f}'..='\u{1fff}' | '\u{200c}'..='\u{200d}'
        | '\u{2070}'..='\u{218f}' | '\u{2c00}'..='\u{2fef}' | '\u{3001}'..='\u{d7ff}'
        | '\u{f900}'..='\u{fdcf}' | '\u{fdf0}'..='\u{fffd}' | '\u{10000}'..='\u{effff}')
}

fn continues_name(character: char) -> bool {
    starts_name(character)
        || matches!(character, '0'..='9' | '-' | '.' | '\u{b7}' | '\u{300}'..='\u{36f}' | '\u{203f}' | '\u{2040}')
}

/// An IRI cut before the longest ending that is the name of an XML element. The ending may be empty.
pub(super) fn split_element(iri: &str) -> (&str, &str) {
    let ending = &iri[iri.trim_end_matches(continues_name).len()..];
    iri.split_at(iri.len() - ending.trim_start_matches(|c| !starts_name(c)).len())
}

fn is_prefix(name: &str) -> bool {
    let reserved =
        name.starts_with('_') || name.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("xml"));
    !reserved && split_element(name).0.is_empty() && !name.ends_with('.')
}

/// Why `format` cannot hold an IRI, if it cannot.
pub(super) fn check_iri(iri: &str, dialect: Dialect) -> Result<(), String> {
    let scheme = iri.split_once(':').map_or("", |(scheme, _)| scheme);
    let in_scheme = |byte: u8| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte);
    if !scheme.starts_with(|c: char| c.is_ascii_alphabetic()) || !scheme.bytes().all(in_scheme) {
        return Err(format!("the relative IRI {}", quote(iri)));
    }
    match iri.chars().find(|c| matches!(c, '\0'..=' ' | '<' | '>' | '"' | '{' | '}' | '|' | '^' | '`' | '\\'))
    {
        Some(found) => Err(format!("the character U+{:04X} in the IRI {}", u32::from(found), quote(iri))),
        None => check_text(iri, dialect),
    }
}

pub(super) fn check_text(text: &str, dialect: Dialect) -> Result<(), String> {
    if dialect == Dialect::Xml { escape::check_text(text) } else { Ok(()) }
}

pub(super) fn check_language(tag: &str) -> Result<(), String> {
    if is_language(tag) { Ok(()) } else { Err(format!("the ill-formed language tag {}", quote(tag))) }
}

/// RDF/XML spells a predicate as an element, and keeps some elements for itself.
pub(super) fn check_predicate(iri: &str, dialect: Dialect) -> Result<(), String> {
    let spelt = dialect != Dialect::Xml
        || !matches!(
            split_element(iri),
            (_, "")
                | (RDF, "RDF" | "Description" | "ID" | "about" | "parseType" | "resource" | "nodeID" | "li")
                | (RDF, "datatype" | "aboutEach" | "aboutEachPrefix" | "bagID")
                | ("http://www.w3.org/2000/xmlns/", _)
        );
    if spelt { Ok(()) } else { Err(format!("the property {}, which makes no XML element name", quote(iri))) }
}

/// The ontology's own prefixes, and as many more as the document needs.
pub(super) struct Namespaces<'a> {
    by_name: IndexMap<String, &'a str>,
    by_namespace: FxHashMap<&'a str, usize>,
}

impl<'a> Namespaces<'a> {
    pub(super) fn new(ontology: &'a Ontology, graph: &Graph<'a>, dialect: Dialect) -> Self {
        let mut this = Self { by_name: IndexMap::new(), by_namespace: FxHashMap::default() };
        // RDF/XML's own attributes depend on this one.
        this.offer("rdf", RDF);
        for (name, namespace) in &ontology.header().prefixes {
            let is_xml = namespace.starts_with("http://www.w3.org/XML/1998/")
                || namespace == "http://www.w3.org/2000/xmlns/";
            if is_prefix(name) && !is_xml && check_iri(namespace, dialect).is_ok() {
                this.offer(name, namespace);
            }
        }
        let mut wanted: FxHashSet<_> = graph.triples().map(|(predicate, _)| predicate).collect();
        if dialect == Dialect::Turtle {
            wanted.extend(graph.nodes().filter_map(|node| graph[node].iri));
            wanted.extend(graph.triples().filter_map(|(_, object)| match object {
                Term::Typed(_, datatype) => Some(datatype),
                _ => None,
            }));
        }
        let used: FxHashSet<_> = wanted.iter().map(|iri| crate::model::vocabulary::split(iri).0).collect();
        let default = ("", Prefixes::new(ontology).default_namespace());
        let coined = coin(ontology);
        let coined = coined.iter().map(|(name, namespace)| (name.as_str(), *namespace));
        let optional = [("swrl", SWRL), default].into_iter().chain(coined);
        for (name, namespace) in PREDECLARED.into_iter().chain(optional.filter(|(_, it)| used.contains(it))) {
            if is_prefix(name) && !this.by_namespace.contains_key(namespace) {
                this.offer(name, namespace);
            }
        }
        if dialect == Dialect::Xml {
            let mut number = 0;
            for (namespace, _) in graph.triples().map(|(predicate, _)| split_element(predicate)) {
                while !this.by_namespace.contains_key(namespace) {
                    number += 1;
                    this.offer(&format!("ns{number}"), namespace);
                }
            }
        }
        this
    }

    fn offer(&mut self, name: &str, namespace: &'a str) {
        if !self.by_name.contains_key(name) {
            self.by_namespace.entry(namespace).or_insert(self.by_name.len());
            self.by_name.insert(name.to_owned(), namespace);
        }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (&str, &'a str)> {
        self.by_name.iter().map(|(name, &namespace)| (name.as_str(), namespace))
    }

    pub(super) fn name(&self, namespace: &str) -> Option<&str> {
        self.by_name.get_index(*self.by_namespace.get(namespace)?).map(|(name, _)| name.as_str())
    }

    /// A prefix name and a local part that spell `iri` in Turtle without escapes.
    pub(super) fn shorten<'i>(&self, iri: &'i str) -> Option<(&str, &'i str)> {
        let at = |cut: usize| {
            let (namespace, local) = iri.split_at(cut);
            let starts_well = local.starts_with(|c: char| starts_name(c) || c.is_ascii_digit());
            (starts_well && !local.ends_with('.')).then_some((self.name(namespace)?, local))
        };
        // OBO ontologies declare namespaces such as `…/obo/GO_`.
        let cut = iri.trim_end_matches(continues_name).len();
        let short = at(cut).or_else(|| at(cut + iri[cut..].rfind('_')? + 1))?;
        // Parsers that let an invalid IRI pass in brackets may still refuse it as a prefixed name.
        oxrdf::NamedNodeRef::new(iri).is_ok().then_some(short)
    }
}

//! The IRIs that a document gives itself, read from a text that may be cut short or broken further down.

use oxrdf::{Term, Triple, vocab::rdf};
use oxrdfxml::RdfXmlParser;
use oxttl::TurtleParser;
use quick_xml::XmlVersion;
use quick_xml::events::Event;
use rustc_hash::FxHashSet;

use crate::document::xml;
use crate::document::xml::Rewritten;
use crate::formats::dl::read as dl;
use crate::formats::functional::read as functional;
use crate::formats::manchester::read as manchester;
use crate::model::vocabulary::{OWL, PREDECLARED};
use crate::read::Source;
use crate::{Format, Ontology};

/// The ontology IRI and the version IRI.
type Names = [Option<String>; 2];

pub(super) fn names(source: &Source<'_>) -> Option<Names> {
    let (reader, text) = (&source.reader, source.text());
    let base = reader.base.as_deref()?;
    let header = match source.format {
        Format::Dl => dl::scan,
        Format::Functional => functional::head,
        Format::Manchester => manchester::header,
        Format::OwlXml => return of_root(plain(text)?.text()),
        Format::RdfXml => {
            let parser = RdfXmlParser::new().lenient().with_base_iri(base).ok()?;
            return of_triples(parser.for_slice(plain(text)?.text()).map_while(Result::ok));
        }
        Format::Turtle | Format::NTriples => {
            let parser = TurtleParser::new().lenient().with_base_iri(base).ok()?;
            let parser =
                PREDECLARED.iter().try_fold(parser, |it, &(name, iri)| it.with_prefix(name, iri)).ok()?;
            return of_triples(parser.for_slice(text).map_while(Result::ok));
        }
    };
    let mut ontology = Ontology::new();
    let header = header(reader, &mut ontology, text).ok()?;
    Some([header.iri, header.version].map(|name| Some(ontology[name?].to_owned())))
}

/// The cut may fall inside a comment.
fn plain(text: &str) -> Option<Rewritten<'_>> {
    xml::plain(text).ok().or_else(|| xml::plain(&text[..text.rfind("<!")?]).ok())
}

fn of_root(text: &str) -> Option<Names> {
    let (Event::Start(root) | Event::Empty(root)) = quick_xml::Reader::from_str(text).read_event().ok()?
    else {
        return None;
    };
    Some(["ontologyIRI", "versionIRI"].map(|name| {
        Some(root.try_get_attribute(name).ok()??.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
    }))
}

fn of_triples(triples: impl Iterator<Item = Triple>) -> Option<Names> {
    let (mut ontologies, mut versions, mut mentioned) = (Vec::new(), Vec::new(), FxHashSet::default());
    for Triple { subject, predicate, object } in triples {
        let (Term::NamedNode(subject), Term::NamedNode(object)) = (subject.into(), object) else { continue };
        match predicate.as_str().strip_prefix(OWL) {
            Some("versionIRI") => versions.push((subject, object)),
            Some("imports" | "priorVersion" | "backwardCompatibleWith" | "incompatibleWith")
                if subject != object =>
            {
                mentioned.insert(object);
            }
            None if predicate == rdf::TYPE && object.as_str().strip_prefix(OWL) == Some("Ontology") => {
                ontologies.push(subject);
            }
            _ => {}
        }
    }
    // OWL 1 also gives the type to the ontologies that this one refers to.
    let own = ontologies.into_iter().find(|ontology| !mentioned.contains(ontology))?;
    let version = versions.into_iter().find(|(subject, _)| *subject == own);
    Some([Some(own.into_string()), version.map(|(_, version)| version.into_string())])
}

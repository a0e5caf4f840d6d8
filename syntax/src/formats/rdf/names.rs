//! The IRIs that an RDF document gives itself.

use oxrdf::{Term, Triple, vocab::rdf};
use oxrdfxml::RdfXmlParser;
use oxttl::TriGParser;
use rustc_hash::FxHashSet;

use super::Dialect;
use crate::document::{Names, xml};
use crate::model::vocabulary::{OWL, PREDECLARED};

/// Reads triples until the text ends or breaks.
pub(super) fn names(dialect: Dialect, base: &str, text: &str) -> Option<Names> {
    if dialect == Dialect::Xml {
        let parser = RdfXmlParser::new().lenient().with_base_iri(base).ok()?;
        return of_triples(parser.for_slice(xml::plain_start(text)?.text()).map_while(Result::ok));
    }
    let parser = TriGParser::new().lenient().with_base_iri(base).ok()?;
    let parser = PREDECLARED.iter().try_fold(parser, |it, &(name, iri)| it.with_prefix(name, iri)).ok()?;
    of_triples(parser.for_slice(text).map_while(Result::ok).map(Triple::from))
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

//! The name, version and imports of a document.

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::triples::Triples;
use super::triples::term::Term;
use super::triples::vocabulary::{IMPORTS, ONTOLOGY, TYPE, VERSION_IRI};
use crate::{Header, Ontology};

/// The header without annotations and prefixes, and the node that stands for the ontology.
pub(super) fn read(triples: &Triples, ontology: &mut Ontology) -> (Header, Option<Term>) {
    let mut candidates = Vec::new();
    let mut imports = IndexSet::new();
    for (_, triple) in triples.iter() {
        match (triple.predicate, triple.object) {
            (TYPE, ONTOLOGY) => candidates.push(triple.subject),
            (IMPORTS, import) => drop(imports.insert(import)),
            _ => {}
        }
    }
    // OWL 1 also gives the type to the ontologies that this one imports or replaces.
    let mentions = candidates.iter().flat_map(|&candidate| triples.about(candidate)).map(|&at| triples[at]);
    let mentioned: FxHashSet<_> = mentions.filter(|t| t.subject != t.object).map(|t| t.object).collect();
    let subject = candidates.iter().find(|&node| !mentioned.contains(node)).or(candidates.first()).copied();

    let mut iri = |term| triples.terms.is_iri(term).then(|| ontology.iri(triples.terms.text(term)));
    let header = Header {
        iri: subject.and_then(&mut iri),
        version: subject.and_then(|subject| triples.value(subject, VERSION_IRI)).and_then(&mut iri),
        imports: imports.into_iter().filter_map(iri).collect(),
        ..Header::default()
    };
    (header, subject)
}

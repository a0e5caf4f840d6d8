//! Annotations. An axiom or annotation that has some is *reified*: a node repeats its triple, and bears them.
//!
//! Those that the reader does not keep are only marked as used, and nothing of them is interned.

use super::kinds::Kind;
use super::mapper::Mapper;
use super::range::is_facet;
use super::statement::Meaning;
use super::triples::term::Term;
use super::triples::vocabulary::*;
use super::triples::{At, Triple};
use crate::model::vocabulary::RDFS_LABEL;
use crate::{Annotation, AnnotationValue, Axiom, Keep};

const PARTS: [Term; 3] = [ANNOTATED_SOURCE, ANNOTATED_PROPERTY, ANNOTATED_TARGET];

impl Mapper<'_> {
    pub(super) fn find_reifiers(&mut self) {
        let triples = self.triples;
        for (at, source) in triples.iter().filter(|(_, triple)| triple.predicate == ANNOTATED_SOURCE) {
            let node = source.subject;
            let [Some(subject), Some(predicate), Some(object)] = PARTS.map(|part| triples.value(node, part))
            else {
                continue;
            };
            if subject != source.object || !triples.terms.is_iri(predicate) {
                continue;
            }
            self.kinds.add(node, Kind::HOST);
            if let Some(main) = triples.find(subject, predicate, object) {
                self.reifiers.entry(main).or_default().push(node);
                continue;
            }
            // Many writers repeat an expression under new blank nodes, so only the axioms are equal.
            self.line = triples.line(at);
            match self.statement(Triple { subject, predicate, object }) {
                Some(Meaning::Axiom(axiom)) => self.strays.entry(axiom).or_default().push(node),
                Some(Meaning::Nothing) => drop(self.reified(node)),
                None => {}
            }
        }
    }

    /// The annotations of a node that stands for an axiom or an annotation.
    pub(super) fn reified(&mut self, node: Term) -> Vec<Annotation> {
        let triples = self.triples;
        self.mark(PARTS.into_iter().filter_map(|part| triples.one(node, part)));
        self.annotations(node)
    }

    pub(super) fn annotations(&mut self, host: Term) -> Vec<Annotation> {
        let triples = self.triples;
        let wanted = |&at: &At| !self.used[at.index()] && self.annotates_host(triples[at]);
        let mut own: smallvec::SmallVec<[At; 8]> =
            triples.about(host).iter().copied().filter(wanted).collect();
        own.sort_unstable();
        self.mark(own.iter().copied());
        let mut annotations = Vec::new();
        for at in own {
            let mut inner: Vec<_> = (self.reifiers.remove(&at).into_iter().flatten())
                .filter_map(|node| self.nested(|this| Some(this.reified(node))))
                .collect();
            if self.settings.keep == Keep::All {
                inner.resize_with(inner.len().max(1), Vec::new);
                annotations.extend(inner.into_iter().filter_map(|inner| self.annotation(triples[at], inner)));
            }
        }
        annotations
    }

    fn annotation(&mut self, triple: Triple, annotations: Vec<Annotation>) -> Option<Annotation> {
        let property = self.name(triple.predicate)?;
        let property = self.ontology.annotation_property_at(property);
        let value = match self.literal(triple.object) {
            Some(literal) => AnnotationValue::Literal(literal),
            None => AnnotationValue::Iri(self.resource(triple.object)?),
        };
        Some(Annotation { property, value, annotations: annotations.into() })
    }

    pub(super) fn annotation_assertion(&mut self, triple: Triple) -> Option<Meaning> {
        let keep = self.settings.keep;
        if keep == Keep::None
            || keep == Keep::Labels && self.triples.terms.text(triple.predicate) != RDFS_LABEL
        {
            return Some(Meaning::Nothing);
        }
        let subject = self.resource(triple.subject)?;
        let Annotation { property, value, .. } = self.annotation(triple, Vec::new())?;
        Some(Meaning::Axiom(Axiom::AnnotationAssertion(property, subject, value)))
    }

    /// Whether a triple annotates the axiom, annotation or ontology that its subject stands for.
    pub(super) fn annotates_host(&self, triple: Triple) -> bool {
        let property = self.kinds.of(triple.predicate);
        // A host with a name can be an individual as well.
        let asserts = property.is(Kind::LOGICAL)
            && !property.is(Kind::ANNOTATION)
            && self.triples.terms.is_iri(triple.subject);
        self.kinds.of(triple.subject).is(Kind::HOST) && !asserts && !self.is_structural(triple)
    }

    /// Whether the predicate is a word of the language, or a slip for one, and not a property.
    pub(super) fn is_structural(&self, Triple { subject, predicate, .. }: Triple) -> bool {
        let (known, terms) = (self.kinds.of(predicate), &self.triples.terms);
        let declared = known.is(Kind::PROPERTY) && !known.is(Kind::GUESSED);
        // Some ontologies describe lists of their own, and declare `rdf:first` and `rdf:rest` for that.
        let own_list = matches!(predicate, FIRST | REST) && terms.is_iri(subject);
        let has_a_job = predicate.index() < NAMES.len() && !own_list;
        known.is(Kind::RESERVED) && (has_a_job || !declared)
            || known.is(Kind::DATATYPE) && is_facet(terms.text(predicate))
    }
}

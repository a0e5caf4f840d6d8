//! What each term is known to be. A name can be several things at once.

use std::ops::{BitAnd, BitOr};

use super::triples::Triples;
use super::triples::term::{Term, Terms};
use super::triples::vocabulary::*;
use crate::Ontology;
use crate::model::vocabulary::{OWL, RDF, RDFS, XSD, datatype_namespace, split};

/// A set of the constants below.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Kind(u16);

impl Kind {
    pub(super) const NONE: Self = Self(0);
    pub(super) const CLASS: Self = Self(1);
    pub(super) const DATATYPE: Self = Self(1 << 1);
    pub(super) const OBJECT: Self = Self(1 << 2);
    pub(super) const DATA: Self = Self(1 << 3);
    pub(super) const ANNOTATION: Self = Self(1 << 4);
    /// A property whose kind was told from its use.
    pub(super) const GUESSED: Self = Self(1 << 5);
    /// An object property that is declared only by being transitive or the like, as OWL 1 allows.
    pub(super) const IMPLIED: Self = Self(1 << 6);
    /// A name in a namespace of RDF, RDFS, OWL or SWRL.
    pub(super) const RESERVED: Self = Self(1 << 7);
    /// A node that stands for an axiom, an annotation or the ontology. What is said of it annotates that.
    pub(super) const HOST: Self = Self(1 << 8);
    pub(super) const VARIABLE: Self = Self(1 << 9);

    pub(super) const LOGICAL: Self = Self(Self::OBJECT.0 | Self::DATA.0);
    pub(super) const PROPERTY: Self = Self(Self::LOGICAL.0 | Self::ANNOTATION.0);

    /// Whether the two sets meet.
    pub(super) fn is(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl BitOr for Kind {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Kind {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

pub(super) struct Kinds(Vec<Kind>);

impl Kinds {
    /// What the document itself declares.
    pub(super) fn declared(triples: &Triples) -> Self {
        let mut this = Self(vec![Kind::NONE; triples.terms.len()]);
        let types = || triples.iter().map(|(_, triple)| triple).filter(|triple| triple.predicate == TYPE);
        for triple in types() {
            let kind = match triple.object {
                CLASS | RESTRICTION => Kind::CLASS,
                DATATYPE | DATA_RANGE => Kind::DATATYPE,
                OBJECT_PROPERTY => Kind::OBJECT,
                DATATYPE_PROPERTY => Kind::DATA,
                ANNOTATION_PROPERTY | ONTOLOGY_PROPERTY => Kind::ANNOTATION,
                AXIOM | ANNOTATION | IMP | NEGATIVE_PROPERTY_ASSERTION => Kind::HOST,
                ALL_DISJOINT_CLASSES | ALL_DISJOINT_PROPERTIES | ALL_DIFFERENT => Kind::HOST,
                VARIABLE => Kind::VARIABLE,
                _ => continue,
            };
            this.add(triple.subject, kind);
        }
        // These count only where nothing more exact is said.
        for triple in types() {
            let known = this.of(triple.subject);
            if implies_object_property(triple.object) && !known.is(Kind::LOGICAL) {
                this.add(triple.subject, Kind::OBJECT | Kind::IMPLIED);
            } else if matches!(triple.object, RDFS_CLASS | DEPRECATED_CLASS) && !known.is(Kind::DATATYPE) {
                this.add(triple.subject, Kind::CLASS);
            }
        }
        this
    }

    /// Tells `ontology` of the declarations, for the documents that are mapped before this one.
    pub(super) fn publish(&self, terms: &Terms, ontology: &mut Ontology) {
        let declared = Kind::CLASS | Kind::DATATYPE | Kind::PROPERTY;
        for (term, text) in terms.iris().filter(|&(term, _)| self.of(term).is(declared)) {
            let (kind, iri) = (self.of(term), ontology.iri(text));
            kind.is(Kind::CLASS).then(|| ontology.class_at(iri));
            kind.is(Kind::DATATYPE).then(|| ontology.datatype_at(iri));
            kind.is(Kind::OBJECT).then(|| ontology.object_property_at(iri));
            kind.is(Kind::DATA).then(|| ontology.data_property_at(iri));
            kind.is(Kind::ANNOTATION).then(|| ontology.annotation_property_at(iri));
        }
    }

    /// Adds what the standards say, and what `ontology` has from other documents.
    pub(super) fn adopt(&mut self, terms: &Terms, ontology: &Ontology) {
        for (term, text) in terms.iris() {
            if let Some(iri) = ontology.find_iri(text) {
                let found = [
                    ontology.find_class(iri).map(|_| Kind::CLASS),
                    ontology.find_datatype(iri).map(|_| Kind::DATATYPE),
                    ontology.find_object_property(iri).map(|_| Kind::OBJECT),
                    ontology.find_data_property(iri).map(|_| Kind::DATA),
                    ontology.find_annotation_property(iri).map(|_| Kind::ANNOTATION),
                ];
                found.into_iter().flatten().for_each(|kind| self.add(term, kind));
            }
            // It was only taken for an object property for being inverse-functional, and an import knows better.
            if self.of(term).is(Kind::IMPLIED) && self.of(term).is(Kind::DATA) {
                self.remove(term, Kind::IMPLIED | Kind::OBJECT);
            }
            match built_in(text) {
                Kind::DATATYPE => self.0[term.index()] = Kind::DATATYPE,
                kind => self.add(term, kind),
            }
        }
    }

    #[inline]
    pub(super) fn of(&self, term: Term) -> Kind {
        self.0[term.index()]
    }

    pub(super) fn add(&mut self, term: Term, kind: Kind) {
        self.0[term.index()].0 |= kind.0;
    }

    pub(super) fn remove(&mut self, term: Term, kind: Kind) {
        self.0[term.index()].0 &= !kind.0;
    }

    /// The kind of property that can have `filler` as its range, or none if the filler does not tell.
    pub(super) fn property_for(&self, triples: &Triples, mut filler: Term) -> Kind {
        let first = |node, predicate| triples.value(triples.value(node, predicate)?, FIRST);
        // Untyped unions tell by their first member. The bound ends a cycle of them.
        for _ in 0..32 {
            let blank = triples.terms.is_blank(filler);
            if blank && let Some(member) = first(filler, ONE_OF) {
                return if triples.terms.is_literal(member) { Kind::DATA } else { Kind::OBJECT };
            }
            match self.of(filler) & (Kind::CLASS | Kind::DATATYPE) {
                Kind::CLASS => return Kind::OBJECT,
                Kind::DATATYPE => return Kind::DATA,
                _ => {}
            }
            let has = |predicate| triples.one(filler, predicate).is_some();
            if has(ON_DATATYPE) || has(DATATYPE_COMPLEMENT_OF) {
                return Kind::DATA;
            } else if has(ON_PROPERTY) {
                return Kind::OBJECT;
            }
            match first(filler, UNION_OF).or_else(|| first(filler, INTERSECTION_OF)) {
                Some(member) => filler = member,
                None => break,
            }
        }
        Kind::NONE
    }
}

fn built_in(iri: &str) -> Kind {
    if !iri.starts_with("http://www.w3.org/") {
        return Kind::NONE;
    }
    match split(iri) {
        (XSD, _) => Kind::DATATYPE,
        (namespace, local) if datatype_namespace(local) == Some(namespace) => Kind::DATATYPE,
        (RDFS, "label" | "comment" | "seeAlso" | "isDefinedBy")
        | (
            OWL,
            "deprecated" | "versionInfo" | "priorVersion" | "backwardCompatibleWith" | "incompatibleWith",
        ) => Kind::ANNOTATION,
        (RDF, "value") => Kind::NONE,
        (RDF | RDFS | OWL | SWRL, _) => Kind::RESERVED,
        _ => Kind::NONE,
    }
}

//! From OWL 2 to triples: section 2 of the W3C's "Mapping to RDF Graphs", and the RDF form of SWRL.
//!
//! Invariant: an axiom becomes triples that read back with its meaning, or it is refused. A reader tells `p rdfs:domain C`
//! for an object property from the same for a data property only by declarations. So every entity is declared,
//! and an axiom is refused if a name in it is of two kinds that its triples do not tell apart.

mod axiom;
mod expression;
mod rule;

use super::graph::{Graph, Node, Term};
use super::names::{check_iri, check_language, check_predicate, check_text};
use super::words::{Kind, is_reserved_predicate};
use crate::document::quote;
use crate::document::{Unwritten, Written};
use crate::formats::rdf::Dialect;
use crate::model::stack::grow;
use crate::*;

/// The error says what cannot be held.
type Mapped<T> = Result<T, String>;

struct Mapper<'a> {
    ontology: &'a Ontology,
    dialect: Dialect,
    graph: Graph<'a>,
}

pub(super) fn graph<'a, 'x>(
    ontology: &'a Ontology,
    header: &Header,
    axioms: impl Iterator<Item = (&'x Axiom, Option<AxiomId>)> + Clone,
    dialect: Dialect,
) -> Written<Graph<'a>> {
    let mut mapper = Mapper { ontology, dialect, graph: Graph::default() };
    mapper.document(header, axioms.clone())?;
    // An axiom was checked against the kinds known by then. If a name has several, a later one may matter.
    if mapper.graph.nodes().any(|node| is_punned(mapper.graph[node].kinds)) {
        let mut again = Mapper { ontology, dialect, graph: mapper.graph.signature() };
        again.document(header, axioms)?;
    }
    mapper.graph.finish();
    Ok(mapper.graph)
}

/// Whether OWL 2 DL forbids these kinds to share a name.
fn is_punned(kinds: u8) -> bool {
    use Kind::*;
    let groups: [&[Kind]; 3] =
        [&[AnnotationProperty, ObjectProperty, DataProperty], &[Class, Datatype], &[Individual, Variable]];
    groups.iter().any(|group| group.iter().filter(|kind| kinds & kind.bit() != 0).count() > 1)
}

impl<'a> Mapper<'a> {
    fn document<'x>(
        &mut self,
        header: &Header,
        axioms: impl Iterator<Item = (&'x Axiom, Option<AxiomId>)>,
    ) -> Written {
        self.header(header).map_err(|what| Unwritten::Refused(what + ", in the header of the ontology"))?;
        for (axiom, id) in axioms {
            self.axiom(axiom, id.map_or(&[], |id| self.ontology.annotations(id)))
                .map_err(|what| Unwritten::within(what, axiom, id))?;
        }
        Ok(())
    }

    fn header(&mut self, header: &Header) -> Mapped<()> {
        let node = match header.iri {
            Some(iri) => self.iri(iri)?,
            None => self.graph.blank(),
        };
        self.add_type(node, owl!("Ontology"));
        let version = header.iri.and(header.version).map(|iri| (owl!("versionIRI"), iri));
        for (predicate, iri) in
            version.into_iter().chain(header.imports.iter().map(|&it| (owl!("imports"), it)))
        {
            let object = self.iri(iri)?;
            self.add(node, predicate, object);
        }
        self.annotate(node, &header.annotations)
    }

    fn add(&mut self, subject: Node, predicate: &'a str, object: impl Into<Term<'a>>) {
        self.graph.add(subject, predicate, object.into());
    }

    fn word(&mut self, iri: &'static str) -> Node {
        self.graph.named(iri).0
    }

    fn add_type(&mut self, subject: Node, class: &'static str) {
        let class = self.word(class);
        self.add(subject, rdf!("type"), class);
    }

    /// A new blank node of a type, with these triples.
    fn blank(&mut self, class: &'static str, triples: &[(&'a str, Term<'a>)]) -> Node {
        let node = self.graph.blank();
        self.add_type(node, class);
        triples.iter().for_each(|&(predicate, object)| self.add(node, predicate, object));
        node
    }

    /// The table's `T(SEQ …)`, of one or more items.
    fn list<T: Copy, U: Into<Term<'a>>>(
        &mut self,
        items: &[T],
        item: impl Fn(&mut Self, T) -> Mapped<U>,
    ) -> Mapped<Term<'a>> {
        let members =
            some(items)?.iter().map(|&each| item(self, each).map(U::into)).collect::<Mapped<_>>()?;
        Ok(self.cells(members, None))
    }

    fn cells(&mut self, members: Vec<Term<'a>>, class: Option<&'static str>) -> Term<'a> {
        let mut rest = self.word(rdf!("nil"));
        for member in members.into_iter().rev() {
            let cell = self.graph.blank();
            class.into_iter().for_each(|class| self.add_type(cell, class));
            self.add(cell, rdf!("first"), member);
            self.add(cell, rdf!("rest"), rest);
            rest = cell;
        }
        rest.into()
    }

    /// `TANN`: annotations as triples about `subject`.
    fn annotate(&mut self, subject: Node, annotations: &[Annotation]) -> Mapped<()> {
        annotations.iter().try_for_each(|annotation| {
            let property = self.annotation_property(annotation.property)?;
            let triple = (subject, self.predicate(property)?, self.value(annotation.value)?);
            grow(|| self.reified(triple, owl!("Annotation"), &annotation.annotations))
        })
    }

    /// A triple, and if it has annotations a node of type `class` that stands for it and bears them.
    fn reified(
        &mut self,
        (subject, predicate, object): (Node, &'a str, Term<'a>),
        class: &'static str,
        annotations: &[Annotation],
    ) -> Mapped<()> {
        self.add(subject, predicate, object);
        if annotations.is_empty() {
            return Ok(());
        }
        let parts = [
            (owl!("annotatedSource"), subject.into()),
            (owl!("annotatedProperty"), self.graph.named(predicate).0.into()),
            (owl!("annotatedTarget"), object),
        ];
        let node = self.blank(class, &parts);
        self.graph.attach(subject, node);
        self.annotate(node, annotations)
    }

    fn iri(&mut self, iri: Iri) -> Mapped<Node> {
        let name = &self.ontology[iri];
        if name.starts_with("_:") {
            return Err(format!("the anonymous {} where a name is needed", quote(name)));
        }
        let (node, is_new) = self.graph.named(name);
        if is_new {
            check_iri(name, self.dialect)?;
        }
        Ok(node)
    }

    /// An IRI or an anonymous individual.
    fn resource(&mut self, iri: Iri) -> Mapped<Node> {
        if !self.ontology[iri].starts_with("_:") {
            return self.iri(iri);
        }
        let (node, _) = self.graph.named(&self.ontology[iri]);
        self.graph.mark(node, Kind::Individual);
        Ok(node)
    }

    fn entity(&mut self, iri: Iri, kind: Kind) -> Mapped<Node> {
        let node = self.iri(iri)?;
        self.graph.mark(node, kind);
        Ok(node)
    }

    /// Refuses a name that is used as `kind`, if it is also a `rival` that would give the same triples.
    fn distinguish(&self, node: Node, kind: Kind, rival: Kind) -> Mapped<Node> {
        match self.graph[node].iri {
            Some(iri) if self.graph[node].is(rival) => {
                Err(format!("{} as both {} and {}", quote(iri), kind.noun(), rival.noun()))
            }
            _ => Ok(node),
        }
    }

    /// A property of the ontology as the predicate of a triple.
    fn predicate(&self, property: Node) -> Mapped<&'a str> {
        let iri = self.graph[property].iri.unwrap_or_default();
        if is_reserved_predicate(iri) {
            return Err(format!("an assertion of the reserved property {}", quote(iri)));
        }
        check_predicate(iri, self.dialect).map(|()| iri)
    }

    fn literal(&mut self, literal: Literal) -> Mapped<Term<'a>> {
        let LiteralParts { lexical, datatype, language } = self.ontology.literal_parts(literal).abbreviated();
        check_text(lexical, self.dialect)?;
        if let Some(language) = language {
            return check_language(language).map(|()| Term::Tagged(lexical, language));
        }
        let iri = self.ontology.datatype_iri(datatype);
        self.entity(iri, Kind::Datatype)?;
        Ok(Term::Typed(lexical, &self.ontology[iri]))
    }

    fn value(&mut self, value: AnnotationValue) -> Mapped<Term<'a>> {
        match value {
            AnnotationValue::Iri(iri) => self.resource(iri).map(Term::from),
            AnnotationValue::Literal(literal) => self.literal(literal),
        }
    }
}

fn some<T>(operands: &[T]) -> Mapped<&[T]> {
    if operands.is_empty() { Err("an empty list of operands".to_owned()) } else { Ok(operands) }
}

//! Frames: their subjects, the axioms that stand outside any frame, and the entries of a section.

use super::Parser;
use super::keyword::{Heading, Kind};
use super::restate::{self, INCLUSION, INVERSE, UNDECLARED};
use super::scanner::Token;
use super::section::Subject;
use crate::document::{Fault, Parsed};
use crate::{Annotation, Axiom, AxiomId, Entity, Iri, ReadErrorKind};

impl Parser<'_, '_> {
    /// The frame or lone axiom whose `heading` is in view.
    pub(super) fn frame(&mut self, heading: Heading) -> Parsed<()> {
        let start = self.scanner.offset();
        self.scanner.advance();
        match Kind::ALL.into_iter().find(|kind| kind.heading() == heading) {
            Some(kind) => self.entity_frame(kind, start),
            None if heading == Heading::ValuePartition => {
                Err(Fault::new(start, ReadErrorKind::Unsupported("`ValuePartition:` frames")))
            }
            None => self.entry(|this| this.lone_axiom(heading)),
        }
    }

    fn lone_axiom(&mut self, heading: Heading) -> Parsed<Axiom> {
        use {Axiom as A, Heading as H};
        let data = matches!(heading, H::EquivalentProperties | H::DisjointProperties) && self.lists_data()?;
        Ok(match heading {
            H::EquivalentClasses => A::EquivalentClasses(self.operands(Self::concept)?),
            H::DisjointClasses => A::DisjointClasses(self.operands(Self::concept)?),
            H::EquivalentProperties if data => {
                A::EquivalentDataProperties(self.operands(Self::data_property)?)
            }
            H::DisjointProperties if data => A::DisjointDataProperties(self.operands(Self::data_property)?),
            H::EquivalentProperties => A::EquivalentRoles(self.operands(Self::role)?),
            H::DisjointProperties => A::DisjointRoles(self.operands(Self::role)?),
            H::SameIndividual => A::SameIndividual(self.operands(Self::individual)?),
            H::DifferentIndividuals => A::DifferentIndividuals(self.operands(Self::individual)?),
            _ => A::Rule(Box::new(self.rule()?)),
        })
    }

    /// A list that should have two members or more.
    pub(super) fn operands<T>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Box<[T]>> {
        let items = self.list(item)?;
        self.not_cut_after_one(items.len(), "`,`")?;
        Ok(items)
    }

    /// One operand will do for two, as in the OWL API, unless the input ends on the same line.
    pub(super) fn not_cut_after_one(&self, operands: usize, separator: &str) -> Parsed<()> {
        if operands == 1 && self.scanner.token() == Token::End && !self.scanner.on_new_line() {
            return Err(self.scanner.expected(&format!("{separator} and a second operand")));
        }
        Ok(())
    }

    fn entity_frame(&mut self, kind: Kind, start: usize) -> Parsed<()> {
        let (subject, iri) = self.subject(kind, start)?;
        loop {
            match (self.scanner.token(), iri) {
                (Token::Heading(heading), _) if heading < Heading::Annotations => return Ok(()),
                (Token::End, _) => return Ok(()),
                (Token::Heading(Heading::Annotations), Some(iri)) => {
                    self.scanner.advance();
                    self.annotation_assertions(iri)?;
                }
                (Token::Heading(heading), _) if subject.sections().contains(&heading) => {
                    self.scanner.advance();
                    self.section(subject, heading)?;
                }
                _ => {
                    let annotations = iri.map(|_| &Heading::Annotations);
                    let sections = annotations.into_iter().chain(subject.sections());
                    let sections: Vec<_> = sections.map(|heading| format!("`{}`", heading.text())).collect();
                    return Err(self.scanner.expected(&format!("{} or a new frame", sections.join(", "))));
                }
            }
        }
    }

    /// What a frame is about, and its name if it has one, which the frame then declares.
    fn subject(&mut self, kind: Kind, start: usize) -> Parsed<(Subject, Option<Iri>)> {
        let after = self.scanner.ahead();
        let alone = matches!(after.token(), Token::Heading(_) | Token::End);
        let goes_on =
            self.restricts(&after) || ["and", "or", "that"].iter().any(|word| self.sees(&after, word));
        let opens = self.scanner.name().is_none() || !alone && (self.at("not") || self.at("inverse"));
        match kind {
            Kind::Class if opens || goes_on => return Ok((Subject::Concept(self.concept()?), None)),
            Kind::ObjectProperty if opens => return Ok((Subject::Role(self.role()?), None)),
            _ => {}
        }
        let name = self.name(kind.noun())?;
        if self.scanner.remarked(UNDECLARED) {
            return Ok((Subject::Iri, Some(self.intern(name, None)?)));
        }
        let iri = self.entity(name, kind)?;
        let entity = kind.entity(self.ontology, iri);
        let annotations = self.remarked_annotations()?;
        if (self.declared.insert(entity) || !annotations.is_empty()) && !self.ontology[iri].starts_with("_:")
        {
            self.add(Axiom::Declaration(entity), start, annotations);
        }
        let subject = match entity {
            Entity::Class(class) => Subject::Class(class),
            Entity::ObjectProperty(property) => Subject::Role(property.role()),
            Entity::DataProperty(property) => Subject::DataProperty(property),
            Entity::AnnotationProperty(property) => Subject::AnnotationProperty(property),
            Entity::Individual(individual) => Subject::Individual(individual),
            Entity::Datatype(datatype) => Subject::Datatype(datatype),
        };
        Ok((subject, Some(iri)))
    }

    /// One axiom, after its remark and its annotations.
    pub(super) fn entry(&mut self, axiom: impl FnOnce(&mut Self) -> Parsed<Axiom>) -> Parsed<()> {
        let before = self.scanner;
        let annotations = self.annotations()?;
        let mut axiom = axiom(self)?;
        if before.remarked(INVERSE) {
            axiom = restate::invert(axiom);
        } else if before.remarked(INCLUSION) {
            axiom = restate::inclusion(self.ontology, axiom);
        }
        // The OWL API states a symmetric axiom in the frames of both operands, but it is one axiom.
        let Some(mirror) = mirror(&axiom) else {
            self.add(axiom, before.offset(), annotations);
            return Ok(());
        };
        if self.pairs.get(&axiom).is_none_or(|&twin| self.ontology.annotations(twin) != annotations) {
            let id = self.add(axiom, before.offset(), annotations);
            self.pairs.insert(mirror, id);
        }
        Ok(())
    }

    pub(super) fn add(&mut self, axiom: Axiom, start: usize, annotations: Vec<Annotation>) -> AxiomId {
        let id = self.ontology.add_at(axiom, self.locator.place(self.file, start));
        if !annotations.is_empty() {
            self.ontology.annotate(id, annotations.into());
        }
        id
    }
}

/// A symmetric axiom with its two operands swapped.
fn mirror(axiom: &Axiom) -> Option<Axiom> {
    use Axiom as A;
    fn swapped<T: Copy>(operands: &[T]) -> Option<Box<[T]>> {
        if let [a, b] = *operands { Some([b, a].into()) } else { None }
    }
    match axiom {
        A::EquivalentClasses(pair) => swapped(pair).map(A::EquivalentClasses),
        A::DisjointClasses(pair) => swapped(pair).map(A::DisjointClasses),
        A::EquivalentRoles(pair) => swapped(pair).map(A::EquivalentRoles),
        A::DisjointRoles(pair) => swapped(pair).map(A::DisjointRoles),
        A::EquivalentDataProperties(pair) => swapped(pair).map(A::EquivalentDataProperties),
        A::DisjointDataProperties(pair) => swapped(pair).map(A::DisjointDataProperties),
        A::SameIndividual(pair) => swapped(pair).map(A::SameIndividual),
        A::DifferentIndividuals(pair) => swapped(pair).map(A::DifferentIndividuals),
        &A::InverseRoles(r, s) => Some(A::InverseRoles(s, r)),
        _ => None,
    }
}

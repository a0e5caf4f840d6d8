//! Frames, and the logical clauses of terms and instances.

use std::borrow::Cow;

use super::Parser;
use super::annotate::Said;
use super::line::{Line, Qualifiers};
use crate::document::Parsed;
use crate::{Annotation, Axiom, Concept, ConceptKind, Iri, Place, ReadErrorKind};

/// The operands of a definition, one from each of its clauses.
#[derive(Default)]
struct Definition {
    operands: Vec<Concept>,
    annotations: Vec<Annotation>,
    /// That of the first.
    place: Option<Place>,
}

impl<'a> Parser<'a> {
    pub(super) fn frame(&mut self, opening: Line<'a>) -> Parsed<()> {
        let id = self.frame_id(opening)?;
        let (subject, is_metadata) = (self.iri(&id), opening.tag == "Typedef" && self.is_metadata(&id));
        match opening.tag {
            "Term" => _ = self.class(&id),
            "Instance" => _ = self.individual(&id),
            _ if is_metadata => _ = self.property_at(subject),
            _ => _ = self.role(&id),
        }
        let (mut definitions, mut has_namespace) = (<[Definition; 2]>::default(), false);
        while let Some(line) = self.clause()? {
            has_namespace |= line.tag == "namespace";
            let is_logical = match opening.tag {
                _ if line.tag == "relationship" && self.relationship_as_annotation(subject, line)? => true,
                "Term" => self.term_clause(&id, line, &mut definitions)?,
                "Instance" => self.instance_clause(&id, line)?,
                _ if is_metadata => self.metadata_clause(subject, line)?,
                _ => self.relation_clause(&id, line)?,
            };
            if !is_logical && let Some(annotation) = self.remark(line)? {
                self.assert(subject, annotation);
                if line.tag == "alt_id" {
                    self.merged_id(opening.tag, &id, line.clone().text());
                }
            }
        }
        if self.keeps_all() {
            if let Some(namespace) = self.default_namespace.clone().filter(|_| !has_namespace) {
                self.say(subject, "namespace", Said::Text(namespace.into()));
            }
            if opening.tag == "Typedef"
                && self.ids.typedefs.get(&*id).is_some_and(|it| it.expansion.is_some())
            {
                self.say(subject, "shorthand", Said::Text(id.clone()));
            }
        }
        for (definition, join) in definitions.into_iter().zip([ConceptKind::And, ConceptKind::Or]) {
            let Definition { operands, annotations, place: Some(place) } = definition else { continue };
            let body =
                if let [only] = *operands { only } else { self.ontology.concept(join(operands.into())) };
            self.place = place;
            let axiom = Axiom::EquivalentClasses([self.class(&id), body].into());
            self.add(axiom, annotations);
        }
        Ok(())
    }

    /// The identifier of the frame that has just opened. It should come first, and need not.
    fn frame_id(&mut self, opening: Line<'a>) -> Parsed<Cow<'a, str>> {
        self.place = self.locator.place(self.place.file, opening.start);
        let mut ahead = self.lines.clone();
        while let Some(mut line) = ahead.clause()? {
            if line.tag == "id" {
                let id = line.id()?;
                return line.finish().map(|_| id);
            }
        }
        Err(opening.invalid(ReadErrorKind::Invalid("this frame has no `id`".into())))
    }

    /// An `alt_id` is also an obsolete entity, which has been merged into that of its frame.
    fn merged_id(&mut self, frame: &str, id: &str, old: Cow<'a, str>) {
        if frame == "Term" {
            _ = self.class(&old)
        } else if frame == "Typedef" {
            _ = self.role(&old)
        }
        let old = self.iri(&old);
        self.say(old, "is_obsolete", Said::Truth(true));
        self.say(old, "replaced_by", Said::Id(id.into()));
        self.say(old, "has_obsolescence_reason", Said::Id("IAO:0000227".into()));
    }

    /// Reads a `relationship` if its relation is an annotation property, and tells whether it did.
    fn relationship_as_annotation(&mut self, subject: Iri, mut line: Line<'a>) -> Parsed<bool> {
        let relation = line.id()?;
        if !self.is_metadata(&relation) {
            return Ok(false);
        }
        let annotation = self.related(&relation, Said::Id(line.id()?), line.finish()?);
        annotation.into_iter().for_each(|annotation| self.assert(subject, annotation));
        Ok(true)
    }

    /// Reads a clause of a term if it is a logical one, and tells whether it was.
    fn term_clause(
        &mut self,
        id: &str,
        mut line: Line<'a>,
        definitions: &mut [Definition; 2],
    ) -> Parsed<bool> {
        let second = match line.tag {
            "is_a" | "equivalent_to" | "disjoint_from" | "union_of" => |_: &mut Line<'a>| Ok(None),
            "intersection_of" => |line: &mut Line<'a>| Ok(line.optional_word()),
            "relationship" => |line: &mut Line<'a>| line.id().map(Some),
            _ => return Ok(false),
        };
        let (first, second, qualifiers) = (line.id()?, second(&mut line)?, line.finish()?);
        let other = match second {
            Some(filler) => self.restriction(line, &first, &filler, &qualifiers)?,
            None => self.class(&first),
        };
        let mut term = self.class(id);
        // With these two, the clause is only about those instances that have such a neighbour.
        if let (Some(relation), Some(filler)) =
            (find(&qualifiers, "gci_relation"), find(&qualifiers, "gci_filler"))
        {
            let context = self.restriction(line, relation, filler, &Qualifiers::new())?;
            term = self.ontology.concept(ConceptKind::And([term, context].into()));
        }
        let annotations = self.qualified(qualifiers);
        let axiom = match line.tag {
            "is_a" | "relationship" => Axiom::SubClassOf(term, other),
            "equivalent_to" => Axiom::EquivalentClasses([term, other].into()),
            "disjoint_from" => Axiom::DisjointClasses([term, other].into()),
            tag => {
                let definition = &mut definitions[usize::from(tag == "union_of")];
                definition.operands.push(other);
                definition.annotations.extend(
                    annotations
                        .into_iter()
                        .filter(|it| !definition.annotations.contains(it))
                        .collect::<Vec<_>>(),
                );
                definition.place.get_or_insert(self.place);
                return Ok(true);
            }
        };
        self.add(axiom, annotations);
        Ok(true)
    }

    /// What it means to stand in a relation to a term: `∃relation.filler`, unless the qualifiers say otherwise.
    fn restriction(
        &mut self,
        line: Line<'a>,
        relation: &str,
        filler: &str,
        qualifiers: &Qualifiers<'a>,
    ) -> Parsed<Concept> {
        use ConceptKind as C;
        let count = |name| {
            let parse = |text: &str| {
                text.parse::<u32>().map_err(|error| {
                    line.invalid(match error.kind() {
                        std::num::IntErrorKind::PosOverflow => ReadErrorKind::TooLarge,
                        _ => {
                            ReadErrorKind::Invalid(format!("the {name} `{text:.40}` is not a natural number"))
                        }
                    })
                })
            };
            find(qualifiers, name).map(parse).transpose()
        };
        let counts = (count("cardinality")?, count("minCardinality")?, count("maxCardinality")?);
        let [is_some, is_only] = ["all_some", "all_only"].map(|name| find(qualifiers, name) == Some("true"));
        let (role, class) = (self.role(relation), self.class(filler));
        let is_class_level = self.ids.typedefs.get(relation).is_some_and(|typedef| typedef.is_class_level);
        let (first, second) = match counts {
            (Some(count @ 1..), ..) => (C::Exactly(count, role, class), None),
            (Some(0), ..) | (_, _, Some(0)) => (C::All(role, self.ontology.concept(C::Not(class))), None),
            (_, Some(least), most) => {
                (C::AtLeast(least, role, class), most.map(|most| C::AtMost(most, role, class)))
            }
            (_, _, Some(most)) => (C::AtMost(most, role, class), None),
            _ if is_only && is_some => (C::Some(role, class), Some(C::All(role, class))),
            _ if is_only => (C::All(role, class), None),
            _ if is_class_level => (C::HasValue(role, self.individual(filler)), None),
            _ => (C::Some(role, class), None),
        };
        let first = self.ontology.concept(first);
        let second = second.map(|second| self.ontology.concept(second));
        Ok(second.map_or(first, |second| self.ontology.concept(C::And([first, second].into()))))
    }

    /// Reads a clause of an instance if it is a logical one, and tells whether it was.
    fn instance_clause(&mut self, id: &str, mut line: Line<'a>) -> Parsed<bool> {
        let axiom = match line.tag {
            "instance_of" => Axiom::ClassAssertion(self.class(&line.id()?), self.individual(id)),
            "relationship" => Axiom::RoleAssertion(
                self.role(&line.id()?),
                self.individual(id),
                self.individual(&line.id()?),
            ),
            _ => return Ok(false),
        };
        let annotations = self.qualified(line.finish()?);
        self.add(axiom, annotations);
        Ok(true)
    }
}

fn find<'q>(qualifiers: &'q Qualifiers<'_>, name: &str) -> Option<&'q str> {
    qualifiers.iter().find(|qualifier| qualifier.0 == name).map(|qualifier| &*qualifier.1)
}

//! How this format spells each kind of operand.

use super::Parser;
use crate::document::structure::read::Operands;
use crate::document::{Fault, Parsed};
use crate::*;

macro_rules! entities {
    ($($method:ident $kind:ident $intern:ident $what:literal;)*) => {$(
        #[inline]
        fn $method(&mut self) -> Parsed<$kind> {
            let iri = self.iri($what)?;
            Ok(self.ontology.$intern(iri))
        }
    )*};
}

impl Operands for Parser<'_> {
    entities! {
        class Class class_at "a class";
        object_property ObjectProperty object_property_at "an object property";
        data_property DataProperty data_property_at "a data property";
        annotation_property AnnotationProperty annotation_property_at "an annotation property";
        individual Individual individual_at "an individual";
        datatype Datatype datatype_at "a datatype";
    }

    fn entity(&mut self) -> Parsed<Entity> {
        let start = self.scanner.offset();
        let entity = match self.scanner.constructor() {
            Some("Class" | "OWLClass") => Entity::Class(self.class()?),
            Some("NamedIndividual" | "Individual") => Entity::Individual(self.individual()?),
            Some("ObjectProperty") => Entity::ObjectProperty(self.object_property()?),
            Some("DataProperty") => Entity::DataProperty(self.data_property()?),
            Some("AnnotationProperty") => Entity::AnnotationProperty(self.annotation_property()?),
            Some("Datatype") => Entity::Datatype(self.datatype()?),
            _ => return Err(self.scanner.expected_at(start, "an entity such as `Class(…)`")),
        };
        self.scanner.expect(b')')?;
        Ok(entity)
    }

    fn literal(&mut self) -> Parsed<Literal> {
        let quoted = self.quoted()?;
        Ok(self.intern_literal(quoted))
    }

    fn role(&mut self) -> Parsed<Role> {
        let start = self.scanner.offset();
        if self.scanner.opens("ObjectInverseOf") || self.scanner.opens("InverseObjectProperty") {
            Ok(self.nested(start, Self::role)?.inverse())
        } else {
            Ok(self.object_property()?.role())
        }
    }

    fn concept(&mut self) -> Parsed<Concept> {
        let start = self.scanner.offset();
        let kind = match self.scanner.constructor() {
            Some(keyword) => self.nested(start, |this| this.concept_operands(keyword, start))?,
            None => {
                let iri = self.iri("a class expression")?;
                ConceptKind::Class(self.ontology.class_at(iri))
            }
        };
        Ok(self.ontology.concept(kind))
    }

    fn range(&mut self) -> Parsed<DataRange> {
        let start = self.scanner.offset();
        let kind = match self.scanner.constructor() {
            Some(keyword) => self.nested(start, |this| this.range_operands(keyword, start))?,
            None => DataRangeKind::Datatype(self.datatype()?),
        };
        Ok(self.ontology.data_range(kind))
    }

    /// One or more of `item`, up to a closing bracket.
    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Box<[T]>> {
        let mut items = smallvec::SmallVec::<[T; 8]>::new();
        loop {
            items.push(item(self)?);
            if self.scanner.at(b')') {
                return Ok(items.into_boxed_slice());
            }
        }
    }

    /// The operands of `DLSafeRule`.
    fn rule(&mut self) -> Parsed<Rule> {
        Ok(Rule { body: self.atoms("Body")?, head: self.atoms("Head")? })
    }

    fn plain_iri(&mut self) -> Parsed<Iri> {
        self.iri("an IRI")
    }

    fn facet(&mut self) -> Parsed<(Iri, Literal)> {
        Ok((self.iri("a facet")?, self.literal()?))
    }

    fn chain(&mut self, start: usize) -> Parsed<Option<Box<[Role]>>> {
        let is_chain =
            self.scanner.opens("ObjectPropertyChain") || self.scanner.opens("SubObjectPropertyChain");
        is_chain.then(|| self.nested(start, |this| this.list(Self::role))).transpose()
    }

    fn cardinality(&mut self, _: &str, _: usize) -> Parsed<u32> {
        self.scanner.cardinality()
    }

    fn class_assertion(&mut self) -> Parsed<Axiom> {
        Ok(Axiom::ClassAssertion(self.concept()?, self.individual()?))
    }

    fn key(&mut self) -> Parsed<Key> {
        Ok(Key {
            concept: self.concept()?,
            roles: self.bracketed(Self::role)?,
            data_properties: self.bracketed(Self::data_property)?,
        })
    }

    fn is_at_end(&mut self) -> Parsed<bool> {
        Ok(self.scanner.at(b')'))
    }

    fn unexpected(&self, _: &str, start: usize, expected: &str) -> Fault {
        self.scanner.expected_at(start, expected)
    }

    fn annotation_assertion(&mut self) -> Parsed<Option<Axiom>> {
        self.asserted_annotation()
    }

    fn data_restriction(&mut self, quantifier: Quantifier) -> Parsed<ConceptKind> {
        self.properties_and_range(quantifier)
    }
}

//! How this format spells each kind of operand.

use super::term::INDIVIDUALS;
use super::{Element, Parser};
use crate::document::structure::read::Operands;
use crate::document::{Fault, Parsed};
use crate::*;

macro_rules! entities {
    ($($method:ident $kind:ident $intern:ident $elements:expr, $what:literal;)*) => {$(
        #[inline]
        fn $method(&mut self) -> Parsed<$kind> {
            let iri = self.leaf(&$elements, $what)?;
            Ok(self.ontology.$intern(iri))
        }
    )*};
}

impl Operands for Parser<'_> {
    entities! {
        class Class class_at ["Class", "OWLClass"], "a class";
        object_property ObjectProperty object_property_at ["ObjectProperty"], "an object property";
        data_property DataProperty data_property_at ["DataProperty"], "a data property";
        annotation_property AnnotationProperty annotation_property_at ["AnnotationProperty"],
            "an annotation property";
        individual Individual individual_at INDIVIDUALS, "an individual";
        datatype Datatype datatype_at ["Datatype"], "a datatype";
    }

    fn entity(&mut self) -> Parsed<Entity> {
        Ok(match self.cursor.next_name()? {
            "Class" | "OWLClass" => Entity::Class(self.class()?),
            "NamedIndividual" | "Individual" => Entity::Individual(self.individual()?),
            "ObjectProperty" => Entity::ObjectProperty(self.object_property()?),
            "DataProperty" => Entity::DataProperty(self.data_property()?),
            "AnnotationProperty" => Entity::AnnotationProperty(self.annotation_property()?),
            "Datatype" => Entity::Datatype(self.datatype()?),
            _ => return Err(self.cursor.expected("an entity such as `<Class>`")),
        })
    }

    fn literal(&mut self) -> Parsed<Literal> {
        let quoted = self.quoted()?;
        Ok(self.intern_literal(quoted))
    }

    fn role(&mut self) -> Parsed<Role> {
        if self.cursor.at(&["ObjectInverseOf", "InverseObjectProperty"])? {
            Ok(self.nested("an object property", |this, _| this.role())?.inverse())
        } else {
            Ok(self.object_property()?.role())
        }
    }

    fn concept(&mut self) -> Parsed<Concept> {
        let kind = if self.cursor.at(&["Class", "OWLClass"])? {
            ConceptKind::Class(self.class()?)
        } else {
            self.nested("a class expression", |this, it| this.concept_operands(it.name, it.start))?
        };
        Ok(self.ontology.concept(kind))
    }

    fn range(&mut self) -> Parsed<DataRange> {
        let kind = if self.cursor.at(&["Datatype"])? {
            DataRangeKind::Datatype(self.datatype()?)
        } else {
            self.nested("a data range", |this, it| this.range_operands(it.name, it.start))?
        };
        Ok(self.ontology.data_range(kind))
    }

    fn facet(&mut self) -> Parsed<(Iri, Literal)> {
        let element =
            self.cursor.open_one_of(&["FacetRestriction", "DatatypeFacetRestriction"], "a facet")?;
        let name = self.cursor.required(element, &["facet"])?;
        // The drafts give the local name alone.
        let facet = match vocabulary::FACETS.iter().find(|&&(_, _, local)| local == name) {
            Some(&(_, namespace, local)) => self.ontology.iri(&[namespace, local].concat()),
            None => self.resolved(&name),
        };
        let value = self.literal()?;
        self.cursor.close().map(|()| (facet, value))
    }

    fn cardinality(&mut self, name: &str, start: usize) -> Parsed<u32> {
        let element = Element { name, start };
        let text = self.cursor.required(element, &["cardinality"])?;
        text.trim().parse().map_err(|error: std::num::ParseIntError| match error.kind() {
            std::num::IntErrorKind::PosOverflow => Fault::new(element.start, ReadErrorKind::TooLarge),
            _ => element.invalid(&format!("the cardinality `{text:.40}` is not a natural number")),
        })
    }

    fn key(&mut self) -> Parsed<Key> {
        let (concept, mut roles, mut data_properties) = (self.concept()?, Vec::new(), Vec::new());
        while let Some(element) = self.cursor.peek()? {
            match element.name {
                "DataProperty" => data_properties.push(self.data_property()?),
                _ => roles.push(self.role()?),
            }
        }
        Ok(Key { concept, roles: roles.into(), data_properties: data_properties.into() })
    }

    fn plain_iri(&mut self) -> Parsed<Iri> {
        self.spell_resource("an IRI").map(|()| self.intern())
    }

    /// One or more of `item`. As in the OWL API, one will do where the standard asks for two.
    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Box<[T]>> {
        if self.cursor.peek()?.is_some() { self.any(item) } else { Ok([item(self)?].into()) }
    }

    fn rule(&mut self) -> Parsed<Rule> {
        Ok(Rule { body: self.atoms("Body", "`<Body>`")?, head: self.atoms("Head", "`<Head>`")? })
    }

    fn chain(&mut self, _: usize) -> Parsed<Option<Box<[Role]>>> {
        let is_chain = self.cursor.at(&["ObjectPropertyChain", "SubObjectPropertyChain"])?;
        is_chain.then(|| self.nested("a chain", |this, _| this.list(Self::role))).transpose()
    }

    /// The drafts put the individual first.
    fn class_assertion(&mut self) -> Parsed<Axiom> {
        let first = self.cursor.at(&INDIVIDUALS)?.then(|| self.individual()).transpose()?;
        Ok(Axiom::ClassAssertion(self.concept()?, first.map_or_else(|| self.individual(), Ok)?))
    }

    fn is_at_end(&mut self) -> Parsed<bool> {
        Ok(self.cursor.peek()?.is_none())
    }

    fn unexpected(&self, name: &str, start: usize, expected: &str) -> Fault {
        Element { name, start }.unexpected(expected)
    }

    fn annotation_assertion(&mut self) -> Parsed<Option<Axiom>> {
        self.asserted_annotation()
    }

    fn data_restriction(&mut self, quantifier: Quantifier) -> Parsed<ConceptKind> {
        self.properties_and_range(quantifier)
    }
}

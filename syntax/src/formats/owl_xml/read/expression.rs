//! Roles, class expressions and data ranges.

use super::{Element, Parser};
use crate::document::{Fault, Parsed};
use crate::*;

impl Parser<'_> {
    pub(super) fn role(&mut self) -> Parsed<Role> {
        if self.cursor.at(&["ObjectInverseOf", "InverseObjectProperty"])? {
            Ok(self.nested("an object property", |this, _| this.role())?.inverse())
        } else {
            Ok(self.object_property()?.role())
        }
    }

    pub(super) fn concept(&mut self) -> Parsed<Concept> {
        let kind = if self.cursor.at(&["Class", "OWLClass"])? {
            ConceptKind::Class(self.class()?)
        } else {
            self.nested("a class expression", Self::concept_operands)?
        };
        Ok(self.ontology.concept(kind))
    }

    fn concept_operands(&mut self, element: Element<'_>) -> Parsed<ConceptKind> {
        use {ConceptKind as C, Quantifier as Q};
        Ok(match element.name {
            "ObjectSomeValuesFrom" => C::Some(self.role()?, self.concept()?),
            "ObjectIntersectionOf" => C::And(self.list(Self::concept)?),
            "ObjectUnionOf" => C::Or(self.list(Self::concept)?),
            "ObjectComplementOf" => C::Not(self.concept()?),
            "ObjectAllValuesFrom" => C::All(self.role()?, self.concept()?),
            "ObjectOneOf" => C::OneOf(self.list(Self::individual)?),
            "ObjectHasValue" => C::HasValue(self.role()?, self.individual()?),
            "ObjectHasSelf" | "ObjectExistsSelf" => C::HasSelf(self.role()?),
            "ObjectMinCardinality" => self.count(element, C::AtLeast)?,
            "ObjectMaxCardinality" => self.count(element, C::AtMost)?,
            "ObjectExactCardinality" => self.count(element, C::Exactly)?,
            "DataSomeValuesFrom" => self.data_restriction(Q::Some)?,
            "DataAllValuesFrom" => self.data_restriction(Q::All)?,
            "DataHasValue" => C::DataHasValue(self.data_property()?, self.literal()?),
            "DataMinCardinality" => self.data_count(element, Q::AtLeast)?,
            "DataMaxCardinality" => self.data_count(element, Q::AtMost)?,
            "DataExactCardinality" => self.data_count(element, Q::Exactly)?,
            _ => return Err(element.unexpected("a class expression")),
        })
    }

    /// The operands of a number restriction, whose filler is `⊤` if it is left out.
    fn count(
        &mut self,
        element: Element<'_>,
        build: fn(u32, Role, Concept) -> ConceptKind,
    ) -> Parsed<ConceptKind> {
        let (number, role) = (self.cardinality(element)?, self.role()?);
        Ok(build(number, role, if self.cursor.peek()?.is_none() { Concept::TOP } else { self.concept()? }))
    }

    fn data_count(&mut self, element: Element<'_>, quantifier: fn(u32) -> Quantifier) -> Parsed<ConceptKind> {
        let number = self.cardinality(element)?;
        self.data_restriction(quantifier(number))
    }

    fn cardinality(&mut self, element: Element<'_>) -> Parsed<u32> {
        let text = self.cursor.required(element, &["cardinality"])?;
        text.trim().parse().map_err(|error: std::num::ParseIntError| match error.kind() {
            std::num::IntErrorKind::PosOverflow => Fault::new(element.start, ReadErrorKind::TooLarge),
            _ => element.invalid(&format!("the cardinality `{text:.40}` is not a natural number")),
        })
    }

    pub(super) fn range(&mut self) -> Parsed<DataRange> {
        let kind = if self.cursor.at(&["Datatype"])? {
            DataRangeKind::Datatype(self.datatype()?)
        } else {
            self.nested("a data range", Self::range_operands)?
        };
        Ok(self.ontology.data_range(kind))
    }

    fn range_operands(&mut self, element: Element<'_>) -> Parsed<DataRangeKind> {
        use DataRangeKind as D;
        Ok(match element.name {
            "DataIntersectionOf" => D::And(self.list(Self::range)?),
            "DataUnionOf" => D::Or(self.list(Self::range)?),
            "DataComplementOf" => D::Not(self.range()?),
            "DataOneOf" => D::OneOf(self.list(Self::literal)?),
            "DatatypeRestriction" => D::Restriction(self.datatype()?, self.list(Self::facet)?),
            "DataComparison" => {
                let what = "comparisons outside a restriction, or mixed with other data ranges,";
                return Err(Fault::new(element.start, ReadErrorKind::Unsupported(what)));
            }
            _ => return Err(element.unexpected("a data range")),
        })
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
}

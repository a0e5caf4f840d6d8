//! Roles, class expressions and data ranges.

use super::Parser;
use crate::document::{Fault, Parsed};
use crate::{Concept, ConceptKind, DataRange, DataRangeKind, Quantifier, ReadErrorKind, Role};

impl Parser<'_> {
    pub(super) fn role(&mut self) -> Parsed<Role> {
        let start = self.scanner.offset();
        if self.scanner.opens("ObjectInverseOf") || self.scanner.opens("InverseObjectProperty") {
            Ok(self.nested(start, Self::role)?.inverse())
        } else {
            Ok(self.object_property()?.role())
        }
    }

    pub(super) fn concept(&mut self) -> Parsed<Concept> {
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

    fn concept_operands(&mut self, keyword: &str, start: usize) -> Parsed<ConceptKind> {
        use ConceptKind as C;
        Ok(match keyword {
            "ObjectSomeValuesFrom" => C::Some(self.role()?, self.concept()?),
            "ObjectIntersectionOf" => C::And(self.list(Self::concept)?),
            "ObjectUnionOf" => C::Or(self.list(Self::concept)?),
            "ObjectComplementOf" => C::Not(self.concept()?),
            "ObjectAllValuesFrom" => C::All(self.role()?, self.concept()?),
            "ObjectOneOf" => C::OneOf(self.list(Self::individual)?),
            "ObjectHasValue" => C::HasValue(self.role()?, self.individual()?),
            "ObjectHasSelf" | "ObjectExistsSelf" => C::HasSelf(self.role()?),
            "ObjectMinCardinality" => self.count(C::AtLeast)?,
            "ObjectMaxCardinality" => self.count(C::AtMost)?,
            "ObjectExactCardinality" => self.count(C::Exactly)?,
            "DataSomeValuesFrom" => self.data_restriction(Quantifier::Some)?,
            "DataAllValuesFrom" => self.data_restriction(Quantifier::All)?,
            "DataHasValue" => C::DataHasValue(self.data_property()?, self.literal()?),
            "DataMinCardinality" => self.data_count(Quantifier::AtLeast)?,
            "DataMaxCardinality" => self.data_count(Quantifier::AtMost)?,
            "DataExactCardinality" => self.data_count(Quantifier::Exactly)?,
            _ => return Err(self.scanner.expected_at(start, "a class expression")),
        })
    }

    /// The operands of a number restriction, whose filler is `⊤` if it is left out.
    fn count(&mut self, build: fn(u32, Role, Concept) -> ConceptKind) -> Parsed<ConceptKind> {
        let (number, role) = (self.scanner.cardinality()?, self.role()?);
        Ok(build(number, role, if self.scanner.at(b')') { Concept::TOP } else { self.concept()? }))
    }

    fn data_count(&mut self, quantifier: fn(u32) -> Quantifier) -> Parsed<ConceptKind> {
        let number = self.scanner.cardinality()?;
        self.data_restriction(quantifier(number))
    }

    pub(super) fn range(&mut self) -> Parsed<DataRange> {
        let start = self.scanner.offset();
        let kind = match self.scanner.constructor() {
            Some(keyword) => self.nested(start, |this| this.range_operands(keyword, start))?,
            None => DataRangeKind::Datatype(self.datatype()?),
        };
        Ok(self.ontology.data_range(kind))
    }

    fn range_operands(&mut self, keyword: &str, start: usize) -> Parsed<DataRangeKind> {
        use DataRangeKind as D;
        Ok(match keyword {
            "DataIntersectionOf" => D::And(self.list(Self::range)?),
            "DataUnionOf" => D::Or(self.list(Self::range)?),
            "DataComplementOf" => D::Not(self.range()?),
            "DataOneOf" => D::OneOf(self.list(Self::literal)?),
            "DatatypeRestriction" => D::Restriction(
                self.datatype()?,
                self.list(|this| Ok((this.iri("a facet")?, this.literal()?)))?,
            ),
            "DataComparison" => {
                let what = "comparisons outside a restriction, or mixed with other data ranges,";
                return Err(Fault::new(start, ReadErrorKind::Unsupported(what)));
            }
            _ => return Err(self.scanner.expected_at(start, "a data range")),
        })
    }
}

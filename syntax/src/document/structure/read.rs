//! Which operands each constructor takes. A format only has to read the operands.
//!
//! As in the OWL API, a list may have one operand where the standard asks for two. Where a constructor has two names,
//! the second is that of the OWL 1.1 drafts.

use crate::document::{Fault, Parsed};
use crate::*;

/// Reads the operands of the constructor that is open.
pub(crate) trait Operands: Sized {
    fn class(&mut self) -> Parsed<Class>;
    fn object_property(&mut self) -> Parsed<ObjectProperty>;
    fn data_property(&mut self) -> Parsed<DataProperty>;
    fn annotation_property(&mut self) -> Parsed<AnnotationProperty>;
    fn individual(&mut self) -> Parsed<Individual>;
    fn datatype(&mut self) -> Parsed<Datatype>;
    fn entity(&mut self) -> Parsed<Entity>;
    fn plain_iri(&mut self) -> Parsed<Iri>;
    fn literal(&mut self) -> Parsed<Literal>;
    fn facet(&mut self) -> Parsed<(Iri, Literal)>;
    fn role(&mut self) -> Parsed<Role>;
    fn concept(&mut self) -> Parsed<Concept>;
    fn range(&mut self) -> Parsed<DataRange>;
    /// A chain of roles, if one comes next in the axiom at `start`.
    fn chain(&mut self, start: usize) -> Parsed<Option<Box<[Role]>>>;
    /// The number of the restriction whose `keyword` stands at `start`.
    fn cardinality(&mut self, keyword: &str, start: usize) -> Parsed<u32>;

    // All the operands of those constructors whose shape differs between the formats.
    fn class_assertion(&mut self) -> Parsed<Axiom>;
    /// `None` if the annotation is skipped.
    fn annotation_assertion(&mut self) -> Parsed<Option<Axiom>>;
    fn key(&mut self) -> Parsed<Key>;
    fn rule(&mut self) -> Parsed<Rule>;
    fn data_restriction(&mut self, quantifier: Quantifier) -> Parsed<ConceptKind>;

    /// One or more of `item`, up to the end of the constructor.
    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Box<[T]>>;
    /// Whether the constructor has no more operands.
    fn is_at_end(&mut self) -> Parsed<bool>;
    /// The fault that the `keyword` at `start` is not what was `expected`.
    fn unexpected(&self, keyword: &str, start: usize, expected: &str) -> Fault;

    /// The operands of the axiom whose `keyword` stands at `start`; `None` for a skipped annotation.
    #[inline]
    fn axiom(&mut self, keyword: &str, start: usize) -> Parsed<Option<Axiom>> {
        use {Axiom as A, Characteristic as Is};
        Ok(Some(match keyword {
            "SubClassOf" => A::SubClassOf(self.concept()?, self.concept()?),
            "Declaration" => A::Declaration(self.entity()?),
            "AnnotationAssertion" => return self.annotation_assertion(),
            "EquivalentClasses" => A::EquivalentClasses(self.list(Self::concept)?),
            "DisjointClasses" => A::DisjointClasses(self.list(Self::concept)?),
            "DisjointUnion" => A::DisjointUnion(self.class()?, self.list(Self::concept)?),

            "ClassAssertion" => self.class_assertion()?,
            "ObjectPropertyAssertion" => {
                A::RoleAssertion(self.role()?, self.individual()?, self.individual()?)
            }
            "NegativeObjectPropertyAssertion" => {
                A::NegativeRoleAssertion(self.role()?, self.individual()?, self.individual()?)
            }
            "DataPropertyAssertion" => {
                A::DataAssertion(self.data_property()?, self.individual()?, self.literal()?)
            }
            "NegativeDataPropertyAssertion" => {
                A::NegativeDataAssertion(self.data_property()?, self.individual()?, self.literal()?)
            }
            "SameIndividual" | "SameIndividuals" => A::SameIndividual(self.list(Self::individual)?),
            "DifferentIndividuals" => A::DifferentIndividuals(self.list(Self::individual)?),

            "SubObjectPropertyOf" => match self.chain(start)? {
                Some(chain) => A::RoleChain(chain, self.role()?),
                None => A::SubRole(self.role()?, self.role()?),
            },
            "EquivalentObjectProperties" => A::EquivalentRoles(self.list(Self::role)?),
            "DisjointObjectProperties" => A::DisjointRoles(self.list(Self::role)?),
            "InverseObjectProperties" => A::InverseRoles(self.role()?, self.role()?),
            "ObjectPropertyDomain" => A::RoleDomain(self.role()?, self.concept()?),
            "ObjectPropertyRange" => A::RoleRange(self.role()?, self.concept()?),
            "FunctionalObjectProperty" => A::RoleIs(Is::Functional, self.role()?),
            "InverseFunctionalObjectProperty" => A::RoleIs(Is::InverseFunctional, self.role()?),
            "ReflexiveObjectProperty" => A::RoleIs(Is::Reflexive, self.role()?),
            "IrreflexiveObjectProperty" => A::RoleIs(Is::Irreflexive, self.role()?),
            "SymmetricObjectProperty" => A::RoleIs(Is::Symmetric, self.role()?),
            "AsymmetricObjectProperty" => A::RoleIs(Is::Asymmetric, self.role()?),
            "TransitiveObjectProperty" => A::RoleIs(Is::Transitive, self.role()?),

            "SubDataPropertyOf" => A::SubDataProperty(self.data_property()?, self.data_property()?),
            "EquivalentDataProperties" => A::EquivalentDataProperties(self.list(Self::data_property)?),
            "DisjointDataProperties" => A::DisjointDataProperties(self.list(Self::data_property)?),
            "DataPropertyDomain" => A::DataPropertyDomain(self.data_property()?, self.concept()?),
            "DataPropertyRange" => A::DataPropertyRange(self.data_property()?, self.range()?),
            "FunctionalDataProperty" => A::FunctionalDataProperty(self.data_property()?),
            "DatatypeDefinition" => A::DatatypeDefinition(self.datatype()?, self.range()?),
            "HasKey" => A::HasKey(Box::new(self.key()?)),
            "DLSafeRule" => A::Rule(Box::new(self.rule()?)),

            "SubAnnotationPropertyOf" => {
                A::SubAnnotationProperty(self.annotation_property()?, self.annotation_property()?)
            }
            "AnnotationPropertyDomain" => {
                A::AnnotationPropertyDomain(self.annotation_property()?, self.plain_iri()?)
            }
            "AnnotationPropertyRange" => {
                A::AnnotationPropertyRange(self.annotation_property()?, self.plain_iri()?)
            }
            _ => return Err(self.unexpected(keyword, start, "an axiom")),
        }))
    }

    /// The operands of the class expression whose `keyword` stands at `start`.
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
            "ObjectMinCardinality" => self.count(keyword, start, C::AtLeast)?,
            "ObjectMaxCardinality" => self.count(keyword, start, C::AtMost)?,
            "ObjectExactCardinality" => self.count(keyword, start, C::Exactly)?,
            "DataSomeValuesFrom" => self.data_restriction(Quantifier::Some)?,
            "DataAllValuesFrom" => self.data_restriction(Quantifier::All)?,
            "DataHasValue" => C::DataHasValue(self.data_property()?, self.literal()?),
            "DataMinCardinality" => self.data_count(keyword, start, Quantifier::AtLeast)?,
            "DataMaxCardinality" => self.data_count(keyword, start, Quantifier::AtMost)?,
            "DataExactCardinality" => self.data_count(keyword, start, Quantifier::Exactly)?,
            _ => return Err(self.unexpected(keyword, start, "a class expression")),
        })
    }

    /// The operands of the data range whose `keyword` stands at `start`.
    fn range_operands(&mut self, keyword: &str, start: usize) -> Parsed<DataRangeKind> {
        use DataRangeKind as D;
        Ok(match keyword {
            "DataIntersectionOf" => D::And(self.list(Self::range)?),
            "DataUnionOf" => D::Or(self.list(Self::range)?),
            "DataComplementOf" => D::Not(self.range()?),
            "DataOneOf" => D::OneOf(self.list(Self::literal)?),
            "DatatypeRestriction" => D::Restriction(self.datatype()?, self.list(Self::facet)?),
            "DataComparison" => {
                let what = "comparisons outside a restriction, or mixed with other data ranges,";
                return Err(Fault::new(start, ReadErrorKind::Unsupported(what)));
            }
            _ => return Err(self.unexpected(keyword, start, "a data range")),
        })
    }

    /// The operands of a number restriction, whose filler is `⊤` if it is left out.
    fn count(
        &mut self,
        keyword: &str,
        start: usize,
        build: fn(u32, Role, Concept) -> ConceptKind,
    ) -> Parsed<ConceptKind> {
        let (number, role) = (self.cardinality(keyword, start)?, self.role()?);
        Ok(build(number, role, if self.is_at_end()? { Concept::TOP } else { self.concept()? }))
    }

    fn data_count(
        &mut self,
        keyword: &str,
        start: usize,
        quantifier: fn(u32) -> Quantifier,
    ) -> Parsed<ConceptKind> {
        let number = self.cardinality(keyword, start)?;
        self.data_restriction(quantifier(number))
    }
}

//! The nodes of restrictions on tuples, as far as the W3C note on linear equations has them.

use super::{Spelling, Walk};
use crate::model::stack::grow;
use crate::model::vocabulary::{COMPARATORS, XSD, variable};
use crate::*;

impl<S: Spelling> Walk<'_, S> {
    pub(super) fn tuples(&mut self, tuples: &Tuples) -> &mut Self {
        let Tuples { quantifier, ref properties, relation } = *tuples;
        let Relation::Comparison(formula) = relation else { return self.refuse("a declared predicate") };
        let (tag, cardinality) = match quantifier {
            Quantifier::Some => ("DataSomeValuesFrom", None),
            Quantifier::All => ("DataAllValuesFrom", None),
            _ if properties.len() > 1 => {
                return self.refuse("a number restriction on several data properties");
            }
            Quantifier::AtLeast(n) => ("DataMinCardinality", Some(n)),
            Quantifier::AtMost(n) => ("DataMaxCardinality", Some(n)),
            Quantifier::Exactly(n) => ("DataExactCardinality", Some(n)),
        };
        self.counted_node(tag, cardinality, |w| {
            w.list(properties, Self::data_role).formula(formula, properties.len())
        })
    }

    fn formula(&mut self, formula: Formula, arity: usize) -> &mut Self {
        use FormulaKind as F;
        grow(|| match self.ontology[formula] {
            F::And(ref parts) => {
                self.node("DataIntersectionOf", |w| w.list(parts, |w, f| w.formula(f, arity)))
            }
            F::Or(ref parts) => self.node("DataUnionOf", |w| w.list(parts, |w, f| w.formula(f, arity))),
            F::Not(inner) => self.node("DataComplementOf", |w| w.formula(inner, arity)),
            F::Compare(left, comparator, right) => self.node("DataComparison", |w| {
                w.spelling.bind(&mut w.out, (0..arity).map(variable));
                let (_, name) = COMPARATORS[comparator as usize];
                w.application(name, |w| w.operand(left).operand(right));
                w.out.put(S::UNBIND);
                w
            }),
        })
    }

    fn operand(&mut self, operand: Operand) -> &mut Self {
        use OperandKind as O;
        grow(|| match self.ontology[operand] {
            O::Parameter(position) => {
                self.spelling.variable(&mut self.out, &variable(position as usize));
                self
            }
            O::Constant(literal) => {
                let parts = self.ontology.literal_parts(literal);
                self.constant(parts, &self.ontology[self.ontology.datatype_iri(parts.datatype)])
            }
            O::Sum(ref parts) => self.application("plus", |w| w.list(parts, Self::operand)),
            O::Product(ref parts) => self.application("times", |w| w.list(parts, Self::operand)),
            // The note has no minus. The datatype's id only has to tell the spelling that this is no string.
            O::Negative(inner) => self.application("times", |w| {
                let minus_one = LiteralParts { lexical: "-1", datatype: Datatype::LITERAL, language: None };
                w.constant(minus_one, &[XSD, "integer"].concat()).operand(inner)
            }),
        })
    }

    fn constant(&mut self, literal: LiteralParts<'_>, datatype: &str) -> &mut Self {
        self.spelling.constant(&mut self.out, literal, datatype);
        self
    }

    fn application(&mut self, operator: &str, operands: impl FnOnce(&mut Self) -> &mut Self) -> &mut Self {
        self.spelling.apply(&mut self.out, operator);
        operands(self);
        self.spelling.close(&mut self.out, "apply");
        self
    }
}

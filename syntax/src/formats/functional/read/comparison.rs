//! Data restrictions, with the n-ary ranges of the W3C note "Data Range Extension: Linear Equations".
//!
//! More is read than the note's grammar has: `plus`, `times` and `minus` nest freely over variables,
//! literals and bare numbers.

use rustc_hash::FxHashMap;

use super::Parser;
use crate::document::structure::read::Operands;
use crate::document::{Fault, Parsed};
use crate::model::vocabulary::{COMPARATORS, OWL, XSD};
use crate::*;

type Variables<'a> = FxHashMap<&'a str, u32>;

const CONNECTIVES: [&str; 3] = ["DataComplementOf", "DataIntersectionOf", "DataUnionOf"];

impl<'a> Parser<'a> {
    /// The properties and the range of a restriction. A number restriction can do without the range.
    pub(super) fn properties_and_range(&mut self, quantifier: Quantifier) -> Parsed<ConceptKind> {
        let mut properties = smallvec::SmallVec::<[_; 2]>::from_elem(self.data_property()?, 1);
        while self.at_further_property() {
            properties.push(self.data_property()?);
        }
        let start = self.scanner.offset();
        if self.at_comparison() {
            let relation = Relation::Comparison(self.formula(properties.len())?);
            let properties = properties.into_boxed_slice();
            return Ok(ConceptKind::Tuples(Box::new(Tuples { quantifier, properties, relation })));
        }
        let unqualified = !quantifier.needs_filler() && self.scanner.at(b')');
        let range = if unqualified { DataRange::TOP } else { self.range()? };
        match *properties {
            [property] => Ok(quantifier.over_data(property, range)),
            _ => Err(Fault::arity(start, "this data range", 1, properties.len())),
        }
    }

    /// Whether a name comes that is not the last operand, and so is not a datatype.
    fn at_further_property(&mut self) -> bool {
        self.scanner.look_ahead(|ahead| {
            ahead.at_name()
                && if ahead.at(b'<') { ahead.full_iri().is_ok() } else { !ahead.word().is_empty() }
                && (ahead.at_name() || ahead.constructor().is_some())
        })
    }

    /// Whether the first leaf of the range that comes is a comparison.
    fn at_comparison(&self) -> bool {
        self.scanner.look_ahead(|ahead| {
            std::iter::from_fn(|| ahead.constructor()).find(|keyword| !CONNECTIVES.contains(keyword))
                == Some("DataComparison")
        })
    }

    fn formula(&mut self, arity: usize) -> Parsed<Formula> {
        let start = self.scanner.offset();
        self.guard.poll(start)?;
        let part = |this: &mut Self| this.formula(arity);
        let kind = match self.scanner.constructor() {
            Some("DataComplementOf") => FormulaKind::Not(self.nested(start, part)?),
            Some("DataIntersectionOf") => FormulaKind::And(self.nested(start, |this| this.list(part))?),
            Some("DataUnionOf") => FormulaKind::Or(self.nested(start, |this| this.list(part))?),
            Some("DataComparison") => self.nested(start, |this| this.comparison(arity))?,
            _ => return Err(self.scanner.expected_at(start, "a `DataComparison`, like the range before it")),
        };
        Ok(self.ontology.formula(kind))
    }

    /// `Arguments(x y) leq(x y)`
    fn comparison(&mut self, arity: usize) -> Parsed<FormulaKind> {
        let start = self.scanner.offset();
        let variables = self.arguments()?;
        if variables.len() != arity {
            return Err(Fault::arity(start, "this comparison", variables.len(), arity));
        }
        let (start, word) = (self.scanner.offset(), self.scanner.word());
        let Some(&(comparator, _)) = COMPARATORS.iter().find(|(_, name)| name.eq_ignore_ascii_case(word))
        else {
            return Err(self.scanner.expected_at(start, "`gt`, `lt`, `geq`, `leq`, `eq` or `neq`"));
        };
        self.scanner.expect(b'(')?;
        let kind = FormulaKind::Compare(self.operand(&variables)?, comparator, self.operand(&variables)?);
        self.scanner.expect(b')').map(|()| kind)
    }

    fn arguments(&mut self) -> Parsed<Variables<'a>> {
        if !self.scanner.opens("Arguments") {
            return Err(self.scanner.expected("`Arguments(`"));
        }
        let mut variables = Variables::default();
        while !self.scanner.eat(b')') {
            let (start, name) = (self.scanner.offset(), self.scanner.word());
            self.guard.poll(start)?;
            if name.is_empty() || number_type(name).is_some() {
                return Err(self.scanner.expected_at(start, "a variable"));
            }
            if variables.insert(name, variables.len() as u32).is_some() {
                let reason = format!("this comparison has two arguments named `{name}`");
                return Err(Fault::new(start, ReadErrorKind::Invalid(reason)));
            }
        }
        Ok(variables)
    }

    fn operand(&mut self, variables: &Variables<'_>) -> Parsed<Operand> {
        let start = self.scanner.offset();
        self.guard.poll(start)?;
        let kind = match self.scanner.word() {
            "" if self.scanner.at(b'"') => OperandKind::Constant(self.literal()?),
            "" => return Err(self.scanner.expected("a variable, a literal, `plus` or `times`")),
            word if self.scanner.eat(b'(') => {
                self.nested(start, |this| this.operation(word, start, variables))?
            }
            word => match (variables.get(word), number_type(word)) {
                (Some(&position), _) => OperandKind::Parameter(position),
                (_, Some(name)) => {
                    let datatype = self.ontology.datatype(&name.concat());
                    OperandKind::Constant(self.ontology.literal(word, datatype))
                }
                _ => {
                    let reason = format!("`{word}` is not among the `Arguments` of this comparison");
                    return Err(Fault::new(start, ReadErrorKind::Invalid(reason)));
                }
            },
        };
        Ok(self.ontology.operand(kind))
    }

    fn operation(&mut self, word: &str, start: usize, variables: &Variables<'_>) -> Parsed<OperandKind> {
        Ok(match &*word.to_ascii_lowercase() {
            "plus" => OperandKind::Sum(self.list(|this| this.operand(variables))?),
            "times" => OperandKind::Product(self.list(|this| this.operand(variables))?),
            "minus" => match self.operand(variables)? {
                only if self.scanner.at(b')') => OperandKind::Negative(only),
                left => {
                    let right = OperandKind::Negative(self.operand(variables)?);
                    OperandKind::Sum([left, self.ontology.operand(right)].into())
                }
            },
            _ => return Err(self.scanner.expected_at(start, "`plus`, `times` or `minus`")),
        })
    }
}

/// The namespace and local name of the datatype of `2`, `-1.6` or `8/5`.
fn number_type(word: &str) -> Option<[&'static str; 2]> {
    let digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = word.strip_prefix(['+', '-']).unwrap_or(word);
    let parted = |mark| unsigned.split_once(mark).is_some_and(|(left, right)| digits(left) && digits(right));
    if parted('/') {
        Some([OWL, "rational"])
    } else if parted('.') {
        Some([XSD, "decimal"])
    } else {
        digits(unsigned).then_some([XSD, "integer"])
    }
}

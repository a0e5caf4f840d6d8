//! Data restrictions, with the n-ary ranges of the W3C note "Data Range Extension: Linear Equations".
//!
//! A `DataComparison` holds content MathML: a `lambda` that binds its arguments and applies a comparator.

use rustc_hash::FxHashMap;

use super::{Element, Parser};
use crate::document::structure::read::Operands;
use crate::document::{Fault, Parsed};
use crate::model::vocabulary::{COMPARATORS, OWL, XSD};
use crate::*;

type Variables = FxHashMap<String, u32>;

const CONNECTIVES: [&str; 3] = ["DataComplementOf", "DataIntersectionOf", "DataUnionOf"];

impl<'a> Parser<'a> {
    /// The properties and the range of a restriction. A number restriction can do without the range.
    pub(super) fn properties_and_range(&mut self, quantifier: Quantifier) -> Parsed<ConceptKind> {
        let mut properties = smallvec::SmallVec::<[_; 2]>::from_elem(self.data_property()?, 1);
        while self.cursor.at(&["DataProperty"])? {
            properties.push(self.data_property()?);
        }
        if self.cursor.name_beyond(&CONNECTIVES)? == "DataComparison" {
            let relation = Relation::Comparison(self.formula(properties.len())?);
            let properties = properties.into_boxed_slice();
            return Ok(ConceptKind::Tuples(Box::new(Tuples { quantifier, properties, relation })));
        }
        let (unqualified, start) = (self.cursor.peek()?.is_none(), self.cursor.offset());
        let range = if unqualified && !quantifier.needs_filler() { DataRange::TOP } else { self.range()? };
        match *properties {
            [property] => Ok(quantifier.over_data(property, range)),
            _ => Err(Fault::arity(start, "this data range", 1, properties.len())),
        }
    }

    fn formula(&mut self, arity: usize) -> Parsed<Formula> {
        let part = |this: &mut Self| this.formula(arity);
        let kind = self.nested("a `<DataComparison>`", |this, element| match element.name {
            "DataComplementOf" => part(this).map(FormulaKind::Not),
            "DataIntersectionOf" => this.list(part).map(FormulaKind::And),
            "DataUnionOf" => this.list(part).map(FormulaKind::Or),
            "DataComparison" => this.comparison(arity),
            _ => Err(element.unexpected("a `<DataComparison>`, like the range before it")),
        })?;
        Ok(self.ontology.formula(kind))
    }

    fn comparison(&mut self, arity: usize) -> Parsed<FormulaKind> {
        let lambda = self.cursor.open_one_of(&["lambda"], "`<lambda>`")?;
        let variables = self.arguments()?;
        if variables.len() != arity {
            return Err(Fault::arity(lambda.start, "this comparison", variables.len(), arity));
        }
        self.cursor.open_one_of(&["apply"], "`<apply>`")?;
        let operator = self.operator()?;
        let Some(&(comparator, _)) = COMPARATORS.iter().find(|&&(_, name)| name == operator.name) else {
            return Err(operator.unexpected("`gt`, `lt`, `geq`, `leq`, `eq` or `neq`"));
        };
        let kind = FormulaKind::Compare(self.operand(&variables)?, comparator, self.operand(&variables)?);
        self.cursor.close()?;
        self.cursor.close().map(|()| kind)
    }

    fn arguments(&mut self) -> Parsed<Variables> {
        let mut variables = Variables::default();
        while self.cursor.at(&["bvar"])? {
            self.nested("`<bvar>`", |this, _| {
                let element = this.cursor.open_one_of(&["ci"], "`<ci>`")?;
                let name = this.cursor.text()?.trim().to_owned();
                if variables.insert(name.clone(), variables.len() as u32).is_some() {
                    return Err(element.invalid(&format!("this comparison has two arguments named `{name}`")));
                }
                this.cursor.close()
            })?;
        }
        Ok(variables)
    }

    fn operator(&mut self) -> Parsed<Element<'a>> {
        self.nested("an operator", |_, element| Ok(element))
    }

    fn operand(&mut self, variables: &Variables) -> Parsed<Operand> {
        const WHAT: &str = "`<ci>`, `<cn>` or `<apply>`";
        let kind = self.nested(WHAT, |this, element| match element.name {
            "ci" => {
                let name = this.cursor.text()?;
                let position = variables.get(name.trim()).copied().map(OperandKind::Parameter);
                position.ok_or_else(|| {
                    element.invalid(&format!("`{name}` is not an argument of this comparison"))
                })
            }
            "cn" => this.number(element).map(OperandKind::Constant),
            "apply" => this.operation(variables),
            _ => Err(element.unexpected(WHAT)),
        })?;
        Ok(self.ontology.operand(kind))
    }

    fn operation(&mut self, variables: &Variables) -> Parsed<OperandKind> {
        let operator = self.operator()?;
        Ok(match operator.name {
            "plus" => OperandKind::Sum(self.list(|this| this.operand(variables))?),
            "times" => OperandKind::Product(self.list(|this| this.operand(variables))?),
            "minus" => match self.operand(variables)? {
                only if self.cursor.peek()?.is_none() => OperandKind::Negative(only),
                left => {
                    let right = OperandKind::Negative(self.operand(variables)?);
                    OperandKind::Sum([left, self.ontology.operand(right)].into())
                }
            },
            _ => return Err(operator.unexpected("`plus`, `times` or `minus`")),
        })
    }

    /// The content of `cn`: `2`, `-1.6`, or `8<sep/>5`.
    fn number(&mut self, element: Element<'_>) -> Parsed<Literal> {
        let kind = self.cursor.attribute(&["type"])?;
        let in_base_ten = self.cursor.attribute(&["base"])?.is_none_or(|base| base == "10");
        let text = self.cursor.text()?;
        let (text, mut denominator) = (text.trim(), None);
        if kind.as_deref() == Some("rational") {
            self.cursor.open_one_of(&["sep"], "`<sep/>`")?;
            self.cursor.close()?;
            denominator = Some(self.cursor.text()?);
        }
        let digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let is_decimal = unsigned.split_once('.').is_some_and(|(whole, part)| digits(whole) && digits(part));
        let known = in_base_ten && matches!(kind.as_deref(), None | Some("rational" | "integer" | "real"));
        let (lexical, datatype) = match denominator.as_deref().map(str::trim) {
            None | Some("1") if known && digits(unsigned) => (text.to_owned(), [XSD, "integer"]),
            None if known && is_decimal => (text.to_owned(), [XSD, "decimal"]),
            Some(under) if known && digits(unsigned) && digits(under) => {
                (format!("{text}/{under}"), [OWL, "rational"])
            }
            _ => return Err(element.invalid("this is not an integer, a decimal or a rational in base 10")),
        };
        let datatype = self.ontology.datatype(&datatype.concat());
        Ok(self.ontology.literal(&lexical, datatype))
    }
}

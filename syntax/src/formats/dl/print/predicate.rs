//! Predicates, restrictions on tuples, and formulas.

use rustc_hash::FxHashSet;

use super::Page;
use crate::document::local_names::Sort;
use crate::formats::dl::lexer::is_parameter;
use crate::model::stack::grow;
use crate::model::vocabulary::variable;
use crate::*;

/// The loosest operator that a position takes without brackets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Or,
    And,
    Not,
    Sum,
    Product,
    Unary,
}

impl Page<'_> {
    fn predicate(&mut self, predicate: Predicate) {
        self.name(Sort::Predicate, self.ontology.predicate_iri(predicate));
    }

    pub(super) fn predicate_definition(&mut self, definition: &PredicateDefinition) {
        let PredicateDefinition { predicate, ref parameters, body } = *definition;
        // Names that were made up in code need not read back, and mean nothing.
        let mut seen = FxHashSet::default();
        let legible = parameters.iter().all(|each| is_parameter(&each.name) && seen.insert(&each.name));
        let names: Vec<_> = if legible {
            parameters.iter().map(|each| each.name.to_string()).collect()
        } else {
            (0..parameters.len()).map(variable).collect()
        };
        self.put("predicate ").predicate(predicate);
        let typed: Vec<_> = names.iter().zip(parameters).collect();
        self.put("(").join(&typed, ", ", |page, (name, each)| page.put(name).put(": ").range(each.range));
        self.put(")");
        if let Some(body) = body {
            self.put(" = ").formula(body, &names, Binding::Or);
        }
    }

    pub(super) fn tuples(&mut self, tuples: &Tuples) {
        match tuples.quantifier {
            Quantifier::Some => self.symbol("∃", "some "),
            Quantifier::All => self.symbol("∀", "all "),
            Quantifier::AtLeast(n) => self.symbol("≥", "min ").put(&format!("{n} ")),
            Quantifier::AtMost(n) => self.symbol("≤", "max ").put(&format!("{n} ")),
            Quantifier::Exactly(n) => self.symbol("=", "exactly ").put(&format!("{n} ")),
        };
        self.put("(").join(&tuples.properties, ", ", Self::data_role);
        self.put(").");
        match tuples.relation {
            Relation::Holds(predicate) => self.predicate(predicate),
            Relation::Fails(predicate) => self.symbol("¬", "not ").predicate(predicate),
            Relation::Comparison(formula) => {
                let names: Vec<_> = (0..tuples.properties.len()).map(variable).collect();
                self.put("{").put(&names.join(", ")).put(" | ").formula(formula, &names, Binding::Or);
                self.put("}");
            }
        }
    }

    fn formula(&mut self, formula: Formula, names: &[String], context: Binding) {
        use FormulaKind as F;
        grow(|| match &self.ontology[formula] {
            &F::Compare(left, comparator, right) => self.bracket(context == Binding::Unary, |page| {
                page.operand(left, names, Binding::Sum);
                page.comparator(comparator).operand(right, names, Binding::Sum);
            }),
            &F::Not(inner) => self.put("not ").formula(inner, names, Binding::Unary),
            F::And(parts) | F::Or(parts) if parts.len() == 1 => self.formula(parts[0], names, context),
            F::And(parts) if parts.is_empty() => _ = self.put("not (0 < 0)"),
            F::Or(parts) if parts.is_empty() => _ = self.put("(0 < 0)"),
            F::And(parts) => self.bracket(Binding::And < context, |page| {
                page.join(parts, " and ", |page, part| page.formula(part, names, Binding::Not))
            }),
            F::Or(parts) => self.bracket(Binding::Or < context, |page| {
                page.join(parts, " or ", |page, part| page.formula(part, names, Binding::And))
            }),
        });
    }

    fn comparator(&mut self, comparator: Comparator) -> &mut Self {
        match comparator {
            Comparator::Equal => self.put(" == "),
            Comparator::NotEqual => self.symbol(" ≠ ", " != "),
            Comparator::Less => self.put(" < "),
            Comparator::AtMost => self.symbol(" ≤ ", " <= "),
            Comparator::Greater => self.put(" > "),
            Comparator::AtLeast => self.symbol(" ≥ ", " >= "),
        }
    }

    fn operand(&mut self, operand: Operand, names: &[String], context: Binding) {
        use OperandKind as O;
        grow(|| match &self.ontology[operand] {
            &O::Parameter(at) => _ = self.put(names.get(at as usize).unwrap_or(&variable(at as usize))),
            &O::Constant(literal) => self.literal(literal),
            &O::Negative(inner) => {
                // Without the brackets, the sign would be part of a number.
                let bare = matches!(self.ontology[inner], O::Parameter(_) | O::Negative(_));
                self.put("-").bracket(!bare, |page| page.operand(inner, names, Binding::Sum));
            }
            O::Sum(parts) | O::Product(parts) if parts.len() == 1 => self.operand(parts[0], names, context),
            O::Sum(parts) if parts.is_empty() => _ = self.put("0"),
            O::Product(parts) if parts.is_empty() => _ = self.put("1"),
            O::Sum(parts) => self.bracket(Binding::Sum < context, |page| {
                page.operand(parts[0], names, Binding::Product);
                for &part in &parts[1..] {
                    match page.ontology[part] {
                        O::Negative(inner) => page.put(" - ").operand(inner, names, Binding::Product),
                        _ => page.put(" + ").operand(part, names, Binding::Product),
                    }
                }
            }),
            O::Product(parts) => self.bracket(Binding::Product < context, |page| {
                page.join(parts, " * ", |page, part| page.operand(part, names, Binding::Unary))
            }),
        });
    }
}

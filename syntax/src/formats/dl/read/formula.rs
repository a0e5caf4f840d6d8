//! Formulas. From the tightest: a sign, `*`, `+` and `-`, comparisons, `not`, `and`, `or`.
//!
//! A bracket can open a value or a condition, and only its content tells which. So one descent reads
//! both, and each operator checks what it was given.

use rustc_hash::FxHashMap;

use super::Parser;
use super::cursor::Cursor;
use crate::document::{Fault, Parsed};
use crate::formats::dl::lexer::{Token, is_parameter};
use crate::{Comparator, Formula, FormulaKind, Operand, OperandKind};

/// The parameters that a formula can use.
pub(super) struct Scope<'a> {
    /// What messages call the thing that has these parameters.
    owner: String,
    positions: FxHashMap<&'a str, u32>,
}

impl<'a> Scope<'a> {
    pub(super) fn new(owner: String) -> Self {
        Self { owner, positions: FxHashMap::default() }
    }

    /// Takes the next token, which spells `name`, as one more parameter.
    pub(super) fn bind(&mut self, cursor: &mut Cursor<'_>, name: &'a str) -> Parsed<()> {
        let owner = &self.owner;
        if !is_parameter(name) {
            let reason = "a formula would read it as something else";
            return Err(cursor.invalid(format!("`{name}` cannot be a parameter of {owner}, since {reason}")));
        }
        if self.positions.insert(name, self.positions.len() as u32).is_some() {
            return Err(cursor.invalid(format!("{owner} has two parameters named `{name}`")));
        }
        cursor.skip(1);
        Ok(())
    }
}

#[derive(Clone, Copy)]
enum Term {
    Condition(Formula),
    Value(Operand),
}

impl Cursor<'_> {
    fn comparator(&self) -> Option<Comparator> {
        let Token::Symbol(symbol) = self.peek(0) else { return None };
        Some(match symbol {
            '≡' | '=' => Comparator::Equal,
            '≠' => Comparator::NotEqual,
            '<' => Comparator::Less,
            '≤' => Comparator::AtMost,
            '>' => Comparator::Greater,
            '≥' => Comparator::AtLeast,
            _ => return None,
        })
    }

    fn is_among(&self, symbols: &str) -> bool {
        matches!(self.peek(0), Token::Symbol(symbol) if symbols.contains(symbol))
    }

    fn is_connective(&self, word: &str, symbols: &str) -> bool {
        self.is_word(0, word) || self.is_among(symbols)
    }
}

type Level<'a> = fn(&mut Parser<'a>, &Scope<'_>) -> Parsed<Term>;

impl<'a> Parser<'a> {
    pub(super) fn formula(&mut self, scope: &Scope<'_>) -> Parsed<Formula> {
        let term = self.alternatives(scope)?;
        self.as_condition(term, scope)
    }

    fn alternatives(&mut self, scope: &Scope<'_>) -> Parsed<Term> {
        self.connected(scope, ("or", "∨⊔"), Self::conditions, FormulaKind::Or)
    }

    fn conditions(&mut self, scope: &Scope<'_>) -> Parsed<Term> {
        self.connected(scope, ("and", "∧⊓"), Self::negation, FormulaKind::And)
    }

    fn connected(
        &mut self,
        scope: &Scope<'_>,
        (word, symbols): (&str, &str),
        part: Level<'a>,
        build: fn(Box<[Formula]>) -> FormulaKind,
    ) -> Parsed<Term> {
        let first = part(self, scope)?;
        if !self.cursor.is_connective(word, symbols) {
            return Ok(first);
        }
        let mut parts = vec![self.as_condition(first, scope)?];
        while self.cursor.is_connective(word, symbols) {
            self.cursor.skip(1);
            let next = part(self, scope)?;
            parts.push(self.as_condition(next, scope)?);
        }
        Ok(Term::Condition(self.ontology.formula(build(parts.into()))))
    }

    fn negation(&mut self, scope: &Scope<'_>) -> Parsed<Term> {
        if !self.cursor.is_connective("not", "¬") {
            return self.comparison(scope);
        }
        self.cursor.skip(1);
        let inner = self.nested(|this| this.negation(scope))?;
        let inner = self.as_condition(inner, scope)?;
        Ok(Term::Condition(self.ontology.formula(FormulaKind::Not(inner))))
    }

    /// `a < b`, or a chain `a < b < c`, which is the conjunction of its links.
    fn comparison(&mut self, scope: &Scope<'_>) -> Parsed<Term> {
        let first = self.sum(scope)?;
        if self.cursor.comparator().is_none() {
            return Ok(first);
        }
        let (mut left, mut links) = (self.as_value(first, scope)?, Vec::new());
        while let Some(comparator) = self.cursor.comparator() {
            let right = self.value_after_operator(scope, Self::sum)?;
            links.push(self.ontology.formula(FormulaKind::Compare(left, comparator, right)));
            left = right;
        }
        Ok(Term::Condition(match *links {
            [only] => only,
            _ => self.ontology.formula(FormulaKind::And(links.into())),
        }))
    }

    fn sum(&mut self, scope: &Scope<'_>) -> Parsed<Term> {
        self.combined(scope, "+-−", Self::product, OperandKind::Sum)
    }

    fn product(&mut self, scope: &Scope<'_>) -> Parsed<Term> {
        self.combined(scope, "*×", Self::factor, OperandKind::Product)
    }

    fn combined(
        &mut self,
        scope: &Scope<'_>,
        operators: &str,
        part: Level<'a>,
        build: fn(Box<[Operand]>) -> OperandKind,
    ) -> Parsed<Term> {
        let first = part(self, scope)?;
        if self.cursor.is(0, '/') {
            return Err(self.misfit(scope, "there is no division; multiply the other side instead"));
        }
        if !self.cursor.is_among(operators) {
            return Ok(first);
        }
        let mut parts = vec![self.as_value(first, scope)?];
        while self.cursor.is_among(operators) {
            parts.push(self.value_after_operator(scope, part)?);
        }
        Ok(Term::Value(self.ontology.operand(build(parts.into()))))
    }

    /// Takes an operator and the value after it, which a minus negates.
    fn value_after_operator(&mut self, scope: &Scope<'_>, part: Level<'a>) -> Parsed<Operand> {
        let minus = self.cursor.is_among("-−");
        self.cursor.skip(1);
        let term = part(self, scope)?;
        let value = self.as_value(term, scope)?;
        Ok(if minus { self.ontology.operand(OperandKind::Negative(value)) } else { value })
    }

    fn factor(&mut self, scope: &Scope<'_>) -> Parsed<Term> {
        self.guard.poll(self.cursor.offset())?;
        let kind = match self.cursor.peek(0) {
            Token::Symbol('-' | '−') => {
                return self.nested(|this| this.value_after_operator(scope, Self::factor)).map(Term::Value);
            }
            Token::Symbol('(') => {
                self.cursor.skip(1);
                let term = self.nested(|this| this.alternatives(scope))?;
                return self.cursor.expect(')').map(|()| term);
            }
            Token::Number(..) | Token::String(_) | Token::Word("true" | "false") => {
                OperandKind::Constant(self.literal()?)
            }
            Token::Word(name) if is_parameter(name) => {
                let unknown = || self.cursor.invalid(format!("{} has no parameter `{name}`", scope.owner));
                let position = *scope.positions.get(name).ok_or_else(unknown)?;
                self.cursor.skip(1);
                OperandKind::Parameter(position)
            }
            _ => return Err(self.cursor.expected(&format!("a parameter of {} or a literal", scope.owner))),
        };
        Ok(Term::Value(self.ontology.operand(kind)))
    }

    fn as_condition(&self, term: Term, scope: &Scope<'_>) -> Parsed<Formula> {
        let Term::Condition(formula) = term else {
            return Err(self
                .cursor
                .expected(&format!("`==`, `!=`, `<`, `<=`, `>` or `>=` in {}", scope.owner)));
        };
        Ok(formula)
    }

    fn as_value(&self, term: Term, scope: &Scope<'_>) -> Parsed<Operand> {
        let Term::Value(operand) = term else {
            return Err(
                self.misfit(scope, "the bracket that ends here holds a condition, where a value is needed")
            );
        };
        Ok(operand)
    }

    fn misfit(&self, scope: &Scope<'_>, reason: &str) -> Fault {
        self.cursor.invalid(format!("in {}, {reason}", scope.owner))
    }
}

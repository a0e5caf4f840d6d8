//! SWRL rules: `Person(?x), age(?x, ?n), greaterThan(?n, 17) → Adult(?x)`.

use super::Parser;
use super::role::Property;
use crate::document::Parsed;
use crate::document::local_names::Sort;
use crate::formats::dl::lexer::Token;
use crate::model::vocabulary::{SWRLB, VARIABLES, is_built_in};
use crate::{Axiom, Iri, Rule, RuleAtom, RuleTerm};

impl Parser<'_> {
    pub(super) fn rule(&mut self) -> Parsed<Axiom> {
        let mut undecided = Vec::new();
        let mut atoms = self.rule_atoms(Token::Symbol('→'), &mut undecided, 0)?;
        if !self.cursor.eat('→') {
            return Err(self.cursor.expected("`,` or `→` (`->`)"));
        }
        let body = atoms.len();
        atoms.extend(self.rule_atoms(Token::End, &mut undecided, body)?);
        self.settle_built_ins(&mut atoms, undecided)?;
        let head = atoms.split_off(body);
        Ok(Axiom::Rule(Box::new(Rule { body: atoms.into(), head: head.into() })))
    }

    /// One side of a rule, after so many atoms. `undecided` gets the number and the first token of each bare built-in.
    fn rule_atoms(
        &mut self,
        end: Token<'_>,
        undecided: &mut Vec<(usize, usize)>,
        before: usize,
    ) -> Parsed<Vec<RuleAtom>> {
        let mut atoms = Vec::new();
        while if atoms.is_empty() {
            self.cursor.peek(0) != end
        } else {
            self.cursor.eat(',') || self.cursor.eat('^')
        } {
            let (start, is_bare) = (self.cursor.position, matches!(self.cursor.peek(0), Token::Word(_)));
            atoms.push(match self.built_in_ahead() {
                Some(name) => {
                    undecided.extend(is_bare.then_some((before + atoms.len(), start)));
                    self.cursor.skip(1);
                    RuleAtom::BuiltIn(name, self.any_arguments()?)
                }
                None if self.cursor.is(1, '(') && self.at_predicate() => self.predicate_atom()?,
                None => self.atom()?,
            });
        }
        Ok(atoms)
    }

    /// The built-in that the next name is, if its atom can be one.
    fn built_in_ahead(&mut self) -> Option<Iri> {
        let is_value = |this: &Self, at: usize| {
            this.cursor.is(at, '?')
                || this.cursor.is_literal(at)
                || matches!(this.cursor.peek(at), Token::Word("true" | "false"))
        };
        let second = 3 + if self.cursor.is(2, '?') { 2 } else { self.cursor.literal_width(2) };
        let has_values = is_value(self, 2) && self.cursor.is(second - 1, ',') && is_value(self, second);
        let name = match self.cursor.peek(0) {
            _ if !self.cursor.is(1, '(') => return None,
            Token::Word(word) if has_values && is_built_in(word) && !self.at_predicate() => {
                let after =
                    second + if self.cursor.is(second, '?') { 2 } else { self.cursor.literal_width(second) };
                let is_data_atom = self.knows_data_role(0) && self.cursor.is(after, ')');
                (!is_data_atom).then(|| [SWRLB, word].concat())?
            }
            Token::Prefixed("swrlb", local) if !self.prefixes.contains_key("swrlb") => {
                [SWRLB, local].concat()
            }
            _ => self.expand("a name").ok().filter(|name| name.starts_with(SWRLB))?,
        };
        Some(self.ontology.iri(&name))
    }

    /// A predicate may share its name with a class or a role, which then comes first.
    fn at_predicate(&mut self) -> bool {
        self.knows(0, Sort::Predicate) && !self.knows(0, Sort::Class) && !self.knows(0, Sort::Property)
    }

    /// `contains(?x, ?y)` is a built-in only if the rule shows one of the two to be a value. Otherwise it is a role.
    fn settle_built_ins(&mut self, atoms: &mut [RuleAtom], mut undecided: Vec<(usize, usize)>) -> Parsed<()> {
        while let Some(position) = undecided.iter().position(|&(number, _)| {
            let others = atoms.iter().enumerate().filter(|it| undecided.iter().all(|open| open.0 != it.0));
            atoms[number].has_evident_value(others.map(|it| it.1))
        }) {
            undecided.swap_remove(position);
        }
        let end = self.cursor.position;
        for (number, start) in undecided {
            self.cursor.position = start;
            atoms[number] = self.atom()?;
        }
        self.cursor.position = end;
        Ok(())
    }

    fn any_arguments(&mut self) -> Parsed<Box<[RuleTerm]>> {
        self.arguments(
            |this| if this.cursor.is(0, ')') { Ok(Box::default()) } else { this.commas(Self::any_term) },
        )
    }

    pub(super) fn atom(&mut self) -> Parsed<RuleAtom> {
        let cursor = &self.cursor;
        let width = if cursor.is(0, '?') { 2 } else { cursor.literal_width(0) };
        if cursor.is_word(0, "builtin") && cursor.is_name(1) {
            self.cursor.skip(1);
            let name = self.iri("a built-in")?;
            Ok(RuleAtom::BuiltIn(name, self.any_arguments()?))
        } else if cursor.is_word(width, "in") && self.at_value() {
            let value = self.value_term()?;
            self.cursor.skip(1);
            Ok(RuleAtom::Range(self.range()?, value))
        } else if cursor.is(0, '?') || cursor.is_name(0) && (cursor.is(1, '=') || cursor.is(1, '≠')) {
            let first = self.individual_term()?;
            if self.cursor.eat('≠') {
                Ok(RuleAtom::Different(first, self.individual_term()?))
            } else if self.cursor.eat('=') {
                Ok(RuleAtom::Same(first, self.individual_term()?))
            } else {
                Err(self.cursor.expected("`=`, `≠` or `in`"))
            }
        } else if self.at_pair() {
            let property = self.property()?;
            self.arguments(|this| this.pair(property))
        } else {
            Ok(RuleAtom::Class(self.unary()?, self.arguments(Self::individual_term)?))
        }
    }

    /// Whether a role and two arguments follow. In `some (t, u).p(?x)` they only seem to.
    fn at_pair(&self) -> bool {
        let cursor = &self.cursor;
        let comma = |open: usize| cursor.is(open + 2 + usize::from(cursor.is(open + 1, '?')), ',');
        !matches!(cursor.peek(0), Token::Word("some" | "all"))
            && cursor.role_shape(0).is_ok_and(|shape| cursor.is(shape.end, '(') && comma(shape.end))
    }

    fn pair(&mut self, property: Property) -> Parsed<RuleAtom> {
        let subject = self.individual_term()?;
        self.cursor.expect(',')?;
        Ok(match property {
            Property::Object(role) => RuleAtom::Role(role, subject, self.individual_term()?),
            Property::Data(data) => RuleAtom::Data(data, subject, self.value_term()?),
        })
    }

    pub(super) fn arguments<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.cursor.expect('(')?;
        let arguments = inside(self)?;
        self.cursor.expect(')')?;
        Ok(arguments)
    }

    fn at_value(&self) -> bool {
        self.cursor.is_literal(0)
            || matches!(self.cursor.peek(0), Token::Symbol('?') | Token::Word("true" | "false"))
    }

    fn any_term(&mut self) -> Parsed<RuleTerm> {
        if self.at_value() { self.value_term() } else { self.individual_term() }
    }

    fn individual_term(&mut self) -> Parsed<RuleTerm> {
        if self.cursor.eat('?') {
            self.variable().map(RuleTerm::Variable)
        } else {
            self.object().map(RuleTerm::Individual)
        }
    }

    pub(super) fn value_term(&mut self) -> Parsed<RuleTerm> {
        if self.cursor.eat('?') {
            self.variable().map(RuleTerm::Variable)
        } else {
            self.literal().map(RuleTerm::Literal)
        }
    }

    /// What follows `?`.
    pub(super) fn variable(&mut self) -> Parsed<Iri> {
        let Token::Word(word) = self.cursor.peek(0) else { return self.iri("the name of a variable") };
        self.cursor.skip(1);
        Ok(self.ontology.iri(&[VARIABLES, word].concat()))
    }
}

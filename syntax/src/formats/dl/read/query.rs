//! Queries: `q(?x) :- owns(?x, ?y), Car(?y)`.

use super::Parser;
use crate::document::local_names::Sort;
use crate::document::{Fault, Parsed};
use crate::{Query, ReadErrorKind, RuleAtom, RuleTerm};

impl Parser<'_> {
    pub(super) fn query(&mut self) -> Parsed<Query> {
        let start = self.cursor.offset();
        if !(self.cursor.is_name(0) && self.cursor.is(1, '(')) {
            return Err(self.cursor.expected("the head of a query, such as `q(?x) :-`"));
        }
        self.cursor.skip(2);
        let mut answers = Vec::new();
        while !self.cursor.eat(')') {
            if !(answers.is_empty() || self.cursor.eat(',')) || !self.cursor.eat('?') {
                return Err(self.cursor.expected("a variable, such as `?x`, or `)`"));
            }
            answers.push(self.variable()?);
        }
        if !self.cursor.eat('←') {
            return Err(self.cursor.expected("`:-`"));
        }
        let atoms = self.commas(Self::query_atom)?;
        if !self.cursor.ends(0) {
            return Err(self.cursor.expected("`,` or the end of the query"));
        }
        Query::new(self.ontology, answers, atoms.into())
            .map_err(|error| Fault::new(start, ReadErrorKind::Invalid(error.to_string())))
    }

    fn query_atom(&mut self) -> Parsed<RuleAtom> {
        if self.cursor.is(1, '(') && self.knows(0, Sort::Predicate) {
            return self.predicate_atom();
        }
        if self.cursor.is_word(0, "builtin") && self.cursor.is_name(1) {
            return Err(self.cursor.fault(ReadErrorKind::Unsupported("SWRL built-ins in queries")));
        }
        // As in a conclusion, an anonymous individual is something that exists.
        let atom = self.atom()?;
        Ok(atom.substitute(|term| match term {
            RuleTerm::Individual(one) if self.ontology.is_anonymous(one) => {
                RuleTerm::Variable(self.ontology.individual_iri(one))
            }
            _ => term,
        }))
    }
}

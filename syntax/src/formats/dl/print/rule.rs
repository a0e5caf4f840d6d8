//! SWRL rules.

use super::Page;
use crate::document::words::is_word;
use crate::model::vocabulary::VARIABLES;
use crate::{ConceptKind, Rule, RuleAtom, RuleTerm};

impl Page<'_> {
    pub(super) fn rule(&mut self, rule: &Rule) {
        self.put("rule").atoms(&rule.body);
        self.symbol(" →", " ->").atoms(&rule.head);
    }

    fn atoms(&mut self, atoms: &[RuleAtom]) {
        for (index, atom) in atoms.iter().enumerate() {
            self.put(if index == 0 { " " } else { ", " }).atom(atom);
        }
    }

    fn atom(&mut self, atom: &RuleAtom) {
        match *atom {
            RuleAtom::Class(concept, x) => {
                let complex = !matches!(self.ontology[concept], ConceptKind::Class(_));
                self.bracket(complex, |page| page.concept(concept));
                self.arguments(&[x]);
            }
            RuleAtom::Role(role, x, y) => {
                self.role(role);
                self.arguments(&[x, y]);
            }
            RuleAtom::Data(property, x, value) => {
                self.data_role(property);
                self.arguments(&[x, value]);
            }
            RuleAtom::BuiltIn(name, ref arguments) => {
                self.put("builtin ").unsorted(name);
                self.arguments(arguments);
            }
            RuleAtom::Range(range, value) => {
                self.argument(value);
                self.put(" in ").range(range);
            }
            RuleAtom::Same(x, y) => self.join(&[x, y], " = ", Self::argument),
            RuleAtom::Different(x, y) => self.join(&[x, y], self.spelling(" ≠ ", " != "), Self::argument),
        }
    }

    fn arguments(&mut self, terms: &[RuleTerm]) {
        self.bracket(true, |page| page.join(terms, ", ", Self::argument));
    }

    fn argument(&mut self, term: RuleTerm) {
        match term {
            RuleTerm::Individual(individual) => self.individual(individual),
            RuleTerm::Literal(literal) => self.literal(literal),
            RuleTerm::Variable(iri) => match self.ontology[iri].strip_prefix(VARIABLES) {
                Some(word) if is_word(word) => _ = self.put("?").put(word),
                _ => self.put("?").qualified(iri),
            },
        }
    }
}

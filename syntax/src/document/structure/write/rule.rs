//! The nodes of SWRL rules, under the names that the OWL API gives them.

use super::{Spelling, Walk};
use crate::{Rule, RuleAtom, RuleTerm};

impl<S: Spelling> Walk<'_, S> {
    pub(super) fn rule(&mut self, rule: &Rule) -> &mut Self {
        self.node("Body", |w| rule.body.iter().fold(w, Self::atom))
            .node("Head", |w| rule.head.iter().fold(w, Self::atom))
    }

    fn atom(&mut self, atom: &RuleAtom) -> &mut Self {
        use RuleAtom as A;
        match *atom {
            A::Class(concept, x) => self.node("ClassAtom", |w| w.concept(concept).term(x)),
            A::Range(range, v) => self.node("DataRangeAtom", |w| w.range(range).term(v)),
            A::Role(role, x, y) => self.node("ObjectPropertyAtom", |w| w.role(role).term(x).term(y)),
            A::Data(t, x, v) => self.node("DataPropertyAtom", |w| w.data_role(t).term(x).term(v)),
            A::Same(x, y) => self.node("SameIndividualAtom", |w| w.term(x).term(y)),
            A::Different(x, y) => self.node("DifferentIndividualsAtom", |w| w.term(x).term(y)),
            A::BuiltIn(name, ref arguments) => {
                self.spelling.built_in(&mut self.out, &self.ontology[name]);
                self.each(arguments, Self::term);
                self.spelling.close(&mut self.out, "BuiltInAtom");
                self
            }
        }
    }

    fn term(&mut self, term: RuleTerm) -> &mut Self {
        match term {
            RuleTerm::Individual(individual) => self.individual(individual),
            RuleTerm::Literal(literal) => self.literal(literal),
            RuleTerm::Variable(name) => {
                self.spelling.entity(&mut self.out, "Variable", &self.ontology[name], true);
                self
            }
        }
    }
}

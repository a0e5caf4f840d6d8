//! The triples of rules, after section 6 of the SWRL submission.

use super::{Kind, Mapped, Mapper, Node, Term};
use crate::{Rule, RuleAtom, RuleTerm};

impl<'a> Mapper<'a> {
    pub(super) fn rule(&mut self, rule: &Rule) -> Mapped<Node> {
        let parts = [(swrl!("body"), self.atoms(&rule.body)?), (swrl!("head"), self.atoms(&rule.head)?)];
        Ok(self.blank(swrl!("Imp"), &parts))
    }

    fn atoms(&mut self, atoms: &[RuleAtom]) -> Mapped<Term<'a>> {
        let members = atoms.iter().map(|atom| self.atom(atom).map(Term::from)).collect::<Mapped<_>>()?;
        Ok(self.cells(members, Some(swrl!("AtomList"))))
    }

    fn atom(&mut self, atom: &RuleAtom) -> Mapped<Node> {
        use RuleAtom as A;
        let property = swrl!("propertyPredicate");
        let (class, about, terms): (_, _, &[RuleTerm]) = match *atom {
            A::Class(c, x) => (swrl!("ClassAtom"), Some((swrl!("classPredicate"), self.concept(c)?)), &[x]),
            A::Range(d, v) => (swrl!("DataRangeAtom"), Some((swrl!("dataRange"), self.range(d)?)), &[v]),
            A::Role(r, x, y) => (swrl!("IndividualPropertyAtom"), Some((property, self.role(r)?)), &[x, y]),
            A::Data(t, x, v) => {
                (swrl!("DatavaluedPropertyAtom"), Some((property, self.data_role(t)?)), &[x, v])
            }
            A::Same(x, y) => (swrl!("SameIndividualAtom"), None, &[x, y]),
            A::Different(x, y) => (swrl!("DifferentIndividualsAtom"), None, &[x, y]),
            A::BuiltIn(iri, ref terms) => {
                let terms = terms.iter().map(|&term| self.term(term)).collect::<Mapped<_>>()?;
                let parts = [
                    (swrl!("builtin"), self.iri(iri)?.into()),
                    (swrl!("arguments"), self.cells(terms, None)),
                ];
                return Ok(self.blank(swrl!("BuiltinAtom"), &parts));
            }
        };
        let node = self.blank(class, about.map(|(predicate, object)| (predicate, object.into())).as_slice());
        for (predicate, &term) in [swrl!("argument1"), swrl!("argument2")].into_iter().zip(terms) {
            let term = self.term(term)?;
            self.add(node, predicate, term);
        }
        Ok(node)
    }

    fn term(&mut self, term: RuleTerm) -> Mapped<Term<'a>> {
        match term {
            RuleTerm::Variable(iri) => self.entity(iri, Kind::Variable).map(Term::from),
            RuleTerm::Individual(individual) => self.individual(individual).map(Term::from),
            RuleTerm::Literal(literal) => self.literal(literal),
        }
    }
}

//! SWRL rules, in the extension of the grammar that the OWL API reads and writes.

use super::Parser;
use crate::document::Parsed;
use crate::document::structure::read::Operands;
use crate::{RuleAtom, RuleTerm};

impl Parser<'_> {
    pub(super) fn atoms(&mut self, keyword: &str) -> Parsed<Box<[RuleAtom]>> {
        if !self.scanner.opens(keyword) {
            return Err(self.scanner.expected(&format!("`{keyword}(`")));
        }
        let atoms = self.optional_list(Self::atom)?;
        self.scanner.expect(b')')?;
        Ok(atoms)
    }

    fn atom(&mut self) -> Parsed<RuleAtom> {
        use RuleAtom as A;
        let start = self.scanner.offset();
        let atom = match self.scanner.constructor().unwrap_or_default() {
            "ClassAtom" => A::Class(self.concept()?, self.element()?),
            "DataRangeAtom" => A::Range(self.range()?, self.value()?),
            "ObjectPropertyAtom" => A::Role(self.role()?, self.element()?, self.element()?),
            "DataPropertyAtom" => A::Data(self.data_property()?, self.element()?, self.value()?),
            "BuiltInAtom" => A::BuiltIn(self.iri("a built-in")?, self.optional_list(Self::argument)?),
            // Releases of the OWL API differ on these two names.
            "SameIndividualAtom" | "SameAsAtom" => A::Same(self.element()?, self.element()?),
            "DifferentIndividualsAtom" | "DifferentFromAtom" => {
                A::Different(self.element()?, self.element()?)
            }
            _ => return Err(self.scanner.expected_at(start, "an atom such as `ClassAtom(…)`")),
        };
        self.scanner.expect(b')')?;
        Ok(atom)
    }

    fn argument(&mut self) -> Parsed<RuleTerm> {
        if self.scanner.at(b'"') { self.value() } else { self.element() }
    }

    fn element(&mut self) -> Parsed<RuleTerm> {
        self.variable_or(|this| this.individual().map(RuleTerm::Individual))
    }

    fn value(&mut self) -> Parsed<RuleTerm> {
        self.variable_or(|this| this.literal().map(RuleTerm::Literal))
    }

    fn variable_or(&mut self, constant: fn(&mut Self) -> Parsed<RuleTerm>) -> Parsed<RuleTerm> {
        if !self.scanner.opens("Variable") {
            return constant(self);
        }
        let name = self.iri("the IRI of a variable")?;
        self.scanner.expect(b')')?;
        Ok(RuleTerm::Variable(name))
    }
}

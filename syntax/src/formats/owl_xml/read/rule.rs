//! SWRL rules, in the elements that the OWL API gives them.

use super::Parser;
use super::term::INDIVIDUALS;
use crate::document::Parsed;
use crate::document::structure::read::Operands;
use crate::{RuleAtom, RuleTerm};

impl Parser<'_> {
    pub(super) fn atoms(&mut self, name: &str, what: &str) -> Parsed<Box<[RuleAtom]>> {
        self.cursor.open_one_of(&[name], what)?;
        let atoms = self.any(Self::atom)?;
        self.cursor.close().map(|()| atoms)
    }

    fn atom(&mut self) -> Parsed<RuleAtom> {
        use RuleAtom as A;
        self.nested("an atom", |this, element| {
            Ok(match element.name {
                "ClassAtom" => A::Class(this.concept()?, this.thing()?),
                "DataRangeAtom" => A::Range(this.range()?, this.value()?),
                "ObjectPropertyAtom" => A::Role(this.role()?, this.thing()?, this.thing()?),
                "DataPropertyAtom" => A::Data(this.data_property()?, this.thing()?, this.value()?),
                "SameIndividualAtom" => A::Same(this.thing()?, this.thing()?),
                "DifferentIndividualsAtom" => A::Different(this.thing()?, this.thing()?),
                "BuiltInAtom" => {
                    this.spell(element)?;
                    A::BuiltIn(this.intern(), this.any(Self::value)?)
                }
                _ => return Err(element.unexpected("an atom")),
            })
        })
    }

    fn thing(&mut self) -> Parsed<RuleTerm> {
        if self.cursor.at(&INDIVIDUALS)? {
            self.individual().map(RuleTerm::Individual)
        } else {
            self.leaf(&["Variable"], "an individual or a variable").map(RuleTerm::Variable)
        }
    }

    /// Some built-ins take individuals, though SWRL has them take data values alone.
    fn value(&mut self) -> Parsed<RuleTerm> {
        if self.at_literal()? {
            self.literal().map(RuleTerm::Literal)
        } else if self.cursor.at(&INDIVIDUALS)? {
            self.thing()
        } else {
            self.leaf(&["Variable"], "a literal or a variable").map(RuleTerm::Variable)
        }
    }
}

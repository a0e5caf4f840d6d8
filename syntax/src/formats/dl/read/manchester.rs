//! Axioms in Manchester syntax, for questions: a subject and its sections, as in `A SubClassOf: B, C`.
//!
//! The colon of a section may be left out, as Protégé shows it.

use super::Parser;
use super::cursor::Cursor;
use super::role::Property;
use super::statement::{characteristic, key};
use crate::document::Parsed;
use crate::document::local_names::Sort;
use crate::formats::dl::lexer::CLASS_SECTIONS;
use crate::formats::dl::lexer::Token;
use crate::{Axiom, Concept, ConceptKind, Individual};

const INDIVIDUAL_SECTIONS: [&str; 5] = ["Type", "Types", "Facts", "SameAs", "DifferentFrom"];
const ROLE_SECTIONS: [&str; 8] = [
    "EquivalentTo",
    "DisjointWith",
    "SubPropertyOf",
    "SubPropertyChain",
    "InverseOf",
    "Domain",
    "Range",
    "Characteristics",
];

impl<'a> Cursor<'a> {
    fn section(&self, ahead: usize, sections: &[&str]) -> Option<&'a str> {
        let (Token::Word(word) | Token::Heading(word)) = self.peek(ahead) else { return None };
        (self.manchester && sections.contains(&word) && self.starts_operand(ahead + 1)).then_some(word)
    }

    pub(super) fn eat_section(&mut self, sections: &[&str]) -> Option<&'a str> {
        self.section(0, sections).inspect(|_| self.skip(1))
    }
}

impl Parser<'_> {
    /// Reads a statement whose subject is not a concept, if this is one.
    pub(super) fn manchester(&mut self) -> Parsed<bool> {
        if let Token::Heading(heading) = self.cursor.peek(0) {
            self.cursor.skip(1);
            if !["Class", "ObjectProperty", "DataProperty", "Individual"].contains(&heading) {
                return self.list_axiom(heading).map(|()| true);
            }
        }
        if self.cursor.is_word(0, "not") {
            return Ok(false);
        }
        if self.cursor.is_name(0) && self.cursor.section(1, &INDIVIDUAL_SECTIONS).is_some() {
            self.individual_sections()?;
        } else if self.at_role_subject() {
            self.role_sections()?;
        } else if self.at_triple() {
            let subject = self.individual()?;
            let axiom = self.manchester_fact(subject)?;
            self.axioms.push(axiom);
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// `EquivalentTo`, `DisjointWith`, `⊑` and `≡` fit concepts too, so there the ontology decides.
    fn at_role_subject(&mut self) -> bool {
        let Ok(shape) = self.cursor.role_shape(0) else { return false };
        let after = self.cursor.peek(shape.end);
        let section = self.cursor.section(shape.end, &ROLE_SECTIONS);
        if matches!(section, Some("EquivalentTo" | "DisjointWith"))
            || matches!(after, Token::Symbol('⊑' | '≤' | '≡'))
        {
            let constant = matches!(self.cursor.peek(shape.name), Token::Word("top" | "bottom"));
            return !constant
                && self.knows(shape.name, Sort::Property)
                && !self.knows(shape.name, Sort::Class);
        }
        let chain =
            after == Token::Symbol('∘') || after == Token::Word("o") && self.cursor.is_name(shape.end + 1);
        section.is_some() || chain
    }

    /// `ann owns beetle`
    fn at_triple(&mut self) -> bool {
        let whole = self.cursor.ends(2 + self.cursor.literal_width(2));
        let object = self.cursor.is_name(2) || self.cursor.is_literal(2);
        self.cursor.is_name(0) && whole && object && !self.cursor.joins(1) && self.knows(1, Sort::Property)
    }

    fn list_axiom(&mut self, heading: &str) -> Parsed<()> {
        let axiom = match heading {
            "EquivalentClasses" => Axiom::EquivalentClasses(self.commas(Self::concept)?),
            "DisjointClasses" => Axiom::DisjointClasses(self.commas(Self::concept)?),
            "SameIndividual" => Axiom::SameIndividual(self.commas(Self::individual)?),
            "DifferentIndividuals" => Axiom::DifferentIndividuals(self.commas(Self::individual)?),
            "EquivalentProperties" | "DisjointProperties" => {
                let first = self.property()?;
                self.cursor.expect(',')?;
                self.related_properties(heading == "EquivalentProperties", first, true)?
            }
            _ => match characteristic(heading) {
                Some(characteristic) => return self.characterise(characteristic),
                None => {
                    self.cursor.position -= 1;
                    return Err(self.cursor.expected("an axiom"));
                }
            },
        };
        self.axioms.push(axiom);
        Ok(())
    }

    /// An equivalence or disjointness of `first` and the next property, or all of a list.
    fn related_properties(&mut self, equivalent: bool, first: Property, list: bool) -> Parsed<Axiom> {
        let more = |cursor: &mut Cursor<'_>| list && cursor.eat(',');
        Ok(match first {
            Property::Object(first) => {
                let all = [first].into_iter().chain(self.separated(more, Self::role)?).collect();
                if equivalent { Axiom::EquivalentRoles(all) } else { Axiom::DisjointRoles(all) }
            }
            Property::Data(first) => {
                let all = [first].into_iter().chain(self.separated(more, Self::data_role)?).collect();
                if equivalent {
                    Axiom::EquivalentDataProperties(all)
                } else {
                    Axiom::DisjointDataProperties(all)
                }
            }
        })
    }

    /// Reads sections of these kinds, with an axiom for each entry. Says whether there were any.
    fn sections(&mut self, kinds: &[&str], entry: impl Fn(&mut Self, &str) -> Parsed<Axiom>) -> Parsed<bool> {
        let before = self.axioms.len();
        while let Some(section) = self.cursor.eat_section(kinds) {
            let axioms = self.commas(|this| entry(this, section))?;
            self.axioms.extend(axioms);
        }
        Ok(self.axioms.len() > before)
    }

    pub(super) fn class_sections(&mut self, subject: Concept) -> Parsed<bool> {
        self.sections(&CLASS_SECTIONS, |this, section| {
            Ok(match (section, &this.ontology[subject]) {
                ("SubClassOf", _) => Axiom::SubClassOf(subject, this.concept()?),
                ("EquivalentTo", _) => Axiom::EquivalentClasses([subject, this.concept()?].into()),
                ("DisjointWith", _) => Axiom::DisjointClasses([subject, this.concept()?].into()),
                ("HasKey", _) => key(subject, &this.commas(Self::property)?),
                (_, &ConceptKind::Class(class)) => Axiom::DisjointUnion(class, this.commas(Self::concept)?),
                _ => {
                    return Err(this
                        .cursor
                        .invalid("only a named concept can be a disjoint union".to_owned()));
                }
            })
        })
    }

    fn individual_sections(&mut self) -> Parsed<bool> {
        let subject = self.individual()?;
        self.sections(&INDIVIDUAL_SECTIONS, |this, section| {
            Ok(match section {
                "Facts" => this.manchester_fact(subject)?,
                "SameAs" => Axiom::SameIndividual([subject, this.individual()?].into()),
                "DifferentFrom" => Axiom::DifferentIndividuals([subject, this.individual()?].into()),
                _ => Axiom::ClassAssertion(this.concept()?, subject),
            })
        })
    }

    fn manchester_fact(&mut self, subject: Individual) -> Parsed<Axiom> {
        let holds = !self.cursor.eat_not();
        let property = self.property_before(self.cursor.is_literal(1))?;
        self.fact(holds, property, subject)
    }

    fn role_sections(&mut self) -> Parsed<()> {
        let start = self.cursor.position;
        let subject = self.property()?;
        if !self.sections(&ROLE_SECTIONS, |this, section| this.role_entry(subject, start, section))? {
            let axiom = match subject {
                Property::Object(role) => self.role_axiom(role)?,
                Property::Data(data) => self.data_role_axiom(data)?,
            };
            self.axioms.push(axiom);
        }
        Ok(())
    }

    /// An entry about `subject`, which was read at the token `start`.
    fn role_entry(&mut self, subject: Property, start: usize, section: &str) -> Parsed<Axiom> {
        Ok(match (section, subject) {
            ("EquivalentTo" | "DisjointWith", _) => {
                self.related_properties(section == "EquivalentTo", subject, false)?
            }
            ("Domain" | "Range", _) => self.domain_or_range(section == "Domain", subject)?,
            ("Characteristics", _) => {
                let characteristic = characteristic(self.cursor.spelling(0));
                let characteristic =
                    characteristic.ok_or_else(|| self.cursor.expected("a characteristic"))?;
                let after = std::mem::replace(&mut self.cursor.position, start) + 1;
                let axiom = self.characterised(characteristic)?;
                self.cursor.position = after;
                axiom
            }
            ("SubPropertyOf", Property::Data(data)) => Axiom::SubDataProperty(data, self.data_role()?),
            ("SubPropertyOf", Property::Object(role)) => Axiom::SubRole(role, self.role()?),
            ("InverseOf", Property::Object(role)) => Axiom::InverseRoles(role, self.role()?),
            (_, Property::Object(role)) => {
                Axiom::RoleChain(self.separated(Cursor::eat_composition, Self::role)?, role)
            }
            (_, Property::Data(_)) => {
                return Err(self.cursor.invalid(format!("a data role has no `{section}`")));
            }
        })
    }
}

//! Random roles and concepts.

use sroiq_syntax::{Concept, ConceptKind, Individual, ObjectProperty, Role};

use super::Generator;
use super::family::Constructor;

impl Generator {
    pub(super) fn class(&mut self) -> Concept {
        self.pick(|this| &this.classes)
    }

    pub(super) fn individual(&mut self) -> Individual {
        self.pick(|this| &this.individuals)
    }

    pub(super) fn role(&mut self) -> Role {
        let role = if self.chance(self.recipe.built_in) {
            if self.chance(80) { ObjectProperty::TOP.role() } else { ObjectProperty::BOTTOM.role() }
        } else {
            self.pick(|this| &this.roles)
        };
        self.turned(role)
    }

    pub(super) fn simple_role(&mut self) -> Role {
        let built_in = self.chance(self.recipe.built_in / 4);
        let role =
            if built_in { ObjectProperty::BOTTOM.role() } else { self.pick(|this| &this.simple_roles) };
        self.turned(role)
    }

    fn turned(&mut self, role: Role) -> Role {
        if self.chance(self.recipe.inverse) { role.inverse() } else { role }
    }

    /// A concept with constructors nested up to `depth` deep, for the right of an inclusion if `positive`.
    pub(super) fn concept(&mut self, depth: u32, positive: bool) -> Concept {
        if depth == 0 || self.chance(15) {
            return self.leaf(positive);
        }
        let constructor = if self.recipe.horn && !positive {
            self.pick(|_| &[Constructor::And, Constructor::Or, Constructor::Exists, Constructor::Exists])
        } else {
            self.pick(|this| &this.recipe.constructors)
        };
        self.construct(constructor, depth - 1, positive)
    }

    fn leaf(&mut self, positive: bool) -> Concept {
        match self.rng.u32(..100) {
            0..4 => Concept::TOP,
            4 => Concept::BOTTOM,
            5..25 if positive || !self.recipe.horn => self.construct(Constructor::NotClass, 0, positive),
            _ => self.class(),
        }
    }

    /// What to add to a number.
    pub(super) fn more(&mut self) -> u32 {
        if self.recipe.more == 0 { 0 } else { self.rng.u32(..=self.recipe.more) }
    }

    /// The filler of a number restriction, which is often `⊤`.
    pub(super) fn qualifier(&mut self, depth: u32, positive: bool) -> Concept {
        if self.chance(40) { Concept::TOP } else { self.concept(depth, positive) }
    }

    fn operands(&mut self, depth: u32, positive: bool) -> Box<[Concept]> {
        let count = if self.chance(20) { 3 } else { 2 };
        (0..count).map(|_| self.concept(depth, positive)).collect()
    }

    /// A concept with the given constructor outermost, and parts up to `depth` deep.
    pub(super) fn construct(&mut self, constructor: Constructor, depth: u32, positive: bool) -> Concept {
        use ConceptKind as K;
        let low = self.pick(|_| &[0, 1, 1, 1, 1, 2, 2, 2, 3]) + self.more();
        let high = self.pick(|_| &[0, 1, 2, 2, 2, 2, 2, 2, 3, 3, 3]) + self.more();
        let kind = match constructor {
            Constructor::Not => K::Not(self.concept(depth, !positive)),
            Constructor::NotClass => K::Not(self.class()),
            Constructor::And => K::And(self.operands(depth, positive)),
            Constructor::Or => K::Or(self.operands(depth, positive)),
            Constructor::Exists => K::Some(self.role(), self.concept(depth, positive)),
            Constructor::All => K::All(self.role(), self.concept(depth, positive)),
            Constructor::AtLeast => K::AtLeast(high, self.simple_role(), self.qualifier(depth, positive)),
            Constructor::AtMost => K::AtMost(low, self.simple_role(), self.qualifier(depth, !positive)),
            Constructor::AtMostOne => K::AtMost(1, self.simple_role(), self.qualifier(0, !positive)),
            Constructor::Exactly => K::Exactly(low, self.simple_role(), self.qualifier(depth, positive)),
            Constructor::Nominal => K::OneOf([self.individual()].into()),
            Constructor::OneOf => K::OneOf([self.individual(), self.individual()].into()),
            Constructor::HasValue => K::HasValue(self.role(), self.individual()),
            Constructor::HasSelf => K::HasSelf(self.simple_role()),
        };
        self.ontology.concept(kind)
    }
}

//! Random axioms.

use sroiq_syntax::{Axiom, Characteristic, Class, Concept, ConceptKind};

use super::Generator;
use super::family::{Constructor, Inclusion, Shape};

impl Generator {
    pub(super) fn role_inclusion(&mut self) -> Axiom {
        let (r, s) = (self.role(), self.role());
        match self.pick(|this| &this.recipe.inclusions) {
            Inclusion::Sub => Axiom::SubRole(r, s),
            Inclusion::Equivalent => Axiom::EquivalentRoles([r, s].into()),
            Inclusion::Inverse => Axiom::InverseRoles(r, s),
            Inclusion::Symmetric => Axiom::RoleIs(Characteristic::Symmetric, r),
            Inclusion::Transitive => Axiom::RoleIs(Characteristic::Transitive, r),
            Inclusion::Chain if self.chance(20) => Axiom::RoleChain([r, self.role(), self.role()].into(), s),
            Inclusion::Chain => Axiom::RoleChain([r, self.role()].into(), s),
        }
    }

    pub(super) fn axiom(&mut self) -> Axiom {
        let shape = self.pick(|this| &this.recipe.shapes);
        let depth = self.rng.u32(1..=2);
        match shape {
            Shape::Told => Axiom::SubClassOf(self.class(), self.concept(depth, true)),
            Shape::Triggered => Axiom::SubClassOf(self.concept(depth, false), self.class()),
            Shape::General => Axiom::SubClassOf(self.concept(1, false), self.concept(depth, true)),
            Shape::Everywhere => Axiom::SubClassOf(Concept::TOP, self.concept(depth, true)),
            Shape::Definition => Axiom::EquivalentClasses([self.class(), self.concept(depth, true)].into()),
            Shape::Successor => {
                let filler = ConceptKind::And([self.class(), self.concept(depth - 1, true)].into());
                let filler = if self.chance(50) { self.class() } else { self.ontology.concept(filler) };
                let successor = ConceptKind::Some(self.role(), filler);
                self.told(successor)
            }
            Shape::Propagation => {
                let filler = if depth == 1 {
                    self.concept(1, true)
                } else {
                    self.construct(Constructor::All, 0, true)
                };
                let propagation = ConceptKind::All(self.role(), filler);
                self.told(propagation)
            }
            Shape::Spy => {
                let spy =
                    self.ontology.concept(ConceptKind::HasValue(self.simple_roles[0], self.individuals[0]));
                Axiom::SubClassOf(if self.chance(30) { Concept::TOP } else { self.class() }, spy)
            }
            Shape::Census => {
                let counted = self.qualifier(0, false);
                let bound = ConceptKind::AtMost(
                    self.rng.u32(1..=3) + self.more(),
                    self.simple_roles[0].inverse(),
                    counted,
                );
                Axiom::ClassAssertion(self.ontology.concept(bound), self.individuals[0])
            }
            Shape::Enumeration => {
                let (class, members) = (self.class(), self.construct(Constructor::OneOf, 0, true));
                if depth == 1 {
                    Axiom::SubClassOf(class, members)
                } else {
                    Axiom::EquivalentClasses([class, members].into())
                }
            }
            Shape::Disjoint => {
                Axiom::DisjointClasses((0..=depth).map(|at| self.concept(at / 2, false)).collect())
            }
            Shape::DisjointUnion => {
                // The two built-in classes come first.
                let class = Class::from_index(2 + self.rng.usize(..self.classes.len()));
                Axiom::DisjointUnion(class, [self.class(), self.concept(depth - 1, true)].into())
            }
            Shape::Domain => Axiom::RoleDomain(self.role(), self.concept(depth - 1, true)),
            Shape::Range => Axiom::RoleRange(self.role(), self.concept(depth - 1, true)),
            Shape::Functional if self.chance(self.recipe.inverse) => {
                Axiom::RoleIs(Characteristic::InverseFunctional, self.simple_role())
            }
            Shape::Functional => Axiom::RoleIs(Characteristic::Functional, self.simple_role()),
            Shape::Reflexive => Axiom::RoleIs(Characteristic::Reflexive, self.role()),
            Shape::Irreflexive => Axiom::RoleIs(Characteristic::Irreflexive, self.simple_role()),
            Shape::Asymmetric => Axiom::RoleIs(Characteristic::Asymmetric, self.simple_role()),
            Shape::DisjointRoles => Axiom::DisjointRoles([self.simple_role(), self.simple_role()].into()),
            Shape::Instance => Axiom::ClassAssertion(self.concept(depth - 1, true), self.individual()),
            Shape::Related => Axiom::RoleAssertion(self.role(), self.individual(), self.individual()),
            Shape::Unrelated => {
                Axiom::NegativeRoleAssertion(self.role(), self.individual(), self.individual())
            }
            Shape::Same => Axiom::SameIndividual([self.individual(), self.individual()].into()),
            Shape::Different if self.individuals.len() < 2 => {
                self.told(self.ontology[self.classes[0]].clone())
            }
            Shape::Different => {
                let mut all = self.individuals.clone();
                self.rng.shuffle(&mut all);
                all.truncate(depth as usize + 1);
                Axiom::DifferentIndividuals(all.into())
            }
        }
    }

    fn told(&mut self, kind: ConceptKind) -> Axiom {
        Axiom::SubClassOf(self.class(), self.ontology.concept(kind))
    }
}

//! The logical clauses of a `[Typedef]`.

use super::Parser;
use super::annotate::Said;
use super::line::Line;
use crate::document::Parsed;
use crate::{Axiom, Characteristic, Iri};

impl<'a> Parser<'a> {
    /// Reads a clause of an object property if it is a logical one, and tells whether it was.
    pub(super) fn relation_clause(&mut self, id: &str, mut line: Line<'a>) -> Parsed<bool> {
        let role = self.role(id);
        let axiom = match line.tag {
            "is_a" => Axiom::SubRole(role, self.role(&line.id()?)),
            "inverse_of" => Axiom::InverseRoles(role, self.role(&line.id()?)),
            "equivalent_to" => Axiom::EquivalentRoles([role, self.role(&line.id()?)].into()),
            "disjoint_from" => Axiom::DisjointRoles([role, self.role(&line.id()?)].into()),
            "domain" => Axiom::RoleDomain(role, self.class(&line.id()?)),
            "range" => Axiom::RoleRange(role, self.class(&line.id()?)),
            "transitive_over" => Axiom::RoleChain([role, self.role(&line.id()?)].into(), role),
            "holds_over_chain" | "equivalent_to_chain" => {
                let mut chain = vec![self.role(&line.id()?), self.role(&line.id()?)];
                chain.extend(std::iter::from_fn(|| line.optional_word()).map(|id| self.role(&id)));
                Axiom::RoleChain(chain.into(), role)
            }
            "relationship" => {
                self.leave_out("a `relationship` between relations");
                return Ok(true);
            }
            tag => match characteristic(tag) {
                Some(characteristic) if line.boolean()? => Axiom::RoleIs(characteristic, role),
                _ => return Ok(false),
            },
        };
        let mut annotations = self.qualified(line.finish()?);
        // OWL has only one direction of the equivalence.
        if line.tag == "equivalent_to_chain" && self.keeps_all() {
            annotations.push(self.annotation("IAO:isReversiblePropertyChain", Said::Text("true".into())));
        }
        self.add(axiom, annotations);
        Ok(true)
    }

    /// Reads an `is_a` of an annotation property, and tells whether it was that. All else is an annotation of it.
    pub(super) fn metadata_clause(&mut self, property: Iri, mut line: Line<'a>) -> Parsed<bool> {
        if line.tag != "is_a" {
            return Ok(false);
        }
        let (parent, qualifiers) = (line.id()?, line.finish()?);
        if self.keeps_all() && self.is_metadata(&parent) {
            let parent = self.iri(&parent);
            let axiom = Axiom::SubAnnotationProperty(self.property_at(property), self.property_at(parent));
            let annotations = self.qualified(qualifiers);
            self.add(axiom, annotations);
        }
        Ok(self.is_metadata(&parent))
    }
}

fn characteristic(tag: &str) -> Option<Characteristic> {
    Some(match tag {
        "is_transitive" => Characteristic::Transitive,
        "is_reflexive" => Characteristic::Reflexive,
        "is_symmetric" => Characteristic::Symmetric,
        "is_asymmetric" => Characteristic::Asymmetric,
        "is_functional" => Characteristic::Functional,
        "is_inverse_functional" => Characteristic::InverseFunctional,
        _ => return None,
    })
}

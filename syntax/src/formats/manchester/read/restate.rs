//! What no frame can state, and how a document holds it all the same.
//!
//! A frame is about a name, so an axiom without one in the right place is written as an equivalent axiom.
//! A *remark*, a comment that starts with `#|`, tells our reader to turn it back. Both forms have the same
//! models, so no answer depends on whether a remark is heeded, lost or put in the wrong place.

use crate::{Axiom, Characteristic, ConceptKind, Ontology};

/// What opens a remark.
pub(crate) const REMARK: &str = "#|";
/// The next axiom is `C ≡ C ⊓ D`, and stands for `C ⊑ D`. Unlike `⊤ ⊑ ¬C ⊔ D`, that stays within EL.
pub(crate) const INCLUSION: &str = "general inclusion";
/// The next axiom or atom has been through [`invert`].
pub(crate) const INVERSE: &str = "stated of the inverse";
/// This frame only carries the annotations of an IRI that names no entity.
pub(crate) const UNDECLARED: &str = "not a declaration";

/// The same statement, made of the inverse roles. Inverting twice gives the axiom back.
pub(crate) fn invert(axiom: Axiom) -> Axiom {
    use {Axiom as A, Characteristic as Is};
    match axiom {
        A::SubRole(r, s) => A::SubRole(r.inverse(), s.inverse()),
        A::InverseRoles(r, s) => A::InverseRoles(r.inverse(), s.inverse()),
        A::RoleChain(chain, s) => {
            A::RoleChain(chain.iter().rev().map(|r| r.inverse()).collect(), s.inverse())
        }
        A::RoleDomain(r, concept) => A::RoleRange(r.inverse(), concept),
        A::RoleRange(r, concept) => A::RoleDomain(r.inverse(), concept),
        A::RoleIs(Is::Functional, r) => A::RoleIs(Is::InverseFunctional, r.inverse()),
        A::RoleIs(Is::InverseFunctional, r) => A::RoleIs(Is::Functional, r.inverse()),
        A::RoleIs(characteristic, r) => A::RoleIs(characteristic, r.inverse()),
        other => other,
    }
}

/// `C ⊑ D` for `C ≡ C ⊓ D`. Any other axiom stays as it is.
pub(super) fn inclusion(ontology: &Ontology, axiom: Axiom) -> Axiom {
    if let Axiom::EquivalentClasses(sides) = &axiom
        && let [sub, both] = **sides
        && let ConceptKind::And(parts) = &ontology[both]
        && let [first, sup] = **parts
        && first == sub
    {
        return Axiom::SubClassOf(sub, sup);
    }
    axiom
}

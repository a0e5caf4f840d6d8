//! An inferred role axiom can close a cycle among the chains, or make a simple role complex. No reasoner would
//! take the release then, so such an axiom is left out.

use rustc_hash::FxHashSet;
use sroiq_automata::RBox;
use sroiq_syntax::{Axiom, Ontology};

use crate::questions::weaken::is_inclusion;

/// The inferred axioms that leave the roles as `before` has them.
pub(super) fn filter(ontology: &Ontology, before: &RBox, mut inferred: Vec<Axiom>) -> Vec<Axiom> {
    let inclusions: Vec<Axiom> = inferred.iter().filter(|axiom| is_inclusion(axiom)).cloned().collect();
    if !inclusions.is_empty() {
        let (mut roles, mut refused) = (ontology.clone(), FxHashSet::default());
        roles.retain(|_, axiom| is_inclusion(axiom));
        admit(&mut roles, before, &inclusions, &mut refused);
        inferred.retain(|axiom| !refused.contains(axiom));
    }
    inferred
}

/// Adds them all if that is harmless, as it nearly always is, and else each half on its own.
fn admit<'a>(roles: &mut Ontology, before: &RBox, axioms: &'a [Axiom], refused: &mut FxHashSet<&'a Axiom>) {
    let count = roles.axioms().len();
    axioms.iter().for_each(|axiom| _ = roles.add(axiom.clone()));
    let is_as_simple = |after: RBox| {
        roles.object_properties().all(|it| after.is_simple(it.role()) == before.is_simple(it.role()))
    };
    if RBox::new(roles).is_ok_and(is_as_simple) {
        return;
    }
    roles.split_off(count);
    match axioms {
        [only] => _ = refused.insert(only),
        _ => axioms.chunks(axioms.len().div_ceil(2)).for_each(|half| admit(roles, before, half, refused)),
    }
}

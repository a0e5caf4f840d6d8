//! `∀r.C` over a complex role, as one literal for each state of the role's automaton.
//!
//! The literal of state `q` means "every path that leads from `q` to a final state ends in `C`". It sends
//! the literal of `q'` along each transition `q → q'` and implies `C` if `q` is final, so the engines only
//! ever pass a literal across one edge.
//!
//! A transition waits until some edge could match it. Ontologies import far more role axioms than they use,
//! and the states behind an unused role are never made. Nor is the automaton of a role that no path can imply.

use sroiq_syntax::{Individual, ObjectProperty, Role};

use super::Builder;
use crate::Lit;

/// In place of a state: the whole automaton waits, until its role is live.
const UNBUILT: usize = usize::MAX;

/// `host` sends the literal of `state` along `step`, on the way through the automaton of `role` to `filler`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Transition {
    pub(crate) host: Lit,
    step: Role,
    role: Role,
    state: usize,
    filler: Lit,
}

impl Builder<'_> {
    /// `host ⊑ ∀role.filler`
    pub(crate) fn send_along(&mut self, host: Lit, role: Role, filler: Lit) {
        if filler == Lit::TOP {
            return;
        }
        if self.rbox.is_simple(role) || self.can_occur(role) {
            self.leave_state(host, role, 0, filler);
        } else {
            self.waiting[role.index()].push(Transition { host, step: role, role, state: UNBUILT, filler });
        }
    }

    /// A fresh literal that reaches exactly the `role`-neighbours of the nodes with `source`.
    pub(crate) fn mark_reachable(&mut self, source: Lit, role: Role) -> Lit {
        let mark = self.terms.fresh();
        let automaton = self.rbox.automaton(role);
        let mut finals = (0..automaton.state_count()).filter(|&state| automaton.is_final(state));
        // The mark has no other cause, so it can double as the literal of the only final state.
        if let (Some(state), None) = (finals.next(), finals.next()) {
            self.states.insert((role, state, mark), mark);
            self.leave_state(mark, role, state, mark);
        }
        self.send_along(source, role, mark);
        mark
    }

    fn leave_state(&mut self, host: Lit, role: Role, from: usize, filler: Lit) {
        for (step, state) in self.rbox.automaton(role).transitions(from) {
            let transition = Transition { host, step, role, state, filler };
            if self.live_roles[step.index()] || step.property() == self.rbox.hub().property() {
                self.ready.push(transition);
            } else {
                self.waiting[step.index()].push(transition);
            }
        }
    }

    /// The universal role needs no edge that the axioms mention.
    fn can_occur(&self, role: Role) -> bool {
        self.live_roles[role.index()] || self.rbox.is_sub_role(ObjectProperty::TOP.role(), role)
    }

    /// Enlivens the roles that a chain of live ones implies, and tells whether there was one.
    pub(crate) fn follow_chains(&mut self) -> bool {
        let mut has_found = false;
        for (chain, sup) in self.rbox.chains() {
            if !self.can_occur(sup) && chain.iter().all(|&role| self.can_occur(role)) {
                self.enliven(sup);
                has_found = true;
            }
        }
        has_found
    }

    /// Notes that edges or paths with `role` can exist.
    pub(crate) fn enliven(&mut self, role: Role) {
        if self.live_roles[role.index()] {
            return;
        }
        for &above in self.rbox.super_roles(role) {
            for step in [above, above.inverse()] {
                self.live_roles[step.index()] = true;
                self.ready.append(&mut self.waiting[step.index()]);
            }
        }
    }

    pub(crate) fn take_transition(&mut self, transition: Transition) {
        let Transition { host, step, role, state, filler } = transition;
        if state == UNBUILT {
            return self.leave_state(host, role, 0, filler);
        } else if step.property() == self.rbox.hub().property() {
            self.connect_everything();
        }
        let target = self.state_lit(role, state, filler);
        self.send(host, step, target);
    }

    fn state_lit(&mut self, role: Role, state: usize, filler: Lit) -> Lit {
        let automaton = self.rbox.automaton(role);
        let is_final = automaton.is_final(state);
        if is_final && (filler == Lit::BOTTOM || automaton.transitions(state).next().is_none()) {
            return filler;
        }
        if let Some(&lit) = self.states.get(&(role, state, filler)) {
            return lit;
        }
        let lit = self.terms.fresh();
        self.states.insert((role, state, filler), lit);
        if is_final {
            self.imply(lit, filler);
        }
        self.leave_state(lit, role, state, filler);
        lit
    }

    /// The universal role is `hub ∘ hub⁻`, given that everything has a `hub` edge to one extra individual.
    fn connect_everything(&mut self) {
        if !std::mem::replace(&mut self.has_hub, true) {
            let centre = self.terms.nominal(Individual::from_index(self.ontology.individuals().len()));
            let spoke = self.terms.some(self.rbox.hub(), centre);
            self.imply(Lit::TOP, spoke);
        }
    }
}

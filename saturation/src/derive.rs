//! The rules that add literals to labels.

use sroiq_normalize::{Duty, Lit};
use sroiq_syntax::Role;

use crate::context::{Context, ContextId, Core, PortId, Status};
use crate::saturate::Saturator;

impl Context {
    #[inline]
    fn add(&mut self, lit: Lit) {
        if self.label.insert(lit) {
            self.todo.push(lit);
        }
    }
}

impl Saturator<'_> {
    pub(crate) fn add(&mut self, id: ContextId, lit: Lit) {
        self.add_all(id, &[lit]);
    }

    #[inline]
    pub(crate) fn add_all(&mut self, id: ContextId, lits: &[Lit]) {
        let context = &mut self.result.contexts[id.0 as usize];
        if context.status == Status::Clashed {
            return;
        }
        lits.iter().for_each(|&lit| context.add(lit));
        if !context.todo.is_empty() && !std::mem::replace(&mut context.is_active, true) {
            self.active.push(id);
        }
    }

    /// Fires the rules of every new literal of a context.
    pub(crate) fn derive(&mut self, id: ContextId) {
        let rules = self.rules;
        while let Some(lit) = self[id].todo.pop() {
            if self[id].label.contains(!lit) {
                self.clash(id);
                break;
            }
            let fires = rules.fires(lit);
            if fires.implies() {
                let context = &mut self[id];
                rules.implied(lit).iter().for_each(|&implied| context.add(implied));
            }
            if fires.joins() {
                self.conjunction_rule(id, lit);
            }
            if fires.sends() {
                self.universal_rule(id, lit);
            }
            if fires.has_duty() {
                self.note_duty(id, lit);
            }
            if fires.has_cases() {
                self.unit_rule(id, lit);
            }
            if fires.refutes() {
                for position in 0..self[id].rare().choices.len() {
                    self.unit_rule(id, self[id].rare().choices[position]);
                }
            }
            if fires.is_guard() {
                self[id].rare_mut().guards.push(lit);
                self.recount_around(id);
            }
        }
        self[id].todo = Vec::new();
        (self[id].is_active, self[id].has_grown) = (false, true);
    }

    /// `C ⊓ D ⊑ E`, looked up from whichever is shorter: the label, or the rules of `C`.
    fn conjunction_rule(&mut self, id: ContextId, lit: Lit) {
        let (rules, context) = (self.rules, &mut self[id]);
        let joins = rules.joins(lit);
        if joins.len() <= 4 * context.label.len() {
            for &(partner, conclusion) in joins {
                if context.label.contains(partner) {
                    context.add(conclusion);
                }
            }
        } else {
            let found: Core = context.label.iter().flat_map(|partner| rules.joined(lit, partner)).collect();
            found.into_iter().for_each(|conclusion| context.add(conclusion));
        }
    }

    /// `C ⊑ ∀r.D`: back to the predecessors, around loops, and into the cores of the successors.
    fn universal_rule(&mut self, id: ContextId, lit: Lit) {
        let rules = self.rules;
        self[id].senders.push(lit);
        for position in 0..self[id].ports.len() {
            let port = self[id].ports[position];
            for &(role, target) in rules.sends(lit) {
                if rules.covers(&self[port].back, role) {
                    self.send_back(port, target);
                }
            }
        }
        if !self[id].rare().loops.is_empty() {
            let around: Core = rules.sent(lit, &self[id].rare().loops).collect();
            self.add_all(id, &around);
        }
        if self.can_descend(lit) {
            self[id].rare_mut().descending.push(lit);
            let reaches = |&port: &PortId| {
                let back = &self[port].back;
                rules.sends(lit).iter().any(|(role, _)| rules.covers(back, role.inverse()))
            };
            if self[id].links.iter().any(reaches) {
                self.relink(id);
            }
        }
    }

    /// Whether a sender can reach a successor.
    #[inline]
    pub(crate) fn can_descend(&self, lit: Lit) -> bool {
        self.rules.sends(lit).iter().any(|(role, _)| self.descends[role.index()])
    }

    pub(crate) fn send_back(&mut self, port: PortId, lit: Lit) {
        self[port].returns.push(lit);
        for position in 0..self[port].sources.len() {
            self.add(self[port].sources[position], lit);
        }
    }

    fn note_duty(&mut self, id: ContextId, lit: Lit) {
        match self.rules.duty(lit) {
            Duty::AtLeast(_) => {
                self[id].existentials.push(lit);
                self.mark_stale(id);
            }
            Duty::AtMost(limit) => {
                self[id].rare_mut().limits.push(limit);
                self.relink(id);
            }
            Duty::Loop(role) => self.self_rule(id, role),
            Duty::Choose => self[id].rare_mut().choices.push(lit),
            Duty::Data(_) => self[id].rare_mut().data.push(lit),
            Duty::Be(individual) => {
                self[id].rare_mut().individual = Some(individual);
                self.leave_open(id);
            }
            Duty::Key(_) | Duty::None => {}
        }
    }

    /// `∃r.Self`: the element is its own neighbour, in both directions.
    fn self_rule(&mut self, id: ContextId, role: Role) {
        let (rules, both) = (self.rules, [role, role.inverse()]);
        self[id].rare_mut().loops.extend(both);
        let around: Core = self[id].senders.iter().flat_map(|&lit| rules.sent(lit, &both)).collect();
        for lits in [&around, rules.loops(role), rules.domain(role), rules.domain(role.inverse())] {
            self.add_all(id, lits);
        }
        if both.iter().flat_map(|&it| rules.disjoint_roles(it)).any(|it| self[id].rare().loops.contains(it)) {
            self.add(id, Lit::BOTTOM);
        }
    }

    pub(crate) fn has_disjoint(&self, roles: &[Role]) -> bool {
        roles.iter().any(|&role| self.rules.disjoint_roles(role).iter().any(|other| roles.contains(other)))
    }

    /// A disjunction with one case left.
    fn unit_rule(&mut self, id: ContextId, disjunction: Lit) {
        let label = &self[id].label;
        let mut left = self.rules.cases(disjunction).iter().filter(|&&case| !label.contains(!case));
        match (left.next(), left.next()) {
            (None, _) => self.add(id, Lit::BOTTOM),
            (Some(&case), None) => self.add(id, case),
            _ => {}
        }
    }

    fn clash(&mut self, id: ContextId) {
        self[id].label.insert(Lit::BOTTOM);
        self[id].status = Status::Clashed;
        for position in 0..self[id].ports.len() {
            self.send_back(self[id].ports[position], Lit::BOTTOM);
        }
    }
}

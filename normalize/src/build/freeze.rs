//! The last pass: shortcuts that need all rules to be known, then the tables that the engines read.

use rustc_hash::FxHashSet;
use sroiq_syntax::{Individual, Role, both};

use super::Builder;
use super::term::Term;
use crate::rules::{Fires, Tables};
use crate::table::Lists;
use crate::{Duty, Lit};

/// Rules to take out of earlier tables.
#[derive(Default)]
pub(crate) struct Retracted {
    pub(crate) implied: Vec<(Lit, Lit)>,
    pub(crate) joins: Vec<(Lit, (Lit, Lit))>,
    pub(crate) sends: Vec<(Lit, (Role, Lit))>,
}

impl Builder<'_> {
    /// The tables of the rules so far, and of those in `base` that are not retracted. There are none if it lacks one that is.
    pub(crate) fn freeze(&mut self, base: Option<&Tables>, retracted: &Retracted) -> Option<Tables> {
        let disjoint_roles = self.close_disjoint_roles();
        let domains = self.close_domains(&disjoint_roles);
        let loops = self.loops();
        self.anticipate(&domains);
        self.expose_disjointness();
        let implied_gone = base.map_or_else(Vec::new, |base| exposed(base, retracted));

        let lits = self.terms.lit_count();
        let mut watchers: Vec<(Lit, Lit)> = self.cases.iter().map(|&(or, case)| (!case, or)).collect();
        watchers.sort_unstable();
        let qualifier = |&(lit, duty): &(Lit, Duty)| match duty {
            Duty::AtLeast(demand) => Some((demand.filler, lit)),
            Duty::AtMost(limit) => Some((limit.guard, lit)),
            _ => None,
        };
        let qualified: Vec<(Lit, Lit)> = self.duties.iter().filter_map(qualifier).collect();
        let individuals = self.ontology.individuals().len() + usize::from(self.has_hub);
        let nominal = |index| self.terms.find(&Term::Nominal(Individual::from_index(index)));
        let (mut duty_of, mut roles_sent) =
            (grown(base.map(|it| &it.duty_of), lits), grown(base.map(|it| &it.roles_sent), lits));
        let mut duties = base.map_or_else(|| vec![Duty::None], |base| base.duties.clone());
        for &(lit, duty) in &self.duties {
            duty_of[lit.index()] = duties.len() as u32;
            duties.push(duty);
        }
        let bit = |role: Role| 1 << (role.index() % 64);
        self.sends.iter().for_each(|&(lit, (role, _))| roles_sent[lit.index()] |= bit(role));
        let above =
            |role| self.rbox.super_roles(Role::from_index(role)).iter().fold(0, |all, &it| all | bit(it));
        let fires = self.fires(grown(base.map(|it| &it.fires), lits), &watchers);
        let ([implied, cases, watchers, qualified], (joins, sends)) = both(
            self.settings.threads,
            || {
                [
                    Lists::revised(base.map(|it| &it.implied), lits, [&self.implied, &implied_gone], false),
                    Lists::revised(base.map(|it| &it.cases), lits, [&self.cases, &[]], false),
                    Lists::revised(base.map(|it| &it.watchers), lits, [&watchers, &[]], true),
                    Lists::revised(base.map(|it| &it.qualified), lits, [&qualified, &[]], false),
                ]
            },
            || {
                self.joins.sort_unstable();
                let joins =
                    Lists::revised(base.map(|it| &it.joins), lits, [&self.joins, &retracted.joins], true);
                (
                    joins,
                    Lists::revised(base.map(|it| &it.sends), lits, [&self.sends, &retracted.sends], false),
                )
            },
        );
        let mut tables = Tables {
            roles_sent,
            roles_above: (0..self.rbox.role_count()).map(above).collect(),
            sole_parents: Vec::new(),
            class_count: self.ontology.classes().len(),
            fires,
            implied: implied?,
            joins: joins?,
            sends: sends?,
            cases: cases?,
            watchers: watchers?,
            qualified: qualified?,
            duty_of,
            duties,
            domains,
            loops,
            disjoint_roles,
            nominals: (0..individuals).map(nominal).collect(),
            has_nominals: self.has_nominals,
            assertions: std::mem::take(&mut self.assertions),
            keys: std::mem::take(&mut self.keys.compiled),
        };
        // A class that has lost its last rule of a kind may be plain now.
        for lit in
            retracted.joins.iter().map(|it| it.0).chain(retracted.sends.iter().map(|it| it.0)).map(Lit::index)
        {
            let lost = [
                (tables.joins.get(lit).is_empty(), Fires::JOINS),
                (tables.sends.get(lit).is_empty(), Fires::SENDS),
            ];
            lost.into_iter().filter(|it| it.0).for_each(|(_, kind)| tables.fires[lit].0 &= !kind);
        }
        tables.sole_parents = super::plain::sole_parents(&tables, |lit| *self.reached.at(lit));
        Some(tables)
    }

    fn edge_roles(&self) -> impl Iterator<Item = Role> + Clone {
        (0..self.rbox.role_count()).map(Role::from_index).filter(|role| self.live_roles[role.index()])
    }

    fn by_role<T: Copy + Ord>(&self, mut pairs: Vec<(Role, T)>) -> Lists<T> {
        pairs.sort_unstable();
        pairs.dedup();
        Lists::new(self.rbox.role_count(), pairs.iter().map(|&(role, item)| (role.index(), item)))
    }

    /// For each role, the roles that cannot join the same two elements.
    fn close_disjoint_roles(&self) -> Lists<Role> {
        let mut pairs = Vec::new();
        let below = |role| self.edge_roles().filter(move |&sub| self.rbox.is_sub_role(sub, role));
        for &(left, right) in &self.disjoint_roles {
            for r in below(left) {
                for s in below(right) {
                    pairs.extend([(r, s), (s, r), (r.inverse(), s.inverse()), (s.inverse(), r.inverse())]);
                }
            }
        }
        self.by_role(pairs)
    }

    /// For each role, what the source of an edge gets from that role and those above it.
    fn close_domains(&self, disjoint_roles: &Lists<Role>) -> Lists<Lit> {
        let told = self.by_role(self.domains.clone());
        let mut pairs = Vec::new();
        for role in self.edge_roles() {
            for above in self.rbox.super_roles(role) {
                pairs.extend(told.get(above.index()).iter().map(|&lit| (role, lit)));
            }
            if disjoint_roles.get(role.index()).contains(&role) {
                pairs.push((role, Lit::BOTTOM));
            }
        }
        self.by_role(pairs)
    }

    /// For each role, the concepts `∃s.Self` that a loop with it satisfies.
    fn loops(&self) -> Lists<Lit> {
        let mut pairs = Vec::new();
        for role in self.edge_roles() {
            let has_self = |above: &Role| self.terms.find(&Term::HasSelf(above.property().role()));
            pairs.extend(self.rbox.super_roles(role).iter().filter_map(has_self).map(|lit| (role, lit)));
        }
        self.by_role(pairs)
    }

    /// Gives a restriction at once what its filler would give it later: the domain of the role, and its
    /// own trigger. Choices made before the filler exists are then better informed.
    fn anticipate(&mut self, domains: &Lists<Lit>) {
        let mut constraints = self.constraints();
        // A band has rules that say all this already.
        constraints.retain(|constraint| !self.bands.contains(&self.terms.data(constraint.negated())));
        for (premise, conclusion) in self.data.entailments(&constraints) {
            self.implied.push((self.terms.data(premise), self.terms.data(conclusion)));
        }
        for &(lit, duty) in &self.duties {
            match duty {
                Duty::AtLeast(demand) => {
                    let known = domains.get(demand.role.index()).iter().chain(self.trigger_of.get(&lit));
                    self.implied.extend(known.map(|&consequence| (lit, consequence)));
                }
                Duty::Data(constraint) => {
                    let properties = self.data.required_properties(constraint).iter();
                    let markers = properties.filter_map(|property| self.filler_markers[property.index()]);
                    self.implied.extend(markers.map(|marker| (lit, marker)));
                }
                _ => {}
            }
        }
    }

    /// `A ⊓ B ⊑ ⊥` also as `A ⊑ ¬B`, where that can settle a disjunction. Elsewhere it would only bloat labels.
    fn expose_disjointness(&mut self) {
        let in_a_choice: FxHashSet<usize> = self.cases.iter().map(|&(_, case)| case.term()).collect();
        for &(lit, (partner, conclusion)) in &self.joins {
            if conclusion == Lit::BOTTOM
                && in_a_choice.contains(&partner.term())
                && *self.terms.get(partner) == Term::Atom
            {
                self.implied.push((lit, !partner));
            }
        }
    }

    fn fires(&self, mut fires: Vec<Fires>, watchers: &[(Lit, Lit)]) -> Vec<Fires> {
        let mut set = |lit: Lit, kind: u16| fires[lit.index()].0 |= kind;
        self.implied.iter().for_each(|&(lit, _)| set(lit, Fires::IMPLIES));
        self.joins.iter().for_each(|&(lit, _)| set(lit, Fires::JOINS));
        self.sends.iter().for_each(|&(lit, _)| set(lit, Fires::SENDS));
        self.cases.iter().for_each(|&(lit, _)| set(lit, Fires::HAS_CASES));
        watchers.iter().for_each(|&(lit, _)| set(lit, Fires::REFUTES));
        self.watched.iter().for_each(|&lit| set(lit, Fires::IS_WATCHED));
        self.scales.unions.iter().for_each(|&lit| set(lit, Fires::IS_ORDERED));
        for &(lit, duty) in &self.duties {
            set(lit, Fires::HAS_DUTY);
            if let Duty::AtMost(limit) = duty
                && limit.guard != Lit::TOP
            {
                set(limit.guard, Fires::IS_GUARD);
            }
        }
        fires
    }
}

/// A copy of an earlier table, if any, for so many literals.
fn grown<T: Copy + Default>(base: Option<&Vec<T>>, lits: usize) -> Vec<T> {
    let mut table = Vec::with_capacity(lits);
    table.extend_from_slice(base.map_or(&[], |base| base));
    table.resize(lits, T::default());
    table
}

/// The implications that are retracted, with those that exposed a disjointness which is.
fn exposed(base: &Tables, retracted: &Retracted) -> Vec<(Lit, Lit)> {
    let mut gone = retracted.implied.clone();
    for &(lit, (partner, _)) in retracted.joins.iter().filter(|join| join.1.1 == Lit::BOTTOM) {
        let copies = base.implied.get(lit.index()).iter().filter(|&&it| it == !partner).count();
        if copies > gone.iter().filter(|&&it| it == (lit, !partner)).count() {
            gone.push((lit, !partner));
        }
    }
    gone
}

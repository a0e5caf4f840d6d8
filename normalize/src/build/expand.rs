//! The rules that take a concept apart.
//!
//! A literal gets its rules only once something can put it in a label. The complement of a concept that
//! occurs with one sign thus has none: a search may learn it and clash with it, but never has to satisfy it.

use std::cmp::Ordering;

use sroiq_syntax::{Role, Stop};

use super::Builder;
use super::absorb::Fit;
use super::term::{Lits, Term};
use crate::{AtLeast, AtMost, Duty, Lit};

impl Builder<'_> {
    /// Notes that `lit` can occur in a label.
    #[inline]
    pub(crate) fn reach(&mut self, lit: Lit) {
        if !std::mem::replace(self.reached.at(lit), true) && *self.terms.get(lit) != Term::Atom {
            self.unexpanded.push(lit);
        }
    }

    /// Gives its rules to every literal reached so far, and to those that they reach.
    pub(crate) fn expand_all(&mut self) -> Result<(), Stop> {
        loop {
            self.tick()?;
            if let Some(lit) = self.unexpanded.pop() {
                self.expand(lit);
            } else if let Some(transition) = self.ready.pop() {
                self.take_transition(transition);
            } else if !self.follow_chains() {
                return Ok(());
            }
        }
    }

    fn expand(&mut self, lit: Lit) {
        if let Some((count, role, filler)) = self.terms.as_existential(lit) {
            return self.expand_at_least(lit, AtLeast { count, role, filler });
        }
        if let Some(constraint) = self.terms.as_data(lit) {
            return self.duties.extend((!self.bands.contains(&lit)).then_some((lit, Duty::Data(constraint))));
        }
        match (self.terms.get(lit), lit.is_negative()) {
            (Term::And(_), false) => {
                self.terms.conjuncts(lit).into_iter().for_each(|part| self.imply(lit, part))
            }
            (Term::And(_), true) => self.expand_or(lit),
            (&Term::All(role, filler), false) => self.send_along(lit, role, filler),
            (&Term::AtMost(count, role, filler), false) => {
                let guard = self.choose_rule(lit, role, filler);
                self.duties.push((lit, Duty::AtMost(AtMost { count, role, guard })));
            }
            (&Term::HasSelf(role), false) => {
                self.enliven(role);
                self.duties.push((lit, Duty::Loop(role)));
            }
            (&Term::Nominal(individual), false) => {
                self.has_nominals = true;
                self.duties.push((lit, Duty::Be(individual)));
            }
            // A negated nominal or Self only ever clashes.
            _ => {}
        }
    }

    fn expand_at_least(&mut self, lit: Lit, demand: AtLeast) {
        self.enliven(demand.role);
        self.reach(demand.filler);
        let listed = if demand.count > 1 { self.nominals_in(demand.filler) } else { None };
        match listed.map(|nominals| (nominals.len().cmp(&(demand.count as usize)), nominals)) {
            Some((Ordering::Less, _)) => return self.imply(lit, Lit::BOTTOM),
            // `≥k r.{o₁, …, oₖ}` takes them all, which a search would find anew in each order.
            Some((Ordering::Equal, nominals)) => {
                for nominal in nominals {
                    let edge = self.terms.some(demand.role, nominal);
                    self.imply(lit, edge);
                }
            }
            _ => {}
        }
        self.duties.push((lit, Duty::AtLeast(demand)));
    }

    /// The members of an enumeration, if this is one.
    fn nominals_in(&self, lit: Lit) -> Option<Lits> {
        let is_nominal =
            |&case: &Lit| !case.is_negative() && matches!(self.terms.get(case), Term::Nominal(_));
        Some(self.terms.disjuncts(lit)).filter(|cases| cases.iter().all(is_nominal))
    }

    fn expand_or(&mut self, lit: Lit) {
        let mut cases = self.terms.disjuncts(lit);
        let is_horn =
            self.settings.absorption && cases.iter().filter(|&&c| self.fit(!c) != Fit::Exact).count() <= 1;
        if is_horn {
            self.absorb(lit, cases.clone());
        } else {
            cases.iter().for_each(|&case| self.reach(case));
            cases.sort_by_key(|&case| self.cost(case));
            self.duties.push((lit, Duty::Choose));
        }
        self.cases.extend(cases.into_iter().map(|case| (lit, case)));
    }

    /// The order in which a search tries disjuncts: first what demands nothing, few successors before many, and last
    /// the class names, since each one in a model is a possible subsumer that takes a test to refute.
    fn cost(&self, lit: Lit) -> (u8, u32) {
        let kind = match (self.terms.get(lit), lit.is_negative()) {
            (Term::Atom | Term::Nominal(_) | Term::HasSelf(_), true)
                if !self.abbreviations.contains_key(&!lit) =>
            {
                0
            }
            (Term::Data(_), _) | (Term::All(..), false) => 1,
            (Term::AtMost(..), false) => 2,
            (Term::Atom, false) => 4,
            _ => 3,
        };
        (kind, self.terms.as_existential(lit).map_or(1, |(count, ..)| count))
    }

    /// `≤n r.C ⊑ ∀r.(¬C ⊔ Q)`, where the neighbours to count are those with the guard `Q`.
    ///
    /// An exact trigger of `C` is such a guard already, and then nothing is left to choose.
    fn choose_rule(&mut self, at_most: Lit, role: Role, filler: Lit) -> Lit {
        if filler == Lit::TOP || self.settings.absorption && self.fit(filler) == Fit::Exact {
            return self.trigger(filler);
        }
        let (asked, guard) = match self.choices.get(&filler) {
            Some(&pair) => pair,
            None => {
                let asked = self.terms.fresh();
                let guard = self.guard_where(asked, filler);
                *self.choices.entry(filler).or_insert((asked, guard))
            }
        };
        self.send_along(at_most, role, asked);
        guard
    }
}

//! Absorption: inclusions become rules that fire only where their premises are seen.
//!
//! A *trigger* of a concept `C` is a literal that deterministic rules put on every node that is a `C` in the
//! model read off a finished graph. It is *exact* if it also implies `C`. Class names and nominals are
//! their own triggers; `C ⊓ D` joins two; `∃r.C` has the trigger of `C` send one back along `r`.
//!
//! In a clause `¬C ⊔ D`, an exact trigger of `C` replaces the disjunct `¬C`. A partial one leaves it, but
//! confines the clause to the nodes that have the trigger. Only a clause with no trigger at all is
//! internalised, as a consequence of `⊤`.

use sroiq_syntax::{DataProperty, Role};

use super::term::{Lits, Term};
use super::{Builder, deep};
use crate::Lit;

/// How well a concept can be recognised by a trigger.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    None,
    Partial,
    Exact,
}

impl Builder<'_> {
    /// `sub ⊑ sup`
    pub(crate) fn include(&mut self, sub: Lit, sup: Lit) {
        // Nearly every axiom of a large ontology is of this form, and needs none of the work below.
        let is_plain =
            |this: &mut Self| !matches!(this.terms.get(sup), Term::And(_)) && !this.is_own_trigger(!sup);
        if self.settings.absorption && sub != Lit::TOP && self.is_own_trigger(sub) && is_plain(self) {
            return self.imply(sub, sup);
        }
        for case in self.terms.disjuncts(sub) {
            for consequence in self.terms.conjuncts(sup) {
                let mut clause = self.terms.disjuncts(!case);
                clause.extend(self.terms.disjuncts(consequence));
                self.absorb(Lit::TOP, clause);
            }
        }
    }

    /// Makes the disjunction of `clause` hold wherever `guard` is in a label.
    pub(crate) fn absorb(&mut self, guard: Lit, mut clause: Lits) {
        let mut premises = Lits::new();
        if self.settings.absorption {
            self.move_premises(&mut clause, &mut premises, |this, lit| this.is_own_trigger(lit));
        }
        if let (&[only], true) = (&*clause, guard == Lit::TOP && premises.is_empty())
            && let (&Term::All(role, range), false) = (self.terms.get(only), only.is_negative())
        {
            return self.send_along(Lit::TOP, role, range);
        }
        // A clause that is deterministic already is not worth more triggers.
        let settled =
            |clause: &Lits, premises: &Lits| clause.len() <= 1 && (guard != Lit::TOP || !premises.is_empty());
        if self.settings.absorption && !settled(&clause, &premises) {
            self.move_premises(&mut clause, &mut premises, |this, lit| this.fit(lit) == Fit::Exact);
            if !settled(&clause, &premises) {
                premises.extend(clause.iter().map(|&lit| !lit).filter(|&lit| self.fit(lit) == Fit::Partial));
            }
        }
        let conclusion = self.terms.or(clause);
        self.conclude(guard, &premises, conclusion);
    }

    fn move_premises(
        &mut self,
        clause: &mut Lits,
        premises: &mut Lits,
        fits: impl Fn(&mut Self, Lit) -> bool,
    ) {
        clause.retain(|&mut lit| {
            let moves = fits(self, !lit);
            premises.extend(moves.then_some(!lit));
            !moves
        });
    }

    /// Adds `conclusion` where `guard` and the triggers of all `premises` meet.
    fn conclude(&mut self, guard: Lit, premises: &[Lit], conclusion: Lit) {
        if conclusion == Lit::TOP {
            return;
        }
        // `∃r.C ⊑ D` is `C ⊑ ∀r⁻.D`, which needs no name for its left side.
        if let (Lit::TOP, &[only]) = (guard, premises)
            && let Some((_, role, filler)) = self.terms.as_existential(only)
        {
            let source = self.trigger(filler);
            return self.send_along(source, role.inverse(), conclusion);
        }
        let mut triggers = self.triggers(premises);
        triggers.extend((guard != Lit::TOP).then_some(guard));
        match *triggers {
            [] => self.imply(Lit::TOP, conclusion),
            [only] => self.imply(only, conclusion),
            [ref rest @ .., last] => {
                let rest = self.conjoin(rest);
                self.join(rest, last, conclusion);
            }
        }
    }

    #[inline]
    fn is_own_trigger(&mut self, lit: Lit) -> bool {
        let named = matches!(self.terms.get(lit), Term::Atom | Term::Nominal(_) | Term::HasSelf(_));
        named && !lit.is_negative() && self.fit(lit) == Fit::Exact || self.bands.contains(&lit)
    }

    pub(crate) fn fit(&mut self, lit: Lit) -> Fit {
        if let Some(fit) = *self.fits.at(lit) {
            return fit;
        }
        let fit = deep(|| self.work_out_fit(lit));
        *self.fits.at(lit) = Some(fit);
        fit
    }

    fn work_out_fit(&mut self, lit: Lit) -> Fit {
        if let Some((count, _, filler)) = self.terms.as_existential(lit) {
            return if count == 1 { self.fit(filler).max(Fit::Partial) } else { Fit::Partial };
        }
        if let Some(constraint) = self.terms.as_data(lit) {
            return match self.data.required_properties(constraint) {
                [] => Fit::None,
                _ if self.data.takes_any_filler(constraint) || self.bands.contains(&lit) => Fit::Exact,
                _ => Fit::Partial,
            };
        }
        match (self.terms.get(lit), lit.is_negative()) {
            (Term::And(_), false) => {
                let fits: Vec<Fit> =
                    self.terms.conjuncts(lit).into_iter().map(|part| self.fit(part)).collect();
                if fits.iter().all(|&fit| fit == fits[0]) { fits[0] } else { Fit::Partial }
            }
            (Term::And(_), true) => {
                self.terms.disjuncts(lit).into_iter().map(|case| self.fit(case)).min().unwrap_or(Fit::None)
            }
            (Term::Atom, false) => {
                self.abbreviations.get(&lit).copied().map_or(Fit::Exact, |body| self.fit(body))
            }
            (Term::Nominal(_) | Term::HasSelf(_), false) => Fit::Exact,
            _ => Fit::None,
        }
    }

    /// The trigger of a concept, with the rules that derive it; `⊤` if it has none.
    pub(crate) fn trigger(&mut self, lit: Lit) -> Lit {
        if self.is_own_trigger(lit) {
            return lit;
        }
        if self.fit(lit) == Fit::None {
            return Lit::TOP;
        }
        if let Some(&trigger) = self.trigger_of.get(&lit) {
            return trigger;
        }
        let trigger = deep(|| self.build_trigger(lit));
        self.trigger_of.insert(lit, trigger);
        trigger
    }

    fn build_trigger(&mut self, lit: Lit) -> Lit {
        if let Some((_, role, filler)) = self.terms.as_existential(lit) {
            let source = self.trigger(filler);
            return self.neighbour_trigger(role, source);
        }
        if let Some(constraint) = self.terms.as_data(lit) {
            let properties = self.data.required_properties(constraint).to_vec();
            let markers: Lits = properties.into_iter().map(|property| self.has_filler(property)).collect();
            let markers = self.triggers(&markers);
            return self.conjoin(&markers);
        }
        if let Some(&body) = self.abbreviations.get(&lit) {
            return self.trigger(body);
        }
        if lit.is_negative() {
            let any = self.terms.fresh();
            for case in self.terms.disjuncts(lit) {
                let trigger = self.trigger(case);
                self.imply(trigger, any);
            }
            return any;
        }
        let parts = self.triggers(&self.terms.conjuncts(lit));
        self.conjoin(&parts)
    }

    fn triggers(&mut self, lits: &[Lit]) -> Lits {
        let mut triggers: Lits =
            lits.iter().map(|&lit| self.trigger(lit)).filter(|&t| t != Lit::TOP).collect();
        triggers.sort_unstable();
        triggers.dedup();
        triggers
    }

    /// A literal for the nodes that have a `role`-neighbour with `source`.
    fn neighbour_trigger(&mut self, role: Role, source: Lit) -> Lit {
        if let Some(&trigger) = self.neighbour_triggers.get(&(role, source)) {
            return trigger;
        }
        let trigger = self.mark_reachable(source, role.inverse());
        self.neighbour_triggers.insert((role, source), trigger);
        trigger
    }

    /// A literal for the nodes that have all of `triggers`. Equal prefixes share their joins.
    fn conjoin(&mut self, triggers: &[Lit]) -> Lit {
        let Some((&first, rest)) = triggers.split_first() else { return Lit::TOP };
        rest.iter().fold(first, |left, &right| {
            if let Some(&both) = self.conjunctions.get(&(left, right)) {
                return both;
            }
            let both = self.terms.fresh();
            self.conjunctions.insert((left, right), both);
            self.join(left, right, both);
            both
        })
    }

    /// The trigger of `∃property.⊤`.
    pub(crate) fn has_filler(&mut self, property: DataProperty) -> Lit {
        if property == DataProperty::TOP {
            return Lit::TOP;
        }
        *self.filler_markers[property.index()].get_or_insert_with(|| self.terms.fresh())
    }
}

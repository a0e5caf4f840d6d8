//! The rules that look at finished labels: reasoning by cases, and data values.

use std::collections::hash_map::Entry;
use std::mem::take;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use sroiq_datatypes::Verdict;
use sroiq_normalize::{Duty, Lit};
use sroiq_syntax::Stop;

use crate::context::{Context, ContextId, Status};
use crate::saturate::Saturator;

impl Saturator<'_> {
    /// `C₁ ⊔ … ⊔ Cₙ ⊑ D` if every `Cᵢ ⊑ D` or is unsatisfiable. Tells whether anything was added.
    pub(crate) fn reason_by_cases(&mut self) -> Result<bool, Stop> {
        let grown: FixedBitSet = self
            .result
            .contexts
            .iter_mut()
            .enumerate()
            .filter_map(|(id, it)| take(&mut it.has_grown).then_some(id))
            .collect();
        let is_new =
            |&case: &Lit| self.result.find_id(&[case]).is_none_or(|id| grown.contains(id.0 as usize));
        let (mut holders, mut has_new_case) = (Vec::new(), FxHashMap::default());
        for id in self.context_ids().filter(|&id| self[id].status != Status::Clashed) {
            for &choice in self[id].rare().choices.iter().filter(|&&it| !self.rules.fires(it).is_ordered()) {
                let is_due = grown.contains(id.0 as usize)
                    || *has_new_case
                        .entry(choice)
                        .or_insert_with(|| self.rules.cases(choice).iter().any(is_new));
                holders.extend((is_due && self.is_undecided(&self[id], choice)).then_some((id, choice)));
            }
        }
        let contexts = self.result.contexts.len();
        let mut common: FxHashMap<Lit, Vec<Lit>> = FxHashMap::default();
        let mut changed = false;
        for (id, disjunction) in holders {
            if let Entry::Vacant(entry) = common.entry(disjunction) {
                entry.insert(self.common_consequences(disjunction)?);
            }
            let before = self[id].label.len();
            self.add_all(id, &common[&disjunction]);
            changed |= self[id].label.len() > before;
        }
        Ok(changed || self.result.contexts.len() > contexts)
    }

    /// The disjunctions of a context that its label does not satisfy.
    pub(crate) fn undecided<'c>(&'c self, context: &'c Context) -> impl Iterator<Item = Lit> + 'c {
        context.rare().choices.iter().copied().filter(|&disjunction| self.is_undecided(context, disjunction))
    }

    fn is_undecided(&self, Context { label, .. }: &Context, disjunction: Lit) -> bool {
        !self.rules.is_satisfied(disjunction, |case| label.contains(case), (label.len(), label.iter()))
    }

    fn common_consequences(&mut self, disjunction: Lit) -> Result<Vec<Lit>, Stop> {
        let mut cases: Vec<ContextId> =
            self.rules.cases(disjunction).iter().map(|&c| self.context(&[c])).collect();
        self.run()?;
        cases.retain(|&case| self[case].status != Status::Clashed);
        let Some(&smallest) = cases.iter().min_by_key(|&&case| self[case].label.len()) else {
            return Ok(vec![Lit::BOTTOM]);
        };
        let in_all = |&lit: &Lit| cases.iter().all(|&case| self[case].label.contains(lit));
        Ok(self[smallest].label.iter().filter(in_all).collect())
    }

    /// Clashes each context whose data constraints have no solution. Tells whether there was one.
    pub(crate) fn check_data(&mut self) -> Result<bool, Stop> {
        let mut changed = false;
        for id in self.context_ids() {
            let rare = self[id].rare();
            if rare.data.len() == rare.data_checked || self[id].status == Status::Clashed {
                continue;
            }
            let constraint = |&lit: &Lit| match self.rules.duty(lit) {
                Duty::Data(constraint) => Some(constraint),
                _ => None,
            };
            let constraints: Vec<_> = rare.data.iter().filter_map(constraint).collect();
            self[id].rare_mut().data_checked = constraints.len();
            match self.rules.data().check(&constraints, self.budget) {
                Ok(Verdict::Satisfiable) => {}
                Ok(Verdict::Unsatisfiable(_)) => {
                    self.add(id, Lit::BOTTOM);
                    changed = true;
                }
                // A search meets the same question if it matters, and reports it.
                Err(Stop::Undecided(_)) => self.leave_open(id),
                Err(stop) => return Err(stop),
            }
        }
        Ok(changed)
    }
}

//! A saturation after an edit.
//!
//! A context is emptied and saturated again if a rule that is new can fire in it, or if it has a literal that may [rest on](super::taint)
//! a rule that is gone. It keeps its place and its ports, so its sources stay as they are unless it sends them more. Which
//! contexts are complete is then worked out afresh.

use fixedbitset::FixedBitSet;
use sroiq_normalize::{Lit, RuleBase};
use sroiq_syntax::{Budget, Class, Stop};

use super::meets;
use super::taint::Taint;
use crate::context::{Context, ContextId, Status};
use crate::saturate::{Saturator, descending_roles};
use crate::{LitSet, Saturation};

/// So many contexts are not worth counting.
const SMALL: usize = 1000;

impl Saturation {
    /// The saturation of the classes for the `rules` that an edit has made of the `old` ones, and the classes whose subsumers it
    /// may have changed. Each rule that has come or gone needs one of `changed` to fire. There is no result if a fresh start,
    /// which can use all threads, is less work.
    #[doc(hidden)]
    pub fn revise(
        mut self,
        [old, rules]: [&RuleBase; 2],
        changed: &[Lit],
        budget: &Budget,
    ) -> Result<Option<(Self, FixedBitSet)>, Stop> {
        let state = |it: &Self, class: Class| {
            Some((
                it.classes.get(class.index()).copied()?,
                it.class(class).map(|it| (it.label.len(), it.status))?,
            ))
        };
        let before: Vec<_> = rules.classes().map(|class| state(&self, class)).collect();
        self.drop_probes(|_| false);
        let known: Vec<Lit> = changed.iter().copied().filter(|lit| lit.index() < old.lit_count()).collect();
        let (set, count) = (known.iter().copied().collect::<LitSet>(), self.contexts.len());
        let touched: Vec<ContextId> = (0..count as u32)
            .map(ContextId)
            .filter(|id| self.contexts[id.0 as usize].label.meets(&known, &set))
            .collect();
        let first_size = *self.first_size.get_or_insert(count);
        if self.is_cut_short || count > 2 * first_size + SMALL {
            return Ok(None);
        }
        let Some(taint) = Taint::find(&self, [old, rules], &known, &touched, SMALL + count / 2) else {
            return Ok(None);
        };
        let mut emptied = taint.contexts.clone();
        emptied.extend(touched.iter().map(|id| id.0 as usize));
        // A context stands for a larger core only while its label has all of that.
        let is_lost = |core: &[Lit], id: ContextId| {
            emptied.contains(id.0 as usize) && core.iter().any(|&lit| taint.has(id, lit))
        };
        let lost: Vec<ContextId> =
            self.multiple.extract_if(|core, id| is_lost(core, *id)).map(|it| it.1).collect();

        self.drop_probes(|id| emptied.contains(id.0 as usize));
        emptied.intersect_with(&(0..count).filter(|&id| !self.contexts[id].label.is_empty()).collect());

        let mut saturator = Saturator::new(self, rules, budget);
        if saturator.descends != descending_roles(old) {
            saturator.sort_senders();
        }
        saturator.reopen(&emptied, &lost);
        let revised = saturator
            .saturate_classes(&mut rules.classes().filter(|&class| rules.sole_parent(class).is_none()))?;
        let (mut doubtful, mut searched) = (FixedBitSet::with_capacity(rules.classes().len()), Vec::new());
        for class in rules.classes() {
            let id = revised.classes[class.index()].map(|id| id.0 as usize);
            match id.filter(|&id| !emptied.contains(id) && before[class.index()] == state(&revised, class)) {
                Some(id) if revised.contexts[id].status != Status::Open => {}
                Some(id) if revised.contexts[id].probed.is_none() => searched.push((class, id)),
                _ => doubtful.insert(class.index()),
            }
        }
        // A search meets contexts that its own has no link to, and through a nominal any part of the ontology.
        if rules.has_nominals() || meets(&revised.reach(rules, searched.iter().map(|it| it.1)), changed) {
            doubtful.extend(searched.iter().map(|it| it.0.index()));
        }
        Ok(Some((revised, doubtful)))
    }
}

impl Saturator<'_> {
    /// Works out anew which senders can reach a successor. A context that stays may yet gain one with a role that is new to that.
    fn sort_senders(&mut self) {
        for id in self.context_ids() {
            let descending: Vec<Lit> =
                self[id].senders.iter().copied().filter(|&it| self.can_descend(it)).collect();
            if descending != self[id].rare().descending {
                self[id].rare_mut().descending = descending;
            }
        }
    }

    /// Starts some contexts again from their cores, has the sources of the `lost` ones linked anew, and forgets what is complete.
    fn reopen(&mut self, emptied: &FixedBitSet, lost: &[ContextId]) {
        let Saturation { contexts, ports, ties, classes, .. } = &mut self.result;
        let mut is_gone = emptied.clone();
        for (id, context) in contexts.iter_mut().enumerate() {
            (context.ties, context.probed) = (0, None);
            is_gone.extend(context.label.is_empty().then_some(id));
            if context.status == Status::Open && !context.rare().is_open {
                context.status = Status::Complete;
            }
        }
        ports.iter_mut().for_each(|port| port.sources.retain(|source| !is_gone.contains(source.0 as usize)));
        while contexts.pop_if(|it| it.label.is_empty()).is_some() {}
        (*ties, *classes) = Default::default();
        for id in emptied.ones().map(|id| ContextId(id as u32)) {
            let Context { core, ports, .. } = std::mem::take(&mut self[id]);
            ports.iter().for_each(|&port| self[port].returns.clear());
            self[id] = Context { core: core.clone(), ports, ..Context::default() };
            self.add(id, Lit::TOP);
            self.add_all(id, &core);
        }
        lost.iter().for_each(|&id| self.relink_sources(id, |_, _, _| true));
    }
}

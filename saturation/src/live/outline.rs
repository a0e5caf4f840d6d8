//! Which classes can be below a concept.
//!
//! A complete context, or a complete probe of it, and its links unravel into a model. If that does not meet the concept's [`Outline`], the class is not
//! below the concept. The outline is checked on the contexts themselves, which the model folds onto, so it errs only by
//! holding too often. An open context stands for all that a search might build there: it has every role to itself, and every
//! literal that the rules can lead to.
//!
//! The other way round, labels and links follow from a core. A class is below the concept if they alone meet the outline,
//! downwards and without probes.

use fixedbitset::FixedBitSet;
use sroiq_normalize::{Outline, RuleBase};
use sroiq_syntax::{Budget, ObjectProperty, Role, Stop};

use super::meets;
use crate::context::{Context, ContextId, PortId, Status};
use crate::{LitSet, Saturation, Ties};

impl Saturation {
    /// The classes that may be below a concept with this outline, in a model where only the `broken` ties are, and some that
    /// must be. The outline is in the literals of `rules`. Nothing is said of a class that has a sole parent.
    #[doc(hidden)]
    pub fn meeting(
        &self,
        rules: &RuleBase,
        outline: &Outline,
        broken: Ties,
        budget: &Budget,
    ) -> Result<[FixedBitSet; 2], Stop> {
        let is_open = |it: &Context| {
            it.status != Status::Clashed
                && (it.complete_but_for(broken).is_none() || !it.rare().loops.is_empty())
        };
        let mut open: FixedBitSet =
            (0..self.contexts.len()).filter(|&id| is_open(&self.contexts[id])).collect();
        let finished = || {
            let all = self
                .probes
                .iter()
                .filter(|it| self.contexts[it.1.0 as usize].complete_but_for(broken).is_some());
            all.map(|it| (it.0.0 as usize, it.1.0 as usize))
        };
        let probes: FixedBitSet = self.probes.iter().map(|it| it.1.0 as usize).collect();
        // A model has no need of these, unless an edge still leads to them.
        open.grow(self.contexts.len());
        for id in finished().map(|it| it.0).chain(probes.ones()) {
            let is_target = |port: &PortId| self.ports[port.0 as usize].target.0 as usize == id;
            let is_spare = !self.contexts[id].ports.iter().any(is_target)
                && self.contexts[id].complete_but_for(broken).is_none();
            open.set(id, open.contains(id) && !is_spare);
        }
        let reach = (!rules.has_nominals()).then(|| self.reach(rules, open.ones()));
        let [mut may, must] =
            Folded { saturation: self, rules, open, reach, probes, budget }.meeting(outline)?;
        finished().for_each(|(id, _)| may.insert(id));
        finished().for_each(|(id, probe)| may.set(id, may.contains(id) && may.contains(probe)));
        let those = |holds: &dyn Fn(Option<ContextId>) -> bool| {
            (0..rules.classes().len())
                .filter(|&class| holds(self.classes.get(class).copied().flatten()))
                .collect()
        };
        Ok([
            those(&|id| id.is_none_or(|id| may.contains(id.0 as usize))),
            those(&|id| id.is_some_and(|id| must.contains(id.0 as usize))),
        ])
    }
}

struct Folded<'a> {
    saturation: &'a Saturation,
    rules: &'a RuleBase,
    open: FixedBitSet,
    /// What the open contexts can lead to, unless that is anything.
    reach: Option<FixedBitSet>,
    probes: FixedBitSet,
    budget: &'a Budget,
}

impl Folded<'_> {
    /// The contexts that may meet an outline, and those that must.
    fn meeting(&self, outline: &Outline) -> Result<[FixedBitSet; 2], Stop> {
        self.budget.check()?;
        let contexts = &self.saturation.contexts;
        let [mut may, mut must] = [(); 2].map(|()| FixedBitSet::with_capacity(contexts.len()));
        let deeper = |part| stacker::maybe_grow(64 << 10, 1 << 20, || self.meeting(part));
        match outline {
            Outline::Label(lits) => {
                let set = lits.iter().copied().collect::<LitSet>();
                must.extend((0..contexts.len()).filter(|&id| contexts[id].label.meets(lits, &set)));
                if self.reach.as_ref().is_none_or(|reach| meets(reach, lits)) {
                    may |= &self.open;
                }
                may |= &must;
            }
            Outline::Any(parts) => {
                for part in parts {
                    let [possibly, certainly] = deeper(part)?;
                    may |= possibly;
                    must |= certainly;
                }
            }
            Outline::All(parts) => {
                may.insert_range(..);
                must.insert_range(..);
                for part in parts {
                    let [possibly, certainly] = deeper(part)?;
                    may &= possibly;
                    must &= certainly;
                }
            }
            Outline::Path(role, end) if role.property() != ObjectProperty::TOP => {
                let [possibly, certainly] = deeper(end)?;
                may.extend(self.starts(*role, &possibly, false));
                must.extend(self.starts(*role, &certainly, true));
            }
            Outline::Path(..) | Outline::Unknown => may.insert_range(..),
        }
        Ok([may, must])
    }

    /// The contexts from which a role leads to one of `ends`, by running its automaton backwards.
    fn starts(&self, role: Role, ends: &FixedBitSet, is_certain: bool) -> Vec<usize> {
        let (Saturation { contexts, ports, .. }, automaton) =
            (self.saturation, self.rules.rbox().automaton(role));
        let states = automaton.state_count();
        let mut into = vec![Vec::new(); states];
        (0..states)
            .for_each(|from| automaton.transitions(from).for_each(|(step, to)| into[to].push((step, from))));
        let finals = || (0..states).filter(|&state| automaton.is_final(state));
        let mut pending: Vec<(usize, usize)> =
            ends.ones().flat_map(|id| finals().map(move |state| (id, state))).collect();
        let (mut seen, mut starts) = (FixedBitSet::with_capacity(contexts.len() * states), Vec::new());
        while let Some((id, state)) = pending.pop() {
            if seen.put(id * states + state) || is_certain && self.probes.contains(id) {
                continue;
            }
            starts.extend((state == 0).then_some(id));
            for &(step, before) in &into[state] {
                pending.extend((!is_certain && self.open.contains(id)).then_some((id, before)));
                for port in contexts[id].ports.iter().map(|port| &ports[port.0 as usize]) {
                    let is_target = is_certain || port.target.0 as usize == id;
                    if is_target && self.rules.covers(&port.back, step.inverse()) {
                        pending.extend(port.sources.iter().map(|source| (source.0 as usize, before)));
                    }
                }
                let links = contexts[id].links.iter().map(|port| &ports[port.0 as usize]);
                let upwards = links.filter(|port| !is_certain && self.rules.covers(&port.back, step));
                pending.extend(upwards.map(|port| (port.target.0 as usize, before)));
            }
        }
        starts
    }
}

//! A first try at the disjunctions of a context.
//!
//! A definition such as `A ≡ ∀r.C` leaves every class with a choice, and one choice deep in an ontology leaves open all
//! that can reach it. Yet nearly always the first case will do. A *probe* is a copy of a context that takes those cases,
//! and goes on from there. If it has too many successors for a limit, it makes them all alike. Its label does not follow from the core, but if it ends complete then it is a model of it.
//!
//! - If the probe sends nothing more back, it takes the context's place as a successor.
//! - If the probe of a class has gained no class, even once it is [observed](Lit::OBSERVED), then the subsumers were all known.
//! - If it has gained some, or has clashed, a second probe takes other cases. It is enough that no class is gained by both.

use fixedbitset::FixedBitSet;
use sroiq_normalize::Lit;
use sroiq_syntax::{Class, Stop};

use crate::context::{Context, ContextId, Core, PortId, Status};
use crate::saturate::{Saturation, Saturator};

/// A case can bring new disjunctions. They are followed this far.
const MOST_ROUNDS: usize = 4;

/// So many cases of a disjunction are considered.
const MOST_CASES: usize = 8;

/// Each probe, after its original. Those of one original stand together.
pub(crate) type Probes = Vec<(ContextId, ContextId)>;

impl Saturator<'_> {
    /// Starts a probe for every context with a choice to make that is a successor or one of `classes`, unless it has one.
    pub(crate) fn start_probes(&mut self, classes: &[(Class, ContextId)]) -> Result<Probes, Stop> {
        let mut is_class = vec![false; self.result.contexts.len()];
        classes.iter().for_each(|class| is_class[class.1.0 as usize] = true);
        let (mut probes, mut next) = (std::mem::take(&mut self.result.probes), 0);
        let has_probe: FixedBitSet = probes.iter().map(|it| it.0.0 as usize).collect();
        // The successors of a probe get probes too.
        while let Some(context) = self.result.contexts.get(next) {
            let id = ContextId(next as u32);
            let is_class = is_class.get(next) == Some(&true);
            if (context.is_successor() || is_class) && !has_probe.contains(next) {
                let first = self.probe(id, is_class, None)?;
                let has_failed = |&first: &ContextId| {
                    self[first].status == Status::Clashed || is_class && !self.gain_no_class(id, &[first])
                };
                let rival = first.filter(has_failed);
                let second = rival.map_or(Ok(None), |_| self.probe(id, is_class, rival))?;
                probes.extend(first.into_iter().chain(second).map(|probe| (id, probe)));
            }
            next += 1;
        }
        Ok(probes)
    }

    /// A probe that keeps clear of the cases in its `rival`, where it can.
    fn probe(
        &mut self,
        id: ContextId,
        is_class: bool,
        rival: Option<ContextId>,
    ) -> Result<Option<ContextId>, Stop> {
        let is_due = |cases: &Core| !cases.is_empty() || self.is_crowded(id);
        let Some(mut cases) = self.first_cases(id, rival).filter(is_due) else { return Ok(None) };
        let probe = ContextId(self.result.contexts.len() as u32);
        self.result.contexts.push(Context::default());
        self.copy(id, probe);
        for _ in 0..MOST_ROUNDS {
            self[probe].core.extend_from_slice(&cases);
            self.add_all(probe, &cases);
            self.run()?;
            if self.is_crowded(probe) && !std::mem::replace(&mut self[probe].rare_mut().merges, true) {
                self.relink(probe);
                self.run()?;
            }
            cases = self.first_cases(probe, rival).unwrap_or_default();
            cases.extend((is_class && self.is_changed_by_observation(probe)).then_some(Lit::OBSERVED));
        }
        Ok(Some(probe))
    }

    /// The first case of each undecided disjunction, unless a probe that takes them is sure to be of no use.
    fn first_cases(&self, id: ContextId, rival: Option<ContextId>) -> Option<Core> {
        let context = Some(&self[id]).filter(|context| context.status == Status::Complete)?;
        let first = |disjunction| {
            let mut free =
                self.rules.cases(disjunction).iter().copied().filter(|&case| !context.label.contains(!case));
            // A successor is of use only if its sources need not hear of the case.
            let is_quiet = |&case: &Lit| {
                let senders = self.result.find(&[case]).into_iter().flat_map(|it| &it.senders);
                senders.filter(|&&sender| !context.label.contains(sender)).all(|&sender| {
                    context
                        .ports
                        .iter()
                        .all(|&port| self.rules.sent(sender, &self[port].back).next().is_none())
                })
            };
            let is_other = |&case: &Lit| rival.is_none_or(|rival| !self[rival].label.contains(case));
            let mut others = free.clone().take(MOST_CASES).filter(is_other);
            let case = others.clone().find(is_quiet).or_else(|| others.next()).or_else(|| free.next())?;
            // An interval brings the classes of many others, but any model is of use to a later question.
            let is_in_vain = self.rules.fires(disjunction).is_ordered() && !context.is_successor();
            (!is_in_vain || self.rules.is_resumable()).then_some(case)
        };
        self.undecided(context).map(first).collect()
    }

    /// Redirects the edges into each context to its probe, if the probe sends their sources nothing new.
    pub(crate) fn substitute_probes(&mut self, probes: &Probes) {
        for all in probes.chunk_by(|a, b| a.0 == b.0) {
            let Some(&(id, probe)) = all.iter().find(|it| self[it.1].status != Status::Clashed) else {
                continue;
            };
            let (original, changed) = (&self[id], &self[probe]);
            let is_quiet = |port: &PortId| {
                let mut sent =
                    changed.senders.iter().flat_map(|&sender| self.rules.sent(sender, &self[*port].back));
                let limits = changed.rare().sole.iter().filter(|sole| !original.rare().sole.contains(sole));
                !limits.into_iter().any(|(limit, _)| self.rules.covers(&self[*port].back, limit.role))
                    && sent.all(|lit| self[*port].returns.contains(&lit))
            };
            if changed.status == Status::Complete
                || changed.status == Status::Open && changed.rare().individual.is_some()
            {
                let ports: Vec<PortId> = original.ports.iter().copied().filter(is_quiet).collect();
                ports.iter().for_each(|&port| self[port].target = probe);
                self[probe].ports.extend(ports);
            }
        }
    }

    /// Whether there are probes, and every class that is in them all is in their original.
    fn gain_no_class(&self, id: ContextId, probes: &[ContextId]) -> bool {
        let Some((&first, others)) = probes.split_first() else { return false };
        let is_gained = |lit: Lit| self.rules.class(lit).is_some() && !self[id].label.contains(lit);
        let is_shared = |lit: Lit| others.iter().all(|&it| self[it].label.contains(lit));
        !self[first].label.iter().any(|lit| is_gained(lit) && is_shared(lit))
    }

    /// Notes which probes have shown the classes of their originals to be final. They are kept only for later questions.
    pub(crate) fn close_probes(&mut self, probes: Probes) {
        for all in probes.chunk_by(|a, b| a.0 == b.0) {
            let is_model = |&probe: &ContextId| {
                self[probe].complete_but_for(0).is_some() && !self.is_changed_by_observation(probe)
            };
            let (id, models) = (all[0].0, all.iter().map(|it| it.1).filter(is_model).collect::<Vec<_>>());
            let ties = models.iter().fold(0, |ties, &probe| ties | self[probe].ties);
            self[id].probed = self.gain_no_class(id, &models).then_some(ties);
        }
        self.result.probes = probes;
        if !self.rules.is_resumable() {
            self.result.drop_probes(|_| true);
        }
    }
}

impl Saturation {
    /// Leads every edge back from a probe to its original, and frees all probes of an original if it or one of them is unwanted.
    pub(crate) fn drop_probes(&mut self, is_unwanted: impl Fn(ContextId) -> bool) {
        let spoilt = self.probes.iter().filter(|it| is_unwanted(it.0) || is_unwanted(it.1));
        let spoilt: FixedBitSet = spoilt.map(|it| it.0.0 as usize).collect();
        self.probes.retain(|&(id, probe)| {
            let (context, stays) = (&mut self.contexts[probe.0 as usize], !spoilt.contains(id.0 as usize));
            context.ports.drain(..).for_each(|port| self.ports[port.0 as usize].target = id);
            if !stays {
                *context = Context::default();
            }
            stays
        });
    }
}

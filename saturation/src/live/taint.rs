//! The literals of a saturation that may rest on rules which are gone.
//!
//! What such a rule has derived is *tainted*, and so is all that was derived from something tainted, even if it has another
//! proof: that one might be a circle. Implications, joins and messages are followed literal by literal. Where the other rules
//! have a say, one tainted literal taints the whole label.
//!
//! Invariant: a literal that is not tainted follows from its context's core by the rules that stay.

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};
use sroiq_normalize::{Duty, Lit, RuleBase};
use sroiq_syntax::Role;

use super::meets;
use crate::Saturation;
use crate::context::{Context, ContextId, Port, PortId, Status};

/// Some of the rules of a literal.
type Rules<'r> = (&'r [Lit], &'r [(Lit, Lit)], &'r [(Role, Lit)]);

pub(crate) struct Taint {
    /// Those with a tainted literal.
    pub(crate) contexts: FixedBitSet,
    lits: FxHashSet<(u32, Lit)>,
    open: Vec<(ContextId, Lit)>,
}

impl Taint {
    /// Follows the `old` rules of the `changed` literals that the new ones lack, from the contexts that have such a literal.
    /// Gives up past `most` contexts.
    pub(crate) fn find(
        saturation: &Saturation,
        [old, new]: [&RuleBase; 2],
        changed: &[Lit],
        touched: &[ContextId],
        most: usize,
    ) -> Option<Self> {
        let contexts = FixedBitSet::with_capacity(saturation.contexts.len());
        let mut walk = Walk {
            saturation,
            rules: old,
            taint: Self { contexts, lits: FxHashSet::default(), open: Vec::new() },
        };
        let mut has_lost = false;
        for &lit in changed {
            let gone = (
                lost(old.implied(lit), new.implied(lit)),
                lost(old.joins(lit), new.joins(lit)),
                lost(old.sends(lit), new.sends(lit)),
            );
            if !(gone.0.is_empty() && gone.1.is_empty() && gone.2.is_empty()) {
                has_lost = true;
                let holders =
                    touched.iter().filter(|id| saturation.contexts[id.0 as usize].label.contains(lit));
                holders.for_each(|&id| walk.follow(id, lit, (&gone.0, &gone.1, &gone.2)));
            }
        }
        // The contexts that have reasoned by each case, by the context of that case.
        let mut choosers = FxHashMap::<u32, Vec<ContextId>>::default();
        let mut clashed = Vec::new();
        for (id, context) in (0..).map(ContextId).zip(&saturation.contexts).filter(|_| has_lost) {
            let cases = context.rare().choices.iter().flat_map(|&choice| old.cases(choice));
            cases
                .filter_map(|&case| saturation.find_id(&[case]))
                .for_each(|case| choosers.entry(case.0).or_default().push(id));
            let has_clashed = context.status == Status::Clashed && !context.core.contains(&Lit::BOTTOM);
            clashed.extend(has_clashed.then_some(id));
        }
        // A clash cuts a label short, and can come of sizes far away.
        if meets(&saturation.reach(old, clashed.iter().map(|id| id.0 as usize)), changed) {
            clashed.into_iter().for_each(|id| walk.taint_all(id));
        }
        let mut count = 0;
        while let Some((id, lit)) = walk.taint.open.pop() {
            if !walk.taint.contexts.put(id.0 as usize) {
                count += 1;
                (count <= most).then_some(())?;
                walk.enter(id);
            }
            if lit == Lit::TOP {
                continue;
            }
            let holders = choosers.get(&id.0).into_iter().flatten();
            holders.for_each(|&it| if lit == Lit::BOTTOM { walk.taint_all(it) } else { walk.taint(it, lit) });
            walk.pass_on(id, lit);
        }
        Some(walk.taint)
    }

    pub(crate) fn has(&self, id: ContextId, lit: Lit) -> bool {
        self.lits.contains(&(id.0, lit))
    }
}

fn lost<T: Copy + Eq + std::hash::Hash>(old: &[T], new: &[T]) -> Vec<T> {
    let staying: FxHashSet<&T> = new.iter().collect();
    old.iter().filter(|rule| !staying.contains(rule)).copied().collect()
}

struct Walk<'a> {
    saturation: &'a Saturation,
    rules: &'a RuleBase,
    taint: Taint,
}

impl<'a> Walk<'a> {
    fn context(&self, id: ContextId) -> &'a Context {
        &self.saturation.contexts[id.0 as usize]
    }

    fn ports(&self, ids: &'a [PortId]) -> impl Iterator<Item = &'a Port> + use<'a> {
        let all = &self.saturation.ports;
        ids.iter().map(move |port| &all[port.0 as usize])
    }

    fn taint(&mut self, id: ContextId, lit: Lit) {
        let context = self.context(id);
        if context.label.contains(lit)
            && lit != Lit::TOP
            && !context.core.contains(&lit)
            && self.taint.lits.insert((id.0, lit))
        {
            self.taint.open.push((id, lit));
        }
    }

    fn taint_all(&mut self, id: ContextId) {
        self.context(id).label.iter().for_each(|lit| self.taint(id, lit));
    }

    /// What the first tainted literal of a context does to it.
    fn enter(&mut self, id: ContextId) {
        if self.context(id).status == Status::Clashed || !self.context(id).rare().loops.is_empty() {
            self.taint_all(id);
        }
    }

    /// Taints what has come of a tainted literal.
    fn pass_on(&mut self, id: ContextId, lit: Lit) {
        let (rules, context) = (self.rules, self.context(id));
        let fires = rules.fires(lit);
        self.follow(id, lit, (rules.implied(lit), rules.joins(lit), rules.sends(lit)));
        // A disjunction may have had one case left, or cases with something in common.
        if fires.has_cases() && rules.duty(lit) == Duty::Choose {
            self.taint_all(id);
        }
        for &disjunction in [lit].iter().chain(rules.refuted(lit)).filter(|&&it| context.label.contains(it)) {
            rules.cases(disjunction).iter().for_each(|&case| self.taint(id, case));
        }
        if lit == Lit::BOTTOM {
            self.ports(&context.ports)
                .flat_map(|port| &port.sources)
                .for_each(|&source| self.taint(source, lit));
        }
        match rules.duty(lit) {
            Duty::AtLeast(demand) => self.doubt_links(id, |port, target| {
                rules.covers(&port.back, demand.role.inverse())
                    && (target.label.contains(demand.filler) || target.status == Status::Clashed)
            }),
            Duty::AtMost(_) => self.unmerge(id),
            _ => {}
        }
        if fires.is_guard() {
            self.unmerge(id);
            self.ports(&context.ports)
                .flat_map(|port| &port.sources)
                .for_each(|&source| self.unmerge(source));
        }
    }

    /// Taints the conclusions of some rules of a literal.
    fn follow(&mut self, id: ContextId, lit: Lit, (implied, joins, sends): Rules<'_>) {
        let (rules, context) = (self.rules, self.context(id));
        implied.iter().for_each(|&it| self.taint(id, it));
        if joins.len() <= 4 * context.label.len() {
            joins
                .iter()
                .filter(|join| context.label.contains(join.0))
                .for_each(|join| self.taint(id, join.1));
        } else {
            context
                .label
                .iter()
                .flat_map(|partner| rules.joined(lit, partner))
                .for_each(|it| self.taint(id, it));
        }
        for &(role, target) in sends {
            if rules.covers(&context.rare().loops, role) {
                self.taint(id, target);
            }
            let sources = self
                .ports(&context.ports)
                .filter(|port| rules.covers(&port.back, role))
                .flat_map(|port| &port.sources);
            sources.for_each(|&source| self.taint(source, target));
            if context.rare().descending.contains(&lit) {
                self.doubt_links(id, |port, _| rules.covers(&port.back, role.inverse()));
            }
        }
    }

    /// Taints what some links have brought, since they may be gone or lead elsewhere.
    fn doubt_links(&mut self, id: ContextId, is_doubtful: impl Fn(&Port, &Context) -> bool) {
        for port in self.ports(&self.context(id).links) {
            if is_doubtful(port, self.context(port.target)) {
                port.returns.iter().for_each(|&lit| self.taint(id, lit));
                let is_counted = self.context(id).rare().counted.iter().any(|it| {
                    it.port.is_some_and(|it| std::ptr::eq(port, &self.saturation.ports[it.0 as usize]))
                });
                if is_counted || self.has_sole(port) {
                    self.unmerge(id);
                }
            }
        }
    }

    /// Whether a port's target has a sole neighbour that a source may be.
    fn has_sole(&self, port: &Port) -> bool {
        self.context(port.target)
            .rare()
            .sole
            .iter()
            .any(|(limit, _)| self.rules.covers(&port.back, limit.role))
    }

    /// Taints a context whose successors may have been merged with each other or with its sources, and those sources.
    fn unmerge(&mut self, id: ContextId) {
        let mut open = vec![id];
        while let Some(id) = open.pop() {
            let context = self.context(id);
            let has_merged = !context.rare().counted.is_empty()
                || self.ports(&context.links).any(|port| self.has_sole(port));
            // `⊤` is never tainted otherwise, so it marks those that are done.
            if has_merged && self.taint.lits.insert((id.0, Lit::TOP)) {
                self.taint.open.push((id, Lit::TOP));
                self.taint_all(id);
                open.extend(
                    self.ports(&context.ports)
                        .filter(|port| self.has_sole(port))
                        .flat_map(|port| &port.sources),
                );
            }
        }
    }
}

//! The saturation loop and its result. `start` makes the contexts, and `share` the threads.
//!
//! Invariant: a context that is on neither queue has no rule left to fire.

pub(crate) mod share;
mod start;

use std::ops::{Index, IndexMut};

use rustc_hash::FxHashMap;
use sroiq_normalize::{Duty, Lit, RuleBase};
use sroiq_syntax::{Budget, Class, Role, Stop};

use crate::Tie;
use crate::context::{Context, ContextId, Core, Port, PortId, Status};
use crate::probe::Probes;

/// The saturated contexts of a rule base.
#[derive(Debug, Default)]
pub struct Saturation {
    pub(crate) contexts: Vec<Context>,
    pub(crate) ports: Vec<Port>,
    /// The contexts whose core is a single literal, by its index.
    pub(crate) single: Vec<Option<ContextId>>,
    pub(crate) multiple: FxHashMap<Core, ContextId>,
    pub(crate) classes: Vec<Option<ContextId>>,
    /// The probes, if they are kept.
    pub(crate) probes: Probes,
    /// How many contexts it had before any edit.
    pub(crate) first_size: Option<usize>,
    /// Whether some context has run into a limit on the work.
    pub(crate) is_cut_short: bool,
    pub(crate) ties: Vec<Tie>,
}

impl Saturation {
    /// A saturation that knows nothing.
    pub fn empty() -> Self {
        Self::default()
    }

    /// Saturates every named class that has no [sole parent](RuleBase::sole_parent), and all that they lead to,
    /// on up to `threads` threads. The ABox plays no part.
    pub fn of_classes(rules: &RuleBase, threads: usize, budget: &Budget) -> Result<Self, Stop> {
        let classes: Vec<Class> =
            rules.classes().filter(|&class| rules.sole_parent(class).is_none()).collect();
        let saturate = |batches: &mut dyn Iterator<Item = &[Class]>| {
            Saturator::new(Self::with_room(2 * rules.classes().len()), rules, budget)
                .saturate_classes(&mut batches.flatten().copied())
        };
        let parts = share::among(threads, &classes, saturate);
        let mut parts = parts.into_iter();
        let first = parts.next().unwrap_or_else(|| Ok(Self::empty()))?;
        parts.try_fold(first, |all, part| Ok(all.with(part?)))
    }

    /// Room that stays unused takes no memory, whereas growing would copy, and so would taking in the other threads' parts.
    fn with_room(contexts: usize) -> Self {
        let mut this = Self::empty();
        _ = (this.contexts.try_reserve(contexts), this.ports.try_reserve(contexts));
        this
    }

    /// Two finished saturations as one. Where both have a core, either context will do.
    fn with(mut self, mut other: Self) -> Self {
        let (offset, port_offset) = (self.contexts.len() as u32, self.ports.len() as u32);
        let moved = |id: ContextId| ContextId(id.0 + offset);
        for context in &mut other.contexts {
            let counted =
                context.rare.iter_mut().flat_map(|it| &mut it.counted).filter_map(|it| it.port.as_mut());
            context
                .links
                .iter_mut()
                .chain(&mut context.ports)
                .chain(counted)
                .for_each(|port| port.0 += port_offset);
            context.rare.iter_mut().flat_map(|it| &mut it.multiples).for_each(|it| it.0.0 += port_offset);
        }
        for port in &mut other.ports {
            port.sources.iter_mut().chain([&mut port.target]).for_each(|id| *id = moved(*id));
        }
        self.ports.append(&mut other.ports);
        for (ours, theirs) in [(&mut self.single, other.single), (&mut self.classes, other.classes)] {
            ours.iter_mut().zip(theirs).for_each(|(ours, theirs)| *ours = ours.or(theirs.map(moved)));
        }
        self.multiple.extend(other.multiple.into_iter().map(|(core, id)| (core, moved(id))));
        self.contexts.append(&mut other.contexts);
        self.ties.append(&mut other.ties);
        self.probes.extend(other.probes.into_iter().map(|(id, probe)| (moved(id), moved(probe))));
        self.is_cut_short |= other.is_cut_short;
        self
    }

    /// Saturates the successors that the ABox and the goals can ask for, and no class for its own sake.
    pub fn of_successors(rules: &RuleBase, budget: &Budget) -> Result<Self, Stop> {
        let mut saturator = Saturator::new(Self::empty(), rules, budget);
        for duty in rules.duties() {
            if let Duty::AtLeast(demand) = duty {
                let range = rules.domain(demand.role.inverse());
                saturator.context(&[range, &[demand.filler]].concat());
                saturator.run()?;
            }
        }
        saturator.finish_rounds()?;
        saturator.conclude(&[])?;
        Ok(saturator.result)
    }

    /// The context of an [observed](Lit::OBSERVED) instance of `class`, if classes were saturated.
    pub fn class(&self, class: Class) -> Option<&Context> {
        self.classes.get(class.index())?.map(|id| &self.contexts[id.0 as usize])
    }

    /// The ties of all contexts.
    #[doc(hidden)]
    pub fn ties(&self) -> &[Tie] {
        &self.ties
    }

    /// The context of a core, which is sorted and free of `⊤` and duplicates.
    #[inline]
    pub fn find(&self, core: &[Lit]) -> Option<&Context> {
        self.find_id(core).map(|id| &self.contexts[id.0 as usize])
    }

    #[inline]
    pub(crate) fn find_id(&self, core: &[Lit]) -> Option<ContextId> {
        match *core {
            [lit] => self.single.get(lit.index()).copied().flatten(),
            _ => self.multiple.get(core).copied(),
        }
    }
}

/// A saturation under way.
pub(crate) struct Saturator<'a> {
    pub(crate) rules: &'a RuleBase,
    pub(crate) budget: &'a Budget,
    pub(crate) result: Saturation,
    /// For each existential, its port when its holder adds nothing to the successor.
    pub(crate) plain_ports: Vec<Option<PortId>>,
    /// For each role, whether an edge to a successor can have it.
    pub(crate) descends: Vec<bool>,
    /// Contexts with literals to process.
    pub(crate) active: Vec<ContextId>,
    /// Contexts whose links are out of date.
    pub(crate) stale: Vec<ContextId>,
    /// The context whose links are half made.
    linking: Option<ContextId>,
    steps: u32,
}

impl<'a> Saturator<'a> {
    /// Goes on from a finished saturation.
    pub(crate) fn new(mut result: Saturation, rules: &'a RuleBase, budget: &'a Budget) -> Self {
        result.single.resize(rules.lit_count(), None);
        Self {
            rules,
            budget,
            result,
            plain_ports: vec![None; rules.lit_count()],
            descends: descending_roles(rules),
            active: Vec::new(),
            stale: Vec::new(),
            linking: None,
            steps: 0,
        }
    }

    pub(crate) fn saturate_classes(
        mut self,
        classes: &mut dyn Iterator<Item = Class>,
    ) -> Result<Saturation, Stop> {
        // Most classes can share their context with the successors, unless being observed changes them all.
        let observed = if self.rules.fires(Lit::OBSERVED).implies() { Lit::OBSERVED } else { Lit::TOP };
        let mut started = Vec::new();
        for class in classes {
            started.push((class, self.context(&[observed, Lit::of(class)])));
            self.run()?;
        }
        self.finish_rounds()?;
        let count = self.result.contexts.len();
        for (class, context) in &mut started {
            if self.is_changed_by_observation(*context) {
                *context = self.context(&[Lit::OBSERVED, Lit::of(*class)]);
            }
        }
        if self.result.contexts.len() > count {
            self.finish_rounds()?;
        }
        self.conclude(&started)?;
        self.result.classes.resize(self.rules.classes().len(), None);
        started.into_iter().for_each(|(class, context)| self.result.classes[class.index()] = Some(context));
        Ok(self.result)
    }

    /// Derives before it links: a link made from a label that is still growing starts a context for nothing.
    pub(crate) fn run(&mut self) -> Result<(), Stop> {
        loop {
            self.steps = self.steps.wrapping_add(1);
            if self.steps.is_multiple_of(256) {
                self.budget.check()?;
            }
            if let Some(context) = self.active.pop() {
                self.derive(context);
            } else if let Some(context) = self.stale.pop() {
                self.linking = Some(context);
                self.link(context);
                self.linking = None;
            } else {
                return Ok(());
            }
        }
    }

    /// The rules that need finished labels, until they too find nothing new.
    pub(crate) fn finish_rounds(&mut self) -> Result<(), Stop> {
        self.run()?;
        while self.reason_by_cases()? | self.check_data()? | self.compare_sizes() {
            self.run()?;
        }
        Ok(())
    }

    /// Works out what is complete, once all labels are finished.
    pub(crate) fn conclude(&mut self, classes: &[(Class, ContextId)]) -> Result<(), Stop> {
        let (count, probes) = (self.result.contexts.len(), self.start_probes(classes)?);
        if self.result.contexts.len() > count {
            self.finish_rounds()?;
        }
        self.substitute_probes(&probes);
        self.assign_status();
        self.close_probes(probes);
        Ok(())
    }

    /// Whether a label may lack classes that it would have if its element were [observed](Lit::OBSERVED).
    pub(crate) fn is_changed_by_observation(&self, context: ContextId) -> bool {
        let (rules, context) = (self.rules, &self[context]);
        let has_partner =
            || rules.joins(Lit::OBSERVED).iter().any(|&(other, _)| context.label.contains(other));
        has_partner() && context.status != Status::Clashed && !context.label.contains(Lit::OBSERVED)
    }

    /// Makes a context open whatever its successors are.
    pub(crate) fn leave_open(&mut self, id: ContextId) {
        if self[id].status != Status::Clashed {
            (self[id].status, self[id].rare_mut().is_open) = (Status::Open, true);
        }
    }

    pub(crate) fn context_ids(&self) -> impl Iterator<Item = ContextId> + use<> {
        (0..self.result.contexts.len() as u32).map(ContextId)
    }
}

/// An edge to a successor has the role of an existential, and may gain the inverse of one that is counted.
pub(crate) fn descending_roles(rules: &RuleBase) -> Vec<bool> {
    let (mut generating, mut limited) = (Vec::new(), Vec::new());
    for duty in rules.duties() {
        match duty {
            Duty::AtLeast(demand) => generating.push(demand.role),
            Duty::AtMost(limit) => limited.push(limit.role),
            _ => {}
        }
    }
    for roles in [&mut generating, &mut limited] {
        roles.sort_unstable();
        roles.dedup();
    }
    let is_counted =
        |role: &&Role| rules.rbox().super_roles(**role).iter().any(|it| limited.binary_search(it).is_ok());
    let gained: Vec<Role> = generating.iter().filter(is_counted).map(|role| role.inverse()).collect();
    generating.extend(gained);
    let mut descends = vec![false; rules.role_count()];
    generating
        .iter()
        .flat_map(|&role| rules.rbox().super_roles(role))
        .for_each(|it| descends[it.index()] = true);
    descends
}

impl Index<ContextId> for Saturator<'_> {
    type Output = Context;

    #[inline]
    fn index(&self, id: ContextId) -> &Context {
        &self.result.contexts[id.0 as usize]
    }
}

impl IndexMut<ContextId> for Saturator<'_> {
    #[inline]
    fn index_mut(&mut self, id: ContextId) -> &mut Context {
        &mut self.result.contexts[id.0 as usize]
    }
}

impl Index<PortId> for Saturator<'_> {
    type Output = Port;

    #[inline]
    fn index(&self, id: PortId) -> &Port {
        &self.result.ports[id.0 as usize]
    }
}

impl IndexMut<PortId> for Saturator<'_> {
    #[inline]
    fn index_mut(&mut self, id: PortId) -> &mut Port {
        &mut self.result.ports[id.0 as usize]
    }
}

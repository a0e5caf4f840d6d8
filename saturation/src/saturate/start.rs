//! How a context comes about.

use smallvec::SmallVec;
use sroiq_normalize::Lit;

use super::Saturator;
use crate::context::{Context, ContextId, Core, Status};

/// A context is copied from one of so many parents of its class.
const MOST_PARENTS: usize = 4;
/// A class with a sole parent needs no context, so up to so many of those are passed over.
const MOST_STEPS: usize = 8;

impl Saturator<'_> {
    /// The context of these literals, started if it is new.
    pub(crate) fn context(&mut self, lits: &[Lit]) -> ContextId {
        let mut core: Core = lits.iter().copied().filter(|&lit| lit != Lit::TOP).collect();
        core.sort_unstable();
        core.dedup();
        if let Some(id) = self.result.find_id(&core) {
            return id;
        }
        // A range or a universal restriction often says only what the filler implies anyway.
        let says_it_all = |id: &ContextId| core.iter().all(|&lit| self[*id].label.contains(lit));
        let same = core.iter().filter_map(|&lit| self.result.find_id(&[lit])).find(says_it_all);
        let id = same.unwrap_or(ContextId(self.result.contexts.len() as u32));
        match *core {
            [lit] => self.result.single[lit.index()] = Some(id),
            _ => drop(self.result.multiple.insert(core.clone(), id)),
        }
        if same.is_none() {
            self.result.contexts.push(Context::default());
            self.start(id, core);
        }
        id
    }

    /// What follows from a part of the core, or from a parent of it, need not be derived again. So it starts as a copy of that.
    fn start(&mut self, id: ContextId, core: Core) {
        let parts: SmallVec<[ContextId; 4]> = match *core {
            [lit] => stacker::maybe_grow(64 << 10, 1 << 20, || self.parents(lit)),
            _ => core.iter().filter_map(|&lit| self.result.find_id(&[lit])).collect(),
        };
        let is_at_rest = |&it: &ContextId| {
            !self[it].is_active && self[it].status == Status::Complete && self.linking != Some(it)
        };
        if let Some(part) = parts.into_iter().filter(is_at_rest).max_by_key(|&it| self[it].label.len()) {
            self.copy(part, id);
        }
        self.add(id, Lit::TOP);
        self.add_all(id, &core);
        self[id].core = core;
    }

    /// The contexts of the first few classes that a literal implies.
    fn parents(&mut self, lit: Lit) -> SmallVec<[ContextId; 4]> {
        let rules = self.rules;
        let anchor =
            |class| std::iter::successors(Some(class), |&it| rules.sole_parent(it)).take(MOST_STEPS).last();
        let told = rules.implied(lit).iter().filter_map(|&it| anchor(rules.class(it)?));
        let started = told.take(MOST_PARENTS).map(|class| {
            let id = self.context(&[Lit::of(class)]);
            if self[id].is_active && !self[id].is_successor() {
                self.derive(id);
            }
            id
        });
        started.collect()
    }

    /// Makes a blank context like one that has no rule left to fire, except that no edge leads to it.
    pub(crate) fn copy(&mut self, from: ContextId, to: ContextId) {
        let copy = Context { ports: Default::default(), is_stale: false, ..self[from].clone() };
        copy.links.iter().for_each(|&port| self[port].sources.push(to));
        self[to] = copy;
        if self[from].is_stale {
            self.mark_stale(to);
        }
    }
}

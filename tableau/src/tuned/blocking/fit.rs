//! Blocking: when a successor can be a copy of a node that exists elsewhere.
//!
//! Invariant: the model is the active nodes, with a fresh copy of a *witness*, subtree and all, in every
//! slot that has no active child. A witness is an active blockable node, a complete context of the
//! saturation, or a node cached from an earlier model. A copy is sound in a slot if
//!
//! 1. the witness has the slot's *core*: all that the parent asks of that successor;
//! 2. the parent has all that the witness sends back across the edge;
//! 3. the parent can meet the demands that the witness's own parent met;
//! 4. the parent is not one too many for a limit of the witness, nor the witness for one of the parent.
//!
//! Without inverse roles the last three hold of themselves, and this is subset blocking. With inverses and
//! counting, any node that pairwise blocking would accept passes them, so the search terminates. Witnesses
//! are found anywhere in the graph by the hash of the core. Blocking is dynamic: a change to the parent, the
//! child or the witness has it checked again (see `agenda`).

use smallvec::SmallVec;
use sroiq_normalize::{AtMost, Duty, Lit};
use sroiq_saturation::{Context, Ties};
use sroiq_syntax::Role;

use crate::tuned::graph::{Change, NodeId, Roles, Status};
use crate::tuned::rules::FEW;
use crate::tuned::search::Solver;

pub(crate) type Core = SmallVec<[Lit; 8]>;

/// Within two steps of a root, where blocking is not needed to terminate, only this many candidates are tried.
const QUICK_CANDIDATES: usize = 8;

/// What a node asks of its parent, apart from what it sends there.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Terms {
    /// The parent must be a neighbour along each of these roles, with this literal.
    pub(crate) needs: Vec<(Role, Lit)>,
    /// None of these limits has room to count the parent.
    pub(crate) full: Vec<AtMost>,
}

/// A place for a successor.
#[derive(Debug)]
pub(crate) struct Slot {
    pub(crate) parent: NodeId,
    /// The node that is there, if one has been built.
    child: Option<NodeId>,
    pub(crate) roles: Roles,
    pub(crate) back: Roles,
    pub(crate) filler: Lit,
    pub(crate) core: Core,
}

impl Slot {
    pub(crate) fn new(
        parent: NodeId,
        child: Option<NodeId>,
        roles: &[Role],
        inherited: &[Lit],
        fillers: &[Lit],
    ) -> Self {
        let mut core: Core =
            inherited.iter().chain(fillers).copied().filter(|&lit| lit != Lit::TOP).collect();
        core.sort_unstable();
        core.dedup();
        let back = roles.iter().map(|role| role.inverse()).collect();
        let filler = fillers.first().copied().unwrap_or(Lit::TOP);
        Self { parent, child, roles: Roles::from_slice(roles), back, filler, core }
    }

    pub(crate) fn key(&self) -> u64 {
        key_of(&self.core)
    }

    /// The core's key, and that of the filler alone, whose witness often has the rest too.
    fn keys(&self) -> impl Iterator<Item = u64> + use<> {
        let (exact, loose) = (self.key(), key_of(&[self.filler]));
        [exact].into_iter().chain((loose != exact).then_some(loose))
    }
}

pub(crate) fn key_of(core: &[Lit]) -> u64 {
    core.iter()
        .fold(0, |hash, lit| (hash.rotate_left(23) ^ lit.index() as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15))
}

impl<'a> Solver<'a> {
    /// What a node gives to any neighbour along `roles`.
    pub(crate) fn inherited(&self, node: NodeId, roles: &[Role]) -> Core {
        let mut core = Core::new();
        roles.iter().for_each(|role| core.extend_from_slice(self.rules.domain(role.inverse())));
        self.graph[node].senders.iter().for_each(|&(sender, _)| core.extend(self.rules.sent(sender, roles)));
        core
    }

    /// Decides whether a node is blocked.
    pub(crate) fn update_status(&mut self, node: NodeId) {
        self.graph[node].oldest_witness = None;
        self.graph[node].ties = 0;
        let status = match self.graph[node].parent {
            None => Status::Active,
            Some(parent) if self.graph[parent].status == Status::Blocked => Status::Blocked,
            Some(parent) => {
                let slot = self.slot_of(parent, node);
                let ties = self.saturated_witness(&slot);
                self.moor(node, ties.unwrap_or(0));
                if ties.is_some() || self.find_witness(&slot) {
                    Status::Blocked
                } else {
                    self.offer(node, slot.key());
                    Status::Active
                }
            }
        };
        if std::mem::replace(&mut self.graph[node].status, status) != status {
            self.spread_news(node);
        }
    }

    pub(crate) fn slot_of(&self, parent: NodeId, child: NodeId) -> Slot {
        let roles: Roles = self.graph.between(parent, child).map(|(role, _)| role).collect();
        let (demands, label, mut fillers) =
            (&self.graph[parent].demands, &self.graph[child].label, Core::new());
        if demands.len() <= FEW.max(label.len()) {
            let met = demands
                .iter()
                .filter(|(it, _)| self.rules.covers(&roles, it.role) && label.contains(it.filler));
            fillers.extend(met.map(|(demand, _)| demand.filler));
        } else {
            self.restrictions_on(parent, &roles, label.lits(), |duty, _| {
                if let Duty::AtLeast(demand) = duty {
                    fillers.push(demand.filler);
                }
            });
        }
        Slot::new(parent, Some(child), &roles, &self.inherited(parent, &roles), &fillers)
    }

    /// A context whose core is the slot's, or a part of it.
    pub(crate) fn context_for(&self, slot: &Slot) -> Option<&'a Context> {
        let saturation = &self.prepared.saturation;
        saturation.find(&slot.core).or_else(|| saturation.find(&[slot.filler]))
    }

    /// Whether a context can be the witness, and if so its ties.
    pub(crate) fn saturated_witness(&self, slot: &Slot) -> Option<Ties> {
        let context = self.context_for(slot)?;
        self.context_fits(slot, context).filter(|_| self.has_returns(slot, context.senders().iter().copied()))
    }

    /// The same, for all conditions but the second.
    pub(crate) fn context_fits(&self, slot: &Slot, context: &Context) -> Option<Ties> {
        let label = (|lit| context.label().contains(lit), context.label().iter());
        context
            .complete_but_for(self.moorings.broken)
            .filter(|_| self.fits(slot, label, &[], context.full_limits()))
    }

    /// The same, for an entry of the cache.
    pub(crate) fn cached_witness(&self, slot: &Slot) -> Option<Ties> {
        slot.keys().find_map(|key| {
            self.prepared.cache.find(key, |entry| {
                let label = (|lit| entry.label.contains(lit), entry.label.iter());
                entry.ties & self.moorings.broken == 0
                    && self.fits(slot, label, &entry.terms.needs, &entry.terms.full)
                    && self.has_returns(slot, entry.senders.iter().copied())
            })
        })
    }

    /// Looks for a witness in the cache and in the graph, and subscribes to its changes.
    pub(crate) fn find_witness(&mut self, slot: &Slot) -> bool {
        let dependent = slot.child.unwrap_or(slot.parent);
        if let Some(ties) = self.cached_witness(slot) {
            self.moor(dependent, ties);
            return true;
        }
        let is_quick = slot.child.is_none()
            || self.graph[slot.parent].parent.is_none_or(|above| self.graph[above].is_root());
        let offered = slot.keys().filter_map(|key| self.offers.get(&key)).flatten().copied();
        let offered = offered.take(if is_quick { QUICK_CANDIDATES } else { usize::MAX });
        let Some(witness) = offered.chain([slot.parent]).find(|&witness| self.node_fits(slot, witness))
        else {
            return false;
        };
        self.bridge(dependent, witness);
        if self.graph[witness].dependents.last() != Some(&dependent) {
            self.graph[witness].dependents.push(dependent);
        }
        let oldest = &mut self.graph[dependent].oldest_witness;
        *oldest = Some(oldest.map_or(witness, |other| other.min(witness)));
        true
    }

    pub(crate) fn node_fits(&self, slot: &Slot, id: NodeId) -> bool {
        let witness = &self.graph[id];
        // Only an older node can block one that exists, or the two might block each other in turn.
        let is_eligible = witness.is_alive()
            && !witness.is_root()
            && witness.status == Status::Active
            && slot.child.is_none_or(|child| id < child && !self.graph[child].rare().refused.contains(&id));
        // A copy keeps its edges to roots, and one to its new parent would have roles that nobody checked.
        let is_entangled = || {
            self.graph[slot.parent].is_root()
                && witness.parent != Some(slot.parent)
                && self.graph.between(id, slot.parent).next().is_some()
        };
        is_eligible
            && self.fits(
                slot,
                (|lit| witness.label.contains(lit), witness.label.lits()),
                &witness.terms.needs,
                &witness.terms.full,
            )
            && self.has_returns(slot, witness.senders.iter().map(|sender| sender.0))
            && !is_entangled()
    }

    /// Conditions 1, 3 and 4, for a witness that `has` the literals `lits`.
    fn fits(
        &self,
        slot: &Slot,
        (has, lits): (impl Fn(Lit) -> bool, impl Iterator<Item = Lit>),
        needs: &[(Role, Lit)],
        full: &[AtMost],
    ) -> bool {
        let (rules, parent) = (self.rules, &self.graph[slot.parent]);
        let parent_is = |role, lit| rules.covers(&slot.back, role) && parent.label.contains(lit);
        let is_counted_already =
            |guard| slot.child.is_some_and(|child| self.graph[child].label.contains(guard));
        let is_counted_anew = || {
            if parent.limits.len() <= FEW {
                let is_new = |guard| has(guard) && !is_counted_already(guard);
                return parent
                    .limits
                    .iter()
                    .any(|(limit, _)| rules.covers(&slot.roles, limit.role) && is_new(limit.guard));
            }
            let (mut is_counted, new) = (false, lits.filter(|&lit| !is_counted_already(lit)));
            self.restrictions_on(slot.parent, &slot.roles, new, |duty, _| {
                is_counted |= matches!(duty, Duty::AtMost(_))
            });
            is_counted
        };
        slot.core.iter().all(|&lit| has(lit))
            && needs.iter().all(|&(role, lit)| parent_is(role, lit))
            && !full.iter().any(|limit| parent_is(limit.role, limit.guard))
            && !is_counted_anew()
    }

    /// Condition 2.
    fn has_returns(&self, slot: &Slot, senders: impl Iterator<Item = Lit>) -> bool {
        let label = &self.graph[slot.parent].label;
        senders.flat_map(|sender| self.rules.sent(sender, &slot.back)).all(|lit| label.contains(lit))
    }

    /// Records the terms on which a node can be copied.
    pub(crate) fn publish_terms(&mut self, node: NodeId, terms: Terms) {
        if self.graph[node].terms != terms {
            self.graph[node].terms = terms;
            self.graph[node].has_news = true;
        }
    }

    /// Makes a node a candidate witness for slots with this key.
    pub(crate) fn offer(&mut self, node: NodeId, key: u64) {
        let before = self.graph[node].offered_as.replace(key);
        if before != Some(key) {
            self.offers.entry(key).or_default().push(node);
            self.trail.log(Change::Offered { node, before });
        }
    }

    pub(crate) fn withdraw_offer(&mut self, node: NodeId, before: Option<u64>) {
        let key = std::mem::replace(&mut self.graph[node].offered_as, before);
        if let Some(offers) = key.and_then(|key| self.offers.get_mut(&key)) {
            offers.pop();
        }
    }
}

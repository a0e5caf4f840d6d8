//! Whether a blocker fits a slot, and the search for one that does. The conditions are numbered as [above](super).

use smallvec::SmallVec;
use sroiq_normalize::{AtMost, Duty, Lit};
use sroiq_saturation::{Context, Ties};
use sroiq_syntax::Role;

use crate::tuned::Solver;
use crate::tuned::graph::{Change, FEW, NodeId, Roles};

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

/// A place for a successor: an edge from a parent, and what the parent asks of the node at its other end.
#[derive(Debug)]
pub(crate) struct Slot {
    pub(crate) parent: NodeId,
    /// The node that is there, if one has been built.
    child: Option<NodeId>,
    /// The roles of the edge, read from the parent.
    pub(crate) roles: Roles,
    /// Their inverses.
    pub(crate) back: Roles,
    /// The `C` of the first `≥n r.C` that it serves.
    pub(crate) filler: Lit,
    /// All fillers, and all that `∀`-restrictions and ranges put on the successor. Sorted.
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

    /// The keys under which to look for a blocker: that of the whole core, and that of the filler alone. A node that
    /// was built for just the filler has often derived the rest of the core as well.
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
    /// The literals that the `∀`-restrictions of a node, and the ranges of `roles`, put on any neighbour along those.
    pub(crate) fn inherited(&self, node: NodeId, roles: &[Role]) -> Core {
        let mut core = Core::new();
        roles.iter().for_each(|role| core.extend_from_slice(self.rules.domain(role.inverse())));
        self.graph[node].senders.iter().for_each(|&(sender, _)| core.extend(self.rules.sent(sender, roles)));
        core
    }

    /// Decides whether a node is blocked.
    pub(crate) fn update_status(&mut self, node: NodeId) {
        self.blocking.marks[node].oldest_blocker = None;
        self.blocking.marks[node].ties = 0;
        let is_blocked = match self.graph[node].parent {
            None => false,
            Some(parent) if self.blocking.is_blocked(parent) => true,
            Some(parent) => {
                let slot = self.slot_of(parent, node);
                let ties = self.saturated_blocker(&slot);
                self.moor(node, ties.unwrap_or(0));
                let is_blocked = ties.is_some() || self.find_blocker(&slot);
                if !is_blocked {
                    self.offer(node, slot.key());
                }
                is_blocked
            }
        };
        if std::mem::replace(&mut self.blocking.marks[node].is_blocked, is_blocked) != is_blocked {
            self.notify_dependents(node);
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

    /// What saturation has derived for the slot's core or, failing that, for its filler alone.
    pub(crate) fn context_for(&self, slot: &Slot) -> Option<&'a Context> {
        let saturation = &self.prepared.saturation;
        saturation.find(&slot.core).or_else(|| saturation.find(&[slot.filler]))
    }

    /// Whether a context of the saturation can be the blocker, and if so the ties that it rests on.
    pub(crate) fn saturated_blocker(&self, slot: &Slot) -> Option<Ties> {
        let context = self.context_for(slot)?;
        self.context_fits(slot, context).filter(|_| self.has_returns(slot, context.senders().iter().copied()))
    }

    /// Whether a context is complete and meets conditions 1, 3 and 4, and if so the ties that it rests on.
    pub(crate) fn context_fits(&self, slot: &Slot, context: &Context) -> Option<Ties> {
        let label = (|lit| context.label().contains(lit), context.label().iter());
        context
            .complete_but_for(self.blocking.moorings.broken)
            .filter(|_| self.fits(slot, label, &[], context.full_limits()))
    }

    /// Whether a node of an earlier model can be the blocker, and if so the ties that it rests on.
    pub(crate) fn cached_blocker(&self, slot: &Slot) -> Option<Ties> {
        slot.keys().find_map(|key| {
            self.prepared.cache.find(key, |entry| {
                let label = (|lit| entry.label.contains(lit), entry.label.iter());
                entry.ties & self.blocking.moorings.broken == 0
                    && self.fits(slot, label, &entry.terms.needs, &entry.terms.full)
                    && self.has_returns(slot, entry.senders.iter().copied())
            })
        })
    }

    /// Looks for a blocker in the cache and in the graph, and subscribes to its changes.
    pub(crate) fn find_blocker(&mut self, slot: &Slot) -> bool {
        let dependent = slot.child.unwrap_or(slot.parent);
        if let Some(ties) = self.cached_blocker(slot) {
            self.moor(dependent, ties);
            return true;
        }
        let is_quick = slot.child.is_none()
            || self.graph[slot.parent].parent.is_none_or(|above| self.graph[above].is_root());
        let offered = slot.keys().filter_map(|key| self.blocking.offers.get(&key)).flatten().copied();
        let offered = offered.take(if is_quick { QUICK_CANDIDATES } else { usize::MAX });
        let Some(blocker) = offered.chain([slot.parent]).find(|&blocker| self.node_fits(slot, blocker))
        else {
            return false;
        };
        self.bridge(dependent, blocker);
        if self.blocking.marks[blocker].dependents.last() != Some(&dependent) {
            self.blocking.marks[blocker].dependents.push(dependent);
        }
        let oldest = &mut self.blocking.marks[dependent].oldest_blocker;
        *oldest = Some(oldest.map_or(blocker, |other| other.min(blocker)));
        true
    }

    pub(crate) fn node_fits(&self, slot: &Slot, id: NodeId) -> bool {
        let (blocker, terms) = (&self.graph[id], &self.blocking.marks[id].terms);
        // Only an older node can block one that exists, or the two might block each other in turn.
        let is_eligible = blocker.is_alive()
            && !blocker.is_root()
            && !self.blocking.is_blocked(id)
            && slot.child.is_none_or(|child| id < child && !self.blocking.marks[child].refused.contains(&id));
        // A copy keeps its edges to roots, and one to its new parent would have roles that nobody checked.
        let is_entangled = || {
            self.graph[slot.parent].is_root()
                && blocker.parent != Some(slot.parent)
                && self.graph.between(id, slot.parent).next().is_some()
        };
        is_eligible
            && self.fits(
                slot,
                (|lit| blocker.label.contains(lit), blocker.label.lits()),
                &terms.needs,
                &terms.full,
            )
            && self.has_returns(slot, blocker.senders.iter().map(|sender| sender.0))
            && !is_entangled()
    }

    /// Conditions 1, 3 and 4, for a blocker that `has` the literals `lits`.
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

    /// Condition 2: the parent has all that these `∀`-restrictions of a blocker would send up to it.
    fn has_returns(&self, slot: &Slot, senders: impl Iterator<Item = Lit>) -> bool {
        let label = &self.graph[slot.parent].label;
        senders.flat_map(|sender| self.rules.sent(sender, &slot.back)).all(|lit| label.contains(lit))
    }

    /// Records what a copy of a node would need of its parent, for conditions 3 and 4.
    pub(crate) fn publish_terms(&mut self, node: NodeId, terms: Terms) {
        if self.blocking.marks[node].terms != terms {
            self.blocking.marks[node].terms = terms;
            self.search.note_change(node);
        }
    }

    /// Makes a node a candidate blocker for slots with this key.
    pub(crate) fn offer(&mut self, node: NodeId, key: u64) {
        let before = self.blocking.marks[node].offered_as.replace(key);
        if before != Some(key) {
            self.blocking.offers.entry(key).or_default().push(node);
            self.trail.log(Change::Offered { node, before });
        }
    }
}

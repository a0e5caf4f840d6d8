//! A node, and the facts about it.

use std::ops::{Index, IndexMut};
use std::sync::Arc;

use smallvec::SmallVec;
use sroiq_datatypes::Constraint;
use sroiq_normalize::{AtLeast, AtMost, Lit};
use sroiq_syntax::{Individual, Role};

use super::label::Label;
use super::trail::FactId;

/// Nodes are numbered in the order of their creation, the individuals first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(pub(crate) u32);

/// Nodes that carry the same tag are different elements. This takes `n` facts where `≠` would take `n²`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Tag(pub(crate) u64);

/// See [`Node::is_deep`].
const SHALLOW: u32 = 16;

impl Tag {
    /// Whether no more than two nodes were ever given it.
    pub(crate) fn is_pair(self) -> bool {
        self.0 & 1 == 1
    }
}

pub(crate) type Roles = SmallVec<[Role; 4]>;

/// One end of an edge. The other end has the same edge with the inverse role.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) role: Role,
    pub(crate) to: NodeId,
    pub(crate) fact: FactId,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Life {
    #[default]
    Alive,
    Merged(NodeId, FactId),
    Pruned,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Node {
    /// The node above it. A root has none.
    pub(crate) parent: Option<NodeId>,
    /// The root that it was created under.
    pub(crate) tree: NodeId,
    /// How far below a root it was created.
    pub(crate) depth: u32,
    /// The decision level of its creation.
    pub(crate) level: u32,
    pub(super) life: Life,

    // The facts about it, which the trail keeps.
    pub(crate) label: Label,
    pub(crate) edges: Vec<Edge>,
    /// The nodes that were created below it. Some may have been merged or promoted since.
    pub(crate) children: SmallVec<[NodeId; 4]>,
    pub(crate) tags: SmallVec<[(Tag, FactId); 1]>,
    // The literals of the label that rules come back to, by kind: `∀r.C`, `C ⊔ D`, `≥n r.C`, `≤n r.C` and data constraints.
    pub(crate) senders: Vec<(Lit, FactId)>,
    pub(crate) disjunctions: Vec<(Lit, FactId)>,
    pub(crate) demands: Vec<(AtLeast, FactId)>,
    pub(crate) limits: Vec<(AtMost, FactId)>,
    pub(crate) data: Vec<(Constraint, FactId)>,
    pub(super) rare: Option<Box<Rare>>,
}

/// The successors that have been built for a demand of two or more.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Brood {
    pub(crate) demand: FactId,
    /// The tag that they all have, and by which they differ.
    pub(crate) tag: Tag,
    pub(crate) first: NodeId,
    pub(crate) size: u32,
}

/// What only nominals, counting and cyclic queries give a node.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rare {
    /// The individuals whose nominals are in its label.
    pub(crate) nominals: Vec<Individual>,
    /// Edges that are not there.
    pub(super) gaps: Vec<Edge>,
    /// Children that must have a positive score under some weights; see `rules::arithmetic`.
    pub(crate) scorers: Vec<(NodeId, Arc<Weights>, FactId)>,
    /// Each state that the successors of a demand have had. The last for each demand is the current one.
    pub(crate) broods: Vec<Brood>,
    /// How many nodes its limits have promoted.
    pub(crate) promotions: u64,
}

impl Node {
    pub(crate) fn rare(&self) -> &Rare {
        static NOTHING: Rare = Rare {
            nominals: Vec::new(),
            gaps: Vec::new(),
            scorers: Vec::new(),
            broods: Vec::new(),
            promotions: 0,
        };
        self.rare.as_deref().unwrap_or(&NOTHING)
    }

    pub(super) fn rare_mut(&mut self) -> &mut Rare {
        self.rare.get_or_insert_default()
    }

    #[inline]
    pub(crate) fn is_alive(&self) -> bool {
        self.life == Life::Alive
    }

    #[inline]
    pub(crate) fn is_root(&self) -> bool {
        self.parent.is_none()
    }

    /// Whether it is far down a path. There the search goes strictly in order: a node waits until its ancestors have
    /// finished, so that blocking sees their whole labels and stops every path. It also does without restarts, activities
    /// and ground clauses, which would only have it build the path again and again.
    #[inline]
    pub(crate) fn is_deep(&self) -> bool {
        self.depth > SHALLOW && !self.is_root()
    }
}

/// What a neighbour gains for each demand that it serves, and loses for each limit that counts it.
#[derive(Clone, Debug)]
pub(crate) struct Weights {
    pub(crate) demands: Vec<(AtLeast, i128)>,
    pub(crate) limits: Vec<(AtMost, i128)>,
    /// Demands that it is to serve as well, where it can.
    pub(crate) extras: Vec<AtLeast>,
}

impl Weights {
    /// In any model, the scores of all neighbours add up to at least this.
    pub(crate) fn total(&self) -> i128 {
        let gains = self.demands.iter().map(|(demand, weight)| i128::from(demand.count) * weight);
        gains.sum::<i128>()
            - self.limits.iter().map(|(limit, weight)| i128::from(limit.count) * weight).sum::<i128>()
    }
}

/// What one part of the solver notes about each node. Backtracking does not restore it.
#[derive(Clone, Debug, Default)]
pub(crate) struct PerNode<T>(Vec<T>);

impl<T: Default> PerNode<T> {
    /// Makes blank notes for the newest node. Its number may have been that of a node that is gone.
    #[inline]
    pub(crate) fn enrol(&mut self, node: NodeId) {
        match self.0.get_mut(node.0 as usize) {
            Some(stale) => *stale = T::default(),
            None => self.0.push(T::default()),
        }
    }
}

impl<T> Index<NodeId> for PerNode<T> {
    type Output = T;

    #[inline]
    fn index(&self, node: NodeId) -> &T {
        &self.0[node.0 as usize]
    }
}

impl<T> IndexMut<NodeId> for PerNode<T> {
    #[inline]
    fn index_mut(&mut self, node: NodeId) -> &mut T {
        &mut self.0[node.0 as usize]
    }
}

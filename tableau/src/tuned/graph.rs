//! The completion graph: trees of blockable nodes that hang from root nodes.
//!
//! A root is one particular element: an individual, the subject of a test, or a node that the NN-rule has
//! promoted. Roots can be joined in any way. A blockable node can stand for many elements, and its only
//! neighbours are its parent, its children, itself and roots.

mod label;
mod trail;

use std::ops::{Index, IndexMut};
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use sroiq_normalize::{AtLeast, AtMost, Lit};
use sroiq_saturation::Ties;
use sroiq_syntax::Role;

use super::blocking::Terms;
use super::learning::{Birth, Name};
use super::rules::Weights;
use label::Label;
pub(crate) use trail::{Change, Claim, FactId, Lifetime, Origin, Reason, Trail};

/// Nodes are numbered in the order of their creation, the individuals first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(pub(crate) u32);

/// Nodes that carry the same tag are different elements. This takes `n` facts where `≠` would take `n²`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Tag(pub(crate) u64);

const SHALLOW: u32 = 16;
/// So many tags of a node are found by a scan.
const FEW_TAGS: usize = 4;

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

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Status {
    /// Part of the model, and bound by every rule.
    #[default]
    Active,
    /// Replaced in the model by a copy of a witness, or below such a node.
    Blocked,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Node {
    /// A root has none.
    pub(crate) parent: Option<NodeId>,
    /// The root that it was created under.
    pub(crate) tree: NodeId,
    /// How far below a root it was created.
    pub(crate) depth: u32,
    /// The decision level of its creation.
    pub(crate) level: u32,
    pub(crate) life: Life,
    /// The node and the restriction that it was built for, if that is all there is to it.
    pub(crate) birth: Option<(NodeId, Birth)>,
    pub(crate) name: Option<Name>,

    // The facts about it, which the trail keeps.
    pub(crate) label: Label,
    pub(crate) edges: Vec<Edge>,
    /// The nodes that were created below it. Some may have been merged or promoted since.
    pub(crate) children: SmallVec<[NodeId; 4]>,
    pub(crate) tags: SmallVec<[(Tag, FactId); 1]>,
    // The literals of the label that rules come back to, by kind.
    pub(crate) senders: Vec<(Lit, FactId)>,
    pub(crate) disjunctions: Vec<(Lit, FactId)>,
    pub(crate) demands: Vec<(AtLeast, FactId)>,
    pub(crate) limits: Vec<(AtMost, FactId)>,
    pub(crate) data: Vec<(Lit, FactId)>,
    pub(crate) rare: Option<Box<Rare>>,

    // What the last visit found. Backtracking does not restore it, but asks for a new visit.
    pub(crate) status: Status,
    pub(crate) terms: Terms,
    /// The nodes that have taken this one for a witness.
    pub(crate) dependents: Vec<NodeId>,
    pub(crate) oldest_witness: Option<NodeId>,
    /// The ties of the witnesses that it has taken from outside the graph.
    pub(crate) ties: Ties,
    /// Whether it has ever had any.
    pub(crate) is_moored: bool,
    /// The hash of the core under which it is offered as a witness.
    pub(crate) offered_as: Option<u64>,
    pub(crate) data_checked: u32,
    /// This many disjunctions are known to be satisfied.
    pub(crate) satisfied: u32,
    /// Whether it has changed since its children and dependents were last told.
    pub(crate) has_news: bool,
    /// Whether a limit may be exceeded.
    pub(crate) needs_count: bool,
    pub(crate) awaits_visit: bool,
    pub(crate) awaits_choice: bool,
    pub(crate) is_asleep: bool,
    /// The decision under which its last visit was logged.
    pub(crate) visited_under: u64,
    /// A round in which its island is known to be needed.
    pub(crate) needed_in: u32,
}

/// The successors that have been built for a demand of two or more.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Brood {
    pub(crate) demand: FactId,
    /// They all have it.
    pub(crate) tag: Tag,
    pub(crate) first: NodeId,
    pub(crate) size: u32,
}

/// What only counting and cyclic queries give a node.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rare {
    /// Edges that are not there.
    pub(crate) gaps: Vec<Edge>,
    /// Children that must have a positive score.
    pub(crate) scorers: Vec<(NodeId, Arc<Weights>, FactId)>,
    /// The last for each demand is the current one.
    pub(crate) broods: Vec<Brood>,
    /// How many nodes its limits have promoted.
    pub(crate) promotions: u64,
    /// Witnesses that must not block it; see `avoid`.
    pub(crate) refused: Vec<NodeId>,
}

impl Node {
    pub(crate) fn rare(&self) -> &Rare {
        static NOTHING: Rare = Rare {
            gaps: Vec::new(),
            scorers: Vec::new(),
            broods: Vec::new(),
            promotions: 0,
            refused: Vec::new(),
        };
        self.rare.as_deref().unwrap_or(&NOTHING)
    }

    pub(crate) fn rare_mut(&mut self) -> &mut Rare {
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

/// An arena of nodes. Those that backtracking removes keep their allocations for the next.
#[derive(Clone, Debug, Default)]
pub(crate) struct Graph {
    nodes: Vec<Node>,
    len: usize,
    /// An index of the tags that each node has beyond its first few.
    many_tags: FxHashMap<(NodeId, Tag), FactId>,
}

impl Graph {
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn has(&self, node: NodeId) -> bool {
        (node.0 as usize) < self.len
    }

    pub(crate) fn reserve(&mut self, nodes: usize) {
        self.nodes.reserve(nodes);
    }

    pub(crate) fn push(&mut self, parent: Option<NodeId>, level: u32) -> NodeId {
        let id = NodeId(self.len as u32);
        let below = |parent: &Node| (parent.tree, if parent.is_root() { 1 } else { parent.depth + 1 });
        let (tree, depth) = parent.map_or((id, 0), |parent| below(&self[parent]));
        if self.len == self.nodes.len() {
            self.nodes.push(Node::default());
        }
        self.len += 1;
        // The trail has emptied the lists of facts.
        let Node { label, edges, senders, disjunctions, demands, limits, data, .. } =
            std::mem::take(&mut self[id]);
        let lists = Node { label, edges, senders, disjunctions, demands, limits, data, ..Node::default() };
        self[id] = Node { parent, tree, depth, level, ..lists };
        parent.into_iter().for_each(|parent| self[parent].children.push(id));
        id
    }

    pub(crate) fn pop(&mut self) {
        self.len -= 1;
        if let Some(parent) = self.nodes[self.len].parent {
            self[parent].children.pop();
        }
    }

    /// The edges from `node` to living nodes.
    #[inline]
    pub(crate) fn edges(&self, node: NodeId) -> impl Iterator<Item = Edge> {
        self[node].edges.iter().copied().filter(|edge| self[edge.to].is_alive())
    }

    pub(crate) fn children(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        self[node]
            .children
            .iter()
            .copied()
            .filter(move |&it| self[it].is_alive() && self[it].parent == Some(node))
    }

    /// The roles from one node to another, with their facts. Looks from the end that has fewer edges.
    #[inline]
    pub(crate) fn between(&self, from: NodeId, to: NodeId) -> impl Iterator<Item = (Role, FactId)> {
        let forwards = self[from].edges.len() <= self[to].edges.len();
        let (near, far) = if forwards { (from, to) } else { (to, from) };
        let read = move |edge: &Edge| (if forwards { edge.role } else { edge.role.inverse() }, edge.fact);
        self[near].edges.iter().filter(move |edge| edge.to == far).map(read)
    }

    /// The node that `node` has been merged into, if any; `merges` gets the facts on the way.
    pub(crate) fn survivor(&self, mut node: NodeId, merges: &mut impl Extend<FactId>) -> NodeId {
        while let Life::Merged(into, fact) = self[node].life {
            merges.extend([fact]);
            node = into;
        }
        node
    }

    /// The fact by which a node has a tag.
    pub(crate) fn tag(&self, node: NodeId, tag: Tag) -> Option<FactId> {
        let tags = &self[node].tags;
        let few = tags.iter().take(FEW_TAGS).find(|known| known.0 == tag).map(|known| known.1);
        few.or_else(|| (tags.len() > FEW_TAGS).then(|| self.many_tags.get(&(node, tag)).copied())?)
    }

    /// Adds a tag that the node does not have.
    pub(crate) fn push_tag(&mut self, node: NodeId, tag: Tag, fact: FactId) {
        self[node].tags.push((tag, fact));
        if self[node].tags.len() > FEW_TAGS {
            self.many_tags.insert((node, tag), fact);
        }
    }

    /// Takes back the tag of a fact, if it was pushed.
    pub(crate) fn pop_tag(&mut self, node: NodeId, tag: Tag, fact: FactId) {
        if self[node].tags.last() == Some(&(tag, fact)) {
            self[node].tags.pop();
            if self[node].tags.len() >= FEW_TAGS {
                self.many_tags.remove(&(node, tag));
            }
        }
    }

    /// The pairs of facts by which two nodes are known to differ.
    pub(crate) fn differences(&self, a: NodeId, b: NodeId) -> impl Iterator<Item = [FactId; 2]> {
        let (few, many) = if self[a].tags.len() <= self[b].tags.len() { (a, b) } else { (b, a) };
        self[few].tags.iter().filter_map(move |&(tag, here)| Some([here, self.tag(many, tag)?]))
    }

    pub(crate) fn difference(&self, a: NodeId, b: NodeId) -> Option<[FactId; 2]> {
        self.differences(a, b).next()
    }
}

impl Index<NodeId> for Graph {
    type Output = Node;

    #[inline]
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }
}

impl IndexMut<NodeId> for Graph {
    #[inline]
    fn index_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id.0 as usize]
    }
}

//! Contexts, and the ports through which one is another's successor.
//!
//! A context stands for an element of which only a *core* of literals is known; its label holds what
//! follows from that core. What a predecessor demands of a successor goes into the successor's core, never
//! into its label. So a label is true of every instance of the core, whoever links to it, and contexts can
//! be shared by all classes.

use smallvec::SmallVec;
use sroiq_normalize::{AtMost, Lit};
use sroiq_syntax::{Individual, Role};

use crate::{LitSet, Ties};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ContextId(pub(crate) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct PortId(pub(crate) u32);

pub(crate) type Core = SmallVec<[Lit; 4]>;
pub(crate) type Roles = SmallVec<[Role; 4]>;

/// How much saturation knows about a context.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    /// The core is unsatisfiable.
    Clashed,
    /// The label and those below it form a model, so nothing more follows from the core.
    #[default]
    Complete,
    /// The label is right, but a choice, a nominal or a count that it can reach may add to it.
    Open,
}

/// The consequences of a set of literals.
#[derive(Clone, Debug, Default)]
pub struct Context {
    pub(crate) core: Core,
    pub(crate) label: LitSet,
    pub(crate) status: Status,
    /// If edges to individuals are all that keeps it from being complete, their [ties](crate::ties). Otherwise empty.
    pub(crate) ties: Ties,
    /// Set if a [probe](crate::probe) has found a model with no further class in it: the ties which that model rests on.
    pub(crate) probed: Option<Ties>,
    /// The literals of the label whose rules have not fired yet.
    pub(crate) todo: Vec<Lit>,
    /// Its literals of the form `∀r.C`.
    pub(crate) senders: Vec<Lit>,
    /// Its literals of the form `≥n r.C`.
    pub(crate) existentials: Vec<Lit>,
    /// How many of the existentials have a link that still stands.
    pub(crate) linked: u32,
    /// The successors, as of the last linking.
    pub(crate) links: Vec<PortId>,
    /// The edges into it, by which it is a successor.
    pub(crate) ports: SmallVec<[PortId; 4]>,
    pub(crate) rare: Option<Box<Rare>>,
    /// Whether its label has grown since the last reasoning by cases.
    pub(crate) has_grown: bool,
    /// Whether it is queued to have its rules fired.
    pub(crate) is_active: bool,
    /// Whether it is queued to have its links made anew.
    pub(crate) is_stale: bool,
}

/// The parts of a context that most ontologies never use.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rare {
    /// The senders that can reach a successor.
    pub(crate) descending: Vec<Lit>,
    pub(crate) limits: Vec<AtMost>,
    /// The literals of the label that some limit counts.
    pub(crate) guards: Vec<Lit>,
    /// The links that one of the limits may count.
    pub(crate) counted: Vec<Successor>,
    /// Each `≤1 r.C` that one of its successors uses up, with that successor.
    pub(crate) sole: Vec<(AtMost, Successor)>,
    /// How often those have changed.
    pub(crate) revisions: u32,
    /// The limits that leave no room for a predecessor.
    pub(crate) full: Vec<AtMost>,
    /// The ports through which it has two or more successors, and how many.
    pub(crate) multiples: Vec<(PortId, u32)>,
    /// Whether it is open for a reason that [`status`](crate::status) does not look for.
    pub(crate) is_open: bool,
    /// Whether it is a [probe](crate::probe) that merges the successors under any limit which they exceed.
    pub(crate) merges: bool,
    /// An individual that it is.
    pub(crate) individual: Option<Individual>,
    pub(crate) loops: Roles,
    pub(crate) choices: Vec<Lit>,
    pub(crate) data: Vec<Lit>,
    pub(crate) data_checked: usize,
}

/// Existential restrictions that the same `count` successors must satisfy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Successor {
    pub(crate) count: u32,
    pub(crate) roles: Roles,
    pub(crate) fillers: Core,
    pub(crate) port: Option<PortId>,
}

/// A context, entered by an edge with certain roles.
#[derive(Debug)]
pub(crate) struct Port {
    pub(crate) target: ContextId,
    /// The roles of the edge, read from the target back to a source.
    pub(crate) back: Roles,
    pub(crate) sources: Vec<ContextId>,
    /// What the target sends back across the edge.
    pub(crate) returns: Vec<Lit>,
}

static NOTHING_RARE: Rare = Rare {
    descending: Vec::new(),
    limits: Vec::new(),
    guards: Vec::new(),
    counted: Vec::new(),
    sole: Vec::new(),
    revisions: 0,
    full: Vec::new(),
    multiples: Vec::new(),
    is_open: false,
    merges: false,
    individual: None,
    loops: Roles::new_const(),
    choices: Vec::new(),
    data: Vec::new(),
    data_checked: 0,
};

impl Context {
    /// What is assumed.
    pub fn core(&self) -> &[Lit] {
        &self.core
    }

    /// What follows. The label of a clashed context is cut short.
    pub fn label(&self) -> &LitSet {
        &self.label
    }

    /// Whether the label is all that follows.
    pub fn status(&self) -> Status {
        self.status
    }

    /// If the context is complete where its ties are intact, and none of them is `broken`: those ties.
    #[doc(hidden)]
    #[inline]
    pub fn complete_but_for(&self, broken: Ties) -> Option<Ties> {
        (self.status == Status::Complete || self.ties != 0 && self.ties & broken == 0).then_some(self.ties)
    }

    /// Whether the label has all the classes that follow, given a model in which only these ties are `broken`.
    #[doc(hidden)]
    pub fn has_all_classes(&self, broken: Ties) -> bool {
        self.complete_but_for(broken).is_some() || self.probed.is_some_and(|ties| ties & broken == 0)
    }

    /// Whether some context has this one for a successor.
    pub fn is_successor(&self) -> bool {
        !self.ports.is_empty()
    }

    /// The literals of the label that send something across edges.
    pub fn senders(&self) -> &[Lit] {
        &self.senders
    }

    /// The limits of a complete context that its own successors use up.
    pub fn full_limits(&self) -> &[AtMost] {
        &self.rare().full
    }

    #[inline]
    pub(crate) fn rare(&self) -> &Rare {
        self.rare.as_deref().unwrap_or(&NOTHING_RARE)
    }

    pub(crate) fn rare_mut(&mut self) -> &mut Rare {
        self.rare.get_or_insert_default()
    }
}

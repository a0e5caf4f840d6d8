//! The one table of switches.

macro_rules! switches {
    ($($(#[$doc:meta])* $variant:ident,)*) => {
        /// A technique that changes how fast an answer comes, and never the answer.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Optimisation {
            $($(#[$doc])* $variant,)*
        }

        impl Optimisation {
            /// Every optimisation.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];
        }
    };
}

switches! {
    /// Inclusions become triggered rules, not a disjunction on every node.
    Absorption,
    /// A definition that cannot be absorbed whole is read as an abbreviation.
    LazyUnfolding,
    /// What needs no choice is derived once, before any search.
    Saturation,
    /// Finished parts of one model stand in for successors in the next.
    Caching,
    /// Clashes are kept as clauses over concepts, and guide later choices.
    Learning,
    /// A successor that some other node can stand for is not built at all.
    EarlyBlocking,
    /// Large number restrictions are solved as an integer program over a few prototypes.
    Arithmetic,
    /// A question does not rebuild the parts of the ABox that it has no connection to.
    Islands,
    /// One search tries to refute all possible subsumers or types at once.
    BulkRefutation,
}

/// The set of optimisations in use: all of them, unless some are taken out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Optimisations {
    off: u32,
    pub(crate) is_audited: bool,
    pub(crate) most_steps: Option<u64>,
}

impl Optimisations {
    /// Every optimisation.
    pub fn all() -> Self {
        Self::default()
    }

    /// No optimisation.
    pub fn none() -> Self {
        Optimisation::ALL.iter().fold(Self::all(), |set, &one| set.without(one))
    }

    /// This set less one optimisation.
    #[must_use]
    pub fn without(self, optimisation: Optimisation) -> Self {
        Self { off: self.off | 1 << optimisation as u32, ..self }
    }

    /// The same set, with every finished graph checked from scratch. That is slow, and meant for tests: a graph
    /// that breaks a rule gives no answer.
    #[doc(hidden)]
    #[must_use]
    pub fn audited(self) -> Self {
        Self { is_audited: true, ..self }
    }

    /// The same set, with no answer from a solver that has taken so many steps. It is meant for tests.
    #[doc(hidden)]
    #[must_use]
    pub fn within_steps(self, steps: u64) -> Self {
        Self { most_steps: Some(steps), ..self }
    }

    /// Whether an optimisation is in the set.
    #[inline]
    pub fn has(self, optimisation: Optimisation) -> bool {
        self.off & 1 << optimisation as u32 == 0
    }
}

//! How a reasoner works.

use std::borrow::Cow;
use std::sync::Arc;

use sroiq_datatypes::Groups;
use sroiq_syntax::{Axiom, Budget, Ontology, Warning};
use sroiq_tableau::{Engine, Optimisations};

use crate::statistics::{Observer, Progress};

/// How a [`Reasoner`](crate::Reasoner) works.
#[derive(Clone, Default)]
pub struct Options {
    threads: usize,
    pub(crate) unique_names: bool,
    ignores_rules: bool,
    pub(crate) is_single_use: bool,
    pub(crate) budget: Budget,
    pub(crate) engine: Option<Arc<dyn Engine>>,
    pub(crate) optimisations: Optimisations,
    pub(crate) groups: Groups,
    pub(crate) observer: Option<Observer>,
}

impl Options {
    /// The tuned engine on every core, with no time limit and no unique names.
    pub fn new() -> Self {
        Self::default()
    }

    /// How many threads may work at once; 0 means one for each core. Results do not depend on it.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Whether different names denote different individuals.
    #[must_use]
    pub fn unique_names(mut self, unique: bool) -> Self {
        self.unique_names = unique;
        self
    }

    /// Whether SWRL rules are left out, with a warning.
    #[must_use]
    pub fn ignore_rules(mut self, ignore: bool) -> Self {
        self.ignores_rules = ignore;
        self
    }

    /// Whether the reasoner is for one question, so that it keeps nothing for later class expressions and edits. That saves
    /// some memory. It still answers them, each from the start.
    #[must_use]
    pub fn single_use(mut self, is_single_use: bool) -> Self {
        self.is_single_use = is_single_use;
        self
    }

    /// The deadline and cancel switch of every question that is not given [its own](crate::Reasoner::within).
    #[must_use]
    pub fn budget(mut self, budget: Budget) -> Self {
        self.budget = budget;
        self
    }

    /// Another engine in place of the tuned one. It gets a test for each pair of classes.
    #[must_use]
    pub fn engine(mut self, engine: Arc<dyn Engine>) -> Self {
        self.engine = Some(engine);
        self
    }

    /// The optimisations of the tuned engine.
    #[must_use]
    pub fn optimisations(mut self, optimisations: Optimisations) -> Self {
        self.optimisations = optimisations;
        self
    }

    /// The datatype groups that check predicates, in place of arithmetic alone, and the built-ins of rules.
    #[must_use]
    pub fn groups(mut self, groups: Groups) -> Self {
        self.groups = groups;
        self
    }

    /// A function to call as each phase and each test begins, on the thread that does the work.
    #[must_use]
    pub fn progress(mut self, observer: impl Fn(Progress<'_>) + Send + Sync + 'static) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    pub(crate) fn uses_rules(&self) -> bool {
        !self.ignores_rules && self.engine.as_ref().is_none_or(|engine| engine.takes_rules())
    }

    /// The warning about the SWRL rules of an ontology that a reasoner with these options leaves out, if it leaves any.
    pub fn skipped_rules(&self, ontology: &Ontology) -> Option<Warning> {
        Warning::of_skipped_rules(ontology, |rule| match self.uses_rules() {
            true => self.groups.obstacle(ontology, rule),
            false => Some(String::new()),
        })
    }

    /// An ontology as another engine gets it.
    pub(crate) fn for_engine<'o>(&self, ontology: &'o Ontology) -> Cow<'o, Ontology> {
        let (mut given, is_rule) = (Cow::Borrowed(ontology), |axiom: &Axiom| matches!(axiom, Axiom::Rule(_)));
        if !self.uses_rules() && ontology.axioms().any(|it| is_rule(it.1)) {
            given.to_mut().retain(|_, axiom| !is_rule(axiom));
        }
        given
    }

    pub(crate) fn thread_count(&self) -> usize {
        sroiq_syntax::thread_count(self.threads)
    }

    /// The same for work on so many classes or individuals. To ask the system takes longer than a few of those do.
    pub(crate) fn threads_for(&self, count: usize) -> usize {
        if count < 1000 { 1 } else { self.thread_count() }
    }
}

//! What all searches over one ontology share.

use std::sync::Arc;

use fixedbitset::FixedBitSet;
use sroiq_datatypes::Groups;
use sroiq_normalize::{Lit, NormalizeError, Normalizer, Outline, RuleBase};
use sroiq_saturation::{Kinds, Saturation};
use sroiq_syntax::{Axiom, Budget, Concept, ConceptKind, Ontology, Stop};

use super::blocking::Cache;
use super::{Scope, Solver, Subject};
use crate::{Engine, EngineError, Optimisation, Optimisations};

/// An ABox is small beside a rule base that has so many literals for each assertion.
const SMALL_ABOX: usize = 32;

/// The engine for real work.
#[derive(Clone, Debug, Default)]
pub struct Tuned {
    optimisations: Optimisations,
    groups: Groups,
    ignores_rules: bool,
    is_resumable: bool,
    threads: usize,
}

impl Tuned {
    /// The engine with every optimisation.
    pub fn new() -> Self {
        Self::default()
    }

    /// The engine with just these optimisations.
    #[must_use]
    pub fn optimisations(self, optimisations: Optimisations) -> Self {
        Self { optimisations, ..self }
    }

    /// The engine with these datatype groups.
    #[must_use]
    pub fn groups(self, groups: Groups) -> Self {
        Self { groups, ..self }
    }

    /// The engine that leaves SWRL rules out, or not. One with an unknown built-in or an unbound variable always is.
    #[must_use]
    pub fn ignore_rules(self, ignores_rules: bool) -> Self {
        Self { ignores_rules, ..self }
    }

    /// The engine whose preparations can be [extended](Self::extend) and [revised](Self::revise), or not.
    #[doc(hidden)]
    #[must_use]
    pub fn resumable(self, is_resumable: bool) -> Self {
        Self { is_resumable, ..self }
    }

    /// The engine that [prepares](Self::prepare) on so many threads.
    #[doc(hidden)]
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    fn normalizer(&self, budget: &Budget) -> Normalizer {
        Normalizer::new()
            .absorption(self.optimisations.has(Optimisation::Absorption))
            .lazy_unfolding(self.optimisations.has(Optimisation::LazyUnfolding))
            .groups(self.groups.clone())
            .ignore_rules(self.ignores_rules)
            .resumable(self.is_resumable)
            .budget(budget.clone())
    }

    fn unsaturated(&self, rules: RuleBase, budget: &Budget) -> Prepared {
        let (saturation, cache) = Default::default();
        Prepared {
            rules: rules.into(),
            saturation,
            cache,
            optimisations: self.optimisations,
            budget: budget.clone(),
        }
    }

    /// Normalises an ontology for questions about its classes, its individuals and `goals`.
    #[doc(hidden)]
    pub fn prepare(
        &self,
        ontology: &Ontology,
        goals: &[Concept],
        budget: &Budget,
    ) -> Result<Prepared, EngineError> {
        Ok(self
            .unsaturated(self.normalizer(budget).threads(self.threads).rule_base(ontology, goals)?, budget))
    }

    /// A preparation for both signs of some goals that shares the saturation of `base`; see [`Normalizer::extend`].
    #[doc(hidden)]
    pub fn extend(
        &self,
        base: &Prepared,
        ontology: &Ontology,
        goals: &[ConceptKind],
        budget: &Budget,
    ) -> Option<(Prepared, Vec<Outline>)> {
        let (rules, outlines) = self.normalizer(budget).extend(&base.rules, ontology, goals)?;
        Some((Prepared { saturation: base.saturation.clone(), ..self.unsaturated(rules, budget) }, outlines))
    }

    /// The rules of `base` after an edit, not saturated; see [`Normalizer::revise`].
    #[doc(hidden)]
    pub fn revise(
        &self,
        base: &Prepared,
        ontology: &Ontology,
        added: &[Axiom],
        removed: &[Axiom],
        budget: &Budget,
    ) -> Option<(Prepared, Vec<Lit>)> {
        let (rules, changed) =
            self.normalizer(budget).resumable(true).revise(&base.rules, ontology, added, removed)?;
        Some((self.unsaturated(rules, budget), changed))
    }
}

impl Engine for Tuned {
    fn satisfiable(
        &self,
        ontology: &Ontology,
        goals: &[Concept],
        budget: &Budget,
    ) -> Result<Vec<bool>, EngineError> {
        let mut prepared = self.prepare(ontology, goals, budget)?;
        prepared.saturate_successors()?;
        Ok(prepared.satisfiable_goals()?)
    }

    fn takes_rules(&self) -> bool {
        !self.ignores_rules
    }
}

impl From<NormalizeError> for EngineError {
    fn from(error: NormalizeError) -> Self {
        match error {
            NormalizeError::Roles(error) => Self::Roles(error),
            NormalizeError::Data(error) => Self::Data(error),
            NormalizeError::Stopped(stop) => Self::Stopped(stop),
            other => Self::Stopped(Stop::Undecided(other.to_string())),
        }
    }
}

/// A rule base, with what is known about it so far. Any number of [`Solver`]s can share it.
#[derive(Clone)]
pub struct Prepared {
    pub(super) rules: Arc<RuleBase>,
    pub(super) saturation: Arc<Saturation>,
    pub(super) cache: Arc<Cache>,
    pub(super) optimisations: Optimisations,
    pub(super) budget: Budget,
}

impl Prepared {
    /// The same for searches under another budget. What they cache is shared.
    #[must_use]
    pub fn under(&self, budget: &Budget) -> Self {
        Self { budget: budget.clone(), ..self.clone() }
    }

    /// These rules with what stays of the classes' saturation from before the edit that `changed` them; see [`Saturation::revise`].
    pub fn saturated_after(&self, old: Self, changed: &[Lit]) -> Result<Option<(Self, FixedBitSet)>, Stop> {
        let kept =
            Arc::into_inner(old.saturation).filter(|_| self.optimisations.has(Optimisation::Saturation));
        let revised =
            kept.map(|it| it.revise([&old.rules, &self.rules], changed, &self.budget)).transpose()?.flatten();
        let (this, cache) = (self.clone(), Arc::default());
        Ok(revised
            .map(|(saturation, doubtful)| (Self { saturation: saturation.into(), cache, ..this }, doubtful)))
    }

    /// The rule base.
    pub fn rules(&self) -> &RuleBase {
        &self.rules
    }

    /// What has been saturated.
    pub fn saturation(&self) -> &Saturation {
        &self.saturation
    }

    /// The optimisations in use.
    pub fn optimisations(&self) -> Optimisations {
        self.optimisations
    }

    /// Has every later graph hold all of its model: each successor is built, and each blocker is a node.
    pub fn make_explicit(&mut self) {
        use Optimisation::{Caching, EarlyBlocking, Islands, Saturation};
        self.optimisations = [Saturation, Caching, EarlyBlocking, Islands]
            .into_iter()
            .fold(self.optimisations, Optimisations::without);
    }

    /// Whether a small ABox turns out to be inconsistent in far less time than the classes would take to saturate.
    pub fn is_plainly_inconsistent(&self) -> Result<bool, Stop> {
        let steps = self.rules.lit_count();
        if !(1..steps / SMALL_ABOX).contains(&self.rules.assertions().len()) {
            return Ok(false);
        }
        let mut solver = Solver::blank(self, Some(steps as u64));
        let outcome = solver.load(Scope::Ontology).and_then(|()| solver.expand());
        match solver.search_from(outcome) {
            Err(Stop::Undecided(_)) => Ok(false),
            outcome => outcome.map(|has_model| !has_model),
        }
    }

    /// A model of an ABox that outweighs its terminology, if no search is needed for one; see [`Kinds::find`].
    #[doc(hidden)]
    pub fn kinds(&self, is_observed: bool, threads: usize) -> Result<Option<Kinds>, Stop> {
        // An audit needs a graph.
        let is_wanted = self.optimisations.has(Optimisation::Saturation) && !self.optimisations.is_audited;
        match is_wanted && self.rules.assertions().len() + 2 >= self.rules.classes().len() {
            true => Kinds::find(&self.rules, is_observed, threads, &self.budget),
            false => Ok(None),
        }
    }

    /// Saturates every class, as classification needs, on up to `threads` threads.
    pub fn saturate_classes(&mut self, threads: usize) -> Result<(), Stop> {
        self.saturate(|rules, budget| Saturation::of_classes(rules, threads, budget))
    }

    /// Saturates only what a search may meet as a successor.
    pub fn saturate_successors(&mut self) -> Result<(), Stop> {
        self.saturate(Saturation::of_successors)
    }

    fn saturate(
        &mut self,
        how: impl FnOnce(&RuleBase, &Budget) -> Result<Saturation, Stop>,
    ) -> Result<(), Stop> {
        if self.optimisations.has(Optimisation::Saturation) {
            // The ties of a cached blocker mean nothing under another saturation.
            (self.saturation, self.cache) = (how(&self.rules, &self.budget)?.into(), Arc::default());
        }
        Ok(())
    }

    /// Whether each of the goals that this was prepared for is satisfiable.
    fn satisfiable_goals(&self) -> Result<Vec<bool>, Stop> {
        let goals = self.rules.goals();
        match Solver::new(self, Scope::Ontology)? {
            Some(mut solver) => goals.iter().map(|&goal| solver.test(Subject::Fresh, &[goal], &[])).collect(),
            None => Ok(vec![false; goals.len()]),
        }
    }
}

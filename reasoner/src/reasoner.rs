//! The reasoner, and the questions that come down to satisfiability and classification.

use std::sync::Arc;

use sroiq_syntax::{Axiom, Budget, Concept, Individual, Ontology, Query, ReadError, Warning};
use sroiq_tableau::{Prepared, Scope, Solver, Subject, Tuned};

use crate::kept::{Known, once};
use crate::statistics::Recorder;
use crate::{Error, Hierarchy, Options, Statistics, workers};

/// Answers questions about one ontology, on any number of threads at once.
///
/// Questions about classes, class expressions and assertions share one preparation, which [edits](Self::edit) keep up to
/// date. Any other has the ontology prepared for it, so put many such questions in one call of [`Self::entails_each`].
pub struct Reasoner {
    pub(crate) ontology: Arc<Ontology>,
    pub(crate) options: Options,
    pub(crate) recorder: Arc<Recorder>,
    pub(crate) known: Arc<Known>,
    pub(crate) edits: u64,
}

impl std::fmt::Debug for Reasoner {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Reasoner").field("axioms", &self.ontology.axioms().len()).finish_non_exhaustive()
    }
}

impl Reasoner {
    /// A reasoner for `ontology`. The ids in later questions must be ids of that ontology.
    pub fn new(ontology: Ontology, options: Options) -> Self {
        let recorder = Recorder::new(options.observer.clone()).into();
        let mut this = Self { ontology: ontology.into(), recorder, options, known: Arc::default(), edits: 0 };
        this.state_unique_names();
        this
    }

    /// A reasoner for an extension of this one's ontology.
    pub(crate) fn over(&self, ontology: Ontology) -> Self {
        Self::new(ontology, self.options.clone().unique_names(false).single_use(true))
    }

    /// A reasoner that shares all with this one but its budget, until either changes.
    pub(crate) fn view(&self, budget: Budget) -> Self {
        let (ontology, recorder, known) = (self.ontology.clone(), self.recorder.clone(), self.known.clone());
        Self { ontology, recorder, known, options: self.options.clone().budget(budget), edits: 0 }
    }

    /// Asks with a deadline and a cancel switch in place of the reasoner's own. If they end a question, the reasoner works on.
    ///
    /// ```
    /// # use sroiq::syntax::{Budget, Ontology, Stop};
    /// let reasoner = sroiq::Reasoner::new(Ontology::new(), sroiq::Options::new());
    /// let budget = Budget::unlimited().with_timeout(std::time::Duration::from_secs(5));
    /// assert_eq!(reasoner.within(budget, |it| it.is_consistent()), Ok(true));
    /// ```
    pub fn within<T>(&self, budget: Budget, ask: impl FnOnce(&Self) -> T) -> T {
        ask(&self.view(budget))
    }

    /// Runs `ask`, and then forgets the names and expressions that it has read, so that their ids mean nothing any more. If
    /// it edits the ontology, they stay.
    pub fn briefly<T>(&mut self, ask: impl FnOnce(&mut Self) -> T) -> T {
        // While this is held, a new name leaves what is known as it is, and starts afresh.
        let known = self.known.clone();
        self.forgetting(ask, Some(known))
    }

    /// Runs `change`, and forgets the names and expressions that it has read unless it has edited the ontology.
    #[doc(hidden)]
    pub fn tentatively<T>(&mut self, change: impl FnOnce(&mut Self) -> T) -> T {
        self.forgetting(change, None)
    }

    fn forgetting<T>(&mut self, ask: impl FnOnce(&mut Self) -> T, known: Option<Arc<Known>>) -> T {
        let (before, edits) = (Arc::make_mut(&mut self.ontology).extent(), self.edits);
        let result = ask(self);
        if self.edits == edits {
            let (given, ontology) = (self.given(), Arc::make_mut(&mut self.ontology));
            let has_new_entities = !ontology.extent().has_same_entities(&before);
            ontology.shrink_to(before);
            if has_new_entities {
                ontology.split_off(given);
                self.state_unique_names();
                self.known = known.unwrap_or_default();
            }
        }
        result
    }

    fn state_unique_names(&mut self) {
        if self.options.unique_names {
            let named = self.named_individuals().collect();
            Arc::make_mut(&mut self.ontology).add(Axiom::DifferentIndividuals(named));
        }
    }

    /// The ontology. Under unique names, its last axiom says so.
    pub fn ontology(&self) -> &Ontology {
        &self.ontology
    }

    /// The ontology without the axiom that unique names add.
    #[doc(hidden)]
    pub fn given_ontology(&self) -> Ontology {
        let mut ontology = self.ontology().clone();
        ontology.split_off(self.given());
        ontology
    }

    /// How many of the ontology's axioms were given.
    pub(crate) fn given(&self) -> usize {
        self.ontology.axioms().len() - usize::from(self.options.unique_names)
    }

    pub(crate) fn named_individuals(&self) -> impl Iterator<Item = Individual> {
        self.ontology.individuals().filter(|&one| !self.ontology.is_anonymous(one))
    }

    /// Reads a concept for a later question; see [`sroiq_syntax::read_concept`].
    pub fn read_concept(&mut self, text: &str) -> Result<(Concept, Vec<Warning>), ReadError> {
        self.extend(|ontology| sroiq_syntax::read_concept(ontology, text))
    }

    /// Reads axioms for a later question; see [`sroiq_syntax::read_axioms`].
    pub fn read_axioms(&mut self, text: &str) -> Result<(Vec<Axiom>, Vec<Warning>), ReadError> {
        self.extend(|ontology| sroiq_syntax::read_axioms(ontology, text))
    }

    /// Reads a query for a later question; see [`sroiq_syntax::read_query`].
    pub fn read_query(&mut self, text: &str) -> Result<(Query, Vec<Warning>), ReadError> {
        self.extend(|ontology| sroiq_syntax::read_query(ontology, text))
    }

    /// Lets `add` make names and expressions for later questions and edits. Axioms that it adds are taken out again, and returned.
    pub fn intern<T>(&mut self, add: impl FnOnce(&mut Ontology) -> T) -> (T, Vec<Axiom>) {
        let count = self.ontology.axioms().len();
        self.extend(|ontology| {
            (add(ontology), ontology.split_off(count).into_iter().map(|it| it.0).collect())
        })
    }

    /// Adds the names and expressions of a question. Axioms may be added only before anything is known.
    pub(crate) fn extend<T>(&mut self, add: impl FnOnce(&mut Ontology) -> T) -> T {
        let (given, ontology) = (self.given(), Arc::make_mut(&mut self.ontology));
        let (before, individuals) = (ontology.extent(), ontology.individuals().len());
        let stated: Vec<Axiom> = ontology.axioms().skip(given).map(|it| it.1.clone()).collect();
        let result = add(ontology);
        if !ontology.extent().has_same_entities(&before) {
            let mut changes = (Vec::new(), Vec::new());
            if self.options.unique_names && ontology.individuals().len() > individuals {
                ontology.retain(|id, _| id.index() != given);
                self.state_unique_names();
                changes =
                    (self.ontology.axioms().last().map(|it| it.1.clone()).into_iter().collect(), stated);
            }
            if self.revise(&changes.0, &changes.1, &Budget::unlimited()) != Ok(true) {
                self.known = Arc::default();
            }
        }
        result
    }

    /// Whether the ontology has a model.
    pub fn is_consistent(&self) -> Result<bool, Error> {
        self.is_satisfiable(Concept::TOP)
    }

    /// Whether some model gives `concept` an instance.
    pub fn is_satisfiable(&self, concept: Concept) -> Result<bool, Error> {
        match self.entails_directly(&[Axiom::SubClassOf(concept, Concept::BOTTOM)], true)?[..] {
            [Some(is_empty)] => Ok(!is_empty),
            _ => Ok(self.satisfiable(&self.ontology, &[concept])?.contains(&true)),
        }
    }

    /// Whether every model satisfies all of `axioms`. Their anonymous individuals are existential.
    pub fn entails(&self, axioms: &[Axiom]) -> Result<bool, Error> {
        let verdicts: Option<Vec<bool>> = self.entails_directly(axioms, true)?.into_iter().collect();
        let verdicts =
            verdicts.filter(|_| !axioms.is_empty()).map_or_else(|| self.entails_lists(&[axioms]), Ok)?;
        Ok(!verdicts.contains(&false))
    }

    /// Whether each of `axioms` follows on its own. They are tested in parallel, and the ontology is prepared at most once.
    pub fn entails_each(&self, axioms: &[Axiom]) -> Result<Vec<bool>, Error> {
        let known = self.entails_directly(axioms, !self.is_prepared())?;
        let open: Vec<_> =
            axioms.chunks(1).zip(&known).filter(|(_, it)| it.is_none()).map(|it| it.0).collect();
        let mut tested = if open.is_empty() { Vec::new() } else { self.entails_lists(&open)? }.into_iter();
        Ok(known.into_iter().filter_map(|verdict| verdict.or_else(|| tested.next())).collect())
    }

    /// The hierarchy of the named classes.
    pub fn classify(&self) -> Result<&Hierarchy, Error> {
        Ok(&once(&self.known.classified, || self.build_classification())?.hierarchy)
    }

    /// The hierarchy of the named classes, with each named individual under its most specific ones.
    pub fn realize(&self) -> Result<&Hierarchy, Error> {
        once(&self.known.realized, || self.build_realization())
    }

    /// The [rules that are left out](Options::skipped_rules), and what the questions so far have found doubtful in the
    /// ontology, such as unknown datatypes.
    pub fn warnings(&self) -> Vec<String> {
        let skipped = self.options.skipped_rules(&self.ontology).map(|warning| warning.to_string());
        skipped.into_iter().chain(self.known.warnings.get().into_iter().flatten().cloned()).collect()
    }

    /// Where the time of the questions so far went.
    pub fn statistics(&self) -> Statistics {
        self.recorder.lock().clone()
    }

    pub(crate) fn engine(&self) -> Tuned {
        let engine =
            Tuned::new().optimisations(self.options.optimisations).groups(self.options.groups.clone());
        // Normalising an axiom is far less work than classifying a class.
        let threads = self.options.threads_for(self.ontology.axioms().len() / 32);
        engine.ignore_rules(!self.options.uses_rules()).threads(threads)
    }

    pub(crate) fn prepare(&self, ontology: &Ontology, goals: &[Concept]) -> Result<Prepared, Error> {
        self.prepare_by(&self.engine(), ontology, goals)
    }

    pub(crate) fn prepare_by(
        &self,
        engine: &Tuned,
        ontology: &Ontology,
        goals: &[Concept],
    ) -> Result<Prepared, Error> {
        let prepared =
            self.recorder.phase("normalisation", || engine.prepare(ontology, goals, &self.options.budget))?;
        self.known.warnings.get_or_init(|| prepared.rules().data().warnings().to_vec());
        Ok(prepared)
    }

    pub(crate) fn satisfiable(&self, ontology: &Ontology, goals: &[Concept]) -> Result<Vec<bool>, Error> {
        self.satisfiable_on(&self.options, ontology, goals)
    }

    /// The same, on the threads that `options` allows.
    pub(crate) fn satisfiable_on(
        &self,
        options: &Options,
        ontology: &Ontology,
        goals: &[Concept],
    ) -> Result<Vec<bool>, Error> {
        self.recorder.count("tests", goals.len());
        if let Some(engine) = &self.options.engine {
            return Ok(self.recorder.phase("search", || {
                engine.satisfiable(&self.options.for_engine(ontology), goals, &self.options.budget)
            })?);
        }
        let mut prepared = self.prepare(ontology, goals)?;
        self.recorder.phase("saturation", || prepared.saturate_successors())?;
        let test = |solver: &mut Solver<'_>, &goal: &_| solver.test(Subject::Fresh, &[goal], &[]);
        Ok(self.recorder.phase("search", || match Solver::new(&prepared, Scope::Ontology)? {
            Some(model) => workers::map(options, model, prepared.rules().goals(), test),
            None => Ok(vec![false; goals.len()]),
        })?)
    }
}

//! The subsumers of every class: from saturation where it is complete, and else from a few searches.

use std::cmp::Reverse;
use std::sync::OnceLock;

use rustc_hash::FxHashSet;
use sroiq_normalize::Lit;
use sroiq_saturation::{Status, Ties};
use sroiq_syntax::{Class, Stop};
use sroiq_tableau::{Optimisation, Prepared, Scope, Solver, Subject};

use super::candidates::Candidates;
use super::reduce::Subsumers;
use crate::{Error, Reasoner, workers};

/// The tests of one class take longer than modelling so many individuals.
const INDIVIDUALS_PER_TEST: usize = 4;

impl Reasoner {
    pub(crate) fn subsumers<'a>(
        &self,
        prepared: &'a Prepared,
        model: Option<&Solver<'a>>,
    ) -> Result<Vec<Subsumers>, Error> {
        let rules = prepared.rules();
        let results: Vec<OnceLock<Subsumers>> = rules.classes().map(|_| OnceLock::new()).collect();
        // Without ties, no model is needed before it is known whether any class is open.
        let mut base =
            prepared.saturation().ties().first().map(|_| model_for_classes(prepared, model)).transpose()?;
        let broken = base.as_ref().map_or(0, Solver::broken_ties);
        let unchanged = |class: Class| {
            let earlier = self.known.earlier.as_ref().filter(|_| rules.sole_parent(class).is_none())?;
            let subsumers = earlier.classified.subsumers.get(class.index())?;
            let label = prepared.saturation().class(class)?.label();
            let stays = match subsumers {
                Subsumers::Below(_) => false,
                _ if !earlier.doubtful.contains(class.index()) => true,
                Subsumers::Listed(all) => {
                    earlier.is_stronger && all.iter().all(|&it| label.contains(Lit::of(it)))
                }
                Subsumers::Unsatisfiable => false,
            };
            stays.then(|| subsumers.clone())
        };
        let settle = |class: &Class| {
            unchanged(*class)
                .or_else(|| settled_subsumers(prepared, *class, broken))
                .map(|it| results[class.index()].get_or_init(|| it))
                .is_some()
        };
        let open = workers::stretches(&self.options, results.len(), |stretch| {
            stretch.map(Class::from_index).filter(|class| !settle(class)).collect::<Vec<_>>()
        });
        let open = open.concat();
        self.recorder.count("open classes", open.len());
        if !open.is_empty() {
            let open = general_first(prepared, &open);
            let base = base.take().map_or_else(|| model_for_classes(prepared, model), Ok)?;
            workers::run(&self.options, base, open.len(), |solver, position| {
                let class = open[position];
                let iri = &self.ontology()[self.ontology().class_iri(class)];
                let result = self.recorder.step("class tests", (position, open.len()), iri, || {
                    self.search_subsumers(prepared, solver, class, &results)
                })?;
                results[class.index()].get_or_init(|| result);
                Ok::<_, Stop>(())
            })?;
        }
        Ok(results
            .into_iter()
            .map(|result| result.into_inner().unwrap_or(Subsumers::Unsatisfiable))
            .collect())
    }

    fn search_subsumers(
        &self,
        prepared: &Prepared,
        solver: &mut Solver<'_>,
        class: Class,
        results: &[OnceLock<Subsumers>],
    ) -> Result<Subsumers, Stop> {
        let Some(inherited) = inherited(prepared, class, results) else {
            return Ok(Subsumers::Unsatisfiable);
        };
        let lits = [Lit::of(class), Lit::OBSERVED].into_iter().chain(inherited).collect();
        let classes = self.classes_of(prepared, solver, lits)?;
        Ok(classes.map_or(Subsumers::Unsatisfiable, |classes| Subsumers::Listed(classes.into())))
    }

    /// The classes of any element with these literals, unless there can be none. One of them is [`Lit::OBSERVED`].
    pub(super) fn classes_of(
        &self,
        prepared: &Prepared,
        solver: &mut Solver<'_>,
        mut lits: Vec<Lit>,
    ) -> Result<Option<Vec<Class>>, Stop> {
        let mut tests = 1;
        if !solver.test(Subject::Fresh, &lits, &[])? {
            return Ok(None);
        }
        let mut candidates = Candidates::from_model(solver.classes(Subject::Fresh));
        let is_bulk = prepared.optimisations().has(Optimisation::BulkRefutation);
        let mut is_bulk_paying = is_bulk;
        while let Some(&doubtful) = candidates.possible.last() {
            tests += 1;
            if is_bulk_paying && candidates.possible.len() > 1 {
                let before = candidates.possible.len();
                solver.test(Subject::Fresh, &lits, &candidates.refutations())?;
                candidates.narrow(solver.classes(Subject::Fresh), true);
                is_bulk_paying = candidates.possible.len() + 1 < before;
                continue;
            }
            candidates.possible.pop();
            lits.push(!Lit::of(doubtful));
            let preferred = if is_bulk { candidates.refutations() } else { Vec::new() };
            let is_refuted = solver.test(Subject::Fresh, &lits, &preferred)?;
            lits.pop();
            if is_refuted {
                candidates.narrow(solver.classes(Subject::Fresh), false);
            } else {
                candidates.known.push(doubtful);
                lits.push(Lit::of(doubtful));
            }
        }
        self.recorder.count("tests", tests);
        Ok(Some(candidates.known))
    }
}

/// The model on top of which classes are tested. That of the whole ontology is needed only if they can reach it.
pub(crate) fn model_for_classes<'a>(
    prepared: &'a Prepared,
    whole: Option<&Solver<'a>>,
) -> Result<Solver<'a>, Error> {
    let model = match (prepared.rules().has_nominals(), whole) {
        (true, Some(whole)) => Some(whole.clone()),
        (true, None) => Solver::new(prepared, Scope::Ontology)?,
        (false, _) => Solver::new(prepared, Scope::Terminology)?,
    };
    let mut model = model.ok_or(Error::Inconsistent)?;
    model.favour_ties()?;
    Ok(model)
}

/// Whether so many classes need a search that a model of the ABox costs little beside them.
pub(super) fn outweigh_abox(prepared: &Prepared) -> bool {
    let contexts = prepared.rules().classes().filter_map(|class| prepared.saturation().class(class));
    let open = contexts.filter(|it| it.status() == Status::Open && !it.has_all_classes(0));
    INDIVIDUALS_PER_TEST * open.count() > prepared.rules().individuals().len()
}

/// The subsumers of a class that needs no search, given a model in which only these ties are `broken`.
fn settled_subsumers(prepared: &Prepared, class: Class, broken: Ties) -> Option<Subsumers> {
    let parent = prepared.rules().sole_parent(class);
    if let Some(parent) = parent.filter(|_| prepared.optimisations().has(Optimisation::Saturation)) {
        return Some(Subsumers::Below(parent));
    }
    let context = prepared.saturation().class(class)?;
    match context.status() {
        Status::Clashed => Some(Subsumers::Unsatisfiable),
        _ => context
            .has_all_classes(broken)
            .then(|| Subsumers::Listed(saturated_subsumers(prepared, class).collect())),
    }
}

/// What the results so far add to the saturated label of a class, unless they make it unsatisfiable.
fn inherited(prepared: &Prepared, class: Class, results: &[OnceLock<Subsumers>]) -> Option<Vec<Lit>> {
    let mut lists = Vec::new();
    for above in saturated_subsumers(prepared, class) {
        match results[above.index()].get() {
            Some(Subsumers::Unsatisfiable) => return None,
            Some(subsumers) => lists.push((above, subsumers.listed())),
            None => {}
        }
    }
    // The list of a class holds those of its members, so that in a deep hierarchy few need to be read.
    lists.sort_unstable_by_key(|(_, list)| Reverse(list.len()));
    let mut all = FxHashSet::default();
    for (above, list) in lists {
        if !all.contains(&above) {
            all.extend(list.iter().copied());
        }
    }
    let is_saturated = |lit| prepared.saturation().class(class).is_some_and(|it| it.label().contains(lit));
    let mut lits: Vec<Lit> = all.into_iter().map(Lit::of).filter(|&lit| !is_saturated(lit)).collect();
    lits.sort_unstable();
    Some(lits)
}

/// Each class after those above it, so that it inherits their results. Otherwise the order stays that of the
/// document, in which neighbours tend to need the same part of the ABox.
fn general_first(prepared: &Prepared, classes: &[Class]) -> Vec<Class> {
    let mut is_due = vec![false; prepared.rules().classes().len()];
    classes.iter().for_each(|class| is_due[class.index()] = true);
    let mut order = Vec::with_capacity(classes.len());
    for &class in classes {
        if !is_due[class.index()] {
            continue;
        }
        let (start, above) = (order.len(), saturated_subsumers(prepared, class).chain([class]));
        order.extend(above.filter(|class| std::mem::take(&mut is_due[class.index()])));
        order[start..].sort_by_key(|&class| prepared.saturation().class(class).map(|it| it.label().len()));
    }
    order
}

fn saturated_subsumers(prepared: &Prepared, class: Class) -> impl Iterator<Item = Class> {
    let label = prepared.saturation().class(class).into_iter().flat_map(|context| context.label().iter());
    label.filter_map(|lit| prepared.rules().class(lit))
}

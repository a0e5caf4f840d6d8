//! What a reasoner keeps from one question to the next, and how an edit changes it.
//!
//! Invariant: all that is kept is true of the ontology as it is now, so any of it can be dropped and found again.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;
use sroiq_normalize::Outline;
use sroiq_syntax::{Axiom, Budget, ConceptKind, Ontology, Printer, Stop};
use sroiq_tableau::Prepared;

use crate::classification::{Classified, Earlier};
use crate::{Error, Hierarchy, Reasoner};

/// What questions have needed so far.
#[derive(Default)]
pub(crate) struct Known {
    /// The rules alone.
    normalised: OnceLock<Prepared>,
    /// The same with all classes saturated.
    pub(crate) prepared: OnceLock<Prepared>,
    /// The same with only the successors saturated, which is enough for a few tests.
    lightly_prepared: OnceLock<Prepared>,
    pub(crate) classified: OnceLock<Classified>,
    pub(crate) realized: OnceLock<Hierarchy>,
    /// The last classification before the edits since.
    pub(crate) earlier: Option<Earlier>,
    /// Whether a question has had a preparation of its own.
    was_asked: AtomicBool,
    pub(crate) warnings: OnceLock<Vec<String>>,
}

/// Axioms to take out of a reasoner's ontology and to put in, all at once; see [`Reasoner::edit`].
///
/// They are made of that ontology's ids, as [`Reasoner::read_axioms`] and [`Reasoner::intern`] give them.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Edit {
    added: Vec<Axiom>,
    removed: Vec<Axiom>,
    budget: Option<Budget>,
}

impl Edit {
    /// An edit that changes nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds these axioms too.
    pub fn adding(mut self, axioms: impl IntoIterator<Item = Axiom>) -> Self {
        self.added.extend(axioms);
        self
    }

    /// Removes every copy of these too, whatever its annotations. That comes before the additions.
    pub fn removing(mut self, axioms: impl IntoIterator<Item = Axiom>) -> Self {
        self.removed.extend(axioms);
        self
    }

    /// A deadline and a cancel switch for this edit, in place of the reasoner's.
    pub fn budget(mut self, budget: Budget) -> Self {
        self.budget = Some(budget);
        self
    }
}

impl Reasoner {
    /// Changes the ontology. Later questions redo only what the change can reach, unless it is to a property, a key or a rule.
    ///
    /// Ids of names and expressions stay valid, but those of axioms do not. An edit may make the ontology inconsistent.
    /// [`Hierarchy::subsumptions_beyond`] tells what it has done to the classes.
    ///
    /// # Errors
    ///
    /// If an axiom to remove is not there, if the result is not in SROIQ, or if the budget ends. The reasoner then
    /// answers as it did before.
    pub fn edit(&mut self, edit: Edit) -> Result<(), Error> {
        let budget = edit.budget.clone().unwrap_or_else(|| self.options.budget.clone());
        budget.check()?;
        let gone = self.find_copies(&edit.removed)?;
        let removed: Vec<Axiom> = gone.iter().map(|&id| self.ontology()[id].clone()).collect();
        let apply = |ontology: &mut Ontology, given: usize| {
            let stated = ontology.split_off(given);
            if !gone.is_empty() {
                ontology.retain(|id, _| gone.binary_search(&id).is_err());
            }
            edit.added.iter().for_each(|axiom| _ = ontology.add(axiom.clone()));
            stated.into_iter().for_each(|(axiom, _)| _ = ontology.add(axiom));
        };
        let given = self.given();
        if self.revise(&edit.added, &removed, &budget)? {
            apply(Arc::make_mut(&mut self.ontology), given);
        } else {
            let mut edited = self.view(budget);
            apply(Arc::make_mut(&mut edited.ontology), given);
            edited.known = Arc::default();
            edited.normalised()?;
            (self.ontology, self.known) = (edited.ontology, edited.known);
        }
        self.edits += 1;
        Ok(())
    }

    /// The ids of all copies of some axioms, in order.
    fn find_copies(&self, axioms: &[Axiom]) -> Result<Vec<sroiq_syntax::AxiomId>, Stop> {
        let (ontology, wanted) =
            (self.ontology(), axioms.iter().map(Axiom::sorted).collect::<FxHashSet<_>>());
        let kinds: FxHashSet<_> = axioms.iter().map(std::mem::discriminant).collect();
        let is_wanted = |axiom: &Axiom| {
            kinds.contains(&std::mem::discriminant(axiom)) && wanted.contains(&axiom.sorted())
        };
        let all = ontology.axioms().take(if axioms.is_empty() { 0 } else { self.given() });
        let copies: Vec<_> = all.filter(|it| is_wanted(it.1)).map(|it| it.0).collect();
        let found: FxHashSet<Axiom> = copies.iter().map(|&id| ontology[id].sorted()).collect();
        match axioms.iter().find(|axiom| !found.contains(&axiom.sorted())) {
            Some(missing) => Err(Stop::Invalid(format!(
                "the ontology has no axiom {}",
                Printer::new(ontology).axiom(missing)
            ))),
            None => Ok(copies),
        }
    }

    /// Brings what is kept up to date for these axioms and for any new names, if it can. A failure keeps it true of the old axioms.
    pub(crate) fn revise(
        &mut self,
        added: &[Axiom],
        removed: &[Axiom],
        budget: &Budget,
    ) -> Result<bool, Stop> {
        let (engine, recorder) = (self.engine(), &self.recorder);
        let Some(known) = Arc::get_mut(&mut self.known) else { return Ok(false) };
        let Some(old) = known.normalised.get() else { return Ok(false) };
        let revised =
            recorder.phase("normalisation", || engine.revise(old, &self.ontology, added, removed, budget));
        let Some((normalised, changed)) = revised else { return budget.check().map(|()| false) };
        let saturated = known
            .prepared
            .take()
            .map(|old| recorder.phase("saturation", || normalised.saturated_after(old, &changed)));
        let (prepared, doubtful) = saturated.transpose()?.flatten().unzip();
        let earlier = known.classified.take().map(Earlier::new).or(known.earlier.take());
        *known = Known {
            earlier: earlier
                .zip(doubtful)
                .map(|(earlier, doubtful)| earlier.doubting(&doubtful, !added.is_empty())),
            prepared: prepared.map(OnceLock::from).unwrap_or_default(),
            warnings: normalised.rules().data().warnings().to_vec().into(),
            normalised: normalised.into(),
            was_asked: true.into(),
            ..Known::default()
        };
        Ok(true)
    }

    /// Whether the ontology has been normalised, which finds most [warnings](Self::warnings).
    #[doc(hidden)]
    pub fn is_prepared(&self) -> bool {
        self.known.normalised.get().is_some()
    }

    fn normalised(&self) -> Result<Prepared, Error> {
        let prepare =
            || self.prepare_by(&self.engine().resumable(!self.options.is_single_use), self.ontology(), &[]);
        Ok(once(&self.known.normalised, prepare)?.under(&self.options.budget))
    }

    pub(crate) fn saturated_classes(&self) -> Result<Prepared, Error> {
        let saturate = || {
            let mut prepared = self.normalised()?;
            if prepared.is_plainly_inconsistent()? {
                return Err(Error::Inconsistent);
            }
            self.recorder.phase("saturation", || {
                prepared.saturate_classes(self.options.threads_for(self.ontology.classes().len()))
            })?;
            Ok(prepared)
        };
        Ok(once(&self.known.prepared, saturate)?.under(&self.options.budget))
    }

    /// The kept preparation with both signs of some goals, unless they need one of their own.
    ///
    /// The first question about a complex concept gets its own, in which the concept is absorbed and saturated like the axioms.
    pub(crate) fn for_goals(&self, goals: &[ConceptKind]) -> Result<Option<Prepared>, Error> {
        let is_first = !self.is_prepared() && !self.known.was_asked.swap(true, Ordering::Relaxed);
        if !goals.is_empty() && (is_first || self.options.is_single_use) {
            return Ok(None);
        }
        let saturate = || {
            let mut prepared = self.normalised()?;
            self.recorder.phase("saturation", || prepared.saturate_successors())?;
            Ok(prepared)
        };
        let base =
            self.known.prepared.get().map_or_else(|| once(&self.known.lightly_prepared, saturate), Ok)?;
        Ok(if goals.is_empty() {
            Some(base.under(&self.options.budget))
        } else {
            self.extended(base, goals).map(|it| it.0)
        })
    }

    pub(crate) fn extended(
        &self,
        base: &Prepared,
        goals: &[ConceptKind],
    ) -> Option<(Prepared, Vec<Outline>)> {
        self.recorder.phase("normalisation", || {
            self.engine().extend(base, self.ontology(), goals, &self.options.budget)
        })
    }
}

/// The content of a cell, which is filled first if need be. A failure is not kept.
pub(crate) fn once<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T, Error>) -> Result<&T, Error> {
    match cell.get() {
        Some(content) => Ok(content),
        None => make().map(|content| cell.get_or_init(|| content)),
    }
}

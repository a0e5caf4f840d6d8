//! Classification and realisation.
//!
//! `subsumers` finds all the classes above each class, `realize` all those of each individual, and `reduce` keeps the
//! direct ones. `pairwise` does the same with any engine, by one test for each pair. `place` finds where a class expression would be.
//!
//! Invariant: a class is taken for a subsumer only on a proof, and ruled out only by a model (`candidates`).

pub(crate) mod candidates;
pub(crate) mod hierarchy;
mod pairwise;
pub(crate) mod place;
mod realize;
mod reduce;
pub(crate) mod subsumers;

use fixedbitset::FixedBitSet;
use sroiq_saturation::Kinds;
use sroiq_syntax::{Class, Individual, Stop};
use sroiq_tableau::{Prepared, Scope, Solver};

use crate::kept::once;
use crate::{Error, Hierarchy, Reasoner};
use reduce::{Reducer, Subsumers};

/// A hierarchy, and the subsumers that it was reduced from if the tuned engine found them.
pub(crate) struct Classified {
    pub(crate) hierarchy: Hierarchy,
    subsumers: Vec<Subsumers>,
}

/// A classification from before some edits.
pub(crate) struct Earlier {
    classified: Classified,
    /// The classes whose subsumers those may have changed.
    doubtful: FixedBitSet,
    /// Whether they have only removed axioms, so that no class has gained a subsumer.
    is_stronger: bool,
}

impl Earlier {
    pub(crate) fn new(classified: Classified) -> Self {
        Self { classified, doubtful: FixedBitSet::new(), is_stronger: true }
    }

    pub(crate) fn doubting(mut self, more: &FixedBitSet, has_added: bool) -> Self {
        self.is_stronger &= !has_added;
        self.doubtful.union_with(more);
        self
    }
}

impl Reasoner {
    pub(crate) fn build_classification(&self) -> Result<Classified, Error> {
        if let Some(engine) = &self.options.engine {
            let hierarchy = pairwise::hierarchy(&**engine, self.ontology(), false, &self.options)?;
            return Ok(Classified { hierarchy, subsumers: Vec::new() });
        }
        let prepared = self.saturated_classes()?;
        match self.kinds(&prepared, false)? {
            Some(_) => self.classify_on(&prepared, None),
            None => self.classify_on(&prepared, Some(&self.first_model(&prepared, Scope::Ontology)?)),
        }
    }

    pub(crate) fn build_realization(&self) -> Result<Hierarchy, Error> {
        if let Some(engine) = &self.options.engine {
            return pairwise::hierarchy(&**engine, self.ontology(), true, &self.options);
        }
        let prepared = self.saturated_classes()?;
        if let Some(kinds) = self.kinds(&prepared, true)? {
            let classified = once(&self.known.classified, || self.classify_on(&prepared, None))?;
            return Ok(self.populated(classified, self.named_individuals().map(|it| (it, kinds.classes(it)))));
        }
        let model = self.first_model(&prepared, Scope::Individuals)?;
        // Each test of a class on this model makes anew some choices that only observed individuals have.
        let shared = (!subsumers::outweigh_abox(&prepared)).then_some(&model);
        let classified = once(&self.known.classified, || self.classify_on(&prepared, shared))?;
        let types = self
            .recorder
            .phase("individual tests", || self.types(&prepared, model, self.named_individuals()))?;
        Ok(self.populated(classified, types.iter().map(|it| (it.0, &*it.1))))
    }

    fn populated<'t>(
        &self,
        classified: &Classified,
        types: impl Iterator<Item = (Individual, &'t [Class])>,
    ) -> Hierarchy {
        let mut hierarchy = classified.hierarchy.clone();
        self.recorder.phase("reduction", || Reducer::new(&classified.subsumers).place(&mut hierarchy, types));
        hierarchy
    }

    /// A model of the ABox, if saturation alone finds one.
    pub(crate) fn kinds(&self, prepared: &Prepared, is_observed: bool) -> Result<Option<Kinds>, Stop> {
        let threads = self.options.threads_for(self.ontology.individuals().len());
        let kinds = self.recorder.phase("consistency", || prepared.kinds(is_observed, threads))?;
        Ok(kinds.inspect(|it| self.recorder.count("kinds", it.count())))
    }

    pub(crate) fn first_model<'a>(&self, prepared: &'a Prepared, scope: Scope) -> Result<Solver<'a>, Error> {
        self.recorder.phase("consistency", || Solver::new(prepared, scope))?.ok_or(Error::Inconsistent)
    }

    fn classify_on<'a>(
        &self,
        prepared: &'a Prepared,
        model: Option<&Solver<'a>>,
    ) -> Result<Classified, Error> {
        let subsumers = self.recorder.phase("class tests", || self.subsumers(prepared, model))?;
        let earlier = self.known.earlier.as_ref().map(|it| &it.classified);
        let hierarchy =
            self.recorder.phase("reduction", || Reducer::hierarchy(&subsumers, &self.options, earlier))?;
        Ok(Classified { hierarchy, subsumers })
    }
}

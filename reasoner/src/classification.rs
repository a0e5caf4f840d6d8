//! Classification and realisation.
//!
//! `subsumers` finds all the classes above each class, `realize` all those of each individual, and `reduce` keeps the
//! direct ones. `pairwise` does the same with any engine, by one test for each pair.
//!
//! Invariant: a class is taken for a subsumer only on a proof, and ruled out only by a model (`candidates`).

pub(crate) mod candidates;
mod pairwise;
mod realize;
mod reduce;
pub(crate) mod subsumers;

use sroiq_tableau::{Scope, Solver};

use crate::{Error, Hierarchy, Reasoner};
use reduce::Reducer;

impl Reasoner {
    pub(crate) fn build_hierarchy(&self, scope: Scope) -> Result<Hierarchy, Error> {
        if let Some(engine) = &self.options.engine {
            let realize = scope == Scope::Individuals;
            return pairwise::hierarchy(&**engine, self.ontology(), realize, &self.options);
        }
        let prepared = self.saturated_classes()?;
        let model = self
            .recorder
            .phase("consistency", || Solver::new(prepared, scope))?
            .ok_or(Error::Inconsistent)?;
        let subsumers = self.recorder.phase("class tests", || self.subsumers(prepared, &model))?;
        let reducer = self.recorder.phase("reduction", || Reducer::new(&subsumers));
        let mut hierarchy = self.recorder.phase("reduction", || reducer.hierarchy(&self.options))?;
        if scope == Scope::Individuals {
            let types = self.recorder.phase("individual tests", || self.types(prepared, model))?;
            self.recorder.phase("reduction", || reducer.place(&mut hierarchy, types));
        }
        Ok(hierarchy)
    }
}

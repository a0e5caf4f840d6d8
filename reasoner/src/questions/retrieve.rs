//! The named things that stand in some relation to a concept, a role or an individual.

use sroiq_syntax::{Class, Concept, ConceptKind, Individual, Iri, Query, Role, RuleAtom, RuleTerm, Stop};

use super::fresh;
use super::query::Row;
use crate::{Error, Group, Hierarchy, Reasoner, Term};

/// Variables for queries that nobody reads, so that any ids will do for their names.
pub(crate) const VARIABLES: [Iri; 2] = [Iri::from_index(0), Iri::from_index(1)];
pub(crate) const X: RuleTerm = RuleTerm::Variable(VARIABLES[0]);
pub(crate) const Y: RuleTerm = RuleTerm::Variable(VARIABLES[1]);

impl Reasoner {
    /// The named individuals that are in `concept` in every model, sorted by name.
    pub fn instances(&self, concept: Concept) -> Result<Vec<Individual>, Error> {
        Ok(self.individuals(RuleAtom::Class(concept, X))?.collect())
    }

    /// The named individuals that `subject` is related to by `role` in every model, sorted by name.
    pub fn role_values(&self, subject: Individual, role: Role) -> Result<Vec<Individual>, Error> {
        Ok(self.individuals(RuleAtom::Role(role, RuleTerm::Individual(subject), X))?.collect())
    }

    /// The other names that denote `individual` in every model, sorted.
    pub fn same_individuals(&self, individual: Individual) -> Result<Vec<Individual>, Error> {
        let same = self.individuals(RuleAtom::Same(X, RuleTerm::Individual(individual)))?;
        Ok(same.filter(|&other| other != individual).collect())
    }

    /// The satisfiable named classes that `concept` subsumes, equivalent ones included.
    pub fn subclasses(&self, concept: Concept) -> Result<Vec<Class>, Error> {
        Ok(self.classes_around(concept, Hierarchy::descendants)?.unwrap_or_default())
    }

    /// The named classes that subsume `concept`, equivalent ones included: all of them if it is unsatisfiable.
    pub fn superclasses(&self, concept: Concept) -> Result<Vec<Class>, Error> {
        Ok(self
            .classes_around(concept, Hierarchy::ancestors)?
            .unwrap_or_else(|| self.ontology().classes().collect()))
    }

    fn classes_around(
        &self,
        concept: Concept,
        around: fn(&Hierarchy, Group) -> Vec<Group>,
    ) -> Result<Option<Vec<Class>>, Error> {
        let collect = |hierarchy: &Hierarchy, class| {
            let groups = around(hierarchy, hierarchy.group(class)?);
            let members = groups.into_iter().flat_map(|group| hierarchy.members(group)).copied();
            let mut classes: Vec<Class> =
                members.filter(|it| it.index() < self.ontology().classes().len()).collect();
            classes.sort_unstable();
            Some(classes)
        };
        if let ConceptKind::Class(class) = self.ontology()[concept] {
            return Ok(collect(self.classify()?, class));
        }
        let mut ontology = self.ontology().clone();
        let class = fresh::name_for(&mut ontology, concept);
        Ok(collect(self.over(ontology).classify()?, class))
    }

    fn individuals(&self, atom: RuleAtom) -> Result<impl Iterator<Item = Individual>, Error> {
        let rows = self.answer_all(&mut self.ontology().clone(), &[self.query_for(1, atom)?])?.concat();
        Ok(rows
            .into_iter()
            .filter_map(|row: Row| if let [Term::Individual(one)] = *row { Some(one) } else { None }))
    }

    /// The query for the first so many [`VARIABLES`] of an atom.
    pub(crate) fn query_for(&self, columns: usize, atom: RuleAtom) -> Result<Query, Stop> {
        Query::new(self.ontology(), VARIABLES[..columns].to_vec(), vec![atom])
            .map_err(|it| Stop::Undecided(it.to_string()))
    }
}

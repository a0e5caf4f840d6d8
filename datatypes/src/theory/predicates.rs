//! The predicates that an ontology declares, and the relations that its restrictions name.

use sroiq_syntax::{
    Axiom, AxiomId, Formula, Ontology, Predicate, PredicateDefinition, Relation as Written, Stop,
};

use super::DataTheory;
use crate::terms::relation::{Compiler, Fault, Relation, RelationId, Test, problem};
use crate::{DataError, ValueSet};

impl DataTheory {
    pub(crate) fn define_predicate(
        &mut self,
        ontology: &Ontology,
        id: AxiomId,
        definition: &PredicateDefinition,
    ) -> Result<(), DataError> {
        let compiled = match self.relations.predicates.get(&definition.predicate) {
            Some(&(_, earlier)) if says_the_same(&ontology[earlier], definition) => return Ok(()),
            Some(&(_, earlier)) => problem(format!("is already declared at {}", ontology.locate(earlier))),
            None => self.compile_predicate(ontology, definition),
        };
        let relation = compiled.map_err(|fault| fault.of(ontology, definition.predicate, Some(id)))?;
        let relation = self.relations.push(relation);
        self.relations.predicates.insert(definition.predicate, (relation, id));
        Ok(())
    }

    fn compile_predicate(
        &mut self,
        ontology: &Ontology,
        definition: &PredicateDefinition,
    ) -> Result<Relation, Fault> {
        let names: Vec<&str> = definition.parameters.iter().map(|parameter| &*parameter.name).collect();
        let mut domain = Vec::new();
        for (parameter, name) in definition.parameters.iter().zip(&names) {
            let range = self.resolve(ontology, parameter.range)?;
            let Some(set) = self.ranges.known(range) else {
                return problem(format!("gives `{name}` an unknown datatype"));
            };
            domain.push(set.clone());
        }
        if let Some(body) = definition.body {
            return Compiler::new(ontology, &mut self.literals, domain, Some(&names)).finish(body);
        }
        let iri = &ontology[ontology.predicate_iri(definition.predicate)];
        let Some(types) = self.literals.groups.predicate(iri) else {
            return problem("has no body, and no datatype group provides it");
        };
        if types.len() != domain.len() {
            return problem(format!("has {} arguments in its datatype group", types.len()));
        }
        for ((set, base), name) in domain.iter().zip(types).zip(&names) {
            if !set.difference(base)?.is_empty() {
                return problem(format!("gives `{name}` a type that its datatype group does not accept"));
            }
        }
        Ok(Relation { domain, tests: vec![Test::Named(iri.into())] })
    }

    pub(crate) fn relation(
        &mut self,
        ontology: &Ontology,
        written: Written,
        arity: usize,
    ) -> Result<RelationId, DataError> {
        match written {
            Written::Holds(predicate) => self.predicate(ontology, predicate, arity),
            Written::Fails(predicate) => Ok(!self.predicate(ontology, predicate, arity)?),
            Written::Comparison(formula) => Ok(self.comparison(ontology, formula, arity)?),
            _ => Err(Stop::Undecided("this kind of relation is not supported".into()).into()),
        }
    }

    fn predicate(
        &self,
        ontology: &Ontology,
        predicate: Predicate,
        arity: usize,
    ) -> Result<RelationId, DataError> {
        let Some(&(relation, declared)) = self.relations.predicates.get(&predicate) else {
            return Err(Fault::Problem("is not declared".into()).of(ontology, predicate, None));
        };
        match self.relations[relation].domain.len() {
            takes if takes == arity => Ok(relation),
            takes => {
                let fault = Fault::Problem(format!("takes {takes} arguments, but is given {arity}"));
                Err(fault.of(ontology, predicate, Some(declared)))
            }
        }
    }

    fn comparison(
        &mut self,
        ontology: &Ontology,
        formula: Formula,
        arity: usize,
    ) -> Result<RelationId, Stop> {
        if let Some(&relation) = self.relations.comparisons.get(&(formula, arity)) {
            return Ok(relation);
        }
        let compiler = Compiler::new(ontology, &mut self.literals, vec![ValueSet::all(); arity], None);
        let relation = self.relations.push(compiler.finish(formula).map_err(|fault| match fault {
            Fault::Problem(problem) => Stop::Invalid(format!("a comparison {problem}")),
            Fault::Stop(stop) => stop,
        })?);
        self.relations.comparisons.insert((formula, arity), relation);
        Ok(relation)
    }
}

/// Whether two declarations differ in no more than the names of their parameters.
fn says_the_same(axiom: &Axiom, definition: &PredicateDefinition) -> bool {
    let Axiom::PredicateDefinition(other) = axiom else { return false };
    let ranges = |it: &PredicateDefinition| it.parameters.iter().map(|it| it.range).collect::<Vec<_>>();
    other.body == definition.body && ranges(other) == ranges(definition)
}

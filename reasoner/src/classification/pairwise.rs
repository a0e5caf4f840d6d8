//! Classification by an engine that only decides satisfiability: one test for each pair.

use sroiq_syntax::{Class, Concept, ConceptKind, Ontology};
use sroiq_tableau::Engine;

use super::reduce::{Reducer, Subsumers};
use crate::{Error, Hierarchy, Options};

pub(crate) fn hierarchy(
    engine: &dyn Engine,
    ontology: &Ontology,
    realize: bool,
    options: &Options,
) -> Result<Hierarchy, Error> {
    let budget = &options.budget;
    let mut ontology = options.for_engine(ontology).into_owned();
    let classes: Vec<Concept> = ontology.classes().map(|class| ontology.class_concept(class)).collect();
    let satisfiable = engine.satisfiable(&ontology, &classes, budget)?;
    if !satisfiable[Class::THING.index()] {
        return Err(Error::Inconsistent);
    }
    let named: Vec<Class> =
        ontology.classes().filter(|&class| class != Class::THING && satisfiable[class.index()]).collect();
    let classes_above = |ontology: &mut Ontology, concept: Concept| -> Result<Vec<Class>, Error> {
        let outside = |class: &Class| {
            let complement = ontology.concept(ConceptKind::Not(classes[class.index()]));
            ontology.concept(ConceptKind::And([concept, complement].into()))
        };
        let goals: Vec<Concept> = named.iter().map(outside).collect();
        let answers = engine.satisfiable(ontology, &goals, budget)?;
        Ok(named.iter().zip(answers).filter(|(_, is_refuted)| !is_refuted).map(|(&class, _)| class).collect())
    };

    let mut subsumers = Vec::new();
    for (&concept, &is_satisfiable) in classes.iter().zip(&satisfiable) {
        subsumers.push(match is_satisfiable {
            true => Subsumers::Listed(classes_above(&mut ontology, concept)?.into()),
            false => Subsumers::Unsatisfiable,
        });
    }
    let mut hierarchy = Reducer::hierarchy(&subsumers, options, None)?;
    if realize {
        let mut types = Vec::new();
        for individual in ontology.individuals() {
            if !ontology.is_anonymous(individual) {
                let nominal = ontology.concept(ConceptKind::OneOf([individual].into()));
                types.push((individual, classes_above(&mut ontology, nominal)?));
            }
        }
        Reducer::new(&subsumers).place(&mut hierarchy, types.iter().map(|it| (it.0, &*it.1)));
    }
    Ok(hierarchy)
}

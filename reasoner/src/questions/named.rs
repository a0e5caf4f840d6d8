//! Questions about named classes. They need no rules of their own, so all of them share one preparation.

use sroiq_normalize::Lit;
use sroiq_syntax::{Axiom, Class, ConceptKind, Individual};
use sroiq_tableau::{Prepared, Scope, Solver, Subject};

use crate::reasoner::once;
use crate::{Error, Reasoner, workers};

#[derive(Clone, Copy)]
pub(crate) enum Named {
    SubClass(Class, Class),
    Instance(Individual, Class),
}

impl Reasoner {
    /// The question that an axiom is, if it is of this kind and the tuned engine is in use.
    pub(crate) fn named(&self, axiom: &Axiom) -> Option<Named> {
        let ontology = self.ontology();
        let class =
            |concept| if let ConceptKind::Class(class) = ontology[concept] { Some(class) } else { None };
        match *axiom {
            _ if self.options.engine.is_some() => None,
            Axiom::SubClassOf(sub, sup) => Some(Named::SubClass(class(sub)?, class(sup)?)),
            Axiom::ClassAssertion(concept, one) if !ontology.is_anonymous(one) => {
                Some(Named::Instance(one, class(concept)?))
            }
            _ => None,
        }
    }

    /// Whether each axiom follows, or `None` for one of another kind.
    pub(crate) fn entails_named(&self, axioms: &[Axiom]) -> Result<Vec<Option<bool>>, Error> {
        let questions: Vec<_> =
            axioms.iter().map(|axiom| self.named(axiom).map(|it| self.look_up(it).ok_or(it))).collect();
        let open: Vec<Named> = questions.iter().flatten().filter_map(|it| it.err()).collect();
        let mut tested = if open.is_empty() { Vec::new() } else { self.test_named(&open)? }.into_iter();
        Ok(questions.into_iter().map(|question| question?.ok().or_else(|| tested.next())).collect())
    }

    /// The answer, if a hierarchy that is known has it.
    fn look_up(&self, question: Named) -> Option<bool> {
        let (classified, realized) = (self.known.classified.get(), self.known.realized.get());
        match question {
            Named::SubClass(sub, sup) => Some(classified.or(realized)?.subsumes(sup, sub)),
            Named::Instance(one, class) => {
                let hierarchy = realized?;
                let mut below =
                    hierarchy.group(class).into_iter().flat_map(|group| hierarchy.descendants(group));
                Some(below.any(|group| hierarchy.instances(group).binary_search(&one).is_ok()))
            }
        }
    }

    fn test_named(&self, questions: &[Named]) -> Result<Vec<bool>, Error> {
        let prepared = self.known.prepared.get().map_or_else(|| self.lightly_prepared(), Ok)?;
        self.recorder.count("tests", questions.len());
        let test = |solver: &mut Solver<'_>, question: &Named| {
            let has_counterexample = match *question {
                Named::SubClass(sub, sup) => solver.test(Subject::Fresh, &[Lit::of(sub), !Lit::of(sup)], &[]),
                Named::Instance(one, class) => solver.test(Subject::Named(one), &[!Lit::of(class)], &[]),
            };
            has_counterexample.map(|found| !found)
        };
        Ok(self.recorder.phase("search", || match Solver::new(prepared, Scope::Ontology)? {
            Some(model) => workers::map(&self.options, model, questions, test),
            None => Ok(vec![true; questions.len()]),
        })?)
    }

    fn lightly_prepared(&self) -> Result<&Prepared, Error> {
        once(&self.known.lightly_prepared, || {
            let mut prepared = self.prepare(self.ontology(), &[])?;
            self.recorder.phase("saturation", || prepared.saturate_successors())?;
            Ok(prepared)
        })
    }
}

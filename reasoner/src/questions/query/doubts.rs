//! What holds in the first model only by a choice, and the tests that settle it.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use sroiq_normalize::Lit;
use sroiq_syntax::{Class, Individual, Ontology, RuleAtom, Stop};
use sroiq_tableau::{Atom, Pattern, Prepared, Scope, Solver, Sort};

use super::plan::{Markers, Part, Plan, role_goals};
use super::{Shape, Term, closed_shapes};
use crate::classification::candidates::Candidates;
use crate::{Error, Reasoner};

/// A part of a query, with a match in the place of its grounded variables.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Doubt {
    /// It comes down to a literal of the first model.
    Member(Individual, Lit),
    Atoms {
        atoms: Vec<RuleAtom>,
        /// Whether a literal has taken the place of an existential variable. Then a refutation proves nothing.
        is_loose: bool,
    },
}

impl Doubt {
    pub(super) fn new(plan: &Plan, part: &Part, term: impl Fn(usize) -> Option<Term> + Copy) -> Option<Self> {
        if let [Atom::Member(x, lit)] = part.pattern.atoms[..]
            && let Some(Term::Individual(one)) = term(x)
        {
            return (lit != Lit::TOP).then_some(Self::Member(one, lit));
        }
        let is_loose =
            part.pattern.atoms.iter().any(|atom| part.pattern.sorts[atom.ends()[1]] == Sort::Value);
        Some(Self::Atoms {
            atoms: part.atoms.iter().map(|atom| plan.instance(atom, term)).collect(),
            is_loose,
        })
    }

    pub(super) fn is_loose(&self) -> bool {
        matches!(self, Self::Atoms { is_loose: true, .. })
    }
}

/// Which doubts are entailed.
#[derive(Default)]
pub(super) struct Verdicts(FxHashMap<Doubt, bool>);

impl Verdicts {
    pub(super) fn get(&self, doubt: &Doubt) -> Option<bool> {
        self.0.get(doubt).copied()
    }

    /// Settles the doubts about classes in bulk, as realisation does.
    pub(super) fn test_types<'d>(
        &mut self,
        reasoner: &Reasoner,
        prepared: &Prepared,
        model: Solver<'_>,
        doubts: impl Iterator<Item = &'d Doubt>,
    ) -> Result<(), Stop> {
        let mut possible = BTreeMap::<Individual, Vec<Class>>::new();
        for doubt in doubts {
            if let Doubt::Member(one, lit) = *doubt
                && self.0.insert(doubt.clone(), false).is_none()
            {
                possible.entry(one).or_default().extend(prepared.rules().class(lit));
            }
        }
        let candidates =
            possible.into_iter().map(|(one, possible)| (one, Candidates { known: Vec::new(), possible }));
        for (one, known) in reasoner.settle_types(prepared, candidates.collect(), model)? {
            self.0.extend(known.into_iter().map(|class| (Doubt::Member(one, Lit::of(class)), true)));
        }
        Ok(())
    }

    /// With individuals in the place of its grounded variables a part is mostly a tree, and so one concept.
    pub(super) fn test_the_rest<'d>(
        &mut self,
        reasoner: &Reasoner,
        ontology: &mut Ontology,
        doubts: impl Iterator<Item = &'d Doubt>,
    ) -> Result<(), Error> {
        let doubts: IndexSet<&Doubt> = doubts.collect();
        let (mut shapes, mut owners) = (Vec::new(), Vec::new());
        for doubt in doubts {
            if let Doubt::Atoms { atoms, .. } = doubt {
                shapes.extend(closed_shapes(ontology, atoms.clone())?);
                owners.resize(shapes.len(), doubt);
            }
        }
        for (doubt, is_entailed) in owners.into_iter().zip(reasoner.entails_shapes(ontology, &shapes)?) {
            *self.0.entry(doubt.clone()).or_insert(true) &= is_entailed;
        }
        Ok(())
    }
}

impl Reasoner {
    /// Whether every model has a match for each closed shape.
    pub(crate) fn entails_shapes(
        &self,
        ontology: &mut Ontology,
        shapes: &[Shape],
    ) -> Result<Vec<bool>, Error> {
        let goals: Vec<_> = shapes.iter().map(|shape| shape.counterexample(ontology)).collect();
        let trees: Vec<_> = goals.iter().copied().flatten().collect();
        let cycles: Vec<_> =
            shapes.iter().zip(&goals).filter(|(_, goal)| goal.is_none()).map(|it| it.0).collect();
        let trees = if trees.is_empty() { Vec::new() } else { self.satisfiable(ontology, &trees)? };
        let cycles = if cycles.is_empty() { Vec::new() } else { self.can_avoid(ontology, &cycles)? };
        let (mut trees, mut cycles) = (trees.into_iter(), cycles.into_iter());
        Ok(goals
            .iter()
            .map(|goal| if goal.is_some() { trees.next() } else { cycles.next() } == Some(false))
            .collect())
    }

    fn can_avoid(&self, ontology: &mut Ontology, shapes: &[&Shape]) -> Result<Vec<bool>, Error> {
        let (mut markers, premises) = (Markers::default(), ontology.axioms().len());
        let pattern = |shape: &&Shape| {
            let mut sorts = Vec::new();
            let atoms = markers.atoms(ontology, shape, |_| {
                sorts.push(Sort::Element);
                (sorts.len() - 1, Sort::Element)
            });
            Pattern { sorts, atoms }
        };
        let patterns: Vec<Pattern> = shapes.iter().map(pattern).collect();
        let goals = role_goals(ontology, patterns.iter());
        let mut prepared = self.prepare(ontology, &goals)?;
        ontology.split_off(premises);
        prepared.make_explicit();
        self.recorder.count("tests", patterns.len());
        Ok(self.recorder.phase("cycles", || match Solver::new(&prepared, Scope::Ontology)? {
            Some(mut solver) => patterns.iter().map(|pattern| solver.can_avoid(pattern)).collect(),
            None => Ok(vec![false; patterns.len()]),
        })?)
    }
}

//! Differential testing: every way to answer a question must give the same answer.

use std::fmt;
use std::ops::AddAssign;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use sroiq::{Error, Hierarchy, Options, Reasoner};
use sroiq_syntax::{Budget, Stop};
use sroiq_tableau::{Engine, EngineError, Optimisation, Optimisations, Textbook, Tuned};

use crate::{Case, Size, disguise, has_small_model, shrink};

/// The textbook engine gives up on a goal after this many steps.
const TEXTBOOK_STEPS: u64 = 3_000;
/// The tuned engine fails the test if it takes more steps than this on a goal that the textbook engine settles. A run
/// with some optimisation off may give up there, and then cannot disagree.
const TUNED_STEPS: u64 = 300_000;

/// How much a number of comparisons have shown.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    /// Ontologies compared.
    pub ontologies: u64,
    /// Those that the tuned engine, with every optimisation, did not finish.
    pub unfinished: u64,
    /// Goals that the tuned engine answered.
    pub goals: u64,
    /// Goals that both engines found satisfiable.
    pub both_satisfiable: u64,
    /// Goals that both engines found unsatisfiable.
    pub both_unsatisfiable: u64,
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.ontologies += other.ontologies;
        self.unfinished += other.unfinished;
        self.goals += other.goals;
        self.both_satisfiable += other.both_satisfiable;
        self.both_unsatisfiable += other.both_unsatisfiable;
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { ontologies, unfinished, goals, both_satisfiable: yes, both_unsatisfiable: no } = self;
        write!(f, "{ontologies} ontologies ({unfinished} unfinished), {goals} goals; ")?;
        write!(f, "the textbook engine confirms {yes} satisfiable and {no} unsatisfiable")
    }
}

/// Compares all ways to answer a case. The error is a report: the smallest case that still fails, and why.
///
/// The textbook engine takes part only for [`Size::Tiny`].
pub fn compare(case: &Case, size: Size) -> Result<Tally, String> {
    let check = |case: &Case| {
        catch_unwind(AssertUnwindSafe(|| compare_all(case, size))).unwrap_or(Err("a panic".into()))
    };
    check(case).map_err(|first| {
        let smallest = shrink(case, |smaller| check(smaller).is_err());
        format!("# {}\n{smallest}", check(&smallest).err().unwrap_or(first))
    })
}

fn compare_all(case: &Case, size: Size) -> Result<Tally, String> {
    let mut tally = Tally { ontologies: 1, ..Tally::default() };
    let Some(answers) = answer(Optimisations::all(), case)? else {
        return check_unfinished(case).map(|()| Tally { unfinished: 1, ..tally });
    };
    tally.goals = answers.len() as u64;
    let agrees = |who: &str, other: Option<Vec<bool>>| match other {
        Some(other) if other != answers => Err(format!("tuned says {answers:?}, but {who} says {other:?}")),
        _ => Ok(()),
    };
    for (name, optimisations) in variants() {
        agrees(&name, answer(optimisations, case)?)?;
    }
    agrees("a renamed and shuffled copy", answer(Optimisations::all(), &disguise(case, 1))?)?;
    let small = has_small_model(&case.ontology, &case.goals, 3);
    agrees("a finite model", Some(small.iter().zip(&answers).map(|(small, tuned)| small | tuned).collect()))?;
    if size == Size::Tiny {
        let textbook = Textbook::new().max_steps(TEXTBOOK_STEPS);
        for (&goal, &tuned) in case.goals.iter().zip(&answers) {
            match textbook.satisfiable(&case.ontology, &[goal], &Budget::unlimited()).as_deref() {
                Ok(&[true]) if tuned => tally.both_satisfiable += 1,
                Ok(&[false]) if !tuned => tally.both_unsatisfiable += 1,
                Ok(_) => return Err(format!("tuned says {answers:?}, but the textbook engine disagrees")),
                Err(_) => {}
            }
        }
    }
    compare_hierarchies(case)?;
    Ok(tally)
}

/// The tuned engine has run out of steps, which it may do only on goals that are beyond the textbook engine too.
fn check_unfinished(case: &Case) -> Result<(), String> {
    let textbook = Textbook::new().max_steps(TEXTBOOK_STEPS);
    for &goal in &case.goals {
        let alone = Case { ontology: case.ontology.clone(), goals: vec![goal] };
        if let Ok(expected) = textbook.satisfiable(&case.ontology, &[goal], &Budget::unlimited()) {
            let found = answer(Optimisations::all(), &alone)?;
            if found.as_ref() != Some(&expected) {
                return Err(format!(
                    "the textbook engine says {expected:?}, but in {TUNED_STEPS} steps tuned says {found:?}"
                ));
            }
        }
    }
    Ok(())
}

/// Classification and realisation, against a test of each pair with no saturation behind it.
fn compare_hierarchies(case: &Case) -> Result<(), String> {
    let tuned =
        |optimisations: Optimisations| Options::new().optimisations(optimisations.within_steps(TUNED_STEPS));
    let Some(expected) = realize(case, tuned(Optimisations::all()))? else { return Ok(()) };
    let searching = Optimisations::all().without(Optimisation::Saturation).within_steps(TUNED_STEPS);
    let pairwise = (
        "a test of each pair".to_owned(),
        Options::new().engine(Arc::new(Tuned::new().optimisations(searching))),
    );
    let others = variants().map(|(name, optimisations)| (name, tuned(optimisations)));
    for (name, options) in others.chain([pairwise]) {
        if let Some(other) = realize(case, options)?.filter(|other| *other != expected) {
            return Err(format!("the hierarchy is {expected:?}, but {name} gives {other:?}"));
        }
    }
    Ok(())
}

/// Each optimisation off on its own, then all of them, then none; each with its graphs audited.
fn variants() -> impl Iterator<Item = (String, Optimisations)> {
    let without = |&one: &Optimisation| (format!("tuned without {one:?}"), Optimisations::all().without(one));
    Optimisation::ALL
        .iter()
        .map(without)
        .chain([("tuned without any optimisation".into(), Optimisations::none())])
        .chain([("tuned again".into(), Optimisations::all())])
        .map(|(name, optimisations)| (name, optimisations.audited()))
}

fn is_out_of_steps(stop: &Stop) -> bool {
    matches!(stop, Stop::Undecided(why) if why.ends_with(&format!("{TUNED_STEPS} steps")))
}

fn answer(optimisations: Optimisations, case: &Case) -> Result<Option<Vec<bool>>, String> {
    let engine = Tuned::new().optimisations(optimisations.within_steps(TUNED_STEPS));
    match engine.satisfiable(&case.ontology, &case.goals, &Budget::unlimited()) {
        Ok(answers) => Ok(Some(answers)),
        Err(EngineError::Stopped(stop)) if is_out_of_steps(&stop) => Ok(None),
        Err(error) => Err(error.to_string()),
    }
}

/// The outer `None` is no answer, and the inner an inconsistency.
fn realize(case: &Case, options: Options) -> Result<Option<Option<Hierarchy>>, String> {
    match Reasoner::new(case.ontology.clone(), options.threads(1)).realize().cloned() {
        Ok(hierarchy) => Ok(Some(Some(hierarchy))),
        Err(Error::Inconsistent) => Ok(Some(None)),
        Err(Error::Stopped(stop)) if is_out_of_steps(&stop) => Ok(None),
        Err(error) => Err(error.to_string()),
    }
}

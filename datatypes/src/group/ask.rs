//! Puts one group's part of a conjunction to its checker, and checks the witness.
//!
//! The question is renumbered from zero, and its first atoms are the `Within` of each variable in order.
//! Its answer depends on nothing else, so it is cached under the question alone. Every atom that is added
//! to steer the checker follows from one of those `Within`s, and stands for it in a core.

use num_rational::BigRational;
use sroiq_syntax::{Budget, Comparator, Stop};

use super::arithmetic::{compares, values_at};
use super::enumerate::{MOST_TUPLES, try_all};
use super::narrow::Problem;
use super::split::Part;
use super::{Member, Outcome};
use crate::{Answer, Argument, Atom, Conjunction, NumberKind, Polynomial, Value, ValueSet, Variable};

/// How often a checker is asked about one question, if its witnesses keep missing their sets.
const ATTEMPTS: usize = 1024;
/// A set with no more values than this is tried value by value. From a larger one, misses are excluded.
const FEW: u64 = 256;
/// How many misses in a row are excluded.
const EXCLUSIONS: usize = 64;

const NO_Z3: &str = "comparing several unknown numbers needs Z3, and this build has no Z3: \
                     build sroiq with the `z3` feature";

/// The part as a conjunction of its own, and the positions of its atoms after the `Within`s.
fn question(problem: &Problem, part: &Part) -> (Conjunction, Vec<usize>) {
    let local = |old: Variable| Variable::new(part.variables.partition_point(|&other| other < old.index()));
    let positions = part.edges.iter().map(|edge| edge.position);
    let positions: Vec<_> =
        positions.chain(part.relations.iter().map(|relation| relation.position)).collect();
    let within = |&old: &usize| Atom::Within(local(Variable::new(old)), problem.domains[old].set.clone());
    let others = positions.iter().map(|&position| problem.atoms[position].renamed(local));
    (part.variables.iter().map(within).chain(others).collect(), positions)
}

/// The checker's values for the variables of a part; none if it has no solution.
pub(super) fn suggest(problem: &Problem, part: &Part, member: &Member) -> Result<Vec<Option<Value>>, Stop> {
    let (question, _) = question(problem, part);
    let mut interview = Interview::new(member, &question, problem.budget);
    interview.run().map(|_| interview.witness)
}

pub(super) fn decide(problem: &Problem, part: &Part, member: &Member) -> Outcome {
    let (question, positions) = question(problem, part);
    let ask = |question: &Conjunction| Interview::new(member, question, problem.budget).run();
    let Err(core) = problem.groups.0.cache.get_or(question, ask)? else { return Ok(Ok(())) };
    let mut blamed = Vec::new();
    for index in core {
        let Some(other) = index.checked_sub(part.variables.len()) else {
            blamed.extend(&problem.domains[part.variables[index]].reasons);
            continue;
        };
        blamed.push(positions[other]);
        // The checker took for granted that the ends of a `Differ` are in its group.
        for &end in part.edges.get(other).into_iter().flat_map(|edge| &edge.ends) {
            blamed.extend(&problem.domains[end].reasons);
        }
    }
    Ok(Err(blamed))
}

/// One question, asked until the witness is right.
struct Interview<'a> {
    member: &'a Member,
    question: &'a Conjunction,
    budget: &'a Budget,
    /// The atoms that steer the checker, each with the variable from whose `Within` it comes.
    hints: Vec<(usize, Atom)>,
    attempts: usize,
    witness: Vec<Option<Value>>,
}

impl<'a> Interview<'a> {
    fn new(member: &'a Member, question: &'a Conjunction, budget: &'a Budget) -> Self {
        let mut interview =
            Self { member, question, budget, hints: Vec::new(), attempts: 0, witness: Vec::new() };
        if member.inequality.is_some() {
            for (variable, set) in interview.sets().filter(|(_, set)| set.count() == 1) {
                let pin = set.values(1).first().and_then(|value| interview.hint(variable, value, true));
                interview.hints.extend(pin);
            }
        }
        interview
    }

    fn sets(&self) -> impl Iterator<Item = (usize, &'a ValueSet)> + use<'a> {
        self.question.atoms().iter().map_while(|atom| match atom {
            Atom::Within(variable, set) => Some((variable.index(), set)),
            _ => None,
        })
    }

    fn run(&mut self) -> Outcome {
        let earlier = self.hints.len();
        let outcome = stacker::maybe_grow(256 << 10, 4 << 20, || self.exclude_misses());
        self.hints.truncate(earlier);
        outcome
    }

    fn exclude_misses(&mut self) -> Outcome {
        for _ in 0..EXCLUSIONS {
            let witness = match self.ask()? {
                Ok(witness) => witness,
                Err(core) => return Ok(Err(core)),
            };
            let misses = |&(variable, set): &(usize, &ValueSet)| match &witness[variable] {
                Some(value) => !set.contains(value),
                None => !set.number_intervals().iter().any(|part| part.kind == NumberKind::Irrational),
            };
            let misses: Vec<_> = self.sets().filter(misses).collect();
            if misses.is_empty() {
                self.verify(&witness)?;
                self.witness = witness;
                return Ok(Ok(()));
            }
            let earlier = self.hints.len();
            for (variable, set) in misses {
                let is_steered = self.hints.iter().any(|hint| hint.0 == variable);
                if set.count() <= FEW && !is_steered {
                    return self.try_each(variable, set);
                }
                // A comparison cannot exclude the integer 1 and leave the float 1.0.
                let twins = |value: &Value| value.rational().map_or_else(Vec::new, |at| values_at(&at));
                let miss = witness[variable].as_ref().filter(|miss| {
                    self.member.inequality.is_some() || !twins(miss).iter().any(|twin| set.contains(twin))
                });
                let exclusion = miss.and_then(|miss| self.hint(variable, miss, false));
                self.hints.extend(exclusion);
            }
            if self.hints.len() == earlier {
                break;
            }
        }
        Err(self.fault("keeps giving witnesses that are outside their data ranges"))
    }

    fn try_each(&mut self, variable: usize, set: &ValueSet) -> Outcome {
        let (values, mut core) = (set.values(FEW as usize), vec![variable]);
        if (values.len() as u64) < set.count() {
            return Err(self.fault("gave a witness outside a data range whose values cannot be listed"));
        }
        for value in values {
            let pin = self.hint(variable, &value, true).ok_or_else(|| self.fault("was given no number"))?;
            self.hints.push(pin);
            let outcome = self.run()?;
            self.hints.pop();
            match outcome {
                Err(more) if more.contains(&variable) => core.extend(more),
                settled => return Ok(settled),
            }
        }
        Ok(Err(core))
    }

    /// Says in the group's own terms that a variable is, or is not, this value.
    fn hint(&self, index: usize, value: &Value, identical: bool) -> Option<(usize, Atom)> {
        let variable = Variable::new(index);
        let atom = if let Some(name) = self.member.inequality.clone() {
            let arguments = vec![Argument::Variable(variable), Argument::Value(value.clone())];
            self.member.space.contains(value).then_some(Atom::Predicate {
                name,
                arguments,
                holds: !identical,
            })?
        } else {
            let gap = Polynomial::variable(variable) - Polynomial::constant(value.rational()?);
            Atom::Compare(gap, if identical { Comparator::Equal } else { Comparator::NotEqual })
        };
        Some((index, atom))
    }

    /// A witness of the right length, or a core of positions in the question.
    fn ask(&mut self) -> Result<Result<Vec<Option<Value>>, Vec<usize>>, Stop> {
        self.budget.check()?;
        let checker = self.member.checker.as_ref().ok_or_else(|| Stop::Undecided(NO_Z3.into()))?;
        self.attempts += 1;
        if self.attempts > ATTEMPTS {
            return Err(self.fault("keeps giving witnesses that are outside their data ranges"));
        }
        let own_terms = |atom: &Atom| match (atom, self.member.inequality.clone()) {
            (&Atom::Differ(a, b), Some(name)) => {
                Atom::Predicate { name, arguments: [a, b].map(Argument::Variable).into(), holds: true }
            }
            _ => atom.clone(),
        };
        let atoms = self.question.atoms();
        let asked = atoms.iter().chain(self.hints.iter().map(|hint| &hint.1)).map(own_terms).collect();
        let answer = match checker.check(&asked, self.budget) {
            unknown @ Answer::Unknown(_) => try_all(&asked, MOST_TUPLES, self.budget)?.unwrap_or(unknown),
            answer => answer,
        };
        let witness: Vec<_> = match answer {
            Answer::Satisfiable(values) => values.into_iter().map(Some).collect(),
            Answer::Irrational(values) => values,
            Answer::Unsatisfiable(core) => {
                let origin = |position: usize| match position.checked_sub(atoms.len()) {
                    Some(hint) => self.hints.get(hint).map(|hint| hint.0),
                    None => Some(position),
                };
                let core = core.into_iter().map(origin).collect::<Option<Vec<_>>>();
                let core = core.filter(|core| !core.is_empty());
                return core.map(Err).ok_or_else(|| self.fault("gave a core that is empty or out of range"));
            }
            Answer::Unknown(reason) => {
                self.budget.check()?;
                return Err(self.fault(&format!("has no answer: {reason}")));
            }
        };
        if witness.len() != self.question.variable_count() {
            return Err(self.fault("gave a witness with the wrong number of values"));
        }
        Ok(Ok(witness))
    }

    /// Tests the atoms that need no checker, apart from `Within` and from those on an irrational value.
    fn verify(&self, witness: &[Option<Value>]) -> Result<(), Stop> {
        let value = |variable: Variable| witness[variable.index()].as_ref();
        let is_false = |atom: &Atom| match atom {
            _ if atom.variables().into_iter().any(|variable| value(variable).is_none()) => false,
            Atom::Within(..) => false,
            Atom::Differ(a, b) => value(*a) == value(*b),
            Atom::Compare(polynomial, comparator) => {
                let number =
                    |variable| value(variable).and_then(Value::rational).unwrap_or(BigRational::ZERO);
                !compares(&polynomial.evaluate(number), *comparator)
            }
            Atom::Predicate { name, arguments, holds } => {
                let argument = |index: usize| match &arguments[index] {
                    Argument::Variable(variable) => value(*variable),
                    Argument::Value(value) => Some(value),
                };
                self.member.inequality.as_ref() == Some(name) && (argument(0) != argument(1)) != *holds
            }
        };
        if self.question.atoms().iter().any(is_false) {
            return Err(self.fault("gave a witness that makes an atom false"));
        }
        Ok(())
    }

    fn fault(&self, what: &str) -> Stop {
        Stop::Undecided(format!("the checker of the group {} {what}", self.member.name))
    }
}

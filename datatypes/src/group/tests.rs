//! The way from a conjunction to the checkers, with checkers that try every value.

use std::sync::atomic::{AtomicUsize, Ordering};

use sroiq_syntax::Comparator;

use super::*;
use crate::values::XSD;
use crate::values::builtin::Builtin;
use crate::{BigRational, Polynomial, Variable};

const DIGIT: &str = "urn:digit";

fn digit(number: usize) -> Value {
    Value::foreign(DIGIT, &number.to_string())
}

fn digits(numbers: impl IntoIterator<Item = usize>) -> ValueSet {
    ValueSet::of(numbers.into_iter().map(digit))
}

fn within(index: usize, set: ValueSet) -> Atom {
    Atom::Within(Variable::new(index), set)
}

fn differ(a: usize, b: usize) -> Atom {
    Atom::Differ(Variable::new(a), Variable::new(b))
}

fn below(a: usize, b: usize, holds: bool) -> Atom {
    let arguments = [a, b].map(|index| Argument::Variable(Variable::new(index))).into();
    Atom::Predicate { name: "urn:below".into(), arguments, holds }
}

fn is_true(atom: &Atom, values: &[Value]) -> bool {
    match atom {
        Atom::Within(variable, set) => set.contains(&values[variable.index()]),
        Atom::Differ(a, b) => values[a.index()] != values[b.index()],
        Atom::Compare(..) => unreachable!(),
        Atom::Predicate { name, arguments, holds } => {
            let [a, b] = [0, 1].map(|index| match &arguments[index] {
                Argument::Variable(variable) => values[variable.index()].as_foreign(),
                Argument::Value(value) => value.as_foreign(),
            });
            a.is_some() && b.is_some() && (if &**name == "urn:below" { a < b } else { a != b }) == *holds
        }
    }
}

fn solve(atoms: &[&Atom], variables: usize, universe: &[Value]) -> Option<Vec<Value>> {
    let size = universe.len();
    let tuple =
        |code: usize| (0..variables).map(move |at| universe[code / size.pow(at as u32) % size].clone());
    let mut tuples = (0..size.pow(variables as u32)).map(|code| tuple(code).collect::<Vec<_>>());
    tuples.find(|values| atoms.iter().all(|atom| is_true(atom, values)))
}

/// Decides the predicates over the digits 0 to 2, and ignores `Within`.
fn honest(conjunction: &Conjunction) -> Answer {
    let is_predicate = |&position: &usize| matches!(conjunction.atoms()[position], Atom::Predicate { .. });
    let positions: Vec<_> = (0..conjunction.atoms().len()).filter(is_predicate).collect();
    let atoms: Vec<_> = positions.iter().map(|&position| &conjunction.atoms()[position]).collect();
    let found = solve(&atoms, conjunction.variable_count(), &[0, 1, 2].map(digit));
    found.map_or(Answer::Unsatisfiable(positions), Answer::Satisfiable)
}

struct By<F>(F);

impl<F: Fn(&Conjunction) -> Answer + Send + Sync> TypeChecker for By<F> {
    fn check(&self, conjunction: &Conjunction, _: &Budget) -> Answer {
        self.0(conjunction)
    }
}

fn group(checker: impl Fn(&Conjunction) -> Answer + Send + Sync + 'static) -> DatatypeGroup {
    DatatypeGroup::new("digits", By(checker))
        .finite_datatype(DIGIT, |text| Some(text.parse::<u8>().ok()?.to_string()), ["0", "1", "2"])
        .predicate("urn:below", [DIGIT; 2])
        .inequality("urn:other")
}

fn check(groups: &Groups, atoms: impl IntoIterator<Item = Atom>) -> Outcome {
    groups.check(&atoms.into_iter().collect(), &Budget::unlimited())
}

fn registered(group: DatatypeGroup) -> Groups {
    Groups::default().register(group).unwrap()
}

#[test]
fn answers_and_cores_agree_with_brute_force() {
    let groups = registered(group(honest));
    let universe = [digit(0), digit(1), digit(2), Value::from_bool(true), Value::from_f32(0.0)];
    let mut random = fastrand::Rng::with_seed(1);
    let mut outcomes = [0; 2];
    for _ in 0..600 {
        let variables = random.usize(2..=5);
        let mut subset = || ValueSet::of(universe.iter().filter(|_| random.u8(..5) < 3).cloned());
        let mut atoms: Vec<_> = (0..variables).map(|index| within(index, subset())).collect();
        for _ in 0..random.usize(..10) {
            let a = random.usize(..variables);
            let b = (a + random.usize(1..variables)) % variables;
            atoms.push(if random.u8(..6) == 0 { below(a, b, random.bool()) } else { differ(a, b) });
        }
        let outcome = check(&groups, atoms.clone()).unwrap();
        outcomes[usize::from(outcome.is_ok())] += 1;
        let claimed = outcome.clone().err().unwrap_or_else(|| (0..atoms.len()).collect());
        let claimed: Vec<_> = claimed.iter().map(|&position| &atoms[position]).collect();
        assert_eq!(solve(&claimed, variables, &universe).is_some(), outcome.is_ok(), "{atoms:?}");
    }
    assert!(outcomes.iter().all(|&count| count > 100), "{outcomes:?}");
}

#[test]
fn pigeonholes_are_found_by_matching_and_blamed_alone() {
    let clique = |size: usize| (0..size).flat_map(|a| (0..a).map(move |b| differ(a, b)));
    let holes = |size: usize| (0..size).map(|index| within(index, digits(0..60)));
    assert_eq!(check(&Groups::empty(), holes(60).chain(clique(60))), Ok(Ok(())));
    assert!(check(&Groups::empty(), holes(61).chain(clique(61))).unwrap().is_err());
    let sets = [within(0, digits([0])), within(1, digits([0])), within(2, digits([0, 1]))];
    assert_eq!(check(&Groups::empty(), sets.into_iter().chain(clique(3))), Ok(Err(vec![0, 1, 3])));
}

#[test]
fn a_ring_of_two_colours_must_be_even() {
    let ring =
        |size: usize| (0..size).flat_map(move |at| [within(at, digits(0..2)), differ(at, (at + 1) % size)]);
    assert_eq!(check(&Groups::empty(), ring(40)), Ok(Ok(())));
    assert!(check(&Groups::empty(), ring(41)).unwrap().is_err());
}

#[test]
fn disjoint_ranges_are_blamed_without_the_others() {
    let sets = [digits(0..9), digits(0..5), digits(0..3), digits(4..6)];
    assert_eq!(check(&Groups::empty(), sets.map(|set| within(0, set))), Ok(Err(vec![2, 3])));
}

#[test]
fn a_renamed_part_is_asked_once() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    let groups = registered(group(|conjunction| {
        CALLS.fetch_add(1, Ordering::Relaxed);
        honest(conjunction)
    }));
    assert_eq!(check(&groups, [below(0, 1, true), below(2, 3, true)]), Ok(Ok(())));
    assert_eq!(check(&groups.clone(), [below(4, 7, true)]), Ok(Ok(())));
    assert_eq!(CALLS.load(Ordering::Relaxed), 1);
}

#[test]
fn a_witness_outside_an_infinite_set_is_excluded() {
    let least_allowed = |conjunction: &Conjunction| {
        let allows = |value: &Value| {
            let predicates = conjunction.atoms().iter().filter(|atom| !matches!(atom, Atom::Within(..)));
            predicates.into_iter().all(|atom| is_true(atom, std::slice::from_ref(value)))
        };
        Answer::Satisfiable((0..).map(digit).find(allows).into_iter().collect())
    };
    let naturals = DatatypeGroup::new("naturals", By(least_allowed))
        .datatype(DIGIT, |text| Some(text.into()))
        .predicate("urn:below", [DIGIT; 2])
        .inequality("urn:other");
    let groups = registered(naturals);
    let beyond = |first| [within(0, digits(0..first).complement()), below(0, 0, false)];
    assert_eq!(check(&groups, beyond(5)), Ok(Ok(())));
    assert!(matches!(check(&groups, beyond(500)), Err(Stop::Undecided(_))));
}

#[test]
fn nonsense_from_a_checker_is_no_answer() {
    for answer in [
        Answer::Satisfiable(vec![digit(0)]),
        Answer::Satisfiable(vec![digit(0), digit(0)]),
        Answer::Satisfiable(vec![digit(0), digit(7)]),
        Answer::Irrational(vec![None, None]),
        Answer::Unsatisfiable(vec![99]),
        Answer::Unsatisfiable(Vec::new()),
        Answer::Unknown("too hard".into()),
    ] {
        let groups = registered(group(move |_| answer.clone()));
        let outcome = check(&groups, [below(0, 1, false), differ(0, 1)]);
        assert!(matches!(&outcome, Err(Stop::Undecided(why)) if why.contains("digits")), "{outcome:?}");
    }
}

#[test]
fn an_unsatisfiable_part_outweighs_an_undecided_one() {
    let groups = Groups::arithmetic(None).register(group(honest)).unwrap();
    let [x, y] = [0, 1].map(|index| Polynomial::variable(Variable::new(index)));
    let compare = Atom::Compare(x - y, Comparator::Less);
    assert!(!groups.decides_arithmetic());
    assert!(matches!(check(&groups, [compare.clone()]), Err(Stop::Undecided(why)) if why.contains("no Z3")));
    assert_eq!(check(&groups, [compare, below(2, 2, true)]), Ok(Err(vec![1])));
    assert_eq!(Groups::default().decides_arithmetic(), cfg!(feature = "z3"));
}

#[test]
fn a_false_comparison_from_a_replaced_checker_is_caught() {
    let groups = Groups::with_arithmetic(By(|_: &Conjunction| {
        Answer::Satisfiable(vec![Value::from_rational(BigRational::ZERO)])
    }));
    let zero = |comparator| [Atom::Compare(Polynomial::variable(Variable::new(0)), comparator)];
    assert_eq!(check(&groups, zero(Comparator::AtMost)), Ok(Ok(())));
    assert!(matches!(check(&groups, zero(Comparator::Less)), Err(Stop::Undecided(_))));
}

#[test]
fn a_registered_group_names_its_types_and_predicates() {
    let groups = registered(group(honest));
    assert_eq!(groups.datatype(DIGIT).map(|set| set.count()), Some(3));
    assert_eq!(["02", "3", "x"].map(|text| groups.parse(DIGIT, text)), [Some(digit(2)), None, None]);
    assert_eq!(
        ["urn:below", "urn:other", "urn:x"].map(|iri| groups.predicate(iri).map(<[_]>::len)),
        [Some(2), Some(2), None]
    );
    assert!(groups.datatype(&format!("{XSD}float")).is_none());
    let decimals = ValueSet::builtin(Builtin::Decimal);
    assert_eq!(check(&groups, [within(0, decimals), below(0, 1, true)]), Ok(Err(vec![0, 1])));
}

#[test]
fn groups_that_break_the_conditions_are_refused() {
    let bare = || DatatypeGroup::new("new", By(honest));
    let new = || bare().inequality("urn:new");
    let refusal = |new| registered(group(honest)).register(new).unwrap_err();
    let text = |text: &str| Some(text.to_lowercase());
    assert!(matches!(refusal(new().builtin_datatype(format!("{XSD}byte"))), GroupError::Overlap { .. }));
    assert!(matches!(refusal(new().datatype(DIGIT, text)), GroupError::Overlap { .. }));
    assert!(matches!(refusal(bare().datatype("urn:t", text)), GroupError::NoInequality { .. }));
    assert!(matches!(refusal(bare().inequality("urn:other")), GroupError::Duplicate { .. }));
    assert!(matches!(refusal(new().datatype(format!("{XSD}date"), text)), GroupError::Duplicate { .. }));
    assert!(matches!(refusal(new().builtin_datatype("urn:t")), GroupError::UnknownDatatype { .. }));
    assert!(matches!(refusal(new().predicate("urn:p", [DIGIT])), GroupError::ForeignArgument { .. }));
    assert!(matches!(refusal(new().finite_datatype("urn:t", text, ["A"])), GroupError::NotCanonical { .. }));
    assert!(Groups::empty().register(new().builtin_datatype(format!("{XSD}byte"))).is_ok());
}

#[test]
fn the_conformance_check_catches_broken_checkers() {
    let samples = [0, 1, 2].map(digit);
    let failure =
        |checker: fn(&Conjunction) -> Answer| check_conformance(&group(checker), &samples).unwrap_err();
    fn rewritten(conjunction: &Conjunction, rewrite: impl Fn(&mut Arc<str>, &mut bool)) -> Answer {
        let mut atoms = conjunction.atoms().to_vec();
        for atom in &mut atoms {
            if let Atom::Predicate { name, holds, .. } = atom {
                rewrite(name, holds);
            }
        }
        honest(&atoms.into_iter().collect())
    }
    check_conformance(&group(honest), &samples).unwrap();
    assert!(matches!(check_conformance(&group(honest), &[]), Err(Nonconformance::NoSample(_))));
    assert!(matches!(failure(|_| Answer::Unknown("?".into())), Nonconformance::Undecided(..)));
    assert!(matches!(failure(|it| rewritten(it, |_, holds| *holds = true)), Nonconformance::Negation(_)));
    let confuses = |it: &Conjunction| rewritten(it, |name, _| *name = "urn:below".into());
    assert!(matches!(failure(confuses), Nonconformance::Inequality(..)));
    let bluffs = |it: &Conjunction| match honest(it) {
        Answer::Satisfiable(values) => Answer::Satisfiable(vec![digit(0); values.len()]),
        answer => answer,
    };
    assert!(matches!(failure(bluffs), Nonconformance::Witness(..)));
    let blames_one = |it: &Conjunction| match honest(it) {
        Answer::Unsatisfiable(core) => Answer::Unsatisfiable(core[..1].to_vec()),
        answer => answer,
    };
    assert!(matches!(failure(blames_one), Nonconformance::Core(..)));
}

//! The Z3 checker, through [`Groups::check`], which verifies each witness by itself.

use std::ops::Bound::Included;

use sroiq_syntax::Comparator::{self, AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use sroiq_syntax::Stop;

use super::*;
use crate::group::arithmetic::compares;
use crate::values::builtin::Builtin;
use crate::{Atom, BigRational, Groups, Polynomial, Value, ValueSet, Variable};

fn number(text: &str) -> BigRational {
    text.parse().unwrap()
}

fn c(text: &str) -> Polynomial {
    Polynomial::constant(number(text))
}

fn xyz() -> [Polynomial; 3] {
    [0, 1, 2].map(|index| Polynomial::variable(Variable::new(index)))
}

fn set(name: &str) -> ValueSet {
    if let Some((all, but)) = name.split_once('-') {
        return set(all).difference(&set(but)).unwrap();
    }
    let named = |prefix| Builtin::named(&format!("http://www.w3.org/{prefix}#{name}"));
    ValueSet::builtin(named("2001/XMLSchema").or_else(|| named("2002/07/owl")).unwrap())
}

fn between(name: &str, least: &str, most: &str) -> ValueSet {
    let range = ValueSet::numbers_between(Included(&number(least)), Included(&number(most)));
    set(name).intersection(&range).unwrap()
}

fn conjunction(sets: &[ValueSet], comparisons: &[(Polynomial, Comparator)]) -> Conjunction {
    let within = sets.iter().enumerate().map(|(index, set)| Atom::Within(Variable::new(index), set.clone()));
    within
        .chain(comparisons.iter().map(|(left, comparator)| Atom::Compare(left.clone(), *comparator)))
        .collect()
}

fn check(conjunction: &Conjunction) -> Result<(), Vec<usize>> {
    let groups = Groups::with_arithmetic(Z3Checker::new().patience(Duration::from_secs(20)));
    groups.check(conjunction, &Budget::unlimited()).unwrap_or_else(|stop| panic!("{stop}: {conjunction:?}"))
}

fn holds(types: &[&str], comparisons: &[(Polynomial, Comparator)]) -> bool {
    check(&conjunction(&types.iter().map(|name| set(name)).collect::<Vec<_>>(), comparisons)).is_ok()
}

#[test]
fn a_third_is_rational_and_nothing_narrower() {
    let [x, y, _] = xyz();
    let third = [(&x + &y - c("1"), Equal), (c("2") * &x - &y, Equal)];
    let types = ["real", "rational", "decimal", "integer", "float", "double", "real-rational"];
    assert_eq!(types.map(|name| holds(&[name; 2], &third)), [true, true, false, false, false, false, false]);
}

#[test]
fn decimals_obey_divisibility() {
    let [x, y, z] = xyz();
    assert!(!holds(&["decimal"; 2], &[(c("3") * &x - c("6") * &y - c("1"), Equal)]));
    assert!(!holds(&["double"; 2], &[(c("3") * &x - c("6") * &y - c("1"), Equal)]));
    let narrow =
        [(c("3") * &x - c("7") * &y - c("1"), Equal), (&x - c("1/7"), Greater), (&x - c("1/6"), Less)];
    assert!(holds(&["decimal"; 2], &narrow));
    let squeezed = [(c("3") * (&x - &y) - c("1"), AtLeast), (c("3") * (&x - &y) - c("1"), AtMost)];
    assert!(!holds(&["decimal"; 2], &squeezed));
    let sevenths = [(c("7") * (&x + &y) - &z, Equal)];
    let with = |integers| check(&conjunction(&[set("decimal"), set("decimal"), integers], &sevenths)).is_ok();
    assert_eq!([with(between("integer", "1", "6")), with(between("integer", "1", "7"))], [false, true]);
}

#[test]
fn each_kind_of_number_is_found_where_there_is_room() {
    let [x, y, _] = xyz();
    for name in ["decimal", "decimal-integer", "rational-decimal", "real-rational", "float", "double"] {
        assert!(
            holds(&[name; 2], &[(&x - &y, Less), (&x - c("1/3"), AtLeast), (&y - c("2/5"), AtMost)]),
            "{name}"
        );
        assert!(holds(&[name; 2], &[(&x - c("8/5") * &y, Equal), (&y - c("1/3"), Greater)]), "{name}");
    }
    assert!(!holds(&["decimal-integer", "integer"], &[(&x - &y, Equal)]));
}

#[test]
fn nothing_lies_between_neighbouring_integers_and_beyond_them() {
    let [x, y, z] = xyz();
    let squeezed = [(&x - &y, Less), (&y - &z, Less), (&z - &x - c("1"), Less)];
    assert!(!holds(&["integer", "integer", "decimal"], &squeezed));
    assert!(holds(&["integer", "decimal", "decimal"], &squeezed));
    assert!(!holds(&["rational-decimal", "decimal"], &[(c("2") * &x - &y, Equal)]));
    assert!(holds(&["rational-decimal", "decimal"], &[(c("3") * &x - &y, Equal)]));
    assert!(holds(&["decimal-integer", "integer"], &[(c("2") * &x - &y, Equal)]));
}

#[test]
fn floats_have_gaps() {
    let [x, y, z] = xyz();
    let rising = [(&x - &y, Less), (&y - &z, Less)];
    let up_to = |most| check(&conjunction(&vec![between("float", "16777216", most); 3], &rising)).is_ok();
    assert_eq!([up_to("16777219"), up_to("16777220")], [false, true]);
    let tiny_step = [(&x - &y - c("1/1099511627776"), Equal)];
    let steps = |name| check(&conjunction(&vec![between(name, "1", "2"); 2], &tiny_step)).is_ok();
    assert_eq!([steps("float"), steps("double")], [false, true]);
}

#[test]
fn equal_magnitudes_may_differ() {
    let [x, y, z] = xyz();
    let distinct = |sets: &[ValueSet]| {
        let mut all = conjunction(sets, &[(&x - &y, Equal), (&y - &z, Equal)]);
        [(0, 1), (1, 2), (0, 2)]
            .iter()
            .for_each(|&(a, b)| all.push(Atom::Differ(Variable::new(a), Variable::new(b))));
        check(&all).is_ok()
    };
    assert!(distinct(&["integer", "float", "double"].map(set)));
    assert!(distinct(&["integer", "float", "float"].map(set)));
    assert!(!distinct(&["positiveInteger", "float", "float"].map(set)));
    assert!(!distinct(&["float"; 3].map(set)));
    assert!(!distinct(&["integer", "decimal", "float"].map(set)));
}

#[test]
fn non_linear_problems_respect_kinds() {
    let [x, y, _] = xyz();
    let root = [(&x * &x - c("2"), Equal)];
    let types = ["real", "rational", "decimal", "integer", "double"];
    assert_eq!(types.map(|name| holds(&[name], &root)), [true, false, false, false, false]);
    let answer = Z3Checker::new().check(&conjunction(&[set("real")], &root), &Budget::unlimited());
    assert_eq!(answer, Answer::Irrational(vec![None]));
    let area = |size| [(&x * &y - c(size), Equal), (&x - c("3"), Greater), (&y - c("1"), Greater)];
    assert!(holds(&["decimal"; 2], &area("10")) && holds(&["integer", "decimal"], &area("7")));
    assert!(holds(&["integer"; 2], &area("35")) && !holds(&["integer"; 2], &area("7")));
    assert!(!holds(&["decimal"; 2], &[(&x * &x + &y * &y - c("1"), Less), (&x * &y - c("1"), Greater)]));
}

#[test]
fn cores_leave_out_what_plays_no_part() {
    let [x, y, z] = xyz();
    let sets = [between("decimal", "0", "9"), set("decimal"), set("decimal")];
    for clash in [&y - &x, &y * &y - &y + c("1") + &y - &x] {
        let comparisons = [(&z - &x, Less), (&x - &y, Less), (&z + &y, NotEqual), (clash, Less)];
        assert_eq!(check(&conjunction(&sets, &comparisons)), Err(vec![4, 6]));
    }
}

#[test]
fn a_hard_problem_ends_with_the_budget_or_with_patience() {
    let [x, y, z] = xyz().map(|it| &it * &it * &it);
    let cubes = conjunction(&["integer"; 3].map(set), &[(x + y + z - c("114"), Equal)]);
    let moment = Duration::from_millis(100);
    let tireless = Groups::with_arithmetic(Z3Checker::new().patience(Duration::MAX));
    assert_eq!(tireless.check(&cubes, &Budget::unlimited().with_timeout(moment)), Err(Stop::Timeout));
    let hasty = Groups::with_arithmetic(Z3Checker::new().patience(moment));
    assert!(matches!(hasty.check(&cubes, &Budget::unlimited()), Err(Stop::Undecided(_))));
    a_third_is_rational_and_nothing_narrower();
}

/// Finite sets of every kind, where brute force knows the answer.
#[test]
fn answers_and_cores_agree_with_brute_force() {
    let mut universe: Vec<_> =
        ["-1", "0", "1", "2", "1/2", "1/3"].map(|it| Value::from_rational(number(it))).into();
    universe.extend([0.0, -0.0, 1.0].map(Value::from_f32).into_iter().chain([Value::from_f64(0.5)]));
    let mut random = fastrand::Rng::with_seed(2);
    let mut outcomes = [0; 2];
    for _ in 0..150 {
        let sets = [(); 3].map(|()| ValueSet::of(universe.iter().filter(|_| random.u8(..3) == 0).cloned()));
        let mut all = conjunction(&sets, &[]);
        for _ in 0..random.usize(1..4) {
            let [a, b] = [(); 2].map(|()| Variable::new(random.usize(..3)));
            let [j, k] = [(); 2].map(|()| c(&random.i8(-2..3).to_string()));
            let j = if random.u8(..8) == 0 { Polynomial::variable(a) } else { j };
            let comparator = [Equal, NotEqual, Less, AtMost, Greater, AtLeast][random.usize(..6)];
            all.push(Atom::Compare(Polynomial::variable(a) + j * Polynomial::variable(b) + k, comparator));
            (a != b && random.bool()).then(|| all.push(Atom::Differ(a, b)));
        }
        let outcome = check(&all);
        outcomes[usize::from(outcome.is_ok())] += 1;
        let claimed = outcome.clone().err().unwrap_or_else(|| (0..all.atoms().len()).collect());
        let has_solution = (0..1000).any(|code: usize| {
            let value = |variable: Variable| &universe[code / 10_usize.pow(variable.index() as u32) % 10];
            claimed.iter().all(|&position| match &all.atoms()[position] {
                Atom::Within(variable, set) => set.contains(value(*variable)),
                Atom::Differ(a, b) => value(*a) != value(*b),
                Atom::Compare(left, comparator) => {
                    compares(&left.evaluate(|it| value(it).rational().unwrap()), *comparator)
                }
                Atom::Predicate { .. } => unreachable!(),
            })
        });
        assert_eq!(has_solution, outcome.is_ok(), "{all:?}");
    }
    assert!(outcomes.iter().all(|&count| count > 30), "{outcomes:?}");
}

/// Infinite sets: comparisons are made to hold at a point of decimals, so a witness must be found.
#[test]
fn planted_decimal_solutions_are_found() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..150 {
        let types = [(); 3].map(|()| ["decimal", "decimal", "integer", "rational"][random.usize(..4)]);
        let planted = types
            .map(|name| number(&format!("{}/{}", random.i8(..), if name == "integer" { 1 } else { 20 })));
        let mut comparisons = Vec::new();
        for _ in 0..random.usize(1..5) {
            let sum = xyz().iter().fold(c("0"), |sum, it| sum + c(&random.i8(-9..10).to_string()) * it);
            let left = &sum - Polynomial::constant(sum.evaluate(|it| planted[it.index()].clone()));
            comparisons.push(match random.u8(..3) {
                0 => (left, Equal),
                1 => (left, AtMost),
                _ => (left + c("1/300"), Greater),
            });
        }
        assert!(holds(&types, &comparisons), "{types:?} {comparisons:?}");
    }
}

//! Decides a conjunction by trying every tuple: the last resort where a checker gives up, and the first if there are few.

use sroiq_syntax::{Budget, Stop};

use super::arithmetic::compares;
use crate::{Answer, Atom, Conjunction, Value, Variable};

/// So many tuples are tried once the checker has given up.
pub(super) const MOST_TUPLES: u64 = 1_000_000;

/// The answer, unless there are more than `most` tuples or there is a predicate that only the checker knows.
pub(crate) fn try_all(conjunction: &Conjunction, most: u64, budget: &Budget) -> Result<Option<Answer>, Stop> {
    let atoms = conjunction.atoms();
    let domain = |index| {
        atoms.iter().find_map(|atom| match atom {
            Atom::Within(variable, set) if variable.index() == index => Some(set),
            _ => None,
        })
    };
    let domains: Option<Vec<_>> = (0..conjunction.variable_count()).map(domain).collect();
    let count = domains.iter().flatten().fold(1_u64, |count, set| count.saturating_mul(set.count()));
    let is_known = !atoms.iter().any(|atom| matches!(atom, Atom::Predicate { .. }));
    let Some(domains) = domains.filter(|_| is_known && count <= most) else { return Ok(None) };
    let columns: Vec<Vec<Value>> =
        domains.iter().map(|set| set.values(set.count().min(count) as usize)).collect();
    if columns.iter().map(|column| column.len() as u64).product::<u64>() != count {
        return Ok(None);
    }
    for mut number in 0..count as usize {
        if number % 1024 == 0 {
            budget.check()?;
        }
        let pick = |column: &Vec<Value>| {
            let position = number % column.len();
            number /= column.len();
            column[position].clone()
        };
        let tuple: Vec<Value> = columns.iter().map(pick).collect();
        if atoms.iter().all(|atom| holds(atom, &tuple)) {
            return Ok(Some(Answer::Satisfiable(tuple)));
        }
    }
    Ok(Some(Answer::Unsatisfiable((0..atoms.len()).collect())))
}

fn holds(atom: &Atom, tuple: &[Value]) -> bool {
    let value = |variable: Variable| &tuple[variable.index()];
    match atom {
        Atom::Within(variable, set) => set.contains(value(*variable)),
        Atom::Differ(a, b) => value(*a) != value(*b),
        Atom::Compare(polynomial, comparator) => {
            compares(&polynomial.evaluate(|it| value(it).rational().unwrap_or_default()), *comparator)
        }
        Atom::Predicate { .. } => false,
    }
}

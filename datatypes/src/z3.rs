//! The arithmetic group's checker, on Z3.
//!
//! Z3 knows integers and reals, but no decimals, and no floats that mix with them. It is given a
//! relaxation, in which a variable that is not an integer may be any real within its bounds, so its
//! "unsatisfiable" is final. Its model is a witness only once each value is seen to be in its set. One that
//! is not is moved to nearby values that are, or else cut off by a lemma that all true solutions satisfy.
//!
//! Invariant: "satisfiable" is answered only with values that are in their sets.

mod encode;
mod lattice;
mod point;
mod refine;
mod session;
#[cfg(test)]
mod tests;

use std::time::Duration;

use sroiq_syntax::Budget;

use crate::group::enumerate::try_all;
use crate::{Answer, Atom, Conjunction, TypeChecker};
use encode::Encoding;
use session::Session;

/// Z3 can stall on a non-linear problem however small, and so few tuples are tried in a moment.
const FEW_TUPLES: u64 = 30_000;

/// Decides comparisons of polynomials over integers, decimals, rationals, reals, floats and doubles.
///
/// ```
/// use sroiq_datatypes::{Answer, Atom, Conjunction, Polynomial, TypeChecker, Variable, Z3Checker};
/// use sroiq_syntax::{Budget, Comparator};
///
/// let [x, y] = [0, 1].map(|index| Polynomial::variable(Variable::new(index)));
/// let atoms = [&x - &y, &y - &x].map(|gap| Atom::Compare(gap, Comparator::Less));
/// let answer = Z3Checker::new().check(&Conjunction::from_iter(atoms), &Budget::unlimited());
/// assert_eq!(answer, Answer::Unsatisfiable(vec![0, 1]));
/// ```
#[derive(Clone, Debug)]
pub struct Z3Checker {
    patience: Duration,
}

impl Z3Checker {
    /// A checker with five seconds of patience. It makes no Z3 context until it is asked something.
    pub fn new() -> Self {
        Self { patience: Duration::from_secs(5) }
    }

    /// Sets the time, for each conjunction, after which work that need not ever end is given up: non-linear
    /// arithmetic, and the search for a decimal or a float. Linear problems with integers get twelve times
    /// as long.
    #[must_use]
    pub fn patience(self, patience: Duration) -> Self {
        Self { patience }
    }

    /// How many Z3 contexts this process has made: one for each thread that has needed Z3.
    pub fn contexts_made() -> usize {
        session::contexts_made()
    }
}

impl Default for Z3Checker {
    fn default() -> Self {
        Self::new()
    }
}

impl TypeChecker for Z3Checker {
    fn check(&self, conjunction: &Conjunction, budget: &Budget) -> Answer {
        let is_curved = |atom: &Atom| matches!(atom, Atom::Compare(polynomial, _) if polynomial.degree() > 1);
        let is_linear = !conjunction.atoms().iter().any(is_curved);
        let tried = if is_linear { None } else { try_all(conjunction, FEW_TUPLES, budget).transpose() };
        let answer = tried.unwrap_or_else(|| {
            Session::run(budget, self.patience, |session| {
                refine::decide(session, &Encoding::new(conjunction)?)
            })
        });
        answer.unwrap_or_else(|stop| Answer::Unknown(stop.to_string()))
    }
}

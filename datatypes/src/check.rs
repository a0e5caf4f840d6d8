//! Whether one element can meet a set of constraints.
//!
//! The given values come first (`given`), and for most elements they are the whole answer. What they leave
//! open is split into parts that cannot affect each other. A part is then solved by counting the values in
//! each region of its ranges (`regions`), or, if it has predicates, by a search over its tuples (`tuples`).
//!
//! Invariant: a verdict is exact, or there is none. A limit that is passed or a checker that gives up is [`Stop::Undecided`].

mod circuit;
mod conditions;
pub(crate) mod counting;
mod given;
pub(crate) mod keys;
mod problem;
mod regions;
mod tuples;
pub(crate) mod witness;

use sroiq_syntax::{AxiomId, Budget, DataProperty, Stop};

use crate::theory::DataTheory;
use crate::theory::constraint::Constraint;
use crate::theory::memo::Verdict;
use given::Given;
use problem::Problem;

/// What can make the fillers of two properties depend on each other.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Tie {
    /// Both fill this property, whose fillers are counted or form tuples.
    Counted(DataProperty),
    Disjoint(AxiomId),
    Tuple(Constraint),
}

impl DataTheory {
    /// Whether one element can meet all of these constraints under the data-property axioms.
    ///
    /// # Errors
    ///
    /// [`Stop::Undecided`] if a type checker has no answer or a stated limit is passed, and the budget's stops.
    ///
    /// # Panics
    ///
    /// May panic on a constraint of another theory.
    pub fn check(&self, constraints: &[Constraint], budget: &Budget) -> Result<Verdict, Stop> {
        if constraints.contains(&Constraint::FALSE) {
            return Ok(Verdict::Unsatisfiable(vec![Constraint::FALSE]));
        }
        let problem = Problem::new(self, constraints);
        let open = match self.examine_given(&problem, budget)? {
            Given::Open(open) if open.is_empty() => return Ok(Verdict::Satisfiable),
            Given::Open(open) => open,
            Given::Clash(mut core) => {
                core.sort_unstable();
                core.dedup();
                return Ok(Verdict::Unsatisfiable(core));
            }
        };
        // A clash in one part is an answer, even if another part has none.
        let mut outcome = Ok(Verdict::Satisfiable);
        for part in self.parts(&problem, &open) {
            match self.check_part(part, budget) {
                Ok(Verdict::Satisfiable) => {}
                Err(doubt @ Stop::Undecided(_)) => outcome = Err(doubt),
                settled => return settled,
            }
        }
        outcome
    }

    /// For each open constraint, all those that bear on it.
    pub(crate) fn parts(&self, problem: &Problem, open: &[Constraint]) -> Vec<Vec<Constraint>> {
        let wanted = problem.values.iter().map(|it| it.source).chain(open.iter().copied());
        let mut unplaced: Vec<(Constraint, Vec<Tie>)> =
            wanted.map(|it| (it, self.ties(problem, it))).collect();
        let mut parts = Vec::new();
        while let Some(position) = unplaced.iter().rposition(|(constraint, _)| open.contains(constraint)) {
            let (first, mut ties) = unplaced.swap_remove(position);
            let (mut part, mut next) = (vec![first], 0);
            while let Some(&tie) = ties.get(next) {
                next += 1;
                for (constraint, more) in unplaced.extract_if(.., |(_, theirs)| theirs.contains(&tie)) {
                    part.push(constraint);
                    more.into_iter().for_each(|tie| ties.extend((!ties.contains(&tie)).then_some(tie)));
                }
            }
            let is_filled = |property: &DataProperty| {
                part.iter().any(|&it| self.required_properties(it).contains(property))
            };
            let denied = problem.denied.iter().filter(|it| is_filled(&it.property)).map(|it| it.source);
            let limits = problem.limits.iter().filter(|it| is_filled(&it.property)).map(|it| it.source);
            let tuples =
                problem.tuple_limits.iter().filter(|it| it.columns.iter().all(is_filled)).map(|it| it.source);
            let mut whole: Vec<Constraint> =
                denied.chain(limits).chain(tuples).chain(part.iter().copied()).collect();
            whole.sort_unstable();
            whole.dedup();
            parts.push(whole);
        }
        parts
    }

    fn ties(&self, problem: &Problem, wanted: Constraint) -> Vec<Tie> {
        let mut ties = Vec::new();
        for &property in self.required_properties(wanted) {
            let told = self.properties.told_of(property);
            let is_limited = problem.limits.iter().any(|limit| limit.property == property && limit.count > 0);
            if is_limited || told.is_some_and(|told| told.functional) {
                ties.push(Tie::Counted(property));
            }
            ties.extend(told.iter().flat_map(|told| &told.seats).map(|seat| Tie::Disjoint(seat.axiom)));
            let tuples = problem.tuple_limits.iter().filter(|limit| limit.columns.contains(&property));
            ties.extend(tuples.map(|limit| Tie::Tuple(limit.source)));
        }
        ties
    }

    fn check_part(&self, part: Vec<Constraint>, budget: &Budget) -> Result<Verdict, Stop> {
        if let Some(verdict) = self.memo.get(&part) {
            return Ok(verdict);
        }
        let verdict = match self.solve(&part, budget)? {
            true => Verdict::Satisfiable,
            false => Verdict::Unsatisfiable(self.minimise(part.clone(), budget)?),
        };
        self.memo.insert(part, verdict.clone());
        Ok(verdict)
    }

    fn solve(&self, constraints: &[Constraint], budget: &Budget) -> Result<bool, Stop> {
        budget.check()?;
        let mut problem = Problem::new(self, constraints);
        problem.add_axioms(self);
        Ok(match problem.has_tuples() {
            true => self.solve_by_tuples(&problem, budget)?.is_some(),
            false => self.solve_by_regions(&problem, budget)?.is_some(),
        })
    }

    /// Drops what a contradiction does not need, in ever shorter runs.
    fn minimise(&self, mut core: Vec<Constraint>, budget: &Budget) -> Result<Vec<Constraint>, Stop> {
        let mut run = core.len();
        while run > 1 {
            run = run.div_ceil(2);
            let mut start = 0;
            while start < core.len() {
                let rest = [&core[..start], &core[(start + run).min(core.len())..]].concat();
                match self.solve(&rest, budget) {
                    Ok(false) => core = rest,
                    Ok(true) | Err(Stop::Undecided(_)) => start += run,
                    Err(stop) => return Err(stop),
                }
            }
        }
        Ok(core)
    }
}

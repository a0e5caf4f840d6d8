//! Integer programs of the kind that number restrictions give: each row bounds the sum of some variables.
//!
//! The simplex method solves the relaxation, in integers over a common divisor so that nothing is rounded.
//! Branch and bound does the rest.

use sroiq_syntax::{Budget, Stop};

/// Branch and bound gives up after this many relaxations.
const MOST_BRANCHES: usize = 20_000;

#[derive(Clone, Debug)]
struct Row {
    is_lower: bool,
    bound: u64,
    variables: Vec<usize>,
}

/// Bounds on sums of variables, which range over the natural numbers.
#[derive(Clone, Debug, Default)]
pub struct Program {
    rows: Vec<Row>,
    variables: usize,
}

/// A solution in fractions: the numerator of each variable, and the denominator of all.
type Fractions = (Vec<i128>, i128);

impl Program {
    /// A program without rows or variables.
    pub fn new() -> Self {
        Self::default()
    }

    /// A new row, whose sum must be at least `bound`.
    pub fn at_least(&mut self, bound: u64) -> usize {
        self.rows.push(Row { is_lower: true, bound, variables: Vec::new() });
        self.rows.len() - 1
    }

    /// A new row, whose sum must be at most `bound`.
    pub fn at_most(&mut self, bound: u64) -> usize {
        self.rows.push(Row { is_lower: false, bound, variables: Vec::new() });
        self.rows.len() - 1
    }

    /// A new variable, which is a term of each of these rows.
    pub fn variable(&mut self, rows: impl IntoIterator<Item = usize>) {
        rows.into_iter().for_each(|row| self.rows[row].variables.push(self.variables));
        self.variables += 1;
    }

    /// A weight for each row, if not even fractions solve the program. No variable then has more weight in the
    /// lower bounds than in the upper ones, though the lower bounds themselves have (Farkas's lemma).
    pub fn refute(&self, budget: &Budget) -> Result<Option<Vec<u64>>, Stop> {
        Ok(Simplex::new(&self.rows.iter().collect::<Vec<_>>(), self.variables).solve(budget)?.err())
    }

    /// A value for each variable, if there is a solution.
    pub fn solve(&self, budget: &Budget) -> Result<Option<Vec<u64>>, Stop> {
        let mut open: Vec<Vec<Row>> = vec![Vec::new()];
        for _ in 0..MOST_BRANCHES {
            let Some(branch) = open.pop() else { return Ok(None) };
            let rows: Vec<&Row> = self.rows.iter().chain(&branch).collect();
            let Ok((numerators, divisor)) = Simplex::new(&rows, self.variables).solve(budget)? else {
                continue;
            };
            let floors: Vec<u64> = numerators.iter().map(|numerator| (numerator / divisor) as u64).collect();
            let Some(variable) = numerators.iter().position(|numerator| numerator % divisor != 0) else {
                return Ok(Some(floors));
            };
            for (is_lower, bound) in [(false, floors[variable]), (true, floors[variable] + 1)] {
                let mut branch = branch.clone();
                branch.retain(|row| row.is_lower != is_lower || row.variables != [variable]);
                branch.push(Row { is_lower, bound, variables: vec![variable] });
                open.push(branch);
            }
        }
        Err(Stop::Undecided(format!(
            "number restrictions need more than the limit of {MOST_BRANCHES} case splits"
        )))
    }
}

/// The first phase of the simplex method. A row has a column for each variable, one for each row's slack,
/// and its bound. The last row is the sum of the lower bounds that are still unmet.
struct Simplex {
    table: Vec<Vec<i128>>,
    /// The column that each row solves for; none while it is an unmet lower bound.
    basis: Vec<Option<usize>>,
    divisor: i128,
    variables: usize,
}

impl Simplex {
    fn new(rows: &[&Row], variables: usize) -> Self {
        let width = variables + rows.len() + 1;
        let (mut table, mut unmet) = (Vec::new(), vec![0; width]);
        for (position, row) in rows.iter().enumerate() {
            let mut line = vec![0; width];
            row.variables.iter().for_each(|&variable| line[variable] = 1);
            line[variables + position] = if row.is_lower { -1 } else { 1 };
            line[width - 1] = row.bound.into();
            if row.is_lower {
                unmet.iter_mut().zip(&line).for_each(|(sum, term)| *sum += term);
            }
            table.push(line);
        }
        table.push(unmet);
        let basis =
            rows.iter().enumerate().map(|(at, row)| (!row.is_lower).then_some(variables + at)).collect();
        Self { table, basis, divisor: 1, variables }
    }

    /// A solution, or the weights that refute one.
    fn solve(mut self, budget: &Budget) -> Result<Result<Fractions, Vec<u64>>, Stop> {
        let (height, last) = (self.basis.len(), self.variables + self.basis.len());
        while self.table[height][last] > 0 {
            budget.check()?;
            // Bland's rule, the first column and the first of the tightest rows, cannot cycle.
            let Some(column) = self.table[height][..last].iter().position(|&gain| gain > 0) else {
                return Ok(Err(self.weights()));
            };
            let table = &self.table;
            let tighter = |&a: &usize, &b: &usize| {
                let order = (table[a][last] * table[b][column]).cmp(&(table[b][last] * table[a][column]));
                order.then(self.basis[a].cmp(&self.basis[b]))
            };
            let Some(row) = (0..height).filter(|&row| table[row][column] > 0).min_by(tighter) else {
                return Ok(Err(self.weights()));
            };
            self.pivot(row, column)?;
        }
        let mut numerators = vec![0; self.variables];
        for (line, column) in self.table.iter().zip(&self.basis) {
            if let Some(numerator) = column.and_then(|column| numerators.get_mut(column)) {
                *numerator = line[last];
            }
        }
        Ok(Ok((numerators, self.divisor)))
    }

    /// The last row is a combination of the others, and its slack columns tell which.
    fn weights(&self) -> Vec<u64> {
        let slacks = &self.table[self.basis.len()][self.variables..][..self.basis.len()];
        slacks.iter().map(|slack| slack.unsigned_abs() as u64).collect()
    }

    /// Entries stay within 63 bits, so that no product of two overflows.
    fn pivot(&mut self, row: usize, column: usize) -> Result<(), Stop> {
        let line = std::mem::take(&mut self.table[row]);
        let (pivot, mut largest) = (line[column], 0);
        for other in self.table.iter_mut().filter(|other| !other.is_empty()) {
            let factor = other[column];
            if factor == 0 && pivot == self.divisor {
                continue;
            }
            for (entry, &along) in other.iter_mut().zip(&line) {
                let scaled = *entry * pivot - factor * along;
                *entry = if self.divisor == 1 { scaled } else { scaled / self.divisor };
                largest |= entry.unsigned_abs();
            }
        }
        (self.table[row], self.basis[row], self.divisor) = (line, Some(column), pivot);
        match largest >> 62 {
            0 => Ok(()),
            _ => Err(Stop::Undecided("number restrictions need arithmetic past the limit of 62 bits".into())),
        }
    }
}

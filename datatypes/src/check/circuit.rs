//! A Boolean circuit on a SAT solver, which can tell which inputs a solution rests on.

use batsat::{BasicSolver, SolverInterface, lbool};
use rustc_hash::FxHashSet;
use sroiq_syntax::{Budget, Stop};

pub(crate) use batsat::Lit as Wire;

pub(crate) struct Circuit {
    solver: BasicSolver,
    budget: Budget,
    pub(crate) yes: Wire,
    /// By variable: the inputs of its gate, if it is a conjunction.
    gates: Vec<Vec<Wire>>,
    /// Wires of which at least so many must be true.
    quorums: Vec<(usize, Vec<Wire>)>,
}

impl Circuit {
    pub(crate) fn new(budget: &Budget) -> Self {
        let (mut solver, watched) = (BasicSolver::default(), budget.clone());
        solver.cb_mut().set_stop(move || watched.check().is_err());
        let yes = Wire::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![yes]);
        Self { solver, budget: budget.clone(), yes, gates: vec![Vec::new()], quorums: Vec::new() }
    }

    pub(crate) fn constant(&self, value: bool) -> Wire {
        self.yes ^ !value
    }

    pub(crate) fn input(&mut self) -> Wire {
        self.gates.push(Vec::new());
        Wire::new(self.solver.new_var_default(), true)
    }

    /// A clause that [`Self::support`] need not explain.
    pub(crate) fn clause(&mut self, wires: impl IntoIterator<Item = Wire>) {
        self.solver.add_clause_reuse(&mut wires.into_iter().collect());
    }

    /// Where it is false, the first false input is taken for the reason.
    pub(crate) fn and(&mut self, inputs: impl IntoIterator<Item = Wire>) -> Wire {
        let inputs: Vec<Wire> = inputs.into_iter().filter(|&input| input != self.yes).collect();
        match *inputs {
            _ if inputs.contains(&!self.yes) => !self.yes,
            [] => self.yes,
            [only] => only,
            _ => {
                let gate = self.input();
                inputs.iter().for_each(|&input| self.clause([!gate, input]));
                self.clause(inputs.iter().map(|&input| !input).chain([gate]));
                self.gates[gate.var().idx() as usize] = inputs;
                gate
            }
        }
    }

    pub(crate) fn or(&mut self, inputs: impl IntoIterator<Item = Wire>) -> Wire {
        !self.and(inputs.into_iter().map(|input| !input))
    }

    pub(crate) fn at_least(&mut self, count: usize, mut wires: Vec<Wire>) {
        wires.retain(|&wire| wire != !self.yes);
        if count > wires.len() {
            return self.clause([]);
        }
        let enough = self.counter(count, &wires);
        self.clause([enough]);
        self.quorums.push((count, wires));
    }

    pub(crate) fn at_most(&mut self, count: usize, mut wires: Vec<Wire>) {
        wires.retain(|&wire| wire != !self.yes);
        if count < wires.len() {
            let too_many = self.counter(count + 1, &wires);
            self.clause([!too_many]);
            self.quorums.push((wires.len() - count, wires.into_iter().map(|wire| !wire).collect()));
        }
    }

    /// Whether at least `count` wires are true, by a sequential counter.
    fn counter(&mut self, count: usize, wires: &[Wire]) -> Wire {
        let mut reached = vec![!self.yes; count + 1];
        reached[0] = self.yes;
        for &wire in wires {
            for number in (1..=count).rev() {
                let step = self.and([reached[number - 1], wire]);
                reached[number] = self.or([reached[number], step]);
            }
        }
        reached[count]
    }

    pub(crate) fn solve(&mut self) -> Result<bool, Stop> {
        self.budget.check()?;
        match self.solver.solve_limited(&[]) {
            answer if answer == lbool::UNDEF => Err(self.budget.check().err().unwrap_or(Stop::Cancelled)),
            answer => Ok(answer == lbool::TRUE),
        }
    }

    pub(crate) fn is_true(&self, wire: Wire) -> bool {
        self.solver.value_lit(wire) == lbool::TRUE
    }

    /// Inputs, signed as the solution has them, that meet every quorum whatever the others are.
    pub(crate) fn support(&self) -> Vec<Wire> {
        let mut open: Vec<Wire> = Vec::new();
        for (count, wires) in &self.quorums {
            open.extend(wires.iter().copied().filter(|&wire| self.is_true(wire)).take(*count));
        }
        let (mut seen, mut inputs) = (FxHashSet::default(), Vec::new());
        while let Some(wire) = open.pop() {
            match &self.gates[wire.var().idx() as usize] {
                _ if !seen.insert(wire) => {}
                gate if gate.is_empty() => inputs.push(wire),
                gate if wire.sign() => open.extend(gate),
                gate => open.extend(gate.iter().map(|&input| !input).find(|&input| self.is_true(input))),
            }
        }
        inputs
    }
}

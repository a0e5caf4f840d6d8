//! What a query asks of a graph, and the order in which to look for it.

use sroiq_normalize::Lit;
use sroiq_syntax::{DataProperty, Role};

/// What a variable of a [`Pattern`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    /// A named individual.
    Named,
    /// Any element.
    Element,
    /// A data value that a literal can be an answer for.
    Literal,
    /// Any data value.
    Value,
}

/// A condition on one or two variables, which are numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Atom {
    /// The element has this literal in its label.
    Member(usize, Lit),
    /// The elements are related.
    Related(usize, Role, usize),
    /// The value fills this property of the element.
    Filled(usize, DataProperty, usize),
    /// The elements are one.
    Same(usize, usize),
    /// The elements are two.
    Different(usize, usize),
}

impl Atom {
    /// Its variables. One that has a single variable gives that twice.
    pub fn ends(self) -> [usize; 2] {
        match self {
            Self::Member(x, _) => [x, x],
            Self::Related(x, _, y) | Self::Filled(x, _, y) | Self::Same(x, y) | Self::Different(x, y) => {
                [x, y]
            }
        }
    }
}

/// A conjunction of atoms. A variable that none of them mentions is ignored.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// The sort of each variable.
    pub sorts: Vec<Sort>,
    /// The atoms.
    pub atoms: Vec<Atom>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Step {
    /// Tries each node for a variable.
    Scan(usize),
    /// Goes from the variable at one end of an atom to the other, which it binds unless `is_bound`.
    Follow { atom: Atom, from: usize, to: usize, is_bound: bool },
}

impl Pattern {
    /// The literals that a variable must have.
    pub(super) fn lits_of(&self, variable: usize) -> impl Iterator<Item = Lit> {
        self.atoms.iter().filter_map(move |&atom| match atom {
            Atom::Member(x, lit) if x == variable => Some(lit),
            _ => None,
        })
    }

    /// An order of steps in which each narrows the matches as much as can be told, given some `bound` variables.
    /// `spread` estimates how many nodes a variable could be on its own.
    pub(super) fn plan(&self, mut bound: Vec<bool>, spread: &[usize]) -> Vec<Step> {
        let (mut left, mut steps) = (self.atoms.clone(), Vec::new());
        while !left.is_empty() {
            let cost = |&atom: &Atom| match (atom, atom.ends().map(|end| bound[end])) {
                (_, [true, true]) => Some((0, usize::from(!matches!(atom, Atom::Member(..))))),
                (Atom::Different(..), _) | (_, [false, false]) => None,
                (_, [is_forwards, _]) => Some((1, spread[atom.ends()[usize::from(is_forwards)]])),
            };
            if let Some((_, position)) =
                left.iter().zip(0..).filter_map(|(atom, at)| Some((cost(atom)?, at))).min()
            {
                let atom = left.remove(position);
                let [x, y] = atom.ends();
                let (from, to) = if bound[x] { (x, y) } else { (y, x) };
                steps.push(Step::Follow {
                    atom,
                    from,
                    to,
                    is_bound: std::mem::replace(&mut bound[to], true),
                });
                continue;
            }
            let is_free =
                |&end: &usize| !bound[end] && matches!(self.sorts[end], Sort::Named | Sort::Element);
            let free = left.iter().flat_map(|atom| atom.ends()).filter(is_free);
            let Some(narrowest) = free.min_by_key(|&end| spread[end]) else { break };
            bound[narrowest] = true;
            steps.push(Step::Scan(narrowest));
        }
        steps
    }
}

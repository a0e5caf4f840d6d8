//! From a pattern to a deterministic automaton: Thompson's construction, then the subset construction.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use sroiq_syntax::Stop;

use super::alphabet::Alphabet;
use super::dfa::{Dfa, MOST_STATES, State};
use super::pattern::Pattern;
use super::{Fuel, too_large};

const ACCEPT: usize = 0;

enum Node<'a> {
    /// Reads a letter of a [`Pattern::Class`].
    Read(&'a [u32], usize),
    /// Goes on without reading. The accepting node is a fork to nowhere.
    Fork(Vec<usize>),
}

struct Nfa<'a> {
    nodes: Vec<Node<'a>>,
    fuel: Fuel,
}

pub(super) fn determinise(pattern: &Pattern) -> Result<Dfa, Stop> {
    let mut nfa = Nfa { nodes: vec![Node::Fork(Vec::new())], fuel: Fuel::full() };
    let start = nfa.compile(pattern, ACCEPT)?;
    let alphabet = Arc::new(nfa.alphabet()?);
    Dfa::build(&alphabet, nfa.closure(vec![start])?, |subset, numbering| {
        let reads = subset.iter().filter_map(|&node| match nfa.nodes[node] {
            Node::Read(class, next) => Some((class, next)),
            Node::Fork(_) => None,
        });
        let reads: Vec<_> = reads.collect();
        nfa.fuel.burn(alphabet.classes().len() * (1 + reads.len()))?;
        // Many classes of the alphabet lead to the same nodes.
        let mut targets = FxHashMap::default();
        let mut edges = Vec::new();
        for &(first, letter) in alphabet.classes() {
            let taken = reads.iter().filter(|(class, _)| has(class, letter));
            let nodes: Vec<_> = taken.map(|&(_, next)| next).collect();
            if !targets.contains_key(&nodes) {
                targets.insert(nodes.clone(), numbering.of(nfa.closure(nodes.clone())?));
            }
            edges.push((first, targets[&nodes]));
        }
        Ok(State { accepting: subset.first() == Some(&ACCEPT), edges })
    })
}

fn has(class: &[u32], letter: u32) -> bool {
    class.partition_point(|&flip| flip <= letter) % 2 == 1
}

impl<'a> Nfa<'a> {
    /// The alphabet in which each class of the pattern is a union of classes.
    fn alphabet(&mut self) -> Result<Alphabet, Stop> {
        let read = |node: &Node<'a>| if let Node::Read(class, _) = *node { Some(class) } else { None };
        // The copies of a repeated class share its address, which is quicker to compare.
        let mut seen = FxHashSet::default();
        let classes: FxHashSet<&[u32]> =
            self.nodes.iter().filter_map(read).filter(|class| seen.insert(class.as_ptr())).collect();
        let cuts: FxHashSet<u32> = classes.iter().copied().flatten().copied().collect();
        self.fuel.burn(cuts.len() * classes.len())?;
        Ok(Alphabet::new(cuts, |letter| classes.iter().map(|class| has(class, letter)).collect::<Vec<_>>()))
    }

    fn add(&mut self, node: Node<'a>) -> Result<usize, Stop> {
        if self.nodes.len() >= 2 * MOST_STATES {
            return Err(too_large());
        }
        self.nodes.push(node);
        Ok(self.nodes.len() - 1)
    }

    /// A node that reads the pattern and goes on to `next`.
    fn compile(&mut self, pattern: &'a Pattern, next: usize) -> Result<usize, Stop> {
        self.fuel.burn(1)?;
        match pattern {
            Pattern::Class(class) => self.add(Node::Read(class, next)),
            Pattern::Sequence(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.compile(part, next))
            }
            Pattern::Choice(branches) => {
                let starts =
                    branches.iter().map(|branch| self.compile(branch, next)).collect::<Result<_, _>>()?;
                self.add(Node::Fork(starts))
            }
            Pattern::Repeat { body, least, most } => {
                let optional = match *most {
                    // Each copy may leave for `next` at once, which keeps the subsets small.
                    Some(most) => (*least..most).try_fold(next, |rest, _| {
                        let again = self.compile(body, rest)?;
                        self.add(Node::Fork(vec![again, next]))
                    })?,
                    None => {
                        let fork = self.add(Node::Fork(Vec::new()))?;
                        self.nodes[fork] = Node::Fork(vec![self.compile(body, fork)?, next]);
                        fork
                    }
                };
                (0..*least).try_fold(optional, |rest, _| self.compile(body, rest))
            }
        }
    }

    /// The nodes that read or accept, among those that forks lead to, in ascending order.
    fn closure(&mut self, mut pending: Vec<usize>) -> Result<Vec<usize>, Stop> {
        let mut seen = FxHashSet::default();
        let mut subset = Vec::new();
        while let Some(node) = pending.pop() {
            // Dearer than other steps, since the subsets stay in memory.
            self.fuel.burn(4)?;
            match &self.nodes[node] {
                _ if !seen.insert(node) => {}
                Node::Fork(next) if node != ACCEPT => pending.extend(next),
                _ => subset.push(node),
            }
        }
        subset.sort_unstable();
        Ok(subset)
    }
}

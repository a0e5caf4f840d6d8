//! Complete deterministic automata over the characters of XML.
//!
//! An edge reads a range of the symbols of an [`Alphabet`], each of which stands for one character.
//! Every state is reachable, and a state whose verdict no further letter can change is a *sink* with
//! one edge, to itself. So an automaton for nothing, or for everything, has a single state.

use std::hash::Hash;
use std::ops::Range;
use std::sync::{Arc, LazyLock};

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use sroiq_syntax::Stop;

use super::alphabet::{Alphabet, LETTERS, letter};
use super::words::Words;
use super::{Fuel, nfa, pattern, too_large};

pub(super) const MOST_STATES: usize = 100_000;
const MOST_EDGES: usize = 4_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct State {
    pub(super) accepting: bool,
    /// The first symbol and the target of each edge, ascending from symbol 0.
    pub(super) edges: Vec<(u32, u32)>,
}

/// State 0 is the start.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Dfa {
    alphabet: Arc<Alphabet>,
    states: Arc<[State]>,
    negated: bool,
}

/// Gives each key the number of its state.
pub(super) struct Numbering<K>(IndexSet<K, FxBuildHasher>);

impl<K: Hash + Eq> Numbering<K> {
    pub(super) fn of(&mut self, key: K) -> u32 {
        self.0.insert_full(key).0 as u32
    }
}

/// The states that can be reached from `start`, given the state that each key stands for.
fn explore<K: Hash + Eq + Clone>(
    start: K,
    mut expand: impl FnMut(K, &mut Numbering<K>) -> Result<State, Stop>,
) -> Result<Vec<State>, Stop> {
    let mut numbering = Numbering(IndexSet::from_iter([start]));
    let (mut states, mut edges) = (Vec::new(), 0);
    while let Some(key) = numbering.0.get_index(states.len()).cloned() {
        let mut state = expand(key, &mut numbering)?;
        state.edges.dedup_by_key(|&mut (_, target)| target);
        state.edges.shrink_to_fit();
        edges += state.edges.len();
        if numbering.0.len() > MOST_STATES || edges > MOST_EDGES {
            return Err(too_large());
        }
        states.push(state);
    }
    Ok(states)
}

/// For each state, whether some word leads from it to the other verdict.
fn undecided(states: &[State]) -> Vec<bool> {
    let mut sources = vec![Vec::new(); states.len()];
    let mut pending = Vec::new();
    for (source, state) in states.iter().enumerate() {
        for &(_, target) in &state.edges {
            if sources[target as usize].last() != Some(&source) {
                sources[target as usize].push(source);
            }
        }
        if state.edges.iter().any(|&(_, target)| states[target as usize].accepting != state.accepting) {
            pending.push(source);
        }
    }
    let mut undecided = vec![false; states.len()];
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut undecided[state], true) {
            pending.append(&mut sources[state]);
        }
    }
    undecided
}

impl Dfa {
    pub(crate) fn constant(accepting: bool) -> Self {
        static PLAIN: LazyLock<Arc<Alphabet>> = LazyLock::new(|| Alphabet::new([], |_| ()).into());
        Self {
            alphabet: PLAIN.clone(),
            states: [State { accepting: true, edges: vec![(0, 0)] }].into(),
            negated: !accepting,
        }
    }

    pub(crate) fn matching(pattern: &str) -> Result<Self, Stop> {
        nfa::determinise(&pattern::parse(pattern)?)
    }

    /// Explores an automaton, then folds its decided states into two sinks.
    pub(super) fn build<K: Hash + Eq + Clone>(
        alphabet: &Arc<Alphabet>,
        start: K,
        expand: impl FnMut(K, &mut Numbering<K>) -> Result<State, Stop>,
    ) -> Result<Self, Stop> {
        let states = explore(start, expand)?;
        let undecided = undecided(&states);
        if !undecided[0] {
            return Ok(Self::constant(states[0].accepting));
        }
        let folded = explore((Some(0), states[0].accepting), |(state, accepting), numbering| {
            let Some(state): Option<usize> = state else {
                return Ok(State { accepting, edges: vec![(0, numbering.of((None, accepting)))] });
            };
            let edges = states[state].edges.iter().map(|&(first, target)| {
                let target = target as usize;
                (first, numbering.of((undecided[target].then_some(target), states[target].accepting)))
            });
            Ok(State { accepting, edges: edges.collect() })
        })?;
        Ok(Self { alphabet: alphabet.clone(), states: folded.into(), negated: false })
    }

    pub(crate) fn as_constant(&self) -> Option<bool> {
        (self.len() == 1).then(|| self.is_accepting(0))
    }

    pub(super) fn len(&self) -> usize {
        self.states.len()
    }

    pub(super) fn is_accepting(&self, state: usize) -> bool {
        self.states[state].accepting != self.negated
    }

    /// Whether no word is accepted from here.
    fn is_dead(&self, state: usize) -> bool {
        !self.is_accepting(state) && self.states[state].edges == [(0, state as u32)]
    }

    /// The edges that can lead on to acceptance.
    pub(super) fn live_edges(&self, state: usize) -> impl Iterator<Item = (Range<u32>, usize)> {
        let edges = &self.states[state].edges;
        let ends = edges.iter().skip(1).map(|&(first, _)| first).chain([LETTERS]);
        let edges = edges.iter().zip(ends).map(|(&(first, target), end)| (first..end, target as usize));
        edges.filter(|&(_, target)| !self.is_dead(target))
    }

    pub(super) fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn step(&self, state: usize, letter: u32) -> usize {
        let (edges, symbol) = (&self.states[state].edges, self.alphabet.symbol(letter));
        edges[edges.partition_point(|&(first, _)| first <= symbol) - 1].1 as usize
    }

    pub(crate) fn accepts(&self, text: &str) -> bool {
        let run = || text.chars().fold(0, |state, character| self.step(state, letter(character.into())));
        self.as_constant().unwrap_or_else(|| self.is_accepting(run()))
    }

    pub(crate) fn complement(&self) -> Self {
        Self { negated: !self.negated, ..self.clone() }
    }

    pub(crate) fn intersection(&self, other: &Self) -> Result<Self, Stop> {
        match (self.as_constant(), other.as_constant()) {
            (Some(false), _) | (_, Some(true)) => return Ok(self.clone()),
            (Some(true), _) | (_, Some(false)) => return Ok(other.clone()),
            _ if self == other => return Ok(self.clone()),
            _ => {}
        }
        let (alphabet, mut fuel) = (Arc::new(self.alphabet.joint(&other.alphabet)), Fuel::full());
        Self::build(&alphabet, Some((0, 0)), |pair, numbering| {
            let Some((own, others)): Option<(usize, usize)> = pair else {
                return Ok(State { accepting: false, edges: vec![(0, numbering.of(None))] });
            };
            fuel.burn(alphabet.classes().len())?;
            let edges = alphabet.classes().iter().map(|&(first, letter)| {
                let (own, others) = (self.step(own, letter), other.step(others, letter));
                (first, numbering.of((!self.is_dead(own) && !other.is_dead(others)).then_some((own, others))))
            });
            Ok(State {
                accepting: self.is_accepting(own) && other.is_accepting(others),
                edges: edges.collect(),
            })
        })
    }

    /// The accepted words within a range of lengths, the shortest first.
    pub(crate) fn words(&self, least: u128, most: Option<u128>) -> impl Iterator<Item = Box<str>> + use<> {
        Words::new(self.clone(), least, most)
    }
}

//! Complete deterministic automata over the characters of XML.
//!
//! Characters are renumbered as *letters* without gaps, so that every edge stands for some character.
//! Every state is reachable, and a state whose verdict no further letter can change is a *sink* with
//! one edge, to itself. So an automaton for nothing, or for everything, has a single state.

use std::hash::Hash;
use std::ops::Range;
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use sroiq_syntax::Stop;

use super::words::Words;
use super::{nfa, pattern, too_large};

pub(super) const MOST_STATES: usize = 100_000;
const MOST_EDGES: usize = 4_000_000;

pub(super) const LETTERS: u32 = letter(0x11_0000);

/// The number of characters below a code point. U+0000, surrogates, U+FFFE and U+FFFF are none.
pub(super) const fn letter(code: u32) -> u32 {
    match code {
        0..0xD800 => code.saturating_sub(1),
        0xD800..0xE000 => 0xD7FF,
        0xE000..0xFFFE => code - 0x801,
        0xFFFE..0x1_0000 => 0xFFFE - 0x801,
        _ => code - 0x803,
    }
}

pub(super) fn character(letter: u32) -> char {
    let skipped = match letter {
        0..0xD7FF => 1,
        0xD7FF..0xF7FD => 0x801,
        _ => 0x803,
    };
    char::from_u32(letter + skipped).expect("each letter is a character")
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct State {
    pub(super) accepting: bool,
    /// The first letter and the target of each edge, ascending from letter 0.
    pub(super) edges: Vec<(u32, u32)>,
}

/// State 0 is the start.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Dfa {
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
        Self { states: [State { accepting: true, edges: vec![(0, 0)] }].into(), negated: !accepting }
    }

    pub(crate) fn matching(pattern: &str) -> Result<Self, Stop> {
        nfa::determinise(&pattern::parse(pattern)?)
    }

    /// Explores an automaton, then folds its decided states into two sinks.
    pub(super) fn build<K: Hash + Eq + Clone>(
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
        Ok(Self { states: folded.into(), negated: false })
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

    fn step(&self, state: usize, letter: u32) -> usize {
        let edges = &self.states[state].edges;
        edges[edges.partition_point(|&(first, _)| first <= letter) - 1].1 as usize
    }

    pub(crate) fn accepts(&self, text: &str) -> bool {
        let run = || text.chars().fold(0, |state, character| self.step(state, letter(character.into())));
        self.as_constant().unwrap_or_else(|| self.is_accepting(run()))
    }

    pub(crate) fn complement(&self) -> Self {
        Self { states: self.states.clone(), negated: !self.negated }
    }

    pub(crate) fn intersection(&self, other: &Self) -> Result<Self, Stop> {
        match (self.as_constant(), other.as_constant()) {
            (Some(false), _) | (_, Some(true)) => return Ok(self.clone()),
            (Some(true), _) | (_, Some(false)) => return Ok(other.clone()),
            _ if self == other => return Ok(self.clone()),
            _ => {}
        }
        Self::build(Some((0, 0)), |pair, numbering| {
            let Some((own, others)): Option<(usize, usize)> = pair else {
                return Ok(State { accepting: false, edges: vec![(0, numbering.of(None))] });
            };
            let edges = self.states[own].edges.iter().chain(&other.states[others].edges);
            let mut firsts: Vec<_> = edges.map(|&(first, _)| first).collect();
            firsts.sort();
            firsts.dedup();
            let edges = firsts.into_iter().map(|first| {
                let (own, others) = (self.step(own, first), other.step(others, first));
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

//! The words of an automaton, by length.
//!
//! A word is spelt backwards from an accepting state. Each letter leads to a state that the start
//! reaches in exactly the letters still missing, so no choice is ever a dead end.

use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::alphabet::bands;
use super::dfa::Dfa;
use crate::values::set::LONGEST_MEMBER;

/// A letter of one of the edges that enter a state.
#[derive(Clone, Copy)]
struct Choice {
    state: usize,
    edge: usize,
    letter: u32,
}

pub(super) struct Words {
    dfa: Dfa,
    /// For each state, the letters and the source of each edge into it.
    entering: Vec<Vec<(Range<u32>, usize)>>,
    /// The states reached by words of length 0, 1 and so on, until these sets repeat.
    layers: IndexSet<Vec<usize>, FxBuildHasher>,
    /// The layer that follows the last.
    repeats_from: Option<usize>,
    lengths: Range<usize>,
    length: usize,
    /// The accepting states in which words of this length have yet to end.
    endings: Vec<usize>,
    /// The current word, last letter first.
    word: Vec<Choice>,
}

impl Words {
    pub(super) fn new(dfa: Dfa, least: u128, most: Option<u128>) -> Self {
        let mut entering = vec![Vec::new(); dfa.len()];
        for band in bands() {
            for source in 0..dfa.len() {
                for (letters, target) in dfa.live_edges(source) {
                    let letters = letters.start.max(band.start)..letters.end.min(band.end);
                    entering[target].extend((!letters.is_empty()).then_some((letters, source)));
                }
            }
        }
        let end = most.unwrap_or(LONGEST_MEMBER).min(LONGEST_MEMBER) + 1;
        Self {
            dfa,
            entering,
            layers: IndexSet::from_iter([vec![0]]),
            repeats_from: None,
            lengths: least.min(end) as usize..end as usize,
            length: 0,
            endings: Vec::new(),
            word: Vec::new(),
        }
    }

    fn layer(&self, length: usize) -> &[usize] {
        match self.repeats_from {
            Some(first) if length >= first => {
                &self.layers[first + (length - first) % (self.layers.len() - first)]
            }
            _ => &self.layers[length],
        }
    }

    /// Moves on to the next length, unless no word is that long or longer.
    fn lengthen(&mut self) -> Option<()> {
        self.length = self.lengths.next()?;
        while self.repeats_from.is_none() && self.layers.len() <= self.length {
            let edges = self.layers.last()?.iter().flat_map(|&state| self.dfa.live_edges(state));
            let mut layer: Vec<_> = edges.map(|(_, target)| target).collect();
            layer.sort_unstable();
            layer.dedup();
            let (index, is_new) = self.layers.insert_full(layer);
            self.repeats_from = (!is_new).then_some(index);
        }
        let layer = self.layer(self.length);
        layer.first()?;
        self.endings = layer.iter().rev().copied().filter(|&state| self.dfa.is_accepting(state)).collect();
        Some(())
    }

    /// The first choice, from a given one on, for the letter before the current word.
    fn choose(&self, from: Choice) -> Option<Choice> {
        let layer = self.layer(self.length.checked_sub(self.word.len() + 1)?);
        let mut edges = self.entering[from.state].iter().enumerate().skip(from.edge);
        edges.find_map(|(edge, (letters, source))| {
            let letter = if edge == from.edge { from.letter.max(letters.start) } else { letters.start };
            (letter < letters.end && layer.binary_search(source).is_ok()).then_some(Choice {
                edge,
                letter,
                ..from
            })
        })
    }

    /// Takes a choice, then first choices all the way back to the start.
    fn spell(&mut self, mut from: Choice) -> bool {
        while let Some(choice) = self.choose(from) {
            self.word.push(choice);
            from = Choice { state: self.entering[choice.state][choice.edge].1, edge: 0, letter: 0 };
        }
        self.word.len() == self.length
    }
}

impl Iterator for Words {
    type Item = Box<str>;

    fn next(&mut self) -> Option<Box<str>> {
        loop {
            let from = if let Some(last) = self.word.pop() {
                Choice { letter: last.letter + 1, ..last }
            } else if let Some(state) = self.endings.pop() {
                Choice { state, edge: 0, letter: 0 }
            } else {
                self.lengthen()?;
                continue;
            };
            if self.spell(from) {
                return Some(
                    self.word
                        .iter()
                        .rev()
                        .map(|choice| self.dfa.alphabet().character(choice.letter))
                        .collect(),
                );
            }
        }
    }
}

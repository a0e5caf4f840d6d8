//! The characters in an order that suits one automaton.
//!
//! A class such as `\w` is hundreds of ranges of characters, and an edge for each would soon pass any limit. So the
//! *letters* that an automaton never tells apart form a *class*, and all letters are numbered anew, as *symbols*, class
//! after class. A class is then one range of symbols, and takes one edge.

use std::hash::Hash;
use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// The number of letters, and so of symbols.
pub(super) const LETTERS: u32 = letter(0x11_0000);

/// All code points, those that make the plainest examples first. No class lies in two of these, and symbols keep their order.
#[rustfmt::skip]
const BANDS: [Range<u32>; 9] = [
    0x61..0x7B, 0x30..0x3A, 0x41..0x5B, 0x20..0x30, 0x3A..0x41, 0x5B..0x61, 0x7B..0x7F, 0x7F..0x11_0000, 0..0x20,
];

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

fn character(letter: u32) -> char {
    let skipped = match letter {
        0..0xD7FF => 1,
        0xD7FF..0xF7FD => 0x801,
        _ => 0x803,
    };
    char::from_u32(letter + skipped).expect("each letter is a character")
}

/// The symbols of each band. They are the same in every alphabet.
pub(super) fn bands() -> impl Iterator<Item = Range<u32>> {
    BANDS.into_iter().scan(0, |end, band| {
        let start = std::mem::replace(end, *end + letter(band.end) - letter(band.start));
        Some(start..*end)
    })
}

#[derive(Debug, PartialEq)]
pub(super) struct Alphabet {
    /// The first letter and the first symbol of each run of letters in one class, by letter.
    symbols: Vec<(u32, u32)>,
    /// The same runs as a symbol and a letter, by symbol.
    letters: Vec<(u32, u32)>,
    /// The first symbol of each class, and its letter.
    classes: Vec<(u32, u32)>,
}

impl Alphabet {
    /// The alphabet whose classes are the letters with one `signature`, which changes only at the `cuts`.
    pub(super) fn new<K: Hash + Eq>(
        cuts: impl IntoIterator<Item = u32>,
        signature: impl Fn(u32) -> K,
    ) -> Self {
        let mut cuts: Vec<u32> =
            cuts.into_iter().chain(BANDS.map(|band| letter(band.start))).chain([LETTERS]).collect();
        cuts.sort_unstable();
        cuts.dedup();
        let (mut this, mut symbol) =
            (Self { symbols: Vec::new(), letters: Vec::new(), classes: Vec::new() }, 0);
        for band in BANDS {
            let mut classes = IndexMap::<K, Vec<Range<u32>>, FxBuildHasher>::default();
            for run in cuts.windows(2).filter(|run| (letter(band.start)..letter(band.end)).contains(&run[0]))
            {
                classes.entry(signature(run[0])).or_default().push(run[0]..run[1]);
            }
            for runs in classes.into_values() {
                this.classes.push((symbol, runs[0].start));
                for run in runs {
                    this.letters.push((symbol, run.start));
                    symbol += run.len() as u32;
                }
            }
        }
        this.symbols = this.letters.iter().map(|&(symbol, letter)| (letter, symbol)).collect();
        this.symbols.sort_unstable();
        this
    }

    /// The alphabet that tells apart what either of two does.
    pub(super) fn joint(&self, other: &Self) -> Self {
        let class = |it: &Self, letter| it.classes.partition_point(|class| class.0 <= it.symbol(letter));
        Self::new(self.symbols.iter().chain(&other.symbols).map(|run| run.0), |letter| {
            (class(self, letter), class(other, letter))
        })
    }

    /// The first symbol of each class, ascending, with a letter of it.
    pub(super) fn classes(&self) -> &[(u32, u32)] {
        &self.classes
    }

    pub(super) fn symbol(&self, letter: u32) -> u32 {
        translate(&self.symbols, letter)
    }

    pub(super) fn character(&self, symbol: u32) -> char {
        character(translate(&self.letters, symbol))
    }
}

fn translate(runs: &[(u32, u32)], number: u32) -> u32 {
    let (from, to) = runs[runs.partition_point(|run| run.0 <= number) - 1];
    to + (number - from)
}

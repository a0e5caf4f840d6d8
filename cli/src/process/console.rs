//! Standard error: warnings, statistics and traces.

use std::fmt::Display;
use std::io::Write;
use std::time::Instant;

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use sroiq::syntax::{Stop, Warning, WarningKind};

use super::inert::inert;
use super::progress;
use crate::arguments::Shared;
use crate::form::add_caveat;
use crate::outcome::Failure;

/// Prints what the options ask for.
pub(crate) struct Console {
    strict: bool,
    quiet: bool,
    stats: bool,
}

impl Console {
    pub(crate) fn new(shared: &Shared) -> Self {
        Self { strict: shared.strict, quiet: shared.quiet, stats: shared.stats }
    }

    /// Prints warnings, and fails if there is one under `--strict`.
    pub(crate) fn warn(&self, warnings: &[impl Display]) -> Result<(), Failure> {
        if self.strict || !self.quiet {
            warnings.iter().for_each(|warning| remark(Remark::Warning, warning));
        }
        if self.strict && !warnings.is_empty() { Err(Failure::Strict) } else { Ok(()) }
    }

    /// The same for those of a reader, with one line for each kind. What they leave out is noted for JSON.
    pub(crate) fn warn_of_input(&self, warnings: &[Warning]) -> Result<(), Failure> {
        let mut kinds: Vec<(&Warning, usize)> = Vec::new();
        for warning in warnings {
            match kinds.iter_mut().find(|(first, _)| first.kind() == warning.kind() && !self.strict) {
                Some((_, more)) => *more += 1,
                None => kinds.push((warning, 0)),
            }
            let caveat = match warning.kind() {
                WarningKind::SkippedRules => "rules",
                WarningKind::MissingImport => "import",
                WarningKind::UnmappedTriples => "triples",
                WarningKind::Repaired => "repaired",
                _ => continue,
            };
            add_caveat(caveat, &warning.to_string());
        }
        let line = |&(first, more): &(&Warning, usize)| match more {
            0 => first.to_string(),
            _ => format!("{first} (and {more} more like it, which `sroiq check` lists)"),
        };
        self.warn(&kinds.iter().map(line).collect::<Vec<_>>())
    }

    /// Runs a phase, and prints how long it took under `--stats`.
    pub(crate) fn phase<T>(&self, name: &'static str, work: impl FnOnce() -> T) -> T {
        progress::begin(name);
        let start = Instant::now();
        let result = work();
        self.statistics(|| format!("{name:<20}{:>10.3} s", start.elapsed().as_secs_f64()));
        result
    }

    pub(crate) fn statistics(&self, text: impl FnOnce() -> String) {
        if self.stats {
            note(text().trim_end());
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Remark {
    Error,
    Warning,
    NoAnswer,
}

/// Prints a message after its kind, which is in colour if the terminal and `NO_COLOR` allow that.
pub(crate) fn remark(kind: Remark, message: impl Display) {
    let (word, colour) = match kind {
        Remark::Error => ("error:", AnsiColor::Red),
        Remark::Warning => ("warning:", AnsiColor::Yellow),
        Remark::NoAnswer => ("no answer:", AnsiColor::Magenta),
    };
    let is_coloured = AutoStream::choice(&std::io::stderr()) != ColorChoice::Never;
    let style = if is_coloured { colour.on_default().bold() } else { Style::new() };
    print(&format!("{style}{word}{style:#} {}\n", inert(&message.to_string())));
}

pub(crate) fn no_answer(stop: &Stop) {
    remark(Remark::NoAnswer, stop);
    if let (Stop::Timeout | Stop::Cancelled, Some(account)) = (stop, progress::account()) {
        note(account);
    }
}

pub(crate) fn note(message: impl Display) {
    print(&(inert(&message.to_string()) + "\n"));
}

/// Prints in one piece. Unlike `eprint!`, it does not panic on a closed pipe.
fn print(text: &str) {
    progress::aside(|| _ = std::io::stderr().write_all(text.as_bytes()));
}

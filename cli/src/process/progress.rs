//! What the run is doing: a bar on a terminal, and an account of the time if it ends without an answer.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use sroiq::Progress;

use super::inert::inert;

const HIDDEN_FOR: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(100);

struct Timeline {
    /// Each phase so far, with its start.
    phases: Vec<(&'static str, Instant)>,
    done: usize,
    total: usize,
    subject: String,
}

enum Bar {
    Hidden,
    Shown(ProgressBar),
    /// The terminal is taken by the result.
    Over,
}

static TIMELINE: Mutex<Timeline> =
    Mutex::new(Timeline { phases: Vec::new(), done: 0, total: 0, subject: String::new() });
static BAR: Mutex<Bar> = Mutex::new(Bar::Hidden);

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn begin(phase: &'static str) {
    lock(&TIMELINE).enter(phase);
}

/// Takes in what the reasoner reports.
pub(crate) fn update(progress: Progress<'_>) {
    let mut timeline = lock(&TIMELINE);
    timeline.enter(progress.phase);
    (timeline.done, timeline.total) = (progress.done, progress.total);
    timeline.subject.push_str(progress.subject.unwrap_or_default());
}

impl Timeline {
    fn enter(&mut self, phase: &'static str) {
        if self.phases.last().is_none_or(|last| last.0 != phase) {
            self.phases.push((phase, Instant::now()));
        }
        (self.done, self.total) = (0, 0);
        self.subject.clear();
    }
}

/// Where the time has gone, unless there was hardly any.
pub(crate) fn account() -> Option<String> {
    let timeline = lock(&TIMELINE);
    let ends = timeline.phases.iter().skip(1).map(|next| next.1).chain([Instant::now()]);
    let mut times: Vec<(&str, f64)> = Vec::new();
    for (&(phase, start), end) in timeline.phases.iter().zip(ends) {
        match times.iter_mut().find(|row| row.0 == phase) {
            Some(row) => row.1 += (end - start).as_secs_f64(),
            None => times.push((phase, (end - start).as_secs_f64())),
        }
    }
    if times.iter().map(|row| row.1).sum::<f64>() < 0.1 {
        return None;
    }
    let times = times.iter().filter(|row| row.1 >= 0.005).map(|(phase, time)| format!("{phase} {time:.2} s"));
    let mut text = format!("the time went to: {}", times.collect::<Vec<_>>().join(", "));
    if !timeline.subject.is_empty() {
        text += &format!("\nlast begun: <{}>, {} of {}", timeline.subject, timeline.done + 1, timeline.total);
    }
    Some(text)
}

/// Shows the bar if standard error is a terminal, once the run has lasted a while.
pub(crate) fn show_later() {
    if io::stderr().is_terminal() {
        let _ = thread::Builder::new().spawn(|| {
            thread::sleep(HIDDEN_FOR);
            while draw() {
                thread::sleep(REDRAW);
            }
        });
    }
}

/// Tells whether the bar is still wanted.
fn draw() -> bool {
    let mut state = lock(&BAR);
    if matches!(*state, Bar::Hidden) {
        *state = Bar::Shown(ProgressBar::no_length().with_elapsed(HIDDEN_FOR));
    }
    let Bar::Shown(bar) = &*state else { return false };
    let (phase, done, total, subject) = {
        let timeline = lock(&TIMELINE);
        let name = timeline.subject.rsplit(['#', '/']).next().unwrap_or_default();
        (timeline.phases.last().map_or("", |last| last.0), timeline.done, timeline.total, inert(name))
    };
    let counted = if total > 0 { "[{bar:24}] {pos}/{len}" } else { "{spinner}" };
    if let Ok(style) = ProgressStyle::with_template(&format!("{{elapsed}} {phase} {counted} {{wide_msg}}")) {
        bar.set_style(style.progress_chars("=> "));
    }
    bar.update(|state| {
        state.set_len(total as u64);
        state.set_pos(done as u64);
    });
    bar.set_message(subject);
    true
}

/// Lifts the bar while something else is printed.
pub(crate) fn aside(print: impl FnOnce()) {
    let bar = if let Bar::Shown(bar) = &*lock(&BAR) { Some(bar.clone()) } else { None };
    match bar {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}

/// Takes the bar off the terminal for good.
pub(crate) fn hide() {
    if let Bar::Shown(bar) = std::mem::replace(&mut *lock(&BAR), Bar::Over) {
        bar.finish_and_clear();
    }
}

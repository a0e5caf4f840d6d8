//! Ends the process on `--timeout`, `--memory` and Ctrl-C, whatever it is doing.
//!
//! The library polls a [`Budget`] and normally stops by itself. A read from a stalled pipe cannot poll,
//! so after a short grace the watchdog ends the process from outside. Memory is watched from outside
//! alone, by its resident size: that costs an allocation nothing, and counts what Z3 takes too.

use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;
use std::{fs, io, thread};

use sroiq::syntax::{Budget, Stop};

use super::effects::effects;
use super::{console, memory, progress};
use crate::form::answer_line;
use crate::outcome::Status;

const GRACE: Duration = Duration::from_millis(250);

/// No run fills memory faster than this many bytes a millisecond, so the room that is left says how long to sleep.
const FASTEST_GROWTH: u64 = 16 << 20;

/// Starts watching, and returns the budget for the run.
pub(crate) fn start(timeout: Option<Duration>, memory: Option<u64>) -> Budget {
    let budget = timeout.map_or_else(Budget::unlimited, |timeout| Budget::unlimited().with_timeout(timeout));
    if let Some(limit) = memory {
        if memory::resident().is_none() {
            console::remark(
                console::Remark::Warning,
                "--memory has no effect, since this system does not tell the size of a process",
            );
        }
        room_below(limit);
    }
    let (switch, interrupted) = (budget.clone(), Arc::new(AtomicBool::new(false)));
    let flag = Arc::clone(&interrupted);
    // Where no thread can be had, the budget still expires and Ctrl-C still kills.
    if thread::Builder::new().spawn(move || watch(&switch, &interrupted, memory)).is_ok() {
        let _ = signal_hook::flag::register(signal_hook::consts::SIGINT, flag);
    }
    budget
}

fn watch(budget: &Budget, interrupted: &AtomicBool, memory: Option<u64>) -> ! {
    // A short run is over before anything is looked up.
    thread::sleep(Duration::from_millis(if memory.is_some() { 1 } else { 20 }));
    let limit = memory.or_else(memory::default_limit);
    loop {
        if interrupted.load(Ordering::Relaxed) {
            budget.cancel();
        }
        if let Err(stop) = budget.check() {
            abort_after(GRACE, stop);
        }
        memory::use_huge_pages(memory::resident().is_some_and(|size| size >= memory::LARGE_RUN));
        let room = limit.and_then(room_below).unwrap_or(u64::MAX);
        thread::sleep(Duration::from_millis((room / FASTEST_GROWTH).clamp(2, 50)));
    }
}

/// How many more bytes the process may take. If it is over the limit, it ends here.
fn room_below(limit: u64) -> Option<u64> {
    let reason = || format!("the memory limit of {:.0} MiB was reached", limit as f64 / f64::from(1 << 20));
    let room = limit.checked_sub(memory::resident()?);
    room.or_else(|| abort_after(Duration::ZERO, Stop::Undecided(reason())))
}

/// Ends the process without freeing anything, or running the destructors of libraries.
pub(crate) fn exit(status: Status) -> ! {
    let _effects = effects();
    progress::hide();
    signal_hook::low_level::exit(status as i32)
}

pub(crate) fn abort_after(delay: Duration, stop: Stop) -> ! {
    thread::sleep(delay);
    let effects = effects();
    if let Some(temporary) = &effects.temporary {
        let _ = fs::remove_file(temporary);
    }
    // Either stream may be a full pipe, so the last words get a thread that can be left behind.
    let last_words = (!effects.printed).then(|| answer_line(effects.speaks_json, "unknown", Some(&stop)));
    let (done, wait) = mpsc::channel();
    let _ = thread::Builder::new().spawn(move || {
        progress::hide();
        let _ = io::stdout().write_all(last_words.unwrap_or_default().as_bytes());
        console::no_answer(&stop);
        done.send(())
    });
    let _ = wait.recv_timeout(GRACE);
    signal_hook::low_level::exit(Status::Unknown as i32)
}

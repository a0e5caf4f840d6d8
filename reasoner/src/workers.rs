//! Work on all cores.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use sroiq_syntax::{Stop, helper};

use crate::Options;

/// Work that is over sooner than this would not repay starting threads and copying the model for them.
const ALONE_FOR: Duration = Duration::from_micros(500);

/// So many light jobs are worth a thread.
const LEAST_STRETCH: usize = 8192;

/// Cuts `0..count` into a stretch for each thread, and returns what `work` makes of them, in their order.
pub(crate) fn stretches<T: Send>(
    options: &Options,
    count: usize,
    work: impl Fn(Range<usize>) -> T + Sync,
) -> Vec<T> {
    if count < 2 * LEAST_STRETCH {
        return vec![work(0..count)];
    }
    let threads = options.thread_count().min(count / LEAST_STRETCH);
    let run = |part: usize| work(count * part / threads..count * (part + 1) / threads);
    std::thread::scope(|scope| {
        let spawn = |part| helper(scope, move || run(part)).ok_or(part);
        let others: Vec<_> = (1..threads).map(spawn).collect();
        let first = run(0);
        let others = others.into_iter().map(|other| match other {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(part) => run(part),
        });
        [first].into_iter().chain(others).collect()
    })
}

/// The result of `job` for each item, as [`run`] would get them.
pub(crate) fn map<S: Clone + Send, T: Sync, R: Send + Sync, E: From<Stop> + Send>(
    options: &Options,
    state: S,
    items: &[T],
    job: impl Fn(&mut S, &T) -> Result<R, E> + Sync,
) -> Result<Vec<R>, E> {
    let results: Vec<OnceLock<R>> = items.iter().map(|_| OnceLock::new()).collect();
    run(options, state, items.len(), |state, at| {
        job(state, &items[at]).map(|result| _ = results[at].set(result))
    })?;
    Ok(results.into_iter().filter_map(OnceLock::into_inner).collect())
}

/// Runs the jobs `0..count`, started in that order, each thread with a solver of its own.
///
/// If jobs fail, the error is that of the first of them, whatever the number of threads.
pub(crate) fn run<S: Clone + Send, E: From<Stop> + Send>(
    options: &Options,
    mut solver: S,
    count: usize,
    job: impl Fn(&mut S, usize) -> Result<(), E> + Sync,
) -> Result<(), E> {
    let (start, mut done) = (Instant::now(), 0);
    while done < count && start.elapsed() < ALONE_FOR {
        job(&mut solver, done)?;
        done += 1;
    }
    if done == count {
        return Ok(());
    }
    let (next, failures) = (AtomicUsize::new(done), Mutex::new(Vec::new()));
    let work = |mut solver: S| {
        loop {
            let position = next.fetch_add(1, Ordering::Relaxed);
            if position >= count {
                return;
            }
            if let Err(stop) =
                options.budget.check().map_err(E::from).and_then(|()| job(&mut solver, position))
            {
                next.store(count, Ordering::Relaxed);
                return failures.lock().unwrap_or_else(PoisonError::into_inner).push((position, stop));
            }
        }
    };
    std::thread::scope(|scope| {
        for _ in 1..options.thread_count().min(count - done) {
            let solver = solver.clone();
            // If the system has no thread to give, the others do this one's share.
            helper(scope, || work(solver));
        }
        work(solver);
    });
    let failures = failures.into_inner().unwrap_or_else(PoisonError::into_inner);
    failures.into_iter().min_by_key(|failure| failure.0).map_or(Ok(()), |(_, stop)| Err(stop))
}

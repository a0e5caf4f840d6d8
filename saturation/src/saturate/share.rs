//! Sharing classes or individuals out among threads.
//!
//! Each thread saturates on its own, with no locks, and so repeats the successors that it has in common with
//! the others. Classes that stand together in a document tend to have the same successors, so each thread
//! works through one stretch, and only when that is done takes from the far end of another.

use std::sync::{Mutex, PoisonError};
use std::thread;

use sroiq_syntax::helper;

/// Fewer items than this do not repay the work that a thread repeats.
const LEAST_SHARE: usize = 512;
/// The repeated work takes memory too.
const MOST_THREADS: usize = 4;
const BATCH: usize = 128;

/// Runs `work` on each thread, with the batches that fall to it.
pub(crate) fn among<T: Sync, R: Send>(
    threads: usize,
    items: &[T],
    work: impl Fn(&mut dyn Iterator<Item = &[T]>) -> R + Sync,
) -> Vec<R> {
    let threads = threads.min(items.len() / LEAST_SHARE).clamp(1, MOST_THREADS);
    let stretch = items.len().div_ceil(threads).max(1);
    let stretches = Mutex::new(items.chunks(stretch).map(|it| it.chunks(BATCH)).collect::<Vec<_>>());
    let next = |own: usize| {
        let mut all = stretches.lock().unwrap_or_else(PoisonError::into_inner);
        all.get_mut(own)?.next().or_else(|| all.iter_mut().max_by_key(|rest| rest.len())?.next_back())
    };
    let run = |own: usize| work(&mut std::iter::from_fn(|| next(own)));
    thread::scope(|scope| {
        // If the system has no thread to give, the others take its stretch.
        let spawn = |own| helper(scope, move || run(own));
        let others: Vec<_> = (1..threads).filter_map(spawn).collect();
        let first = run(0);
        let others =
            others.into_iter().map(|it| it.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        [first].into_iter().chain(others).collect()
    })
}

//! The threads that help with a piece of work.

use std::sync::LazyLock;
use std::thread::{self, Scope, ScopedJoinHandle};

/// So many threads or, for 0, one for each core.
pub fn thread_count(wanted: usize) -> usize {
    // Counting them reads several files.
    static CORES: LazyLock<usize> = LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
    if wanted == 0 { *CORES } else { wanted }
}

/// Starts `work` on another core, unless the system has no thread to give.
///
/// In a virtual machine Linux takes an idle core for a busy one. It would leave the new thread on this core for some
/// milliseconds, which is as long as most work lasts. So the thread is let run at once, and moves itself.
pub fn helper<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    work: impl FnOnce() -> T + Send + 'scope,
) -> Option<ScopedJoinHandle<'scope, T>> {
    #[cfg(target_os = "linux")]
    let taken = rustix::thread::sched_getcpu();
    let helper = thread::Builder::new().spawn_scoped(scope, move || {
        #[cfg(target_os = "linux")]
        let _ = leave(taken);
        work()
    });
    thread::yield_now();
    helper.ok()
}

/// The results of two jobs, which run side by side if there are `threads` for it.
pub fn both<A, B: Send>(
    threads: usize,
    first: impl FnOnce() -> A,
    mut second: impl FnMut() -> B + Send,
) -> (A, B) {
    let (first, helped) = thread::scope(|scope| {
        let helper = if threads > 1 { helper(scope, &mut second) } else { None };
        (first(), helper.map(|it| it.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))))
    });
    (first, helped.unwrap_or_else(second))
}

#[cfg(target_os = "linux")]
fn leave(core: usize) -> rustix::io::Result<()> {
    use rustix::thread::{CpuSet, sched_getaffinity, sched_getcpu, sched_setaffinity};
    if sched_getcpu() == core && core < CpuSet::MAX_CPU {
        let allowed = sched_getaffinity(None)?;
        let mut others = allowed;
        others.unset(core);
        sched_setaffinity(None, &others)?;
        sched_setaffinity(None, &allowed)?;
    }
    Ok(())
}

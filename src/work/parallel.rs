//! Sharing independent jobs among the cores.

use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, Mutex};

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::{Monitor, Work, allowance, check, lock, monitor, quietly, report};

/// The threads that help one caller.
static HELPERS: LazyLock<usize> =
    LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from).min(8) - 1);

/// Large enough for the explorer's few computations at once, so that a long one holds up no other.
static POOL: LazyLock<Option<ThreadPool>> =
    LazyLock::new(|| ThreadPoolBuilder::new().num_threads(4 * *HELPERS).build().ok());

thread_local! {
    /// A job shares out no further: the cores are busy, and a pool thread that waited would take up
    /// other jobs while it holds its locks.
    static IS_IN_JOB: Cell<bool> = const { Cell::new(false) };
}

/// Maps `items` on all cores, keeping their order. Progress is reported if the `task` has a name.
pub fn parallel_map<T: Sync, U: Send>(
    task: Option<&'static str>,
    items: &[T],
    job: impl Fn(&T) -> Work<U> + Sync,
) -> Work<Vec<U>> {
    let batches: Vec<&[T]> = items.chunks(items.len().div_ceil(256).max(1)).collect();
    let (next, finished) = (AtomicUsize::new(0), Mutex::new(Vec::new()));
    let task = task.filter(|_| !monitor::is_quiet());
    let take_batches = || {
        loop {
            let number = next.fetch_add(1, Ordering::Relaxed);
            let Some(batch) = batches.get(number) else { return };
            let started = task.map_or_else(check, |task| report(task, number, batches.len()));
            let results: Work<Vec<U>> = started.and_then(|()| quietly(|| batch.iter().map(&job).collect()));
            if results.is_err() {
                next.store(batches.len(), Ordering::Relaxed);
            }
            lock(&finished).push((number, results));
        }
    };
    match (batches.len() > 1).then(free_pool).flatten() {
        None => take_batches(),
        Some(pool) => on_all_cores(pool, batches.len() - 1, &take_batches),
    }

    let mut finished = std::mem::take(&mut *lock(&finished));
    finished.sort_by_key(|(number, _)| *number);
    let mut results = Vec::with_capacity(items.len());
    for (_, batch) in finished {
        results.extend(batch?);
    }
    Ok(results)
}

/// Runs two jobs, at the same time if a core is free.
pub fn both<A: Send, B: Send>(
    first: impl FnOnce() -> Work<A> + Send,
    second: impl FnOnce() -> Work<B> + Send,
) -> Work<(A, B)> {
    let Some(pool) = free_pool() else { return Ok((first()?, second()?)) };
    let (monitor, mut other) = (Monitor::current(), None);
    let own = pool.in_place_scope(|scope| {
        scope.spawn(|_| other = Some(as_job(&monitor, || quietly(first))));
        as_job(&monitor, second)
    });
    Ok((other.expect("the scope waits for its job")?, own?))
}

fn free_pool() -> Option<&'static ThreadPool> {
    // What an attempt spends must not depend on which thread takes which job.
    let is_free = *HELPERS > 0 && !IS_IN_JOB.get() && !allowance::is_limited();
    is_free.then(|| POOL.as_ref()).flatten()
}

fn as_job<T>(monitor: &Monitor, job: impl FnOnce() -> T) -> T {
    monitor.attach();
    IS_IN_JOB.set(true);
    let result = job();
    IS_IN_JOB.set(false);
    result
}

/// Runs `job` here, and at the same time on at most `helpers` other threads.
fn on_all_cores(pool: &ThreadPool, helpers: usize, job: &(dyn Fn() + Sync)) {
    let monitor = Monitor::current();
    let run = || as_job(&monitor, job);
    pool.in_place_scope(|scope| {
        for _ in 0..helpers.min(*HELPERS) {
            scope.spawn(|_| run());
        }
        run();
    });
}

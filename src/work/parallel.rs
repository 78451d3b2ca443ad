//! Sharing independent jobs among the cores.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, Mutex, MutexGuard, TryLockError};

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::{Monitor, WorkResult, allowance, check, lock, monitor, quietly, report};

const MOST_THREADS: usize = 8;

/// The items of a map are handed out in at most this many batches.
const MOST_BATCHES: usize = 256;

/// The threads that help the calling one.
static HELPERS: LazyLock<usize> =
    LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS) - 1);

/// With the process that has its threads. One that is forked from it has none of them.
static POOL: LazyLock<Option<(ThreadPool, u32)>> = LazyLock::new(|| {
    Some((ThreadPoolBuilder::new().num_threads(*HELPERS).build().ok()?, std::process::id()))
});

/// Held by the computation that has the pool. Any other goes on alone rather than wait for it, and so
/// does a job that would share out further.
static TURN: Mutex<()> = Mutex::new(());

/// Maps `items` on all cores, keeping their order. Progress is reported if the `task` has a name.
pub fn parallel_map<T: Sync, U: Send>(
    task: Option<&'static str>,
    items: &[T],
    job: impl Fn(&T) -> WorkResult<U> + Sync,
) -> WorkResult<Vec<U>> {
    let size = items.len().div_ceil(MOST_BATCHES).max(1);
    let mut batches: Vec<Mutex<Vec<U>>> = Vec::new();
    batches.resize_with(items.len().div_ceil(size), Mutex::default);
    run_batches(task, batches.len(), &|number| {
        let batch = &items[number * size..items.len().min((number + 1) * size)];
        let mut results = lock(&batches[number]);
        results.reserve_exact(batch.len());
        for item in batch {
            results.push(job(item)?);
        }
        Ok(())
    })?;
    let mut results = Vec::with_capacity(items.len());
    for batch in batches {
        results.append(&mut lock(&batch));
    }
    Ok(results)
}

/// Runs `job` on each number below `count`, until one fails. Of several failures, that of the least number is
/// returned. This is not generic, so it is compiled once.
fn run_batches(
    task: Option<&'static str>,
    count: usize,
    job: &(dyn Fn(usize) -> WorkResult<()> + Sync),
) -> WorkResult<()> {
    let next = AtomicUsize::new(0);
    let failures = Mutex::new(Vec::new());
    let task = if monitor::is_quiet() { None } else { task };
    let take_batches = || {
        loop {
            let number = next.fetch_add(1, Ordering::Relaxed);
            if number >= count {
                return;
            }
            let started = match task {
                Some(task) => report(task, number, count),
                None => check(),
            };
            if let Err(halt) = started.and_then(|()| quietly(|| job(number))) {
                next.store(count, Ordering::Relaxed);
                lock(&failures).push((number, halt));
            }
        }
    };
    if count > 1
        && let Some((pool, _turn)) = free_pool()
    {
        on_all_cores(pool, count - 1, &take_batches);
    } else {
        take_batches();
    }
    let failures = std::mem::take(&mut *lock(&failures));
    match failures.into_iter().min_by_key(|(number, _)| *number) {
        Some((_, halt)) => Err(halt),
        None => Ok(()),
    }
}

/// Runs two jobs, at the same time if a core is free.
pub fn both<A: Send, B: Send>(
    first: impl FnOnce() -> WorkResult<A> + Send,
    second: impl FnOnce() -> WorkResult<B> + Send,
) -> WorkResult<(A, B)> {
    let Some((pool, _turn)) = free_pool() else { return Ok((first()?, second()?)) };
    let monitor = Monitor::current();
    let mut other = None;
    let own = pool.in_place_scope(|scope| {
        scope.spawn(|_| {
            monitor.attach();
            other = Some(quietly(first));
        });
        second()
    });
    Ok((other.expect("the scope waits for its job")?, own?))
}

fn free_pool() -> Option<(&'static ThreadPool, MutexGuard<'static, ()>)> {
    // What an attempt spends must not depend on which thread takes which job.
    if *HELPERS == 0 || allowance::is_limited() {
        return None;
    }
    let turn = match TURN.try_lock() {
        Ok(turn) => turn,
        Err(TryLockError::Poisoned(after_a_panic)) => after_a_panic.into_inner(),
        Err(TryLockError::WouldBlock) => return None,
    };
    let (pool, process) = POOL.as_ref()?;
    (*process == std::process::id()).then_some((pool, turn))
}

/// Runs `job` here, and at the same time on at most `helpers` other threads.
fn on_all_cores(pool: &ThreadPool, helpers: usize, job: &(dyn Fn() + Sync)) {
    let monitor = Monitor::current();
    pool.in_place_scope(|scope| {
        for _ in 0..helpers.min(*HELPERS) {
            scope.spawn(|_| {
                monitor.attach();
                job();
            });
        }
        job();
    });
}

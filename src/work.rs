//! Cancellation and progress of long computations.
//!
//! A [`Monitor`] is attached to the computing thread, so the mathematics needs no extra argument.

use std::cell::{Cell, RefCell};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

/// Why a computation gave no result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Halt {
    Cancelled,
    /// The job is past a limit. The text says which, and what to do instead.
    OutOfReach(String),
}

impl std::fmt::Display for Halt {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Halt::Cancelled => f.write_str("cancelled"),
            Halt::OutOfReach(reason) => f.write_str(reason),
        }
    }
}

pub type Work<T> = Result<T, Halt>;

/// For a result that the caller can do without.
pub fn if_in_reach<T>(result: Work<T>) -> Work<Option<T>> {
    match result {
        Err(Halt::OutOfReach(_)) => Ok(None),
        other => other.map(Some),
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    pub task: &'static str,
    pub done: usize,
    pub total: usize,
}

/// A shared handle through which another thread watches or cancels a computation.
#[derive(Clone, Default)]
pub struct Monitor(Arc<(AtomicBool, Mutex<Progress>)>);

thread_local! {
    static CURRENT: RefCell<Monitor> = RefCell::default();
    static IS_QUIET: Cell<bool> = const { Cell::new(false) };
}

impl Monitor {
    pub fn current() -> Monitor {
        CURRENT.with_borrow(Monitor::clone)
    }

    /// Makes this the monitor of all that the calling thread computes from now on.
    pub fn attach(&self) {
        CURRENT.set(self.clone());
    }

    pub fn cancel(&self) {
        self.0.0.store(true, Ordering::Relaxed);
    }

    pub fn progress(&self) -> Progress {
        *lock(&self.0.1)
    }
}

/// Fails once the computation on this thread is cancelled.
pub fn check() -> Work<()> {
    if CURRENT.with_borrow(|monitor| monitor.0.0.load(Ordering::Relaxed)) {
        Err(Halt::Cancelled)
    } else {
        Ok(())
    }
}

/// Records progress, then does what [`check`] does.
pub fn report(task: &'static str, done: usize, total: usize) -> Work<()> {
    if !IS_QUIET.get() {
        CURRENT.with_borrow(|monitor| *lock(&monitor.0.1) = Progress { task, done, total });
    }
    check()
}

/// Runs a small step of a larger task, whose progress stays in view.
pub fn quietly<T>(step: impl FnOnce() -> T) -> T {
    let before = IS_QUIET.replace(true);
    let result = step();
    IS_QUIET.set(before);
    result
}

/// Locks a mutex whose content stays valid even if a holder panicked.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Maps `items` on all cores, keeping their order. Progress is reported if the `task` has a name.
pub fn parallel_map<T: Sync, U: Send>(
    task: Option<&'static str>,
    items: &[T],
    job: impl Fn(&T) -> Work<U> + Sync,
) -> Work<Vec<U>> {
    let next = std::sync::atomic::AtomicUsize::new(0);
    let monitor = Monitor::current();
    let batch = items.len().div_ceil(256);
    let run = || -> Work<Vec<(usize, Vec<U>)>> {
        monitor.attach();
        let mut results = Vec::new();
        loop {
            let start = next.fetch_add(1, Ordering::Relaxed) * batch;
            if start >= items.len() {
                return Ok(results);
            }
            task.map_or_else(check, |task| report(task, start, items.len()))?;
            let jobs = items[start..].iter().take(batch).map(&job);
            results.push((start, jobs.collect::<Work<_>>()?));
        }
    };
    static CORES: LazyLock<usize> =
        LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
    let mut results = std::thread::scope(|scope| {
        let helpers: Vec<_> = (1..CORES.min(8).min(items.len())).map(|_| scope.spawn(run)).collect();
        let mut results = run()?;
        for helper in helpers {
            results.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?);
        }
        Ok(results)
    })?;
    results.sort_by_key(|(index, _)| *index);
    Ok(results.into_iter().flat_map(|(_, batch)| batch).collect())
}

/// A value computed on first use. A cancelled attempt is not remembered.
pub struct Lazy<T>(Mutex<Option<Work<Arc<T>>>>);

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Lazy(Mutex::new(None))
    }
}

impl<T> Lazy<T> {
    pub fn get(&self, compute: impl FnOnce() -> Work<T>) -> Work<Arc<T>> {
        let mut slot = lock(&self.0);
        if let Some(known) = &*slot {
            return known.clone();
        }
        let result = compute().map(Arc::new);
        if !matches!(result, Err(Halt::Cancelled)) {
            *slot = Some(result.clone());
        }
        result
    }
}

//! Cancellation and progress.
//!
//! A [`Monitor`] is attached to the computing thread, so the mathematics needs no extra argument.

use std::cell::{Cell, RefCell};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use super::{Halt, WorkResult, allowance, lock};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    pub task: &'static str,
    pub done: usize,
    pub total: usize,
}

/// A shared handle through which another thread watches or cancels a computation.
#[derive(Clone, Default)]
pub struct Monitor(Arc<Shared>);

#[derive(Default)]
struct Shared {
    is_cancelled: AtomicBool,
    progress: Mutex<Progress>,
}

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
        self.0.is_cancelled.store(true, Ordering::Relaxed);
    }

    pub fn progress(&self) -> Progress {
        *lock(&self.0.progress)
    }
}

/// Fails once the computation on this thread is cancelled, or has spent its allowance.
pub fn check() -> WorkResult<()> {
    let is_cancelled = CURRENT.with_borrow(|monitor| monitor.0.is_cancelled.load(Ordering::Relaxed));
    if is_cancelled || allowance::is_spent() { Err(Halt::Cancelled) } else { Ok(()) }
}

/// Records progress, then does what [`check`] does.
pub fn report(task: &'static str, done: usize, total: usize) -> WorkResult<()> {
    if !IS_QUIET.get() {
        CURRENT.with_borrow(|monitor| *lock(&monitor.0.progress) = Progress { task, done, total });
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

pub(super) fn is_quiet() -> bool {
    IS_QUIET.get()
}

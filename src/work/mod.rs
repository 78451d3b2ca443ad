//! Long computations: why they stop, how they are watched, shared among cores, and remembered.

mod allowance;
mod halt;
mod lazy;
mod monitor;
mod obstacle;
mod parallel;
mod sort;

pub use allowance::{abandon_attempt, spend, within};
pub use halt::{Halt, WorkResult, if_in_reach};
pub use lazy::Lazy;
pub use monitor::{Monitor, Progress, check, quietly, report};
pub use obstacle::Obstacle;
pub use parallel::{both, parallel_map};
pub use sort::SharedSort;

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Locks a mutex whose content stays valid even if a holder panicked.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests;

//! Trying a method for as long as it stays cheap.
//!
//! Arithmetic on long numbers is charged to the thread's allowance. Once that is spent, the attempt
//! is cancelled, and its caller turns to a method that does not mind long numbers.

use std::cell::Cell;

use super::{Halt, WorkResult};

thread_local! {
    /// `None` outside all attempts.
    static LEFT: Cell<Option<usize>> = const { Cell::new(None) };
}

pub fn spend(amount: usize) {
    LEFT.set(LEFT.get().map(|left| left.saturating_sub(amount)));
}

pub(super) fn is_spent() -> bool {
    LEFT.get() == Some(0)
}

/// Runs `attempt`; `None` if it was stopped for spending `allowance`. An enclosing attempt pays too.
pub fn within<T>(allowance: usize, attempt: impl FnOnce() -> WorkResult<T>) -> WorkResult<Option<T>> {
    let granted = allowance.min(LEFT.get().unwrap_or(usize::MAX));
    let outer = LEFT.replace(Some(granted));
    let result = attempt();
    let left = LEFT.replace(outer);
    spend(granted - left.unwrap_or(0));
    match result {
        Err(Halt::Cancelled) if left == Some(0) && !is_spent() => Ok(None),
        other => other.map(Some),
    }
}

/// Ends the attempt that is under way, if there is one, for a step that is known to cost too much.
pub fn abandon_attempt() -> WorkResult<()> {
    if !is_limited() {
        return Ok(());
    }
    LEFT.set(Some(0));
    Err(Halt::Cancelled)
}

pub(super) fn is_limited() -> bool {
    LEFT.get().is_some()
}

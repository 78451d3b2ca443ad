//! Why a computation may give no result.

use super::Obstacle;

/// Why a computation gave no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Halt {
    #[error("cancelled")]
    Cancelled,
    #[error(transparent)]
    OutOfReach(Obstacle),
}

pub type WorkResult<T> = Result<T, Halt>;

/// For a result that the caller can do without.
pub fn if_in_reach<T>(result: WorkResult<T>) -> WorkResult<Option<T>> {
    match result {
        Err(Halt::OutOfReach(_)) => Ok(None),
        other => other.map(Some),
    }
}

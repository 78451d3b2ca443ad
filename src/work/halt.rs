//! Why a computation may give no result.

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

//! Why a call of the library gave no result.

use std::fmt;

use crate::analysis::Incomparable;
use crate::format::Diagnostic;
use crate::work::{Halt, Obstacle};

/// Bad input, or a job past a limit. It displays as the message that the program would print.
///
/// ```
/// let error = intmult_tui::Module::parse("poset: {chain: 0}").unwrap_err();
/// assert!(error.to_string().starts_with("<text>:1:16: the length of a chain must be at least 1"));
/// ```
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    /// The line and the column.
    place: Option<(usize, usize)>,
}

/// What sort of [`Error`] it is.
///
/// ```
/// use intmult_tui::{ErrorKind, Module};
///
/// assert_eq!(Module::open("no such file").unwrap_err().kind(), ErrorKind::Io);
/// assert_eq!(Module::parse("poset: {chain: 1e9}").unwrap_err().kind(), ErrorKind::Limit);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file cannot be read.
    Io,
    /// The text or an argument is wrong.
    Invalid,
    /// The input may be right, but it or the job is past a stated limit.
    Limit,
    /// Over ℚ, the answer hangs on a summand that is not proved to be indecomposable.
    Unproved,
    /// A [`StopSwitch`](crate::StopSwitch) stopped it.
    Stopped,
}

impl Error {
    /// What sort of error it is.
    ///
    /// ```
    /// use intmult_tui::{ErrorKind, Module};
    ///
    /// assert_eq!(Module::parse("field: 4\nposet: {chain: 2}").unwrap_err().kind(), ErrorKind::Invalid);
    /// ```
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The line of the text, from 1. `None` if the error is not about a text.
    ///
    /// ```
    /// let error = intmult_tui::Module::parse("poset: {chain: 2}\nfield: 4").unwrap_err();
    /// assert_eq!(error.line(), Some(2));
    /// ```
    pub fn line(&self) -> Option<usize> {
        self.place.map(|(line, _)| line)
    }

    /// The column in that line, in characters from 1.
    ///
    /// ```
    /// let error = intmult_tui::Module::parse("poset: {chain: 2}\nfield: 4").unwrap_err();
    /// assert_eq!(error.column(), Some(8));
    /// ```
    pub fn column(&self) -> Option<usize> {
        self.place.map(|(_, column)| column)
    }

    pub(super) fn new(kind: ErrorKind, message: impl fmt::Display) -> Error {
        Error { kind, message: message.to_string(), place: None }
    }

    pub(super) fn invalid(message: impl fmt::Display) -> Error {
        Error::new(ErrorKind::Invalid, message)
    }

    pub(super) fn halted(halt: Halt) -> Error {
        let is_invalid = halt == Halt::OutOfReach(Obstacle::NoGrid);
        Error::new(if is_invalid { ErrorKind::Invalid } else { ErrorKind::Limit }, halt)
    }

    pub(super) fn incomparable(reason: Incomparable) -> Error {
        Error::invalid(reason.text(["the first", "the second"]))
    }

    pub(super) fn in_file(name: &str, diagnostic: &Diagnostic) -> Error {
        Error {
            kind: if diagnostic.is_past_limit { ErrorKind::Limit } else { ErrorKind::Invalid },
            message: diagnostic.report(name),
            place: Some((diagnostic.line, diagnostic.column)),
        }
    }

    /// About what is no text, and so has no lines.
    pub(super) fn in_memory(diagnostic: &Diagnostic) -> Error {
        let Error { kind, message, .. } = Error::in_file("", diagnostic);
        Error::new(kind, message.split_once(": ").map_or(&*message, |(_place, rest)| rest))
    }
}

/// Refuses a `count` of `what` that is past `limit`.
pub(super) fn check_limit(count: usize, what: &str, limit: usize) -> Result<(), Error> {
    if count > limit {
        return Err(Error::new(ErrorKind::Limit, format!("{what} is {count}, past the limit of {limit}")));
    }
    Ok(())
}

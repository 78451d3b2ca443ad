//! Why a command did not finish, and how that is told.

use std::io::{self, Write};

use crate::format::{Diagnostic, printable};
use crate::work::{Halt, Obstacle};

#[derive(Debug)]
pub enum Failure {
    /// A mistake in the file with this name.
    File(String, Box<Diagnostic>),
    Refusal(String),
    /// A refusal that concerns the file with this name.
    RefusedFile(String, String),
    Usage(&'static str),
    Output(io::Error),
}

impl From<Halt> for Failure {
    fn from(halt: Halt) -> Failure {
        let advice = match halt {
            Halt::OutOfReach(Obstacle::Candidates) => {
                "; use `summands`, which needs no list, or narrow it with --filter crt1-rough,zp or --bins, \
                 or take its start with --limit"
            }
            Halt::OutOfReach(Obstacle::TypesetVertices { .. }) => {
                "; take its start with --limit, or use --svg"
            }
            Halt::OutOfReach(Obstacle::HomBasis { .. }) => {
                "; without --bases, the dimensions are still given"
            }
            Halt::OutOfReach(Obstacle::WrittenEntries { .. } | Obstacle::HomEntries) => {
                "; coarsen a graded file with --bins, or take one summand with `convert --to yaml --part N`"
            }
            Halt::OutOfReach(obstacle) if obstacle.yields_to_bins() => {
                "; coarsen a graded file with --bins, or use `summands`, which works at any size"
            }
            _ => "",
        };
        Failure::Refusal(format!("{halt}{advice}"))
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Output(error)
    }
}

impl Failure {
    /// Makes a refusal name the file.
    pub fn in_file(self, name: String) -> Failure {
        match self {
            Failure::Refusal(reason) => Failure::RefusedFile(name, reason),
            other => other,
        }
    }

    /// Prints the message, and returns the exit status.
    pub fn report(self) -> u8 {
        match self {
            Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
            Failure::Output(error) => warn(&format!("intmult-tui: cannot write the output: {error}")),
            Failure::Usage(advice) => {
                warn(&format!("error: {advice}"));
                return 2;
            }
            Failure::File(name, diagnostic) => warn(&diagnostic.report(&name)),
            Failure::Refusal(reason) => warn(&printable(&format!("intmult-tui: {reason}"))),
            Failure::RefusedFile(name, reason) => warn(&printable(&format!("{name}: {reason}"))),
        }
        1
    }
}

/// A line on standard error, which may itself be closed.
pub fn warn(message: &str) {
    _ = writeln!(io::stderr(), "{message}");
}

//! The commands that print a result and exit. Each has a file, with its flags and its `run`.

mod about;
mod apply;
mod ar_quiver;
mod arguments;
mod compare;
mod construction;
mod context;
mod convert;
mod decompose;
mod explain;
mod failure;
mod family;
mod hom;
mod intervals;
mod json;
mod matrices;
mod progress;
mod reading;
mod slice;
mod summands;
mod verification;

pub use arguments::Arguments;
use clap::Subcommand;
pub use context::Settings;
use context::{Context, WIDTH};
use failure::Failure;
pub use failure::warn;
pub use summands::Summands;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// List the interval summands and the remainder, and say whether the module is interval-decomposable
    Summands(summands::Summands),
    /// List every indecomposable summand, by isomorphism class
    Decompose(decompose::Decompose),
    /// Say whether two modules are isomorphic, and in which summands they differ
    Compare(compare::Compare),
    /// Give the dimensions of Hom and of every Ext from one module to another
    Hom(hom::Hom),
    /// Write a module that is made from others: a dual, a translate, a syzygy, a sum, and more
    #[command(
        subcommand,
        subcommand_value_name = "OPERATION",
        subcommand_help_heading = "Operations",
        disable_help_subcommand = true
    )]
    Apply(apply::Apply),
    /// Draw the Auslander-Reiten quiver of the poset, with the module's multiplicity at each vertex
    ArQuiver(ar_quiver::Quiver),
    /// List every interval that passes the given criteria, with its multiplicity
    Intervals(intervals::Intervals),
    /// Show the computation of one multiplicity, step by step
    Explain(explain::Explain),
    /// Give the barcode along a line through two points
    Slice(slice::Slice),
    /// List the interval summands for a general value of a parameter, and for each value at which they differ
    Family(family::Family),
    /// Write the module, or one part of it, to standard output
    Convert(convert::Convert),
    /// List the built-in examples, or print one
    Examples { name: Option<String> },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, for `man -l -`
    Man,
}

/// Runs `command`, reports any failure, and returns the exit status.
#[deny(clippy::wildcard_enum_match_arm, reason = "a command without an arm must not compile")]
pub fn run(command: &Command, settings: &Settings) -> u8 {
    let outcome = match command {
        Command::Summands(flags) => settings.with_module(&flags.input, |m| summands::run(m, flags)),
        Command::Decompose(flags) => settings.with_module(&flags.input, |m| decompose::run(m, flags)),
        Command::Intervals(flags) => settings.with_module(&flags.input, |m| intervals::run(m, flags)),
        Command::Explain(flags) => settings.with_module(&flags.input, |m| explain::run(m, flags)),
        Command::Slice(flags) => settings.with_module(&flags.input, |m| slice::run(m, flags)),
        Command::Family(flags) => settings.with_module(&flags.input, |m| family::run(m, flags)),
        Command::Convert(flags) => settings.with_module(&flags.input, |m| convert::run(m, flags)),
        Command::Compare(flags) => compare::run(settings, flags),
        Command::Hom(flags) => hom::run(settings, flags),
        Command::Apply(operation) => apply::run(settings, operation),
        Command::ArQuiver(flags) => settings.with_module(&flags.input, |m| ar_quiver::run(m, flags)),
        Command::Examples { name } => about::examples(name.as_deref()),
        Command::Completions { shell } => about::completions(*shell),
        Command::Man => about::manual(),
    };
    outcome.map_or_else(Failure::report, |()| 0)
}

//! The command line, apart from the flags of each command.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, ValueHint};

use super::Command;
use super::reading::ReadingFlags;

pub const EXAMPLES: &str = "\
Examples:
  intmult-tui                        pick one of the built-in examples
  intmult-tui examples/d4.yaml       explore a module
  intmult-tui summands data.scc      all interval summands
  intmult-tui decompose data.scc     all indecomposable summands
  intmult-tui points.csv --homology 1 --function gaussian
  intmult-tui slice data.scc --from 0,0 --to 1,1
  intmult-tui explain examples/d4.yaml --interval '[{1,4},3]'
  intmult-tui intervals examples/ladder.yaml --filter crt1-rough,zp --ranks
  intmult-tui convert data.scc --to scc --part remainder > rest.scc

Exit status: 0 done, 1 bad input, 2 bad usage.";

/// Exact interval multiplicities of persistence modules over finite posets
///
/// With a file and no command, opens the explorer; if the output is not a terminal, prints the summands.
/// A file holds a module in YAML, scc2020 or a format of RIVET's, or data: points, distances, or the steps
/// of a zigzag. - is standard input.
///
/// After H. Asashiba and E. Liu, "Interval multiplicities of persistence modules", arXiv:2411.11594.
#[derive(Debug, Parser)]
#[command(name = "intmult-tui", version, after_help = EXAMPLES)]
#[command(override_usage = "intmult-tui [OPTIONS] [FILE]\n       intmult-tui <COMMAND> [OPTIONS] <FILE>")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// The module to explore; a new name starts from a template
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub explorer: ExplorerFlags,
    /// Use only ASCII symbols
    #[arg(long, global = true, display_order = 100)]
    pub ascii: bool,
    #[command(flatten)]
    pub reading: ReadingFlags,
}

// The flags that only the explorer takes.
#[derive(Debug, Args)]
pub struct ExplorerFlags {
    /// The explorer's colours: default, dark, light, colour-blind, mono, or a theme file
    #[arg(long, value_name = "NAME|FILE")]
    pub theme: Option<String>,
    /// Leave the mouse to the terminal, so that it selects text; M switches this in the explorer
    #[arg(long)]
    pub no_mouse: bool,
}

#[derive(Debug, Args)]
pub struct InputFile {
    /// A module file, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
}

pub fn one_of<T: Copy + Send + Sync>(
    values: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let find = move |typed: String| {
        values.iter().copied().find(|&value| name(value) == typed).ok_or("not a possible value")
    };
    PossibleValuesParser::new(values.iter().map(|&value| name(value))).try_map(find)
}

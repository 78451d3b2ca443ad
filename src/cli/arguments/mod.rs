//! The command line.

mod explain;
mod explorer;
mod intervals;

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueHint};
use dashu_ratio::RBig;
pub use explain::Explain;
pub use explorer::ExplorerFlags;
pub use intervals::Intervals;
use strum::VariantArray;

use crate::analysis::{Format, Part};
use crate::format::{Bifiltration, Datatype, Function, Options, parse_field, parse_maxdist, parse_rational};
use crate::limits;
use crate::linalg::Field;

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
    /// Compute over this field, whatever the file says: Q, or a prime such as 2 or F5
    #[arg(long, global = true, display_order = 100, value_parser = parse_field)]
    field: Option<Field>,
    /// The degree of homology, for a filtration or a chain complex
    #[arg(long, global = true, display_order = 100, value_name = "Q", value_parser = clap::value_parser!(u8).range(..=limits::SIMPLEX_VERTICES as i64))]
    homology: Option<u8>,
    /// Coarsen a graded file to this many values on each axis, as in 50,50
    #[arg(long, global = true, display_order = 100, value_name = "N,N", value_delimiter = ',')]
    bins: Option<Vec<usize>>,
    /// The file's format, where its content does not settle it
    #[arg(long, global = true, display_order = 100, value_name = "FORMAT", value_parser = Datatype::parse,
          long_help = datatype_help())]
    datatype: Option<Datatype>,
    /// For points or distances: a column of the table, or balldensity[r], gaussian[s] or eccentricity[p]
    #[arg(long, global = true, display_order = 100, value_name = "NAME", value_parser = Function::parse)]
    function: Option<Function>,
    /// For points or distances: degree-Rips or function-Rips [default: function, if there is one]
    #[arg(long, global = true, display_order = 100, value_name = "degree|function", value_parser = Bifiltration::parse)]
    bifil: Option<Bifiltration>,
    /// For points or distances: leave out the edges that are longer
    #[arg(long, global = true, display_order = 100, value_name = "LENGTH", value_parser = parse_maxdist)]
    maxdist: Option<String>,
    /// Order the first axis downwards
    #[arg(long, global = true, display_order = 100)]
    xreverse: bool,
    /// Order the second axis downwards
    #[arg(long, global = true, display_order = 100)]
    yreverse: bool,
}

fn datatype_help() -> String {
    let names = Datatype::all_names();
    format!("The file's format, where its content does not settle it: {names}")
}

impl Arguments {
    pub fn options(&self) -> Options {
        Options {
            datatype: self.datatype,
            field: self.field,
            homology: self.homology.map(usize::from),
            bins: self.bins.clone(),
            reversed: [self.xreverse, self.yreverse],
            function: self.function.clone(),
            bifiltration: self.bifil,
            maxdist: self.maxdist.clone(),
            are_shared: matches!(self.command, Some(Command::Compare(_))),
        }
    }
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// List the interval summands and the remainder, and say whether the module is interval-decomposable
    Summands(Summands),
    /// List every indecomposable summand, by isomorphism class
    Decompose(Decompose),
    /// Say whether two modules are isomorphic, and in which summands they differ
    Compare(Compare),
    /// List every interval that passes the given criteria, with its multiplicity
    Intervals(Intervals),
    /// Show the computation of one multiplicity, step by step
    Explain(Explain),
    /// Give the barcode along a line through two points
    Slice(Slice),
    /// Write the module, or one part of it, to standard output
    Convert(Convert),
    /// List the built-in examples, or print one
    Examples { name: Option<String> },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, for `man -l -`
    Man,
}

impl Command {
    /// `summands` with no flags.
    pub fn summands_of(file: PathBuf) -> Command {
        Command::Summands(Summands {
            input: InputFile { file },
            json: false,
            csv: false,
            svg: None,
            verify: false,
        })
    }

    pub fn file(&self) -> Option<&Path> {
        match self {
            Command::Summands(Summands { input, .. })
            | Command::Decompose(Decompose { input, .. })
            | Command::Compare(Compare { input, .. })
            | Command::Slice(Slice { input, .. })
            | Command::Intervals(Intervals { input, .. })
            | Command::Explain(Explain { input, .. })
            | Command::Convert(Convert { input, .. }) => Some(&input.file),
            Command::Examples { .. } | Command::Completions { .. } | Command::Man => None,
        }
    }
}

#[derive(Debug, Args)]
pub struct InputFile {
    /// A module file, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
}

#[derive(Debug, Args)]
pub struct Summands {
    #[command(flatten)]
    input: InputFile,
    /// Print JSON
    #[arg(long, group = "output")]
    pub json: bool,
    /// Print a table with a row for each summand
    #[arg(long, group = "output")]
    pub csv: bool,
    /// Draw the barcode, diagram or staircases, whichever suits the poset, or the one named
    #[arg(long, group = "output", value_name = "PICTURE", require_equals = true, num_args = 0..=1,
          value_parser = ["barcode", "diagram", "staircases"])]
    pub svg: Option<Option<String>>,
    /// Check by the paper's formula that each summand is right, and that none was missed
    #[arg(long)]
    pub verify: bool,
}

#[derive(Debug, Args)]
pub struct Decompose {
    #[command(flatten)]
    input: InputFile,
    /// Print JSON
    #[arg(long, group = "output")]
    pub json: bool,
    /// Print a table with a row for each class
    #[arg(long, group = "output")]
    pub csv: bool,
    /// Draw the dimensions of a module in two parameters, and its most persistent summands
    #[arg(long, group = "output")]
    pub svg: bool,
    /// For a filtration or data: give a cycle that represents each summand
    #[arg(long, conflicts_with_all = ["csv", "svg"])]
    pub cycles: bool,
    /// Check by another computation that the summands add up to the module, and are indecomposable
    #[arg(long)]
    pub verify: bool,
}

#[derive(Debug, Args)]
pub struct Compare {
    #[command(flatten)]
    input: InputFile,
    /// The module to compare it with
    #[arg(value_hint = ValueHint::FilePath)]
    pub other: PathBuf,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Debug, Args)]
pub struct Slice {
    #[command(flatten)]
    input: InputFile,
    /// The point at t = 0
    #[arg(long, required = true, value_name = "X,Y", value_delimiter = ',', allow_hyphen_values = true, value_parser = parse_coordinate)]
    pub from: Vec<RBig>,
    /// The point at t = 1, which must not lie before the first on any axis
    #[arg(long, required = true, value_name = "X,Y", value_delimiter = ',', allow_hyphen_values = true, value_parser = parse_coordinate)]
    pub to: Vec<RBig>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

/// A grade may be pasted with its parentheses.
fn parse_coordinate(text: &str) -> Result<RBig, String> {
    parse_rational(text.trim_matches(['(', ')', ' '])).map(|value| value.to_rational())
}

#[derive(Debug, Args)]
pub struct Convert {
    #[command(flatten)]
    input: InputFile,
    /// The format to write; scc and sccsum, which holds each summand apart, need a grid or a chain
    #[arg(long, value_parser = one_of(Format::VARIANTS, Format::name))]
    pub to: Format,
    /// Only the sum of the interval summands, only what is left, or only summand N of `decompose`
    #[arg(long, value_name = "intervals|remainder|N", value_parser = parse_part)]
    pub part: Option<Part>,
}

fn parse_part(text: &str) -> Result<Part, &'static str> {
    match (text, text.parse()) {
        ("intervals", _) => Ok(Part::Intervals),
        ("remainder", _) => Ok(Part::Remainder),
        (_, Ok(number @ 1..)) => Ok(Part::Summand(number)),
        _ => Err("a part is `intervals`, `remainder`, or the number of a summand, from 1"),
    }
}

fn one_of<T: Copy + Send + Sync>(
    values: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let find = move |typed: String| {
        values.iter().copied().find(|&value| name(value) == typed).ok_or("not a possible value")
    };
    PossibleValuesParser::new(values.iter().map(|&value| name(value))).try_map(find)
}

//! `convert`

use clap::Args;
use strum::VariantArray;

use super::arguments::{InputFile, one_of};
use super::{Context, Failure, warn};
use crate::analysis::{Format, Part};

#[derive(Debug, Args)]
pub struct Convert {
    #[command(flatten)]
    pub input: InputFile,
    /// The format to write; scc and sccsum, which holds each summand apart, need a grid or a chain
    #[arg(long, value_parser = one_of(Format::VARIANTS, Format::name))]
    to: Format,
    /// Only the sum of the interval summands, only what is left, or only summand N of `decompose`
    #[arg(long, value_name = "intervals|remainder|N", value_parser = parse_part)]
    part: Option<Part>,
}

fn parse_part(text: &str) -> Result<Part, &'static str> {
    match (text, text.parse()) {
        ("intervals", _) => Ok(Part::Intervals),
        ("remainder", _) => Ok(Part::Remainder),
        (_, Ok(number @ 1..)) => Ok(Part::Summand(number)),
        _ => Err("a part is `intervals`, `remainder`, or the number of a summand, from 1"),
    }
}

pub(super) fn run(context: &Context, arguments: &Convert) -> Result<(), Failure> {
    let (text, notes) = context.analysis.convert(arguments.to, arguments.part)?;
    context.warn_of_notes()?;
    context.print(&text)?;
    for note in notes {
        warn(&format!("note: {note}"));
    }
    Ok(())
}

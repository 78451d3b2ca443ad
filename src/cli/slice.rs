//! `slice`

use clap::Args;
use dashu_ratio::RBig;
use serde::Serialize;

use super::arguments::InputFile;
use super::json::{self, ReadingJson};
use super::{Context, Failure};
use crate::analysis::{BadLine, Time};
use crate::format::parse_rational;
use crate::render::summary::{slice_page, time_text};

#[derive(Debug, Args)]
pub struct Slice {
    #[command(flatten)]
    pub input: InputFile,
    /// The point at t = 0
    #[arg(long, required = true, value_name = "X,Y", value_delimiter = ',', allow_hyphen_values = true, value_parser = parse_coordinate)]
    from: Vec<RBig>,
    /// The point at t = 1, which must not lie before the first on any axis
    #[arg(long, required = true, value_name = "X,Y", value_delimiter = ',', allow_hyphen_values = true, value_parser = parse_coordinate)]
    to: Vec<RBig>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

/// A grade may be pasted with its parentheses.
fn parse_coordinate(text: &str) -> Result<RBig, String> {
    parse_rational(text.trim_matches(['(', ')', ' '])).map(|value| value.to_rational())
}

#[derive(Serialize)]
struct SliceReport {
    field: String,
    bars: Vec<BarJson>,
    #[serde(flatten)]
    reading: ReadingJson,
}

#[derive(Serialize)]
struct BarJson {
    birth: String,
    death: Option<String>,
    multiplicity: usize,
}

const ROUNDED: &str =
    "The lengths of a point cloud are irrational, so t is exact for them as they are printed.";

pub(super) fn run(context: &Context, arguments: &Slice) -> Result<(), Failure> {
    let analysis = &context.analysis;
    let barcode = analysis
        .slice(&arguments.from, &arguments.to)?
        .map_err(|reason| Failure::Refusal(refusal(reason)))?;
    let note = analysis.document.cloud.is_some().then_some(ROUNDED);
    if !arguments.json {
        return context.print_page(&slice_page(analysis, &barcode, note, context.detail)?);
    }
    let bar = |((birth, death), &multiplicity): (&(Time, Option<Time>), &usize)| BarJson {
        birth: time_text(birth),
        death: death.as_ref().map(time_text),
        multiplicity,
    };
    let mut reading = ReadingJson::new(analysis)?;
    reading.notes.extend(note.map(String::from));
    let report =
        SliceReport { field: analysis.field().to_string(), bars: barcode.iter().map(bar).collect(), reading };
    Ok(json::print(context.output(), &report)?)
}

fn refusal(reason: BadLine) -> String {
    match reason {
        BadLine::NoGrid => "a line needs a module on a grid, and this poset is none".to_string(),
        BadLine::Parameters(count) => {
            format!("--from and --to need {count} coordinates each, one for each parameter")
        }
        BadLine::OnePoint => "--from and --to are one point, and a line needs two".to_string(),
        BadLine::Against(axis) => format!(
            "the line runs against axis {}, so the module has no maps along it; --to must not lie before --from on \
             any axis, and an axis of degrees or densities runs downwards",
            axis + 1
        ),
    }
}

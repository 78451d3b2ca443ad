//! `compare`

use std::path::PathBuf;

use clap::{Args, ValueHint};
use serde::Serialize;

use super::arguments::InputFile;
use super::decompose::SummandJson;
use super::json::{self, ReadingJson};
use super::reading::name_of;
use super::{Context, Failure, Settings};
use crate::analysis::{Analysis, Comparison, Incomparable};
use crate::format::Mismatch;
use crate::render::summary::{caveat_text, comparison_page};
use crate::work::{self, WorkResult};

#[derive(Debug, Args)]
pub struct Compare {
    #[command(flatten)]
    input: InputFile,
    /// The module to compare it with
    #[arg(value_hint = ValueHint::FilePath)]
    other: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct CompareReport {
    field: String,
    isomorphic: bool,
    proved: bool,
    shared: usize,
    first: Side,
    second: Side,
    notes: Vec<&'static str>,
}

#[derive(Serialize)]
struct Side {
    /// The summands that the other module lacks.
    extra: Vec<SummandJson>,
    #[serde(flatten)]
    reading: ReadingJson,
}

pub(super) fn run(settings: &Settings, arguments: &Compare) -> Result<(), Failure> {
    let paths = [arguments.input.file.as_path(), &arguments.other];
    settings.with_modules(&paths, |context, others| {
        report(context, &others[0], [&name_of(paths[0]), &name_of(paths[1])], arguments.json)
    })
}

/// `names` are those of the two files.
fn report(context: &Context, second: &Analysis, names: [&str; 2], as_json: bool) -> Result<(), Failure> {
    let files = [&context.analysis, second];
    let comparison = files[0].compare(second)?.map_err(|reason| Failure::Refusal(refusal(&reason, names)))?;
    if !as_json {
        return context.print_page(&comparison_page(&comparison, files, names, context.detail)?);
    }
    let report = CompareReport {
        field: second.field().to_string(),
        isomorphic: comparison.is_isomorphic(),
        proved: comparison.is_proved()?,
        shared: comparison.shared,
        first: side(&comparison, 0, files[0])?,
        second: side(&comparison, 1, files[1])?,
        notes: comparison.caveats.iter().copied().map(caveat_text).collect(),
    };
    Ok(json::print(context.output(), &report)?)
}

fn side(comparison: &Comparison, side: usize, file: &Analysis) -> WorkResult<Side> {
    let describe = |summand: &_| SummandJson::new(&comparison.modules[side], summand);
    Ok(Side {
        extra: work::parallel_map(None, &comparison.extra[side], describe)?,
        reading: ReadingJson::new(file)?,
    })
}

fn refusal(reason: &Incomparable, names: [&str; 2]) -> String {
    let cure = match reason {
        Incomparable::Fields(..) => "; --field reads both over one",
        Incomparable::Posets(Mismatch::Direction(_)) => {
            "; `convert --to yaml` keeps the direction, and scc2020 does not"
        }
        Incomparable::Posets(_) => "",
    };
    format!("cannot compare it with {}: {}{cure}", names[1], reason.text(names))
}

//! `summands`

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;
use strum::VariantArray;

use super::arguments::{InputFile, one_of};
use super::json::{self, IntervalJson, ReadingJson, Streamed};
use super::verification::Verification;
use super::{Context, Failure, warn};
use crate::analysis::Analysis;
use crate::format::Datatype;
use crate::multiplicity::Compression;
use crate::poset::Interval;
use crate::render::csv::{CsvStyle, summands_csv};
use crate::render::picture::{Picture, pictures};
use crate::render::{Line, Role, summands_page, svg};

#[derive(Debug, Args)]
pub struct Summands {
    #[command(flatten)]
    pub input: InputFile,
    /// Print JSON
    #[arg(long, group = "output")]
    json: bool,
    /// Print a table with a row for each summand; with --csv=spreadsheet, names stay text in a spreadsheet
    #[arg(long, group = "output", value_name = "STYLE", require_equals = true, num_args = 0..=1,
          default_missing_value = "plain", value_parser = one_of(CsvStyle::VARIANTS, CsvStyle::name))]
    csv: Option<CsvStyle>,
    /// Draw the barcode, diagram or staircases, whichever suits the poset, or the one named
    #[arg(long, group = "output", value_name = "PICTURE", require_equals = true, num_args = 0..=1,
          value_parser = ["barcode", "diagram", "staircases"])]
    svg: Option<Option<String>>,
    /// Check by the paper's formula that each summand is right, and that none was missed
    #[arg(long)]
    verify: bool,
}

impl Summands {
    /// With no flags.
    pub fn of(file: PathBuf) -> Summands {
        Summands { input: InputFile { file }, json: false, csv: None, svg: None, verify: false }
    }
}

/// The remainder's dimension vector is given on posets up to this size.
const LISTED_ELEMENTS: usize = 1_000;

#[derive(Serialize)]
struct SummandsReport<List> {
    field: String,
    dimension: Option<u64>,
    interval_decomposable: bool,
    summands: List,
    remainder: RemainderJson,
    verified: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    verification: Option<Verification>,
    #[serde(flatten)]
    reading: ReadingJson,
}

#[derive(Serialize)]
struct RemainderJson {
    generators: usize,
    dimension_vector: Option<serde_json::Map<String, serde_json::Value>>,
}

pub(super) fn run(context: &Context, arguments: &Summands) -> Result<(), Failure> {
    let analysis = &context.analysis;
    let verification = arguments.verify.then(|| Verification::run(analysis)).transpose()?;
    if arguments.json {
        return print_report(context, verification);
    }
    let sentences = verification.iter().flat_map(Verification::sentences);
    let text = match (&arguments.svg, arguments.csv) {
        (Some(kind), _) => drawn(analysis, kind.as_deref())?,
        (None, Some(style)) => summands_csv(analysis, style)?,
        (None, None) => {
            let mut page = summands_page(analysis, context.detail)?;
            page.extend(sentences.map(|sentence| Line::prose(sentence, Role::Text)));
            return context.print_page(&page);
        }
    };
    context.warn_of_notes()?;
    for sentence in sentences {
        warn(&sentence);
    }
    context.print(&text)
}

fn print_report(context: &Context, verification: Option<Verification>) -> Result<(), Failure> {
    let analysis = &context.analysis;
    let poset = analysis.poset();
    let decomposition = analysis.decomposition()?;
    let dimensions =
        (poset.size() <= LISTED_ELEMENTS).then(|| analysis.remainder_dimensions()).transpose()?;
    let dimension_vector = dimensions.map(|dimensions| {
        let support = poset
            .points()
            .into_iter()
            .map(|point| (point, dimensions.at(point)))
            .filter(|(_, dimension)| *dimension > 0);
        support.map(|(point, dimension)| (poset.name(point), dimension.into())).collect()
    });
    let describe = |(interval, count): &(Interval, usize)| Ok(IntervalJson::new(poset, interval, *count));
    let report = SummandsReport {
        field: analysis.field().to_string(),
        dimension: analysis.total_dimension()?,
        interval_decomposable: decomposition.is_interval_decomposable(),
        summands: Streamed { items: &decomposition.summands, describe },
        remainder: RemainderJson { generators: decomposition.remainder_generators(), dimension_vector },
        verified: verification.is_some(),
        verification,
        reading: ReadingJson::new(analysis)?,
    };
    Ok(json::print(context.output(), &report)?)
}

fn drawn(analysis: &Analysis, wanted: Option<&str>) -> Result<String, Failure> {
    let kind = |picture: &Picture| match picture {
        Picture::Barcode(_) => "barcode",
        Picture::Diagram(_) => "diagram",
        Picture::Staircases { .. } => "staircases",
    };
    // A ladder filtration is made for its connected diagram.
    let preferred = wanted.or((analysis.document.reading.format == Datatype::Ladder).then_some("diagram"));
    let pictures = pictures(analysis, (preferred == Some("diagram")).then_some(Compression::Total))?;
    let chosen = pictures.iter().find(|picture| Some(kind(picture)) == preferred);
    let fallback = if wanted.is_none() { pictures.first() } else { None };
    match chosen.or(fallback) {
        Some(Picture::Staircases { .. }) => Ok(svg::summands(analysis, &analysis.interval_summands()?)?),
        Some(picture) => Ok(svg::draw(picture)),
        None => {
            let offered = pictures.iter().map(kind).collect::<Vec<_>>().join(" or ");
            Err(Failure::Refusal(format!("this poset has no such picture; --svg can draw its {offered}")))
        }
    }
}

//! `decompose`

mod report;

use clap::Args;
pub use report::SummandJson;
use serde::Serialize;
use strum::VariantArray;

use super::arguments::{InputFile, one_of};
use super::json::{self, CycleJson, ReadingJson, Streamed};
use super::matrices::{BlockJson, ModuleJson};
use super::{Context, Failure, WIDTH, warn};
use crate::analysis::{Analysis, Audit, Indecomposable};
use crate::render::algebra::bases_page;
use crate::render::csv::CsvStyle;
use crate::render::summary::{cycle_line, decomposition_page};
use crate::render::{Line, Role, latex, plural, svg};
use crate::work;

#[derive(Debug, Args)]
pub struct Decompose {
    #[command(flatten)]
    pub input: InputFile,
    /// Print JSON
    #[arg(long, group = "output")]
    json: bool,
    /// Print a table with a row for each class; with --csv=spreadsheet, names stay text in a spreadsheet
    #[arg(long, group = "output", value_name = "STYLE", require_equals = true, num_args = 0..=1,
          default_missing_value = "plain", value_parser = one_of(CsvStyle::VARIANTS, CsvStyle::name))]
    csv: Option<CsvStyle>,
    /// Draw the dimensions of a module in two parameters, and its most persistent summands
    #[arg(long, group = "output")]
    svg: bool,
    /// Print a LaTeX document, with the change of basis
    #[arg(long, group = "output", conflicts_with = "cycles")]
    latex: bool,
    /// Also give the change of basis that makes every map block diagonal, checked by multiplication
    #[arg(long, conflicts_with_all = ["csv", "svg"])]
    bases: bool,
    /// For a filtration or data: give a cycle that represents each summand
    #[arg(long, conflicts_with_all = ["csv", "svg"])]
    cycles: bool,
    /// Check by another computation that the summands add up to the module, and are indecomposable
    #[arg(long)]
    verify: bool,
}

#[derive(Serialize)]
struct DecomposeReport<List> {
    field: String,
    summands: List,
    #[serde(skip_serializing_if = "Option::is_none")]
    module: Option<ModuleJson>,
    verified: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    verification: Option<AuditJson>,
    #[serde(flatten)]
    reading: ReadingJson,
}

#[derive(Serialize)]
struct AuditJson {
    /// The numbers of the summands whose ring of endomorphisms was not shown to be local.
    not_shown_local: Vec<usize>,
}

pub(super) fn run(context: &Context, arguments: &Decompose) -> Result<(), Failure> {
    let analysis = &context.analysis;
    if arguments.cycles && !analysis.has_cycles() {
        return Err(Failure::Refusal(
            "--cycles needs a filtration or data, and this file has no cells".to_string(),
        ));
    }
    if arguments.verify {
        analysis.indecomposables_before_an_audit()?;
    }
    let change = (arguments.bases || arguments.latex).then(|| analysis.change_of_basis()).transpose()?;
    let summands = analysis.indecomposables()?;
    let cycle_of =
        |summand: &Indecomposable| if arguments.cycles { analysis.cycle_of(summand) } else { Ok(None) };
    let verification = arguments.verify.then(|| AuditJson::run(analysis, &summands)).transpose()?;
    if arguments.json {
        let describe = |&place: &usize| {
            let summand = &summands[place];
            let mut entry = SummandJson::new(analysis, summand)?;
            entry.cycle = cycle_of(summand)?.map(|cycle| CycleJson::new(analysis.poset(), &cycle));
            entry.bases = change.as_ref().map(|change| BlockJson::new(&change.blocks[place]));
            Ok(entry)
        };
        let report = DecomposeReport {
            field: analysis.field().to_string(),
            summands: Streamed { items: &(0..summands.len()).collect::<Vec<_>>(), describe },
            module: change.as_ref().map(|_| analysis.maps()).transpose()?.as_deref().map(ModuleJson::new),
            verified: verification.is_some(),
            verification,
            reading: ReadingJson::new(analysis)?,
        };
        return Ok(json::print(context.output(), &report)?);
    }
    let sentences = verification.iter().flat_map(AuditJson::sentences);
    if arguments.latex {
        let checks: String = sentences.map(|sentence| latex::paragraph(&sentence)).collect();
        return context.print(&latex::document(&(latex::change_of_basis(analysis)? + &checks)));
    }
    if arguments.csv.is_some() || arguments.svg {
        let table = if let Some(style) = arguments.csv {
            report::csv(analysis, &summands, style)?
        } else {
            svg::summands(analysis, &summands)?
        };
        context.warn_of_notes()?;
        for sentence in sentences {
            warn(&sentence);
        }
        return context.print(&table);
    }
    let mut page = decomposition_page(analysis, context.detail, &context.charset)?;
    let shown = &summands[..summands.len().min(context.detail.rows())];
    let task = arguments.cycles.then_some("finding cycles");
    for (number, cycle) in (1..).zip(work::parallel_map(task, shown, cycle_of)?) {
        if let Some(cycle) = cycle {
            page.extend([
                Line::default(),
                Line::new(format!("Summand {number}"), Role::Heading),
                cycle_line(analysis.poset(), &cycle),
            ]);
        }
    }
    if arguments.bases {
        page.push(Line::default());
        page.extend(bases_page(analysis, WIDTH)?);
    }
    page.extend(sentences.map(|sentence| Line::prose(sentence, Role::Text)));
    context.print_page(&page)
}

impl AuditJson {
    fn run(analysis: &Analysis, summands: &[Indecomposable]) -> Result<AuditJson, Failure> {
        let fault = match analysis.audit(summands)? {
            Audit::Confirmed { not_shown_local } => {
                return Ok(AuditJson {
                    not_shown_local: not_shown_local.iter().map(|place| place + 1).collect(),
                });
            }
            Audit::WrongMultiplicity { place, actual } => {
                format!(
                    "summand {} is in the module {actual} times, not {}",
                    place + 1,
                    summands[place].multiplicity
                )
            }
            Audit::Decomposable { place } => format!("summand {} is decomposable", place + 1),
            Audit::Repeated { place } => format!("summand {} is listed twice", place + 1),
            Audit::Incomplete => "the summands are not all of the module".to_string(),
        };
        Err(Failure::Refusal(format!("the verification finds that {fault}; please report this bug")))
    }

    fn sentences(&self) -> [String; 2] {
        let numbers: Vec<String> = self.not_shown_local.iter().map(usize::to_string).collect();
        let local = match numbers.len() {
            0 => "Verified: each has a local ring of endomorphisms.".to_string(),
            count => format!(
                "For {} (number {}) a local ring of endomorphisms could not be verified; each other has one.",
                plural(count, "summand"),
                numbers.join(", ")
            ),
        };
        ["Verified: the summands add up to M.".to_string(), local]
    }
}

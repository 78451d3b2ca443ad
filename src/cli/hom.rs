//! `hom`

use std::path::PathBuf;

use clap::{Args, ValueHint};
use serde::Serialize;

use super::arguments::InputFile;
use super::compare::cause_and_cure;
use super::json::{self, ReadingJson};
use super::matrices::{ModuleJson, MorphismJson, morphism_json};
use super::reading::name_of;
use super::{Context, Failure, Settings, WIDTH};
use crate::analysis::Analysis;
use crate::render::algebra::{hom_basis_page, hom_table, pair_heading};
use crate::render::summary::caveat_text;
use crate::render::{Line, latex};

#[derive(Debug, Args)]
pub struct Hom {
    #[command(flatten)]
    input: InputFile,
    /// The module in which the maps end; without it, the first again
    #[arg(value_hint = ValueHint::FilePath)]
    target: Option<PathBuf>,
    /// Also give a basis of Hom, as a matrix at each element
    #[arg(long)]
    bases: bool,
    /// Print JSON
    #[arg(long, group = "output")]
    json: bool,
    /// Print a LaTeX document, with the basis
    #[arg(long, group = "output")]
    latex: bool,
}

#[derive(Serialize)]
struct HomReport {
    field: String,
    hom: usize,
    ext: Vec<usize>,
    euler_form: i64,
    #[serde(skip_serializing_if = "Option::is_none")]
    basis: Option<Vec<MorphismJson>>,
    first: Side,
    second: Side,
    notes: Vec<&'static str>,
}

#[derive(Serialize)]
struct Side {
    #[serde(skip_serializing_if = "Option::is_none")]
    module: Option<ModuleJson>,
    #[serde(flatten)]
    reading: ReadingJson,
}

pub(super) fn run(settings: &Settings, arguments: &Hom) -> Result<(), Failure> {
    let mut paths = vec![arguments.input.file.as_path()];
    paths.extend(arguments.target.as_deref());
    let names = [name_of(paths[0]), name_of(paths[paths.len() - 1])];
    settings.with_modules(&paths, |context, others| {
        let files = [&context.analysis, others.first().unwrap_or(&context.analysis)];
        report(context, files, [&names[0], &names[1]], arguments)
    })
}

/// `names` are those of the two files.
fn report(
    context: &Context,
    files: [&Analysis; 2],
    names: [&str; 2],
    arguments: &Hom,
) -> Result<(), Failure> {
    let pair = files[0].on_common_poset(files[1])?.map_err(|reason| {
        Failure::Refusal(format!(
            "cannot find Hom from it to {}: {}",
            names[1],
            cause_and_cure(&reason, names)
        ))
    })?;
    let [source, target] = &pair.modules;
    let basis = (arguments.bases || arguments.latex).then(|| source.hom_basis(target)).transpose()?;
    let dimensions = source.hom_and_ext(target)?;
    if arguments.json {
        let side = |side: usize| -> Result<Side, Failure> {
            let maps = arguments.bases.then(|| pair.modules[side].maps()).transpose()?;
            Ok(Side { module: maps.as_deref().map(ModuleJson::new), reading: ReadingJson::new(files[side])? })
        };
        let report = HomReport {
            field: source.field().to_string(),
            hom: dimensions.hom,
            euler_form: dimensions.euler_form(),
            ext: dimensions.ext,
            basis: basis.map(|maps| maps.iter().map(|map| morphism_json(source.poset(), map)).collect()),
            first: side(0)?,
            second: side(1)?,
            notes: pair.caveats.iter().copied().map(caveat_text).collect(),
        };
        return Ok(json::print(context.output(), &report)?);
    }
    let mut page = pair_heading(files, names, true, &pair.caveats)?;
    if let (Some(basis), true) = (&basis, arguments.latex) {
        return context.print(&latex::document(&latex::hom(&page, &pair, &dimensions, basis)?));
    }
    page.push(Line::default());
    page.extend(hom_table(&[(["A", "B"], &dimensions)]));
    if let Some(basis) = &basis {
        page.extend(hom_basis_page(&pair, basis, WIDTH)?);
    }
    context.print_page(&page)
}

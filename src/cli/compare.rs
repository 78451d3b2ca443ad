//! `compare`

use std::path::PathBuf;

use clap::{Args, ValueHint};
use serde::Serialize;

use super::arguments::InputFile;
use super::decompose::SummandJson;
use super::json::{self, ReadingJson};
use super::matrices::{ModuleJson, MorphismJson, morphism_json};
use super::reading::name_of;
use super::{Context, Failure, Settings, WIDTH};
use crate::analysis::{Analysis, Comparison, Incomparable};
use crate::format::Mismatch;
use crate::render::algebra::{isomorphism_page, pair_heading};
use crate::render::latex;
use crate::render::summary::{caveat_text, comparison_page};
use crate::work::{self, WorkResult};

#[derive(Debug, Args)]
pub struct Compare {
    #[command(flatten)]
    input: InputFile,
    /// The module to compare it with
    #[arg(value_hint = ValueHint::FilePath)]
    other: PathBuf,
    /// If they are isomorphic, also give an isomorphism, as a matrix at each element
    #[arg(long)]
    bases: bool,
    /// Print JSON
    #[arg(long, group = "output")]
    json: bool,
    /// Print a LaTeX document, with the isomorphism
    #[arg(long, group = "output")]
    latex: bool,
}

#[derive(Serialize)]
struct CompareReport {
    field: String,
    isomorphic: bool,
    proved: bool,
    shared: usize,
    /// One grade of each file, if the modules differ only through last digits such as these.
    rounded_grades: Option<[String; 2]>,
    /// With --bases; null if there is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    isomorphism: Option<Option<MorphismJson>>,
    first: Side,
    second: Side,
    notes: Vec<&'static str>,
}

#[derive(Serialize)]
struct Side {
    /// The summands that the other module lacks.
    extra: Vec<SummandJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    module: Option<ModuleJson>,
    #[serde(flatten)]
    reading: ReadingJson,
}

pub(super) fn run(settings: &Settings, arguments: &Compare) -> Result<(), Failure> {
    let paths = [arguments.input.file.as_path(), &arguments.other];
    settings.with_modules(&paths, |context, others| {
        report(context, &others[0], [&name_of(paths[0]), &name_of(paths[1])], arguments)
    })
}

/// `names` are those of the two files.
fn report(
    context: &Context,
    second: &Analysis,
    names: [&str; 2],
    arguments: &Compare,
) -> Result<(), Failure> {
    let files = [&context.analysis, second];
    let comparison = files[0].compare(second)?.map_err(|reason| {
        Failure::Refusal(format!("cannot compare it with {}: {}", names[1], cause_and_cure(&reason, names)))
    })?;
    let pair = &comparison.pair;
    let has_bases = arguments.bases || arguments.latex;
    let isomorphism = if has_bases { comparison.isomorphism()? } else { None };
    if arguments.json {
        let report = CompareReport {
            field: second.field().to_string(),
            isomorphic: comparison.is_isomorphic(),
            proved: comparison.is_proved()?,
            shared: comparison.shared,
            rounded_grades: comparison.rounded_grades.clone(),
            first: side(&comparison, 0, files[0], isomorphism.is_some())?,
            second: side(&comparison, 1, files[1], isomorphism.is_some())?,
            isomorphism: has_bases
                .then(|| isomorphism.map(|map| morphism_json(pair.modules[0].poset(), &map))),
            notes: pair.caveats.iter().copied().map(caveat_text).collect(),
        };
        return Ok(json::print(context.output(), &report)?);
    }
    let mut page = pair_heading(files, names, has_bases, &pair.caveats)?;
    page.extend(comparison_page(&comparison, names, context.detail)?);
    if arguments.latex {
        return context.print(&latex::document(&latex::comparison(&page, pair, isomorphism.as_ref())?));
    }
    if let Some(isomorphism) = &isomorphism {
        page.extend(isomorphism_page(pair, isomorphism, WIDTH)?);
    }
    context.print_page(&page)
}

fn side(comparison: &Comparison, side: usize, file: &Analysis, with_maps: bool) -> WorkResult<Side> {
    let module = &comparison.pair.modules[side];
    Ok(Side {
        extra: work::parallel_map(None, &comparison.extra[side], |summand| {
            SummandJson::new(module, summand)
        })?,
        module: with_maps.then(|| module.maps()).transpose()?.as_deref().map(ModuleJson::new),
        reading: ReadingJson::new(file)?,
    })
}

/// Why two files, with these `names`, have no common poset and field.
pub(super) fn cause_and_cure(reason: &Incomparable, names: [&str; 2]) -> String {
    let cure = match reason {
        Incomparable::Fields(..) => "; --field reads both over one",
        Incomparable::Posets(Mismatch::Direction(_)) => {
            "; `convert --to yaml` keeps the direction, and scc2020 does not"
        }
        Incomparable::Posets(_) => "",
    };
    format!("{}{cure}", reason.text(names))
}

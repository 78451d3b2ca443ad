//! `ar-quiver`

use std::collections::BTreeMap;

use clap::Args;
use serde::Serialize;

use super::arguments::InputFile;
use super::json::{self, ReadingJson};
use super::{Context, Failure, WIDTH};
use crate::analysis::Analysis;
use crate::format::Names;
use crate::homological::ArQuiver;
use crate::limits::QUIVER_VERTICES;
use crate::render::ar_quiver::quiver_page;
use crate::render::{latex, svg};

#[derive(Debug, Args)]
pub struct Quiver {
    #[command(flatten)]
    pub input: InputFile,
    /// Show at most this many vertices; by default all of a finite quiver, and 200 of an infinite one
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=QUIVER_VERTICES as i64))]
    limit: Option<u32>,
    /// Mark this interval and show its mesh; by default the file's `select`
    #[arg(long, value_name = "I", conflicts_with = "output")]
    interval: Option<String>,
    /// Draw this many columns wide; a wider quiver goes on below
    #[arg(long, value_name = "COLUMNS", default_value_t = WIDTH, conflicts_with = "output")]
    width: usize,
    /// Print JSON
    #[arg(long, group = "output")]
    json: bool,
    /// Print a LaTeX document, with tikz-cd
    #[arg(long, group = "output")]
    latex: bool,
    /// Draw it as SVG
    #[arg(long, group = "output")]
    svg: bool,
}

#[derive(Serialize)]
struct QuiverReport {
    field: String,
    complete: bool,
    /// Null if neither is proved.
    finite: Option<bool>,
    vertices: Vec<VertexJson>,
    arrows: Vec<(usize, usize)>,
    translates: Vec<(usize, usize)>,
    #[serde(flatten)]
    reading: ReadingJson,
}

#[derive(Serialize)]
struct VertexJson {
    dimension_vector: BTreeMap<String, usize>,
    multiplicity: usize,
    interval: bool,
    projective: bool,
    injective: bool,
    hom_dimensions: MeshJson,
}

#[derive(Serialize)]
struct MeshJson {
    module: usize,
    middle: usize,
    translate: Option<usize>,
}

pub(super) fn run(context: &Context, arguments: &Quiver) -> Result<(), Failure> {
    let analysis = &context.analysis;
    let typed = arguments.interval.as_ref().map(|text| Names::new(analysis.poset()).interval(text));
    let typed = typed.transpose().map_err(Failure::Refusal)?;
    let quiver = analysis.ar_quiver(arguments.limit.map(|limit| limit as usize))?;
    if arguments.json {
        return Ok(json::print(context.output(), &report(analysis, &quiver)?)?);
    }
    if arguments.latex {
        return context.print(&latex::document(&latex::ar_quiver(analysis, &quiver)?));
    }
    if arguments.svg {
        let picture = svg::ar_quiver(analysis, &quiver)?;
        context.warn_of_notes()?;
        return context.print(&picture);
    }
    let wanted = typed.as_ref().or(analysis.document.select.as_ref());
    let selected = wanted.and_then(|interval| quiver.find_interval(interval));
    if typed.is_some() && selected.is_none() {
        let reason = "that interval is not on the part of the quiver that is shown; \
                      `explain --method almost-split` gives its mesh";
        return Err(Failure::Refusal(reason.to_string()));
    }
    context.print_page(&quiver_page(analysis, &quiver, selected, arguments.width)?)
}

fn report(analysis: &Analysis, quiver: &ArQuiver) -> Result<QuiverReport, Failure> {
    let vertex = |place: usize| {
        let (own, mesh) = (&quiver.vertices[place], quiver.mesh(place));
        let dimensions = quiver.dimension_vector(place).into_iter();
        VertexJson {
            dimension_vector: dimensions
                .map(|(point, dimension)| (quiver.poset.name(point), dimension))
                .collect(),
            multiplicity: quiver.multiplicity(place),
            interval: quiver.is_interval(place),
            projective: own.translate.is_none(),
            injective: own.inverse_translate.is_none(),
            hom_dimensions: MeshJson { module: mesh.own, middle: mesh.middle, translate: mesh.translate },
        }
    };
    Ok(QuiverReport {
        field: analysis.field().to_string(),
        complete: quiver.is_complete(),
        finite: quiver.size.is_finite(),
        vertices: (0..quiver.shown).map(vertex).collect(),
        arrows: quiver.arrows(),
        translates: quiver.translates(),
        reading: ReadingJson::new(analysis)?,
    })
}

//! Indecomposable summands as JSON and CSV.

use serde::Serialize;
use serde_json::{Map, Value};

use crate::analysis::{Analysis, Indecomposable, SummandKind};
use crate::cli::json::CycleJson;
use crate::cli::matrices::BlockJson;
use crate::limits;
use crate::render::csv::{CsvStyle, CsvTable};
use crate::render::summary::{persistence_text, relation_text};
use crate::work::{self, WorkResult};

/// A graded file gets dimension vectors if its grid is no larger.
const GRADED_ELEMENTS: usize = 1_000;

#[derive(Serialize)]
pub struct SummandJson {
    multiplicity: usize,
    interval: bool,
    #[serde(flatten)]
    corners: Option<Corners>,
    generators: Vec<String>,
    relations: Vec<String>,
    /// For each relation, its non-zero entries as (generator, entry).
    matrix: Vec<Vec<(usize, String)>>,
    dimension_vector: Option<Map<String, Value>>,
    proved: bool,
    persistence: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cycle: Option<CycleJson>,
    #[serde(flatten)]
    pub bases: Option<BlockJson>,
}

#[derive(Serialize)]
struct Corners {
    sources: Vec<String>,
    sinks: Vec<String>,
    dies_at: Vec<String>,
}

impl SummandJson {
    pub fn new(analysis: &Analysis, summand: &Indecomposable) -> WorkResult<SummandJson> {
        let poset = analysis.poset();
        let presentation = analysis.presentation_of(summand)?;
        let corners = match &summand.kind {
            SummandKind::Interval { interval, dies_at } => Some(Corners {
                sources: poset.names(interval.sources()),
                sinks: poset.names(interval.sinks()),
                dies_at: poset.names(dies_at),
            }),
            SummandKind::Other { .. } => None,
        };
        let mut matrix = Vec::with_capacity(presentation.relations.len());
        for relation in &presentation.relations {
            matrix.push(
                relation.vector.entries().iter().map(|(index, value)| (*index, value.to_string())).collect(),
            );
        }
        let named =
            |entries: Vec<(String, usize)>| entries.into_iter().map(|(name, n)| (name, n.into())).collect();
        Ok(SummandJson {
            multiplicity: summand.multiplicity,
            interval: corners.is_some(),
            corners,
            generators: poset.names(&presentation.generators),
            relations: presentation.relations.iter().map(|relation| poset.name(relation.grade)).collect(),
            matrix,
            dimension_vector: dimension_vector(analysis, summand)?.map(named),
            proved: summand.is_proved(),
            cycle: None,
            bases: None,
            persistence: summand.lifetime.map(|lifetime| persistence_text(lifetime, 9)),
        })
    }
}

fn dimension_vector(
    analysis: &Analysis,
    summand: &Indecomposable,
) -> WorkResult<Option<Vec<(String, usize)>>> {
    let poset = analysis.poset();
    if poset.size() > GRADED_ELEMENTS && analysis.scale()?.is_some() {
        return Ok(None);
    }
    let entries = analysis.dimension_vector(summand, limits::EXPLICIT_ELEMENTS)?;
    Ok(entries.map(|entries| {
        entries.into_iter().map(|(point, dimension)| (poset.name(point), dimension)).collect()
    }))
}

pub fn csv(analysis: &Analysis, summands: &[Indecomposable], style: CsvStyle) -> WorkResult<String> {
    let poset = analysis.poset();
    let rows = work::parallel_map(Some("writing"), summands, |summand| {
        let presentation = analysis.presentation_of(summand)?;
        let names = |names: Vec<String>| style.names(poset, &names.join("; "));
        let entry = |(name, dimension): &(String, usize)| format!("{name}:{dimension}");
        Ok([
            summand.multiplicity.to_string(),
            summand.interval().is_some().to_string(),
            summand.is_proved().to_string(),
            summand.lifetime.map_or(String::new(), |lifetime| persistence_text(lifetime, 9)),
            names(poset.names(&presentation.generators)),
            names(presentation.relations.iter().map(|relation| poset.name(relation.grade)).collect()),
            presentation
                .relations
                .iter()
                .map(|relation| format!("0 = {}", relation_text(&relation.vector)))
                .collect::<Vec<_>>()
                .join("; "),
            names(dimension_vector(analysis, summand)?.iter().flatten().map(entry).collect()),
        ])
    })?;
    let mut table = CsvTable::new(style);
    table.row([
        "number",
        "multiplicity",
        "interval",
        "proved",
        "persistence",
        "generators",
        "relations",
        "equations",
        "dimension_vector",
    ]);
    for (number, row) in (1..).zip(rows) {
        table.row([format!("{number}")].into_iter().chain(row));
    }
    Ok(table.finish())
}

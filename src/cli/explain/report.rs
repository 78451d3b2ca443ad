//! `explain --json`

use serde::Serialize;
use serde_json::{Value, json};

use super::Explanation;
use crate::analysis::{
    Analysis, ByAlmostSplit, ByCover, ByMaps, ByPresentation, Copies, CoverResult, Cycle, End, Method,
};
use crate::cli::json::{CycleJson, IntervalJson, MatrixJson, ReadingJson};
use crate::linalg::{Axis, Field, Operation, Vector};
use crate::module::Representation;
use crate::multiplicity::{IndexSet, NamedBlock, Slot, Stage};
use crate::poset::{BipathType, Interval, Point, Poset};
use crate::render::Charset;
use crate::render::explain::{block_symbol, operation_text, stage_title};
use crate::work::WorkResult;

#[derive(Serialize)]
pub struct ExplainJson {
    field: String,
    method: &'static str,
    #[serde(flatten)]
    reading: ReadingJson,
    #[serde(flatten)]
    interval: IntervalJson,
    #[serde(flatten)]
    details: Value,
    #[serde(skip_serializing_if = "Option::is_none")]
    cycle: Option<CycleJson>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    stages: Vec<StageJson>,
}

#[derive(Serialize)]
struct StageJson {
    title: &'static str,
    #[serde(flatten)]
    matrix: MatrixJson,
    operations: Vec<OperationJson>,
    blocks: Vec<BlockJson>,
}

/// Each range is its first line and the one after its last, counted from 0.
#[derive(Serialize)]
struct BlockJson {
    name: &'static str,
    rows: [usize; 2],
    columns: [usize; 2],
}

/// Lines are counted from 0 here, and from 1 in `text`.
#[derive(Serialize)]
struct OperationJson {
    kind: &'static str,
    axis: &'static str,
    target: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    factor: Option<String>,
    text: String,
}

pub(super) fn report(
    analysis: &Analysis,
    interval: &Interval,
    method: Method,
    explanation: &Explanation,
    cycle: Option<&Cycle>,
) -> WorkResult<ExplainJson> {
    let poset = analysis.poset();
    let (details, stages) = match explanation {
        Explanation::Maps(work, copies) => (by_maps(poset, work, copies), stages(work)),
        Explanation::Presentation(work) => (by_presentation(work), Vec::new()),
        Explanation::Cover(work) => (by_cover(poset, work), Vec::new()),
        Explanation::AlmostSplit(work) => (by_almost_split(work), Vec::new()),
    };
    let reading = ReadingJson::new(analysis)?;
    let interval = IntervalJson::new(poset, interval, explanation.multiplicity());
    Ok(ExplainJson {
        field: analysis.field().to_string(),
        method: method.name(),
        reading,
        interval,
        details,
        cycle: cycle.map(|cycle| CycleJson::new(poset, cycle)),
        stages,
    })
}

fn operation(field: Field, operation: &Operation) -> OperationJson {
    let (kind, axis, target, source, factor) = match operation {
        Operation::Swap { axis, first, second } => ("swap", axis, first, Some(*second), None),
        Operation::Scale { axis, line, factor } => ("scale", axis, line, None, Some(factor.to_string())),
        Operation::Add { axis, target, source, factor, .. } => {
            ("add", axis, target, Some(*source), Some(factor.to_string()))
        }
    };
    let text = Charset::default().spell(&operation_text(field, operation)).into_owned();
    OperationJson {
        kind,
        axis: if *axis == Axis::Row { "row" } else { "column" },
        target: *target,
        source,
        factor,
        text,
    }
}

fn stages(work: &ByMaps) -> Vec<StageJson> {
    let reduction = &work.reduction;
    let block = |NamedBlock { name, rows, columns, .. }: &NamedBlock| BlockJson {
        name: block_symbol(*name),
        rows: [rows.start, rows.end],
        columns: [columns.start, columns.end],
    };
    let stage = |stage: Stage| StageJson {
        title: stage_title(stage),
        matrix: MatrixJson::new(reduction.matrix_at(stage)),
        operations: reduction
            .operations_of(stage)
            .iter()
            .map(|own| operation(reduction.field, own))
            .collect(),
        blocks: reduction.step(stage).cut.blocks.iter().map(block).collect(),
    };
    Stage::ALL.map(stage).into()
}

fn dimension_vector(module: &Representation) -> Value {
    let named =
        module.dimensions.iter().map(|(&point, &dimension)| (module.poset.name(point), dimension.into()));
    Value::Object(named.collect())
}

fn by_almost_split(work: &ByAlmostSplit) -> Value {
    let mut details = json!({"starting": null, "ending": null});
    for (end, sequence, _) in &work.sequences {
        let own = &sequence.interval;
        let middle = &sequence.middle;
        let mut value = json!({
            "middle": dimension_vector(&middle.module),
            "hom_dimensions": {"interval": own.hom_dimension, "middle": middle.hom_dimension},
        });
        if let Some(translate) = &sequence.translate {
            value["translate"] = dimension_vector(&translate.module);
            value["hom_dimensions"]["translate"] = translate.hom_dimension.into();
        }
        let key = match (end, sequence.translate.is_some()) {
            (End::Starting, true) => "starting",
            (End::Ending, true) => "ending",
            (End::Starting, false) => "injective",
            (End::Ending, false) => "projective",
        };
        details[key] = value;
    }
    details
}

fn by_maps(poset: &Poset, work: &ByMaps, copies: &Copies) -> Value {
    let block = &work.block;
    let form = work.reduction.form;
    let set = |set: IndexSet| match set {
        IndexSet::PreJoins => "pre_joins",
        IndexSet::DiesAt => "dies_at",
        IndexSet::Sinks => "sinks",
        IndexSet::Sources => "sources",
        IndexSet::BornAfter => "born_after",
        IndexSet::PreMeets => "pre_meets",
    };
    let blocks = |slots: &[Slot], starts: &[usize]| -> Vec<Value> {
        let block = |(slot, ends): (&Slot, &[usize])| json!({"element": poset.name(slot.point), "set": set(slot.set), "size": ends[1] - ends[0]});
        slots.iter().zip(starts.windows(2)).map(block).collect()
    };
    let coordinates = |vector: &Vector, dimension: usize| {
        (0..dimension).map(|index| vector.get(index).to_string()).collect::<Vec<_>>()
    };
    let witness = |copy: &Vec<(Vector, Vector)>| {
        let mut inclusion = serde_json::Map::new();
        let mut projection = serde_json::Map::new();
        for ((point, dimension, _), (vector, functional)) in copies.elements.iter().zip(copy) {
            inclusion.insert(poset.name(*point), coordinates(vector, *dimension).into());
            projection.insert(poset.name(*point), coordinates(functional, *dimension).into());
        }
        json!({"inclusion": inclusion, "projection": projection})
    };
    let named = copies.elements.iter().filter(|(_, _, basis)| !basis.is_empty());
    json!({
        "ranks": {"g": work.ranks.g, "g1": work.ranks.g1, "g2": work.ranks.g2},
        "reduced_form": {"r1": form.r1, "r1_prime": form.r1_prime, "r2": form.r2, "r2_prime": form.r2_prime, "rank_md": form.rank_md},
        "block_rows": blocks(&block.g.rows, &block.row_starts),
        "block_columns": blocks(&block.g.columns, &block.column_starts),
        "witnesses": copies.copies.iter().map(witness).collect::<Vec<_>>(),
        "bases": named.map(|(point, _, basis)| (poset.name(*point), basis.clone().into())).collect::<serde_json::Map<_, _>>(),
    })
}

fn by_presentation(work: &ByPresentation) -> Value {
    let presentation = &work.presentation;
    let co = if work.is_dual { "co" } else { "" };
    let relations: Vec<Point> = presentation.relations.iter().map(|relation| relation.grade).collect();
    let mut used = json!(MatrixJson::new(&if work.is_dual {
        presentation.matrix()
    } else {
        presentation.matrix().transpose()
    }));
    used[format!("{co}generators")] = presentation.poset.names(&presentation.generators).into();
    used[format!("{co}relations")] = presentation.poset.names(&relations).into();
    json!({
        "ranks": {"with_g3": work.formula.ranks.0, "without_g3": work.formula.ranks.1},
        format!("{co}presentation"): used,
        "with_g3": MatrixJson::new(&work.formula.with_g3),
        "without_g3": MatrixJson::new(&work.formula.without_g3),
    })
}

fn cover(poset: &Poset, cover: &CoverResult) -> Value {
    let restricted = &cover.restricted;
    let domain = &cover.restricted.map.domain;
    let elements = restricted.path.clone().unwrap_or_else(|| domain.points());
    let images: Vec<Point> = elements.iter().map(|&element| restricted.map.image(element)).collect();
    json!({
        "shape": cover.shape.name(),
        "elements": domain.names(&elements),
        "images": poset.names(&images),
        "arrows": domain.arrows().into_iter().map(|(from, to)| domain.names(&[from, to])).collect::<Vec<_>>(),
        "summands": restricted.bars.iter().map(|(bar, count)| IntervalJson::new(domain, bar, *count)).collect::<Vec<_>>(),
        "from_filtration": restricted.is_from_filtration,
        "multiplicity": cover.multiplicity,
    })
}

fn by_cover(poset: &Poset, work: &ByCover) -> Value {
    let mut details = json!({"cover": cover(poset, &work.constructed)});
    if let Some((own, is_essential)) = &work.from_file {
        details["file_cover"] = cover(poset, own);
        details["file_cover"]["essential"] = (*is_essential).into();
    }
    for (diagram, kind) in work.bipath_diagram.iter().cycle().zip(BipathType::ALL) {
        let of_kind = diagram.iter().filter(|(own, ..)| *own == kind);
        details["bipath_diagram"][kind.name()] =
            of_kind.map(|(_, interval, count)| json!(IntervalJson::new(poset, interval, *count))).collect();
    }
    details
}

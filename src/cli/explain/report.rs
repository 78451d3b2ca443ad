//! `explain --json`

use serde::Serialize;
use serde_json::{Value, json};

use super::Explanation;
use crate::analysis::{Analysis, ByCover, ByMaps, ByPresentation, Copies, CoverResult, Method};
use crate::cli::json::{IntervalJson, MatrixJson};
use crate::linalg::{Axis, Field, Operation, Tableau, Vector};
use crate::multiplicity::{IndexSet, STAGES, Slot};
use crate::poset::{BipathType, Interval, Point, Poset};
use crate::render::Charset;
use crate::render::explain::operation_text;

#[derive(Serialize)]
pub struct Report {
    field: String,
    method: &'static str,
    #[serde(flatten)]
    interval: IntervalJson,
    #[serde(flatten)]
    details: Value,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    stages: Vec<Stage>,
}

#[derive(Serialize)]
struct Stage {
    title: &'static str,
    #[serde(flatten)]
    matrix: MatrixJson,
    operations: Vec<OperationJson>,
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
) -> Report {
    let poset = analysis.poset();
    let (details, stages) = match explanation {
        Explanation::Maps(work, copies) => (by_maps(poset, work, copies), stages(work)),
        Explanation::Presentation(work) => (by_presentation(work), Vec::new()),
        Explanation::Cover(work) => (by_cover(poset, work), Vec::new()),
    };
    let interval = IntervalJson::new(poset, interval, explanation.multiplicity());
    Report { field: analysis.field().to_string(), method: method.name(), interval, details, stages }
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

fn stages(work: &ByMaps) -> Vec<Stage> {
    let (field, mut tableau) = (work.block.field, Tableau::new(work.block.field, &work.block.matrix));
    let stage = |(stage, (title, _)): (usize, &(&'static str, &str))| {
        let operations = work.reduction.operations_of(stage);
        operations.iter().for_each(|operation| tableau.apply(operation));
        Stage {
            title,
            matrix: MatrixJson::new(&tableau.to_matrix()),
            operations: operations.iter().map(|o| operation(field, o)).collect(),
        }
    };
    STAGES.iter().enumerate().map(stage).collect()
}

fn by_maps(poset: &Poset, work: &ByMaps, copies: &Copies) -> Value {
    let (block, form) = (&work.block, work.reduction.form);
    let set =
        |set: IndexSet| ["pre_joins", "dies_at", "sinks", "sources", "born_after", "pre_meets"][set as usize];
    let blocks = |slots: &[Slot], starts: &[usize]| -> Vec<Value> {
        let block = |(slot, ends): (&Slot, &[usize])| json!({"element": poset.name(slot.point), "set": set(slot.set), "size": ends[1] - ends[0]});
        slots.iter().zip(starts.windows(2)).map(block).collect()
    };
    let coordinates = |vector: &Vector, dimension: usize| {
        (0..dimension).map(|index| vector.get(index).to_string()).collect::<Vec<_>>()
    };
    let witness = |copy: &Vec<(Vector, Vector)>| {
        let [inclusion, projection] = [0, 1].map(|side| {
            let at = |((point, dimension, _), pair): (&(Point, usize, _), &(Vector, Vector))| {
                (poset.name(*point), coordinates([&pair.0, &pair.1][side], *dimension).into())
            };
            copies.elements.iter().zip(copy).map(at).collect::<serde_json::Map<_, _>>()
        });
        json!({"inclusion": inclusion, "projection": projection})
    };
    let named = copies.elements.iter().filter(|(_, _, basis)| !basis.is_empty());
    json!({
        "ranks": {"g": work.ranks.g, "g1": work.ranks.g1, "g2": work.ranks.g2},
        "reduced_form": {"r1": form.r1, "r1_prime": form.r1_prime, "r2": form.r2, "r2_prime": form.r2_prime, "rank_md": form.rank_md},
        "block_rows": blocks(&block.pattern.rows, &block.row_starts),
        "block_columns": blocks(&block.pattern.columns, &block.column_starts),
        "witnesses": copies.copies.iter().map(witness).collect::<Vec<_>>(),
        "bases": named.map(|(point, _, basis)| (poset.name(*point), basis.clone().into())).collect::<serde_json::Map<_, _>>(),
    })
}

fn by_presentation(work: &ByPresentation) -> Value {
    let (presentation, co) = (&work.presentation, if work.is_dual { "co" } else { "" });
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
    let (restricted, domain) = (&cover.restricted, &cover.restricted.map.domain);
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

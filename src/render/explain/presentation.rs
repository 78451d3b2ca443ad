//! A presentation or copresentation, and the two big matrices made from it.

use std::sync::Arc;

use super::{Entries, Figure, entry};
use crate::analysis::ByPresentation;
use crate::linalg::Matrix;
use crate::module::Presentation;
use crate::multiplicity::Strip;
use crate::poset::{Point, Poset};
use crate::render::{Band, Line, Role, Span, Table, TableAxis, plural};

/// Lines are pairs (element of g, grade). Generators are grouped by grade, and relations by element.
fn axis(poset: &Poset, strips: &[Strip], lines: &[(Point, Point)]) -> TableAxis {
    let mut bands = Vec::new();
    let mut tags = Vec::new();
    for (place, strip) in strips.iter().enumerate() {
        let grouped = lines[strip.range.clone()]
            .iter()
            .map(|&(element, grade)| if place < 2 { (grade, element) } else { (element, grade) });
        for (number, group) in
            grouped.collect::<Vec<_>>().chunk_by(|first, second| first.0 == second.0).enumerate()
        {
            let range = tags.len()..tags.len() + group.len();
            bands.push(Band {
                set: strip.title,
                label: poset.name(group[0].0),
                role: Role::Heading,
                range,
                is_major: number == 0,
            });
            tags.extend(group.iter().map(|(_, tag)| *tag));
        }
    }
    let poset = poset.clone();
    TableAxis { bands, tag: Some(Arc::new(move |index| poset.name(tags[index]))) }
}

/// The matrix as a file has it: a row for each relation, or for each cogenerator.
pub fn presentation_table(
    presentation: &Arc<Presentation>,
    is_dual: bool,
    name: Arc<dyn Fn(Point) -> String + Send + Sync>,
) -> (Table, Entries) {
    let listing = |label: &str, points: Vec<Point>| {
        let name = name.clone();
        let label = format!("{}{label}", if is_dual { "co" } else { "" });
        let band = Band { set: "", label, role: Role::Heading, range: 0..points.len(), is_major: false };
        TableAxis { bands: vec![band], tag: Some(Arc::new(move |index| name(points[index]))) }
    };
    let generators = listing("generators", presentation.generators.clone());
    let relations =
        listing("relations", presentation.relations.iter().map(|relation| relation.grade).collect());
    let own = presentation.clone();
    let coefficient = move |row: usize, column: usize| {
        let (relation, generator) = if is_dual { (column, row) } else { (row, column) };
        entry(own.relations[relation].vector.get(generator), Role::Text)
    };
    let (rows, columns) = if is_dual { (generators, relations) } else { (relations, generators) };
    (Table { rows, columns }, Arc::new(coefficient))
}

/// The (co)presentation itself, the matrix with g₃, and the matrix without it.
pub fn presentation_figures(work: &Arc<ByPresentation>) -> Vec<Figure> {
    let presentation = &work.presentation;
    let formula = &work.formula;
    let poset = &presentation.poset;
    let co = if work.is_dual { "co" } else { "" };
    let result = Line::prose(
        format!("d = rank with g₃ − rank without g₃ = {} − {} = ", formula.ranks.0, formula.ranks.1),
        Role::Text,
    )
    .with(formula.multiplicity().to_string(), Role::Answer);

    let counts = [(presentation.generators.len(), "generator"), (presentation.relations.len(), "relation")]
        .map(|(count, noun)| plural(count, &format!("{co}{noun}")));
    let is_dual = work.is_dual;
    let named = poset.clone();
    let origin = if work.is_as_written { "the file's" } else { "a minimal" };
    let mut figures = vec![Figure {
        title: format!("{origin} {co}presentation: {}", counts.join(", ")),
        text: Vec::new(),
        matrix: Some(presentation_table(presentation, is_dual, Arc::new(move |point| named.name(point)))),
        result: Some(result.clone()),
    }];

    let table = Table {
        rows: axis(poset, &formula.row_strips, &formula.rows),
        columns: axis(poset, &formula.column_strips, &formula.columns),
    };
    let trimmed = if formula.is_trimmed { " Lines that are zero by their grades are left out." } else { "" };
    for (has_g3, word, rank) in [(true, "with", formula.ranks.0), (false, "without", formula.ranks.1)] {
        let work = work.clone();
        let entries = move |row: usize, column: usize| -> Span {
            let formula = &work.formula;
            let matrix: &Matrix = if has_g3 { &formula.with_g3 } else { &formula.without_g3 };
            let strip =
                |strips: &[Strip], index: usize| strips.partition_point(|strip| strip.range.end <= index);
            let role = match (strip(&formula.row_strips, row), strip(&formula.column_strips, column)) {
                (0, 0) => Role::Epsilon,
                (1, 1) => Role::Pi,
                (_, 0 | 1) => Role::Coupling,
                _ => Role::Text,
            };
            entry(matrix.get(row, column), role)
        };
        let place = if is_dual { "beside" } else { "under" };
        figures.push(Figure {
            title: format!("the matrix {word} g₃, of rank {rank}"),
            text: vec![Line::prose(
                format!(
                    "A copy of g for each {co}generator, then the {co}relations; g₃ is {place} g₁.{trimmed}"
                ),
                Role::Muted,
            )],
            matrix: Some((table.clone(), Arc::new(entries))),
            result: Some(result.clone()),
        });
    }
    figures
}

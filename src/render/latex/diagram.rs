//! Modules and covers as tikz-cd diagrams.

use super::{boxed, display, escaped, heading, number, paragraph, prose};
use crate::analysis::{ByAlmostSplit, ByCover};
use crate::format::interval_text;
use crate::linalg::Matrix;
use crate::module::Representation;
use crate::poset::{Interval, Point, Poset};
use crate::render::explain::{DRAWN_TERMS, named_terms, sequence_result, sequence_title, splitting_title};
use crate::render::hasse::{Lattice, Layers};
use crate::render::lowered;

/// The largest poset that is drawn, and the largest map that is written on an arrow.
pub const DRAWN_ELEMENTS: usize = 100;
const LABEL_LINES: usize = 8;

/// The row and column of each element in a tikz-cd diagram.
fn positions(poset: &Poset) -> Vec<(Point, (usize, usize))> {
    if let Some(lattice) =
        Lattice::of(poset, Point::default()).filter(|lattice| lattice.places.len() == poset.size())
    {
        return lattice.places.into_iter().map(|(point, (column, row))| (point, (row, column))).collect();
    }
    let layers = Layers::new(poset, &poset.points());
    let tallest = layers.rows.iter().map(Vec::len).max().unwrap_or(0);
    let mut positions = Vec::new();
    for (column, layer) in layers.rows.iter().enumerate() {
        let placed =
            layer.iter().enumerate().filter_map(|(place, &vertex)| Some((layers.points[vertex]?, place)));
        positions.extend(placed.map(|(point, place)| (point, (2 * place + tallest - layer.len(), column))));
    }
    positions
}

fn tikz_cd(
    poset: &Poset,
    node: &dyn Fn(Point) -> String,
    label: &dyn Fn(Point, Point) -> Option<String>,
) -> String {
    let positions = positions(poset);
    let (height, width) = positions
        .iter()
        .fold((0, 0), |size, (_, (row, column))| (size.0.max(row + 1), size.1.max(column + 1)));
    let mut cells = vec![vec!["{}".to_string(); width]; height];
    for &(point, (row, column)) in positions.iter() {
        cells[row][column] = format!("{{{}}}", node(point));
    }
    let place = |point: Point| {
        positions
            .iter()
            .filter(|(other, _)| *other == point)
            .map(|(_, (r, c))| format!("{}-{}", r + 1, c + 1))
            .collect::<String>()
    };
    let arrow = |(from, to): (Point, Point)| {
        // The labels of the bottom row hang under it, out of the way of the others.
        let is_at_bottom = |end: Point| {
            height > 1 && positions.iter().any(|&(point, (row, _))| point == end && row + 1 == height)
        };
        let side = if is_at_bottom(from) && is_at_bottom(to) { "'" } else { "" };
        let label = label(from, to).map_or(String::new(), |label| format!(", \"{{{label}}}\"{side}"));
        format!("\\arrow[from={}, to={}{label}]\n", place(from), place(to))
    };
    let rows: Vec<String> = cells.iter().map(|row| row.join(" \\& ")).collect();
    let arrows: String = poset.arrows().into_iter().map(arrow).collect();
    format!(
        "\\begin{{tikzcd}}[ampersand replacement=\\&, column sep=huge, row sep=large]\n{}\n{arrows}\\end{{tikzcd}}",
        rows.join(" \\\\\n")
    )
}

fn small_matrix(matrix: &Matrix) -> String {
    if matrix.height().max(matrix.width()) > LABEL_LINES {
        return format!("{} \\times {}", matrix.height(), matrix.width());
    }
    let row = |row: usize| {
        (0..matrix.width())
            .map(|column| number(&matrix.get(row, column).to_string()))
            .collect::<Vec<_>>()
            .join(" & ")
    };
    format!(
        "\\left[\\begin{{smallmatrix}}{}\\end{{smallmatrix}}\\right]",
        (0..matrix.height()).map(row).collect::<Vec<_>>().join(" \\\\ ")
    )
}

pub fn module_diagram(module: &Representation) -> String {
    heading("the module") + &display(&quiver(module))
}

/// The texts of the figures of [`crate::render::explain::sequence_figures`], in their order.
pub fn sequences(work: &ByAlmostSplit) -> Vec<String> {
    let named = |name: &str, module: &Representation| match module.poset.size() {
        ..=DRAWN_TERMS => display(&format!("\\text{{{}}}\\colon\\quad{}", prose(name), quiver(module))),
        _ => paragraph(&format!("{name} is too large to draw.")),
    };
    let mut texts = Vec::new();
    let mut splittings = Vec::new();
    for (end, sequence, parts) in &work.sequences {
        let terms: String =
            named_terms(*end, sequence).into_iter().map(|(name, term)| named(name, &term.module)).collect();
        texts.push(
            heading(sequence_title(*end, sequence))
                + &terms
                + &paragraph(&sequence_result(*end, sequence).plain()),
        );
        let drawn: String = parts
            .iter()
            .zip(1..)
            .map(|(part, number)| named(&format!("E{}", lowered(number)), part))
            .collect();
        if !parts.is_empty() {
            splittings.push(heading(&splitting_title(*end, parts.len())) + &drawn);
        }
    }
    [texts, splittings].concat()
}

pub(super) fn quiver(module: &Representation) -> String {
    let node = |point: Point| {
        let space = match module.dimension_at(point) {
            0 => "0".to_string(),
            1 => "\\Bbbk".to_string(),
            dimension => format!("\\Bbbk^{{{dimension}}}"),
        };
        format!("\\underset{{{}}}{{{space}}}", boxed(&module.poset.name(point)))
    };
    let label = |from: Point, to: Point| {
        Some(module.along(&[from, to])).filter(|m| m.height() * m.width() > 0).map(|m| small_matrix(&m))
    };
    tikz_cd(&module.poset, &node, &label)
}

/// Z, and the interval summands of the restriction to it.
pub fn cover(poset: &Poset, interval: &Interval, work: &ByCover) -> String {
    let restricted = &work.constructed.restricted;
    let map = &restricted.map;
    let domain = &restricted.map.domain;
    let node = |point: Point| {
        let name = boxed(&domain.name(point));
        if interval.contains(poset, map.image(point)) { format!("\\boxed{{{name}}}") } else { name }
    };
    let mut text = heading("an essential cover")
        + &paragraph("Each element is named after its image. Those over I are in boxes.");
    text += &if domain.size() <= DRAWN_ELEMENTS {
        display(&tikz_cd(domain, &node, &|_, _| None))
    } else {
        paragraph("It is too large to draw.")
    };
    let bars: Vec<String> = restricted
        .bars
        .iter()
        .map(|(bar, count)| format!("{count} × {}", interval_text(domain, bar)))
        .collect();
    text += &format!(
        "The interval summands of $R(M)$: {}.\n\n",
        if bars.is_empty() { "none".into() } else { escaped(&bars.join("; ")) }
    );
    text + &format!("$R(V_I)$ is a summand of $R(M)$ with multiplicity {}.\n\n", work.multiplicity)
}

//! Whole matrices in brackets, set side by side as far as the width allows.

use crate::homological::row_texts;
use crate::linalg::Matrix;
use crate::poset::{Point, Poset};
use crate::render::{Line, Page, Role, page_width, side_by_side};

/// Between two matrices.
pub const GAP: usize = 4;

/// Consecutive rows or columns that belong to one copy of a summand.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Strip {
    pub name: String,
    pub role: Role,
    pub size: usize,
}

/// `name = [matrix]`. Where there are strips, each row or column is marked with its own, and takes its
/// colour. An entry between two different copies is a dot, if it is zero.
pub fn matrix_panel(name: &str, matrix: &Matrix, rows: &[Strip], columns: &[Strip]) -> Page {
    let (rows, columns) = (one_by_one(rows), one_by_one(columns));
    let entries = row_texts(matrix);
    let width = |column: usize| {
        let mark = columns.get(column).map_or(0, |strip| strip.name.len());
        entries.iter().map(|row| row[column].len()).fold(mark, usize::max)
    };
    let widths: Vec<usize> = (0..matrix.width()).map(width).collect();
    let cell = |column: usize, text: &str| format!("{text:>0$}", widths[column] + usize::from(column > 0));
    let title = Line::new(format!("{name} = "), Role::Text);
    let margin = " ".repeat(title.width());

    let mut page = Page::new();
    if !columns.is_empty() {
        let mut marks = Line::new(format!("{margin} "), Role::Text);
        for (column, strip) in columns.iter().enumerate() {
            marks.push(cell(column, &strip.name), strip.role);
        }
        page.push(marks);
    }
    for (row, texts) in entries.iter().enumerate() {
        let (left, right) = match (row == 0, row + 1 == entries.len()) {
            (true, true) => ("[", "]"),
            (true, false) => ("⎡", "⎤"),
            (false, false) => ("⎢", "⎥"),
            (false, true) => ("⎣", "⎦"),
        };
        let mut line = if row == 0 { title.clone() } else { Line::new(&margin, Role::Text) };
        line.push(left, Role::Border);
        for (column, text) in texts.iter().enumerate() {
            match (rows.get(row), columns.get(column)) {
                (Some(own), Some(other)) if own != other && text == "0" => {
                    line.push(cell(column, "·"), Role::Muted)
                }
                (_, strip) => line.push(cell(column, text), strip.map_or(Role::Text, |strip| strip.role)),
            }
        }
        line.push(right, Role::Border);
        if let Some(strip) = rows.get(row) {
            line.push(format!(" {}", strip.name), strip.role);
        }
        page.push(line);
    }
    page
}

fn one_by_one(strips: &[Strip]) -> Vec<&Strip> {
    strips.iter().flat_map(|strip| std::iter::repeat_n(strip, strip.size)).collect()
}

/// As many panels to a row as fit in `width`, each row after an empty line.
pub fn flowed(panels: impl IntoIterator<Item = Page>, gap: usize, width: usize) -> Page {
    let mut rows: Vec<Page> = Vec::new();
    for panel in panels {
        match rows.last_mut() {
            Some(row) if page_width(row) + gap + page_width(&panel) <= width => {
                *row = side_by_side(std::mem::take(row), gap, panel)
            }
            _ => rows.push(panel),
        }
    }
    rows.into_iter().flat_map(|row| std::iter::once(Line::default()).chain(row)).collect()
}

/// `P(a)`, and `P(1,2)` where the name has its own brackets.
pub fn name_at(symbol: &str, poset: &Poset, point: Point) -> String {
    let name = poset.name(point);
    if name.starts_with('(') && name.ends_with(')') {
        format!("{symbol}{name}")
    } else {
        format!("{symbol}({name})")
    }
}

/// `a -> b`, as files write it.
pub fn arrow_name(poset: &Poset, (from, to): (Point, Point)) -> String {
    format!("{} -> {}", poset.name(from), poset.name(to))
}

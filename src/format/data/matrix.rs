//! A table as distances: a symmetric matrix, or its upper or lower triangle.

use super::Sample;
use super::table::{DataTable, TableCell, TableRow};
use crate::format::axis::{AxisValues, Infinity, infinity};
use crate::format::grades::rank;
use crate::format::{ParseResult, Problem};
use crate::rips::MetricSpace;

const ROUNDING: &str =
    "if that is only rounding, write 0; NumPy's fill_diagonal(D, 0) does it for the diagonal";

/// Where the entries of each row belong.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    Square,
    Upper { has_diagonal: bool },
    Lower { has_diagonal: bool },
}

impl Layout {
    /// The point of the table's row number `row`, and the other points to which it gives the distance.
    fn columns(self, row: usize, size: usize) -> (usize, std::ops::Range<usize>) {
        match self {
            Layout::Square => (row, 0..size),
            Layout::Upper { has_diagonal } => (row, row + usize::from(!has_diagonal)..size),
            Layout::Lower { has_diagonal } => (row + usize::from(!has_diagonal), 0..row + 1),
        }
    }
}

/// `size` is the number of points, if the file has told it.
pub(super) fn read(table: DataTable, size: Option<usize>) -> ParseResult<Sample> {
    let rows = as_triangle(table.rows, size);
    let (layout, size) = layout(&rows, size);
    for (number, row) in rows.iter().enumerate() {
        let (point, columns) = layout.columns(number, size);
        if point >= size || row.len() != columns.len() {
            let wanted = if point < size { columns.len() } else { 0 };
            let message = format!(
                "this row has {} distances, and for {size} points it should have {wanted}",
                row.len()
            );
            return Err(Problem::at(row.offset, message));
        }
    }
    let (last_point, _) = layout.columns(rows.len() - 1, size);
    if last_point + 1 + usize::from(layout == Layout::Upper { has_diagonal: false }) < size {
        let message = format!("the matrix of {size} points ends after {} rows", rows.len());
        return Err(Problem::at(rows[rows.len() - 1].offset, message));
    }

    let cells: Vec<&TableCell> = rows.iter().flat_map(|row| &row.cells).collect();
    let is_infinite = |cell: &TableCell| infinity(&cell.text) == Some(Infinity::Plus);
    let words: Vec<&str> =
        cells.iter().map(|&cell| if is_infinite(cell) { "0" } else { &cell.text }).chain(["0"]).collect();
    let ranking = rank(&words, false).map_err(|(place, message)| cells[place].problem(message))?;
    let zero = ranking.places[cells.len()];
    if let Some(place) = (0..cells.len()).find(|&place| ranking.places[place] < zero) {
        return Err(Problem::at(cells[place].offset, "a distance cannot be negative").help(ROUNDING));
    }
    let mut ranks: Vec<Option<(u32, usize)>> = Vec::new();
    ranks.resize(size * (size - 1) / 2, None);
    let pairs = (0..rows.len()).flat_map(|row| {
        let (point, columns) = layout.columns(row, size);
        columns.map(move |column| (point, column))
    });
    for (place, (point, other)) in pairs.enumerate() {
        let (cell, high, low) = (cells[place], point.max(other), point.min(other));
        let own = if is_infinite(cell) { u32::MAX } else { ranking.places[place] };
        if high == low && own != 0 {
            return Err(
                Problem::at(cell.offset, "the diagonal of a distance matrix must be 0").help(ROUNDING)
            );
        } else if high != low
            && let Some((_, earlier)) =
                ranks[high * (high - 1) / 2 + low].replace((own, place)).filter(|known| known.0 != own)
        {
            let message = format!(
                "the matrix is not symmetric: row {} has {} in column {}, and row {2} has {} in column {0}",
                point + 1,
                cell.text,
                other + 1,
                cells[earlier].text
            );
            return Err(Problem::at(cell.offset, message)
                .help("if that is only rounding, give one triangle of the matrix"));
        }
    }
    let values = (0..ranking.axis.length()).filter_map(|index| AxisValues(&ranking.axis).at(index)).collect();
    let space =
        MetricSpace::of_matrix(size, ranks.into_iter().flatten().map(|(rank, _)| rank).collect(), values);
    Ok(Sample { space, function: None, picture: None, spellings: Some(ranking.axis), names: Vec::new() })
}

/// SciPy's condensed form, and RIVET's old one, have the upper triangle with line breaks anywhere.
fn as_triangle(rows: Vec<TableRow>, size: Option<usize>) -> Vec<TableRow> {
    let count: usize = rows.iter().map(TableRow::len).sum();
    let is_condensed = rows.len() == 1 || rows.iter().all(|row| row.len() == 1);
    let size = size.or(is_condensed.then_some((2 * count).isqrt() + 1)).unwrap_or(0);
    let is_lower = rows.len() > 1 && rows[0].len() == 1 && rows[1].len() == 2;
    if size.checked_mul(size.saturating_sub(1)) != Some(2 * count) || is_lower || rows.len() + 1 == size {
        return rows;
    }
    let mut cells = rows.into_iter().flat_map(|row| row.cells);
    let row = |length: usize| {
        let cells: Vec<TableCell> = cells.by_ref().take(length).collect();
        TableRow { offset: cells[0].offset, cells }
    };
    (1..size).rev().map(row).collect()
}

/// The layout that the first two rows suggest, and the number of points.
fn layout(rows: &[TableRow], size: Option<usize>) -> (Layout, usize) {
    let (first, second) = (rows[0].len(), rows.get(1).map_or(0, TableRow::len));
    let is_zero =
        |cell: Option<&TableCell>| cell.is_some_and(|cell| cell.number().is_ok_and(|value| value.is_zero()));
    if first == 1 && second == 2 {
        let has_diagonal =
            size.map_or_else(|| rows.iter().all(|row| is_zero(row.cells.last())), |size| size == rows.len());
        (Layout::Lower { has_diagonal }, size.unwrap_or(rows.len() + usize::from(!has_diagonal)))
    } else if second + 1 == first && rows.get(2).is_none_or(|third| third.len() < first) {
        let has_diagonal =
            size.map_or_else(|| rows.iter().all(|row| is_zero(row.cells.first())), |size| size == first);
        (Layout::Upper { has_diagonal }, size.unwrap_or(first + usize::from(!has_diagonal)))
    } else {
        (Layout::Square, size.unwrap_or(first))
    }
}

//! A table as distances or correlations: a symmetric matrix, or its upper or lower triangle.

use std::ops::Range;

use dashu_ratio::RBig;

use super::Sample;
use super::distances::{Distances, check_size};
use crate::format::input::{Input, Verdict};
use crate::format::table::{Numbers, Table};
use crate::format::{Datatype, ParseResult};

/// So many cells decide whether a table may be a matrix. That only makes the program ask what it is, and
/// reading it then checks every cell.
const JUDGED_CELLS: usize = 2_000_000;

/// Where the entries of each row belong.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Square,
    Upper { has_diagonal: bool },
    Lower { has_diagonal: bool },
}

/// The cells of a table as the entries of a symmetric matrix.
struct Matrix {
    shape: Shape,
    size: usize,
}

impl Matrix {
    /// The point of the table's row number `row`, and the other points to which it gives the distance.
    fn columns(&self, row: usize) -> (usize, Range<usize>) {
        match self.shape {
            Shape::Square => (row, 0..self.size),
            Shape::Upper { has_diagonal } => (row, row + usize::from(!has_diagonal)..self.size),
            Shape::Lower { has_diagonal } => (row + usize::from(!has_diagonal), 0..row + 1),
        }
    }

    /// The two points of each cell, and the cell.
    fn entries(&self, table: &Table) -> impl Iterator<Item = ([usize; 2], usize)> + Clone {
        let pairs = (0..self.size).flat_map(|row| {
            let (point, columns) = self.columns(row);
            columns.map(move |column| [point, column])
        });
        pairs.zip(table.cells())
    }
}

/// `size` is the number of points, if the file has told it.
pub(super) fn read(input: &mut Input, table: &Table, size: Option<usize>) -> ParseResult<Sample> {
    let format = input.reading.format;
    let are_correlations = format == Datatype::Correlation;
    let diagonal = RBig::from(u8::from(are_correlations));
    let matrix = match format {
        Datatype::LowerDistance => lower_triangle(input, table)?,
        _ => condensed(table, size).map_or_else(|| by_rows(table, size, &diagonal), Ok)?,
    };
    check_size(matrix.size)?;
    let numbers = &table.numbers;
    let is_used = |&([row, column], _): &([usize; 2], usize)| {
        row < column || row > column && matrix.shape != Shape::Square
    };
    let used = matrix.entries(table).filter(is_used);
    let mut cells = Vec::with_capacity(matrix.size * (matrix.size - 1) / 2);
    cells.extend(used.clone().map(|(_, cell)| cell));
    let mut distances = Distances::read(numbers, &cells, are_correlations)?;
    drop(cells);
    for ([row, column], cell) in matrix.entries(table).filter(|entry| !is_used(entry)) {
        if row == column {
            let value = if numbers.is_plus_infinity(cell) { None } else { Some(numbers.exact(cell)?) };
            if !value.as_ref().is_some_and(|value| distances.are_close(value, &diagonal)) {
                let message = format!("the diagonal of a matrix of {} must be {diagonal}", format.title());
                return Err(numbers.problem(cell, message).help(ROUNDING));
            }
            if row == 0 && value == Some(RBig::ZERO) {
                distances.spellings[0] = numbers.text(cell).into_owned();
            }
        } else {
            check_mirror(numbers, [row, column], [cell, table.at(column, row)], &mut distances)?;
        }
    }
    if distances.is_rounded {
        let part = if matrix.shape == Shape::Square { ", so it is read by its upper triangle" } else { "" };
        input.reading.inform(format!(
            "The matrix is symmetric with {diagonal} on its diagonal only up to rounding{part}. No distance is \
             taken to be below 0."
        ));
    }
    let mut sample = distances.into_sample(matrix.size, used.map(|(pair, _)| pair))?;
    // The numbers that pandas gives the columns are those that the points have anyway.
    if table.names.len() == matrix.size {
        sample.names.clone_from(&table.names);
    }
    Ok(sample)
}

const ROUNDING: &str = "only an error of up to 1e-9 of the largest entry is taken for rounding";

/// `cells` are that at `row` and `column`, below the diagonal, and its mirror image.
fn check_mirror(
    numbers: &Numbers,
    [row, column]: [usize; 2],
    cells: [usize; 2],
    distances: &mut Distances,
) -> ParseResult<()> {
    let [own, mirror] = cells;
    let agree = numbers.are_spelt_alike(own, mirror)
        || match cells.map(|cell| numbers.is_plus_infinity(cell)) {
            [false, false] => distances.are_close(&numbers.exact(own)?, &numbers.exact(mirror)?),
            [first, second] => first == second,
        };
    if agree {
        return Ok(());
    }
    let message = format!(
        "the matrix is not symmetric: row {} has {} in column {}, and row {2} has {} in column {0}",
        row + 1,
        numbers.text(own),
        column + 1,
        numbers.text(mirror)
    );
    Err(numbers.problem(own, message).help(format!("{ROUNDING}; else give one triangle of the matrix")))
}

/// The number of points that have `count` pairs.
fn points_with_pairs(count: usize) -> Option<usize> {
    Some((2 * count).isqrt() + 1).filter(|size| size * (size - 1) == 2 * count)
}

/// Ripser's triangle, with line breaks anywhere.
fn lower_triangle(input: &mut Input, table: &Table) -> ParseResult<Matrix> {
    let count = table.cells().count();
    let ends_with_zero = |row: &Range<usize>| table.numbers.rough(row.end - 1) == Some(0.0);
    if table.height() > 1 && is_lower(table) && table.rows.iter().all(ends_with_zero) {
        input.reading.note("Each row ends with 0, which is taken for the diagonal.");
        return Ok(Matrix { shape: Shape::Lower { has_diagonal: true }, size: table.height() });
    }
    let whole = |message: String| table.problem(table.height() - 1, message);
    if has_diagonal(table, 0.0)
        || table.height() > 1 && is_upper(table) && table.height() > table.rows[0].len() / 2 + 1
    {
        let problem =
            whole("this is a square matrix or an upper triangle, and no lower triangle".to_string());
        return Err(problem.offer("a matrix of distances", &["--datatype", "metric"]));
    }
    let Some(size) = points_with_pairs(count) else {
        let fewer = (1..).take_while(|size| size * (size - 1) / 2 < count).last().unwrap_or(1);
        let pairs = fewer * (fewer - 1) / 2;
        let problem = whole(format!("the triangle has {count} distances"));
        return Err(problem.help(format!(
            "{fewer} points have {pairs}, and {} have {}",
            fewer + 1,
            pairs + fewer
        )));
    };
    Ok(Matrix { shape: Shape::Lower { has_diagonal: false }, size })
}

/// SciPy's condensed form, and RIVET's old one, have the upper triangle with line breaks anywhere.
fn condensed(table: &Table, size: Option<usize>) -> Option<Matrix> {
    let own_size = points_with_pairs(table.cells().count())?;
    let starts_as_lower = table.height() > 1 && table.rows[0].len() == 1 && table.rows[1].len() == 2;
    let is_condensed = size.map_or(is_one_list(table), |size| size == own_size && size != table.height() + 1);
    let shape = Shape::Upper { has_diagonal: false };
    (is_condensed && !starts_as_lower).then_some(Matrix { shape, size: own_size })
}

/// The shape that the first two rows suggest, which all rows must have.
fn by_rows(table: &Table, size: Option<usize>, diagonal: &RBig) -> ParseResult<Matrix> {
    let (rows, height) = (&table.rows, table.height());
    let (first, second) = (rows[0].len(), rows.get(1).map_or(0, Range::len));
    let is_diagonal = |cell: usize| {
        table.numbers.rough(cell).is_some_and(|own| (own - diagonal.to_f64().value()).abs() < 1e-14)
    };
    let (shape, own_size) = if first == 1 && second == 2 {
        let has_diagonal =
            size.map_or_else(|| rows.iter().all(|row| is_diagonal(row.end - 1)), |size| size == height);
        (Shape::Lower { has_diagonal }, height + usize::from(!has_diagonal))
    } else if second + 1 == first && rows.get(2).is_none_or(|third| third.len() < first) {
        let has_diagonal =
            size.map_or_else(|| rows.iter().all(|row| is_diagonal(row.start)), |size| size == first);
        (Shape::Upper { has_diagonal }, first + usize::from(!has_diagonal))
    } else {
        (Shape::Square, first)
    };
    let size = size.unwrap_or(own_size);
    let matrix = Matrix { shape, size };
    for (number, row) in rows.iter().enumerate() {
        let (point, columns) = matrix.columns(number);
        let wanted = if point < size { columns.len() } else { 0 };
        if row.len() != wanted {
            let message =
                format!("this row has {} entries, and for {size} points it should have {wanted}", row.len());
            return Err(table.problem(number, message));
        }
    }
    let (last_point, _) = matrix.columns(height - 1);
    if last_point + 1 + usize::from(shape == Shape::Upper { has_diagonal: false }) < size {
        return Err(
            table.problem(height - 1, format!("the matrix of {size} points ends after {height} rows"))
        );
    }
    Ok(matrix)
}

/// Whether the table is a single row or a single column.
fn is_one_list(table: &Table) -> bool {
    table.height() == 1 || table.rows.iter().all(|row| row.len() == 1)
}

fn is_lower(table: &Table) -> bool {
    (1..).zip(&table.rows).all(|(length, row)| row.len() == length)
}

fn is_upper(table: &Table) -> bool {
    (1..).zip(table.rows.iter().rev()).all(|(length, row)| row.len() == length)
}

pub(super) fn is_triangle(table: &Table) -> bool {
    table.height() > 2 && (is_lower(table) || is_upper(table))
}

/// Whether the table is square with about `value` on its diagonal. One minus a correlation or a cosine
/// leaves rounding errors there.
fn has_diagonal(table: &Table, value: f64) -> bool {
    let is_near = |(place, row): (usize, &Range<usize>)| {
        let largest = || {
            row.clone()
                .filter_map(|cell| table.numbers.rough(cell))
                .filter(|own| own.is_finite())
                .map(f64::abs)
                .fold(0.0, f64::max)
        };
        let error = || table.numbers.rough(row.start + place).map(|own| (own - value).abs());
        row.len() == table.height()
            && error().is_some_and(|error| error == 0.0 || error * 1_000.0 <= largest())
    };
    table.height() > 1 && table.rows.iter().enumerate().all(is_near)
}

/// Whether all cells are fit, or in a huge table the first [`JUDGED_CELLS`].
fn all_cells(table: &Table, is_fit: fn(f64) -> bool) -> bool {
    table.cells().take(JUDGED_CELLS).all(|cell| table.numbers.rough(cell).is_some_and(is_fit))
}

/// Whether the numbers, however the lines break, could be the distances of three points or more.
fn has_all_pairs(table: &Table) -> bool {
    points_with_pairs(table.cells().count()).is_some_and(|size| size > 2)
        && all_cells(table, |value| value >= 0.0)
}

/// The table, unless flags have said that its columns are coordinates or a series.
fn undecided<'t>(input: &'t Input) -> Option<&'t Table<'t>> {
    input.plain_table().filter(|_| !input.options.layout.picks_columns())
}

pub fn recognise_distances(input: &Input) -> Verdict {
    match undecided(input) {
        Some(table) if has_diagonal(table, 0.0) || is_triangle(table) => Verdict::Possibly,
        Some(table) if table.names.is_empty() && table.height() == 1 && has_all_pairs(table) => {
            Verdict::Possibly
        }
        // NumPy saves SciPy's condensed form as a column.
        Some(table)
            if table.names.is_empty()
                && table.height() >= 10
                && is_one_list(table)
                && has_all_pairs(table) =>
        {
            Verdict::Hardly
        }
        _ => Verdict::No,
    }
}

pub fn recognise_lower_triangle(input: &Input) -> Verdict {
    let is_fit = |table: &Table| {
        (table.height() == 1 && table.names.is_empty() || is_lower(table) && is_triangle(table))
            && has_all_pairs(table)
    };
    Verdict::possibly_if(undecided(input).is_some_and(is_fit))
}

pub fn recognise_correlations(input: &Input) -> Verdict {
    let is_fit = |table: &Table| {
        let corner = &table.rows[..table.height().min(JUDGED_CELLS.isqrt())];
        let is_square = has_diagonal(table, 1.0) && table.is_symmetric(corner);
        is_square || is_triangle(table) && all_cells(table, |value| value.abs() <= 1.001)
    };
    Verdict::possibly_if(undecided(input).is_some_and(is_fit))
}

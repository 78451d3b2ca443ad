//! A table as points, one on each row.

use dashu_int::ops::Abs;
use dashu_ratio::RBig;

use super::Sample;
use super::table::{DataTable, TableRow};
use crate::format::construction::Function;
use crate::format::input::Input;
use crate::format::rivet::OldHeader;
use crate::format::{Datatype, ParseResult, Problem};
use crate::limits;
use crate::rips::MetricSpace;

pub(super) fn read(input: &mut Input, mut table: DataTable, old: &OldHeader) -> ParseResult<Sample> {
    let is_plain = input.reading.format == Datatype::Table;
    let start = table.rows[0].offset;
    if is_plain && could_be_distances(&table.rows) {
        return Err(Problem::at(start, "this table could be a distance matrix, or points")
            .help("say which")
            .offer("a matrix of distances", &["--datatype", "metric"])
            .offer("a point on each row", &["--datatype", "points"]));
    }
    table.remove_labels(input);
    let has_last_column = old.dimension.is_some() && input.reading.format == Datatype::PointsFn;
    let width = match old.dimension {
        Some(dimension) => dimension + usize::from(has_last_column),
        None if table.names.is_empty() => table.rows[0].len(),
        None => table.names.len(),
    };
    if let Some(row) = table.rows.iter().find(|row| row.len() != width) {
        let like = if table.names.is_empty() && old.dimension.is_none() {
            "the first row has"
        } else {
            "the header asks for"
        };
        let problem =
            Problem::at(row.offset, format!("this row has {} values, and {like} {width}", row.len()));
        return Err(problem.help("every point needs all its coordinates: a value may be missing"));
    }
    if table.names.is_empty() && input.options.construction.function.is_some() {
        table.take_names_from_comment(&input.lines);
    }
    let own_column = if has_last_column { Some(width - 1) } else { None };
    let column = function_column(input, &table, width)?.or(own_column);
    let function = column.map(|column| {
        let cells = table.rows.iter_mut().map(|row| row.cells.remove(column)).collect();
        TableRow { cells, offset: start }.ranking(input.options.reversed[0])
    });
    let function = function.transpose()?;
    let dimension = width - usize::from(column.is_some());
    if dimension == 0 {
        return Err(Problem::at(start, "the points have no coordinates"));
    }
    if column.is_none() && table.names.len() > 2 && input.options.construction.function.is_none() {
        input.reading.note(format!(
            "All {width} columns are coordinates; --function NAME makes one of them the function."
        ));
    }
    let coordinates = table
        .rows
        .iter()
        .flat_map(|row| &row.cells)
        .map(|cell| cell.number())
        .collect::<ParseResult<Vec<_>>>()?;
    let too_fine =
        || Problem::past_limit(start, "the common denominator of the coordinates has bits", limits::DIGITS);
    let space = MetricSpace::of_points(dimension, &coordinates, limits::DIGITS).ok_or_else(too_fine)?;
    let drawn =
        |point: &[RBig]| [0, 1, 2].map(|axis| point.get(axis).map_or(0.0, |value| value.to_f64().value()));
    let picture = Some((dimension, coordinates.chunks(dimension).map(drawn).collect()));
    Ok(Sample { space, function, picture, spellings: None, names: Vec::new() })
}

/// Square with zeros on the diagonal, or a triangle.
fn could_be_distances(rows: &[TableRow]) -> bool {
    let size = rows.len();
    // One minus a correlation or a cosine leaves rounding errors there.
    let is_zero = |(place, row): (usize, &TableRow)| {
        let sizes = || row.cells.iter().map(|cell| cell.number().map_or(RBig::ZERO, Abs::abs));
        row.len() == size
            && row.cells[place].number().is_ok_and(|own| Some(own.abs() * RBig::from(1_000)) <= sizes().max())
    };
    let has_lengths =
        |length: &dyn Fn(usize) -> usize| (0..size).all(|place| rows[place].len() == length(place));
    size > 1 && rows.iter().enumerate().all(is_zero)
        || size > 2 && (has_lengths(&|place| size - place) || has_lengths(&|place| place + 1))
}

/// The column that `--function` names, by its heading or by its number from 1. That is then the file's own function.
fn function_column(input: &mut Input, table: &DataTable, width: usize) -> ParseResult<Option<usize>> {
    let Some(function) = &input.options.construction.function else { return Ok(None) };
    let name = function.typed();
    let by_heading = |is_same: &dyn Fn(&str) -> bool| table.names.iter().position(|heading| is_same(heading));
    let column = by_heading(&|heading| heading == name)
        .or_else(|| by_heading(&|heading| heading.to_lowercase() == name.to_lowercase()))
        .or_else(|| {
            name.parse::<usize>().ok().filter(|number| (1..=width).contains(number)).map(|number| number - 1)
        });
    match (column, function) {
        (Some(column), _) => {
            input.reading.axis_labels[0]
                .get_or_insert(table.names.get(column).cloned().unwrap_or(format!("column {name}")));
            input.options.construction.function = Some(Function::Own);
            Ok(Some(column))
        }
        (None, Function::Column(_)) if !table.names.is_empty() => {
            let known = table.names.iter().map(String::as_str).chain(Function::BUILT_IN);
            let all = format!(
                "its columns are {}; built in are {}",
                table.names.join(", "),
                Function::BUILT_IN.join(", ")
            );
            Err(Problem::at(0, format!("--function: the table has no column `{name}`"))
                .suggest(name, known, all))
        }
        (None, _) => Ok(None),
    }
}

//! Data from which a filtration is built: points, distances, and the steps of a zigzag.

mod axes;
mod bifiltration;
mod distances;
mod edges;
mod function;
mod matrix;
mod mesh;
mod plan;
mod points;
mod steps;

pub use edges::recognise as recognise_edges;
pub use matrix::{recognise_correlations, recognise_distances, recognise_lower_triangle};
pub use mesh::{recognise_off, recognise_ply, recognise_xyz};
pub use points::recognise as recognise_points;
pub use steps::{Steps, read_steps, recognise_steps};

use super::grades::Ranking;
use super::input::Input;
use super::table::Table;
use super::{Content, Datatype, Function, ParseResult, Problem};
use crate::metric::MetricSpace;
use crate::poset::{GridAxis, Point, Poset};

/// The points of a cloud, for drawing them.
#[derive(Debug)]
pub struct Cloud {
    pub dimension: usize,
    /// The first three coordinates of each point, roughly. Those that it lacks are 0.
    pub points: Vec<[f64; 3]>,
    /// The grades at which each point enters.
    pub births: Vec<Vec<Point>>,
}

/// A metric space as a file gives it.
struct Sample {
    space: MetricSpace,
    /// The file's own value at each point, in the direction asked for.
    function: Option<Ranking>,
    /// For points, their dimension and their first three coordinates.
    picture: Option<(usize, Vec<[f64; 3]>)>,
    /// For a matrix, its distinct finite entries as they are spelt.
    spellings: Option<GridAxis>,
    /// What the file calls the points. Without names they count from 0.
    names: Vec<String>,
}

pub fn read_points(input: &mut Input) -> ParseResult<(Poset, Content)> {
    let function = function_row(input)?;
    let table = input.table()?;
    filtration(input, function, |input| points::read(input, table, None))
}

pub fn read_matrix(input: &mut Input) -> ParseResult<(Poset, Content)> {
    let function = function_row(input)?;
    let has_own_row = input.array.is_some() && input.reading.format == Datatype::MetricFn;
    let size = function.as_ref().filter(|_| input.array.is_none() || has_own_row).map(Table::width);
    let size = size.or(input.old.size);
    let mut table = input.table()?;
    if has_own_row {
        table.rows.remove(0);
        if table.rows.is_empty() {
            return Err(Problem::at(
                0,
                "the array has the values of a function, and no distances below them",
            ));
        }
    }
    filtration(input, function, move |input| matrix::read(input, &table, size))
}

pub fn read_edges(input: &mut Input) -> ParseResult<(Poset, Content)> {
    let function = function_row(input)?;
    let table = input.table()?;
    filtration(input, function, move |input| edges::read(input, &table))
}

pub fn read_off(input: &mut Input) -> ParseResult<(Poset, Content)> {
    mesh::read_off(input).and_then(|vertices| on_vertices(input, vertices))
}

pub fn read_ply(input: &mut Input) -> ParseResult<(Poset, Content)> {
    mesh::read_ply(input).and_then(|vertices| on_vertices(input, vertices))
}

pub fn read_xyz(input: &mut Input) -> ParseResult<(Poset, Content)> {
    mesh::read_xyz(input).and_then(|vertices| on_vertices(input, vertices))
}

fn on_vertices(input: &mut Input, (table, coordinates): mesh::Vertices) -> ParseResult<(Poset, Content)> {
    filtration(input, None, |input| points::read(input, table, Some(coordinates.collect())))
}

/// The line in which RIVET gives the value of a function at each point.
fn function_row<'a>(input: &mut Input<'a>) -> ParseResult<Option<Table<'a>>> {
    if let Some(values) = input.array.and_then(|array| array.function.as_deref()) {
        let mut table = Table::of_array(values)?;
        table.rows = Vec::from_iter(std::iter::once(0..table.height()));
        return Ok(Some(table));
    }
    if let (Some(array), Datatype::MetricFn) = (input.array, input.reading.format) {
        let mut table = Table::of_array(array)?;
        table.rows.truncate(1);
        return Ok(Some(table));
    }
    let comes_next = matches!(input.reading.format, Datatype::PointsFn | Datatype::MetricFn)
        && input.old.dimension.is_none();
    let line = match input.old.function_line {
        None if comes_next => Some(input.lines.require("the values of the function")?),
        line => line,
    };
    line.map(|line| Table::of_lines(&input.lines, [line])).transpose()
}

/// The filtration that the options ask for, on the metric space that `read` gives.
fn filtration(
    input: &mut Input,
    function: Option<Table>,
    read: impl FnOnce(&mut Input) -> ParseResult<Sample>,
) -> ParseResult<(Poset, Content)> {
    let asked_for = input.options.construction.function.clone();
    let mut sample = read(input)?;
    let size = sample.space.size();
    if let Some(values) = function {
        if values.width() != size {
            return Err(values.problem(
                0,
                format!("the function has {} values, and there are {size} points", values.width()),
            ));
        }
        if sample.function.is_none() {
            sample.function =
                Some(values.numbers.ranking(&Vec::from_iter(values.cells()), input.options.reversed[0])?);
        }
    }
    input.reading.points = Some(size);
    input.reading.coordinates = sample.picture.as_ref().map(|(dimension, _)| *dimension);
    let mut cloud = None;
    let module = bifiltration::build(input, sample, &mut cloud)?;
    input.cloud = cloud;
    // A column has served as the file's own function, but only its name chooses it again.
    if input.options.construction.function == Some(Function::Own) && asked_for.is_some() {
        input.options.construction.function = asked_for;
    }
    Ok(module)
}

//! Data from which a filtration is built: points, distances, and the steps of a zigzag.

mod axes;
mod bifiltration;
mod matrix;
mod points;
mod steps;
mod table;

use std::sync::Arc;

pub use steps::{Steps, read_steps};

use self::table::{DataTable, TableRow};
use super::input::Input;
use super::rivet::OldHeader;
use super::{Content, Datatype, ParseResult, Problem};
use crate::limits;
use crate::poset::{GridAxis, Point, Poset};
use crate::rips::MetricSpace;

/// The points of a cloud, for drawing them.
#[derive(Debug)]
pub struct Cloud {
    pub dimension: usize,
    /// The first two coordinates of each point, roughly.
    pub points: Vec<[f64; 2]>,
    /// The grades at which each point enters.
    pub births: Vec<Vec<Point>>,
}

/// A metric space as a file gives it.
struct Sample<'a> {
    space: MetricSpace,
    /// The file's own value at each point.
    function: Option<TableRow<'a>>,
    /// For points, their dimension and their first two coordinates.
    picture: Option<(usize, Vec<[f64; 2]>)>,
    /// For a matrix, its distinct finite entries as they are spelt.
    spellings: Option<GridAxis>,
}

/// Reads points or distances, and builds their function-Rips or degree-Rips bifiltration.
pub fn read_metric_space(
    input: &mut Input,
    old: &OldHeader,
    cloud: &mut Option<Arc<Cloud>>,
) -> ParseResult<(Poset, Content)> {
    let format = input.reading.format;
    let function_line = match old.function_line {
        None if matches!(format, Datatype::PointsFn | Datatype::MetricFn) && old.dimension.is_none() => {
            Some(input.lines.require("the values of the function")?)
        }
        line => line,
    };
    let function = function_line.map(|line| TableRow::of(&input.lines, line)).transpose()?;
    let table = DataTable::read(input)?;
    let mut sample = match format {
        Datatype::Metric | Datatype::MetricFn => {
            matrix::read(table, function.as_ref().map(TableRow::len).or(old.size))?
        }
        _ => points::read(input, table, old)?,
    };
    if let Some(values) = function.as_ref().filter(|values| values.len() != sample.space.size()) {
        let message =
            format!("the function has {} values, and there are {} points", values.len(), sample.space.size());
        return Err(Problem::at(values.offset, message));
    }
    sample.function = sample.function.or(function);
    bifiltration::build(input, sample, cloud)
}

fn check_size(points: usize, offset: usize) -> ParseResult<()> {
    if points > limits::RIPS_POINTS {
        let problem = Problem::past_limit(offset, &format!("{points} points are"), limits::RIPS_POINTS);
        return Err(problem.help("take a sample of them"));
    }
    Ok(())
}

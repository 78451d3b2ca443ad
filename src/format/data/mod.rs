//! Data from which a filtration is built: points, distances, and the steps of a zigzag.

mod axes;
mod bifiltration;
mod function;
mod matrix;
mod plan;
mod points;
mod steps;
mod table;

use std::sync::Arc;

pub use steps::{Steps, read_steps};

use self::table::{DataTable, TableRow};
use super::grades::Ranking;
use super::input::Input;
use super::rivet::OldHeader;
use super::{Content, Datatype, ParseResult, Problem};
use crate::poset::{GridAxis, Point, Poset};
use crate::rips::MetricSpace;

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
    if let (None, Some(values)) = (&sample.function, function) {
        sample.function = Some(values.ranking(input.options.reversed[0])?);
    }
    bifiltration::build(input, sample, cloud)
}

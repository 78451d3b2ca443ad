//! The barcode of a module on a grid along a line.
//!
//! On the line each generator and each relation enters at the least t at which the line is above its
//! grade. That gives a presentation in one parameter, and its bars are the pairs of ordinary persistence.

use std::collections::BTreeMap;

use dashu_ratio::RBig;

use super::Analysis;
use crate::format::AxisValues;
use crate::linalg::LongEchelon;
use crate::module::Presentation;
use crate::poset::{Grid, Point};
use crate::work::{self, SharedSort, WorkResult};

/// From its birth up to its death, or for ever.
pub type SliceBar<T> = (T, Option<T>);

/// The bars that are not empty. `entry` says when the line comes above a grade, if it ever does.
pub fn bars_along<T: Ord + Clone>(
    presentation: &Presentation,
    entry: impl Fn(Point) -> Option<T>,
) -> WorkResult<Vec<SliceBar<T>>> {
    let births = in_order_of_entry(presentation.generators.iter().copied(), &entry);
    let deaths = in_order_of_entry(presentation.relations.iter().map(|relation| relation.grade), &entry);
    let mut places = vec![None; presentation.generators.len()];
    for (place, (_, generator)) in births.iter().enumerate() {
        places[*generator] = Some(place);
    }
    let mut bars: Vec<SliceBar<T>> = births.into_iter().map(|(birth, _)| (birth, None)).collect();
    let mut span = LongEchelon::new(presentation.field, bars.len());
    for (death, relation) in deaths {
        work::check()?;
        let vector = presentation.relations[relation]
            .vector
            .reindexed(presentation.field, |generator| places[generator]);
        if let Some(youngest) = span.insert(vector) {
            bars[youngest].1 = Some(death);
        }
    }
    bars.retain(|(birth, death)| death.as_ref() != Some(birth));
    Ok(bars)
}

/// The time and the place of each of `grades` that enters at all, earliest first.
fn in_order_of_entry<T: Ord>(
    grades: impl Iterator<Item = Point>,
    entry: &impl Fn(Point) -> Option<T>,
) -> Vec<(T, usize)> {
    let mut entries = Vec::new();
    for (place, grade) in grades.enumerate() {
        if let Some(time) = entry(grade) {
            entries.push((time, place));
        }
    }
    entries.shared_sort();
    entries
}

/// Why two points give no slice.
#[derive(Debug, PartialEq, Eq)]
pub enum BadLine {
    NoGrid,
    /// The module has this many parameters.
    Parameters(usize),
    OnePoint,
    /// The line runs against this axis, counted from 0, so its points are not ordered by t.
    Against(usize),
}

/// A value of t. `None` is −∞, and sorts first.
pub type Time = Option<RBig>;

impl Analysis {
    /// The multiplicity of each bar on the line that is at `from` for t = 0, and at `to` for t = 1.
    pub fn slice(
        &self,
        from: &[RBig],
        to: &[RBig],
    ) -> WorkResult<Result<BTreeMap<SliceBar<Time>, usize>, BadLine>> {
        let Some(grid) = self.poset().grid() else { return Ok(Err(BadLine::NoGrid)) };
        let axes = match crossings(grid, from, to) {
            Ok(axes) => axes,
            Err(reason) => return Ok(Err(reason)),
        };
        let entry = |grade: Point| {
            let mut latest: Time = None;
            for (axis, crossing) in axes.iter().enumerate() {
                latest = latest.max(crossing.at(grid.coordinate(grade, axis))?);
            }
            Some(latest)
        };
        let mut barcode = BTreeMap::new();
        for bar in bars_along(&*self.presentation()?, entry)? {
            *barcode.entry(bar).or_default() += 1;
        }
        Ok(Ok(barcode))
    }
}

/// The line, seen on one axis.
struct Crossing<'a> {
    values: AxisValues<'a>,
    start: RBig,
    speed: RBig,
    is_reversed: bool,
}

impl Crossing<'_> {
    /// When the line reaches the value at `index`, if it ever does.
    ///
    /// start + t·speed = value at t = (value − start) / speed. A line that stands still on this axis
    /// is past the value always or never.
    fn at(&self, index: usize) -> Option<Time> {
        const ALWAYS: Time = None;
        let Some(value) = self.values.at(index) else { return Some(ALWAYS) };
        if !self.speed.is_zero() {
            let time = (value - &self.start) / &self.speed;
            return Some(Some(time));
        }
        let is_past = if self.is_reversed { value >= self.start } else { value <= self.start };
        is_past.then_some(ALWAYS)
    }
}

fn crossings<'a>(grid: &'a Grid, from: &[RBig], to: &[RBig]) -> Result<Vec<Crossing<'a>>, BadLine> {
    let parameters = grid.axes().len();
    if from.len() != parameters || to.len() != parameters {
        return Err(BadLine::Parameters(parameters));
    }
    if from == to {
        return Err(BadLine::OnePoint);
    }
    let mut crossings = Vec::new();
    for (number, axis) in grid.axes().iter().enumerate() {
        let values = AxisValues(axis);
        let speed = &to[number] - &from[number];
        let is_reversed = axis.is_reversed();
        if !speed.is_zero() && (speed < RBig::ZERO) != is_reversed {
            return Err(BadLine::Against(number));
        }
        crossings.push(Crossing { values, start: from[number].clone(), speed, is_reversed });
    }
    Ok(crossings)
}

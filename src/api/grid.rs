//! A module on a grid, as one on all of its parameter space: slices, dimensions and landscapes.

use std::fmt::Display;

use dashu_ratio::RBig;

use super::error::check_limit;
use super::{Error, Module, Number};
use crate::analysis::{BadLine, Height};
use crate::format::{AxisValues, parse_rational};
use crate::limits;
use crate::poset::{Grid, GridAxis};
use crate::work::SharedSort;

/// One parameter of a module on a grid.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Axis {
    /// What it measures, if the input tells.
    pub label: Option<String>,
    /// Whether high values come first, as degrees and densities do.
    pub is_reversed: bool,
    /// In the axis's own order.
    pub values: Vec<Number>,
}

/// The part `birth` ≤ t < `death` of a line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bar {
    /// It is −∞ if the bar has always been there.
    pub birth: Number,
    /// It is ∞ if the bar never ends.
    pub death: Number,
    /// How many times it is in the barcode.
    pub multiplicity: usize,
}

/// In these, a coordinate is anything that displays as an integer, a decimal or a fraction. Between the values
/// of an axis the module stays as it is, and before the first it is zero. Each is an error off a grid.
impl Module {
    /// The axes of the grid.
    ///
    /// ```
    /// let axes = intmult_tui::Module::parse("poset: {axes: [[0, 0.5], [3, 2, 1]]}")?.axes()?;
    /// assert!(axes[0].values[1].to_f64() == 0.5 && axes[1].is_reversed);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn axes(&self) -> Result<Vec<Axis>, Error> {
        let labels = &self.0.document.reading.axis_labels;
        let axis = |(number, axis): (usize, &GridAxis)| Axis {
            label: labels.get(number).cloned().flatten(),
            is_reversed: axis.is_reversed(),
            values: (0..axis.length()).map(|place| Number::on_axis(AxisValues(axis).at(place))).collect(),
        };
        Ok(self.grid()?.axes().iter().enumerate().map(axis).collect())
    }

    /// For each axis, the first and the last finite value at which the module changes, if there is one.
    ///
    /// ```
    /// let module = intmult_tui::Module::parse("poset: {chain: 9}\nintervals: ['[2,3]', '[3,6]']")?;
    /// assert_eq!(module.bounds()?, [Some(["2".parse()?, "7".parse()?])]);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn bounds(&self) -> Result<Vec<Option<[Number; 2]>>, Error> {
        let grid = self.grid()?;
        let values = |(axis, ends): (&GridAxis, Option<[usize; 2]>)| {
            Some(ends?.map(|place| Number::on_axis(AxisValues(axis).at(place))))
        };
        Ok(grid.axes().iter().zip(self.0.bounds(grid).map_err(Error::halted)?).map(values).collect())
    }

    /// The barcode, by birth and then by death, along the line that is at `start` for t = 0 and at `end` for t = 1.
    ///
    /// ```
    /// let module = intmult_tui::Module::parse("poset: {grid: [4, 4]}\nintervals: ['[(2,1),(4,3)]']")?;
    /// let bar = &module.slice(&[0, 0], &[3, 3])?[0];
    /// assert_eq!(format!("{} {}", bar.birth, bar.death), "2/3 4/3");
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn slice<C: Display>(&self, start: &[C], end: &[C]) -> Result<Vec<Bar>, Error> {
        let barcode = self.0.slice(&exact(start, "the start")?, &exact(end, "the end")?);
        let barcode = barcode.map_err(Error::halted)?.map_err(|reason| {
            Error::invalid(match reason {
                BadLine::NoGrid => NO_GRID.to_string(),
                BadLine::Parameters(count) => {
                    format!(
                        "the start and the end need a coordinate for each parameter, and there are {count}"
                    )
                }
                BadLine::OnePoint => "the start and the end are one point, and a line needs two".to_string(),
                BadLine::Against(axis) => format!(
                    "the line runs against axis {}, so the module has no maps along it; the end must not lie \
                     before the start on any axis, and an axis of degrees or densities runs downwards",
                    axis + 1
                ),
            })
        })?;
        let mut bars = Vec::new();
        for ((birth, death), multiplicity) in barcode {
            let death = death.map_or(Number::INFINITY, Number::on_axis);
            bars.push(Bar { birth: Number::on_axis(birth), death, multiplicity });
        }
        bars.shared_sort_by(|first, second| {
            (&first.birth, &first.death).cmp(&(&second.birth, &second.death))
        });
        Ok(bars)
    }

    /// The dimension at each point of the product of `coordinates`, which has a list for each axis. In the
    /// result the last axis runs fastest.
    ///
    /// ```
    /// let module = intmult_tui::Module::parse("poset: {grid: [4, 4]}\nintervals: ['[(2,1),(4,3)]']")?;
    /// assert_eq!(module.dimensions(&[vec![1.5, 2.5], vec![0.0, 3.9, 4.0]])?, [0, 0, 0, 0, 1, 0]);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn dimensions<C: Display>(&self, coordinates: &[Vec<C>]) -> Result<Vec<usize>, Error> {
        let grid = self.grid()?;
        self.0.sampled_dimensions(grid, &samples(grid, coordinates, 1)?).map_err(Error::halted)
    }

    /// Vipond's landscapes 1 … `count`, one after the other, at the points of [`Module::dimensions`].
    ///
    /// The kth at x is the least upper bound of the ε for which the map from x − εw to x + εw has rank k or
    /// more, or else 0. w has the `weights`, which are above 0, and points along each axis's own order.
    ///
    /// ```
    /// let module = intmult_tui::Module::parse("poset: {grid: [4, 4]}\nintervals: ['[(2,1),(4,3)]']")?;
    /// let heights = module.landscapes(&[vec![3], vec![2, 3]], 2, &[1, 3])?;
    /// assert_eq!(format!("{heights:?}"), "[1/3, 1/3, 0, 0]");
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn landscapes<C: Display>(
        &self,
        coordinates: &[Vec<C>],
        count: usize,
        weights: &[C],
    ) -> Result<Vec<Number>, Error> {
        if count == 0 {
            return Err(Error::invalid("the landscapes count from 1, so their number is at least that"));
        }
        let grid = self.grid()?;
        let (samples, weights) = (samples(grid, coordinates, count)?, exact(weights, "the weights")?);
        if weights.len() != samples.len() || weights.iter().any(|weight| *weight <= RBig::ZERO) {
            let count = samples.len();
            return Err(Error::invalid(format!(
                "each parameter needs a weight above 0, and there are {count}"
            )));
        }
        let heights = self.0.landscapes(grid, &samples, count, &weights).map_err(Error::halted)?;
        let number = |height: Height<RBig>| match height {
            Height::Finite(value) => Number::finite(value),
            Height::Infinite => Number::INFINITY,
        };
        Ok(heights.into_iter().map(number).collect())
    }

    fn grid(&self) -> Result<&Grid, Error> {
        self.0.poset().grid().ok_or_else(|| Error::invalid(NO_GRID))
    }
}

const NO_GRID: &str = "this needs a module on a grid, and the poset is none";

/// `count` values are wanted at each point.
fn samples(grid: &Grid, coordinates: &[Vec<impl Display>], count: usize) -> Result<Vec<Vec<RBig>>, Error> {
    let (parameters, lists) = (grid.axes().len(), coordinates.len());
    if lists != parameters {
        return Err(Error::invalid(format!(
            "each parameter needs a list of coordinates: the module has {parameters}, and the lists are {lists}"
        )));
    }
    let values = coordinates.iter().fold(count, |size, list| size.saturating_mul(list.len().max(1)));
    check_limit(values, "the number of values", limits::TOTAL_SIZE)?;
    (1..)
        .zip(coordinates)
        .map(|(axis, list)| exact(list, &format!("the coordinates for axis {axis}")))
        .collect()
}

/// `what` names the list in errors.
fn exact(numbers: &[impl Display], what: &str) -> Result<Vec<RBig>, Error> {
    let mut values = Vec::new();
    for (place, number) in numbers.iter().enumerate() {
        let wrong = |cause: String| Error::invalid(format!("at [{place}] of {what}: {cause}"));
        values.push(parse_rational(number.to_string().trim()).map_err(wrong)?.to_rational());
    }
    Ok(values)
}

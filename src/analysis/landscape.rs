//! The landscapes of O. Vipond, *Multiparameter persistence landscapes*, JMLR 21 (2020).
//!
//! The kth landscape at x is the least upper bound of the ε for which M(x − εw → x + εw) has rank k or more.
//! That rank counts the bars that hold [−ε, ε] on the line t ↦ x + tw. So each bar [b, d) that holds 0 gives
//! the height min(−b, d), and the landscapes are the greatest heights.
//!
//! Each axis is divided by its weight, so that all lines run along the diagonal, and is then scaled to whole
//! numbers, which compare quickly. Samples on one line share its barcode.

use std::sync::Arc;

use dashu_int::ops::Gcd;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

use super::sample::{distinct, floors, point_of};
use super::{Analysis, bars_along};
use crate::format::AxisValues;
use crate::module::Presentation;
use crate::poset::{Grid, Interval, Point};
use crate::work::{self, SharedSort, WorkResult};

/// The barcodes of so many lines cost about as much as a search for the interval summands.
const FEW_LINES: usize = 32;

/// The value of a landscape. It is infinite only where a bar starts at −∞ and never ends.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Height<T> {
    Finite(T),
    Infinite,
}

/// The coordinates of the samples and of the grades, each times `denominator` over the weight of its axis.
struct Scaled {
    denominator: UBig,
    samples: Vec<Vec<IBig>>,
    /// For each axis and each place on it. `None` for −∞, and where there is no grade.
    grades: Vec<Vec<Option<IBig>>>,
}

/// A line along the diagonal.
struct Diagonal {
    /// Its point at t = 0.
    origin: Vec<IBig>,
    /// The t and the number of each sample on it, by increasing t.
    samples: Vec<(IBig, usize)>,
}

impl Analysis {
    /// The first `count` landscapes, one after the other, at each of `samples`. `grid` is the module's poset.
    /// There is a weight above 0 for each axis, along which ε counts in the axis's own order.
    pub fn landscapes(
        &self,
        grid: &Grid,
        samples: &[Vec<RBig>],
        count: usize,
        weights: &[RBig],
    ) -> WorkResult<Vec<Height<RBig>>> {
        let size: usize = samples.iter().map(Vec::len).product();
        let mut numbers: Vec<usize> = (0..size).collect();
        // In the plane the dimensions are cheap, and spare the lines on which nothing is to be seen.
        if grid.axes().len() == 2 {
            let dimensions = self.sampled_dimensions(grid, samples)?;
            numbers.retain(|&number| dimensions[number] > 0);
        }
        let parts = if grid.axes().len() > 1 && numbers.len() > FEW_LINES {
            self.parts_in_view(grid, samples)?
        } else {
            vec![self.presentation()?]
        };
        let scaled = Scaled::new(grid, samples, weights, &parts)?;
        let lines = scaled.lines_through(&numbers)?;
        let heights = work::parallel_map(Some("computing landscapes"), &lines, |line| {
            scaled.greatest_heights(grid, &parts, line, count)
        })?;

        let mut landscapes = vec![Height::Finite(RBig::ZERO); count * size];
        for (line, heights) in lines.iter().zip(heights) {
            work::check()?;
            for ((_, number), greatest) in line.samples.iter().zip(heights) {
                for (k, height) in greatest.into_iter().enumerate() {
                    landscapes[k * size + number] = match height {
                        Height::Finite(own) => {
                            Height::Finite(RBig::from_parts(own, scaled.denominator.clone()))
                        }
                        Height::Infinite => Height::Infinite,
                    };
                }
            }
        }
        Ok(landscapes)
    }

    /// Summands of the module whose sum lacks only intervals that hold no sample. Most summands of data are
    /// noise, and fit between two samples.
    fn parts_in_view(&self, grid: &Grid, samples: &[Vec<RBig>]) -> WorkResult<Vec<Arc<Presentation>>> {
        let Some(decomposition) = work::if_in_reach(self.decomposition())? else {
            return Ok(vec![self.presentation()?]);
        };
        let sampled: Vec<Vec<usize>> =
            grid.axes().iter().zip(samples).map(|(axis, own)| distinct(&floors(axis, own))).collect();
        let may_hold_a_sample = |interval: &Interval| {
            sampled.iter().enumerate().all(|(axis, places)| {
                let coordinate = |&point: &Point| grid.coordinate(point, axis);
                let first = interval.sources().iter().map(coordinate).min().unwrap_or(0);
                let last = interval.sinks().iter().map(coordinate).max().unwrap_or(0);
                places.get(places.partition_point(|&place| place < first)).is_some_and(|&place| place <= last)
            })
        };
        let intervals = decomposition.summands.iter().filter(|(interval, _)| may_hold_a_sample(interval));
        let sum =
            Presentation::of_intervals(self.poset(), self.field(), &Vec::from_iter(intervals.cloned()))?;
        Ok(vec![Arc::new(sum), decomposition.remainder()?])
    }
}

impl Scaled {
    fn new(
        grid: &Grid,
        samples: &[Vec<RBig>],
        weights: &[RBig],
        parts: &[Arc<Presentation>],
    ) -> WorkResult<Scaled> {
        let (mut own_samples, mut own_grades) = (Vec::new(), Vec::new());
        for (number, axis) in grid.axes().iter().enumerate() {
            let step = if axis.is_reversed() { -&weights[number] } else { weights[number].clone() };
            own_samples.push(Vec::from_iter(samples[number].iter().map(|coordinate| coordinate / &step)));
            let mut values: Vec<Option<RBig>> = vec![None; axis.length()];
            for part in parts {
                for &grade in part.generators.iter().chain(part.relations.iter().map(|own| &own.grade)) {
                    work::check()?;
                    let place = grid.coordinate(grade, number);
                    if values[place].is_none() {
                        values[place] = AxisValues(axis).at(place).map(|value| value / &step);
                    }
                }
            }
            own_grades.push(values);
        }

        let mut denominator = UBig::ONE;
        for value in own_samples.iter().flatten().chain(own_grades.iter().flatten().flatten()) {
            work::check()?;
            denominator *= value.denominator() / (&denominator).gcd(value.denominator());
        }
        let whole = |value: &RBig| value.numerator() * (&denominator / value.denominator());
        let samples = own_samples.iter().map(|axis| axis.iter().map(whole).collect()).collect();
        let on_axis = |axis: &Vec<Option<RBig>>| axis.iter().map(|value| value.as_ref().map(whole)).collect();
        let grades = own_grades.iter().map(on_axis).collect();
        Ok(Scaled { denominator, samples, grades })
    }

    /// The lines through the samples with these `numbers`. On each, t is the first coordinate.
    fn lines_through(&self, numbers: &[usize]) -> WorkResult<Vec<Diagonal>> {
        let mut by_origin: FxHashMap<Vec<IBig>, Vec<(IBig, usize)>> = FxHashMap::default();
        for &number in numbers {
            work::check()?;
            let point = point_of(&self.samples, number);
            let origin = point.iter().map(|&coordinate| coordinate - point[0]).collect();
            by_origin.entry(origin).or_default().push((point[0].clone(), number));
        }
        let mut lines = Vec::new();
        for (origin, mut samples) in by_origin {
            samples.shared_sort();
            lines.push(Diagonal { origin, samples });
        }
        Ok(lines)
    }

    /// For each sample on `line`, up to `count` heights of the bars that hold it, from the greatest down.
    fn greatest_heights(
        &self,
        grid: &Grid,
        parts: &[Arc<Presentation>],
        line: &Diagonal,
        count: usize,
    ) -> WorkResult<Vec<Vec<Height<IBig>>>> {
        // The line comes above every grade at some t. That is `None` if it is −∞.
        let entry = |grade: Point| {
            let on_axis = |(axis, start): (usize, &IBig)| {
                self.grades[axis][grid.coordinate(grade, axis)].as_ref().map(|value| value - start)
            };
            line.origin.iter().enumerate().map(on_axis).max()
        };
        let first_from = |time: &IBig| line.samples.partition_point(|(own, _)| own < time);
        let mut heights: Vec<Vec<Height<IBig>>> = vec![Vec::new(); line.samples.len()];
        for part in parts {
            for (birth, death) in bars_along(part, entry)? {
                work::check()?;
                let death = death.flatten();
                let start = birth.as_ref().map_or(0, first_from);
                let end = death.as_ref().map_or(heights.len(), first_from);
                for ((time, _), greatest) in line.samples[start..end].iter().zip(&mut heights[start..end]) {
                    let since = birth.as_ref().map_or(Height::Infinite, |birth| Height::Finite(time - birth));
                    let until = death.as_ref().map_or(Height::Infinite, |death| Height::Finite(death - time));
                    let height = since.min(until);
                    let rank = greatest.partition_point(|other| *other >= height);
                    if rank < count {
                        greatest.truncate(count - 1);
                        greatest.insert(rank, height);
                    }
                }
            }
        }
        Ok(heights)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use rand::Rng;

    use super::*;
    use crate::module::PersistenceModule;
    use crate::poset::GridAxis;
    use crate::testing::{Random, for_cases, on};

    /// Grids with uneven, falling and infinite values.
    fn grids() -> impl Strategy<Value = Random> {
        on(proptest::sample::select(
            &[
                "chain: 6",
                "grid: [4, 3]",
                "axes: [[-inf, 1, 2.5, 4]]",
                "axes: [[0, 0.5, 2, 7/2], [1, 3, 4]]",
                "axes: [[4, 3, 1.5, 0], [-inf, 0, 1, 3]]",
                "axes: [[0, 2, 3], [4, 1], [1, 1.5, 4]]",
            ][..],
        ))
    }

    fn halves(count: i32) -> RBig {
        RBig::from(count) / RBig::from(2)
    }

    fn random_samples(random: &mut Random, axes: usize) -> Vec<Vec<RBig>> {
        let mut on_axis = || {
            let length = random.rng.random_range(1..12 - axes * 2);
            (0..length).map(|_| halves(random.rng.random_range(-1..11))).collect()
        };
        (0..axes).map(|_| on_axis()).collect()
    }

    /// The last element that is not above `point`, by looking at every value.
    fn element_below(grid: &Grid, point: &[RBig]) -> Option<Point> {
        let place = |(axis, coordinate): (&GridAxis, &RBig)| {
            let is_past =
                |value: RBig| if axis.is_reversed() { value >= *coordinate } else { value <= *coordinate };
            (0..axis.length()).rfind(|&place| AxisValues(axis).at(place).is_none_or(is_past))
        };
        Some(grid.point(grid.axes().iter().zip(point).map(place).collect::<Option<Vec<_>>>()?))
    }

    /// The rank of the map from `point` − `epsilon`·`weights` to `point` + `epsilon`·`weights`.
    fn rank_around(
        module: &dyn PersistenceModule,
        point: &[&RBig],
        weights: &[RBig],
        epsilon: &RBig,
    ) -> usize {
        let grid = module.poset().grid().unwrap();
        let [low, high] = [-epsilon, epsilon.clone()].map(|time| {
            let moved = |axis: usize| {
                let step = &time * &weights[axis];
                if grid.axes()[axis].is_reversed() { point[axis] - step } else { point[axis] + step }
            };
            element_below(grid, &Vec::from_iter((0..point.len()).map(moved)))
        });
        low.zip(high).map_or(0, |(low, high)| module.map(low, high).unwrap().rank(module.field()).unwrap())
    }

    #[test]
    fn sampled_dimensions_are_those_at_the_element_below() {
        for_cases(100, grids(), |random| {
            let analysis = random.analysis();
            let (grid, module) = (analysis.poset().grid().unwrap(), analysis.module().unwrap());
            let samples = random_samples(random, grid.axes().len());
            let expected = (0..samples.iter().map(Vec::len).product()).map(|number| {
                let point = Vec::from_iter(point_of(&samples, number).into_iter().cloned());
                element_below(grid, &point).map_or(0, |element| module.dimension(element).unwrap())
            });
            assert_eq!(analysis.sampled_dimensions(grid, &samples).unwrap(), Vec::from_iter(expected));
        });
    }

    #[test]
    fn a_landscape_is_where_the_rank_falls_below_k() {
        for_cases(100, grids(), |random| {
            let analysis = random.analysis();
            let (grid, module) = (analysis.poset().grid().unwrap(), analysis.module().unwrap());
            let samples = random_samples(random, grid.axes().len());
            let weights = Vec::from_iter(samples.iter().map(|_| halves(random.rng.random_range(1..4))));
            let size: usize = samples.iter().map(Vec::len).product();
            let landscapes = analysis.landscapes(grid, &samples, 3, &weights).unwrap();
            assert_eq!(landscapes.len(), 3 * size);
            // The rank changes only at multiples of 1/6.
            let little = RBig::ONE / RBig::from(100);
            for (place, height) in landscapes.iter().enumerate() {
                let (k, point) = (place / size + 1, point_of(&samples, place % size));
                let rank = |epsilon: RBig| rank_around(&*module, &point, &weights, &epsilon);
                match height {
                    Height::Infinite => assert!(rank(RBig::from(100)) >= k),
                    Height::Finite(height) => {
                        assert!(rank(height + &little) < k);
                        assert!(height.is_zero() || rank(height - &little) >= k);
                    }
                }
            }
        });
    }
}

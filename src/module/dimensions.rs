//! The dimension vector of a presented module, without visiting every element of a large grid.
//!
//! dim M(x) counts the generators below x, less the relations below x that are independent of the
//! older ones there. So it is a signed count of regions ↑grade ∖ ↑ends.
//!
//! The paper's Lemma 3.55 compares it with the dimension vectors of the summands.

use std::sync::OnceLock;

use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::syzygy::{allowance, ends_of_independence};
use super::{Presentation, Representation};
use crate::limits;
use crate::linalg::Matrix;
use crate::poset::{ByGrade, Grid, Interval, Point, Poset};
use crate::work::{self, WorkResult};

pub struct Dimensions {
    poset: Poset,
    form: Form,
}

enum Form {
    /// On a grid, dim M(x) is the sum of the weights at the points ≤ x. A grid of moderate size also
    /// gets all its values, the first axis running fastest, when one is first asked for.
    Signed(Vec<(Point, i64)>, OnceLock<Vec<i64>>),
    /// Every value but 0.
    Listed(FxHashMap<Point, usize>),
}

impl Dimensions {
    pub fn of(presentation: &Presentation) -> WorkResult<Dimensions> {
        let is_small = presentation.poset.size() <= limits::LISTED_ELEMENTS;
        let allowance = if is_small { allowance(&presentation.relations) } else { usize::MAX };
        match work::within(allowance, || Dimensions::by_regions(presentation))? {
            Some(found) => Ok(found),
            None => Dimensions::point_by_point(presentation),
        }
    }

    /// With a rank at every element, which does not mind long numbers.
    pub(super) fn point_by_point(presentation: &Presentation) -> WorkResult<Dimensions> {
        let Presentation { poset, field, generators, relations } = presentation;
        let born = ByGrade::new(poset, generators.iter().copied());
        let killed = ByGrade::new(poset, relations.iter().map(|relation| relation.grade));
        let values = work::parallel_map(Some("computing dimensions"), &poset.points(), |&point| {
            let columns = killed.below(point).into_iter().map(|own| relations[own].vector.clone()).collect();
            let rank = Matrix::from_columns(generators.len(), columns).rank(*field)?;
            Ok((point, born.below(point).len() - rank))
        })?;
        let table = values.into_iter().filter(|(_, value)| *value > 0).collect();
        Ok(Dimensions { poset: poset.clone(), form: Form::Listed(table) })
    }

    fn by_regions(presentation: &Presentation) -> WorkResult<Dimensions> {
        let Presentation { poset, field, generators, relations } = presentation;
        let ends = ends_of_independence(poset, *field, relations)?;
        let positive = generators.iter().map(|&grade| (grade, Vec::new(), 1));
        let negative = relations.iter().zip(ends).map(|(relation, ends)| (relation.grade, ends, -1));
        let regions = positive.chain(negative);
        if poset.grid().is_none() {
            let values = poset.tally(regions).into_iter().filter(|(_, value)| *value > 0);
            let table = values.map(|(point, value)| (point, value as usize)).collect();
            return Ok(Dimensions { poset: poset.clone(), form: Form::Listed(table) });
        }
        let mut weights = Vec::new();
        for (grade, ends, weight) in regions {
            weights.extend(weights_of_region(poset, grade, ends, weight)?);
        }
        collect_terms(&mut weights);
        Ok(Dimensions { poset: poset.clone(), form: Form::Signed(weights, OnceLock::new()) })
    }

    /// Of the module that `dual` is a copresentation of.
    pub fn of_dual(dual: &Presentation) -> WorkResult<Dimensions> {
        let (own, poset) = (Dimensions::of(dual)?, dual.poset.opposite());
        let (Form::Signed(weights, _), Some(grid)) = (&own.form, poset.grid()) else {
            return Ok(Dimensions { poset, form: own.form });
        };
        // ↓top is the whole grid, less what is past it on some axis.
        let bottom = grid.point([]);
        let mut flipped = Vec::new();
        for &(top, weight) in weights {
            let past =
                (0..grid.axes().len()).filter(|&axis| grid.coordinate(top, axis) + 1 < grid.length(axis));
            let ends = past.map(|axis| grid.with_coordinate(bottom, axis, grid.coordinate(top, axis) + 1));
            flipped.extend(weights_of_region(&poset, bottom, ends, weight)?);
        }
        collect_terms(&mut flipped);
        Ok(Dimensions { poset, form: Form::Signed(flipped, OnceLock::new()) })
    }

    /// Of a sum of intervals, on a poset that is not a grid.
    pub fn of_intervals(poset: &Poset, summands: &[(Interval, usize)]) -> Dimensions {
        Dimensions { poset: poset.clone(), form: Form::Listed(elements_of(poset, summands)) }
    }

    pub fn listed(module: &Representation) -> Dimensions {
        Dimensions { poset: module.poset.clone(), form: Form::Listed(module.dimensions.clone()) }
    }

    /// What is left when these summands are taken out.
    pub fn without(self, summands: &[(Interval, usize)]) -> WorkResult<Dimensions> {
        let Dimensions { poset, form } = self;
        let form = match form {
            Form::Listed(mut table) => {
                for (point, taken) in elements_of(&poset, summands) {
                    table.entry(point).and_modify(|dimension| *dimension -= taken);
                }
                table.retain(|_, dimension| *dimension > 0);
                Form::Listed(table)
            }
            Form::Signed(mut weights, _) => {
                for (interval, count) in summands {
                    // I is the disjoint union, over its sources a_i, of ↑a_i ∖ ↑{a_1, …, a_{i−1}} ∖ ⇑I.
                    let (sources, dead) = (interval.sources(), interval.dies_at(&poset));
                    for (place, &source) in sources.iter().enumerate() {
                        let ends = sources[..place].iter().chain(&dead).copied();
                        weights.extend(weights_of_region(&poset, source, ends, -(*count as i64))?);
                    }
                }
                collect_terms(&mut weights);
                Form::Signed(weights, OnceLock::new())
            }
        };
        Ok(Dimensions { poset, form })
    }

    pub fn at(&self, point: Point) -> usize {
        match (&self.form, self.poset.grid()) {
            (Form::Listed(table), _) => table.get(&point).copied().unwrap_or(0),
            (Form::Signed(weights, values), Some(grid)) if self.poset.size() <= limits::EXPLICIT_ELEMENTS => {
                values.get_or_init(|| self.all_values(grid, weights))[self.place(grid, point)] as usize
            }
            (Form::Signed(weights, _), _) => {
                let below = weights.iter().filter(|(grade, _)| self.poset.leq(*grade, point));
                below.map(|(_, weight)| weight).sum::<i64>() as usize
            }
        }
    }

    fn place(&self, grid: &Grid, point: Point) -> usize {
        let point = self.poset.upright(point);
        let mut place = 0;
        for axis in (0..grid.axes().len()).rev() {
            place = place * grid.length(axis) + grid.coordinate(point, axis);
        }
        place
    }

    /// Running sums along one axis after the other.
    fn all_values(&self, grid: &Grid, weights: &[(Point, i64)]) -> Vec<i64> {
        let mut values = vec![0; self.poset.size()];
        for &(point, weight) in weights {
            values[self.place(grid, point)] = weight;
        }
        let mut stride = 1;
        for axis in 0..grid.axes().len() {
            for slab in values.chunks_mut(stride * grid.length(axis)) {
                for place in stride..slab.len() {
                    slab[place] += slab[place - stride];
                }
            }
            stride *= grid.length(axis);
        }
        values
    }

    /// The dimensions at (x, y) for increasing `xs` and `ys`, by rows of equal y. On further axes the
    /// coordinates are those of `slice`.
    pub fn sample(&self, grid: &Grid, slice: Point, xs: &[usize], ys: &[usize]) -> Vec<Vec<usize>> {
        let Form::Signed(weights, _) = &self.form else {
            let at = |x: usize, y: usize| self.at(grid.in_slice(slice, x, y));
            return ys.iter().map(|&y| xs.iter().map(|&x| at(x, y)).collect()).collect();
        };
        let corner = grid.in_slice(slice, grid.length(0) - 1, grid.length(1) - 1);
        // Each weight goes to the first sample above it. Running sums in x and y then give the values.
        let mut steps = vec![vec![0_i64; xs.len() + 1]; ys.len() + 1];
        for &(grade, weight) in weights.iter().filter(|(grade, _)| self.poset.leq(*grade, corner)) {
            let first = |samples: &[usize], axis: usize| {
                samples.partition_point(|&s| s < grid.coordinate(grade, axis))
            };
            steps[first(ys, 1)][first(xs, 0)] += weight;
        }
        let mut totals = vec![0_i64; xs.len()];
        let mut rows = Vec::with_capacity(ys.len());
        for row in &steps[..ys.len()] {
            let mut left = 0;
            for (total, step) in totals.iter_mut().zip(row) {
                left += step;
                *total += left;
            }
            rows.push(totals.iter().map(|&total| total as usize).collect());
        }
        rows
    }

    /// The sum over all elements; `None` if it does not fit 64 bits.
    pub fn total(&self) -> Option<u64> {
        let weights = match &self.form {
            Form::Listed(table) => return u64::try_from(table.values().sum::<usize>()).ok(),
            Form::Signed(weights, _) => weights,
        };
        // A weight counts once for each point of the box above it.
        let grid = self.poset.grid()?;
        let mut total = IBig::ZERO;
        for &(grade, weight) in weights {
            let extent =
                |axis: usize| (grid.length(axis) - grid.coordinate(self.poset.upright(grade), axis)) as u128;
            total += IBig::from(weight) * (0..grid.axes().len()).map(extent).product::<u128>();
        }
        u64::try_from(total).ok()
    }
}

/// How many of the summands hold each element.
fn elements_of(poset: &Poset, summands: &[(Interval, usize)]) -> FxHashMap<Point, usize> {
    let (mut table, mut steps) = (FxHashMap::default(), Vec::new());
    for (interval, count) in summands {
        // On a zigzag only the ends of a bar are visited.
        if let Some(places) = interval.places(poset) {
            steps.resize(poset.size() + 1, 0);
            steps[places.start] += *count as i64;
            steps[places.end] -= *count as i64;
            continue;
        }
        for point in interval.elements(poset, usize::MAX).unwrap_or_default() {
            *table.entry(point).or_default() += count;
        }
    }
    let mut total = 0;
    for (place, step) in steps.into_iter().enumerate() {
        total += step;
        if total > 0 {
            table.insert(Point::listed(place), total as usize);
        }
    }
    table
}

/// Weights whose sum below x is `weight` on ↑`start` ∖ ↑`ends`, and else zero.
fn weights_of_region(
    grid: &Poset,
    start: Point,
    ends: impl IntoIterator<Item = Point>,
    weight: i64,
) -> WorkResult<Vec<(Point, i64)>> {
    let mut weights = vec![(start, weight)];
    // Taking ↑end out of ↑x leaves ↑x less ↑(x ∨ end).
    for end in ends {
        work::check()?;
        let joined = |&(point, weight): &(Point, i64)| Some((grid.join(point, end)?, -weight));
        weights.extend(weights.iter().filter_map(joined).collect::<Vec<_>>());
        collect_terms(&mut weights);
    }
    Ok(weights)
}

/// Adds up the weights at each point, and drops those that come to zero.
fn collect_terms(weights: &mut Vec<(Point, i64)>) {
    weights.sort_unstable();
    weights.dedup_by(|later, kept| {
        let is_same = later.0 == kept.0;
        if is_same {
            kept.1 += later.1;
        }
        is_same
    });
    weights.retain(|(_, weight)| *weight != 0);
}

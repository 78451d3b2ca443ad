//! The dimension vector of a presented module, without visiting every element of a large grid.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::{Presentation, Representation, sweep, syzygies};
use crate::limits;
use crate::linalg::Echelon;
use crate::poset::{Grid, Point, Poset};
use crate::work::{self, Work};

pub struct Dimensions {
    poset: Poset,
    form: Form,
}

enum Form {
    /// In the plane, resolutions end after the syzygies, so dim M(x) is a sum of signs of grades ≤ x.
    /// A grid of moderate size also gets all its values, by rows, when one is first asked for.
    Signed(Vec<(Point, i64)>, OnceLock<Vec<Vec<usize>>>),
    /// The values at the critical points of a grid, and the critical coordinates of each axis.
    Table(FxHashMap<Point, usize>, Vec<Vec<usize>>),
    /// Every value but 0.
    Listed(FxHashMap<Point, usize>),
}

impl Dimensions {
    pub fn of(presentation: &Presentation) -> Work<Dimensions> {
        let Presentation { poset, field, generators, relations } = presentation;
        let relation_grades = || relations.iter().map(|relation| relation.grade);
        if poset.plane().is_some() {
            let syzygies = syzygies(poset, *field, relations, relations.len())?;
            let positive = generators.iter().copied().chain(syzygies.iter().map(|syzygy| syzygy.grade));
            let signs = positive.map(|grade| (grade, 1)).chain(relation_grades().map(|grade| (grade, -1)));
            return Ok(Dimensions {
                poset: poset.clone(),
                form: Form::Signed(signs.collect(), OnceLock::new()),
            });
        }
        let grades: Vec<Point> = generators.iter().copied().chain(relation_grades()).collect();
        let points = sweep::critical_points(poset, &grades)?;
        let mut table = FxHashMap::default();
        for chain in sweep::chains(poset, &points, grades.len())? {
            work::report("computing dimensions", table.len(), points.len())?;
            let (mut born, mut span) = (0, Echelon::new(*field));
            for (&point, arriving) in chain.iter().zip(sweep::arrivals(poset, chain, grades.iter().copied()))
            {
                for index in arriving {
                    match index.checked_sub(generators.len()) {
                        None => born += 1,
                        Some(relation) => _ = span.insert(relations[relation].vector.clone()),
                    }
                }
                table.insert(point, born - span.rank());
            }
        }
        let form = match poset.grid() {
            Some(grid) => Form::Table(table, grid.occurring(&grades)),
            None => Form::Listed(table),
        };
        Ok(Dimensions { poset: poset.clone(), form })
    }

    pub fn listed(module: &Representation) -> Dimensions {
        Dimensions { poset: module.poset.clone(), form: Form::Listed(module.dimensions.clone()) }
    }

    pub fn at(&self, point: Point) -> usize {
        match (&self.form, self.poset.grid()) {
            (Form::Signed(_, values), Some(grid)) if self.poset.size() <= limits::EXPLICIT_ELEMENTS => {
                let all = |axis: usize| (0..grid.length(axis)).collect::<Vec<_>>();
                values.get_or_init(|| self.sample(grid, point, &all(0), &all(1)))[grid.coordinate(point, 1)]
                    [grid.coordinate(point, 0)]
            }
            (Form::Signed(signs, _), _) => signs
                .iter()
                .filter(|(grade, _)| self.poset.leq(*grade, point))
                .map(|(_, sign)| sign)
                .sum::<i64>() as usize,
            (Form::Listed(table), _) | (Form::Table(table, _), None) => {
                table.get(&point).copied().unwrap_or(0)
            }
            (Form::Table(table, coordinates), Some(grid)) => {
                let floor = coordinates.iter().enumerate().map(|(axis, values)| {
                    values[..values.partition_point(|&value| value <= grid.coordinate(point, axis))]
                        .last()
                        .copied()
                });
                floor.collect::<Option<Vec<usize>>>().map_or(0, |floor| table[&grid.point(floor)])
            }
        }
    }

    /// The dimensions at (x, y) for increasing `xs` and `ys`, by rows of equal y. On further axes the
    /// coordinates are those of `slice`.
    pub fn sample(&self, grid: &Grid, slice: Point, xs: &[usize], ys: &[usize]) -> Vec<Vec<usize>> {
        let Form::Signed(signs, _) = &self.form else {
            let at = |x: usize, y: usize| self.at(grid.in_slice(slice, x, y));
            return ys.iter().map(|&y| xs.iter().map(|&x| at(x, y)).collect()).collect();
        };
        let mut steps = vec![vec![0_i64; xs.len() + 1]; ys.len() + 1];
        for &(grade, sign) in signs {
            let first = |samples: &[usize], axis: usize| {
                samples.partition_point(|&s| s < grid.coordinate(grade, axis))
            };
            steps[first(ys, 1)][first(xs, 0)] += sign;
        }
        let mut totals = vec![0_i64; xs.len()];
        let accumulate = |row: &Vec<i64>| {
            let mut left = 0;
            for (total, step) in totals.iter_mut().zip(row) {
                left += step;
                *total += left;
            }
            totals.iter().map(|&total| total as usize).collect()
        };
        steps[..ys.len()].iter().map(accumulate).collect()
    }

    /// The sum over all elements; `None` if it does not fit 64 bits.
    pub fn total(&self) -> Option<u64> {
        let volume = |grid: &Grid, point: Point, coordinates: &[Vec<usize>]| -> i128 {
            let extent = |axis: usize| {
                let start = grid.coordinate(point, axis);
                let next = coordinates
                    .get(axis)
                    .and_then(|values| values.get(values.partition_point(|&v| v <= start)));
                (next.copied().unwrap_or(grid.length(axis)) - start) as i128
            };
            (0..grid.axes().len()).map(extent).product()
        };
        let weight =
            |point: Point, coordinates| self.poset.grid().map_or(1, |grid| volume(grid, point, coordinates));
        let total = match &self.form {
            Form::Listed(table) => table.values().sum::<usize>() as i128,
            Form::Signed(signs, _) => {
                signs.iter().map(|&(grade, sign)| i128::from(sign) * weight(grade, &[])).sum()
            }
            Form::Table(table, coordinates) => {
                table.iter().try_fold(0_i128, |sum, (&point, &dimension)| {
                    sum.checked_add(weight(point, coordinates).checked_mul(dimension as i128)?)
                })?
            }
        };
        u64::try_from(total).ok()
    }
}

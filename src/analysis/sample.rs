//! A module on a grid, looked at in points that need not be elements of it.
//!
//! At such a point the module is what it is at the last element below, and zero if there is none. Samples are
//! a list of coordinates for each axis, and stand for their product, in which the last axis runs fastest.

use dashu_ratio::RBig;

use super::Analysis;
use crate::format::AxisValues;
use crate::poset::{Grid, GridAxis};
use crate::work::{self, WorkResult};

/// For each coordinate, the place of the last value of `axis` that does not come after it.
pub(super) fn floors(axis: &GridAxis, coordinates: &[RBig]) -> Vec<Option<usize>> {
    let values = AxisValues(axis);
    let floor = |coordinate: &RBig| {
        let before = values.count_before(coordinate);
        let is_value = before < axis.length() && values.at(before).as_ref() == Some(coordinate);
        if is_value { Some(before) } else { before.checked_sub(1) }
    };
    coordinates.iter().map(floor).collect()
}

/// The places among `floors`, increasing and each once.
pub(super) fn distinct(floors: &[Option<usize>]) -> Vec<usize> {
    let mut places: Vec<usize> = floors.iter().flatten().copied().collect();
    places.sort_unstable();
    places.dedup();
    places
}

/// The member of each of `lists` that the point with this `number` in their product has.
pub(super) fn point_of<T>(lists: &[Vec<T>], mut number: usize) -> Vec<&T> {
    let mut point = Vec::with_capacity(lists.len());
    for list in lists.iter().rev() {
        point.push(&list[number % list.len()]);
        number /= list.len();
    }
    point.reverse();
    point
}

impl Analysis {
    /// The dimension at each of `samples`, which has a list for each axis of `grid`, the module's poset.
    pub fn sampled_dimensions(&self, grid: &Grid, samples: &[Vec<RBig>]) -> WorkResult<Vec<usize>> {
        let dimensions = self.dimensions()?;
        let mut places: Vec<Vec<Option<usize>>> =
            grid.axes().iter().zip(samples).map(|(axis, coordinates)| floors(axis, coordinates)).collect();
        if places.len() == 1 {
            places.push(vec![Some(0)]);
        }
        let (xs, ys) = (distinct(&places[0]), distinct(&places[1]));
        let planes: usize = places[2..].iter().map(Vec::len).product();
        let area = places[0].len() * places[1].len();
        let mut values = vec![0; area * planes];
        for plane in 0..planes {
            let further: Option<Vec<usize>> = point_of(&places[2..], plane).into_iter().copied().collect();
            let Some(further) = further else { continue };
            let rows = dimensions.sample(grid, grid.point([0, 0].into_iter().chain(further)), &xs, &ys);
            for number in 0..area {
                work::check()?;
                if let [Some(x), Some(y)] = point_of(&places[..2], number)[..] {
                    let row = &rows[ys.partition_point(|own| own < y)];
                    values[number * planes + plane] = row[xs.partition_point(|own| own < x)];
                }
            }
        }
        Ok(values)
    }

    /// For each axis of `grid`, the first and the last place of a finite value at which the module changes.
    /// `None` for an axis that has no such value.
    pub fn bounds(&self, grid: &Grid) -> WorkResult<Vec<Option<[usize; 2]>>> {
        let minimal = self.minimal_presentation()?;
        let grades =
            minimal.generators.iter().chain(minimal.relations.iter().map(|relation| &relation.grade));
        let ends = |(number, axis): (usize, &GridAxis)| {
            let first_finite = AxisValues(axis).first_finite();
            let places = grades.clone().map(|&grade| grid.coordinate(grade, number));
            let finite = places.filter(|&place| place >= first_finite);
            Some([finite.clone().min()?, finite.max()?])
        };
        Ok(grid.axes().iter().enumerate().map(ends).collect())
    }
}

//! The opposite poset in a shape that a module file can hold, with each element under its old name.

use crate::format::AxisValues;
use crate::limits;
use crate::poset::{Grid, GridAxis, Listed, Naming, Point, Poset};
use crate::work::{Halt, Obstacle, WorkResult};

pub struct Opposite {
    pub poset: Poset,
    /// From the elements of the old poset to those of the new.
    pub image: Box<dyn Fn(Point) -> Point>,
}

pub fn written_opposite(poset: &Poset) -> WorkResult<Opposite> {
    if let Some(grid) = poset.grid().and_then(|grid| turned(poset, grid)) {
        let opposite = poset.opposite();
        return Ok(Opposite { poset: grid.into(), image: Box::new(move |point| opposite.upright(point)) });
    }
    let too_large = Halt::OutOfReach(Obstacle::ListedElements { elements: poset.size() });
    if poset.size() > limits::AXIS_LENGTH {
        return Err(too_large);
    }
    let mut points = poset.points();
    points.sort_unstable();
    let names = poset.names(&points);
    let place = move |point: Point| points.partition_point(|&own| own < point);
    let arrows: Vec<(usize, usize)> =
        poset.arrows().into_iter().map(|(from, to)| (place(to), place(from))).collect();
    let listed = Listed::new(names, &arrows).map_err(|_| too_large)?;
    Ok(Opposite { poset: listed.into(), image: Box::new(move |point| Point::listed(place(point))) })
}

/// The grid turned by half a circle, if a grid can keep the names: by falling axes, or by labels.
fn turned(poset: &Poset, grid: &Grid) -> Option<Grid> {
    if poset.is_graded() {
        let falling = |axis: &GridAxis| {
            let values = (0..axis.length()).rev().map(|index| axis.value(index)).collect();
            // An axis can start with −∞, but not end with it.
            let is_finite = AxisValues(axis).at(0).is_some();
            is_finite
                .then(|| GridAxis::Graded { values, is_reversed: !axis.is_reversed() && axis.length() > 1 })
        };
        return Grid::new(grid.axes().iter().map(falling).collect::<Option<_>>()?, grid.naming().clone());
    }
    if grid.axes().len() != 2 || poset.size() > limits::EXPLICIT_ELEMENTS {
        return None;
    }
    let labels = poset.names(&poset.opposite().points());
    let plain = Poset::from(Grid::new(grid.axes().to_vec(), Naming::Tuple)?);
    let naming = if plain.names(&plain.points()) == labels { Naming::Tuple } else { Naming::Labels(labels) };
    Grid::new(grid.axes().to_vec(), naming)
}

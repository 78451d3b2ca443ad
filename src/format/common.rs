//! One poset for the modules of two files: the same poset by name, or one parameter space.

use dashu_ratio::RBig;
use rustc_hash::{FxHashMap, FxHashSet};

use super::axis::{AxisValues, MINUS_INFINITY};
use super::{Document, Names};
use crate::limits;
use crate::poset::{Grid, GridAxis, Naming, Point, Poset};

/// How the posets of two files differ. A side is 0 for the first file and 1 for the second.
#[derive(Debug, PartialEq, Eq)]
pub enum Mismatch {
    Parameters(usize, usize),
    /// This axis, counted from 0, runs upwards in one file and downwards in the other.
    Direction(usize),
    Element {
        only_in: usize,
        name: String,
    },
    Order {
        only_in: usize,
        low: String,
        high: String,
    },
    TooLarge,
}

pub struct CommonPoset {
    pub poset: Poset,
    sides: [Poset; 2],
    embedding: Embedding,
}

enum Embedding {
    Equal,
    /// The element of the first poset for each of the second.
    ByName(FxHashMap<Point, Point>),
    /// For each axis and side, the place of each value on the common axis.
    ByValue(Vec<[Vec<usize>; 2]>),
}

impl CommonPoset {
    pub fn image(&self, side: usize, point: Point) -> Point {
        match (&self.embedding, self.sides[side].grid().zip(self.poset.grid())) {
            (Embedding::ByValue(places), Some((own, common))) => common.point(
                places.iter().enumerate().map(|(axis, places)| places[side][own.coordinate(point, axis)]),
            ),
            (Embedding::ByName(images), _) if side == 1 => images[&point],
            _ => point,
        }
    }
}

/// A graded module lives on all of its parameter space, so two of those meet on the grid of the
/// coordinates of both. Other posets must have the same names in the same order relation.
pub fn common_poset(documents: [&Document; 2]) -> Result<CommonPoset, Mismatch> {
    let sides = documents.map(|document| document.poset.clone());
    let (poset, embedding) = match sides[0].grid().zip(sides[1].grid()) {
        Some((first, second)) if sides.iter().any(Poset::is_graded) => merged(first, second)?,
        Some((first, second)) if (first.axes(), first.naming()) == (second.axes(), second.naming()) => {
            (sides[0].clone(), Embedding::Equal)
        }
        _ => (sides[0].clone(), matched(&sides)?),
    };
    Ok(CommonPoset { poset, sides, embedding })
}

fn matched(sides: &[Poset; 2]) -> Result<Embedding, Mismatch> {
    let mut images = [FxHashMap::default(), FxHashMap::default()];
    for (side, own) in sides.iter().enumerate() {
        let names = Names::new(&sides[1 - side]);
        let find = |point: Point| {
            let name = own.name(point);
            names.find(&name).map_err(|_| Mismatch::Element { only_in: side, name })
        };
        // The last element of a grid tells most, and a grid may be too large to list.
        if let Some(grid) = own.grid() {
            find(grid.point(grid.axes().iter().map(|axis| axis.length() - 1)))?;
        }
        if own.size() <= limits::EXPLICIT_ELEMENTS {
            images[side] =
                own.points().into_iter().map(|point| Ok((point, find(point)?))).collect::<Result<_, _>>()?;
        }
    }
    if sides.iter().any(|poset| poset.size() > limits::EXPLICIT_ELEMENTS) {
        return Err(Mismatch::TooLarge);
    }
    for (side, own) in sides.iter().enumerate() {
        // Two names may be found as one element, since a grid also takes coordinates.
        let mut seen = FxHashSet::default();
        if let Some(twin) = own.points().into_iter().find(|point| !seen.insert(images[side][point])) {
            return Err(Mismatch::Element { only_in: side, name: own.name(twin) });
        }
        let is_lost =
            |(low, high): &(Point, Point)| !sides[1 - side].leq(images[side][low], images[side][high]);
        if let Some((low, high)) = own.arrows().into_iter().find(is_lost) {
            return Err(Mismatch::Order { only_in: side, low: own.name(low), high: own.name(high) });
        }
    }
    let [_, backwards] = images;
    Ok(Embedding::ByName(backwards))
}

fn merged(first: &Grid, second: &Grid) -> Result<(Poset, Embedding), Mismatch> {
    let parameters = first.axes().len();
    if second.axes().len() != parameters {
        return Err(Mismatch::Parameters(parameters, second.axes().len()));
    }
    let (mut axes, mut places) = (Vec::new(), Vec::new());
    for (number, (first, second)) in first.axes().iter().zip(second.axes()).enumerate() {
        let (axis, own) = merged_axis([first, second]).ok_or(Mismatch::Direction(number))?;
        axes.push(axis);
        places.push(own);
    }
    let grid = Grid::new(axes, if parameters == 1 { Naming::Bare } else { Naming::Tuple })
        .ok_or(Mismatch::TooLarge)?;
    Ok((grid.into(), Embedding::ByValue(places)))
}

/// `None` if the two run in opposite directions.
fn merged_axis(axes: [&GridAxis; 2]) -> Option<(GridAxis, [Vec<usize>; 2])> {
    let is_reversed = axes[0].is_reversed();
    if axes[1].is_reversed() != is_reversed {
        return None;
    }
    // `None`, which is −∞, sorts first.
    let mut values: Vec<(Option<RBig>, usize, usize)> = Vec::new();
    for (side, axis) in axes.into_iter().enumerate() {
        let key =
            |index: usize| AxisValues(axis).at(index).map(|value| if is_reversed { -value } else { value });
        values.extend((0..axis.length()).map(|index| (key(index), side, index)));
    }
    values.sort();
    let (mut spellings, mut places) = (Vec::new(), axes.map(|axis| vec![0; axis.length()]));
    for equal in values.chunk_by(|first, second| first.0 == second.0) {
        for &(_, side, index) in equal {
            places[side][index] = spellings.len();
        }
        let (value, side, index) = &equal[0];
        spellings.push(value.as_ref().map_or(MINUS_INFINITY.to_string(), |_| axes[*side].value(*index)));
    }
    Some((GridAxis::Graded { values: spellings, is_reversed }, places))
}

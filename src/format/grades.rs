//! From the grades of a file to the grid of the coordinates that occur.

use dashu_ratio::RBig;

use super::axis::{AxisValues, Infinity, MINUS_INFINITY, exact_text, infinity};
use super::input::Input;
use super::number::{MINUS_SIGNS, sort_key};
use super::{ParseResult, Problem, parse_rational};
use crate::limits;
use crate::poset::{Grid, GridAxis, Naming, Point, Poset};
use crate::work;

/// With fewer grades than this, waking a second core costs more than it saves.
const PARALLEL_GRADES: usize = 4096;

/// The grades of a file, in the order read.
pub struct Grades<'a> {
    /// For each axis, the coordinates as spelt.
    coordinates: Vec<Vec<&'a str>>,
    /// For each axis, whether the file orders it downwards.
    pub reversed: Vec<bool>,
    /// How many grades were dropped for a coordinate `inf`.
    unreached: usize,
}

/// A grid, and the point of each grade in it.
pub struct Placement {
    pub poset: Poset,
    pub points: Vec<Point>,
}

/// The distinct values of an axis in order, and the place among them of each coordinate.
#[derive(Clone)]
pub struct Ranking {
    pub axis: GridAxis,
    pub places: Vec<u32>,
}

impl<'a> Grades<'a> {
    pub fn new(reversed: Vec<bool>) -> Grades<'a> {
        Grades { coordinates: vec![Vec::new(); reversed.len()], reversed, unreached: 0 }
    }

    pub fn count(&self) -> usize {
        self.coordinates[0].len()
    }

    pub fn reserve(&mut self, more: usize) {
        for axis in &mut self.coordinates {
            axis.reserve(more);
        }
    }

    /// Takes one grade from `words`, and says whether there were enough of them. A grade with a
    /// coordinate `inf` is never reached, and is not kept.
    pub fn push(&mut self, words: &mut impl Iterator<Item = &'a str>) -> bool {
        let (count, mut is_reached) = (self.count(), true);
        for axis in &mut self.coordinates {
            let Some(word) = words.next() else { return false };
            is_reached &= infinity(word) != Some(Infinity::Plus);
            axis.push(word);
        }
        if !is_reached {
            for axis in &mut self.coordinates {
                axis.truncate(count);
            }
            self.unreached += 1;
        }
        true
    }

    /// Adds a grade in which `inf` would be a mistake.
    pub fn push_finite(&mut self, grade: &[&'a str]) {
        for (axis, word) in self.coordinates.iter_mut().zip(grade) {
            axis.push(word);
        }
    }

    /// The exact placement, and the coarser one if bins were asked for.
    pub fn place(self, input: &mut Input) -> ParseResult<(Placement, Option<Placement>)> {
        if self.unreached > 0 {
            let count = self.unreached;
            input
                .reading
                .inform(format!("Grades with a coordinate inf are never reached; the file has {count}."));
        }
        let (lines, options) = (&input.lines, &input.options);
        let rank_axis = |&axis: &usize| {
            let coordinates = &self.coordinates[axis];
            rank(coordinates, self.reversed[axis] || options.reversed.get(axis) == Some(&true))
                .map_err(|(place, message)| lines.problem(coordinates[place], message))
        };
        let axes: Vec<usize> = (0..self.coordinates.len()).collect();
        let exact: Vec<ParseResult<Ranking>> = if self.count() > PARALLEL_GRADES {
            work::parallel_map(None, &axes, |axis| Ok(rank_axis(axis)))?
        } else {
            axes.iter().map(rank_axis).collect()
        };
        drop(self);
        let exact = exact.into_iter().collect::<ParseResult<Vec<_>>>()?;
        let coarse = match &options.bins {
            None => None,
            Some(bins) => {
                let bins = bins_per_axis(bins, exact.len())?;
                Some(placement(
                    exact.iter().zip(bins).map(|(ranking, bins)| binned(ranking, bins)).collect(),
                )?)
            }
        };
        Ok((placement(exact)?, coarse))
    }
}

/// One number serves all axes.
pub fn bins_per_axis(bins: &[usize], parameters: usize) -> ParseResult<Vec<usize>> {
    match bins {
        [all] => Ok(vec![*all; parameters]),
        each if each.len() == parameters => Ok(each.to_vec()),
        _ => {
            let message =
                format!("--bins has {} numbers, but the file has {parameters} parameters", bins.len());
            Err(Problem::at(0, message))
        }
    }
}

/// Fails with the place of a coordinate that is no number, and the cause.
pub fn rank(coordinates: &[&str], is_reversed: bool) -> Result<Ranking, (usize, String)> {
    let is_bottom = |word: &str| infinity(word) == Some(Infinity::Minus);
    let finite = || (0_u32..).zip(coordinates).filter(|(_, word)| !is_bottom(word));
    let mut values =
        Vec::from_iter((finite().count() < coordinates.len()).then(|| MINUS_INFINITY.to_string()));
    let mut places = vec![0; coordinates.len()];
    let mut add = |indices: &mut dyn Iterator<Item = u32>| {
        let (place, mut first) = (values.len() as u32, u32::MAX);
        for index in indices {
            places[index as usize] = place;
            first = first.min(index);
        }
        let spelling = coordinates[first as usize];
        values.push(if spelling.is_ascii() {
            spelling.to_string()
        } else {
            spelling.replace(MINUS_SIGNS, "-")
        });
    };
    if let Some(keys) = short_keys(finite(), coordinates.len()) {
        for_equal_keys(keys, is_reversed, &mut add);
    } else {
        let exact_key = |(index, word): (u32, &&str)| match parse_rational(word) {
            Ok(value) => Ok((value.to_rational(), index)),
            Err(message) => Err((index as usize, message)),
        };
        for_equal_keys(
            finite().map(exact_key).collect::<Result<Vec<(RBig, u32)>, _>>()?,
            is_reversed,
            &mut add,
        );
    }
    // A file without grades still needs a poset.
    if coordinates.is_empty() {
        values.push("0".to_string());
    }
    Ok(Ranking { axis: GridAxis::Graded { values, is_reversed }, places })
}

/// A [`sort_key`] in halves, because an i128 would be padded to twice its size.
type ShortKey = (i64, u64);

/// The key and the index of each of at most `count` words; `None` if one of them has no such key.
fn short_keys<'a>(
    words: impl Iterator<Item = (u32, &'a &'a str)>,
    count: usize,
) -> Option<Vec<(ShortKey, u32)>> {
    let mut keys = Vec::with_capacity(count);
    for (index, word) in words {
        let key = sort_key(word)?;
        keys.push((((key >> 64) as i64, key as u64), index));
    }
    Some(keys)
}

/// Calls `visit` with the indices of each key, in the order of the keys.
fn for_equal_keys<K: Ord>(
    mut keys: Vec<(K, u32)>,
    is_reversed: bool,
    visit: &mut impl FnMut(&mut dyn Iterator<Item = u32>),
) {
    keys.sort_unstable_by(|first, second| first.0.cmp(&second.0));
    if is_reversed {
        keys.reverse();
    }
    for equal in keys.chunk_by(|first, second| first.0 == second.0) {
        visit(&mut equal.iter().map(|(_, index)| *index));
    }
}

/// As RIVET does: cuts the range into equal bins, and rounds each value up to the end of its bin.
pub fn binned(exact: &Ranking, bins: usize) -> Ranking {
    let numbers = AxisValues(&exact.axis);
    let (start, length) = (numbers.first_finite(), exact.axis.length());
    let coarsens = (1..length - start).contains(&bins);
    let (true, Some((first, last))) = (coarsens, numbers.ends()) else {
        return exact.clone();
    };
    let width = (last - &first) / RBig::from(bins);
    let mut values = vec![MINUS_INFINITY.to_string(); start];
    let mut bin_of = vec![0; start];
    for bin in 1..=bins {
        let end = &first + &width * RBig::from(bin);
        let before = numbers.count_before(&end);
        let reached = before + usize::from(numbers.at(before).is_some_and(|value| value == end));
        bin_of.resize(reached, values.len() as u32);
        values.push(exact_text(&end));
    }
    Ranking {
        axis: GridAxis::Graded { values, is_reversed: exact.axis.is_reversed() },
        places: exact.places.iter().map(|&place| bin_of[place as usize]).collect(),
    }
}

/// The axis of these values, which may come in any order and with repeats.
pub fn graded_axis(values: &[&str]) -> Result<GridAxis, String> {
    rank(values, false).map(|ranking| ranking.axis).map_err(|(_, message)| message)
}

pub fn grid_of(axes: Vec<GridAxis>) -> ParseResult<Grid> {
    let naming = if axes.len() == 1 { Naming::Bare } else { Naming::Tuple };
    let too_large =
        || Problem::past_limit(0, "the coordinates of a grade need bits", limits::GRID_BITS as usize);
    Grid::new(axes, naming).ok_or_else(too_large)
}

fn placement(rankings: Vec<Ranking>) -> ParseResult<Placement> {
    let (axes, places): (Vec<_>, Vec<_>) =
        rankings.into_iter().map(|ranking| (ranking.axis, ranking.places)).unzip();
    let grid = grid_of(axes)?;
    let point = |grade: usize| grid.point(places.iter().map(|axis| axis[grade] as usize));
    let points = (0..places[0].len()).map(point).collect();
    Ok(Placement { poset: grid.into(), points })
}

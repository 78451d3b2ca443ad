//! From the grades of a file to the grid of the coordinates that occur.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::Lines;
use super::header::Header;
use crate::format::number::{MINUS_SIGNS, sort_key};
use crate::format::{Parsed, Problem, parse_rational};
use crate::limits;
use crate::poset::{Grid, GridAxis, Naming, Point, Poset};

/// The grades of a file, in the order read.
pub struct Grades<'a> {
    /// For each axis, the coordinates as spelt.
    coordinates: Vec<Vec<&'a str>>,
}

/// A grid, and the point of each grade in it.
pub struct Placement {
    pub poset: Poset,
    pub points: Vec<Point>,
}

/// The distinct values of an axis in order, and the place among them of each coordinate.
struct Ranking {
    values: Vec<String>,
    places: Vec<usize>,
}

impl<'a> Grades<'a> {
    pub fn new(parameters: usize) -> Grades<'a> {
        Grades { coordinates: vec![Vec::new(); parameters] }
    }

    pub fn count(&self) -> usize {
        self.coordinates[0].len()
    }

    /// Takes one grade from `words`, and says whether there were enough of them.
    pub fn push(&mut self, words: &mut impl Iterator<Item = &'a str>) -> bool {
        self.coordinates.iter_mut().all(|axis| words.next().map(|word| axis.push(word)).is_some())
    }

    /// The exact placement, and the coarser one if bins were asked for.
    pub(super) fn place(&self, lines: &Lines, header: &Header) -> Parsed<(Placement, Option<Placement>)> {
        let rank_axis = |axis: usize| rank(lines, &self.coordinates[axis], header.reversed[axis]);
        let exact = if self.coordinates.len() == 2 && self.count() > 4096 {
            std::thread::scope(|scope| {
                let second = scope.spawn(|| rank_axis(1));
                Ok::<_, Problem>(vec![rank_axis(0)?, second.join().expect("ranking does not panic")?])
            })?
        } else {
            (0..self.coordinates.len()).map(rank_axis).collect::<Parsed<Vec<_>>>()?
        };
        let coarse = match header.bins.as_deref() {
            None => None,
            Some(bins) if bins.len() == 1 || bins.len() == exact.len() => Some(
                exact.iter().zip(bins.iter().cycle()).map(|(ranking, &bins)| binned(ranking, bins)).collect(),
            ),
            Some(bins) => {
                let message =
                    format!("--bins has {} numbers, but the file has {} parameters", bins.len(), exact.len());
                return Err(Problem::at(0, message));
            }
        };
        Ok((placement(exact)?, coarse.map(placement).transpose()?))
    }
}

fn rank(lines: &Lines, coordinates: &[&str], is_reversed: bool) -> Parsed<Ranking> {
    if let Some(keys) = coordinates.iter().map(|word| sort_key(word)).collect::<Option<Vec<i128>>>() {
        return Ok(rank_by(coordinates, keys, is_reversed));
    }
    let exact = |word: &&str| {
        parse_rational(word).map(|value| value.to_rational()).map_err(|m| lines.problem(word, m))
    };
    Ok(rank_by(coordinates, coordinates.iter().map(exact).collect::<Parsed<Vec<RBig>>>()?, is_reversed))
}

fn rank_by<K: Ord>(coordinates: &[&str], keys: Vec<K>, is_reversed: bool) -> Ranking {
    let mut sorted: Vec<(K, usize)> = keys.into_iter().zip(0..).collect();
    sorted.sort_by(|(first, _), (second, _)| if is_reversed { second.cmp(first) } else { first.cmp(second) });
    let mut ranking = Ranking { values: Vec::new(), places: vec![0; coordinates.len()] };
    for equal in sorted.chunk_by(|first, second| first.0 == second.0) {
        equal.iter().for_each(|(_, index)| ranking.places[*index] = ranking.values.len());
        let spelling = coordinates[equal[0].1];
        ranking.values.push(if spelling.is_ascii() {
            spelling.to_string()
        } else {
            spelling.replace(MINUS_SIGNS, "-")
        });
    }
    // A file without grades still needs a poset.
    ranking.values.extend(sorted.is_empty().then(|| "0".to_string()));
    ranking
}

/// As RIVET does: cuts the range into equal bins, and rounds each value up to the end of its bin.
fn binned(exact: &Ranking, bins: usize) -> Ranking {
    if bins == 0 || bins >= exact.values.len() {
        return Ranking { values: exact.values.clone(), places: exact.places.clone() };
    }
    let number = |text: &String| parse_rational(text).expect("it was read before").to_rational();
    let first = number(&exact.values[0]);
    let width = (number(&exact.values[exact.values.len() - 1]) - &first) / RBig::from(bins);
    let bin = |value: &String| {
        usize::try_from(((number(value) - &first) / &width).ceil()).map_or(0, |end| end.max(1) - 1)
    };
    let bin_of: Vec<usize> = exact.values.iter().map(bin).collect();
    Ranking {
        values: (1..=bins).map(|end| exact_text(&(&first + &width * RBig::from(end)))).collect(),
        places: exact.places.iter().map(|&place| bin_of[place]).collect(),
    }
}

/// A decimal if that is exact, else a fraction.
fn exact_text(value: &RBig) -> String {
    let fits = |&digits: &usize| (UBig::from(10_u8).pow(digits) % value.denominator()).is_zero();
    (0..=60).find(fits).map_or_else(|| value.to_string(), |digits| decimal_text(value, digits))
}

/// `value` rounded down to `digits` decimals.
pub fn decimal_text(value: &RBig, digits: usize) -> String {
    let scaled = (value * RBig::from(UBig::from(10_u8).pow(digits))).floor();
    let (sign, size) = if scaled < IBig::ZERO { ("-", -scaled) } else { ("", scaled) };
    let text = format!("{:0>width$}", size.to_string(), width = digits + 1);
    let (whole, fraction) = text.split_at(text.len() - digits);
    format!("{sign}{whole}{}{fraction}", if digits == 0 { "" } else { "." })
}

fn placement(rankings: Vec<Ranking>) -> Parsed<Placement> {
    let (axes, places): (Vec<_>, Vec<_>) =
        rankings.into_iter().map(|r| (GridAxis::Graded(r.values), r.places)).unzip();
    let naming = if axes.len() == 1 { Naming::Bare } else { Naming::Tuple };
    let too_large = || {
        Problem::at(
            0,
            format!("the coordinates of a grade need more bits than the limit of {}", limits::GRID_BITS),
        )
    };
    let grid = Grid::new(axes, naming).ok_or_else(too_large)?;
    let points =
        (0..places[0].len()).map(|grade| grid.point(places.iter().map(|axis| axis[grade]))).collect();
    Ok(Placement { poset: grid.into(), points })
}

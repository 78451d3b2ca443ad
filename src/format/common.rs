//! One poset for the modules of two files: the same poset by name, or one parameter space.

use dashu_int::UBig;
use dashu_int::ops::Abs;
use dashu_ratio::RBig;
use rustc_hash::{FxHashMap, FxHashSet};

use super::axis::{AxisValues, MINUS_INFINITY};
use super::number::last_place;
use super::{Document, Names};
use crate::limits;
use crate::poset::{Grid, GridAxis, Naming, Point, Poset};
use crate::work::SharedSort;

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

    /// The same, with those grades of the two files taken as equal that differ only in their last digits,
    /// and one such pair. `None` if there is none.
    pub fn up_to_rounding(&self) -> Option<(CommonPoset, [String; 2])> {
        let Embedding::ByValue(places) = &self.embedding else { return None };
        let (common, sides) = (self.poset.grid()?, [self.sides[0].grid()?, self.sides[1].grid()?]);
        let (mut axes, mut coarser_places, mut example) = (Vec::new(), Vec::new(), None);
        for (number, (axis, places)) in common.axes().iter().zip(places).enumerate() {
            let own = sides.map(|side| &side.axes()[number]);
            // For each place on the common axis, the last one that is paired with it.
            let mut reach = vec![0; axis.length()];
            for pair in rounded_pairs(own, places) {
                let [first, second] = [0, 1].map(|side| places[side][pair[side]]);
                reach[first.min(second)] = reach[first.min(second)].max(first.max(second));
                example.get_or_insert_with(|| [0, 1].map(|side| own[side].value(pair[side])));
            }
            // All values from one of a pair to the other become one.
            let (mut values, mut coarser, mut joined_until) = (Vec::new(), Vec::new(), None);
            for (place, &end) in reach.iter().enumerate() {
                if joined_until < Some(place) {
                    values.push(axis.value(place));
                }
                joined_until = joined_until.max(Some(end));
                coarser.push(values.len() - 1);
            }
            axes.push(GridAxis::Graded { values, is_reversed: axis.is_reversed() });
            coarser_places
                .push(places.each_ref().map(|side| side.iter().map(|&place| coarser[place]).collect()));
        }
        let poset = Grid::new(axes, common.naming().clone())?.into();
        let embedding = Embedding::ByValue(coarser_places);
        Some((CommonPoset { poset, sides: self.sides.clone(), embedding }, example?))
    }
}

/// For each value that only one of `axes` has, the nearest of the other, if the two differ only in their
/// last digits. A pair is an index on each axis, and `places` says where those lie on the common one.
fn rounded_pairs(axes: [&GridAxis; 2], places: &[Vec<usize>; 2]) -> Vec<[usize; 2]> {
    let ends = axes.iter().filter_map(|axis| AxisValues(axis).ends()).flat_map(|(first, last)| [first, last]);
    let largest = ends.map(Abs::abs).max().unwrap_or(RBig::ZERO);
    let mut pairs = Vec::new();
    for (side, other) in [(0, 1), (1, 0)] {
        for (index, place) in places[side].iter().enumerate() {
            let Err(next) = places[other].binary_search(place) else { continue };
            let Some(value) = AxisValues(axes[side]).at(index) else { continue };
            let neighbours = next.saturating_sub(1)..places[other].len().min(next + 1);
            let gaps = neighbours
                .filter_map(|near| Some(((AxisValues(axes[other]).at(near)? - &value).abs(), near)));
            if let Some((gap, near)) = gaps.min()
                && is_rounding_error(
                    &gap,
                    &value,
                    &largest,
                    [axes[side].value(index), axes[other].value(near)],
                )
            {
                pairs.push(if side == 0 { [index, near] } else { [near, index] });
            }
        }
    }
    pairs
}

/// Whether two numbers near `value`, spelt as `texts`, are `gap` apart only by rounding: they agree in five
/// digits, as six printed ones or a 32-bit float do, or up to the last of at least four decimals. Near 0,
/// where cos(π/2) comes out as 6e-17, they agree in fourteen digits of the `largest` value on their axis.
fn is_rounding_error(gap: &RBig, value: &RBig, largest: &RBig, texts: [String; 2]) -> bool {
    let scaled = |places: usize| gap * RBig::from(UBig::from(10_u8).pow(places));
    let decimals = texts.iter().filter_map(|text| last_place(text)).filter(|&places| places >= 4).min();
    scaled(5) <= value.clone().abs()
        || scaled(14) <= *largest
        || decimals.is_some_and(|places| scaled(places as usize) <= RBig::ONE)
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
    values.shared_sort();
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::analyse;

    /// For two files with generators at these grades: the grades up to rounding, and the pair that is named.
    fn up_to_rounding(grades: [&str; 2]) -> Option<([Vec<String>; 2], [String; 2])> {
        let files = grades.map(|grades| {
            let lines: Vec<String> = grades.split(' ').map(|grade| format!("{grade} ;\n")).collect();
            analyse(&format!("scc2020\n1\n0 {} 0\n{}", lines.len(), lines.concat())).document
        });
        let (common, pair) = common_poset(files.each_ref()).unwrap().up_to_rounding()?;
        let names = |side: usize| {
            files[side]
                .poset
                .points()
                .into_iter()
                .map(|point| common.poset.name(common.image(side, point)))
                .collect()
        };
        Some(([names(0), names(1)], pair))
    }

    #[test]
    fn grades_that_differ_only_in_their_last_digits_can_be_taken_as_equal() {
        for pair in [
            ["0.1", "0.10000000149011612"],
            ["0.30000000000000004", "0.3"],
            ["1/3", "0.333333"],
            ["0.001234", "0.00123449"],
            ["-1234567.8", "-1.23457e+06"],
        ] {
            let found = up_to_rounding(pair);
            let ([first, second], named) = found.unwrap_or_else(|| panic!("{pair:?}"));
            assert_eq!((first, named), (second, pair.map(String::from)));
        }
        let (names, _) = up_to_rounding(["-inf 0.5 1.41421 2", "0.5 1.414211 1.414213 3"]).unwrap();
        assert_eq!(names, [["-inf", "0.5", "1.41421", "2"], ["0.5", "1.41421", "1.41421", "3"]]);
        assert_eq!(up_to_rounding(["0 1", "6e-17 1"]).unwrap().1, ["0", "6e-17"]);
        for pair in [["1", "2"], ["0.1", "0.11"], ["0.5 0.5000001", "0.5 0.5000001"], ["1e-9", "5e-9"]] {
            assert_eq!(up_to_rounding(pair), None, "{pair:?}");
        }
    }
}

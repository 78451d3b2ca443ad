//! The multiplicity of R(V_I) in R(M), the restrictions along ζ: Z → P: the d̄ of Notation 4.15,
//! and the right side of Theorem 4.16.

use std::sync::Arc;

use crate::module::{PersistenceModule, Representation};
use crate::multiplicity::search;
use crate::poset::{Interval, Point, Poset, PosetMap};
use crate::topology::{Complex, zigzag_barcode};
use crate::work::WorkResult;

/// Where R(M) comes from. Along a zigzag, `complex` is used if there is one, and M is never computed.
pub struct Source<'a> {
    pub complex: Option<&'a Complex>,
    pub module: &'a (dyn Fn() -> WorkResult<Arc<dyn PersistenceModule>> + Sync),
}

/// What R(M) is made of.
#[derive(Clone, Debug)]
pub struct Restricted {
    pub map: PosetMap,
    /// The elements of Z from end to end, if it is a zigzag.
    pub path: Option<Vec<Point>>,
    /// The interval summands of R(M); on a zigzag, its barcode.
    pub bars: Vec<(Interval, usize)>,
    pub is_from_filtration: bool,
}

impl Restricted {
    pub fn new(source: &Source, map: PosetMap) -> WorkResult<Restricted> {
        let path = map.domain.as_zigzag();
        let (bars, is_from_filtration) = if let (Some(path), Some(complex)) = (&path, source.complex) {
            let steps: Vec<Point> = path.iter().map(|&point| map.image(point)).collect();
            let bar = |((first, last), count)| (stretch(&map.domain, &path[first..=last]), count);
            (zigzag_barcode(complex, &steps)?.into_iter().map(bar).collect(), true)
        } else {
            let restriction = Representation::restriction(&*(source.module)()?, &map)?;
            (search::decompose_maps(&restriction)?.summands, false)
        };
        Ok(Restricted { map, path, bars, is_from_filtration })
    }

    /// The summands of R(V_I): the components of the preimage of I.
    pub fn pieces(&self, poset: &Poset, interval: &Interval) -> Vec<Interval> {
        let is_outside = |point: &Point| !interval.contains(poset, self.map.image(*point));
        let domain = &self.map.domain;
        if let Some(path) = &self.path {
            let runs = path.split(is_outside).filter(|run| !run.is_empty());
            return runs.map(|run| stretch(domain, run)).collect();
        }
        let mut preimage = domain.points();
        preimage.retain(|point| !is_outside(point));
        Interval::components_of(domain, &preimage)
    }

    /// How often the sum of `pieces` is a summand of R(M); `None` if there are none.
    ///
    /// The pieces have disjoint supports, so none occurs twice and the least multiplicity is the answer.
    pub fn multiplicity(&self, pieces: &[Interval]) -> Option<usize> {
        let count =
            |piece: &Interval| self.bars.iter().find(|(bar, _)| bar == piece).map_or(0, |(_, count)| *count);
        pieces.iter().map(count).min()
    }
}

/// Consecutive elements of a zigzag, as an interval.
fn stretch(zigzag: &Poset, run: &[Point]) -> Interval {
    let extremes = |poset: &Poset| {
        let is_minimal = |&place: &usize| {
            let is_below = |other: usize| poset.leq(run[place], run[other]);
            (place == 0 || is_below(place - 1)) && (place + 1 == run.len() || is_below(place + 1))
        };
        (0..run.len()).filter(is_minimal).map(|place| run[place]).collect()
    };
    Interval::trusted(extremes(zigzag), extremes(&zigzag.opposite()))
}

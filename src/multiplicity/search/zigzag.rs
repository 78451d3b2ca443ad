//! On a zigzag every summand is an interval, and one pass finds them all.
//!
//! See "Zigzags" in `docs/search.md`.

use std::collections::VecDeque;

use super::IntervalCounts;
use crate::linalg::Vector;
use crate::module::{PersistenceModule, Presentation, Representation};
use crate::poset::Zigzag;
use crate::topology::{Barcode, Stay, barcode_of_stays};
use crate::work::{self, SharedSort, WorkResult};

pub fn summands(path: &Zigzag, barcode: Barcode) -> WorkResult<IntervalCounts> {
    let bars: Vec<_> = barcode.into_iter().collect();
    let mut summands =
        work::parallel_map(None, &bars, |&((first, last), count)| Ok((path.stretch(first, last), count)))?;
    summands.shared_sort();
    Ok(summands)
}

/// A presentation is a complex of two terms, whose cells stay for as long as their up-sets.
pub fn barcode_of_presentation(presentation: &Presentation, path: &Zigzag) -> WorkResult<Barcode> {
    let stay = |grade, boundary: &Vector| Stay { steps: path.up_set(grade), boundary: boundary.clone() };
    let generators = presentation.generators.iter().map(|&grade| stay(grade, &Vector::ZERO));
    let relations = presentation.relations.iter().map(|relation| stay(relation.grade, &relation.vector));
    barcode_of_stays(presentation.field, generators.collect(), relations.collect())
}

/// Place t becomes step 2t. The step between two places has both their spaces, glued along the map:
/// that is the map's target again, so the barcode only stretches.
pub fn barcode_of_maps(maps: &Representation, path: &Zigzag) -> WorkResult<Barcode> {
    let (field, points) = (maps.field, path.path());
    let (mut cells, mut starts) = (Vec::new(), Vec::new());
    for (place, &point) in points.iter().enumerate() {
        starts.push(cells.len());
        let steps = (2 * place).saturating_sub(1)..(2 * place + 2).min(2 * points.len() - 1);
        for _ in 0..maps.dimension_at(point) {
            cells.push(Stay { steps: steps.clone(), boundary: Vector::ZERO });
        }
    }
    let mut gluings = Vec::new();
    for place in 0..points.len() - 1 {
        work::check()?;
        let (from, to) = if path.rises_from(place) { (place, place + 1) } else { (place + 1, place) };
        let map = maps.maps.get(&(points[from], points[to]));
        for column in 0..maps.dimension_at(points[from]) {
            let image = map.map_or(&[][..], |map| map.columns()[column].entries());
            let terms = image.iter().map(|(row, value)| (starts[to] + row, value.clone()));
            let boundary = Vector::sum(field, terms.chain([(starts[from] + column, field.minus_one())]));
            gluings.push(Stay { steps: 2 * place + 1..2 * place + 2, boundary });
        }
    }
    let mut barcode = Barcode::new();
    for ((first, last), count) in barcode_of_stays(field, cells, gluings)? {
        *barcode.entry((first.div_ceil(2), last / 2)).or_default() += count;
    }
    Ok(barcode)
}

/// Whether `guess`, the barcode of `module` modulo a prime, is that of maps of the same ranks in
/// general position. Then it is the barcode over ℚ too: a rank can only drop modulo a prime, and
/// those of the flag's subspaces under each map are as high as they can be already.
pub fn is_generic(module: &dyn PersistenceModule, path: &Zigzag, guess: &IntervalCounts) -> WorkResult<bool> {
    let points = path.path();
    let arrows: Vec<usize> = (0..points.len() - 1).collect();
    let ranks = work::parallel_map(Some("proving the barcode"), &arrows, |&place| {
        let (from, to) = if path.rises_from(place) { (place, place + 1) } else { (place + 1, place) };
        module.map(points[from], points[to])?.rank(module.field())
    })?;
    // The first places of the open bars, as in the flag of `barcode_of_stays`, the strongest in front.
    let mut open: VecDeque<usize> = vec![0; module.dimension(points[0])?].into();
    let mut barcode = Barcode::new();
    for (place, rank) in ranks.into_iter().enumerate() {
        let rises = path.rises_from(place);
        // Across a map of this rank, that many bars go on. A map onward ends the weakest bars, and
        // starts weaker ones; a map back ends the strongest, and starts stronger ones.
        let dying = if rises { rank..open.len() } else { 0..open.len() - rank };
        for first in open.drain(dying) {
            *barcode.entry((first, place)).or_default() += 1;
        }
        for _ in rank..module.dimension(points[place + 1])? {
            if rises { open.push_back(place + 1) } else { open.push_front(place + 1) }
        }
    }
    for first in open {
        *barcode.entry((first, points.len() - 1)).or_default() += 1;
    }
    Ok(summands(path, barcode)? == *guess)
}

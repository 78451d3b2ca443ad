//! The barcode of a filtered complex along a zigzag: from births to the stays of its cells.
//!
//! The paper uses it to read multiplicities off a filtration, in its section *Essential cover*.

use std::ops::Range;

use super::{Barcode, Cell, Complex, Stay, barcode_of_stays};
use crate::linalg::{LongEchelon, Vector};
use crate::poset::{Point, Poset, Zigzag};
use crate::work::{self, WorkResult};

/// A cell or a coface, and steps at which it is there.
type Presence = (usize, Range<usize>);

/// The barcode of H_q of the complexes at `steps`, of which each is comparable with the next.
pub fn zigzag_barcode(complex: &Complex, steps: &[Point]) -> WorkResult<Barcode> {
    let (cells, cofaces) = spans_along(complex, steps)?;
    barcode(complex, cells, cofaces)
}

/// The barcode of H_q, when the poset of the complex is this zigzag.
pub fn own_barcode(complex: &Complex, zigzag: &Zigzag) -> WorkResult<Barcode> {
    let spans = |cells: &[Cell]| {
        let mut spans = Vec::new();
        for (index, cell) in cells.iter().enumerate() {
            spans.extend(cell.births.iter().map(|&birth| (index, zigzag.up_set(birth))));
        }
        spans
    };
    barcode(complex, spans(&complex.cells), spans(&complex.cofaces))
}

fn barcode(complex: &Complex, cells: Vec<Presence>, cofaces: Vec<Presence>) -> WorkResult<Barcode> {
    let (cells, cofaces) = (merged(cells), merged(cofaces));
    let in_stays = |boundary: &Vector, step: usize| {
        let stay = |cell: usize| cells.partition_point(|(own, steps)| (*own, steps.end) <= (cell, step));
        boundary.reindexed(complex.field, |cell| Some(stay(cell)))
    };
    let coface = |(own, steps): Presence| Stay {
        boundary: in_stays(&complex.cofaces[own].boundary, steps.start),
        steps,
    };
    let cofaces = cofaces.into_iter().map(coface).collect();
    let cell = |(own, steps): Presence| Stay { boundary: complex.cells[own].boundary.clone(), steps };
    barcode_of_stays(complex.field, cells.into_iter().map(cell).collect(), cofaces)
}

/// Sorted, and with the spans of one cell joined where they touch.
fn merged(mut spans: Vec<Presence>) -> Vec<Presence> {
    spans.sort_unstable_by_key(|(cell, steps)| (*cell, steps.start));
    spans.dedup_by(|(cell, steps), (earlier, earlier_steps)| {
        let goes_on = cell == earlier && steps.start <= earlier_steps.end;
        if goes_on {
            earlier_steps.end = earlier_steps.end.max(steps.end);
        }
        goes_on
    });
    spans
}

/// The stretches on which the zigzag keeps its direction, each as its steps from the bottom up.
fn ascents(complex: &Complex, steps: &[Point]) -> Vec<Vec<usize>> {
    let directions: Vec<bool> = steps.windows(2).map(|pair| complex.poset.leq(pair[0], pair[1])).collect();
    let mut ascents = Vec::new();
    let mut start = 0;
    for run in directions.chunk_by(|first, second| first == second) {
        let places = start..=start + run.len();
        ascents.push(if run[0] { places.collect() } else { places.rev().collect() });
        start += run.len();
    }
    if ascents.is_empty() { vec![vec![0]] } else { ascents }
}

/// The spans of the cells and of the cofaces.
///
/// Along each ascent, a coface whose boundary is a boundary already is left out. That keeps H_q, and
/// is quicker to see here, where cells are ordered by arrival, than in `barcode_of_stays`.
fn spans_along(complex: &Complex, steps: &[Point]) -> WorkResult<(Vec<Presence>, Vec<Presence>)> {
    let ascents = ascents(complex, steps);
    let (mut cell_spans, mut coface_spans) = (Vec::new(), Vec::new());
    for (done, ascent) in ascents.iter().enumerate() {
        let chain: Vec<Point> = ascent.iter().map(|&step| steps[step]).collect();
        let peak = ascent[ascent.len() - 1];
        let span_from = |place: usize| ascent[place].min(peak)..ascent[place].max(peak) + 1;
        let cells = arrivals(&complex.poset, &complex.cells, &chain);
        let mut rank = vec![None; complex.cells.len()];
        for (position, &(place, cell)) in cells.iter().enumerate() {
            rank[cell] = Some(position);
            cell_spans.push((cell, span_from(place)));
        }
        // Two ascents from one valley see its cofaces in the same order, so they keep the same ones.
        let mut boundaries = LongEchelon::new(complex.field, cells.len());
        for (place, coface) in arrivals(&complex.poset, &complex.cofaces, &chain) {
            work::report("following the zigzag", done, ascents.len())?;
            let boundary = complex.cofaces[coface].boundary.reindexed(complex.field, |cell| rank[cell]);
            if boundaries.insert(boundary).is_some() {
                coface_spans.push((coface, span_from(place)));
            }
        }
    }
    Ok((cell_spans, coface_spans))
}

/// The cells that appear along an increasing `chain`, as (first place in the chain, cell), sorted.
fn arrivals(poset: &Poset, cells: &[Cell], chain: &[Point]) -> Vec<(usize, usize)> {
    let mut arrivals = Vec::new();
    for (index, cell) in cells.iter().enumerate() {
        let place = chain.partition_point(|&point| !poset.above_any(&cell.births, point));
        if place < chain.len() {
            arrivals.push((place, index));
        }
    }
    arrivals.sort_unstable();
    arrivals
}

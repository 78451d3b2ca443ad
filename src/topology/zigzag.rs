//! The barcode of a filtered complex along a zigzag: from births to the stays of its cells.
//!
//! The paper uses it to read multiplicities off a filtration, in its section *Essential cover*.

use std::ops::Range;

use super::{Barcode, Cell, Complex, Stay, sweep};
use crate::linalg::{LongEchelon, Vector};
use crate::poset::{Point, Zigzag};
use crate::work::{self, WorkResult};

/// A cell or a coface, and steps at which it is there.
type Presence = (usize, Range<usize>);

/// The barcode of H_q of the complexes at `steps`, of which each is comparable with the next.
pub fn zigzag_barcode(complex: &Complex, steps: &[Point]) -> WorkResult<Barcode> {
    let [cells, cofaces] = spans_along(complex, steps)?;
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
    sweep(complex.field, cells.into_iter().map(cell).collect(), cofaces)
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
    let (mut ascents, mut start) = (Vec::new(), 0);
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
/// is quicker to see here, where cells are ordered by arrival, than in the sweep.
fn spans_along(complex: &Complex, steps: &[Point]) -> WorkResult<[Vec<Presence>; 2]> {
    let (ascents, levels) = (ascents(complex, steps), [&complex.cells, &complex.cofaces]);
    let mut spans = [Vec::new(), Vec::new()];
    for (done, ascent) in ascents.iter().enumerate() {
        let [cells, cofaces] = levels.map(|cells| {
            let arrival = |cell: &Cell| {
                ascent.partition_point(|&step| !complex.poset.above_any(&cell.births, steps[step]))
            };
            let mut arrivals: Vec<(usize, usize)> =
                cells.iter().map(arrival).zip(0..).filter(|(place, _)| *place < ascent.len()).collect();
            arrivals.sort_unstable();
            arrivals
        });
        let mut keep = |level: usize, (place, index): (usize, usize)| {
            let (first, peak) = (ascent[place], ascent[ascent.len() - 1]);
            spans[level].push((index, first.min(peak)..first.max(peak) + 1));
        };
        let (mut rank, mut boundaries) =
            (vec![None; complex.cells.len()], LongEchelon::new(complex.field, cells.len()));
        for (position, &arrival) in cells.iter().enumerate() {
            rank[arrival.1] = Some(position);
            keep(0, arrival);
        }
        // Two ascents from one valley see its cofaces in the same order, so they keep the same ones.
        for arrival in cofaces {
            work::report("following the zigzag", done, ascents.len())?;
            if boundaries
                .insert(complex.cofaces[arrival.1].boundary.reindexed(complex.field, |cell| rank[cell]))
                .is_some()
            {
                keep(1, arrival);
            }
        }
    }
    Ok(spans)
}

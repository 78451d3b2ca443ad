//! Zigzag persistence by conversion to ordinary persistence.
//!
//! Dey and Hou, *Fast computation of zigzag persistence*: make each insertion a new cell, put all
//! insertions first, and cone off the cells in the reverse order of their deletion. The pairs of that
//! filtration are the bars, with their ends read from the original times.

use std::collections::BTreeMap;

use super::{Cell, Complex};
use crate::linalg::{LongEchelon, Scalar, Vector};
use crate::poset::Point;
use crate::work::{self, Work};

/// One stay of a cell in the zigzag.
struct Stay {
    /// 0, 1 or 2 for the degrees q − 1, q and q + 1.
    level: usize,
    /// In terms of stays.
    boundary: Vector,
    /// The first step with the cell, and the first later step without it.
    arrives: usize,
    leaves: usize,
}

/// The barcode of H_q of the complexes at `steps`, of which each is comparable with the next, as
/// multiplicities by (first step, last step).
pub fn zigzag_barcode(complex: &Complex, steps: &[Point]) -> Work<BTreeMap<(usize, usize), usize>> {
    let field = complex.field;
    let (stays, departures) = stays(complex, steps)?;
    let count = stays.len();
    let mut cone = vec![0; count];
    departures.iter().rev().enumerate().for_each(|(place, &stay)| cone[stay] = count + place);
    let stay_of = |column: usize| if column < count { column } else { departures[2 * count - 1 - column] };

    // Cohomology has the same pairs, and with clearing it meets far fewer long columns. Its matrix is
    // the boundary matrix turned over, so cells are counted from the end.
    let last = (2 * count).saturating_sub(1);
    let mut coboundaries = vec![Vector::ZERO; 2 * count];
    for column in (0..2 * count).rev() {
        let (own, is_cone) = (stay_of(column), column >= count);
        // ∂(cone σ) = σ − cone ∂σ
        for (face, value) in stays[own].boundary.entries() {
            let (face, value) =
                if is_cone { (cone[*face], field.neg(value)) } else { (*face, value.clone()) };
            coboundaries[face].push(last - column, value);
        }
        if is_cone {
            coboundaries[own].push(last - column, Scalar::ONE);
        }
    }

    let (mut bars, mut is_paired) = (BTreeMap::new(), vec![false; 2 * count]);
    for degree in 0..3 {
        let mut span = LongEchelon::new(field, 2 * count);
        for birth in (0..2 * count).rev() {
            if is_paired[birth] || stays[stay_of(birth)].level + usize::from(birth >= count) != degree {
                continue;
            }
            work::report("zigzag persistence", degree * 2 * count + last - birth, 6 * count)?;
            let Some(death) = span.insert(std::mem::take(&mut coboundaries[birth])).map(|row| last - row)
            else {
                continue;
            };
            is_paired[death] = true;
            let (creator, destroyer, is_cone) =
                (&stays[stay_of(birth)], &stays[stay_of(death)], death >= count);
            let (level, start, end) = match (birth >= count, is_cone) {
                (false, false) => (Some(creator.level), creator.arrives, destroyer.arrives),
                (true, _) => (Some(creator.level), destroyer.leaves, creator.leaves),
                (false, true) if creator.arrives < destroyer.leaves => {
                    (Some(creator.level), creator.arrives, destroyer.leaves)
                }
                (false, true) => (creator.level.checked_sub(1), destroyer.leaves, creator.arrives),
            };
            if level == Some(1) && start < end {
                *bars.entry((start, end - 1)).or_default() += 1;
            }
        }
    }
    Ok(bars)
}

/// The stays in order of arrival, and their places in order of departure.
fn stays(complex: &Complex, steps: &[Point]) -> Work<(Vec<Stay>, Vec<usize>)> {
    let always = || Stay { level: 0, boundary: Vector::ZERO, arrives: 0, leaves: steps.len() };
    let mut stays: Vec<Stay> = (0..complex.faces).map(|_| always()).collect();
    let mut departures = Vec::new();
    let levels = [&complex.cells, &complex.cofaces];
    let mut present: [Vec<Option<usize>>; 2] = levels.map(|cells| vec![None; cells.len()]);
    for (step, mut toggled) in toggles(complex, steps)?.into_iter().enumerate() {
        // Faces arrive before their cofaces and leave after them.
        toggled
            .sort_by_key(|&(level, index)| if present[level][index].is_some() { 1 - level } else { level });
        for (level, index) in toggled {
            if let Some(stay) = present[level][index].take() {
                stays[stay].leaves = step;
                departures.push(stay);
            } else {
                let face_stay = |face: usize| if level == 0 { Some(face) } else { present[0][face] };
                let boundary = levels[level][index].boundary.reindexed(complex.field, face_stay);
                present[level][index] = Some(stays.len());
                stays.push(Stay { level: level + 1, boundary, arrives: step, leaves: steps.len() });
            }
        }
    }
    departures.extend((0..complex.faces).rev());
    Ok((stays, departures))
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

/// For each step and one past the last, the cells (0) and cofaces (1) that arrive or leave there.
///
/// Along each ascent, a coface whose boundary is a boundary already is left out. That keeps H_q, and
/// spares the pairing of all the cycles one degree up.
fn toggles(complex: &Complex, steps: &[Point]) -> Work<Vec<Vec<(usize, usize)>>> {
    let (ascents, levels) = (ascents(complex, steps), [&complex.cells, &complex.cofaces]);
    let mut spans: Vec<((usize, usize), usize, usize)> = Vec::new();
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
            spans.push(((level, index), first.min(peak), first.max(peak) + 1));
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
    spans.sort_unstable();
    spans.dedup_by(|(cell, start, end), (earlier, _, earlier_end)| {
        let goes_on = cell == earlier && start <= earlier_end;
        *earlier_end = if goes_on { (*end).max(*earlier_end) } else { *earlier_end };
        goes_on
    });
    let mut toggles = vec![Vec::new(); steps.len() + 1];
    spans
        .into_iter()
        .for_each(|(cell, start, end)| [start, end].into_iter().for_each(|step| toggles[step].push(cell)));
    Ok(toggles)
}

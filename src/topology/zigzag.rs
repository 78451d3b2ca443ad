//! Zigzag persistence by conversion to ordinary persistence.
//!
//! Dey and Hou, *Fast computation of zigzag persistence*: make each insertion a new cell, put all
//! insertions first, and cone off the cells in the reverse order of their deletion. The pairs of that
//! filtration are the bars, with their ends read from the original times.

use std::collections::BTreeMap;

use super::Complex;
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

/// For each step and one past the last, the cells (0) and cofaces (1) that arrive or leave there.
fn toggles(complex: &Complex, steps: &[Point]) -> Work<Vec<Vec<(usize, usize)>>> {
    // A cell toggles at most once while the zigzag keeps its direction.
    let ascents: Vec<bool> = steps.windows(2).map(|pair| complex.poset.leq(pair[0], pair[1])).collect();
    let runs: Vec<usize> = ascents.chunk_by(|first, second| first == second).map(<[bool]>::len).collect();
    let mut toggles = vec![Vec::new(); steps.len() + 1];
    for (level, cells) in [&complex.cells, &complex.cofaces].into_iter().enumerate() {
        for (index, cell) in cells.iter().enumerate() {
            work::report("following the zigzag", index, cells.len())?;
            let (mut is_present, mut start) = (false, 0);
            for length in std::iter::once(1).chain(runs.iter().copied()) {
                let unchanged = |&at: &Point| complex.poset.above_any(&cell.births, at) == is_present;
                let offset = steps[start..start + length].partition_point(unchanged);
                if offset < length {
                    toggles[start + offset].push((level, index));
                    is_present = !is_present;
                }
                start += length;
            }
            toggles[steps.len()].extend(is_present.then_some((level, index)));
        }
    }
    Ok(toggles)
}

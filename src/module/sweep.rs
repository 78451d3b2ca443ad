//! Visiting a poset chain by chain. Along a chain spans only grow, so one elimination serves it all.

use crate::limits;
use crate::poset::{Point, Poset};
use crate::work::{Halt, Work};

/// Cuts `points`, oldest first, into chains, unless eliminating `columns` on each is too much work.
pub fn chains<'a>(poset: &Poset, points: &'a [Point], columns: usize) -> Work<Vec<&'a [Point]>> {
    let chains: Vec<_> = points.chunk_by(|&low, &high| poset.leq(low, high)).collect();
    if chains.len().saturating_mul(columns) > limits::SWEEP_COLUMNS {
        return Err(too_wide());
    }
    Ok(chains)
}

/// The points at which a module with these grades can change.
pub fn critical_points(poset: &Poset, grades: &[Point]) -> Work<Vec<Point>> {
    poset.spanned_by(grades, 4 * limits::EXPLICIT_ELEMENTS).ok_or_else(too_wide)
}

fn too_wide() -> Halt {
    Halt::OutOfReach(
        "this needs a reduction on every line of the poset, and there are too many: past the limit; \
         coarsen a graded file with --bins"
            .into(),
    )
}

/// For each point of `chain`, the places in `grades` that are below it and below no earlier point.
pub fn arrivals(poset: &Poset, chain: &[Point], grades: impl Iterator<Item = Point>) -> Vec<Vec<usize>> {
    let mut arrivals = vec![Vec::new(); chain.len()];
    for (index, grade) in grades.enumerate() {
        if let Some(bucket) = arrivals.get_mut(chain.partition_point(|&point| !poset.leq(grade, point))) {
            bucket.push(index);
        }
    }
    arrivals
}

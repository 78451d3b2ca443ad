//! Kernels and minimal generating sets of graded columns.
//!
//! In one or two parameters this follows Lesnick and Wright, *Computing minimal presentations and
//! bigraded Betti numbers of 2-parameter persistent homology*, with a queue of the columns that
//! need work in place of a walk over the grid. Other posets are swept chain by chain.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Graded, sweep};
use crate::linalg::{Echelon, Field, Vector};
use crate::poset::{Grid, Point, Poset};
use crate::work::{self, Work};

/// Generators of the module of linear relations among `columns`, with only their coefficients on
/// the first `tracked` columns. When all columns are tracked the generators are minimal.
pub fn syzygies(poset: &Poset, field: Field, columns: &[Graded], tracked: usize) -> Work<Vec<Graded>> {
    let tag = |index: usize| if index < tracked { Vector::unit(index) } else { Vector::ZERO };
    let mut found: Vec<Graded> = Vec::new();
    if let Some(grid) = poset.plane() {
        reduce_in_plane(poset, grid, field, columns, tag, |_, syzygy| {
            found.extend((!syzygy.vector.is_zero()).then_some(syzygy));
        })?;
        return Ok(found);
    }
    let grades: Vec<Point> = columns.iter().map(|column| column.grade).collect();
    let points = sweep::critical_points(poset, &grades)?;
    let chains = sweep::chains(poset, &points, columns.len())?;
    for (done, chain) in chains.iter().enumerate() {
        let (mut image, mut kernel) = (Echelon::new(field), Echelon::new(field));
        let earlier = sweep::arrivals(poset, chain, found.iter().map(|syzygy| syzygy.grade));
        for (place, arriving) in sweep::arrivals(poset, chain, grades.iter().copied()).iter().enumerate() {
            for &index in &earlier[place] {
                kernel.insert(found[index].vector.clone());
            }
            for &index in arriving {
                work::report("computing a kernel", done, chains.len())?;
                if let Some(vector) = image.insert_tagged(columns[index].vector.clone(), tag(index))
                    && kernel.insert(vector.clone())
                {
                    found.push(Graded { grade: chain[place], vector });
                }
            }
        }
    }
    Ok(found)
}

/// A minimal subset of `columns` that generates the same submodule.
pub fn irredundant(poset: &Poset, field: Field, columns: Vec<Graded>) -> Work<Vec<Graded>> {
    let mut redundant = vec![false; columns.len()];
    if let Some(grid) = poset.plane() {
        let mark = |index: usize, vanished: Graded| redundant[index] = vanished.grade == columns[index].grade;
        reduce_in_plane(poset, grid, field, &columns, |_| Vector::ZERO, mark)?;
    } else {
        let mut points: Vec<Point> = columns.iter().map(|column| column.grade).collect();
        points.sort_unstable_by_key(|&point| poset.age(point));
        points.dedup();
        let chains = sweep::chains(poset, &points, columns.len())?;
        for (done, chain) in chains.iter().enumerate() {
            work::report("minimising", done, chains.len())?;
            let mut span = Echelon::new(field);
            let arrivals = sweep::arrivals(poset, chain, columns.iter().map(|column| column.grade));
            for (&point, mut arriving) in chain.iter().zip(arrivals) {
                arriving.sort_by_key(|&index| columns[index].grade == point);
                for index in arriving {
                    if !redundant[index] && !span.insert(columns[index].vector.clone()) {
                        redundant[index] = columns[index].grade == point;
                    }
                }
            }
        }
    }
    Ok(columns
        .into_iter()
        .zip(redundant)
        .filter(|(_, redundant)| !redundant)
        .map(|(column, _)| column)
        .collect())
}

/// Calls `vanished` with each column that reduces to zero, the least grade where it does, and its tag.
///
/// Columns are ranked by (y, x) and admitted by x. A column is reduced only by columns of lower rank;
/// when it takes the pivot of a higher one, that one is queued again.
fn reduce_in_plane(
    poset: &Poset,
    grid: &Grid,
    field: Field,
    columns: &[Graded],
    tag: impl Fn(usize) -> Vector,
    mut vanished: impl FnMut(usize, Graded),
) -> Work<()> {
    let mut ranked: Vec<usize> = (0..columns.len()).collect();
    ranked.sort_by_key(|&index| poset.age(columns[index].grade));
    let upright = |rank: usize| poset.upright(columns[ranked[rank]].grade);
    let mut by_x: Vec<(usize, usize)> =
        (0..ranked.len()).map(|rank| (grid.coordinate(upright(rank), 0), rank)).collect();
    by_x.sort_unstable();

    let height = columns.iter().filter_map(|column| column.vector.leading()).map(|(row, _)| row + 1).max();
    let mut owner: Vec<Option<usize>> = vec![None; height.unwrap_or(0)];
    let mut state = vec![(Vector::ZERO, Vector::ZERO); ranked.len()];
    let (mut queue, mut admitted) = (BinaryHeap::new(), 0);
    for batch in by_x.chunk_by(|first, second| first.0 == second.0) {
        for &(_, rank) in batch {
            state[rank] = (columns[ranked[rank]].vector.clone(), tag(ranked[rank]));
            queue.push(Reverse(rank));
        }
        admitted += batch.len();
        while let Some(Reverse(rank)) = queue.pop() {
            work::report("reducing", admitted.saturating_sub(queue.len()), ranked.len())?;
            let (mut vector, mut tag) = std::mem::take(&mut state[rank]);
            while let Some((pivot, value)) = vector.leading()
                && let Some(other) = owner[*pivot].filter(|&other| other < rank)
            {
                let factor = field.cancelling(value, state[other].0.get(*pivot));
                vector.add_scaled(field, &factor, &state[other].0);
                tag.add_scaled(field, &factor, &state[other].1);
            }
            if let Some((pivot, _)) = vector.leading() {
                queue.extend(owner[*pivot].replace(rank).map(Reverse));
                state[rank] = (vector, tag);
            } else {
                let grade = poset.upright(grid.with_coordinate(upright(rank), 0, batch[0].0));
                vanished(ranked[rank], Graded { grade, vector: tag });
            }
        }
    }
    Ok(())
}

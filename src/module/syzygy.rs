//! Kernels and minimal generating sets of graded columns.
//!
//! They give the next term of a resolution, for the criteria of Lemma 3.46, and minimal presentations.

use super::{Bits, Column, Graded, GroebnerBasis, PlaneBasis, PlanePoint};
use crate::linalg::{Dependencies, Field, Scalar, Vector};
use crate::poset::{ByGrade, Point, Poset};
use crate::work::{self, WorkResult};

/// Generators of the module of linear relations among `columns`, with only their coefficients on
/// the first `tracked` columns. When all columns are tracked the generators are minimal.
pub fn syzygies(poset: &Poset, field: Field, columns: &[Graded], tracked: usize) -> WorkResult<Vec<Graded>> {
    let mut found: Vec<Graded> =
        dependent_parts(poset, field, columns, tracked)?.into_iter().flatten().collect();
    found.retain(|syzygy| !syzygy.vector.is_zero());
    // In the plane no two of them have the same last column, so none is redundant.
    if poset.plane().is_some() && tracked >= columns.len() {
        Ok(found)
    } else {
        irredundant(poset, field, found)
    }
}

/// A minimal subset of `columns` that generates the same submodule.
pub fn irredundant(poset: &Poset, field: Field, mut columns: Vec<Graded>) -> WorkResult<Vec<Graded>> {
    let is_needed = match work::within(allowance(&columns), || reduce(poset, field, &columns, 0))? {
        Some(parts) => {
            let is_new =
                |(column, ends): (&Graded, Vec<Graded>)| ends.iter().all(|end| end.grade != column.grade);
            columns.iter().zip(parts).map(is_new).collect()
        }
        None => needed_grade_by_grade(poset, field, &columns)?,
    };
    let mut is_needed = is_needed.into_iter();
    columns.retain(|_| is_needed.next() == Some(true));
    Ok(columns)
}

/// The long arithmetic that one Gröbner basis may take before each grade gets an elimination of its own.
pub fn allowance(columns: &[Graded]) -> usize {
    let entries: usize = columns.iter().map(|column| column.vector.entries().len()).sum();
    2_000 + entries * (1 + columns.len() / 200)
}

/// Whether each column is independent of the older ones, at its own grade.
pub(super) fn needed_grade_by_grade(
    poset: &Poset,
    field: Field,
    columns: &[Graded],
) -> WorkResult<Vec<bool>> {
    let mut order: Vec<usize> = (0..columns.len()).collect();
    order.sort_by_cached_key(|&index| poset.age(columns[index].grade));
    let by_grade = ByGrade::new(poset, columns.iter().map(|column| column.grade));
    let mut is_needed = vec![false; columns.len()];
    for batch in order.chunk_by(|&first, &second| columns[first].grade == columns[second].grade) {
        let mut present = by_grade.below(columns[batch[0]].grade);
        present.retain(|&index| is_needed[index]);
        present.extend(batch);
        let vectors: Vec<Vector> = present.iter().map(|&index| columns[index].vector.clone()).collect();
        for place in Dependencies::of(field, &vectors)?.independent {
            is_needed[present[place]] = true;
        }
    }
    Ok(is_needed)
}

/// For each column, the least grades at which it depends on older ones.
pub fn ends_of_independence(poset: &Poset, field: Field, columns: &[Graded]) -> WorkResult<Vec<Vec<Point>>> {
    let grades = |ends: Vec<Graded>| ends.iter().map(|end| end.grade).collect();
    Ok(reduce(poset, field, columns, 0)?.into_iter().map(grades).collect())
}

/// For each column, the syzygies in which it is the youngest, on the first `tracked` columns.
fn dependent_parts(
    poset: &Poset,
    field: Field,
    columns: &[Graded],
    tracked: usize,
) -> WorkResult<Vec<Vec<Graded>>> {
    if field != Field::RATIONALS {
        return reduce(poset, field, columns, tracked);
    }
    if let Some(parts) = work::within(allowance(columns), || reduce(poset, field, columns, tracked))? {
        return Ok(parts);
    }
    // The numbers grow long. But columns that are everywhere independent modulo a prime are so over ℚ.
    let with_images = |prime: Field| Some((prime, Graded::all_modulo(columns, prime)?));
    if let Some((prime, images)) = Field::large_primes(None).find_map(with_images) {
        let parts = reduce(poset, prime, &images, 0)?;
        if parts.iter().all(Vec::is_empty) {
            return Ok(parts);
        }
    }
    reduce(poset, field, columns, tracked)
}

/// The same as [`dependent_parts`], by one Gröbner basis however long its numbers grow.
fn reduce(poset: &Poset, field: Field, columns: &[Graded], tracked: usize) -> WorkResult<Vec<Vec<Graded>>> {
    if poset.plane().is_some() {
        let reduce = if field == Field::F2 { reduce_in_plane::<Bits> } else { reduce_in_plane::<Vector> };
        return reduce(poset, field, columns, tracked.min(columns.len()));
    }
    let mut order: Vec<usize> = (0..columns.len()).collect();
    order.sort_by_cached_key(|&index| poset.age(columns[index].grade));
    let mut basis = GroebnerBasis::new(poset, field);
    let mut parts = vec![Vec::new(); columns.len()];
    for (done, &index) in order.iter().enumerate() {
        if done % 64 == 0 {
            work::report("reducing", done, order.len())?;
        }
        let tag = if index < tracked { Vector::unit(index) } else { Vector::ZERO };
        parts[index] = basis.insert(&[columns[index].grade], &columns[index].vector, &tag)?;
        parts[index].shrink_to_fit();
    }
    Ok(parts)
}

fn reduce_in_plane<C: Column>(
    poset: &Poset,
    field: Field,
    columns: &[Graded],
    tracked: usize,
) -> WorkResult<Vec<Vec<Graded>>> {
    let mut order: Vec<(PlanePoint, usize)> =
        columns.iter().map(|column| PlanePoint::of(poset, column.grade)).zip(0..).collect();
    order.sort_unstable();
    let height = columns.iter().filter_map(|column| column.vector.pivot()).max().map_or(0, |last| last + 1);
    let mut basis = PlaneBasis::<C>::new(field, tracked, height);
    let mut parts = vec![Vec::new(); columns.len()];
    for (done, (birth, index)) in order.into_iter().enumerate() {
        if done % 64 == 0 {
            work::report("reducing", done, columns.len())?;
        }
        let tag = (index < tracked).then_some((index, &Scalar::ONE));
        let terms = columns[index].vector.terms().map(|(row, value)| (tracked + row, value));
        if let Some((y, tag)) = basis.insert(birth.y, tag.into_iter().chain(terms))? {
            parts[index] =
                vec![Graded { grade: PlanePoint { y, ..birth }.point(poset), vector: tag.into_vector() }];
        }
    }
    Ok(parts)
}

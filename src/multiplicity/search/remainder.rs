//! Splitting off summands that are known already, all at once.
//!
//! Take for each I as many v: V_I → M as pair non-degenerately with the φ. Together they are a split
//! injection, since maps between different indecomposables do not count modulo the radical. Its
//! cokernel is the remainder. See "Over ℚ" in `docs/search.md`.

use std::sync::Arc;

use super::{IntervalCounts, sparse};
use crate::linalg::{Dependencies, Field, Matrix, Vector};
use crate::module::{Cokernel, Graded, PersistenceModule, Presentation, Space, irredundant};
use crate::multiplicity::BlockMatrix;
use crate::poset::{Interval, Point};
use crate::work::{self, WorkResult};

/// The long arithmetic that an attempt at shorter entries may take.
const SHORTENING: usize = 1_000_000;

/// How many generators they have, at the least.
pub fn generators_of(summands: &IntervalCounts) -> usize {
    summands.iter().map(|(interval, count)| interval.sources().len() * count).sum()
}

/// `whole` without `summands`, which are known to be all its interval summands.
pub fn over_rationals(whole: &Presentation, summands: &IntervalCounts) -> WorkResult<Presentation> {
    if summands.is_empty() {
        return Ok(whole.clone());
    }
    let module = Cokernel::new(Arc::new(sparse::prepared(whole)?));
    for prime in Field::large_primes(None) {
        if let Some(remainder) = without(&module, summands, prime)? {
            return Ok(remainder);
        }
    }
    Ok(Arc::unwrap_or_clone(sparse::split(whole, sparse::Effort::USUAL)?.remainder()?))
}

/// `module` without `summands`; `None` if `prime` fails to show that they are summands.
/// The generators of `module` are minimal, and sorted by a linear extension.
pub fn without(
    module: &Cokernel,
    summands: &IntervalCounts,
    prime: Field,
) -> WorkResult<Option<Presentation>> {
    let Presentation { poset, field, generators, relations } = &**module.presentation();
    if *field == prime && generators_of(summands) == generators.len() {
        return Ok(Some(Presentation::zero(poset, prime)));
    }
    let include = |(interval, count): &(Interval, usize)| inclusions(module, interval, *count, prime);
    let found = work::parallel_map(Some("splitting off summands"), summands, include)?;
    let Some(vectors) = found.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };

    // Each v_s leads with a generator of grade s, so the quotient's basis is free on the others.
    let quotient = Space::quotient(*field, (0..generators.len()).collect(), vectors.concat())?;
    let in_quotient = |relation: &Graded| {
        Ok(Graded { vector: relation.vector.combine(*field, |own| quotient.class(own)), ..*relation })
    };
    let mut relations = work::parallel_map(Some("splitting off summands"), relations, in_quotient)?;
    relations.retain(|relation| !relation.vector.is_zero());
    let generators = quotient.basis.iter().map(|&own| generators[own]).collect();
    let relations = irredundant(poset, *field, relations)?;
    let remainder = Presentation { poset: poset.clone(), field: *field, generators, relations };
    Ok(Some(work::within(SHORTENING, || shortened(remainder.clone()))?.unwrap_or(remainder)))
}

/// The vectors v_s, on the generators, of `count` copies of V_I.
///
/// If M(g₂) has the same rank modulo the prime, then each φ there is the image of a φ here. And a
/// pairing that is non-degenerate modulo the prime is non-degenerate.
fn inclusions(
    module: &Cokernel,
    interval: &Interval,
    count: usize,
    prime: Field,
) -> WorkResult<Option<Vec<Vector>>> {
    let field = module.field();
    let block = BlockMatrix::lean(module, interval)?;
    let [g1, g2, g3] = block.parts();
    let maps = Matrix::from_columns(g1.width(), g1.kernel(field)?);
    let Some(maps_image) = maps.modulo(prime) else { return Ok(None) };
    let Some(g2_image) = g2.modulo(prime) else { return Ok(None) };
    let Some(g3_image) = g3.modulo(prime) else { return Ok(None) };
    let functionals = Matrix::from_columns(g2.height(), g2_image.transpose().kernel(prime)?).transpose();
    let pairing = functionals.times(prime, &g3_image.times(prime, &maps_image));
    let chosen = Dependencies::of(prime, pairing.columns())?.independent;
    if chosen.len() != count || (field != prime && g2.rank(field)? + functionals.height() != g2.height()) {
        return Ok(None);
    }
    let mut vectors = Vec::new();
    for (slot, &start) in block.g.columns[..block.g.left].iter().zip(&block.column_starts) {
        let basis = module.basis(slot.point)?;
        let generator = |column: usize| basis.get(column.checked_sub(start)?).copied();
        vectors.extend(chosen.iter().map(|&own| maps.columns()[own].reindexed(field, generator)));
    }
    Ok(Some(vectors))
}

/// The same module with shorter entries, if new bases within each grade give that.
fn shortened(presentation: Presentation) -> WorkResult<Presentation> {
    let length = |matrix: &Matrix| matrix.entries().map(|(_, _, value)| value.excess()).sum::<usize>();
    let (field, matrix) = (presentation.field, presentation.matrix());
    if length(&matrix) == 0 {
        return Ok(presentation);
    }
    let grades: Vec<Point> = presentation.relations.iter().map(|relation| relation.grade).collect();
    let by_relations = in_echelon_form(field, &matrix.transpose(), &grades)?.transpose();
    let by_generators = in_echelon_form(field, &by_relations, &presentation.generators)?;
    let shortest =
        [matrix, by_relations, by_generators].into_iter().min_by_key(length).expect("three matrices");
    let columns = shortest.into_columns().into_iter();
    let relations = columns.zip(grades).map(|(vector, grade)| Graded { grade, vector });
    Ok(Presentation { relations: relations.collect(), ..presentation })
}

/// Brings each run of rows with one grade into reduced echelon form.
fn in_echelon_form(field: Field, matrix: &Matrix, grades: &[Point]) -> WorkResult<Matrix> {
    let mut result = Matrix::zero(matrix.height(), matrix.width());
    let mut rows = 0..0;
    for run in grades.chunk_by(|first, second| first == second) {
        rows = rows.end..rows.end + run.len();
        let strip = |column: &Vector| column.reindexed(field, |row| rows.contains(&row).then_some(row));
        let strip = Matrix::from_columns(rows.end, matrix.columns().iter().map(strip).collect());
        result.place(rows.start, 0, &strip.reduced_rows(field)?);
    }
    Ok(result)
}

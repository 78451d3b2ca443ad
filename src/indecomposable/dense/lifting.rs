//! Keeping long fractions away from the reduction over ℚ, and from its summands.

use super::reduction::Reduction;
use super::total::TotalSpace;
use super::{classes_of, length};
use crate::linalg::{Field, Matrix, Scalar, Vector, short_basis};
use crate::module::{Graded, PersistenceModule, Presentation, Representation};
use crate::poset::Poset;
use crate::work::{self, WorkResult};

/// A residue is taken for a fraction a/b if |a|·b is at most this. The primes are 256 times as large.
const SHORT_FRACTION: i64 = 1 << 20;
const SHORT_DENOMINATOR: i64 = 1 << 10;
/// A normal form whose entries have at most this many bits is left as it is.
const SHORT_BITS: usize = 8;

/// What the reduction modulo one prime proves of a module over ℚ.
pub enum Shortcut {
    /// Its only endomorphisms are the scalars, since it has no more over ℚ than modulo a prime.
    Brick,
    /// It is the sum of these modules with short entries, each so many times.
    SumOf(Vec<(Presentation, usize)>),
    None,
}

/// Let X_i be modules over ℚ whose images are the summands modulo p. Suppose that Hom(X_i, M) is as
/// large over ℚ as modulo p. Then each map modulo p is the image of a map over ℚ, and so is the
/// isomorphism from the sum of the X_i. A map that is onto modulo p is onto, and the X_i are no larger
/// over ℚ than modulo p, so that map is an isomorphism.
pub fn shortcut(module: &Representation) -> WorkResult<Shortcut> {
    if module.field != Field::RATIONALS {
        return Ok(Shortcut::None);
    }
    let Some(image) = Field::large_primes(None).find_map(|prime| module.modulo(prime)) else {
        return Ok(Shortcut::None);
    };
    let whole = TotalSpace::of(&image);
    let reduction = Reduction::of(&whole)?;
    if reduction.is_brick() {
        return Ok(Shortcut::Brick);
    }
    let mut summands = Vec::new();
    for class in classes_of(&reduction, &whole, &module.poset)? {
        let Some(lift) = lifted(&class.presentation) else { return Ok(Shortcut::None) };
        summands.push((lift, class));
    }
    let has_all_maps = work::parallel_map(None, &summands, |(lift, class)| {
        let modular = hom_conditions(&class.presentation, &image)?;
        let rank = modular.rank(image.field)?;
        // No rank is less over ℚ than modulo a prime.
        Ok(rank == modular.height() || rank == hom_conditions(lift, module)?.rank(module.field)?)
    })?;
    if has_all_maps.contains(&false) {
        return Ok(Shortcut::None);
    }
    Ok(Shortcut::SumOf(summands.into_iter().map(|(lift, class)| (lift, class.multiplicity)).collect()))
}

/// The presentation over ℚ with short entries that has this image, if there is one.
fn lifted(image: &Presentation) -> Option<Presentation> {
    let mut lift = Presentation { field: Field::RATIONALS, relations: Vec::new(), ..image.clone() };
    for Graded { grade, vector } in &image.relations {
        let entry = |(index, value): &(usize, Scalar)| Some((*index, short_fraction(image.field, value)?));
        let entries = vector.entries().iter().map(entry).collect::<Option<_>>()?;
        lift.relations.push(Graded { grade: *grade, vector: Vector::from_entries(entries) });
    }
    Some(lift)
}

fn short_fraction(prime: Field, residue: &Scalar) -> Option<Scalar> {
    let p = i64::from(prime.characteristic());
    (1..=SHORT_DENOMINATOR).find_map(|denominator| {
        let numerator = (i64::from(residue.residue()) * denominator + p / 2) % p - p / 2;
        let is_short = numerator.abs() * denominator <= SHORT_FRACTION;
        is_short.then(|| Field::RATIONALS.div(&Scalar::Small(numerator), &Scalar::Small(denominator)))
    })
}

/// The matrix whose kernel is Hom(`source`, `target`): from images of the generators to those of the relations.
fn hom_conditions(source: &Presentation, target: &Representation) -> WorkResult<Matrix> {
    let mut starts = vec![0];
    for &grade in &source.generators {
        starts.push(starts[starts.len() - 1] + target.dimension_at(grade));
    }
    let height = source.relations.iter().map(|relation| target.dimension_at(relation.grade)).sum();
    let mut conditions = Matrix::zero(height, starts[source.generators.len()]);
    let mut top = 0;
    for Graded { grade, vector } in &source.relations {
        for (generator, value) in vector.entries() {
            let map = target.map(source.generators[*generator], *grade)?;
            conditions.place(top, starts[*generator], &map.scaled(target.field, value));
        }
        top += target.dimension_at(*grade);
    }
    Ok(conditions)
}

/// A minimal presentation of a `summand` of `whole`.
///
/// The entries of a normal form are invariants of high degree, and can be far longer than those of the
/// module. So the summand is also written in short bases of its spaces within those of `whole`.
pub fn short_presentation(
    summand: &TotalSpace,
    whole: &TotalSpace,
    poset: &Poset,
) -> WorkResult<Presentation> {
    let normal = summand.representation(poset).presentation()?;
    let entries = || normal.relations.iter().flat_map(|relation| relation.vector.entries());
    if summand.inclusion.height() == 0 || entries().all(|(_, value)| value.bits() <= SHORT_BITS) {
        return Ok(normal);
    }
    let mut basis = Vec::new();
    for (_, own) in summand.spaces() {
        basis.extend(short_basis(&summand.inclusion.columns()[own])?);
    }
    let inside = whole.submodule(basis)?.representation(poset).presentation()?;
    let mut whole_numbers = inside.clone();
    for tied in whole_numbers.relations.chunk_by_mut(|first, second| first.grade == second.grade) {
        let vectors: Vec<Vector> = tied.iter().map(|relation| relation.vector.clone()).collect();
        for (relation, vector) in tied.iter_mut().zip(short_basis(&vectors)?) {
            relation.vector = vector;
        }
    }
    Ok([normal, inside, whole_numbers].into_iter().min_by_key(length).expect("three presentations"))
}

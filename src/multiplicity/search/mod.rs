//! All interval summands of a module, without listing intervals. This is not in the paper, whose
//! formula tests it. `docs/search.md` has the proofs.
//!
//! V_I is a summand exactly when some v: V_I → M and φ: M → V_I have φ∘v ≠ 0. Three methods work over
//! any field: one pass along a [`zigzag`], a [`tree`] of whole subspaces for large spaces on few grades,
//! and else the [`sparse`] search. Over ℚ they get a limited time with long numbers; after that they
//! run modulo a prime, and [`proof`] turns their answer into one over ℚ.

mod decomposition;
mod proof;
mod remainder;
mod sparse;
mod tree;
mod zigzag;

#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use self::decomposition::Decomposition;
use self::decomposition::Whole;
use crate::linalg::Field;
use crate::module::{Cokernel, PersistenceModule, Presentation, Representation};
use crate::poset::{Interval, Poset, Zigzag};
use crate::topology::{Barcode, Complex, own_barcode};
use crate::work::{self, SharedSort, WorkResult};

/// The arithmetic on long numbers that a search over ℚ may do, beside a share for its size.
const ALLOWANCE: usize = 500;
/// With up to this many generators, a proof costs about as much as reading a presentation once.
const SMALL_PRESENTATION: usize = 200;

/// Intervals with their multiplicities, sorted.
type IntervalCounts = Vec<(Interval, usize)>;

pub fn decompose(presentation: &Presentation) -> WorkResult<Decomposition> {
    decompose_given(&Given::Presentation(presentation))
}

/// The same, for a caller that will ask for [`Decomposition::other_summands`]. The generators that are hard
/// to rule out are then left to the sweep, which must deal with them anyway.
pub fn decompose_before_a_sweep(presentation: &Presentation) -> WorkResult<Decomposition> {
    let is_walked = Zigzag::of(&presentation.poset).is_none() && !tree::suits(presentation);
    if is_walked && presentation.field != Field::RATIONALS {
        return sparse::split(presentation, sparse::Effort::BEFORE_A_SWEEP);
    }
    decompose(presentation)
}

/// Faster than by way of a presentation, whose entries are longer than those of the maps.
pub fn decompose_maps(maps: &Representation) -> WorkResult<Decomposition> {
    decompose_given(&Given::Maps(maps))
}

/// The barcode of the homology, with no presentation; `None` unless the poset is a zigzag. On a chain
/// that is a grid it is `None` too, since there a presentation takes less time and memory.
pub fn decompose_on_zigzag(complex: &Complex) -> WorkResult<Option<Decomposition>> {
    if complex.poset.plane().is_some() {
        return Ok(None);
    }
    let Some(path) = Zigzag::of(&complex.poset) else { return Ok(None) };
    let summands = zigzag::summands(&path, own_barcode(complex, &path)?)?;
    Ok(Some(Decomposition::without_remainder(&complex.poset, complex.field, summands)))
}

/// The sum of these bars. `poset` is a zigzag.
pub fn decompose_bars(poset: &Poset, field: Field, barcode: Barcode) -> WorkResult<Decomposition> {
    let path = Zigzag::of(poset).expect("bars are on a zigzag");
    Ok(Decomposition::without_remainder(poset, field, zigzag::summands(&path, barcode)?))
}

/// A sum of intervals, which may repeat.
pub fn decompose_intervals(poset: &Poset, field: Field, intervals: &[(Interval, usize)]) -> Decomposition {
    let mut counts = std::collections::BTreeMap::new();
    for (interval, count) in intervals.iter().filter(|(_, count)| *count > 0) {
        *counts.entry(interval.clone()).or_default() += count;
    }
    Decomposition::without_remainder(poset, field, counts.into_iter().collect())
}

/// The module that `dual` is a copresentation of; `None` unless the poset is a zigzag.
pub fn decompose_dual_on_zigzag(dual: &Presentation) -> WorkResult<Option<Decomposition>> {
    if dual.poset.as_zigzag().is_none() {
        return Ok(None);
    }
    let opposite = |(interval, count): &(Interval, usize)| (interval.opposite(), *count);
    let mut summands: IntervalCounts = decompose(dual)?.summands.iter().map(opposite).collect();
    summands.shared_sort();
    Ok(Some(Decomposition::without_remainder(&dual.poset.opposite(), dual.field, summands)))
}

fn decompose_given(given: &Given) -> WorkResult<Decomposition> {
    let path = Zigzag::of(given.poset());
    if given.field() != Field::RATIONALS {
        return given.decompose(path.as_ref());
    }
    match work::within(given.allowance(path.is_some()), || given.decompose(path.as_ref()))? {
        Some(found) => Ok(found),
        None => through_primes(given, path.as_ref()),
    }
}

/// All but finitely many primes give the answer over ℚ, and only that answer has a proof.
fn through_primes(given: &Given, path: Option<&Zigzag>) -> WorkResult<Decomposition> {
    let (whole, module): (Whole, Arc<dyn PersistenceModule>) = match given {
        Given::Maps(maps) => {
            let maps = Arc::new((*maps).clone());
            (Whole::Maps(maps.clone()), maps)
        }
        Given::Presentation(presentation) => {
            let minimal = Arc::new(sparse::prepared(presentation)?);
            (Whole::Presentation(minimal.clone()), Arc::new(Cokernel::new(minimal)))
        }
    };
    for prime in Field::large_primes(None) {
        let Some(guess) = given.decompose_modulo(prime, path)? else { continue };
        if proof::holds_over_rationals(&*module, &guess, path, prime)? {
            if guess.is_interval_decomposable() {
                return Ok(Decomposition::without_remainder(given.poset(), given.field(), guess.summands));
            }
            return Decomposition::with_deferred_remainder(guess.summands, whole);
        }
    }
    given.decompose(path)
}

enum Given<'a> {
    Maps(&'a Representation),
    Presentation(&'a Presentation),
}

impl Given<'_> {
    fn poset(&self) -> &Poset {
        match self {
            Given::Maps(maps) => &maps.poset,
            Given::Presentation(presentation) => &presentation.poset,
        }
    }

    fn field(&self) -> Field {
        match self {
            Given::Maps(maps) => maps.field,
            Given::Presentation(presentation) => presentation.field,
        }
    }

    /// A share of what a proof would cost. That reads the module once on a zigzag. Elsewhere it takes
    /// eliminations for each generator, which only a small presentation can afford.
    fn allowance(&self, is_zigzag: bool) -> usize {
        let (entries, passes) = match self {
            Given::Maps(maps) => (maps.maps.values().map(|map| map.entries().count()).sum(), 1),
            Given::Presentation(Presentation { generators, relations, .. }) => {
                let entries: usize = relations.iter().map(|relation| relation.vector.entries().len()).sum();
                (entries, if is_zigzag { 1 } else { 1 + (generators.len() / SMALL_PRESENTATION).pow(2) })
            }
        };
        ALLOWANCE + entries.saturating_mul(passes)
    }

    /// In the module's own field.
    fn decompose(&self, path: Option<&Zigzag>) -> WorkResult<Decomposition> {
        if let Some(path) = path {
            let barcode = match self {
                Given::Maps(maps) => zigzag::barcode_of_maps(maps, path)?,
                Given::Presentation(presentation) => zigzag::barcode_of_presentation(presentation, path)?,
            };
            let summands = zigzag::summands(path, barcode)?;
            return Ok(Decomposition::without_remainder(self.poset(), self.field(), summands));
        }
        let presentation = match self {
            Given::Maps(maps) => &maps.presentation()?,
            Given::Presentation(presentation) => *presentation,
        };
        if !tree::suits(presentation) {
            return sparse::split(presentation, sparse::Effort::USUAL);
        }
        // Over ℚ each node of the tree would need primes of its own, so one prime serves for all of it.
        work::abandon_attempt()?;
        let module = Cokernel::new(Arc::new(sparse::prepared(presentation)?));
        let summands = tree::summands(&module)?;
        let remainder = remainder::without(&module, &summands, self.field())?;
        Ok(Decomposition::new(summands, remainder.expect("these are the multiplicities in this very field")))
    }

    /// `None` if a denominator vanishes in `prime`.
    fn decompose_modulo(&self, prime: Field, path: Option<&Zigzag>) -> WorkResult<Option<Decomposition>> {
        match self {
            Given::Maps(maps) => maps.modulo(prime).map(|image| Given::Maps(&image).decompose(path)),
            Given::Presentation(own) => {
                own.modulo(prime).map(|image| Given::Presentation(&image).decompose(path))
            }
        }
        .transpose()
    }
}

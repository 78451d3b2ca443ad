//! Which combinations of some right-hand sides y_i the system A of [`Homs`] can solve.
//!
//! A x = y has no solution exactly when a *certificate* w has w·A = 0 and w·y ≠ 0. The certificate is a
//! [`Functional`], so only the columns that it violates are ever looked at. Its anchors are the numbers
//! z_i = w·y_i, and an equation among the z_i alone is a combination of the y_i that can be solved.
//!
//! A certificate may have to cover most of a large module, while a solution has a few unknowns near the side.
//! So the columns are looked at from the side outwards. See "Solving near a relation" in `docs/decomposition.md`.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::homs::{HomUnknown, Homs, Side};
use crate::linalg::{
    Arithmetic, Contradiction, Dependencies, Field, Functional, Key, Rationals, Residues, Scalar, Vector,
    anchor,
};
use crate::work::{self, SharedSort, WorkResult};

/// The arithmetic on long numbers that the certificate may take before the system is written out.
const ALLOWANCE: usize = 2_000;
/// A system with more rows is never written out.
const MOST_ROWS: usize = 8_000;
/// The relations of one generator that are looked at before the next generator has its turn.
const TURN: usize = 8;
/// Past this effort for a side, maps wait until all relations hold. Taken in turn for long, they fill the equations.
const EARLY_EFFORT: usize = 3_000;
/// The effort for each side, if only [`Wanted::NearSolutions`] are.
const NEAR_EFFORT: usize = 1_000;
/// The label of the equations z_i = w·y_i, which are no columns of A.
const SIDE: u64 = u64::MAX;

/// What a caller needs to know of each combination that can be solved.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Combinations,
    Solutions,
    /// The same, but those that are not soon found may be missed.
    NearSolutions,
}

pub struct Solvable {
    /// The last side in the combination. Its coefficient is 1.
    pub side: usize,
    pub combination: Vector,
    /// The unknowns that are not zero, if solutions are wanted.
    pub solution: Vec<(HomUnknown, Scalar)>,
}

/// A basis of the combinations of `sides` that can be solved, in the order of their last sides.
pub fn solve(homs: &Homs, sides: &[Side], wanted: Wanted) -> WorkResult<Vec<Solvable>> {
    if homs.field() != Field::RATIONALS {
        return lazily(Residues(homs.field()), homs, sides, wanted);
    }
    if let Some(found) = work::within(ALLOWANCE, || lazily(Rationals, homs, sides, wanted))? {
        return Ok(found);
    }
    match written_out(homs, sides)? {
        Some(found) => Ok(found),
        None => lazily(Rationals, homs, sides, wanted),
    }
}

pub(super) fn lazily<A: Arithmetic>(
    arithmetic: A,
    homs: &Homs,
    sides: &[Side],
    wanted: Wanted,
) -> WorkResult<Vec<Solvable>> {
    let mut certificate = Functional::new(arithmetic, homs.target_generators());
    for (side, entries) in sides.iter().enumerate() {
        work::check()?;
        let terms = entries.iter().map(|(row, value)| (*row, A::value(value)));
        let defined = certificate.impose(SIDE, terms.chain([(anchor(side), arithmetic.sign(true))]));
        debug_assert!(defined.is_ok(), "no anchor is fixed yet");
    }
    let effort = if wanted == Wanted::NearSolutions { NEAR_EFFORT } else { usize::MAX };
    let mut solvable = Vec::new();
    for side in 0..sides.len() {
        if !certificate.is_determined(anchor(side)) && !finds_solution(&mut certificate, homs, side, effort)?
        {
            continue;
        }
        let mut solution = Vec::new();
        if wanted != Wanted::Combinations {
            let columns = certificate.origins(anchor(side)).into_iter().filter(|(label, _)| *label != SIDE);
            solution.extend(columns.map(|(label, weight)| (HomUnknown::labelled(label), A::scalar(&weight))));
        }
        solvable.push(Solvable { side, combination: certificate.equation_of_anchor(side), solution });
    }
    Ok(solvable)
}

/// Looks for a certificate with z = 1 at `side`, and z = 0 at the other sides that are still free. Returns
/// whether that ends in a contradiction. Past `most_effort` it goes no further outwards.
fn finds_solution<A: Arithmetic>(
    certificate: &mut Functional<A>,
    homs: &Homs,
    side: usize,
    most_effort: usize,
) -> WorkResult<bool> {
    certificate.fix(anchor(side));
    let start = certificate.effort;
    // A row that has changed is followed at once to older generators, then to maps, and last to younger
    // generators. If it changes again while it waits, it starts afresh.
    let mut to_maps = VecDeque::new();
    let mut to_younger = VecDeque::new();
    let mut unknowns = Vec::new();
    let mut column = Vec::new();
    loop {
        work::check()?;
        let effort = certificate.effort - start;
        let goes_outwards = effort < most_effort && !to_younger.is_empty();
        let changed_at = if let Some((row, changed_at)) = certificate.next_changed() {
            homs.multiples_in(row, homs.leading(row), &mut unknowns);
            to_maps.push_back((row, changed_at));
            to_younger.push_back((row, changed_at, homs.trailing(row)));
            changed_at
        } else if (effort < EARLY_EFFORT || !goes_outwards)
            && let Some((row, changed_at)) = to_maps.pop_front()
        {
            if !certificate.has_changed(row, changed_at) {
                homs.images_in(row, &mut unknowns);
            }
            changed_at
        } else if goes_outwards && let Some((row, changed_at, users)) = to_younger.pop_front() {
            if !users.is_empty() && !certificate.has_changed(row, changed_at) {
                let (now, later) = users.split_at(users.len().min(TURN));
                homs.multiples_in(row, now, &mut unknowns);
                to_younger.push_back((row, changed_at, later));
            }
            changed_at
        } else {
            return Ok(false);
        };
        for unknown in unknowns.drain(..) {
            if !certificate.needs_look(unknown.label(), homs.column_length(unknown), changed_at) {
                continue;
            }
            column.clear();
            homs.column(unknown, |row, value| column.push((row, A::value(value))));
            let terms = column.iter().map(|(row, value)| (*row, value));
            if let Err(Contradiction) = certificate.require(unknown.label(), terms) {
                return Ok(true);
            }
        }
    }
}

/// The same for a system over ℚ whose fractions swell; `None` if it is too large.
///
/// All columns of A that are connected to the sides are written out, and the sides put after them. The
/// kernel of that matrix is found modulo primes and proved, so only its own entries are ever long. A side
/// y_j that depends on the columns before it gives A x + y_j + Σ c_i y_i = 0.
pub(super) fn written_out(homs: &Homs, sides: &[Side]) -> WorkResult<Option<Vec<Solvable>>> {
    let field = homs.field();
    let mut rows = RowNumbers::default();
    let sides: Vec<Vector> = sides.iter().map(|side| rows.vector(field, side)).collect();
    let mut columns = Vec::new();
    let mut seen = FxHashSet::default();
    let mut next = 0;
    while let Some(&row) = rows.met.get(next) {
        work::check()?;
        if rows.met.len() > MOST_ROWS {
            return Ok(None);
        }
        let mut unknowns = Vec::new();
        homs.multiples_in(row, homs.leading(row), &mut unknowns);
        homs.multiples_in(row, homs.trailing(row), &mut unknowns);
        homs.images_in(row, &mut unknowns);
        for unknown in unknowns.into_iter().filter(|unknown| seen.insert(unknown.label())) {
            let mut entries = Vec::new();
            homs.column(unknown, |row, value| entries.push((row, value.clone())));
            columns.push((unknown, rows.vector(field, &entries)));
        }
        next += 1;
    }
    // Short columns first cause the least fill.
    columns.shared_sort_by_key(|(_, column)| column.entries().len());
    let (unknowns, mut columns): (Vec<HomUnknown>, Vec<Vector>) = columns.into_iter().unzip();
    columns.extend(sides);
    let solvable = |relation: &Vector| {
        let combination = relation.reindexed(field, |column| column.checked_sub(unknowns.len()));
        let term = |(column, value): &(usize, Scalar)| Some((*unknowns.get(*column)?, field.neg(value)));
        let solution = relation.entries().iter().filter_map(term).collect();
        Some(Solvable { side: combination.leading()?.0, combination, solution })
    };
    Ok(Some(Dependencies::of(field, &columns)?.kernel.iter().filter_map(solvable).collect()))
}

/// Numbers the rows as they are met.
#[derive(Default)]
struct RowNumbers {
    met: Vec<Key>,
    places: FxHashMap<Key, usize>,
}

impl RowNumbers {
    fn vector(&mut self, field: Field, entries: &[(Key, Scalar)]) -> Vector {
        let mut terms = Vec::with_capacity(entries.len());
        for (row, entry) in entries {
            let place = *self.places.entry(*row).or_insert(self.met.len());
            if place == self.met.len() {
                self.met.push(*row);
            }
            terms.push((place, entry.clone()));
        }
        Vector::sum(field, terms)
    }
}

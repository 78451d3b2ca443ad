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
/// The rules of one generator that are looked at before the next generator has its turn.
const TURN: usize = 4;
/// Most solves are tiny, and a table for all generators of a large module would cost more than they do.
const MOST_SLOTS: usize = 1_000;
/// The label of the equations z_i = w·y_i, which are no columns of A.
const SIDE: u64 = u64::MAX;

/// What a caller needs to know of each combination that can be solved.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Combinations,
    Solutions,
}

pub struct Solvable {
    /// The last side in the combination. Its coefficient is 1.
    pub side: usize,
    pub combination: Vector,
    /// If solutions are wanted, the images that are not zero, and some of the multiples.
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
    let mut certificate = Functional::new(arithmetic, homs.target_generators().min(MOST_SLOTS));
    for (side, entries) in sides.iter().enumerate() {
        work::check()?;
        let form = homs.normal_form(entries);
        let terms = form.iter().map(|(row, value)| (*row, A::value(value)));
        let defined = certificate.impose(SIDE, terms.chain([(anchor(side), arithmetic.sign(true))]));
        debug_assert!(defined.is_ok(), "no anchor is fixed yet");
    }
    let mut solvable = Vec::new();
    for side in 0..sides.len() {
        if !certificate.is_determined(anchor(side)) && !finds_solution(&mut certificate, homs, side)? {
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
/// whether that ends in a contradiction.
fn finds_solution<A: Arithmetic>(
    certificate: &mut Functional<A>,
    homs: &Homs,
    side: usize,
) -> WorkResult<bool> {
    certificate.fix(anchor(side));
    // A row that has changed is followed at once to older generators. Then it waits its turn, for the maps and for
    // a few rules of younger generators at a time. If it changes again while it waits, it starts afresh.
    let mut waiting = VecDeque::new();
    let mut imposed = FxHashSet::default();
    let mut unknowns = Vec::new();
    let mut column = Vec::new();
    loop {
        work::check()?;
        let changed_at = if let Some((row, changed_at)) = certificate.next_changed() {
            homs.multiples_in(row, homs.leading(row), &mut unknowns);
            waiting.push_back((row, changed_at, 0));
            changed_at
        } else if let Some((row, changed_at, done)) = waiting.pop_front() {
            if certificate.has_changed(row, changed_at) {
                continue;
            }
            if done == 0 {
                homs.images_in(row, &mut unknowns);
            }
            let users = &homs.trailing(row)[done..];
            homs.multiples_in(row, &users[..users.len().min(TURN)], &mut unknowns);
            if users.len() > TURN {
                waiting.push_back((row, changed_at, done + TURN));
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
            let outcome = match unknown {
                HomUnknown::Multiple { .. } => certificate.require(unknown.label(), terms),
                // Once imposed it may still look violated, until the rules for its rows hold.
                HomUnknown::Image { .. }
                    if certificate.violates(terms) && imposed.insert(unknown.label()) =>
                {
                    impose_normal_form(certificate, homs, unknown)
                }
                HomUnknown::Image { .. } => Ok(()),
            };
            if let Err(Contradiction) = outcome {
                return Ok(true);
            }
        }
    }
}

/// In normal form the equation is never solved for a generator that has a rule, so the rules' equations stay short.
fn impose_normal_form<A: Arithmetic>(
    certificate: &mut Functional<A>,
    homs: &Homs,
    unknown: HomUnknown,
) -> Result<(), Contradiction> {
    let mut column = Vec::new();
    homs.column(unknown, |row, value| column.push((row, value.clone())));
    let form = homs.normal_form(&column);
    certificate.impose(unknown.label(), form.iter().map(|(row, value)| (*row, A::value(value))))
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

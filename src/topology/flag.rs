//! Zigzag persistence in one pass, given when each cell will leave.
//!
//! At each step the cycles have a flag: first the boundaries, those that stay longest first; then the
//! bars that began when a boundary left, the latest first; then the bars that began with a new cycle,
//! the earliest first. This is the right-filtration of Carlsson and de Silva, *Zigzag persistence*.
//! Call earlier in the flag stronger: a stronger vector may be added to a weaker one.
//!
//! The flag is kept as an echelon basis, with the cell that leaves first as a vector's pivot. A new
//! boundary takes each pivot that a weaker vector holds, and that vector is reduced in its place,
//! until one becomes zero: its bar ends. Leaving takes no work. A boundary that leaves has the place
//! of a new bar already, and a cell that leaves is in just one vector, whose bar ends.
//!
//! It is an elimination of its own because a new vector may take the pivot of an old one, which an `Echelon`
//! never allows.
//!
//! See "Zigzags" in `docs/search.md`.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::linalg::{Field, Scalar, Vector};
use crate::work::{self, WorkResult};

/// Multiplicities by (first step, last step).
pub type Barcode = BTreeMap<(usize, usize), usize>;

/// One stay of a cell in the zigzag. From one step to the next, cells only arrive or only leave.
#[derive(Clone, Debug)]
pub struct Stay {
    pub steps: Range<usize>,
    /// In terms of stays that last at least as long, or of faces that are always there.
    pub boundary: Vector,
}

/// Ordered from weak to strong.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Strength {
    /// A bar from the step at which its cycle arrived.
    Cycle(Reverse<usize>),
    /// A boundary before this step, and a bar from it on.
    Boundary(usize),
}

/// The barcode of the homology at `cells`.
pub fn barcode_of_stays(field: Field, cells: Vec<Stay>, cofaces: Vec<Stay>) -> WorkResult<Barcode> {
    let mut bars = Barcode::new();
    for_each_bar(field, cells, cofaces, |bar, _| *bars.entry(bar).or_default() += 1)?;
    Ok(bars)
}

/// For each bar, a cycle on the places of `cells` that represents it at its last step. At most one
/// cell or coface may arrive at a step.
pub fn barcode_of_stays_with_cycles(
    field: Field,
    cells: Vec<Stay>,
    cofaces: Vec<Stay>,
) -> WorkResult<FxHashMap<(usize, usize), Vector>> {
    let mut cycles = FxHashMap::default();
    for_each_bar(field, cells, cofaces, |bar, cycle| {
        cycles.insert(bar, cycle());
    })?;
    Ok(cycles)
}

/// Visits each bar, with a way to get the cycle with which it ends.
fn for_each_bar(
    field: Field,
    mut cells: Vec<Stay>,
    mut cofaces: Vec<Stay>,
    mut visit: impl FnMut((usize, usize), &dyn Fn() -> Vector),
) -> WorkResult<()> {
    // Cells are numbered anew, the last to leave first.
    let mut by_departure: Vec<usize> = (0..cells.len()).collect();
    by_departure.sort_by_key(|&cell| (Reverse(cells[cell].steps.end), cells[cell].steps.start));
    let mut number = vec![0; cells.len()];
    for (new, &cell) in by_departure.iter().enumerate() {
        number[cell] = new;
    }
    let ends: Vec<usize> = by_departure.iter().map(|&cell| cells[cell].steps.end).collect();
    let mut by_arrival = by_departure.clone();
    by_arrival.sort_by_key(|&cell| cells[cell].steps.start);
    cofaces.sort_by_key(|coface| (coface.steps.start, Reverse(coface.steps.end)));

    let mut flag = Flag::new(field);
    let mut close = |strength: Strength, end: usize, cycle: &dyn Fn() -> Vector| {
        let (Strength::Cycle(Reverse(start)) | Strength::Boundary(start)) = strength;
        if start < end {
            visit((start, end - 1), cycle);
        }
    };
    // The same method finds the cycles: here a cell is the stronger the longer it stays.
    let mut images = Flag::new(field);
    let mut arriving = by_arrival.into_iter().peekable();
    let total = cofaces.len();
    // A last round, with no coface, lets the remaining cells arrive.
    for (done, coface) in cofaces.into_iter().map(Some).chain([None]).enumerate() {
        work::report("zigzag persistence", done, total)?;
        let now = coface.as_ref().map_or(usize::MAX, |coface| coface.steps.start);
        while let Some(cell) = arriving.next_if(|&cell| cells[cell].steps.start <= now) {
            work::check()?;
            let arrives = cells[cell].steps.start;
            let vector = std::mem::take(&mut cells[cell].boundary);
            let image = Member { strength: Reverse(number[cell]), vector, tag: Vector::unit(number[cell]) };
            if let Some(cycle) = images.insert(image, |Reverse(cell)| ends[cell] <= arrives) {
                let strength = Strength::Cycle(Reverse(arrives));
                flag.insert(Member { strength, vector: cycle.tag, tag: Vector::ZERO }, |_| false);
            }
        }
        let Some(Stay { steps, boundary }) = coface else { break };
        let vector = boundary.reindexed(field, |cell| Some(number[cell]));
        let member = Member { strength: Strength::Boundary(steps.end), vector, tag: Vector::ZERO };
        if let Some(vanished) = flag.insert(member, |_| false) {
            close(vanished.strength, now, &|| boundary.clone());
        }
    }
    for (member, end) in flag.by_pivot.into_iter().zip(ends) {
        if let Some(Member { strength, vector, .. }) = member {
            close(strength, end, &|| vector.reindexed(field, |cell| Some(by_departure[cell])));
        }
    }
    Ok(())
}

struct Member<S> {
    strength: S,
    vector: Vector,
    /// Goes through the same operations.
    tag: Vector,
}

/// An echelon basis in which the members of any strength or more span what was inserted at such strength.
struct Flag<S> {
    field: Field,
    /// Each has the leading entry 1.
    by_pivot: Vec<Option<Member<S>>>,
}

impl<S: Copy + Ord> Flag<S> {
    fn new(field: Field) -> Flag<S> {
        Flag { field, by_pivot: Vec::new() }
    }

    /// Returns the member that becomes zero, if any. One that loses its pivot is dropped if it `has_left`.
    fn insert(&mut self, mut member: Member<S>, has_left: impl Fn(S) -> bool) -> Option<Member<S>> {
        let field = self.field;
        while let Some((pivot, value)) = member.vector.leading().cloned() {
            if self.by_pivot.len() <= pivot {
                self.by_pivot.resize_with(pivot + 1, || None);
            }
            match &self.by_pivot[pivot] {
                Some(holder) if holder.strength >= member.strength => {
                    let factor = field.neg(&value);
                    member.vector.add_scaled(field, &factor, &holder.vector);
                    member.tag.add_scaled(field, &factor, &holder.tag);
                }
                _ => {
                    if value != Scalar::ONE {
                        let inverse = field.inverse(&value);
                        member.vector.scale(field, &inverse);
                        member.tag.scale(field, &inverse);
                    }
                    // The member takes the pivot, and the weaker one that held it is reduced in its place.
                    match self.by_pivot[pivot].replace(member) {
                        Some(weaker) if !has_left(weaker.strength) => member = weaker,
                        _ => return None,
                    }
                }
            }
        }
        Some(member)
    }
}

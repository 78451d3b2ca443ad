//! The exhaustive search at one grade: each walk that fails rules out one direction of its top.

use std::ops::Range;

use super::rounds::Search;
use super::snapshot::Snapshot;
use super::walk::{Means, Outcome, Questions};
use crate::linalg::{Arithmetic, Vector};
use crate::work::WorkResult;

/// Splits off all summands whose oldest source has the generators `grade`.
pub fn exhaust<A: Arithmetic>(
    search: &mut Search<A>,
    grade: &Range<usize>,
    snapshot: &Snapshot,
) -> WorkResult<()> {
    // A split voids what has been ruled out, so go on until a whole pass finds nothing.
    while pass(search, grade, snapshot)? {}
    Ok(())
}

/// Says whether it found a summand.
fn pass<A: Arithmetic>(
    search: &mut Search<A>,
    grade: &Range<usize>,
    snapshot: &Snapshot,
) -> WorkResult<bool> {
    let field = search.module.arithmetic.field();
    let mut directions: Vec<Vector> = search.module.alive(grade.clone()).map(Vector::unit).collect();
    let mut questions = Questions::default();
    let mut has_found = false;
    while let Some(direction) = directions.pop() {
        let module = &search.module;
        let direction =
            direction.reindexed(field, |generator| module.is_alive(generator).then_some(generator));
        if direction.is_zero() {
            continue;
        }
        let start = A::terms(&direction);
        let means = Means::Unlimited(snapshot);
        let outcome = search
            .with_walker(|walker| walker.walk(module, grade.start, &start, Some(&mut questions), means))?;
        match outcome {
            Outcome::Found(summand, _) => {
                search.split(summand, grade.start);
                questions = Questions::default();
                has_found = true;
            }
            Outcome::Nothing(phi) => {
                // The search goes on in the kernel of φ. As φ(d) = 1 for this direction d,
                // φ(e − φ(e)·d) = 0 for each other direction e.
                let phi = A::vector(&phi);
                for other in &mut directions {
                    other.add_scaled(field, &field.neg(&other.dot(field, &phi)), &direction);
                }
            }
            Outcome::OverBudget => unreachable!("no budget was set"),
        }
    }
    Ok(has_found)
}

//! The search on a sparse presentation, one summand at a time.
//!
//! From each generator, [`walk`] lets φ choose the one interval that could be a summand. Then [`lift`]
//! looks for v, or else [`snapshot`] does, and a summand that is found is split off the [`quotient`].

mod functional;
mod lift;
mod quotient;
mod snapshot;
mod summand;
mod walk;

use std::ops::Range;

use self::quotient::Quotient;
use self::snapshot::Snapshot;
use self::summand::Inclusion;
use self::walk::{Means, Outcome, Questions, Walker};
use super::Summands;
use crate::linalg::Vector;
use crate::module::Presentation;
use crate::poset::{Interval, Point, Poset};
use crate::work::{self, Work};

/// How long each way is tried before the next. The summands do not depend on it; only the time does.
#[derive(Clone, Copy)]
pub struct Effort<'a> {
    /// The work allowed for one generator in each round. Cheap summands go first, so that the costly
    /// generators meet a much smaller module. A round that settles less than half is the last.
    pub budgets: &'a [usize],
    /// The least work spent on a sparse system before the spaces themselves are used.
    pub patience: usize,
}

impl Effort<'_> {
    pub const USUAL: Effort<'static> = Effort { budgets: &[1_000, 20_000], patience: 1_000 };
}

/// The same module on minimal generators, sorted by a linear extension.
pub fn prepared(presentation: &Presentation) -> Work<Presentation> {
    Ok(presentation.with_minimal_generators(|point| search_age(&presentation.poset, point))?.0)
}

/// Any linear extension is right. In the plane, x before y is the faster one on real data.
fn search_age(poset: &Poset, point: Point) -> u128 {
    let Some(grid) = poset.plane() else { return poset.age(point) };
    let coordinate = |axis: usize| grid.coordinate(poset.upright(point), axis) as u128;
    coordinate(0) << 64 | coordinate(1)
}

/// The summands and the remainder of a presentation that is [`prepared`].
pub fn split(presentation: Presentation, effort: Effort) -> Work<(Summands, Presentation)> {
    let poset = presentation.poset.clone();
    let mut search =
        Search { module: Quotient::new(presentation), walker: Walker::new(&poset), found: Vec::new() };
    // Oldest first: the generators that most relations share are then the first to go.
    let mut open: Vec<Range<usize>> = search.module.grade_ranges();
    for &budget in effort.budgets {
        let before = open.len();
        open = search.try_generators(open, budget)?;
        search.module.tidy();
        if 2 * open.len() > before {
            break;
        }
    }
    search.settle_all(&open, effort.patience)?;
    let interval = |(sources, dead): &(Vec<Point>, Vec<Point>)| {
        Ok((Interval::from_birth_and_death(&poset, sources.clone(), dead), 1))
    };
    let mut summands: Summands = work::parallel_map(Some("collecting summands"), &search.found, interval)?;
    summands.sort_unstable();
    summands.dedup_by(|later, kept| {
        kept.1 += usize::from(later.0 == kept.0);
        later.0 == kept.0
    });
    Ok((summands, search.module.to_presentation().0))
}

struct Search {
    module: Quotient,
    walker: Walker,
    /// The sources and the dead points of each summand.
    found: Vec<(Vec<Point>, Vec<Point>)>,
}

impl Search {
    /// Walks once from each generator, with φ zero on the earlier ones of its grade. Returns the
    /// grades, as ranges of generators, that may still be the oldest source of a summand.
    fn try_generators(&mut self, grades: Vec<Range<usize>>, budget: usize) -> Work<Vec<Range<usize>>> {
        let (total, mut open) = (grades.len(), Vec::new());
        for (done, grade) in grades.into_iter().enumerate() {
            let mut is_settled = false;
            for generator in grade.clone().rev() {
                if !self.module.is_alive(generator) {
                    continue;
                }
                work::report("searching for summands", done, total)?;
                match self.walker.walk(
                    &self.module,
                    generator,
                    &Vector::unit(generator),
                    None,
                    Means::Budget(budget),
                )? {
                    Outcome::Found(summand) => self.split(summand, generator),
                    // The walk is exhaustive only for the sole generator of its grade.
                    Outcome::Nothing(_) => is_settled = self.module.alive(grade.clone()).nth(1).is_none(),
                    Outcome::OverBudget => {}
                }
            }
            if !is_settled && self.module.alive(grade.clone()).next().is_some() {
                open.push(grade);
            }
        }
        Ok(open)
    }

    /// Finds all summands whose oldest source is one of `grades`.
    fn settle_all(&mut self, grades: &[Range<usize>], patience: usize) -> Work<()> {
        let snapshot = Snapshot::of(&self.module, patience);
        for (done, grade) in grades.iter().enumerate() {
            work::report("settling the hard cases", done, grades.len())?;
            // A split voids what the sieve has ruled out, so go on until a whole pass finds nothing.
            let mut changed = true;
            while std::mem::take(&mut changed) {
                let mut sieve = Sieve::new(&self.module, grade);
                while let Some(summand) = sieve.next_summand(&self.module, &mut self.walker, &snapshot)? {
                    self.split(summand, grade.start);
                    sieve.questions = Questions::default();
                    changed = true;
                }
            }
        }
        Ok(())
    }

    fn split(&mut self, mut summand: Inclusion, preferred: usize) {
        self.module.split_off(&mut summand, preferred);
        self.found.push((summand.sources, summand.dead));
    }
}

/// The exhaustive search at one grade: each walk that fails rules out one direction of its top.
struct Sieve {
    first: usize,
    directions: Vec<Vector>,
    questions: Questions,
}

impl Sieve {
    fn new(module: &Quotient, grade: &Range<usize>) -> Sieve {
        let directions = module.alive(grade.clone()).map(Vector::unit).collect();
        Sieve { first: grade.start, directions, questions: Questions::default() }
    }

    fn next_summand(
        &mut self,
        module: &Quotient,
        walker: &mut Walker,
        snapshot: &Snapshot,
    ) -> Work<Option<Inclusion>> {
        let field = module.field();
        while let Some(direction) = self.directions.pop() {
            let direction =
                direction.reindexed(field, |generator| module.is_alive(generator).then_some(generator));
            if direction.is_zero() {
                continue;
            }
            match walker.walk(
                module,
                self.first,
                &direction,
                Some(&mut self.questions),
                Means::Unlimited(snapshot),
            )? {
                Outcome::Found(summand) => return Ok(Some(summand)),
                Outcome::Nothing(phi) => {
                    for other in &mut self.directions {
                        other.add_scaled(field, &field.neg(&other.dot(field, &phi)), &direction);
                    }
                }
                Outcome::OverBudget => unreachable!("no budget was set"),
            }
        }
        Ok(None)
    }
}

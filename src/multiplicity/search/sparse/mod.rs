//! The search on a sparse presentation, one summand at a time.
//!
//! From each generator, [`walk`] lets φ choose the one interval that could be a summand. Then [`section`]
//! looks for v, or else [`snapshot`] does, and a summand that is found is split off the [`quotient`].
//! [`rounds`] with a budget come first, and the [`sieve`] takes the grades that they leave open. In a large
//! module whose other summands are wanted too, the sweep takes them instead.
//!
//! See "Walks" in `docs/search.md`.

mod quotient;
mod rounds;
mod section;
mod shorten;
mod sieve;
mod snapshot;
mod summand;
mod walk;

use self::quotient::Quotient;
use self::rounds::Search;
use self::snapshot::Snapshot;
use self::walk::Means;
use super::{Decomposition, IntervalCounts};
use crate::indecomposable::{self, Class};
use crate::linalg::{Arithmetic, Field, Rationals, Residues};
use crate::module::Presentation;
use crate::poset::Interval;
use crate::work::{self, WorkResult};

/// How long each way is tried before the next. The summands do not depend on it; only the time does.
#[derive(Clone, Copy)]
pub struct Effort<'a> {
    /// The work allowed for one generator in each round. Cheap summands go first, so that the costly
    /// generators meet a much smaller module. A round that settles less than half is the last.
    pub budgets: &'a [usize],
    /// The least work spent on a sparse system before the spaces themselves are used.
    pub least_budget: usize,
    /// A sparse module that has this many generators after a round is left to the sweep.
    pub swept_generators: usize,
}

/// A module counts as sparse if its relations have at most this many terms on average.
const SPARSE_TERMS: usize = 8;

impl Effort<'_> {
    pub const USUAL: Effort<'static> =
        Effort { budgets: &[1_500, 30_000], least_budget: 1_000, swept_generators: usize::MAX };
    /// For a caller that will sweep the remainder anyway.
    pub const BEFORE_A_SWEEP: Effort<'static> = Effort { swept_generators: 200, ..Effort::USUAL };
}

/// The same module on minimal generators, sorted by a linear extension.
pub fn prepared(presentation: &Presentation) -> WorkResult<Presentation> {
    Ok(presentation.with_minimal_generators(&|point| presentation.poset.search_age(point))?.0)
}

/// The summands and the remainder of a presentation.
pub fn split(presentation: &Presentation, effort: Effort) -> WorkResult<Decomposition> {
    if !presentation.has_minimal_generators() {
        return split(&prepared(presentation)?, effort);
    }
    match presentation.field {
        Field::RATIONALS => split_with(Quotient::new(Rationals, presentation), effort),
        prime => split_with(Quotient::new(Residues(prime), presentation), effort),
    }
}

fn split_with<A: Arithmetic>(module: Quotient<A>, effort: Effort) -> WorkResult<Decomposition> {
    // Oldest first: the generators that most relations share are then the first to go.
    let mut open = module.grade_ranges();
    let is_for_the_sweep = |module: &Quotient<A>| {
        module.generator_count() >= effort.swept_generators
            && module.term_count() <= SPARSE_TERMS * module.relation_count()
    };
    let mut search = Search::new(module);
    if !effort.budgets.is_empty() {
        search.split_evident()?;
        open = search.tidy(open);
    }
    for &budget in effort.budgets {
        let before = open.len();
        open = search.round(open, Means::Budget(budget))?;
        open = search.tidy(open);
        if open.is_empty() || 2 * open.len() > before || is_for_the_sweep(&search.module) {
            break;
        }
    }
    if !open.is_empty() && is_for_the_sweep(&search.module) {
        let (rest, _) = search.module.to_presentation();
        if let Some((intervals, others)) = by_sweep(&rest)? {
            search.found.extend(intervals);
            return Ok(Decomposition::with_classes(counted(search.found), &rest, others));
        }
    }
    if !open.is_empty() {
        let snapshot = Snapshot::of(&search.module, open.len(), effort.least_budget);
        open = search.round(open, Means::Unlimited(&snapshot))?;
        for (done, grade) in open.iter().enumerate() {
            work::report("settling the hard cases", done, open.len())?;
            sieve::exhaust(&mut search, grade, &snapshot)?;
        }
    }
    let (remainder, _) = search.module.to_presentation();
    let found = std::mem::take(&mut search.found);
    drop(search);
    Ok(Decomposition::new(counted(found), remainder))
}

/// An interval for each interval summand, and the other summands. `None` if one that is not proved to be
/// indecomposable has an interval in it.
fn by_sweep(module: &Presentation) -> WorkResult<Option<(Vec<Interval>, Vec<Class>)>> {
    let classes = indecomposable::classes(module)?;
    let within = work::parallel_map(None, &classes, |Class { presentation, is_proved, .. }| {
        // The generators of an interval are an antichain.
        let sources = module.poset.minimal(presentation.generators.iter().copied());
        if *is_proved && sources.len() < presentation.generators.len() {
            return Ok(Vec::new());
        }
        Ok(split(presentation, Effort::USUAL)?.summands)
    })?;
    let (mut intervals, mut others) = (Vec::new(), Vec::new());
    for (class, mut found) in classes.into_iter().zip(within) {
        match found.pop() {
            None => others.push(class),
            Some((interval, _)) if class.is_proved => intervals.extend(vec![interval; class.multiplicity]),
            Some(_) => return Ok(None),
        }
    }
    Ok(Some((intervals, others)))
}

/// Each of `intervals` once, in order, with how often it occurs.
fn counted(mut intervals: Vec<Interval>) -> IntervalCounts {
    intervals.sort_unstable();
    let mut counts = IntervalCounts::with_capacity(intervals.len());
    for interval in intervals {
        match counts.last_mut() {
            Some((last, count)) if *last == interval => *count += 1,
            _ => counts.push((interval, 1)),
        }
    }
    counts
}

//! One walk from each generator. That settles nearly all of them.
//!
//! The walks of a batch run on all cores, on the module as it stood before the batch. What a walk
//! rules out stays ruled out in a summand. What it finds is looked for again if it has been disturbed.

use std::ops::Range;
use std::sync::Mutex;

use super::quotient::Quotient;
use super::summand::Inclusion;
use super::walk::{Means, Outcome, Walker};
use crate::linalg::Arithmetic;
use crate::poset::Interval;
use crate::work::{self, WorkResult, lock};

/// The walks of a batch may take this much effort between them, if each takes all its budget.
const BATCH_EFFORT: usize = 400_000;
/// What a walk without a budget is taken to cost.
const UNLIMITED_WALK_EFFORT: usize = BATCH_EFFORT / 16;
/// A batch has one walk for this many generators at most, so that few of its walks disturb each other.
const GENERATORS_PER_WALK: usize = 32;
/// A batch is handed to the cores in at most this many shares.
const SHARES: usize = 32;
/// A batch ends after this many generators even if it is not full, so that progress is reported.
const REPORT_EVERY: usize = 1024;

pub struct Search<A: Arithmetic> {
    pub module: Quotient<A>,
    /// An interval for each summand.
    pub found: Vec<Interval>,
    /// Those that no thread is using.
    walkers: Mutex<Vec<Walker<A>>>,
}

impl<A: Arithmetic> Search<A> {
    pub fn new(module: Quotient<A>) -> Search<A> {
        Search { module, found: Vec::new(), walkers: Mutex::default() }
    }

    pub fn split(&mut self, mut summand: Inclusion<A>, preferred: usize) {
        self.module.split_off(&mut summand, preferred);
        self.found.push(Interval::from_birth_and_death(&self.module.poset, summand.sources, &summand.dead));
    }

    pub fn with_walker<T>(&self, job: impl FnOnce(&mut Walker<A>) -> T) -> T {
        let idle = lock(&self.walkers).pop();
        let mut walker = idle.unwrap_or_else(|| Walker::new(&self.module));
        let result = job(&mut walker);
        lock(&self.walkers).push(walker);
        result
    }

    /// Tidies the module, and returns where `grades` are then, those without generators aside.
    pub fn tidy(&mut self, grades: Vec<Range<usize>>) -> Vec<Range<usize>> {
        lock(&self.walkers).clear();
        let kept = self.module.tidy();
        let moved = |old: usize| kept.partition_point(|&own| own < old);
        grades.into_iter().map(|old| moved(old.start)..moved(old.end)).filter(|new| !new.is_empty()).collect()
    }

    /// Youngest first, so that an old generator's relations have been merged when its turn comes.
    pub fn split_evident(&mut self) -> WorkResult<()> {
        for generator in (0..self.module.generator_count()).rev() {
            if self.module.is_alive(generator)
                && let Some(summand) = self.module.evident_summand(generator)
            {
                work::check()?;
                self.split(summand, generator);
                self.module.forget_eliminations();
            }
        }
        Ok(())
    }

    /// Walks from each generator, with φ zero on the earlier ones of its grade. Returns the grades, as
    /// ranges of generators, that may still be the oldest source of a summand.
    pub fn round(&mut self, mut grades: Vec<Range<usize>>, means: Means) -> WorkResult<Vec<Range<usize>>> {
        let mut generators: Vec<usize> =
            grades.iter().flat_map(|own| self.module.alive(own.clone()).rev()).collect();
        let budget = match means {
            Means::Budget(budget) => budget,
            Means::Unlimited(_) => {
                // The sieve would walk from the others again.
                generators.retain(|&generator| self.module.is_sole_of_its_grade(generator));
                UNLIMITED_WALK_EFFORT
            }
        };
        // For each generator, whether it is proved that no summand starts there.
        let mut is_ruled_out = vec![false; self.module.generator_count()];
        let mut batch = Vec::new();
        let batch_size =
            (BATCH_EFFORT / budget).min(self.module.generator_count() / GENERATORS_PER_WALK).max(2);
        for (done, &generator) in generators.iter().enumerate() {
            if self.module.is_alive(generator) {
                match self.module.evident_summand(generator) {
                    Some(summand) => self.split(summand, generator),
                    None => batch.push(generator),
                }
            }
            if batch.len() == batch_size || (done + 1) % REPORT_EVERY == 0 || done + 1 == generators.len() {
                work::report("searching for summands", done, generators.len())?;
                self.walk_from(&std::mem::take(&mut batch), means, &mut is_ruled_out)?;
                // A snapshot needs them, to translate its vectors.
                if matches!(means, Means::Budget(_)) {
                    self.module.forget_eliminations();
                }
            }
        }
        // A walk is exhaustive only for the sole generator of its grade.
        grades.retain(|grade| match self.module.alive(grade.clone()).collect::<Vec<_>>()[..] {
            [] => false,
            [sole] => !is_ruled_out[sole],
            _ => true,
        });
        Ok(grades)
    }

    fn walk_from(&mut self, batch: &[usize], means: Means, is_ruled_out: &mut [bool]) -> WorkResult<()> {
        let since = self.module.eliminated();
        let shares: Vec<&[usize]> = batch.chunks(batch.len() / SHARES + 1).collect();
        let outcomes = work::parallel_map(None, &shares, |share| {
            self.with_walker(|walker| {
                share
                    .iter()
                    .map(|&generator| self.walk_one(walker, generator, means))
                    .collect::<WorkResult<Vec<_>>>()
            })
        })?;
        for (&generator, mut outcome) in batch.iter().zip(outcomes.into_iter().flatten()) {
            if !self.module.is_alive(generator) {
                continue;
            }
            if !self.still_holds(&outcome, generator, since) {
                outcome = self.with_walker(|walker| self.walk_one(walker, generator, means))?;
            }
            match outcome {
                Outcome::Found(summand, _) => self.split(summand, generator),
                Outcome::Nothing(_) => is_ruled_out[generator] = self.module.is_sole_of_its_grade(generator),
                Outcome::OverBudget => {}
            }
        }
        Ok(())
    }

    /// The walk with φ(`generator`) = 1.
    fn walk_one(&self, walker: &mut Walker<A>, generator: usize, means: Means) -> WorkResult<Outcome<A>> {
        let direction = vec![(generator as u32, self.module.arithmetic.one())];
        walker.walk(&self.module, generator, &direction, None, means)
    }

    /// Whether a walk from `generator`, made when `since` generators had gone, need not be made again.
    fn still_holds(&self, outcome: &Outcome<A>, generator: usize, since: usize) -> bool {
        let module = &self.module;
        match outcome {
            Outcome::Found(summand, phi) => module.still_has(summand, phi, since),
            // A walk is exhaustive only if its generator was the sole one of its grade at the time.
            Outcome::Nothing(_) => {
                !(module.is_sole_of_its_grade(generator)
                    && module.has_lost_at(module.grade(generator), since))
            }
            Outcome::OverBudget => true,
        }
    }
}

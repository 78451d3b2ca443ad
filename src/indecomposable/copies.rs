//! Where a summand lies in a large module.
//!
//! A map that includes it has an unknown for each pair of a generator of the one and of the other. It is
//! far cheaper to sweep the whole module once, intervals and all, and to remember each change of its generators.

use super::blocks::{Blocks, Change};
use super::{betti_grades, dense, position_of, sweep};
use crate::linalg::{Scalar, Vector};
use crate::module::{Graded, Presentation};
use crate::work::{self, WorkResult};

/// A summand with this many generators is looked for by the sweep, in a module with this many.
const SUMMAND_GENERATORS: usize = 4;
const MODULE_GENERATORS: usize = 200;

/// Whether [`SweptModule::copy_of`] is likely to beat [`inclusion`](super::inclusion).
pub fn is_worth_a_sweep(indecomposable: &Presentation, module: &Presentation) -> bool {
    indecomposable.generators.len() >= SUMMAND_GENERATORS
        && module.generators.len() >= MODULE_GENERATORS
        && !dense::suits(indecomposable)
}

pub struct SweptModule {
    /// What the sweep started from.
    minimal: Presentation,
    /// For each generator of that, its place in the module as it was given.
    origins: Vec<usize>,
    changes: Vec<Change>,
    /// Each with its generators among those of the sweep.
    summands: Vec<(Presentation, Vec<usize>)>,
    is_proved: bool,
}

impl SweptModule {
    pub fn new(module: &Presentation) -> WorkResult<SweptModule> {
        let (minimal, origins) = module.minimal_by(&|point| module.poset.search_age(point))?;
        let (total, done) = (minimal.relations.len(), std::cell::Cell::new(0));
        let mut blocks = Blocks::new(minimal.clone());
        blocks.changes = Some(Vec::new());
        sweep::sweep(&mut blocks, &|count| {
            work::report("finding the summand", done.replace(done.get() + count), total)
        })?;
        let mut swept = SweptModule {
            minimal,
            origins,
            changes: blocks.changes.take().unwrap_or_default(),
            summands: Vec::new(),
            is_proved: true,
        };
        for (block, summand) in blocks.presentations() {
            let mut generators = blocks.members(block).to_vec();
            generators.sort_unstable();
            swept.is_proved &= blocks.is_proved(block);
            swept.summands.push((summand, generators));
        }
        Ok(swept)
    }

    /// The place of a summand that is isomorphic to `indecomposable`, which is known to be a summand, and
    /// its presentation. `None` only over ℚ, if the sweep has left it inside a larger one.
    pub fn copy_of(&self, indecomposable: &Presentation) -> WorkResult<Option<(usize, &Presentation)>> {
        let grades = betti_grades(indecomposable);
        let is_alike =
            |own: &Presentation| own.generators.len() == grades.0.len() && betti_grades(own) == grades;
        let alike: Vec<(usize, &Presentation)> =
            self.summands.iter().map(|(own, _)| own).enumerate().filter(|(_, own)| is_alike(own)).collect();
        if let [only] = alike[..]
            && self.is_proved
        {
            return Ok(Some(only));
        }
        Ok(position_of(indecomposable, alike.iter().map(|(_, own)| *own))?.map(|found| alike[found]))
    }

    /// The summands, if a check that does not rest on the sweep shows that their sum is the module.
    pub fn checked_summands(&self) -> WorkResult<Option<Vec<Presentation>>> {
        let Presentation { poset, field, generators, .. } = &self.minimal;
        let mut images: Vec<Vector> = (0..generators.len()).map(Vector::unit).collect();
        for change in &self.changes {
            work::check()?;
            change.undo_before(*field, &mut images);
        }
        let (mut sum, mut columns) = (Presentation::zero(poset, *field), Vec::new());
        for (summand, generators) in &self.summands {
            sum.add(summand);
            columns.extend(generators.iter().map(|&generator| std::mem::take(&mut images[generator])));
        }
        let is_sum = sum.is_isomorphism(&columns, &self.minimal)?;
        Ok(is_sum.then(|| self.summands.iter().map(|(summand, _)| summand.clone()).collect()))
    }

    /// A generator of the summand at `place`, on the generators of the module as it was given.
    ///
    /// Each change was 1 − f with f² = 0, so it is undone by 1 + f.
    pub fn generator(&self, place: usize, generator: usize) -> Graded {
        let (summand, generators) = &self.summands[place];
        let field = summand.field;
        let mut vector = Vector::unit(generators[generator]);
        for change in self.changes.iter().rev() {
            vector.add_scaled(field, &Scalar::ONE, &change.apply(field, &vector));
        }
        Graded {
            grade: summand.generators[generator],
            vector: vector.reindexed(field, |own| Some(self.origins[own])),
        }
    }
}

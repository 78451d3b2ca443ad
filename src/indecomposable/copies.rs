//! Where a summand lies in a large module.
//!
//! A map that includes it has an unknown for each pair of a generator of the one and of the other. It is
//! far cheaper to sweep the whole module once, intervals and all, and to follow each change of its generators.

use rustc_hash::FxHashMap;

use super::blocks::Blocks;
use super::{betti_grades, dense, position_of, sweep};
use crate::linalg::Vector;
use crate::module::{Graded, Presentation};
use crate::poset::Point;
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
    /// Each with the images of its generators in `minimal`.
    summands: Vec<(Presentation, Vec<Vector>)>,
    /// The places of the summands, by the least grade of a generator.
    places: FxHashMap<Point, Vec<usize>>,
    is_proved: bool,
}

impl SweptModule {
    pub fn new(module: &Presentation) -> WorkResult<SweptModule> {
        let (minimal, origins) = module.minimal_by(&|point| module.poset.search_age(point))?;
        let (total, done) = (minimal.relations.len(), std::cell::Cell::new(0));
        let mut blocks = Blocks::new(minimal.clone());
        blocks.images = Some((0..origins.len()).map(Vector::unit).collect());
        sweep::sweep(&mut blocks, &|count| {
            work::report("finding the summand", done.replace(done.get() + count), total)
        })?;
        let mut images = blocks.images.take().unwrap_or_default();
        let mut swept = SweptModule {
            minimal,
            origins,
            summands: Vec::new(),
            places: FxHashMap::default(),
            is_proved: true,
        };
        for (place, (block, summand)) in blocks.presentations().enumerate() {
            let mut generators = blocks.members(block).to_vec();
            generators.sort_unstable();
            swept.is_proved &= blocks.is_proved(block);
            swept.places.entry(least_grade(&summand)).or_default().push(place);
            let own = generators.into_iter().map(|generator| std::mem::take(&mut images[generator]));
            swept.summands.push((summand, own.collect()));
        }
        Ok(swept)
    }

    /// The place of a summand that is isomorphic to `indecomposable`, which is known to be a summand, and
    /// its presentation. `None` only over ℚ, if the sweep has left it inside a larger one.
    pub fn copy_of(&self, indecomposable: &Presentation) -> WorkResult<Option<(usize, &Presentation)>> {
        let grades = betti_grades(indecomposable);
        let mut alike: Vec<(usize, &Presentation)> = Vec::new();
        for &place in self.places.get(&least_grade(indecomposable)).into_iter().flatten() {
            let (own, _) = &self.summands[place];
            if own.generators.len() == grades.0.len() && betti_grades(own) == grades {
                alike.push((place, own));
            }
        }
        if let [only] = alike[..]
            && self.is_proved
        {
            return Ok(Some(only));
        }
        Ok(position_of(indecomposable, alike.iter().map(|(_, own)| *own))?.map(|found| alike[found]))
    }

    /// The summands, if a check that does not rest on the sweep shows that their sum is the module.
    pub fn checked_summands(&self) -> WorkResult<Option<Vec<Presentation>>> {
        let (mut sum, mut images) = (Presentation::zero(&self.minimal.poset, self.minimal.field), Vec::new());
        for (summand, own) in &self.summands {
            sum.add(summand);
            images.extend_from_slice(own);
        }
        let is_sum = sum.is_isomorphism(&images, &self.minimal)?;
        Ok(is_sum.then(|| self.summands.iter().map(|(summand, _)| summand.clone()).collect()))
    }

    /// A generator of the summand at `place`, on the generators of the module as it was given.
    pub fn generator(&self, place: usize, generator: usize) -> Graded {
        let (summand, images) = &self.summands[place];
        Graded {
            grade: summand.generators[generator],
            vector: images[generator].reindexed(summand.field, |own| Some(self.origins[own])),
        }
    }
}

fn least_grade(module: &Presentation) -> Point {
    module.generators.iter().copied().min().unwrap_or_default()
}

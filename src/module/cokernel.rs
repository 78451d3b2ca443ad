//! The spaces and maps of a presented module, computed only where they are asked for.
//!
//! They are the blocks M_{y,x} of the paper's formula, Theorem 3.27.

use std::sync::{Arc, Mutex, OnceLock};

use rustc_hash::FxHashMap;

use super::{PersistenceModule, Presentation};
use crate::linalg::{Dependencies, Field, Matrix, Scalar, Vector};
use crate::poset::{ByGrade, Point, Poset};
use crate::work::{self, WorkResult, lock};

/// Entries, summed over the points, of the spaces that are remembered.
const CACHED_ENTRIES: usize = 2_000_000;
/// The same for their bases.
const CACHED_BASIS_ENTRIES: usize = 4 * CACHED_ENTRIES;

/// Relations count as dense with more entries than this, if more than one in [`DENSE_SPARSITY`] is non-zero.
const DENSE_ENTRIES: usize = 1_000;
const DENSE_SPARSITY: usize = 4;

/// The arithmetic on long numbers that substitution may do, beside a share for its size.
const ALLOWANCE: usize = 200;
/// So many entries of a dense elimination cost about as much as one step on long numbers.
const DENSE_PER_LONG: usize = 64;

/// M(x), as a quotient of the span of the generators below x.
pub struct Space {
    /// The generators whose classes are the basis: the earliest independent ones.
    pub basis: Arc<Vec<usize>>,
    generators: Vec<usize>,
    classes: Vec<Vector>,
}

impl Space {
    /// The span of `generators`, which are increasing, modulo `relations` among their places.
    pub fn quotient(field: Field, generators: Vec<usize>, relations: Vec<Vector>) -> WorkResult<Space> {
        let count = generators.len();
        let entries: usize = relations.iter().map(|own| own.entries().len()).sum();
        let is_dense = entries > DENSE_ENTRIES && DENSE_SPARSITY * entries > count * relations.len();
        let (basis, classes) = if is_dense {
            by_functionals(field, count, relations)?
        } else if field != Field::RATIONALS {
            by_substitution(field, count, relations)?
        } else {
            let allowance = ALLOWANCE + entries + count * relations.len() / DENSE_PER_LONG;
            match work::within(allowance, || by_substitution(field, count, relations.clone()))? {
                Some(found) => found,
                None => by_functionals(field, count, relations)?,
            }
        };
        let basis = Arc::new(basis.into_iter().map(|place| generators[place]).collect());
        Ok(Space { basis, generators, classes })
    }

    /// The coordinates of a generator, which is below x.
    pub fn class(&self, generator: usize) -> &Vector {
        &self.classes[self.generators.binary_search(&generator).expect("the generator is below the point")]
    }
}

#[derive(Default)]
struct Cache {
    spaces: FxHashMap<Point, Arc<Space>>,
    entries: usize,
    /// These are small, and outlast their spaces.
    bases: FxHashMap<Point, Arc<Vec<usize>>>,
    basis_entries: usize,
}

pub struct Cokernel {
    presentation: Arc<Presentation>,
    /// The generators and the relations.
    by_grade: OnceLock<(ByGrade, ByGrade)>,
    cache: Mutex<Cache>,
}

impl Cokernel {
    pub fn new(presentation: Arc<Presentation>) -> Cokernel {
        Cokernel { presentation, by_grade: OnceLock::new(), cache: Mutex::default() }
    }

    pub fn presentation(&self) -> &Arc<Presentation> {
        &self.presentation
    }

    /// The generators whose classes are the basis of M(`at`): the earliest independent ones.
    pub fn basis(&self, at: Point) -> WorkResult<Arc<Vec<usize>>> {
        if let Some(known) = lock(&self.cache).bases.get(&at) {
            return Ok(known.clone());
        }
        Ok(self.space(at)?.basis.clone())
    }

    /// The coordinates in M(`at`) of each generator; zero for one that is not below `at`.
    pub fn classes(&self, at: Point) -> WorkResult<Arc<Vec<Vector>>> {
        let space = self.space(at)?;
        let mut classes = vec![Vector::ZERO; self.presentation.generators.len()];
        for (&generator, class) in space.generators.iter().zip(&space.classes) {
            classes[generator] = class.clone();
        }
        Ok(Arc::new(classes))
    }

    pub fn has_evaluated(&self, at: Point) -> bool {
        lock(&self.cache).spaces.contains_key(&at)
    }

    pub fn space(&self, at: Point) -> WorkResult<Arc<Space>> {
        if let Some(known) = lock(&self.cache).spaces.get(&at) {
            return Ok(known.clone());
        }
        let space = Arc::new(self.evaluate(at)?);
        let cache = &mut *lock(&self.cache);
        if cache.entries > CACHED_ENTRIES {
            cache.spaces = FxHashMap::default();
            cache.entries = 0;
        }
        if cache.basis_entries > CACHED_BASIS_ENTRIES {
            cache.bases = FxHashMap::default();
            cache.basis_entries = 0;
        }
        cache.entries += space.classes.iter().map(|class| 1 + class.entries().len()).sum::<usize>();
        cache.basis_entries += space.basis.len();
        cache.bases.insert(at, space.basis.clone());
        cache.spaces.insert(at, space.clone());
        Ok(space)
    }

    fn evaluate(&self, at: Point) -> WorkResult<Space> {
        let Presentation { poset, field, generators, relations } = &*self.presentation;
        let (generators_by_grade, relations_by_grade) = self.by_grade.get_or_init(|| {
            let relation_grades = relations.iter().map(|relation| relation.grade);
            (ByGrade::new(poset, generators.iter().copied()), ByGrade::new(poset, relation_grades))
        });
        let generators = generators_by_grade.below(at);
        let first = generators.first().copied().unwrap_or(0);
        let mut places = vec![0; generators.last().map_or(0, |last| last + 1 - first)];
        for (place, generator) in generators.iter().enumerate() {
            places[generator - first] = place;
        }
        let local = |index: usize| relations[index].vector.reindexed(*field, |own| Some(places[own - first]));
        let relations = relations_by_grade.below(at).into_iter().map(local).collect();
        Space::quotient(*field, generators, relations)
    }
}

/// The basis and all classes in the quotient of k^`count` by `relations`.
pub(super) fn by_substitution(
    field: Field,
    count: usize,
    relations: Vec<Vector>,
) -> WorkResult<(Vec<usize>, Vec<Vector>)> {
    // Unlike an `Echelon`, this lets the shorter of two relations keep their pivot, which causes less fill.
    let mut by_pivot = vec![Vector::ZERO; count];
    for mut relation in relations {
        work::check()?;
        while let Some(&(pivot, _)) = relation.leading() {
            let known = &mut by_pivot[pivot];
            if known.is_zero() || relation.entries().len() < known.entries().len() {
                std::mem::swap(known, &mut relation);
            }
            relation.add_scaled(field, &field.cancelling(relation.get(pivot), known.get(pivot)), known);
        }
    }
    let (mut basis, mut classes) = (Vec::new(), vec![Vector::ZERO; count]);
    for (generator, relation) in by_pivot.into_iter().enumerate() {
        classes[generator] = match relation.leading() {
            // The generator's own class is still zero here, so this sums the other terms.
            Some((_, pivot)) => {
                work::check()?;
                let mut class = relation.combine(field, |other| &classes[other]);
                class.scale(field, &field.cancelling(&Scalar::ONE, pivot));
                class
            }
            None => {
                basis.push(generator);
                Vector::unit(basis.len() - 1)
            }
        };
    }
    Ok((basis, classes))
}

/// The same, from the coordinate functionals: they are the kernel of the transposed relations.
pub(super) fn by_functionals(
    field: Field,
    count: usize,
    relations: Vec<Vector>,
) -> WorkResult<(Vec<usize>, Vec<Vector>)> {
    let mut youngest_first = Matrix::from_columns(count, relations).transpose().into_columns();
    youngest_first.reverse();
    let (mut basis, mut classes) = (Vec::new(), vec![Vector::ZERO; count]);
    for functional in Dependencies::of(field, &youngest_first)?.kernel.iter().rev() {
        for (place, value) in functional.entries() {
            classes[count - 1 - place].push(basis.len(), value.clone());
        }
        let (own, _) = functional.leading().expect("a functional is 1 on its own generator");
        basis.push(count - 1 - own);
    }
    Ok((basis, classes))
}

impl PersistenceModule for Cokernel {
    fn poset(&self) -> &Poset {
        &self.presentation.poset
    }
    fn field(&self) -> Field {
        self.presentation.field
    }
    fn dimension(&self, at: Point) -> WorkResult<usize> {
        Ok(self.basis(at)?.len())
    }
    fn map(&self, from: Point, to: Point) -> WorkResult<Matrix> {
        let target = self.space(to)?;
        let columns = self.basis(from)?.iter().map(|&generator| target.class(generator).clone()).collect();
        Ok(Matrix::from_columns(target.basis.len(), columns))
    }
}

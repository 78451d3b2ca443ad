//! The spaces and maps of a presented module, computed only where they are asked for.

use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;

use super::{Module, Presentation};
use crate::linalg::{Echelon, Field, Matrix, Vector};
use crate::poset::{Point, Poset};
use crate::work::{self, Work, lock};

/// Generators, summed over the points, whose classes are remembered.
const CACHED_CLASSES: usize = 1_000_000;

type Basis = Arc<Vec<usize>>;
type Classes = Arc<Vec<Vector>>;

pub struct Cokernel {
    presentation: Arc<Presentation>,
    bases: Mutex<FxHashMap<Point, Basis>>,
    classes: Mutex<FxHashMap<Point, Classes>>,
}

impl Cokernel {
    pub fn new(presentation: Arc<Presentation>) -> Cokernel {
        Cokernel { presentation, bases: Mutex::default(), classes: Mutex::default() }
    }

    pub fn presentation(&self) -> &Arc<Presentation> {
        &self.presentation
    }

    /// The generators whose classes are the basis of M(`at`): the earliest independent ones.
    pub fn basis(&self, at: Point) -> Work<Basis> {
        let known = lock(&self.bases).get(&at).cloned();
        known.map_or_else(|| Ok(self.evaluate(at)?.0), Ok)
    }

    /// The coordinates in M(`at`) of each generator; zero for one that is not below `at`.
    pub fn classes(&self, at: Point) -> Work<Classes> {
        let known = lock(&self.classes).get(&at).cloned();
        known.map_or_else(|| Ok(self.evaluate(at)?.1), Ok)
    }

    pub fn has_evaluated(&self, at: Point) -> bool {
        lock(&self.classes).contains_key(&at)
    }

    fn evaluate(&self, at: Point) -> Work<(Basis, Classes)> {
        let Presentation { poset, field, generators, relations } = &*self.presentation;
        let mut span = Echelon::new(*field);
        for relation in relations.iter().filter(|relation| poset.leq(relation.grade, at)) {
            work::check()?;
            span.insert(relation.vector.clone());
        }
        let (mut basis, mut classes) = (Vec::new(), vec![Vector::ZERO; generators.len()]);
        for generator in (0..generators.len()).filter(|&generator| poset.leq(generators[generator], at)) {
            classes[generator] = match span.with_pivot(generator) {
                // The generator's own class is still zero here, so this sums the other terms.
                Some(relation) => {
                    relation.combine(*field, |other| &classes[other]).scaled(*field, &field.minus_one())
                }
                None => {
                    basis.push(generator);
                    Vector::unit(basis.len() - 1)
                }
            };
        }
        let (basis, classes) = (Arc::new(basis), Arc::new(classes));
        let (mut cached_bases, mut cached_classes) = (lock(&self.bases), lock(&self.classes));
        if cached_classes.len() * generators.len() > CACHED_CLASSES {
            cached_classes.clear();
        }
        if cached_bases.len() * basis.len() > 8 * CACHED_CLASSES {
            cached_bases.clear();
        }
        cached_bases.insert(at, basis.clone());
        cached_classes.insert(at, classes.clone());
        Ok((basis, classes))
    }
}

impl Module for Cokernel {
    fn poset(&self) -> &Poset {
        &self.presentation.poset
    }
    fn field(&self) -> Field {
        self.presentation.field
    }
    fn dimension(&self, at: Point) -> Work<usize> {
        Ok(self.basis(at)?.len())
    }
    fn map(&self, from: Point, to: Point) -> Work<Matrix> {
        let classes = self.classes(to)?;
        let columns = self.basis(from)?.iter().map(|&generator| classes[generator].clone()).collect();
        Ok(Matrix::from_columns(self.dimension(to)?, columns))
    }
}

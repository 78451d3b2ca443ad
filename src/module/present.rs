//! From structure maps to a minimal presentation.
//!
//! This is the first step of the search, under "Input" in `docs/search.md`.

use rustc_hash::FxHashMap;

use super::{Graded, Presentation, Representation};
use crate::linalg::{Dependencies, Echelon, Matrix, Vector};
use crate::poset::Point;
use crate::work::{self, SharedSort, WorkResult};

/// Generators whose images are a basis of one space, each with its image.
type Basis = Vec<(usize, Vector)>;

impl Representation {
    /// A minimal projective presentation.
    pub fn presentation(&self) -> WorkResult<Presentation> {
        Ok(self.presentation_with_generators()?.0)
    }

    /// The same, and each generator as a vector of the space at its grade.
    ///
    /// Going up the poset, each space gets a basis made of images of generators. At a new point, the
    /// basis elements from below that known relations do not explain either stay independent or give
    /// a new relation, and new generators fill what they do not span.
    pub fn presentation_with_generators(&self) -> WorkResult<(Presentation, Vec<Vector>)> {
        let (poset, field) = (&self.poset, self.field);
        let mut result = Presentation::zero(poset, field);
        let mut vectors = Vec::new();
        let mut bases: FxHashMap<Point, Basis> = FxHashMap::default();
        let mut points: Vec<Point> =
            self.dimensions.keys().flat_map(|&point| poset.upper_covers(point)).collect();
        points.extend(self.dimensions.keys());
        points.shared_sort_by_key(|&point| poset.age(point));
        points.dedup();
        let mut done = 0;
        // Along a chain the span of the relations only grows, so one elimination serves it all.
        for chain in points.chunk_by(|&low, &high| poset.leq(low, high)) {
            let mut known = Echelon::new(field);
            for (&point, arriving) in chain.iter().zip(self.arrivals(chain, &result.relations)) {
                work::report("finding a presentation", done, points.len())?;
                done += 1;
                for relation in arriving {
                    work::check()?;
                    known.insert(result.relations[relation].vector.clone());
                }
                let (generators, mut images) = self.inherited(point, &bases, &known)?;
                let Dependencies { independent, mut pivots, kernel } = Dependencies::of(field, &images)?;
                for relation in kernel {
                    let vector = relation.reindexed(field, |place| Some(generators[place]));
                    known.insert(vector.clone());
                    result.relations.push(Graded { grade: point, vector });
                }
                let kept = |place: usize| (generators[place], std::mem::take(&mut images[place]));
                let mut basis: Basis = independent.into_iter().map(kept).collect();
                pivots.sort_unstable();
                for row in (0..self.dimension_at(point)).filter(|row| pivots.binary_search(row).is_err()) {
                    basis.push((result.generators.len(), Vector::unit(row)));
                    result.generators.push(point);
                    vectors.push(Vector::unit(row));
                }
                bases.insert(point, basis);
            }
        }
        Ok((result, vectors))
    }

    /// The number of generators of a minimal presentation: the total dimension of top M.
    pub fn generator_count(&self) -> WorkResult<usize> {
        let spaces: Vec<(&Point, &usize)> = self.dimensions.iter().collect();
        let top = |&(&point, &dimension): &(&Point, &usize)| {
            let incoming =
                self.poset.lower_covers(point).into_iter().filter_map(|lower| self.maps.get(&(lower, point)));
            let images = incoming.flat_map(Matrix::columns).cloned().collect();
            Ok(dimension - Matrix::from_columns(dimension, images).rank(self.field)?)
        };
        Ok(work::parallel_map(None, &spaces, top)?.into_iter().sum())
    }

    /// For each point of `chain`, the relations that are below it and below no earlier point.
    fn arrivals(&self, chain: &[Point], relations: &[Graded]) -> Vec<Vec<usize>> {
        let mut arrivals = vec![Vec::new(); chain.len()];
        // In a zigzag, what comes into a point from its two sides has no generator in common.
        if self.poset.down_range(chain[0]).is_some() {
            return arrivals;
        }
        for (index, relation) in relations.iter().enumerate() {
            let first = chain.partition_point(|&point| !self.poset.leq(relation.grade, point));
            if first < chain.len() {
                arrivals[first].push(index);
            }
        }
        arrivals
    }

    /// The generators in the bases just below `point` that lead no `known` relation, and their images.
    fn inherited(
        &self,
        point: Point,
        bases: &FxHashMap<Point, Basis>,
        known: &Echelon,
    ) -> WorkResult<(Vec<usize>, Vec<Vector>)> {
        let mut inherited = Vec::new();
        for lower in self.poset.lower_covers(point) {
            let Some(basis) = bases.get(&lower) else { continue };
            let map = self.maps.get(&(lower, point));
            inherited.extend(basis.iter().map(|(generator, image)| (*generator, map, image)));
        }
        inherited.shared_sort_by_key(|(generator, ..)| *generator);
        inherited.dedup_by_key(|(generator, ..)| *generator);
        inherited.retain(|(generator, ..)| known.with_pivot(*generator).is_none());
        let (mut generators, mut images) = (Vec::new(), Vec::new());
        for (generator, map, image) in inherited {
            work::check()?;
            generators.push(generator);
            images.push(map.map_or(Vector::ZERO, |map| map.apply(self.field, image)));
        }
        Ok((generators, images))
    }
}

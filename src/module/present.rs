//! From structure maps to a minimal presentation.

use rustc_hash::FxHashMap;

use super::{Graded, Presentation, Representation, sweep};
use crate::linalg::{Echelon, Vector};
use crate::poset::Point;
use crate::work::{self, Work};

impl Representation {
    /// A minimal projective presentation.
    ///
    /// Going up the poset, each space gets a basis made of images of generators. At a new point, the
    /// basis elements from below that known relations do not explain either stay independent or give
    /// a new relation, and new generators fill what they do not span.
    pub fn presentation(&self) -> Work<Presentation> {
        let (poset, field) = (&self.poset, self.field);
        let mut result = Presentation::zero(poset, field);
        let mut bases: FxHashMap<Point, Vec<(usize, Vector)>> = FxHashMap::default();
        let mut points: Vec<Point> =
            self.dimensions.keys().flat_map(|&point| poset.upper_covers(point)).collect();
        points.extend(self.dimensions.keys());
        points.sort_unstable_by_key(|&point| poset.age(point));
        points.dedup();
        let mut done = 0;
        for chain in sweep::chains(poset, &points, 1)? {
            let mut known = Echelon::new(field);
            let arrivals =
                sweep::arrivals(poset, chain, result.relations.iter().map(|relation| relation.grade));
            for (&point, arriving) in chain.iter().zip(arrivals) {
                work::report("finding a presentation", done, points.len())?;
                done += 1;
                for relation in arriving {
                    known.insert(result.relations[relation].vector.clone());
                }
                let mut inherited = Vec::new();
                for lower in poset.lower_covers(point) {
                    let basis = bases.get(&lower).into_iter().flatten();
                    inherited.extend(
                        basis.map(|(generator, image)| (*generator, self.maps.get(&(lower, point)), image)),
                    );
                }
                inherited.sort_by_key(|(generator, ..)| *generator);
                inherited.dedup_by_key(|(generator, ..)| *generator);
                inherited.retain(|(generator, ..)| known.with_pivot(*generator).is_none());

                let (mut span, mut basis) = (Echelon::new(field), Vec::new());
                for (generator, map, image) in inherited {
                    work::check()?;
                    let image = map.map_or(Vector::ZERO, |map| map.apply(field, image));
                    match span.insert_tagged(image.clone(), Vector::unit(generator)) {
                        None => basis.push((generator, image)),
                        Some(vector) => {
                            known.insert(vector.clone());
                            result.relations.push(Graded { grade: point, vector });
                        }
                    }
                }
                for index in (0..self.dimension_at(point)).filter(|&index| span.with_pivot(index).is_none()) {
                    basis.push((result.generators.len(), Vector::unit(index)));
                    result.generators.push(point);
                }
                bases.insert(point, basis);
            }
        }
        Ok(result)
    }
}

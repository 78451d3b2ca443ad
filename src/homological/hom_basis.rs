//! A basis of Hom(A, B), as matrices in the bases of A and B.
//!
//! A map is fixed by the images of the generators of A, which must satisfy its relations. Those images are
//! solved for, and then carried up the poset by the maps of B.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::ext::{block_starts, coboundary};
use super::morphism::{Morphism, inverse};
use crate::limits::WRITTEN_ENTRIES;
use crate::linalg::{Field, Matrix, Vector, short_basis};
use crate::module::{Cokernel, Presentation, Representation};
use crate::poset::Point;
use crate::work::{self, Halt, Obstacle, SharedSort, WorkResult};

/// Where a basis vector of a space comes from.
#[derive(Clone, Copy)]
enum Origin {
    Generator(usize),
    /// It is the image of this basis vector at a lower cover.
    Below(Point, usize),
}

/// A module in which each space has a second basis, made of images of generators.
struct Generated {
    presentation: Arc<Presentation>,
    /// The support from the bottom up, each element with its second basis.
    bases: Vec<(Point, Vec<Origin>)>,
    /// At each element, the module's own basis in terms of the second.
    own_bases: Morphism,
}

impl Generated {
    fn new(module: &Representation) -> WorkResult<Generated> {
        let (presentation, generators) = module.presentation_with_generators()?;
        let presentation = Arc::new(presentation);
        let cokernel = Cokernel::new(presentation.clone());
        let mut support = module.support();
        support.shared_sort_by_key(|&point| module.poset.age(point));
        let mut bases = Vec::new();
        for point in support {
            let lower_covers = module.poset.lower_covers(point);
            let mut origins = Vec::new();
            for &generator in cokernel.basis(point)?.iter() {
                let grade = presentation.generators[generator];
                // A generator that is independent of the earlier ones here was so all the way up.
                origins.push(match lower_covers.iter().find(|&&lower| module.poset.leq(grade, lower)) {
                    Some(&lower) => {
                        Origin::Below(lower, cokernel.basis(lower)?.partition_point(|&own| own < generator))
                    }
                    None => Origin::Generator(generator),
                });
            }
            bases.push((point, origins));
        }
        let mut generated = Generated { presentation, bases, own_bases: Morphism::default() };
        for (point, second_basis) in generated.carried(&generators, module)?.0 {
            generated.own_bases.0.insert(point, inverse(module.field, &second_basis)?);
        }
        Ok(generated)
    }

    /// The map with these `images` of the generators, on the second bases.
    fn carried(&self, images: &[Vector], target: &Representation) -> WorkResult<Morphism> {
        let mut matrices: FxHashMap<Point, Matrix> = FxHashMap::default();
        for (point, origins) in &self.bases {
            work::check()?;
            let image = |origin: &Origin| match *origin {
                Origin::Generator(generator) => images[generator].clone(),
                Origin::Below(lower, place) => match target.maps.get(&(lower, *point)) {
                    Some(map) => map.apply(target.field, &matrices[&lower].columns()[place]),
                    None => Vector::ZERO,
                },
            };
            let matrix =
                Matrix::from_columns(target.dimension_at(*point), origins.iter().map(image).collect());
            matrices.insert(*point, matrix);
        }
        Ok(Morphism(matrices))
    }

    /// The same, on the module's own bases.
    fn morphism(&self, images: &[Vector], target: &Representation) -> WorkResult<Morphism> {
        let mut morphism = self.carried(images, target)?;
        for (point, matrix) in &mut morphism.0 {
            *matrix = matrix.times(target.field, &self.own_bases.0[point]);
        }
        Ok(morphism)
    }
}

/// The space Hom(A, B), with the images of the generators of A under each map of a basis.
pub struct HomSpace<'a> {
    source: &'a Representation,
    target: &'a Representation,
    generated: Generated,
    images: Vec<Vec<Vector>>,
}

impl<'a> HomSpace<'a> {
    pub fn new(source: &'a Representation, target: &'a Representation) -> WorkResult<HomSpace<'a>> {
        let generated = Generated::new(source)?;
        let starts = block_starts(generated.presentation.generators.iter().copied(), target)?;
        let solutions = coboundary(&generated.presentation, target)?.kernel(source.field)?;
        let images = solutions.iter().map(|solution| cut(solution, &starts)).collect();
        Ok(HomSpace { source, target, generated, images })
    }

    pub fn dimension(&self) -> usize {
        self.images.len()
    }

    /// Refuses a basis with more entries than can be written out.
    pub fn check_size(&self) -> WorkResult<()> {
        let size = |(&point, dimension): (&Point, &usize)| dimension * self.target.dimension_at(point);
        let entries =
            self.source.dimensions.iter().map(size).sum::<usize>().saturating_mul(self.images.len());
        if entries > WRITTEN_ENTRIES {
            return Err(Halt::OutOfReach(Obstacle::HomBasis { entries }));
        }
        Ok(())
    }

    /// A basis, whatever its entries.
    pub fn basis(&self) -> WorkResult<Vec<Morphism>> {
        self.images.iter().map(|images| self.generated.morphism(images, self.target)).collect()
    }

    /// A basis with the plainest maps first. Over ℚ its entries are small integers.
    pub fn short_basis(&self) -> WorkResult<Vec<Morphism>> {
        let mut basis = self.basis()?;
        if self.source.field != Field::RATIONALS {
            basis.shared_sort_by_key(|map| map.0.values().flat_map(Matrix::entries).count());
            return Ok(basis);
        }
        // Each map is one long vector: the columns of all its matrices, one after another.
        let support = self.source.support();
        let mut starts = vec![0];
        for &point in &support {
            for _ in 0..self.source.dimension_at(point) {
                starts.push(starts[starts.len() - 1] + self.target.dimension_at(point));
            }
        }
        let flattened = |map: &Morphism| {
            let mut entries = Vector::ZERO;
            for (column, start) in support.iter().flat_map(|point| map.0[point].columns()).zip(&starts) {
                for (row, value) in column.entries() {
                    entries.push(start + row, value.clone());
                }
            }
            entries
        };
        let restored = |entries: &Vector| {
            let mut columns = cut(entries, &starts).into_iter();
            let matrix = |&point: &Point| {
                let own = columns.by_ref().take(self.source.dimension_at(point)).collect();
                (point, Matrix::from_columns(self.target.dimension_at(point), own))
            };
            Morphism(support.iter().map(matrix).collect())
        };
        Ok(short_basis(&basis.iter().map(flattened).collect::<Vec<_>>())?.iter().map(restored).collect())
    }
}

/// The pieces of `vector` from each of `starts` to the next.
fn cut(vector: &Vector, starts: &[usize]) -> Vec<Vector> {
    let mut pieces = vec![Vector::ZERO; starts.len() - 1];
    for (index, value) in vector.entries() {
        let piece = starts.partition_point(|start| start <= index) - 1;
        pieces[piece].push(index - starts[piece], value.clone());
    }
    pieces
}

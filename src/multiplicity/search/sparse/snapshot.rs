//! Looks for v: V_I → M in the spaces of M themselves, where the sparse system is too entangled.
//!
//! The spaces are those of the module as it once stood, so they are computed only once. Every later
//! quotient is a direct summand of it, so each v into the quotient comes from a v into the snapshot.

use std::sync::Arc;

use super::quotient::Quotient;
use super::summand::{Inclusion, Section, Target};
use crate::linalg::{Arithmetic, Dependencies, Terms, Vector};
use crate::module::{Cokernel, IntervalPresentation, PersistenceModule};
use crate::poset::Point;
use crate::work::{self, WorkResult};

/// The place of a source, and a generator of the basis there.
type SourceEntry = (usize, usize);

/// In a presentation with this many entries or more, a space M(x) costs about one unit of effort for each
/// entry. In a smaller one, an entry costs less in proportion.
const LARGE_SIZE: usize = 1 << 16;

pub struct Snapshot {
    module: Cokernel,
    /// The place in the quotient of each generator.
    generators: Vec<usize>,
    /// The effort of computing one space, and each open grade's share of that for all spaces.
    space_effort: usize,
    share_of_all: usize,
    /// The least that [`Snapshot::cost`] reports.
    least_budget: usize,
}

impl Snapshot {
    pub fn of<A: Arithmetic>(quotient: &Quotient<A>, open_grades: usize, least_budget: usize) -> Snapshot {
        let (presentation, generators) = quotient.to_presentation();
        let size: usize = presentation.relations.iter().map(|relation| relation.vector.entries().len()).sum();
        let space_effort = size * size.min(LARGE_SIZE) / LARGE_SIZE;
        // At a minimal element there is nothing to compute.
        let poset = &presentation.poset;
        let spaces = match poset.grid() {
            Some(_) => poset.size(),
            None => poset.points().into_iter().filter(|&point| !poset.lower_covers(point).is_empty()).count(),
        };
        let share_of_all = spaces.saturating_mul(space_effort) / open_grades;
        Snapshot {
            module: Cokernel::new(Arc::new(presentation)),
            generators,
            space_effort,
            share_of_all,
            least_budget,
        }
    }

    /// About as much effort as [`Snapshot::section`] would take. Up to that, the sparse system is worth a try.
    pub fn cost(&self, epsilon: &IntervalPresentation) -> usize {
        let spaces = epsilon.links.len() + epsilon.sources.len();
        // On a small poset the spaces are soon all known.
        self.least_budget + (spaces * self.space_effort).min(self.share_of_all)
    }

    /// The maps v: V_I → M are the kernel of M(g₁), and v ↦ φ(v) is a linear form on it. So some v has
    /// φ(v) ≠ 0 exactly when a vector of a basis of that kernel does.
    pub fn section<A: Arithmetic>(
        &self,
        quotient: &Quotient<A>,
        target: &Target<A>,
    ) -> WorkResult<Section<A>> {
        let field = self.module.field();
        let epsilon = target.epsilon;
        let phi = A::vector(target.phi);
        let in_quotient = |vector: Vector| -> Terms<A> {
            quotient.image(A::terms(&vector.reindexed(field, |own| Some(self.generators[own]))))
        };
        let (unknowns, columns) = self.conditions(epsilon)?;
        let mut pairing = Vector::ZERO;
        for (place, &(source, generator)) in unknowns.iter().enumerate() {
            let source = epsilon.sources[source];
            let grade = self.module.presentation().generators[generator];
            if source == target.oldest && grade == source {
                pairing.push(place, A::vector(&in_quotient(Vector::unit(generator))).dot(field, &phi));
            }
        }
        let solutions = Dependencies::of(field, &columns)?.kernel;
        let Some(solution) = solutions.iter().find(|solution| !pairing.dot(field, solution).is_zero()) else {
            return Ok(Section::Impossible);
        };
        let mut vectors = vec![Vector::ZERO; epsilon.sources.len()];
        for (place, value) in solution.entries() {
            let (source, generator) = unknowns[*place];
            vectors[source].push(generator, value.clone());
        }
        Ok(Section::Found(Inclusion::new(epsilon, vectors.into_iter().map(in_quotient).collect())))
    }

    /// The paper's M(g₁), and what each of its columns stands for.
    fn conditions(&self, epsilon: &IntervalPresentation) -> WorkResult<(Vec<SourceEntry>, Vec<Vector>)> {
        let field = self.module.field();
        let mut points: Vec<Point> = epsilon.links.iter().map(|link| link.at).collect();
        points.extend(&epsilon.sources);
        points.sort_unstable();
        points.dedup();
        points.retain(|&point| !self.module.has_evaluated(point));
        work::parallel_map(None, &points, |&point| self.module.basis(point))?;
        let mut blocks = vec![Vec::new(); epsilon.sources.len()];
        let mut height = 0;
        for link in &epsilon.links {
            let space = self.module.space(link.at)?;
            for (source, negated) in link.terms() {
                blocks[source].push((height, field.sign(negated.into()), space.clone()));
            }
            height += space.basis.len();
        }
        let mut unknowns = Vec::new();
        let mut columns = Vec::new();
        for (source, &point) in epsilon.sources.iter().enumerate() {
            work::check()?;
            for &generator in self.module.basis(point)?.iter() {
                let mut column = Vector::ZERO;
                for (top, sign, space) in &blocks[source] {
                    for (row, value) in space.class(generator).entries() {
                        column.push(top + row, field.mul(sign, value));
                    }
                }
                unknowns.push((source, generator));
                columns.push(column);
            }
        }
        Ok((unknowns, columns))
    }
}

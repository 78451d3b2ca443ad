//! Looks for v: V_I → M in the spaces of M themselves, where the sparse system is too entangled.
//!
//! The spaces are those of the module as it once stood, so they are computed only once. Every later
//! quotient is a direct summand of it, so each v into the quotient comes from a v into the snapshot.

use std::sync::Arc;

use super::quotient::Quotient;
use super::summand::{Inclusion, Lift, Target};
use crate::linalg::{Echelon, Vector};
use crate::module::{Cokernel, Module, Skeleton};
use crate::poset::Point;
use crate::work::{self, Work};

pub struct Snapshot {
    module: Cokernel,
    /// The place in the quotient of each generator.
    generators: Vec<usize>,
    /// How many generators the quotient had eliminated by then.
    eliminated: usize,
    /// The entries of the presentation, which measure the work of computing one space.
    size: usize,
    /// The least that [`Snapshot::cost`] reports.
    patience: usize,
}

impl Snapshot {
    pub fn of(quotient: &Quotient, patience: usize) -> Snapshot {
        let (presentation, generators) = quotient.to_presentation();
        let size = presentation.relations.iter().map(|relation| relation.vector.entries().len()).sum();
        Snapshot {
            module: Cokernel::new(Arc::new(presentation)),
            generators,
            eliminated: quotient.eliminated(),
            size,
            patience,
        }
    }

    fn unknown_spaces(&self, skeleton: &Skeleton) -> Vec<Point> {
        let mut points: Vec<Point> =
            skeleton.links.iter().map(|link| link.at).chain(skeleton.sources.iter().copied()).collect();
        points.sort_unstable();
        points.dedup();
        points.retain(|&point| !self.module.has_evaluated(point));
        points
    }

    /// About as much effort as [`Snapshot::lift`] would take. Up to that, the sparse system is worth a try.
    pub fn cost(&self, skeleton: &Skeleton) -> usize {
        let unknown = self.unknown_spaces(skeleton).len();
        // In a small module the spaces are soon all known, so computing them is an investment.
        self.patience + unknown * self.size * self.size.min(1 << 16) / (1 << 16)
    }

    pub fn lift(&self, quotient: &Quotient, skeleton: &Skeleton, target: &Target) -> Work<Lift> {
        let field = quotient.field();
        let in_quotient = |vector: &Vector| {
            quotient.image(vector.reindexed(field, |own| Some(self.generators[own])), self.eliminated)
        };
        work::parallel_map(None, &self.unknown_spaces(skeleton), |&point| self.module.basis(point))?;
        // Row 0 is φ(v). The spaces at the links follow.
        let (mut blocks, mut height) = (vec![Vec::new(); skeleton.sources.len()], 1);
        for link in &skeleton.links {
            let space = self.module.space(link.at)?;
            link.terms().for_each(|(source, negated)| {
                blocks[source].push((height, field.sign(negated.into()), space.clone()))
            });
            height += self.module.dimension(link.at)?;
        }
        let (mut span, mut unknowns) = (Echelon::new(field), Vec::new());
        for (source, &point) in skeleton.sources.iter().enumerate() {
            for &generator in self.module.basis(point)?.iter() {
                work::check()?;
                let mut column = Vector::ZERO;
                if point == target.oldest && self.module.presentation().generators[generator] == point {
                    column.push(0, in_quotient(&Vector::unit(generator)).dot(field, target.phi));
                }
                for (top, sign, space) in &blocks[source] {
                    space
                        .class(generator)
                        .entries()
                        .iter()
                        .for_each(|(row, value)| column.push(top + row, field.mul(sign, value)));
                }
                span.insert_tagged(column, Vector::unit(unknowns.len()));
                unknowns.push((source, generator));
            }
        }
        let (mut rest, mut solution) = (Vector::unit(0), Vector::ZERO);
        span.reduce(&mut rest, &mut solution);
        if !rest.is_zero() {
            return Ok(Lift::Impossible);
        }
        let at = |source: usize| {
            in_quotient(
                &solution
                    .reindexed(field, |index| (unknowns[index].0 == source).then_some(unknowns[index].1)),
            )
        };
        let vectors = (0..skeleton.sources.len()).map(at).collect();
        Ok(Lift::Found(Inclusion {
            sources: skeleton.sources.clone(),
            dead: target.dead.to_vec(),
            vectors,
            redundant: Vec::new(),
        }))
    }
}

//! The interval summands for a general value of λ, and for each value at which they differ.

use std::ops::{ControlFlow, Range};

use super::jumps::Jumps;
use super::supports::FamilySupports;
use super::{Family, check_limit};
use crate::limits::FAMILY_CANDIDATES;
use crate::linalg::Scalar;
use crate::multiplicity::{BlockMatrix, Candidates, Criterion, Slot};
use crate::polynomial::Polynomial;
use crate::poset::{Interval, Point};
use crate::work::{self, SharedSort, WorkResult};

/// The criteria that every summand passes, by Proposition 3.54.
const FILTERS: [Criterion; 2] = [Criterion::Crt1Rough, Criterion::ZeroPairs];

/// What is known of the module at one value.
#[derive(Clone, Debug)]
pub struct Member {
    /// Sorted by interval.
    pub summands: Vec<(Interval, usize)>,
    pub is_interval_decomposable: bool,
}

pub struct FamilySummands {
    /// Over k(λ).
    pub general: Member,
    /// The monic irreducible polynomials at whose roots the interval summands are others, by degree and
    /// then by their roots or coefficients.
    pub special: Vec<(Polynomial, Member)>,
    /// Those at whose roots the total dimension is another, which only a presentation can have.
    pub other_dimension: Vec<Polynomial>,
}

impl Family {
    pub fn summands(&self) -> WorkResult<FamilySummands> {
        let candidates = self.candidates()?;
        let multiplicities = work::parallel_map(Some("trying intervals"), &candidates, |interval| {
            self.multiplicity(interval)
        })?;
        let mut found: Vec<(Interval, Jumps)> = candidates.into_iter().zip(multiplicities).collect();
        found.retain(|(_, multiplicity)| !multiplicity.is_always_zero());
        found.shared_sort_by(|(first, _), (second, _)| first.cmp(second));

        let mut dimension = Jumps::default();
        for point in self.poset.points() {
            dimension.add(self.dimension(point));
        }
        let size =
            |interval: &Interval| interval.elements(&self.poset, usize::MAX).map_or(0, |all| all.len());
        let sizes: Vec<usize> = found.iter().map(|(interval, _)| size(interval)).collect();
        let member = |roots: Option<&Polynomial>| {
            let (mut summands, mut covered) = (Vec::new(), 0);
            for ((interval, multiplicity), size) in found.iter().zip(&sizes) {
                let count = multiplicity.at(roots) as usize;
                summands.extend((count > 0).then(|| (interval.clone(), count)));
                covered += count * size;
            }
            Member { summands, is_interval_decomposable: covered as i64 == dimension.at(roots) }
        };
        let mut special: Vec<&Polynomial> = found
            .iter()
            .flat_map(|(_, multiplicity)| &multiplicity.changes)
            .map(|(roots, _)| roots)
            .collect();
        // The root of λ − c is c.
        let negated = |coefficient: &Scalar| self.field.neg(coefficient).to_rational();
        special.shared_sort_by_key(|roots| {
            (roots.degree(), roots.coefficients().iter().rev().map(negated).collect::<Vec<_>>())
        });
        special.dedup();
        Ok(FamilySummands {
            general: member(None),
            special: special.into_iter().map(|roots| (roots.clone(), member(Some(roots)))).collect(),
            other_dimension: dimension.changes.iter().map(|(roots, _)| roots.clone()).collect(),
        })
    }

    /// The intervals that may be a summand for some value.
    fn candidates(&self) -> WorkResult<Vec<Interval>> {
        let supports = FamilySupports::of(self)?;
        let (mut candidates, mut outcome) = (Vec::new(), Ok(()));
        Candidates::with_supports(&supports, &FILTERS).for_each(|interval| {
            candidates.push(interval);
            outcome = work::check().and(check_limit(
                candidates.len(),
                "has a number of candidates",
                FAMILY_CANDIDATES,
            ));
            if outcome.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        outcome.map(|()| candidates)
    }

    /// rank M(g) − rank M(g₁) − rank M(g₂), by Theorem 3.27.
    fn multiplicity(&self, interval: &Interval) -> WorkResult<Jumps> {
        let g = BlockMatrix::lean_g(&self.poset, interval)?;
        let points = |slots: &[Slot]| slots.iter().map(|slot| slot.point).collect::<Vec<Point>>();
        let rank = |rows: Range<usize>, columns: Range<usize>| {
            let inside =
                g.entries.iter().filter(|(row, column, _)| rows.contains(row) && columns.contains(column));
            let entries: Vec<_> = inside
                .map(|&(row, column, negated)| (row - rows.start, column - columns.start, negated))
                .collect();
            self.rank(&points(&g.rows[rows]), &points(&g.columns[columns]), &entries)
        };
        let (height, width) = (g.rows.len(), g.columns.len());
        let mut multiplicity = rank(0..height, 0..width)?;
        multiplicity.subtract(&rank(0..g.top, 0..g.left)?);
        multiplicity.subtract(&rank(g.top..height, g.left..width)?);
        Ok(multiplicity)
    }
}

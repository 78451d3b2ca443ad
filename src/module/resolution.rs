//! Minimal projective resolutions. For the dual module they are injective coresolutions.
//!
//! The paper's criteria crt_i compare the supports of their terms: Corollary 3.44 and Lemma 3.46.

use std::collections::BTreeSet;

use super::{Graded, Presentation, syzygies};
use crate::poset::{Point, Poset};
use crate::work::WorkResult;

/// supp top P_j for j = 0, 1, …; for a dual module, supp soc Q^j.
#[derive(Debug)]
pub struct BettiSupports(pub Vec<BTreeSet<Point>>);

impl BettiSupports {
    /// The supports in degrees 0 to `last`, which is at least 1, from a minimal presentation.
    pub fn of(minimal: &Presentation, last: usize) -> WorkResult<BettiSupports> {
        let mut supports = vec![minimal.generators.iter().copied().collect()];
        let mut columns = minimal.relations.clone();
        for degree in 1..=last {
            supports.push(columns.iter().map(|column| column.grade).collect());
            if degree < last {
                columns = syzygies(&minimal.poset, minimal.field, &columns, columns.len())?;
            }
        }
        Ok(BettiSupports(supports))
    }
}

impl Presentation {
    /// Tr M, on the opposite poset. Unless this presentation is minimal, the result has projective summands
    /// besides. The Auslander–Reiten translates are τ = D Tr and τ⁻¹ = Tr D.
    pub fn transpose(&self) -> Presentation {
        let rows = self.matrix().transpose().into_columns();
        Presentation {
            poset: self.poset.opposite(),
            field: self.field,
            generators: self.relations.iter().map(|relation| relation.grade).collect(),
            relations: self
                .generators
                .iter()
                .zip(rows)
                .map(|(&grade, vector)| Graded { grade, vector })
                .collect(),
        }
    }

    /// The same generators and relations on another poset, at the `image` of each grade.
    pub fn moved_to(&self, poset: &Poset, image: &dyn Fn(Point) -> Point) -> Presentation {
        let moved = |own: &Graded| Graded { grade: image(own.grade), vector: own.vector.clone() };
        Presentation {
            generators: self.generators.iter().map(|&grade| image(grade)).collect(),
            relations: self.relations.iter().map(moved).collect(),
            ..Presentation::zero(poset, self.field)
        }
    }

    /// ΩM, the kernel of the projective cover, from a minimal presentation.
    pub fn syzygy(&self) -> WorkResult<Presentation> {
        Ok(Presentation {
            generators: self.relations.iter().map(|relation| relation.grade).collect(),
            relations: syzygies(&self.poset, self.field, &self.relations, self.relations.len())?,
            ..Presentation::zero(&self.poset, self.field)
        })
    }
}

//! Minimal projective resolutions. For the dual module they are injective coresolutions.
//!
//! The paper's criteria crt_i compare the supports of their terms: Corollary 3.44 and Lemma 3.46.

use std::collections::BTreeSet;

use super::{Presentation, syzygies};
use crate::poset::Point;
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

//! What the paper's criteria crt′₁ and zp ask about a module, for all values of λ together.
//!
//! Each support is the union of those of all M(λ), and a pair is a zero pair only if it is one for every
//! value. So an interval that passes the criteria for one value passes them here.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::jumps::Jumps;
use super::{Family, check_limit};
use crate::limits::FAMILY_CANDIDATES;
use crate::module::IntervalPresentation;
use crate::multiplicity::Supports;
use crate::poset::{Point, Poset};
use crate::work::{self, SharedSort, WorkResult};

pub struct FamilySupports {
    poset: Poset,
    /// supp top P₀ and supp top P₁.
    tops: [BTreeSet<Point>; 2],
    /// supp soc Q⁰ and supp soc Q¹.
    socles: [BTreeSet<Point>; 2],
    /// The a ≤ b in supp top P₀ × supp soc Q⁰ whose map is not always zero.
    non_zero_pairs: FxHashSet<(Point, Point)>,
}

impl FamilySupports {
    pub fn of(family: &Family) -> WorkResult<FamilySupports> {
        let (poset, points) = (&family.poset, family.poset.points());
        let supports = |dual: bool| -> WorkResult<[BTreeSet<Point>; 2]> {
            let numbers = work::parallel_map(Some("finding the supports"), &points, |&x| {
                betti_numbers(family, x, dual)
            })?;
            Ok([0, 1].map(|degree| {
                let present =
                    points.iter().zip(&numbers).filter(|(_, numbers)| !numbers[degree].is_always_zero());
                present.map(|(&point, _)| point).collect()
            }))
        };
        let (tops, socles) = (supports(false)?, supports(true)?);
        let mut pairs = Vec::new();
        for &a in &tops[0] {
            pairs.extend(socles[0].iter().filter(|&&b| poset.leq(a, b)).map(|&b| (a, b)));
            check_limit(pairs.len(), "has a number of candidates", FAMILY_CANDIDATES)?;
        }
        let non_zero = work::parallel_map(Some("finding zero pairs"), &pairs, |&(a, b)| {
            Ok((!family.rank(&[b], &[a], &[(0, 0, false)])?.is_always_zero()).then_some((a, b)))
        })?;
        let non_zero_pairs = non_zero.into_iter().flatten().collect();
        Ok(FamilySupports { poset: poset.clone(), tops, socles, non_zero_pairs })
    }
}

/// How often `x` occurs in top P₀ and in top P₁, or if `dual` in soc Q⁰ and in soc Q¹.
///
/// With u the lower covers of x and w their pre-meets, these are the dimensions of the homology of
/// ⊕ M(w) → ⊕ M(u) → M(x) at its end and in its middle. Dually all arrows turn round.
fn betti_numbers(family: &Family, x: Point, dual: bool) -> WorkResult<[Jumps; 2]> {
    let outwards = if dual { family.poset.clone() } else { family.poset.opposite() };
    let mut covers = outwards.upper_covers(x);
    covers.shared_sort();
    let links = IntervalPresentation::spanning(&outwards, &covers)?.links;
    let meeting_points: Vec<Point> = links.iter().map(|link| link.at).collect();
    // An entry has its place among the `far` elements first.
    let rank = |far: &[Point], near: &[Point], mut entries: Vec<(usize, usize, bool)>| {
        if dual {
            return family.rank(far, near, &entries);
        }
        for (row, column, _) in &mut entries {
            std::mem::swap(row, column);
        }
        family.rank(near, far, &entries)
    };
    let first = rank(&covers, &[x], (0..covers.len()).map(|cover| (cover, 0, false)).collect())?;
    let mut entries = Vec::new();
    for (place, link) in links.iter().enumerate() {
        entries.extend(link.terms().map(|(cover, negated)| (place, cover, negated)));
    }
    let (mut end, mut middle) = (family.dimension(x).clone(), Jumps::default());
    for &cover in &covers {
        middle.add(family.dimension(cover));
    }
    end.subtract(&first);
    middle.subtract(&first);
    middle.subtract(&rank(&meeting_points, &covers, entries)?);
    Ok([end, middle])
}

impl Supports for FamilySupports {
    fn poset(&self) -> &Poset {
        &self.poset
    }

    fn support(&self, degree: usize, dual: bool) -> &BTreeSet<Point> {
        if dual { &self.socles[degree] } else { &self.tops[degree] }
    }

    fn is_zero_map(&self, source: Point, sink: Point) -> bool {
        !self.non_zero_pairs.contains(&(source, sink))
    }
}

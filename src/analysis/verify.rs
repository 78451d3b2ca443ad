//! Checks the search's answer by the paper's own route, in two halves: the formula on each summand
//! that was found, and the formula on every other interval that the criteria leave.

use std::ops::ControlFlow;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Analysis;
use crate::format::Content;
use crate::limits;
use crate::linalg::Matrix;
use crate::module::{Cokernel, Presentation};
use crate::multiplicity::{BlockMatrix, Candidates, Criterion, MultiplicityMatrix};
use crate::poset::{Interval, Point, UpSet};
use crate::work::{self, WorkResult};

/// The criteria that thin out the intervals. Each is necessary for a summand.
const FILTERS: [Criterion; 3] = [Criterion::Crt1Rough, Criterion::ZeroPairs, Criterion::Crt(1)];

/// Up to this many elements, all intervals share the spaces of the whole module.
const SHARED_SPACES: usize = 200;

/// A space is taken to cost this many entries at least, however small the module is.
const LEAST_ENTRIES: usize = 50;

/// The second half of a verification.
#[derive(Debug, PartialEq, Eq)]
pub enum Completeness {
    /// The formula gives 0 on each of this many other intervals that pass the criteria.
    NoneMissed {
        survivors: usize,
    },
    Missed {
        interval: Interval,
        multiplicity: usize,
    },
    /// The poset or the module is too large for the criteria.
    CriteriaOutOfReach,
    TooManyCandidates,
}

impl Analysis {
    /// The summands on whose multiplicity the formula disagrees, each with the formula's value.
    pub fn disagreements(&self) -> WorkResult<Vec<(Interval, usize)>> {
        self.disagreements_with(&self.decomposition()?.summands)
    }

    pub fn disagreements_with(&self, claimed: &[(Interval, usize)]) -> WorkResult<Vec<(Interval, usize)>> {
        let intervals: Vec<&Interval> = claimed.iter().map(|(interval, _)| interval).collect();
        let values = self.by_formula(&intervals)?;
        let mut wrong = Vec::new();
        for ((interval, found), value) in claimed.iter().zip(values) {
            if *found != value {
                wrong.push((interval.clone(), value));
            }
        }
        Ok(wrong)
    }

    /// Whether any interval summand is missing from `claimed`.
    pub fn completeness(&self, claimed: &[(Interval, usize)]) -> WorkResult<Completeness> {
        let Some(criteria) = work::if_in_reach(self.criteria())? else {
            return Ok(Completeness::CriteriaOutOfReach);
        };
        let known: FxHashSet<&Interval> = claimed.iter().map(|(interval, _)| interval).collect();
        let mut candidates = Vec::new();
        let mut entries = 0;
        let per_space = self.entries_per_space()?;
        let is_whole_list = Candidates::new(&criteria, &FILTERS).for_each(|interval| {
            if !known.contains(&interval) {
                entries += per_space * 2 * (interval.sources().len() + interval.sinks().len());
                candidates.push(interval);
            }
            let goes_on = entries <= limits::VERIFIED_ENTRIES && work::check().is_ok();
            if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        work::check()?;
        if !is_whole_list {
            return Ok(Completeness::TooManyCandidates);
        }
        let passes = work::parallel_map(Some("applying the criteria"), &candidates, |interval| {
            criteria.judge(interval).map(|verdict| FILTERS.iter().all(|&filter| verdict.passes(filter)))
        })?;
        let mut survivors = Vec::new();
        for (interval, passes) in candidates.iter().zip(passes) {
            if passes {
                survivors.push(interval);
            }
        }
        for (&interval, multiplicity) in survivors.iter().zip(self.by_formula(&survivors)?) {
            if multiplicity > 0 {
                return Ok(Completeness::Missed { interval: interval.clone(), multiplicity });
            }
        }
        Ok(Completeness::NoneMissed { survivors: survivors.len() })
    }

    /// About how much the formula reads for each of its spaces, of which it has two for each source or sink.
    fn entries_per_space(&self) -> WorkResult<usize> {
        let entries = match &self.document.content {
            Content::Maps(maps) => maps.maps.values().map(|map| map.entries().count()).max().unwrap_or(0),
            _ => {
                let Presentation { generators, relations, .. } = &*self.presentation()?;
                generators.len() + relations.len()
            }
        };
        Ok(entries.max(LEAST_ENTRIES))
    }

    fn by_formula(&self, intervals: &[&Interval]) -> WorkResult<Vec<usize>> {
        let poset = self.poset();
        let whole = self.module()?;
        let is_presented = !matches!(self.document.content, Content::Maps(_) | Content::Copresentation(_));
        // The spaces on a zigzag are found from the few relations near them.
        let is_shared = poset.size() <= SHARED_SPACES || poset.down_range(Point::default()).is_some();
        let blocks =
            if is_presented && !is_shared { Some(LocalParts::new(self.presentation()?)) } else { None };
        work::parallel_map(Some("verifying"), intervals, |interval| {
            let g = BlockMatrix::lean_g(poset, interval)?;
            let matrix = match &blocks {
                Some(blocks) => BlockMatrix::new(&blocks.seen_by(&g), g)?,
                None => BlockMatrix::new(&*whole, g)?,
            };
            Ok(matrix.ranks()?.multiplicity())
        })
    }
}

/// A presentation, from which the part that matters to one interval is cut quickly.
struct LocalParts {
    presentation: Arc<Presentation>,
    users: Matrix,
    generators_at: FxHashMap<Point, Vec<usize>>,
}

impl LocalParts {
    fn new(presentation: Arc<Presentation>) -> LocalParts {
        let mut generators_at = FxHashMap::<Point, Vec<usize>>::default();
        for (index, &grade) in presentation.generators.iter().enumerate() {
            generators_at.entry(grade).or_default().push(index);
        }
        LocalParts { users: presentation.matrix().transpose(), presentation, generators_at }
    }

    /// The formula sees only relations below its rows. It is additive, and it is zero on a block with
    /// no generator at a source.
    fn seen_by(&self, g: &MultiplicityMatrix) -> Cokernel {
        let seen = UpSet::of(&self.presentation.poset.opposite(), g.rows.iter().map(|row| row.point));
        let seeds = self.generators_at.get(&g.columns[0].point).map_or(&[][..], Vec::as_slice);
        Cokernel::new(Arc::new(self.presentation.blocks_of(seeds, &self.users, |grade| seen.contains(grade))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::examples;
    use crate::testing::analyse;

    #[test]
    fn each_half_rejects_a_wrong_answer() {
        for name in ["d4", "ladder-twice", "two-parameters"] {
            let analysis = analyse(examples::find(name).unwrap().text);
            let summands = analysis.decomposition().unwrap().summands.clone();
            assert!(matches!(analysis.completeness(&summands), Ok(Completeness::NoneMissed { .. })));
            for place in 0..summands.len() {
                let mut claimed = summands.clone();
                claimed[place].1 += 1;
                assert_eq!(analysis.disagreements_with(&claimed).unwrap(), [summands[place].clone()]);
                claimed.remove(place);
                let (interval, multiplicity) = summands[place].clone();
                assert_eq!(
                    analysis.completeness(&claimed),
                    Ok(Completeness::Missed { interval, multiplicity })
                );
            }
        }
    }
}

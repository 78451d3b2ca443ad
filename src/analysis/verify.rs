//! Checks the search's answer by the paper's own route, in two halves: the formula on each summand
//! that was found, and the formula on every other interval that the criteria leave.

use std::ops::ControlFlow;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Analysis;
use crate::format::Content;
use crate::limits;
use crate::module::{Cokernel, Module};
use crate::multiplicity::{BlockMatrix, Candidates, Choices, Criterion, Pattern};
use crate::poset::{Interval, Point};
use crate::work::{self, Work};

/// The criteria that thin out the intervals. Each is necessary for a summand.
const FILTERS: [Criterion; 3] = [Criterion::Crt1Rough, Criterion::ZeroPairs, Criterion::Crt(1)];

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
    pub fn disagreements(&self) -> Work<Vec<(Interval, usize)>> {
        self.disagreements_with(&self.decomposition()?.summands)
    }

    pub fn disagreements_with(&self, claimed: &[(Interval, usize)]) -> Work<Vec<(Interval, usize)>> {
        let intervals: Vec<&Interval> = claimed.iter().map(|(interval, _)| interval).collect();
        let values = self.by_formula(&intervals)?;
        let wrong = claimed.iter().zip(values).filter(|((_, found), value)| found != value);
        Ok(wrong.map(|((interval, _), value)| (interval.clone(), value)).collect())
    }

    /// Whether any interval summand is missing from `claimed`.
    pub fn completeness(&self, claimed: &[(Interval, usize)]) -> Work<Completeness> {
        let Some(criteria) = work::if_in_reach(self.criteria())? else {
            return Ok(Completeness::CriteriaOutOfReach);
        };
        let known: FxHashSet<&Interval> = claimed.iter().map(|(interval, _)| interval).collect();
        let mut candidates = Vec::new();
        let is_whole_list = Candidates::new(&criteria, &FILTERS).for_each(|interval| {
            candidates.extend((!known.contains(&interval)).then_some(interval));
            let goes_on = candidates.len() <= limits::RANKED_INTERVALS && work::check().is_ok();
            if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        work::check()?;
        if !is_whole_list {
            return Ok(Completeness::TooManyCandidates);
        }
        let passes = work::parallel_map(Some("applying the criteria"), &candidates, |interval| {
            criteria.judge(interval).map(|verdict| FILTERS.iter().all(|&filter| verdict.passes(filter)))
        })?;
        let survivors: Vec<&Interval> = candidates
            .iter()
            .zip(passes)
            .filter(|(_, passes)| *passes)
            .map(|(interval, _)| interval)
            .collect();
        for (&interval, multiplicity) in survivors.iter().zip(self.by_formula(&survivors)?) {
            if multiplicity > 0 {
                return Ok(Completeness::Missed { interval: interval.clone(), multiplicity });
            }
        }
        Ok(Completeness::NoneMissed { survivors: survivors.len() })
    }

    fn by_formula(&self, intervals: &[&Interval]) -> Work<Vec<usize>> {
        let (poset, whole, presentation) = (self.poset(), self.module()?, self.presentation()?);
        let is_presented = !matches!(self.document.content, Content::Maps(_) | Content::Copresentation(_));
        let users = presentation.matrix().transpose();
        let mut generators_at = FxHashMap::<Point, Vec<usize>>::default();
        for (index, &grade) in presentation.generators.iter().enumerate() {
            generators_at.entry(grade).or_default().push(index);
        }
        work::parallel_map(Some("verifying"), intervals, |interval| {
            let pattern = Pattern::of(poset, interval, Choices::default())?;
            let mut module: Arc<dyn Module> = whole.clone();
            if is_presented {
                // The formula sees only relations below its rows. It is additive, and it is zero on a
                // block with no generator at a source.
                let tops = poset.maximal(pattern.rows.iter().map(|row| row.point));
                let seeds = generators_at.get(&interval.sources()[0]).map_or(&[][..], Vec::as_slice);
                module = Arc::new(Cokernel::new(Arc::new(
                    presentation.blocks_of(seeds, &users, |grade| poset.below_any(&tops, grade)),
                )));
            }
            Ok(BlockMatrix::new(&*module, pattern)?.ranks()?.multiplicity())
        })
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

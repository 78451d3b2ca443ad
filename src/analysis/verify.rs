//! Checks the search's answer by the paper's own route, in two halves: the formula on each summand
//! that was found, and the formula on every other interval that the criteria leave.

use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use super::Analysis;
use crate::format::Content;
use crate::limits;
use crate::module::Presentation;
use crate::multiplicity::{BlockMatrix, Candidates, Criterion};
use crate::poset::Interval;
use crate::work::{self, WorkResult};

/// The criteria that thin out the intervals. Each is necessary for a summand.
const FILTERS: [Criterion; 3] = [Criterion::Crt1Rough, Criterion::ZeroPairs, Criterion::Crt(1)];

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
        let whole = self.module()?;
        let parts = if self.shares_its_spaces() { None } else { Some(self.parts()?) };
        work::parallel_map(Some("verifying"), intervals, |interval| match &parts {
            Some(parts) => parts.by_formula(self.poset(), interval),
            None => Ok(BlockMatrix::lean(&*whole, interval)?.ranks()?.multiplicity()),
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

//! Intervals with their multiplicities and verdicts, one after the other.

use std::ops::ControlFlow;

use super::Analysis;
use crate::format::Content;
use crate::limits;
use crate::multiplicity::{Candidates, Criteria, Criterion, Verdict};
use crate::poset::Interval;
use crate::work::{self, Halt, Obstacle, WorkResult};

#[derive(Clone, Debug)]
pub struct IntervalRow {
    pub interval: Interval,
    pub multiplicity: usize,
    pub verdict: Verdict,
}

/// On a poset up to this size, the criteria for a module given by maps come straight from those.
const SMALL_POSET: usize = 32;

impl Analysis {
    pub(super) fn find_criteria(&self) -> WorkResult<Criteria> {
        match &self.document.content {
            Content::Maps(maps) if self.poset().size() <= SMALL_POSET => Criteria::from_maps(maps),
            _ => {
                Criteria::new(&*self.maps()?, &self.minimal_presentation()?, &*self.minimal_copresentation()?)
            }
        }
    }

    /// Fails if there are too many candidates to go through them all.
    pub fn check_listable(&self, filters: &[Criterion]) -> WorkResult<()> {
        match Candidates::new(&*self.criteria()?, filters).count(limits::CANDIDATES) {
            Some(_) => Ok(()),
            None => Err(Halt::OutOfReach(Obstacle::Candidates)),
        }
    }

    /// Calls `visit` with the intervals that pass `filters`, until it breaks or `candidates` have been
    /// looked at. Says whether the list was complete.
    pub fn list(
        &self,
        filters: &[Criterion],
        candidates: usize,
        mut visit: impl FnMut(IntervalRow) -> ControlFlow<()>,
    ) -> WorkResult<bool> {
        let criteria = self.criteria()?;
        let decomposition = self.decomposition()?;
        let mut seen = 0;
        let mut halt = None;
        let is_complete = Candidates::new(&criteria, filters).for_each(|interval| {
            seen += 1;
            let judged = work::report("listing intervals", seen, 0)
                .and_then(|()| criteria.judge_for(&interval, filters));
            if seen > candidates {
                return ControlFlow::Break(());
            }
            match judged {
                Ok(verdict) if filters.iter().all(|&filter| verdict.passes(filter)) => visit(IntervalRow {
                    multiplicity: decomposition.multiplicity(&interval),
                    interval,
                    verdict,
                }),
                Ok(_) => ControlFlow::Continue(()),
                Err(reason) => {
                    halt = Some(reason);
                    ControlFlow::Break(())
                }
            }
        });
        halt.map_or(Ok(is_complete), Err)
    }
}

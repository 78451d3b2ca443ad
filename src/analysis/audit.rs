//! Checks a list of all the indecomposable summands by a second computation.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Analysis;
use super::indecomposables::{Indecomposable, SummandKind};
use super::parts::Parts;
use crate::indecomposable::{self, BettiGrades, Indexed};
use crate::module::Presentation;
use crate::poset::Interval;
use crate::work::{self, WorkResult};

/// What a second computation says of a decomposition. Places count in its list.
#[derive(Debug, PartialEq, Eq)]
pub enum Audit {
    /// The summands add up to M. Each has a local ring of endomorphisms, but for those listed,
    /// where that is out of reach or undecided.
    Confirmed {
        not_shown_local: Vec<usize>,
    },
    WrongMultiplicity {
        place: usize,
        actual: usize,
    },
    Decomposable {
        place: usize,
    },
    /// It is isomorphic to an earlier one.
    Repeated {
        place: usize,
    },
    /// The summands are in M, but lack some of its generators.
    Incomplete,
}

impl Analysis {
    /// Checks `claimed` with no trust in the search or the sweep. The intervals are counted by the paper's
    /// formula, and the others by their maps to and from M. Since they are pairwise different their sum
    /// is then a summand of M, and all of M if it has as many generators.
    ///
    /// A summand that is not proved to be indecomposable cannot be counted so, and may hold copies of
    /// others. The sum of all such is shown to be a summand of M, and those copies are allowed for.
    pub fn audit(&self, claimed: &[Indecomposable]) -> WorkResult<Audit> {
        let intervals: Vec<(Interval, usize)> = claimed
            .iter()
            .filter_map(|summand| Some((summand.interval()?.clone(), summand.multiplicity)))
            .collect();
        if let Some((wrong, actual)) = self.disagreements_with(&intervals)?.first() {
            let place = claimed.iter().position(|summand| summand.interval() == Some(wrong)).unwrap_or(0);
            return Ok(Audit::WrongMultiplicity { place, actual: *actual });
        }
        let mut unproved: Vec<&Presentation> = Vec::new();
        for summand in claimed {
            if let SummandKind::Other { presentation, is_proved: false } = &summand.kind {
                unproved.extend(std::iter::repeat_n(&**presentation, summand.multiplicity));
            }
        }
        if !unproved.is_empty() && !indecomposable::has_summands(&*self.minimal_presentation()?, &unproved)? {
            return Ok(Audit::Incomplete);
        }
        let parts = self.parts()?;
        let unproved = Parts::new(unproved.into_iter().cloned().collect());
        let findings = work::parallel_map(Some("verifying the other summands"), claimed, |summand| {
            let SummandKind::Other { presentation, is_proved: true } = &summand.kind else {
                return Ok((summand.multiplicity, summand.is_proved().then_some(true)));
            };
            let own = Indexed::new((**presentation).clone());
            let count = parts.by_pairing(&own)?.saturating_sub(unproved.by_pairing(&own)?);
            Ok((count, parts.is_local(&own)?))
        })?;
        let mut not_shown_local = Vec::new();
        for (place, (actual, is_local)) in findings.into_iter().enumerate() {
            match is_local {
                Some(false) => return Ok(Audit::Decomposable { place }),
                _ if actual != claimed[place].multiplicity => {
                    return Ok(Audit::WrongMultiplicity { place, actual });
                }
                None => not_shown_local.push(place),
                Some(true) => {}
            }
        }
        if let Some(place) = first_repeated(claimed)? {
            return Ok(Audit::Repeated { place });
        }
        let generators: usize =
            claimed.iter().map(|summand| summand.multiplicity * summand.generators().len()).sum();
        let is_all = generators == parts.generator_count();
        Ok(if is_all { Audit::Confirmed { not_shown_local } } else { Audit::Incomplete })
    }
}

/// The place of a proved summand that is isomorphic to an earlier one.
fn first_repeated(claimed: &[Indecomposable]) -> WorkResult<Option<usize>> {
    let mut intervals = FxHashSet::default();
    let mut others = FxHashMap::<BettiGrades, Vec<&Presentation>>::default();
    for (place, summand) in claimed.iter().enumerate() {
        let is_new = match &summand.kind {
            SummandKind::Interval { interval, .. } => intervals.insert(interval),
            SummandKind::Other { is_proved: false, .. } => true,
            SummandKind::Other { presentation, .. } => {
                let alike = others.entry(indecomposable::betti_grades(presentation)).or_default();
                let twin = indecomposable::position_of(presentation, alike.iter().copied())?;
                alike.push(presentation);
                twin.is_none()
            }
        };
        if !is_new {
            return Ok(Some(place));
        }
    }
    Ok(None)
}

//! Checks a list of all the indecomposable summands by a second computation.

use super::Analysis;
use super::indecomposables::{Indecomposable, SummandKind};
use crate::indecomposable::{self, Indexed, Locality};
use crate::module::Presentation;
use crate::poset::Interval;
use crate::work::{self, WorkResult};

/// The ring of endomorphisms is computed whole if it has at most this many entries on the top.
const TOP_ENTRIES: usize = 20_000;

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
    /// The summands are in M, but lack some of its generators.
    Incomplete,
}

impl Analysis {
    /// Checks `claimed` without the search or the sweep. The intervals are counted by the paper's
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
        let whole = Indexed::new((*self.minimal_presentation()?).clone());
        let mut unproved: Vec<&Presentation> = Vec::new();
        for summand in claimed {
            if let SummandKind::Other { presentation, is_proved: false } = &summand.kind {
                unproved.extend(std::iter::repeat_n(&**presentation, summand.multiplicity));
            }
        }
        if !indecomposable::has_summands(&whole, &unproved)? {
            return Ok(Audit::Incomplete);
        }
        let findings = work::parallel_map(Some("verifying the other summands"), claimed, |summand| {
            let presentation = match &summand.kind {
                SummandKind::Interval { .. } => return Ok((summand.multiplicity, Locality::Indecomposable)),
                SummandKind::Other { is_proved: false, .. } => {
                    return Ok((summand.multiplicity, Locality::Undecided));
                }
                SummandKind::Other { presentation, .. } => presentation,
            };
            let verdict = if top_entries(presentation) <= TOP_ENTRIES {
                indecomposable::examine(presentation)?
            } else {
                Locality::Undecided
            };
            let own = Indexed::new((**presentation).clone());
            let mut count = indecomposable::multiplicity(&own, &whole)?;
            for &other in &unproved {
                count =
                    count.saturating_sub(indecomposable::multiplicity(&own, &Indexed::new(other.clone()))?);
            }
            Ok((count, verdict))
        })?;
        let mut not_shown_local = Vec::new();
        for (place, (actual, verdict)) in findings.into_iter().enumerate() {
            match verdict {
                Locality::SumOf(_) => return Ok(Audit::Decomposable { place }),
                _ if actual != claimed[place].multiplicity => {
                    return Ok(Audit::WrongMultiplicity { place, actual });
                }
                Locality::Undecided => not_shown_local.push(place),
                Locality::Indecomposable => {}
            }
        }
        let generators: usize =
            claimed.iter().map(|summand| summand.multiplicity * summand.generators().len()).sum();
        let is_all = generators == whole.presentation.generators.len();
        Ok(if is_all { Audit::Confirmed { not_shown_local } } else { Audit::Incomplete })
    }
}

/// On the top an endomorphism is an n × n matrix for each grade with n generators.
fn top_entries(presentation: &Presentation) -> usize {
    let (generators, _) = indecomposable::betti_grades(presentation);
    generators.chunk_by(|first, second| first == second).map(|tied| tied.len() * tied.len()).sum()
}

//! `summands --verify`: its two halves, in words and as JSON.

use serde::Serialize;

use super::Failure;
use crate::analysis::{Analysis, Completeness};
use crate::format::interval_text;
use crate::poset::Interval;
use crate::render::plural;

#[derive(Serialize)]
pub struct Verification {
    /// How many of the intervals found the formula confirmed, which is all of them.
    found: usize,
    /// True if it is shown that no summand was missed, and null if that is out of reach.
    none_missed: Option<bool>,
    /// How many other intervals pass the criteria, all with multiplicity 0.
    others: Option<usize>,
    out_of_reach: Option<String>,
}

impl Verification {
    /// Fails if the paper's route contradicts the search.
    pub(super) fn run(analysis: &Analysis) -> Result<Verification, Failure> {
        let decomposition = analysis.decomposition()?;
        let contradiction = |interval: &Interval, value: usize| {
            let text = interval_text(analysis.poset(), interval);
            let found = decomposition.multiplicity(interval);
            Failure::Refusal(format!(
                "the search finds {text} {found} times, and the formula {value} times; please report this bug"
            ))
        };
        if let Some((interval, value)) = analysis.disagreements()?.first() {
            return Err(contradiction(interval, *value));
        }
        let (others, out_of_reach) = match analysis.completeness(&decomposition.summands)? {
            Completeness::Missed { interval, multiplicity } => {
                return Err(contradiction(&interval, multiplicity));
            }
            Completeness::NoneMissed { survivors } => (Some(survivors), None),
            Completeness::CriteriaOutOfReach => {
                (None, Some("the module is too large for the criteria".to_string()))
            }
            Completeness::TooManyCandidates => {
                (None, Some("the criteria leave too many candidates for a module of this size".to_string()))
            }
        };
        Ok(Verification {
            found: decomposition.summands.len(),
            none_missed: others.map(|_| true),
            others,
            out_of_reach,
        })
    }

    pub fn sentences(&self) -> [String; 2] {
        let first = format!("Verified by the formula: {} found.", plural(self.found, "interval"));
        let second = match (self.others, &self.out_of_reach) {
            (Some(0), _) => {
                "Verified that none was missed: no other interval passes the criteria.".to_string()
            }
            (Some(count), _) => format!(
                "Verified that none was missed: the criteria leave {}, and the formula gives 0 there.",
                plural(count, "other interval")
            ),
            (None, reason) => format!(
                "Not verified that none was missed: that is out of reach, as {}.",
                reason.as_deref().unwrap_or_default()
            ),
        };
        [first, second]
    }
}

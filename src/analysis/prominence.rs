//! How clearly the features of a module stand out from its noise, in a measure that can be compared between the
//! degrees of one filtration.
//!
//! Along a diagonal line, list the bars from the longest down. The features are those before the widest gap in
//! that list. Bars are used and not summands, since several clusters often lie in one indecomposable. Like
//! persistence, this only guides the eye: no grade is compared through it.

use super::{Analysis, Scale, bars_along};
use crate::module::Presentation;
use crate::work::{self, SharedSort, WorkResult};

/// The lines start at the ends of so many equal parts of the first axis.
const PARTS: u64 = 8;

/// The better of two is the larger.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Prominence {
    /// The widest gap, in units of which the range of an axis has [`Scale::RANGE`].
    pub strength: u64,
    /// How many bars come before it. In degree 0 that includes the component that every cloud has.
    pub features: usize,
}

impl Analysis {
    /// `None` unless the poset is a grid of grades. It needs no decomposition.
    pub fn prominence(&self) -> WorkResult<Option<Prominence>> {
        let Some(scale) = &*self.scale()? else { return Ok(None) };
        let presentation = self.presentation()?;
        let expected = usize::from(self.document.reading.degree == Some(0));
        let last = if scale.positions.len() > 1 { PARTS } else { 0 };
        let starts: Vec<u64> = (0..=last).map(|part| part * (Scale::RANGE / PARTS)).collect();
        let on_lines = work::parallel_map(Some("looking for features"), &starts, |&start| {
            Ok(widest_gap(&bar_lengths(&presentation, scale, start)?, expected))
        })?;
        Ok(on_lines.into_iter().max())
    }
}

/// Along the diagonal from `start` on the first axis, the longest first. What never dies lasts to the end of the range.
fn bar_lengths(presentation: &Presentation, scale: &Scale, start: u64) -> WorkResult<Vec<u64>> {
    let entry = |grade| {
        let mut positions = scale.position(grade);
        let first = positions.next()?.saturating_sub(start);
        Some(positions.fold(first, u64::max))
    };
    let bars = bars_along(presentation, entry)?;
    let mut lengths: Vec<u64> =
        bars.iter().map(|(birth, death)| death.unwrap_or(Scale::RANGE) - birth).collect();
    lengths.shared_sort_by(|first, second| second.cmp(first));
    Ok(lengths)
}

/// The gap after the `expected` bars says nothing, and is passed over.
fn widest_gap(lengths: &[u64], expected: usize) -> Prominence {
    let mut widest = Prominence { strength: 0, features: expected.min(lengths.len()) };
    for (place, length) in lengths.iter().enumerate().skip(expected) {
        let gap = length - lengths.get(place + 1).unwrap_or(&0);
        if gap > widest.strength {
            widest = Prominence { strength: gap, features: place + 1 };
        }
    }
    widest
}

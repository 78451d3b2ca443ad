//! Checks the search's answers by the paper's formula.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Analysis;
use crate::format::Content;
use crate::module::{Cokernel, Module};
use crate::multiplicity::{BlockMatrix, Choices, Pattern};
use crate::poset::{Interval, Point};
use crate::work::{self, Work};

impl Analysis {
    /// The summands on whose multiplicity the formula disagrees, each with the formula's value.
    pub fn disagreements(&self) -> Work<Vec<(Interval, usize)>> {
        let (poset, decomposition) = (self.poset(), self.decomposition()?);
        let (whole, presentation) = (self.module()?, self.presentation()?);
        let is_presented = !matches!(self.document.content, Content::Maps(_) | Content::Copresentation(_));
        let (users, mut generators_at) =
            (presentation.matrix().transpose(), FxHashMap::<Point, Vec<usize>>::default());
        presentation
            .generators
            .iter()
            .enumerate()
            .for_each(|(index, &grade)| generators_at.entry(grade).or_default().push(index));
        let values = work::parallel_map(Some("verifying"), &decomposition.summands, |(interval, _)| {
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
        })?;
        let wrong = decomposition.summands.iter().zip(values).filter(|((_, found), value)| found != value);
        Ok(wrong.map(|((interval, _), value)| (interval.clone(), value)).collect())
    }
}

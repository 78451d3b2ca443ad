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
        // The formula is additive, and is zero on a block with no generator at a source of I.
        let mut blocks: FxHashMap<Point, Vec<Arc<dyn Module>>> = FxHashMap::default();
        let is_presented = !matches!(self.document.content, Content::Maps(_) | Content::Copresentation(_));
        for block in if is_presented { self.presentation()?.blocks() } else { Vec::new() } {
            let mut grades = block.generators.clone();
            grades.sort_unstable();
            grades.dedup();
            let block: Arc<dyn Module> = Arc::new(Cokernel::new(Arc::new(block)));
            grades.into_iter().for_each(|grade| blocks.entry(grade).or_default().push(block.clone()));
        }
        let (whole, decomposition) = ([self.module()?], self.decomposition()?);
        let values = work::parallel_map(Some("verifying"), &decomposition.summands, |(interval, _)| {
            let pattern = Pattern::of(self.poset(), interval, Choices::default())?;
            let parts = if is_presented {
                blocks.get(&interval.sources()[0]).map_or(&[][..], Vec::as_slice)
            } else {
                &whole
            };
            parts
                .iter()
                .map(|part| Ok(BlockMatrix::new(&**part, pattern.clone())?.ranks()?.multiplicity()))
                .sum::<Work<usize>>()
        })?;
        let wrong = decomposition.summands.iter().zip(values).filter(|((_, found), value)| found != value);
        Ok(wrong.map(|((interval, _), value)| (interval.clone(), value)).collect())
    }
}

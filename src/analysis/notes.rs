//! The notes on how a file was read, with the one that takes a computation: why a module is zero.

use std::sync::Arc;

use super::Analysis;
use crate::format::{Content, Document};
use crate::work::{self, WorkResult};

/// Once the complexes that it has looked at have this many cells, the note is content with one other degree.
const MANY_CELLS: usize = 500_000;

impl Analysis {
    /// Sentences on each guess of the reader, and on a module that is zero.
    pub fn notes(&self) -> WorkResult<Arc<Vec<String>>> {
        self.notes.get(|| {
            let mut notes = self.document.reading.notes.clone();
            if self.is_zero()? {
                notes.push(self.zero_note(MANY_CELLS)?);
            }
            Ok(notes)
        })
    }

    fn is_zero(&self) -> WorkResult<bool> {
        if !self.document.may_be_zero() {
            return Ok(false);
        }
        let presentation = match &self.document.content {
            Content::Maps(_) | Content::Intervals(_) => return Ok(true),
            _ if self.is_zigzag_homology() => return Ok(self.decomposition()?.summands.is_empty()),
            Content::Complex(_) | Content::Steps(_) => return Ok(self.presentation()?.generators.is_empty()),
            Content::Presentation(presentation) | Content::Copresentation(presentation) => presentation,
        };
        let (minimal, _) = presentation.with_minimal_generators(&|point| presentation.poset.age(point))?;
        Ok(minimal.generators.is_empty())
    }

    fn zero_note(&self, many_cells: usize) -> WorkResult<String> {
        let Some(degrees) = self.document.reading.degrees.clone() else {
            return Ok("The module is zero.".to_string());
        };
        if self.document.image.is_some() && self.document.reading.degree > Some(*degrees.end()) {
            return Ok(format!(
                "The module is zero: an image of this shape has no homology above degree {}.",
                degrees.end()
            ));
        }
        let mut with_homology = Vec::new();
        let mut unknown = Vec::new();
        let mut cells = cell_count(&self.document);
        for degree in degrees.filter(|&degree| Some(degree) != self.document.reading.degree) {
            if cells >= many_cells && !with_homology.is_empty() {
                break;
            }
            let other = self.document.in_degree(degree);
            cells += other.as_ref().map_or(0, cell_count);
            let is_zero = match other {
                Some(other) => work::if_in_reach(Analysis::new(other).is_zero())?,
                None => None,
            };
            // A reading that was cancelled says nothing about the file.
            work::check()?;
            match is_zero {
                Some(true) => {}
                Some(false) => with_homology.push(degree),
                None => unknown.push(degree),
            }
        }
        Ok(self.document.reading.zero_note(&with_homology, &unknown))
    }
}

fn cell_count(document: &Document) -> usize {
    match &document.content {
        Content::Complex(complex) => complex.cells.len() + complex.cofaces.len(),
        _ => 0,
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::analyse;

    #[test]
    fn a_large_complex_is_searched_only_for_one_degree_with_homology() {
        let edges = ["a, b", "b, c", "a, c", "c, d, e"].map(|own| format!("{{simplex: [{own}], at: [1]}}"));
        let text =
            format!("poset: {{chain: 2}}\nfiltration: {{degree: 2, simplices: [{}]}}", edges.join(", "));
        let analysis = analyse(&text);
        assert!(analysis.zero_note(100).unwrap().ends_with("try --homology 0 or --homology 1."));
        assert!(analysis.zero_note(1).unwrap().ends_with("try --homology 0."));
    }
}

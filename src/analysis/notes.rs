//! The notes on how a file was read, with the one that takes a computation: why a module is zero.

use std::sync::Arc;

use super::Analysis;
use crate::format::Content;
use crate::work::{self, Work};

impl Analysis {
    /// Sentences on each guess of the reader, and on a module that is zero.
    pub fn notes(&self) -> Work<Arc<Vec<String>>> {
        self.notes.get(|| {
            let mut notes = self.document.reading.notes.clone();
            if self.is_zero()? {
                notes.push(self.zero_note()?);
            }
            Ok(notes)
        })
    }

    fn is_zero(&self) -> Work<bool> {
        if !self.document.may_be_zero() {
            return Ok(false);
        }
        let presentation = match &self.document.content {
            Content::Maps(_) | Content::Intervals(_) => return Ok(true),
            Content::Steps(_) => return Ok(self.decomposition()?.summands.is_empty()),
            Content::Complex(_) => return Ok(self.presentation()?.generators.is_empty()),
            Content::Presentation(presentation) | Content::Copresentation(presentation) => presentation,
        };
        let (minimal, _) = presentation.with_minimal_generators(|point| presentation.poset.age(point))?;
        Ok(minimal.generators.is_empty())
    }

    fn zero_note(&self) -> Work<String> {
        let Some(degrees) = self.document.reading.degrees.clone() else {
            return Ok("The module is zero.".to_string());
        };
        let (mut with_homology, mut unknown) = (Vec::new(), Vec::new());
        for degree in degrees.filter(|&degree| Some(degree) != self.document.reading.degree) {
            let other = self.document.in_degree(degree).map(Analysis::new);
            match other.map(|other| work::if_in_reach(other.is_zero())).transpose()?.flatten() {
                Some(true) => {}
                Some(false) => with_homology.push(degree),
                None => unknown.push(degree),
            }
        }
        let mut note = "The module is zero.".to_string();
        if !with_homology.is_empty() {
            let flags: Vec<String> =
                with_homology.iter().map(|degree| format!("--homology {degree}")).collect();
            note += &format!(
                " There is homology in {}: try {}.",
                degree_list(&with_homology),
                flags.join(" or ")
            );
        } else if unknown.is_empty() {
            note += " The file has no homology in any degree.";
        }
        if !unknown.is_empty() {
            note +=
                &format!(" The homology in {} could not be computed from this file.", degree_list(&unknown));
        }
        Ok(note)
    }
}

/// `degree 1`, `degrees 0, 1 and 3`
fn degree_list(degrees: &[usize]) -> String {
    let texts: Vec<String> = degrees.iter().map(usize::to_string).collect();
    match texts.split_last() {
        Some((last, others)) if !others.is_empty() => format!("degrees {} and {last}", others.join(", ")),
        _ => format!("degree {}", texts.concat()),
    }
}

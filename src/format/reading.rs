//! How a file was read, so that every result can say it.

use std::ops::RangeInclusive;

use super::Datatype;

#[derive(Clone, Debug, Default)]
pub struct Reading {
    pub format: Datatype,
    /// The degree of homology, where the file tells it.
    pub degree: Option<usize>,
    /// Sentences on each guess, and on how to ask for the other reading.
    pub notes: Vec<String>,
    /// What the file calls its axes, as far as it names them.
    pub axis_labels: [Option<String>; 2],
    /// The degrees that could have been asked for, if the file holds a complex.
    pub degrees: Option<RangeInclusive<usize>>,
}

impl Reading {
    /// `scc2020, H₁`, or the format alone.
    pub fn summary(&self) -> String {
        match self.degree {
            Some(degree) => format!("{}, {}", self.format.title(), homology_symbol(degree)),
            None => self.format.title().to_string(),
        }
    }

    pub(super) fn note(&mut self, sentence: impl Into<String>) {
        self.notes.push(sentence.into());
    }
}

/// `H₁`
pub fn homology_symbol(degree: usize) -> String {
    match ["₀", "₁", "₂", "₃"].get(degree) {
        Some(subscript) => format!("H{subscript}"),
        None => format!("H_{degree}"),
    }
}

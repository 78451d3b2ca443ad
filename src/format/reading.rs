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

    /// Records the degree asked for, or else 0, and the `highest` that could have been.
    pub(super) fn choose_degree(&mut self, asked: Option<usize>, highest: usize) -> usize {
        if asked.is_none() && highest > 0 {
            self.note("No degree was given, so this is the homology in degree 0; --homology sets another.");
        }
        (self.degree, self.degrees) = (Some(asked.unwrap_or(0)), Some(0..=highest));
        asked.unwrap_or(0)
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

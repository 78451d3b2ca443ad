//! How a file was read, so that every result can say it.

use std::ops::RangeInclusive;

use super::{Construction, Datatype};

#[derive(Clone, Debug, Default)]
pub struct Reading {
    pub format: Datatype,
    /// The degree of homology, where the file tells it.
    pub degree: Option<usize>,
    /// Sentences on each guess, and on how to ask for the other reading.
    pub notes: Vec<String>,
    /// Those of the notes that give a fact or a stated default, and no guess.
    pub facts: Vec<String>,
    /// What the file calls its axes, as far as it names them.
    pub axis_labels: [Option<String>; 2],
    /// The degrees that could have been asked for, if the file holds a complex.
    pub degrees: Option<RangeInclusive<usize>>,
    /// Whether no degree was asked for, so that `degree` is only the default.
    pub is_degree_open: bool,
    /// Whether bins were asked for, in which a short-lived class can vanish.
    pub has_bins: bool,
    /// For data, how many points the file gives, and how many coordinates each has, if any.
    pub points: Option<usize>,
    pub coordinates: Option<usize>,
    /// The words of a command line that reads the file in the same way.
    pub flags: Vec<String>,
    /// For points or distances, the choices in force, defaults included.
    pub construction: Construction,
}

impl Reading {
    /// `scc2020, H₁`, or the format alone.
    pub fn summary(&self) -> String {
        match self.degree {
            Some(degree) => format!("{}, {}", self.format.title(), homology_symbol(degree)),
            None => self.format.title().to_string(),
        }
    }

    /// Whether the file holds a complex, and not just a presentation or a module.
    pub(super) fn is_complex(&self) -> bool {
        self.degree.is_some() || self.degrees.as_ref().is_some_and(|degrees| *degrees.end() > 1)
    }

    /// The note on a complex without homology in the degree that was read. It has some in the degrees
    /// `with_homology`, and of the degrees `unknown` nothing could be told.
    pub fn zero_note(&self, with_homology: &[usize], unknown: &[usize]) -> String {
        let mut note = "The module is zero.".to_string();
        if self.has_bins {
            note += " That may be due to --bins, which hides what is born and dies within one bin.";
        }
        if !with_homology.is_empty() {
            let flags: Vec<String> =
                with_homology.iter().map(|degree| format!("--homology {degree}")).collect();
            note +=
                &format!(" There is homology in {}: try {}.", degree_list(with_homology), flags.join(" or "));
        } else if unknown.is_empty() {
            note += if self.has_bins { " With these bins, the" } else { " The" };
            note += " file has no homology in any degree.";
        }
        if !unknown.is_empty() {
            note +=
                &format!(" The homology in {} could not be computed from this file.", degree_list(unknown));
        }
        note
    }

    /// Records the degree asked for, or else 0, and the `highest` that could have been.
    pub(super) fn choose_degree(&mut self, asked: Option<usize>, highest: usize) -> usize {
        self.is_degree_open = asked.is_none() && highest > 0;
        if self.is_degree_open {
            self.inform("No degree was given, so this is the homology in degree 0; --homology sets another.");
        }
        (self.degree, self.degrees) = (Some(asked.unwrap_or(0)), Some(0..=highest));
        asked.unwrap_or(0)
    }

    pub(super) fn note(&mut self, sentence: impl Into<String>) {
        self.notes.push(sentence.into());
    }

    /// A note that is no guess.
    pub(super) fn inform(&mut self, sentence: impl Into<String>) {
        self.facts.push(sentence.into());
        self.notes.extend(self.facts.last().cloned());
    }

    /// The notes on what could have been meant otherwise.
    pub fn guesses(&self) -> impl Iterator<Item = &String> {
        self.notes.iter().filter(|note| !self.facts.contains(note))
    }
}

/// `H₁`
pub fn homology_symbol(degree: usize) -> String {
    match ["₀", "₁", "₂", "₃"].get(degree) {
        Some(subscript) => format!("H{subscript}"),
        None => format!("H_{degree}"),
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

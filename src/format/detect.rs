//! Recognises a format by content, since suffixes mislead.

use super::diagnostic::shortened;
use super::lines::{Lines, is_whole_number, rivet_words};
use super::rivet::is_flag;
use super::{Datatype, parse_rational};

/// Whether the file, at whose start `lines` stand, is anything but YAML.
pub fn is_graded(lines: &Lines) -> bool {
    let Some(first) = lines.peek() else { return false };
    let is_old_header = ["firep", "bifiltration", "points", "metric"].contains(&keyword(first).as_str());
    let words = first.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty());
    is_old_header
        || is_flag(first)
        || announced(lines).is_some()
        || words.take(8).all(|word| parse_rational(word).is_ok())
        || by_layout(lines).is_some()
}

fn keyword(line: &str) -> String {
    shortened(line, 20).to_lowercase().replace(' ', "")
}

/// The format that the next line names.
pub fn announced(lines: &Lines) -> Option<Datatype> {
    match keyword(lines.peek()?).as_str() {
        "scc2020" => Some(Datatype::Scc),
        "scc2020sum" => Some(Datatype::SccSum),
        "x-grades" => Some(Datatype::Minpres),
        _ => None,
    }
}

/// The format that the next lines have the layout of, in a file whose header is missing.
pub fn by_layout(lines: &Lines) -> Option<Datatype> {
    // A table has the same separator between all its cells, and no spaces around it.
    let has_two_parts = |line: &str| {
        line.split_once(';').is_some_and(|(before, after)| {
            !after.contains(';')
                && (before.ends_with(' ') || after.trim().contains(' ') || before.contains(' '))
        })
    };
    let mut ahead = lines.clone();
    let first = ahead.next()?;
    match first.split_once(';') {
        Some((vertices, grades)) => (has_two_parts(first)
            && rivet_words(vertices).all(is_whole_number)
            && rivet_words(grades).count() >= 2)
            .then_some(Datatype::Bifiltration),
        None => (rivet_words(first).count() == 3
            && rivet_words(first).all(is_whole_number)
            && ahead.next().is_some_and(has_two_parts))
        .then_some(Datatype::Firep),
    }
}

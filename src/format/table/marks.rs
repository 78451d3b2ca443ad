//! What tells a table from a module file, before either is read.

use super::edge_ends;
use crate::format::lines::Lines;
use crate::format::parse_rational;

/// A module file shows what it is within so many lines.
const START: usize = 4;
/// So many lines may stand above the numbers of a table.
const SAMPLE: usize = 50;

/// Whether one of the first lines has a colon, or starts as only YAML does.
pub fn has_marks_of_yaml(lines: &Lines) -> bool {
    lines.clone().take(START).any(|line| has_colon(line) || starts_as_yaml(line))
}

/// Whether a row with numbers comes soon, and nothing before it makes the file YAML.
pub fn looks_like_table(lines: &Lines) -> bool {
    let start: Vec<&str> = lines.clone().take(START).collect();
    let mut rest = lines.clone();
    let rows = std::iter::from_fn(|| rest.next_with_comments()).filter(|line| !line.starts_with('#'));
    let sample: Vec<&str> = rows.take(SAMPLE).collect();
    let whole_start = &sample[..sample.len().min(START)];
    if start.iter().any(|line| starts_as_yaml(line)) {
        return false;
    }
    // A cell may hold a colon, as pandas' `Unnamed: 0` or a time does, and so may a title. But a module
    // file has a poset.
    if start.iter().any(|line| has_colon(line)) {
        let has_table = has_columns(&start) || has_columns(whole_start) || has_title(&sample);
        if !has_table || lines.text.to_lowercase().contains("poset") {
            return false;
        }
    }
    let first_cells = || start[0].split([',', ';', '\t', ' ']).take(4).collect::<Vec<_>>();
    whole_start.iter().any(|line| has_number(line))
        || sample.iter().take_while(|line| !has_colon(line)).any(|line| has_number(line))
        || has_title(&sample)
        || !start.is_empty() && edge_ends(&first_cells()).is_some()
}

fn has_colon(line: &str) -> bool {
    line.contains([':', '：'])
}

fn starts_as_yaml(line: &str) -> bool {
    line.starts_with(['{', '[', '%']) || line.starts_with("- ") || line.starts_with("---")
}

fn has_number(line: &str) -> bool {
    let words = line.split([' ', '\t', ',', ';', '"']).filter(|word| !word.is_empty());
    words.take(64).any(|word| parse_rational(word).is_ok())
}

/// Whether the lines have as many cells each.
fn has_columns(lines: &[&str]) -> bool {
    let is_separator = |separator: char| {
        let mut counts = lines.iter().map(|line| line.matches(separator).count());
        counts.next().is_some_and(|first| first > 0 && counts.all(|count| count == first))
    };
    lines.len() > 1
        && !lines.iter().any(|line| line.contains(['[', '{']))
        && [',', ';', '\t'].into_iter().any(is_separator)
}

/// Whether lines such as `Source: a survey` are followed by rows alone. A key of YAML with a matrix under
/// it ends in `:` or `|`, or is an arrow.
fn has_title(sample: &[&str]) -> bool {
    let (title, rows) =
        sample.split_at(sample.iter().rposition(|line| has_colon(line)).map_or(0, |last| last + 1));
    let is_key =
        |line: &&str| line.ends_with([':', '|', '>']) || line.contains("->") || line.contains(['[', '{']);
    !title.is_empty() && !title.iter().any(is_key) && rows.iter().filter(|line| has_number(line)).count() >= 3
}

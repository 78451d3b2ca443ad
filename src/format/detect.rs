//! Recognises a format by content, since suffixes mislead.

use super::diagnostic::shortened;
use super::lines::{Lines, is_whole_number, rivet_words};
use super::rivet::is_flag;
use super::{Datatype, parse_rational};

/// So many lines are enough to tell a layout.
const SAMPLE: usize = 50;

/// Whether the file, at whose start `lines` stand, is anything but YAML.
pub fn is_foreign(lines: &Lines) -> bool {
    let Some(first) = lines.peek() else { return false };
    let is_old_header = ["firep", "bifiltration", "points", "metric"].contains(&keyword(first).as_str());
    is_old_header
        || is_flag(first)
        || announced(lines).is_some()
        || by_layout(lines).is_some()
        || is_table(lines)
}

fn keyword(line: &str) -> String {
    shortened(line, 20).to_lowercase().replace(' ', "")
}

/// Whether a row with numbers comes soon, and nothing before it has the marks of YAML.
fn is_table(lines: &Lines) -> bool {
    let has_number = |line: &str| {
        let words = line.split([' ', '\t', ',', ';', '"']).filter(|word| !word.is_empty());
        words.take(8).any(|word| parse_rational(word).is_ok())
    };
    let start: Vec<&str> = lines.clone().take(4).collect();
    // A cell may hold a colon, as pandas' `Unnamed: 0` or a time does, but a module file has a poset.
    let has_columns = |separator: char| {
        let mut counts = start.iter().map(|line| line.matches(separator).count());
        counts.next().is_some_and(|first| first > 0 && start.len() > 1 && counts.all(|count| count == first))
    };
    let has_cells = [',', ';', '\t'].into_iter().any(has_columns) && !start.concat().contains(['[', '{']);
    let has_colon = start.iter().any(|line| line.contains([':', '：']));
    if has_colon && (!has_cells || lines.text.to_lowercase().contains("poset")) {
        return false;
    }
    let is_yaml =
        |line: &str| line.starts_with(['{', '[', '%']) || line.starts_with("- ") || line.starts_with("---");
    !start.iter().any(|line| is_yaml(line)) && start.iter().any(|line| has_number(line))
}

/// The format that the next line names.
pub fn announced(lines: &Lines) -> Option<Datatype> {
    let first = lines.peek()?;
    let is_ladder = |comment: &str| comment.split_whitespace().take(2).eq(["dim", "birth"]);
    match keyword(first).as_str() {
        "scc2020" => Some(Datatype::Scc),
        "scc2020sum" => Some(Datatype::SccSum),
        "x-grades" => Some(Datatype::Minpres),
        _ => lines.comment_above(first).is_some_and(is_ladder).then_some(Datatype::Ladder),
    }
}

/// The format that the next lines have the layout of, in a file with no header.
pub fn by_layout(lines: &Lines) -> Option<Datatype> {
    let sample: Vec<&str> = lines.clone().take(SAMPLE).collect();
    let (first, second) = (*sample.first()?, sample.get(1).copied().unwrap_or(""));
    let is_sizes = rivet_words(first).count() == 3 && rivet_words(first).all(is_whole_number);
    if is_step(first) || is_whole_number(first) && is_step(second) {
        Some(Datatype::Zigzag)
    } else if is_simplex(first) {
        Some(Datatype::Bifiltration)
    } else if is_sizes && two_parts(second).is_some() {
        Some(Datatype::Firep)
    } else {
        sample.iter().all(|line| is_ladder_line(line)).then_some(Datatype::Ladder)
    }
}

fn is_step(line: &str) -> bool {
    let mut words = line.split_whitespace();
    matches!(words.next(), Some("i" | "d" | "I" | "D")) && words.next().is_some_and(is_whole_number)
}

/// The two sides of a `;`, unless it is that of a table, which has no spaces in or around its cells.
fn two_parts(line: &str) -> Option<(&str, &str)> {
    line.split_once(';').filter(|(before, after)| {
        !after.contains(';') && (before.contains(' ') || after.trim().contains(' '))
    })
}

fn is_simplex(line: &str) -> bool {
    two_parts(line).is_some_and(|(vertices, grades)| {
        rivet_words(vertices).all(is_whole_number) && rivet_words(grades).count() >= 2
    })
}

fn is_ladder_line(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().take(30).collect();
    let [dimension, _, rest @ ..] = &words[..] else { return false };
    dimension.parse::<usize>().ok().is_some_and(|dimension| Some(dimension) == rest.len().checked_sub(3))
        && rest.iter().all(|word| is_whole_number(word))
}

//! Writing a matrix in the way of the text around it.

use std::ops::Range;

use super::Rows;
use super::splice::{LINE_WIDTH, Splice};
use crate::format::yaml::node::code;

/// The matrix of this shape with `entry` on its diagonal.
pub fn diagonal(entry: &str, (height, width): (usize, usize)) -> Rows {
    let row =
        |row: usize| (0..width).map(|column| if row == column { entry } else { "0" }.to_string()).collect();
    (0..height).map(row).collect()
}

pub fn shape(rows: &Rows) -> (usize, usize) {
    (rows.len(), rows.first().map_or(0, Vec::len))
}

pub fn transposed(rows: &Rows) -> Rows {
    (0..shape(rows).1).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}

/// Rows and columns come and go at the end, and new entries are zero.
pub fn resized(mut rows: Rows, (height, width): (usize, usize)) -> Rows {
    rows.resize(height, Vec::new());
    for row in &mut rows {
        row.resize(width, "0".to_string());
    }
    rows
}

/// `[[1, 0], [0, 2]]` or `1 0; 0 2`, and `0` or `id` where they will do.
pub fn matrix_text(rows: &Rows, has_brackets: bool) -> String {
    if *rows == diagonal("0", shape(rows)) {
        return "0".to_string();
    } else if shape(rows) == (1, 1) {
        return rows[0][0].clone();
    } else if *rows == diagonal("1", (rows.len(), rows.len())) {
        return "id".to_string();
    }
    let listed: Vec<String> = rows.iter().map(|row| format!("[{}]", row.join(", "))).collect();
    let line = match has_brackets {
        true => format!("[{}]", listed.join(", ")),
        false => rows.iter().map(|row| row.join(" ")).collect::<Vec<_>>().join("; "),
    };
    if line.chars().count() <= LINE_WIDTH { line } else { format!("\n[{}]", listed.join(",\n ")) }
}

/// Turns the matrix `old`, which stands at `place`, into `new` entry by entry, so that all else stays.
/// `None` unless the shapes agree, and the text holds just the entries of `old`, row by row.
pub fn entry_splices(text: &str, place: Range<usize>, old: &Rows, new: &Rows) -> Option<Vec<Splice>> {
    let is_separator = |c: char| c.is_whitespace() || ",;[]{}|>\"'".contains(c);
    let mut words = Vec::new();
    let mut line_start = place.start;
    for line in text[place].split_inclusive('\n') {
        let mut start = line_start;
        for piece in code(line).split_inclusive(is_separator) {
            let word = piece.trim_end_matches(is_separator);
            // A lone dash starts an item of a list.
            if !word.is_empty() && word != "-" {
                words.push((start..start + word.len(), word));
            }
            start += piece.len();
        }
        line_start += line.len();
    }
    if shape(old) != shape(new) || !words.iter().map(|(_, word)| *word).eq(old.iter().flatten()) {
        return None;
    }
    Some(words.into_iter().zip(new.concat()).map(|((range, _), entry)| (range, entry)).collect())
}

//! From lines to cells: separators, quotes and comments.

use std::ops::Range;

use super::store::{TextCell, TextCells};
use crate::format::lines::{Lines, may_have_decimal_commas};
use crate::format::{ParseResult, Problem, parse_rational};
use crate::{limits, work};

const SEPARATORS: [char; 3] = [';', '\t', ','];

/// All cells, and the places among them of each row that is not empty.
pub(super) fn split_table(mut lines: Lines) -> ParseResult<(TextCells, Vec<Range<usize>>)> {
    let mut records = Vec::with_capacity(numeric_lines(&lines, limits::TABLE_ROWS)? + 1);
    while let Some(line) = lines.next_with_comments() {
        if starts_with_a_spreadsheet_error(line) {
            let problem =
                lines.problem(line, "this row starts with a spreadsheet's error, and not with a number");
            return Err(problem.help("fill it in or remove the row; a comment needs a space after its #"));
        }
        // `#` is a common heading for the numbers of the rows.
        let is_header = records.is_empty() && (line.starts_with("#,") || line.starts_with("#;"));
        if is_header || !line.starts_with('#') && !line.starts_with("sep=") {
            records.push(with_quoted_line_breaks(&mut lines, line));
        }
    }
    let has_hash = lines.text.contains('#');
    let last_plain = records.iter().rfind(|record| first_hash(record).is_none());
    let usual_width = last_plain.filter(|_| has_hash).and_then(|record| width(&lines, record));
    // A number and its separator take two bytes or more. Room that stays unused costs nothing, and growing does.
    let mut cells = TextCells::with_capacity(lines.text, lines.text.len() / 2 + 1);
    let mut rows = Vec::with_capacity(records.len());
    for (number, &record) in records.iter().enumerate() {
        if number % 256 == 0 {
            work::report("reading", number, records.len())?;
        }
        let line = if has_hash { without_comment(&lines, record, usual_width) } else { record };
        let row = split_row(&lines, line, &mut cells)?;
        if !row.is_empty() {
            rows.push(row);
        }
    }
    Ok((cells, rows))
}

/// How many lines after the first start with a digit. Each is a row, so past `most` the rest need not be read.
fn numeric_lines(lines: &Lines, most: usize) -> ParseResult<usize> {
    let starts_a_row = |pair: &&[u8]| pair[0] == b'\n' && pair[1].is_ascii_digit();
    match lines.text.as_bytes().windows(2).filter(starts_a_row).count() {
        count if count > most => Err(Problem::past_limit(0, "the table has rows", most)),
        count => Ok(count),
    }
}

/// Adds the cells of `line`, and returns their places. Those leave out the empty cells at its end,
/// with which a spreadsheet pads its rows to one length.
pub(super) fn split_row<'a>(
    lines: &Lines,
    line: &'a str,
    cells: &mut TextCells<'a>,
) -> ParseResult<Range<usize>> {
    let separator = separator(line);
    if separator == Some(',') && line.contains(' ') && may_have_decimal_commas(line) {
        return Err(lines
            .problem(line, "these numbers may have decimal commas, or be separated by commas and spaces")
            .help("write decimals with a point, or separate the columns by `;`"));
    }
    let start = cells.len();
    let rest = cells.push_plain(line, lines.offset(line), separator.unwrap_or(' ') as u8);
    push_cells(lines, rest, separator, cells);
    let last_filled = (start..cells.len()).rfind(|&cell| !cells.text(cell).is_empty());
    Ok(start..last_filled.map_or(start, |last| last + 1))
}

/// Adds cells of any kind, from the start of one to the end of its line.
fn push_cells<'a>(lines: &Lines, line: &'a str, separator: Option<char>, cells: &mut TextCells<'a>) {
    let mut quotes = Quotes::default();
    let is_boundary = |c: char| quotes.is_outside(c) && separator.map_or(c.is_whitespace(), |own| c == own);
    for part in line.split(is_boundary).map(str::trim) {
        let is_numbers = || part.split_whitespace().all(is_number);
        if part.is_empty() && separator.is_none_or(char::is_whitespace) {
            continue;
        } else if separator != Some(';') && part.contains(' ') && is_numbers() {
            for word in part.split_whitespace() {
                cells.push(cell(lines, word));
            }
        } else {
            cells.push(cell(lines, part));
        }
    }
}

fn cell<'a>(lines: &Lines, part: &'a str) -> TextCell<'a> {
    let text = match part.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(quoted) if quoted.contains(['\n', '"']) => {
            quoted.replace("\"\"", "\"").split_whitespace().collect::<Vec<_>>().join(" ").into()
        }
        Some(quoted) => quoted.trim().into(),
        None => part.into(),
    };
    TextCell { text, offset: lines.offset(part) }
}

fn is_number(word: &str) -> bool {
    parse_rational(word).is_ok()
}

fn is_gap(c: char) -> bool {
    c.is_whitespace() || SEPARATORS.contains(&c)
}

/// `None` for white space.
fn separator(line: &str) -> Option<char> {
    let has_quotes = line.contains('"');
    let has = |separator: char| {
        line.contains(separator) && (!has_quotes || unquoted(line).any(|(_, c)| c == separator))
    };
    SEPARATORS.into_iter().find(|&separator| has(separator) && !(separator == '\t' && line.contains(",\t")))
}

/// Follows the quotes of a line. One opens only where a cell may start, so that `5" nail` is plain text.
#[derive(Default)]
struct Quotes {
    is_open: bool,
    previous: Option<char>,
}

impl Quotes {
    /// Takes the next character.
    fn is_outside(&mut self, c: char) -> bool {
        if c == '"' {
            self.is_open =
                !self.is_open && self.previous.is_none_or(|before| before == '"' || is_gap(before));
        }
        self.previous = Some(c);
        !self.is_open
    }

    fn take(&mut self, text: &str) {
        for c in text.chars() {
            self.is_outside(c);
        }
    }
}

fn unquoted(line: &str) -> impl Iterator<Item = (usize, char)> {
    let mut quotes = Quotes::default();
    line.char_indices().filter(move |&(_, c)| quotes.is_outside(c))
}

/// `line`, and the next lines as far as a quote in it stays open. A quote that no cell's end closes is a
/// stray one, and must not swallow the rows below it.
fn with_quoted_line_breaks<'a>(lines: &mut Lines<'a>, line: &'a str) -> &'a str {
    if !line.contains('"') {
        return line;
    }
    let (text, start) = (lines.text, lines.offset(line));
    let (mut quotes, mut end) = (Quotes::default(), start + line.len());
    quotes.take(line);
    while quotes.is_open {
        let Some(closing) = text[end..].find('"').map(|place| end + place) else { break };
        let rest = text[closing + 1..].lines().next().unwrap_or("");
        if rest.starts_with(|c: char| c != '"' && !is_gap(c)) {
            break;
        }
        quotes.take(&text[end..closing + 1 + rest.len()]);
        end = closing + 1 + rest.len();
        lines.move_to(end);
    }
    text[start..end].trim_end()
}

fn first_hash(line: &str) -> Option<usize> {
    line.contains('#').then(|| unquoted(line).find(|&(_, c)| c == '#').map(|(place, _)| place))?
}

fn width(lines: &Lines, line: &str) -> Option<usize> {
    split_row(lines, line, &mut TextCells::with_capacity(lines.text, 0)).ok().map(|row| row.len())
}

/// A `#` starts a comment in `1,2 # a corner`, and is text in `run #1,0.5,2` and in `x,y,# of cells`.
/// `usual_width` is that of a row without one.
fn without_comment<'a>(lines: &Lines, line: &'a str, usual_width: Option<usize>) -> &'a str {
    let Some(hash) = first_hash(line).filter(|&hash| hash > 0) else { return line };
    let (before, after) = (&line[..hash], &line[hash + 1..]);
    let has_number = |text: &str| text.split(is_gap).any(is_number);
    let own_cell = before.trim_end().rsplit(SEPARATORS).next().unwrap_or("").trim_matches([' ', '"']);
    let follows_a_number = !own_cell.is_empty() && own_cell.split_whitespace().all(is_number);
    let fits = |part: &str| width(lines, part) == usual_width;
    let is_comment = if follows_a_number {
        true
    } else if usual_width.is_some() && fits(before) != fits(line) {
        fits(before)
    } else if has_number(before) {
        before.ends_with(is_gap) && !after.starts_with(|c: char| !c.is_whitespace())
    } else {
        before.ends_with(' ') && after.starts_with(' ') && !has_number(after)
    };
    if is_comment { before.trim_end() } else { line }
}

/// `#N/A,2` or `#DIV/0!,2`, which would otherwise pass for a comment.
fn starts_with_a_spreadsheet_error(line: &str) -> bool {
    let Some(rest) = line.strip_prefix('#') else { return false };
    let (code, others) = rest.split_once([',', ';', '\t', ' ']).unwrap_or((rest, ""));
    let is_code = code.contains(char::is_uppercase) && !code.contains(char::is_lowercase);
    let has_numbers = others.trim_start().starts_with(|c: char| c.is_ascii_digit() || "-.#\"".contains(c));
    is_code
        && (code.ends_with(['!', '?'])
            || code.contains('/')
            || has_numbers && !rest[code.len()..].starts_with(' '))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lines_of_numbers_count_towards_the_limit_on_rows() {
        let lines = Lines::new("x\n1\n\n# 2\n3\r\n4\n");
        assert_eq!(numeric_lines(&lines, 3).ok(), Some(3));
        assert!(numeric_lines(&lines, 2).is_err());
    }

    #[test]
    fn plain_numbers_are_split_like_any_other_cells() {
        let pieces =
            ["1", "-2.5", "3e4", "0", "e", "", " ", "  ", ",", ";", "\t", "\"", "é", "1/2", "\u{a0}"];
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..5_000 {
            let gap = [",", ", ", ";", "\t", " "][random.usize(..5)];
            let mut text = String::new();
            for _ in 0..random.usize(1..8) {
                text += pieces[random.usize(..4)];
                text += if random.usize(..4) == 0 { pieces[random.usize(..pieces.len())] } else { gap };
            }
            let (lines, line) = (Lines::new(&text), text.trim());
            let [mut quick, mut general] = [0, 0].map(|_| TextCells::with_capacity(&text, 0));
            if split_row(&lines, line, &mut quick).is_ok() {
                push_cells(&lines, line, separator(line), &mut general);
                let listed = |cells: &TextCells| {
                    Vec::from_iter(
                        (0..cells.len()).map(|cell| (cells.offset(cell), cells.text(cell).to_string())),
                    )
                };
                assert_eq!(listed(&quick), listed(&general), "{text:?}");
            }
        }
    }
}

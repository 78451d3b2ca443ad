//! Tells the header of a table, and the index that names its rows, from its numbers.

use std::ops::Range;

use super::Table;
use crate::format::lines::Lines;
use crate::format::{Datatype, Options, ParseResult};

/// The headings of the two ends of an edge, which no coordinates have.
const EDGE_ENDS: [[&str; 2]; 8] = [
    ["source", "target"],
    ["source", "destination"],
    ["src", "dst"],
    ["src", "dest"],
    ["from", "to"],
    ["node1", "node2"],
    ["nodea", "nodeb"],
    ["vertex1", "vertex2"],
];

const LENGTHS: [&str; 6] = ["length", "distance", "dist", "weight", "cost", "value"];

/// The columns of the two ends, if these are the headings of a list of edges.
pub fn edge_ends(names: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    let plain: Vec<String> =
        names.iter().map(|name| name.as_ref().to_lowercase().replace([' ', '_', '"'], "")).collect();
    if matches!(&plain[..], [u, v, third] if u == "u" && v == "v" && is_length_heading(third)) {
        return Some([0, 1]);
    }
    let column = |name: &str| plain.iter().position(|own| own == name);
    EDGE_ENDS.iter().find_map(|[first, second]| Some([column(first)?, column(second)?]))
}

pub fn is_length_heading(name: &str) -> bool {
    LENGTHS.iter().any(|known| name.eq_ignore_ascii_case(known))
}

/// Moves the header into the table's names, and leaves out the index and any text above the header.
pub(super) fn separate(
    table: &mut Table,
    lines: &Lines,
    options: &Options,
    format: Datatype,
) -> ParseResult<()> {
    let above = rows_above_numbers(table, options.layout.has_header, format);
    if above > 1 {
        table
            .notes
            .push(format!("Text above the table's header is skipped: {} of the first lines.", above - 1));
    }
    let header = table.rows.drain(..above).next_back();
    if let Some(header) = header {
        table.names = table.texts(header);
    }
    if table.rows.is_empty() {
        return Err(lines.at_end("the file has no row of numbers"));
    }
    let first_line = &lines.text[table.numbers.offset(table.at(0, 0))..];
    if has_index(table, options, format) {
        if let Some(row) = table.rows.iter().position(|row| row.len() == 1) {
            return Err(table.problem(row, "this row has a name, and no values"));
        }
        table.rows.iter_mut().for_each(|row| row.start += 1);
    }
    let wants_names = options.construction.function.is_some() || options.layout.columns.is_some();
    if table.names.is_empty() && wants_names {
        // NumPy writes its header as a comment.
        let comment = lines.comment_above(first_line).and_then(|line| Table::of_lines(lines, [line]).ok());
        if let Some(header) = comment.filter(|header| header.width() == table.width() && header.is_text(0)) {
            table.names = header.texts(header.rows[0].clone());
        }
    }
    let is_even = table.rows.iter().all(|row| row.len() == table.rows[0].len());
    if options.layout.columns.is_some() || is_even {
        keep_empty_cells(table);
    }
    Ok(())
}

/// How many rows the header and the text above it take.
fn rows_above_numbers(table: &mut Table, has_header: Option<bool>, format: Datatype) -> usize {
    if has_header == Some(false) || table.rows.is_empty() {
        return 0;
    }
    let mut texts = 0;
    while texts < table.height() && table.is_text(texts) && !is_row_without_values(table, texts) {
        texts += 1;
        // Rows of edges may be words alone.
        if edge_ends(&table.texts(table.rows[texts - 1].clone())).is_some() {
            return texts;
        }
    }
    if texts == table.height() {
        return if format == Datatype::Edges { usize::from(has_header.is_some()) } else { texts };
    }
    // Under a header with as many names, a row that looks like one is a point.
    if texts > 0 && table.rows[texts].len() == table.rows[texts - 1].len() {
        return texts;
    }
    let is_told = has_header.is_some() && (texts == 0 || table.counts_columns(table.rows[texts].clone(), 0));
    texts + usize::from(is_told || is_header_of_numbers(table, texts, format))
}

/// Whether a row such as `a,b,NaN` stands under a header, which it must not replace.
fn is_row_without_values(table: &Table, row: usize) -> bool {
    let mut cells = table.rows[row].clone();
    let is_missing = |cell: usize| table.numbers.is_missing(cell) && table.numbers.text(cell).len() > 1;
    row > 0 && table.rows[row - 1].len() == cells.len() && cells.any(is_missing)
}

/// pandas calls unnamed columns 0, 1, 2, …, and a matrix may have the numbers of its points as headings.
fn is_header_of_numbers(table: &mut Table, row: usize, format: Datatype) -> bool {
    let (cells, numbers) = (table.rows[row].clone(), &table.numbers);
    let (others, below) = (cells.start + 1..cells.end, &table.rows[row + 1..]);
    if numbers.text(cells.start).is_empty() {
        let is_whole = others.clone().all(|cell| numbers.is_integer(cell));
        return table.counts_columns(others.clone(), 0) || is_whole && below.len() == others.len();
    }
    // A tab at the start of a line leaves no empty cell above the index.
    if below.len() > 1 && below.iter().all(|row| row.len() == cells.len() + 1) {
        return table.counts_columns(cells.clone(), 0)
            || table.repeats_first_column(&table.texts(cells), below);
    }
    if !numbers.is_numeric(cells.start) {
        return table.repeats_first_column(&table.texts(others), below);
    }
    let is_from_zero = table.counts_columns(cells.clone(), 0);
    let is_square =
        cells.len() > 1 && below.len() == cells.len() && below.iter().all(|row| row.len() == cells.len());
    let is_over_matrix = is_square
        && (is_from_zero || table.counts_columns(cells.clone(), 1))
        && (format.is_matrix() || table.is_symmetric(below));
    let cells_below = || below.iter().cloned().flatten();
    let is_over_decimals =
        || table.has_decimals(below) && !cells_below().any(|cell| numbers.is_integer(cell));
    let may_guess = is_from_zero && matches!(format, Datatype::Table | Datatype::Image);
    let is_likely = may_guess && format == Datatype::Table && is_square && cells.len() > 3;
    if is_over_matrix || is_likely || may_guess && cells.len() > 1 && is_over_decimals() {
        let note =
            "The first row looks like the numbers of the columns, and is left out; --no-header keeps it.";
        table.notes.push(note.to_string());
        return true;
    }
    if may_guess && row == 0 && (cells.len() > 1 || is_over_decimals()) {
        let note =
            "The first row is read as data; if it only numbers the columns, as pandas does, pass --header.";
        table.notes.push(note.to_string());
    }
    false
}

/// Whether the first column only names the rows. If so, its heading is removed.
fn has_index(table: &mut Table, options: &Options, format: Datatype) -> bool {
    let (width, numbers) = (table.rows[0].len(), &table.numbers);
    let counts_from = |start: usize| {
        (start..).zip(table.column(0)).all(|(count, cell)| numbers.text(cell) == count.to_string())
    };
    let counts = counts_from(0) || counts_from(1);
    let is_counting = counts && table.height() > 3;
    let is_numeric = table.column(0).all(|cell| numbers.is_numeric(cell));
    let Some((first, others)) = table.names.split_first() else {
        let may_guess = format == Datatype::Table && options.layout.columns.is_none();
        if may_guess && is_counting && width > 2 && table.has_decimals(&table.rows) {
            let note =
                "The first column only counts the rows, and is no coordinate; --datatype points keeps it.";
            table.notes.push(note.to_string());
            return true;
        }
        let is_numbered = counts && table.is_rectangle() && width == table.height() + 1 && width > 3;
        return format.is_matrix() && (is_numbered || table.column(0).all(|cell| numbers.is_word(cell)));
    };
    if table.repeats_first_column(others, &table.rows) {
        table.names.remove(0);
        return true;
    }
    if first.is_empty() || first == "#" || first.starts_with("Unnamed") {
        table.names.remove(0);
    } else if table.names.len() + 1 != width {
        if is_counting
            && format != Datatype::Edges
            && options.layout.columns.is_none()
            && edge_ends(&table.names).is_none()
        {
            let note = format!(
                "The column `{first}` only counts the rows, but has a name, so it is a coordinate; --columns chooses others."
            );
            table.notes.push(note);
        }
        return false;
    } else if !table.column(0).all(|cell| numbers.is_integer(cell) || !numbers.is_numeric(cell)) {
        // R leaves out the heading of its row names, but those are no decimals.
        return false;
    }
    if !counts && is_numeric {
        let note = "The first column has no heading, so it is taken for the names of the rows; a heading makes it a coordinate.";
        table.notes.push(note.to_string());
    }
    true
}

/// A column that is not used may lack values, also at the end of a row.
fn keep_empty_cells(table: &mut Table) {
    let width = table.width();
    for row in 0..table.height() {
        let next = table.rows.get(row + 1).map_or(table.numbers.len(), |next| next.start);
        let cells = &mut table.rows[row];
        while cells.len() < width && cells.end < next && table.numbers.text(cells.end).is_empty() {
            cells.end += 1;
        }
    }
}

impl Table<'_> {
    fn texts(&self, cells: Range<usize>) -> Vec<String> {
        cells.map(|cell| self.numbers.text(cell).into_owned()).collect()
    }

    /// Whether the row has words and no numbers. Its first cell may be an index, which is a whole number.
    fn is_text(&self, row: usize) -> bool {
        let all = self.rows[row].clone();
        if self.numbers.is_numeric(all.start) && !self.numbers.is_integer(all.start) {
            return false;
        }
        let mut cells = all.start + usize::from(all.len() > 1)..all.end;
        !cells.clone().any(|cell| self.numbers.is_numeric(cell))
            && !cells.all(|cell| self.numbers.is_missing(cell))
    }

    fn counts_columns(&self, cells: Range<usize>, start: usize) -> bool {
        (start..).zip(cells).all(|(count, cell)| self.numbers.text(cell) == count.to_string())
    }

    /// Whether `rows` are named as the columns are, as those of a matrix.
    fn repeats_first_column(&self, names: &[String], rows: &[Range<usize>]) -> bool {
        names.len() > 1
            && names.len() == rows.len()
            && names.iter().zip(rows).all(|(name, row)| self.numbers.text(row.start) == *name)
    }

    fn has_decimals(&self, rows: &[Range<usize>]) -> bool {
        rows.iter().cloned().flatten().any(|cell| self.numbers.text(cell).contains('.'))
    }
}

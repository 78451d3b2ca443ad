//! A table of numbers as RIVET, a spreadsheet, pandas, NumPy or R saves it.

use std::borrow::Cow;

use dashu_ratio::RBig;

use crate::format::axis::infinity;
use crate::format::grades::{Ranking, rank};
use crate::format::input::Input;
use crate::format::lines::{Lines, is_whole_number, may_have_decimal_commas};
use crate::format::{Datatype, ParseResult, Problem, parse_rational};
use crate::work;

#[derive(Clone)]
pub struct TableCell<'a> {
    /// Without quotes, and with a point for a decimal comma.
    pub text: Cow<'a, str>,
    pub offset: usize,
}

#[derive(Clone)]
pub struct TableRow<'a> {
    pub cells: Vec<TableCell<'a>>,
    pub offset: usize,
}

pub struct DataTable<'a> {
    /// The names of the columns. Empty without a header.
    pub names: Vec<String>,
    /// Not empty, and without an index column.
    pub rows: Vec<TableRow<'a>>,
}

impl TableCell<'_> {
    fn is_missing(&self) -> bool {
        ["", "na", "nan", "n/a", "null", "none", "missing", "?", "-"]
            .contains(&self.text.to_lowercase().as_str())
    }

    fn is_numeric(&self) -> bool {
        parse_rational(&self.text).is_ok() || infinity(&self.text).is_some()
    }

    fn is_integer(&self) -> bool {
        is_whole_number(self.text.trim_start_matches('-'))
    }

    fn is_word(&self) -> bool {
        self.text.starts_with(char::is_alphabetic) && !self.is_missing() && !self.is_numeric()
    }

    pub fn number(&self) -> ParseResult<RBig> {
        parse_rational(&self.text).map(|value| value.to_rational()).map_err(|message| self.problem(message))
    }

    /// `message` says why the cell is no number.
    pub fn problem(&self, message: String) -> Problem {
        if self.is_missing() {
            return Problem::at(self.offset, "a value is missing here").help("fill it in, or remove the row");
        }
        Problem::at(self.offset, message)
    }
}

impl<'a> TableRow<'a> {
    pub fn of(lines: &Lines, line: &'a str) -> ParseResult<TableRow<'a>> {
        let separator = separator(line);
        if separator == Some(',') && line.contains(' ') && may_have_decimal_commas(line) {
            return Err(lines
                .problem(line, "these numbers may have decimal commas, or be separated by commas and spaces")
                .help("write decimals with a point, or separate the columns by `;`"));
        }
        let mut in_quotes = false;
        let is_boundary = |c: char| {
            in_quotes ^= c == '"';
            !in_quotes && separator.map_or(c.is_whitespace(), |separator| c == separator)
        };
        let mut cells = Vec::new();
        for part in line.split(is_boundary).map(str::trim) {
            let is_numbers = || part.split_whitespace().all(|word| parse_rational(word).is_ok());
            if part.is_empty() && separator.is_none_or(char::is_whitespace) {
                continue;
            } else if separator != Some(';') && part.contains(' ') && is_numbers() {
                cells.extend(part.split_whitespace().map(|word| cell(lines, word)));
            } else {
                cells.push(cell(lines, part));
            }
        }
        // A spreadsheet pads its rows to one length.
        while cells.last().is_some_and(|cell| cell.text.is_empty()) {
            cells.pop();
        }
        Ok(TableRow { cells, offset: lines.offset(line) })
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

    pub fn ranking(&self, is_reversed: bool) -> ParseResult<Ranking> {
        let words: Vec<&str> = self.cells.iter().map(|cell| &*cell.text).collect();
        rank(&words, is_reversed).map_err(|(place, message)| self.cells[place].problem(message))
    }

    /// Its first cell may be an index, which may be a word.
    fn is_text(&self) -> bool {
        let cells = self.cells.get(1..).filter(|cells| !cells.is_empty()).unwrap_or(&self.cells);
        !cells.iter().any(TableCell::is_numeric) && !cells.iter().all(TableCell::is_missing)
    }
}

/// `#N/A,2` or `#DIV/0!,2`, which would otherwise pass for a comment.
fn starts_with_a_spreadsheet_error(line: &str) -> bool {
    let Some(rest) = line.trim_start().strip_prefix('#') else { return false };
    let (code, others) = rest.split_once([',', ';', '\t', ' ']).unwrap_or((rest.trim_end(), ""));
    let is_code = code.contains(char::is_uppercase) && !code.contains(char::is_lowercase);
    let has_numbers = others.trim_start().starts_with(|c: char| c.is_ascii_digit() || "-.#\"".contains(c));
    is_code
        && (code.ends_with(['!', '?'])
            || code.contains('/')
            || has_numbers && !rest[code.len()..].starts_with(' '))
}

/// `None` for white space.
fn separator(line: &str) -> Option<char> {
    let unquoted = || line.split('"').step_by(2);
    let has = |separator: char| unquoted().any(|part| part.contains(separator));
    [';', '\t', ',']
        .into_iter()
        .find(|&separator| has(separator) && !(separator == '\t' && line.contains(",\t")))
}

fn cell<'a>(lines: &Lines, part: &'a str) -> TableCell<'a> {
    let text = part.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(part).trim();
    TableCell { text: text.into(), offset: lines.offset(part) }
}

impl<'a> DataTable<'a> {
    pub fn read(input: &mut Input<'a>) -> ParseResult<DataTable<'a>> {
        if let Some(line) = input.lines.text.lines().find(|line| starts_with_a_spreadsheet_error(line)) {
            let problem = input
                .lines
                .problem(line, "this row starts with a spreadsheet's error, and not with a number");
            return Err(problem.help("fill it in or remove the row; a comment needs a space after its #"));
        }
        let mut rows = Vec::new();
        while let Some(line) = input.lines.next() {
            work::report("reading", input.lines.offset(line), input.lines.text.len())?;
            rows.extend(
                Some(TableRow::of(&input.lines, line)?)
                    .filter(|row| row.len() > 0 && !line.starts_with("sep=")),
            );
        }
        read_decimal_commas(&mut rows);
        let mut above = rows.iter().take_while(|row| row.is_text()).count();
        let is_plain = input.reading.format == Datatype::Table;
        // Under a header with as many names, such a row is a point that lacks a value.
        let has_header = above > 0 && rows.get(above).is_some_and(|row| row.len() == rows[above - 1].len());
        if !has_header
            && rows.get(above).is_some_and(|row| is_numbered_header(row, &rows[above + 1..], is_plain))
        {
            if !rows[above].cells[0].text.is_empty() {
                input.reading.note(
                    "The first row looks like pandas' numbers of the columns, and is left out; --datatype points keeps it.",
                );
            }
            above += 1;
        }
        if above > 1 {
            input
                .reading
                .note(format!("Text above the table's header is skipped: {} of the first lines.", above - 1));
        }
        let header = rows.drain(..above).next_back();
        let names = header.iter().flat_map(|row| &row.cells).map(|cell| cell.text.to_string()).collect();
        let mut table = DataTable { names, rows };
        if table.rows.is_empty() {
            return Err(input.lines.at_end("the file has no row of numbers"));
        }
        table.remove_index(input);
        if let Some(row) = table.rows.iter().find(|row| row.cells.is_empty()) {
            return Err(Problem::at(row.offset, "this row has a name, and no values"));
        }
        Ok(table)
    }

    /// Leaves out the columns that hold only words, such as the class of each point.
    pub fn remove_labels(&mut self, input: &mut Input) {
        for column in (0..self.rows[0].len()).rev() {
            let is_label = |row: &TableRow| row.cells.get(column).is_some_and(TableCell::is_word);
            if column < self.names.len() && self.rows.iter().all(is_label) {
                let name = self.names.remove(column);
                input.reading.note(format!("The column `{name}` holds words, and is no coordinate."));
                for row in &mut self.rows {
                    row.cells.remove(column);
                }
            }
        }
    }

    /// NumPy writes its header as a comment.
    pub fn take_names_from_comment(&mut self, lines: &Lines) {
        let first = &lines.text[self.rows[0].offset..];
        if let Some(Ok(header)) = lines.comment_above(first).map(|comment| TableRow::of(lines, comment))
            && header.len() == self.rows[0].len()
            && header.is_text()
        {
            self.names = header.cells.iter().map(|cell| cell.text.to_string()).collect();
        }
    }

    fn remove_index(&mut self, input: &mut Input) {
        let width = self.rows[0].len();
        let counts_from = |start: usize| {
            (start..).zip(&self.rows).all(|(number, row)| row.cells[0].text == number.to_string())
        };
        let counts = counts_from(0) || counts_from(1);
        let is_counting = counts && self.rows.len() > 3;
        let has_index = match self.names.first() {
            Some(name) if name.is_empty() || name.starts_with("Unnamed") => {
                self.names.remove(0);
                true
            }
            // R leaves out the heading of its row names.
            Some(_) if self.names.len() + 1 == width => {
                self.rows.iter().all(|row| row.cells[0].is_integer() || !row.cells[0].is_numeric())
            }
            Some(name) => {
                if is_counting {
                    input.reading.note(format!(
                        "The column `{name}` only counts the rows, but has a name, so it is a coordinate."
                    ));
                }
                false
            }
            None if is_counting
                && width > 2
                && has_decimals(&self.rows)
                && input.reading.format == Datatype::Table =>
            {
                input.reading.note("The first column only counts the rows, and is no coordinate; --datatype points keeps it.");
                true
            }
            None => false,
        };
        if has_index && !counts && self.rows.iter().all(|row| row.cells[0].is_numeric()) {
            input.reading.note("The first column has no heading, so it is taken for the names of the rows; a heading makes it a coordinate.");
        }
        if has_index {
            for row in &mut self.rows {
                row.cells.remove(0);
            }
        }
    }
}

fn has_decimals(rows: &[TableRow]) -> bool {
    rows.iter().flat_map(|row| &row.cells).any(|cell| cell.text.contains('.'))
}

/// pandas calls unnamed columns 0, 1, 2, …, after an empty heading for its index.
fn is_numbered_header(row: &TableRow, below: &[TableRow], may_guess: bool) -> bool {
    let is_numbered =
        |cells: &[TableCell]| (0_usize..).zip(cells).all(|(number, cell)| cell.text == number.to_string());
    let is_all_decimals = |row: &TableRow| !row.cells.iter().any(TableCell::is_integer);
    match &row.cells[..] {
        [first, others @ ..] if first.text.is_empty() => {
            is_numbered(others)
                || others.iter().all(|cell| is_whole_number(&cell.text)) && below.len() == others.len()
        }
        cells => {
            may_guess
                && cells.len() > 1
                && is_numbered(cells)
                && has_decimals(below)
                && below.iter().all(is_all_decimals)
        }
    }
}

/// A comma that is still in a cell is a decimal comma, unless the table also has decimal points.
fn read_decimal_commas(rows: &mut [TableRow]) {
    let has_points =
        rows.iter().flat_map(|row| &row.cells).any(|cell| cell.text.contains('.') && cell.is_numeric());
    for cell in
        rows.iter_mut().flat_map(|row| &mut row.cells).filter(|cell| !has_points && cell.text.contains(','))
    {
        let with_point = cell.text.replace(',', ".");
        if parse_rational(&with_point).is_ok() {
            cell.text = with_point.into();
        }
    }
}

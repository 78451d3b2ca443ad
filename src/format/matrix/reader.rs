//! Matrices as people type them, or paste them from LaTeX or from a program that computes with them.

use nalgebra::DMatrix;

use super::entry::{self, is_thousands_group};
use super::pasted::{self, Size};
use super::rows::{Row, assembled, transposed};
use super::{MatrixText, Parameters, Shape};
use crate::format::{ParseResult, Problem};
use crate::limits;
use crate::linalg::Scalar;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Separator {
    Comma,
    Space,
}

/// What ends a row, besides `;` and a closing bracket.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    Lines,
    /// `\\`
    Latex,
    /// R's label of the next row. The number is that of the row being read, from 1.
    Labels(usize),
    /// Macaulay2's bars.
    Bars {
        is_open: bool,
    },
}

const BLOCKS: &str = "a matrix cannot be put together from blocks here; write out its rows";

struct MatrixReader<'a> {
    text: &'a str,
    place: usize,
    /// Turns a place in `text` into an offset in the file.
    locate: &'a dyn Fn(usize) -> usize,
    parameters: &'a Parameters,
    layout: Layout,
    /// The size that a heading or a constructor gives.
    stated: Option<Size>,
    /// How many columns R has labelled.
    labelled: usize,
    /// Whether a name and `=` have been passed over.
    is_named: bool,
    rows: Vec<Row>,
    row: Row,
    /// The separators seen in this row, and whether a comma awaits its entry.
    separator: Option<Separator>,
    after_comma: bool,
    /// The place of each open bracket, and how many rows there were before it.
    open: Vec<(usize, usize)>,
    /// How many lists enclose the first entry.
    entry_depth: Option<usize>,
    is_nested: bool,
    is_bracketed: bool,
    tight_comma: Option<usize>,
    has_loose_comma: bool,
}

impl MatrixText {
    pub fn parse(
        text: &str,
        parameters: &Parameters,
        locate: &dyn Fn(usize) -> usize,
    ) -> ParseResult<MatrixText> {
        let (text, transpose) = match pasted::split_transpose(text, parameters) {
            Some((matrix, sign)) => (matrix, Some(sign)),
            None => (pasted::without_type(text), None),
        };
        if let Some(factor) = pasted::factor_of_identity(text)
            && let Ok(lone @ MatrixText { shape: Shape::Multiple(_) | Shape::Zero, .. }) =
                MatrixText::parse(factor, parameters, locate)
        {
            return Ok(lone);
        }
        let mut reader = MatrixReader {
            text,
            place: 0,
            locate,
            parameters,
            layout: Layout::Lines,
            stated: None,
            labelled: 0,
            is_named: false,
            rows: Vec::new(),
            row: Row::default(),
            separator: None,
            after_comma: false,
            open: Vec::new(),
            entry_depth: None,
            is_nested: false,
            is_bracketed: false,
            tight_comma: None,
            has_loose_comma: false,
        };
        let (shape, spellings) = match text.split('#').next().unwrap_or("").trim().to_lowercase().as_str() {
            // NumPy and SymPy print the shape of an empty matrix beside it.
            empty
                if empty.starts_with("array([], ")
                    || empty.starts_with("matrix(") && empty.ends_with(", [])") =>
            {
                (Shape::Rows(DMatrix::from_vec(0, 0, Vec::new())), String::new())
            }
            _ if text.trim().contains('\n') => reader.read(transpose)?,
            "id" | "i" | "identity" => (Shape::Identity, String::new()),
            "-id" | "−id" => (Shape::Multiple(parameters.field.minus_one()), "-1\n".to_string()),
            "zero" => (Shape::Zero, String::new()),
            _ => reader.read(transpose)?,
        };
        Ok(MatrixText {
            shape,
            offset: locate(0),
            spellings,
            tight_comma: reader.tight_comma,
            has_loose_comma: reader.has_loose_comma,
            alternative: None,
        })
    }
}

impl MatrixReader<'_> {
    fn problem(&self, place: usize, message: impl AsRef<str>) -> Problem {
        Problem::at((self.locate)(place), message)
    }

    /// Whether the bracket at `place` is that of a constructor such as `array(`.
    fn is_call(&self, place: usize) -> bool {
        self.text[place..].starts_with('(')
            && self.text[..place].ends_with(char::is_alphabetic)
            && !self.text[..place].ends_with("\\left")
    }

    /// The open brackets, but for that of a constructor.
    fn lists(&self) -> usize {
        self.open.iter().filter(|(place, _)| !self.is_call(*place)).count()
    }

    /// Goes on at `rest`, which is an end of the text.
    fn go_to(&mut self, rest: &str) {
        self.place = self.text.len() - rest.len();
    }

    fn skip_past(&mut self, end: char) {
        self.go_to(self.text[self.place..].split_once(end).map_or("", |(_, rest)| rest));
    }

    fn end_row(&mut self) {
        let row = std::mem::take(&mut self.row);
        match self.layout {
            _ if row.is_empty() => {}
            // R prints a wide matrix in several blocks of columns.
            Layout::Labels(number) if (1..=self.rows.len()).contains(&number) => {
                self.rows[number - 1].append(row)
            }
            _ => self.rows.push(row),
        }
        (self.separator, self.after_comma) = (None, false);
    }

    fn read(&mut self, transpose: Option<&str>) -> ParseResult<(Shape, String)> {
        if let Some((size, rest)) = pasted::julia_heading(self.text) {
            self.stated = Some(size);
            self.go_to(rest);
        }
        while let Some(c) = self.text[self.place..].chars().next() {
            let (start, rest) = (self.place, &self.text[self.place..]);
            if !c.is_ascii_digit() && !matches!(c, ' ' | ',') && self.pass_decoration(start)? {
                continue;
            }
            self.place += c.len_utf8();
            match c {
                '#' => self.place = start + rest.find('\n').unwrap_or(rest.len()),
                '(' if self.starts_polynomial(start) => self.word(start)?,
                '[' | '{' | '(' => self.open_bracket(start)?,
                ']' | '}' | ')' => self.close_bracket(start)?,
                ',' | '，' | '&' => self.comma(start, c)?,
                ';' if self.lists() > 1 => return Err(self.problem(start, BLOCKS)),
                ';' => self.end_row(),
                // Inside an inner bracket and after a comma, a line break only wraps a row.
                '\n' if self.layout == Layout::Lines
                    && (self.lists() < 2 && !self.after_comma || self.open.is_empty()) =>
                {
                    self.end_row()
                }
                '\\' if rest.starts_with("\\\\") => {
                    self.place += 1;
                    self.end_row();
                }
                '\\' if rest.starts_with("\\begin{") && self.entry_depth.is_some() => {
                    return Err(self.problem(
                        start,
                        "a matrix cannot follow a factor or another matrix; write out its entries",
                    ));
                }
                '\\' if rest.starts_with("\\begin{") || rest.starts_with("\\end{") => {
                    self.layout = Layout::Latex;
                    self.skip_past('}');
                    if self.text[..self.place].ends_with("\\begin{array}") {
                        self.skip_past('}');
                    }
                }
                '$' | '⎡' | '⎢' | '⎣' | '⎤' | '⎥' | '⎦' | '\u{200b}' => {}
                _ if c.is_whitespace() => {}
                _ => self.word(start)?,
            }
        }
        if let Some(&(place, _)) = self.open.last() {
            return Err(self.problem(place, "this bracket is never closed"));
        }
        if self.layout == (Layout::Bars { is_open: true }) {
            return Err(self.problem(self.row.start, "this row does not end with a bar, as it starts"));
        }
        self.end_row();
        self.shape(transpose)
    }

    /// Passes over a name, a label or a bar at `start`. Says whether there was one.
    fn pass_decoration(&mut self, start: usize) -> ParseResult<bool> {
        let text = &self.text[start..];
        let is_first = self.rows.is_empty() && self.row.is_empty() && self.open.is_empty();
        let has_labels = is_first || matches!(self.layout, Layout::Labels(_));
        let has_bars = is_first || self.layout == (Layout::Bars { is_open: false });
        if self.layout == (Layout::Bars { is_open: true }) && text.starts_with('|') {
            self.end_row();
            self.layout = Layout::Bars { is_open: false };
            self.place += 1;
        } else if has_bars && let Some(rest) = pasted::after_opening_bar(text) {
            self.layout = Layout::Bars { is_open: true };
            self.go_to(rest);
        } else if has_labels && let Some(rest) = pasted::after_column_label(text) {
            self.end_row();
            self.layout = Layout::Labels(0);
            self.labelled += 1;
            self.go_to(rest);
        } else if has_labels && let Some((number, rest)) = pasted::row_label(text) {
            self.end_row();
            let expected = if let Layout::Labels(last) = self.layout { last + 1 } else { 1 };
            if number != expected {
                return Err(
                    self.problem(start, format!("row {expected} should come here, and this is row {number}"))
                );
            }
            self.layout = Layout::Labels(number);
            self.go_to(rest);
        } else if !self.open.is_empty()
            && let Some(rest) = pasted::after_options(text)
        {
            self.after_comma = false;
            self.go_to(rest);
        } else if is_first && let Some(rest) = pasted::after_element_type(text) {
            self.go_to(rest);
        } else if let Some(rest) = pasted::after_assignment(text)
            // MATLAB prints `ans =` first, and Maple `A :=` beside the middle row.
            && (is_first || !self.is_named && self.row.is_empty() && text[..text.len() - rest.len()].ends_with(":="))
        {
            self.is_named = true;
            self.go_to(rest);
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Whether the parenthesis at `place` is that of `(1-λ)*t`, and not that of a row.
    fn starts_polynomial(&self, place: usize) -> bool {
        if self.parameters.list.is_empty() || self.is_call(place) {
            return false;
        }
        let Some((inner, is_factor)) = entry::parenthesised(&self.text[place..]) else { return false };
        let is_in_tuple = self.open.last().is_some_and(|(open, _)| self.text[*open..].starts_with('('));
        is_factor || !self.row.is_empty() || !is_in_tuple && !self.parameters.is_constant(inner)
    }

    fn open_bracket(&mut self, place: usize) -> ParseResult<()> {
        if !self.row.is_empty() {
            return Err(self.problem(place, "a bracket opens in the middle of a row"));
        }
        if self.open.is_empty() && self.text[..place].trim_end_matches([' ', '\t']).ends_with([']', ')']) {
            return Err(self.problem(place, BLOCKS));
        }
        self.is_nested |= self.lists() > 0;
        (self.is_bracketed, self.after_comma) = (true, false);
        self.open.push((place, self.rows.len()));
        if self.open.len() > 3 {
            return Err(self.problem(place, "a matrix is a list of rows, and these lists nest deeper"));
        }
        if self.open.len() == 1 && self.rows.is_empty() && self.is_call(place) {
            let (size, rest) = pasted::constructor_size(&self.text[self.place..]);
            self.stated = size;
            self.go_to(rest);
            if let Some((size, entries)) = size.zip(rest.strip_prefix('{'))
                && (pasted::maple_position(entries).is_some() || entries.starts_with('}'))
            {
                self.go_to(entries);
                self.entries_by_position(size)?;
            }
        }
        Ok(())
    }

    /// Reads Maple's `(1, 1) = 3, (1, 2) = 5}`. An entry that is not listed is 0.
    fn entries_by_position(&mut self, (height, width): Size) -> ParseResult<()> {
        if height.saturating_mul(width).max(height).max(width) > limits::DENSE_ENTRIES {
            return Err(Problem::past_limit(
                (self.locate)(0),
                "this matrix has entries",
                limits::DENSE_ENTRIES,
            ));
        }
        let mut entries = vec![None; height * width];
        while let Some(((row, column), rest)) = pasted::maple_position(&self.text[self.place..]) {
            let start = self.place;
            if !(1..=height).contains(&row) || !(1..=width).contains(&column) {
                return Err(
                    self.problem(start, format!("a {height}x{width} matrix has no entry ({row}, {column})"))
                );
            }
            let (length, spelling) = entry::scan(rest, self.parameters, true);
            let value =
                self.parameters.value_of(&spelling).map_err(|message| self.problem(start, message))?;
            if entries[(row - 1) * width + column - 1].replace((value, spelling)).is_some() {
                return Err(self.problem(start, format!("the entry ({row}, {column}) is given twice")));
            }
            self.go_to(rest[length..].trim_start_matches(|c: char| c.is_whitespace() || c == ','));
        }
        if !self.text[self.place..].starts_with('}') {
            return Err(self.problem(self.place, "an entry such as `(1, 2) = 5`, or `}`, should come here"));
        }
        self.place += 1;
        for (value, spelling) in entries.into_iter().map(|entry| entry.unwrap_or((Scalar::ZERO, "0".into())))
        {
            self.row.push(value, &spelling);
        }
        self.end_row();
        Ok(())
    }

    fn close_bracket(&mut self, place: usize) -> ParseResult<()> {
        let (opened, rows_before) =
            self.open.pop().ok_or_else(|| self.problem(place, "this bracket closes nothing"))?;
        self.end_row();
        if self.rows.len() == rows_before && self.lists() > 0 {
            self.rows.push(Row { start: opened, ..Row::default() });
        }
        Ok(())
    }

    fn comma(&mut self, place: usize, c: char) -> ParseResult<()> {
        let (before, after) = (self.text[..place].trim_end(), &self.text[place + c.len_utf8()..]);
        if self.after_comma || self.row.is_empty() && !before.ends_with([']', '}', ')']) {
            return Err(self.problem(place, "an entry is missing here"));
        }
        let is_digit = |c: char| c.is_ascii_digit();
        if c == ',' && self.text[..place].ends_with(is_digit) && after.starts_with(is_digit) {
            self.tight_comma.get_or_insert((self.locate)(place));
            if self.open.is_empty()
                && self.row.values.len() == 1
                && self.text.trim().len() <= 40
                && !after.contains(',')
            {
                self.has_loose_comma = true;
            }
            if after.starts_with('0') && after[1..].starts_with(is_digit) {
                return Err(self
                    .problem(place, "this looks like a decimal comma or a thousands separator")
                    .help("write decimals with a point, and large numbers without separators"));
            }
        } else {
            self.has_loose_comma |= !self.row.is_empty() && after.starts_with(char::is_whitespace);
        }
        self.after_comma = !self.row.is_empty();
        Ok(())
    }

    /// Reads an entry, or skips the name of a constructor.
    fn word(&mut self, start: usize) -> ParseResult<()> {
        let rest = &self.text[start..];
        if let Some(after) = entry::after_noise(rest) {
            self.go_to(after);
            return Ok(());
        }
        // Where commas or `&` separate the entries, `2 λ` is a product.
        let has_commas = self.layout == Layout::Latex
            || self.after_comma
            || self.row.is_empty() && !self.parameters.list.is_empty() && entry::is_before_comma(rest);
        let (length, spelling) = entry::scan(rest, self.parameters, has_commas);
        self.place = start + length;
        // Julia prints a dot for the zeros of a sparse matrix.
        let spelling = if spelling == "⋅" && self.stated.is_some() { "0" } else { &spelling };
        let value = self.parameters.value_of(spelling).map_err(|message| self.problem(start, message))?;
        self.check_place(start)?;
        if is_thousands_group(&self.text[..start], spelling) {
            return Err(self
                .problem(start, "this looks like part of a number with a thousands separator")
                .help("write large numbers without separators"));
        }
        let separator =
            if std::mem::take(&mut self.after_comma) { Separator::Comma } else { Separator::Space };
        if self.row.is_empty() {
            self.row.start = start;
        } else if *self.separator.get_or_insert(separator) != separator {
            return Err(self
                .problem(start, "this row separates some entries by commas and others by spaces")
                .help("use one of the two, with `;` between rows; for a decimal comma write a point"));
        }
        self.row.push(value, spelling);
        Ok(())
    }

    /// Fails unless an entry can stand at `start`.
    fn check_place(&mut self, start: usize) -> ParseResult<()> {
        let depth = self.lists();
        let is_first = self.entry_depth.is_none();
        if *self.entry_depth.get_or_insert(depth) != depth {
            return Err(
                self.problem(start, "this entry is not in a row of its own brackets, as the others are")
            );
        }
        if matches!(self.layout, Layout::Labels(0) | Layout::Bars { is_open: false }) {
            return Err(self.problem(start, "this entry stands outside the rows of the matrix"));
        }
        // In Maple and Sage `Matrix(2, 3)` is zero, and so is R's `matrix(0, 2, 3)`.
        let is_one_row = || !self.text.trim().trim_end_matches(';').contains([';', '\n']);
        if is_first && depth == 0 && !self.open.is_empty() && is_one_row() {
            return Err(self
                .problem(start, "this number may be a size or an entry")
                .help("put the rows in brackets, as in [[1, 0], [0, 1]], or write 0 for the zero map"));
        }
        Ok(())
    }

    /// The size of the rows that were read, which must be of one length and agree with what was stated.
    fn size(&self) -> ParseResult<Size> {
        let width = self.rows.first().map_or(0, |row| row.values.len());
        if let Some((index, row)) = self.rows.iter().enumerate().find(|(_, row)| row.values.len() != width) {
            let problem = self.problem(
                row.start,
                format!("row {} has length {}, and row 1 has length {width}", index + 1, row.values.len()),
            );
            let help = if self.tight_comma.is_some() { "; for a decimal comma write a point" } else { "" };
            return Err(problem.help(format!("all rows of a matrix have the same length{help}")));
        }
        let height = self.rows.len();
        let (rows, columns) =
            self.stated.unwrap_or((height, if self.labelled > 0 { self.labelled } else { width }));
        let is_one_list = height == 1 && !self.is_nested && rows.checked_mul(columns) == Some(width);
        if (rows, columns) == (height, width) || is_one_list {
            return Ok((rows, columns));
        }
        if height == 0 && rows.min(columns) == 0 {
            return Ok((0, 0));
        }
        Err(self.problem(
            0,
            format!("this matrix says that it is {rows}x{columns}, but its entries are {height}x{width}"),
        ))
    }

    fn shape(&mut self, transpose: Option<&str>) -> ParseResult<(Shape, String)> {
        let size = self.size()?;
        let has_rows = self.is_nested || self.stated.is_some() || self.layout != Layout::Lines;
        // `[1 0]ᵀ` is a column. But to Julia and SymPy a list with commas is a column already, and to NumPy neither.
        let is_column =
            transpose.is_some_and(|sign| !sign.starts_with(['.', '\'']) || !self.text.contains(','));
        let mut matrix = assembled(std::mem::take(&mut self.rows), size);
        let is_flat = size.0 == 1 && size.1 > 1 && !has_rows && !is_column;
        if transpose.is_some() && !is_flat {
            matrix = transposed(matrix);
        }
        let (entries, spellings) = matrix;
        let shape = if is_flat {
            Shape::Flat { entries, is_bracketed: self.is_bracketed }
        } else if size != (1, 1) || has_rows || self.is_bracketed {
            Shape::Rows(entries)
        } else if entries[0].is_zero() && self.parameters.is_constant(spellings.trim_end()) {
            // Not so a parameter that happens to be 0, which still asks for a square.
            Shape::Zero
        } else {
            Shape::Multiple(entries[0].clone())
        };
        Ok((shape, spellings))
    }
}

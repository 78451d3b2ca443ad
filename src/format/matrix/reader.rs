//! Matrices as people type them, or paste them from NumPy, SymPy, Sage, MATLAB, Mathematica or LaTeX.

use nalgebra::DMatrix;

use super::entry::{is_assignment, is_thousands_group, scan_entry};
use super::{MatrixText, Parameters, Shape};
use crate::format::{ParseResult, Problem};
use crate::linalg::Scalar;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Separator {
    Comma,
    Space,
}

/// Names of constructors and typesetting that carry no entries.
const NOISE: [&str; 15] = [
    "array",
    "matrix",
    "np.array",
    "np.matrix",
    "numpy.array",
    "numpy.matrix",
    "sp.matrix",
    "sympy.matrix",
    "immutablematrix",
    "tensor",
    "\\left",
    "\\right",
    "\\hline",
    "\\[",
    "\\]",
];

const BLOCKS: &str = "a matrix cannot be put together from blocks here; write out its rows";

struct MatrixReader<'a> {
    text: &'a str,
    place: usize,
    /// Turns a place in `text` into an offset in the file.
    locate: &'a dyn Fn(usize) -> usize,
    parameters: &'a Parameters,
    spellings: String,
    rows: Vec<(usize, Vec<Scalar>)>,
    row: Vec<Scalar>,
    row_start: usize,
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
        let mut reader = MatrixReader {
            text,
            place: 0,
            locate,
            parameters,
            spellings: String::new(),
            rows: Vec::new(),
            row: Vec::new(),
            row_start: 0,
            separator: None,
            after_comma: false,
            open: Vec::new(),
            entry_depth: None,
            is_nested: false,
            is_bracketed: false,
            tight_comma: None,
            has_loose_comma: false,
        };
        let shape = match text.split('#').next().unwrap_or("").trim().to_lowercase().as_str() {
            // NumPy and SymPy print the shape of an empty matrix beside it.
            empty
                if empty.starts_with("array([], ")
                    || empty.starts_with("matrix(") && empty.ends_with(", [])") =>
            {
                Shape::Rows(DMatrix::from_vec(0, 0, Vec::new()))
            }
            _ if text.trim().contains('\n') => reader.read()?,
            "id" | "i" | "identity" => Shape::Identity,
            "-id" | "−id" => {
                reader.spellings = "-1\n".to_string();
                Shape::Multiple(parameters.field.minus_one())
            }
            "zero" => Shape::Zero,
            _ => reader.read()?,
        };
        Ok(MatrixText {
            shape,
            offset: locate(0),
            spellings: reader.spellings,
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

    /// The open brackets, but for that of a constructor such as `array(`.
    fn lists(&self) -> usize {
        let is_call = |place: usize| {
            self.text[place..].starts_with('(')
                && self.text[..place].ends_with(char::is_alphabetic)
                && !self.text[..place].ends_with("\\left")
        };
        self.open.iter().filter(|(place, _)| !is_call(*place)).count()
    }

    fn skip_past(&mut self, end: char) {
        self.place +=
            self.text[self.place..].find(end).map_or(self.text.len() - self.place, |at| at + end.len_utf8());
    }

    fn end_row(&mut self) {
        if !self.row.is_empty() {
            self.rows.push((self.row_start, std::mem::take(&mut self.row)));
        }
        (self.separator, self.after_comma) = (None, false);
    }

    fn read(&mut self) -> ParseResult<Shape> {
        let mut in_latex = false;
        while let Some(c) = self.text[self.place..].chars().next() {
            let (start, rest) = (self.place, &self.text[self.place..]);
            self.place += c.len_utf8();
            match c {
                '#' => self.place = start + rest.find('\n').unwrap_or(rest.len()),
                '[' | '{' | '(' => self.open_bracket(start)?,
                ']' | '}' | ')' => self.close_bracket(start)?,
                ',' | '，' | '&' => self.comma(start, c)?,
                ';' if self.lists() > 1 => return Err(self.problem(start, BLOCKS)),
                ';' => self.end_row(),
                // Inside an inner bracket, after a comma, and in LaTeX, a line break only wraps a row.
                '\n' if self.lists() < 2 && !self.after_comma && !in_latex => self.end_row(),
                '\n' if self.open.is_empty() && !in_latex => self.end_row(),
                '\\' if rest.starts_with("\\\\") => {
                    self.place += 1;
                    self.end_row();
                }
                '\\' if rest.starts_with("\\begin{") || rest.starts_with("\\end{") => {
                    in_latex = true;
                    self.skip_past('}');
                    if self.text[..self.place].ends_with("\\begin{array}") {
                        self.skip_past('}');
                    }
                }
                'd' if rest.starts_with("dtype") => {
                    self.place = start + rest.find(')').unwrap_or(rest.len());
                    self.after_comma = false;
                }
                '$' | '⎡' | '⎢' | '⎣' | '⎤' | '⎥' | '⎦' | '\u{200b}' => {}
                _ if c.is_whitespace() => {}
                // MATLAB prints `ans =` first.
                _ if self.rows.is_empty() && self.row.is_empty() && is_assignment(rest) => {
                    self.skip_past('=')
                }
                _ => self.word(start)?,
            }
        }
        if let Some(&(place, _)) = self.open.last() {
            return Err(self.problem(place, "this bracket is never closed"));
        }
        self.end_row();
        self.shape()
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
            Err(self.problem(place, "a matrix is a list of rows, and these lists nest deeper"))
        } else {
            Ok(())
        }
    }

    fn close_bracket(&mut self, place: usize) -> ParseResult<()> {
        let (opened, rows_before) =
            self.open.pop().ok_or_else(|| self.problem(place, "this bracket closes nothing"))?;
        self.end_row();
        if self.rows.len() == rows_before && self.lists() > 0 {
            self.rows.push((opened, Vec::new()));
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
                && self.row.len() == 1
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
        let (length, number) = scan_entry(rest);
        self.place = start + length;
        if !rest.starts_with(|c: char| c.is_ascii_digit()) && NOISE.contains(&number.to_lowercase().as_str())
        {
            return Ok(());
        }
        let value = self.parameters.value_of(&number).map_err(|message| self.problem(start, message))?;
        let depth = self.lists();
        if *self.entry_depth.get_or_insert(depth) != depth {
            return Err(
                self.problem(start, "this entry is not in a row of its own brackets, as the others are")
            );
        }
        if is_thousands_group(&self.text[..start], &number) {
            return Err(self
                .problem(start, "this looks like part of a number with a thousands separator")
                .help("write large numbers without separators"));
        }
        let separator =
            if std::mem::take(&mut self.after_comma) { Separator::Comma } else { Separator::Space };
        if self.row.is_empty() {
            self.row_start = start;
        } else if *self.separator.get_or_insert(separator) != separator {
            return Err(self
                .problem(start, "this row separates some entries by commas and others by spaces")
                .help("use one of the two, with `;` between rows; for a decimal comma write a point"));
        }
        self.row.push(value);
        self.spellings.extend(number.chars().filter(|c| !c.is_whitespace()).chain(['\n']));
        Ok(())
    }

    fn shape(&mut self) -> ParseResult<Shape> {
        let rows = std::mem::take(&mut self.rows);
        let width = rows.first().map_or(0, |(_, row)| row.len());
        if let Some((index, (place, row))) = rows.iter().enumerate().find(|(_, (_, row))| row.len() != width)
        {
            let problem = self.problem(
                *place,
                format!("row {} has length {}, and row 1 has length {width}", index + 1, row.len()),
            );
            let help = if self.tight_comma.is_some() { "; for a decimal comma write a point" } else { "" };
            return Err(problem.help(format!("all rows of a matrix have the same length{help}")));
        }
        let entries =
            DMatrix::from_row_iterator(rows.len(), width, rows.into_iter().flat_map(|(_, row)| row));
        Ok(match entries.shape() {
            (1, 1) if !self.is_bracketed && !self.text.contains('\\') => {
                // A parameter that happens to be 0 still asks for a square.
                let is_zero = entries[0].is_zero() && self.parameters.is_constant(self.spellings.trim_end());
                if is_zero { Shape::Zero } else { Shape::Multiple(entries[0].clone()) }
            }
            (1, 2..) if !self.is_nested && !self.text.contains("\\begin") => {
                Shape::Flat { entries, is_bracketed: self.is_bracketed }
            }
            _ => Shape::Rows(entries),
        })
    }
}

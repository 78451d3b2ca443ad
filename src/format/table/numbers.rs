//! A list of cells, most of which are exact numbers.

use std::borrow::Cow;

use dashu_ratio::RBig;

use super::cells::TextCell;
use crate::format::axis::{Infinity, infinity};
use crate::format::grades::{Ranking, rank};
use crate::format::lines::is_whole_number;
use crate::format::{ParseResult, Problem, parse_rational};

/// A cell is known by its place in the list.
pub enum Numbers<'a> {
    Text(Vec<TextCell<'a>>),
}

impl Numbers<'_> {
    /// The list of the one number 1.
    pub fn one() -> Numbers<'static> {
        Numbers::Text(vec![TextCell { text: "1".into(), offset: 0 }])
    }

    pub fn len(&self) -> usize {
        match self {
            Numbers::Text(cells) => cells.len(),
        }
    }

    /// As the file spells it.
    pub fn text(&self, cell: usize) -> Cow<'_, str> {
        match self {
            Numbers::Text(cells) => Cow::Borrowed(&cells[cell].text),
        }
    }

    pub fn are_spelt_alike(&self, first: usize, second: usize) -> bool {
        self.text(first) == self.text(second)
    }

    /// Only for drawing, and for guessing what a table is. `None` if the cell is no number.
    pub fn rough(&self, cell: usize) -> Option<f64> {
        let text = self.text(cell);
        let exact = || parse_rational(&text).ok().map(|value| value.to_rational().to_f64().value());
        text.parse::<f64>().ok().filter(|value| !value.is_nan()).or_else(exact)
    }

    pub fn exact(&self, cell: usize) -> ParseResult<RBig> {
        let value = parse_rational(&self.text(cell));
        value.map(|value| value.to_rational()).map_err(|cause| self.not_a_number(cell, cause))
    }

    /// The distinct values of `cells` in order, and the place of each among them.
    pub fn ranking(&self, cells: &[usize], is_reversed: bool) -> ParseResult<Ranking> {
        match self {
            Numbers::Text(all) => {
                let words: Vec<&str> = cells.iter().map(|&cell| &*all[cell].text).collect();
                rank(&words, is_reversed).map_err(|(place, cause)| self.not_a_number(cells[place], cause))
            }
        }
    }

    pub fn problem(&self, cell: usize, message: impl AsRef<str>) -> Problem {
        Problem::at(self.offset(cell), message)
    }

    pub(super) fn offset(&self, cell: usize) -> usize {
        match self {
            Numbers::Text(cells) => cells[cell].offset,
        }
    }

    fn not_a_number(&self, cell: usize, cause: String) -> Problem {
        if self.is_missing(cell) {
            return self.problem(cell, "a value is missing here").help("fill it in, or remove the row");
        }
        self.problem(cell, cause)
    }

    pub fn is_missing(&self, cell: usize) -> bool {
        let text = self.text(cell);
        let is_spreadsheet_error = text.starts_with('#') && (text.ends_with(['!', '?']) || text == "#NV");
        let spellings = ["", "na", "nan", "n/a", "#n/a", "null", "none", "missing", "?", "-"];
        is_spreadsheet_error || spellings.iter().any(|spelling| text.eq_ignore_ascii_case(spelling))
    }

    pub fn is_numeric(&self, cell: usize) -> bool {
        let text = self.text(cell);
        parse_rational(&text).is_ok() || infinity(&text).is_some()
    }

    pub fn is_integer(&self, cell: usize) -> bool {
        is_whole_number(self.text(cell).trim_start_matches('-'))
    }

    pub fn is_plus_infinity(&self, cell: usize) -> bool {
        infinity(&self.text(cell)) == Some(Infinity::Plus)
    }

    /// Whether it is a name or a label, such as `setosa` or `#7`, and no number gone wrong.
    pub fn is_word(&self, cell: usize) -> bool {
        self.text(cell).starts_with(|c: char| c.is_alphabetic() || c == '#')
            && !self.is_missing(cell)
            && !self.is_numeric(cell)
    }
}

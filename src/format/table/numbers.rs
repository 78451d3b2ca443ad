//! A list of cells, most of which are exact numbers.

use std::borrow::Cow;
use std::hash::Hash;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use rustc_hash::FxHashMap;

use super::store::{TextCell, TextCells};
use crate::format::axis::{Infinity, infinity};
use crate::format::grades::{Ranking, rank};
use crate::format::lines::is_whole_number;
use crate::format::number::fixed_point;
use crate::format::{Array, ParseResult, Problem, parse_rational};

/// A file that is within the limit on its size can have so many cells only if they are short.
const MANY_CELLS: usize = 25_000_000;

/// A cell is known by its place in the list.
pub enum Numbers<'a> {
    Text(TextCells<'a>),
    Array(&'a Array),
}

impl Numbers<'_> {
    /// The list of the one number 1.
    pub fn one() -> Numbers<'static> {
        let mut cells = TextCells::with_capacity("1", 1);
        cells.push(TextCell { text: "1".into(), offset: 0 });
        Numbers::Text(cells)
    }

    pub fn len(&self) -> usize {
        match self {
            Numbers::Text(cells) => cells.len(),
            Numbers::Array(array) => array.values.len(),
        }
    }

    /// As the file spells it.
    pub fn text(&self, cell: usize) -> Cow<'_, str> {
        match self {
            Numbers::Text(cells) => Cow::Borrowed(cells.text(cell)),
            Numbers::Array(array) => Cow::Owned(array.values.text(cell)),
        }
    }

    pub fn are_spelt_alike(&self, first: usize, second: usize) -> bool {
        match self {
            Numbers::Text(cells) => cells.text(first) == cells.text(second),
            Numbers::Array(array) => array.values.bits(first) == array.values.bits(second),
        }
    }

    /// Only for drawing, and for guessing what a table is. `None` if the cell is no number.
    pub fn rough(&self, cell: usize) -> Option<f64> {
        if let Numbers::Array(array) = self {
            return Some(array.values.rough(cell)).filter(|value| !value.is_nan());
        }
        let text = self.text(cell);
        let exact = || parse_rational(&text).ok().map(|value| value.to_rational().to_f64().value());
        text.parse::<f64>().ok().filter(|value| !value.is_nan()).or_else(exact)
    }

    pub fn exact(&self, cell: usize) -> ParseResult<RBig> {
        let value = parse_rational(&self.text(cell));
        value.map(|value| value.to_rational()).map_err(|cause| self.not_a_number(cell, cause))
    }

    /// `cells` as whole numbers, and the power of ten by which they were multiplied. This is quick, and
    /// `None` unless they are decimals that then fit 127 bits.
    pub fn scaled(&self, cells: &[usize]) -> Option<(Vec<IBig>, UBig)> {
        let texts: Vec<Cow<str>> = cells.iter().map(|&cell| self.text(cell)).collect();
        let decimals = texts.iter().try_fold(0, |most, text| Some(decimals(text)?.max(most)))?;
        let scaled = texts.iter().map(|text| fixed_point(text, decimals).map(IBig::from));
        Some((scaled.collect::<Option<_>>()?, UBig::from(10_u8).pow(decimals as usize)))
    }

    /// The distinct values of `cells` in order, and the place of each among them.
    pub fn ranking(&self, cells: &[usize], is_reversed: bool) -> ParseResult<Ranking> {
        // An image has few distinct values, and so has a text of very many cells. Only those are ranked.
        let (distinct, numbers) = match self {
            Numbers::Text(_) if cells.len() < MANY_CELLS => return self.rank_each(cells, is_reversed),
            Numbers::Text(all) => first_of_each(cells, |cell| all.text(cell)),
            Numbers::Array(array) => first_of_each(cells, |cell| array.values.bits(cell)),
        };
        let Ranking { axis, places } = self.rank_each(&distinct, is_reversed)?;
        Ok(Ranking { axis, places: numbers.into_iter().map(|number| places[number as usize]).collect() })
    }

    fn rank_each(&self, cells: &[usize], is_reversed: bool) -> ParseResult<Ranking> {
        let texts: Vec<String>;
        let words: Vec<&str> = match self {
            Numbers::Text(all) => cells.iter().map(|&cell| all.text(cell)).collect(),
            Numbers::Array(array) => {
                texts = cells.iter().map(|&cell| array.values.text(cell)).collect();
                texts.iter().map(String::as_str).collect()
            }
        };
        rank(&words, is_reversed).map_err(|(place, cause)| self.not_a_number(cells[place], cause))
    }

    pub fn problem(&self, cell: usize, message: impl AsRef<str>) -> Problem {
        match self {
            Numbers::Text(cells) => Problem::at(cells.offset(cell), message),
            Numbers::Array(array) => {
                Problem::at(0, format!("at {} of the array: {}", array.index_text(cell), message.as_ref()))
            }
        }
    }

    pub(super) fn offset(&self, cell: usize) -> usize {
        match self {
            Numbers::Text(cells) => cells.offset(cell),
            Numbers::Array(_) => 0,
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
        match self {
            Numbers::Text(cells) => infinity(cells.text(cell)) == Some(Infinity::Plus),
            Numbers::Array(array) => array.values.rough(cell) == f64::INFINITY,
        }
    }

    /// Whether it is a name, a label or a date, such as `setosa`, `#7` or `2020-01-31`, and no number gone wrong.
    pub fn is_word(&self, cell: usize) -> bool {
        let text = self.text(cell);
        let is_name = text.starts_with(|c: char| c.is_alphabetic() || c == '#');
        is_name && !self.is_missing(cell) && !self.is_numeric(cell) || is_date(&text)
    }
}

/// The first of `cells` with each `key`, and for each of them the place of its key among those.
fn first_of_each<K: Hash + Eq>(cells: &[usize], key: impl Fn(usize) -> K) -> (Vec<usize>, Vec<u32>) {
    let (mut firsts, mut known) = (Vec::new(), FxHashMap::default());
    let place = |&cell: &usize| {
        *known.entry(key(cell)).or_insert_with(|| {
            firsts.push(cell);
            firsts.len() as u32 - 1
        })
    };
    let places = cells.iter().map(place).collect();
    (firsts, places)
}

/// How many digits after the point a decimal needs at most: 4 for `1.250e-2`. `None` for more than 127 bits hold.
fn decimals(text: &str) -> Option<i64> {
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let fraction = digits.split_once('.').map_or("", |(_, fraction)| fraction.trim_end_matches('0'));
    Some(fraction.len() as i64 - i64::from(exponent.parse::<i16>().ok()?)).filter(|&count| count <= 38)
}

/// `2020-01-31`, `1/31/20`, `31.01.2020` or `12:30`, and whatever follows a space or a `T`.
fn is_date(text: &str) -> bool {
    let start = text.split([' ', 'T']).next().unwrap_or("");
    let lengths = |separator: char| {
        start
            .split(separator)
            .take(4)
            .map(|part| is_whole_number(part).then_some(part.len()))
            .collect::<Option<Vec<_>>>()
    };
    ['-', '/', '.']
        .into_iter()
        .any(|separator| matches!(lengths(separator).as_deref(), Some([1 | 2 | 4, 1 | 2, 1 | 2 | 4])))
        || matches!(lengths(':').as_deref(), Some([1 | 2, 2] | [1 | 2, 2, 2]))
}

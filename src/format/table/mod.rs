//! A table of numbers as RIVET, a spreadsheet, pandas, NumPy or R saves it.

mod cells;
mod commas;
mod header;
mod marks;
mod numbers;
mod store;

use std::ops::Range;

pub use header::{edge_ends, is_length_heading};
pub use marks::{has_marks_of_yaml, looks_like_table};
pub use numbers::Numbers;

use self::store::TextCells;
use super::diagnostic::shortened;
use super::lines::Lines;
use super::{Array, Datatype, Options, ParseResult, Problem, shape_text};

pub struct Table<'a> {
    /// The names of the columns. Empty without a header.
    pub names: Vec<String>,
    pub numbers: Numbers<'a>,
    /// The places in `numbers` of each row, without its index. There is a row, and none is empty.
    pub rows: Vec<Range<usize>>,
    /// Sentences on each guess.
    pub notes: Vec<String>,
}

impl<'a> Table<'a> {
    /// Reads all that is left of `lines`. Most is guessed if `format` is [`Datatype::Table`].
    pub fn read(lines: Lines<'a>, options: &Options, format: Datatype) -> ParseResult<Table<'a>> {
        let (mut cells, rows) = cells::split_table(lines.clone())?;
        let notes = Vec::from_iter(commas::read(&mut cells, options.layout.has_thousands)?);
        let mut table = Table { names: Vec::new(), numbers: Numbers::Text(cells), rows, notes };
        header::separate(&mut table, &lines, options, format)?;
        Ok(table)
    }

    /// Each of `rows`, which are lines of the file, as it stands.
    pub fn of_lines(lines: &Lines<'a>, rows: impl IntoIterator<Item = &'a str>) -> ParseResult<Table<'a>> {
        let (mut cells, mut ranges) = (TextCells::with_capacity(lines.text, 0), Vec::new());
        for line in rows {
            let range = cells::split_row(lines, line, &mut cells)?;
            if range.is_empty() {
                return Err(lines.problem(line, "this line has no values"));
            }
            ranges.push(range);
        }
        Ok(Table { names: Vec::new(), numbers: Numbers::Text(cells), rows: ranges, notes: Vec::new() })
    }

    /// An array with one axis is a column.
    pub fn of_array(array: &'a Array) -> ParseResult<Table<'a>> {
        let (height, width) = match array.shape[..] {
            [height] => (height, 1),
            [height, width] => (height, width),
            _ => {
                let problem = Problem::at(
                    0,
                    format!("a table has two axes, and this array is {}", shape_text(&array.shape)),
                );
                return Err(problem.offer("the pixels of an image", &["--datatype", "image"]));
            }
        };
        let rows = (0..height).map(|row| row * width..(row + 1) * width).collect();
        Ok(Table { names: array.names.clone(), numbers: Numbers::Array(array), rows, notes: Vec::new() })
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns that the header has, or else the first row.
    pub fn width(&self) -> usize {
        if self.names.is_empty() { self.rows[0].len() } else { self.names.len() }
    }

    pub fn is_rectangle(&self) -> bool {
        self.rows.iter().all(|row| row.len() == self.width())
    }

    /// Whether `rows`, which are a square, are roughly symmetric, with one value along the diagonal.
    pub fn is_symmetric(&self, rows: &[Range<usize>]) -> bool {
        let entry = |row: usize, column: usize| self.numbers.rough(rows[row].start + column);
        let are_close = |first: Option<f64>, second: Option<f64>| {
            first.zip(second).is_some_and(|(a, b)| a == b || (a - b).abs() <= 1e-6 * a.abs().max(1.0))
        };
        (0..rows.len()).all(|row| {
            are_close(entry(row, row), entry(0, 0))
                && (0..row).all(|column| are_close(entry(row, column), entry(column, row)))
        })
    }

    /// Refuses a row that has not `width` values.
    pub fn check_width(&self, width: usize) -> ParseResult<()> {
        let Some(row) = self.rows.iter().position(|row| row.len() != width) else { return Ok(()) };
        let like = if self.names.is_empty() && row > 0 { "the first row has" } else { "the header asks for" };
        let message = format!("this row has {} values, and {like} {width}", self.rows[row].len());
        Err(self.problem(row, message).help("a value may be missing"))
    }

    /// The place in `numbers` of a cell.
    pub fn at(&self, row: usize, column: usize) -> usize {
        self.rows[row].start + column
    }

    /// The places in `numbers` of a column that every row has.
    pub fn column(&self, column: usize) -> impl Iterator<Item = usize> + Clone {
        self.rows.iter().map(move |row| row.start + column)
    }

    /// The places in `numbers` of all cells, row by row.
    pub fn cells(&self) -> impl Iterator<Item = usize> + Clone {
        self.rows.iter().cloned().flatten()
    }

    pub fn problem(&self, row: usize, message: impl AsRef<str>) -> Problem {
        self.numbers.problem(self.rows[row].start, message)
    }

    /// The heading of a column, or its number from 1.
    pub fn column_name(&self, column: usize) -> String {
        self.names.get(column).map_or_else(|| format!("column {}", column + 1), String::clone)
    }
}

/// The places of the columns that `--columns` names, by heading or by number from 1.
pub fn chosen_columns(wanted: &[String], headings: &[String], width: usize) -> ParseResult<Vec<usize>> {
    if wanted.is_empty() {
        return Err(Problem::at(0, "--columns names no column"));
    }
    let mut columns = Vec::new();
    for name in wanted {
        let Some(column) = find_column(name, headings, width) else {
            let all = match headings {
                [] => format!("the columns have no headings, and are numbered from 1 to {width}"),
                _ => format!("the columns are {}", shortened(&headings.join(", "), 200)),
            };
            let problem = Problem::at(0, format!("--columns: there is no column `{}`", shortened(name, 30)));
            return Err(problem.suggest(name, headings.iter().map(String::as_str), all));
        };
        if columns.contains(&column) {
            return Err(Problem::at(
                0,
                format!("--columns names the column `{}` twice", shortened(name, 30)),
            ));
        }
        columns.push(column);
    }
    Ok(columns)
}

/// The column with this heading, in any case, or else with this number from 1.
pub fn find_column(name: &str, headings: &[String], width: usize) -> Option<usize> {
    let name = name.trim();
    let lower = name.to_lowercase();
    let by_number = || name.parse::<usize>().ok().filter(|number| (1..=width).contains(number));
    let exact = headings.iter().position(|heading| heading == name);
    exact
        .or_else(|| headings.iter().position(|heading| heading.to_lowercase() == lower))
        .or_else(|| by_number().map(|number| number - 1))
}

//! Tables as CSV, for a program or for a spreadsheet.

use crate::analysis::Analysis;
use crate::format::{AxisValues, printable};
use crate::poset::{Point, Poset};
use crate::work::WorkResult;

/// Who will read a table. One text cannot serve both, since a spreadsheet takes even a quoted `(1,100)`
/// for −1100, `1/3` for a date and `01` for 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::VariantArray)]
pub enum CsvStyle {
    Plain,
    Spreadsheet,
}

/// Excel takes no longer text in a formula.
const FORMULA_TEXT: usize = 255;

impl CsvStyle {
    pub fn name(self) -> &'static str {
        match self {
            CsvStyle::Plain => "plain",
            CsvStyle::Spreadsheet => "spreadsheet",
        }
    }

    /// A cell that holds names of elements. In no style does a spreadsheet run it as a formula.
    pub fn names(self, poset: &Poset, names: &str) -> String {
        let text = printable(names);
        match self {
            CsvStyle::Spreadsheet => as_text(&text),
            CsvStyle::Plain if !poset.is_numeric() && text.starts_with(['=', '+', '-', '@']) => {
                format!("'{text}")
            }
            CsvStyle::Plain => text.into_owned(),
        }
    }

    /// A cell that holds a decimal, `inf` or `-inf`.
    fn coordinate(self, value: &str) -> String {
        if self == CsvStyle::Spreadsheet && value == "-inf" { as_text(value) } else { value.to_string() }
    }
}

/// A cell that a spreadsheet shows as `text`: the formula `="text"`. Where spreadsheets differ on how to
/// write that, it is `'text`, of which some show the `'`.
fn as_text(text: &str) -> String {
    if text.is_empty() {
        String::new()
    } else if text.contains(['"', '\\']) || text.encode_utf16().count() > FORMULA_TEXT {
        format!("'{text}")
    } else {
        format!("=\"{text}\"")
    }
}

pub struct CsvTable(csv::Writer<Vec<u8>>);

impl CsvTable {
    pub fn new(style: CsvStyle) -> CsvTable {
        // Without a byte-order mark, Excel does not take the file for UTF-8.
        let start = if style == CsvStyle::Spreadsheet { "\u{feff}" } else { "" };
        CsvTable(csv::WriterBuilder::new().quote_style(csv::QuoteStyle::NonNumeric).from_writer(start.into()))
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = impl AsRef<[u8]>>) {
        self.0.write_record(cells).expect("the rows are of one length, and memory takes any");
    }

    pub fn finish(self) -> String {
        String::from_utf8_lossy(&self.0.into_inner().unwrap_or_default()).into_owned()
    }
}

/// A row for each interval summand. On a grid, each also gets the box around it, as numbers to plot.
pub fn summands_csv(analysis: &Analysis, style: CsvStyle) -> WorkResult<String> {
    let poset = analysis.poset();
    let cell = |points: &[Point]| style.names(poset, &poset.names(points).join("; "));
    let mut table = CsvTable::new(style);
    let axes = poset.grid().map_or(&[][..], |grid| grid.axes());
    let numbers: Vec<Vec<String>> = axes.iter().map(|axis| AxisValues(axis).decimals().0).collect();
    let boxes = (1..=axes.len()).flat_map(|axis| [format!("birth_{axis}"), format!("death_{axis}")]);
    table.row(["sources", "sinks", "dies_at", "multiplicity"].map(String::from).into_iter().chain(boxes));
    for (interval, count) in &analysis.decomposition()?.summands {
        let mut record = vec![
            cell(interval.sources()),
            cell(interval.sinks()),
            cell(&interval.dies_at(poset)),
            count.to_string(),
        ];
        for (grid, (axis, values)) in poset.grid().into_iter().cycle().zip(numbers.iter().enumerate()) {
            let birth = interval.sources().iter().map(|&source| grid.coordinate(source, axis)).min();
            let death = interval.sinks().iter().map(|&sink| grid.coordinate(sink, axis) + 1).max();
            for end in [birth, death] {
                record.push(
                    style.coordinate(end.and_then(|end| values.get(end)).map_or("inf", String::as_str)),
                );
            }
        }
        table.row(record);
    }
    Ok(table.finish())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::analyse;

    /// The cells of the first row after the headings.
    fn cells(module: &str, style: CsvStyle) -> Vec<String> {
        let table = summands_csv(&analyse(module), style).unwrap();
        let row = csv::Reader::from_reader(table.as_bytes()).records().next().unwrap().unwrap();
        row.iter().map(String::from).collect()
    }

    #[test]
    fn names_and_points_stay_text_in_a_spreadsheet_and_plain_for_a_program() {
        let graded = "poset: {axes: [[-inf, 1], [1/3, 100]]}\nintervals: ['[(-inf,100),(1,100)]']";
        assert_eq!(
            cells(graded, CsvStyle::Plain),
            ["(-inf,100)", "(1,100)", "", "1", "-inf", "inf", "100", "inf"]
        );
        assert_eq!(
            cells(graded, CsvStyle::Spreadsheet),
            ["=\"(-inf,100)\"", "=\"(1,100)\"", "", "1", "=\"-inf\"", "inf", "100", "inf"]
        );
        let long = "7".repeat(300);
        for (name, cell) in [
            ("01", "=\"01\""),
            ("1.10", "=\"1.10\""),
            ("1/3", "=\"1/3\""),
            ("=1+1", "=\"=1+1\""),
            ("=\"&A1&\"", "'=\"&A1&\""),
            ("a\\b", "'a\\b"),
            (&long, &format!("'{long}")),
        ] {
            let module = format!("poset: {{elements: ['{name}']}}\ndims: {{'{name}': 1}}");
            assert_eq!(cells(&module, CsvStyle::Spreadsheet)[0], cell);
        }
    }
}

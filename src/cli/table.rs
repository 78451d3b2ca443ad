//! CSV that a spreadsheet reads as it is meant.

use crate::format::printable;
use crate::poset::Poset;

pub struct CsvTable(csv::Writer<Vec<u8>>);

impl CsvTable {
    pub fn new() -> CsvTable {
        CsvTable(csv::WriterBuilder::new().quote_style(csv::QuoteStyle::NonNumeric).from_writer(Vec::new()))
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = impl AsRef<[u8]>>) {
        self.0.write_record(cells).expect("the rows are of one length, and memory takes any");
    }

    pub fn finish(self) -> String {
        String::from_utf8_lossy(&self.0.into_inner().unwrap_or_default()).into_owned()
    }
}

/// A cell that holds names of elements. A spreadsheet would run some as a formula, unless a `'` comes first.
pub fn guarded(poset: &Poset, names: &str) -> String {
    let text = printable(names);
    if !poset.is_numeric() && text.starts_with(['=', '+', '-', '@']) {
        format!("'{text}")
    } else {
        text.into_owned()
    }
}

//! The barcode along a line.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::columns::{Align, columns};
use super::{Detail, brevity_lines, heading, plural};
use crate::analysis::{Analysis, SliceBar, Time};
use crate::format::{decimal_text, exact_text};
use crate::render::{Line, Page, Role};
use crate::work::{SharedSort, WorkResult};

/// Exact: a decimal, a fraction, or `-inf`.
pub fn time_text(time: &Time) -> String {
    time.as_ref().map_or("-inf".to_string(), exact_text)
}

/// The longest bars come first.
pub fn slice_page(
    analysis: &Analysis,
    barcode: &BTreeMap<SliceBar<Time>, usize>,
    note: Option<&str>,
    detail: Detail,
) -> WorkResult<Page> {
    let mut page = heading(analysis)?;
    page.extend(note.map(|note| Line::prose(format!("Note: {note}"), Role::Warning)));
    let mut bars: Vec<(&SliceBar<Time>, &usize)> = barcode.iter().collect();
    bars.shared_sort_by_key(|((birth, death), _)| {
        birth.as_ref().zip(death.clone().flatten()).map(|(birth, death)| Reverse(death - birth))
    });
    let shown = detail.rows();
    let mut is_rounded = false;
    let mut text = |time: &Time| match (time_text(time), time) {
        (exact, Some(value)) if detail == Detail::Brief && exact.len() > 9 => {
            is_rounded = true;
            decimal_text(value, 5)
        }
        (exact, _) => exact,
    };
    let mut rows = Vec::new();
    for ((birth, death), count) in bars.iter().take(shown) {
        rows.push(vec![
            count.to_string(),
            text(birth),
            death.as_ref().map_or("never".to_string(), &mut text),
        ]);
    }
    if !rows.is_empty() {
        page.push(Line::default());
        page.extend(columns(&[("d", Align::Right), ("birth", Align::Right), ("death", Align::Right)], &rows));
        page.extend(brevity_lines(bars.len() - rows.len(), is_rounded));
    }
    let total = plural(barcode.values().sum(), "bar");
    page.extend([
        Line::default(),
        Line::prose(format!("{total}, with t = 0 at --from and t = 1 at --to."), Role::Text),
    ]);
    Ok(page)
}

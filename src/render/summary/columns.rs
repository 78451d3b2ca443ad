//! Rows of text in aligned columns.

use unicode_width::UnicodeWidthStr;

use crate::format::printable;
use crate::render::{Line, Page, Role};

/// A longer cell does not widen its column, but pushes the rest of its own row along.
const WIDEST: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Align {
    Left,
    Right,
}

pub fn columns(headings: &[(&str, Align)], rows: &[Vec<String>]) -> Page {
    let titles: Vec<String> = headings.iter().map(|(title, _)| title.to_string()).collect();
    let mut widths: Vec<usize> = titles.iter().map(|title| title.width()).collect();
    for row in rows {
        for (widest, width) in widths.iter_mut().zip(row.iter().map(|cell| printable(cell).width())) {
            *widest = if width <= WIDEST { width.max(*widest) } else { *widest };
        }
    }
    let line = |row: &Vec<String>| {
        let mut text = String::new();
        for ((cell, &width), (_, align)) in row.iter().zip(&widths).zip(headings) {
            let gap = " ".repeat(width.saturating_sub(printable(cell).width()));
            text.extend(if *align == Align::Left { ["  ", cell, &gap] } else { ["  ", &gap, cell] });
        }
        Line::new(text, Role::Text)
    };
    [&titles].into_iter().chain(rows).map(line).collect()
}

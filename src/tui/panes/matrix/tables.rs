//! A matrix of any size in a pane of any size.

use crate::render::{Extent, Line, Page, Role, Span, Table, TableStyle, Window, fit};
use crate::tui::keys::Motion;
use crate::tui::layout::Room;
use crate::tui::paint::{Framed, ScrollBar};

/// A longer number is cut on the screen, and whole in what is copied or written.
const DIGITS: usize = 8;

/// From the roomiest to the tightest.
pub const STYLES: [TableStyle; 4] = [
    TableStyle { is_tight: false, has_sets: true, cell_width: 2 },
    TableStyle { is_tight: false, has_sets: true, cell_width: 1 },
    TableStyle { is_tight: true, has_sets: true, cell_width: 1 },
    TableStyle { is_tight: true, has_sets: false, cell_width: 1 },
];

/// The first row and column in view.
#[derive(Clone, Copy, Default)]
pub struct Scroll {
    pub row: usize,
    pub column: usize,
}

impl Scroll {
    pub fn go(&mut self, motion: Motion, (rows, columns): (usize, usize), page: usize) {
        match motion {
            Motion::Left | Motion::Right => {
                (0..1 + columns.min(400) / 40)
                    .for_each(|_| self.column = motion.moved(self.column, columns, 1));
            }
            _ => self.row = motion.moved(self.row, rows, page),
        }
    }
}

pub fn brief(span: Span) -> Span {
    if span.text().len() <= 2 * DIGITS
        || !span.text().contains(|c: char| c.is_ascii_digit())
        || span.text().contains('p')
    {
        return span;
    }
    Span::new(
        span.text().split('/').map(|digits| fit(digits, DIGITS)).collect::<Vec<_>>().join("/"),
        span.role,
    )
}

/// Draws in the roomiest style in which the whole table fits, or else as much as fits.
pub fn fitted(
    table: &Table,
    entry: &dyn Fn(usize, usize) -> Span,
    scroll: Scroll,
    (width, height): Room,
) -> (Page, Extent) {
    let window = Window { row: scroll.row, column: scroll.column, width, height };
    let draw = |style: TableStyle| table.draw(&|row, column| brief(entry(row, column)), window, style);
    let could_fit = table.rows.length() < height && 2 * table.columns.length() < width;
    let whole =
        STYLES.into_iter().filter(|_| could_fit).map(draw).find(|(_, extent)| table.is_within(extent));
    whole.unwrap_or_else(|| draw(STYLES[if height < 12 { 3 } else { 2 }]))
}

/// Says which part of a table is in view, unless all of it is.
pub fn note_extent(content: &mut Framed, table: &Table, extent: &Extent, is_focused: bool) {
    let (rows, columns) = (table.rows.length(), table.columns.length());
    if table.is_within(extent) || rows * columns == 0 {
        return;
    }
    let part =
        |range: &std::ops::Range<usize>, all: usize| format!("{}-{} of {all}", range.start + 1, range.end);
    content.legend = Line::new(
        format!("rows {}, columns {}  ", part(&extent.rows, rows), part(&extent.columns, columns)),
        Role::Muted,
    )
    .with(if is_focused { "↑↓<>" } else { "4" }, Role::Key)
    .with(" scroll", Role::Muted);
    content.scroll = Some(ScrollBar { top: extent.rows.start, shown: extent.rows.len(), all: rows });
}

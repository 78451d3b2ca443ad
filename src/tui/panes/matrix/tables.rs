//! A matrix of any size in a pane of any size.

use crate::render::{Extent, Line, Page, Role, Span, Table, TableStyle, Window, fit};
use crate::tui::keys::Motion;
use crate::tui::layout::Room;
use crate::tui::paint::{Framed, ScrollBar};

/// A longer number is cut on the screen, and whole in what is copied or written.
const DIGITS: usize = 8;

/// A key scrolls by one column, and by one more for every so many that the matrix has, up to a limit.
const COLUMNS_PER_EXTRA_STEP: usize = 40;
const MOST_EXTRA_STEPS: usize = 10;

/// From the roomiest to the tightest.
pub const STYLES: [TableStyle; 4] = [
    TableStyle { is_tight: false, has_sets: true, cell_width: 2 },
    TableStyle { is_tight: false, has_sets: true, cell_width: 1 },
    TableStyle { is_tight: true, has_sets: true, cell_width: 1 },
    TableStyle { is_tight: true, has_sets: false, cell_width: 1 },
];

/// In fewer lines, a table that scrolls leaves out the names of its sets.
const HEIGHT_FOR_SETS: usize = 12;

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
                let steps = 1 + (columns / COLUMNS_PER_EXTRA_STEP).min(MOST_EXTRA_STEPS);
                for _ in 0..steps {
                    self.column = motion.moved(self.column, columns, 1);
                }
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
    if could_fit {
        for style in STYLES {
            let (page, extent) = draw(style);
            if table.is_within(&extent) {
                return (page, extent);
            }
        }
    }
    let [.., tight, tightest] = STYLES;
    draw(if height < HEIGHT_FOR_SETS { tightest } else { tight })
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

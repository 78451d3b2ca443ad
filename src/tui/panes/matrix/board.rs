//! Lays out one step of a reduction: as much as fits of the matrix before, the matrix now, the map of
//! its blocks, and the words about it.

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::arrangement::{self, Panels, Slots};
use super::tables::{Scroll, fitted, note_extent};
use crate::multiplicity::{Cut, Step};
use crate::render::explain::{block_key, step_entry};
use crate::render::{Line, Page, Role, Span, Table, page_width, side_by_side};
use crate::tui::layout::Room;
use crate::tui::paint::{Framed, stacked};
use crate::tui::pane::PaneContext;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MatrixForm {
    Numbers,
    /// The map of the blocks alone.
    Map,
    /// For each block, how many entries are not zero.
    Overview,
}

pub struct Board<'a> {
    pub heading: Line,
    /// R(M,I), and whether that is the step itself.
    pub before: (Table, Step<'a>),
    pub is_assembled: bool,
    /// What the panels of all the stages need. It is asked for only if the matrix is small.
    pub slots: &'a dyn Fn() -> &'a Slots,
    pub table: Table,
    pub step: Step<'a>,
    /// The most important first.
    pub notes: Page,
    pub conclusion: Line,
    pub scroll: Scroll,
}

/// Beside a matrix that scrolls, the key to its blocks shows from this width on, and a note from this height on.
const WIDTH_FOR_KEY: usize = 110;
const HEIGHT_FOR_NOTE: usize = 14;

/// Estimates, since the panes are sized before any stage is drawn. A table's headings and rules take
/// lines besides its rows, and its labels take columns besides its entries.
const TABLE_LINES: usize = 4;
const LIGHT_RULES: usize = 3;
const LABELS_WIDTH: usize = 16;
const ENTRY_WIDTH: usize = 3;
const MAP_LINES: usize = 4;
const MAP_WIDTH: usize = 49;
const HEADING_AND_FORMULA: usize = 2;
const NOTE_LINES: usize = 3;

/// A heading within `width`. After the answer in words, the name of the stage goes first, and then its number.
pub fn shortened(heading: &Line, width: usize) -> Line {
    let text = heading.plain();
    let Some(answer_end) = text.find(".  ").filter(|_| heading.width() > width) else {
        return heading.clone().fitted(width);
    };
    let number_end = text.find(':').filter(|&end| end <= width);
    heading.cut(number_end.unwrap_or(answer_end + 1)).fitted(width)
}

/// A formula that is too long is broken before its second equals sign, as in print.
fn formula_lines(formula: &Line, width: usize) -> Page {
    let text = formula.plain();
    match text.match_indices(" = ").nth(1).map(|(start, _)| text[..start].width()) {
        Some(end) if formula.width() > width && end <= width && formula.width() - end < width => {
            vec![formula.cut(end), Line::new(" ", Role::Text).followed_by(formula.scrolled(end))]
        }
        _ => formula.wrapped(width),
    }
}

impl Board<'_> {
    /// For a matrix of this size: the lines that the numbers need, and the lines for everything.
    pub fn preferred_size(rows: usize, columns: usize, cut: &Cut, width: usize) -> (usize, usize) {
        let least = rows + TABLE_LINES + HEADING_AND_FORMULA;
        // With its light rules, which the tightest style leaves out.
        let table = rows + TABLE_LINES + LIGHT_RULES;
        let map = cut.rows.len() + MAP_LINES;
        let table_width = LABELS_WIDTH + ENTRY_WIDTH * columns;
        // The matrix before, the matrix now, and the map of its blocks.
        let is_in_one_row = 2 * table_width + MAP_WIDTH <= width;
        let panels = if is_in_one_row { table.max(map) + NOTE_LINES } else { table + map };
        (least, panels + HEADING_AND_FORMULA + NOTE_LINES)
    }

    /// Also returns the heading, if it had no room.
    pub fn content(&self, form: MatrixForm, context: PaneContext) -> (Framed, Option<Line>) {
        let (width, height) = context.room;
        let mut content = Framed::default();
        let foot = formula_lines(&self.conclusion, width);
        let room = (width, height.saturating_sub(1 + foot.len()));
        let whole = match form {
            MatrixForm::Numbers => self.arranged(room),
            MatrixForm::Map => Some(arrangement::map_alone(&self.step.cut, &self.notes, room)),
            MatrixForm::Overview => None,
        };
        if let Some(page) = whole {
            return (
                Framed {
                    body: stacked([vec![self.heading.clone()], page].concat(), foot, height),
                    ..content
                },
                None,
            );
        }
        if form == MatrixForm::Numbers
            && let Some(page) = self.arranged((width, room.1 + 1))
        {
            return (Framed { body: stacked(page, foot, height), ..content }, Some(self.heading.clone()));
        }

        let mut notes: Page = self.notes.iter().take(1).flat_map(|note| note.wrapped(width)).collect();
        notes.truncate(if room.1 >= HEIGHT_FOR_NOTE { 2 } else { 0 });
        let key = if width >= WIDTH_FOR_KEY { block_key(&self.step.cut) } else { Page::new() };
        let room = (width - if key.is_empty() { 0 } else { page_width(&key) + 3 }, room.1 - notes.len());
        let page = if form == MatrixForm::Overview {
            let counts = self.overview((room.0, room.1.saturating_sub(1)), &mut content, context);
            [vec![Line::new("The number of non-zero entries by block:", Role::Muted)], counts].concat()
        } else {
            let (page, extent) =
                fitted(&self.table, &|row, column| step_entry(&self.step, row, column), self.scroll, room);
            note_extent(&mut content, &self.table, &extent, context.is_focused);
            page
        };
        let page = [vec![self.heading.clone()], side_by_side(page, 3, key)].concat();
        (Framed { body: stacked(page, [notes, foot].concat(), height), ..content }, None)
    }

    /// `None` unless the whole matrix shows.
    fn arranged(&self, room: Room) -> Option<Page> {
        let (rows, columns) = (self.table.rows.length(), self.table.columns.length());
        if rows * columns > 0 && (rows >= room.1 || 2 * columns >= room.0) {
            return None;
        }
        let panels = Panels::new(&self.before, (!self.is_assembled).then_some((&self.table, &self.step)));
        let own = Slots::of(&panels, &self.notes);
        let mut still = (self.slots)().clone();
        still.widen(&own);
        panels.arranged(&still, &self.notes, room).or_else(|| panels.arranged(&own, &self.notes, room))
    }

    fn overview(&self, room: Room, content: &mut Framed, context: PaneContext) -> Page {
        let (table, [row_places, column_places]) = self.table.overview();
        let mut counts: FxHashMap<(usize, usize), usize> = FxHashMap::default();
        self.step.for_each_non_zero(|row, column| {
            let cell =
                (row_places[self.table.rows.band_of(row)], column_places[self.table.columns.band_of(column)]);
            *counts.entry(cell).or_default() += 1;
        });
        let entry = |row: usize, column: usize| {
            counts
                .get(&(row, column))
                .map_or(Span::new("·", Role::Muted), |count| Span::new(count.to_string(), Role::Text))
        };
        let (page, extent) = fitted(&table, &entry, self.scroll, room);
        note_extent(content, &table, &extent, context.is_focused);
        page
    }
}

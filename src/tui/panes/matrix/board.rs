//! Lays out one step of a reduction: as much as fits of the matrix before, the matrix now, the map of
//! its blocks, and the words about it.

use rustc_hash::FxHashMap;

use super::tables::{STYLES, Scroll, brief, fitted, note_extent};
use crate::multiplicity::{Cut, Step};
use crate::render::explain::{block_key, block_map, step_entry};
use crate::render::{Line, Page, Role, Span, Table, TableStyle, Window, page_width, side_by_side};
use crate::tui::layout::Room;
use crate::tui::paint::{Framed, stacked};
use crate::tui::pane::PaneContext;

/// Prose is hard to read in longer lines, and in shorter ones.
const PROSE_WIDTHS: std::ops::RangeInclusive<usize> = 24..=110;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MatrixForm {
    Numbers,
    /// The map of the blocks alone.
    Map,
    /// For each block, how many entries are not zero.
    Overview,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Panel {
    Before,
    Now,
    Map,
    Key,
}

/// Rows of panels, the best first.
const ARRANGEMENTS: [&[&[Panel]]; 8] = [
    &[&[Panel::Before, Panel::Now, Panel::Map]],
    &[&[Panel::Before, Panel::Now], &[Panel::Map]],
    &[&[Panel::Now, Panel::Map], &[Panel::Before]],
    &[&[Panel::Now, Panel::Map]],
    &[&[Panel::Now], &[Panel::Map]],
    &[&[Panel::Before, Panel::Now, Panel::Key]],
    &[&[Panel::Now, Panel::Key]],
    &[&[Panel::Now]],
];

pub struct Board<'a> {
    pub heading: Line,
    /// R(M,I), unless that is the step itself.
    pub before: Option<(Table, Step<'a>)>,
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
        let foot = self.conclusion.wrapped(width);
        let room = (width, height.saturating_sub(1 + foot.len()));
        let whole = match form {
            MatrixForm::Numbers => self.arranged(room),
            MatrixForm::Map => {
                let map = block_map(&self.step.cut);
                let both = side_by_side(map.clone(), 4, block_key(&self.step.cut));
                Some(self.with_notes(vec![if page_width(&both) <= width { both } else { map }], room).0)
            }
            MatrixForm::Overview => None,
        };
        if let Some(mut page) = whole {
            // Blank lines set the parts off, where there are some to spare.
            if page.len() + 2 <= room.1 {
                page.insert(0, Line::default());
            }
            page.resize((page.len() + 1).min(room.1), Line::default());
            return (Framed { body: [vec![self.heading.clone()], page, foot].concat(), ..content }, None);
        }
        if form == MatrixForm::Numbers
            && let Some(page) = self.arranged((width, room.1 + 1))
        {
            return (Framed { body: stacked(page, foot, height), ..content }, Some(self.heading.clone()));
        }

        let mut heading = self.heading.clone();
        let mut notes: Page = self.notes.iter().take(1).flat_map(|note| note.wrapped(width)).collect();
        notes.truncate(if room.1 >= HEIGHT_FOR_NOTE { 2 } else { 0 });
        let key = if width >= WIDTH_FOR_KEY { block_key(&self.step.cut) } else { Page::new() };
        let room = (width - if key.is_empty() { 0 } else { page_width(&key) + 3 }, room.1 - notes.len());
        let page = if form == MatrixForm::Overview {
            heading.push("; non-zero entries by block", Role::Muted);
            self.overview(room, &mut content, context)
        } else {
            let (page, extent) =
                fitted(&self.table, &|row, column| step_entry(&self.step, row, column), self.scroll, room);
            note_extent(&mut content, &self.table, &extent, context.is_focused);
            page
        };
        let page = [vec![heading], side_by_side(page, 3, key)].concat();
        (Framed { body: stacked(page, [notes, foot].concat(), height), ..content }, None)
    }

    /// The best arrangement in which the whole matrix shows. One that has room for the first note wins.
    fn arranged(&self, room: Room) -> Option<Page> {
        let (rows, columns) = (self.table.rows.length(), self.table.columns.length());
        if rows * columns > 0 && (rows >= room.1 || 2 * columns >= room.0) {
            return None;
        }
        let numbers = |title: &str, table: &Table, step: &Step| -> [Page; 4] {
            if rows * columns == 0 {
                return STYLES.map(|_| {
                    titled(title, vec![Line::new(format!("R(M,I) is empty, {rows}×{columns}."), Role::Muted)])
                });
            }
            let entries: Vec<Span> = (0..rows * columns)
                .map(|place| brief(step_entry(step, place / columns, place % columns)))
                .collect();
            let draw = |style: TableStyle| {
                table.draw(&|row, column| entries[row * columns + column].clone(), Window::WHOLE, style).0
            };
            STYLES.map(|style| titled(title, draw(style)))
        };
        let now = numbers(if self.before.is_some() { "after" } else { "R(M,I)" }, &self.table, &self.step);
        let before = match &self.before {
            Some((table, step)) if rows * columns > 0 => Some(numbers("before", table, step)),
            _ => None,
        };
        let map = titled("blocks", block_map(&self.step.cut));
        let key = titled("blocks", block_key(&self.step.cut));

        let mut without_notes = None;
        for (arrangement, style) in
            ARRANGEMENTS.into_iter().flat_map(|own| (0..STYLES.len()).map(move |style| (own, style)))
        {
            let page_of = |panel: &Panel| match panel {
                Panel::Before => before.as_ref().map(|pages| &pages[style]),
                Panel::Now => Some(&now[style]),
                Panel::Map => Some(&map),
                Panel::Key => Some(&key),
            };
            let rows = arrangement
                .iter()
                .map(|panels| in_a_row(&panels.iter().filter_map(page_of).collect::<Vec<_>>(), room.0));
            let Some(rows) = rows
                .collect::<Option<Vec<Page>>>()
                .filter(|rows| rows.iter().map(Vec::len).sum::<usize>() <= room.1)
            else {
                continue;
            };
            if arrangement == [[Panel::Now, Panel::Key]] {
                let width = room.0.saturating_sub(page_width(&now[style]) + 4);
                let notes = self.fitting_notes(width, room.1.saturating_sub(key.len() + 1));
                if now[style].len() + 2 >= room.1 && !notes.is_empty() && page_width(&key) <= width {
                    return Some(side_by_side(
                        now[style].clone(),
                        4,
                        [key, vec![Line::default()], notes].concat(),
                    ));
                }
            }
            match self.with_notes(rows, room) {
                // The names of the blocks matter more than the notes.
                (page, true) if arrangement != [[Panel::Now]] => return Some(page),
                (page, _) => _ = without_notes.get_or_insert(page),
            }
        }
        without_notes
    }

    /// The first notes, as many as fit whole, with blank lines between them if there is room.
    fn fitting_notes(&self, width: usize, lines: usize) -> Page {
        if width < *PROSE_WIDTHS.start() {
            return Page::new();
        }
        let mut notes = Vec::new();
        let mut used = 0;
        for note in &self.notes {
            let wrapped = note.wrapped(width.min(*PROSE_WIDTHS.end()));
            if used + wrapped.len() > lines {
                break;
            }
            used += wrapped.len();
            notes.push(wrapped);
        }
        if used + notes.len() + 2 <= lines { notes.join(&Line::default()) } else { notes.concat() }
    }

    /// `rows` one under the other, and the notes that fit under them or beside the last. Says whether any did.
    fn with_notes(&self, mut rows: Vec<Page>, (width, height): Room) -> (Page, bool) {
        rows.retain(|row| !row.is_empty());
        let mut spare = height.saturating_sub(rows.iter().map(Vec::len).sum());
        let last = rows.len() - 1;
        let beside = self.fitting_notes(width.saturating_sub(page_width(&rows[last]) + 4), rows[last].len());
        let under = self.fitting_notes(width, spare);
        let has_notes = !beside.is_empty() || !under.is_empty();
        if !beside.is_empty() && (last > 0 || under.is_empty()) {
            let gap = (beside.len() < rows[last].len()).then(Line::default);
            rows[last] =
                side_by_side(std::mem::take(&mut rows[last]), 4, gap.into_iter().chain(beside).collect());
        } else if has_notes {
            spare -= under.len();
            rows.push(under);
        }
        let mut page = Page::new();
        for row in rows {
            if !page.is_empty() && spare > 0 {
                page.push(Line::default());
                spare -= 1;
            }
            page.extend(row);
        }
        (page, has_notes)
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

/// In the empty top left corner of `page`, or else above it.
fn titled(title: &str, mut page: Page) -> Page {
    let title = Line::new(title, Role::Key);
    match page.first() {
        Some(first) if first.plain().starts_with(&" ".repeat(title.width() + 1)) => {
            page[0] = title.clone().followed_by(first.scrolled(title.width()));
        }
        _ => page.insert(0, title),
    }
    page
}

/// With gaps as wide as `width` allows.
fn in_a_row(pages: &[&Page], width: usize) -> Option<Page> {
    let spare = width.checked_sub(pages.iter().map(|page| page_width(page)).sum())?;
    let gap = spare.checked_div(pages.len().saturating_sub(1)).unwrap_or(2).min(7);
    let joined = pages.iter().map(|&page| page.clone()).reduce(|left, right| side_by_side(left, gap, right));
    (gap >= 2).then(|| joined.unwrap_or_default())
}

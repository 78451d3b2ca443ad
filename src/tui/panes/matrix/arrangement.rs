//! Arranges the panels of a step: as many as fit of the matrix before, the matrix now, and its blocks.
//!
//! Each panel has a slot that is large enough for it at every stage, so the layout holds still as the user steps.

use unicode_width::UnicodeWidthStr;

use super::tables::{STYLES, brief};
use crate::multiplicity::{Cut, Step};
use crate::render::explain::{block_key, block_map, step_entry};
use crate::render::{Line, Page, Role, Span, Table, Window, page_width, side_by_side};
use crate::tui::layout::Room;

/// Prose is hard to read in longer lines, and in shorter ones.
const PROSE_WIDTHS: std::ops::RangeInclusive<usize> = 24..=110;
/// The columns between a panel and the notes beside it, and the least and the most between two panels.
const NOTE_GAP: usize = 3;
const PANEL_GAPS: (usize, usize) = (2, 7);
/// A panel gives way to so much of a note, and the rest of the note gives way to a panel.
const NOTE_OPENING: usize = 140;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Panel {
    Before,
    Now,
    Map,
    Key,
}

/// Rows of panels, the best first.
const ARRANGEMENTS: [&[&[Panel]]; 9] = [
    &[&[Panel::Before, Panel::Now, Panel::Map]],
    &[&[Panel::Before, Panel::Now], &[Panel::Map]],
    &[&[Panel::Now, Panel::Map], &[Panel::Before]],
    &[&[Panel::Now, Panel::Map]],
    &[&[Panel::Now], &[Panel::Map]],
    &[&[Panel::Before, Panel::Now, Panel::Key]],
    &[&[Panel::Now, Panel::Key]],
    &[&[Panel::Before, Panel::Now]],
    &[&[Panel::Now]],
];

/// The panels of one step, each in every style of table.
pub struct Panels {
    /// Without `now`, the step is the matrix as assembled.
    before: [Page; STYLES.len()],
    now: Option<[Page; STYLES.len()]>,
    map: Page,
    key: Page,
}

/// The room for each panel in each style, and the longest note that must fit.
#[derive(Clone, Default)]
pub struct Slots {
    before: [Room; STYLES.len()],
    now: [Room; STYLES.len()],
    map: Room,
    key: Room,
    note: Line,
}

fn size(page: &Page) -> Room {
    (page_width(page), page.len())
}

/// The first sentences of a note, as many as `fits` takes.
fn opening(note: &Line, fits: impl Fn(&Line) -> bool) -> Option<Line> {
    let text = note.plain() + " ";
    let mut openings = text.rmatch_indices(". ").map(|(end, _)| note.cut(text[..=end].width()));
    Some(note.clone()).filter(&fits).or_else(|| openings.find(fits))
}

fn larger(first: Room, second: Room) -> Room {
    (first.0.max(second.0), first.1.max(second.1))
}

impl Slots {
    pub fn of(panels: &Panels, notes: &[Line]) -> Slots {
        let note = notes.first().cloned().unwrap_or_default();
        Slots {
            before: panels.before.each_ref().map(size),
            now: panels.now.as_ref().map(|pages| pages.each_ref().map(size)).unwrap_or_default(),
            map: size(&panels.map),
            key: size(&panels.key),
            note: opening(&note, |start| start.width() <= NOTE_OPENING).unwrap_or(note),
        }
    }

    pub fn widen(&mut self, other: &Slots) {
        for style in 0..STYLES.len() {
            self.before[style] = larger(self.before[style], other.before[style]);
            self.now[style] = larger(self.now[style], other.now[style]);
        }
        (self.map, self.key) = (larger(self.map, other.map), larger(self.key, other.key));
        if other.note.width() > self.note.width() {
            self.note = other.note.clone();
        }
    }
}

fn numbers(title: &str, table: &Table, step: &Step) -> [Page; STYLES.len()] {
    let (rows, columns) = (table.rows.length(), table.columns.length());
    if rows * columns == 0 {
        return STYLES
            .map(|_| titled(title, vec![Line::new(format!("empty, {rows}×{columns}"), Role::Muted)]));
    }
    let entries: Vec<Span> =
        (0..rows * columns).map(|place| brief(step_entry(step, place / columns, place % columns))).collect();
    let entry = |row: usize, column: usize| entries[row * columns + column].clone();
    STYLES.map(|style| titled(title, table.draw(&entry, Window::WHOLE, style).0))
}

impl Panels {
    pub fn new((assembled, first): &(Table, Step), now: Option<(&Table, &Step)>) -> Panels {
        let cut = &now.map_or(first, |(_, step)| step).cut;
        let key = cut.blocks.iter().zip(block_key(cut)).filter(|(block, _)| !block.is_empty());
        Panels {
            before: numbers(if now.is_some() { "before" } else { "R(M,I)" }, assembled, first),
            now: now.map(|(table, step)| numbers("after", table, step)),
            map: titled("blocks", block_map(cut)),
            key: titled("blocks", key.map(|(_, line)| line).collect()),
        }
    }

    /// A panel, filled out to its slot. Where the matrix before has none, the assembled one takes that of the matrix now.
    fn in_slot(&self, panel: Panel, style: usize, slots: &Slots, has_before: bool) -> Page {
        let now = self.now.as_ref().map(|pages| &pages[style]);
        let (page, (width, height)) = match panel {
            Panel::Before => (Some(&self.before[style]), slots.before[style]),
            Panel::Now if has_before => (now, slots.now[style]),
            Panel::Now => (now.or(Some(&self.before[style])), larger(slots.before[style], slots.now[style])),
            Panel::Map => (Some(&self.map), slots.map),
            Panel::Key => (Some(&self.key), slots.key),
        };
        let mut page = page.cloned().unwrap_or_default();
        page.resize(height.max(1), Line::default());
        page[0].pad_to(width);
        page
    }

    /// The best arrangement that fits `room`. One that has room for the first note wins.
    pub fn arranged(&self, slots: &Slots, notes: &[Line], room: Room) -> Option<Page> {
        let mut without_notes = None;
        for arrangement in ARRANGEMENTS {
            let has_before = arrangement.concat().contains(&Panel::Before);
            for style in 0..STYLES.len() {
                let row = |panels: &&[Panel]| {
                    in_a_row(
                        panels.iter().map(|&panel| self.in_slot(panel, style, slots, has_before)).collect(),
                        room.0,
                    )
                };
                let rows: Option<Vec<Page>> = arrangement.iter().map(row).collect();
                let Some(rows) = rows.filter(|rows| rows.iter().map(Vec::len).sum::<usize>() <= room.1)
                else {
                    continue;
                };
                match with_notes(rows, notes, &slots.note, room) {
                    // The names of the blocks matter more than the notes.
                    (page, true) if arrangement != [[Panel::Now]] => return Some(page),
                    (page, _) => _ = without_notes.get_or_insert(page),
                }
            }
        }
        without_notes
    }
}

/// The map of the blocks, with their key and the notes as far as they fit.
pub fn map_alone(cut: &Cut, notes: &[Line], room: Room) -> Page {
    let map = block_map(cut);
    let both = in_a_row(vec![map.clone(), block_key(cut)], room.0);
    with_notes(vec![both.unwrap_or(map)], notes, &notes[0], room).0
}

/// The first notes, as many as fit whole, with blank lines between them if there is room.
fn fitting_notes(notes: &[Line], (width, lines): Room) -> Page {
    if width < *PROSE_WIDTHS.start() {
        return Page::new();
    }
    let mut fitting = Vec::new();
    let mut used = 0;
    for note in notes {
        let wrapped = note.wrapped(width.min(*PROSE_WIDTHS.end()));
        if used + wrapped.len() > lines {
            break;
        }
        used += wrapped.len();
        fitting.push(wrapped);
    }
    if used + fitting.len() <= lines { fitting.join(&Line::default()) } else { fitting.concat() }
}

/// The notes that fit, or else the start of the first.
fn shown_notes(notes: &[Line], room: Room) -> Page {
    let alone = |note: &Line| fitting_notes(std::slice::from_ref(note), room);
    let whole = fitting_notes(notes, room);
    let start = notes.first().filter(|_| whole.is_empty());
    start
        .and_then(|note| opening(note, |start| !alone(start).is_empty()))
        .map_or(whole, |start| alone(&start))
}

/// `rows` one under the other, and the notes under them or beside the last, wherever `longest` fits.
/// Says whether it does.
fn with_notes(mut rows: Vec<Page>, notes: &[Line], longest: &Line, (width, height): Room) -> (Page, bool) {
    let mut spare = height.saturating_sub(rows.iter().map(Vec::len).sum());
    let last = rows.len() - 1;
    let beside = (width.saturating_sub(page_width(&rows[last]) + NOTE_GAP), rows[last].len());
    let [lines_beside, lines_under] =
        [beside, (width, spare)].map(|room| fitting_notes(std::slice::from_ref(longest), room).len());
    let is_beside = lines_beside > 0 && (last > 0 || lines_under == 0);
    if is_beside {
        rows[last] = side_by_side(std::mem::take(&mut rows[last]), NOTE_GAP, shown_notes(notes, beside));
    }
    // Blank lines set the parts off, where there are enough to spare for all.
    let gaps = rows.len() + 1;
    let is_airy = spare >= gaps + if is_beside { 0 } else { lines_under.max(1) + 1 };
    let mut page = Page::new();
    for row in rows {
        page.extend(is_airy.then(Line::default));
        page.extend(row);
    }
    if !is_beside {
        page.extend(is_airy.then(Line::default));
        spare -= if is_airy { gaps + 1 } else { 0 };
        page.extend(shown_notes(notes, (width, spare)));
    }
    (page, lines_beside + lines_under > 0)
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
fn in_a_row(pages: Vec<Page>, width: usize) -> Option<Page> {
    let spare = width.checked_sub(pages.iter().map(|page| page_width(page)).sum())?;
    let gap = spare.checked_div(pages.len() - 1).unwrap_or(PANEL_GAPS.0).min(PANEL_GAPS.1);
    pages.into_iter().reduce(|left, right| side_by_side(left, gap, right)).filter(|_| gap >= PANEL_GAPS.0)
}

//! Block matrices as text, under fixed labels. Only the entries in view are asked for.

use std::ops::Range;
use std::sync::Arc;

use unicode_width::UnicodeWidthStr;

use super::{Canvas, Page, Role, Span, abbreviated, fit};

/// A block row or block column.
#[derive(Clone, Debug)]
pub struct Band {
    pub set: &'static str,
    pub label: String,
    /// Of the label.
    pub role: Role,
    pub range: Range<usize>,
    /// Whether a heavy rule stands before it.
    pub is_major: bool,
}

#[derive(Clone)]
pub struct TableAxis {
    /// Consecutive. Empty ones are not shown.
    pub bands: Vec<Band>,
    /// A label for each single line.
    pub tag: Option<Arc<dyn Fn(usize) -> String + Send + Sync>>,
}

#[derive(Clone)]
pub struct Table {
    pub rows: TableAxis,
    pub columns: TableAxis,
}

/// The first row and column in view, and the room for the drawing.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    pub row: usize,
    pub column: usize,
    pub width: usize,
    pub height: usize,
}

impl Window {
    pub const WHOLE: Window = Window { row: 0, column: 0, width: usize::MAX / 2, height: usize::MAX / 2 };
}

#[derive(Clone, Copy, Debug)]
pub struct TableStyle {
    /// Whether a line of the header names the sets of the columns, even if their bands have labels.
    pub has_sets: bool,
    /// Leaves out the light rules between rows, to save lines.
    pub is_tight: bool,
    pub cell_width: usize,
}

impl Default for TableStyle {
    fn default() -> TableStyle {
        TableStyle { has_sets: true, is_tight: false, cell_width: 2 }
    }
}

/// The rows and columns that were drawn.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Extent {
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

/// A row or column in view.
struct Placed<'a> {
    index: usize,
    band: &'a Band,
    starts_band: bool,
    starts_set: bool,
    /// Whether the rule before it is heavy, if it has one.
    rule: Option<bool>,
}

impl TableAxis {
    pub fn length(&self) -> usize {
        self.bands.last().map_or(0, |band| band.range.end)
    }

    pub fn band_of(&self, index: usize) -> usize {
        self.bands.partition_point(|band| band.range.end <= index)
    }

    fn from(&self, first: usize) -> impl Iterator<Item = Placed<'_>> {
        (first..self.length()).map(move |index| {
            let place = self.band_of(index);
            let before = (index > first).then(|| self.band_of(index - 1));
            let rule = before
                .filter(|&before| before != place)
                .map(|b| self.bands[b + 1..=place].iter().any(|band| band.is_major));
            let starts_set = before.is_none_or(|before| self.bands[before].set != self.bands[place].set);
            Placed { index, band: &self.bands[place], starts_band: before != Some(place), starts_set, rule }
        })
    }

    fn tag(&self, index: usize) -> String {
        self.tag.as_ref().map_or(String::new(), |tag| tag(index))
    }
}

impl Table {
    pub fn is_within(&self, extent: &Extent) -> bool {
        *extent == Extent { rows: 0..self.rows.length(), columns: 0..self.columns.length() }
    }

    pub fn draw(
        &self,
        entry: &dyn Fn(usize, usize) -> Span,
        window: Window,
        style: TableStyle,
    ) -> (Page, Extent) {
        let has_labels = self.columns.bands.iter().any(|band| !band.label.is_empty());
        let has_sets =
            (style.has_sets || !has_labels) && self.columns.bands.iter().any(|band| !band.set.is_empty());
        let header =
            usize::from(has_sets) + usize::from(has_labels) + usize::from(self.columns.tag.is_some());
        let label_room = (window.width / 5).max(8);
        let fit_label = |label: &str| {
            fit(&if label.width() > label_room { abbreviated(label) } else { label.into() }, label_room)
        };
        let mut rows = Vec::new();
        let mut height = header;
        for mut row in self.rows.from(window.row) {
            row.rule = row.rule.filter(|&is_heavy| is_heavy || !style.is_tight);
            let y = height + usize::from(row.rule.is_some());
            if y >= window.height {
                break;
            }
            let labels = [
                if row.starts_set { row.band.set.to_string() } else { String::new() },
                if row.starts_band { fit_label(&row.band.label) } else { String::new() },
                fit(&self.rows.tag(row.index), label_room),
            ];
            rows.push((row, y, labels));
            height = y + 1;
        }
        let label_widths = [0, 1, 2]
            .map(|kind| rows.iter().map(|row| row.2[kind].width() + 1).max().filter(|&w| w > 1).unwrap_or(0));
        // A rule keeps the labels from running into the entries.
        let edge: usize = label_widths.iter().sum();
        let left = if self.rows.tag.is_some() { edge + usize::from(!style.is_tight) } else { edge };

        // A band or a set is widened only if its label would run into the next one.
        let mut columns = Vec::new();
        let mut x = left;
        let mut label_end = 0_usize;
        let mut set_end = 0_usize;
        for column in self.columns.from(window.column) {
            let mut start = x;
            if column.rule.is_some() {
                start = (x + 2).max(label_end + 1).max(if column.starts_set { set_end + 1 } else { 0 });
            }
            let mut entries: Vec<Span> =
                rows.iter().map(|(row, ..)| entry(row.index, column.index)).collect();
            entries.push(Span::new(fit(&self.columns.tag(column.index), label_room), Role::Muted));
            let width = entries.iter().map(Span::width).fold(style.cell_width, usize::max);
            if start + width > window.width && !columns.is_empty() {
                break;
            }
            let label = fit_label(&column.band.label);
            if column.starts_band {
                label_end = start + label.width();
            }
            if column.starts_set && has_sets {
                set_end = start + column.band.set.width();
            }
            x = start + width + 1;
            columns.push((column, start, width, label, entries));
        }

        let mut canvas =
            Canvas::new(x.max(label_end).max(set_end).min(window.width), height.min(window.height));
        for (row, y, labels) in &rows {
            canvas.write(0, *y, &labels[0], Role::Muted);
            canvas.write(label_widths[0], *y, &labels[1], row.band.role);
            let end = canvas.write(edge.saturating_sub(labels[2].width() + 1), *y, &labels[2], Role::Muted);
            if self.rows.tag.is_some() {
                canvas.write(end, *y, "│", Role::Border);
            }
            if let Some(is_heavy) = row.rule {
                canvas.write(
                    left,
                    y - 1,
                    &if is_heavy { "━" } else { "┈" }.repeat(x.saturating_sub(left + 1)),
                    Role::Border,
                );
            }
        }
        for (column, start, width, label, entries) in &columns {
            if column.starts_set && has_sets {
                canvas.write(*start, 0, column.band.set, Role::Muted);
            }
            if column.starts_band {
                canvas.write(*start, usize::from(has_sets), label, column.band.role);
            }
            for (y, span) in rows.iter().map(|row| row.1).chain([header - 1]).zip(entries) {
                canvas.write(start + width - span.width(), y, span.text(), span.role);
            }
            let Some(is_heavy) = column.rule else { continue };
            for (row, y, _) in &rows {
                canvas.write(start - 2, *y, if is_heavy { "┃" } else { "┊" }, Role::Border);
                if let Some(across) = row.rule {
                    canvas.write(
                        start - 2,
                        y - 1,
                        match (is_heavy, across) {
                            (true, true) => "╋",
                            (true, false) => "┃",
                            (false, true) => "━",
                            (false, false) => "┊",
                        },
                        Role::Border,
                    );
                }
            }
        }
        let extent = Extent {
            rows: window.row..window.row + rows.len(),
            columns: window.column..window.column + columns.len(),
        };
        (canvas.into_page(), extent)
    }

    /// The table with one row and one column for each band that is not empty, tagged with its size.
    /// Also returns the place in it of each band of rows and of columns.
    pub fn overview(&self) -> (Table, [Vec<usize>; 2]) {
        let collapse = |axis: &TableAxis| {
            let mut bands = axis.bands.clone();
            let mut sizes = Vec::new();
            for band in &mut bands {
                let start = sizes.len();
                if !band.range.is_empty() {
                    sizes.push(band.range.len());
                }
                band.range = start..sizes.len();
            }
            let places = bands.iter().map(|band| band.range.start).collect();
            (TableAxis { bands, tag: Some(Arc::new(move |index| format!("({})", sizes[index]))) }, places)
        };
        let (rows, row_places) = collapse(&self.rows);
        let (columns, column_places) = collapse(&self.columns);
        (Table { rows, columns }, [row_places, column_places])
    }
}

//! Bars to scale over an axis of values, each with the number of its summand.

use unicode_width::UnicodeWidthStr;

use super::heat::MARGIN;
use crate::render::{Canvas, Line, Page, Role, fit};

/// Places along the axis are shares of the part that is in view.
pub struct ScaledBarcode {
    pub title: String,
    pub axis_name: String,
    /// In order.
    pub ticks: Vec<(f64, String)>,
    pub cursor: f64,
    /// From the top.
    pub bars: Vec<ScaledBar>,
}

pub struct ScaledBar {
    /// Of its summand, if that is known.
    pub place: Option<usize>,
    pub multiplicity: usize,
    /// Either may lie outside the view, and a death at infinity.
    pub birth: f64,
    pub death: f64,
    pub is_selected: bool,
}

impl ScaledBar {
    /// `#3`, or `2×#3`
    pub fn label(&self) -> String {
        let times = if self.multiplicity > 1 { format!("{}×", self.multiplicity) } else { String::new() };
        times + &self.place.map_or(String::new(), |place| format!("#{}", place + 1))
    }

    pub fn is_in_view(&self) -> bool {
        self.birth <= 1.0 && self.death >= 0.0
    }

    fn line(&self, columns: usize, cursor: usize) -> Line {
        let role = if self.is_selected { Role::Cycle } else { Role::Text };
        let label = format!("{:>1$} ", fit(&self.label(), MARGIN - 1), MARGIN - 1);
        let mut line = Line::new(label, if self.is_selected { role } else { Role::Muted });
        let halves = part(self.birth, 2 * columns)..=part(self.death, 2 * columns);
        for column in 0..columns {
            let covers = [0, 1].map(|half| self.is_in_view() && halves.contains(&(2 * column + half)));
            let (symbol, role) = match covers {
                [false, false] => (if column == cursor { "┊" } else { " " }, Role::Muted),
                _ if column + 1 == columns && self.death == f64::INFINITY => ("→", role),
                _ if self.is_selected => ("█", role),
                [true, true] => ("━", role),
                [true, false] => ("╸", role),
                [false, true] => ("╺", role),
            };
            line.push(symbol, role);
        }
        line
    }
}

/// In which of so many equal parts of the view a place lies.
fn part(share: f64, parts: usize) -> usize {
    ((share * parts as f64) as usize).min(parts - 1)
}

impl ScaledBarcode {
    /// A line for each bar, `columns` wide after the margin.
    pub fn bar_lines(&self, columns: usize) -> Page {
        self.bars.iter().map(|bar| bar.line(columns, part(self.cursor, columns))).collect()
    }

    /// Each value stands after its tick. A short name is in the margin, and a long one at the far end.
    pub fn axis_line(&self, columns: usize) -> Page {
        let mut canvas = Canvas::new(MARGIN + columns, 1);
        canvas.write(MARGIN, 0, &"─".repeat(columns), Role::Border);
        let mut end = MARGIN + columns;
        if self.axis_name.width() <= MARGIN {
            canvas.write(
                (MARGIN - 1).saturating_sub(self.axis_name.width()),
                0,
                &self.axis_name,
                Role::Heading,
            );
        } else {
            let name = format!(" {}", fit(&self.axis_name, columns / 2));
            end = end.saturating_sub(name.width());
            canvas.write(end, 0, &name, Role::Heading);
        }
        let mut free = 0;
        let cursor = MARGIN + part(self.cursor, columns);
        for (share, text) in &self.ticks {
            let x = MARGIN + part(*share, columns);
            if x >= free && x + text.width() < end && !(x..=x + text.width()).contains(&cursor) {
                canvas.write(x, 0, "┴", Role::Border);
                free = canvas.write(x + 1, 0, text, Role::Muted) + 1;
            }
        }
        if cursor < end {
            canvas.write(cursor, 0, "+", Role::Selection);
        }
        canvas.into_page()
    }
}

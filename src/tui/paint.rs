//! Puts lines and frames into the screen's cells, in the theme's colours and the chosen character set.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::actions::Action;
use super::layout::{self, Room};
use super::theme::Theme;
use crate::render::{Charset, Line, Page, Role};

/// What a frame holds.
#[derive(Default)]
pub struct Framed {
    /// In the top border.
    pub title: Line,
    pub body: Page,
    /// How many of the first lines are the user's own text, which is never respelt.
    pub verbatim_lines: usize,
    /// In the bottom border.
    pub legend: Line,
    /// The parts of the legend that a click sets off.
    pub buttons: Vec<Button>,
    pub scroll: Option<ScrollBar>,
    /// Where the terminal's cursor goes.
    pub cursor: Option<Room>,
}

/// Some columns of a line, and what a click on them does.
pub struct Button {
    pub columns: Range<usize>,
    pub action: Action,
}

pub fn button_at(buttons: &[Button], column: usize) -> Option<Action> {
    buttons.iter().find(|button| button.columns.contains(&column)).map(|button| button.action)
}

#[derive(Clone, Copy)]
pub struct ScrollBar {
    pub top: usize,
    pub shown: usize,
    pub all: usize,
}

impl Framed {
    /// Adds `label` to the legend.
    pub fn add_button(&mut self, label: Line, action: Action) {
        let start = self.legend.width();
        self.buttons.push(Button { columns: start..start + label.width(), action });
        self.legend.spans.extend(label.spans);
    }

    pub fn note(text: &str, width: usize) -> Framed {
        Framed { body: Line::prose(text, Role::Muted).wrapped(width), ..Framed::default() }
    }
}

pub struct Painter<'a> {
    pub cells: &'a mut Buffer,
    pub theme: &'a Theme,
    pub charset: &'a Charset,
}

impl Painter<'_> {
    pub fn clear(&mut self, area: Rect) {
        let style = self.theme.style(Role::Text);
        for position in area.intersection(self.cells.area).positions() {
            self.cells[position].set_symbol(" ").set_style(style);
        }
    }

    /// Paints in row `row` of `area`, and returns the columns used.
    pub fn row(&mut self, area: Rect, row: usize, line: &Line) -> u16 {
        self.spans(area, row, line, false)
    }

    fn spans(&mut self, area: Rect, row: usize, line: &Line, is_verbatim: bool) -> u16 {
        let area = area.intersection(self.cells.area);
        let Some(y) = u16::try_from(row).ok().filter(|&row| row < area.height).map(|row| area.y + row) else {
            return 0;
        };
        let mut x = area.x;
        for span in &line.spans {
            let pixels = match span.role {
                Role::Pixels(upper, lower) if !self.charset.is_ascii => self.theme.pixels(upper, lower),
                _ => None,
            };
            let (text, style) = match pixels {
                Some((block, style)) => (block.repeat(span.width()).into(), style),
                None if is_verbatim => (span.text().into(), self.theme.style(span.role)),
                None => (self.charset.spell(span.text()), self.theme.style(span.role)),
            };
            (x, _) = self.cells.set_stringn(x, y, text, usize::from(area.right() - x), style);
        }
        x - area.x
    }

    pub fn page(&mut self, area: Rect, page: &[Line]) {
        for (row, line) in page.iter().enumerate() {
            self.row(area, row, line);
        }
    }

    /// Paints `line` at the right end of the first row of `area`, if it fits after `used` columns.
    pub fn right_aligned(&mut self, area: Rect, used: u16, line: &Line) {
        let x = u16::try_from(line.width()).ok().and_then(|width| area.width.checked_sub(width));
        if let Some(x) = x.filter(|&x| x >= used) {
            self.row(Rect { x: area.x + x, width: area.width - x, ..area }, 0, line);
        }
    }

    pub fn frame(&mut self, area: Rect, content: &Framed, border: Role) {
        if area.width < 2 || area.height < 2 {
            return;
        }
        let (across, down) = (usize::from(area.width - 2), usize::from(area.height - 2));
        self.row(area, 0, &Line::new(format!("╭{}╮", "─".repeat(across)), border));
        self.row(area, down + 1, &Line::new(format!("╰{}╯", "─".repeat(across)), border));
        let thumb = content.scroll.filter(|bar| bar.top > 0 || bar.shown < bar.all).map_or(0..0, |bar| {
            let start = (bar.top * down).div_ceil(bar.all.max(1)).min(down.saturating_sub(1));
            start..start + (bar.shown * down / bar.all.max(1)).max(1)
        });
        let edge = Rect { x: area.right() - 1, width: 1, ..area };
        for row in 0..down {
            self.row(area, row + 1, &Line::new("│", border));
            self.row(edge, row + 1, &Line::new(if thumb.contains(&row) { "█" } else { "│" }, border));
        }
        let between = Rect { x: area.x + 1, width: area.width - 2, ..area };
        for (row, line) in [(0, &content.title), (down + 1, &content.legend)] {
            if line.width() > 0 {
                let end =
                    if line.spans.last().is_some_and(|span| span.text().ends_with(' ')) { "" } else { " " };
                self.row(
                    between,
                    row,
                    &Line::new(" ", Role::Text).followed_by(line.clone()).with(end, Role::Text),
                );
            }
        }
        for (row, line) in content.body.iter().enumerate() {
            self.spans(layout::inside(area), row, line, row < content.verbatim_lines);
        }
    }
}

/// `page` with its prose wrapped.
pub fn wrapped(page: &[Line], width: usize) -> Page {
    page.iter().flat_map(|line| line.wrapped(width)).collect()
}

/// `top`, and `bottom` at the foot of a page of `height` lines.
pub fn stacked(mut top: Page, bottom: Page, height: usize) -> Page {
    top.resize(height.saturating_sub(bottom.len()), Line::default());
    top.extend(bottom);
    top
}

//! Puts lines and frames into the screen's cells, in the theme's colours and the chosen character set.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::render::{Charset, Line, Role};
use crate::tui::Theme;

pub struct Frame {
    pub title: Line,
    pub tabs: String,
    pub legend: Line,
    pub border: Role,
    /// The first line in view, the lines in view, and all lines.
    pub scroll: Option<(usize, usize, usize)>,
}

pub struct Painter<'a> {
    cells: &'a mut Buffer,
    theme: &'a Theme,
    charset: &'a Charset,
}

impl<'a> Painter<'a> {
    pub fn new(cells: &'a mut Buffer, theme: &'a Theme, charset: &'a Charset) -> Painter<'a> {
        Painter { cells, theme, charset }
    }

    pub fn clear(&mut self, area: Rect) {
        let style = self.theme.style(Role::Text);
        area.intersection(self.cells.area)
            .positions()
            .for_each(|position| _ = self.cells[position].set_symbol(" ").set_style(style));
    }

    /// Paints in row `row` of `area`, and returns the columns used. The user's text `is_verbatim`.
    pub fn row(&mut self, area: Rect, row: usize, line: &Line, is_verbatim: bool) -> u16 {
        let area = area.intersection(self.cells.area);
        let Some(y) = u16::try_from(row).ok().filter(|&row| row < area.height).map(|row| area.y + row) else {
            return 0;
        };
        let mut x = area.x;
        for span in &line.spans {
            let text = if is_verbatim { span.text().into() } else { self.charset.spell(span.text()) };
            (x, _) = self.cells.set_stringn(
                x,
                y,
                text,
                usize::from(area.right() - x),
                self.theme.style(span.role),
            );
        }
        x - area.x
    }

    pub fn page(&mut self, area: Rect, page: &[Line]) {
        page.iter().enumerate().for_each(|(row, line)| _ = self.row(area, row, line, false));
    }

    /// Paints `line` at the right end of the first row of `area`, if it fits after `used` columns.
    pub fn right_aligned(&mut self, area: Rect, used: u16, line: &Line) {
        if let Some(x) = u16::try_from(line.width())
            .ok()
            .and_then(|width| area.width.checked_sub(width))
            .filter(|&x| x >= used)
        {
            self.row(Rect { x: area.x + x, width: area.width - x, ..area }, 0, line, false);
        }
    }

    pub fn frame(&mut self, area: Rect, frame: &Frame) {
        if area.width < 2 || area.height < 2 {
            return;
        }
        let (across, down) = (usize::from(area.width - 2), usize::from(area.height - 2));
        self.row(area, 0, &Line::new(format!("┌{}┐", "─".repeat(across)), frame.border), false);
        self.row(area, down + 1, &Line::new(format!("└{}┘", "─".repeat(across)), frame.border), false);
        let thumb = frame.scroll.filter(|&(top, shown, all)| top > 0 || shown < all).map_or(
            0..0,
            |(top, shown, all)| {
                let start = (top * down).div_ceil(all.max(1)).min(down.saturating_sub(1));
                start..start + (shown * down / all.max(1)).max(1)
            },
        );
        for row in 0..down {
            self.row(area, row + 1, &Line::new("│", frame.border), false);
            let edge = Rect { x: area.right() - 1, width: 1, ..area };
            self.row(
                edge,
                row + 1,
                &Line::new(if thumb.contains(&row) { "█" } else { "│" }, frame.border),
                false,
            );
        }
        let padded = |line: &Line| {
            let mut padded = Line::new(" ", Role::Text);
            padded.spans.extend(line.spans.iter().cloned());
            if line.spans.last().is_some_and(|span| span.text().ends_with(' ')) {
                padded
            } else {
                padded.with(" ", Role::Text)
            }
        };
        let between = Rect { x: area.x + 1, width: area.width - 2, ..area };
        let used = self.row(between, 0, &padded(&frame.title), false);
        if !frame.tabs.is_empty() {
            self.right_aligned(between, used, &padded(&Line::new(&frame.tabs, Role::Muted)));
        }
        if frame.legend.width() > 0 {
            self.row(between, down + 1, &padded(&frame.legend), false);
        }
    }
}

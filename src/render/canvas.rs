//! A rectangle of character cells, seen through a window, on which lines join up by themselves.

use unicode_width::UnicodeWidthChar;

use super::{Line, Page, Role};
use crate::format::printable;

const UP: u8 = 1;
const DOWN: u8 = 2;
const LEFT: u8 = 4;
const RIGHT: u8 = 8;

/// By the directions in which a cell's lines leave it.
const JOINTS: [char; 16] = [' ', '│', '│', '│', '─', '╯', '╮', '┤', '─', '╰', '╭', '├', '─', '┴', '┬', '┼'];

#[derive(Clone, Default)]
struct Glyph {
    /// `None` for a blank or a joint; empty for the second half of a wide character.
    symbol: Option<String>,
    joints: u8,
    role: Role,
}

pub struct Canvas {
    cells: Vec<Glyph>,
    left: usize,
    top: usize,
    width: usize,
    height: usize,
}

impl Canvas {
    pub fn new(width: usize, height: usize) -> Canvas {
        Canvas::window((0, 0), width, height)
    }

    /// Keeps only what falls in the rectangle with this top left corner.
    pub fn window((left, top): (usize, usize), width: usize, height: usize) -> Canvas {
        Canvas { cells: vec![Glyph::default(); width * height], left, top, width, height }
    }

    pub fn shows_row(&self, y: usize) -> bool {
        (self.top..self.top + self.height).contains(&y)
    }

    fn cell(&mut self, x: usize, y: usize) -> Option<&mut Glyph> {
        let is_shown = self.shows_row(y) && (self.left..self.left + self.width).contains(&x);
        is_shown.then(|| &mut self.cells[(y - self.top) * self.width + x - self.left])
    }

    pub fn is_blank(&mut self, x: usize, y: usize) -> bool {
        self.cell(x, y).is_some_and(|cell| cell.symbol.is_none() && cell.joints == 0)
    }

    /// Writes `text` from (`x`, `y`) on, and returns the column after it.
    pub fn write(&mut self, mut x: usize, y: usize, text: &str, role: Role) -> usize {
        let mut last = x;
        for c in printable(text).chars() {
            let width = c.width().unwrap_or(0);
            if width == 0 {
                if let Some(Glyph { symbol: Some(symbol), .. }) = self.cell(last, y) {
                    symbol.push(c);
                }
                continue;
            }
            let is_whole = self.cell(x, y).is_some() && self.cell(x + width - 1, y).is_some();
            if is_whole {
                for offset in 0..width {
                    let symbol = Some(if offset == 0 { c.to_string() } else { String::new() });
                    if let Some(cell) = self.cell(x + offset, y) {
                        *cell = Glyph { symbol, joints: 0, role };
                    }
                }
            }
            last = x;
            x += width;
        }
        x
    }

    pub fn write_line(&mut self, mut x: usize, y: usize, line: &Line) {
        for span in &line.spans {
            x = self.write(x, y, span.text(), span.role);
        }
    }

    /// Draws through `corners`, each level with or upright from the one before.
    pub fn stroke(&mut self, corners: &[(usize, usize)], role: Role) {
        for pair in corners.windows(2) {
            let (low, high) = (pair[0].min(pair[1]), pair[0].max(pair[1]));
            let (back, on) = if low.1 == high.1 { (LEFT, RIGHT) } else { (UP, DOWN) };
            for y in low.1.max(self.top)..=high.1.min(self.top + self.height) {
                for x in low.0.max(self.left)..=high.0.min(self.left + self.width) {
                    if let Some(cell) = self.cell(x, y) {
                        let joints =
                            if (x, y) == low { 0 } else { back } | if (x, y) == high { 0 } else { on };
                        let earlier = if cell.role == role { cell.joints } else { 0 };
                        *cell = Glyph { symbol: None, joints: joints | earlier, role };
                    }
                }
            }
        }
    }

    /// Gives another role to the cells of a stroke.
    pub fn recolour(&mut self, corners: &[(usize, usize)], role: Role) {
        for pair in corners.windows(2) {
            let (low, high) = (pair[0].min(pair[1]), pair[0].max(pair[1]));
            for x in low.0..=high.0 {
                for y in low.1..=high.1 {
                    if let Some(cell) = self.cell(x, y) {
                        cell.role = role;
                    }
                }
            }
        }
    }

    pub fn into_page(self) -> Page {
        let line = |cells: &[Glyph]| {
            let mut line = Line::default();
            let used = cells
                .iter()
                .rposition(|cell| cell.symbol.is_some() || cell.joints != 0)
                .map_or(0, |last| last + 1);
            for cell in &cells[..used] {
                match &cell.symbol {
                    Some(symbol) => line.push(symbol, cell.role),
                    None => line.push(JOINTS[usize::from(cell.joints)].encode_utf8(&mut [0; 4]), cell.role),
                }
            }
            line
        };
        self.cells.chunks(self.width.max(1)).map(line).collect()
    }
}

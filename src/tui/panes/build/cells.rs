//! A matrix opened as cells. What is typed in one goes into the text at once, as long as it is a number.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::editing::edit;
use crate::format::amend::{Arrow, Change, Rows, Sketch, resized};
use crate::render::{Line, Page, Role, fit};
use crate::tui::keys::Motion;
use crate::tui::layout::{Room, keep_in_view};
use crate::tui::pane::Reply;

/// A longer entry is cut, but for the one being typed.
const ENTRY_WIDTH: usize = 12;

/// Row and column.
pub type Cell = (usize, usize);

struct Typing {
    typed: String,
    /// The text before the first character, which comes back while what is typed is no number.
    before: String,
    /// Why it is none.
    fault: Option<String>,
}

pub struct Cells {
    pub shape: (usize, usize),
    cell: Cell,
    typing: Option<Typing>,
    /// `None` unless the cursor came here by a semicolon or a blank.
    came_by_semicolon: Option<bool>,
}

/// The box of the cells that are in view.
pub struct CellBox {
    pub page: Page,
    rows: Range<usize>,
    /// Each with the columns of the box that it takes.
    columns: Vec<(usize, Range<usize>)>,
}

impl CellBox {
    pub fn cell_at(&self, (x, y): Room) -> Option<Cell> {
        let column = self.columns.iter().find(|(_, own)| own.contains(&x))?.0;
        Some((self.rows.clone().nth(y.checked_sub(1)?)?, column))
    }
}

impl Cells {
    pub fn new(shape: (usize, usize)) -> Cells {
        Cells { shape, cell: (0, 0), typing: None, came_by_semicolon: None }
    }

    /// A map that is missing opens as zeros, and one that does not fit with as much as fits.
    pub fn rows(&self, sketch: &Sketch, arrow: Arrow) -> Rows {
        resized(sketch.entries(arrow).or_else(|| sketch.misfit(arrow)?.0).unwrap_or_default(), self.shape)
    }

    pub fn type_text(&mut self, text: &str, sketch: &Sketch, arrow: Arrow) -> Reply {
        let typed = self.typing.as_ref().map_or("", |typing| &typing.typed);
        self.retype(format!("{typed}{text}"), sketch, arrow)
    }

    /// In a cell that has not been typed in, this starts from its entry.
    pub fn erase(&mut self, sketch: &Sketch, arrow: Arrow) -> Reply {
        let entry = || self.rows(sketch, arrow)[self.cell.0][self.cell.1].clone();
        let mut typed = self.typing.as_ref().map_or_else(entry, |typing| typing.typed.clone());
        typed.pop();
        self.retype(typed, sketch, arrow)
    }

    fn retype(&mut self, typed: String, sketch: &Sketch, arrow: Arrow) -> Reply {
        let joins = self.typing.is_some();
        let before = self.typing.take().map_or_else(|| sketch.text.to_string(), |typing| typing.before);
        let entry = sketch.read_entries(&typed).and_then(|rows| match &rows.concat()[..] {
            [entry] if !typed.contains(',') => Ok(entry.clone()),
            _ => Err("a cell takes one number, with a point for decimals".to_string()),
        });
        let reply = match &entry {
            Ok(entry) => {
                let mut rows = self.rows(sketch, arrow);
                rows[self.cell.0][self.cell.1] = entry.clone();
                edit(sketch, &Change::Map(arrow, rows), joins)
            }
            Err(_) => Reply::Edit { text: before.clone(), joins },
        };
        let fault = entry.err().filter(|_| !typed.is_empty());
        self.typing = Some(Typing { typed, before, fault });
        reply
    }

    /// What keeps the cursor in its cell.
    pub fn complaint(&self) -> Option<Reply> {
        let fault = self.typing.as_ref()?.fault.as_ref()?;
        Some(Reply::notice(format!("The entry is unchanged: {fault}."), Role::Bad))
    }

    pub fn drop_typing(&mut self) {
        self.typing = None;
    }

    pub fn go_to(&mut self, cell: Cell) -> Reply {
        self.complaint().unwrap_or_else(|| {
            (self.cell, self.typing, self.came_by_semicolon) = (cell, None, None);
            Reply::Done
        })
    }

    pub fn go(&mut self, motion: Motion) -> Reply {
        let (row, column) = self.cell;
        self.go_to(match motion {
            Motion::Left | Motion::Right => (row, motion.moved(column, self.shape.1, 1)),
            _ => (motion.moved(row, self.shape.0, 1), column),
        })
    }

    /// To the next cell as one reads, or to the next row. So `1 0; 0 1` can be typed as it is written.
    pub fn advance(&mut self, is_to_next_row: bool) -> Reply {
        let (row, column) = self.cell;
        // The blank after a semicolon, and the semicolon after a blank, lead no further.
        if self.typing.is_none() && column == 0 && self.came_by_semicolon.take() == Some(!is_to_next_row) {
            self.came_by_semicolon = is_to_next_row.then_some(true);
            return Reply::Done;
        }
        let is_row_done = is_to_next_row || column + 1 == self.shape.1;
        let reply = self.go_to(if is_row_done { ((row + 1) % self.shape.0, 0) } else { (row, column + 1) });
        self.came_by_semicolon = Some(is_to_next_row);
        reply
    }

    /// In a frame with `title`, within `room`.
    pub fn draw(&self, title: &str, mut rows: Rows, (width, height): Room) -> CellBox {
        for entry in rows.iter_mut().flatten() {
            *entry = fit(entry, ENTRY_WIDTH);
        }
        if let Some(typing) = &self.typing {
            rows[self.cell.0][self.cell.1] = fit(&typing.typed, width.saturating_sub(6).max(1));
        }
        let widths: Vec<usize> = (0..self.shape.1)
            .map(|column| rows.iter().map(|row| row[column].width()).fold(1, usize::max) + 2)
            .collect();
        let room = width.saturating_sub(4);
        let first = (0..self.cell.1).find(|&first| widths[first..=self.cell.1].iter().sum::<usize>() <= room);
        let first = first.unwrap_or(self.cell.1);
        let mut end = self.cell.1 + 1;
        while end < self.shape.1 && widths[first..=end].iter().sum::<usize>() <= room {
            end += 1;
        }
        let lines = height.saturating_sub(2).clamp(1, self.shape.0);
        let top = keep_in_view(0, self.cell.0, lines);

        let is_whole = (lines, end - first) == self.shape;
        let place =
            if is_whole { String::new() } else { format!(" R{} C{} ", self.cell.0 + 1, self.cell.1 + 1) };
        let used: usize = widths[first..end].iter().sum();
        let inner = (used + 2).max(title.width() + 2).max(place.len());
        let border = |left: &str, text: &str, right: &str| {
            let rest = "─".repeat(inner - text.width());
            Line::new(left, Role::Focus).with(text, Role::Heading).with(rest + right, Role::Focus)
        };
        let mut page = vec![border("╭", &format!(" {title} "), "╮")];
        let mut columns = Vec::new();
        let mut x = 1 + (inner - used) / 2;
        for (column, width) in widths.iter().enumerate().take(end).skip(first) {
            columns.push((column, x..x + width));
            x += width;
        }
        for (number, row) in rows.iter().enumerate().skip(top).take(lines) {
            let mut line = Line::new("│", Role::Focus);
            for (column, own) in &columns {
                let entry = &row[*column];
                line.pad_to(own.end - entry.width() - 2);
                match &self.typing {
                    _ if (number, *column) != self.cell => line.push(format!(" {entry} "), Role::Text),
                    Some(Typing { fault: Some(_), .. }) => line.push(format!("[{entry}]"), Role::Bad),
                    _ => line.push(format!("[{entry}]"), Role::Selection),
                }
            }
            line.pad_to(inner + 1);
            page.push(line.with("│", Role::Focus));
        }
        page.push(border("╰", &place, "╯"));
        CellBox { page, rows: top..top + lines, columns }
    }
}

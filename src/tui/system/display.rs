//! Writing frames to the terminal: only the cells that have changed, in codes that the terminal knows.
//!
//! ratatui's own terminal misplaces every cell after the first 65,536, and asks for red in a way that needs
//! 256 colours.

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Position;
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use crate::tui::theme::colours;

const MODIFIERS: [(Modifier, &str); 5] = [
    (Modifier::BOLD, ";1"),
    (Modifier::DIM, ";2"),
    (Modifier::ITALIC, ";3"),
    (Modifier::UNDERLINED, ";4"),
    (Modifier::REVERSED, ";7"),
];

/// What the terminal shows.
#[derive(Default)]
pub struct Display {
    /// `None` if that is not known.
    shown: Option<(Buffer, Option<Position>)>,
}

impl Display {
    /// Has the next frame written whole.
    pub fn forget(&mut self) {
        self.shown = None;
    }

    /// The codes that turn the last frame into this one. None at all if it is the same.
    pub fn change_to(&mut self, cells: Buffer, cursor: Option<Position>) -> String {
        let mut pen = Pen::default();
        let known = self.shown.take().filter(|(before, _)| before.area == cells.area);
        let (before, cursor_before) = known.unwrap_or_else(|| {
            pen.codes += "\x1b[0m\x1b[?25l\x1b[2J";
            (Buffer::empty(cells.area), None)
        });
        let width = usize::from(cells.area.width).max(1);
        for (y, (row, row_before)) in
            cells.content.chunks(width).zip(before.content.chunks(width)).enumerate()
        {
            if row != row_before {
                pen.write_row(y, row, row_before);
            }
        }
        pen.take_style_of(&Cell::EMPTY);
        if let Some(at) = cursor.filter(|_| !pen.codes.is_empty() || cursor != cursor_before) {
            pen.move_to(at.x.into(), at.y.into());
        }
        pen.codes += match (cursor_before, cursor) {
            (None, Some(_)) => "\x1b[?25h",
            (Some(_), None) => "\x1b[?25l",
            _ => "",
        };
        self.shown = Some((cells, cursor));
        pen.codes
    }
}

/// The codes so far, and the state in which they leave the terminal.
#[derive(Default)]
struct Pen {
    codes: String,
    place: Option<(usize, usize)>,
    style: (Color, Color, Modifier),
}

impl Pen {
    fn write_row(&mut self, y: usize, row: &[Cell], row_before: &[Cell]) {
        // Such a sign may cover more than its own cells, or have left them blank.
        let writes_all = row.iter().chain(row_before).any(has_uncertain_width);
        let mut x = 0;
        while let Some(cell) = row.get(x) {
            let width = if writes_all { cell.symbol().width().max(1) } else { 1 };
            if writes_all || *cell != row_before[x] {
                self.move_to(x, y);
                self.take_style_of(cell);
                let is_uncertain = has_uncertain_width(cell);
                if is_uncertain {
                    self.codes += &format!("{}\x1b[{};{}H", " ".repeat(width), y + 1, x + 1);
                }
                self.codes += cell.symbol();
                self.place = (!is_uncertain).then_some((x + 1, y));
            }
            x += width;
        }
    }

    fn move_to(&mut self, x: usize, y: usize) {
        if self.place.replace((x, y)) != Some((x, y)) {
            self.codes += &format!("\x1b[{};{}H", y + 1, x + 1);
        }
    }

    fn take_style_of(&mut self, cell: &Cell) {
        let (foreground, background, modifiers) = (cell.fg, cell.bg, cell.modifier);
        let before = std::mem::replace(&mut self.style, (foreground, background, modifiers));
        if before == self.style {
            return;
        }
        // Old terminals can switch a modifier off only by a reset.
        let resets = !modifiers.contains(before.2) || self.style == Default::default();
        let before = if resets { Default::default() } else { before };
        let mut numbers = String::from(if resets { ";0" } else { "" });
        for (modifier, number) in MODIFIERS {
            if (modifiers - before.2).contains(modifier) {
                numbers += number;
            }
        }
        for (colour, colour_before, layer) in [(foreground, before.0, 30), (background, before.1, 40)] {
            if colour != colour_before {
                numbers += &colour_numbers(colour, layer);
            }
        }
        self.codes += &format!("\x1b[{}m", numbers.trim_start_matches(';'));
    }
}

/// Terminals do not agree on how wide an emoji is, or a sign of several characters.
fn has_uncertain_width(cell: &Cell) -> bool {
    let symbol = cell.symbol();
    symbol.len() > 1 && (symbol.chars().count() > 1 || symbol.width() != 1)
}

/// `layer` is 30 for the foreground and 40 for the background.
fn colour_numbers(colour: Color, layer: usize) -> String {
    match (colours::ansi_number(colour), colour) {
        (Some(number), _) => format!(";{}", layer + number % 8 + 60 * (number / 8)),
        (_, Color::Indexed(index)) => format!(";{};5;{index}", layer + 8),
        (_, Color::Rgb(red, green, blue)) => format!(";{};2;{red};{green};{blue}", layer + 8),
        _ => format!(";{}", layer + 9),
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;
    use rand::seq::IndexedRandom;
    use ratatui::layout::Rect;
    use ratatui::style::Style;

    use super::*;
    use crate::testing::{for_cases, small};

    #[test]
    fn changes_leave_the_same_screen_as_a_whole_frame() {
        let styles = [
            Style::reset(),
            Style::reset().fg(Color::LightRed).add_modifier(Modifier::BOLD),
            Style::reset().bg(Color::Rgb(1, 2, 3)).add_modifier(Modifier::BOLD | Modifier::REVERSED),
            Style::reset().fg(Color::Indexed(99)).add_modifier(Modifier::UNDERLINED),
        ];
        let contents = |terminal: &vt100::Parser| -> Vec<_> {
            let cells = (0..24).filter_map(|place| terminal.screen().cell(place / 8, place % 8));
            let looks = |cell: &vt100::Cell| (cell.fgcolor(), cell.bgcolor(), cell.bold(), cell.inverse());
            let shown = cells.map(|cell| (cell.contents().trim().to_string(), looks(cell)));
            shown.collect()
        };
        for_cases(50, small(), |random| {
            let rng = &mut random.rng;
            let (mut display, mut terminal) = (Display::default(), vt100::Parser::new(3, 8, 0));
            let mut cells = Buffer::empty(Rect::new(0, 0, 8, 3));
            for _ in 0..20 {
                let (x, y) = (2 * rng.random_range(0..4), rng.random_range(0..3));
                let text = ["ab", "  ", "→x", "界", "e\u{301}e"].choose(rng).unwrap();
                cells.set_string(x, y, text, *styles.choose(rng).unwrap());
                terminal.process(display.change_to(cells.clone(), Some((x, y).into())).as_bytes());
                let mut fresh = vt100::Parser::new(3, 8, 0);
                fresh.process(Display::default().change_to(cells.clone(), None).as_bytes());
                assert_eq!(contents(&terminal), contents(&fresh));
                assert_eq!(terminal.screen().cursor_position(), (y, x));
            }
        });
    }
}

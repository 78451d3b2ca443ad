//! The module pane: the text, and what is wrong with it.

use ratatui::layout::{Position, Rect};
use unicode_width::UnicodeWidthStr;

use super::paint::Painter;
use super::{Content, stacked, wrapped};
use crate::format::printable;
use crate::render::{Line, Page, Role};
use crate::tui::app::{App, Mode, Status};
use crate::tui::editor::Editor;
use crate::tui::keys::Pane;

/// How a character of the text shows.
fn shown(c: char) -> String {
    if c == '\t' { "    ".to_string() } else { printable(c.encode_utf8(&mut [0; 4])).into_owned() }
}

/// The cursor's line, and its column on the screen.
pub fn cursor_position(editor: &Editor) -> (usize, usize) {
    let (line, column) = editor.cursor();
    let width = |c: char| if matches!(c, ' '..='~') { 1 } else { shown(c).width() };
    (line, editor.lines()[line].chars().take(column).map(width).sum())
}

fn gutter(editor: &Editor) -> usize {
    editor.lines().len().to_string().len().max(2) + 1
}

/// The error under the text. It takes at most half the pane.
fn error(app: &App, (width, height): (usize, usize)) -> Page {
    let Status::Invalid(diagnostic) = &app.status else { return Vec::new() };
    let mut page = vec![Line::prose(
        format!("{}:{}: {}", diagnostic.line, diagnostic.column, diagnostic.message),
        Role::Bad,
    )];
    if diagnostic.missing_maps.is_empty() {
        page.extend(diagnostic.help.iter().map(|help| Line::prose(help, Role::Text)));
    } else {
        let keys = if matches!(app.mode, Mode::Typing) { "Esc m" } else { "m" };
        page.push(Line::prose(keys, Role::Key).with(" writes zero matrices of the right shape", Role::Text));
    }
    let mut page = wrapped(&page, width);
    page.truncate(height.div_ceil(2));
    page
}

/// The columns and lines for the text itself.
pub fn text_room(app: &App) -> (usize, usize) {
    let room = app.room(Pane::Module);
    (room.0.saturating_sub(gutter(&app.buffer.editor)), room.1.saturating_sub(error(app, room).len()))
}

pub fn content(app: &App, room: (usize, usize)) -> Content {
    let mut title = match app.status {
        Status::Reading => Line::new("reading", Role::Muted),
        Status::Valid => Line::new("valid", Role::Good),
        Status::Invalid(_) => Line::new("invalid", Role::Bad),
    };
    if matches!(app.mode, Mode::Typing) {
        title.push(" TYPING", Role::Key);
    }
    let ((line, column), scroll) = (
        app.buffer.editor.cursor(),
        (app.buffer.scroll.0, text_room(app).1, app.buffer.editor.lines().len()),
    );
    let legend = if app.focus == Pane::Module {
        Line::new(format!("{}:{}", line + 1, column + 1), Role::Muted)
    } else {
        Line::default()
    };
    Content { title, body: stacked(Vec::new(), error(app, room), room.1), legend, scroll: Some(scroll) }
}

/// Paints the lines in view, and returns where the cursor is.
pub fn paint_text(app: &App, painter: &mut Painter, area: Rect) -> Option<Position> {
    let (editor, (top, left), (width, height)) = (&app.buffer.editor, app.buffer.scroll, text_room(app));
    let (gutter, cursor) = (gutter(editor), editor.cursor());
    let selection = editor.selection().filter(|(start, end)| start != end);
    let is_resting = app.focus == Pane::Module && !matches!(app.mode, Mode::Typing);
    let highlighted = selection
        .or(is_resting.then_some((cursor, (cursor.0, cursor.1 + 1))))
        .map_or((0, 0)..(0, 0), |(start, end)| start..end);
    for (row, (number, text)) in editor.lines().iter().enumerate().skip(top).take(height).enumerate() {
        let is_wrong = matches!(&app.status, Status::Invalid(diagnostic) if diagnostic.line == number + 1);
        let (mut line, mut role, mut previous) =
            (Line::default(), if is_wrong { Role::Bad } else { Role::Text }, ' ');
        for (column, c) in text.chars().chain([' ']).take(left + width).enumerate() {
            if c == '#' && previous.is_whitespace() {
                role = Role::Muted;
            }
            line.push(shown(c), if highlighted.contains(&(number, column)) { Role::Selection } else { role });
            previous = c;
        }
        let (mark, role) = if is_wrong { ('!', Role::Bad) } else { (' ', Role::Muted) };
        let numbered =
            Line::new(format!("{:>1$}{mark}", number + 1, gutter - 1), role).followed_by(line.scrolled(left));
        painter.row(area, row, &numbered, true);
    }
    let (line, column) = cursor_position(editor);
    let (x, y) = (
        u16::try_from(gutter + column.checked_sub(left)?).ok()?,
        u16::try_from(line.checked_sub(top)?).ok()?,
    );
    (x < area.width && y < area.height).then(|| Position::new(area.x + x, area.y + y))
}

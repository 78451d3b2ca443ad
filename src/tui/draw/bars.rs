//! The top line, and the footer with its hints, notices and prompts.

use ratatui::layout::{Position, Rect};
use unicode_width::UnicodeWidthStr;

use super::module::cursor_position;
use super::paint::Painter;
use crate::render::{Line, Role, field_symbol, fit};
use crate::tui::app::{App, Mode, Status};
use crate::tui::jobs::View;
use crate::tui::keys::{self, Action, Binding, Motion, Pane, Scope};
use crate::tui::layout;

pub fn header(app: &App, painter: &mut Painter, screen: Rect) {
    let width = layout::size(screen).0;
    let name = app
        .buffer
        .path
        .as_ref()
        .and_then(|path| path.file_name())
        .filter(|_| app.buffer.label.width() > width / 3);
    let mut line = Line::new(
        format!(
            " {}",
            fit(&name.map_or(app.buffer.label.as_str().into(), |name| name.to_string_lossy()), width / 3 + 4)
        ),
        Role::Heading,
    );
    if app.buffer.is_modified() {
        line.push(" [unsaved]", Role::Warning);
    } else if app.buffer.path.is_some() && app.buffer.on_disk.is_none() {
        line.push(" [new]", Role::Muted);
    }
    if let Some(results) = &app.results {
        line.push("  field ", Role::Muted);
        line.push(
            field_symbol(results.analysis.field()),
            if app.field.is_some() { Role::Warning } else { Role::Text },
        );
        if let Some(total) = results.total_dimension {
            line = line.with("  dim ", Role::Muted).with(total.to_string(), Role::Text);
        }
    }
    let decomposition = app.results.as_ref().and_then(|results| results.decomposition.as_ref());
    match (&app.status, decomposition.map(|decomposition| decomposition.is_interval_decomposable())) {
        (Status::Invalid(diagnostic), _) => {
            line.push(format!("  error in line {}", diagnostic.line), Role::Bad)
        }
        (Status::Valid, Some(true)) => line.push("  interval-decomposable", Role::Good),
        (Status::Valid, Some(false)) => line.push("  not interval-decomposable", Role::Warning),
        _ => {}
    }
    let mut used = painter.row(screen, 0, &line, false);
    let aside = match app.progress() {
        Some(progress) => {
            let share = (100 * progress.done)
                .checked_div(progress.total)
                .map_or(String::new(), |share| format!(" {share}%"));
            let task =
                format!("  {}{share}… ", if progress.task.is_empty() { "working" } else { progress.task });
            let text =
                if task.width() + usize::from(used) <= width { task } else { format!(" busy{share} ") };
            used = 0;
            Line::new(text, Role::Key)
        }
        None => {
            let name = app.results.as_ref().and_then(|results| results.analysis.document.name.as_deref());
            Line::new(format!("  {} ", name.unwrap_or("")), Role::Muted)
        }
    };
    painter.right_aligned(screen, used, &aside);
}

/// As many hints as fit. Those for the next pane, help and quitting always do.
fn hints(app: &App, width: usize) -> Line {
    let is_closing =
        |binding: &Binding| matches!(binding.actions[0].1, Action::NextPane(_) | Action::Help | Action::Quit);
    let hint = |binding: &'static Binding| match binding.actions[0].1 {
        Action::Stage(Motion::Left) if app.matrix.view != View::Reduction => "page",
        Action::Operation(_) if app.focus != Pane::Matrix => "",
        Action::Operation(_) | Action::Play if app.matrix.view != View::Reduction => "",
        Action::Play if app.matrix.playing.is_some() => "pause",
        _ => binding.hint,
    };
    let length = |binding: &'static Binding| {
        binding.keys(0, &app.settings.charset).width() + hint(binding).width() + 3
    };
    let offered = || keys::bindings(app.scope()).filter(|binding| !hint(binding).is_empty());
    let mut room =
        (width + 1).saturating_sub(offered().filter(|binding| is_closing(binding)).map(length).sum());
    let mut line = Line::default();
    for binding in offered() {
        if !is_closing(binding) {
            let Some(left) = room.checked_sub(length(binding)) else { continue };
            room = left;
        }
        line = line
            .with(format!(" {}", binding.keys(0, &app.settings.charset)), Role::Key)
            .with(format!(" {} ", hint(binding)), Role::Text);
    }
    line
}

/// Grows upwards as it needs to. Returns the cursor of a prompt.
pub fn footer(app: &App, painter: &mut Painter, screen: Rect) -> Option<Position> {
    let (width, height) = layout::size(screen);
    let message = app.question().map(|question| Line::prose(question, Role::Warning)).or(app.notice.clone());
    let indented = |line: Line| Line::new(" ", Role::Text).followed_by(line);
    let mut page: Vec<Line> =
        message.iter().flat_map(|line| line.wrapped(width.saturating_sub(2))).map(indented).collect();
    let mut cursor = None;
    if let Mode::Prompt(prompt) = &app.mode {
        let label = format!(" {}", prompt.label());
        let column = label.width() + cursor_position(&prompt.editor).1;
        let hidden = (column + 1).saturating_sub(width);
        page.push(Line::new(label, Role::Key).with(&**prompt.editor.text(), Role::Text).scrolled(hidden));
        cursor = Some(Position::new(screen.x + (column - hidden) as u16, screen.bottom().saturating_sub(2)));
    }
    if page.is_empty() || !matches!(app.scope(), Scope::Pane(_) | Scope::Typing) {
        page.push(hints(app, width));
    }
    let shown = page.len().min(height);
    let area = Rect { y: screen.bottom() - shown as u16, height: shown as u16, ..screen };
    painter.clear(area);
    painter.page(area, &page[page.len() - shown..]);
    cursor
}

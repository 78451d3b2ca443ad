//! The top line, and the footer with its hints, notices and prompts.

use unicode_width::UnicodeWidthStr;

use super::buffer::Buffer;
use super::dialog::Dialog;
use super::keys::KeyRow;
use super::layout::Room;
use super::model::{Model, Results, Status};
use super::overrides::Overrides;
use crate::render::{Charset, Line, Page, Role, field_symbol, fit, plural};
use crate::work::Progress;

/// The file, what was read from it, and the answer in a word. Where that is too long, the total
/// dimension goes, and then the format gets its short name, or goes too.
pub fn header(buffer: &Buffer, model: &Model, overrides: &Overrides, width: usize) -> Line {
    let is_long = buffer.label.width() > width / 3;
    let name = if is_long { buffer.path.as_ref().and_then(|path| path.file_name()) } else { None };
    let label = name.map_or(buffer.label.as_str().into(), |name| name.to_string_lossy());
    let mut file = Line::new(format!(" {}", fit(&label, width / 3 + 4)), Role::Heading);
    if buffer.is_modified() {
        file.push(" [unsaved]", Role::Warning);
    } else if buffer.path.is_some() && buffer.on_disk.is_none() {
        file.push(" [new]", Role::Muted);
    }
    let Some(results) = &model.results else { return file.followed_by(verdict(model)) };
    let document = &results.analysis.document;
    let reading = &results.analysis.document.reading;
    // On a narrow screen, plain YAML goes without saying.
    let has_format = document.is_graded || reading.degree.is_some() || width >= 100;
    let format = if has_format { format!("  {}", reading.summary()) } else { String::new() };
    let degree = format.rsplit_once(", ").map_or(String::new(), |(_, degree)| format!("  {degree}"));
    let total = results.total_dimension.map_or(Line::default(), |total| {
        Line::new("  dim ", Role::Muted).with(total.to_string(), Role::Text)
    });
    let line = |format: &str, total: Line| {
        let start = file.clone().with(format, Role::Text).followed_by(settings(buffer, results, overrides));
        start.followed_by(total).followed_by(verdict(model))
    };
    let short_format = if has_format {
        format!("  {}{}", reading.format.name(), degree.replacen(' ', "", 1))
    } else {
        String::new()
    };
    let choices =
        [line(&format, total), line(&format, Line::default()), line(&short_format, Line::default())];
    choices.into_iter().find(|line| line.width() <= width).unwrap_or_else(|| line(&degree, Line::default()))
}

/// The field, the bins and the number of notes.
fn settings(buffer: &Buffer, results: &Results, overrides: &Overrides) -> Line {
    let mut line = Line::new("  field ", Role::Muted).with(
        field_symbol(results.analysis.field()),
        if overrides.is_field_changed() { Role::Warning } else { Role::Text },
    );
    let bins = overrides.options(buffer).bins.unwrap_or_default();
    if results.analysis.document.is_graded && bins.iter().any(|&count| count > 0) {
        line.push("  bins ", Role::Muted);
        line.push(bins.iter().map(usize::to_string).collect::<Vec<_>>().join(","), Role::Text);
    }
    if !results.notes.is_empty() {
        line.push("  N", Role::Key);
        line.push(format!(" {}", plural(results.notes.len(), "note")), Role::Warning);
    }
    line
}

fn verdict(model: &Model) -> Line {
    let decomposition = model.results.as_ref().and_then(|results| results.decomposition.as_ref());
    match (&model.status, decomposition.map(|decomposition| decomposition.is_interval_decomposable())) {
        (Status::Invalid(diagnostic), _) => {
            Line::new(format!("  error in line {}", diagnostic.line), Role::Bad)
        }
        (Status::Valid, Some(true)) => Line::new("  interval-decomposable", Role::Good),
        (Status::Valid, Some(false)) => Line::new("  not interval-decomposable", Role::Warning),
        _ => Line::default(),
    }
}

/// In at most `room` columns, if it can.
pub fn progress_line(progress: Progress, room: usize) -> Line {
    let share =
        (100 * progress.done).checked_div(progress.total).map_or(String::new(), |share| format!(" {share}%"));
    let line = |task: &str| {
        Line::new(format!("  {task}{share}… "), Role::Warning)
            .with("X", Role::Key)
            .with(" stops ", Role::Text)
    };
    Some(line(progress.task))
        .filter(|line| !progress.task.is_empty() && line.width() <= room)
        .unwrap_or_else(|| line("busy"))
}

/// As many hints as fit. Those for the next pane, help and quitting always do.
fn hint_line(rows: &[KeyRow], charset: &Charset, width: usize) -> Line {
    let is_closing = |row: &KeyRow| ["pane", "help", "quit"].contains(&row.hint);
    let length = |row: &KeyRow| row.keys(0, charset).width() + row.hint.width() + 3;
    let mut room = (width + 1).saturating_sub(rows.iter().filter(|row| is_closing(row)).map(length).sum());
    let mut line = Line::default();
    let mut seen = Vec::new();
    for row in rows.iter().filter(|row| !row.hint.is_empty()) {
        if seen.contains(&&row.names) || !is_closing(row) && length(row) > room {
            continue;
        }
        seen.push(&row.names);
        room -= if is_closing(row) { 0 } else { length(row) };
        line = line
            .with(format!(" {}", row.keys(0, charset)), Role::Key)
            .with(format!(" {} ", row.hint), Role::Text);
    }
    line
}

/// Grows upwards as it needs to. Also returns the cursor of a prompt.
pub fn footer(
    dialog: Option<&Dialog>,
    notice: Option<&Line>,
    hints: &[KeyRow],
    charset: &Charset,
    width: usize,
) -> (Page, Option<Room>) {
    let question = dialog.and_then(Dialog::question).map(|question| Line::prose(question, Role::Warning));
    let lines =
        question.as_ref().or(notice).into_iter().flat_map(|line| line.wrapped(width.saturating_sub(2)));
    let mut page: Page = lines.map(|line| Line::new(" ", Role::Text).followed_by(line)).collect();
    if let Some(Dialog::Prompt(purpose, editor)) = dialog {
        let mut label = format!(" {}", purpose.label());
        // The examples make way for what is typed.
        if label.width() + editor.text().width() >= width
            && let Some((name, _)) = label.split_once(", ")
        {
            label = format!("{name}: ");
        }
        let column = label.width() + editor.screen_cursor().0;
        let hidden = (column + 1).saturating_sub(width);
        let mut line = Line::new(label, Role::Key).with(&**editor.text(), Role::Text).scrolled(hidden);
        // The prompt takes the line of the hints, and so hides nothing of the panes.
        let keys = hint_line(hints, charset, width);
        if line.width() + keys.width() + 8 <= width {
            line.pad_to(width - keys.width());
            line = line.followed_by(keys);
        }
        page.push(line);
        let cursor = (column - hidden, page.len() - 1);
        return (page, Some(cursor));
    }
    if page.is_empty() || dialog.is_some() {
        page.push(hint_line(hints, charset, width));
    }
    (page, None)
}

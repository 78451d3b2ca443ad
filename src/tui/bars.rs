//! The top line.

use unicode_width::UnicodeWidthStr;

use super::buffer::{Buffer, Source};
use super::model::{Model, Results, Status};
use super::overrides::Overrides;
use crate::render::{Line, Role, field_symbol, fit, plural};
use crate::work::Progress;

/// The file, what was read from it, and the answer in a word. Where that is too long, the total
/// dimension goes, and then the format gets its short name, or goes too.
pub fn header(buffer: &Buffer, model: &Model, overrides: &Overrides, width: usize) -> Line {
    let is_long = buffer.label.width() > width / 3;
    let name = if is_long { buffer.path.as_ref().and_then(|path| path.file_name()) } else { None };
    let label = name.map_or(buffer.label.as_str().into(), |name| name.to_string_lossy());
    // Of a trail of operations the end matters most.
    let room = if buffer.is_derived { width / 2 } else { width / 3 + 4 };
    let label = match label.width().checked_sub(room) {
        Some(hidden @ 1..) if buffer.is_derived && !buffer.is_part => {
            format!("…{}", Line::new(label, Role::Text).scrolled(hidden + 1).plain())
        }
        _ => fit(&label, room),
    };
    let mut file = Line::new(format!(" {label}"), Role::Heading);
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
    let out_of_field = model.family.out_of_field().map(|value| value.member.is_interval_decomposable);
    match (&model.status, out_of_field.or(decomposition.map(|own| own.is_interval_decomposable()))) {
        (Status::Invalid(diagnostic), _) if !diagnostic.choices.is_empty() => {
            Line::new("  A", Role::Key).with(" chooses how to read it", Role::Warning)
        }
        (Status::Invalid(_), _) if matches!(model.source(), Some(Source::Binary(_))) => {
            Line::new("  cannot be read", Role::Bad)
        }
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

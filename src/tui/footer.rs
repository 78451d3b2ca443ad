//! The footer: hints, notices, questions and prompts.

use unicode_width::UnicodeWidthStr;

use super::actions::{Action, BuildAction, Entry, GlobalAction};
use super::dialog::Dialog;
use super::keys::shown_key;
use super::layout::Room;
use super::paint::Button;
use crate::render::{Charset, Line, Page, Role};
use crate::work::SharedSort;

/// It grows upwards as it needs to.
#[derive(Default)]
pub struct Footer {
    pub page: Page,
    /// That of a prompt.
    pub cursor: Option<Room>,
    /// In its last line.
    pub buttons: Vec<Button>,
}

/// Whether the hint leads out of here, so that it must always show.
fn is_way_out(entry: &Entry) -> bool {
    use GlobalAction::{Back, Help, NextPane, Quit};
    entry.keys.starts_with("Esc")
        || matches!(entry.action, Action::Global(Back | NextPane { .. } | Help | Quit))
}

/// `←/→ stage`, for entries that share their hint.
fn hint(entries: &[&Entry], charset: &Charset) -> (Line, Vec<Button>) {
    let mut line = Line::new(" ", Role::Key);
    let mut buttons = Vec::new();
    for (place, entry) in entries.iter().enumerate() {
        let start = line.width();
        line.push(shown_key(entry.key_names().next().unwrap_or(""), charset), Role::Key);
        match entries.len() - place {
            1 => line.push(format!(" {} ", entry.hint), Role::Text),
            _ => line.push(if entries.len() == 2 { "/" } else { " " }, Role::Key),
        }
        buttons.push(Button { columns: start..line.width() - 1, action: entry.action });
    }
    (line, buttons)
}

/// As many hints as fit, in the order of the table.
fn hint_line(offered: &[&Entry], charset: &Charset, width: usize) -> (Line, Vec<Button>) {
    let hinted: Vec<&Entry> = offered.iter().copied().filter(|entry| !entry.hint.is_empty()).collect();
    let mut groups: Vec<&[&Entry]> = hinted.chunk_by(|first, second| first.hint == second.hint).collect();
    // Within a mode, the room is needed for its own keys.
    if hinted.iter().any(|entry| entry.action == Action::Build(BuildAction::Stop)) {
        let is_for_later =
            |action| matches!(action, Action::Global(GlobalAction::NextPane { .. } | GlobalAction::Quit));
        groups.retain(|group| !is_for_later(group[0].action));
    }
    groups.shared_sort_by_key(|group| is_way_out(group[0]));
    let length = |group: &[&Entry]| charset.spell(&hint(group, charset).0.plain()).width() + 1;
    let reserved: usize = groups.iter().filter(|group| is_way_out(group[0])).map(|group| length(group)).sum();
    let mut room = (width + 1).saturating_sub(reserved);
    let (mut line, mut buttons) = (Line::default(), Vec::new());
    for group in groups {
        if !is_way_out(group[0]) {
            let Some(left) = room.checked_sub(length(group)) else { continue };
            room = left;
        }
        let (own, own_buttons) = hint(group, charset);
        buttons.extend(shifted(own_buttons, line.width()));
        line = line.followed_by(own);
    }
    (line, buttons)
}

fn shifted(mut buttons: Vec<Button>, by: usize) -> Vec<Button> {
    for button in &mut buttons {
        button.columns = button.columns.start + by..button.columns.end + by;
    }
    buttons
}

impl Footer {
    pub fn new(
        dialog: Option<&Dialog>,
        notice: Option<&Line>,
        offered: &[&Entry],
        charset: &Charset,
        width: usize,
    ) -> Footer {
        let question = dialog.and_then(Dialog::question).map(|question| Line::prose(question, Role::Warning));
        let mut footer = Footer::default();
        for line in
            question.as_ref().or(notice).map_or(Page::new(), |line| line.wrapped(width.saturating_sub(2)))
        {
            footer.page.push(Line::new(" ", Role::Text).followed_by(line));
        }
        let (hints, buttons) = hint_line(offered, charset, width);
        let Some(Dialog::Prompt(purpose, editor)) = dialog else {
            if footer.page.is_empty() || dialog.is_some() {
                footer.page.push(hints);
                footer.buttons = buttons;
            }
            return footer;
        };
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
        if line.width() + hints.width() < width {
            line.pad_to(width - hints.width());
            footer.buttons = shifted(buttons, line.width());
            line = line.followed_by(hints);
        }
        footer.cursor = Some((column - hidden, footer.page.len()));
        footer.page.push(line);
        footer
    }
}

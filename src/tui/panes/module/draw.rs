//! Drawing the module pane.

use std::ops::Range;

use super::ModulePane;
use crate::render::{Line, Page, Role, plural};
use crate::tui::editor::{Place, signs};
use crate::tui::layout::Room;
use crate::tui::model::Status;
use crate::tui::paint::{Framed, ScrollBar, stacked, wrapped};
use crate::tui::pane::PaneContext;

impl ModulePane {
    pub(super) fn gutter(&self) -> usize {
        self.editor().lines().len().to_string().len().max(2) + 1
    }

    /// The columns and lines for the text itself.
    pub(super) fn text_room(&self, context: PaneContext) -> Room {
        (
            context.room.0.saturating_sub(self.gutter()),
            context.room.1.saturating_sub(self.error(context).len()),
        )
    }

    /// The error under the text. It takes at most half the pane.
    fn error(&self, context: PaneContext) -> Page {
        let Status::Invalid(diagnostic) = &context.model.status else { return Vec::new() };
        let mut page = vec![Line::prose(
            format!("{}:{}: {}", diagnostic.line, diagnostic.column, diagnostic.message),
            Role::Bad,
        )];
        if diagnostic.missing_maps.is_empty() {
            page.extend(diagnostic.help.iter().map(|help| Line::prose(help, Role::Text)));
            if !diagnostic.choices.is_empty() {
                let text = format!(" lists {} to read it.", plural(diagnostic.choices.len(), "way"));
                page.insert(1, Line::prose("A", Role::Key).with(text, Role::Text));
            } else if diagnostic
                .help
                .iter()
                .chain([&diagnostic.message])
                .any(|text| text.contains(" --") || text.contains("`--"))
            {
                page.insert(1, Line::prose("=", Role::Key).with(" sets any such option here.", Role::Text));
            }
        } else {
            let keys = if self.is_typing { "Esc m" } else { "m" };
            page.push(
                Line::prose(keys, Role::Key).with(" writes zero matrices of the right shape", Role::Text),
            );
        }
        let mut page = wrapped(&page, context.room.0);
        page.truncate(context.room.1.div_ceil(2));
        page
    }

    /// The selection or the resting cursor; from another pane, what the last edit did to the text.
    fn highlighted(&self, context: PaneContext) -> (Range<Place>, Role) {
        let editor = self.editor();
        let cursor = editor.cursor();
        let resting = (context.is_focused && !self.is_typing).then_some((cursor, (cursor.0, cursor.1 + 1)));
        let selection = editor.selection().filter(|(start, end)| start != end);
        let shows_change = !context.is_focused && self.files.buffer.is_modified();
        let (places, role) = match shows_change {
            true => (editor.last_change(), Role::Changed),
            false => (selection.or(resting), Role::Selection),
        };
        (places.map_or((0, 0)..(0, 0), |(start, end)| start..end), role)
    }

    /// One line with its number, and a mark on each side on which it runs past the pane.
    fn line(
        &self,
        number: usize,
        (highlighted, highlight): &(Range<Place>, Role),
        width: usize,
        context: PaneContext,
    ) -> Line {
        let text = &self.editor().lines()[number];
        let left = self.scroll.0;
        let is_wrong =
            matches!(&context.model.status, Status::Invalid(diagnostic) if diagnostic.line == number + 1);
        let mut line = Line::default();
        let mut role = if is_wrong { Role::Bad } else { Role::Text };
        let mut is_after_space = true;
        // The columns of the screen that the signs so far would take.
        let mut passed = 0;
        let runs_on = signs(text).any(|sign| {
            passed += sign.width;
            passed > left + width
        });
        let right = left + width.saturating_sub(usize::from(runs_on));
        passed = 0;
        for sign in signs(text) {
            if is_after_space && sign.text == "#" {
                role = Role::Muted;
            }
            is_after_space = sign.text.ends_with(char::is_whitespace);
            let start = passed;
            passed += sign.width;
            if passed > right {
                break;
            } else if passed > left {
                let role = if highlighted.contains(&(number, sign.column)) { *highlight } else { role };
                line.push(if start < left { " ".repeat(passed - left).into() } else { sign.text }, role);
            }
        }
        if !runs_on && passed >= left && highlighted.contains(&(number, text.chars().count())) {
            line.push(" ", *highlight);
        }
        if runs_on {
            line.pad_to(width.saturating_sub(1));
            line.push(context.charset.spell("»"), Role::Key);
        }
        let (mark, role) = if is_wrong {
            ("!", Role::Bad)
        } else if left > 0 && !text.is_empty() {
            ("«", Role::Key)
        } else {
            (" ", Role::Muted)
        };
        Line::new(
            format!("{:>1$}", number + 1, self.gutter() - 1),
            if is_wrong { Role::Bad } else { Role::Muted },
        )
        .with(context.charset.spell(mark), role)
        .followed_by(line)
    }

    pub(super) fn draw(&self, context: PaneContext) -> Framed {
        let editor = self.editor();
        let (left, top) = self.scroll;
        let (width, height) = self.text_room(context);
        let cursor = editor.cursor();
        let all = editor.lines().len();
        let highlighted = self.highlighted(context);
        let text = (top..all.min(top + height))
            .map(|number| self.line(number, &highlighted, width, context))
            .collect();

        let mut title = match context.model.status {
            Status::Reading => Line::new("reading", Role::Muted),
            Status::Valid => Line::new("valid", Role::Good),
            Status::Invalid(_) => Line::new("invalid", Role::Bad),
        };
        title.push(if self.is_typing { " TYPING" } else { "" }, Role::Key);
        let place =
            if context.is_focused { format!("{}:{}", cursor.0 + 1, cursor.1 + 1) } else { String::new() };
        let (column, line) = editor.screen_cursor();
        Framed {
            title,
            body: stacked(text, self.error(context), context.room.1),
            verbatim_lines: height,
            legend: Line::new(place, Role::Muted),
            buttons: Vec::new(),
            scroll: Some(ScrollBar { top, shown: height, all }),
            cursor: self
                .is_typing
                .then(|| (self.gutter() + column.saturating_sub(left), line.saturating_sub(top))),
        }
    }
}

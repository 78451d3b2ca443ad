//! The module pane: the file's text, and what is wrong with it.

mod draw;

use crossterm::event::KeyEvent;

use crate::format::amend::with_missing_maps;
use crate::render::{Role, plural};
use crate::tui::actions::{Scope, TextAction};
use crate::tui::editor::Editor;
use crate::tui::files::Files;
use crate::tui::keys::Motion;
use crate::tui::layout::{self, Room};
use crate::tui::model::Status;
use crate::tui::paint::Framed;
use crate::tui::pane::{Pane, PaneContext, Reply};

pub struct ModulePane {
    pub files: Files,
    pub is_typing: bool,
    /// The first column and line in view.
    scroll: Room,
}

impl ModulePane {
    pub fn new(files: Files) -> ModulePane {
        ModulePane { files, is_typing: false, scroll: (0, 0) }
    }

    pub fn editor(&self) -> &Editor {
        &self.files.buffer.editor
    }

    /// The columns of the text with its comments, and without them.
    pub fn preferred_widths(&self) -> [usize; 2] {
        // No screen is wider, and no more lines are looked at, since this is asked at every key.
        const MOST: usize = 300;
        let mut widths = [0; 2];
        for line in self.editor().lines().iter().take(MOST) {
            widths[0] = widths[0].max(line.chars().take(MOST).count());
            widths[1] = widths[1].max(line.chars().take(MOST).take_while(|&c| c != '#').count());
        }
        widths
    }

    pub fn paste(&mut self, text: &str) {
        self.is_typing = true;
        self.files.buffer.editor.paste(text);
    }

    /// A change that was made on the picture. The view goes to it.
    pub fn replace(&mut self, text: &str, joins: bool) {
        let editor = &mut self.files.buffer.editor;
        let is_changed = if joins { editor.replace_again(text) } else { editor.replace(text) };
        if let Some((start, _)) = editor.last_change().filter(|_| is_changed) {
            editor.jump(start);
        }
    }

    pub fn show_error(&mut self, status: &Status) -> Reply {
        let Status::Invalid(diagnostic) = status else {
            return Reply::notice("There is no error.", Role::Text);
        };
        self.files.buffer.editor.jump((diagnostic.line - 1, diagnostic.column - 1));
        Reply::Done
    }

    fn fill_maps(&mut self, status: &Status) -> Reply {
        let missing = match status {
            Status::Invalid(diagnostic) if !diagnostic.missing_maps.is_empty() => &diagnostic.missing_maps,
            _ => return Reply::notice("No map is known to be missing.", Role::Text),
        };
        let editor = &mut self.files.buffer.editor;
        let Some(text) = with_missing_maps(editor.text(), missing) else {
            return Reply::notice("The maps cannot be added to the text as it is laid out.", Role::Warning);
        };
        let first = text.lines().position(|line| line.trim_start() == missing[0]);
        editor.replace(&text);
        editor.jump((first.unwrap_or(0), usize::MAX));
        Reply::notice(format!("Wrote {}.", plural(missing.len(), "zero map")), Role::Good)
    }

    pub fn act(&mut self, action: TextAction, context: PaneContext) -> Reply {
        match action {
            TextAction::StartTyping => self.is_typing = true,
            TextAction::StopTyping => self.is_typing = false,
            TextAction::Undo => _ = self.files.buffer.editor.travel(false),
            TextAction::Redo => _ = self.files.buffer.editor.travel(true),
            TextAction::FillMaps => return self.fill_maps(&context.model.status),
            TextAction::ShowError => return self.show_error(&context.model.status),
        }
        Reply::Done
    }
}

impl Pane for ModulePane {
    fn scopes(&self) -> &'static [Scope] {
        if self.is_typing {
            &[Scope::Typing]
        } else {
            &[Scope::Module, Scope::Views, Scope::Cursor, Scope::Pages]
        }
    }

    fn update(&mut self, context: PaneContext) -> Reply {
        self.is_typing &= context.is_focused;
        let (width, height) = self.text_room(context);
        let (column, line) = self.editor().screen_cursor();
        let top = layout::keep_in_view(self.scroll.1, line, height)
            .min(self.editor().lines().len().saturating_sub(height));
        // The outer columns may hold the marks of a line that runs on.
        let left = if column + 1 < width {
            0
        } else {
            layout::keep_in_view(self.scroll.0, column - 1.min(column), width.saturating_sub(2))
        };
        self.scroll = (left, top.max(layout::keep_in_view(0, line, height)));
        Reply::Done
    }

    fn sleep(&mut self) {}

    fn go(&mut self, motion: Motion, context: PaneContext) -> Reply {
        self.files.buffer.editor.navigate(motion, context.room.1);
        Reply::Done
    }

    fn type_key(&mut self, key: KeyEvent, context: PaneContext) -> Reply {
        if self.is_typing {
            self.files.buffer.editor.press(key, context.room.1);
        }
        Reply::Done
    }

    fn click(&mut self, (x, y): Room, _: PaneContext) -> Reply {
        let column = x.saturating_sub(self.gutter()) + self.scroll.0;
        self.files.buffer.editor.jump_on_screen((column, self.scroll.1 + y));
        Reply::Done
    }

    /// The cursor goes along where it would leave the view.
    fn wheel(&mut self, motion: Motion, context: PaneContext) -> Reply {
        let height = self.text_room(context).1.max(1);
        let (line, column) = self.editor().cursor();
        let tops = self.editor().lines().len().saturating_sub(height) + 1;
        if matches!(motion, Motion::Up | Motion::Down) {
            self.scroll.1 = (0..3).fold(self.scroll.1, |top, _| motion.moved(top, tops, 1));
            self.files.buffer.editor.jump((line.clamp(self.scroll.1, self.scroll.1 + height - 1), column));
        }
        Reply::Done
    }

    fn content(&self, context: PaneContext) -> Framed {
        self.draw(context)
    }

    fn as_text(&self, _: PaneContext) -> Option<String> {
        Some(self.editor().text().to_string())
    }
}

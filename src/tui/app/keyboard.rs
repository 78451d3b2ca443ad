//! From keys as they arrive to what they are meant as: commands, typing or a paste.

use crossterm::event::KeyEvent;

use super::App;
use crate::tui::dialog::{Dialog, Purpose};
use crate::tui::system::input;

impl App {
    pub(super) fn take_key(&mut self, key: KeyEvent) {
        for key in input::as_meant(key) {
            self.press(key);
        }
    }

    /// Text that came all at once: keys held up by a slow link, or a paste without brackets.
    pub(super) fn take_burst(&mut self, text: &str) {
        for (place, c) in text.char_indices() {
            let is_paste = match self.workspace.dialog {
                None if self.workspace.panes.module.is_typing => {
                    input::is_too_fast_for_typing(&text[place..])
                }
                None => place == 0 && input::looks_like_a_file(text),
                // Lines of operations must not run on as commands after the first.
                Some(Dialog::Prompt(Purpose::Operation, _)) => input::looks_like_operations(&text[place..]),
                Some(_) => false,
            };
            if is_paste {
                return self.paste(&text[place..]);
            }
            self.press(input::key_of(c));
            self.workspace.update();
        }
    }
}

//! From keys as they arrive to what they are meant as: commands, typing or a paste.

use crossterm::event::KeyEvent;

use super::{App, Effect};
use crate::tui::dialog::{Dialog, Purpose};
use crate::tui::system::input;

impl App {
    /// Whether the user has turned to the shell, so that further keys are not for the explorer.
    pub fn is_leaving(&self) -> bool {
        self.workspace.has_quit || self.effects.iter().any(|effect| matches!(effect, Effect::Suspend))
    }

    fn takes_text(&self) -> bool {
        match self.workspace.dialog {
            None => self.workspace.panes.module.is_typing,
            Some(Dialog::Prompt(..) | Dialog::Palette(_) | Dialog::Shapes(_) | Dialog::Files(_)) => true,
            Some(_) => false,
        }
    }

    pub(super) fn take_key(&mut self, key: KeyEvent) {
        match input::word_motion(key) {
            Some(motion) if self.takes_text() => self.press(motion),
            _ => input::as_meant(key).for_each(|key| self.press(key)),
        }
    }

    /// Text that came all at once: keys held up by a slow link, or a paste without brackets.
    pub(super) fn take_burst(&mut self, text: &str) {
        // In a prompt, one line may look like anything.
        let is_one_answer = self.takes_text() && input::lines(text).count() <= 1;
        // On the picture, Enter opens a matrix, and the rows that follow are typed into it.
        let opens_cells = self.workspace.panes.build.is_editing()
            && text.trim_start_matches(['h', 'j', 'k', 'l', ' ']).starts_with('\r')
            && !text.contains(':');
        let is_file = input::looks_like_a_file(text) && !is_one_answer && !opens_cells;
        for (place, c) in text.char_indices() {
            let (rest, module) = (&text[place..], &self.workspace.panes.module);
            match self.workspace.dialog {
                None if module.is_typing && input::is_laid_out(rest) => return self.paste(rest),
                // Typed or pasted, it is one step to undo.
                None if module.is_typing && rest.len() >= input::PASTE_LENGTH => {
                    return self.paste(&module.editor().as_typed(rest));
                }
                None if module.is_typing => {}
                // Lines of operations are applied whole or not at all.
                Some(Dialog::Prompt(Purpose::Operation, _)) if input::looks_like_operations(rest) => {
                    self.paste(rest);
                    if rest.ends_with('\r') {
                        self.press(input::key_of('\r'));
                    }
                    return;
                }
                _ if is_file => return self.paste(rest),
                _ => {}
            }
            self.press(input::key_of(c));
            self.workspace.update();
            if self.is_leaving() {
                return;
            }
        }
    }
}

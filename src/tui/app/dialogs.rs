//! The modes that ask something, and the answers to them.

use std::path::PathBuf;

use super::{App, Buffer};
use crate::examples;
use crate::render::{Role, plural};
use crate::tui::editor::Editor;
use crate::tui::keys::{Action, Pane};
use crate::tui::system::recovery::Draft;
use crate::tui::{draw, layout};

/// What to do once no text is unsaved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sequel {
    Stay,
    Quit,
    OpenExample(usize),
}

/// What a prompt is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    GoTo,
    Search,
    Write,
    Save(Sequel),
}

pub struct Prompt {
    pub purpose: Purpose,
    pub editor: Box<Editor>,
}

impl Prompt {
    pub fn new(purpose: Purpose, text: &str) -> Prompt {
        let mut editor = Box::new(Editor::new(text));
        editor.jump((0, usize::MAX));
        Prompt { purpose, editor }
    }

    pub fn label(&self) -> &'static str {
        match self.purpose {
            Purpose::GoTo => "Interval, as [1,3] or {1,2,3}: ",
            Purpose::Search => "Search: ",
            Purpose::Write => "Write the view to (.txt, .tex, .svg): ",
            Purpose::Save(_) => "Save as: ",
        }
    }
}

pub enum Mode {
    Normal,
    Typing,
    Prompt(Prompt),
    /// With the first line in view.
    Help(usize),
    /// With the example under the cursor.
    Picker(usize),
    Unsaved(Sequel),
    Overwrite(Purpose, PathBuf),
    Recover {
        file: PathBuf,
        draft: Draft,
        then: Box<Mode>,
    },
}

impl App {
    /// The question that the mode asks, if it asks one.
    pub fn question(&self) -> Option<String> {
        match &self.mode {
            Mode::Unsaved(_) => Some(format!("{} has unsaved edits.", self.buffer.label)),
            Mode::Overwrite(Purpose::Write, path) if self.buffer.path.as_ref() == Some(path) => {
                Some(format!("{} is the module itself. Replace it with the view?", path.display()))
            }
            Mode::Overwrite(_, path) if self.buffer.path.as_ref() == Some(path) => {
                Some(format!("{} has changed on disk. Overwrite it?", path.display()))
            }
            Mode::Overwrite(_, path) => Some(format!("{} exists. Overwrite it?", path.display())),
            Mode::Recover { draft, .. } => Some(format!(
                "Unsaved text of {} was recovered from an earlier run: {}.",
                draft.label,
                plural(draft.text.lines().count(), "line")
            )),
            _ => None,
        }
    }

    pub(super) fn answer(&mut self, action: Action) {
        let page = layout::size(self.screen).1.saturating_sub(4);
        match (std::mem::replace(&mut self.mode, Mode::Normal), action) {
            (Mode::Help(top), Action::Move(motion)) => {
                self.mode =
                    Mode::Help(motion.moved(top, draw::help_page(self).len().saturating_sub(page) + 1, page));
            }
            (Mode::Picker(place), Action::Move(motion)) => {
                self.mode = Mode::Picker(motion.moved(place, examples::ALL.len(), page))
            }
            (Mode::Picker(place), Action::Accept) => self.leave(Sequel::OpenExample(place)),
            (Mode::Prompt(prompt), Action::Accept) => self.submit(prompt),
            (Mode::Prompt(Prompt { purpose: Purpose::Search, .. }), _) => {
                self.list.search.clear();
                self.arrange();
            }
            (Mode::Unsaved(sequel), Action::Accept) => self.save(sequel),
            (Mode::Unsaved(sequel), Action::Decline) => {
                // As an edit, so that it can still be undone if the user stays after all.
                let clean = self.buffer.clean.clone();
                self.edit(|editor| editor.replace(&clean));
                self.leave(sequel);
            }
            (Mode::Overwrite(purpose, path), Action::Accept) => self.write_to(purpose, path),
            (Mode::Overwrite(purpose, path), Action::Decline) => {
                self.mode = Mode::Prompt(Prompt::new(purpose, &path.to_string_lossy()))
            }
            (Mode::Recover { file, draft, then }, action) => {
                if action == Action::Accept {
                    self.restore(&draft);
                }
                // The old file goes only once this run has its own copy.
                if action != Action::Cancel && self.settings.recovery.flush().is_ok() {
                    _ = std::fs::remove_file(file);
                }
                self.offer_leftover(if action == Action::Accept { Mode::Normal } else { *then });
            }
            _ => {}
        }
    }

    pub(super) fn edit_prompt(&mut self, change: impl FnOnce(&mut Editor) -> bool) {
        if let Mode::Prompt(prompt) = &mut self.mode
            && change(&mut prompt.editor)
            && prompt.purpose == Purpose::Search
        {
            self.list.search = prompt.editor.text().to_string();
            self.arrange();
        }
    }

    fn submit(&mut self, prompt: Prompt) {
        let text = prompt.editor.text().trim().to_string();
        match prompt.purpose {
            _ if text.is_empty() => {}
            Purpose::Search => {
                let matching = (0..self.list.length())
                    .find(|&row| !self.list.is_pinned(row))
                    .and_then(|row| self.list.row(row));
                if let Some(entry) = matching.filter(|_| self.list.pinned.is_some()) {
                    self.select(entry.interval.clone());
                    self.arrange();
                }
            }
            Purpose::GoTo => {
                match self.results.as_ref().map_or(Err("there is no valid module yet".into()), |results| {
                    results.names.interval(&text)
                }) {
                    Ok(interval) => {
                        self.select(interval);
                        self.arrange();
                    }
                    Err(cause) => {
                        self.notify(cause, Role::Bad);
                        self.mode = Mode::Prompt(prompt);
                    }
                }
            }
            purpose => {
                let home = text.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
                let path = home.unwrap_or_else(|| text.into());
                if path.exists() {
                    self.mode = Mode::Overwrite(purpose, path)
                } else {
                    self.write_to(purpose, path)
                }
            }
        }
    }

    /// Goes on to `sequel`, but first asks about each text with unsaved edits.
    pub(super) fn leave(&mut self, sequel: Sequel) {
        if sequel == Sequel::Stay {
            return;
        }
        if !self.buffer.is_modified() && self.shelved.as_ref().is_some_and(Buffer::is_modified) {
            self.swap_buffers();
        }
        match sequel {
            _ if self.buffer.is_modified() => self.mode = Mode::Unsaved(sequel),
            Sequel::OpenExample(place) => {
                (self.shelved, self.field, self.focus) = (None, None, Pane::Intervals);
                self.settings.options = Default::default();
                self.open(Buffer::example(&examples::ALL[place]));
            }
            _ => self.has_quit = true,
        }
    }

    /// Offers the newest text that an earlier run left, or else enters the mode `then`.
    pub(super) fn offer_leftover(&mut self, then: Mode) {
        self.mode = match self.leftovers.pop() {
            Some((file, draft)) => Mode::Recover { file, draft, then: Box::new(then) },
            None => then,
        };
    }

    fn restore(&mut self, draft: &Draft) {
        // Older texts for the same place would replace this one. They stay on disk for the next start.
        self.leftovers.retain(|(_, other)| other.is_file != draft.is_file);
        if !draft.is_file && self.buffer.path.is_some() {
            let mut remainder = Buffer { is_remainder: true, ..Buffer::unnamed(&draft.label, "") };
            remainder.editor.replace(&draft.text);
            self.shelved = Some(remainder);
            self.note_drafts();
            return self.notify(format!("Restored {}. R opens it.", draft.label), Role::Good);
        }
        if !draft.is_file {
            self.open(Buffer::unnamed(&draft.label, ""));
        }
        self.edit(|editor| editor.replace(&draft.text));
        self.focus = Pane::Module;
        self.notify("Restored. It is not saved yet: s saves, and u undoes.", Role::Good);
    }
}

//! The questions that stand between one text and the next: saving, overwriting and recovering.

use std::path::{Path, PathBuf};

use super::Workspace;
use crate::render::Role;
use crate::tui::actions::{Action, BuildAction};
use crate::tui::buffer::Buffer;
use crate::tui::dialog::{Dialog, Purpose, Sequel, Start};
use crate::tui::export::{self, Export};
use crate::tui::layout::PaneId;
use crate::tui::system::recovery::Draft;
use crate::tui::system::storage;
use crate::work;

impl Workspace {
    pub(super) fn ask_to_overwrite(&mut self, purpose: Purpose, path: PathBuf) {
        let question = match (self.files().buffer.path.as_ref() == Some(&path), purpose) {
            (true, Purpose::Write(_)) => "is the module itself. Replace it with the view?",
            (true, _) => "has changed on disk. Overwrite it?",
            (false, _) => "exists. Overwrite it?",
        };
        let question = format!("{} {question}", path.display());
        self.dialog = Some(Dialog::Overwrite(purpose, path, question));
    }

    pub fn save(&mut self, sequel: Sequel) {
        match self.files().buffer.path.clone() {
            None => self.dialog = Some(Dialog::prompt(Purpose::Save(sequel), "")),
            Some(_) if self.panes.is_binary() => {
                self.notify("A binary file has no edits to save; w writes what you see.", Role::Text)
            }
            Some(path)
                if self.files().buffer.older_base.is_some() || self.files().changed_on_disk().is_some() =>
            {
                self.ask_to_overwrite(Purpose::Save(sequel), path)
            }
            Some(path) => self.write_to(Purpose::Save(sequel), &path),
        }
    }

    /// Writes the text, or for [`Purpose::Write`] the view. On failure, asks for another name.
    pub(super) fn write_to(&mut self, purpose: Purpose, path: &Path) {
        let written = match purpose {
            Purpose::Write(_) => match export::for_file(&self.panes, path) {
                Err(cause) => Err(std::io::Error::other(cause)),
                Ok(Export::Ready(text)) => storage::write_atomically(path, text.as_bytes()),
                Ok(Export::Job(_)) if self.writing.is_running() => {
                    Err(std::io::Error::other("another file is still being written"))
                }
                Ok(Export::Job(job)) => {
                    let path = path.to_path_buf();
                    self.being_written = Some((purpose, path.clone()));
                    return self.writing.start(move |post| {
                        work::report("writing", 0, 0)?;
                        job().map(|text| post(storage::write_atomically(&path, text.as_bytes())))
                    });
                }
            },
            _ => self.files_mut().save_as(path),
        };
        self.report_writing(written, purpose, path);
    }

    /// Takes in how the job of writing has ended.
    pub(super) fn take_written(&mut self) {
        let written = match (self.writing.take().pop(), self.writing.obstacle()) {
            (Some(written), _) => written,
            (None, _) if self.writing.is_running() => return,
            (None, obstacle) => Err(std::io::Error::other(obstacle.unwrap_or("it was stopped"))),
        };
        if let Some((purpose, path)) = self.being_written.take() {
            let quits = std::mem::take(&mut self.is_quitting) && written.is_ok();
            self.report_writing(written, purpose, &path);
            if quits {
                self.leave(Sequel::Quit);
            }
        }
    }

    fn report_writing(&mut self, written: std::io::Result<()>, purpose: Purpose, path: &Path) {
        match (written, purpose) {
            (Err(cause), _) => {
                self.notify(
                    format!(
                        "Could not write {}: {cause}. Nothing is lost; try another name.",
                        path.display()
                    ),
                    Role::Bad,
                );
                self.dialog.get_or_insert_with(|| Dialog::prompt(purpose, &path.to_string_lossy()));
            }
            (Ok(()), Purpose::Save(sequel)) => {
                self.notify(format!("Saved {}.", path.display()), Role::Good);
                self.leave(sequel);
            }
            (Ok(()), _) => self.notify(format!("Wrote {}.", path.display()), Role::Good),
        }
    }

    /// Opens `buffer` in place of all that is open, once no text is unsaved.
    pub fn open(&mut self, buffer: Buffer, starts_editing: bool) {
        self.waiting = Some(buffer);
        self.leave(Sequel::Open { starts_editing });
    }

    /// Goes on to `sequel`, but first asks about each text with unsaved edits.
    pub fn leave(&mut self, sequel: Sequel) {
        if sequel != Sequel::Stay && self.files_mut().turn_to_unsaved() {
            self.forget();
        }
        let buffer = &self.files().buffer;
        match sequel {
            Sequel::Stay => {}
            _ if buffer.is_modified() => {
                self.dialog = Some(Dialog::Unsaved(sequel, format!("{} has unsaved edits.", buffer.label)))
            }
            Sequel::Open { starts_editing } => {
                let Some(buffer) = self.waiting.take() else { return };
                self.overrides.clear();
                self.forget();
                self.panes.focus = PaneId::Intervals;
                self.files_mut().start_anew(buffer);
                if starts_editing {
                    self.update();
                    let reply = self.panes.act(Action::Build(BuildAction::Start));
                    self.grant(reply);
                } else if self.files().buffer.path.is_some() {
                    self.offer_leftover(false);
                }
            }
            Sequel::Quit
                if self.being_written.is_some() && !std::mem::replace(&mut self.is_quitting, true) =>
            {
                self.notify("The explorer ends once the file is written; q again ends it now.", Role::Warning)
            }
            Sequel::Quit => self.has_quit = true,
        }
    }

    /// Offers the newest of what an earlier run left, unless a prompt is open.
    pub(super) fn offer_leftover(&mut self, then_pick: bool) {
        if self.dialog.is_none() {
            let leftover = self.files_mut().leftovers.pop();
            self.dialog = leftover
                .map(|(file, draft)| Dialog::Recover { file, draft, then_pick })
                .or(then_pick.then_some(Dialog::Start(Start::default())));
        }
    }

    pub(super) fn restore(&mut self, draft: &Draft) {
        if draft.is_operations {
            _ = self.submit(Purpose::GoTo, &draft.label);
            self.dialog = Some(Dialog::prompt(Purpose::Operation, &draft.text));
            self.panes.focus = PaneId::Matrix;
            return;
        }
        // Older texts for the same place would replace this one. They stay on disk for the next start.
        self.files_mut().leftovers.retain(|(_, other)| other.is_operations || other.is_file != draft.is_file);
        if !draft.is_file && self.files().buffer.path.is_some() {
            let mut remainder =
                Buffer { is_derived: true, is_part: true, ..Buffer::unnamed(&draft.label, "") };
            remainder.editor.replace(&draft.text);
            self.files_mut().set_aside.push(remainder);
            self.notify(format!("Restored {}. R opens it.", draft.label), Role::Good);
            return;
        }
        if !draft.is_file {
            self.forget();
            self.files_mut().start_anew(Buffer::unnamed(&draft.label, ""));
        }
        self.panes.focus = PaneId::Module;
        let buffer = &mut self.files_mut().buffer;
        buffer.editor.replace(&draft.text);
        if let (Some(then), Some(now)) = (draft.based_on, &buffer.on_disk)
            && then != now.fingerprint()
        {
            buffer.older_base = Some(then);
            self.notify(
                "Restored, but the file has changed since. u shows the file, and saving will ask.",
                Role::Warning,
            );
        } else {
            self.notify("Restored. It is not saved yet: s saves, and u undoes.", Role::Good);
        }
    }
}

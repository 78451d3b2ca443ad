//! Saving, reloading, recovery drafts, and the remainder's buffer.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::{App, Buffer, Job, Mode, Prompt, Purpose, Sequel, Status};
use crate::analysis::{Format, Part};
use crate::format;
use crate::render::Role;
use crate::tui::Event;
use crate::tui::jobs::Message;
use crate::tui::system::recovery::Draft;
use crate::tui::system::storage;
use crate::tui::system::watch::Watch;

/// Unsaved text reaches the disk this soon, in case the process is killed outright.
const DRAFT_DELAY: Duration = Duration::from_secs(1);

impl App {
    pub(super) fn save(&mut self, sequel: Sequel) {
        let Some(path) = self.buffer.path.clone() else {
            self.mode = Mode::Prompt(Prompt::new(Purpose::Save(sequel), ""));
            return;
        };
        let on_disk = path.is_file().then(|| format::read_bytes(&path).ok()).flatten();
        if on_disk.is_some() && on_disk != self.buffer.on_disk {
            self.mode = Mode::Overwrite(Purpose::Save(sequel), path);
        } else {
            self.write_to(Purpose::Save(sequel), path);
        }
    }

    /// Writes the text, or for [`Purpose::Write`] the view. On failure, asks for another name.
    pub(super) fn write_to(&mut self, purpose: Purpose, path: PathBuf) {
        let bytes = match (purpose, &self.buffer.on_disk) {
            (Purpose::Write, _) => self.view_for_file(&path).map(String::into_bytes),
            (_, Some(unchanged)) if !self.buffer.is_modified() => Ok(unchanged.clone()),
            _ => Ok(self.buffer.style.encode(self.buffer.editor.text())),
        };
        let written = bytes.and_then(|bytes| {
            storage::write_atomically(&path, &bytes).map(|()| bytes).map_err(|error| error.to_string())
        });
        match (written, purpose) {
            (Err(cause), _) => {
                self.notify(
                    format!(
                        "Could not write {}: {cause}. Nothing is lost; try another name.",
                        path.display()
                    ),
                    Role::Bad,
                );
                self.mode = Mode::Prompt(Prompt::new(purpose, &path.to_string_lossy()));
            }
            (Ok(bytes), Purpose::Save(sequel)) => {
                self.notify(format!("Saved {}.", path.display()), Role::Good);
                let buffer = &mut self.buffer;
                (buffer.clean, buffer.on_disk, buffer.label) =
                    (buffer.editor.text().clone(), Some(bytes), path.to_string_lossy().into());
                buffer.path = Some(path);
                self.watch();
                self.note_drafts();
                self.leave(sequel);
            }
            (Ok(_), _) => self.notify(format!("Wrote {}.", path.display()), Role::Good),
        }
    }

    pub(super) fn watch(&mut self) {
        let events = self.events.clone();
        self.watcher = self
            .buffer
            .path
            .as_ref()
            .map(|path| Watch::new(path, move || _ = events.send(Event::FileChanged)));
    }

    /// Follows a change on disk, unless there are unsaved edits.
    pub(super) fn reload(&mut self) {
        let bytes = self
            .buffer
            .path
            .as_ref()
            .filter(|path| path.is_file())
            .and_then(|path| format::read_bytes(path).ok());
        let Some(bytes) = bytes.filter(|bytes| self.buffer.on_disk.as_ref() != Some(bytes)) else { return };
        match format::decode(&bytes) {
            _ if self.buffer.is_modified() => self.notify(
                "The file has changed on disk. Your edits are kept, and saving will ask.",
                Role::Warning,
            ),
            Err(diagnostic) => self
                .notify(format!("The file has changed on disk, but {}.", diagnostic.message), Role::Warning),
            Ok((text, style)) => {
                (self.buffer.clean, self.buffer.style, self.buffer.on_disk) =
                    (text.as_str().into(), style, Some(bytes));
                self.edit(|editor| editor.replace(&text));
                self.notify("Reloaded: the file changed on disk.", Role::Text);
            }
        }
    }

    /// Hands the unsaved texts to whichever thread may have to rescue them.
    pub(super) fn note_drafts(&mut self) {
        let draft = |buffer: &Buffer| {
            let path = buffer.path.as_deref().map(storage::resolve);
            Draft::new(
                path.as_deref().or(self.origin.as_deref()),
                path.is_some(),
                &buffer.label,
                buffer.editor.text().clone(),
            )
        };
        let unsaved =
            std::iter::once(&self.buffer).chain(&self.shelved).filter(|buffer| buffer.is_modified());
        if self.settings.recovery.set(unsaved.map(draft).collect()) {
            self.flush_due.get_or_insert(Instant::now() + DRAFT_DELAY);
        }
    }

    pub(super) fn swap_buffers(&mut self) {
        if let Some(other) = self.shelved.take() {
            self.shelved = Some(self.open(other));
            self.note_drafts();
            self.reload();
        }
    }

    pub(super) fn toggle_remainder(&mut self) {
        let is_zero = self
            .results
            .as_ref()
            .and_then(|results| results.decomposition.as_ref())
            .is_some_and(|d| d.is_interval_decomposable());
        match self.status {
            _ if self.buffer.is_remainder => self.swap_buffers(),
            _ if self.shelved.as_ref().is_some_and(Buffer::is_modified) => {
                self.swap_buffers();
                self.notify("This is the earlier remainder, with your edits. Once they are saved or undone, R computes it afresh.", Role::Warning);
            }
            Status::Valid if is_zero => {
                self.notify("The remainder is zero: the module is interval-decomposable.", Role::Text)
            }
            Status::Valid => self.analyse(Job::Remainder, |analysis, post| {
                analysis
                    .convert(Format::Yaml, Some(Part::Remainder))
                    .map(|(text, _)| post(Message::RemainderText(text)))
            }),
            _ => self.notify("The remainder needs a valid module.", Role::Warning),
        }
    }

    pub(super) fn open_remainder(&mut self, text: &str) {
        // A dialog that opened meanwhile is about the present text.
        if matches!(self.mode, Mode::Normal) {
            self.shelved = Some(Buffer {
                is_remainder: true,
                ..Buffer::unnamed(&format!("remainder of {}", self.buffer.label), text)
            });
            self.swap_buffers();
            self.notify("This is the remainder. R goes back to your module.", Role::Text);
        }
    }
}

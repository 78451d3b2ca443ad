//! The open texts with their panes, and the questions that stand between one text and the next: saving,
//! overwriting, recovering, and opening an example or the remainder.

use std::path::{Path, PathBuf};

use super::actions::Answer;
use super::buffer::Buffer;
use super::dialog::{Dialog, Purpose, Sequel};
use super::export;
use super::files::Files;
use super::layout::PaneId;
use super::model::{Selection, Status};
use super::overrides::Overrides;
use super::pane::Reply;
use super::pane_set::PaneSet;
use super::system::recovery::Draft;
use super::system::storage;
use super::task::{Task, TaskPool};
use crate::analysis::{Format, Part};
use crate::examples;
use crate::render::{Line, Role};

pub struct Workspace {
    pub panes: PaneSet,
    pub dialog: Option<Dialog>,
    /// Shown in the footer until the next key.
    pub notice: Option<Line>,
    pub has_quit: bool,
    pub overrides: Overrides,
    /// Writes out a summand or the remainder.
    part: Task<(String, String)>,
}

impl Workspace {
    /// Once what earlier runs left has been offered, `then_pick` opens the picker of examples.
    /// Nothing is computed before the first update, by which the size of the screen is known.
    pub fn new(pool: &TaskPool, panes: PaneSet, overrides: Overrides, then_pick: bool) -> Workspace {
        let mut workspace =
            Workspace { panes, dialog: None, notice: None, has_quit: false, overrides, part: pool.task() };
        workspace.offer_leftover(then_pick);
        workspace
    }

    pub fn files(&self) -> &Files {
        &self.panes.module.files
    }

    pub fn files_mut(&mut self) -> &mut Files {
        &mut self.panes.module.files
    }

    pub fn notify(&mut self, text: impl AsRef<str>, role: Role) {
        self.notice = Some(Line::prose(text, role));
    }

    /// Brings all that follows from the rest of the state up to date.
    pub fn update(&mut self) {
        if let Some(Dialog::Prompt(Purpose::Search, editor)) = &self.dialog
            && self.panes.intervals.search() != &**editor.text()
        {
            self.panes.intervals.set_search(editor.text());
        }
        if !matches!(self.panes.model.status, Status::Valid) {
            self.part.cancel();
        }
        // A dialog that opened meanwhile is about the present text.
        if let Some((name, text)) = self.part.take().pop()
            && self.dialog.is_none()
        {
            let label = format!("{name} of {}", self.files().buffer.label);
            let field = self.panes.model.results.as_ref().map(|results| results.analysis.field());
            self.files_mut().hidden_buffer =
                Some(Buffer { is_part: true, field, ..Buffer::unnamed(&label, &text) });
            self.swap_buffers();
            let (article, key) = if name == "remainder" { ("the ", 'R') } else { ("", 'O') };
            self.notify(format!("This is {article}{name}. {key} goes back to your module."), Role::Text);
        } else if let Some(reason) = self.part.obstacle().map(String::from) {
            self.part.cancel();
            self.notify(reason, Role::Bad);
        }
        let options = self.overrides.options(&self.files().buffer);
        if self.panes.update(options.clone()) && self.dialog.is_none() {
            if self.cures().is_some() {
                self.dialog = Some(Dialog::prompt(Purpose::Options, ""));
            } else if self.panes.model.results.is_none() {
                self.panes.focus = PaneId::Module;
                self.panes.module.show_error(&self.panes.model.status);
                self.panes.update(options);
            }
        }
        if matches!(self.dialog, Some(Dialog::Prompt(Purpose::Options, _))) && self.notice.is_none() {
            self.notice = self.cures().or_else(|| self.overrides.in_force());
        }
        let by_hand = if self.has_quit { Vec::new() } else { self.panes.matrix.transcripts() };
        self.files_mut().note_drafts(&by_hand);
    }

    /// Why the file is refused, if it is only too large, and the options that would bring it within reach.
    fn cures(&self) -> Option<Line> {
        let Status::Invalid(refusal) = &self.panes.model.status else { return None };
        let help = refusal.help.iter().find(|help| refusal.is_past_limit && help.contains("--"))?;
        Some(Line::prose(format!("{}. ", refusal.message), Role::Bad).with(help, Role::Text))
    }

    pub fn grant(&mut self, reply: Reply) {
        match reply {
            Reply::Done => {}
            Reply::Select(selection) => self.panes.model.select(selection),
            Reply::Suggest(selection) => _ = self.panes.model.suggest(selection),
            Reply::Reveal if self.panes.arrangement().frame(PaneId::Matrix).is_some() => {}
            Reply::Reveal => self.panes.focus = PaneId::Matrix,
            Reply::Notice(line) => self.notice = Some(line),
            Reply::AskForSearch => {
                self.dialog = Some(Dialog::prompt(Purpose::Search, self.panes.intervals.search()))
            }
            Reply::AskForOperation => {
                (self.dialog, self.panes.focus) =
                    (Some(Dialog::prompt(Purpose::Operation, "")), PaneId::Matrix)
            }
        }
    }

    pub fn answer(&mut self, answer: Answer) {
        let Some(dialog) = self.dialog.take() else { return };
        match (dialog, answer) {
            (Dialog::Prompt(purpose, editor), Answer::Accept) if !editor.text().trim().is_empty() => {
                if let Err(cause) = self.submit(purpose, editor.text().trim()) {
                    self.notify(cause, Role::Bad);
                    self.dialog = Some(Dialog::Prompt(purpose, editor));
                } else if purpose == Purpose::Operation {
                    self.dialog = Some(Dialog::prompt(purpose, ""));
                }
            }
            (dialog @ Dialog::Prompt(Purpose::Operation, _), Answer::Accept) => self.dialog = Some(dialog),
            (Dialog::Prompt(Purpose::Search, _), _) => self.panes.intervals.set_search(""),
            (Dialog::Prompt(Purpose::Operation, _), _) => self.panes.matrix.withdraw(),
            (Dialog::Start(place), Answer::Accept) => self.leave(Sequel::OpenExample(place)),
            (Dialog::Unsaved(sequel, _), Answer::Accept) => self.save(sequel),
            (Dialog::Unsaved(sequel, _), Answer::Decline) => {
                // As an edit, so that it can still be undone if the user stays after all.
                let buffer = &mut self.files_mut().buffer;
                buffer.editor.replace(&buffer.clean);
                self.leave(sequel);
            }
            (Dialog::Overwrite(purpose, path, _), Answer::Accept) => self.write_to(purpose, &path),
            (Dialog::Overwrite(purpose, path, _), Answer::Decline) => {
                self.dialog = Some(Dialog::prompt(purpose, &path.to_string_lossy()))
            }
            (Dialog::Recover { file, draft, then_pick }, _) => {
                if answer == Answer::Accept {
                    self.restore(&draft);
                }
                self.update();
                // The old file goes only once this run has its own copy.
                if answer != Answer::Cancel && self.files().recovery.flush().is_ok() {
                    _ = std::fs::remove_file(file);
                }
                self.offer_leftover(then_pick && answer != Answer::Accept);
            }
            _ => {}
        }
    }

    /// On failure the prompt stays, with what was typed.
    fn submit(&mut self, purpose: Purpose, text: &str) -> Result<(), String> {
        match purpose {
            Purpose::Search => self.grant(self.panes.intervals.accept_search()),
            Purpose::GoTo => {
                let results = self.panes.model.results.as_ref().ok_or("there is no valid module yet")?;
                let interval = results.names.interval(text)?;
                self.panes.model.select(Selection::Interval(interval));
            }
            Purpose::Bins | Purpose::Options if self.files().buffer.is_part => {
                return Err("the options are those of the whole module; O goes back to it".into());
            }
            Purpose::Bins => self
                .overrides
                .apply(&format!("--bins {}", text.replace(", ", ",").replace([' ', 'x'], ",")))?,
            Purpose::Options => self.overrides.apply(text)?,
            Purpose::Operation => self
                .panes
                .with_matrix(|matrix, context| matrix.submit(text, context))
                .map_err(|cause| cause + ".")?,
            Purpose::Write | Purpose::Save(_) => {
                let home = text.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
                let path = home.unwrap_or_else(|| text.into());
                if path.exists() {
                    self.ask_to_overwrite(purpose, path)
                } else {
                    self.write_to(purpose, &path)
                }
            }
        }
        Ok(())
    }

    fn ask_to_overwrite(&mut self, purpose: Purpose, path: PathBuf) {
        let question = match (self.files().buffer.path.as_ref() == Some(&path), purpose) {
            (true, Purpose::Write) => "is the module itself. Replace it with the view?",
            (true, _) => "has changed on disk. Overwrite it?",
            (false, _) => "exists. Overwrite it?",
        };
        let question = format!("{} {question}", path.display());
        self.dialog = Some(Dialog::Overwrite(purpose, path, question));
    }

    pub fn save(&mut self, sequel: Sequel) {
        match self.files().buffer.path.clone() {
            None => self.dialog = Some(Dialog::prompt(Purpose::Save(sequel), "")),
            Some(path)
                if self.files().buffer.older_base.is_some() || self.files().changed_on_disk().is_some() =>
            {
                self.ask_to_overwrite(Purpose::Save(sequel), path)
            }
            Some(path) => self.write_to(Purpose::Save(sequel), &path),
        }
    }

    /// Writes the text, or for [`Purpose::Write`] the view. On failure, asks for another name.
    fn write_to(&mut self, purpose: Purpose, path: &Path) {
        let written = match purpose {
            Purpose::Write => export::for_file(&self.panes, path)
                .map_err(std::io::Error::other)
                .and_then(|text| storage::write_atomically(path, text.as_bytes())),
            _ => self.files_mut().save_as(path),
        };
        match (written, purpose) {
            (Err(cause), _) => {
                self.notify(
                    format!(
                        "Could not write {}: {cause}. Nothing is lost; try another name.",
                        path.display()
                    ),
                    Role::Bad,
                );
                self.dialog = Some(Dialog::prompt(purpose, &path.to_string_lossy()));
            }
            (Ok(()), Purpose::Save(sequel)) => {
                self.notify(format!("Saved {}.", path.display()), Role::Good);
                self.leave(sequel);
            }
            (Ok(()), _) => self.notify(format!("Wrote {}.", path.display()), Role::Good),
        }
    }

    /// Goes on to `sequel`, but first asks about each text with unsaved edits.
    pub fn leave(&mut self, sequel: Sequel) {
        if sequel == Sequel::Stay {
            return;
        }
        if !self.files().buffer.is_modified()
            && self.files().hidden_buffer.as_ref().is_some_and(Buffer::is_modified)
        {
            self.swap_buffers();
        }
        let buffer = &self.files().buffer;
        match sequel {
            _ if buffer.is_modified() => {
                self.dialog = Some(Dialog::Unsaved(sequel, format!("{} has unsaved edits.", buffer.label)))
            }
            Sequel::OpenExample(place) => {
                self.overrides.clear();
                self.panes.focus = PaneId::Intervals;
                self.files_mut().hidden_buffer = None;
                self.open(Buffer::example(&examples::ALL[place]));
            }
            _ => self.has_quit = true,
        }
    }

    /// Shows another text, with nothing carried over from the one before, which is returned.
    fn open(&mut self, buffer: Buffer) -> Buffer {
        self.part.cancel();
        self.panes.forget();
        self.files_mut().open(buffer)
    }

    fn swap_buffers(&mut self) {
        if let Some(other) = self.files_mut().hidden_buffer.take() {
            self.files_mut().hidden_buffer = Some(self.open(other));
        }
    }

    /// Opens the selected summand or else the remainder, or goes back from either.
    pub fn toggle_part(&mut self, is_summand: bool) {
        let model = &self.panes.model;
        let valid_results = if matches!(model.status, Status::Valid) { model.results.as_ref() } else { None };
        match valid_results {
            _ if self.files().buffer.is_part => self.swap_buffers(),
            _ if self.files().hidden_buffer.as_ref().is_some_and(Buffer::is_modified) => {
                self.swap_buffers();
                let text = "This is the part that you opened before, with your edits. Save or undo them to open another.";
                self.notify(text, Role::Warning);
            }
            Some(results) if is_summand && (model.place().is_none() || !results.has_all_summands) => {
                let text = if results.has_all_summands {
                    "The selected interval is not a summand."
                } else {
                    "The summands are not all known yet."
                };
                self.notify(text, Role::Warning);
            }
            Some(results)
                if !is_summand
                    && results.decomposition.as_ref().is_some_and(|all| all.is_interval_decomposable()) =>
            {
                self.notify("The remainder is zero: the module is interval-decomposable.", Role::Text);
            }
            Some(results) => {
                let analysis = results.analysis.clone();
                let (name, part) = match model.place() {
                    Some(place) if is_summand => (format!("summand {}", place + 1), Part::Summand(place + 1)),
                    _ => ("remainder".into(), Part::Remainder),
                };
                // Grades stay grades, so that the part opens on the data screen too.
                let format = if results.scale.is_some() { Format::Scc } else { Format::Yaml };
                self.part.start(move |post| {
                    analysis.convert(format, Some(part)).map(|(text, _)| post((name, text)))
                });
            }
            None => self.notify("This needs a valid module.", Role::Warning),
        }
    }

    /// Offers the newest of what an earlier run left, unless a prompt is open.
    fn offer_leftover(&mut self, then_pick: bool) {
        if self.dialog.is_none() {
            let leftover = self.files_mut().leftovers.pop();
            self.dialog = leftover
                .map(|(file, draft)| Dialog::Recover { file, draft, then_pick })
                .or(then_pick.then_some(Dialog::Start(0)));
        }
    }

    fn restore(&mut self, draft: &Draft) {
        if draft.is_operations {
            _ = self.submit(Purpose::GoTo, &draft.label);
            self.dialog = Some(Dialog::prompt(Purpose::Operation, &draft.text));
            self.panes.focus = PaneId::Matrix;
            return;
        }
        // Older texts for the same place would replace this one. They stay on disk for the next start.
        self.files_mut().leftovers.retain(|(_, other)| other.is_operations || other.is_file != draft.is_file);
        if !draft.is_file && self.files().buffer.path.is_some() {
            let mut remainder = Buffer { is_part: true, ..Buffer::unnamed(&draft.label, "") };
            remainder.editor.replace(&draft.text);
            self.files_mut().hidden_buffer = Some(remainder);
            self.notify(format!("Restored {}. R opens it.", draft.label), Role::Good);
            return;
        }
        if !draft.is_file {
            self.open(Buffer::unnamed(&draft.label, ""));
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

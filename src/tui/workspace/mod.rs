//! The open texts with their panes, and what the answers to the dialogs do to them.

mod derived;
mod operations;
mod readings;
mod saving;

use std::path::PathBuf;

use self::derived::Derived;
use super::actions::Answer;
use super::buffer::Buffer;
use super::dialog::{Dialog, Purpose, Start, StartChoice, reading_line, typed_path};
use super::files::Files;
use super::layout::PaneId;
use super::model::{Selection, Status};
use super::overrides::Overrides;
use super::pane::Reply;
use super::pane_set::PaneSet;
use super::system::storage;
use super::task::{Task, TaskPool};
use crate::render::{Line, Role};

pub struct Workspace {
    pub panes: PaneSet,
    pub dialog: Option<Dialog>,
    /// Shown in the footer until the next key.
    pub notice: Option<Line>,
    pub has_quit: bool,
    pub overrides: Overrides,
    /// Writes a text from the open module.
    deriving: Task<Derived>,
    /// Writes a file that takes a computation. While it does, its name and what the prompt offered.
    writing: Task<std::io::Result<()>>,
    being_written: Option<(Purpose, PathBuf)>,
    /// Whether the user has quit, and only that file is waited for.
    is_quitting: bool,
    /// The text that opens once none is unsaved.
    waiting: Option<Buffer>,
}

impl Workspace {
    /// Once what earlier runs left has been offered, `then_pick` opens the start screen.
    /// Nothing is computed before the first update, by which the size of the screen is known.
    pub fn new(pool: &TaskPool, panes: PaneSet, overrides: Overrides, then_pick: bool) -> Workspace {
        let mut workspace = Workspace {
            panes,
            dialog: None,
            notice: None,
            has_quit: false,
            overrides,
            deriving: pool.task(),
            writing: pool.task(),
            being_written: None,
            is_quitting: false,
            waiting: None,
        };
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

    /// For another text: nothing is carried over from the one before.
    fn forget(&mut self) {
        self.deriving.cancel();
        self.panes.forget();
    }

    /// Brings all that follows from the rest of the state up to date.
    pub fn update(&mut self) {
        if let Some(Dialog::Prompt(Purpose::Search, editor)) = &self.dialog
            && self.panes.intervals.search() != &**editor.text()
        {
            self.panes.intervals.set_search(editor.text());
        }
        self.take_derived();
        self.take_written();
        self.overrides.follow(&self.panes.module.files.buffer, self.panes.build.is_editing());
        let family = &mut self.panes.model.family;
        if family.out_of_field().is_some() && !matches!(self.dialog, Some(Dialog::Value { .. })) {
            family.step_to(None);
        }
        let options = self.overrides.options(&self.files().buffer);
        if self.panes.update(options.clone()) && self.dialog.is_none() {
            if matches!(&self.panes.model.status, Status::Invalid(refusal) if !refusal.choices.is_empty()) {
                self.choose_reading();
            } else if self.cures().is_some() {
                self.dialog = Some(Dialog::prompt(Purpose::Options, ""));
            } else if self.panes.model.results.is_none() && !self.panes.build.is_editing() {
                self.panes.focus = PaneId::Module;
                self.panes.module.show_error(&self.panes.model.status);
                self.panes.update(options);
            }
        }
        if matches!(self.dialog, Some(Dialog::Prompt(Purpose::Options, _))) && self.notice.is_none() {
            self.notice = self.cures().or_else(|| self.panes.model.results.as_ref().map(reading_line));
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
            Reply::SelectVertex(vertex, presentation) => self.panes.model.select_vertex(vertex, presentation),
            Reply::Focus(pane) => self.panes.focus = pane,
            Reply::Reveal if self.panes.arrangement().frame(PaneId::Matrix).is_some() => {}
            Reply::Reveal => self.panes.focus = PaneId::Matrix,
            Reply::Notice(line) => self.notice = Some(line),
            Reply::AskForSearch => {
                self.dialog = Some(Dialog::prompt(Purpose::Search, self.panes.intervals.search()))
            }
            Reply::AskForAddition(suggestion) => {
                self.dialog = Some(Dialog::prompt(Purpose::Add, &suggestion))
            }
            Reply::AskToRewrite(reason) => self.dialog = Some(Dialog::Rewrite(reason)),
            Reply::Edit { text, joins } => self.panes.module.replace(&text, joins),
            Reply::Travel { forwards } => {
                if !self.files_mut().buffer.editor.travel(forwards) {
                    self.notify(
                        format!("There is nothing to {}.", if forwards { "redo" } else { "undo" }),
                        Role::Text,
                    );
                }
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
            (Dialog::Start(start), Answer::Accept) => match start.choice() {
                StartChoice::NewModule => self.dialog = Some(Dialog::Shapes(Box::default())),
                StartChoice::OpenFile => self.dialog = Some(Dialog::files()),
                StartChoice::Example(example) => self.open(Buffer::example(example), false),
            },
            (Dialog::Shapes(shapes), Answer::Accept) => match shapes.text() {
                Ok(text) => self.open(Buffer::unnamed("new module", &text), true),
                Err(_) => self.dialog = Some(Dialog::Shapes(shapes)),
            },
            (Dialog::Files(mut files), Answer::Accept) => match files.accept() {
                Some(buffer) => self.open(buffer, false),
                None => self.dialog = Some(Dialog::Files(files)),
            },
            (Dialog::Shapes(_) | Dialog::Files(_), _) => self.dialog = Some(Dialog::Start(Start::default())),
            (Dialog::Menu(menu), Answer::Accept) => self.take(menu.outcome()),
            (Dialog::Rewrite(_), Answer::Accept) => self.rewrite_as_maps(),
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
            Purpose::Restrict => self.restrict(text)?,
            Purpose::AddFile => self.add_file(text)?,
            Purpose::Add => {
                let reply = self.panes.build.add(text)?;
                self.grant(reply);
            }
            Purpose::Bins | Purpose::Options if self.files().buffer.is_derived => {
                return Err("the options are those of the first module; Backspace goes back to it".into());
            }
            Purpose::Bins => self
                .overrides
                .apply(&format!("--bins {}", text.replace(", ", ",").replace([' ', 'x'], ",")))?,
            Purpose::Options => self.overrides.apply(text)?,
            Purpose::Operation => self
                .panes
                .with_matrix(|matrix, context| matrix.submit(text, context))
                .map_err(|cause| cause + ".")?,
            Purpose::Write(_) | Purpose::Save(_) => {
                let (path, buffer) = (typed_path(text), &self.files().buffer);
                if buffer.binary().is_some() && buffer.target == Some(storage::resolve(&path)) {
                    return Err("That is the binary file itself, which the explorer never changes.".into());
                } else if path.exists() {
                    self.ask_to_overwrite(purpose, path)
                } else {
                    self.write_to(purpose, &path)
                }
            }
        }
        Ok(())
    }
}

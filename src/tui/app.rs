//! The explorer as a whole: it hands each event to a dialog or a pane, and runs the commands that are no pane's.

use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use crossterm::event::{Event as Input, KeyEvent, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Margin, Position, Rect};

use super::buffer::Buffer;
use super::commands::{self, GlobalAction};
use super::desk::Desk;
use super::dialog::{Answer, Dialog, Purpose, Sequel};
use super::event::Event;
use super::files::Files;
use super::keys::{self, Binding, KeyRow, Motion};
use super::layout::{self, PaneId};
use super::pane::Reply;
use super::study::Status;
use super::system::recovery::{Draft, Recovery};
use super::system::{input, storage};
use super::task::{Crew, Task};
use super::theme::Theme;
use super::{export, help};
use crate::analysis::{Format, Part};
use crate::examples;
use crate::format::Options;
use crate::linalg::Field;
use crate::render::{Charset, Line, Role, field_symbol};
use crate::work::Progress;

/// How often progress is redrawn.
const PROGRESS_BEAT: Duration = Duration::from_millis(100);

pub struct Settings {
    /// The one in use comes first.
    pub themes: Vec<Theme>,
    pub charset: Charset,
    pub options: Options,
    pub recovery: Recovery,
    pub uses_mouse: bool,
}

/// Something for the terminal to do besides drawing.
pub enum Effect {
    Redraw,
    Suspend,
    Mouse(bool),
    Copy(String),
}

pub struct App {
    pub desk: Desk,
    pub dialog: Option<Dialog>,
    /// Shown in the footer until the next key.
    pub notice: Option<Line>,
    pub themes: Vec<Theme>,
    pub effects: Vec<Effect>,
    pub has_quit: bool,
    /// The field chosen by key, over both the file's and the command line's, and the one before it.
    pub field: Option<(Field, Option<Field>)>,
    options: Options,
    uses_mouse: bool,
    /// Whether the user has stopped some work, and not started it again.
    has_stopped: bool,
    crew: Crew,
    remainder: Task<String>,
}

impl App {
    /// Without a buffer, starts at the picker of examples.
    pub fn new(settings: Settings, buffer: Option<Buffer>, events: Sender<Event>) -> App {
        let (has_file, on_change) = (buffer.is_some(), events.clone());
        let crew = Crew::new(move || _ = events.send(Event::Found));
        let buffer = buffer.unwrap_or_else(|| Buffer::example(&examples::ALL[0]));
        let files = Files::new(buffer, settings.recovery, move || _ = on_change.send(Event::FileChanged));
        let mut app = App {
            desk: Desk::new(&crew, files, settings.charset),
            dialog: None,
            notice: None,
            themes: settings.themes,
            effects: vec![Effect::Mouse(settings.uses_mouse)],
            has_quit: false,
            field: None,
            options: settings.options,
            uses_mouse: settings.uses_mouse,
            has_stopped: false,
            remainder: crew.task(),
            crew,
        };
        app.offer_leftover(!has_file);
        app.update();
        app
    }

    pub fn files(&self) -> &Files {
        &self.desk.module.files
    }

    fn files_mut(&mut self) -> &mut Files {
        &mut self.desk.module.files
    }

    pub fn progress(&self) -> Option<Progress> {
        self.crew.progress()
    }

    /// Whether a frame should wait a moment for the jobs that are running.
    pub fn expects_quick_results(&self) -> bool {
        self.desk.module.editor().text().len() < 20_000 && self.progress().is_some()
    }

    /// The frame of a dialog that covers the panes.
    pub fn cover(&self) -> Rect {
        self.desk.screen.inner(Margin::new(0, 1))
    }

    /// The commands that work just now.
    fn commands(&self) -> &'static [Binding<GlobalAction>] {
        match &self.dialog {
            Some(Dialog::Picker(_)) => commands::COVERED,
            Some(Dialog::Sheet { .. }) => &commands::COVERED[..1],
            Some(_) => &[],
            None if self.desk.module.is_typing => commands::TYPING,
            None => commands::ANYWHERE,
        }
    }

    pub fn hints(&self) -> Vec<KeyRow> {
        [self.dialog.as_ref().map_or_else(|| self.desk.hints(), Dialog::hints), keys::rows(self.commands())]
            .concat()
    }

    fn notify(&mut self, text: impl AsRef<str>, role: Role) {
        self.notice = Some(Line::prose(text, role));
    }

    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Input(Input::Key(key)) if key.kind != KeyEventKind::Release => {
                input::as_meant(key).for_each(|key| self.press(key))
            }
            Event::Input(Input::Mouse(mouse)) if self.uses_mouse => self.point(mouse),
            Event::Input(Input::Paste(text)) => self.paste(&text),
            Event::Input(Input::Resize(width, height)) => self.desk.screen = Rect::new(0, 0, width, height),
            Event::Burst(text) => self.take_burst(&text),
            Event::FileChanged => self.files_mut().expect_change(),
            Event::Resumed => self.effects.extend([Effect::Mouse(self.uses_mouse), Effect::Redraw]),
            Event::NoShell => self.notify("There is no shell to go back to; q quits.", Role::Text),
            Event::Input(_) | Event::Found | Event::End(_) => {}
        }
        self.update();
    }

    /// Brings all that follows from the rest of the state up to date.
    fn update(&mut self) {
        if !matches!(self.desk.study.status, Status::Valid) {
            self.remainder.cancel();
        }
        // A dialog that opened meanwhile is about the present text.
        if let Some(text) = self.remainder.take().pop().filter(|_| self.dialog.is_none()) {
            let label = format!("remainder of {}", self.files().buffer.label);
            self.files_mut().shelved = Some(Buffer { is_remainder: true, ..Buffer::unnamed(&label, &text) });
            self.swap_buffers();
            self.notify("This is the remainder. R goes back to your module.", Role::Text);
        } else if let Some(reason) = self.remainder.obstacle().map(String::from) {
            self.remainder.cancel();
            self.notify(reason, Role::Bad);
        }
        // A remainder is a YAML file, with the command line's options already applied.
        let mut options =
            if self.files().buffer.is_remainder { Options::default() } else { self.options.clone() };
        options.field = self.field.map(|(field, _)| field).or(options.field);
        if self.desk.update(options.clone()) && self.dialog.is_none() {
            self.desk.focus = PaneId::Module;
            self.desk.module.show_error(&self.desk.study.status);
            self.desk.update(options);
        }
        let by_hand = if self.has_quit { Vec::new() } else { self.desk.matrix.transcripts() };
        self.files_mut().note_drafts(&by_hand);
    }

    /// Does what is due by the clock.
    pub fn tick(&mut self, now: Instant) {
        self.notice = self.files_mut().tick(now).or(self.notice.take());
        self.desk.with_matrix(|matrix, context| matrix.tick(now, context.room));
        self.update();
    }

    /// When the clock next matters. `None` while the explorer is idle.
    pub fn next_tick(&self) -> Option<Instant> {
        let progress = self.progress().map(|_| Instant::now() + PROGRESS_BEAT);
        [progress, self.files().next_tick(), self.desk.matrix.next_tick()].into_iter().flatten().min()
    }

    /// Text that came all at once: keys held up by a slow link, or a paste without brackets.
    fn take_burst(&mut self, text: &str) {
        for (place, c) in text.char_indices() {
            let is_paste = match self.dialog {
                None if self.desk.module.is_typing => input::is_too_fast_for_typing(&text[place..]),
                None => place == 0 && input::looks_like_a_file(text),
                // Lines of operations must not run on as commands after the first.
                Some(Dialog::Prompt(Purpose::Operation, _)) => input::looks_like_operations(&text[place..]),
                Some(_) => false,
            };
            if is_paste {
                return self.paste(&text[place..]);
            }
            self.press(input::key_of(c));
            self.update();
        }
    }

    fn paste(&mut self, text: &str) {
        match &mut self.dialog {
            Some(Dialog::Prompt(purpose, editor)) => {
                let lines: Vec<&str> =
                    text.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty()).collect();
                editor.paste(&lines.join(if *purpose == Purpose::Operation { "; " } else { " " }));
                self.answer(Answer::Pending);
            }
            None if self.desk.focus == PaneId::Module => self.desk.module.paste(text),
            _ => self.notify(
                "To paste, first press 2 for the module, g for an interval, or : for operations.",
                Role::Warning,
            ),
        }
    }

    fn press(&mut self, key: KeyEvent) {
        self.notice = None;
        let room = layout::size(layout::inside(self.cover()));
        if let Some(command) = keys::action(self.commands(), key).or(keys::action(commands::ALWAYS, key)) {
            self.run(command);
        } else if let Some(dialog) = &mut self.dialog {
            dialog.press(key, room).into_iter().for_each(|answer| self.answer(answer));
        } else if let Some(reply) = self.desk.press(key) {
            self.grant(reply);
        }
    }

    fn point(&mut self, mouse: MouseEvent) {
        let (position, inside) = (Position::new(mouse.column, mouse.row), layout::inside(self.cover()));
        let motion = match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => None,
            MouseEventKind::ScrollUp => Some(Motion::Up),
            MouseEventKind::ScrollDown => Some(Motion::Down),
            MouseEventKind::ScrollLeft => Some(Motion::Left),
            MouseEventKind::ScrollRight => Some(Motion::Right),
            _ => return,
        };
        let reply = match (&mut self.dialog, motion) {
            (Some(dialog), Some(motion)) => return dialog.go(motion, layout::size(inside)),
            (Some(dialog), None) if dialog.covers_the_panes() && inside.contains(position) => {
                let answer = dialog.click(usize::from(position.y - inside.y), layout::size(inside));
                return self.answer(answer);
            }
            (Some(_), None) => return,
            (_, Some(motion)) => self.desk.wheel(position, motion),
            (_, None) => self.desk.click(position),
        };
        self.notice = None;
        self.grant(reply);
    }

    fn grant(&mut self, reply: Reply) {
        match reply {
            Reply::Done => {}
            Reply::Select(interval) => self.desk.study.selected = Some(interval),
            Reply::Focus(pane) => self.desk.focus = pane,
            Reply::Reveal if self.desk.arrangement().frame(PaneId::Matrix).is_some() => {}
            Reply::Reveal => self.desk.focus = PaneId::Matrix,
            Reply::Notice(line) => self.notice = Some(line),
            Reply::AskForSearch => {
                self.dialog = Some(Dialog::prompt(Purpose::Search, self.desk.intervals.search()))
            }
            Reply::AskForOperation => {
                (self.dialog, self.desk.focus) =
                    (Some(Dialog::prompt(Purpose::Operation, "")), PaneId::Matrix)
            }
        }
    }

    fn run(&mut self, command: GlobalAction) {
        match command {
            GlobalAction::Quit => self.leave(Sequel::Quit),
            GlobalAction::Help => {
                self.dialog = Some(Dialog::Sheet {
                    title: "Help",
                    page: help::help_page(self.desk.focus, &self.desk.charset),
                    top: 0,
                });
            }
            GlobalAction::Notes => match &self.desk.study.results {
                Some(results) => {
                    self.dialog =
                        Some(Dialog::Sheet { title: "Notes", page: help::notes_page(results), top: 0 })
                }
                None => self.notify("No module has been read yet.", Role::Text),
            },
            GlobalAction::Focus(pane) => self.desk.focus = pane,
            GlobalAction::NextPane { forwards } => {
                let place = PaneId::ALL.iter().position(|&pane| pane == self.desk.focus).unwrap_or(0);
                self.desk.focus = PaneId::ALL[(place + if forwards { 1 } else { 3 }) % 4];
            }
            GlobalAction::Zoom => self.desk.is_zoomed ^= true,
            GlobalAction::GoTo => self.dialog = Some(Dialog::prompt(Purpose::GoTo, "")),
            GlobalAction::Field => self.next_field(),
            GlobalAction::Save => self.save(Sequel::Stay),
            GlobalAction::Remainder => self.toggle_remainder(),
            GlobalAction::Copy { as_latex } => match export::for_clipboard(&self.desk, as_latex) {
                Ok(text) => {
                    self.effects.push(Effect::Copy(text));
                    let form = if as_latex { "LaTeX" } else { "text" };
                    self.notify(
                        format!("Copied as {form}, if the terminal allows OSC 52; else w writes a file."),
                        Role::Good,
                    );
                }
                Err(cause) => self.notify(format!("Not copied: {cause}."), Role::Warning),
            },
            GlobalAction::Write => self.dialog = Some(Dialog::prompt(Purpose::Write, "")),
            GlobalAction::Examples => self.dialog = Some(Dialog::Picker(0)),
            GlobalAction::Theme => {
                self.themes.rotate_left(1);
                self.notify(format!("Theme: {}", self.themes[0].name), Role::Text);
            }
            GlobalAction::Mouse => {
                self.uses_mouse ^= true;
                self.effects.push(Effect::Mouse(self.uses_mouse));
                self.notify(
                    if self.uses_mouse {
                        "The mouse is on."
                    } else {
                        "The mouse is off, so the terminal can select text."
                    },
                    Role::Text,
                );
            }
            GlobalAction::Stop if self.progress().is_some() => {
                self.crew.stop();
                self.has_stopped = true;
            }
            GlobalAction::Stop if std::mem::take(&mut self.has_stopped) => self.desk.study.restart(),
            GlobalAction::Stop => self.notify("Nothing is being computed.", Role::Text),
            GlobalAction::Redraw => self.effects.push(Effect::Redraw),
            GlobalAction::Suspend => self.effects.push(Effect::Suspend),
        }
    }

    /// From the file's field through ℚ, F₂, F₃ and F₅, and back.
    fn next_field(&mut self) {
        let own = self.desk.study.results.as_ref().map(|results| results.analysis.field());
        let home = self.field.map_or(own, |(_, home)| home);
        let mut fields = [Field::RATIONALS].into_iter().chain([2, 3, 5].into_iter().filter_map(Field::prime));
        if let Some((current, _)) = self.field {
            fields.position(|field| field == current);
        }
        self.field = fields.find(|&field| Some(field) != home).map(|field| (field, home));
        match self.field {
            Some((field, _)) => {
                self.notify(format!("Now over {}. The text is unchanged.", field_symbol(field)), Role::Text)
            }
            None => self.notify("Back to the field it was opened with.", Role::Text),
        }
    }

    fn answer(&mut self, answer: Answer) {
        let Some(dialog) = self.dialog.take() else { return };
        match (dialog, answer) {
            (dialog, Answer::Pending) => {
                if let Dialog::Prompt(Purpose::Search, editor) = &dialog {
                    self.desk.intervals.set_search(editor.text());
                }
                self.dialog = Some(dialog);
            }
            (Dialog::Prompt(purpose, editor), Answer::Accept) if !editor.text().trim().is_empty() => {
                if let Err(cause) = self.submit(purpose, editor.text().trim()) {
                    self.notify(cause, Role::Bad);
                    self.dialog = Some(Dialog::Prompt(purpose, editor));
                }
            }
            (Dialog::Prompt(Purpose::Search, _), _) => self.desk.intervals.set_search(""),
            (Dialog::Prompt(Purpose::Operation, _), _) => self.desk.matrix.withdraw(),
            (Dialog::Picker(place), Answer::Accept) => self.leave(Sequel::OpenExample(place)),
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
            Purpose::Search => self.grant(self.desk.intervals.accept_search()),
            Purpose::GoTo => {
                let results = self.desk.study.results.as_ref().ok_or("there is no valid module yet")?;
                self.desk.study.selected = Some(results.names.interval(text)?);
            }
            Purpose::Operation => self
                .desk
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

    fn save(&mut self, sequel: Sequel) {
        match self.files().buffer.path.clone() {
            None => self.dialog = Some(Dialog::prompt(Purpose::Save(sequel), "")),
            Some(path) if self.files().changed_on_disk().is_some() => {
                self.ask_to_overwrite(Purpose::Save(sequel), path)
            }
            Some(path) => self.write_to(Purpose::Save(sequel), &path),
        }
    }

    /// Writes the text, or for [`Purpose::Write`] the view. On failure, asks for another name.
    fn write_to(&mut self, purpose: Purpose, path: &Path) {
        let written = match purpose {
            Purpose::Write => export::for_file(&self.desk, path)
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
    fn leave(&mut self, sequel: Sequel) {
        if sequel == Sequel::Stay {
            return;
        }
        if !self.files().buffer.is_modified()
            && self.files().shelved.as_ref().is_some_and(Buffer::is_modified)
        {
            self.swap_buffers();
        }
        let buffer = &self.files().buffer;
        match sequel {
            _ if buffer.is_modified() => {
                self.dialog = Some(Dialog::Unsaved(sequel, format!("{} has unsaved edits.", buffer.label)))
            }
            Sequel::OpenExample(place) => {
                (self.field, self.options, self.desk.focus) = (None, Options::default(), PaneId::Intervals);
                self.files_mut().shelved = None;
                self.open(Buffer::example(&examples::ALL[place]));
            }
            _ => self.has_quit = true,
        }
    }

    /// Shows another text, with nothing carried over from the one before, which is returned.
    fn open(&mut self, buffer: Buffer) -> Buffer {
        self.remainder.cancel();
        self.desk.forget();
        self.files_mut().open(buffer)
    }

    fn swap_buffers(&mut self) {
        if let Some(other) = self.files_mut().shelved.take() {
            self.files_mut().shelved = Some(self.open(other));
        }
    }

    fn toggle_remainder(&mut self) {
        let study = &self.desk.study;
        match study.results.as_ref().filter(|_| matches!(study.status, Status::Valid)) {
            _ if self.files().buffer.is_remainder => self.swap_buffers(),
            _ if self.files().shelved.as_ref().is_some_and(Buffer::is_modified) => {
                self.swap_buffers();
                let text = "This is the earlier remainder, with your edits. Once they are saved or undone, R computes it afresh.";
                self.notify(text, Role::Warning);
            }
            Some(results)
                if results.decomposition.as_ref().is_some_and(|all| all.is_interval_decomposable()) =>
            {
                self.notify("The remainder is zero: the module is interval-decomposable.", Role::Text);
            }
            Some(results) => {
                let analysis = results.analysis.clone();
                self.remainder.start(move |post| {
                    analysis.convert(Format::Yaml, Some(Part::Remainder)).map(|(text, _)| post(text))
                });
            }
            None => self.notify("The remainder needs a valid module.", Role::Warning),
        }
    }

    /// Offers the newest of what an earlier run left, unless a prompt is open.
    fn offer_leftover(&mut self, then_pick: bool) {
        if self.dialog.is_none() {
            let leftover = self.files_mut().leftovers.pop();
            self.dialog = leftover
                .map(|(file, draft)| Dialog::Recover { file, draft, then_pick })
                .or(then_pick.then_some(Dialog::Picker(0)));
        }
    }

    fn restore(&mut self, draft: &Draft) {
        if draft.is_operations {
            _ = self.submit(Purpose::GoTo, &draft.label);
            (self.dialog, self.desk.focus) =
                (Some(Dialog::prompt(Purpose::Operation, &draft.text)), PaneId::Matrix);
            return;
        }
        // Older texts for the same place would replace this one. They stay on disk for the next start.
        self.files_mut().leftovers.retain(|(_, other)| other.is_operations || other.is_file != draft.is_file);
        if !draft.is_file && self.files().buffer.path.is_some() {
            let mut remainder = Buffer { is_remainder: true, ..Buffer::unnamed(&draft.label, "") };
            remainder.editor.replace(&draft.text);
            self.files_mut().shelved = Some(remainder);
            self.notify(format!("Restored {}. R opens it.", draft.label), Role::Good);
            return;
        }
        if !draft.is_file {
            self.open(Buffer::unnamed(&draft.label, ""));
        }
        self.files_mut().buffer.editor.replace(&draft.text);
        self.desk.focus = PaneId::Module;
        self.notify("Restored. It is not saved yet: s saves, and u undoes.", Role::Good);
    }
}

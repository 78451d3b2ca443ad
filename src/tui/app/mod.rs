//! The explorer as the terminal meets it: each event goes to a dialog, to a pane, or to an action that is no pane's.

mod keyboard;

use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use crossterm::event::{Event as Input, KeyEvent, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Margin, Position, Rect};

use super::buffer::Buffer;
use super::commands::{self, GlobalAction};
use super::dialog::{Answer, Dialog, Purpose, Sequel};
use super::event::Event;
use super::files::Files;
use super::keys::{self, Binding, KeyRow, Motion};
use super::layout::{self, PaneId};
use super::overrides::{Overrides, ReadFlags};
use super::pane_set::PaneSet;
use super::system::recovery::Recovery;
use super::task::TaskPool;
use super::theme::Theme;
use super::workspace::Workspace;
use super::{export, help};
use crate::examples;
use crate::format::Options;
use crate::render::{Charset, Role};
use crate::work::Progress;

/// How often progress is redrawn.
const PROGRESS_BEAT: Duration = Duration::from_millis(100);

pub struct Settings {
    /// The one in use comes first.
    pub themes: Vec<Theme>,
    pub charset: Charset,
    pub options: Options,
    /// Reads flags as the command line does.
    pub read_flags: ReadFlags,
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
    pub workspace: Workspace,
    pub themes: Vec<Theme>,
    pub effects: Vec<Effect>,
    uses_mouse: bool,
    /// Whether the user has stopped some work, and not started it again.
    has_stopped: bool,
    pool: TaskPool,
}

impl App {
    /// Without a buffer, starts at the picker of examples.
    pub fn new(settings: Settings, buffer: Option<Buffer>, events: Sender<Event>) -> App {
        let has_file = buffer.is_some();
        let on_change = events.clone();
        let pool = TaskPool::new(move || _ = events.send(Event::Found));
        let buffer = buffer.unwrap_or_else(|| Buffer::example(&examples::ALL[0]));
        let files = Files::new(buffer, settings.recovery, move || _ = on_change.send(Event::FileChanged));
        let mut panes = PaneSet::new(&pool, files, settings.charset);
        panes.has_colours = settings.themes[0].has_colours();
        App {
            workspace: Workspace::new(
                &pool,
                panes,
                Overrides::new(settings.options, settings.read_flags),
                !has_file,
            ),
            themes: settings.themes,
            effects: vec![Effect::Mouse(settings.uses_mouse)],
            uses_mouse: settings.uses_mouse,
            has_stopped: false,
            pool,
        }
    }

    pub fn progress(&self) -> Option<Progress> {
        self.pool.progress()
    }

    /// Whether a frame should wait a moment for the jobs that are running.
    pub fn expects_quick_results(&self) -> bool {
        self.workspace.panes.module.editor().text().len() < 20_000 && self.progress().is_some()
    }

    /// The frame of a dialog that covers the panes.
    pub fn cover(&self) -> Rect {
        self.workspace.panes.area.inner(Margin::new(0, 1))
    }

    /// The commands that work just now.
    fn commands(&self) -> &'static [Binding<GlobalAction>] {
        match &self.workspace.dialog {
            Some(Dialog::Picker(_)) => commands::COVERED,
            Some(Dialog::Sheet { .. }) => &commands::COVERED[..1],
            Some(_) => &[],
            None if self.workspace.panes.module.is_typing => commands::TYPING,
            None => commands::ANYWHERE,
        }
    }

    pub fn hints(&self) -> Vec<KeyRow> {
        let panes = &self.workspace.panes;
        let mut commands = keys::rows(self.commands());
        let is_graded =
            panes.model.results.as_ref().is_some_and(|results| results.analysis.document.is_graded);
        commands.retain(|row| is_graded || !["degree", "bins", "options"].contains(&row.hint));
        commands.sort_by_key(|row| !["degree", "bins", "options"].contains(&row.hint));
        [self.workspace.dialog.as_ref().map_or_else(|| panes.hints(), Dialog::hints), commands].concat()
    }

    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Input(Input::Key(key)) if key.kind != KeyEventKind::Release => self.take_key(key),
            Event::Input(Input::Mouse(mouse)) if self.uses_mouse => self.point(mouse),
            Event::Input(Input::Paste(text)) => self.paste(&text),
            Event::Input(Input::Resize(width, height)) => {
                self.workspace.panes.area = Rect::new(0, 0, width, height)
            }
            Event::Burst(text) => self.take_burst(&text),
            Event::FileChanged => self.workspace.files_mut().expect_change(),
            Event::Resumed => self.effects.extend([Effect::Mouse(self.uses_mouse), Effect::Redraw]),
            Event::NoShell => self.workspace.notify("There is no shell to go back to; q quits.", Role::Text),
            Event::Input(_) | Event::Found | Event::End(_) => {}
        }
        self.workspace.update();
    }

    /// Does what is due by the clock.
    pub fn tick(&mut self, now: Instant) {
        self.workspace.notice = self.workspace.files_mut().tick(now).or(self.workspace.notice.take());
        self.workspace.panes.with_matrix(|matrix, context| matrix.tick(now, context.room));
        self.workspace.update();
    }

    /// When the clock next matters. `None` while the explorer is idle.
    pub fn next_tick(&self) -> Option<Instant> {
        let progress = self.progress().map(|_| Instant::now() + PROGRESS_BEAT);
        [progress, self.workspace.files().next_tick(), self.workspace.panes.matrix.next_tick()]
            .into_iter()
            .flatten()
            .min()
    }

    fn paste(&mut self, text: &str) {
        match &mut self.workspace.dialog {
            Some(Dialog::Prompt(purpose, editor)) => {
                let lines: Vec<&str> =
                    text.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty()).collect();
                editor.paste(&lines.join(if *purpose == Purpose::Operation { "; " } else { " " }));
                self.workspace.answer(Answer::Pending);
            }
            None if self.workspace.panes.focus == PaneId::Module => self.workspace.panes.module.paste(text),
            _ => self.workspace.notify(
                "To paste, first press 2 for the module, g for an interval, or : for operations.",
                Role::Warning,
            ),
        }
    }

    fn press(&mut self, key: KeyEvent) {
        self.workspace.notice = None;
        let room = layout::size(layout::inside(self.cover()));
        if let Some(command) = keys::action(self.commands(), key).or(keys::action(commands::ALWAYS, key)) {
            self.run(command);
        } else if let Some(dialog) = &mut self.workspace.dialog {
            if let Some(answer) = dialog.press(key, room) {
                self.workspace.answer(answer);
            }
        } else if let Some(reply) = self.workspace.panes.press(key) {
            self.workspace.grant(reply);
        }
    }

    fn point(&mut self, mouse: MouseEvent) {
        let position = Position::new(mouse.column, mouse.row);
        let inside = layout::inside(self.cover());
        let motion = match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => None,
            MouseEventKind::Drag(button) | MouseEventKind::Down(button @ MouseButton::Right)
                if self.workspace.dialog.is_none() =>
            {
                return self.workspace.panes.drag(position, button == MouseButton::Right);
            }
            MouseEventKind::ScrollUp => Some(Motion::Up),
            MouseEventKind::ScrollDown => Some(Motion::Down),
            MouseEventKind::ScrollLeft => Some(Motion::Left),
            MouseEventKind::ScrollRight => Some(Motion::Right),
            _ => return,
        };
        let reply = match (&mut self.workspace.dialog, motion) {
            (Some(dialog), Some(motion)) => return dialog.go(motion, layout::size(inside)),
            (Some(dialog), None) if dialog.covers_the_panes() && inside.contains(position) => {
                let answer = dialog.click(usize::from(position.y - inside.y), layout::size(inside));
                return self.workspace.answer(answer);
            }
            (Some(_), None) => return,
            (_, Some(motion)) => self.workspace.panes.wheel(position, motion),
            (_, None) => self.workspace.panes.click(position),
        };
        self.workspace.notice = None;
        self.workspace.grant(reply);
    }

    fn run(&mut self, command: GlobalAction) {
        match command {
            GlobalAction::Quit => self.workspace.leave(Sequel::Quit),
            GlobalAction::Help => {
                self.workspace.dialog = Some(Dialog::Sheet {
                    title: "Help",
                    page: help::help_page(self.workspace.panes.focus, &self.workspace.panes.charset),
                    top: 0,
                });
            }
            GlobalAction::Notes => match &self.workspace.panes.model.results {
                Some(results) => {
                    self.workspace.dialog =
                        Some(Dialog::Sheet { title: "Notes", page: help::notes_page(results), top: 0 })
                }
                None => self.workspace.notify("No module has been read yet.", Role::Text),
            },
            GlobalAction::Focus(place) => {
                self.workspace.panes.focus =
                    *self.workspace.panes.screen().panes().get(place).unwrap_or(&self.workspace.panes.focus)
            }
            GlobalAction::NextPane { forwards } => {
                let panes = &mut self.workspace.panes;
                let order = panes.screen().panes();
                let place = order.iter().position(|&pane| pane == panes.focus).unwrap_or(0);
                panes.focus = order[(place + if forwards { 1 } else { order.len() - 1 }) % order.len()];
            }
            GlobalAction::Zoom => self.workspace.panes.is_zoomed ^= true,
            GlobalAction::GoTo => self.workspace.dialog = Some(Dialog::prompt(Purpose::GoTo, "")),
            GlobalAction::Field => {
                self.workspace.notice = Some(self.workspace.overrides.next_field(&self.workspace.panes.model))
            }
            GlobalAction::Degree { is_up } => {
                self.workspace.notice =
                    Some(self.workspace.overrides.next_degree(is_up, &self.workspace.panes.model))
            }
            GlobalAction::Bins => self.workspace.dialog = Some(Dialog::prompt(Purpose::Bins, "")),
            GlobalAction::Options => self.workspace.dialog = Some(Dialog::prompt(Purpose::Options, "")),
            GlobalAction::SwitchScreen
                if self.workspace.panes.model.results.as_ref().is_some_and(|results| results.has_plane()) =>
            {
                self.workspace.panes.is_screen_switched ^= true
            }
            GlobalAction::SwitchScreen => self
                .workspace
                .notify("The data screen is for a file of grades with two parameters or more.", Role::Text),
            GlobalAction::OpenSummand => self.workspace.toggle_part(true),
            GlobalAction::Save => self.workspace.save(Sequel::Stay),
            GlobalAction::Remainder => self.workspace.toggle_part(false),
            GlobalAction::Copy { as_latex } => match export::for_clipboard(&self.workspace.panes, as_latex) {
                Ok(text) => {
                    self.effects.push(Effect::Copy(text));
                    let form = if as_latex { "LaTeX" } else { "text" };
                    self.workspace.notify(
                        format!("Copied as {form}, if the terminal allows OSC 52; else w writes a file."),
                        Role::Good,
                    );
                }
                Err(cause) => self.workspace.notify(format!("Not copied: {cause}."), Role::Warning),
            },
            GlobalAction::Write => self.workspace.dialog = Some(Dialog::prompt(Purpose::Write, "")),
            GlobalAction::Examples => self.workspace.dialog = Some(Dialog::Picker(0)),
            GlobalAction::Theme => {
                self.themes.rotate_left(1);
                self.workspace.panes.has_colours = self.themes[0].has_colours();
                self.workspace.notify(format!("Theme: {}", self.themes[0].name), Role::Text);
            }
            GlobalAction::Mouse => {
                self.uses_mouse ^= true;
                self.effects.push(Effect::Mouse(self.uses_mouse));
                self.workspace.notify(
                    if self.uses_mouse {
                        "The mouse is on."
                    } else {
                        "The mouse is off, so the terminal can select text."
                    },
                    Role::Text,
                );
            }
            GlobalAction::Stop if self.progress().is_some() => {
                self.pool.stop();
                self.has_stopped = true;
            }
            GlobalAction::Stop if std::mem::take(&mut self.has_stopped) => {
                self.workspace.panes.model.restart()
            }
            GlobalAction::Stop => self.workspace.notify("Nothing is being computed.", Role::Text),
            GlobalAction::Redraw => self.effects.push(Effect::Redraw),
            GlobalAction::Suspend => self.effects.push(Effect::Suspend),
        }
    }
}

//! The explorer as the terminal meets it: each event goes to a dialog, to a pane, or to an action that is no pane's.

mod keyboard;
mod mouse;

use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use crossterm::event::{Event as Input, KeyEvent, KeyEventKind};
use ratatui::layout::Rect;

use super::actions::{self, Action, Answer, Entry, GlobalAction, Scope};
use super::buffer::Buffer;
use super::dialog::{Dialog, Offer, Palette, Purpose, Sequel, Start, notes_page};
use super::event::Event;
use super::export::{self, Forms};
use super::files::Files;
use super::footer::Footer;
use super::layout::{self, PaneId};
use super::overrides::{Overrides, ReadFlags};
use super::pane_set::PaneSet;
use super::system::recovery::Recovery;
use super::task::TaskPool;
use super::theme::Theme;
use super::workspace::Workspace;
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
    /// The dialog that comes back when the palette closes.
    under_palette: Option<Dialog>,
    pool: TaskPool,
}

impl App {
    /// Without a buffer, starts at the start screen.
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
            under_palette: None,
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

    /// The parts of the table of actions that are in force just now.
    fn scopes(&self) -> Vec<Scope> {
        let panes = &self.workspace.panes;
        let own = self
            .workspace
            .dialog
            .as_ref()
            .map_or_else(|| panes.scopes(panes.focus), |own| own.scopes().to_vec());
        [own, vec![Scope::Always]].concat()
    }

    /// The rows of `scopes` that are of use just now, but for those whose key an earlier one has taken.
    fn offered(&self, scopes: &[Scope]) -> Vec<&'static Entry> {
        let mut offered: Vec<&Entry> = Vec::new();
        for entry in actions::entries(scopes) {
            let key = entry.key_names().next();
            let is_taken = offered.iter().any(|earlier| key.is_some_and(|key| earlier.has_key(key)));
            if self.workspace.panes.meets(entry.need) && !is_taken {
                offered.push(entry);
            }
        }
        offered
    }

    pub fn footer(&self) -> Footer {
        let Workspace { panes, dialog, notice, .. } = &self.workspace;
        let offered = self.offered(&self.scopes());
        Footer::new(dialog.as_ref(), notice.as_ref(), &offered, &panes.charset, panes.area.width.into())
    }

    /// What can be done in the pane in focus, and then what the other panes would add.
    fn open_palette(&mut self) {
        let panes = &self.workspace.panes;
        let mut offers: Vec<Offer> = Vec::new();
        for pane in std::iter::once(None).chain(panes.screen().panes().into_iter().map(Some)) {
            for entry in self.offered(&panes.scopes(pane.unwrap_or(panes.focus))) {
                let is_new = offers.iter().all(|offer| offer.entry.action != entry.action);
                let is_motion_elsewhere = pane.is_some() && matches!(entry.action, Action::Move(_));
                if is_new && !is_motion_elsewhere && entry.action != Action::Global(GlobalAction::Help) {
                    offers.push(Offer { entry, pane });
                }
            }
        }
        let palette = Dialog::Palette(Box::new(Palette::new(offers)));
        self.under_palette = self.workspace.dialog.replace(palette);
    }

    /// What the open dialog has inside its frame.
    fn inside_dialog(&self) -> Option<Rect> {
        self.workspace.dialog.as_ref()?.frame(self.workspace.panes.area).map(layout::inside)
    }

    pub fn handle(&mut self, event: Event) {
        if matches!(event, Event::Input(Input::Key(_) | Input::Mouse(_) | Input::Paste(_)) | Event::Burst(_))
        {
            self.workspace.panes.model.notice_the_user();
        }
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
        let is_taken = match &mut self.workspace.dialog {
            Some(dialog) => {
                let lines: Vec<&str> =
                    text.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty()).collect();
                let joint = if matches!(dialog, Dialog::Prompt(Purpose::Operation, _)) { "; " } else { " " };
                dialog.edit(|editor| editor.paste(&lines.join(joint)))
            }
            None if self.workspace.panes.focus == PaneId::Module && self.workspace.panes.is_binary() => {
                return self.workspace.notify("A binary file has no text to paste into.", Role::Warning);
            }
            None if self.workspace.panes.focus == PaneId::Module => {
                self.workspace.panes.module.paste(text);
                true
            }
            None if self.workspace.panes.build.is_editing() => {
                let reply = self.workspace.panes.build.paste(text);
                self.workspace.grant(reply);
                true
            }
            None => false,
        };
        if !is_taken {
            let text = "To paste, first press 2 for the module, g for an interval, or : for operations.";
            self.workspace.notify(text, Role::Warning);
        }
    }

    fn press(&mut self, key: KeyEvent) {
        self.workspace.notice = None;
        match (actions::for_key(&self.scopes(), key), &mut self.workspace.dialog) {
            (Some(action), _) if action != Action::Type => self.act(action),
            (_, Some(dialog)) => dialog.type_key(key),
            (_, None) => {
                let reply = self.workspace.panes.type_key(key);
                self.workspace.grant(reply);
            }
        }
    }

    /// Every key, click and choice from the palette ends here.
    fn act(&mut self, action: Action) {
        let room = layout::size(self.inside_dialog().unwrap_or_default());
        match (action, &mut self.workspace.dialog) {
            (Action::Global(action), _) => self.run(action),
            (Action::Move(motion), Some(dialog)) => dialog.go(motion, room),
            (Action::Answer(Answer::Accept), Some(Dialog::Palette(palette))) => {
                if let Some(Offer { entry, pane }) = palette.selected() {
                    (self.workspace.dialog, self.under_palette) = (None, None);
                    self.workspace.panes.focus = pane.unwrap_or(self.workspace.panes.focus);
                    self.workspace.update();
                    self.act(entry.action);
                }
            }
            (Action::Answer(_), Some(Dialog::Palette(_))) => {
                self.workspace.dialog = self.under_palette.take()
            }
            (Action::Answer(answer), _) => self.workspace.answer(answer),
            (action, _) => {
                let reply = self.workspace.panes.act(action);
                self.workspace.grant(reply);
            }
        }
    }

    fn run(&mut self, command: GlobalAction) {
        match command {
            GlobalAction::Quit => self.workspace.leave(Sequel::Quit),
            GlobalAction::Help => self.open_palette(),
            GlobalAction::Notes => match &self.workspace.panes.model.results {
                Some(results) => {
                    self.workspace.dialog = Some(Dialog::Sheet {
                        title: "Notes",
                        page: notes_page(&self.workspace.panes.model, results),
                        top: 0,
                    })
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
            GlobalAction::GoToDegree(degree) => {
                self.workspace.notice = Some(self.workspace.overrides.set_degree(degree))
            }
            GlobalAction::Step { is_up } => self.workspace.step(is_up),
            GlobalAction::GoToValue(place) => self.workspace.go_to_value(place),
            GlobalAction::ChooseParameter => self.workspace.choose_parameter(),
            GlobalAction::ChooseReading => self.workspace.choose_reading(),
            GlobalAction::Bins => self.workspace.dialog = Some(Dialog::prompt(Purpose::Bins, "")),
            GlobalAction::Options => self.workspace.dialog = Some(Dialog::prompt(Purpose::Options, "")),
            GlobalAction::SwitchScreen
                if self
                    .workspace
                    .panes
                    .model
                    .results
                    .as_ref()
                    .is_some_and(|results| results.has_data_screen()) =>
            {
                self.workspace.panes.is_screen_switched ^= true
            }
            GlobalAction::SwitchScreen => self.workspace.notify(
                "The data screen is for data, and for grades with two parameters or more.",
                Role::Text,
            ),
            GlobalAction::OpenSummand => self.workspace.toggle_part(true),
            GlobalAction::Apply(functor) => self.workspace.apply_functor(functor),
            GlobalAction::Restrict => self.workspace.ask_for_restriction(),
            GlobalAction::AddFile => self.workspace.dialog = Some(Dialog::prompt(Purpose::AddFile, "")),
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
            GlobalAction::Write => {
                self.workspace.dialog =
                    Some(Dialog::prompt(Purpose::Write(Forms::of(&self.workspace.panes)), ""))
            }
            GlobalAction::Examples => self.workspace.dialog = Some(Dialog::Start(Start::default())),
            GlobalAction::NewModule => self.workspace.dialog = Some(Dialog::Shapes(Box::default())),
            GlobalAction::OpenFile => self.workspace.dialog = Some(Dialog::files()),
            GlobalAction::Back => self.workspace.go_back(),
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

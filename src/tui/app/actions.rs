//! What each action does outside dialogs.

use std::time::Instant;

use super::{App, Effect, Mode, Prompt, Purpose, Sequel, Status};
use crate::format::with_missing_maps;
use crate::linalg::Field;
use crate::multiplicity::{Compression, Criterion};
use crate::render::{Role, field_symbol, plural};
use crate::tui::draw;
use crate::tui::editor::Editor;
use crate::tui::keys::{Action, Motion, Pane};

impl App {
    pub(super) fn apply(&mut self, action: Action) {
        match action {
            Action::Redraw => self.effects.push(Effect::Redraw),
            Action::Suspend => self.effects.push(Effect::Suspend),
            Action::Quit => self.leave(Sequel::Quit),
            Action::Help => self.mode = Mode::Help(0),
            _ if !matches!(self.mode, Mode::Normal | Mode::Typing) => self.answer(action),
            Action::Focus(pane) => self.focus = pane,
            Action::NextPane(forwards) => {
                self.focus = Pane::ALL[(self.focus as usize + if forwards { 1 } else { 3 }) % 4]
            }
            Action::Zoom => self.is_zoomed ^= true,
            Action::Theme => {
                self.settings.themes.rotate_left(1);
                self.notify(format!("Theme: {}", self.settings.themes[0].name), Role::Text);
            }
            Action::Field => self.next_field(),
            Action::Examples => self.mode = Mode::Picker(0),
            Action::Remainder => self.toggle_remainder(),
            Action::Save => self.save(Sequel::Stay),
            Action::Copy { as_latex } => self.copy(as_latex),
            Action::Write => self.mode = Mode::Prompt(Prompt::new(Purpose::Write, "")),
            Action::GoTo => self.mode = Mode::Prompt(Prompt::new(Purpose::GoTo, "")),
            Action::Search => self.mode = Mode::Prompt(Prompt::new(Purpose::Search, &self.list.search)),

            Action::Move(motion) => match self.focus {
                Pane::Poset => self.move_cursor(motion),
                Pane::Module => {
                    let page = self.room(Pane::Module).1;
                    self.buffer.editor.navigate(motion, page);
                }
                Pane::Intervals => self.move_in_list(motion),
                Pane::Matrix => self.scroll_matrix(motion),
            },

            Action::Type => self.mode = Mode::Typing,
            Action::Cancel | Action::Decline => self.mode = Mode::Normal,
            Action::Undo(forwards) => self.edit(|editor| editor.travel(forwards)),
            Action::FillMaps => self.fill_maps(),
            Action::ShowError => match &self.status {
                Status::Invalid(diagnostic) => {
                    self.buffer.editor.jump((diagnostic.line - 1, diagnostic.column - 1))
                }
                _ => self.notify("There is no error.", Role::Text),
            },

            Action::Accept => self.select_marked(),
            Action::Mark => self.toggle_mark(),
            Action::MarkSelected => self.mark_selected(),
            Action::ClearMarks => self.poset.clear_marks(),
            Action::Anchor => {
                self.poset.anchor = self.poset.cursor.filter(|&cursor| self.poset.anchor != Some(cursor))
            }
            Action::Overlay => self.poset.next_overlay(),
            Action::Slice(forwards) => self.move_slice(forwards),

            Action::Filter(criterion) => self.toggle_filter(criterion),
            Action::SummandsOnly => {
                self.list.summands_only ^= true;
                self.arrange();
            }
            Action::Sort => {
                self.list.order = self.list.order.next();
                self.notify(format!("Ordered by {}, summands first.", self.list.order.name()), Role::Text);
                self.arrange();
            }
            Action::Ranks => self.next_compression(),

            Action::View(forwards) => self.next_view(forwards),
            Action::Stage(motion) => self.move_stage(motion),
            Action::Operation(forwards) => self.step(|player| player.move_operation(forwards)),
            Action::Play => self.toggle_play(),
            Action::Choice(letter) => self.next_choice(letter),
            Action::Overview => {
                (self.matrix.is_overview, self.matrix.scroll) = (!self.matrix.is_overview, (0, 0))
            }
        }
    }

    /// `change` says whether it changed the text.
    pub(super) fn edit(&mut self, change: impl FnOnce(&mut Editor) -> bool) {
        if change(&mut self.buffer.editor) {
            self.note_drafts();
            self.load();
            // A change on disk may have been waiting for the edits to go.
            self.reload_due = self.reload_due.or((!self.buffer.is_modified()).then(Instant::now));
        }
    }

    fn fill_maps(&mut self) {
        let missing = match &self.status {
            Status::Invalid(diagnostic) if !diagnostic.missing_maps.is_empty() => {
                diagnostic.missing_maps.clone()
            }
            _ => return self.notify("No map is known to be missing.", Role::Text),
        };
        let Some(text) = with_missing_maps(self.buffer.editor.text(), &missing) else {
            return self.notify("To have maps added, write `maps` with one map on each line.", Role::Warning);
        };
        let first = text.lines().position(|line| line.trim_start() == missing[0]);
        self.edit(|editor| editor.replace(&text));
        self.buffer.editor.jump((first.unwrap_or(0), usize::MAX));
        self.notify(format!("Wrote {}.", plural(missing.len(), "zero map")), Role::Good);
    }

    /// From the file's field through ℚ, F₂, F₃ and F₅, and back.
    fn next_field(&mut self) {
        if self.field.is_none() {
            self.home_field = self.results.as_ref().map(|results| results.analysis.field());
        }
        let mut fields = [Field::RATIONALS].into_iter().chain([2, 3, 5].into_iter().filter_map(Field::prime));
        if self.field.is_some() {
            fields.position(|field| Some(field) == self.field);
        }
        self.field = fields.find(|&field| Some(field) != self.home_field);
        let text = self.field.map_or("Back to the field it was opened with.".into(), |field| {
            format!("Now over {}. The text is unchanged.", field_symbol(field))
        });
        self.notify(text, Role::Text);
        self.load();
    }

    fn move_in_list(&mut self, motion: Motion) {
        self.list.cursor =
            motion.moved(self.list.cursor, self.list.length(), draw::list_rows(self.room(Pane::Intervals).1));
        if let Some(entry) = self.list.row(self.list.cursor) {
            self.select(entry.interval.clone());
        }
    }

    fn toggle_filter(&mut self, criterion: Criterion) {
        let filters = &mut self.list.filters;
        match filters.binary_search(&criterion) {
            Ok(place) => _ = filters.remove(place),
            Err(place) => filters.insert(place, criterion),
        }
        let is_on = filters.contains(&criterion);
        let stronger =
            filters.iter().find(|&&other| !is_on && other > criterion && other != Criterion::ZeroPairs);
        let implied = stronger.map_or(String::new(), |other| format!(", but {} implies it", other.symbol()));
        self.notify(
            format!("{} is {}{implied}.", criterion.symbol(), if is_on { "on" } else { "off" }),
            Role::Text,
        );
        self.relist();
    }

    fn next_compression(&mut self) {
        self.list.compression = match self.list.compression {
            None => Some(Compression::Total),
            Some(Compression::Total) => Some(Compression::SourceSink),
            Some(Compression::SourceSink) => None,
        };
        if let Some(compression) = self.list.compression {
            let text = format!(
                "Ranks by the {} compression. * marks δ ≠ d, and no filter hides it.",
                compression.name()
            );
            self.notify(text, Role::Text);
        }
        self.relist();
    }
}

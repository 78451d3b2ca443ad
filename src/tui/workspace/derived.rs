//! Texts that are made from the open module and open in its place, with a way back.

use std::sync::Arc;

use super::Workspace;
use crate::analysis::{Analysis, Format, Part};
use crate::format::{Datatype, amend};
use crate::render::Role;
use crate::tui::actions::{Action, BuildAction};
use crate::tui::buffer::Buffer;
use crate::tui::model::Status;

/// A text that a job has written.
pub enum Derived {
    /// With its name, such as `summand 2`.
    Part(String, String),
    /// That of an operation, with its name in the trail and the notes on it.
    Result { name: String, text: String, notes: Vec<String> },
    /// Why there is none.
    Refusal(String),
    /// The open module, by its maps.
    AsMaps(String),
}

impl Workspace {
    /// The module, unless the text has an error or is being read.
    pub(super) fn valid_analysis(&mut self) -> Option<Arc<Analysis>> {
        let model = &self.panes.model;
        let results = model.results.as_ref().filter(|_| matches!(model.status, Status::Valid));
        let analysis = results.map(|results| results.analysis.clone());
        if analysis.is_none() {
            self.notify("This needs a valid module.", Role::Warning);
        }
        analysis
    }

    /// Takes in what the job has written.
    pub(super) fn take_derived(&mut self) {
        if !matches!(self.panes.model.status, Status::Valid) {
            self.deriving.cancel();
        }
        if let Some(reason) = self.deriving.obstacle().map(String::from) {
            self.deriving.cancel();
            self.notify(reason, Role::Bad);
        }
        // A dialog that opened meanwhile is about the present text.
        let Some(derived) = self.deriving.take().pop().filter(|_| self.dialog.is_none()) else { return };
        let Some(analysis) = self.valid_analysis() else { return };
        let origin = self.files().buffer.label.clone();
        let buffer = |label: String, text: &str| Buffer {
            is_derived: true,
            field: Some(analysis.field()),
            ..Buffer::unnamed(&label, text)
        };
        match derived {
            Derived::Part(name, text) => {
                self.descend(Buffer { is_part: true, ..buffer(format!("{name} of {origin}"), &text) });
                let (article, key) = if name == "remainder" { ("the ", 'R') } else { ("", 'O') };
                self.notify(format!("This is {article}{name}. {key} goes back to your module."), Role::Text);
            }
            Derived::Result { name, text, notes } => {
                self.descend(buffer(format!("{origin} › {name}"), &text));
                if !notes.is_empty() {
                    self.notify(notes.join(" "), Role::Warning);
                }
            }
            Derived::Refusal(reason) => self.notify(reason, Role::Bad),
            Derived::AsMaps(text) => {
                if analysis.document.reading.format == Datatype::Yaml {
                    self.panes.module.replace(&text, false);
                    self.overrides.forget_degree();
                } else {
                    // Saved under the file's own name, YAML would take the place of another format.
                    self.descend(buffer(format!("{origin} › maps"), &text));
                }
                self.panes.update(self.overrides.options(&self.files().buffer));
                let reply = self.panes.act(Action::Build(BuildAction::Start));
                self.grant(reply);
            }
        }
    }

    fn descend(&mut self, buffer: Buffer) {
        self.forget();
        self.files_mut().descend(buffer);
    }

    pub fn go_back(&mut self) {
        if self.files().has_origin() {
            self.forget();
            self.files_mut().go_back();
        }
    }

    pub(super) fn rewrite_as_maps(&mut self) {
        let Some(analysis) = self.valid_analysis() else { return };
        let text = self.panes.module.editor().text().clone();
        self.deriving.start(move |post| {
            post(Derived::AsMaps(amend::as_maps(&text, &analysis.document, &*analysis.maps()?)));
            Ok(())
        });
    }

    /// Opens the selected summand or else the remainder, or goes back from either.
    pub fn toggle_part(&mut self, is_summand: bool) {
        let is_on_quiver = is_summand && self.panes.matrix.shows_quiver();
        if self.files().buffer.is_part && !is_on_quiver {
            return self.go_back();
        } else if is_on_quiver && self.panes.model.place().is_none() {
            return self.open_vertex();
        } else if let Some(buffer) = self.files_mut().set_aside.pop() {
            self.descend(buffer);
            let text = "This is the part that you opened before, with your edits. Save or undo them to open another.";
            return self.notify(text, Role::Warning);
        }
        let Some(analysis) = self.valid_analysis() else { return };
        let Some(results) = &self.panes.model.results else { return };
        let is_all_intervals =
            results.decomposition.as_ref().is_some_and(|all| all.is_interval_decomposable());
        let (name, part) = match (is_summand, self.panes.model.place()) {
            (true, _) if !results.has_all_summands => {
                return self.notify("The summands are not all known yet.", Role::Warning);
            }
            (true, None) => return self.notify("The selected interval is not a summand.", Role::Warning),
            (true, Some(place)) => (format!("summand {}", place + 1), Part::Summand(place + 1)),
            (false, _) if is_all_intervals => {
                return self
                    .notify("The remainder is zero: the module is interval-decomposable.", Role::Text);
            }
            (false, _) => ("remainder".into(), Part::Remainder),
        };
        // Grades stay grades, so that the part opens on the data screen too.
        let format = if results.scale.is_some() { Format::Scc } else { Format::Yaml };
        self.deriving.start(move |post| {
            analysis.convert(format, Some(part)).map(|(text, _)| post(Derived::Part(name, text)))
        });
    }
}

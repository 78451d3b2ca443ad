//! The user's own reduction of one matrix, and what the pane says to each of their moves.

use std::sync::Arc;

use crate::analysis::ByMaps;
use crate::linalg::Operation;
use crate::multiplicity::{Replay, Stage, Worksheet};
use crate::render::explain::{allowed_operations, operation_text, stage_title};
use crate::render::{Charset, Line, Role, fit};

pub struct Hand {
    work: Arc<ByMaps>,
    /// The interval, as it is typed.
    pub interval: String,
    pub sheet: Worksheet,
    /// The operations, as they could be typed again; `None` until the user has typed one.
    pub transcript: Option<Arc<str>>,
    /// On the last move.
    pub remark: Option<Line>,
    /// Once the program has finished it.
    pub finished: Option<Replay>,
    /// Whether the pane shows this, and not the program's reduction.
    pub is_open: bool,
}

impl Hand {
    pub fn new(work: Arc<ByMaps>, interval: String, start: &Replay) -> Hand {
        let sheet = Worksheet::starting_at(start);
        let remark = (sheet.stage() > Stage::Assembled && start.done() == 0).then(|| {
            Line::prose(
                format!("As assembled, it has the form of stage {} already.", sheet.stage().number()),
                Role::Text,
            )
        });
        Hand { work, interval, sheet, transcript: None, remark, finished: None, is_open: true }
    }

    pub fn is_about(&self, work: &ByMaps) -> bool {
        let (own, other) = (&self.work.block, &work.block);
        (own.field, &own.g, &own.row_starts, &own.column_starts, &own.matrix)
            == (other.field, &other.g, &other.row_starts, &other.column_starts, &other.matrix)
    }

    fn text(&self, operation: &Operation) -> String {
        fit(&operation_text(self.work.block.field, operation), 100)
    }

    /// On failure nothing changes.
    pub fn apply(&mut self, typed: &str) -> Result<(), String> {
        let before = self.sheet.stage();
        allowed_operations(typed, self.work.block.field, &mut self.sheet)?;
        self.after_move(before, String::new());
        Ok(())
    }

    pub fn undo(&mut self) {
        if self.finished.take().is_some() {
            self.remark = Some(Line::prose("Back to where you stood.", Role::Text));
            return;
        }
        let before = self.sheet.stage();
        match self.sheet.undo().cloned() {
            Some(operation) => self.after_move(before, format!("Took back {}. ", self.text(&operation))),
            None => {
                self.remark =
                    Some(Line::prose("This is R(M,I) as assembled: there is nothing to undo.", Role::Text))
            }
        }
    }

    /// Takes every operation back, from where each can be done again.
    pub fn start_again(&mut self) {
        let before = self.sheet.stage();
        while self.sheet.undo().is_some() {}
        self.after_move(before, "This is R(M,I) as assembled; U does each operation again.".into());
    }

    pub fn redo(&mut self) {
        let before = self.sheet.stage();
        match self.sheet.redo() {
            Some(_) => self.after_move(before, String::new()),
            None => self.remark = Some(Line::prose("There is nothing to redo.", Role::Text)),
        }
    }

    pub fn hint(&mut self) {
        self.finished = None;
        self.remark = Some(match self.sheet.hint() {
            Some(operation) => Line::prose("Hint: ", Role::Key).with(self.text(&operation), Role::Heading),
            None => Line::prose("Nothing is left to do.", Role::Good),
        });
    }

    fn after_move(&mut self, before: Stage, undone: String) {
        let now = self.sheet.stage();
        let field = self.work.block.field;
        let (text, role) = match now.next() {
            _ if !undone.is_empty() => (undone, Role::Text),
            None if before < now => (
                format!("Stage 7 is reached: you have found d = {}.", self.sheet.step().form.rank_md),
                Role::Good,
            ),
            _ if before.next() == Some(now) => (format!("Stage {} is reached.", now.number()), Role::Good),
            _ if before < now => {
                (format!("Stages {} to {} are reached.", before.number() + 1, now.number()), Role::Good)
            }
            Some(lost) if now < before => (
                format!(
                    "That is allowed, but it undoes stage {}, \"{}\". u takes it back.",
                    lost.number(),
                    stage_title(lost)
                ),
                Role::Warning,
            ),
            _ => (String::new(), Role::Text),
        };
        self.remark = (!text.is_empty()).then(|| Line::prose(text.trim_end(), role));
        let texts: Vec<String> =
            self.sheet.history().iter().map(|(operation, _)| operation_text(field, operation)).collect();
        self.transcript = Some(Charset::ascii().spell(&texts.join("; ")).into());
        self.finished = None;
    }
}

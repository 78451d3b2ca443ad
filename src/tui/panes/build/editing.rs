//! What each action on the picture does to the text.

use std::sync::Arc;

use super::cells::Cells;
use super::target::Target;
use super::{BuildPane, Mode};
use crate::format::Options;
use crate::format::amend::{Change, Refused, Sketch, Unsketched};
use crate::render::Role;
use crate::tui::actions::BuildAction;
use crate::tui::model::{Model, Status};
use crate::tui::pane::Reply;

/// The edit that makes `change`, or why there is none.
pub fn edit(sketch: &Sketch, change: &Change, joins: bool) -> Reply {
    match sketch.amended(change) {
        Ok(text) => Reply::Edit { text, joins },
        Err(Refused::Because(reason)) => {
            Reply::notice(format!("Nothing is changed: {reason}."), Role::Warning)
        }
        Err(Refused::Layout) => {
            Reply::AskToRewrite("As the text is laid out, this change cannot be made in place.")
        }
    }
}

impl BuildPane {
    /// Starts editing `text`, at the element with this name if one is given.
    pub fn start(&mut self, text: &Arc<str>, options: &Options, at: Option<String>, model: &Model) -> Reply {
        self.read(text, options);
        match (&self.hindrance, &self.sketch) {
            (None, Some(sketch)) => {
                self.cursor = at.map_or(self.cursor, |name| Target::named(&[name.clone(), name], sketch));
                self.mode = Mode::Editing;
                Reply::Done
            }
            (Some(Unsketched::TooLarge), _) => Reply::notice(
                "This module is too large to edit on its picture; pane 2 has its text.",
                Role::Warning,
            ),
            _ if matches!(model.status, Status::Valid) => {
                Reply::AskToRewrite("Only a module that is given by its maps can be edited on the picture.")
            }
            _ => Reply::notice("First mend the error in the text: 2 and then e goes to it.", Role::Warning),
        }
    }

    pub(super) fn open_cells(&mut self) -> Reply {
        let (Some(sketch), Target::Arrow(arrow)) = (&self.sketch, self.cursor) else { return Reply::Done };
        if sketch.is_forced(arrow) {
            return Reply::notice(
                "One end of this arrow is the zero space, so its map has no entries.",
                Role::Text,
            );
        }
        self.mode = Mode::Cells(Cells::new(sketch.shape(arrow)));
        Reply::Done
    }

    pub(super) fn type_character(&mut self, c: char) -> Reply {
        let Some(sketch) = &self.sketch else { return Reply::Done };
        match (&mut self.mode, self.cursor, c.to_digit(10)) {
            (Mode::Cells(cells), Target::Arrow(arrow), _) => cells.type_text(&c.to_string(), sketch, arrow),
            (Mode::Editing, Target::Element(point), Some(digit)) => {
                edit(sketch, &Change::Dimension(point, digit as usize), false)
            }
            (Mode::Editing, Target::Arrow(arrow), Some(_))
                if sketch.shape(arrow).0 == sketch.shape(arrow).1 =>
            {
                edit(sketch, &Change::Diagonal(arrow, c.to_string()), false)
            }
            (Mode::Editing, Target::Arrow(_), Some(_)) => {
                Reply::notice("This map is not square. Enter opens its matrix.", Role::Text)
            }
            _ => Reply::Done,
        }
    }

    /// A matrix replaces the map under the cursor, and one number a cell.
    pub fn paste(&mut self, text: &str) -> Reply {
        let Some(sketch) = &self.sketch else { return Reply::Done };
        let Target::Arrow(arrow) = self.cursor else {
            return Reply::notice("To paste a matrix, first go to its arrow.", Role::Warning);
        };
        match (sketch.read_entries(text), &mut self.mode) {
            (Err(cause), _) => Reply::notice(format!("Nothing is changed: {cause}."), Role::Warning),
            (Ok(rows), Mode::Cells(cells)) if rows.concat().len() == 1 => {
                cells.type_text(&rows[0][0], sketch, arrow)
            }
            (Ok(rows), mode) => {
                if let Mode::Cells(cells) = mode {
                    cells.drop_typing();
                }
                edit(sketch, &Change::Map(arrow, rows), false)
            }
        }
    }

    /// What was typed at the prompt for an element or arrows. The cursor goes to the last of them.
    pub fn add(&mut self, typed: &str) -> Result<Reply, String> {
        let sketch = self.sketch.as_ref().ok_or("the text has an error")?;
        let change = Change::Add(typed.to_string());
        if let Err(Refused::Because(reason)) = sketch.amended(&change) {
            return Err(reason);
        }
        self.destination = Some(Sketch::last_named(typed));
        Ok(edit(sketch, &change, false))
    }

    fn act_in_cells(
        cells: &mut Cells,
        action: BuildAction,
        sketch: &Sketch,
        target: Target,
    ) -> Option<Reply> {
        match action {
            BuildAction::NextCell => Some(cells.advance(false)),
            BuildAction::NextRow => Some(cells.advance(true)),
            BuildAction::Erase => Some(cells.erase(sketch, target.ends())),
            BuildAction::CloseCells { is_strict } => cells.complaint().filter(|_| is_strict),
            _ => {
                cells.drop_typing();
                None
            }
        }
    }

    pub fn act(&mut self, action: BuildAction) -> Reply {
        let Some(sketch) = &self.sketch else { return Reply::Done };
        if let Mode::Cells(cells) = &mut self.mode
            && let Some(reply) = BuildPane::act_in_cells(cells, action, sketch, self.cursor)
        {
            return reply;
        }
        let arrow @ (point, _) = self.cursor.ends();
        let dimension = sketch.module().dimension_at(point);
        let change = match (action, &self.mode) {
            (BuildAction::Grow, _) => Change::Dimension(point, dimension + 1),
            (BuildAction::Shrink, _) => Change::Dimension(point, dimension.saturating_sub(1)),
            (BuildAction::Identity, _) => Change::Diagonal(arrow, "1".into()),
            (BuildAction::Zero, _) => Change::Diagonal(arrow, "0".into()),
            (BuildAction::Transpose, _) => Change::Transpose(arrow),
            (BuildAction::Remove, _) if self.cursor == Target::Arrow(arrow) => Change::RemoveArrow(arrow),
            (BuildAction::Remove, _) => {
                let neighbour = sketch.poset().neighbours(point).pop();
                self.destination = neighbour.map(|other| Target::Element(other).names(sketch));
                Change::RemoveElement(point)
            }
            (BuildAction::Reverse, _) => {
                self.destination = Some(Target::Arrow((arrow.1, arrow.0)).names(sketch));
                Change::Reverse(arrow)
            }
            (BuildAction::EndArrow, &Mode::Connecting(start)) => {
                self.destination = Some(Target::Arrow((start, point)).names(sketch));
                self.mode = Mode::Editing;
                Change::Connect((start, point))
            }
            (BuildAction::CloseCells { is_strict }, Mode::Cells(cells)) => {
                // Enter takes the zeros that a missing map opened with.
                let rows = (is_strict && sketch.lacks_map(arrow)).then(|| cells.rows(sketch, arrow));
                let complaint = cells.complaint();
                self.mode = Mode::Editing;
                let Some(rows) = rows else { return complaint.unwrap_or(Reply::Done) };
                Change::Map(arrow, rows)
            }
            _ => return self.act_without_a_change(action),
        };
        let reply = edit(sketch, &change, false);
        self.destination.take_if(|_| !matches!(reply, Reply::Edit { .. }));
        reply
    }

    fn act_without_a_change(&mut self, action: BuildAction) -> Reply {
        let (Some(sketch), Some(drawing)) = (&self.sketch, &self.drawing) else { return Reply::Done };
        let point = self.cursor.ends().1;
        match action {
            BuildAction::Next => self.cursor = self.cursor.next(&drawing.diagram),
            BuildAction::StartArrow => self.mode = Mode::Connecting(point),
            BuildAction::CancelArrow => self.mode = Mode::Editing,
            BuildAction::OpenCells => return self.open_cells(),
            BuildAction::Add => {
                return Reply::AskForAddition(format!(
                    "{} -> {}",
                    sketch.poset().name(point),
                    sketch.fresh_name()
                ));
            }
            BuildAction::Undo | BuildAction::Redo => {
                return Reply::Travel { forwards: action == BuildAction::Redo };
            }
            _ => {}
        }
        Reply::Done
    }
}

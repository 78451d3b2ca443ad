//! The picture of a module that is being built. It takes the place of the poset pane while the user edits
//! on it, and while the text is not a module yet.
//!
//! It holds no module of its own: every change is a new text, from which it is read again.

mod cells;
mod draw;
mod editing;
mod notes;
mod target;

use std::sync::Arc;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use self::cells::Cells;
use self::draw::Drawing;
use self::target::Target;
use crate::format::Options;
use crate::format::amend::{Sketch, Unsketched};
use crate::poset::Point;
use crate::tui::actions::{self, Scope};
use crate::tui::keys::Motion;
use crate::tui::layout::Room;
use crate::tui::model::Status;
use crate::tui::paint::Framed;
use crate::tui::pane::{Pane, PaneContext, Reply};

#[derive(Default)]
enum Mode {
    #[default]
    Looking,
    Editing,
    /// A new arrow starts at this element.
    Connecting(Point),
    Cells(Cells),
}

#[derive(Default)]
pub struct BuildPane {
    mode: Mode,
    /// Whether the last text that was read to its end was no module.
    is_unfinished: bool,
    /// The text and the options that were last read.
    source: Option<(Arc<str>, Options)>,
    /// Of that text; if it has none, of the part before its error, or of an earlier text.
    sketch: Option<Sketch>,
    /// Why that text has none.
    hindrance: Option<Unsketched>,
    cursor: Target,
    /// Where the cursor goes once the next text is read.
    destination: Option<[String; 2]>,
    drawing: Option<Drawing>,
    preferred_size: Room,
}

/// The sketch of `text` without the line of its error, or else without all from there on.
fn salvage(text: &str, line: usize, options: &Options) -> Option<Sketch> {
    let lines: Vec<&str> = text.lines().collect();
    let (before, rest) = lines.split_at_checked(line - 1)?;
    let read = |lines: &[&str]| Sketch::read(&lines.join("\n").into(), options).ok();
    read(&[before, rest.get(1..)?].concat()).or_else(|| read(before))
}

impl BuildPane {
    pub fn is_editing(&self) -> bool {
        !matches!(self.mode, Mode::Looking)
    }

    pub fn is_showing(&self) -> bool {
        self.sketch.is_some() && (self.is_editing() || self.is_unfinished)
    }

    /// The room that its drawing takes. It only grows, so that the panes hold still.
    pub fn preferred_size(&self) -> Room {
        self.preferred_size
    }

    pub fn stop(&mut self) {
        self.mode = Mode::Looking;
    }

    /// Keeps up with the text, as far as that is needed.
    pub fn follow(&mut self, text: &Arc<str>, options: &Options, status: &Status) {
        match status {
            Status::Reading => {}
            _ => self.is_unfinished = matches!(status, Status::Invalid(_)),
        }
        if self.is_editing() || self.is_unfinished {
            self.read(text, options);
        } else {
            *self = BuildPane::default();
        }
    }

    fn read(&mut self, text: &Arc<str>, options: &Options) {
        if self
            .source
            .as_ref()
            .is_some_and(|(own, own_options)| Arc::ptr_eq(own, text) && own_options == options)
        {
            return;
        }
        self.source = Some((text.clone(), options.clone()));
        let (new, hindrance) = match Sketch::read(text, options) {
            Ok(sketch) => (Some(sketch), None),
            Err(Unsketched::Unreadable(error)) => {
                (salvage(text, error.line, options), Some(Unsketched::Unreadable(error)))
            }
            Err(hindrance) => {
                self.sketch = None;
                (None, Some(hindrance))
            }
        };
        self.hindrance = hindrance;
        if self.hindrance.is_some() {
            self.stop();
        }
        let Some(new) = new else { return };
        let stays = self.sketch.as_ref().map(|old| self.cursor.names(old));
        let names = self.destination.take().or(stays.clone());
        self.cursor = names.map_or_else(|| Target::centre(&new), |names| Target::named(&names, &new));
        let fits = match (&self.mode, self.cursor) {
            (Mode::Cells(cells), Target::Arrow(arrow)) => {
                stays == Some(self.cursor.names(&new)) && cells.shape == new.shape(arrow)
            }
            (Mode::Cells(_) | Mode::Connecting(_), _) => false,
            _ => true,
        };
        if !fits {
            self.mode = Mode::Editing;
        }
        (self.sketch, self.drawing) = (Some(new), None);
    }

    /// Whether some letter that is a key among the cells is needed to type a parameter.
    fn needs_letters(&self) -> bool {
        let mut letters =
            actions::entries(&[Scope::CellLetters]).into_iter().flat_map(|entry| entry.keys.chars());
        self.sketch.as_ref().is_some_and(|sketch| letters.any(|letter| sketch.is_in_a_parameter(letter)))
    }
}

impl Pane for BuildPane {
    fn scopes(&self) -> &'static [Scope] {
        match (&self.mode, self.cursor) {
            (Mode::Looking, _) => &[Scope::Cursor, Scope::Edit],
            (Mode::Editing, Target::Element(_)) => &[Scope::Cursor, Scope::Element, Scope::Build],
            (Mode::Editing, Target::Arrow(_)) => &[Scope::Arrow, Scope::Cursor, Scope::Build],
            (Mode::Connecting(_), _) => &[Scope::Cursor, Scope::Connecting],
            (Mode::Cells(_), _) if self.needs_letters() => &[Scope::Cells],
            (Mode::Cells(_), _) => &[Scope::CellLetters, Scope::Cells],
        }
    }

    fn update(&mut self, context: PaneContext) -> Reply {
        self.lay_out(context);
        Reply::Done
    }

    fn sleep(&mut self) {}

    fn go(&mut self, motion: Motion, _: PaneContext) -> Reply {
        let visits_arrows = matches!(self.mode, Mode::Editing);
        match (&mut self.mode, &self.drawing) {
            (Mode::Cells(cells), _) => return cells.go(motion),
            (_, Some(drawing)) => self.cursor = self.cursor.moved(motion, drawing, visits_arrows),
            (_, None) => {}
        }
        Reply::Done
    }

    fn type_key(&mut self, key: KeyEvent, _: PaneContext) -> Reply {
        match key.code {
            KeyCode::Char(c) if !key.modifiers.contains(KeyModifiers::CONTROL) => self.type_character(c),
            _ => Reply::Done,
        }
    }

    /// The first click on an arrow goes to it, and the next opens its matrix.
    fn click(&mut self, at: Room, context: PaneContext) -> Reply {
        if let Some(cell) = self.cell_at(at, context) {
            return if let Mode::Cells(cells) = &mut self.mode { cells.go_to(cell) } else { Reply::Done };
        }
        let Some(target) = self.target_at(at) else { return Reply::Done };
        match (&self.mode, target) {
            (Mode::Cells(cells), _) if cells.complaint().is_some() => {
                return cells.complaint().unwrap_or(Reply::Done);
            }
            (Mode::Cells(_), _) => self.mode = Mode::Editing,
            (Mode::Editing, Target::Arrow(_)) if target == self.cursor => return self.open_cells(),
            (Mode::Connecting(_) | Mode::Looking, Target::Arrow(_)) => return Reply::Done,
            _ => {}
        }
        self.cursor = target;
        Reply::Done
    }

    fn content(&self, context: PaneContext) -> Framed {
        self.draw(context).unwrap_or_default()
    }

    fn as_text(&self, context: PaneContext) -> Option<String> {
        Some(
            context.charset.plain(&self.draw(PaneContext { is_focused: false, ..context })?.body, usize::MAX),
        )
    }
}

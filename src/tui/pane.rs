//! What every pane does. A pane owns its state, its jobs and its drawing. It reads the
//! [`Model`], and asks for anything else with a [`Reply`].

use std::sync::Arc;

use crossterm::event::KeyEvent;

use super::actions::Scope;
use super::keys::Motion;
use super::layout::{PaneId, Room};
use super::model::{Model, Selection};
use super::paint::Framed;
use crate::module::Presentation;
use crate::render::svg::panels::Panel;
use crate::render::{Charset, Line, Role};

pub const STOPPED: &str = "Stopped. X starts again.";

/// What a pane may look at.
#[derive(Clone, Copy)]
pub struct PaneContext<'a> {
    pub model: &'a Model,
    pub charset: &'a Charset,
    /// Inside its frame; for a pane that is hidden, what it would have.
    pub room: Room,
    pub is_focused: bool,
    pub has_colours: bool,
}

impl PaneContext<'_> {
    /// Whether a picture must do without colours, or without dots smaller than a character.
    pub fn is_plain(&self) -> bool {
        self.charset.is_ascii || !self.has_colours
    }
}

/// What a pane asks of the explorer.
pub enum Reply {
    Done,
    Select(Selection),
    /// To be selected for as long as the user has chosen nothing.
    Suggest(Selection),
    /// This vertex of the Auslander–Reiten quiver, which is no interval and no summand.
    SelectVertex(usize, Arc<Presentation>),
    Focus(PaneId),
    /// The matrix pane has changed its view, and should be seen.
    Reveal,
    /// Shown in the footer until the next key.
    Notice(Line),
    AskForSearch,
    AskForOperation,
    /// With a suggestion.
    AskForAddition(String),
    /// Whether to rewrite the module as maps, for this reason.
    AskToRewrite(&'static str),
    /// The text becomes this, in a step of the history that `joins` the one before, or not.
    Edit {
        text: String,
        joins: bool,
    },
    /// One step in the history of the text.
    Travel {
        forwards: bool,
    },
}

impl Reply {
    pub fn notice(text: impl AsRef<str>, role: Role) -> Reply {
        Reply::Notice(Line::prose(text, role))
    }
}

pub trait Pane {
    /// The parts of the table of actions that are in force while it has the focus.
    fn scopes(&self) -> &'static [Scope];

    /// Starts the jobs that the model now calls for, and takes in what they have found.
    fn update(&mut self, context: PaneContext) -> Reply;

    /// The pane is off the screen, and is not updated until it is back. Its jobs must end.
    fn sleep(&mut self);

    /// Moves its cursor.
    fn go(&mut self, motion: Motion, context: PaneContext) -> Reply;

    /// A key that is no action's, and may be text.
    fn type_key(&mut self, _key: KeyEvent, _context: PaneContext) -> Reply {
        Reply::Done
    }

    /// `at` counts from the top left corner inside the frame.
    fn click(&mut self, at: Room, context: PaneContext) -> Reply;

    /// The mouse has moved with a button down: the left, or if `is_turning` the right.
    fn drag(&mut self, _at: Room, _is_turning: bool, _context: PaneContext) {}

    /// One notch of the mouse wheel.
    fn wheel(&mut self, motion: Motion, context: PaneContext) -> Reply {
        self.go(motion, context)
    }

    fn content(&self, context: PaneContext) -> Framed;

    /// All of it, and not only what fits; `None` while it has nothing to show.
    fn as_text(&self, context: PaneContext) -> Option<String>;

    /// Its pictures as they stand, for a figure.
    fn panels(&self, _context: PaneContext) -> Vec<Panel> {
        Vec::new()
    }
}

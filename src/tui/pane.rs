//! What every pane does. A pane owns its state, its keys, its jobs and its drawing. It reads the
//! [`Study`], and asks for anything else with a [`Reply`].

use crossterm::event::KeyEvent;

use super::keys::{KeyRow, Motion};
use super::layout::{PaneId, Room};
use super::paint::Framed;
use super::study::Study;
use crate::poset::Interval;
use crate::render::{Charset, Line, Role};

pub const STOPPED: &str = "Stopped. X starts again.";

/// What a pane may look at.
#[derive(Clone, Copy)]
pub struct PaneContext<'a> {
    pub study: &'a Study,
    pub charset: &'a Charset,
    /// Inside its frame; for a pane that is hidden, what it would have.
    pub room: Room,
    pub is_focused: bool,
}

/// What a pane asks of the explorer.
pub enum Reply {
    Done,
    Select(Interval),
    Focus(PaneId),
    /// The matrix pane has changed its view, and should be seen.
    Reveal,
    /// Shown in the footer until the next key.
    Notice(Line),
    AskForSearch,
    AskForOperation,
}

impl Reply {
    pub fn notice(text: impl AsRef<str>, role: Role) -> Reply {
        Reply::Notice(Line::prose(text, role))
    }
}

pub trait Pane {
    /// For the footer, as they are now.
    fn hints(&self) -> Vec<KeyRow>;

    /// Starts the jobs that the study now calls for, and takes in what they have found.
    fn update(&mut self, context: PaneContext) -> Reply;

    /// `None` for a key that is not the pane's.
    fn press(&mut self, key: KeyEvent, context: PaneContext) -> Option<Reply>;

    /// `at` counts from the top left corner inside the frame.
    fn click(&mut self, at: Room, context: PaneContext) -> Reply;

    /// One notch of the mouse wheel.
    fn wheel(&mut self, motion: Motion, context: PaneContext) -> Reply;

    fn content(&self, context: PaneContext) -> Framed;

    /// All of it, and not only what fits; `None` while it has nothing to show.
    fn as_text(&self, context: PaneContext) -> Option<String>;
}

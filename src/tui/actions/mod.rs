//! The one table of actions. It drives the keys, the footer, the palette and the mouse.
//!
//! The table falls into [`Scope`]s, of which some are in force at each moment.

mod algebra;
mod build;
mod data;
mod general;
mod kinds;
mod paper;

use crossterm::event::KeyEvent;
pub use kinds::*;

use super::keys::key_name;

/// As the keys of a row: any digit.
const DIGITS: &str = "0-9";

/// One row of the table.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// Separated by spaces; empty for an action that only the palette has.
    pub keys: &'static str,
    pub action: Action,
    pub help: &'static str,
    /// Its word in the footer, if it has a place there. Neighbours with one word share it.
    pub hint: &'static str,
    pub need: Need,
}

const fn on(keys: &'static str, action: Action, help: &'static str) -> Entry {
    Entry { keys, action, help, hint: "", need: Need::Nothing }
}

impl Entry {
    const fn hint(self, hint: &'static str) -> Entry {
        Entry { hint, ..self }
    }

    const fn needs(self, need: Need) -> Entry {
        Entry { need, ..self }
    }

    pub fn key_names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.keys.split_whitespace()
    }

    pub fn has_key(&self, name: &str) -> bool {
        self.key_names().any(|own| own == name || own == DIGITS && name.parse::<u8>().is_ok())
    }
}

/// When an action is offered. Its key works at other times too, and then says what is lacking.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    Nothing,
    /// A file of grades, or data.
    Grades,
    /// A complex, which has homology in several degrees.
    Degrees,
    /// A function with a k or a width.
    Function,
    /// A parameter with special values, and more than one parameter.
    Values,
    Parameters,
    /// Data, or a refusal that offers choices.
    Readings,
    /// An image with more than one of these.
    Slices,
    Channels,
    /// The matrix pane shows the program's reduction, another view, or the user's own reduction.
    Reduction,
    Pages,
    OwnReduction,
    Playing,
    /// The text was made from another.
    Origin,
}

/// A part of the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::VariantArray)]
pub enum Scope {
    Anywhere,
    /// What reaches the matrix pane from any other.
    Views,
    Algebra,
    Quiver,
    Cursor,
    List,
    Pages,
    Poset,
    /// The way into editing on the picture, and the scopes there.
    Edit,
    Build,
    Element,
    Arrow,
    Connecting,
    Cells,
    CellLetters,
    Module,
    Typing,
    Intervals,
    Stages,
    Steps,
    Matrix,
    ByHand,
    Plane,
    Barcode,
    Summands,
    Points,
    Image,
    /// The rest are those of dialogs.
    Prompt,
    Palette,
    Sheet,
    /// On the sheet of a value that the field lacks.
    Values,
    Menu,
    Start,
    Choosing,
    Rewrite,
    Unsaved,
    Overwrite,
    Recover,
    Always,
}

impl Scope {
    pub fn entries(self) -> &'static [Entry] {
        match self {
            Scope::Anywhere => general::ANYWHERE,
            Scope::Views => paper::VIEWS,
            Scope::Algebra => algebra::ALGEBRA,
            Scope::Quiver => algebra::QUIVER,
            Scope::Cursor => general::CURSOR,
            Scope::List => general::LIST,
            Scope::Pages => general::PAGES,
            Scope::Poset => paper::POSET,
            Scope::Edit => build::START,
            Scope::Build => build::BUILD,
            Scope::Element => build::ELEMENT,
            Scope::Arrow => build::ARROW,
            Scope::Connecting => build::CONNECTING,
            Scope::Cells => build::CELLS,
            Scope::CellLetters => build::CELL_LETTERS,
            Scope::Module => paper::MODULE,
            Scope::Typing => paper::TYPING,
            Scope::Intervals => paper::INTERVALS,
            Scope::Stages => paper::STAGES,
            Scope::Steps => paper::STEPS,
            Scope::Matrix => paper::MATRIX,
            Scope::ByHand => paper::BY_HAND,
            Scope::Plane => data::PLANE,
            Scope::Barcode => data::BARCODE,
            Scope::Summands => data::SUMMANDS,
            Scope::Points => data::POINTS,
            Scope::Image => data::IMAGE,
            Scope::Prompt => general::PROMPT,
            Scope::Palette => general::PALETTE,
            Scope::Sheet => general::SHEET,
            Scope::Values => &general::VALUES,
            Scope::Menu => general::MENU,
            Scope::Start => general::START,
            Scope::Choosing => general::CHOOSING,
            Scope::Rewrite => general::REWRITE,
            Scope::Unsaved => general::UNSAVED,
            Scope::Overwrite => general::OVERWRITE,
            Scope::Recover => general::RECOVER,
            Scope::Always => general::ALWAYS,
        }
    }
}

/// The rows of `scopes`, in their order.
pub fn entries(scopes: &[Scope]) -> Vec<&'static Entry> {
    scopes.iter().flat_map(|scope| scope.entries()).collect()
}

/// What `key` does. An earlier scope has the first claim to it.
pub fn for_key(scopes: &[Scope], key: KeyEvent) -> Option<Action> {
    let name = key_name(key);
    entries(scopes).into_iter().find(|entry| entry.has_key(&name)).map(|entry| entry.action)
}

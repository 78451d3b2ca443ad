//! What takes the keys from the panes for a while: prompts, questions, the palette and the start screen.

mod file_picker;
mod menu;
mod notes;
mod palette;
mod shapes;
mod start;

use std::path::PathBuf;

use crossterm::event::KeyEvent;
pub use file_picker::typed_path;
pub use menu::{Menu, Outcome};
pub use notes::{notes_page, reading_line};
pub use palette::{Offer, Palette};
use ratatui::layout::{Margin, Rect};

pub use start::{Start, StartChoice};

use self::file_picker::FilePicker;
use self::shapes::Shapes;
use super::actions::Scope;
use super::editor::Editor;
use super::export::Forms;
use super::keys::Motion;
use super::layout::Room;
use super::paint::{Framed, ScrollBar, wrapped};
use super::system::recovery::Draft;
use crate::render::{Charset, Line, Page, Role, plural};

/// What to do once no text is unsaved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sequel {
    Stay,
    Quit,
    Open { starts_editing: bool },
}

/// What a prompt is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    GoTo,
    Search,
    Operation,
    Add,
    Restrict,
    AddFile,
    Bins,
    Options,
    Write(Forms),
    Save(Sequel),
}

pub enum Dialog {
    Prompt(Purpose, Box<Editor>),
    /// A page to read, with its first line in view.
    Sheet {
        title: &'static str,
        page: Page,
        top: usize,
    },
    /// The summands at a value of the parameter that the field lacks, with the first line in view.
    Value {
        page: Page,
        top: usize,
    },
    Menu(Box<Menu>),
    Start(Start),
    Shapes(Box<Shapes>),
    Files(Box<FilePicker>),
    /// Whether to rewrite the module as maps, and why.
    Rewrite(&'static str),
    Palette(Box<Palette>),
    Unsaved(Sequel, String),
    Overwrite(Purpose, PathBuf, String),
    Recover {
        file: PathBuf,
        draft: Draft,
        then_pick: bool,
    },
}

impl Purpose {
    pub fn label(self) -> String {
        let label = match self {
            Purpose::GoTo => "Interval, as [1,3] or {1,2,3}: ",
            Purpose::Search => "Search: ",
            Purpose::Operation => "Operation, as R3 -= 2 R1, R2 *= 1/3 or C1 <-> C4: ",
            Purpose::Add => "Add, as e or a -> e or a -> e <- b: ",
            Purpose::Restrict => "Restrict to the elements, as {1,2,3}: ",
            Purpose::AddFile => "Add the module of the file: ",
            Purpose::Bins => "Values on each axis, as 50 or 50,20, or 0 for all: ",
            Purpose::Options => "Options, as --homology 1 --function gaussian --maxdist 2: ",
            Purpose::Write(forms) => return format!("Write to a file, as {}: ", forms.suffixes()),
            Purpose::Save(_) => "Save as: ",
        };
        label.into()
    }
}

impl Dialog {
    pub fn prompt(purpose: Purpose, text: &str) -> Dialog {
        let mut editor = Box::new(Editor::new(text));
        editor.jump((0, usize::MAX));
        Dialog::Prompt(purpose, editor)
    }

    pub fn files() -> Dialog {
        Dialog::Files(Box::new(FilePicker::new()))
    }

    pub fn scopes(&self) -> &'static [Scope] {
        match self {
            Dialog::Prompt(..) => &[Scope::Prompt],
            Dialog::Sheet { .. } => &[Scope::Sheet, Scope::Pages],
            Dialog::Value { .. } => &[Scope::Values, Scope::Sheet, Scope::Pages],
            Dialog::Menu(_) => &[Scope::List, Scope::Menu],
            Dialog::Start(_) => &[Scope::List, Scope::Start, Scope::Pages],
            Dialog::Palette(_) => &[Scope::Palette],
            Dialog::Shapes(_) | Dialog::Files(_) => &[Scope::Choosing],
            Dialog::Rewrite(_) => &[Scope::Rewrite],
            Dialog::Unsaved(..) => &[Scope::Unsaved],
            Dialog::Overwrite(..) => &[Scope::Overwrite],
            Dialog::Recover { .. } => &[Scope::Recover],
        }
    }

    /// Where it covers the panes; `None` if it needs only the footer.
    pub fn frame(&self, screen: Rect) -> Option<Rect> {
        let body = screen.inner(Margin::new(0, 1));
        match self {
            Dialog::Sheet { .. } | Dialog::Start(_) | Dialog::Shapes(_) | Dialog::Files(_) => Some(body),
            // The line of the values stays in view.
            Dialog::Value { .. } => Some(body.intersection(Rect { y: body.y + 1, ..body })),
            Dialog::Menu(menu) => Some(menu.frame(body)),
            Dialog::Palette(_) => Some(Palette::frame(body)),
            _ => None,
        }
    }

    /// Has `edit` change the line that is being typed, if there is one. Says whether there is.
    pub fn edit(&mut self, edit: impl FnOnce(&mut Editor) -> bool) -> bool {
        match self {
            Dialog::Prompt(_, editor) => _ = edit(editor),
            Dialog::Palette(palette) => palette.edit(edit),
            Dialog::Shapes(shapes) => shapes.edit(edit),
            Dialog::Files(files) => files.edit(edit),
            _ => return false,
        }
        true
    }

    pub fn type_key(&mut self, key: KeyEvent) {
        self.edit(|editor| editor.press(key, 1));
    }

    /// `room` is what it has inside its frame.
    pub fn go(&mut self, motion: Motion, (width, height): Room) {
        match self {
            Dialog::Sheet { page, top, .. } | Dialog::Value { page, top } => {
                *top = motion.moved(*top, sheet_lines(page, width).len().saturating_sub(height) + 1, height)
            }
            Dialog::Start(start) => start.go(motion, height),
            Dialog::Menu(menu) => menu.go(motion),
            Dialog::Shapes(shapes) => shapes.go(motion),
            Dialog::Files(files) => files.go(motion, height),
            Dialog::Palette(palette) => palette.go(motion, height),
            _ => {}
        }
    }

    /// A click in line `y` inside its frame. Says whether it accepts what is selected.
    pub fn click(&mut self, y: usize, room: Room) -> bool {
        match self {
            Dialog::Start(start) => start.click(y, room.1),
            Dialog::Menu(menu) => menu.click(y, room),
            Dialog::Shapes(shapes) => shapes.click(y),
            Dialog::Files(files) => files.click(y, room.1),
            Dialog::Palette(palette) => palette.click(y, room.1),
            _ => false,
        }
    }

    pub fn question(&self) -> Option<String> {
        match self {
            Dialog::Unsaved(_, question) | Dialog::Overwrite(_, _, question) => Some(question.clone()),
            Dialog::Rewrite(reason) => {
                Some(format!("{reason} Rewrite it as `dims` and `maps`? u undoes that."))
            }
            Dialog::Recover { draft, .. } if draft.is_operations => {
                Some(format!("Your operations for {} were recovered from an earlier run.", draft.label))
            }
            Dialog::Recover { draft, .. } => Some(format!(
                "Unsaved text of {} was recovered from an earlier run: {}.",
                draft.label,
                plural(draft.text.lines().count(), "line")
            )),
            _ => None,
        }
    }

    /// What its frame holds.
    pub fn content(&self, room: Room, charset: &Charset) -> Framed {
        match self {
            Dialog::Sheet { title, page, top } => sheet(title, page, *top, room),
            Dialog::Value { page, top } => sheet("Outside the field", page, *top, room),
            Dialog::Menu(menu) => menu.content(room),
            Dialog::Start(start) => start.content(room),
            Dialog::Shapes(shapes) => shapes.content(room, charset),
            Dialog::Files(files) => files.content(room),
            Dialog::Palette(palette) => palette.content(room, charset),
            _ => Framed::default(),
        }
    }
}

fn sheet(title: &str, page: &[Line], top: usize, room: Room) -> Framed {
    let page = sheet_lines(page, room.0);
    Framed {
        title: Line::new(title, Role::Heading),
        scroll: Some(ScrollBar { top, shown: room.1, all: page.len() }),
        body: page.into_iter().skip(top).collect(),
        ..Framed::default()
    }
}

fn sheet_lines(page: &[Line], width: usize) -> Page {
    wrapped(page, width.min(100))
}

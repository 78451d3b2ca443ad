//! What takes the keys from the panes for a while: prompts, questions, the help and the picker.

use std::path::PathBuf;

use crossterm::event::KeyEvent;

use super::editor::Editor;
use super::keys::{self, Binding, ENDS, KeyRow, Motion, PAGES, UP_DOWN, bind};
use super::layout::{self, Room};
use super::paint::{Framed, ScrollBar, wrapped};
use super::system::recovery::Draft;
use crate::examples;
use crate::render::{Line, Page, Role, plural, side_by_side};

/// What to do once no text is unsaved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sequel {
    Stay,
    Quit,
    OpenExample(usize),
}

/// What a prompt is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    GoTo,
    Search,
    Operation,
    Bins,
    Options,
    Write,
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
    /// With the example under the cursor.
    Picker(usize),
    Unsaved(Sequel, String),
    Overwrite(Purpose, PathBuf, String),
    Recover {
        file: PathBuf,
        draft: Draft,
        then_pick: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// The dialog has used the key, and stays.
    Pending,
    Accept,
    Decline,
    Cancel,
}

const MOTIONS: &[Binding<Motion>] = &[bind(UP_DOWN, "move", "move"), PAGES, ENDS];
const NOT_NOW: Binding<Answer> = bind(&[("Esc n Ctrl-C", Answer::Cancel)], "not now", "");
const DISCARD: Binding<Answer> = bind(&[("d", Answer::Decline)], "discard", "");
const PROMPT: &[Binding<Answer>] = &[
    bind(&[("Enter Ctrl-J", Answer::Accept)], "done", ""),
    bind(&[("Esc Ctrl-C", Answer::Cancel)], "cancel", ""),
];
const SHEET: &[Binding<Answer>] = &[bind(&[("Esc q ? N Ctrl-C", Answer::Cancel)], "close", "")];
const PICKER: &[Binding<Answer>] =
    &[bind(&[("Enter", Answer::Accept)], "open", ""), bind(&[("Esc", Answer::Cancel)], "", "")];
const UNSAVED: &[Binding<Answer>] = &[bind(&[("s", Answer::Accept)], "save", ""), DISCARD, NOT_NOW];
const OVERWRITE: &[Binding<Answer>] = &[
    bind(&[("y", Answer::Accept)], "overwrite", ""),
    bind(&[("a", Answer::Decline)], "another name", ""),
    NOT_NOW,
];
const RECOVER: &[Binding<Answer>] = &[bind(&[("r y", Answer::Accept)], "restore", ""), DISCARD, NOT_NOW];

impl Purpose {
    pub fn label(self) -> &'static str {
        match self {
            Purpose::GoTo => "Interval, as [1,3] or {1,2,3}: ",
            Purpose::Search => "Search: ",
            Purpose::Operation => "Operation, as R3 -= 2 R1, R2 *= 1/3 or C1 <-> C4: ",
            Purpose::Bins => "Values on each axis, as 50 or 50,20, or 0 for all: ",
            Purpose::Options => "Options, as --homology 1 --function gaussian --maxdist 2: ",
            Purpose::Write => "Write the view to (.txt, .tex, .svg): ",
            Purpose::Save(_) => "Save as: ",
        }
    }
}

impl Dialog {
    pub fn prompt(purpose: Purpose, text: &str) -> Dialog {
        let mut editor = Box::new(Editor::new(text));
        editor.jump((0, usize::MAX));
        Dialog::Prompt(purpose, editor)
    }

    fn answers(&self) -> &'static [Binding<Answer>] {
        match self {
            Dialog::Prompt(..) => PROMPT,
            Dialog::Sheet { .. } => SHEET,
            Dialog::Picker(_) => PICKER,
            Dialog::Unsaved(..) => UNSAVED,
            Dialog::Overwrite(..) => OVERWRITE,
            Dialog::Recover { .. } => RECOVER,
        }
    }

    pub fn covers_the_panes(&self) -> bool {
        matches!(self, Dialog::Sheet { .. } | Dialog::Picker(_))
    }

    pub fn hints(&self) -> Vec<KeyRow> {
        [keys::rows(if self.covers_the_panes() { MOTIONS } else { &[] }), keys::rows(self.answers())].concat()
    }

    /// `None` for a key that is not the dialog's. `room` is what it has if it covers the panes.
    pub fn press(&mut self, key: KeyEvent, room: Room) -> Option<Answer> {
        if let Some(answer) = keys::action(self.answers(), key) {
            return Some(answer);
        }
        match self {
            Dialog::Prompt(_, editor) => _ = editor.press(key, 1),
            _ => self.go(keys::action(MOTIONS, key)?, room),
        }
        Some(Answer::Pending)
    }

    pub fn go(&mut self, motion: Motion, (width, height): Room) {
        match self {
            Dialog::Sheet { page, top, .. } => {
                *top = motion.moved(*top, sheet_lines(page, width).len().saturating_sub(height) + 1, height)
            }
            Dialog::Picker(place) => *place = motion.moved(*place, examples::ALL.len(), height),
            _ => {}
        }
    }

    /// The first click on an example goes to it, and the next opens it.
    pub fn click(&mut self, y: usize, room: Room) -> Answer {
        let Dialog::Picker(place) = self else { return Answer::Pending };
        match picker_rows(*place, room.1).nth(y) {
            Some(clicked) if std::mem::replace(place, clicked) == clicked => Answer::Accept,
            _ => Answer::Pending,
        }
    }

    pub fn question(&self) -> Option<String> {
        match self {
            Dialog::Unsaved(_, question) | Dialog::Overwrite(_, _, question) => Some(question.clone()),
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

    /// What covers the panes.
    pub fn content(&self, room: Room) -> Option<Framed> {
        let (title, top, page) = match self {
            Dialog::Sheet { title, page, top } => (*title, *top, sheet_lines(page, room.0)),
            Dialog::Picker(place) => ("Pick an example", 0, picker(*place, room)),
            _ => return None,
        };
        Some(Framed {
            title: Line::new(title, Role::Heading),
            scroll: Some(ScrollBar { top, shown: room.1, all: page.len() }),
            body: page.into_iter().skip(top).collect(),
            ..Framed::default()
        })
    }
}

fn sheet_lines(page: &[Line], width: usize) -> Page {
    wrapped(page, width.min(100))
}

fn picker_rows(place: usize, height: usize) -> std::ops::Range<usize> {
    let rows = height.saturating_sub(4).max(1);
    let top = layout::keep_in_view(0, place, rows);
    top..examples::ALL.len().min(top + rows)
}

fn picker(place: usize, (width, height): Room) -> Page {
    let row = |index: usize| {
        let example = &examples::ALL[index];
        let (mark, roles) =
            if index == place { ("▸", [Role::Selection; 2]) } else { (" ", [Role::Heading, Role::Text]) };
        Line::new(format!("{mark} {:24}", example.name), roles[0])
            .with(format!("{:48}", example.title()), roles[1])
    };
    let (page, text): (Page, _) = (picker_rows(place, height).map(row).collect(), examples::ALL[place].text);
    if width >= 124 {
        return side_by_side(page, 3, text.lines().map(|line| Line::new(line, Role::Muted)).collect());
    }
    let comment: Vec<&str> = text.lines().map_while(|line| line.strip_prefix("# ")).collect();
    [page, vec![Line::default()], Line::prose(comment.join(" "), Role::Muted).wrapped(width.min(74))].concat()
}

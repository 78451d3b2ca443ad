//! The rows for every pane, and those of the dialogs.

use super::Action::{Answer as Say, Global, Move};
use super::{Answer, Entry, GlobalAction as G, Need, on};
use crate::tui::keys::Motion;

const SAVE: Entry = on("s Ctrl-S", Global(G::Save), "save").hint("save");
const SUSPEND: Entry = on("Z Ctrl-Z", Global(G::Suspend), "go back to the shell, until `fg`");
const HELP: Entry = on("?", Global(G::Help), "find an action or a sign").hint("help");
const QUIT: Entry = on("q Ctrl-C", Global(G::Quit), "quit").hint("quit");

#[rustfmt::skip]
pub const VALUES: [Entry; 2] = [
    on("{", Global(G::Step { is_up: false }), "previous special value of the parameter").hint("value").needs(Need::Values),
    on("}", Global(G::Step { is_up: true }), "next special value of the parameter").hint("value").needs(Need::Values),
];

#[rustfmt::skip]
pub const ANYWHERE: &[Entry] = &[
    on("Backspace", Global(G::Back), "go back to the module that this one was made from").hint("back").needs(Need::Origin),
    on("[", Global(G::Degree { is_up: false }), "homology in one degree less").hint("degree").needs(Need::Degrees),
    on("]", Global(G::Degree { is_up: true }), "homology in one degree more").hint("degree").needs(Need::Degrees),
    on("A", Global(G::ChooseReading), "another way to read the file: other filtration, complex or function").hint("read as").needs(Need::Readings),
    on("{", Global(G::Step { is_up: false }), "a smaller k or width (sigma) of the function").hint("function").needs(Need::Function),
    on("}", Global(G::Step { is_up: true }), "a larger k or width (sigma) of the function").hint("function").needs(Need::Function),
    VALUES[0],
    VALUES[1],
    on("", Global(G::ChooseParameter), "vary another parameter").needs(Need::Parameters),
    on("B", Global(G::Bins), "coarsen the grid of grades into bins").hint("bins").needs(Need::Grades),
    on("=", Global(G::Options), "change any option of the command line").hint("options").needs(Need::Grades),
    on("D", Global(G::SwitchScreen), "switch between the data screen and the paper's").needs(Need::Grades),
    on("Tab", Global(G::NextPane { forwards: true }), "next pane").hint("pane"),
    on("Shift-Tab", Global(G::NextPane { forwards: false }), "previous pane"),
    on("z", Global(G::Zoom), "zoom the pane, and back").hint("zoom"),
    on("g", Global(G::GoTo), "go to an interval that you type").hint("go to"),
    on("f", Global(G::Field), "next field: the file's, ℚ, F2, F3, F5").hint("field"),
    SAVE,
    on("R", Global(G::Remainder), "open the remainder, and go back"),
    on("O", Global(G::OpenSummand), "open the selected summand as a module, and go back"),
    on("y", Global(G::Copy { as_latex: false }), "copy the view as text"),
    on("Y", Global(G::Copy { as_latex: true }), "copy the view as LaTeX"),
    on("w", Global(G::Write), "write the pane to a file: export text, LaTeX, SVG or CSV"),
    on("N", Global(G::Notes), "notes on how the file was read"),
    on("", Global(G::NewModule), "new module"),
    on("", Global(G::OpenFile), "open a file"),
    on("E", Global(G::Examples), "open a built-in example, on the start screen"),
    on("X", Global(G::Stop), "stop all that is being computed, or start it again"),
    on("t", Global(G::Theme), "next theme of colours"),
    on("M", Global(G::Mouse), "switch the mouse off, so that the terminal can select text, or on"),
    on("1", Global(G::Focus(0)), "go to pane 1, the picture"),
    on("2", Global(G::Focus(1)), "go to pane 2, the text of the module"),
    on("3", Global(G::Focus(2)), "go to pane 3, the list"),
    on("4", Global(G::Focus(3)), "go to pane 4, the matrix"),
    on("5", Global(G::Focus(4)), "go to pane 5, the data itself").needs(Need::Grades),
    on("L Ctrl-L", Global(G::Redraw), "redraw the screen"),
    SUSPEND,
    HELP,
    QUIT,
];

pub const CURSOR: &[Entry] = &[
    on("Left h", Move(Motion::Left), "move left").hint("move"),
    on("Down j", Move(Motion::Down), "move down").hint("move"),
    on("Up k", Move(Motion::Up), "move up").hint("move"),
    on("Right l", Move(Motion::Right), "move right").hint("move"),
];

pub const LIST: &[Entry] = &[
    on("Up k", Move(Motion::Up), "select the row above").hint("select"),
    on("Down j", Move(Motion::Down), "select the row below").hint("select"),
];

pub const PAGES: &[Entry] = &[
    on("PageUp K", Move(Motion::PageUp), "a page up"),
    on("PageDown J", Move(Motion::PageDown), "a page down"),
    on("Home ^", Move(Motion::First), "go to the start"),
    on("End G", Move(Motion::Last), "go to the end"),
];

const NOT_NOW: Entry = on("Esc n Ctrl-C", Say(Answer::Cancel), "").hint("not now");
const DISCARD: Entry = on("d", Say(Answer::Decline), "").hint("discard");

pub const PROMPT: &[Entry] = &[
    on("Enter Ctrl-J", Say(Answer::Accept), "").hint("done"),
    on("Esc Ctrl-C", Say(Answer::Cancel), "").hint("close"),
];

/// Letters are text here.
pub const PALETTE: &[Entry] = &[
    on("Up Shift-Tab Ctrl-P", Move(Motion::Up), "").hint("select"),
    on("Down Tab Ctrl-N", Move(Motion::Down), "").hint("select"),
    on("PageUp", Move(Motion::PageUp), ""),
    on("PageDown", Move(Motion::PageDown), ""),
    on("Enter Ctrl-J", Say(Answer::Accept), "").hint("do it"),
    on("Esc ? Ctrl-C", Say(Answer::Cancel), "").hint("close"),
];

pub const SHEET: &[Entry] = &[
    on("Up k", Move(Motion::Up), "").hint("scroll"),
    on("Down j", Move(Motion::Down), "").hint("scroll"),
    on("Esc q ? N Ctrl-C", Say(Answer::Cancel), "").hint("close"),
    SUSPEND,
];

pub const MENU: &[Entry] = &[
    on("Enter Ctrl-J", Say(Answer::Accept), "").hint("take it"),
    on("=", Global(G::Options), "").hint("type options"),
    on("Esc A", Say(Answer::Cancel), "").hint("close"),
    SUSPEND,
    QUIT,
];

pub const START: &[Entry] = &[
    on("Enter", Say(Answer::Accept), "open what is selected").hint("open"),
    on("n", Global(G::NewModule), "new module").hint("new module"),
    on("o", Global(G::OpenFile), "open a file").hint("open a file"),
    on("Esc", Say(Answer::Cancel), "close the start screen"),
    SUSPEND,
    HELP,
    QUIT,
];

/// A list with a line to type in.
pub const CHOOSING: &[Entry] = &[
    on("Up Shift-Tab", Move(Motion::Up), "").hint("select"),
    on("Down Tab", Move(Motion::Down), "").hint("select"),
    on("Enter Ctrl-J", Say(Answer::Accept), "").hint("take it"),
    on("Esc Ctrl-C", Say(Answer::Cancel), "").hint("back"),
];

pub const REWRITE: &[Entry] = &[on("y Enter", Say(Answer::Accept), "").hint("rewrite"), NOT_NOW];

pub const UNSAVED: &[Entry] = &[on("s", Say(Answer::Accept), "").hint("save"), DISCARD, NOT_NOW];

pub const OVERWRITE: &[Entry] = &[
    on("y", Say(Answer::Accept), "").hint("overwrite"),
    on("a", Say(Answer::Decline), "").hint("another name"),
    NOT_NOW,
];

pub const RECOVER: &[Entry] = &[on("r y", Say(Answer::Accept), "").hint("restore"), DISCARD, NOT_NOW];

pub const ALWAYS: &[Entry] = &[on("Ctrl-L", Global(G::Redraw), "")];

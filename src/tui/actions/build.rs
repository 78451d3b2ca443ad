//! The rows for editing a module on its picture.

use super::Action::{Build, Global, Move, Type};
use super::{BuildAction as B, DIGITS, Entry, GlobalAction as G, on};
use crate::tui::keys::Motion;

pub const START: &[Entry] =
    &[on("i", Build(B::Start), "edit the module on its picture: dimensions, matrices, elements, arrows")
        .hint("edit")];

const IDENTITY: &str = "make the map the identity, or 1s on the diagonal";
const ZERO: &str = "make the map zero";
const TRANSPOSE: &str = "transpose the matrix";

#[rustfmt::skip]
pub const ELEMENT: &[Entry] = &[
    on(DIGITS, Type, "a digit sets the dimension here").hint("dim"),
    on("+", Build(B::Grow), "one dimension more"),
    on("-", Build(B::Shrink), "one dimension less"),
    on("a", Build(B::Add), "add an element, or arrows that you type").hint("add"),
    on("c", Build(B::StartArrow), "connect: draw an arrow from here to another element").hint("connect"),
    on("x Delete", Build(B::Remove), "remove the element, with its arrows").hint("remove"),
];

#[rustfmt::skip]
pub const ARROW: &[Entry] = &[
    on("Enter", Build(B::OpenCells), "open the matrix, to type its entries").hint("matrix"),
    on("i", Build(B::Identity), IDENTITY).hint("identity"),
    on("0", Build(B::Zero), ZERO).hint("zero"),
    on("T", Build(B::Transpose), TRANSPOSE).hint("transpose"),
    on(DIGITS, Type, "a digit c makes a square map c times the identity"),
    on("r", Build(B::Reverse), "reverse the arrow, and transpose its map").hint("reverse"),
    on("x Delete", Build(B::Remove), "remove the arrow").hint("remove"),
    on("a", Build(B::Add), "add an element, or arrows that you type"),
];

pub const BUILD: &[Entry] = &[
    on("u", Build(B::Undo), "undo an edit").hint("undo"),
    on("U", Build(B::Redo), "redo an edit"),
    on("Space", Build(B::Next), "go to the next element or arrow"),
    on("Esc", Build(B::Stop), "stop editing on the picture").hint("done"),
];

pub const CONNECTING: &[Entry] = &[
    on("Enter c", Build(B::EndArrow), "end the new arrow here").hint("end here"),
    on("Esc", Build(B::CancelArrow), "draw no arrow after all").hint("cancel"),
    on("Ctrl-C", Global(G::Quit), "quit"),
];

/// Letters are text here.
#[rustfmt::skip]
pub const CELLS: &[Entry] = &[
    on("Left", Move(Motion::Left), "the cell to the left").hint("cell"),
    on("Down", Move(Motion::Down), "the cell below").hint("cell"),
    on("Up", Move(Motion::Up), "the cell above").hint("cell"),
    on("Right", Move(Motion::Right), "the cell to the right").hint("cell"),
    on("Space Tab", Build(B::NextCell), "go on to the next cell").hint("next"),
    on(";", Build(B::NextRow), "go on to the next row"),
    on("Backspace Delete", Build(B::Erase), "erase the last character"),
    on("Enter", Build(B::CloseCells { is_strict: true }), "close the matrix"),
    on("Esc", Build(B::CloseCells { is_strict: false }), "close the matrix, and drop what is no number").hint("done"),
    on("", Build(B::Identity), IDENTITY),
    on("", Build(B::Zero), ZERO),
    on("", Build(B::Transpose), TRANSPOSE),
    on("Ctrl-S", Global(G::Save), "save"),
    on("Ctrl-C", Global(G::Quit), "quit"),
    on("?", Global(G::Help), "find an action or a sign").hint("help"),
];

/// In force among the cells, unless the name of a parameter needs one of these letters.
pub const CELL_LETTERS: &[Entry] = &[
    on("i", Build(B::Identity), IDENTITY).hint("identity"),
    on("z", Build(B::Zero), ZERO).hint("zero"),
    on("T", Build(B::Transpose), TRANSPOSE).hint("transpose"),
    on("u", Build(B::Undo), "undo an edit"),
    on("U", Build(B::Redo), "redo an edit"),
    on("h", Move(Motion::Left), "the cell to the left"),
    on("j", Move(Motion::Down), "the cell below"),
    on("k", Move(Motion::Up), "the cell above"),
    on("l", Move(Motion::Right), "the cell to the right"),
];

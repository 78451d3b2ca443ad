//! The rows of the panes of the data screen.

use super::Action::{FaceTheLoop, Global, Image, Move, Plane};
use super::{Entry, GlobalAction as G, ImageAction as I, Need, PlaneAction as P, on};
use crate::tui::keys::Motion;

#[rustfmt::skip]
pub const PLANE: &[Entry] = &[
    on(", <", Plane(P::Turn { is_steeper: false }), "turn the line flatter").hint("turn"),
    on(". >", Plane(P::Turn { is_steeper: true }), "turn the line steeper").hint("turn"),
    on("+", Plane(P::Zoom { is_in: true }), "zoom in at the cursor").hint("zoom"),
    on("-", Plane(P::Zoom { is_in: false }), "zoom out").hint("zoom"),
    on("Enter", Plane(P::SelectAtCursor), "select the summand with the longest bar through the cursor").hint("select"),
    on("a", Plane(P::AroundSummand), "zoom to the selected summand").hint("around"),
    on("0", Plane(P::Whole), "all of the plane on which the module changes; again, all of the grid").hint("all"),
    on("r", Plane(P::ByRank), "space the grades by rank, or to scale again").hint("by rank"),
    on("b", Plane(P::Barcode), "hide the line and its barcode, or show them"),
    on("Home (", Plane(P::Pan(Motion::Left)), "pan left"),
    on("End )", Plane(P::Pan(Motion::Right)), "pan right"),
    on("PageUp K", Plane(P::Pan(Motion::Up)), "pan up"),
    on("PageDown J", Plane(P::Pan(Motion::Down)), "pan down"),
];

pub const SUMMANDS: &[Entry] =
    &[on("Enter", Global(G::Focus(3)), "go to the summand's matrix").hint("matrix")];

pub const BARCODE: &[Entry] = &[
    on("Left h", Move(Motion::Left), "move the cursor to an earlier value").hint("move"),
    on("Right l", Move(Motion::Right), "move the cursor to a later value").hint("move"),
    on("+", Plane(P::Zoom { is_in: true }), "zoom in at the cursor").hint("zoom"),
    on("-", Plane(P::Zoom { is_in: false }), "zoom out").hint("zoom"),
    on("a", Plane(P::AroundSummand), "zoom to the selected bar"),
    on("0", Plane(P::Whole), "all of the barcode"),
];

pub const POINTS: &[Entry] = &[
    on("Left h", Move(Motion::Left), "turn the points to the left").hint("turn"),
    on("Right l", Move(Motion::Right), "turn the points to the right").hint("turn"),
    on("Up k", Move(Motion::Up), "tilt the points up").hint("tilt"),
    on("Down j", Move(Motion::Down), "tilt the points down").hint("tilt"),
    on("a", FaceTheLoop, "turn the points to face the selected loop, or else back to the start").hint("face"),
];

#[rustfmt::skip]
pub const IMAGE: &[Entry] = &[
    on("Up k", Move(Motion::Up), "previous slice of the volume").hint("slice").needs(Need::Slices),
    on("Down j", Move(Motion::Down), "next slice of the volume").hint("slice").needs(Need::Slices),
    on("c", Image(I::NextChannel), "next channel of the image").hint("channel").needs(Need::Channels),
    on("e", Image(I::SublevelSet), "only the pixels that have entered at the cursor, or all again").hint("entered"),
];

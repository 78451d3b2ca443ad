//! The rows of the panes of the data screen.

use super::Action::{Global, Plane};
use super::{Entry, GlobalAction as G, PlaneAction as P, on};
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

//! Fitting the picture and its legend into the poset pane.

use super::PosetPane;
use super::jobs::{Overlaid, Overlay};
use crate::module::Dimensions;
use crate::poset::{Point, Poset};
use crate::render::hasse::{Diagram, Lattice};
use crate::render::quiver::{Lettering, Quiver};
use crate::render::{Page, page_width};
use crate::tui::layout::Room;
use crate::tui::model::Results;
use crate::tui::pane::PaneContext;

/// The columns of the legend when it stands beside the drawing, and its lines when it is a table under it.
pub const ASIDE: usize = 36;
const TABLE_LINES: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LegendPlace {
    Beside,
    Table,
    /// In so many lines, and the bottom border.
    Flowing(usize),
}

/// The part of the picture that does not change with the selection.
pub struct PosetDrawing {
    /// `None` for a heat map.
    pub diagram: Option<Diagram>,
    pub room: Room,
    pub legend: LegendPlace,
    /// The maps, if the arrows are bare.
    pub listed: Page,
    /// The pane's room, whether it had the focus, and whether the dimensions and then all else were known.
    made_for: (Room, bool, [bool; 2]),
}

impl PosetDrawing {
    pub fn is_one_row(&self) -> bool {
        self.diagram
            .as_ref()
            .is_some_and(|diagram| diagram.nodes.iter().all(|node| node.y == diagram.nodes[0].y))
    }
}

/// A grid of up to this many elements, or a ladder up to this length, is scrolled if it does not fit.
const SMALL_GRID: usize = 25;
const LONGEST_LADDER: usize = 200;

/// The columns of one element with a bare arrow, and those of the axis beside a grid.
const BARE_ELEMENT_WIDTH: usize = 6;
const AXIS_WIDTH: usize = 4;

/// Whether a grid is too large for a diagram in this room.
fn needs_heat_map(poset: &Poset, (width, height): Room) -> bool {
    if !poset.is_numeric() {
        return false;
    }
    let Some(grid) = poset.grid() else { return false };
    let (across, up) = (grid.length(0), grid.length(1));
    let is_scrollable = across * up <= SMALL_GRID || (up <= 2 && across <= LONGEST_LADDER) || up == 1;
    let fits = BARE_ELEMENT_WIDTH * across + AXIS_WIDTH <= width && 2 * up < height;
    !is_scrollable && !fits
}

/// The lines at the foot of the pane for the maps at the cursor.
pub fn notes_height(context: PaneContext) -> usize {
    if context.is_focused { (context.room.1 / 6).clamp(1, 5).min(context.room.1) } else { 0 }
}

impl PosetPane {
    pub(super) fn dimensions<'a>(&'a self, results: &'a Results) -> Option<&'a Dimensions> {
        match (&self.overlaid, self.overlay) {
            (Some(Overlaid::Remainder(dimensions)), _) => Some(dimensions),
            (_, Overlay::Remainder) => None,
            _ => self
                .portrait
                .as_ref()
                .map_or(results.dimensions.as_deref(), |portrait| portrait.dimensions.as_ref()),
        }
    }

    pub(super) fn with_quiver<T>(
        &self,
        results: &Results,
        context: PaneContext,
        use_it: impl FnOnce(&Quiver) -> T,
    ) -> T {
        let dimension = |point: Point| self.dimensions(results).map(|dimensions| dimensions.at(point));
        // The bases of a summand's maps are its own, and not those of the module.
        let maps = self.portrait.as_ref().map_or(self.maps.as_deref(), |portrait| portrait.maps.as_ref());
        let maps = if self.overlay == Overlay::Remainder { None } else { maps };
        use_it(&Quiver { poset: results.poset(), dimension: &dimension, maps, charset: context.charset })
    }

    /// Lays the drawing out again, if it no longer suits the room or the cursor has come to its edge.
    pub(super) fn lay_out(&mut self, results: &Results, context: PaneContext) {
        let poset = results.poset();
        let cursor = self.cursor;
        let is_complete = results.dimensions.is_some() && !self.maps_task.is_running();
        let made_for = (context.room, context.is_focused, [results.dimensions.is_some(), is_complete]);
        let surrounds_cursor = |diagram: &Diagram| {
            let is_drawn = |point: Point| diagram.node(point).is_some();
            let is_flat = |&other: &Point| {
                poset.grid().is_none_or(|grid| {
                    (0..2).any(|axis| grid.coordinate(other, axis) != grid.coordinate(cursor, axis))
                })
            };
            !diagram.is_partial
                || diagram.centre == cursor
                || is_drawn(cursor) && poset.neighbours(cursor).into_iter().filter(is_flat).all(is_drawn)
        };
        if self
            .drawing
            .as_ref()
            .is_some_and(|own| own.made_for == made_for && own.diagram.as_ref().is_none_or(surrounds_cursor))
        {
            return;
        }
        let (width, height) = (context.room.0, context.room.1 - notes_height(context));
        let room_with = |legend: LegendPlace| match legend {
            LegendPlace::Beside => (width.saturating_sub(ASIDE + 2), height),
            LegendPlace::Table => (width, height.saturating_sub(TABLE_LINES + 1)),
            LegendPlace::Flowing(lines) => (width, height.saturating_sub(lines)),
        };
        let tightest = LegendPlace::Flowing(usize::from(height > 3));
        if needs_heat_map(poset, room_with(tightest)) {
            let legend = LegendPlace::Flowing(0);
            self.drawing = Some(PosetDrawing {
                diagram: None,
                room: room_with(legend),
                legend,
                listed: Page::new(),
                made_for,
            });
            self.preferred_size = (56, 18);
            return;
        }
        let (drawing, preferred_size) = self.with_quiver(results, context, |quiver| {
            let lattice = Lattice::of(poset, cursor);
            let sizes = match &lattice {
                Some(lattice) => Lettering::ALL.map(|lettering| quiver.plan(lattice, lettering).size()),
                None => [quiver.fitted(None, cursor, (0, 0)).0.size(); 3],
            };
            // The matrices on the arrows matter more than a roomy legend.
            let places = [LegendPlace::Table, LegendPlace::Beside, LegendPlace::Flowing(2), tightest];
            let fitting = |size: Room| {
                places.into_iter().find(|&place| size.0 <= room_with(place).0 && size.1 <= room_with(place).1)
            };
            let legend = sizes.into_iter().find_map(fitting).unwrap_or(tightest);
            let (diagram, lettering) = quiver.fitted(lattice.as_ref(), cursor, room_with(legend));
            let listed = if lettering == Lettering::Bare && lattice.is_none() {
                quiver.listed_maps()
            } else {
                Page::new()
            };
            let preferred_size = (sizes[0].0 + page_width(&listed) + 4, sizes[0].1 + TABLE_LINES + 1);
            (
                PosetDrawing { diagram: Some(diagram), room: room_with(legend), legend, listed, made_for },
                preferred_size,
            )
        });
        self.drawing = Some(drawing);
        // While the maps of an edit are on their way, the panes stay where they are.
        if is_complete
            && self.overlay != Overlay::Remainder
            && (self.portrait.is_none() || self.preferred_size == (0, 0))
        {
            self.preferred_size = preferred_size;
        }
    }
}

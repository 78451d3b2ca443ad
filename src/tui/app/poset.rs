//! The state of the poset pane: the cursor, a set built by hand, and overlays.

use std::collections::BTreeSet;

use super::{App, Job};
use crate::format::describe_flaw;
use crate::poset::{Interval, Point, Poset};
use crate::render::hasse::{Diagram, Node};
use crate::render::picture::HeatMap;
use crate::render::{Page, Role};
use crate::tui::keys::{Motion, Pane};
use crate::tui::{draw, jobs};

/// The largest interval that can be taken apart by hand.
const MARKED_ELEMENTS: usize = 2_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Overlay {
    #[default]
    None,
    /// supp top P_j, or if `dual` supp soc Q^j.
    Support {
        degree: usize,
        dual: bool,
    },
    Remainder,
}

#[derive(Default)]
pub struct PosetPane {
    pub cursor: Option<Point>,
    pub anchor: Option<Point>,
    pub marks: BTreeSet<Point>,
    pub overlay: Overlay,
    /// `None` while the poset shows as a heat map.
    pub diagram: Option<Diagram>,
    /// The maps at the cursor.
    pub probe: Page,
    probed: Option<(Point, Option<Point>)>,
}

impl PosetPane {
    pub(super) fn clear_marks(&mut self) {
        self.marks.clear();
        self.anchor = None;
    }

    pub(super) fn next_overlay(&mut self) {
        self.overlay = match self.overlay {
            Overlay::None => Overlay::Support { degree: 0, dual: false },
            Overlay::Support { degree, dual: false } => Overlay::Support { degree, dual: true },
            Overlay::Support { degree: 0, .. } => Overlay::Support { degree: 1, dual: false },
            Overlay::Support { .. } => Overlay::Remainder,
            Overlay::Remainder => Overlay::None,
        };
    }

    /// Moves all points to a new version of the poset.
    pub(super) fn carry_over(&mut self, find: impl Fn(Point) -> Option<Point>) {
        let marks = self.marks.iter().copied().filter_map(&find).collect();
        *self = PosetPane {
            cursor: self.cursor.and_then(&find),
            anchor: self.anchor.and_then(&find),
            marks,
            overlay: self.overlay,
            ..PosetPane::default()
        };
    }
}

/// Whether a grid is too large for a diagram in this room.
fn needs_heat_map(poset: &Poset, (width, height): (usize, usize)) -> bool {
    poset.grid().filter(|_| poset.is_numeric()).is_some_and(|grid| {
        let (across, up) = (grid.length(0), grid.length(1));
        let is_scrollable = across * up <= 25 || up <= 2 && across <= 200 || up == 1;
        !is_scrollable && (7 * across > width || 2 * up + 1 > height)
    })
}

impl App {
    pub(super) fn refresh_poset(&mut self) {
        let Some(results) = &self.results else { return };
        let poset = results.poset();
        let cursor = *self.poset.cursor.get_or_insert_default();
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
        if needs_heat_map(poset, self.room(Pane::Poset)) {
            self.poset.diagram = None;
        } else if !self.poset.diagram.as_ref().is_some_and(surrounds_cursor) {
            self.poset.diagram =
                Some(Diagram::new(poset, cursor, &|point| draw::label_width(self, results, point)));
        }
        let wanted = (cursor, self.poset.anchor);
        if self.focus == Pane::Poset && self.poset.probed.replace(wanted) != Some(wanted) {
            self.poset.probe.clear();
            self.analyse(Job::Probe, move |analysis, post| jobs::probe(analysis, wanted.0, wanted.1, post));
        }
    }

    pub(super) fn move_cursor(&mut self, motion: Motion) {
        let Some((results, cursor)) = self.results.as_ref().zip(self.poset.cursor) else { return };
        let axis = usize::from(matches!(motion, Motion::Up | Motion::Down));
        let forwards = matches!(motion, Motion::Up | Motion::Right);
        let flat = results.poset().grid().filter(|grid| {
            grid.axes().len() <= 2 || self.poset.diagram.as_ref().is_none_or(|d| d.is_partial)
        });
        if let Some(grid) = flat {
            let (width, height) = draw::picture_room(self, self.room(Pane::Poset));
            let stride = if self.poset.diagram.is_some() {
                1
            } else {
                grid.length(axis).div_ceil(HeatMap::resolution(width, height)[axis])
            };
            let place = grid.coordinate(cursor, axis);
            let place = if forwards {
                (place + stride).min(grid.length(axis) - 1)
            } else {
                place.saturating_sub(stride)
            };
            self.poset.cursor = Some(grid.with_coordinate(cursor, axis, place));
        } else if let Some((diagram, from)) =
            self.poset.diagram.as_ref().and_then(|diagram| Some((diagram, diagram.node(cursor)?)))
        {
            let middle = |node: &Node| [(2 * node.x + node.width) as isize, -(node.y as isize)];
            let offset = |node: &Node, axis: usize| {
                (middle(node)[axis] - middle(from)[axis]) * if forwards { 1 } else { -1 }
            };
            // Both ways, the nearest row counts first.
            let ahead = diagram.nodes.iter().filter(|node| offset(node, axis) > 0);
            self.poset.cursor = ahead
                .min_by_key(|node| (offset(node, 1).abs(), offset(node, 0).abs()))
                .map(|node| node.point)
                .or(Some(cursor));
        }
    }

    /// Counts through the coordinates on the third and further axes.
    pub(super) fn move_slice(&mut self, forwards: bool) {
        let grid = self
            .results
            .as_ref()
            .and_then(|results| results.poset().grid())
            .filter(|grid| grid.axes().len() > 2);
        let Some((grid, cursor)) = grid.zip(self.poset.cursor.as_mut()) else {
            return self.notify("Only a grid with more than two axes has slices.", Role::Text);
        };
        for axis in 2..grid.axes().len() {
            let (place, length) = (grid.coordinate(*cursor, axis), grid.length(axis));
            let next = (place + if forwards { 1 } else { length - 1 }) % length;
            *cursor = grid.with_coordinate(*cursor, axis, next);
            if next != place && (next > place) == forwards {
                break;
            }
        }
    }

    pub(super) fn toggle_mark(&mut self) {
        if let Some(cursor) = self.poset.cursor
            && !self.poset.marks.remove(&cursor)
        {
            self.poset.marks.insert(cursor);
        }
    }

    pub(super) fn mark_selected(&mut self) {
        let Some((results, interval)) = self.results.as_ref().zip(self.selected.as_ref()) else { return };
        match interval.elements(results.poset(), MARKED_ELEMENTS) {
            Some(elements) => self.poset.marks = elements.into_iter().collect(),
            None => self.notify(
                "This interval is too large to change by hand; g takes its sources and sinks.",
                Role::Warning,
            ),
        }
    }

    pub(super) fn select_marked(&mut self) {
        let Some((results, cursor)) = self.results.as_ref().zip(self.poset.cursor) else { return };
        let (poset, ends) = (results.poset(), [self.poset.anchor.unwrap_or(cursor), cursor]);
        let interval = match self.poset.marks.is_empty() {
            true => Interval::new(poset, poset.minimal(ends), poset.maximal(ends)),
            false => Interval::from_elements(poset, &self.poset.marks),
        };
        match interval.map_err(|flaw| describe_flaw(poset, &flaw)) {
            Ok(interval) => {
                self.poset.clear_marks();
                self.select(interval);
                self.arrange();
            }
            Err(cause) => self.notify(format!("This is {cause}."), Role::Bad),
        }
    }
}

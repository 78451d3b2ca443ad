//! The poset pane: the module drawn on its poset, a cursor, and a set built by hand.

mod draw;
mod fit;
mod jobs;
mod sets;

use std::collections::BTreeSet;
use std::sync::Arc;

use self::fit::PosetDrawing;
use self::jobs::{Overlaid, Overlay};
use crate::analysis::Portrait;
use crate::format::describe_flaw;
use crate::module::{Cokernel, Representation};
use crate::poset::{Interval, Point, Poset};
use crate::render::hasse::NodeBox;
use crate::render::picture::heat;
use crate::render::{Page, Role};
use crate::tui::actions::{PosetAction, Scope};
use crate::tui::keys::Motion;
use crate::tui::layout::Room;
use crate::tui::model::{Results, Seen, Selection};
use crate::tui::paint::Framed;
use crate::tui::pane::{Pane, PaneContext, Reply};
use crate::tui::task::{Task, TaskPool};

/// The largest interval that can be taken apart by hand.
const MARKED_ELEMENTS: usize = 2_000;

pub struct PosetPane {
    cursor: Point,
    anchor: Option<Point>,
    marks: BTreeSet<Point>,
    overlay: Overlay,

    seen: Seen,
    /// The selection that the cursor last went to.
    followed: Option<Interval>,
    /// The summand that is drawn in place of the module.
    portrait: Option<Arc<Portrait>>,
    maps: Option<Arc<Representation>>,
    maps_task: Task<Arc<Representation>>,
    overlaid: Option<Overlaid>,
    overlay_task: Task<Overlaid>,
    /// The maps at the cursor, and the cursor and anchor that they are for.
    probe: Page,
    probed: Option<(Point, Option<Point>)>,
    probe_task: Task<Page>,
    drawing: Option<PosetDrawing>,
    preferred_size: Room,
}

impl PosetPane {
    pub fn new(pool: &TaskPool) -> PosetPane {
        PosetPane {
            cursor: Point::default(),
            anchor: None,
            marks: BTreeSet::new(),
            overlay: Overlay::None,
            seen: Seen::default(),
            followed: None,
            portrait: None,
            maps: None,
            maps_task: pool.task(),
            overlaid: None,
            overlay_task: pool.task(),
            probe: Page::new(),
            probed: None,
            probe_task: pool.task(),
            drawing: None,
            preferred_size: (0, 0),
        }
    }

    pub fn cursor(&self) -> Point {
        self.cursor
    }

    /// The room that the richest drawing takes.
    pub fn preferred_size(&self) -> Room {
        self.preferred_size
    }

    /// For another file: nothing carries over.
    pub fn forget(&mut self) {
        self.seen = Seen::default();
        self.overlay = Overlay::None;
        self.preferred_size = (0, 0);
    }

    /// Moves to a new version of the module, in which points are found again by their names.
    fn adopt(&mut self, results: &Results, before: Option<Poset>) {
        let find = |point: Point| results.names.find(&before.as_ref()?.name(point)).ok();
        let cursor = find(self.cursor);
        self.cursor = cursor.unwrap_or_default();
        self.anchor = self.anchor.and_then(find);
        self.marks = self.marks.iter().copied().filter_map(find).collect();
        if cursor.is_none() {
            self.followed = None;
        }
        self.maps = None;
        self.probed = None;
        self.drawing = None;
        self.probe_task.cancel();
        let analysis = results.analysis.clone();
        self.maps_task.start(move |post| jobs::maps(&analysis, post));
        self.show_overlay(self.overlay, results);
    }

    fn show_overlay(&mut self, overlay: Overlay, results: &Results) {
        self.overlay = overlay;
        self.overlaid = None;
        self.drawing = None;
        let analysis = results.analysis.clone();
        self.overlay_task.start(move |post| overlay.find(&analysis, post));
    }

    fn move_cursor(&mut self, motion: Motion, results: &Results) {
        let Some(drawing) = &self.drawing else { return };
        let axis = usize::from(matches!(motion, Motion::Up | Motion::Down));
        let forwards = matches!(motion, Motion::Up | Motion::Right);
        let diagram = drawing.diagram.as_ref();
        let flat = results
            .poset()
            .grid()
            .filter(|grid| grid.axes().len() <= 2 || diagram.is_none_or(|diagram| diagram.is_partial));
        if let Some(grid) = flat {
            let cells = heat::resolution(drawing.room)[axis] / (axis + 1);
            let stride = if diagram.is_some() { 1 } else { grid.length(axis).div_ceil(cells) };
            let place = grid.coordinate(self.cursor, axis);
            let place = if forwards {
                (place + stride).min(grid.length(axis) - 1)
            } else {
                place.saturating_sub(stride)
            };
            self.cursor = grid.with_coordinate(self.cursor, axis, place);
        } else if let Some((diagram, from)) =
            diagram.and_then(|diagram| Some((diagram, diagram.node(self.cursor)?)))
        {
            let middle = |node: &NodeBox| [(2 * node.x + node.width) as isize, -(node.y as isize)];
            let offset = |node: &NodeBox, axis: usize| {
                (middle(node)[axis] - middle(from)[axis]) * if forwards { 1 } else { -1 }
            };
            // Both ways, the nearest row counts first.
            let ahead = diagram.nodes.iter().filter(|node| offset(node, axis) > 0);
            self.cursor = ahead
                .min_by_key(|node| (offset(node, 1).abs(), offset(node, 0).abs()))
                .map_or(self.cursor, |node| node.point);
        }
    }

    /// Counts through the coordinates on the third and further axes.
    fn move_slice(&mut self, forwards: bool, results: &Results) -> Reply {
        let Some(grid) = results.poset().grid().filter(|grid| grid.axes().len() > 2) else {
            return Reply::notice("Only a grid with more than two axes has slices.", Role::Text);
        };
        for axis in 2..grid.axes().len() {
            let place = grid.coordinate(self.cursor, axis);
            let length = grid.length(axis);
            let next = (place + if forwards { 1 } else { length - 1 }) % length;
            self.cursor = grid.with_coordinate(self.cursor, axis, next);
            if next != place && (next > place) == forwards {
                break;
            }
        }
        Reply::Done
    }

    fn toggle_mark(&mut self) {
        if !self.marks.remove(&self.cursor) {
            self.marks.insert(self.cursor);
        }
    }

    fn select_marked(&mut self, results: &Results) -> Reply {
        let poset = results.poset();
        let ends = [self.anchor.unwrap_or(self.cursor), self.cursor];
        let interval = if self.marks.is_empty() {
            Interval::new(poset, poset.minimal(ends), poset.maximal(ends))
        } else {
            Interval::from_elements(poset, &self.marks)
        };
        match interval {
            Ok(interval) => {
                self.marks = BTreeSet::new();
                self.anchor = None;
                Reply::Select(Selection::Interval(interval))
            }
            Err(flaw) => Reply::notice(format!("This is {}.", describe_flaw(poset, &flaw)), Role::Bad),
        }
    }

    /// The selected interval becomes the user's set.
    fn mark_selected(&mut self, results: &Results, context: PaneContext) -> Reply {
        let Some(interval) = context.model.interval() else { return Reply::Done };
        let Some(elements) = interval.elements(results.poset(), MARKED_ELEMENTS) else {
            let text = "This interval is too large to change by hand; g takes its sources and sinks.";
            return Reply::notice(text, Role::Warning);
        };
        self.marks = elements.into_iter().collect();
        Reply::Done
    }

    pub fn act(&mut self, action: PosetAction, context: PaneContext) -> Reply {
        let Some(results) = &context.model.results else { return Reply::Done };
        match action {
            PosetAction::Mark => self.toggle_mark(),
            PosetAction::Select => return self.select_marked(results),
            PosetAction::Anchor => {
                self.anchor = Some(self.cursor).filter(|&cursor| self.anchor != Some(cursor))
            }
            PosetAction::Overlay => self.show_overlay(self.overlay.next(), results),
            PosetAction::MarkSelected => return self.mark_selected(results, context),
            PosetAction::Clear => (self.marks, self.anchor) = (BTreeSet::new(), None),
            PosetAction::Slice { forwards } => return self.move_slice(forwards, results),
        }
        Reply::Done
    }
}

impl Pane for PosetPane {
    fn scopes(&self) -> &'static [Scope] {
        &[Scope::Cursor, Scope::Edit, Scope::Poset, Scope::Views]
    }

    fn update(&mut self, context: PaneContext) -> Reply {
        let Some(results) = &context.model.results else { return Reply::Done };
        if let Some(before) = self.seen.replace(results) {
            self.adopt(results, before);
        }
        if let Some(selected) =
            context.model.interval().filter(|&selected| self.followed.as_ref() != Some(selected))
        {
            if !context.is_focused || self.followed.is_none() {
                self.cursor = selected.sources()[0];
            }
            self.followed = Some(selected.clone());
        }
        let portrait = context.model.portrait();
        if portrait.map(Arc::as_ptr) != self.portrait.as_ref().map(Arc::as_ptr) {
            self.portrait = portrait.cloned();
            self.drawing = None;
            self.probed = None;
        }
        if let Some(maps) = self.maps_task.take().pop() {
            self.maps = Some(maps);
            self.drawing = None;
        }
        if let Some(overlaid) = self.overlay_task.take().pop() {
            self.overlaid = Some(overlaid);
            self.drawing = None;
        }
        let wanted = (self.cursor, self.anchor);
        if context.is_focused && self.probed.replace(wanted) != Some(wanted) {
            self.probe.clear();
            let analysis = results.analysis.clone();
            let portrait = self.portrait.clone();
            self.probe_task.start(move |post| match portrait {
                Some(portrait) => {
                    jobs::probe(&Cokernel::new(portrait.presentation.clone()), wanted.0, wanted.1, post)
                }
                None => jobs::probe(&*analysis.module()?, wanted.0, wanted.1, post),
            });
        }
        self.probe.extend(self.probe_task.take().into_iter().flatten());
        self.lay_out(results, context);
        Reply::Done
    }

    fn sleep(&mut self) {
        self.seen = Seen::default();
        self.maps_task.cancel();
        self.overlay_task.cancel();
        self.probe_task.cancel();
    }

    fn go(&mut self, motion: Motion, context: PaneContext) -> Reply {
        if let Some(results) = &context.model.results {
            self.move_cursor(motion, results);
        }
        Reply::Done
    }

    /// The first click on an element moves the cursor there, and the next marks it.
    fn click(&mut self, at: Room, context: PaneContext) -> Reply {
        match context.model.results.as_ref().and_then(|results| self.point_at(at, results)) {
            Some(point) if point == self.cursor && context.is_focused => self.toggle_mark(),
            Some(point) => self.cursor = point,
            None => {}
        }
        Reply::Done
    }

    fn wheel(&mut self, motion: Motion, context: PaneContext) -> Reply {
        let Some(results) = &context.model.results else { return Reply::Done };
        let before = self.cursor;
        self.move_cursor(motion, results);
        // A poset in one row scrolls along it.
        if self.cursor == before && self.drawing.as_ref().is_some_and(PosetDrawing::is_one_row) {
            self.move_cursor(if motion == Motion::Up { Motion::Left } else { Motion::Right }, results);
        }
        Reply::Done
    }

    fn content(&self, context: PaneContext) -> Framed {
        context.model.results.as_ref().map_or_else(Framed::default, |results| self.draw(results, context))
    }

    fn as_text(&self, context: PaneContext) -> Option<String> {
        Some(context.charset.plain(&self.whole_picture(context.model.results.as_ref()?, context)?, 100))
    }
}

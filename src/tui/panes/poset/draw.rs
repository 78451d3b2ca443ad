//! Drawing the poset pane: a quiver representation, or for a large grid a heat map.

use super::PosetPane;
use super::fit::{ASIDE, LegendPlace, PosetDrawing, notes_height};
use super::jobs::{Overlaid, Overlay};
use super::sets::{self, NamedSet};
use crate::format::{describe_flaw, interval_text};
use crate::poset::{Interval, Point};
use crate::render::explain::support_symbol;
use crate::render::hasse::{Diagram, Lattice, NodeBox};
use crate::render::picture::heat::{HeatMap, Sampling};
use crate::render::quiver::{Lettering, in_brackets};
use crate::render::{Canvas, Line, Page, Role, page_width, side_by_side};
use crate::tui::layout::Room;
use crate::tui::model::Results;
use crate::tui::paint::{Framed, stacked, wrapped};
use crate::tui::pane::PaneContext;

impl PosetPane {
    /// What the colours stand for just now.
    fn named_sets(&self, results: &Results, context: PaneContext) -> Vec<NamedSet> {
        let set = |word: String, role: Role, points: Vec<Point>| NamedSet { word, symbol: "", role, points };
        let mut sets = Vec::new();
        sets.extend(self.anchor.map(|anchor| set("anchor".into(), Role::Warning, vec![anchor])));
        if let (Overlay::Support { degree, dual }, Some(Overlaid::Support(points))) =
            (self.overlay, &self.overlaid)
        {
            let name = match degree {
                0 => format!("{} M", if dual { "soc" } else { "top" }),
                _ => support_symbol(degree, dual),
            };
            sets.push(set(format!("supp {name}"), Role::Marked, points.clone()));
        } else if !self.marks.is_empty() {
            sets.push(set("your set".into(), Role::Marked, self.marks.iter().copied().collect()));
        } else if let Some(interval) = self.shown_interval(context) {
            sets.extend(sets::around(results.poset(), interval));
        } else if let Some(portrait) = &self.portrait {
            sets.extend(sets::of_presentation(&portrait.presentation));
        }
        sets
    }

    fn shown_interval<'a>(&self, context: PaneContext<'a>) -> Option<&'a Interval> {
        let is_hidden = !self.marks.is_empty() || matches!(self.overlay, Overlay::Support { .. });
        if is_hidden { None } else { context.model.interval() }
    }

    fn margin_and_corner(&self, diagram: &Diagram, room: Room) -> [Room; 2] {
        diagram.margin_and_corner(diagram.node(self.cursor).map_or((0, 0), NodeBox::middle), room)
    }

    /// The maps of a drawing with bare arrows, if they fit beside it, and the room that is left.
    fn listed_maps(&self, drawing: &PosetDrawing, diagram: &Diagram) -> (Page, Room) {
        let (width, height) = drawing.room;
        let listed = Some(&drawing.listed)
            .filter(|page| page.len() <= height && diagram.size().0 + 3 + page_width(page) <= width);
        listed.filter(|page| !page.is_empty()).map_or((Page::new(), drawing.room), |page| {
            (page.clone(), (width - page_width(page) - 3, height))
        })
    }

    pub(super) fn point_at(&self, (x, y): Room, results: &Results) -> Option<Point> {
        let drawing = self.drawing.as_ref().filter(|drawing| x < drawing.room.0 && y < drawing.room.1)?;
        let Some(diagram) = &drawing.diagram else {
            return Sampling::evenly(results.poset().grid()?, self.cursor, drawing.room).point_at((x, y));
        };
        let [margin, corner] = self.margin_and_corner(diagram, self.listed_maps(drawing, diagram).1);
        let (x, y) = ((x + corner.0).checked_sub(margin.0)?, (y + corner.1).checked_sub(margin.1)?);
        diagram
            .nodes
            .iter()
            .find(|node| node.y == y && (node.x..node.x + node.width).contains(&x))
            .map(|node| node.point)
    }

    fn quiver_page(
        &self,
        diagram: &Diagram,
        room: Room,
        sets: &[NamedSet],
        results: &Results,
        context: PaneContext,
    ) -> Page {
        let interval = self.shown_interval(context);
        let summand = match &self.portrait {
            Some(portrait) if self.marks.is_empty() => portrait.dimensions.as_ref(),
            _ => None,
        };
        let in_support = |point: Point| summand.is_some_and(|dimensions| dimensions.at(point) > 0);
        let is_inside = |point: Point| {
            self.marks.contains(&point)
                || in_support(point)
                || interval.is_some_and(|own| own.contains(results.poset(), point))
        };
        let size = diagram.size();
        let [margin, corner] = self.margin_and_corner(diagram, room);
        let drawn = self.with_quiver(results, context, |quiver| {
            let label = |point: Point| {
                let named =
                    sets.iter().find(|set| set.points.binary_search(&point).is_ok()).map(|set| set.role);
                let line = quiver.node(point, named.or(is_inside(point).then_some(Role::Member)));
                if context.is_focused && point == self.cursor { in_brackets(&line) } else { line }
            };
            diagram.draw(Canvas::window(corner, room.0.min(size.0), room.1.min(size.1)), &label, &is_inside)
        });
        let indented =
            drawn.into_iter().map(|line| Line::new(" ".repeat(margin.0), Role::Text).followed_by(line));
        std::iter::repeat_n(Line::default(), margin.1).chain(indented).collect()
    }

    fn heat_page(&self, room: Room, sets: &[NamedSet], results: &Results, context: PaneContext) -> Page {
        let Some((grid, dimensions)) = results.poset().grid().zip(self.dimensions(results)) else {
            let is_coming = context.model.task().is_running() || self.overlay_task.is_running();
            return vec![Line::new(
                if is_coming { "Computing dimensions…" } else { "The dimensions are not known." },
                Role::Muted,
            )];
        };
        let mut map = HeatMap::of_grid(grid, self.cursor, dimensions, room);
        if let Some(interval) = self.shown_interval(context) {
            map.outline(results.poset(), interval, Role::Interval, None);
        }
        for set in sets.iter().filter(|set| set.symbol.is_empty()) {
            for &point in &set.points {
                map.mark(map.sampling.pixel_of(point), "●", set.role);
            }
        }
        if context.is_focused {
            map.mark(map.sampling.pixel_of(self.cursor), "X", Role::Selection);
        }
        map.into_page()
    }

    fn legend_table(&self, sets: &[NamedSet], results: &Results, context: PaneContext, width: usize) -> Page {
        let members =
            self.shown_interval(context).and_then(|interval| interval.elements(results.poset(), 200));
        let whole =
            members.map(|points| NamedSet { word: "I".into(), symbol: "", role: Role::Member, points });
        sets::table(&whole.iter().chain(sets).collect::<Vec<_>>(), results, width)
    }

    pub(super) fn whole_picture(&self, results: &Results, context: PaneContext) -> Option<Page> {
        let drawing = self.drawing.as_ref()?;
        let sets = self.named_sets(results, context);
        let context = PaneContext { is_focused: false, ..context };
        let picture = match &drawing.diagram {
            Some(_) => {
                let lattice = Lattice::of(results.poset(), self.cursor);
                let diagram = self.with_quiver(results, context, |quiver| match &lattice {
                    Some(lattice) => quiver.plan(lattice, Lettering::Matrices).stretched((72, 0)).diagram(),
                    None => quiver.fitted(None, self.cursor, (0, 0)).0,
                });
                [self.quiver_page(&diagram, diagram.size(), &sets, results, context), drawing.listed.clone()]
                    .concat()
            }
            None => self.heat_page(drawing.room, &sets, results, context),
        };
        Some([picture, vec![Line::default()], self.legend_table(&sets, results, context, 100)].concat())
    }

    fn notes(&self, results: &Results, width: usize) -> Page {
        if self.marks.is_empty() {
            let joined = |line: Line, map: &Line| line.followed_by(map.clone()).with("   ", Role::Text);
            let mut page = Page::new();
            for map in &self.probe {
                let last = page.pop_if(|last| last.width() + map.width() <= width);
                page.push(joined(last.unwrap_or_default(), map));
            }
            return page;
        }
        let poset = results.poset();
        let line = match Interval::from_elements(poset, &self.marks) {
            Ok(interval) => Line::prose(interval_text(poset, &interval), Role::Good)
                .with(" is an interval; Enter selects it.", Role::Text),
            Err(flaw) => Line::prose(describe_flaw(poset, &flaw), Role::Warning),
        };
        wrapped(&[line], width)
    }

    fn title(&self, results: &Results, drawing: &PosetDrawing, context: PaneContext) -> Line {
        let mut title = Line::new(&results.kind, Role::Muted);
        if let Some(grid) = results.poset().grid().filter(|grid| grid.axes().len() > 2 && grid.size() > 12) {
            let value = |axis: usize| grid.axes()[axis].value(grid.coordinate(self.cursor, axis));
            title.push(
                format!(" slice {}", (2..grid.axes().len()).map(value).collect::<Vec<_>>().join(",")),
                Role::Text,
            );
        } else if drawing.diagram.as_ref().is_some_and(|own| {
            own.is_partial || own.size().0 > drawing.room.0 || own.size().1 > drawing.room.1
        }) {
            title.push(" (part)", Role::Muted);
        }
        if let Some(portrait) = &self.portrait
            && self.overlay != Overlay::Remainder
        {
            let is_vertex = context.model.vertex().is_some();
            let text = if is_vertex {
                "the selected vertex".into()
            } else {
                format!("summand {} alone", portrait.number)
            };
            return Line::new(text, Role::Interval);
        }
        match (self.overlay, &self.overlaid) {
            (Overlay::Remainder, _) => title.with(" the remainder", Role::Warning),
            (Overlay::Support { .. }, None) if !self.overlay_task.is_running() => {
                title.with(" supports not available", Role::Warning)
            }
            _ => {
                // With the whole screen to itself, the pane gives the answer that the others would.
                let known = if context.is_focused {
                    self.shown_interval(context).zip(results.decomposition.as_ref())
                } else {
                    None
                };
                title.with(
                    known.map_or(String::new(), |(interval, all)| {
                        format!("  d = {}", all.multiplicity(interval))
                    }),
                    Role::Interval,
                )
            }
        }
    }

    pub(super) fn draw(&self, results: &Results, context: PaneContext) -> Framed {
        let (Some(drawing), (width, height)) = (&self.drawing, context.room) else {
            return Framed::default();
        };
        let sets = self.named_sets(results, context);
        let mut legend = Line::default();
        let lines = height - notes_height(context);
        let body = match &drawing.diagram {
            None => {
                let dimension = self
                    .dimensions(results)
                    .map_or(String::new(), |all| format!("dim {} ", all.at(self.cursor)));
                let place = format!("{dimension}at {}", results.poset().name(self.cursor));
                legend = Line::new(results.fit_names(&place, width.saturating_sub(2)), Role::Text);
                self.heat_page(drawing.room, &sets, results, context)
            }
            Some(diagram) => {
                let (listed, room) = self.listed_maps(drawing, diagram);
                let picture = beside(self.quiver_page(diagram, room, &sets, results, context), room, listed);
                match drawing.legend {
                    LegendPlace::Beside => {
                        beside(picture, drawing.room, self.legend_table(&sets, results, context, ASIDE))
                    }
                    LegendPlace::Table => {
                        stacked(picture, self.legend_table(&sets, results, context, width), lines)
                    }
                    LegendPlace::Flowing(count) => {
                        let mut page = sets::flowing(&sets, results, width.saturating_sub(2), count + 1);
                        if page.len() > count {
                            legend = page.remove(count);
                            page.truncate(count);
                        }
                        let indented =
                            page.into_iter().map(|line| Line::new(" ", Role::Text).followed_by(line));
                        stacked(picture, indented.collect(), lines)
                    }
                }
            }
        };
        let mut notes = self.notes(results, width);
        notes.resize(notes_height(context), Line::default());
        Framed {
            title: self.title(results, drawing, context),
            body: stacked(body, notes, height),
            legend,
            ..Framed::default()
        }
    }
}

/// `aside` to the right of a picture of this size, half way down.
fn beside(mut picture: Page, (width, height): Room, aside: Page) -> Page {
    if aside.is_empty() {
        return picture;
    }
    picture.resize(height.max(1), Line::default());
    picture[0].pad_to(width);
    let above = vec![Line::default(); height.saturating_sub(aside.len()) / 2];
    side_by_side(picture, 2, [above, aside].concat())
}

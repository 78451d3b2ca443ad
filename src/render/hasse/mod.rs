//! Hasse diagrams in character cells.

mod lattice;
mod layered;
mod layers;
mod search;
mod straight;

pub use lattice::Lattice;
pub use layers::Layers;
pub use straight::Plan;

use unicode_width::UnicodeWidthStr;

use super::{Canvas, Line, Page, Role};
use crate::poset::{Naming, Point, Poset};
use crate::work::SharedSort;

/// The most elements in one diagram. Of a larger poset, those around a chosen element are drawn.
const SHOWN: usize = 400;

/// With more rows of lines between two layers, no arrow can be followed by eye.
const TRACKS: usize = 12;

/// The place of an element's label.
#[derive(Clone, Copy, Debug)]
pub struct NodeBox {
    pub point: Point,
    pub x: usize,
    pub y: usize,
    pub width: usize,
}

impl NodeBox {
    pub fn middle(&self) -> (usize, usize) {
        (self.x + (self.width - 1) / 2, self.y)
    }
}

/// The place of an arrow.
#[derive(Clone, Copy, Debug)]
pub struct ArrowBox {
    pub ends: (Point, Point),
    pub head: (usize, usize),
    pub middle: (usize, usize),
}

/// What a mark or a stroke is part of.
#[derive(Clone, Copy, Debug)]
enum Ink {
    Faint,
    Label((Point, Point)),
    Arrow((Point, Point)),
}

/// Arrows, and room for labels, which are filled in when it is drawn.
#[derive(Clone, Debug, Default)]
pub struct Diagram {
    pub nodes: Vec<NodeBox>,
    pub arrows: Vec<ArrowBox>,
    strokes: Vec<(Vec<(usize, usize)>, Ink)>,
    marks: Vec<(usize, usize, String, Ink)>,
    pub is_partial: bool,
    pub centre: Point,
}

impl Diagram {
    /// Lays out the elements around `centre`. `width` gives the columns that a label needs.
    pub fn new(poset: &Poset, centre: Point, width: &dyn Fn(Point) -> usize) -> Diagram {
        match Lattice::of(poset, centre) {
            Some(lattice) => {
                Plan::new(poset, &lattice, width, &|_, _| Vec::new()).diagram().around(poset, centre)
            }
            None => Diagram::in_layers(poset, centre, width),
        }
    }

    /// For a poset whose arrows cannot all be straight.
    pub fn in_layers(poset: &Poset, centre: Point, width: &dyn Fn(Point) -> usize) -> Diagram {
        let is_small = poset.size() <= SHOWN && poset.arrows().len() <= SHOWN;
        let whole = is_small.then(|| layered::layered(poset, &poset.points(), width));
        let legible = whole.filter(|diagram| diagram.widest_gap() <= TRACKS);
        legible
            .unwrap_or_else(|| layered::layered(poset, &neighbourhood(poset, centre), width))
            .around(poset, centre)
    }

    /// Notes which part of `poset` this is.
    pub fn around(self, poset: &Poset, centre: Point) -> Diagram {
        Diagram { is_partial: self.nodes.len() < poset.size(), centre, ..self }
    }

    /// Whether elements are told by the axes of a grid, so that their labels need no names.
    pub fn has_axes(poset: &Poset) -> bool {
        let is_drawn_flat = |axes: usize| axes == 2 || axes > 2 && poset.size() > 12;
        poset.grid().is_some_and(|grid| *grid.naming() == Naming::Tuple && is_drawn_flat(grid.axes().len()))
    }

    pub fn node(&self, point: Point) -> Option<&NodeBox> {
        self.nodes.iter().find(|node| node.point == point)
    }

    pub fn size(&self) -> (usize, usize) {
        let ends = (self.nodes.iter().map(|node| (node.x + node.width, node.y + 1)))
            .chain(self.marks.iter().map(|(x, y, text, _)| (x + text.width(), y + 1)))
            .chain(self.strokes.iter().flat_map(|(corners, _)| corners).map(|(x, y)| (x + 1, y + 1)));
        ends.fold((0, 0), |size, end| (size.0.max(end.0), size.1.max(end.1)))
    }

    /// An arrow between two elements that are `inside` stands out, also without colour where it is straight.
    pub fn draw(
        &self,
        mut canvas: Canvas,
        label: &dyn Fn(Point) -> Line,
        inside: &dyn Fn(Point) -> bool,
    ) -> Page {
        let roles = |(from, to): (Point, Point)| {
            [if inside(from) && inside(to) { Role::Interval } else { Role::Muted }, Role::Text]
        };
        self.paint(&mut canvas, label, &roles);
        canvas.into_page()
    }

    /// `roles` are those of an arrow and of its label. An arrow in the role of the interval is heavy.
    pub fn paint(
        &self,
        canvas: &mut Canvas,
        label: &dyn Fn(Point) -> Line,
        roles: &dyn Fn((Point, Point)) -> [Role; 2],
    ) {
        let role = |ink: Ink| match ink {
            Ink::Arrow(ends) => roles(ends)[0],
            Ink::Label(ends) => roles(ends)[1],
            Ink::Faint => Role::Muted,
        };
        // Lines of one role join where they cross, so all are drawn alike and then some are picked out.
        for (corners, _) in &self.strokes {
            canvas.stroke(corners, Role::Muted);
        }
        for (corners, ink) in self.strokes.iter().filter(|(_, ink)| role(*ink) != Role::Muted) {
            canvas.recolour(corners, role(*ink));
        }
        for (x, y, text, ink) in self.marks.iter().filter(|mark| canvas.shows_row(mark.1)).collect::<Vec<_>>()
        {
            match role(*ink) {
                Role::Interval => {
                    canvas.write(*x, *y, &text.replace('─', "━").replace('│', "┃"), Role::Interval)
                }
                role => canvas.write(*x, *y, text, role),
            };
        }
        for node in &self.nodes {
            if canvas.shows_row(node.y) {
                let label = label(node.point);
                canvas.write_line(node.x + node.width.saturating_sub(label.width()) / 2, node.y, &label);
            }
        }
    }

    /// The margins, and the first column and line in view. A diagram that fits `room` is
    /// centred. A larger one scrolls, in jumps, to keep `focus` in view.
    pub fn margin_and_corner(
        &self,
        focus: (usize, usize),
        (width, height): (usize, usize),
    ) -> [(usize, usize); 2] {
        let size = self.size();
        let start = |middle: usize, room: usize, size: usize| {
            let jump = (room / 3).max(1);
            ((middle / jump * jump + jump / 2).saturating_sub(room / 2)).min(size.saturating_sub(room))
        };
        let margin = (width.saturating_sub(size.0) / 2, height.saturating_sub(size.1) / 2);
        [margin, (start(focus.0, width, size.0), start(focus.1, height, size.1))]
    }

    /// The most rows between two consecutive layers.
    fn widest_gap(&self) -> usize {
        self.nodes.windows(2).map(|pair| pair[1].y.abs_diff(pair[0].y)).max().unwrap_or(0)
    }

    fn mark(&mut self, x: usize, y: usize, text: impl Into<String>, ink: Ink) {
        self.marks.push((x, y, text.into(), ink));
    }
}

/// The elements nearest to `centre`, oldest first.
fn neighbourhood(poset: &Poset, centre: Point) -> Vec<Point> {
    let mut points = vec![centre];
    let mut next = 0;
    while let Some(&point) = points.get(next) {
        for neighbour in poset.neighbours(point) {
            if points.len() < if point == centre { 40 } else { 12 } && !points.contains(&neighbour) {
                points.push(neighbour);
            }
        }
        next += 1;
    }
    points.shared_sort_by_key(|&point| poset.age(point));
    points
}

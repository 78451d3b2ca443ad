//! Hasse diagrams in character cells.

mod layered;
mod layers;
mod rows;

pub use layers::Layers;

use unicode_width::UnicodeWidthStr;

use super::{Canvas, Line, Page, Role};
use crate::poset::{Naming, Point, Poset};

/// The most elements in one diagram. Of a larger poset, those around a chosen element are drawn.
const SHOWN: usize = 400;

/// With more rows of lines between two layers, no arrow can be followed by eye.
const TRACKS: usize = 12;

/// The place of an element's label.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub point: Point,
    pub x: usize,
    pub y: usize,
    pub width: usize,
}

/// Arrows, and room for labels, which are filled in when it is drawn.
#[derive(Clone, Debug, Default)]
pub struct Diagram {
    pub nodes: Vec<Node>,
    strokes: Vec<Vec<(usize, usize)>>,
    marks: Vec<(usize, usize, String)>,
    pub is_partial: bool,
    pub centre: Point,
}

impl Diagram {
    /// Lays out the elements around `centre`. `width` gives the columns that a label needs.
    pub fn new(poset: &Poset, centre: Point, width: &dyn Fn(Point) -> usize) -> Diagram {
        let mut diagram = match (poset.grid(), poset.as_bipath()) {
            (Some(grid), _) if grid.axes().len() <= 2 || poset.size() > 12 => rows::grid(grid, centre, width),
            (_, Some(bipath)) if poset.size() <= SHOWN => rows::bipath(&bipath, width),
            _ => match poset.as_zigzag() {
                Some(path) => rows::zigzag(poset, &path, centre, width),
                None => {
                    let is_small = poset.size() <= SHOWN && poset.arrows().len() <= SHOWN;
                    let whole = is_small.then(|| layered::layered(poset, &poset.points(), width));
                    let legible = whole.filter(|diagram| diagram.widest_gap() <= TRACKS);
                    legible.unwrap_or_else(|| layered::layered(poset, &neighbourhood(poset, centre), width))
                }
            },
        };
        diagram.centre = centre;
        diagram.is_partial = diagram.nodes.len() < poset.size();
        diagram
    }

    /// Whether elements are told by the axes of a grid, so that their labels need no names.
    pub fn has_axes(poset: &Poset) -> bool {
        let is_drawn_flat = |axes: usize| axes == 2 || axes > 2 && poset.size() > 12;
        poset.grid().is_some_and(|grid| *grid.naming() == Naming::Tuple && is_drawn_flat(grid.axes().len()))
    }

    pub fn node(&self, point: Point) -> Option<&Node> {
        self.nodes.iter().find(|node| node.point == point)
    }

    pub fn size(&self) -> (usize, usize) {
        let ends = (self.nodes.iter().map(|node| (node.x + node.width, node.y + 1)))
            .chain(self.marks.iter().map(|(x, y, text)| (x + text.width(), y + 1)))
            .chain(self.strokes.iter().flatten().map(|(x, y)| (x + 1, y + 1)));
        ends.fold((0, 0), |size, end| (size.0.max(end.0), size.1.max(end.1)))
    }

    pub fn draw(&self, mut canvas: Canvas, label: &dyn Fn(Point) -> Line) -> Page {
        self.strokes.iter().for_each(|corners| canvas.stroke(corners, Role::Muted));
        for (x, y, text) in &self.marks {
            canvas.write(*x, *y, text, Role::Muted);
        }
        for node in &self.nodes {
            if canvas.shows_row(node.y) {
                let label = label(node.point);
                canvas.write_line(node.x + node.width.saturating_sub(label.width()) / 2, node.y, &label);
            }
        }
        canvas.into_page()
    }

    /// The most rows between two consecutive layers.
    fn widest_gap(&self) -> usize {
        self.nodes.windows(2).map(|pair| pair[1].y.abs_diff(pair[0].y)).max().unwrap_or(0)
    }

    fn mark(&mut self, x: usize, y: usize, text: impl Into<String>) {
        self.marks.push((x, y, text.into()));
    }
}

/// The elements nearest to `centre`, oldest first.
fn neighbourhood(poset: &Poset, centre: Point) -> Vec<Point> {
    let (mut points, mut next) = (vec![centre], 0);
    while let Some(&point) = points.get(next) {
        for neighbour in poset.neighbours(point) {
            if points.len() < if point == centre { 40 } else { 12 } && !points.contains(&neighbour) {
                points.push(neighbour);
            }
        }
        next += 1;
    }
    points.sort_unstable_by_key(|&point| poset.age(point));
    points
}

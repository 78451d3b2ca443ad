//! The Auslander–Reiten quiver, with a cursor whose mesh shows Theorem 3.3.

use crate::analysis::Analysis;
use crate::homological::ArQuiver;
use crate::render::ar_quiver::{self, Labels, TextDrawing};
use crate::render::{Canvas, Line, Page, Role, latex, page_width, side_by_side, svg};
use crate::tui::keys::Motion;
use crate::tui::layout::Room;
use crate::tui::model::{Model, Selection};
use crate::tui::paint::{Framed, stacked, wrapped};
use crate::tui::pane::{PaneContext, Reply};
use crate::work::WorkResult;

/// The width of the page that is copied or written.
const PAPER_WIDTH: usize = 100;
/// The drawing keeps at least so many lines, before the mesh and the legend get any.
const LEAST_LINES: usize = 8;

pub struct QuiverView {
    quiver: ArQuiver,
    /// In one piece, which scrolls.
    drawing: TextDrawing,
    /// For each summand of M, its vertex if that is shown.
    summand_vertices: Vec<Option<usize>>,
    pub as_text: Page,
    pub as_latex: String,
    pub as_svg: String,
}

impl QuiverView {
    pub fn new(analysis: &Analysis) -> WorkResult<QuiverView> {
        let quiver = analysis.ar_quiver(None)?;
        let mut summand_vertices = Vec::new();
        for summand in analysis.indecomposables()?.iter() {
            let dimensions = analysis.dimension_vector(summand, quiver.points.len())?;
            summand_vertices.push(dimensions.and_then(|dimensions| quiver.find(&dimensions)));
        }
        Ok(QuiverView {
            drawing: TextDrawing::new(&quiver, usize::MAX),
            as_text: ar_quiver::quiver_page(analysis, &quiver, None, PAPER_WIDTH)?,
            as_latex: latex::ar_quiver(analysis, &quiver)?,
            as_svg: svg::ar_quiver(analysis, &quiver)?,
            summand_vertices,
            quiver,
        })
    }

    /// The vertex of what is selected, if it is shown.
    fn cursor(&self, model: &Model) -> Option<usize> {
        match model.selection()? {
            Selection::Interval(interval) => self.quiver.find_interval(interval),
            Selection::Other(place) => *self.summand_vertices.get(*place)?,
            Selection::Vertex(vertex) => Some(*vertex),
        }
    }

    fn select(&self, vertex: usize) -> Reply {
        match (
            self.quiver.interval(vertex),
            self.summand_vertices.iter().position(|&own| own == Some(vertex)),
        ) {
            (Some(interval), _) => Reply::Select(Selection::Interval(interval)),
            (None, Some(place)) => Reply::Select(Selection::Other(place)),
            (None, None) => Reply::SelectVertex(vertex, self.quiver.presentations[vertex].clone()),
        }
    }

    fn place(&self, vertex: usize) -> Option<Room> {
        self.drawing.pieces.iter().flatten().find(|own| own.vertex == vertex).map(|own| (own.x, own.y))
    }

    /// Sideways the cursor keeps to its τ-orbit as far as that goes. Up and down it goes to the next orbit.
    pub fn go(&self, motion: Motion, model: &Model) -> Reply {
        let Some((x, y)) = self.cursor(model).and_then(|vertex| self.place(vertex)) else {
            return self.select(0);
        };
        let mut best = None;
        for other in self.drawing.pieces.iter().flatten() {
            let is_ahead = match motion {
                Motion::Left | Motion::First => other.x < x,
                Motion::Right | Motion::Last => other.x > x,
                Motion::Up | Motion::PageUp => other.y < y,
                Motion::Down | Motion::PageDown => other.y > y,
            };
            // Of two that are equally near, going down takes the right one and going up the left.
            let distance = (other.y.abs_diff(y), other.x.abs_diff(x), (other.x < x) == (other.y > y));
            if is_ahead && best.is_none_or(|(least, _)| distance < least) {
                best = Some((distance, other.vertex));
            }
        }
        best.map_or(Reply::Done, |(_, vertex)| self.select(vertex))
    }

    /// What stands under the drawing: the mesh at the cursor, and how to read the drawing if there is room.
    fn foot(&self, context: PaneContext) -> Page {
        let (width, height) = context.room;
        let mut mesh = match self.cursor(context.model) {
            Some(vertex) => wrapped(&ar_quiver::mesh_page(&self.quiver, vertex, width), width),
            None => vec![Line::new("What is selected is not among these vertices.", Role::Muted)],
        };
        mesh.retain(|line| line.width() > 0);
        let omitted = ar_quiver::omitted_arrows_text(&self.quiver, &self.drawing.omitted_arrows);
        let mut legend = ar_quiver::legend(&self.quiver);
        legend.extend(omitted.map(|text| Line::prose(text, Role::Warning)));
        let aside = width.saturating_sub(page_width(&mesh) + 3);
        let spare = height.saturating_sub(self.heading(width).len() + self.drawing.size.1.min(LEAST_LINES));
        let choices = [
            (aside >= 40).then(|| side_by_side(mesh.clone(), 3, wrapped(&legend, aside))),
            Some([wrapped(&legend, width), mesh.clone()].concat())
                .filter(|page| self.heading(width).len() + self.drawing.size.1 + page.len() <= height),
            Some(mesh.clone()),
        ];
        choices
            .into_iter()
            .flatten()
            .find(|page| page.len() <= spare)
            .unwrap_or_else(|| mesh.split_off(mesh.len() - 1))
    }

    fn heading(&self, width: usize) -> Page {
        Line::prose(ar_quiver::size_text(&self.quiver), Role::Heading).wrapped(width)
    }

    /// The part of the drawing that is in view: its top left corner, and its size.
    fn window(&self, context: PaneContext) -> [Room; 2] {
        let (width, height) = context.room;
        let lines = height.saturating_sub(self.heading(width).len() + self.foot(context).len());
        let (x, y) = self.cursor(context.model).and_then(|vertex| self.place(vertex)).unwrap_or_default();
        let (size, label) = (self.drawing.size, self.drawing.label_size);
        let start = |middle: usize, room: usize, all: usize| {
            middle.saturating_sub(room / 2).min(all.saturating_sub(room))
        };
        [
            (start(x + label.0 / 2, width, size.0), start(y + label.1 / 2, lines, size.1)),
            (width, lines.min(size.1)),
        ]
    }

    pub fn click(&self, (x, y): Room, context: PaneContext) -> Reply {
        let [corner, size] = self.window(context);
        let Some(y) = y.checked_sub(self.heading(size.0).len()).filter(|&y| y < size.1) else {
            return Reply::Done;
        };
        let label = self.drawing.label_size;
        let mut boxes = self.drawing.pieces.iter().flatten();
        let clicked = boxes.find(|own| {
            (own.x..own.x + label.0).contains(&(x + corner.0))
                && (own.y..own.y + label.1).contains(&(y + corner.1))
        });
        clicked.map_or(Reply::Done, |own| self.select(own.vertex))
    }

    pub fn content(&self, context: PaneContext) -> Framed {
        let [corner, (width, lines)] = self.window(context);
        let cursor = self.cursor(context.model);
        let mut body = self.heading(width);
        body.extend(self.drawing.draw(&self.quiver, Canvas::window(corner, width, lines), cursor));
        let is_cut = self.drawing.size.0 > width || self.drawing.size.1 > lines;
        let name =
            cursor.map_or(String::new(), |vertex| format!("X = {}", Labels::of(&self.quiver).text(vertex)));
        Framed {
            title: Line::new(name, Role::Interval).with(if is_cut { " (part)" } else { "" }, Role::Muted),
            body: stacked(body, self.foot(context), context.room.1),
            ..Framed::default()
        }
    }
}

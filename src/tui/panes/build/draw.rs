//! Drawing a sketch, with the cursor, its flaws and the open matrix.

use super::cells::{Cell, CellBox};
use super::target::{Target, places};
use super::{BuildPane, Mode};
use crate::format::amend::{Arrow, Sketch};
use crate::module::Disagreement;
use crate::poset::Point;
use crate::render::hasse::{Diagram, Lattice, Plan};
use crate::render::quiver::{Lettering, Quiver, entry_lines, in_brackets, matrix_lines};
use crate::render::{Canvas, Charset, Line, Role, fit, poset_kind};
use crate::tui::layout::Room;
use crate::tui::model::Status;
use crate::tui::paint::{Framed, stacked};
use crate::tui::pane::PaneContext;

/// The lines under the picture.
const NOTE_LINES: usize = 2;
/// The room that even a small picture asks for, so that a matrix can open in it.
const LEAST_ROOM: Room = (44, 7);
/// How far from the middle of an arrow a click still means it, in columns and in lines.
const REACH: Room = (4, 1);

pub struct Drawing {
    pub diagram: Diagram,
    /// Whether it lies on squared paper, and not in layers.
    pub is_straight: bool,
    has_labels: bool,
    room: Room,
}

/// What stands on an arrow: its entries as they were typed, or `?`.
pub fn arrow_label(sketch: &Sketch, arrow: Arrow, lettering: Lettering, charset: &Charset) -> Vec<String> {
    if lettering == Lettering::Bare || sketch.is_forced(arrow) {
        return Vec::new();
    }
    let Some(rows) = sketch.entries(arrow) else { return vec!["?".into()] };
    match rows.iter().flatten().all(|entry| entry == "0" || entry == "1") {
        true => matrix_lines(&sketch.module().along(&[arrow.0, arrow.1]), lettering, charset),
        false => {
            entry_lines(sketch.shape(arrow), &|row, column| rows[row][column].clone(), lettering, charset)
        }
    }
}

pub fn lies_on(Disagreement(paths): &Disagreement, target: Target) -> bool {
    paths.iter().any(|(path, _)| match target {
        Target::Element(point) => path.contains(&point),
        Target::Arrow((from, to)) => path.windows(2).any(|step| step == [from, to]),
    })
}

fn element_label(sketch: &Sketch, point: Point, role: Option<Role>, charset: &Charset) -> Line {
    let dimension = |point: Point| Some(sketch.module().dimension_at(point));
    Quiver { poset: sketch.poset(), dimension: &dimension, maps: None, charset }.node(point, role)
}

/// The middle of the elements of a square that does not commute.
fn middle_of(Disagreement(paths): &Disagreement, diagram: &Diagram) -> Option<Room> {
    let mut corners = Vec::new();
    for &point in paths.iter().flat_map(|(path, _)| path) {
        corners.push(diagram.node(point)?.middle());
    }
    let middle =
        |of: fn(&Room) -> usize| Some((corners.iter().map(of).min()? + corners.iter().map(of).max()?) / 2);
    Some((middle(|corner| corner.0)?, middle(|corner| corner.1)?))
}

impl BuildPane {
    /// Lays the drawing out again, if it no longer suits the room or the cursor has come to its edge.
    pub(super) fn lay_out(&mut self, context: PaneContext) {
        let Some(sketch) = &self.sketch else { return };
        let (poset, centre) = (sketch.poset(), self.cursor.ends().0);
        let room = (context.room.0, context.room.1.saturating_sub(NOTE_LINES));
        let suits =
            |own: &Drawing| own.room == room && (!own.diagram.is_partial || own.diagram.centre == centre);
        if self.drawing.as_ref().is_some_and(suits) {
            return;
        }
        let width = |point: Point| element_label(sketch, point, None, context.charset).width();
        let (diagram, richest, has_labels) = match &Lattice::of(poset, centre) {
            Some(lattice) => {
                let plan = |lettering: Lettering| {
                    Plan::new(poset, lattice, &width, &|from, to| {
                        arrow_label(sketch, (from, to), lettering, context.charset)
                    })
                };
                let fits = |&lettering: &Lettering| {
                    let size = plan(lettering).size();
                    size.0 <= room.0 && size.1 <= room.1
                };
                let lettering = Lettering::ALL.into_iter().find(fits).unwrap_or(Lettering::Bare);
                let diagram = plan(lettering).stretched(room).diagram().around(poset, centre);
                (diagram, Some(plan(Lettering::Matrices).size()), lettering != Lettering::Bare)
            }
            None => (Diagram::in_layers(poset, centre, &width), None, false),
        };
        let (across, down) = richest.unwrap_or(diagram.size());
        let (wider, taller) = self.preferred_size;
        self.preferred_size =
            (wider.max(across + 4).max(LEAST_ROOM.0), taller.max(down.max(LEAST_ROOM.1) + NOTE_LINES));
        self.drawing = Some(Drawing { diagram, is_straight: richest.is_some(), has_labels, room });
    }

    /// From a place in the diagram to its place in the pane: what is added, and what is taken away.
    fn margin_and_corner(&self, drawing: &Drawing) -> [Room; 2] {
        drawing
            .diagram
            .margin_and_corner(self.cursor.place(&drawing.diagram).unwrap_or_default(), drawing.room)
    }

    pub(super) fn target_at(&self, (x, y): Room) -> Option<Target> {
        let drawing = self.drawing.as_ref()?;
        let [margin, corner] = self.margin_and_corner(drawing);
        let distance = |&((own_x, own_y), _): &(Room, Target)| {
            ((own_x + margin.0).abs_diff(x + corner.0), (own_y + margin.1).abs_diff(y + corner.1))
        };
        let mut near = places(&drawing.diagram);
        near.retain(|place| distance(place).0 <= REACH.0 && distance(place).1 <= REACH.1);
        near.into_iter()
            .min_by_key(|place| distance(place).0 + 3 * distance(place).1)
            .map(|(_, target)| target)
    }

    /// The open matrix, and its top left corner in the pane. It lies over its arrow.
    fn cell_box(&self, context: PaneContext) -> Option<(CellBox, Room)> {
        let (Mode::Cells(cells), Some(sketch), Some(drawing)) = (&self.mode, &self.sketch, &self.drawing)
        else {
            return None;
        };
        let title = self.cursor.names(sketch).map(|name| fit(&name, 14)).join(" → ");
        let room = if cells.shape.0 + 2 <= drawing.room.1 { drawing.room } else { context.room };
        let cell_box = cells.draw(&title, cells.rows(sketch, self.cursor.ends()), room);
        let [margin, corner] = self.margin_and_corner(drawing);
        let (x, y) = self.cursor.place(&drawing.diagram)?;
        let start = |middle: usize, size: usize, room: usize| {
            middle.saturating_sub(size / 2).min(room.saturating_sub(size))
        };
        let left = start((x + margin.0).saturating_sub(corner.0), cell_box.page[0].width(), room.0);
        let top = start((y + margin.1).saturating_sub(corner.1), cell_box.page.len(), room.1);
        Some((cell_box, (left, top)))
    }

    pub(super) fn cell_at(&self, (x, y): Room, context: PaneContext) -> Option<Cell> {
        let (cell_box, (left, top)) = self.cell_box(context)?;
        cell_box.cell_at((x.checked_sub(left)?, y.checked_sub(top)?))
    }

    /// The part of the diagram that is in view, with the flaws and the cursor marked on it.
    fn picture(&self, sketch: &Sketch, drawing: &Drawing, corner: Room, context: PaneContext) -> Vec<Line> {
        let cursor = context.is_focused.then_some(self.cursor);
        let label = |point: Point| {
            let is_start = matches!(self.mode, Mode::Connecting(start) if start == point);
            let is_current = cursor == Some(Target::Element(point));
            let role = if is_current { Some(Role::Selection) } else { is_start.then_some(Role::Marked) };
            let line = element_label(sketch, point, role, context.charset);
            if is_current { in_brackets(&line) } else { line }
        };
        let roles = |arrow: Arrow| match Target::Arrow(arrow) {
            target if cursor == Some(target) => [Role::Interval, Role::Selection],
            _ if sketch.lacks_map(arrow) => [Role::Warning; 2],
            target if sketch.disagreements.iter().any(|square| lies_on(square, target)) => [Role::Bad; 2],
            _ => [Role::Muted, Role::Text],
        };
        let diagram = &drawing.diagram;
        let mut canvas = Canvas::window(corner, drawing.room.0, drawing.room.1);
        diagram.paint(&mut canvas, &label, &roles);
        for (x, y) in sketch.disagreements.iter().filter_map(|square| middle_of(square, diagram)) {
            // As near to the middle as there is a free cell.
            let nearby = [0, 1, 2, 3, 4, 5].into_iter().flat_map(|step| [x.saturating_sub(step), x + step]);
            let mut cells = nearby.flat_map(|x| [(x, y), (x, y + 1)]);
            if let Some((x, y)) =
                cells.find(|&(x, y)| (x.saturating_sub(1)..x + 2).all(|x| canvas.is_blank(x, y)))
            {
                canvas.write(x, y, if context.charset.is_ascii { "!" } else { "≠" }, Role::Bad);
            }
        }
        for arrow in diagram.arrows.iter().filter(|arrow| !drawing.has_labels && sketch.lacks_map(arrow.ends))
        {
            canvas.write(arrow.middle.0, arrow.middle.1, "?", Role::Warning);
        }
        if let Some(arrow) = diagram.arrows.iter().find(|arrow| cursor == Some(Target::Arrow(arrow.ends))) {
            let (x, y) = arrow.head;
            canvas.write(x.saturating_sub(1), y, "[", Role::Focus);
            canvas.write(x + 1, y, "]", Role::Focus);
        }
        canvas.into_page()
    }

    fn title(&self, sketch: &Sketch, context: PaneContext) -> Line {
        let model = context.model;
        let title = Line::new(poset_kind(sketch.poset()), Role::Muted);
        if !self.is_editing() {
            return title.with(" unfinished", Role::Warning);
        }
        let decomposition = model.results.as_ref().and_then(|results| results.decomposition.as_ref());
        let answer = model.interval().zip(decomposition).filter(|_| matches!(model.status, Status::Valid));
        let answer =
            answer.map_or(String::new(), |(interval, all)| format!("  d = {}", all.multiplicity(interval)));
        Line::new("EDITING ", Role::Key).followed_by(title).with(answer, Role::Interval)
    }

    pub(super) fn draw(&self, context: PaneContext) -> Option<Framed> {
        let (sketch, drawing) = self.sketch.as_ref().zip(self.drawing.as_ref())?;
        let [margin, corner] = self.margin_and_corner(drawing);
        let mut picture = vec![Line::default(); margin.1];
        for line in self.picture(sketch, drawing, corner, context) {
            picture.push(Line::new(" ".repeat(margin.0), Role::Text).followed_by(line));
        }
        let mut notes = self.notes(sketch, context);
        notes.resize(NOTE_LINES, Line::default());
        let mut body = stacked(picture, notes, context.room.1);
        if let Some((cell_box, (left, top))) = self.cell_box(context) {
            for (under, over) in body.iter_mut().skip(top).zip(cell_box.page) {
                let (mut before, after) = (under.cut(left), under.scrolled(left + over.width()));
                before.pad_to(left);
                *under = before.followed_by(over).followed_by(after);
            }
        }
        // The line of the file shows what an edit comes to, also where pane 2 has no room.
        let line = sketch.line_of(self.cursor.ends()).filter(|_| self.is_editing());
        let legend = line.and_then(|line| Some((line + 1, sketch.text.lines().nth(line)?.trim())));
        let legend = legend.map_or(Line::default(), |(number, text)| {
            Line::new(format!("line {number}  "), Role::Muted)
                .with(text, Role::Text)
                .fitted(context.room.0.saturating_sub(2))
        });
        Some(Framed { title: self.title(sketch, context), body, legend, ..Framed::default() })
    }
}

//! The quiver in character cells. One that is wider than the page goes on below, piece by piece.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_width::UnicodeWidthStr;

use super::{Labels, Layout};
use crate::homological::ArQuiver;
use crate::render::{Canvas, Page, Role};
use crate::work::SharedSort;

/// The columns between two labels: for a slanted arrow, for `)→(`, and for an arrow that passes rows.
const NARROW_GAP: usize = 1;
const LEVEL_GAP: usize = 3;
const WIDE_GAP: usize = 7;

/// The place of a vertex's label in the drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VertexBox {
    pub vertex: usize,
    pub x: usize,
    pub y: usize,
}

pub struct TextDrawing {
    /// Piece by piece. A vertex in the last column of one piece is also in the first of the next.
    pub pieces: Vec<Vec<VertexBox>>,
    /// The width and height of every label.
    pub label_size: (usize, usize),
    /// The width and height of the whole.
    pub size: (usize, usize),
    /// The arrows that no line can show without misleading.
    pub omitted_arrows: Vec<(usize, usize)>,
    labels: Vec<Vec<String>>,
    arrows: Vec<(usize, usize)>,
    dotted_lines: Vec<(usize, usize)>,
    gap: usize,
}

impl TextDrawing {
    pub fn new(quiver: &ArQuiver, width: usize) -> TextDrawing {
        let layout = Layout::of(quiver);
        let names = Labels::of(quiver);
        let labels: Vec<Vec<String>> = (0..quiver.shown).map(|vertex| names.lines(vertex)).collect();

        let [arrows, mut omitted_arrows] = legible_arrows(&layout);
        omitted_arrows.extend(&layout.distant_arrows);
        let places: FxHashSet<(usize, usize)> = layout.places.iter().copied().collect();
        let gap = if arrows.iter().any(|&(from, to)| layout.places[from].1.abs_diff(layout.places[to].1) > 1)
        {
            WIDE_GAP
        } else if places.iter().any(|&(column, row)| places.contains(&(column + 1, row))) {
            LEVEL_GAP
        } else {
            NARROW_GAP
        };

        let most_copies = (0..quiver.shown).map(|vertex| quiver.multiplicity(vertex)).max().unwrap_or(0);
        // The corners around a multiplicity may reach into a gap that has room for them.
        let least_width = times(most_copies).width() + if gap == NARROW_GAP { 2 } else { 0 };
        let label_width = labels.iter().flatten().map(|line| line.width()).fold(least_width, usize::max);
        let label_height = labels.iter().map(Vec::len).max().unwrap_or(1);

        // There is a free column on each side of a label, and a free line under it.
        let (pitch, row_pitch) = (label_width + gap, label_height + 1);
        let mut pieces = Vec::new();
        let mut size = (0, 0);
        for columns in layout.pieces(width.saturating_add(gap).saturating_sub(2) / pitch) {
            let (vertices, rows) = layout.within(&columns);
            let top = if pieces.is_empty() { 0 } else { size.1 + 2 };
            let placed = |vertex: usize| {
                let (column, row) = layout.places[vertex];
                VertexBox {
                    vertex,
                    x: 1 + (column - columns.start) * pitch,
                    y: top + (row - rows.start) * row_pitch,
                }
            };
            pieces.push(vertices.into_iter().map(placed).collect());
            size = (size.0.max(columns.len() * pitch - gap + 2), top + rows.len() * row_pitch);
        }
        let (label_size, dotted_lines) = ((label_width, label_height), layout.dotted_lines(quiver));
        TextDrawing { pieces, label_size, size, omitted_arrows, labels, arrows, dotted_lines, gap }
    }

    /// What `canvas` shows of it. The mesh that starts from the `selected` vertex stands out.
    pub fn draw(&self, quiver: &ArQuiver, mut canvas: Canvas, selected: Option<usize>) -> Page {
        let mut mesh: Vec<usize> = selected.into_iter().collect();
        if let Some(own) = selected.map(|vertex| &quiver.vertices[vertex]) {
            mesh.extend(own.successors.iter().chain(&own.inverse_translate));
        }
        let (width, height) = self.label_size;
        for (number, piece) in self.pieces.iter().enumerate() {
            let rows = piece.iter().map(|own| own.y);
            let (top, bottom) = (rows.clone().min().unwrap_or(0), rows.max().unwrap_or(0) + height);
            if !(top.saturating_sub(2)..=bottom).any(|y| canvas.shows_row(y)) {
                continue;
            }
            if number > 0 {
                canvas.write(0, top.saturating_sub(2), "continued from its last column:", Role::Muted);
            }
            let boxes: FxHashMap<usize, VertexBox> = piece.iter().map(|&own| (own.vertex, own)).collect();
            let ends = |(from, to): &(usize, usize)| Some((*boxes.get(from)?, *boxes.get(to)?));
            for (own, translate) in self.dotted_lines.iter().filter_map(ends) {
                for x in (translate.x + width + self.gap.max(2)..=own.x - self.gap.max(2) - 1).step_by(2) {
                    canvas.write(x, own.y + (height - 1) / 2, "·", Role::Muted);
                }
            }
            let arrows: Vec<(VertexBox, VertexBox)> = self.arrows.iter().filter_map(ends).collect();
            self.draw_arrows(&mut canvas, &arrows, &mesh);
            for own in piece {
                self.draw_vertex(
                    &mut canvas,
                    quiver,
                    *own,
                    selected == Some(own.vertex),
                    mesh.contains(&own.vertex),
                );
            }
        }
        canvas.into_page()
    }

    fn draw_arrows(&self, canvas: &mut Canvas, arrows: &[(VertexBox, VertexBox)], mesh: &[usize]) {
        let (width, height) = self.label_size;
        let mut slanted: BTreeSet<(usize, usize)> = BTreeSet::new();
        let mut marked_lines = Vec::new();
        let mut heads = Vec::new();
        for (from, to) in arrows {
            let is_marked = mesh.contains(&from.vertex) && mesh.contains(&to.vertex);
            let role = if is_marked { Role::Interval } else { Role::Text };
            let gap_start = from.x + width;
            if from.y.abs_diff(to.y) == height + 1 {
                let (x, y) = (gap_start + self.gap.min(LEVEL_GAP) / 2, from.y.max(to.y) - 1);
                let glyph = if from.y < to.y { "↘" } else { "↗" };
                canvas.write(x, y, if slanted.insert((x, y)) { glyph } else { "╳" }, role);
                continue;
            }
            let (start, end) = (from.y + (height - 1) / 2, to.y + (height - 1) / 2);
            if self.gap == WIDE_GAP {
                let track = gap_start + WIDE_GAP / 2;
                let corners = [(gap_start + 1, start), (track, start), (track, end), (to.x - 2, end)];
                canvas.stroke(&corners, Role::Text);
                marked_lines.extend(is_marked.then_some(corners));
            }
            heads.push((to.x - 2, end, role));
        }
        for corners in marked_lines {
            canvas.recolour(&corners, Role::Interval);
        }
        heads.shared_sort_by_key(|&(.., role)| role == Role::Interval);
        for (x, y, role) in heads {
            canvas.write(x, y, "→", role);
        }
    }

    fn draw_vertex(
        &self,
        canvas: &mut Canvas,
        quiver: &ArQuiver,
        own: VertexBox,
        is_selected: bool,
        is_in_mesh: bool,
    ) {
        let (width, height) = self.label_size;
        let (multiplicity, is_interval) = (quiver.multiplicity(own.vertex), quiver.is_interval(own.vertex));
        let kind = if is_interval { Role::Text } else { Role::Pi };
        let role = match (is_selected, multiplicity > 0, is_in_mesh) {
            (true, ..) => Role::Selection,
            (_, true, _) => Role::Answer,
            (.., true) => Role::Interval,
            _ => kind,
        };
        let sides = match (is_selected, is_interval) {
            (true, _) => Some(("▸", "◂", Role::Focus)),
            (false, false) => Some(("(", ")", kind)),
            (false, true) => None,
        };
        for (y, line) in (own.y..).zip(&self.labels[own.vertex]) {
            let x = own.x + (width - line.width()) / 2;
            let end = canvas.write(x, y, line, role);
            if let Some((left, right, role)) = sides {
                canvas.write(x - 1, y, left, role);
                canvas.write(end, y, right, role);
            }
        }
        if multiplicity > 0 {
            let count = times(multiplicity);
            let (x, inner) = if count.width() + 2 <= width { (own.x, width - 2) } else { (own.x - 1, width) };
            canvas.write(x, own.y + height, &format!("╰{count:─^inner$}╯"), Role::Good);
        }
    }
}

fn times(multiplicity: usize) -> String {
    format!("×{multiplicity}")
}

/// The arrows that can be drawn, and those that cannot.
///
/// The arrows that pass rows share one upright line in each gap, which also meets the level arrows. Where
/// such lines touch they seem to join each of their starts to each of their ends, so that must be true.
fn legible_arrows(layout: &Layout) -> [Vec<(usize, usize)>; 2] {
    let rows = |&(from, to): &(usize, usize)| {
        let (start, end) = (layout.places[from].1, layout.places[to].1);
        (start.min(end), start.max(end))
    };
    let (mut drawn, mut omitted) = (Vec::new(), Vec::new());
    let mut by_gap: BTreeMap<usize, Vec<(usize, usize)>> = BTreeMap::new();
    for &arrow in &layout.arrows {
        let (top, bottom) = rows(&arrow);
        let list =
            if bottom - top == 1 { &mut drawn } else { by_gap.entry(layout.places[arrow.0].0).or_default() };
        list.push(arrow);
    }
    for mut arrows in by_gap.into_values() {
        arrows.shared_sort_by_key(rows);
        while let Some(first) = arrows.first() {
            let mut reach = rows(first).1;
            let touches = |arrow: &&(usize, usize)| {
                let (top, bottom) = rows(arrow);
                let is_touching = top <= reach;
                reach = reach.max(bottom);
                is_touching
            };
            let count = arrows.iter().take_while(touches).count();
            let touching: Vec<(usize, usize)> = arrows.drain(..count).collect();
            let (starts, ends): (BTreeSet<usize>, BTreeSet<usize>) = touching.iter().copied().unzip();
            for arrow in touching {
                let is_level = rows(&arrow).0 == rows(&arrow).1;
                let list =
                    if is_level || starts.len() * ends.len() == count { &mut drawn } else { &mut omitted };
                list.push(arrow);
            }
        }
    }
    [drawn, omitted]
}

//! The Auslander–Reiten quiver, in one piece.

use unicode_width::UnicodeWidthStr;

use super::drawing::{Anchor, COLOURS, Drawing, INK, LETTER, Position};
use crate::analysis::Analysis;
use crate::homological::ArQuiver;
use crate::render::ar_quiver::{Labels, Layout, numbered_vertices, share_text, size_text};
use crate::render::{Line, Role};
use crate::work::WorkResult;

const LINE_HEIGHT: f64 = 13.0;
/// Around a label, and between the boxes of two.
const PADDING: f64 = 5.0;
const GAP: f64 = 18.0;
const FAINT: &str = "#999";
const SUMMAND_FILL: &str = "#ffe9a8";
/// The caption is wrapped to the drawing, within these numbers of letters.
const CAPTION_LETTERS: (usize, usize) = (60, 140);

pub fn ar_quiver(analysis: &Analysis, quiver: &ArQuiver) -> WorkResult<String> {
    let (layout, labels) = (Layout::of(quiver), Labels::of(quiver));
    let texts: Vec<Vec<String>> = (0..quiver.shown).map(|vertex| labels.lines(vertex)).collect();
    let letters = texts.iter().flatten().map(|line| line.width()).max().unwrap_or(1);
    let lines = texts.iter().map(Vec::len).max().unwrap_or(1);
    // Half the width and height of a box.
    let half = (LETTER * letters as f64 / 2.0 + PADDING, LINE_HEIGHT * lines as f64 / 2.0 + PADDING / 2.0);
    let pitch = (2.0 * half.0 + GAP, 2.0 * half.1 + GAP);
    let centre = |vertex: usize| {
        let (column, row) = layout.places[vertex];
        (half.0 + pitch.0 * column as f64, -pitch.1 * row as f64)
    };
    let ends = |&(from, to): &(usize, usize)| between_boxes(centre(from), centre(to), half);

    let mut drawing = Drawing::default();
    for (from, to) in layout.dotted_lines(quiver).iter().map(ends) {
        drawing.dotted_line(from, to, FAINT);
    }
    for (arrows, colour) in [(&layout.distant_arrows, FAINT), (&layout.arrows, INK)] {
        for (from, to) in arrows.iter().map(ends) {
            drawing.arrow(from, to, colour);
        }
    }
    for (vertex, text) in texts.iter().enumerate() {
        let (x, y) = centre(vertex);
        let (multiplicity, is_interval) = (quiver.multiplicity(vertex), quiver.is_interval(vertex));
        let colour = if is_interval { INK } else { COLOURS[0] };
        let fill = if multiplicity > 0 { SUMMAND_FILL } else { "white" };
        drawing.rounded_box((x, y), half, fill, if is_interval { "none" } else { colour });
        if multiplicity > 0 {
            drawing.bold_text((x, y + half.1 + 3.0), COLOURS[1], &format!("×{multiplicity}"));
        }
        for (row, line) in text.iter().enumerate() {
            let baseline = y + LINE_HEIGHT * (lines as f64 / 2.0 - row as f64 - 0.82);
            drawing.fixed_text((x - LETTER * line.width() as f64 / 2.0, baseline), colour, line);
        }
    }

    let rows = layout.places.iter().map(|(_, row)| row + 1).max().unwrap_or(0);
    let mut y = -pitch.1 * rows as f64 - LINE_HEIGHT;
    let room =
        ((pitch.0 * layout.columns as f64 / LETTER) as usize).clamp(CAPTION_LETTERS.0, CAPTION_LETTERS.1);
    let caption = format!(
        "{} {} A summand of M is shaded, under its multiplicity. A frame marks a module that is no interval. Two \
         columns to the left of X, in its row, is τX.{}",
        size_text(quiver),
        share_text(analysis, quiver)?.replace('`', ""),
        if labels.has_shape() { " A vertex gives the dimensions at:" } else { "" }
    );
    for line in Line::prose(caption, Role::Text).wrapped(room) {
        drawing.text((0.0, y), Anchor::Start, &line.plain());
        y -= 1.25 * LINE_HEIGHT;
    }
    for line in labels.key().into_iter().chain(numbered_vertices(quiver).iter().map(Line::plain)) {
        drawing.fixed_text((0.0, y), INK, &line);
        y -= 1.25 * LINE_HEIGHT;
    }
    Ok(drawing.finish())
}

/// The part of the line from one centre to another that is clear of both boxes.
fn between_boxes(from: Position, to: Position, half: Position) -> (Position, Position) {
    let step = (to.0 - from.0, to.1 - from.1);
    let share = ((half.0 + 1.0) / step.0.abs()).min((half.1 + 1.0) / step.1.abs());
    ((from.0 + share * step.0, from.1 + share * step.1), (to.0 - share * step.0, to.1 - share * step.1))
}

//! The Auslander–Reiten quiver as tikz-cd diagrams.

use std::ops::Range;

use super::algebra::lines;
use super::{boxed, display, escaped, heading, paragraph};
use crate::analysis::Analysis;
use crate::homological::ArQuiver;
use crate::limits::TYPESET_VERTICES;
use crate::render::ar_quiver::{
    Labels, Layout, numbered_vertices, omitted_arrows_text, share_text, size_text,
};
use crate::render::summary::heading as reading_lines;
use crate::work::{Halt, Obstacle, WorkResult};

/// A diagram is this many digits wide at most, so that it need not shrink much, and a column takes
/// [`COLUMN_MARGIN`] more than its labels.
const DIGITS_ACROSS: usize = 130;
const COLUMN_MARGIN: usize = 4;

pub fn ar_quiver(analysis: &Analysis, quiver: &ArQuiver) -> WorkResult<String> {
    if quiver.shown > TYPESET_VERTICES {
        return Err(Halt::OutOfReach(Obstacle::TypesetVertices { vertices: quiver.shown }));
    }
    let (layout, labels) = (Layout::of(quiver), Labels::of(quiver));
    let mut text = heading("the Auslander-Reiten quiver") + &lines(&reading_lines(analysis)?);
    text += &paragraph(&format!("{} {}", size_text(quiver), share_text(analysis, quiver)?.replace('`', "")));
    let widest = (0..quiver.shown).map(|vertex| labels.lines(vertex)[0].chars().count()).max().unwrap_or(0);
    for (number, columns) in layout.pieces(DIGITS_ACROSS / (widest + COLUMN_MARGIN)).iter().enumerate() {
        if number > 0 {
            text += &(paragraph("Continued from its last column:") + "\\nopagebreak\n");
        }
        text += &display(&diagram(quiver, &layout, &labels, columns));
    }
    text += "\\noindent ";
    if labels.has_shape() {
        let row = |row: &Vec<String>| row.iter().map(|name| boxed(name)).collect::<Vec<_>>().join(" & ");
        let rows: Vec<String> = labels.names().iter().map(row).collect();
        text += &format!(
            "A vertex gives the dimensions at $\\begin{{smallmatrix}}{}\\end{{smallmatrix}}$. ",
            rows.join(" \\\\ ")
        );
    }
    text += "A summand of $M$ is in a box, under its multiplicity. Brackets mark a module that is no interval. \
             Two columns to the left of $X$, in its row, is $\\tau X$.\n\n";
    text.extend(
        omitted_arrows_text(quiver, &layout.distant_arrows)
            .map(|own| format!("\\noindent {}\n\n", escaped(&own))),
    );
    Ok(text + &lines(&numbered_vertices(quiver)))
}

fn diagram(quiver: &ArQuiver, layout: &Layout, labels: &Labels, columns: &Range<usize>) -> String {
    let (vertices, rows) = layout.within(columns);
    let mut cells = vec![vec![String::new(); columns.len()]; rows.len().max(1)];
    for &vertex in &vertices {
        let (column, row) = layout.places[vertex];
        cells[row - rows.start][column - columns.start] = node(quiver, labels, vertex);
    }
    let mut text = "\\begin{tikzcd}[ampersand replacement=\\&, column sep=0.9em, row sep=1.5em, \
                    cells={nodes={inner sep=2pt}}]\n"
        .to_string();
    text += &cells.iter().map(|row| row.join(" \\& ")).collect::<Vec<_>>().join(" \\\\\n");
    let cell = |vertex: usize| {
        let (column, row) = layout.places[vertex];
        columns.contains(&column).then(|| format!("{}-{}", row - rows.start + 1, column - columns.start + 1))
    };
    text += "\n";
    let mut arrows = String::new();
    for (pairs, style) in [(&layout.arrows, ""), (&layout.dotted_lines(quiver), ", dotted, no head")] {
        for (from, to) in pairs.iter().filter_map(|&(from, to)| cell(from).zip(cell(to))) {
            arrows += &format!("\\arrow[from={from}, to={to}{style}]\n");
        }
    }
    text + &arrows + "\\end{tikzcd}"
}

fn node(quiver: &ArQuiver, labels: &Labels, vertex: usize) -> String {
    let mut label = if labels.has_shape() {
        let rows: Vec<String> =
            labels.lines(vertex).iter().map(|row| row.replace(' ', "\\phantom{0}")).collect();
        format!("\\substack{{{}}}", rows.join(" \\\\ "))
    } else {
        format!("\\scriptstyle{}", boxed(&labels.inline(vertex)))
    };
    if !quiver.is_interval(vertex) {
        label = format!("\\left({label}\\right)");
    }
    match quiver.multiplicity(vertex) {
        0 => format!("{{{label}}}"),
        count => format!(
            "|[draw, thick, rounded corners=2pt, fill=yellow!35, \
             label={{[overlay, inner sep=1pt, font=\\scriptsize\\bfseries]above:{count}}}]| {{{label}}}"
        ),
    }
}

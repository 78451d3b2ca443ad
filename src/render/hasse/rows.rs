//! Posets that are drawn in rows: grids, zigzags and bipaths.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::{Diagram, Node, SHOWN};
use crate::poset::{Bipath, Grid, Naming, Point, Poset};
use crate::render::fit;

/// At most `count` of 0 … `length` − 1, around `centre`.
fn around(centre: usize, count: usize, length: usize) -> Range<usize> {
    let start = centre.saturating_sub(count / 2).min(length.saturating_sub(count));
    start..length.min(start + count)
}

/// The first two axes, through `centre`, with the minimum at the bottom left.
pub fn grid(grid: &Grid, centre: Point, width: &dyn Fn(Point) -> usize) -> Diagram {
    let ys = around(grid.coordinate(centre, 1), 40, grid.length(1));
    let xs = around(grid.coordinate(centre, 0), 4 * SHOWN / ys.len(), grid.length(0));
    let point = |x: usize, y: usize| grid.in_slice(centre, x, y);
    let has_axes = *grid.naming() == Naming::Tuple && grid.axes().len() > 1;
    let tick = |axis: usize, index: usize| {
        if has_axes { fit(&grid.axes()[axis].value(index), 8) } else { String::new() }
    };
    let row = |y: usize| 2 * (ys.end - 1 - y);
    let mut diagram = Diagram::default();
    let mut left =
        ys.clone().map(|y| tick(1, y).width()).max().filter(|_| has_axes).map_or(0, |width| width + 2);
    let axis_column = left.saturating_sub(1);
    for y in ys.clone() {
        diagram.mark(axis_column.saturating_sub(1 + tick(1, y).width()), row(y), tick(1, y));
    }
    for x in xs.clone() {
        let room = ys.clone().map(|y| width(point(x, y))).fold(tick(0, x).width(), usize::max);
        for y in ys.clone() {
            diagram.nodes.push(Node { point: point(x, y), x: left, y: row(y), width: room });
            if x + 1 < xs.end {
                diagram.mark(left + room, row(y), "─→");
            }
            if y > ys.start {
                diagram.mark(left + (room - 1) / 2, row(y) + 1, "↑");
            }
        }
        if has_axes {
            diagram.mark(left + (room - tick(0, x).width()) / 2, row(ys.start) + 2, tick(0, x));
        }
        left += room + 2;
    }
    if has_axes {
        let bottom = row(ys.start) + 1;
        diagram.strokes.push(vec![(axis_column, 0), (axis_column, bottom), (left - 3, bottom)]);
    }
    diagram
}

/// Puts `points` in row `y` from column `x` on, and returns the column after the last.
fn row(
    diagram: &mut Diagram,
    points: &[Point],
    (mut x, y): (usize, usize),
    width: &dyn Fn(Point) -> usize,
    goes_up: impl Fn(usize) -> bool,
) -> usize {
    for (place, &point) in points.iter().enumerate() {
        if place > 0 {
            diagram.mark(x, y, if goes_up(place - 1) { "─→" } else { "←─" });
            x += 2;
        }
        diagram.nodes.push(Node { point, x, y, width: width(point) });
        x += width(point);
    }
    x
}

pub fn zigzag(poset: &Poset, path: &[Point], centre: Point, width: &dyn Fn(Point) -> usize) -> Diagram {
    let shown = &path[around(path.iter().position(|&point| point == centre).unwrap_or(0), SHOWN, path.len())];
    let mut diagram = Diagram::default();
    row(&mut diagram, shown, (0, 0), width, |place| poset.leq(shown[place], shown[place + 1]));
    diagram
}

pub fn bipath(bipath: &Bipath, width: &dyn Fn(Point) -> usize) -> Diagram {
    let (minimum, maximum) = (bipath.upper[0], bipath.upper[bipath.upper.len() - 1]);
    let mut diagram = Diagram::default();
    let fork = (width(minimum) - 1) / 2;
    let ends = [(&bipath.upper, 0), (&bipath.lower, 2)].map(|(path, y)| {
        diagram.mark(fork, y, if y == 0 { "╭─→" } else { "╰─→" });
        row(&mut diagram, &path[1..path.len() - 1], (fork + 3, y), width, |_| true)
    });
    let merge = ends[0].max(ends[1]).max(width(minimum)) + 1;
    for (end, y) in ends.into_iter().zip([0, 2]) {
        diagram.mark(end, y, "─".repeat(merge - end) + if y == 0 { "╮" } else { "╯" });
    }
    diagram.mark(merge, 1, "├→");
    diagram.nodes.push(Node { point: minimum, x: 0, y: 1, width: width(minimum) });
    diagram.nodes.push(Node { point: maximum, x: merge + 2, y: 1, width: width(maximum) });
    diagram
}

//! Draws a poset in layers, from the bottom up.
//!
//! Every arrow is a line of its own, with its own column at both ends and its own track in between.
//! Lines never join, so `┼` is always a crossing.

use super::{ArrowBox, Diagram, Ink, Layers, NodeBox};
use crate::poset::{Point, Poset};
use crate::work::SharedSort;

const GAP: usize = 2;

/// How often the layers are moved towards their neighbours, upwards and downwards in turn.
const PASSES: usize = 9;

/// An edge between two layers: its vertices and its columns, lower end first.
#[derive(Clone, Copy)]
struct Wire {
    vertices: [usize; 2],
    columns: [usize; 2],
}

pub fn layered(poset: &Poset, points: &[Point], label_width: &dyn Fn(Point) -> usize) -> Diagram {
    let layers = Layers::new(poset, points);
    // The outer columns of a label hold its marks, so lines meet only the inner ones.
    let room = |vertex: usize| {
        let degree = layers.above[vertex].len().max(layers.below[vertex].len());
        layers.points[vertex].map_or(1, |point| label_width(point).max(degree + 2))
    };
    let widths: Vec<usize> = (0..layers.points.len()).map(room).collect();
    let mut lefts = spread(&layers, &widths);

    let mut gaps = Vec::new();
    for pair in layers.rows.windows(2) {
        // If two wires each need to pass under the other, moving the upper layer aside frees them.
        gaps.push(loop {
            let wires = wires(&layers, pair, &lefts, &widths);
            match tracks(&wires) {
                Some(tracks) => break (wires, tracks),
                None => {
                    for &vertex in &pair[1] {
                        lefts[vertex] += 1;
                    }
                }
            }
        });
    }

    let mut diagram = Diagram::default();
    let mut y = 0;
    for (level, row) in layers.rows.iter().enumerate().rev() {
        for &vertex in row {
            let Some(point) = layers.points[vertex] else { continue };
            diagram.nodes.push(NodeBox { point, x: lefts[vertex], y, width: widths[vertex] });
            if widths[vertex] > label_width(point) {
                diagram.mark(lefts[vertex], y, "═".repeat(widths[vertex]), Ink::Faint);
            }
        }
        let Some((wires, tracks)) = level.checked_sub(1).map(|gap| &gaps[gap]) else { break };
        let bottom = y + 2 + tracks.iter().max().copied().unwrap_or(0);
        for (wire, track) in wires.iter().zip(tracks) {
            let [from, to] = wire.columns;
            let turn = bottom - track;
            let has_head = layers.points[wire.vertices[1]].is_some();
            let ends =
                (layers.end(wire.vertices[0], &layers.below), layers.end(wire.vertices[1], &layers.above));
            let ink = Ink::Arrow(ends);
            diagram
                .strokes
                .push((vec![(from, bottom), (from, turn), (to, turn), (to, y + usize::from(has_head))], ink));
            if has_head {
                diagram.mark(to, y + 1, "↑", ink);
                diagram.arrows.push(ArrowBox { ends, head: (to, y + 1), middle: (to, y + 1) });
            }
        }
        y = bottom;
    }
    diagram
}

/// The left column of each vertex: in order, and near the middle of its neighbours.
fn spread(layers: &Layers, widths: &[usize]) -> Vec<usize> {
    let mut lefts = vec![0_isize; widths.len()];
    let half = |vertex: usize| (widths[vertex] as isize - 1) / 2;
    for pass in 0..PASSES {
        for step in 0..layers.rows.len() {
            let row = &layers.rows[if pass % 2 == 0 { step } else { layers.rows.len() - 1 - step }];
            let (near, far) =
                if pass % 2 == 0 { (&layers.below, &layers.above) } else { (&layers.above, &layers.below) };
            // Vertices that would overlap are pooled into a block at their mean target: (sum, count).
            let mut blocks = Vec::<(isize, isize)>::new();
            let mut offsets = Vec::new();
            let mut offset = 0;
            for &vertex in row {
                let neighbours =
                    if near[vertex].is_empty() && pass > 0 { &far[vertex] } else { &near[vertex] };
                let sum: isize = neighbours.iter().map(|&other| lefts[other] + half(other)).sum();
                let packed = blocks.last().map_or(0, |(sum, count)| sum / count);
                let target = sum
                    .checked_div(neighbours.len() as isize)
                    .map_or(packed, |mean| mean - half(vertex) - offset);
                let mut block = (target, 1);
                while let Some(earlier) = blocks.pop_if(|earlier| earlier.0 * block.1 > block.0 * earlier.1) {
                    block = (block.0 + earlier.0, block.1 + earlier.1);
                }
                blocks.push(block);
                offsets.push(offset);
                offset += (widths[vertex] + GAP) as isize;
            }
            let shifts = blocks
                .iter()
                .flat_map(|&(sum, count)| std::iter::repeat_n(sum.div_euclid(count), count as usize));
            for (&vertex, (shift, offset)) in row.iter().zip(shifts.zip(offsets)) {
                lefts[vertex] = shift + offset;
            }
        }
    }
    let least = lefts.iter().copied().min().unwrap_or(0);
    lefts.into_iter().map(|left| (left - least) as usize).collect()
}

fn wires(layers: &Layers, rows: &[Vec<usize>], lefts: &[usize], widths: &[usize]) -> Vec<Wire> {
    let edges = rows[0].iter().flat_map(|&from| layers.above[from].iter().map(move |&to| [from, to]));
    let mut wires: Vec<Wire> = edges
        .map(|vertices| Wire { vertices, columns: vertices.map(|v| lefts[v] + (widths[v] - 1) / 2) })
        .collect();
    // At each end in turn, a wire takes the free column nearest to its other end.
    for end in [1, 0, 1] {
        wires.shared_sort_by_key(|wire| (wire.vertices[end], wire.columns[1 - end]));
        for bundle in wires.chunk_by_mut(|first, second| first.vertices[end] == second.vertices[end]) {
            let vertex = bundle[0].vertices[end];
            let count = bundle.len();
            let margin = usize::from(layers.points[vertex].is_some());
            let mut free = lefts[vertex] + margin;
            let last = lefts[vertex] + widths[vertex] - 1 - margin;
            for (place, wire) in bundle.iter_mut().enumerate() {
                wire.columns[end] = wire.columns[1 - end].min(last + place + 1 - count).max(free);
                free = wire.columns[end] + 1;
            }
        }
    }
    wires
}

/// The track of each wire, counted upwards from 1; 0 for a straight one. `None` if there is no way.
fn tracks(wires: &[Wire]) -> Option<Vec<usize>> {
    let mut waiting: Vec<usize> =
        (0..wires.len()).filter(|&wire| wires[wire].columns[0] != wires[wire].columns[1]).collect();
    // Wires that run the same way then nest and do not cross.
    waiting.shared_sort_by_key(|&wire| {
        let [from, to] = wires[wire].columns;
        if from < to { (true, usize::MAX - from) } else { (false, from) }
    });
    let span = |wire: usize| {
        let [from, to] = wires[wire].columns;
        (from.min(to), from.max(to))
    };
    let mut tracks = vec![0; wires.len()];
    while !waiting.is_empty() {
        // A wire that starts in the column where another ends must turn off below it.
        let is_free =
            |&wire: &usize| !waiting.iter().any(|&other| wires[other].columns[0] == wires[wire].columns[1]);
        let wire = waiting.remove(waiting.iter().position(is_free)?);
        let overlapping =
            (0..wires.len()).filter(|&other| span(other).0 <= span(wire).1 && span(wire).0 <= span(other).1);
        tracks[wire] = overlapping.map(|other| tracks[other]).max().unwrap_or(0) + 1;
    }
    Some(tracks)
}

//! Barcodes and persistence diagrams.

use super::axis::Ruler;
use super::drawing::{Anchor, COLOURS, Drawing};
use crate::render::picture::{BarChart, Scatter};
use crate::render::{Line, Role, fit};

const SIDE: f64 = 440.0;
/// Up to this many bars or dots each get a label.
const LABELLED: usize = 40;

pub fn barcode(barcode: &BarChart) -> String {
    let mut drawing = Drawing::default();
    let axis = Ruler::of_names(&barcode.axis);
    let count = barcode.bars.len();
    let has_labels = count <= LABELLED || barcode.axis.is_empty();
    let pitch = if has_labels { 18.0 } else { 600.0 / count as f64 };
    let name = barcode.axis_name.as_deref().unwrap_or(if axis.has_cells { "element" } else { "parameter" });
    axis.draw(&mut drawing, (0.0, 0.0), SIDE, false, name);
    for (row, bar) in barcode.bars.iter().enumerate() {
        let y = pitch * (count - row) as f64;
        for run in &bar.runs {
            let [start, end] = [run.start, run.end].map(|place| SIDE * axis.places[place]);
            drawing.line((start, y), (end.max(start + 0.5), y), COLOURS[0], (pitch / 2.0).max(0.4));
        }
        if has_labels {
            let times = if bar.count > 1 { format!("  ×{}", bar.count) } else { String::new() };
            drawing.text((SIDE + 10.0, y - 4.0), Anchor::Start, &format!("{}{times}", fit(&bar.label, 36)));
        }
    }
    drawing.text((0.0, pitch * count as f64 + 20.0), Anchor::Start, barcode.title);
    drawing.finish()
}

pub fn diagram(scatter: &Scatter) -> String {
    let mut drawing = Drawing::default();
    let axis = Ruler::of_names(&scatter.axis[..scatter.axis.len() - 1]);
    let last = scatter.axis.len() - 1;
    let labels = scatter.axis_names;
    axis.draw(&mut drawing, (0.0, 0.0), SIDE, false, labels[0]);
    axis.draw(&mut drawing, (0.0, 0.0), SIDE, true, labels[1]);
    drawing.line((0.0, 0.0), (SIDE, SIDE), "#bbb", 1.0);
    drawing.line((0.0, SIDE), (SIDE, SIDE), "#ddd", 1.0);
    drawing.text((-7.0, SIDE - 2.0), Anchor::End, &scatter.axis[last].replace("inf", "∞"));
    if scatter.dots.iter().flat_map(|dot| &dot.places).any(|&(x, _)| x == last) {
        drawing.line((SIDE, 0.0), (SIDE, SIDE), "#ddd", 1.0);
        drawing.text((SIDE + 8.0, -17.0), Anchor::Middle, &scatter.axis[last].replace("inf", "∞"));
    }
    let position = |place: usize| match axis.places.get(place + 1) {
        Some(next) if axis.has_cells => SIDE * axis.places[place].midpoint(*next),
        _ => SIDE * axis.places[place],
    };
    let radius = if scatter.dots.len() <= LABELLED { 3.5 } else { 2.0 };
    for dot in &scatter.dots {
        let colour = COLOURS[usize::from(dot.weight < 0)];
        let ends: Vec<(f64, f64)> = dot.places.iter().map(|&(x, y)| (position(x), position(y))).collect();
        let (from, to) = (ends[0], ends[ends.len() - 1]);
        if from != to {
            drawing.line(from, to, colour, 1.5);
        }
        for (x, y) in ends {
            drawing.add(format_args!(r#"<circle cx="{x:.2}" cy="{:.2}" r="{radius}" fill="{colour}"/>"#, -y));
        }
        if dot.weight != 1 {
            let place = ((2.0 * from.0 + to.0) / 3.0 + 6.0, (2.0 * from.1 + to.1) / 3.0 + 5.0);
            drawing.coloured_text(place, Anchor::Start, colour, &dot.weight.to_string());
        }
    }
    drawing.text((0.0, SIDE + 20.0), Anchor::Start, scatter.title);
    for (row, line) in Line::prose(&scatter.caption, Role::Text).wrapped(72).iter().enumerate() {
        drawing.coloured_text((0.0, -60.0 - 15.0 * row as f64), Anchor::Start, "#666", &line.plain());
    }
    drawing.finish()
}

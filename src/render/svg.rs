//! Pictures as SVG. Floating point is used here to place ink, and for nothing else.

use std::fmt::Write;

use super::picture::{Barcode, Picture, Scatter};
use super::{Charset, Line, Role, fit};
use crate::format::{interval_text, parse_rational, printable};
use crate::module::Dimensions;
use crate::poset::{Grid, Interval, Point, Poset};

const SIDE: f64 = 480.0;
const MARGIN: f64 = 80.0;
/// Okabe and Ito's palette, which is safe for colour-blind readers.
const COLOURS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const HEAT_CELLS: usize = 96;

fn escaped(text: &str) -> String {
    let text = Charset::default().spell(&printable(text)).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// Where each value of an axis lies, from 0 to `SIDE`, which is the place just past the last.
/// Numbers in order keep their spacing; other names are spaced evenly.
fn scale(names: &[String]) -> Vec<f64> {
    let number = |name: &String| parse_rational(name).ok().map(|value| value.to_rational().to_f64().value());
    let values: Vec<f64> = names.iter().map(number).collect::<Option<_>>().unwrap_or_default();
    let span = values.last().zip(values.first()).map_or(0.0, |(last, first)| last - first);
    if !span.is_normal() || !values.windows(2).all(|pair| (pair[1] - pair[0]) * span >= 0.0) {
        return (0..=names.len()).map(|place| SIDE * place as f64 / names.len().max(1) as f64).collect();
    }
    let used = SIDE * (1.0 - (1.0 / names.len() as f64).max(0.04));
    values.iter().map(|value| used * (value - values[0]) / span).chain([SIDE]).collect()
}

/// A drawing whose origin is the bottom left corner of the plot.
#[derive(Default)]
struct Drawing(String);

impl Drawing {
    fn add(&mut self, element: std::fmt::Arguments) {
        writeln!(self.0, "{element}").expect("a string takes any text");
    }

    fn text(&mut self, x: f64, y: f64, anchor: &str, text: &str) {
        self.add(format_args!(
            r#"<text x="{x:.1}" y="{:.1}" text-anchor="{anchor}">{}</text>"#,
            -y,
            escaped(text)
        ));
    }

    fn line(&mut self, from: (f64, f64), to: (f64, f64), colour: &str, width: f64) {
        let path = format!("M{:.2} {:.2}L{:.2} {:.2}", from.0, -from.1, to.0, -to.1);
        self.add(format_args!(r#"<path d="{path}" stroke="{colour}" stroke-width="{width:.2}"/>"#));
    }

    fn axis(&mut self, names: &[String], places: &[f64], is_upright: bool) {
        let at = |along: f64, across: f64| if is_upright { (across, along) } else { (along, across) };
        self.line(at(0.0, 0.0), at(SIDE, 0.0), "#444", 1.0);
        let mut free = 0.0;
        for (name, &place) in names.iter().zip(places) {
            if place >= free {
                let name = fit(name, 10);
                self.line(at(place, 0.0), at(place, -4.0), "#444", 1.0);
                let (x, y) = if is_upright { (-7.0, place - 4.0) } else { (place, -18.0) };
                self.text(x, y, if is_upright { "end" } else { "middle" }, &name);
                free = place + if is_upright { 24.0 } else { 7.0 * name.chars().count() as f64 + 14.0 };
            }
        }
    }

    fn finish(mut self, title: &str, width: f64, height: f64) -> String {
        self.text(0.0, height + 16.0, "start", title);
        let (width, full) = (width + MARGIN + 30.0, height + 70.0);
        let frame = format!(r#"x="{}" y="{}" width="{width}" height="{full}""#, -MARGIN, -height - 36.0);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{full}\" viewBox=\"{} {} {width} {full}\" \
             font-family=\"sans-serif\" font-size=\"12\">\n<rect {frame} fill=\"white\"/>\n{}</svg>\n",
            -MARGIN,
            -height - 36.0,
            self.0
        )
    }
}

pub fn draw(picture: &Picture) -> String {
    let mut drawing = Drawing::default();
    let (width, height) = match picture {
        Picture::Barcode(barcode) => bars(&mut drawing, barcode),
        Picture::Diagram(scatter) => dots(&mut drawing, scatter),
        Picture::Staircases { poset, dimensions, summands } => poset
            .grid()
            .map_or((SIDE, SIDE), |grid| staircases(&mut drawing, poset, grid, dimensions, summands)),
    };
    drawing.finish(picture.title(), width, height)
}

fn bars(drawing: &mut Drawing, barcode: &Barcode) -> (f64, f64) {
    let (places, count) = (scale(&barcode.axis), barcode.bars.len() as f64);
    let has_labels = count <= 60.0 || barcode.axis.is_empty();
    let pitch = if has_labels { 18.0 } else { 1080.0 / count };
    drawing.axis(&barcode.axis, &places, false);
    for (row, bar) in barcode.bars.iter().enumerate() {
        let y = pitch * (count - row as f64);
        bar.runs.iter().for_each(|run| {
            drawing.line((places[run.start], y), (places[run.end], y), COLOURS[0], pitch / 2.0)
        });
        if has_labels {
            drawing.text(SIDE + 10.0, y - 4.0, "start", &format!("×{}  {}", bar.count, fit(&bar.label, 36)));
        }
    }
    (SIDE + if has_labels { 260.0 } else { 0.0 }, pitch * count + 10.0)
}

fn dots(drawing: &mut Drawing, scatter: &Scatter) -> (f64, f64) {
    let places = scale(&scatter.axis[..scatter.axis.len() - 1]);
    drawing.axis(&scatter.axis, &places, false);
    drawing.axis(&scatter.axis, &places, true);
    drawing.line((0.0, 0.0), (SIDE, SIDE), "#bbb", 1.0);
    for dot in &scatter.dots {
        let colour = COLOURS[usize::from(dot.weight < 0)];
        let ends: Vec<(f64, f64)> = dot.places.iter().map(|&(x, y)| (places[x], places[y])).collect();
        let (from, to) = (ends[0], ends[ends.len() - 1]);
        drawing.line(from, to, colour, 1.5);
        ends.iter().for_each(|(x, y)| {
            drawing.add(format_args!(r#"<circle cx="{x:.2}" cy="{:.2}" r="3.5" fill="{colour}"/>"#, -y))
        });
        if dot.weight != 1 || scatter.dots.len() <= 60 {
            drawing.text(
                (2.0 * from.0 + to.0) / 3.0 + 6.0,
                (2.0 * from.1 + to.1) / 3.0 + 5.0,
                "start",
                &dot.weight.to_string(),
            );
        }
    }
    for (row, line) in Line::prose(&scatter.caption, Role::Text).wrapped(30).iter().enumerate() {
        drawing.text(SIDE + 30.0, SIDE - 10.0 - 16.0 * row as f64, "start", &line.plain());
    }
    (SIDE + 220.0, SIDE + 12.0)
}

fn staircases(
    drawing: &mut Drawing,
    poset: &Poset,
    grid: &Grid,
    dimensions: &Dimensions,
    summands: &[(Interval, usize)],
) -> (f64, f64) {
    let names = [0, 1]
        .map(|axis| (0..grid.length(axis)).map(|index| grid.axes()[axis].value(index)).collect::<Vec<_>>());
    let places = names.each_ref().map(|names| scale(names));
    // The heat map has a cell for each of these coordinates, up to the next one.
    let [xs, ys] = [0, 1].map(|axis| {
        let at = |cell: usize| {
            places[axis].partition_point(|&place| place < SIDE * cell as f64 / HEAT_CELLS as f64)
        };
        let mut samples: Vec<usize> = (0..HEAT_CELLS)
            .map(at)
            .filter(|&index| index < grid.length(axis))
            .chain([grid.length(axis)])
            .collect();
        samples.dedup();
        samples
    });
    let values = dimensions.sample(grid, grid.point([]), &xs[..xs.len() - 1], &ys[..ys.len() - 1]);
    let largest = values.iter().flatten().copied().max().unwrap_or(0);
    for (row, values) in ys.windows(2).zip(&values) {
        for (column, &value) in xs.windows(2).zip(values).filter(|(_, value)| **value > 0) {
            let ([left, right], [low, high]) =
                ([0, 1].map(|end| places[0][column[end]]), [0, 1].map(|end| places[1][row[end]]));
            let grey = 245.0 - 85.0 * (value as f64).ln_1p() / (largest as f64).ln_1p();
            let path = format!("M{left:.1} {:.1}H{right:.1}V{:.1}H{left:.1}Z", -low, -high);
            drawing.add(format_args!(
                r#"<path d="{path}" fill="rgb({grey:.0},{grey:.0},{grey:.0})" shape-rendering="crispEdges"/>"#
            ));
        }
    }
    let is_sparse = summands.len() <= 24 && grid.length(0).max(grid.length(1)) <= 12;
    for (number, (interval, count)) in summands.iter().enumerate() {
        // A few staircases on a coarse grid would share their edges, so each is drawn a little further in.
        let inset = if is_sparse { 3.0 + 14.0 * number as f64 / summands.len() as f64 } else { 0.0 };
        let corners = |points: &[Point], past: usize, inset: f64| -> Vec<[f64; 2]> {
            points
                .iter()
                .map(|&point| [0, 1].map(|axis| places[axis][grid.coordinate(point, axis) + past] + inset))
                .collect()
        };
        let (lower, upper) = (corners(interval.sources(), 0, inset), corners(interval.sinks(), 1, -inset));
        let mut path = format!("M{:.2} {:.2}", upper[0][0], -lower[0][1]);
        path.extend(lower.iter().map(|[x, y]| format!("V{:.2}H{x:.2}", -y)));
        path.extend(upper.iter().rev().map(|[x, y]| format!("V{:.2}H{x:.2}", -y)));
        let (colour, label) =
            (COLOURS[number % COLOURS.len()], format!("×{count}  {}", interval_text(poset, interval)));
        let style = format!(
            r#"fill="{colour}" fill-opacity="0.08" stroke="{colour}" stroke-width="{}""#,
            if is_sparse { 1.8 } else { 0.5 }
        );
        drawing.add(format_args!(r#"<path d="{path}Z" {style}><title>{}</title></path>"#, escaped(&label)));
        if is_sparse {
            let y = SIDE - 10.0 - 18.0 * number as f64;
            drawing.line((SIDE + 12.0, y), (SIDE + 28.0, y), colour, 3.0);
            drawing.text(SIDE + 34.0, y - 4.0, "start", &fit(&label, 36));
        }
    }
    drawing.axis(&names[0], &places[0], false);
    drawing.axis(&names[1], &places[1], true);
    drawing.text(SIDE, SIDE + 16.0, "end", &format!("darkest grey: dimension {largest}"));
    (SIDE + if is_sparse { 270.0 } else { 0.0 }, SIDE)
}

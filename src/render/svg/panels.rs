//! The pictures of data as the explorer shows them: the plane with its line, a barcode, and the points or the image.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::axis::Ruler;
use super::drawing::{Anchor, COLOURS, Drawing, INK, LETTER, Position, rectangle};
use crate::render::Tone;
use crate::render::picture::heat::Shading;
use crate::render::picture::image::Dot;
use crate::render::picture::points::{CloudView, Layer};
use crate::render::picture::scaled_barcode::ScaledBarcode;

const SIDE: f64 = 400.0;
/// Between two panels, for the axis of one and the title of the other.
const GAP: f64 = 76.0;
/// The selected summand has one colour in all panels.
const SELECTED: &str = COLOURS[1];
const PLAIN: &str = COLOURS[0];
const PALE: &str = "#c4c4c4";
const GREYS: usize = 16;

/// With `selected`, the name of what belongs to the selected summand.
pub enum Panel {
    Plane(Box<PlanePanel>),
    Barcode(ScaledBarcode),
    Cloud {
        title: String,
        view: CloudView,
        selected: Option<String>,
    },
    /// The dots are by rows from the top, and `range` has the least and the largest value.
    Image {
        title: String,
        dots: Vec<Vec<Dot>>,
        range: [String; 2],
        selected: Option<String>,
    },
}

/// Places are shares of the view.
pub struct PlanePanel {
    pub title: String,
    pub shading: Shading,
    pub selected: Option<String>,
    pub axis_names: [String; 2],
    pub ticks: [Vec<(f64, String)>; 2],
    pub cursor: [f64; 2],
    /// The corners of the line, which bends where the grades are spaced by rank.
    pub line: Vec<[f64; 2]>,
}

/// Side by side, but for the barcode of a plane, which is under it.
pub fn draw(panels: &[Panel]) -> String {
    let mut drawing = Drawing::default();
    let mut left = 0.0;
    for (place, panel) in panels.iter().enumerate() {
        match panel {
            Panel::Plane(plane) => draw_plane(&mut drawing, left, plane),
            Panel::Barcode(barcode) if place > 0 => {
                draw_barcode(&mut drawing, (0.0, -GAP), barcode);
                continue;
            }
            Panel::Barcode(barcode) => draw_barcode(&mut drawing, (left, SIDE + 18.0), barcode),
            Panel::Cloud { title, view, selected } => {
                let keys = [(PLAIN, "there"), (PALE, "not yet")].into_iter();
                let keys = selected.iter().map(|name| (SELECTED, name.as_str())).chain(keys);
                heading(
                    &mut drawing,
                    left,
                    title,
                    keys.map(|(colour, name)| (colour, 1.0, name.into())).collect(),
                );
                draw_cloud(&mut drawing, left, view);
            }
            Panel::Image { title, dots, range, selected } => {
                let mut keys = vec![("#000", 1.0, range[0].clone()), ("#000", 0.06, range[1].clone())];
                keys.extend(selected.clone().map(|name| (SELECTED, 1.0, name)));
                heading(&mut drawing, left, title, keys);
                draw_image(&mut drawing, left, dots);
            }
        }
        left += SIDE + GAP / 2.0;
    }
    drawing.finish()
}

/// A title, and under it a legend of colours with their opacities and names.
fn heading(drawing: &mut Drawing, mut left: f64, title: &str, keys: Vec<(&str, f64, String)>) {
    drawing.text((left, SIDE + 24.0), Anchor::Start, title);
    for (colour, opacity, name) in keys {
        drawing.fill(&rectangle((left, SIDE + 6.0), (left + 11.0, SIDE + 17.0)), colour, opacity);
        drawing.text((left + 15.0, SIDE + 7.0), Anchor::Start, &name);
        left += 24.0 + 0.85 * LETTER * name.chars().count() as f64;
    }
}

/// The squares that are `wanted`, of `rows` that go down from `corner` in steps of `step`.
fn area<'a, T: 'a>(
    rows: impl Iterator<Item = &'a Vec<T>>,
    (left, top): Position,
    step: f64,
    wanted: impl Fn(&T) -> bool,
) -> String {
    let mut path = String::new();
    for (y, row) in rows.enumerate() {
        let corner = |x: usize, y: usize| (left + step * x as f64, top - step * y as f64);
        let mut x = 0;
        for run in row.chunk_by(|first, second| wanted(first) == wanted(second)) {
            if wanted(&run[0]) {
                path += &rectangle(corner(x, y + 1), corner(x + run.len(), y));
            }
            x += run.len();
        }
    }
    path
}

fn draw_plane(drawing: &mut Drawing, left: f64, plane: &PlanePanel) {
    let Shading { pixels, ends } = &plane.shading;
    let mut layers = Vec::new();
    for (shade, (&end, tone)) in ends.iter().zip(Tone::SHADES).enumerate() {
        let start = shade.checked_sub(1).map_or(1, |before| ends[before] + 1);
        let name = if start == end { end.to_string() } else { format!("{start}–{end}") };
        layers.push((tone, "#000", 0.12 + 0.14 * shade as f64, name));
    }
    if let Some(name) = &plane.selected {
        layers.push((Tone::Region, SELECTED, 0.55, name.clone()));
    }
    if pixels.iter().flatten().any(|&tone| tone == Tone::DeepRegion) {
        layers.push((Tone::DeepRegion, SELECTED, 1.0, "its dim ≥ 2".into()));
    }
    let mut keys = Vec::new();
    for (tone, colour, opacity, name) in layers {
        let path = area(pixels.iter().rev(), (left, SIDE), SIDE / pixels.len() as f64, |&own| own == tone);
        drawing.fill(&path, colour, opacity);
        keys.push((colour, opacity, name));
    }
    heading(drawing, left, &plane.title, keys);
    let at = |[x, y]: [f64; 2]| (left + SIDE * x, SIDE * y);
    for ends in plane.line.windows(2) {
        drawing.line(at(ends[0]), at(ends[1]), PLAIN, 1.5);
    }
    let (x, y) = at(plane.cursor);
    drawing.line((x - 6.0, y), (x + 6.0, y), "#000", 1.5);
    drawing.line((x, y - 6.0), (x, y + 6.0), "#000", 1.5);
    drawing.frame((left, 0.0), SIDE, INK);
    for axis in 0..2 {
        Ruler::of_ticks(&plane.ticks[axis]).draw(
            drawing,
            (left, 0.0),
            SIDE,
            axis == 1,
            &plane.axis_names[axis],
        );
    }
}

fn draw_barcode(drawing: &mut Drawing, (left, top): Position, barcode: &ScaledBarcode) {
    const PITCH: f64 = 14.0;
    drawing.text((left, top + 6.0), Anchor::Start, &barcode.title);
    let bottom = top - PITCH * (barcode.bars.len() + 1) as f64;
    let along = |share: f64| left + SIDE * share.clamp(0.0, 1.0);
    for (row, bar) in barcode.bars.iter().enumerate() {
        let y = top - PITCH * (row + 1) as f64;
        let colour = if bar.is_selected { SELECTED } else { PLAIN };
        drawing.text((left - 7.0, y - 4.0), Anchor::End, &bar.label());
        if bar.is_in_view() {
            drawing.line(
                (along(bar.birth), y),
                (along(bar.death).max(along(bar.birth) + 0.8), y),
                colour,
                7.0,
            );
        }
        if bar.death == f64::INFINITY {
            drawing.arrow((left + SIDE, y), (left + SIDE + 12.0, y), colour);
        }
    }
    drawing.dotted_line((along(barcode.cursor), top - PITCH / 2.0), (along(barcode.cursor), bottom), INK);
    drawing.text((along(barcode.cursor), top - PITCH / 2.0), Anchor::Middle, "+");
    Ruler::of_ticks(&barcode.ticks).draw(drawing, (left, bottom), SIDE, false, &barcode.axis_name);
}

fn draw_cloud(drawing: &mut Drawing, left: f64, view: &CloudView) {
    let (middle, zoom) = view.fitted([SIDE - 20.0; 2]);
    let at =
        |[x, y]: [f64; 2]| (left + SIDE / 2.0 + (x - middle[0]) * zoom, SIDE / 2.0 + (y - middle[1]) * zoom);
    let size = (90.0 / (view.points.len() as f64).sqrt()).clamp(1.0, 6.0);
    let stroke = |drawing: &mut Drawing, path: &str, colour: &str, width: f64| {
        drawing.add(format_args!(
            r#"<path d="{path}" stroke="{colour}" stroke-width="{width:.1}" stroke-linecap="round"/>"#
        ));
    };
    for (layer, colour) in [(Layer::Absent, PALE), (Layer::Present, PLAIN), (Layer::Cycle, SELECTED)] {
        // Points that the eye cannot tell apart are written once, in halves of a unit.
        let points = view.points.iter().filter(|(_, own)| *own == layer).map(|(point, _)| at(*point));
        let places: BTreeSet<[i32; 2]> =
            points.map(|(x, y)| [x, -y].map(|own| (2.0 * own).round() as i32)).collect();
        let mut path = String::new();
        for [x, y] in places {
            _ = write!(path, "M{} {}h0", f64::from(x) / 2.0, f64::from(y) / 2.0);
        }
        stroke(drawing, &path, colour, size);
    }
    let mut path = String::new();
    for [from, to] in view.segments.iter().map(|ends| ends.map(at)) {
        _ = write!(path, "M{:.1} {:.1}L{:.1} {:.1}", from.0, -from.1, to.0, -to.1);
    }
    stroke(drawing, &path, SELECTED, if view.segments.len() > 1_000 { 0.5 } else { 1.8 });
    drawing.frame((left, 0.0), SIDE, INK);
}

fn draw_image(drawing: &mut Drawing, left: f64, dots: &[Vec<Dot>]) {
    let longest = dots.len().max(dots[0].len()) as f64;
    let grey = |dot: &Dot| dot.brightness.map(|share| ((share * GREYS as f64) as usize).min(GREYS - 1));
    for level in 0..GREYS {
        let path = area(dots.iter(), (left, SIDE), SIDE / longest, |dot| grey(dot) == Some(level));
        drawing.fill(&path, &format!("#{0:02x}{0:02x}{0:02x}", level * 256 / GREYS), 1.0);
    }
    drawing.fill(&area(dots.iter(), (left, SIDE), SIDE / longest, |dot| dot.is_marked), SELECTED, 0.85);
    let [width, height] = [dots[0].len(), dots.len()].map(|length| SIDE * length as f64 / longest);
    let corners = [(left, SIDE), (left + width, SIDE), (left + width, SIDE - height), (left, SIDE - height)];
    for side in 0..4 {
        drawing.line(corners[side], corners[(side + 1) % 4], INK, 1.0);
    }
}

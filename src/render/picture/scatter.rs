//! Persistence diagrams: dots, and for ladders segments, in a square with one axis for both sides.

use std::collections::BTreeMap;

use unicode_width::UnicodeWidthStr;

use super::BarChart;
use crate::poset::{Grid, Interval, Poset};
use crate::render::{Canvas, Page, Role, fit};

#[derive(Clone)]
pub struct Dot {
    pub interval: Interval,
    /// One place, or the two ends of a segment.
    pub places: Vec<(usize, usize)>,
    pub weight: i64,
}

#[derive(Clone)]
pub struct Scatter {
    pub title: &'static str,
    pub caption: String,
    pub axis: Vec<String>,
    /// Across, and up.
    pub axis_names: [&'static str; 2],
    pub dots: Vec<Dot>,
}

impl Scatter {
    pub fn of_barcode(barcode: &BarChart) -> Scatter {
        let dots = barcode.bars.iter().map(|bar| Dot {
            interval: bar.interval.clone(),
            places: vec![(bar.runs[0].start, bar.runs[0].end)],
            weight: bar.count as i64,
        });
        Scatter {
            title: "persistence diagram",
            axis_names: ["birth", "death"],
            caption: "Across: the first element of a bar. Up: the first element after it.".into(),
            axis: barcode.axis.iter().cloned().chain(["inf".to_string()]).collect(),
            dots: dots.collect(),
        }
    }

    /// From the bars round a bipath. Each interval but the whole is an arc, with a first and a last element.
    pub fn of_bipath(barcode: &BarChart) -> Scatter {
        let (whole, arcs): (Vec<_>, Vec<_>) =
            barcode.bars.iter().partition(|bar| bar.runs[0].len() == barcode.axis.len());
        let dots = arcs.into_iter().map(|bar| Dot {
            interval: bar.interval.clone(),
            places: vec![(bar.runs[bar.runs.len() - 1].start, bar.runs[0].end - 1)],
            weight: bar.count as i64,
        });
        let caption = format!(
            "Going round the bipath clockwise, an interval runs from the element across to the element up. The whole bipath: ×{}.",
            whole.first().map_or(0, |bar| bar.count)
        );
        Scatter {
            title: "bipath persistence diagram",
            axis_names: ["first element", "last element"],
            caption,
            axis: barcode.axis.clone(),
            dots: dots.collect(),
        }
    }

    /// The connected persistence diagram of a ladder, after Hiraoka, Nakashima, Obayashi and Xu.
    pub fn connected(poset: &Poset, grid: &Grid, signed: &[(Interval, i64)]) -> Scatter {
        let (along, across) = if grid.length(1) == 2 { (0, 1) } else { (1, 0) };
        let length = grid.length(along);
        let dot = |(interval, weight): &(Interval, i64)| {
            let in_row = |row: usize| {
                let point = |place: usize| {
                    grid.with_coordinate(grid.with_coordinate(grid.point([]), along, place), across, row)
                };
                let mut members = (0..length).filter(|&place| interval.contains(poset, point(place)));
                let birth = members.next()?;
                let death = members.next_back().unwrap_or(birth) + 1;
                Some(if row == 1 { (birth, death) } else { (death, birth) })
            };
            Dot { interval: interval.clone(), places: (0..2).filter_map(in_row).collect(), weight: *weight }
        };
        Scatter {
            title: "connected persistence diagram",
            axis_names: ["birth in the upper row, death in the lower", "death in the upper row, birth in the lower"],
            caption: "The upper row is above the diagonal and the lower row below. A segment joins the two parts of an interval. Numbers are δ.".into(),
            axis: (0..length).map(|place| grid.axes()[along].value(place)).chain(["inf".to_string()]).collect(),
            dots: signed.iter().map(dot).collect(),
        }
    }

    pub fn draw(&self, marked: Option<&Interval>, width: usize, height: usize) -> Page {
        let last = self.axis.len().saturating_sub(1).max(1);
        let left =
            self.axis.iter().step_by(last.div_ceil(40)).map(|name| name.width().min(10)).fold(3, usize::max)
                + 2;
        let fitted = |room: usize, most: usize| {
            if room >= last { last * (room / last).min(most) } else { room.max(1) }
        };
        let (wide, high) = (fitted(width.saturating_sub(left + 6), 8), fitted(height.saturating_sub(3), 3));
        let cell = |(x, y): (usize, usize)| (left + 1 + x * wide / last, high - y * high / last);
        let mut canvas = Canvas::new(width, high + 3);
        canvas.stroke(&[(left - 1, 0), (left - 1, high + 1), (left + wide + 2, high + 1)], Role::Border);
        let mut free = 0;
        for place in
            (0..last).step_by(last.div_ceil(2 * wide)).chain([last]).filter(|&place| place < self.axis.len())
        {
            let (x, y) = cell((place, place));
            let name = fit(&self.axis[place], left - 2);
            canvas.write(x, y, "╱", Role::Border);
            canvas.write(0, y, &format!("{}{name}", " ".repeat(left - 2 - name.width())), Role::Heading);
            if x >= free {
                free = canvas.write(x, high + 2, &name, Role::Heading) + 1;
            }
        }
        // Dots in one cell add up. The weight of a segment stands at its middle.
        let mut weights: BTreeMap<(usize, usize), (Option<i64>, bool)> = BTreeMap::new();
        for dot in &self.dots {
            let is_marked = marked == Some(&dot.interval);
            let (from, to) = (cell(dot.places[0]), cell(dot.places[dot.places.len() - 1]));
            let steps = from.0.abs_diff(to.0).max(from.1.abs_diff(to.1)).max(1);
            let between = |step: usize| {
                let blend = |a: usize, b: usize| (2 * (a * (steps - step) + b * step) + steps) / (2 * steps);
                (blend(from.0, to.0), blend(from.1, to.1))
            };
            for (x, y) in (1..steps).map(between) {
                canvas.write(x, y, "·", if is_marked { Role::Interval } else { Role::Muted });
            }
            for end in [from, to] {
                weights.entry(end).or_default().1 |= is_marked;
            }
            let entry = weights.entry(between(steps / 2)).or_default();
            *entry = (Some(entry.0.unwrap_or(0) + dot.weight), entry.1 || is_marked);
        }
        for ((x, y), (weight, is_marked)) in weights {
            let role = match weight {
                _ if is_marked => Role::Answer,
                Some(..0) => Role::Bad,
                _ => Role::Heading,
            };
            let text = weight.map_or("●".to_string(), |weight| {
                if wide < 3 * last && weight > 9 { "+".into() } else { weight.to_string() }
            });
            canvas.write(x, y, &text, role);
            if is_marked {
                canvas.write(x - 1, y, "▸", Role::Interval);
            }
        }
        canvas.into_page()
    }
}

//! Where the values of an axis lie, and its ticks.

use super::drawing::{Anchor, Drawing, INK, LETTER, Position};
use crate::format::{AxisValues, parse_rational};
use crate::poset::GridAxis;
use crate::render::fit;
use crate::render::picture::ticks::{multiples, number_text, round_step};
use crate::work::SharedSort;

/// Numbers take this share of an axis. Past them is room for what never dies.
const USED: f64 = 0.96;
/// Up to this many whole numbers in a row, each gets a cell of its own.
const CELLS: usize = 24;

pub struct Ruler {
    /// The share of the axis at which each value starts, and then 1.
    pub places: Vec<f64>,
    ticks: Vec<(f64, String)>,
    /// Whether the ticks name cells, and not points.
    pub has_cells: bool,
}

impl Ruler {
    pub fn of_grid(axis: &GridAxis) -> Ruler {
        match axis {
            GridAxis::Counted(length @ ..=CELLS) => {
                Ruler::of_cells(&(0..*length).map(|index| axis.value(index)).collect::<Vec<_>>())
            }
            _ => Ruler::to_scale(axis).unwrap_or_else(|| {
                Ruler::of_cells(&(0..axis.length()).map(|index| axis.value(index)).collect::<Vec<_>>())
            }),
        }
    }

    /// Ends at the value `last`, after which nothing changes.
    pub fn up_to(axis: &GridAxis, last: usize) -> Ruler {
        let GridAxis::Graded { values, is_reversed } = axis else { return Ruler::of_grid(axis) };
        let shown = GridAxis::Graded { values: values[..=last].to_vec(), is_reversed: *is_reversed };
        let Some(mut ruler) = Ruler::to_scale(&shown) else { return Ruler::of_grid(axis) };
        ruler.places.resize(values.len() + 1, 1.0);
        ruler
    }

    /// Names that are numbers in order keep their spacing.
    pub fn of_names(names: &[String]) -> Ruler {
        let numbers: Vec<f64> = names.iter().filter_map(|name| number(name)).collect();
        let is_reversed = !numbers.is_sorted_by(|a, b| a <= b);
        let is_monotone = !is_reversed || numbers.is_sorted_by(|a, b| a >= b);
        let is_numeric =
            numbers.len() + usize::from(names.first().is_some_and(|name| name == "-inf")) == names.len();
        let scaled = (is_numeric && is_monotone && !names.is_empty())
            .then(|| Ruler::to_scale(&GridAxis::Graded { values: names.to_vec(), is_reversed }));
        scaled.flatten().unwrap_or_else(|| Ruler::of_cells(names))
    }

    /// One that can only be drawn. The ticks are in order, each at its share of the axis.
    pub fn of_ticks(ticks: &[(f64, String)]) -> Ruler {
        let ticks = ticks.iter().map(|(share, text)| (*share, text.replacen('-', "−", 1))).collect();
        Ruler { places: Vec::new(), ticks, has_cells: false }
    }

    fn of_cells(names: &[String]) -> Ruler {
        let share = |place: f64| place / names.len().max(1) as f64;
        Ruler {
            places: (0..=names.len()).map(|place| share(place as f64)).collect(),
            ticks: names
                .iter()
                .enumerate()
                .map(|(place, name)| (share(place as f64 + 0.5), fit(name, 12)))
                .collect(),
            has_cells: true,
        }
    }

    /// `None` if the axis has no range.
    fn to_scale(axis: &GridAxis) -> Option<Ruler> {
        const STEPS: u64 = 1 << 32;
        let (first, last) = AxisValues(axis).ends()?;
        let (first, last) = (first.to_f64().value(), last.to_f64().value());
        let range = Some((last - first).abs()).filter(|range| range.is_normal())?;
        let used = USED.min(1.0 - 1.0 / axis.length() as f64);
        let positions = AxisValues(axis).positions(STEPS).into_iter();
        let places = positions.map(|position| used * position as f64 / STEPS as f64).chain([1.0]).collect();

        let step = round_step(range / 7.0);
        let is_whole = axis.length() <= CELLS
            && (0..axis.length()).all(|index| axis.value(index).parse::<i64>().is_ok());
        let step = if is_whole { step.max(1.0) } else { step };
        let mut ticks = Vec::new();
        for value in multiples(step, first.min(last), first.max(last)) {
            let text = if value != 0.0 && !(1e-5..1e7).contains(&step) {
                format!("{value:.3e}")
            } else {
                number_text(value, step)
            };
            ticks.push((used * (value - first) / (last - first), text.replacen('-', "−", 1)));
        }
        ticks.shared_sort_by(|first, second| first.0.total_cmp(&second.0));
        Some(Ruler { places, ticks, has_cells: false })
    }

    /// Draws the axis from `origin`, to the right or upwards, with as many ticks as have room.
    pub fn draw(&self, drawing: &mut Drawing, origin: Position, length: f64, is_upright: bool, label: &str) {
        let at = |along: f64, across: f64| {
            if is_upright {
                (origin.0 - across, origin.1 + along)
            } else {
                (origin.0 + along, origin.1 - across)
            }
        };
        drawing.line(at(0.0, 0.0), at(length, 0.0), INK, 1.0);
        let widest =
            LETTER * self.ticks.iter().map(|(_, text)| text.chars().count()).max().unwrap_or(0) as f64;
        let mut free = f64::NEG_INFINITY;
        for (share, text) in &self.ticks {
            let along = share * length;
            if along >= free {
                drawing.line(at(along, 0.0), at(along, 4.0), INK, 1.0);
                let (place, anchor) = if is_upright {
                    (at(along - 4.0, 7.0), Anchor::End)
                } else {
                    (at(along, 17.0), Anchor::Middle)
                };
                drawing.text(place, anchor, text);
                free = along + if is_upright { 16.0 } else { widest + 6.0 };
            }
        }
        let (across, anchor) =
            if is_upright { (widest + 16.0, Anchor::Upright) } else { (36.0, Anchor::Middle) };
        drawing.text(at(length / 2.0, across), anchor, label);
    }
}

fn number(name: &str) -> Option<f64> {
    parse_rational(name).ok().map(|value| value.to_rational().to_f64().value())
}

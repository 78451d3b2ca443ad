//! A module in two parameters: its dimensions, and beside them a panel for each summand, so that none
//! hides another.

use std::collections::BTreeSet;

use super::axis::Ruler;
use super::drawing::{Anchor, COLOURS, Drawing, INK, Position, rectangle};
use crate::module::{Dimensions, Presentation};
use crate::poset::{Grid, Point, Poset};
use crate::render::picture::plane::directed_name;
use crate::render::picture::ticks::shade_ends;
use crate::work::WorkResult;

const SIDE: f64 = 400.0;
const PANEL: f64 = 172.0;
const GAP: f64 = 18.0;
/// The room for a panel's two lines of title.
const TITLES: f64 = 38.0;
const SHADES: usize = 6;

pub struct SummandPanel {
    titles: [String; 2],
    dimensions: Dimensions,
    /// The grades at which the summand can change.
    grades: Vec<Point>,
}

impl SummandPanel {
    pub fn new(titles: [String; 2], summand: &Presentation) -> WorkResult<SummandPanel> {
        let grades =
            summand.generators.iter().copied().chain(summand.relations.iter().map(|relation| relation.grade));
        Ok(SummandPanel { titles, dimensions: Dimensions::of(summand)?, grades: grades.collect() })
    }

    /// For each axis, the coordinates of the grades, in order.
    fn changes(&self, grid: &Grid) -> Vec<Vec<usize>> {
        let along = |axis: usize| -> Vec<usize> {
            let coordinates: BTreeSet<usize> =
                self.grades.iter().map(|&grade| grid.coordinate(grade, axis)).collect();
            coordinates.into_iter().collect()
        };
        vec![along(0), along(1)]
    }
}

pub struct PlaneFigure<'a> {
    /// A grid with two axes.
    pub poset: &'a Poset,
    pub dimensions: &'a Dimensions,
    pub title: &'a str,
    pub labels: [Option<&'a str>; 2],
    pub panels: Vec<SummandPanel>,
    /// How many summands there are, with a panel or not.
    pub total: usize,
    /// Whether the module also has summands that are no intervals, and that `total` does not count.
    pub hides_others: bool,
    /// For each axis, the last coordinate at which the module changes. Without these the whole grid is drawn.
    pub ends: Option<Vec<usize>>,
}

/// Dimensions on a grid of rectangles.
struct Patches {
    /// The borders of the rectangles on each axis, as shares of it.
    borders: [Vec<f64>; 2],
    /// By rows, from the bottom.
    values: Vec<Vec<usize>>,
}

impl Patches {
    /// A rectangle starts at each of `coordinates`, but at most one in each of `pixels` steps of an axis.
    fn new(
        grid: &Grid,
        axes: &[Ruler; 2],
        dimensions: &Dimensions,
        coordinates: Vec<Vec<usize>>,
        pixels: f64,
    ) -> Patches {
        let [xs, ys] = [0, 1].map(|axis| {
            let pixel = |index: &usize| (axes[axis].places[*index] * pixels) as usize;
            let alike = coordinates[axis].chunk_by(|first, second| pixel(first) == pixel(second));
            alike.map(|indices| indices[indices.len() - 1]).collect::<Vec<usize>>()
        });
        let borders = |axis: usize, samples: &[usize]| {
            samples.iter().map(|&index| axes[axis].places[index]).chain([1.0]).collect()
        };
        Patches {
            borders: [borders(0, &xs), borders(1, &ys)],
            values: dimensions.sample(grid, Point::default(), &xs, &ys),
        }
    }

    fn corner(&self, (origin, side): (Position, f64), column: usize, row: usize) -> Position {
        (origin.0 + side * self.borders[0][column], origin.1 + side * self.borders[1][row])
    }

    /// The rectangles whose value `is_inside`.
    fn area(&self, square: (Position, f64), is_inside: impl Fn(usize) -> bool) -> String {
        let mut path = String::new();
        for (row, values) in self.values.iter().enumerate() {
            let mut column = 0;
            for run in values.chunk_by(|&first, &second| is_inside(first) == is_inside(second)) {
                if is_inside(run[0]) {
                    path += &rectangle(
                        self.corner(square, column, row),
                        self.corner(square, column + run.len(), row + 1),
                    );
                }
                column += run.len();
            }
        }
        path
    }

    /// The border of the support.
    fn outline(&self, drawing: &mut Drawing, square: (Position, f64), colour: &str) {
        let is_inside = |column: usize, row: usize| {
            self.values.get(row).and_then(|values| values.get(column)).is_some_and(|&value| value > 0)
        };
        let mut path = String::new();
        for (column, row) in (0..self.borders[0].len())
            .flat_map(|column| (0..self.borders[1].len()).map(move |row| (column, row)))
        {
            let (x, y) = self.corner(square, column, row);
            if is_inside(column, row) != is_inside(column, row.wrapping_sub(1)) {
                path += &format!("M{x:.2} {:.2}H{:.2}", -y, self.corner(square, column + 1, row).0);
            }
            if is_inside(column, row) != is_inside(column.wrapping_sub(1), row) {
                path += &format!("M{x:.2} {:.2}V{:.2}", -y, -self.corner(square, column, row + 1).1);
            }
        }
        drawing.add(format_args!(
            r#"<path d="{path}" stroke="{colour}" stroke-width="1.2" stroke-linecap="square"/>"#
        ));
    }

    fn largest(&self) -> usize {
        self.values.iter().flatten().copied().max().unwrap_or(0)
    }
}

impl PlaneFigure<'_> {
    pub fn draw(&self) -> String {
        let mut drawing = Drawing::default();
        let Some(grid) = self.poset.grid().filter(|grid| grid.axes().len() == 2) else {
            return drawing.finish();
        };
        let end = |axis: usize| self.ends.as_ref().map_or(grid.length(axis) - 1, |ends| ends[axis]);
        let axes = [0, 1].map(|axis| Ruler::up_to(&grid.axes()[axis], end(axis)));
        let everywhere = || (0..2).map(|axis| (0..=end(axis)).collect()).collect();
        self.draw_whole(
            &mut drawing,
            grid,
            &axes,
            &Patches::new(grid, &axes, self.dimensions, everywhere(), SIDE),
        );
        let support = Patches::new(grid, &axes, self.dimensions, everywhere(), PANEL);
        let columns = self.panels.len().div_ceil(2).clamp(1, 3);
        for (number, panel) in self.panels.iter().enumerate() {
            let left = SIDE + 2.0 * GAP + (PANEL + GAP) * (number % columns) as f64;
            let bottom = SIDE - PANEL - (PANEL + TITLES + GAP) * (number / columns) as f64;
            let square = ((left, bottom), PANEL);
            let colour = COLOURS[number % COLOURS.len()];
            drawing.fill(&support.area(square, |value| value > 0), "#000", 0.07);
            let own = Patches::new(grid, &axes, &panel.dimensions, panel.changes(grid), 2.0 * PANEL);
            // Each further dimension deepens the colour.
            for least in 1..=own.largest().min(4) {
                drawing.fill(&own.area(square, |value| value >= least), colour, 0.4);
            }
            own.outline(&mut drawing, square, colour);
            drawing.frame(square.0, PANEL, "#999");
            drawing.coloured_text((left, bottom + PANEL + 22.0), Anchor::Start, colour, &panel.titles[0]);
            drawing.text((left, bottom + PANEL + 7.0), Anchor::Start, &panel.titles[1]);
            if own.largest() > 1 {
                write_values(&mut drawing, grid, &axes, &panel.dimensions, square);
            }
        }
        if let Some(text) = self.caption() {
            drawing.coloured_text((SIDE + 2.0 * GAP, SIDE + 44.0), Anchor::Start, "#666", &text);
        }
        drawing.finish()
    }

    /// What the panels leave out.
    fn caption(&self) -> Option<String> {
        let (shown, total) = (self.panels.len(), self.total);
        match (shown < total, self.hides_others) {
            (true, false) => Some(format!("the first {shown} of {total} summands, on the same axes")),
            (true, true) => Some(format!(
                "the first {shown} of {total} interval summands; those that are no intervals are left out"
            )),
            (false, true) => Some("the summands that are no intervals are left out".to_string()),
            (false, false) => None,
        }
    }

    fn draw_whole(&self, drawing: &mut Drawing, grid: &Grid, axes: &[Ruler; 2], patches: &Patches) {
        let square = ((0.0, 0.0), SIDE);
        let ends = shade_ends(patches.largest(), SHADES);
        let mut left = 0.0;
        for (shade, &end) in ends.iter().enumerate() {
            let start = shade.checked_sub(1).map_or(1, |before| ends[before] + 1);
            let opacity = 0.12 + 0.12 * shade as f64;
            drawing.fill(&patches.area(square, |value| (start..=end).contains(&value)), "#000", opacity);
            let text = if start == end { end.to_string() } else { format!("{start}–{end}") };
            drawing.fill(&rectangle((left, SIDE + 6.0), (left + 12.0, SIDE + 17.0)), "#000", opacity);
            drawing.text((left + 16.0, SIDE + 7.0), Anchor::Start, &text);
            left += 26.0 + 7.0 * text.chars().count() as f64;
        }
        write_values(drawing, grid, axes, self.dimensions, square);
        drawing.frame(square.0, SIDE, INK);
        drawing.text((0.0, SIDE + 24.0), Anchor::Start, self.title);
        for (axis, unnamed) in ["first parameter", "second parameter"].into_iter().enumerate() {
            let name = directed_name(self.labels[axis].unwrap_or(unnamed), &grid.axes()[axis]);
            axes[axis].draw(drawing, square.0, SIDE, axis == 1, &name);
        }
    }
}

/// Writes each dimension in its cell, where there is room.
fn write_values(
    drawing: &mut Drawing,
    grid: &Grid,
    axes: &[Ruler; 2],
    dimensions: &Dimensions,
    (origin, side): (Position, f64),
) {
    if axes.iter().any(|axis| !axis.has_cells || side / axis.places.len() as f64 <= 16.0) {
        return;
    }
    let middle =
        |axis: usize, index: usize| side * axes[axis].places[index].midpoint(axes[axis].places[index + 1]);
    for (x, y) in (0..grid.length(0)).flat_map(|x| (0..grid.length(1)).map(move |y| (x, y))) {
        if let value @ 1.. = dimensions.at(grid.point([x, y])) {
            drawing.text(
                (origin.0 + middle(0, x), origin.1 + middle(1, y) - 4.0),
                Anchor::Middle,
                &value.to_string(),
            );
        }
    }
}

//! A heat map of dimensions over the first two axes of a grid, in pixels, two to a character cell.

use unicode_width::UnicodeWidthStr;

use super::ticks::{round_step, shade_ends};
use crate::module::Dimensions;
use crate::poset::{Grid, Interval, Point, Poset};
use crate::render::{Canvas, Line, Page, Role, Tone, fit};

/// The columns left of the pixels, and the lines above and under them.
pub const MARGIN: usize = 8;
const HEAD: usize = 1;
const FOOT: usize = 2;

/// Across and up, from the bottom left.
pub type Pixel = [usize; 2];

/// A cell of this tone, for a legend.
pub fn swatch(tone: Tone) -> Line {
    Line::new(tone.glyph(), Role::Pixels(tone, tone))
}

/// Paints `pixels`, by rows from the bottom and two rows to a line, with their top left corner at `corner`.
pub(super) fn paint(canvas: &mut Canvas, corner: (usize, usize), pixels: &[Vec<Tone>]) {
    for (row, pair) in pixels.chunks_exact(2).rev().enumerate() {
        for (x, (&lower, &upper)) in pair[0].iter().zip(&pair[1]).enumerate() {
            if lower.max(upper) != Tone::Empty {
                canvas.write(
                    corner.0 + x,
                    corner.1 + row,
                    lower.max(upper).glyph(),
                    Role::Pixels(upper, lower),
                );
            }
        }
    }
}

/// The area of the box around an interval.
pub fn area(grid: &Grid, interval: &Interval) -> usize {
    let extent = |axis: usize| {
        let along =
            |points: &[Point]| points.iter().map(|&point| grid.coordinate(point, axis)).collect::<Vec<_>>();
        along(interval.sinks()).iter().max().unwrap_or(&0) + 1
            - along(interval.sources()).iter().min().unwrap_or(&0)
    };
    extent(0) * extent(1)
}

/// The pixels along each axis of a picture of this many columns and lines, axes included.
pub fn resolution((width, height): (usize, usize)) -> [usize; 2] {
    [width.saturating_sub(MARGIN).max(1), 2 * height.saturating_sub(HEAD + FOOT).max(1)]
}

/// The lower pixel at this column and line of a picture that is `height` pixels high.
pub fn pixel_at((x, y): (usize, usize), height: usize) -> Option<Pixel> {
    Some([x.checked_sub(MARGIN)?, 2 * (height / 2).checked_sub(y.checked_sub(HEAD)? + 1)?])
}

/// Which element of a grid each pixel shows.
pub struct Sampling<'a> {
    pub grid: &'a Grid,
    /// Gives the coordinates on further axes.
    pub slice: Point,
    /// For each axis, the coordinate of each pixel.
    pub coordinates: [Vec<usize>; 2],
    /// For each axis, the pixels that have a label.
    pub ticks: [Vec<(usize, String)>; 2],
}

impl<'a> Sampling<'a> {
    /// The whole grid, evenly spaced. A pixel that stands for several coordinates shows the last.
    pub fn evenly(grid: &'a Grid, slice: Point, room: (usize, usize)) -> Sampling<'a> {
        // Of a short axis each coordinate gets whole character cells, up to so many.
        const MOST_CELLS: [usize; 2] = [10, 4];
        const PIXELS_IN_CELL: [usize; 2] = [1, 2];
        // On a long axis the ticks are at least so many pixels apart.
        const TICK_GAP: [usize; 2] = [7, 5];
        let (mut coordinates, mut ticks) =
            (<[Vec<usize>; 2]>::default(), <[Vec<(usize, String)>; 2]>::default());
        for (axis, available) in resolution(room).into_iter().enumerate() {
            let length = grid.length(axis);
            let cells = (available / PIXELS_IN_CELL[axis] / length).min(MOST_CELLS[axis]);
            let count = if cells == 0 { available } else { length * cells * PIXELS_IN_CELL[axis] };
            coordinates[axis] = (1..=count).map(|end| (end * length - 1) / count).collect();
            let Some(values) = grid.axes().get(axis) else { continue };
            let step = if cells > 0 {
                1
            } else {
                round_step((TICK_GAP[axis] * length) as f64 / count as f64) as usize
            };
            for index in (step - 1..length).step_by(step) {
                ticks[axis].push((index * count / length, fit(&values.value(index), MARGIN)));
            }
        }
        Sampling { grid, slice, coordinates, ticks }
    }

    /// By rows of pixels, from the bottom.
    pub fn dimensions(&self, dimensions: &Dimensions) -> Vec<Vec<usize>> {
        dimensions.sample(self.grid, self.slice, &self.coordinates[0], &self.coordinates[1])
    }

    /// The same for an interval module.
    pub fn indicator(&self, poset: &Poset, interval: &Interval) -> Vec<Vec<usize>> {
        let [xs, ys] = &self.coordinates;
        let row = |&y: &usize| {
            // In each row the pixels inside are consecutive.
            let point = |x: usize| self.grid.in_slice(self.slice, x, y);
            let start = xs.partition_point(|&x| !poset.above_any(interval.sources(), point(x)));
            let end = xs.partition_point(|&x| poset.below_any(interval.sinks(), point(x)));
            (0..xs.len()).map(|pixel| usize::from((start..end).contains(&pixel))).collect()
        };
        ys.iter().map(row).collect()
    }

    /// The first pixel that stands for `point`, if that is in the slice.
    pub fn pixel_of(&self, point: Point) -> Option<Pixel> {
        let [x, y] = [0, 1].map(|axis| self.grid.coordinate(point, axis));
        let on_axis = |own: &[usize], wanted: usize| own.partition_point(|&other| other < wanted);
        (self.grid.in_slice(self.slice, x, y) == point)
            .then(|| [on_axis(&self.coordinates[0], x), on_axis(&self.coordinates[1], y)])
    }

    /// The element at this column and line of the picture.
    pub fn point_at(&self, cell: (usize, usize)) -> Option<Point> {
        let [x, y] = pixel_at(cell, self.coordinates[1].len())?;
        Some(self.grid.in_slice(self.slice, *self.coordinates[0].get(x)?, self.coordinates[1][y]))
    }
}

/// The tone of each pixel, to be painted layer by layer.
pub struct Shading {
    /// By rows, from the bottom.
    pub pixels: Vec<Vec<Tone>>,
    /// The largest dimension of each shade.
    pub ends: Vec<usize>,
}

impl Shading {
    /// `dimensions` come from [`Sampling::dimensions`].
    pub fn new(dimensions: &[Vec<usize>]) -> Shading {
        let ends = shade_ends(dimensions.iter().flatten().copied().max().unwrap_or(0), Tone::SHADES.len());
        let tone = |&dimension: &usize| match dimension {
            0 => Tone::Empty,
            _ => Tone::SHADES[ends.partition_point(|&end| end < dimension)],
        };
        Shading { pixels: dimensions.iter().map(|row| row.iter().map(tone).collect()).collect(), ends }
    }

    /// Paints a summand over the shades, from its dimensions in the same pixels.
    pub fn cover(&mut self, dimensions: &[Vec<usize>]) {
        for (pixel, dimension) in self.pixels.iter_mut().flatten().zip(dimensions.iter().flatten()) {
            match dimension {
                0 => {}
                1 => *pixel = Tone::Region,
                _ => *pixel = Tone::DeepRegion,
            }
        }
    }

    /// One pixel, unless a later tone covers it already.
    pub fn dot(&mut self, [x, y]: Pixel, tone: Tone) {
        self.pixels[y][x] = self.pixels[y][x].max(tone);
    }

    fn legend(&self) -> Line {
        let mut line = Line::new("dim", Role::Muted);
        for (place, (&most, tone)) in self.ends.iter().zip(Tone::SHADES).enumerate() {
            let is_single = place == 0 || self.ends[place - 1] + 1 == most;
            line = line.with(" ", Role::Text).followed_by(swatch(tone));
            line.push(format!(" {}{most}", if is_single { "" } else { "≤" }), Role::Muted);
        }
        line
    }
}

/// The picture in character cells, on which marks and outlines can still be drawn.
pub struct HeatMap<'a> {
    pub sampling: Sampling<'a>,
    canvas: Canvas,
}

impl<'a> HeatMap<'a> {
    /// `names` are those of the axes. The legend and the ticks may take up to `room` columns.
    pub fn new(sampling: Sampling<'a>, shading: &Shading, names: [&str; 2], room: usize) -> HeatMap<'a> {
        let (width, rows) = (sampling.coordinates[0].len(), sampling.coordinates[1].len() / 2);
        let mut canvas = Canvas::new(room, HEAD + rows + FOOT);
        let (bottom, right) = (HEAD + rows, MARGIN + width);
        paint(&mut canvas, (MARGIN, HEAD), &shading.pixels);
        canvas.stroke(&[(MARGIN - 1, HEAD), (MARGIN - 1, bottom), (right - 1, bottom)], Role::Border);
        for (pixel, text) in &sampling.ticks[1] {
            let text = fit(text, MARGIN - 1);
            canvas.write(MARGIN - 1 - text.width(), bottom - 1 - pixel / 2, &text, Role::Muted);
            canvas.write(MARGIN - 1, bottom - 1 - pixel / 2, "┤", Role::Border);
        }
        let mut free = 0;
        for (pixel, text) in &sampling.ticks[0] {
            let x = (MARGIN + pixel).saturating_sub(text.width() / 2);
            if x >= free && x + text.width() <= room {
                canvas.write(MARGIN + pixel, bottom, "┬", Role::Border);
                free = canvas.write(x, bottom + 1, text, Role::Muted) + 2;
            }
        }
        let across = format!(" {} →", fit(names[0], room.saturating_sub(MARGIN + 4)));
        canvas.write(
            (right + across.width()).min(room).saturating_sub(across.width()),
            bottom,
            &across,
            Role::Heading,
        );
        // The name of the second axis makes way for the legend, first to the left and then by its last letters.
        let legend = shading.legend();
        let has_legend = legend.width() + 4 <= room;
        let free = if has_legend { room - legend.width() - 1 } else { room };
        let up = fit(&format!("↑ {}", names[1]), free);
        let used = canvas.write((MARGIN - 1).min(free - up.width()), 0, &up, Role::Heading);
        if has_legend {
            canvas.write_line(right.min(room).saturating_sub(legend.width()).max(used + 1), 0, &legend);
        }
        HeatMap { sampling, canvas }
    }

    /// All of a grid in this room, with its coordinates evenly spaced.
    pub fn of_grid(
        grid: &'a Grid,
        slice: Point,
        dimensions: &Dimensions,
        room: (usize, usize),
    ) -> HeatMap<'a> {
        let sampling = Sampling::evenly(grid, slice, room);
        let shading = Shading::new(&sampling.dimensions(dimensions));
        HeatMap::new(sampling, &shading, ["x", "y"], room.0)
    }

    /// The place on the canvas of a character cell, whose rows count from the bottom.
    fn cell(&self, column: usize, row: usize) -> (usize, usize) {
        (MARGIN + column, HEAD + self.sampling.coordinates[1].len() / 2 - 1 - row)
    }

    pub fn mark(&mut self, pixel: Option<Pixel>, symbol: &str, role: Role) {
        if let Some((x, y)) = pixel.map(|[x, y]| self.cell(x, y / 2)) {
            self.canvas.write(x, y, symbol, role);
        }
    }

    /// Draws the staircase round `interval`, with `letter` at its top right corner. An interval that
    /// falls between the pixels is a small square.
    pub fn outline(&mut self, poset: &Poset, interval: &Interval, role: Role, letter: Option<&str>) {
        let pixels = self.sampling.indicator(poset, interval);
        let is_inside = |column: usize, row: usize| {
            let pair = pixels.chunks_exact(2).nth(row).unwrap_or_default();
            pair.iter().any(|half| half.get(column) == Some(&1))
        };
        let mut last = self.sampling.pixel_of(interval.sources()[0]);
        self.mark(last, "□", role);
        for row in 0..pixels.len() / 2 {
            for column in (0..pixels[0].len()).filter(|&column| is_inside(column, row)) {
                last = Some([column, 2 * row]);
                let (before, under) = (column.wrapping_sub(1), row.wrapping_sub(1));
                let is_block = |columns: [usize; 2], rows: [usize; 2]| {
                    columns.iter().all(|&column| rows.iter().all(|&row| is_inside(column, row)))
                };
                // A step to the next cell is on the border unless cells of the interval lie on both its sides.
                if is_inside(column + 1, row) && !is_block([column, column + 1], [under, row + 1]) {
                    self.canvas.stroke(&[self.cell(column, row), self.cell(column + 1, row)], role);
                }
                if is_inside(column, row + 1) && !is_block([before, column + 1], [row, row + 1]) {
                    self.canvas.stroke(&[self.cell(column, row), self.cell(column, row + 1)], role);
                }
            }
        }
        if let Some(letter) = letter {
            self.mark(last, letter, role);
        }
    }

    pub fn into_page(self) -> Page {
        self.canvas.into_page()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_dimension_has_the_shade_that_the_legend_gives_it() {
        let shading = Shading::new(&[vec![0, 1, 2, 3, 4, 9, 10, 27]]);
        assert_eq!(shading.legend().plain(), "dim · 1 ░ ≤3 ▒ ≤9 ▓ ≤27");
        assert_eq!(shading.pixels[0].iter().map(|tone| tone.glyph()).collect::<String>(), " ·░░▒▒▓▓");
    }
}

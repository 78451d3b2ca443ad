//! A heat map of dimensions over the first two axes of a grid, with the outlines of intervals.

use std::ops::RangeInclusive;

use unicode_width::UnicodeWidthStr;

use crate::module::Dimensions;
use crate::poset::{Grid, Interval, Point, Poset};
use crate::render::{Canvas, Line, Page, Role, fit};

const SHADES: [&str; 4] = ["·", "░", "▒", "▓"];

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

pub struct HeatMap<'a> {
    poset: &'a Poset,
    grid: &'a Grid,
    /// Gives the coordinates on further axes.
    slice: Point,
    /// For each axis, the coordinates in each cell. Cells are spaced by rank, not by value.
    cells: [Vec<RangeInclusive<usize>>; 2],
    left: usize,
    canvas: Canvas,
    /// The largest dimension in each shade.
    thresholds: Vec<usize>,
}

impl<'a> HeatMap<'a> {
    /// The cells along each axis of a map of this size.
    pub fn resolution(width: usize, height: usize) -> [usize; 2] {
        [width.saturating_sub(9).max(1), height.saturating_sub(1).max(1)]
    }

    pub fn new(
        poset: &'a Poset,
        grid: &'a Grid,
        slice: Point,
        dimensions: &Dimensions,
        width: usize,
        height: usize,
    ) -> HeatMap<'a> {
        let room = HeatMap::resolution(width, height);
        let cells = [0, 1].map(|axis| {
            let length = grid.length(axis);
            let count = if length <= room[axis] {
                length * (room[axis] / length).min([10, 4][axis])
            } else {
                room[axis]
            };
            let start = |cell: usize| cell * length / count;
            (0..count)
                .map(|cell| start(cell)..=start(cell + 1).saturating_sub(1).max(start(cell)))
                .collect::<Vec<_>>()
        });
        let tick = |axis: usize, index: usize| {
            grid.axes().get(axis).map_or(String::new(), |values| fit(&values.value(index), 8))
        };
        let left = cells[1].iter().map(|cell| tick(1, *cell.start()).width()).max().unwrap_or(0) + 1;
        let [xs, ys] = cells
            .each_ref()
            .map(|cells| cells.iter().map(|cell| (cell.start() + cell.end()) / 2).collect::<Vec<_>>());
        let values = dimensions.sample(grid, slice, &xs, &ys);
        let largest = values.iter().flatten().copied().max().unwrap_or(0);
        let mut thresholds: Vec<usize> = [16, 4, 2, 1].iter().map(|part| largest.div_ceil(*part)).collect();
        if largest <= SHADES.len() {
            thresholds = (1..=largest).collect();
        }
        thresholds.dedup();

        let mut canvas = Canvas::new(width, ys.len() + 1);
        for (row, values) in values.iter().enumerate() {
            let y = ys.len() - 1 - row;
            for (column, &value) in values.iter().enumerate().filter(|(_, value)| **value > 0) {
                canvas.write(
                    left + column,
                    y,
                    SHADES[thresholds.partition_point(|&most| most < value)],
                    Role::Heat,
                );
            }
            if if grid.length(1) <= ys.len() { row == 0 || ys[row] != ys[row - 1] } else { row % 3 == 0 } {
                canvas.write(0, y, &tick(1, *cells[1][row].start()), Role::Muted);
            }
        }
        let mut free = 0;
        for column in (0..xs.len()).filter(|&column| column == 0 || xs[column] != xs[column - 1]) {
            let text = tick(0, *cells[0][column].start());
            if column >= free && left + column + text.width() <= width {
                free = canvas.write(left + column, ys.len(), &text, Role::Muted) + 2 - left;
            }
        }
        HeatMap { poset, grid, slice, cells, left, canvas, thresholds }
    }

    fn screen(&self, column: usize, row: usize) -> (usize, usize) {
        (self.left + column, self.cells[1].len() - 1 - row)
    }

    /// Draws the staircase round the cells that `interval` meets, with `letter` at its top right corner.
    pub fn outline(&mut self, interval: &Interval, role: Role, letter: Option<char>) {
        let point = |x: usize, y: usize| self.grid.in_slice(self.slice, x, y);
        // In each row the cells that it meets are consecutive.
        let meets = |ys: &RangeInclusive<usize>| {
            let first = self.cells[0]
                .partition_point(|xs| !self.poset.above_any(interval.sources(), point(*xs.end(), *ys.end())));
            first
                ..self.cells[0].partition_point(|xs| {
                    self.poset.below_any(interval.sinks(), point(*xs.start(), *ys.start()))
                })
        };
        let rows: Vec<_> = self.cells[1].iter().map(meets).collect();
        let inside = |column: usize, row: usize| rows.get(row).is_some_and(|cells| cells.contains(&column));
        for (row, cells) in rows.iter().enumerate() {
            for column in cells.clone() {
                let here = self.screen(column, row);
                let before = column.wrapping_sub(1);
                let under = row.wrapping_sub(1);
                let is_edge =
                    |cells: [(usize, usize); 4]| !cells.iter().all(|&(column, row)| inside(column, row));
                if inside(column + 1, row)
                    && is_edge([
                        (column, under),
                        (column + 1, under),
                        (column, row + 1),
                        (column + 1, row + 1),
                    ])
                {
                    self.canvas.stroke(&[here, self.screen(column + 1, row)], role);
                }
                if inside(column, row + 1)
                    && is_edge([(before, row), (before, row + 1), (column + 1, row), (column + 1, row + 1)])
                {
                    self.canvas.stroke(&[here, self.screen(column, row + 1)], role);
                }
                if ![(before, row), (column + 1, row), (column, under), (column, row + 1)]
                    .iter()
                    .any(|&(c, r)| inside(c, r))
                {
                    self.canvas.write(here.0, here.1, "□", role);
                }
            }
        }
        if let Some((letter, row)) = letter.zip(rows.iter().rposition(|cells| !cells.is_empty())) {
            let (x, y) = self.screen(rows[row].end - 1, row);
            self.canvas.write(x, y, &letter.to_string(), role);
        }
    }

    /// Puts `symbol` in the cell of `point`, if that is in the slice.
    pub fn mark(&mut self, point: Point, symbol: &str, role: Role) {
        if (2..self.grid.axes().len())
            .all(|axis| self.grid.coordinate(point, axis) == self.grid.coordinate(self.slice, axis))
        {
            let [column, row] = [0, 1].map(|axis| {
                self.cells[axis].partition_point(|cell| *cell.end() < self.grid.coordinate(point, axis))
            });
            let (x, y) = self.screen(column, row);
            self.canvas.write(x, y, symbol, role);
        }
    }

    /// The first element in the cell at this column and line of the picture.
    pub fn point_at(&self, x: usize, y: usize) -> Option<Point> {
        let (across, up) = (self.cells[0].get(x.checked_sub(self.left)?)?, self.cells[1].iter().nth_back(y)?);
        Some(self.grid.in_slice(self.slice, *across.start(), *up.start()))
    }

    pub fn legend(&self) -> Line {
        let entry = |line: Line, (shade, most): (&&str, &usize)| {
            line.with(shade, Role::Heat).with(format!(" ≤{most} "), Role::Muted)
        };
        SHADES.iter().zip(&self.thresholds).fold(Line::new("dim ", Role::Muted), entry)
    }

    pub fn into_page(self) -> Page {
        self.canvas.into_page()
    }
}

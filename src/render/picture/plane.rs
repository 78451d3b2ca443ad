//! The plane of two parameters to scale: which part is in view, and which grade each pixel shows.
//!
//! Only the picture is placed in floating point. What a pixel shows is an exact dimension at a grade.

use super::heat::{MARGIN, Pixel, Sampling, pixel_at, resolution};
use super::ticks::{multiples, number_text, round_step};
use crate::analysis::Scale;
use crate::format::{AxisValues, Document};
use crate::poset::{Grid, GridAxis, Point};
use crate::render::fit;
use crate::work::SharedSort;

/// In shares of the range of the data: 0 is the first value of an axis, and 1 the last.
pub type Spot = [f64; 2];

/// `name`, with a word if the values of `axis` run downwards.
pub fn directed_name(name: &str, axis: &GridAxis) -> String {
    if axis.is_reversed() { format!("{name}, falling") } else { name.to_string() }
}

/// How the grades are spread over the picture.
#[derive(Clone, Copy)]
pub struct Spacing<'a> {
    pub grid: &'a Grid,
    pub scale: &'a Scale,
    pub is_by_rank: bool,
}

impl Spacing<'_> {
    pub fn share(&self, axis: usize, index: usize) -> f64 {
        self.scale.positions[axis][index] as f64 / Scale::RANGE as f64
    }

    pub fn spot(&self, point: Point) -> Spot {
        [0, 1].map(|axis| self.share(axis, self.grid.coordinate(point, axis)))
    }

    /// The last value of an axis that is not past `share`.
    pub fn index(&self, axis: usize, share: f64) -> Option<usize> {
        let position = (share * Scale::RANGE as f64).round();
        self.scale.positions[axis].partition_point(|&own| own as f64 <= position).checked_sub(1)
    }

    /// From a share by value to a share of the picture. Outside the data the two agree.
    pub fn spread(&self, axis: usize, share: f64) -> f64 {
        let last = self.grid.length(axis) - 1;
        let Some(index) = self.index(axis, share).filter(|&index| self.is_by_rank && index < last) else {
            return share;
        };
        let (low, high) = (self.share(axis, index), self.share(axis, index + 1));
        (index as f64 + ((share - low) / (high - low)).clamp(0.0, 1.0)) / last as f64
    }

    /// The inverse of [`Spacing::spread`].
    pub fn unspread(&self, axis: usize, shown: f64) -> f64 {
        let last = self.grid.length(axis) - 1;
        if !self.is_by_rank || last == 0 || !(0.0..1.0).contains(&shown) {
            return shown;
        }
        let rank = shown * last as f64;
        let (low, high) = (self.share(axis, rank as usize), self.share(axis, (rank as usize + 1).min(last)));
        low + (high - low) * rank.fract()
    }

    /// The first and the last finite value of an axis.
    fn ends(&self, axis: usize) -> (f64, f64) {
        let ends = AxisValues(&self.grid.axes()[axis]).ends();
        ends.map_or((0.0, 0.0), |(first, last)| (first.to_f64().value(), last.to_f64().value()))
    }

    /// The value at `share`, with as many decimals as a step of `precision` in the share needs.
    pub fn value_text(&self, axis: usize, share: f64, precision: f64) -> String {
        let (first, last) = self.ends(axis);
        number_text(first + (last - first) * share, (last - first).abs() * precision)
    }

    /// Up to `count` round values between two shares, each with its own share.
    pub fn round_values(&self, axis: usize, shares: [f64; 2], count: f64) -> Vec<(f64, String)> {
        let (first, last) = self.ends(axis);
        let [from, to] = shares.map(|share| first + (last - first) * share);
        let least = (to - from).abs() / count;
        if !least.is_normal() {
            return vec![(0.0, fit(&self.grid.axes()[axis].value(0), MARGIN - 1))];
        }
        let step = round_step(least);
        let placed = |value: f64| ((value - first) / (last - first), number_text(value, step));
        let mut values: Vec<(f64, String)> =
            multiples(step, from.min(to), from.max(to)).into_iter().map(placed).collect();
        values.shared_sort_by(|first, second| first.0.total_cmp(&second.0));
        values
    }

    /// What `document` calls the first or the second axis.
    pub fn axis_name(&self, document: &Document, axis: usize) -> String {
        let unnamed = match (&document.image, self.grid.axes().len()) {
            (Some(_), 1) => "value",
            (Some(_), _) => ["first channel", "second channel"][axis],
            (None, _) => ["x", "y"][axis],
        };
        directed_name(
            document.reading.axis_labels[axis].as_deref().unwrap_or(unnamed),
            &self.grid.axes()[axis],
        )
    }
}

/// The part of the picture that is in view.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    pub low: Spot,
    pub high: Spot,
}

impl Viewport {
    /// A little past the last values, where what never dies can be seen.
    pub const WHOLE: Viewport = Viewport { low: [0.0; 2], high: [1.04; 2] };

    pub fn extent(&self, axis: usize) -> f64 {
        self.high[axis] - self.low[axis]
    }
}

/// A viewport, cut into pixels.
#[derive(Clone, Copy)]
pub struct Raster<'a> {
    pub spacing: Spacing<'a>,
    pub view: Viewport,
    /// The pixels along each axis.
    pub size: [usize; 2],
}

impl<'a> Raster<'a> {
    /// For a picture of this many columns and lines, axes included.
    pub fn new(spacing: Spacing<'a>, view: Viewport, room: (usize, usize)) -> Raster<'a> {
        Raster { spacing, view, size: resolution(room) }
    }

    /// The share by value in the middle of a pixel.
    pub fn middle(&self, axis: usize, pixel: f64) -> f64 {
        self.spacing.unspread(
            axis,
            self.view.low[axis] + self.view.extent(axis) * (pixel + 0.5) / self.size[axis] as f64,
        )
    }

    /// Where a share by value falls, in pixels; perhaps outside the view.
    pub fn place(&self, axis: usize, share: f64) -> f64 {
        (self.spacing.spread(axis, share) - self.view.low[axis]) / self.view.extent(axis)
            * self.size[axis] as f64
    }

    fn pixel(&self, axis: usize, share: f64) -> Option<usize> {
        Some(self.place(axis, share))
            .filter(|place| (0.0..self.size[axis] as f64).contains(place))
            .map(|place| place as usize)
    }

    pub fn pixel_of(&self, spot: Spot) -> Option<Pixel> {
        Some([self.pixel(0, spot[0])?, self.pixel(1, spot[1])?])
    }

    /// `(0.25,1.5)`, with the digits that the view can tell apart.
    pub fn spot_text(&self, spot: Spot) -> String {
        let [x, y] =
            [0, 1].map(|axis| self.spacing.value_text(axis, spot[axis], self.view.extent(axis) / 100.0));
        format!("({x},{y})")
    }

    /// The spot under this column and line of the picture.
    pub fn spot_at(&self, cell: (usize, usize)) -> Option<Spot> {
        let [x, y] = pixel_at(cell, self.size[1])?;
        Some([self.middle(0, x as f64), self.middle(1, y as f64 + 0.5)])
    }

    /// On further axes the coordinates are those of `slice`.
    pub fn sampling(&self, slice: Point) -> Sampling<'a> {
        let coordinates = [0, 1].map(|axis| {
            (0..self.size[axis])
                .map(|pixel| self.spacing.index(axis, self.middle(axis, pixel as f64)).unwrap_or(0))
                .collect()
        });
        Sampling { grid: self.spacing.grid, slice, coordinates, ticks: [self.ticks(0, 7), self.ticks(1, 5)] }
    }

    /// Every other pixel of the line through `spot`, so that what lies under it can still be seen.
    pub fn dotted_line(&self, spot: Spot, direction: Spot) -> Vec<Pixel> {
        let spans = [0, 1].map(|axis| direction[axis] / self.view.extent(axis) * self.size[axis] as f64);
        let (along, across) = if spans[0] >= spans[1] { (0, 1) } else { (1, 0) };
        let mut pixels = Vec::new();
        for pixel in (0..self.size[along]).step_by(2) {
            let mut own = [self.middle(along, pixel as f64); 2];
            own[across] = spot[across] + (own[along] - spot[along]) * direction[across] / direction[along];
            pixels.extend(self.pixel_of(own));
        }
        pixels
    }

    /// Round values in view, each with its pixel; about one for every `gap` pixels.
    pub fn ticks(&self, axis: usize, gap: usize) -> Vec<(usize, String)> {
        let shown = [self.view.low[axis], self.view.high[axis]].map(|end| self.spacing.unspread(axis, end));
        // By rank the values bunch up, so there must be more to choose from.
        let count = self.size[axis] as f64 / gap as f64 * if self.spacing.is_by_rank { 10.0 } else { 1.0 };
        let values = self.spacing.round_values(axis, shown, count).into_iter();
        let mut ticks: Vec<(usize, String)> =
            values.filter_map(|(share, text)| Some((self.pixel(axis, share)?, text))).collect();
        ticks.dedup_by(|later, kept| later.0 < kept.0 + gap * 2 / 3);
        ticks
    }
}

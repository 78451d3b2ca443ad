//! The plane of two parameters in pixels, two to a character cell, with named axes and round ticks.
//!
//! Only the picture is placed in floating point. What a pixel shows is an exact dimension at a grade.

use unicode_width::UnicodeWidthStr;

use crate::analysis::Scale;
use crate::format::AxisValues;
use crate::module::Dimensions;
use crate::poset::{Grid, Interval, Point, Poset};
use crate::render::{Canvas, Line, Page, Role, Tone, fit};

/// The columns left of the pixels, and the lines above and under them.
pub const MARGIN: usize = 8;
const HEAD: usize = 1;
const FOOT: usize = 2;

/// In shares of the range of the data: 0 is the first value of an axis, and 1 the last.
pub type Spot = [f64; 2];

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
}

fn number_text(value: f64, step: f64) -> String {
    let decimals = if step > 0.0 { (-step.log10() - 1e-9).ceil().clamp(0.0, 15.0) as usize } else { 3 };
    let text = format!("{value:.decimals$}");
    if text.trim_matches(['-', '0', '.']).is_empty() { "0".into() } else { text }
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
    pub fn new(spacing: Spacing<'a>, view: Viewport, (width, height): (usize, usize)) -> Raster<'a> {
        Raster {
            spacing,
            view,
            size: [width.saturating_sub(MARGIN).max(1), 2 * height.saturating_sub(HEAD + FOOT).max(1)],
        }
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

    /// The spot under this column and line of the picture.
    pub fn spot_at(&self, (x, y): (usize, usize)) -> Option<Spot> {
        let column = x.checked_sub(MARGIN)?;
        let row = (self.size[1] / 2).checked_sub(y.checked_sub(HEAD)? + 1)?;
        Some([self.middle(0, column as f64), self.middle(1, 2.0 * row as f64 + 0.5)])
    }

    /// For each axis, the coordinate that each pixel shows.
    pub fn samples(&self) -> [Vec<usize>; 2] {
        [0, 1].map(|axis| {
            (0..self.size[axis])
                .map(|pixel| self.spacing.index(axis, self.middle(axis, pixel as f64)).unwrap_or(0))
                .collect()
        })
    }

    /// By rows of pixels, from the bottom. On further axes the coordinates are those of `slice`.
    pub fn dimensions(&self, dimensions: &Dimensions, slice: Point) -> Vec<Vec<usize>> {
        let [xs, ys] = self.samples();
        dimensions.sample(self.spacing.grid, slice, &xs, &ys)
    }

    /// The same for an interval module.
    pub fn indicator(&self, poset: &Poset, interval: &Interval, slice: Point) -> Vec<Vec<usize>> {
        let [xs, ys] = self.samples();
        let row = |&y: &usize| {
            // In each row the pixels inside are consecutive.
            let point = |x: usize| self.spacing.grid.in_slice(slice, x, y);
            let start = xs.partition_point(|&x| !poset.above_any(interval.sources(), point(x)));
            let end = xs.partition_point(|&x| poset.below_any(interval.sinks(), point(x)));
            (0..xs.len()).map(|pixel| usize::from((start..end).contains(&pixel))).collect()
        };
        ys.iter().map(row).collect()
    }

    /// Round values in view, each with its pixel; about one for every `gap` pixels.
    fn ticks(&self, axis: usize, gap: usize) -> Vec<(usize, String)> {
        let (first, last) = self.spacing.ends(axis);
        let shown = [self.view.low[axis], self.view.high[axis]]
            .map(|end| first + (last - first) * self.spacing.unspread(axis, end));
        let (low, high) = (shown[0].min(shown[1]), shown[0].max(shown[1]));
        // By rank the values bunch up, so there must be more to choose from.
        let least = (high - low) * gap as f64
            / self.size[axis] as f64
            / if self.spacing.is_by_rank { 10.0 } else { 1.0 };
        if !least.is_normal() {
            return vec![(0, fit(&self.spacing.grid.axes()[axis].value(0), MARGIN - 1))];
        }
        let power = 10_f64.powf(least.log10().floor());
        let step = [1.0, 2.0, 5.0]
            .map(|digit| digit * power)
            .into_iter()
            .find(|&step| step >= least)
            .unwrap_or(10.0 * power);
        let values =
            (0..=((high - low) / step) as usize).map(|count| ((low / step).ceil() + count as f64) * step);
        let placed = |value: f64| {
            Some((self.pixel(axis, (value - first) / (last - first))?, number_text(value, step)))
        };
        let mut ticks: Vec<(usize, String)> = values.filter_map(placed).collect();
        ticks.sort();
        ticks.dedup_by(|later, kept| later.0 < kept.0 + gap * 2 / 3);
        ticks
    }
}

/// The picture, to be painted layer by layer.
pub struct Plane<'a> {
    raster: Raster<'a>,
    /// By rows, from the bottom.
    pixels: Vec<Vec<Tone>>,
    /// The largest dimension in each shade.
    thresholds: Vec<usize>,
    marks: Vec<(Spot, &'static str)>,
}

impl<'a> Plane<'a> {
    /// `dimensions` come from [`Raster::dimensions`].
    pub fn new(raster: Raster<'a>, dimensions: &[Vec<usize>]) -> Plane<'a> {
        let most = dimensions.iter().flatten().copied().max().unwrap_or(0);
        // 1 has a shade to itself, and the others grow by equal factors.
        let mut thresholds = vec![1];
        for third in 1..=3 {
            let last = thresholds[thresholds.len() - 1];
            if last < most {
                let power = (most as f64).powf(f64::from(third) / 3.0).round() as usize;
                thresholds.push(power.clamp(last + 1, most));
            }
        }
        let tone = |&dimension: &usize| match dimension {
            0 => Tone::Empty,
            _ => Tone::SHADES[thresholds.partition_point(|&own| own < dimension).min(3)],
        };
        let pixels = dimensions.iter().map(|row| row.iter().map(tone).collect()).collect();
        Plane { raster, pixels, thresholds, marks: Vec::new() }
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

    /// One pixel, unless it has a summand's colour already. So a summand too small to see still shows.
    pub fn dot(&mut self, spot: Spot, tone: Tone) {
        if let Some((x, y)) = self.raster.pixel(0, spot[0]).zip(self.raster.pixel(1, spot[1]))
            && (tone == Tone::Line || self.pixels[y][x] < Tone::Region)
        {
            self.pixels[y][x] = tone;
        }
    }

    /// A dotted line through `spot`, so that what lies under it can still be seen.
    pub fn line(&mut self, spot: Spot, direction: Spot) {
        let spans = [0, 1]
            .map(|axis| direction[axis] / self.raster.view.extent(axis) * self.raster.size[axis] as f64);
        let (along, across) = if spans[0] >= spans[1] { (0, 1) } else { (1, 0) };
        for pixel in (0..self.raster.size[along]).step_by(2) {
            let mut own = [self.raster.middle(along, pixel as f64); 2];
            own[across] = spot[across] + (own[along] - spot[along]) * direction[across] / direction[along];
            self.dot(own, Tone::Line);
        }
    }

    pub fn mark(&mut self, spot: Spot, symbol: &'static str) {
        self.marks.push((spot, symbol));
    }

    fn legend(&self) -> Line {
        let mut line = Line::new("dim", Role::Muted);
        for (place, (&most, tone)) in self.thresholds.iter().zip(Tone::SHADES).enumerate() {
            let is_single = place == 0 || self.thresholds[place - 1] + 1 == most;
            line = line.with(" ", Role::Text).with(tone.glyph(), Role::Pixels(tone, tone));
            line.push(format!(" {}{most}", if is_single { "" } else { "≤" }), Role::Muted);
        }
        line
    }

    pub fn into_page(self, names: [&str; 2]) -> Page {
        let [width, height] = self.raster.size;
        let rows = self.raster.size[1] / 2;
        let mut canvas = Canvas::new(MARGIN + width, HEAD + rows + FOOT);
        let bottom = HEAD + rows;
        let line_of = |pixel: usize| HEAD + (height - 1 - pixel) / 2;
        for (pair, pixels) in self.pixels.chunks_exact(2).enumerate() {
            for (x, (&lower, &upper)) in pixels[0]
                .iter()
                .zip(&pixels[1])
                .enumerate()
                .filter(|(_, (lower, upper))| [**lower, **upper] != [Tone::Empty; 2])
            {
                canvas.write(
                    MARGIN + x,
                    line_of(2 * pair),
                    lower.max(upper).glyph(),
                    Role::Pixels(upper, lower),
                );
            }
        }
        canvas
            .stroke(&[(MARGIN - 1, HEAD), (MARGIN - 1, bottom), (MARGIN + width - 1, bottom)], Role::Border);
        for (pixel, text) in self.raster.ticks(1, 5) {
            let text = fit(&text, MARGIN - 1);
            canvas.write(MARGIN - 1 - text.width(), line_of(pixel), &text, Role::Muted);
            canvas.write(MARGIN - 1, line_of(pixel), "┤", Role::Border);
        }
        let across = format!(" {} →", fit(names[0], width / 2));
        let name_start = (MARGIN + width).saturating_sub(across.width());
        let mut free = 0;
        for (pixel, text) in self.raster.ticks(0, 7) {
            let x = (MARGIN + pixel).saturating_sub(text.width() / 2);
            if x >= free && x + text.width() <= MARGIN + width {
                canvas.write(MARGIN + pixel, bottom, "┬", Role::Border);
                free = canvas.write(x, bottom + 1, &text, Role::Muted) + 1;
            }
        }
        canvas.write(name_start, bottom, &across, Role::Heading);
        let used = canvas.write(MARGIN - 1, 0, &format!("↑ {}", fit(names[1], width / 2)), Role::Heading);
        let legend = self.legend();
        if let Some(x) = (MARGIN + width).checked_sub(legend.width()).filter(|&x| x > used) {
            canvas.write_line(x, 0, &legend);
        }
        for (spot, symbol) in self.marks {
            if let Some((x, y)) = self.raster.pixel(0, spot[0]).zip(self.raster.pixel(1, spot[1])) {
                canvas.write(MARGIN + x, line_of(y), symbol, Role::Selection);
            }
        }
        canvas.into_page()
    }
}

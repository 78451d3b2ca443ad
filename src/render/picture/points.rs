//! A cloud of points in the plane, with some of them joined, in dots of which eight fit a character cell.

use crate::render::{Canvas, Page, Role};

/// A later one covers an earlier one in a cell.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layer {
    /// A point that has not entered yet.
    Absent,
    Present,
    Cycle,
}

pub struct Dots {
    width: usize,
    height: usize,
    /// The top layer in each cell, with a bit for each of its dots as Braille numbers them.
    cells: Vec<Option<(Layer, u32)>>,
    /// The middle of the cloud, and the dots to one unit.
    middle: [f64; 2],
    zoom: f64,
}

impl Dots {
    /// With room for all of `points`, at one scale in both directions.
    pub fn new(points: &[[f64; 2]], (width, height): (usize, usize)) -> Dots {
        let range = |axis: usize| {
            points.iter().fold((f64::MAX, f64::MIN), |(low, high), point| {
                (low.min(point[axis]), high.max(point[axis]))
            })
        };
        let ranges = [range(0), range(1)];
        let fitting =
            |axis: usize, dots: usize| dots.saturating_sub(1) as f64 / (ranges[axis].1 - ranges[axis].0);
        let zoom = fitting(0, 2 * width).min(fitting(1, 4 * height));
        let middle = ranges.map(|(low, high)| (low + high) / 2.0);
        Dots {
            width,
            height,
            cells: vec![None; width * height],
            middle,
            zoom: if zoom.is_finite() { zoom } else { 0.0 },
        }
    }

    fn place(&self, point: [f64; 2]) -> [f64; 2] {
        [
            self.width as f64 + (point[0] - self.middle[0]) * self.zoom,
            2.0 * self.height as f64 - (point[1] - self.middle[1]) * self.zoom,
        ]
    }

    fn set(&mut self, [x, y]: [f64; 2], layer: Layer) {
        let (x, y) = (x as usize, y as usize);
        let bit = match y % 4 {
            3 => 0x40 << (x % 2),
            row => 1 << (row + 3 * (x % 2)),
        };
        if x / 2 < self.width
            && let Some(cell) = self.cells.get_mut(y / 4 * self.width + x / 2)
        {
            *cell = Some(match *cell {
                Some((own, bits)) if own == layer => (own, bits | bit),
                Some((own, bits)) if own > layer => (own, bits),
                _ => (layer, bit),
            });
        }
    }

    pub fn point(&mut self, point: [f64; 2], layer: Layer) {
        self.set(self.place(point), layer);
    }

    pub fn segment(&mut self, ends: [[f64; 2]; 2], layer: Layer) {
        let [from, to] = ends.map(|end| self.place(end));
        let steps = (to[0] - from[0]).abs().max((to[1] - from[1]).abs()).ceil().max(1.0);
        for step in 0..=steps as usize {
            self.set([0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * step as f64 / steps), layer);
        }
    }

    /// `is_plain` gives one character to each layer, for ASCII and for a screen without colours.
    pub fn into_page(self, is_plain: bool) -> Page {
        let mut canvas = Canvas::new(self.width, self.height);
        for (place, cell) in self.cells.iter().enumerate() {
            let Some((layer, bits)) = *cell else { continue };
            let dots = if is_plain { None } else { char::from_u32(u32::from('⠀') + bits) };
            canvas.write(
                place % self.width,
                place / self.width,
                &dots.unwrap_or(layer.symbol()).to_string(),
                layer.role(),
            );
        }
        canvas.into_page()
    }
}

impl Layer {
    pub fn symbol(self) -> char {
        match self {
            Layer::Absent => '.',
            Layer::Present => 'o',
            Layer::Cycle => '#',
        }
    }

    pub fn role(self) -> Role {
        match self {
            Layer::Absent => Role::Muted,
            Layer::Present => Role::Interval,
            Layer::Cycle => Role::Cycle,
        }
    }
}

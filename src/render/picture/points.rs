//! A cloud of points as seen from one side, with some of them joined, in dots of which eight fit a character cell.

use crate::render::{Canvas, Page, Role};

/// Its multiples spread evenly between whole numbers, in step with no period of the file.
const GOLDEN: f64 = 0.618_033_988_749_895;

/// A later one covers an earlier one in a cell.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layer {
    /// A point that has not entered yet.
    Absent,
    Present,
    Cycle,
}

/// From where points in space are seen, in degrees. With both 0, the first two coordinates show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Turn {
    /// About the upright axis, and then about the level one.
    pub around: i32,
    pub tilt: i32,
}

impl Turn {
    pub const STEP: i32 = 15;

    /// Takes a point in space to its place in the picture.
    pub fn projection(self) -> impl Fn([f64; 3]) -> [f64; 2] {
        let [(sine, cosine), (up, level)] =
            [self.around, self.tilt].map(|own| f64::from(own).to_radians().sin_cos());
        move |[x, y, z]| [x * cosine + z * sine, y * level - (z * cosine - x * sine) * up]
    }

    /// The side from which `points` spread over the largest area, so that a loop is not seen from its edge.
    pub fn facing(points: &[[f64; 3]]) -> Turn {
        // The square of that area, but for a factor, is the determinant of the covariance.
        let spread = |turn: Turn| {
            let seen: Vec<[f64; 2]> = points.iter().copied().map(turn.projection()).collect();
            let mean = [0, 1].map(|axis| seen.iter().map(|own| own[axis]).sum::<f64>() / seen.len() as f64);
            let moment = |a: usize, b: usize| {
                seen.iter().map(|own| (own[a] - mean[a]) * (own[b] - mean[b])).sum::<f64>()
            };
            moment(0, 0) * moment(1, 1) - moment(0, 1).powi(2)
        };
        // The plain view stays unless another is clearly better.
        let mut best = (Turn::default(), 2.0 * spread(Turn::default()));
        let angles = || [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6].map(|steps| steps * Turn::STEP).into_iter();
        for turn in angles().flat_map(|around| angles().map(move |tilt| Turn { around, tilt })) {
            let own = spread(turn);
            if own > 1.01 * best.1 {
                best = (turn, own);
            }
        }
        best.0
    }
}

/// Still without a size or a medium.
pub struct CloudView {
    pub points: Vec<([f64; 2], Layer)>,
    /// Those of a cycle.
    pub segments: Vec<[[f64; 2]; 2]>,
}

impl CloudView {
    /// The middle of the cloud, and the scale at which it fills a picture of this size in one direction.
    pub fn fitted(&self, size: [f64; 2]) -> ([f64; 2], f64) {
        let ranges = [0, 1].map(|axis| {
            let values = self.points.iter().map(|(point, _)| point[axis]);
            values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)))
        });
        let [across, up] = [0, 1].map(|axis| size[axis] / (ranges[axis].1 - ranges[axis].0));
        let zoom = Some(across.min(up)).filter(|zoom| zoom.is_finite()).unwrap_or(0.0);
        (ranges.map(|(low, high)| low.midpoint(high)), zoom)
    }

    /// `is_plain` gives one character to each layer, for ASCII and for a screen without colours.
    pub fn page(&self, (width, height): (usize, usize), is_plain: bool) -> Page {
        let (middle, zoom) = self.fitted([2 * width, 4 * height].map(|dots| dots.saturating_sub(1) as f64));
        let mut dots = Dots { width, height, cells: vec![None; width * height], middle, zoom };
        // Too many points would fill every cell, and hide where they are dense. The marked ones are
        // thinned apart from the others, so that a small component stays whole.
        let most = (width * height) as f64 * if is_plain { 0.7 } else { 3.0 };
        let marked = self.points.iter().filter(|(_, layer)| *layer == Layer::Cycle).count();
        let shares = [self.points.len(), marked].map(|count| most / count as f64);
        for (number, &(point, layer)) in self.points.iter().enumerate() {
            if (number as f64 * GOLDEN).fract() < shares[usize::from(layer == Layer::Cycle)] {
                dots.set(dots.place(point), layer);
            }
        }
        // The edges of a large surface would fill its picture.
        if self.segments.len() <= width * height {
            self.segments.iter().for_each(|&ends| dots.segment(ends, Layer::Cycle));
        }
        dots.into_page(is_plain)
    }
}

struct Dots {
    width: usize,
    height: usize,
    /// The top layer in each cell, with a bit for each of its dots as Braille numbers them.
    cells: Vec<Option<(Layer, u32)>>,
    /// The middle of the cloud, and the dots to one unit.
    middle: [f64; 2],
    zoom: f64,
}

impl Dots {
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

    fn segment(&mut self, ends: [[f64; 2]; 2], layer: Layer) {
        let [from, to] = ends.map(|end| self.place(end));
        let steps = (to[0] - from[0]).abs().max((to[1] - from[1]).abs()).ceil().max(1.0);
        for step in 0..=steps as usize {
            self.set([0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * step as f64 / steps), layer);
        }
    }

    fn into_page(self, is_plain: bool) -> Page {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dense_band_stands_out_from_noise_that_would_fill_every_cell() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut point = |number: usize| {
            let height = if number.is_multiple_of(10) { random.f64() } else { random.f64() / 10.0 };
            ([2.0 * random.f64(), height], Layer::Present)
        };
        let view = CloudView { points: (0..100_000).map(&mut point).collect(), segments: Vec::new() };
        let counts: Vec<usize> =
            view.page((40, 10), true).iter().map(|line| line.plain().matches('o').count()).collect();
        assert!(counts[9] > 35 && counts[..8].iter().all(|&count| count < 10), "{counts:?}");
    }
}

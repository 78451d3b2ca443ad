//! One channel of one slice of an image, at any size, with some of its pixels marked.

use super::heat::paint;
use super::plane::Spacing;
use crate::format::{Image, NEVER};
use crate::poset::{Grid, Point};
use crate::render::{Canvas, Page, Tone};

/// A dot of a picture that is smaller than its image is the mean of up to so many pixels along each axis.
const MOST_SAMPLES: usize = 4;

#[derive(Clone, Copy, Default)]
pub struct Dot {
    /// From 0 for the least value to 1 for the largest. `None` where no pixel shows.
    pub brightness: Option<f64>,
    pub is_marked: bool,
}

pub struct ImageView<'a> {
    pub image: &'a Image,
    pub spacing: Spacing<'a>,
    pub channel: usize,
    pub slice: usize,
    /// With a grade, only the pixels that have entered by then show.
    pub only_at: Option<Point>,
    pub marked: &'a [usize],
}

/// Tells whether a pixel has entered at `grade`.
pub fn has_entered(image: &Image, grid: &Grid, grade: Point) -> impl Fn(usize) -> bool {
    let levels: Vec<usize> = (0..image.levels.len()).map(|axis| grid.coordinate(grade, axis)).collect();
    move |pixel| image.levels.iter().zip(&levels).all(|(channel, &level)| channel[pixel] as usize <= level)
}

impl ImageView<'_> {
    /// The largest picture within so many dots across and down that keeps the image's proportions.
    pub fn fitted(&self, room: [usize; 2]) -> [usize; 2] {
        let [_, rows, columns] = self.image.lengths();
        let zoom = (room[0] as f64 / columns as f64).min(room[1] as f64 / rows as f64);
        // Pixels that are large enough to be told apart get one size.
        let zoom = if zoom >= 2.0 { zoom.floor() } else { zoom };
        [columns, rows].map(|length| ((length as f64 * zoom) as usize).max(1))
    }

    /// By rows, from the top.
    pub fn dots(&self, [width, height]: [usize; 2]) -> Vec<Vec<Dot>> {
        let [_, rows, columns] = self.image.lengths();
        let first = self.slice * rows * columns;
        let has_entered = self.only_at.map(|grade| has_entered(self.image, self.spacing.grid, grade));
        let is_reversed = self.spacing.grid.axes()[self.channel].is_reversed();
        let brightness = |pixel: usize| {
            let level = self.image.levels[self.channel][pixel];
            let shows = level != NEVER && has_entered.as_ref().is_none_or(|has_entered| has_entered(pixel));
            let share = shows.then(|| self.spacing.share(self.channel, level as usize))?;
            Some(if is_reversed { 1.0 - share } else { share })
        };
        let mut dots = vec![vec![Dot::default(); width]; height];
        for (y, row) in dots.iter_mut().enumerate() {
            for (x, dot) in row.iter_mut().enumerate() {
                let (mut sum, mut count) = (0.0, 0);
                for row in samples(y, height, rows) {
                    for own in
                        samples(x, width, columns).filter_map(|x| brightness(first + row * columns + x))
                    {
                        (sum, count) = (sum + own, count + 1);
                    }
                }
                dot.brightness = (count > 0).then(|| sum / f64::from(count));
            }
        }
        for pixel in self.marked.iter().filter(|&&pixel| pixel / (rows * columns) == self.slice) {
            for y in covered(pixel / columns % rows, rows, height) {
                for x in covered(pixel % columns, columns, width) {
                    dots[y][x].is_marked = true;
                }
            }
        }
        dots
    }

    /// In the middle of so many columns and lines, with `shades` from the least value to the largest.
    pub fn page(&self, (width, height): (usize, usize), shades: &[Tone]) -> Page {
        let size = self.fitted([width, 2 * height]);
        let tone = |dot: &Dot| match dot.brightness {
            _ if dot.is_marked => Tone::Region,
            Some(share) => shades[((share * shades.len() as f64) as usize).min(shades.len() - 1)],
            None => Tone::Empty,
        };
        let mut pixels: Vec<Vec<Tone>> =
            self.dots(size).iter().map(|row| row.iter().map(tone).collect()).collect();
        pixels.resize(size[1].next_multiple_of(2), vec![Tone::Empty; size[0]]);
        pixels.reverse();
        let mut canvas = Canvas::new(width, height);
        let corner = (width.saturating_sub(size[0]) / 2, height.saturating_sub(pixels.len() / 2) / 2);
        paint(&mut canvas, corner, &pixels);
        canvas.into_page()
    }
}

/// Along one axis, the pixels that stand for a dot.
fn samples(dot: usize, dots: usize, pixels: usize) -> impl Iterator<Item = usize> {
    let count = pixels.div_ceil(dots).min(MOST_SAMPLES);
    (dot * count..(dot + 1) * count).map(move |sample| sample * pixels / (dots * count))
}

/// Along one axis, the dots that a pixel falls on. There is always one.
fn covered(pixel: usize, pixels: usize, dots: usize) -> std::ops::Range<usize> {
    if dots < pixels {
        return pixel * dots / pixels..pixel * dots / pixels + 1;
    }
    (pixel * dots).div_ceil(pixels)..((pixel + 1) * dots).div_ceil(pixels)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mark_falls_on_the_dots_that_show_its_pixel() {
        for (pixels, dots) in (1..12).flat_map(|pixels| (pixels..30).map(move |dots| (pixels, dots))) {
            for pixel in 0..pixels {
                let showing = (0..dots).filter(|&dot| samples(dot, dots, pixels).eq([pixel]));
                assert!(showing.eq(covered(pixel, pixels, dots)), "{pixel} of {pixels} on {dots}");
            }
        }
    }
}

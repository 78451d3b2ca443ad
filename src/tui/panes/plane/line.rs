//! The line through the cursor, and the barcode of the module along it.

use std::sync::Arc;

use crate::analysis::{Analysis, Indecomposable, Scale, SummandKind, bars_along};
use crate::format::Document;
use crate::poset::Point;
use crate::render::picture::plane::{Raster, Spot};
use crate::render::picture::scaled_barcode::{ScaledBar, ScaledBarcode};
use crate::render::plural;
use crate::work::{self, SharedSort, WorkResult};

/// A direction has whole coordinates, and about this length.
const SPEED: f64 = 1e6;

/// With both axes scaled to the range of the data, and t = 0 at `through`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ray {
    pub through: Spot,
    /// From 0, along the first axis, to 90.
    pub degrees: f64,
    /// Gives the coordinates on a third and further axes.
    pub slice: Point,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LineBar {
    /// Of its summand, once all of those are known.
    pub place: Option<usize>,
    pub birth: f64,
    pub death: f64,
    pub multiplicity: usize,
}

impl Ray {
    pub fn direction(self) -> Spot {
        let (sine, cosine) = self.degrees.to_radians().sin_cos();
        [cosine, sine].map(|share| (share * SPEED).round() / SPEED)
    }

    /// By summand if `summands` are given, and else of the whole module. The grades enter the line in
    /// whole units of the scale, so this is for the eye; `slice` gives exact ends.
    pub fn bars(
        self,
        analysis: &Analysis,
        summands: Option<Arc<Vec<Indecomposable>>>,
    ) -> WorkResult<Vec<LineBar>> {
        let scale = analysis.scale()?;
        let Some((scale, grid)) = Option::as_ref(&scale).zip(analysis.poset().grid()) else {
            return Ok(Vec::new());
        };
        let start = self.through.map(|share| (share * Scale::RANGE as f64) as i64);
        let speeds = self.direction().map(|share| (share * SPEED).round() as i64);
        let entry = |grade: Point| {
            let is_in_slice = (2..grid.axes().len())
                .all(|axis| grid.coordinate(grade, axis) <= grid.coordinate(self.slice, axis));
            let on_axis = |axis: usize| {
                let way = scale.positions[axis][grid.coordinate(grade, axis)] as i64 - start[axis];
                (way * SPEED as i64).checked_div_euclid(speeds[axis]).or((way <= 0).then_some(i64::MIN))
            };
            if is_in_slice { Some(on_axis(0)?.max(on_axis(1)?)) } else { None }
        };
        let bar = |place: Option<usize>, multiplicity: usize, (birth, death): (i64, Option<i64>)| {
            let time = |units: i64| units as f64 / Scale::RANGE as f64;
            LineBar { place, birth: time(birth), death: death.map_or(f64::INFINITY, time), multiplicity }
        };
        let Some(summands) = summands else {
            return Ok(bars_along(&*analysis.presentation()?, entry)?
                .into_iter()
                .map(|ends| bar(None, 1, ends))
                .collect());
        };
        let mut bars = Vec::new();
        for (place, summand) in summands.iter().enumerate() {
            work::check()?;
            let own = |ends| bar(Some(place), summand.multiplicity, ends);
            match &summand.kind {
                SummandKind::Other { presentation, .. } => {
                    bars.extend(bars_along(presentation, entry)?.into_iter().map(own))
                }
                SummandKind::Interval { interval, dies_at } => {
                    let [birth, death] = [interval.sources(), dies_at]
                        .map(|points| points.iter().copied().filter_map(entry).min());
                    bars.extend(
                        birth
                            .filter(|&birth| death.is_none_or(|death| birth < death))
                            .map(|birth| own((birth, death))),
                    );
                }
            }
        }
        Ok(bars)
    }

    /// The values of t between which the line is in view.
    fn stretch(self, raster: Raster) -> (f64, f64) {
        let (mut low, mut high) = (f64::MIN, f64::MAX);
        for (axis, speed) in self.direction().into_iter().enumerate().filter(|(_, speed)| *speed > 0.0) {
            let time = |shown: f64| (raster.spacing.unspread(axis, shown) - self.through[axis]) / speed;
            (low, high) = (low.max(time(raster.view.low[axis])), high.min(time(raster.view.high[axis])));
        }
        (low, high)
    }

    fn at(self, time: f64) -> Spot {
        let direction = self.direction();
        [0, 1].map(|axis| self.through[axis] + time * direction[axis])
    }

    /// So many spots, evenly spaced from where the line comes into view to where it leaves.
    pub fn spots(self, raster: Raster, count: usize) -> Vec<Spot> {
        let (low, high) = self.stretch(raster);
        (0..count).map(|step| self.at(low + (high - low) * step as f64 / (count - 1) as f64)).collect()
    }
}

/// The bars of a line that fit a strip under the plane.
pub struct BarStrip<'a> {
    ray: Ray,
    raster: Raster<'a>,
    /// From the top: the longest, and those of the selected summand, by birth.
    pub shown: Vec<LineBar>,
    in_view: usize,
    selected: Option<usize>,
}

impl<'a> BarStrip<'a> {
    pub fn new(
        ray: Ray,
        bars: &[LineBar],
        raster: Raster<'a>,
        selected: Option<usize>,
        rows: usize,
    ) -> BarStrip<'a> {
        let (low, high) = ray.stretch(raster);
        let mut shown: Vec<LineBar> =
            bars.iter().copied().filter(|bar| bar.birth < high && bar.death > low).collect();
        let in_view = shown.iter().map(|bar| bar.multiplicity).sum();
        let length = |bar: &LineBar| bar.death.min(high) - bar.birth.max(low);
        shown.shared_sort_by(|first, second| length(second).total_cmp(&length(first)));
        // The selected summand's longest bar shows, however short it is.
        if let Some(own) = shown
            .iter()
            .position(|bar| selected.is_some() && bar.place == selected)
            .filter(|&own| own >= rows && rows > 0)
        {
            shown.swap(rows - 1, own);
        }
        shown.truncate(rows);
        shown.shared_sort_by(|first, second| first.birth.total_cmp(&second.birth));
        BarStrip { ray, raster, shown, in_view, selected }
    }

    /// Where t falls, as a share of the strip. That is spaced as the plane is along the line.
    fn share(&self, time: f64) -> f64 {
        let (low, high) = self.ray.stretch(self.raster);
        let along = |time: f64| -> f64 {
            (0..2).map(|axis| self.raster.spacing.spread(axis, self.ray.at(time)[axis])).sum()
        };
        (along(time.max(low).min(high)) - along(low)) / (along(high) - along(low))
    }

    /// `(0,0.2) to (1,0.9)`: where the line comes into view, and where it leaves that or the range of the data.
    pub fn course(&self) -> String {
        let (low, high) = self.ray.stretch(self.raster);
        let direction = self.ray.direction();
        let ends = [0, 1].map(|axis| (1.0 - self.ray.through[axis]) / direction[axis]);
        let high = ends.into_iter().filter(|&end| end > 0.0).fold(high, f64::min);
        let [from, to] = [low, high].map(|time| self.raster.spot_text(self.ray.at(time)));
        format!("{from} to {to}")
    }

    /// `3 bars`, or `3 of 9 bars`
    pub fn count(&self) -> String {
        let shown: usize = self.shown.iter().map(|bar| bar.multiplicity).sum();
        if shown < self.in_view { format!("{shown} of {} bars", self.in_view) } else { plural(shown, "bar") }
    }

    /// Its axis has about so many `ticks`, of the second parameter unless the line hardly rises.
    pub fn barcode(&self, document: &Document, ticks: f64) -> ScaledBarcode {
        let Raster { spacing, view, .. } = self.raster;
        let direction = self.ray.direction();
        let axis = usize::from(4.0 * direction[1] / view.extent(1) >= direction[0] / view.extent(0));
        let (low, high) = self.ray.stretch(self.raster);
        let values = spacing.round_values(axis, [low, high].map(|time| self.ray.at(time)[axis]), ticks);
        let tick = |(share, text): (f64, String)| {
            (self.share((share - self.ray.through[axis]) / direction[axis]), text)
        };
        let bar = |bar: &LineBar| ScaledBar {
            place: bar.place,
            multiplicity: bar.multiplicity,
            birth: self.share(bar.birth),
            death: if bar.death.is_finite() { self.share(bar.death) } else { bar.death },
            is_selected: self.selected.is_some() && bar.place == self.selected,
        };
        ScaledBarcode {
            title: format!("line from {}: {}", self.course(), self.count()),
            axis_name: spacing.axis_name(document, axis),
            ticks: values.into_iter().map(tick).collect(),
            cursor: self.share(0.0),
            bars: self.shown.iter().map(bar).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use dashu_ratio::RBig;

    use super::*;
    use crate::format::{self, Options};
    use crate::tui::tests::data::PRESENTATION;

    #[test]
    fn the_bars_are_those_of_the_exact_slice_with_or_without_the_summands() {
        let analysis = Analysis::new(format::parse(PRESENTATION, &Options::default()).unwrap());
        let exact = |value: f64| RBig::try_from(value).unwrap();
        let mut compared = 0;
        // Both axes run from 0 to 1, so that a share is a value.
        for (degrees, through) in [0.0, 20.0, 45.0, 81.0, 90.0].into_iter().flat_map(|degrees| {
            [[0.25, 0.25], [0.75, 0.625], [0.03125, 0.96875]].map(|through| (degrees, through))
        }) {
            let ray = Ray { through, degrees, slice: Point::default() };
            let to = [0, 1].map(|axis| exact(through[axis]) + exact(ray.direction()[axis]));
            let mut wanted = Vec::new();
            for ((birth, death), count) in analysis.slice(&through.map(exact), &to).unwrap().unwrap() {
                let time = |time: Option<RBig>| time.unwrap().to_f64().value();
                wanted.extend(vec![(time(birth), death.map_or(f64::INFINITY, time)); count]);
            }
            let rounded = |mut bars: Vec<(f64, f64)>| {
                bars.iter_mut().for_each(|bar| *bar = ((bar.0 * 1e4).round(), (bar.1 * 1e4).round()));
                bars.shared_sort_by(|first, second| first.partial_cmp(second).unwrap());
                bars
            };
            compared += wanted.len();
            for summands in [None, Some(analysis.indecomposables().unwrap())] {
                let bars = ray.bars(&analysis, summands).unwrap();
                let ends = bars.iter().flat_map(|bar| vec![(bar.birth, bar.death); bar.multiplicity]);
                assert_eq!(rounded(ends.collect()), rounded(wanted.clone()), "{ray:?}");
            }
        }
        assert!(compared > 20);
    }
}

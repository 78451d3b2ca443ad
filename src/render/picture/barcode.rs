//! Bars along a row of elements.

use std::ops::Range;

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::ticks::round_step;
use crate::format::interval_text;
use crate::poset::{Bipath, BipathType, Interval, Point, Poset};
use crate::render::{Line, Page, Role, fit};
use crate::work::SharedSort;

/// On a poset with no natural row, supports are drawn over at most this many elements.
const SUPPORT_ELEMENTS: usize = 400;

#[derive(Clone)]
pub struct Bar {
    pub interval: Interval,
    pub label: String,
    pub count: usize,
    /// The places of the axis that it covers.
    pub runs: Vec<Range<usize>>,
}

#[derive(Clone)]
pub struct BarChart {
    pub title: &'static str,
    pub axis: Vec<String>,
    /// What the file calls the axis.
    pub axis_name: Option<String>,
    pub bars: Vec<Bar>,
}

impl BarChart {
    /// `path` lists the elements of a zigzag from end to end.
    pub fn on_path(
        title: &'static str,
        poset: &Poset,
        path: &[Point],
        summands: &[(Interval, usize)],
    ) -> BarChart {
        let places: FxHashMap<Point, usize> = path.iter().copied().zip(0..).collect();
        let bar = |(interval, count): &(Interval, usize)| {
            let corners = || interval.sources().iter().chain(interval.sinks()).map(|corner| places[corner]);
            let run = corners().min().unwrap_or(0)..corners().max().map_or(0, |last| last + 1);
            Bar {
                interval: interval.clone(),
                label: interval_text(poset, interval),
                count: *count,
                runs: vec![run],
            }
        };
        let mut bars: Vec<Bar> = summands.iter().map(bar).collect();
        bars.shared_sort_by_key(|bar| (bar.runs[0].start, std::cmp::Reverse(bar.runs[0].end)));
        BarChart { title, axis: poset.names(path), axis_name: None, bars }
    }

    /// On the steps of a zigzag, where a long bar has thousands of sources and sinks.
    pub fn name_by_steps(&mut self) {
        self.axis_name = Some("step".to_string());
        for bar in &mut self.bars {
            bar.label = format!("steps {} to {}", bar.runs[0].start, bar.runs[0].end - 1);
        }
    }

    /// The axis goes once round the bipath: up the upper path, and back down the lower one.
    pub fn on_bipath(poset: &Poset, bipath: &Bipath, diagram: &[(BipathType, Interval, usize)]) -> BarChart {
        let back = bipath.lower[1..bipath.lower.len() - 1].iter().rev();
        let round: Vec<Point> = bipath.upper.iter().chain(back).copied().collect();
        let labelled =
            diagram.iter().map(|(kind, interval, count)| (format!("{:6}", kind.name()), interval, *count));
        BarChart::over("bipath barcode", poset, &round, labelled)
    }

    pub fn of_supports(poset: &Poset, summands: &[(Interval, usize)]) -> BarChart {
        let points = if poset.size() <= SUPPORT_ELEMENTS { poset.points() } else { Vec::new() };
        BarChart::over(
            "supports of the summands",
            poset,
            &points,
            summands.iter().map(|(i, count)| (String::new(), i, *count)),
        )
    }

    fn over<'a>(
        title: &'static str,
        poset: &Poset,
        axis: &[Point],
        bars: impl Iterator<Item = (String, &'a Interval, usize)>,
    ) -> BarChart {
        let bar = |(prefix, interval, count): (String, &Interval, usize)| {
            let mut runs: Vec<Range<usize>> = Vec::new();
            for place in (0..axis.len()).filter(|&place| interval.contains(poset, axis[place])) {
                let start = runs.pop_if(|run| run.end == place).map_or(place, |run| run.start);
                runs.push(start..place + 1);
            }
            Bar { interval: interval.clone(), label: prefix + &interval_text(poset, interval), count, runs }
        };
        BarChart { title, axis: poset.names(axis), axis_name: None, bars: bars.map(bar).collect() }
    }

    /// The axis and the bars `shown`, with those of `marked` picked out.
    pub fn draw(&self, shown: Range<usize>, marked: &[Interval], width: usize) -> Page {
        let length = self.axis.len().max(1);
        let room = (width * 3 / 5).max(1);
        let widest = self.axis.iter().take(room).map(|name| name.width() + 1).fold(3, usize::max);
        let columns = if length <= room { length * widest.min(room / length) } else { room };
        let column = |place: usize| place * columns / length;
        let mut ticks = Line::new("  ", Role::Text);
        let last_width = self.axis.last().map_or(0, |name| name.width() + 1);
        let stride = round_step((widest.max(last_width).min(13) * length).div_ceil(columns) as f64) as usize;
        for place in
            (0..self.axis.len()).step_by(if widest * length <= columns + length { 1 } else { stride })
        {
            if ticks.width() <= 2 + column(place) {
                ticks.pad_to(2 + column(place));
                ticks.push(fit(&self.axis[place], 12) + " ", Role::Heading);
            }
        }
        let draw_bar = |bar: &Bar| {
            let is_marked = marked.contains(&bar.interval);
            let role = if is_marked { Role::Interval } else { Role::Text };
            let mut line = Line::new(if is_marked { "▸ " } else { "  " }, role);
            let mut x = 0;
            for run in &bar.runs {
                let start = column(run.start).max(x);
                let end = column(run.end) - usize::from(columns >= 2 * length);
                line.push(" ".repeat(start - x), Role::Text);
                x = end.max(start + 1);
                line.push(if is_marked { "█" } else { "━" }.repeat(x - start), role);
            }
            line.pad_to(columns + 3);
            line.with(format!("×{:<2} ", bar.count), if is_marked { Role::Answer } else { Role::Text })
                .with(&bar.label, role)
        };
        let bars = self.bars.iter().skip(shown.start).take(shown.len());
        std::iter::once(ticks).chain(bars.map(draw_bar)).collect()
    }
}

//! A poset whose Hasse diagram is a path, by the places 0, 1, … along it.
//!
//! See "Zigzags" in `docs/search.md`.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Interval, Point, Poset};

pub struct Zigzag {
    path: Vec<Point>,
    /// `None` if each point is at the place of its own index.
    places: Option<FxHashMap<Point, usize>>,
    up_sets: Vec<Range<usize>>,
    /// The places at which the arrows change direction.
    turns: Vec<usize>,
}

impl Zigzag {
    pub fn of(poset: &Poset) -> Option<Zigzag> {
        let path = poset.as_zigzag()?;
        let is_in_order = path.iter().enumerate().all(|(place, &point)| point == Point::listed(place));
        let places = (!is_in_order).then(|| path.iter().copied().zip(0..).collect());
        let mut up_sets: Vec<Range<usize>> = (0..path.len()).map(|place| place..place + 1).collect();
        for place in (1..path.len()).filter(|&place| poset.leq(path[place], path[place - 1])) {
            up_sets[place].start = up_sets[place - 1].start;
        }
        for place in (1..path.len()).rev().filter(|&place| poset.leq(path[place - 1], path[place])) {
            up_sets[place - 1].end = up_sets[place].end;
        }
        let mut zigzag = Zigzag { path, places, up_sets, turns: Vec::new() };
        let inner = 1..zigzag.path.len() - 1;
        zigzag.turns =
            inner.filter(|&place| zigzag.rises_from(place - 1) != zigzag.rises_from(place)).collect();
        Some(zigzag)
    }

    pub fn path(&self) -> &[Point] {
        &self.path
    }

    /// The places of ↑`point`.
    pub fn up_set(&self, point: Point) -> Range<usize> {
        let place = self.places.as_ref().map_or(point.index(), |places| places[&point]);
        self.up_sets[place].clone()
    }

    /// Whether the arrow between `place` and the next place points onward.
    pub fn rises_from(&self, place: usize) -> bool {
        self.up_sets[place].end > place + 1
    }

    /// The interval from the place `first` to the place `last`.
    pub fn stretch(&self, first: usize, last: usize) -> Interval {
        let (mut sources, mut sinks) = (Vec::new(), Vec::new());
        // Only a turn or an end can be a source or a sink.
        let until = |end: usize| self.turns.partition_point(|&turn| turn < end);
        for &place in self.turns[until(first)..until(last)].iter().chain([&first, &last]) {
            let (is_first, is_last) = (place == first, place == last);
            if (is_first || !self.rises_from(place - 1)) && (is_last || self.rises_from(place)) {
                sources.push(self.path[place]);
            }
            if (is_first || self.rises_from(place - 1)) && (is_last || !self.rises_from(place)) {
                sinks.push(self.path[place]);
            }
        }
        Interval::trusted(sources, sinks)
    }
}

//! Recognising zigzags, trees and bipaths, however the file gave them.
//!
//! They are the shapes of the covers in the paper's sections *Essential cover* and *Examples*.

use super::{Interval, Point, Poset};
use crate::limits;

/// Two chains from a common minimum to a common maximum. Each list holds both ends.
#[derive(Clone, Debug)]
pub struct Bipath {
    pub upper: Vec<Point>,
    pub lower: Vec<Point>,
}

/// The paper's five types of intervals of a bipath.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum BipathType {
    Whole,
    Upper,
    Lower,
    Left,
    Right,
}

impl BipathType {
    pub const ALL: [BipathType; 5] = [Self::Whole, Self::Upper, Self::Lower, Self::Left, Self::Right];

    pub fn name(self) -> &'static str {
        match self {
            Self::Whole => "whole",
            Self::Upper => "upper",
            Self::Lower => "lower",
            Self::Left => "left",
            Self::Right => "right",
        }
    }
}

impl Bipath {
    pub fn type_of(&self, interval: &Interval) -> BipathType {
        let has_minimum = interval.sources() == &self.upper[..1];
        let has_maximum = interval.sinks().first() == self.upper.last();
        match (has_minimum, has_maximum) {
            (true, true) => BipathType::Whole,
            (true, false) => BipathType::Left,
            (false, true) => BipathType::Right,
            _ if self.upper.contains(&interval.sources()[0]) => BipathType::Upper,
            _ => BipathType::Lower,
        }
    }
}

impl Poset {
    /// The elements joined to `point` in the Hasse diagram.
    pub fn neighbours(&self, point: Point) -> Vec<Point> {
        [self.upper_covers(point), self.lower_covers(point)].concat()
    }

    /// The elements from end to end, if the Hasse diagram is a path.
    pub fn as_zigzag(&self) -> Option<Vec<Point>> {
        let is_wide =
            self.grid().is_some_and(|grid| grid.axes().iter().filter(|axis| axis.length() > 1).count() > 1);
        if is_wide || self.size() > limits::EXPLICIT_ELEMENTS {
            return None;
        }
        let first_end = self.points().into_iter().filter(|&point| self.neighbours(point).len() < 2).min()?;
        let mut path = vec![first_end];
        loop {
            let previous = path.len().checked_sub(2).map(|place| path[place]);
            let mut onward = self.neighbours(path[path.len() - 1]);
            onward.retain(|&next| Some(next) != previous);
            match onward[..] {
                [] => return (path.len() == self.size()).then_some(path),
                [next] => path.push(next),
                _ => return None,
            }
        }
    }

    /// Whether the Hasse diagram is a tree. The caller has checked [`Poset::size`].
    pub fn is_tree(&self) -> bool {
        self.arrows().len() + 1 == self.size() && Interval::components_of(self, &self.points()).len() == 1
    }

    pub fn as_bipath(&self) -> Option<Bipath> {
        if self.grid().is_some() {
            return None;
        }
        let minimum = *self.points().first()?;
        let [first, second] = self.upper_covers(minimum)[..] else { return None };
        let chain_through = |start: Point| {
            let next = |&point: &Point| self.upper_covers(point).first().copied();
            let mut chain = vec![minimum];
            chain.extend(std::iter::successors(Some(start), next));
            chain
        };
        let (upper, lower) = (chain_through(first), chain_through(second));
        let meet_only_at_ends =
            upper.last() == lower.last() && upper[upper.len() - 2] != lower[lower.len() - 2];
        let is_everything =
            upper.len() + lower.len() == self.size() + 2 && self.arrows().len() == self.size();
        (meet_only_at_ends && is_everything).then_some(Bipath { upper, lower })
    }
}

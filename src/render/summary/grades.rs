//! Grades and persistence as a person reads them.

use crate::analysis::{Lifetime, Scale};
use crate::format::{AxisValues, decimal_text};
use crate::poset::{Point, Poset};

/// Who reads a page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// A file or a pipe gets every row and every digit.
    Full,
    /// A terminal gets the top of a long list, with short coordinates.
    Brief,
}

impl Detail {
    /// How many rows of a list that is sorted by persistence are shown.
    pub fn rows(self) -> usize {
        if self == Detail::Brief { 15 } else { usize::MAX }
    }
}

/// Names of elements, with the coordinates of a grid rounded to about a thousandth of their axis's range.
pub struct ShortNames {
    poset: Poset,
    /// For each axis. Empty if nothing is rounded.
    decimals: Vec<usize>,
}

impl ShortNames {
    pub fn new(poset: &Poset, detail: Detail) -> ShortNames {
        let axes = match poset.grid() {
            Some(grid) if poset.is_numeric() && detail == Detail::Brief => grid.axes(),
            _ => &[],
        };
        ShortNames {
            poset: poset.clone(),
            decimals: axes.iter().map(|axis| AxisValues(axis).telling_decimals()).collect(),
        }
    }

    pub fn coordinate(&self, axis: usize, index: usize) -> String {
        let Some(values) = self.poset.grid().map(|grid| &grid.axes()[axis]) else { return String::new() };
        let spelt = values.value(index);
        let rounded = self
            .decimals
            .get(axis)
            .and_then(|&decimals| Some(decimal_text(&AxisValues(values).at(index)?, decimals)));
        rounded.filter(|rounded| rounded.len() < spelt.len()).unwrap_or(spelt)
    }

    pub fn name(&self, point: Point) -> String {
        let grid = match self.poset.grid() {
            Some(grid) if !self.decimals.is_empty() => grid,
            _ => return self.poset.name(point),
        };
        let coordinates: Vec<String> = (0..self.decimals.len())
            .map(|axis| self.coordinate(axis, grid.coordinate(point, axis)))
            .collect();
        if coordinates.len() == 1 { coordinates.concat() } else { format!("({})", coordinates.join(",")) }
    }

    pub fn rounds(&self, point: Point) -> bool {
        self.name(point) != self.poset.name(point)
    }
}

/// As a share of the range of the data, to between 1 and 12 decimals.
pub fn persistence_text(lifetime: Lifetime, decimals: usize) -> String {
    let power = 10_u64.pow(decimals as u32);
    let unit = Scale::RANGE / power;
    let rounded = (lifetime.persistence + unit / 2) / unit;
    format!("{}.{:0decimals$}", rounded / power, rounded % power)
}

//! Finite posets and their intervals.

mod by_grade;
mod extremes;
mod grid;
mod interval;
mod listed;
mod order;
mod shape;
mod up_set;
mod zigzag;

#[cfg(test)]
mod tests;

pub use by_grade::ByGrade;
pub use grid::{Grid, GridAxis, Naming};
pub use interval::{Flaw, Interval};
pub use listed::{Listed, ListedError};
pub use order::{Point, Poset, PosetMap};
pub use shape::{Bipath, BipathType};
pub use up_set::UpSet;
pub use zigzag::Zigzag;

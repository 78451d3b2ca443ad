//! Finite posets and their intervals, as in the paper's section *Preliminaries*.

mod by_grade;
mod extremes;
mod grid;
mod interval;
mod listed;
mod order;
mod point;
mod shape;
mod up_set;
mod zigzag;

#[cfg(test)]
mod tests;

pub use by_grade::ByGrade;
pub use grid::{Grid, GridAxis, Naming};
pub use interval::{Flaw, Interval};
pub use listed::{Listed, ListedError};
pub use order::{Poset, PosetMap};
pub use point::Point;
pub use shape::{Bipath, BipathType};
pub use up_set::UpSet;
pub use zigzag::Zigzag;

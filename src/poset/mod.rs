//! Finite posets and their intervals.

mod grid;
mod interval;
mod listed;
mod order;
mod shape;

pub use grid::{Grid, GridAxis, Naming};
pub use interval::{Flaw, Interval};
pub use listed::{Listed, ListedError};
pub use order::{Point, Poset, PosetMap};
pub use shape::{Bipath, BipathType};

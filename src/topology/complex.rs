//! Three consecutive degrees of a filtered chain complex, C_{q+1} → C_q → C_{q−1}: all that H_q needs.

use std::sync::Arc;

use super::{Expansion, SimplexName};
use crate::linalg::{Field, Vector};
use crate::poset::{Point, Poset};

#[derive(Clone, Debug, Default)]
pub struct Cell {
    /// The cell exists at and above each of these.
    pub births: Vec<Point>,
    /// In terms of the cells one degree down.
    pub boundary: Vector,
}

#[derive(Clone, Debug)]
pub struct Complex {
    pub poset: Poset,
    pub field: Field,
    /// The number of cells of degree q − 1. When they appear does not matter to H_q.
    pub faces: usize,
    pub cells: Vec<Cell>,
    pub cofaces: Vec<Cell>,
    /// The names of `cells`, if they are simplices.
    pub names: Vec<SimplexName>,
    /// In place of names, if the cells are the critical simplices of a larger complex.
    pub expansion: Option<Arc<Expansion>>,
}

//! How the module of a file depends on its parameters.

use rustc_hash::FxHashMap;

use super::matrix::{Parameters, PolynomialEntry};
use crate::linalg::Matrix;
use crate::poset::Point;

/// A document's module has each parameter at its value. This is what it takes to let one vary.
#[derive(Clone, Debug)]
pub struct Parametric {
    pub parameters: Parameters,
    /// For each arrow that is given a map, its entries with a parameter.
    pub in_maps: FxHashMap<(Point, Point), Vec<PolynomialEntry>>,
    /// The maps on arrows that are no covers.
    pub composites: Vec<((Point, Point), Matrix)>,
    /// Those of a presentation, with a row for each generator.
    pub in_presentation: Vec<PolynomialEntry>,
}

impl Parametric {
    /// With no entry that depends on them.
    pub(super) fn new(parameters: Parameters) -> Parametric {
        Parametric {
            parameters,
            in_maps: FxHashMap::default(),
            composites: Vec::new(),
            in_presentation: Vec::new(),
        }
    }
}

//! Persistence modules: by structure maps, by presentations, and their duals and resolutions.

mod cancel;
mod cokernel;
mod column;
mod dimensions;
mod graded;
mod groebner;
mod interval_module;
mod interval_presentation;
mod plane_basis;
mod present;
mod presentation;
mod representation;
mod resolution;
mod syzygy;

#[cfg(test)]
mod tests;

pub use cancel::{Cancelled, Cancelling, cancel};
pub use cokernel::{Cokernel, Space};
pub use column::{Accumulator, Bits, Column};
pub use dimensions::Dimensions;
pub use graded::Graded;
pub use groebner::GroebnerBasis;
pub use interval_module::IntervalModule;
pub use interval_presentation::{IntervalPresentation, Link};
pub use plane_basis::{PlaneBasis, PlanePoint};
pub use presentation::Presentation;
pub use representation::{Disagreement, Representation};
pub use resolution::BettiSupports;
pub use syzygy::{irredundant, syzygies};

use crate::linalg::{Field, Matrix};
use crate::poset::{Point, Poset};
use crate::work::WorkResult;

/// A module whose spaces and maps can be asked for one at a time, in fixed bases.
pub trait PersistenceModule: Send + Sync {
    fn poset(&self) -> &Poset;
    fn field(&self) -> Field;
    fn dimension(&self, at: Point) -> WorkResult<usize>;
    /// M_{to,from}, for `from` ≤ `to`.
    fn map(&self, from: Point, to: Point) -> WorkResult<Matrix>;
}

/// The dual module DM on the opposite poset. Every dual notion is the primal one of this.
pub struct Dual<M> {
    module: M,
    poset: Poset,
}

impl<M: std::ops::Deref<Target: PersistenceModule>> Dual<M> {
    pub fn new(module: M) -> Dual<M> {
        Dual { poset: module.poset().opposite(), module }
    }
}

impl<M: std::ops::Deref<Target: PersistenceModule> + Send + Sync> PersistenceModule for Dual<M> {
    fn poset(&self) -> &Poset {
        &self.poset
    }
    fn field(&self) -> Field {
        self.module.field()
    }
    fn dimension(&self, at: Point) -> WorkResult<usize> {
        self.module.dimension(at)
    }
    fn map(&self, from: Point, to: Point) -> WorkResult<Matrix> {
        Ok(self.module.map(to, from)?.transpose())
    }
}

//! The reduced form of R(M, I), Remark 3.36, reached by elementary operations.
//!
//! Each stage uses only operations that keep the meaning of the blocks, so the last block to be
//! normalised, M_d, has rank d_M(V_I). Remark 3.36 is stated for 2D grids, and holds on any poset once
//! the chosen source a₁ is the first block column and the chosen sink b₁ the first sink row.

mod cut;
mod recognise;
mod record;
mod reducer;
mod replay;
mod stage;
mod step;
mod worksheet;

#[cfg(test)]
mod tests;

pub use cut::{BlockName, Cut, NamedBlock, Share, Stretch, Third};
pub use record::Reduction;
pub use replay::Replay;
pub use stage::Stage;
pub use step::Step;
pub use worksheet::{Refusal, Worksheet};

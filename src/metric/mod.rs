//! The Rips and Čech bifiltrations of a finite metric space, each cut down to a small complex with the same
//! homology in one degree.
//!
//! Lengths and function values are ranks here, so every comparison is exact. `docs/filtrations.md` has the proofs.

mod apparent;
mod cech;
mod cofaces;
mod coordinates;
mod density;
mod domination;
mod flag_complex;
mod graph;
mod neighbours;
mod ranking;
mod sample;
mod space;
mod thin;
mod tree;

#[cfg(test)]
mod tests;

pub use cech::function_cech;
pub use density::Density;
pub use flag_complex::{degree_rips, function_rips};
pub use graph::Edge;
pub use neighbours::kth_neighbours;
pub use sample::sample;
pub use space::{Edges, MetricSpace};
pub use thin::{Grade, Origin, ThinCell, ThinComplex};

//! Every indecomposable summand of a presented module, on any poset and over any of our fields.
//!
//! This is not in the paper. `docs/decomposition.md` has the method and its proof.

mod algebra;
mod blocks;
mod homs;
mod solver;
mod subspace;
mod sweep;

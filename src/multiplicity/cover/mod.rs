//! Essential covers: maps ζ: Z → P for which d_M(V_I) can be read off the restriction of M to Z:
//! Definition 4.12 and Theorem 4.16.

mod bipath;
mod construct;
mod restrict;
mod variants;

pub use bipath::{bipath_diagram, bipath_restrictions};
pub use construct::{CoverShape, covers, essential_cover};
pub use restrict::{Restricted, Source};
pub use variants::multiplicity_matrices;

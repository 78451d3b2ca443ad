//! Essential covers: maps ζ: Z → P for which d_M(V_I) can be read off the restriction of M to Z:
//! `dfn:ess-cov2` and `thm:ess-cover-equality`.

mod bipath;
mod construct;
mod restrict;
mod variants;

pub use bipath::{bipath_diagram, bipath_restrictions};
pub use construct::{CoverShape, covers, essential_cover};
pub use restrict::{Restricted, Source};
pub use variants::multiplicity_matrices;

//! Filtered chain complexes, their homology, and zigzag persistence.

mod complex;
mod simplicial;
mod zigzag;

pub use complex::{Cell, Complex};
pub use simplicial::{LateFace, Simplex, SimplicialError, simplicial_complex};
pub use zigzag::zigzag_barcode;

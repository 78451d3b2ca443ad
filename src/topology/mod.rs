//! Filtered chain complexes, their homology, and zigzag persistence.

mod complex;
mod flag;
mod homology;
mod simplicial;
mod zigzag;

#[cfg(test)]
mod tests;

pub use complex::{Cell, Complex, SimplexName};
pub use flag::{Barcode, Stay, barcode_of_stays, barcode_of_stays_with_cycles};
pub use simplicial::{LateFace, Simplex, SimplicialError, simplicial_complex};
pub use zigzag::{own_barcode, zigzag_barcode};

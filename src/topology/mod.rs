//! Filtered chain complexes, their homology, and zigzag persistence.

mod complex;
mod cycles;
mod flag;
mod homology;
mod morse;
mod name;
mod plane;
mod simplicial;
mod small_simplex;
mod zigzag;

#[cfg(test)]
mod tests;

pub use complex::{Cell, Complex};
pub use cycles::Cycles;
pub use flag::{Barcode, Stay, barcode_of_stays, barcode_of_stays_with_cycles};
pub use morse::{Expansion, FurtherVertex, MorseComplex, Partner};
pub use name::SimplexName;
pub use simplicial::{LateFace, Simplex, SimplicialError, simplicial_complex};
pub use small_simplex::SmallSimplex;
pub use zigzag::{own_barcode, zigzag_barcode};

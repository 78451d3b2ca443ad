//! Maps between modules and what is built on them: Hom and Ext, the bases that show a decomposition, and
//! the Auslander–Reiten quiver.

mod ar_quiver;
mod change_of_basis;
mod ext;
mod hom_basis;
mod isomorphism;
mod knitting;
mod morphism;
mod operations;
mod plain;

#[cfg(test)]
mod tests;

pub use ar_quiver::{ArQuiver, Mesh};
pub use change_of_basis::{Block, ChangeOfBasis, Claim};
pub use ext::HomAndExt;
pub use hom_basis::HomSpace;
pub use knitting::{KNITTED_DIMENSION, QuiverSize};
pub use morphism::{Morphism, longest_entry, row_texts};
pub use operations::{in_short_bases, radical, scrambled, with_short_relations};

/// Entries of the matrices that are written out: a module's maps and bases, or a basis of Hom.
pub const WRITTEN_ENTRIES: usize = 5_000_000;
/// Unknowns, equations and non-zero entries of one linear system for Hom or Ext.
pub const HOM_ENTRIES: usize = 10_000_000;
/// Elements of a poset whose Auslander–Reiten quiver is knitted.
pub const QUIVER_ELEMENTS: usize = 1_000;
/// Vertices of that quiver.
pub const QUIVER_VERTICES: usize = 20_000;
/// Vertices that are shown, unless more are asked for, of a quiver that cannot be shown whole.
pub const QUIVER_START: usize = 200;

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

/// Vertices that are shown, unless more are asked for, of a quiver that cannot be shown whole.
pub const QUIVER_START: usize = 200;

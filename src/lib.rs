//! Exact interval multiplicities of persistence modules over finite posets, after H. Asashiba and
//! E. Liu, *Interval multiplicities of persistence modules*, arXiv:2411.11594. The source cites its
//! results by their numbers in version 6.
//!
//! This is the library behind the `intmult-tui` program. It reads the same files. It takes a module
//! that you have computed through [`Module::from_maps`] or [`Module::from_presentation`], and data through
//! [`Module::from_array`] or [`Module::from_simplices`].
//!
//! ```
//! let module = intmult_tui::Module::parse(
//!     "
//! poset:
//!   arrows: [1 -> 2 -> 3, 4 -> 2]
//! maps:
//!   1 -> 2: [[1], [1]]
//!   4 -> 2: [[1], [1]]
//!   2 -> 3: [[1, 0]]
//! ",
//! )?;
//! assert_eq!(module.multiplicity("[{1,4},3]")?, 1);
//! assert!(module.is_interval_decomposable()?);
//! let summands = module.summands()?;
//! assert_eq!(summands.len(), 2);
//! assert_eq!(summands[0].sources, ["1", "4"]);
//! # Ok::<(), intmult_tui::Error>(())
//! ```
//!
//! The default feature `program` adds the commands and the explorer. With `default-features = false`
//! the crate has no dependency on a terminal, and everything here but `run`, `run_with` and `Module::to_svg`.

#![warn(missing_docs)]
// The full build finds dead code. This one would also report what only the front ends use.
#![cfg_attr(not(feature = "program"), allow(dead_code, unused_imports))]

mod analysis;
mod api;
#[cfg(feature = "program")]
mod cli;
mod examples;
mod family;
mod format;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
mod homological;
mod indecomposable;
mod limits;
mod linalg;
mod metric;
mod module;
mod multiplicity;
mod polynomial;
mod poset;
#[cfg(feature = "program")]
mod program;
#[cfg(feature = "program")]
mod render;
#[cfg(test)]
mod testing;
mod topology;
#[cfg(feature = "program")]
mod tui;
mod work;

pub use api::{
    ArQuiver, ArVertex, Array, Axis, Bar, Converted, Cycle, CycleTerm, DirectSummand, Error, ErrorKind,
    Family, FinitePoset, HomDimensions, Module, Morphism, Number, ReadOptions, SpecialValue, StopSwitch,
    Summand, SummandBases, SummandClass, characteristic_of, read_file,
};
#[cfg(feature = "program")]
pub use program::{run, run_with};

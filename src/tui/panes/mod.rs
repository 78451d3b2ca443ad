//! The four panes. None knows another.

mod intervals;
mod matrix;
mod module;
mod poset;

pub use intervals::IntervalsPane;
pub use matrix::MatrixPane;
pub use module::ModulePane;
pub use poset::PosetPane;

//! The panes. None knows another.

mod build;
mod intervals;
mod matrix;
mod module;
mod plane;
mod points;
mod poset;
mod summands;

pub use build::BuildPane;
pub use intervals::IntervalsPane;
pub use matrix::MatrixPane;
pub use module::ModulePane;
pub use plane::PlanePane;
pub use points::PointsPane;
pub use poset::PosetPane;
pub use summands::SummandsPane;

//! The panes. None knows another.

mod barcode;
mod binary;
mod build;
mod image;
mod intervals;
mod marks;
mod matrix;
mod module;
mod plane;
mod points;
mod poset;
mod summands;

pub use barcode::BarcodePane;
pub use binary::BinaryPane;
pub use build::BuildPane;
pub use image::ImagePane;
pub use intervals::IntervalsPane;
pub use matrix::MatrixPane;
pub use module::ModulePane;
pub use plane::PlanePane;
pub use points::PointsPane;
pub use poset::PosetPane;
pub use summands::SummandsPane;

//! The flags of `explain`.

use clap::Args;
use strum::VariantArray;

use super::{InputFile, one_of};
use crate::analysis::Method;

#[derive(Debug, Args)]
pub struct Explain {
    #[command(flatten)]
    pub(super) input: InputFile,
    /// As in the paper: [1,4], [{2,1'},{4,3'}]; or a set: {1,2,3} [default: the file's `select`]
    #[arg(long, value_name = "I")]
    pub interval: Option<String>,
    /// By structure maps, by a presentation or copresentation, on an essential cover, or by the almost split sequences
    #[arg(long, default_value = "maps", value_parser = one_of(Method::VARIANTS, Method::name))]
    pub method: Method,
    /// Start the reduction with your own operations, as in 'R3 -= 2 R1; C1 <-> C4', and check each
    #[arg(long, value_name = "OPERATIONS")]
    pub operations: Option<String>,
    /// Print JSON
    #[arg(long, group = "output")]
    pub json: bool,
    /// Print a LaTeX document
    #[arg(long, group = "output")]
    pub latex: bool,
}

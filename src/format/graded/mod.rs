//! Files that give the grade of each element: scc2020 and AIDA's sums of them, RIVET's firep,
//! bifiltration and presentation, and ladder filtrations.

mod bifiltration;
mod blocks;
mod chain;
mod choice;
mod minpres;
mod scc;
mod upwards;
mod write;

pub use bifiltration::{
    GradedSimplices, is_named_ladder, read_bifiltration, read_ladder, recognise_bifiltration,
    recognise_ladder,
};
pub use minpres::{read_minpres, recognise_minpres};
pub use scc::{read_firep, read_scc, read_sum, recognise_firep, recognise_scc, recognise_sum};
pub use write::SccWriter;

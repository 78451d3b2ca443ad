//! Interval multiplicities, after H. Asashiba and E. Liu, *Interval multiplicities of persistence
//! modules*, arXiv:2411.11594.

mod almost_split;
mod by_presentation;
mod candidates;
pub mod cover;
mod criteria;
mod formula;
mod multiplicity_matrix;
mod ranks;
mod reduction;
pub mod search;
mod supports;
mod witness;

#[cfg(test)]
mod tests;

pub use almost_split::{Sequence, Term, in_plain_bases};
pub use by_presentation::{PresentationFormula, Strip};
pub use candidates::{Candidates, Supports};
pub use criteria::{Criteria, Criterion, Rejection, SupportPair, Verdict};
pub use formula::{BlockMatrix, Ranks};
pub use multiplicity_matrix::{Choices, IndexSet, MultiplicityMatrix, Slot};
pub use ranks::{Compression, RankTable};
pub use reduction::{
    BlockName, Cut, NamedBlock, Reduction, Refusal, Replay, Share, Stage, Step, Stretch, Third, Worksheet,
};
pub use witness::Witness;

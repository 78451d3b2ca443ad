//! What the property tests share: seeded cases that shrink, and answers straight from the definitions.

mod cases;
mod definitions;
mod random;

pub use cases::{any_size, for_cases, large, on, seeded, small};
pub use definitions::{all_intervals, listed, pairing_rank};
pub use random::Random;

use crate::analysis::Analysis;
use crate::format::{self, Options};

pub fn analyse(text: &str) -> Analysis {
    Analysis::new(
        format::parse(text, &Options::default()).unwrap_or_else(|error| panic!("{}", error.report(text))),
    )
}

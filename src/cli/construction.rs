//! The flags that say which filtration is built on points or distances.

use clap::Args;

use crate::format::{Bifiltration, ComplexKind, Construction, Function, parse_maxdist, parse_sample};

#[derive(Debug, Args)]
pub struct ConstructionFlags {
    /// For points: the Rips complex, or in up to three dimensions the union of balls [default: rips, if that is small]
    #[arg(long, global = true, display_order = 100, value_name = "rips|cech", value_parser = ComplexKind::parse)]
    complex: Option<ComplexKind>,
    /// For points or distances: a column of the table, or knn[k], balldensity[r], gaussian[s] or eccentricity[p]
    #[arg(long, global = true, display_order = 100, value_name = "NAME", value_parser = Function::parse)]
    function: Option<Function>,
    /// For points or distances: what lets the points in; none is one parameter [default: function, if there is one]
    #[arg(long, global = true, display_order = 100, value_name = "degree|function|none", value_parser = Bifiltration::parse)]
    bifil: Option<Bifiltration>,
    /// For points or distances: leave out the edges that are longer
    #[arg(long, global = true, display_order = 100, value_name = "LENGTH", value_parser = parse_maxdist)]
    maxdist: Option<String>,
    /// For points or distances: use only this many of them, the same on every run
    #[arg(long, global = true, display_order = 100, value_name = "N", value_parser = parse_sample)]
    sample: Option<usize>,
}

impl ConstructionFlags {
    pub fn construction(&self) -> Construction {
        Construction {
            complex: self.complex,
            sample: self.sample,
            function: self.function.clone(),
            bifiltration: self.bifil,
            maxdist: self.maxdist.clone(),
        }
    }
}

//! The flags that say which filtration is built on points or distances.

use clap::Args;

use crate::format::{Bifiltration, Construction, Function, parse_maxdist};

#[derive(Debug, Args)]
pub struct ConstructionFlags {
    /// For points or distances: a column of the table, or balldensity[r], gaussian[s] or eccentricity[p]
    #[arg(long, global = true, display_order = 100, value_name = "NAME", value_parser = Function::parse)]
    function: Option<Function>,
    /// For points or distances: degree-Rips or function-Rips [default: function, if there is one]
    #[arg(long, global = true, display_order = 100, value_name = "degree|function", value_parser = Bifiltration::parse)]
    bifil: Option<Bifiltration>,
    /// For points or distances: leave out the edges that are longer
    #[arg(long, global = true, display_order = 100, value_name = "LENGTH", value_parser = parse_maxdist)]
    maxdist: Option<String>,
}

impl ConstructionFlags {
    pub fn construction(&self) -> Construction {
        Construction {
            function: self.function.clone(),
            bifiltration: self.bifil,
            maxdist: self.maxdist.clone(),
        }
    }
}

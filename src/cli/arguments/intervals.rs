//! The flags of `intervals`.

use clap::Args;

use super::{Input, one_of};
use crate::multiplicity::{Compression, Criterion};

#[derive(Debug, Args)]
pub struct Intervals {
    #[command(flatten)]
    pub(super) input: Input,
    /// Keep the intervals that pass all of these
    #[arg(long, value_delimiter = ',', value_parser = one_of(&Criterion::ALL, Criterion::name))]
    pub filter: Vec<Criterion>,
    /// Add the generalized rank and the signed multiplicity
    #[arg(long)]
    pub ranks: bool,
    /// For --ranks: restrict the module to all of an interval, or to its sources and sinks [default: total]
    #[arg(long, requires = "ranks", value_parser = one_of(&[Compression::Total, Compression::SourceSink], Compression::name))]
    pub compression: Option<Compression>,
    /// Stop after this many intervals, however long the whole list is
    #[arg(long, value_name = "N")]
    pub limit: Option<usize>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

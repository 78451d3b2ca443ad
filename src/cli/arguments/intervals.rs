//! The flags of `intervals`.

use clap::Args;
use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};

use super::{InputFile, one_of};
use crate::multiplicity::{Compression, Criterion};

#[derive(Debug, Args)]
pub struct Intervals {
    #[command(flatten)]
    pub(super) input: InputFile,
    /// Keep the intervals that pass all of these; crtN works for every N
    #[arg(long, value_delimiter = ',', value_parser = Filters)]
    pub filter: Vec<Criterion>,
    /// Add the generalized rank and the signed multiplicity
    #[arg(long)]
    pub ranks: bool,
    /// For --ranks: restrict the module to all of an interval, or to its sources and sinks [default: total]
    #[arg(long, requires = "ranks", value_parser = one_of(&[Compression::Total, Compression::SourceSink], Compression::name))]
    pub compression: Option<Compression>,
    /// Also list zp(M), the pairs (a,b) in supp top M and supp soc M whose map is zero
    #[arg(long)]
    pub zero_pairs: bool,
    /// Stop after this many intervals, however long the whole list is
    #[arg(long, value_name = "N")]
    pub limit: Option<usize>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

impl Intervals {
    /// The filters that have a column in the text, and a name in JSON.
    pub const CRITERIA: [(&str, Criterion); 5] = [
        ("crt0", Criterion::Crt0),
        ("crt1-rough", Criterion::Crt1Rough),
        ("crt1", Criterion::Crt(1)),
        ("crt2", Criterion::Crt(2)),
        ("zp", Criterion::ZeroPairs),
    ];
}

/// Reads any filter, and offers the common ones to the help and the shell.
#[derive(Clone)]
struct Filters;

impl TypedValueParser for Filters {
    type Value = Criterion;

    fn parse_ref(
        &self,
        command: &clap::Command,
        flag: Option<&clap::Arg>,
        value: &std::ffi::OsStr,
    ) -> Result<Criterion, clap::Error> {
        let read = |typed: String| {
            let named = Intervals::CRITERIA
                .into_iter()
                .find(|(name, _)| *name == typed)
                .map(|(_, criterion)| criterion);
            let degree =
                typed.strip_prefix("crt").and_then(|digits| digits.parse().ok()).filter(|&degree| degree > 0);
            named
                .or(degree.map(Criterion::Crt))
                .ok_or("the filters are crt0, crt1-rough, crt1, crt2, crt3 and so on, and zp")
        };
        StringValueParser::new().try_map(read).parse_ref(command, flag, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(Intervals::CRITERIA.into_iter().map(|(name, _)| PossibleValue::new(name))))
    }
}

//! The library's public face.

use std::fmt;
use std::path::Path;

use crate::analysis::Analysis;
use crate::format::{self, Names, Options};
use crate::multiplicity::Choices;
use crate::poset::Interval;
use crate::work::Halt;

/// A persistence module over a finite poset. Results are computed on first use and then kept.
pub struct Module(Analysis);

/// An interval module that is a direct summand, with elements named as in the file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summand {
    /// The minimal elements of the interval.
    pub sources: Vec<String>,
    /// Its maximal elements.
    pub sinks: Vec<String>,
    /// The minimal elements that lie above the interval and not in it.
    pub dies_at: Vec<String>,
    /// How many times it is a summand.
    pub multiplicity: usize,
}

/// Bad input, or a job past a limit. It displays as the message that the program would print.
#[derive(Clone, Debug)]
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

fn halted(halt: Halt) -> Error {
    Error(halt.to_string())
}

impl Module {
    /// Reads the text of a YAML, scc2020 or RIVET file.
    pub fn parse(text: &str) -> Result<Module, Error> {
        Module::read(text.as_bytes(), "<text>")
    }

    /// Reads a YAML, scc2020 or RIVET file.
    pub fn open(path: impl AsRef<Path>) -> Result<Module, Error> {
        let name = path.as_ref().to_string_lossy();
        let bytes = format::read_bytes(path.as_ref())
            .map_err(|error| Error(format!("{name}: cannot read the file: {error}")))?;
        Module::read(&bytes, &name)
    }

    fn read(bytes: &[u8], name: &str) -> Result<Module, Error> {
        let document = format::decode(bytes).and_then(|(text, _)| format::parse(&text, &Options::default()));
        document
            .map(|document| Module(Analysis::new(document)))
            .map_err(|diagnostic| Error(diagnostic.report(name)))
    }

    /// All interval summands, each interval once.
    pub fn summands(&self) -> Result<Vec<Summand>, Error> {
        let poset = self.0.poset();
        let describe = |(interval, multiplicity): &(Interval, usize)| Summand {
            sources: poset.names(interval.sources()),
            sinks: poset.names(interval.sinks()),
            dies_at: poset.names(&interval.dies_at(poset)),
            multiplicity: *multiplicity,
        };
        Ok(self.0.decomposition().map_err(halted)?.summands.iter().map(describe).collect())
    }

    /// Whether the module is a direct sum of interval modules.
    pub fn is_interval_decomposable(&self) -> Result<bool, Error> {
        Ok(self.0.decomposition().map_err(halted)?.is_interval_decomposable())
    }

    /// The multiplicity of one interval, such as `[{1,4},3]`, by the rank formula.
    pub fn multiplicity(&self, interval: &str) -> Result<usize, Error> {
        let interval = Names::new(self.0.poset()).interval(interval).map_err(Error)?;
        let ranks = self.0.block_matrix(&interval, Choices::default()).and_then(|block| block.ranks());
        Ok(ranks.map_err(halted)?.multiplicity())
    }
}

impl fmt::Debug for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Module").field("name", &self.0.document.name).finish_non_exhaustive()
    }
}

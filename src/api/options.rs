//! The choices about how to read a file.

use super::error::{Error, check_limit};
use crate::format::{Construction, Function, Options, parse_field};
use crate::limits;
use crate::linalg::Field;

/// How to read a file, for [`Module::parse_with`](crate::Module::parse_with) and
/// [`Module::open_with`](crate::Module::open_with). A choice that is not made is left to the file.
///
/// ```
/// use intmult_tui::{Module, ReadOptions};
///
/// let options = ReadOptions::default().field(2);
/// assert!(Module::open_with("examples/crown.yaml", &options)?.is_interval_decomposable()?);
/// assert!(!Module::open("examples/crown.yaml")?.is_interval_decomposable()?);
/// # Ok::<(), intmult_tui::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct ReadOptions {
    characteristic: Option<u32>,
    degree: Option<usize>,
    bins: Option<Vec<usize>>,
    function: Option<String>,
}

impl ReadOptions {
    /// The field, by its characteristic: 0 for ℚ, or a prime below 2³¹.
    ///
    /// ```
    /// use intmult_tui::{Module, ReadOptions};
    ///
    /// let module = Module::parse_with("poset: {chain: 2}", &ReadOptions::default().field(7))?;
    /// assert_eq!(module.characteristic(), 7);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn field(self, characteristic: u32) -> ReadOptions {
        ReadOptions { characteristic: Some(characteristic), ..self }
    }

    /// The degree of homology, for a filtration, a chain complex or data.
    ///
    /// ```
    /// use intmult_tui::{Module, ReadOptions};
    ///
    /// let triangle = "i 0\ni 1\ni 2\ni 0 1\ni 1 2\ni 0 2\ni 0 1 2";
    /// let loops = Module::parse_with(triangle, &ReadOptions::default().degree(1))?.summands()?;
    /// assert_eq!(loops[0].sources, ["6"]);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn degree(self, degree: usize) -> ReadOptions {
        ReadOptions { degree: Some(degree), ..self }
    }

    /// Coarsens a graded file to this many values on each axis. 0 leaves an axis as it is.
    ///
    /// ```
    /// use intmult_tui::{Module, ReadOptions};
    ///
    /// let coarse = Module::open_with("examples/two-parameters.scc", &ReadOptions::default().bins(&[2, 2]))?;
    /// assert_eq!(coarse.summands()?[0].sources, ["(1.5,1.5)"]);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn bins(self, bins: &[usize]) -> ReadOptions {
        ReadOptions { bins: Some(bins.to_vec()), ..self }
    }

    /// For points or distances, the function of function-Rips: a column of the table, or one that is
    /// built in, such as `gaussian[0.2]`.
    ///
    /// ```
    /// use intmult_tui::{Module, ReadOptions};
    ///
    /// let rectangle = "x,y,time\n0,0,1\n3,0,1\n3,4,2\n0,4,7";
    /// let options = ReadOptions::default().degree(1).function("time");
    /// assert_eq!(Module::parse_with(rectangle, &options)?.summands()?[0].sources, ["(7,4)"]);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn function(self, function: &str) -> ReadOptions {
        ReadOptions { function: Some(function.to_string()), ..self }
    }

    pub(super) fn checked(&self) -> Result<Options, Error> {
        check_limit(self.degree.unwrap_or(0), "the degree", limits::SIMPLEX_VERTICES)?;
        let function = self.function.as_deref().map(Function::parse).transpose().map_err(Error::invalid)?;
        Ok(Options {
            field: self.characteristic.map(field_of).transpose()?,
            homology: self.degree,
            bins: self.bins.clone(),
            construction: Construction { function, ..Construction::default() },
            ..Options::default()
        })
    }
}

pub(super) fn field_of(characteristic: u32) -> Result<Field, Error> {
    parse_field(&characteristic.to_string()).map_err(Error::invalid)
}

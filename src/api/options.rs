//! The choices about how to read a file.

use std::fmt::Display;

use super::error::{Error, check_limit};
use crate::format::{
    Bifiltration, ComplexKind, Construction, Datatype, Delay, Function, Layout, Options, parse_field,
    parse_maxdist, parse_sample,
};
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
    datatype: Option<String>,
    reversed: [bool; 2],
    parameters: Vec<(String, String)>,
    layout: Layout,
    complex: Option<String>,
    function: Option<String>,
    bifiltration: Option<String>,
    maxdist: Option<String>,
    sample: Option<usize>,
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

    /// The format, where the content does not settle it, by a name that `--datatype` takes.
    ///
    /// ```
    /// use intmult_tui::{Module, ReadOptions};
    ///
    /// let options = ReadOptions::default().datatype("metric");
    /// let module = Module::parse_with("0 5\n5 0", &options)?;
    /// assert_eq!(module.summands()?.len(), 2);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn datatype(self, name: &str) -> ReadOptions {
        ReadOptions { datatype: Some(name.to_string()), ..self }
    }

    /// Whether the first and the second axis run downwards, so that high values enter first.
    ///
    /// ```
    /// use intmult_tui::{Module, ReadOptions};
    ///
    /// let options = ReadOptions::default().datatype("image").reversed(true, false);
    /// let module = Module::parse_with("5 1 7", &options)?;
    /// assert_eq!(module.dimension_at("7")?, 1);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn reversed(self, first: bool, second: bool) -> ReadOptions {
        ReadOptions { reversed: [first, second], ..self }
    }

    /// Gives a parameter of a module file a value, in place of the file's own.
    ///
    /// ```
    /// use intmult_tui::{Module, ReadOptions};
    ///
    /// let file = "parameters: {t: 1}\nposet: {chain: 2}\nmaps: {1 -> 2: [[t]]}";
    /// assert_eq!(Module::parse_with(file, &ReadOptions::default().set("t", 0))?.multiplicity("[1,2]")?, 0);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn set(mut self, name: &str, value: impl Display) -> ReadOptions {
        self.parameters.push((name.to_string(), value.to_string()));
        self
    }

    /// The columns of a table that are coordinates, or the channels of an image, by heading or by
    /// number from 1.
    ///
    /// ```
    /// use intmult_tui::{Module, ReadOptions};
    ///
    /// let options = ReadOptions::default().columns(&["x"]).bifiltration("none");
    /// let module = Module::parse_with("id,x\n100,0\n200,3", &options)?;
    /// assert_eq!(module.dimension_at("3")?, 1);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn columns(mut self, columns: &[impl Display]) -> ReadOptions {
        self.layout.columns = Some(columns.iter().map(ToString::to_string).collect());
        self
    }

    /// Whether the first row of a table names its columns.
    ///
    /// ```
    /// use intmult_tui::{Module, ReadOptions};
    ///
    /// let options = ReadOptions::default().header(true).bifiltration("none");
    /// let module = Module::parse_with("0,1\n0,0\n3,4", &options)?;
    /// assert_eq!(module.dimension_at("0")?, 2);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn header(mut self, has_header: bool) -> ReadOptions {
        self.layout.has_header = Some(has_header);
        self
    }

    /// Whether a comma in a number of a table separates thousands, and is no decimal comma.
    ///
    /// ```
    /// use intmult_tui::{Module, ReadOptions};
    ///
    /// let options = ReadOptions::default().thousands(true).bifiltration("none");
    /// let module = Module::parse_with("0;7\n1,500;7", &options)?;
    /// assert_eq!(module.dimension_at("1500")?, 1);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn thousands(mut self, has_thousands: bool) -> ReadOptions {
        self.layout.has_thousands = has_thousands;
        self
    }

    /// Reads a column as a series, whose points are `dimension` of its values, `step` apart.
    ///
    /// ```
    /// use intmult_tui::{Module, ReadOptions};
    ///
    /// let options = ReadOptions::default().delay(2, 1).bifiltration("none");
    /// let module = Module::parse_with("0\n3\n7", &options)?;
    /// assert_eq!(module.dimension_at("5")?, 1);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn delay(mut self, dimension: usize, step: usize) -> ReadOptions {
        self.layout.delay = Some(Delay { dimension, step });
        self
    }

    /// How many channels the last axis of an image's array holds. With 1 it is an axis of the image.
    ///
    /// ```
    /// use intmult_tui::{Module, ReadOptions};
    ///
    /// let options = ReadOptions::default().datatype("image").channels(2);
    /// let module = Module::parse_with("1 2\n3 0", &options)?;
    /// assert_eq!(module.dimension_at("(3,0)")?, 1);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn channels(mut self, count: usize) -> ReadOptions {
        self.layout.channels = Some(count);
        self
    }

    /// For points, the complex: `rips`, or `cech` for the union of balls.
    ///
    /// ```
    /// use intmult_tui::{Module, ReadOptions};
    ///
    /// let options = ReadOptions::default().complex("cech").bifiltration("none");
    /// let module = Module::parse_with("1 2\n7 2", &options)?;
    /// assert_eq!(module.dimension_at("3")?, 1);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn complex(self, name: &str) -> ReadOptions {
        ReadOptions { complex: Some(name.to_string()), ..self }
    }

    /// For points or distances, what the first parameter is: `degree`, `function`, or `none` for the
    /// length alone.
    ///
    /// ```
    /// use intmult_tui::{Module, ReadOptions};
    ///
    /// let options = ReadOptions::default().bifiltration("none");
    /// let module = Module::parse_with("0 0\n3 4", &options)?;
    /// assert_eq!(module.dimension_at("5")?, 1);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn bifiltration(self, name: &str) -> ReadOptions {
        ReadOptions { bifiltration: Some(name.to_string()), ..self }
    }

    /// For points or distances, leaves out the edges that are longer.
    ///
    /// ```
    /// use intmult_tui::{Module, ReadOptions};
    ///
    /// let options = ReadOptions::default().maxdist(4.5).bifiltration("none");
    /// let module = Module::parse_with("0 0\n3 4", &options)?;
    /// assert_eq!(module.summands()?[0].multiplicity, 2);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn maxdist(self, length: impl Display) -> ReadOptions {
        ReadOptions { maxdist: Some(length.to_string()), ..self }
    }

    /// For points or distances, uses only so many of the points, the same on every run.
    ///
    /// ```
    /// use intmult_tui::{Module, ReadOptions};
    ///
    /// let options = ReadOptions::default().sample(2).bifiltration("none");
    /// let module = Module::parse_with("0\n3\n7\n15", &options)?;
    /// assert_eq!(module.dimension_at("0")?, 2);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn sample(self, points: usize) -> ReadOptions {
        ReadOptions { sample: Some(points), ..self }
    }

    pub(super) fn checked(&self) -> Result<Options, Error> {
        check_limit(self.degree.unwrap_or(0), "the degree", limits::SIMPLEX_VERTICES)?;
        if self.layout.delay.is_some_and(|delay| delay.dimension == 0 || delay.step == 0) {
            return Err(Error::invalid("the dimension and the step of a delay must be at least 1"));
        }
        let construction = Construction {
            complex: parsed("complex", &self.complex, ComplexKind::parse)?,
            function: parsed("function", &self.function, Function::parse)?,
            bifiltration: parsed("bifil", &self.bifiltration, Bifiltration::parse)?,
            maxdist: parsed("maxdist", &self.maxdist, parse_maxdist)?,
            sample: parsed("sample", &self.sample.map(|points| points.to_string()), parse_sample)?,
        };
        let mut options = Options {
            datatype: parsed("datatype", &self.datatype, Datatype::parse)?,
            field: self.characteristic.map(field_of).transpose()?,
            homology: self.degree,
            bins: self.bins.clone(),
            reversed: self.reversed,
            layout: self.layout.clone(),
            construction,
            parameters: Vec::new(),
        };
        for (name, value) in &self.parameters {
            options.set(name, value);
        }
        Ok(options)
    }
}

fn parsed<T>(
    flag: &str,
    text: &Option<String>,
    parse: fn(&str) -> Result<T, String>,
) -> Result<Option<T>, Error> {
    text.as_deref().map(parse).transpose().map_err(|cause| Error::invalid(format!("--{flag}: {cause}")))
}

pub(super) fn field_of(characteristic: u32) -> Result<Field, Error> {
    parse_field(&characteristic.to_string()).map_err(Error::invalid)
}

//! The choices about how to read a file, from the command line or from the file's own flags.

use dashu_ratio::RBig;
use strum::VariantArray;

use super::axis::{Infinity, infinity};
use super::diagnostic::shortened;
use super::parse_rational;
use crate::linalg::Field;
use crate::rips::Density;

/// A file format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, VariantArray)]
pub enum Datatype {
    #[default]
    Yaml,
    Scc,
    SccSum,
    Firep,
    Bifiltration,
    Minpres,
    Points,
    PointsFn,
    Metric,
    MetricFn,
    /// Points, in a file that does not say so.
    Table,
    Zigzag,
    Ladder,
}

impl Datatype {
    /// As `--datatype` and JSON spell it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Yaml => "yaml",
            Self::Scc => "scc2020",
            Self::SccSum => "sccsum",
            Self::Firep => "firep",
            Self::Bifiltration => "bifiltration",
            Self::Minpres => "minpres",
            Self::Points => "points",
            Self::PointsFn => "points_fn",
            Self::Metric => "metric",
            Self::MetricFn => "metric_fn",
            Self::Table => "table",
            Self::Zigzag => "zigzag",
            Self::Ladder => "ladder",
        }
    }

    pub fn all_names() -> String {
        Self::VARIANTS.iter().map(|datatype| datatype.name()).collect::<Vec<_>>().join(", ")
    }

    /// As a sentence names it.
    pub fn title(self) -> &'static str {
        match self {
            Self::Yaml => "YAML",
            Self::Scc => "scc2020",
            Self::SccSum => "scc2020 sum",
            Self::Firep => "RIVET firep",
            Self::Bifiltration => "RIVET bifiltration",
            Self::Minpres => "RIVET presentation",
            Self::Points => "points",
            Self::PointsFn => "points with a function",
            Self::Metric => "distances",
            Self::MetricFn => "distances with a function",
            Self::Table => "table of points",
            Self::Zigzag => "zigzag steps",
            Self::Ladder => "ladder filtration",
        }
    }

    /// Whether the file gives a metric space, of which a Rips bifiltration is built.
    pub fn is_metric(self) -> bool {
        matches!(self, Self::Points | Self::PointsFn | Self::Metric | Self::MetricFn | Self::Table)
    }

    pub fn parse(text: &str) -> Result<Datatype, String> {
        let name = match text.to_lowercase().as_str() {
            "scc" => "scc2020".to_string(),
            "scc2020sum" => "sccsum".to_string(),
            "json" => "yaml".to_string(),
            other => other.to_string(),
        };
        Self::VARIANTS
            .iter()
            .copied()
            .find(|datatype| datatype.name() == name)
            .ok_or_else(|| format!("that is not a datatype; they are {}", Self::all_names()))
    }
}

/// The function of a function-Rips bifiltration.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Function {
    /// The values in the file, which RIVET calls `user`.
    Own,
    /// Unless the table has a column of just that name.
    BuiltIn {
        density: Density,
        typed: String,
    },
    Column(String),
}

impl Function {
    pub const BUILT_IN: [&str; 3] = ["balldensity", "gaussian", "eccentricity"];

    /// `user`, `gaussian`, `gaussian[]`, `gaussian[0.2]`, or the name of a column.
    pub fn parse(text: &str) -> Result<Function, String> {
        let text = text.trim();
        let (name, parameter) =
            text.strip_suffix(']').and_then(|rest| rest.split_once('[')).unwrap_or((text, ""));
        let density = match name.trim().to_lowercase().as_str() {
            "user" => return Ok(Function::Own),
            "balldensity" => Density::Ball,
            "gaussian" => Density::Gaussian,
            "eccentricity" => Density::Eccentricity,
            _ => return Ok(Function::Column(text.to_string())),
        };
        let parameter = Some(parameter.trim()).filter(|text| !text.is_empty()).map(positive).transpose()?;
        Ok(Function::BuiltIn { density: density(parameter), typed: text.to_string() })
    }

    pub fn typed(&self) -> &str {
        match self {
            Function::Own => "user",
            Function::BuiltIn { typed, .. } | Function::Column(typed) => typed,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bifiltration {
    Degree,
    Function,
}

impl Bifiltration {
    pub fn parse(text: &str) -> Result<Bifiltration, String> {
        match text.to_lowercase().trim_end_matches("rips").trim_end_matches('-') {
            "degree" => Ok(Bifiltration::Degree),
            "function" => Ok(Bifiltration::Function),
            _ => Err("the bifiltration is `degree` or `function`".to_string()),
        }
    }
}

fn positive(text: &str) -> Result<RBig, String> {
    let value = parse_rational(text)?.to_rational();
    if value > RBig::ZERO { Ok(value) } else { Err(format!("{} is not above 0", shortened(text, 30))) }
}

/// A length above 0, or `inf`.
pub fn parse_maxdist(text: &str) -> Result<String, String> {
    if infinity(text) != Some(Infinity::Plus) {
        positive(text)?;
    }
    Ok(text.to_string())
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub datatype: Option<Datatype>,
    pub field: Option<Field>,
    pub homology: Option<usize>,
    /// For each axis, or one for all; 0 means no coarsening.
    pub bins: Option<Vec<usize>>,
    /// Whether the first and the second axis are ordered downwards.
    pub reversed: [bool; 2],
    pub function: Option<Function>,
    pub bifiltration: Option<Bifiltration>,
    /// The longest edge, as [`parse_maxdist`] returns it.
    pub maxdist: Option<String>,
    /// Whether they serve two files, of which each takes those that it has a use for.
    pub are_shared: bool,
}

impl Options {
    /// These choices, and those of `fallback` where these make none.
    pub fn or(&self, fallback: Options) -> Options {
        Options {
            datatype: self.datatype.or(fallback.datatype),
            field: self.field.or(fallback.field),
            homology: self.homology.or(fallback.homology),
            bins: self.bins.clone().or(fallback.bins),
            reversed: [0, 1].map(|axis| self.reversed[axis] || fallback.reversed[axis]),
            function: self.function.clone().or(fallback.function),
            // A function that is asked for outweighs a file's `--bifil degree`.
            bifiltration: self.bifiltration.or(fallback.bifiltration.filter(|_| self.function.is_none())),
            maxdist: self.maxdist.clone().or(fallback.maxdist),
            are_shared: self.are_shared,
        }
    }

    pub(super) fn has_rips_flags(&self) -> bool {
        self.function.is_some() || self.bifiltration.is_some() || self.maxdist.is_some()
    }
}

//! The choices about how to read a file, from the command line or from the file's own flags.

use strum::VariantArray;

use super::Construction;
use crate::linalg::Field;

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

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub datatype: Option<Datatype>,
    pub field: Option<Field>,
    pub homology: Option<usize>,
    /// For each axis, or one for all; 0 means no coarsening.
    pub bins: Option<Vec<usize>>,
    /// Whether the first and the second axis are ordered downwards.
    pub reversed: [bool; 2],
    pub construction: Construction,
    /// Values for the parameters of a module file, by name. Each name comes once.
    pub parameters: Vec<(String, String)>,
}

impl Options {
    /// These choices, and those of `fallback` where these make none.
    pub fn or(&self, fallback: Options) -> Options {
        let mut options = Options {
            datatype: self.datatype.or(fallback.datatype),
            field: self.field.or(fallback.field),
            homology: self.homology.or(fallback.homology),
            bins: self.bins.clone().or(fallback.bins),
            reversed: [0, 1].map(|axis| self.reversed[axis] || fallback.reversed[axis]),
            construction: self.construction.or(fallback.construction),
            parameters: fallback.parameters,
        };
        for (name, value) in &self.parameters {
            options.set(name, value);
        }
        options
    }

    /// Gives a parameter a value, in place of any that it had.
    pub fn set(&mut self, name: &str, value: &str) {
        self.parameters.retain(|(other, _)| other != name);
        self.parameters.push((name.to_string(), value.to_string()));
    }

    pub(super) fn has_rips_flags(&self) -> bool {
        self.construction != Construction::default()
    }
}

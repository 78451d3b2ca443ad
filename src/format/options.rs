//! The choices about how to read a file, from the command line or from the file's own flags.

use strum::VariantArray;

use super::{Construction, Layout};
use crate::linalg::Field;

/// A file format. They are recognised in this order: first those that name themselves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, VariantArray)]
pub enum Datatype {
    Scc,
    SccSum,
    Minpres,
    Off,
    Ply,
    Zigzag,
    Xyz,
    Bifiltration,
    Firep,
    Ladder,
    Perseus,
    Image,
    #[default]
    Yaml,
    Edges,
    LowerDistance,
    Metric,
    MetricFn,
    Correlation,
    /// Points, in a file that does not say so.
    Table,
    Points,
    PointsFn,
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
            Self::Image => "image",
            Self::Perseus => "perseus",
            Self::Off => "off",
            Self::Ply => "ply",
            Self::Xyz => "xyz",
            Self::Edges => "edges",
            Self::LowerDistance => "lower-distance",
            Self::Correlation => "correlation",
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
            Self::Metric | Self::LowerDistance => "distances",
            Self::MetricFn => "distances with a function",
            Self::Table => "table of points",
            Self::Zigzag => "zigzag steps",
            Self::Ladder => "ladder filtration",
            Self::Image => "image",
            Self::Perseus => "Perseus bitmap",
            Self::Off => "OFF",
            Self::Ply => "PLY",
            Self::Xyz => "XYZ",
            Self::Edges => "edges",
            Self::Correlation => "correlations",
        }
    }

    /// Whether the file gives a metric space, of which a Rips bifiltration is built.
    pub fn is_metric(self) -> bool {
        use Datatype::*;
        self.is_matrix() || matches!(self, Table | Points | PointsFn | Off | Ply | Xyz | Edges)
    }

    /// Whether the file gives a number for each pair of points.
    pub fn is_matrix(self) -> bool {
        matches!(self, Self::Metric | Self::MetricFn | Self::LowerDistance | Self::Correlation)
    }

    /// Whether the file holds numbers on which a filtration is yet to be built.
    pub fn is_data(self) -> bool {
        self.is_metric() || matches!(self, Self::Image | Self::Perseus)
    }

    /// Whether an array of numbers can be read so.
    pub fn takes_arrays(self) -> bool {
        self.is_matrix() || matches!(self, Self::Table | Self::Points | Self::Edges | Self::Image)
    }

    pub fn parse(text: &str) -> Result<Datatype, String> {
        let name = match text.to_lowercase().as_str() {
            "scc" => "scc2020".to_string(),
            "scc2020sum" => "sccsum".to_string(),
            "json" => "yaml".to_string(),
            "distance" | "distances" => "metric".to_string(),
            "lower_distance" => "lower-distance".to_string(),
            "png" | "pgm" | "ppm" => "image".to_string(),
            "csv" => "table".to_string(),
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
    pub layout: Layout,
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
            layout: self.layout.or(fallback.layout),
            construction: self.construction.or(fallback.construction),
            parameters: fallback.parameters,
        };
        for (name, value) in &self.parameters {
            options.set(name, value);
        }
        options
    }

    /// The words of a command line that makes these choices.
    pub fn flags(&self) -> Vec<String> {
        let bins = |bins: &Vec<usize>| bins.iter().map(usize::to_string).collect::<Vec<_>>().join(",");
        let values = [
            ("--datatype", self.datatype.map(|datatype| datatype.name().to_string())),
            ("--field", self.field.map(|field| field.to_string())),
            ("--homology", self.homology.map(|degree| degree.to_string())),
            ("--bins", self.bins.as_ref().map(bins)),
        ];
        let settings = self.parameters.iter().map(|(name, value)| ("--set", Some(format!("{name}={value}"))));
        let mut words = Vec::new();
        for (flag, value) in values.into_iter().chain(settings) {
            if let Some(value) = value {
                words.extend([flag.to_string(), value]);
            }
        }
        for (flag, is_reversed) in ["--xreverse", "--yreverse"].into_iter().zip(self.reversed) {
            words.extend(is_reversed.then(|| flag.to_string()));
        }
        [words, self.layout.flags(), self.construction.flags()].concat()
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

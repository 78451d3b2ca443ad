//! The choices about how to read a file, from the command line or from the file's own flags.

use crate::linalg::Field;

/// A file format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Datatype {
    #[default]
    Yaml,
    Scc,
    SccSum,
    Firep,
    Bifiltration,
    Minpres,
}

impl Datatype {
    pub const ALL: [Datatype; 6] =
        [Self::Yaml, Self::Scc, Self::SccSum, Self::Firep, Self::Bifiltration, Self::Minpres];

    /// As `--datatype` and JSON spell it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Yaml => "yaml",
            Self::Scc => "scc2020",
            Self::SccSum => "sccsum",
            Self::Firep => "firep",
            Self::Bifiltration => "bifiltration",
            Self::Minpres => "minpres",
        }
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
        }
    }

    pub fn parse(text: &str) -> Result<Datatype, String> {
        let name = match text.to_lowercase().as_str() {
            "scc" => "scc2020".to_string(),
            "scc2020sum" => "sccsum".to_string(),
            "json" => "yaml".to_string(),
            other => other.to_string(),
        };
        Self::ALL.into_iter().find(|datatype| datatype.name() == name).ok_or_else(|| {
            format!("that is not a datatype; they are {}", Self::ALL.map(Datatype::name).join(", "))
        })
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
        }
    }
}

//! From text to a checked module and back, with diagnostics that say where and why.

mod diagnostic;
mod encoding;
mod entry_text;
mod graded;
mod matrix_text;
mod names;
mod number;
mod simplices;
mod yaml;

#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use diagnostic::{Diagnostic, printable};
use diagnostic::{Parsed, Problem};
pub use encoding::{TextStyle, decode, read_bytes};
pub use graded::write_scc;
pub use names::{Names, describe_flaw, interval_text, list_text};
pub use number::{parse_field, parse_rational};
pub use yaml::{YamlWriter, settings, with_missing_maps};

use crate::linalg::Field;
use crate::module::{Presentation, Representation};
use crate::poset::{Interval, Poset, PosetMap};
use crate::topology::Complex;

/// What the command line may override.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub field: Option<Field>,
    pub homology: Option<usize>,
    pub bins: Option<Vec<usize>>,
}

/// A module, in the form that its file gave.
#[derive(Clone, Debug)]
pub enum Content {
    Maps(Arc<Representation>),
    Intervals(Vec<(Interval, usize)>),
    Presentation(Arc<Presentation>),
    /// A presentation of the dual module, on the opposite poset.
    Copresentation(Arc<Presentation>),
    Complex(Arc<Complex>),
}

#[derive(Clone, Debug)]
pub struct Document {
    pub name: Option<String>,
    pub description: Option<String>,
    pub poset: Poset,
    pub field: Field,
    pub content: Content,
    pub select: Option<Interval>,
    pub cover: Option<PosetMap>,
    /// Whether the file was scc2020 or RIVET's, and not YAML.
    pub is_graded: bool,
}

impl Document {
    /// A module with no name, which no file gave.
    pub fn new(poset: Poset, field: Field, content: Content) -> Document {
        Document {
            name: None,
            description: None,
            poset,
            field,
            content,
            select: None,
            cover: None,
            is_graded: false,
        }
    }
}

/// The line that opens or closes a block of Markdown, and that comes along when one is copied.
fn is_fence(line: &str) -> bool {
    line.starts_with("```")
}

/// Reads a file of any supported format, which is recognised by its content.
pub fn parse(text: &str, options: &Options) -> Result<Document, Box<Diagnostic>> {
    let parsed = graded::parse(text, options).unwrap_or_else(|| yaml::parse(text, options));
    parsed.map_err(|problem| Box::new(problem.locate(text)))
}

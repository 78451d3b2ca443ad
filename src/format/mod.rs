//! From text to a checked module and back, with diagnostics that say where and why.

mod array;
mod axis;
mod common;
mod construction;
mod data;
mod detect;
mod diagnostic;
mod encoding;
mod graded;
mod grades;
mod image;
mod input;
mod layout;
mod lines;
mod matrix;
mod memory;
mod names;
mod number;
mod options;
mod parametric;
mod read;
mod reading;
mod rivet;
mod simplices;
mod table;
mod yaml;

#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use array::{Array, Values, shape_text};
pub use axis::{AxisValues, decimal_text, exact_text};
pub use common::{Mismatch, common_poset};
pub use construction::{
    Bifiltration, ComplexKind, Construction, Function, Step, parse_maxdist, parse_sample,
};
pub use data::{Cloud, Steps};
pub use diagnostic::{Diagnostic, command_line, printable};
use diagnostic::{ParseResult, Problem};
pub use encoding::{TextStyle, decode, decode_in_place, read_bytes};
pub use graded::SccWriter;
pub use grades::graded_axis;
pub use image::{Image, NEVER};
pub use layout::{Delay, Layout};
pub use matrix::{PolynomialEntry, polynomial_text};
pub use memory::{GradedSimplex, decode_array, parse_simplices};
pub use names::{Names, describe_flaw, interval_text, list_text};
pub use number::{parse_entry, parse_field, parse_rational};
pub use options::{Datatype, Options};
pub use parametric::Parametric;
use read::Source;
pub use read::{is_binary, parse, parse_array, parse_bytes, parse_shared};
pub use reading::{Reading, homology_symbol};
pub use yaml::{YamlWriter, amend, missing_arrows, settings};

use crate::linalg::Field;
use crate::module::{Presentation, Representation};
use crate::poset::{Interval, Poset, PosetMap};
use crate::topology::Complex;

/// A module, in the form that its file gave.
#[derive(Clone, Debug)]
pub enum Content {
    Maps(Arc<Representation>),
    Intervals(Vec<(Interval, usize)>),
    Presentation(Arc<Presentation>),
    /// A presentation of the dual module, on the opposite poset.
    Copresentation(Arc<Presentation>),
    Complex(Arc<Complex>),
    /// A complex on a zigzag, by insertions and deletions.
    Steps(Arc<Steps>),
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
    /// Whether the file was anything but YAML.
    pub is_graded: bool,
    pub reading: Reading,
    /// How the module depends on the parameters, if the file names some.
    pub parametric: Option<Arc<Parametric>>,
    /// The points, if the file gave some.
    pub cloud: Option<Arc<Cloud>>,
    /// The pixels, if the file is an image.
    pub image: Option<Arc<Image>>,
    /// The file and the options, if they give other modules in other degrees.
    source: Option<Arc<(Source<'static>, Options)>>,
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
            reading: Reading::default(),
            parametric: None,
            cloud: None,
            image: None,
            source: None,
        }
    }

    /// Whether the module could be zero, as far as a glance tells. A generator at a grade that no
    /// relation has does not vanish.
    pub fn may_be_zero(&self) -> bool {
        match &self.content {
            Content::Maps(maps) => maps.dimensions.is_empty(),
            Content::Intervals(intervals) => intervals.iter().all(|(_, multiplicity)| *multiplicity == 0),
            Content::Presentation(presentation) | Content::Copresentation(presentation) => {
                // A generator can go only by a relation of its own grade.
                let mut may_go = vec![false; presentation.generators.len()];
                for relation in &presentation.relations {
                    for generator in relation.vector.indices() {
                        may_go[generator] |= presentation.generators[generator] == relation.grade;
                    }
                }
                !may_go.contains(&false)
            }
            Content::Complex(_) | Content::Steps(_) => true,
        }
    }

    /// The same file's homology in another degree, for a document that [may be zero](Self::may_be_zero).
    pub fn in_degree(&self, degree: usize) -> Option<Document> {
        let (source, options) = &**self.source.as_ref()?;
        source.read(&Options { homology: Some(degree), ..options.clone() }).ok()
    }
}

/// The line that opens or closes a block of Markdown, and that comes along when one is copied.
fn is_fence(line: &str) -> bool {
    line.starts_with("```")
}

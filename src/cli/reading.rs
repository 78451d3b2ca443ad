//! From a path to a module, by the flags that say how a file is read. Every command takes them.

use std::io;
use std::path::Path;

use clap::Args;

use super::construction::ConstructionFlags;
use super::{Failure, warn};
use crate::analysis::Analysis;
use crate::format::{self, Datatype, Delay, Diagnostic, Layout, Options, parse_field};
use crate::linalg::Field;
use crate::{examples, limits};

#[derive(Debug, Args)]
pub struct ReadingFlags {
    /// Compute over this field, whatever the file says: Q, or a prime such as 2 or F5
    #[arg(long, global = true, display_order = 100, value_parser = parse_field)]
    field: Option<Field>,
    /// The degree of homology, for a filtration or a chain complex
    #[arg(long, global = true, display_order = 100, value_name = "Q", value_parser = clap::value_parser!(u8).range(..=limits::SIMPLEX_VERTICES as i64))]
    homology: Option<u8>,
    /// Coarsen a graded file to this many values on each axis, as in 50,50
    #[arg(long, global = true, display_order = 100, value_name = "N,N", value_delimiter = ',')]
    bins: Option<Vec<usize>>,
    /// The file's format, where its content does not settle it
    #[arg(long, global = true, display_order = 100, value_name = "FORMAT", value_parser = Datatype::parse,
          long_help = datatype_help())]
    datatype: Option<Datatype>,
    /// The columns that are coordinates, or the channels of an image, by heading or by number from 1
    #[arg(long, global = true, display_order = 100, value_name = "NAME,NAME", value_delimiter = ',')]
    columns: Option<Vec<String>>,
    /// The first row of the table names its columns
    #[arg(long, global = true, display_order = 100, overrides_with = "no_header")]
    header: bool,
    /// The first row of the table is data
    #[arg(long, global = true, display_order = 100, overrides_with = "header")]
    no_header: bool,
    /// A comma in a number separates thousands, and is no decimal comma
    #[arg(long, global = true, display_order = 100)]
    thousands: bool,
    /// Read a column as a series, whose points are D of its values, S steps apart
    #[arg(long, global = true, display_order = 100, value_name = "D,S", value_parser = Delay::parse)]
    delay: Option<Delay>,
    /// The last axis of an image's array holds this many channels; with 1 it is a third dimension
    #[arg(long, global = true, display_order = 100, value_name = "N")]
    channels: Option<usize>,
    #[command(flatten)]
    construction: ConstructionFlags,
    /// Order the first axis downwards
    #[arg(long, global = true, display_order = 100)]
    xreverse: bool,
    /// Order the second axis downwards
    #[arg(long, global = true, display_order = 100)]
    yreverse: bool,
    /// Give a parameter of the module file this value, as in t=3; once for each parameter
    #[arg(long, global = true, display_order = 100, value_name = "NAME=VALUE", value_parser = parse_setting)]
    set: Vec<(String, String)>,
}

fn parse_setting(text: &str) -> Result<(String, String), String> {
    match text.split_once('=').map(|(name, value)| (name.trim(), value.trim())) {
        Some((name, value)) if !name.is_empty() && !value.is_empty() => Ok((name.into(), value.into())),
        _ => Err("write a name and a value, as in t=3".to_string()),
    }
}

fn datatype_help() -> String {
    let names = Datatype::all_names();
    format!("The file's format, where its content does not settle it: {names}")
}

impl ReadingFlags {
    pub fn options(&self) -> Options {
        let mut options = Options {
            datatype: self.datatype,
            field: self.field,
            homology: self.homology.map(usize::from),
            bins: self.bins.clone(),
            reversed: [self.xreverse, self.yreverse],
            layout: Layout {
                columns: self.columns.clone(),
                has_header: (self.header || self.no_header).then_some(self.header),
                has_thousands: self.thousands,
                delay: self.delay,
                channels: self.channels,
            },
            construction: self.construction.construction(),
            parameters: Vec::new(),
        };
        for (name, value) in &self.set {
            options.set(name, value);
        }
        options
    }
}

pub fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".to_string() } else { path.to_string_lossy().into_owned() }
}

/// The bytes of a file, or of the built-in example that stands in for it.
pub fn bytes_of(path: &Path) -> io::Result<Vec<u8>> {
    let Some(example) = examples::standing_in_for(path) else { return format::read_bytes(path) };
    warn(&format!("note: there is no file {}, so this is the built-in example", path.display()));
    Ok(example.text.into())
}

/// The module of each file, from its contents.
pub fn analyse(paths: &[&Path], contents: Vec<Vec<u8>>, options: &Options) -> Result<Vec<Analysis>, Failure> {
    let parse = if paths.len() > 1 { format::parse_shared } else { format::parse_bytes };
    let mut modules = Vec::new();
    for (path, bytes) in paths.iter().zip(contents) {
        let mistake = |diagnostic: Box<Diagnostic>| Failure::File(name_of(path), diagnostic);
        modules.push(Analysis::new(parse(&bytes, options).map_err(mistake)?));
    }
    Ok(modules)
}

//! Graded files: scc2020 and AIDA's sums of them, and RIVET's firep, bifiltration and presentation.

mod bifiltration;
mod blocks;
mod chain;
mod choice;
mod grades;
mod minpres;
mod scc;
mod write;

pub use write::SccWriter;

use super::lines::Lines;
use super::rivet::{Header, raw_data};
use super::{Datatype, Document, Options, Parsed, Reading, detect};
use crate::linalg::Field;

/// A file being read, from the end of its header on.
struct Input<'a> {
    lines: Lines<'a>,
    options: Options,
    field: Field,
    reading: Reading,
}

pub(super) fn parse(mut lines: Lines, given: &Options) -> Parsed<Document> {
    let first = lines.peek().ok_or_else(|| lines.at_end("the file is empty"))?;
    let mut header = Header::read(&mut lines)?;
    let mut reading = Reading { axis_labels: header.axis_labels, ..Reading::default() };
    reading.format = match given.datatype.or(header.options.datatype).or(detect::announced(&lines)) {
        Some(format) => format,
        None => {
            let format = detect::by_layout(&lines).ok_or_else(|| raw_data(&lines, first))?;
            reading.note(format!(
                "The file does not name its format, and has the layout of a {}; --datatype sets another.",
                format.title()
            ));
            format
        }
    };
    if reading.format == Datatype::Firep && header.options.homology.take().is_some() {
        reading.note("The file's own --homology is ignored, as in RIVET: a firep holds one degree.");
    }
    if !header.rips_flags.is_empty() {
        let flags = header.rips_flags.join(" and ");
        reading.note(format!("Ignored, as in RIVET, since this is no point cloud or metric: {flags}."));
    }
    let options = given.or(header.options);
    let mut input = Input { lines, field: options.field.unwrap_or(Field::F2), options, reading };
    let (poset, content) = match input.reading.format {
        Datatype::Scc => scc::read(&mut input)?,
        Datatype::SccSum => scc::read_sum(&mut input)?,
        Datatype::Firep => scc::read_firep(&mut input)?,
        Datatype::Bifiltration => bifiltration::read(&mut input)?,
        Datatype::Minpres => minpres::read(&mut input)?,
        Datatype::Yaml => return Err(input.lines.problem(first, "a YAML file has no flags")),
    };
    Ok(Document { is_graded: true, reading: input.reading, ..Document::new(poset, input.field, content) })
}

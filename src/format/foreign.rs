//! Settles the format of a file that is not YAML, and hands it to its reader.

use super::input::Input;
use super::lines::Lines;
use super::rivet::Header;
use super::{Datatype, Document, Options, ParseResult, Reading, data, detect, graded};
use crate::linalg::Field;

pub fn parse(mut lines: Lines, given: &Options) -> ParseResult<Document> {
    let first = lines.peek().ok_or_else(|| lines.at_end("the file is empty"))?;
    let Header { options: mut own, axis_labels, old } = Header::read(&mut lines)?;
    let mut reading = Reading { axis_labels, ..Reading::default() };
    let named = given.datatype.or(own.datatype).or(detect::announced(&lines));
    let format = named.or_else(|| detect::by_layout(&lines)).unwrap_or(Datatype::Table);
    if named.is_none() && matches!(format, Datatype::Firep | Datatype::Bifiltration | Datatype::Ladder) {
        reading.note(format!(
            "The file does not name its format, and has the layout of a {}; --datatype sets another.",
            format.title()
        ));
    }
    if format == Datatype::Firep && own.homology.take().is_some() {
        reading.note("The file's own --homology is ignored, as in RIVET: a firep holds one degree.");
    }
    let options = given.or(own);
    if !format.is_metric() && options.has_rips_flags() {
        reading.note("This is no point cloud or metric, so --maxdist, --bifil and --function are ignored.");
    }
    reading.format = format;
    reading.has_bins = options.bins.iter().flatten().any(|&count| count > 0);
    let mut input = Input { lines, field: options.field.unwrap_or(Field::F2), options, reading };
    let mut cloud = None;
    let (poset, content) = match format {
        Datatype::Yaml => return Err(input.lines.problem(first, "a YAML file has no flags")),
        Datatype::Scc => graded::read_scc(&mut input)?,
        Datatype::SccSum => graded::read_sum(&mut input)?,
        Datatype::Firep => graded::read_firep(&mut input)?,
        Datatype::Bifiltration => graded::read_bifiltration(&mut input)?,
        Datatype::Ladder => graded::read_ladder(&mut input)?,
        Datatype::Minpres => graded::read_minpres(&mut input)?,
        Datatype::Zigzag => data::read_steps(&mut input)?,
        Datatype::Points | Datatype::PointsFn | Datatype::Metric | Datatype::MetricFn | Datatype::Table => {
            data::read_metric_space(&mut input, &old, &mut cloud)?
        }
    };
    Ok(Document {
        is_graded: true,
        reading: input.reading,
        cloud,
        ..Document::new(poset, input.field, content)
    })
}

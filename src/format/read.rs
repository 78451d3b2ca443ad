//! From a file to its module: settles the format and the options, and hands over to the format's reader.

use std::sync::Arc;

use super::detect::{self, Reader};
use super::input::{Input, Verdict};
use super::lines::Lines;
use super::rivet::Header;
use super::{Datatype, Diagnostic, Document, Layout, Options, ParseResult, Problem, Reading, command_line};

/// Reads a file of any supported format, which is recognised by its content.
pub fn parse(text: &str, options: &Options) -> Result<Document, Box<Diagnostic>> {
    let mut document = read(text, options).map_err(|problem| Box::new(problem.locate(text)))?;
    if document.reading.degrees.is_some() && document.may_be_zero() {
        document.source = Some(Arc::new((text.to_string(), options.clone())));
    }
    Ok(document)
}

/// Reads one of several files that share their options, with those that it has a use for.
pub fn parse_shared(text: &str, shared: &Options) -> Result<Document, Box<Diagnostic>> {
    let own = narrowed(text, shared);
    let mut document = parse(text, &own)?;
    if own != *shared {
        document.reading.note("Flags that mean nothing for this file are ignored for it.");
    }
    Ok(document)
}

fn narrowed(text: &str, shared: &Options) -> Options {
    let Some(evident) = open(text, &Options::default()).ok().and_then(|input| evident_format(&input)) else {
        return shared.clone();
    };
    let mut own = Options { datatype: None, ..shared.clone() };
    if evident == Datatype::Yaml {
        own = Options {
            field: own.field,
            homology: own.homology,
            parameters: own.parameters,
            ..Options::default()
        };
    }
    // Only reading it tells whether such a file holds a complex, and which parameters it has.
    if !evident.is_data()
        && (own.homology.is_some() || !own.parameters.is_empty())
        && let Ok(bare) = parse(text, &Options { homology: None, parameters: Vec::new(), ..own.clone() })
    {
        own.homology.take_if(|_| !bare.reading.is_complex());
        let is_known =
            |name: &str| bare.parametric.as_ref().is_some_and(|own| own.parameters.position(name).is_some());
        own.parameters.retain(|(name, _)| is_known(name));
    }
    own
}

/// The format that the file names, or of which it surely is.
fn evident_format(input: &Input) -> Option<Datatype> {
    let is_sure = |(datatype, verdict): (Datatype, Verdict)| (verdict == Verdict::Surely).then_some(datatype);
    input.options.datatype.or_else(|| detect::verdicts(input).into_iter().find_map(is_sure))
}

/// The file after RIVET's flags or header, which any but a module file may have.
fn open<'a>(text: &'a str, given: &Options) -> ParseResult<Input<'a>> {
    let mut lines = Lines::new(text);
    let header =
        if given.datatype == Some(Datatype::Yaml) { Header::default() } else { Header::read(&mut lines)? };
    let reading = Reading { axis_labels: header.axis_labels, ..Reading::default() };
    Ok(Input::new(lines, header.old, given.or(header.options), reading))
}

fn read(text: &str, given: &Options) -> ParseResult<Document> {
    let mut input = open(text, given)?;
    let format = match input.options.datatype {
        // The counts in the header of a mesh must not pass for a point.
        Some(named @ (Datatype::Table | Datatype::Points)) => detect::mesh(&input).unwrap_or(named),
        Some(named) => named,
        None => detect::detect(&mut input)?,
    };
    (input.reading.format, input.options.datatype) = (format, Some(format));
    let read = match detect::format(format).reader {
        Reader::Module(_) if given.layout != Layout::default() => {
            return Err(Problem::at(
                0,
                format!("a YAML file is no table, and cannot take {}", command_line(&given.layout.flags())),
            ));
        }
        Reader::Module(read) => {
            let mut document = read(text, given)?;
            document.reading.flags = input.options.flags();
            return Ok(document);
        }
        Reader::Graded(read) => read,
    };
    if Lines::new(text).peek().is_none() {
        return Err(input.lines.at_end("the file is empty"));
    }
    if format == Datatype::Firep && given.homology.is_none() && input.options.homology.take().is_some() {
        input.reading.note("The file's own --homology is ignored, as in RIVET: a firep holds one degree.");
    }
    drop_unused_options(&mut input);
    input.reading.has_bins = input.options.bins.iter().flatten().any(|&count| count > 0);
    let (poset, content) = read(&mut input)?;
    if format.is_data() {
        input.options.homology = input.reading.degree;
    }
    let reading = Reading { flags: input.options.flags(), ..input.reading };
    Ok(Document {
        is_graded: true,
        reading,
        cloud: input.cloud,
        ..Document::new(poset, input.field, content)
    })
}

/// Leaves out, with a note, what the format has no use for.
fn drop_unused_options(input: &mut Input) {
    let (format, options) = (input.reading.format, &mut input.options);
    let mut unused = Options { parameters: std::mem::take(&mut options.parameters), ..Options::default() };
    if !format.is_metric() {
        unused.construction = std::mem::take(&mut options.construction);
    }
    if !format.is_data() {
        unused.layout = std::mem::take(&mut options.layout);
    }
    if format.is_matrix() {
        unused.layout.columns = options.layout.columns.take();
    }
    if format.is_matrix() || format == Datatype::Edges {
        unused.layout.delay = options.layout.delay.take();
    }
    if unused != Options::default() {
        let flags = command_line(&unused.flags());
        input.reading.note(format!("These flags mean nothing for this format, and are ignored: {flags}."));
    }
}

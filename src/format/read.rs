//! From a file to its module: settles the format and the options, and hands over to the format's reader.

use std::borrow::Cow;
use std::sync::Arc;

use super::array::{self, Array};
use super::detect::{self, Reader};
use super::input::{Input, Verdict};
use super::lines::Lines;
use super::rivet::Header;
use super::{
    Datatype, Diagnostic, Document, Layout, Options, ParseResult, Problem, Reading, command_line,
    decode_in_place,
};

/// What a module is read from.
#[derive(Clone, Debug)]
pub(super) enum Source<'a> {
    Text(Cow<'a, str>),
    Array(Array),
}

/// Reads a text of any supported format, which is recognised by its content.
pub fn parse(text: &str, options: &Options) -> Result<Document, Box<Diagnostic>> {
    Source::Text(text.into()).into_document(options)
}

/// Reads a file of any supported format, in text of any encoding or in binary.
pub fn parse_bytes(bytes: &[u8], options: &Options) -> Result<Document, Box<Diagnostic>> {
    Source::decode(bytes)?.into_document(options)
}

/// Reads numbers in memory as if NumPy had saved them.
pub fn parse_array(array: Array, options: &Options) -> Result<Document, Box<Diagnostic>> {
    array.check().map_err(|problem| Box::new(problem.locate("")))?;
    Source::Array(array).into_document(options)
}

/// Whether `bytes` are of a binary format that [`parse_bytes`] reads, and so no text to show or to edit.
pub fn is_binary(bytes: &[u8]) -> bool {
    array::decoder(bytes).is_some()
}

/// Reads one of several files that share their options, with those that it has a use for.
pub fn parse_shared(bytes: &[u8], shared: &Options) -> Result<Document, Box<Diagnostic>> {
    let source = Source::decode(bytes)?;
    let own = narrowed(&source, shared);
    let mut document = source.into_document(&own)?;
    if own != *shared {
        document.reading.note("Flags that mean nothing for this file are ignored for it.");
    }
    Ok(document)
}

impl<'a> Source<'a> {
    fn decode(bytes: &'a [u8]) -> Result<Source<'a>, Box<Diagnostic>> {
        match array::decoder(bytes) {
            Some(decode) => decode(bytes).map(Source::Array).map_err(|problem| Box::new(problem.locate(""))),
            None => Ok(Source::Text(decode_in_place(bytes)?.0)),
        }
    }

    /// An array has none.
    fn text(&self) -> &str {
        match self {
            Source::Text(text) => text,
            Source::Array(_) => "",
        }
    }

    pub fn read(&self, options: &Options) -> Result<Document, Box<Diagnostic>> {
        read(self, options).map_err(|problem| Box::new(problem.locate(self.text())))
    }

    /// The document keeps its source if other degrees may be wanted.
    fn into_document(self, options: &Options) -> Result<Document, Box<Diagnostic>> {
        let mut document = self.read(options)?;
        if document.reading.degrees.is_some() && document.may_be_zero() {
            let owned = match self {
                Source::Text(text) => Source::Text(text.into_owned().into()),
                Source::Array(array) => Source::Array(array),
            };
            document.source = Some(Arc::new((owned, options.clone())));
        }
        Ok(document)
    }
}

fn narrowed(source: &Source, shared: &Options) -> Options {
    let Some(evident) = open(source, &Options::default()).ok().and_then(|input| evident_format(&input))
    else {
        return shared.clone();
    };
    let mut own = Options { datatype: shared.datatype.filter(|&named| named == evident), ..shared.clone() };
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
        && let Ok(bare) = source.read(&Options { homology: None, parameters: Vec::new(), ..own.clone() })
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
fn open<'a>(source: &'a Source, given: &Options) -> ParseResult<Input<'a>> {
    let mut lines = Lines::new(source.text());
    let header =
        if given.datatype == Some(Datatype::Yaml) { Header::default() } else { Header::read(&mut lines)? };
    let reading = Reading { axis_labels: header.axis_labels, ..Reading::default() };
    let array = match source {
        Source::Text(_) => None,
        Source::Array(array) => Some(array),
    };
    Ok(Input::new(lines, array, header.old, given.or(header.options), reading))
}

fn read(source: &Source, given: &Options) -> ParseResult<Document> {
    let mut input = open(source, given)?;
    let format = match input.options.datatype {
        Some(named) => detect::refined(&input, named),
        None => detect::detect(&mut input)?,
    };
    (input.reading.format, input.options.datatype) = (format, Some(format));
    if input.array.is_some_and(|array| !format.takes_arrays() && array.datatype != Some(format)) {
        let problem = Problem::at(
            0,
            format!("this is an array of numbers, and --datatype {} is a format of text", format.name()),
        );
        return Err(
            problem.help("an array can be points, metric, lower-distance, correlation, edges or image")
        );
    }
    let read = match detect::format(format).reader {
        Reader::Module(_) if given.layout != Layout::default() => {
            return Err(Problem::at(
                0,
                format!("a YAML file is no table, and cannot take {}", command_line(&given.layout.flags())),
            ));
        }
        Reader::Module(read) => {
            let mut document = read(source.text(), given)?;
            document.reading.flags = input.options.flags();
            return Ok(document);
        }
        Reader::Graded(read) => read,
    };
    if input.array.is_none() && Lines::new(source.text()).peek().is_none() {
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
        image: input.image,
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
    let is_table = input.array.is_none()
        && !matches!(format, Datatype::Off | Datatype::Ply | Datatype::Xyz | Datatype::Perseus);
    if format.is_data() && !is_table {
        unused.layout.has_header = options.layout.has_header.take();
        unused.layout.has_thousands = std::mem::take(&mut options.layout.has_thousands);
    }
    if format != Datatype::Image {
        unused.layout.channels = unused.layout.channels.or(options.layout.channels.take());
    }
    if format.is_matrix() {
        unused.layout.columns = options.layout.columns.take();
    }
    if format.is_matrix() || matches!(format, Datatype::Edges | Datatype::Image | Datatype::Perseus) {
        unused.layout.delay = options.layout.delay.take();
    }
    if unused != Options::default() {
        let flags = command_line(&unused.flags());
        input.reading.note(format!("These flags mean nothing for this format, and are ignored: {flags}."));
    }
}

//! The pieces that the commands' JSON shares.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::ser::{Error, SerializeSeq};
use serde::{Serialize, Serializer};
use serde_json::ser::Formatter;

use crate::analysis::{Analysis, Cycle};
use crate::format::printable;
use crate::limits;
use crate::linalg::Matrix;
use crate::poset::{Interval, Poset};
use crate::work::{self, WorkResult};

/// The fields `input` and `notes`, which every result about one file has.
#[derive(Serialize)]
pub struct ReadingJson {
    input: InputJson,
    pub notes: Vec<String>,
}

#[derive(Serialize)]
struct InputJson {
    format: &'static str,
    degree: Option<usize>,
    points: Option<usize>,
    coordinates: Option<usize>,
    flags: Vec<String>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    parameters: BTreeMap<String, String>,
}

impl ReadingJson {
    pub fn new(analysis: &Analysis) -> WorkResult<ReadingJson> {
        let reading = &analysis.document.reading;
        let parameters = analysis.document.parametric.iter().flat_map(|own| &own.parameters.list);
        let input = InputJson {
            format: reading.format.name(),
            degree: reading.degree,
            points: reading.points,
            coordinates: reading.coordinates,
            flags: reading.flags.clone(),
            parameters: parameters.map(|own| (own.name.clone(), own.value.to_string())).collect(),
        };
        Ok(ReadingJson { input, notes: analysis.notes()?.to_vec() })
    }
}

#[derive(Serialize)]
pub struct IntervalJson {
    sources: Vec<String>,
    sinks: Vec<String>,
    dies_at: Vec<String>,
    multiplicity: usize,
}

impl IntervalJson {
    pub fn new(poset: &Poset, interval: &Interval, multiplicity: usize) -> IntervalJson {
        let [sources, sinks, dies_at] = [interval.sources(), interval.sinks(), &interval.dies_at(poset)]
            .map(|points| poset.names(points));
        IntervalJson { sources, sinks, dies_at, multiplicity }
    }
}

#[derive(Serialize)]
pub struct CycleJson {
    at: String,
    terms: Vec<TermJson>,
}

#[derive(Serialize)]
struct TermJson {
    coefficient: String,
    cell: String,
    vertices: Option<Vec<String>>,
}

impl CycleJson {
    pub fn new(poset: &Poset, cycle: &Cycle) -> CycleJson {
        let terms = cycle.terms.iter().map(|term| TermJson {
            coefficient: term.coefficient.to_string(),
            cell: term.name(" "),
            vertices: term.simplex.clone().map(|simplex| simplex.0),
        });
        CycleJson { at: poset.name(cycle.at), terms: terms.collect() }
    }
}

#[derive(Serialize)]
pub struct MatrixJson {
    shape: (usize, usize),
    /// Rows of entries; null for a large matrix, which has `entries`.
    matrix: Option<Vec<Vec<String>>>,
    /// (row, column, entry), counted from 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    entries: Option<Vec<(usize, usize, String)>>,
}

impl MatrixJson {
    pub fn new(matrix: &Matrix) -> MatrixJson {
        let shape = (matrix.height(), matrix.width());
        let is_large = shape.0.saturating_mul(shape.1) > limits::DENSE_ENTRIES;
        let row = |row: usize| (0..shape.1).map(|column| matrix.get(row, column).to_string()).collect();
        MatrixJson {
            shape,
            matrix: (!is_large).then(|| (0..shape.0).map(row).collect()),
            entries: is_large.then(|| {
                matrix.entries().map(|(row, column, value)| (row, column, value.to_string())).collect()
            }),
        }
    }
}

/// One core writes this many entries of a long list in a row,
const RUN: usize = 16;
/// and this many such runs are held at once.
const RUNS_PER_BATCH: usize = 128;

/// A long list whose entries are made on all cores, a batch at a time, as they are written.
pub struct Streamed<'a, T, F> {
    pub items: &'a [T],
    pub describe: F,
}

impl<T: Sync, U: Serialize, F: Fn(&T) -> WorkResult<U> + Sync> Serialize for Streamed<'_, T, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut list = serializer.serialize_seq(Some(self.items.len()))?;
        let written = |run: &&[T]| {
            let mut text = Vec::new();
            for item in *run {
                text.extend((!text.is_empty()).then_some(b','));
                if let Err(error) = write(&mut text, &(self.describe)(item)?) {
                    return Ok(Err(error));
                }
            }
            Ok(Ok(Written(text)))
        };
        let runs: Vec<&[T]> = self.items.chunks(RUN).collect();
        for batch in runs.chunks(RUNS_PER_BATCH) {
            for run in work::parallel_map(None, batch, written).map_err(S::Error::custom)? {
                list.serialize_element(&run.map_err(S::Error::custom)?)?;
            }
        }
        list.end()
    }
}

/// JSON that [`write`] has made, and passes on as it is.
struct Written(Vec<u8>);

impl Serialize for Written {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&self.0)
    }
}

/// Also escapes the control characters that JSON allows and a terminal would act on.
struct TerminalSafe;

impl Formatter for TerminalSafe {
    fn write_string_fragment<W: ?Sized + Write>(&mut self, writer: &mut W, fragment: &str) -> io::Result<()> {
        if fragment.bytes().fold(0, u8::max) < 0x7f {
            return writer.write_all(fragment.as_bytes());
        }
        for c in fragment.chars() {
            match printable(c.encode_utf8(&mut [0; 4])) {
                std::borrow::Cow::Borrowed(plain) => writer.write_all(plain.as_bytes())?,
                _ => write!(writer, "\\u{:04x}", u32::from(c))?,
            }
        }
        Ok(())
    }

    /// Only [`Written`] comes as bytes.
    fn write_byte_array<W: ?Sized + Write>(&mut self, writer: &mut W, json: &[u8]) -> io::Result<()> {
        writer.write_all(json)
    }
}

pub fn write(output: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    Ok(value.serialize(&mut serde_json::Serializer::with_formatter(output, TerminalSafe))?)
}

/// `value` on a line of its own.
pub fn print(mut output: impl Write, value: &impl Serialize) -> io::Result<()> {
    write(&mut output, value)?;
    writeln!(output)?;
    output.flush()
}

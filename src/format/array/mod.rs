//! Arrays of numbers in memory, and the binary files that hold one: NumPy's, PNG, PGM and PLY.

mod npy;
pub mod ply;
mod png;
pub mod pnm;
mod scalars;

use super::{Datatype, ParseResult, Problem};
use crate::limits;

/// A table, a matrix, a list of edges or an image, as `--datatype` or its shape says.
#[derive(Clone, Debug)]
pub struct Array {
    /// The length of each axis.
    pub shape: Vec<usize>,
    /// The last axis varies fastest.
    pub values: Values,
    /// A name for each place along the last axis, which is a column or a channel. It may be empty.
    pub names: Vec<String>,
    /// What its file says that it is.
    pub datatype: Option<Datatype>,
    /// The value of a function at each point, which only a program can give beside the array.
    pub function: Option<Box<Array>>,
    /// For edges: the vertices 0, 1, … up to so many are there, whether or not an edge names them.
    pub vertices: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Values {
    Signed(Vec<i64>),
    Unsigned(Vec<u64>),
    /// Each means the shortest decimal that rounds to it, which is what Python prints.
    Floats(Vec<f64>),
}

impl Array {
    pub fn new(shape: Vec<usize>, values: Values) -> Array {
        Array { shape, values, names: Vec::new(), datatype: None, function: None, vertices: 0 }
    }

    /// Refuses an array whose parts do not fit together.
    pub(super) fn check(&self) -> ParseResult<()> {
        let (size, shape) = (checked_size(&self.shape)?, shape_text(&self.shape));
        if size != self.values.len() {
            return Err(Problem::at(
                0,
                format!("an array of {shape} needs {size} values, and has {}", self.values.len()),
            ));
        }
        let columns = if self.shape.len() == 1 { 1 } else { self.shape[self.shape.len() - 1] };
        if !self.names.is_empty() && self.names.len() != columns {
            return Err(Problem::at(
                0,
                format!("an array of {shape} needs {columns} names, and has {}", self.names.len()),
            ));
        }
        if self.vertices > limits::RIPS_POINTS {
            let what = format!("{} points without coordinates are", self.vertices);
            return Err(Problem::past_limit(0, &what, limits::RIPS_POINTS));
        }
        self.function.as_ref().map_or(Ok(()), |function| function.check_as_function())
    }

    fn check_as_function(&self) -> ParseResult<()> {
        if self.shape.len() != 1 {
            let shape = shape_text(&self.shape);
            return Err(Problem::at(0, format!("a function is a list of values, and this one is {shape}")));
        }
        self.check()?;
        let is_bad =
            |&place: &usize| self.values.rough(place).is_nan() || self.values.rough(place) == f64::INFINITY;
        let Some(place) = (0..self.values.len()).find(is_bad) else { return Ok(()) };
        Err(Problem::at(
            0,
            format!("at [{place}] of the function: {} cannot be a value", self.values.text(place)),
        ))
    }

    /// `[4, 0]`, as NumPy indexes the value at this place.
    pub(super) fn index_text(&self, mut place: usize) -> String {
        let mut index = vec![0; self.shape.len()];
        for (own, length) in index.iter_mut().zip(&self.shape).rev() {
            (*own, place) = (place % length, place / length);
        }
        format!("{index:?}")
    }
}

impl Values {
    pub fn len(&self) -> usize {
        match self {
            Values::Signed(values) => values.len(),
            Values::Unsigned(values) => values.len(),
            Values::Floats(values) => values.len(),
        }
    }

    /// The exact decimal that a value means, or `inf`, `-inf` or `NaN`.
    pub(super) fn text(&self, place: usize) -> String {
        match self {
            Values::Signed(values) => values[place].to_string(),
            Values::Unsigned(values) => values[place].to_string(),
            Values::Floats(values) => {
                // Adding 0 turns −0 into 0.
                let mut text = format!("{:?}", values[place] + 0.0);
                text.truncate(text.strip_suffix(".0").map_or(text.len(), str::len));
                text
            }
        }
    }

    /// Values with the same bits are the same.
    pub(super) fn bits(&self, place: usize) -> u64 {
        match self {
            Values::Signed(values) => values[place] as u64,
            Values::Unsigned(values) => values[place],
            Values::Floats(values) => values[place].to_bits(),
        }
    }

    pub(super) fn rough(&self, place: usize) -> f64 {
        match self {
            Values::Signed(values) => values[place] as f64,
            Values::Unsigned(values) => values[place] as f64,
            Values::Floats(values) => values[place],
        }
    }
}

/// `512×512×3`
pub fn shape_text(shape: &[usize]) -> String {
    shape.iter().map(usize::to_string).collect::<Vec<_>>().join("×")
}

/// The number of values in an array of this shape, which is known before any is read.
fn checked_size(shape: &[usize]) -> ParseResult<usize> {
    match shape.iter().fold(1_usize, |size, &length| size.saturating_mul(length)) {
        _ if shape.is_empty() => Err(Problem::at(0, "the array has no axes: it is a single number")),
        0 => Err(Problem::at(0, format!("the array is empty: its shape is {}", shape_text(shape)))),
        size if size > limits::ARRAY_VALUES => Err(Problem::past_limit(
            0,
            &format!("an array of {} has values", shape_text(shape)),
            limits::ARRAY_VALUES,
        )),
        size => Ok(size),
    }
}

/// Refuses an image of this shape, without its channels, if its cubical complex would be too large. That
/// has as many edges as pixels for each axis, and no more cells of any other dimension.
pub(super) fn check_pixels(shape: &[usize]) -> ParseResult<()> {
    let limit = limits::TOTAL_SIZE / shape.len().max(1);
    if shape.iter().fold(1_usize, |size, &length| size.saturating_mul(length)) > limit {
        let problem = Problem::past_limit(0, &format!("an image of {} has pixels", shape_text(shape)), limit);
        return Err(problem.help("scale it down, or cut out a part"));
    }
    Ok(())
}

/// An image of grey or of red, green and blue samples.
fn picture(height: usize, width: usize, is_coloured: bool, samples: Vec<u64>) -> Array {
    let mut array = Array {
        datatype: Some(Datatype::Image),
        ..Array::new(vec![height, width], Values::Unsigned(samples))
    };
    if is_coloured {
        array.shape.push(3);
        array.names = ["red", "green", "blue"].map(String::from).to_vec();
    }
    array
}

/// Refuses data of `found` bytes after a header that promises `wanted`.
fn check_length(found: usize, wanted: usize) -> ParseResult<()> {
    if found < wanted {
        let message =
            format!("the file is cut short: its header promises {wanted} bytes of data, and {found} follow");
        return Err(Problem::at(0, message));
    }
    Ok(())
}

type Decoder = fn(&[u8]) -> ParseResult<Array>;

/// What reads these bytes, if they are a binary file that holds an array.
pub(super) fn decoder(bytes: &[u8]) -> Option<Decoder> {
    match bytes {
        [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => Some(npy::decode),
        [0x89, b'P', b'N', b'G', ..] => Some(png::decode),
        [b'P', b'4'..=b'6', ..] if pnm::is_image(bytes) => Some(pnm::decode),
        _ if ply::is_binary(bytes) => Some(ply::decode),
        _ => None,
    }
}

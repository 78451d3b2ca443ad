//! NumPy's `.npy`: a magic string, a version, a Python dictionary with the type and the shape, and the values.
//!
//! The crates for it bring a general parser of Python, which would slow the first build for three keys.

use super::scalars::{Kind, ScalarType};
use super::{Array, check_length, checked_size};
use crate::format::diagnostic::shortened;
use crate::format::{ParseResult, Problem};

/// NumPy's own limit.
const AXES: usize = 64;

pub(super) fn decode(bytes: &[u8]) -> ParseResult<Array> {
    let (header, data) = split(bytes)?;
    let header = String::from_utf8_lossy(header);
    let damaged = |key: &str| {
        Problem::at(0, format!("the header of this NumPy array is damaged: its `{key}` cannot be read"))
    };
    let scalar = scalar_type(value_of(&header, "descr").ok_or_else(|| damaged("descr"))?)?;
    let is_fortran = match value_of(&header, "fortran_order") {
        Some(value) if value.starts_with("True") => true,
        Some(value) if value.starts_with("False") => false,
        _ => return Err(damaged("fortran_order")),
    };
    let shape = value_of(&header, "shape").and_then(tuple).ok_or_else(|| damaged("shape"))?;
    let size = checked_size(&shape)?;
    check_length(data.len(), size * scalar.size)?;
    if data.len() > size * scalar.size {
        let problem =
            Problem::at(0, format!("{} bytes follow the end of the array", data.len() - size * scalar.size));
        return Err(problem
            .help("the header may be damaged, or the file may hold several arrays; save each by itself"));
    }
    let stored_at = |place: usize| if is_fortran { fortran_place(&shape, place) } else { place };
    let values = scalar.read_all(data, (0..size).map(|place| stored_at(place) * scalar.size));
    Ok(Array::new(shape, values))
}

/// The header and the data.
fn split(bytes: &[u8]) -> ParseResult<(&[u8], &[u8])> {
    let parts = match bytes[6..] {
        [1, _, a, b, ref rest @ ..] => rest.split_at_checked(usize::from(u16::from_le_bytes([a, b]))),
        [2 | 3, _, a, b, c, d, ref rest @ ..] => {
            rest.split_at_checked(u32::from_le_bytes([a, b, c, d]) as usize)
        }
        [version @ (0 | 4..), ..] => {
            return Err(Problem::at(
                0,
                format!("this NumPy array has format version {version}, and versions 1 to 3 are read"),
            ));
        }
        _ => None,
    };
    parts.ok_or_else(|| Problem::at(0, "the file is cut short: it ends inside the header of a NumPy array"))
}

/// The header from the value of `key` on.
fn value_of<'a>(header: &'a str, key: &str) -> Option<&'a str> {
    let (_, rest) = header.split_once(key)?;
    Some(rest.strip_prefix(['\'', '"'])?.trim_start().strip_prefix(':')?.trim_start())
}

/// `(22, 3)` or `(22,)`. Python 2 wrote `22L`.
fn tuple(text: &str) -> Option<Vec<usize>> {
    let (inside, _) = text.strip_prefix('(')?.split_once(')')?;
    let lengths = inside.split_terminator(',').map(|length| length.trim().trim_end_matches('L').parse().ok());
    lengths.take(AXES + 1).collect::<Option<Vec<usize>>>().filter(|shape| shape.len() <= AXES)
}

/// From a text such as `'<f8'`: the byte order, the kind, and the size.
fn scalar_type(descr: &str) -> ParseResult<ScalarType> {
    let name = descr.strip_prefix(['\'', '"']).and_then(|rest| rest.split(['\'', '"']).next()).unwrap_or("");
    let code = name.strip_prefix(['<', '>', '|', '=']).unwrap_or(name);
    let (kind, size) = match code.as_bytes() {
        [b'i', size @ (b'1' | b'2' | b'4' | b'8')] => (Kind::Signed, size),
        [b'u', size @ (b'1' | b'2' | b'4' | b'8')] | [b'b', size @ b'1'] => (Kind::Unsigned, size),
        [b'f', size @ (b'2' | b'4' | b'8')] => (Kind::Float, size),
        other => {
            let (what, cure) = match other.first() {
                None => ("records".to_string(), "structured_to_unstructured(a)"),
                Some(b'c') => ("complex numbers".to_string(), "column_stack([a.real, a.imag])"),
                Some(b'O') => ("Python objects".to_string(), "a.astype(float)"),
                Some(b'S' | b'U') => ("text".to_string(), "a.astype(float)"),
                _ => (format!("values of the type `{}`", shortened(name, 20)), "a.astype(float)"),
            };
            let message = format!(
                "this NumPy array holds {what}, and only integers and floats of up to 8 bytes are read"
            );
            return Err(Problem::at(0, message).help(format!("save {cure} in its place")));
        }
    };
    Ok(ScalarType { kind, size: usize::from(size - b'0'), is_big_endian: name.starts_with('>') })
}

/// Where the value at `place` stands if the first axis varies fastest, and not the last.
fn fortran_place(shape: &[usize], mut place: usize) -> usize {
    let mut stored = 0;
    for &length in shape.iter().rev() {
        stored = stored * length + place % length;
        place /= length;
    }
    stored
}

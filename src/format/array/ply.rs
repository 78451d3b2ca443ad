//! PLY: a header that lists elements, such as the vertices, and their properties; and then their values,
//! in ASCII or in binary.

use super::scalars::{Kind, ScalarType};
use super::{Array, Values, check_length, checked_size};
use crate::format::diagnostic::shortened;
use crate::format::lines::Lines;
use crate::format::number::parse_count;
use crate::format::{Datatype, ParseResult, Problem};
use crate::limits;

pub struct PlyHeader<'a> {
    /// `ascii`, `binary_little_endian` or `binary_big_endian`
    encoding: &'a str,
    /// In the order of their data.
    pub elements: Vec<Element<'a>>,
}

pub struct Element<'a> {
    pub name: &'a str,
    pub count: usize,
    /// The type and the name of each. That of a list is `list`.
    pub properties: Vec<(&'a str, &'a str)>,
}

impl<'a> PlyHeader<'a> {
    pub fn read(lines: &mut Lines<'a>) -> ParseResult<PlyHeader<'a>> {
        let mut header = PlyHeader { encoding: "ascii", elements: Vec::new() };
        loop {
            let line = lines.require("`end_header`")?;
            let words: Vec<&str> = line.split_whitespace().collect();
            match (&words[..], header.elements.last_mut()) {
                (["end_header"], _) => return Ok(header),
                (["ply"] | ["comment" | "obj_info", ..], _) => {}
                (["format", encoding, _], _) => header.encoding = encoding,
                (["element", name, count], _) => {
                    let limit = if *name == "vertex" { limits::TOTAL_SIZE } else { limits::FILE_BYTES };
                    let what = format!("the count of `{}`", shortened(name, 30));
                    let count = parse_count(count, &what, limit, lines.offset(count))?;
                    header.elements.push(Element { name, count, properties: Vec::new() });
                }
                (["property", kind, .., name], Some(element)) => element.properties.push((kind, name)),
                _ => {
                    return Err(
                        lines.problem(line, "this is no line of a PLY header, and `end_header` has not come")
                    );
                }
            }
        }
    }

    /// The elements before the vertices, and the vertices.
    pub fn vertices(&self) -> ParseResult<(&[Element<'a>], &Element<'a>)> {
        let place = self.elements.iter().position(|element| element.name == "vertex");
        let place = place.ok_or_else(|| Problem::at(0, "the PLY header has no `element vertex`"))?;
        if self.elements[place].properties.iter().any(|(kind, _)| *kind == "list") {
            return Err(Problem::at(0, "a vertex with a list among its properties cannot be read"));
        }
        Ok((&self.elements[..place], &self.elements[place]))
    }
}

impl Element<'_> {
    pub fn names(&self) -> Vec<String> {
        self.properties.iter().map(|(_, name)| name.to_string()).collect()
    }
}

/// The second line tells.
pub(super) fn is_binary(bytes: &[u8]) -> bool {
    bytes.strip_prefix(b"ply").is_some_and(|rest| rest.trim_ascii_start().starts_with(b"format binary"))
}

/// The vertices of a binary file, with a column for each property.
pub(super) fn decode(bytes: &[u8]) -> ParseResult<Array> {
    const END: &[u8] = b"\nend_header";
    let cut_short = || Problem::at(0, "the file is cut short: it ends inside a PLY header");
    let last_line = bytes.windows(END.len()).position(|window| window == END).ok_or_else(cut_short)? + 1;
    let length = bytes[last_line..].iter().position(|&byte| byte == b'\n').ok_or_else(cut_short)? + 1;
    let (text, data) = bytes.split_at(last_line + length);
    let text = String::from_utf8_lossy(text);
    let header = PlyHeader::read(&mut Lines::new(&text))?;
    let is_big_endian = match header.encoding {
        "binary_big_endian" => true,
        "binary_little_endian" => false,
        other => return Err(Problem::at(0, format!("`{}` is no format of PLY", shortened(other, 30)))),
    };
    let types = |element: &Element| -> ParseResult<Vec<ScalarType>> {
        element.properties.iter().map(|(name, _)| scalar_type(name, is_big_endian)).collect()
    };
    let total = |types: &[ScalarType]| types.iter().map(|own| own.size).sum::<usize>();
    let (before, vertex) = header.vertices()?;
    let mut place = 0_usize;
    for element in before {
        place = place.saturating_add(element.count * total(&types(element)?));
    }
    let (types, shape) = (types(vertex)?, vec![vertex.count, vertex.properties.len()]);
    let size = checked_size(&shape)?;
    check_length(data.len(), place.saturating_add(vertex.count * total(&types)))?;
    let mut values = Vec::with_capacity(size);
    for own in types.iter().cycle().take(size) {
        values.push(own.read_as_float(&data[place..]));
        place += own.size;
    }
    Ok(Array {
        names: vertex.names(),
        datatype: Some(Datatype::Ply),
        ..Array::new(shape, Values::Floats(values))
    })
}

fn scalar_type(name: &str, is_big_endian: bool) -> ParseResult<ScalarType> {
    let (kind, size) = match name {
        "char" | "int8" => (Kind::Signed, 1),
        "uchar" | "uint8" => (Kind::Unsigned, 1),
        "short" | "int16" => (Kind::Signed, 2),
        "ushort" | "uint16" => (Kind::Unsigned, 2),
        "int" | "int32" => (Kind::Signed, 4),
        "uint" | "uint32" => (Kind::Unsigned, 4),
        "float" | "float32" => (Kind::Float, 4),
        "double" | "float64" => (Kind::Float, 8),
        _ => {
            let message = format!(
                "a property of the type `{}` stands before the end of the vertices",
                shortened(name, 30)
            );
            return Err(Problem::at(0, message).help("save the file as PLY in ASCII"));
        }
    };
    Ok(ScalarType { kind, size, is_big_endian })
}

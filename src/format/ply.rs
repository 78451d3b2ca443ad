//! The header of a PLY file: its elements, such as the vertices, and their properties.

use super::diagnostic::shortened;
use super::lines::Lines;
use super::number::parse_count;
use super::{ParseResult, Problem};
use crate::limits;

pub struct PlyHeader<'a> {
    /// `ascii`, `binary_little_endian` or `binary_big_endian`
    pub encoding: &'a str,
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

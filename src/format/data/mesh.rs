//! The vertices of a mesh or the atoms of a molecule, as points: OFF, PLY and XYZ.

use std::ops::Range;

use crate::format::array::ply::PlyHeader;
use crate::format::diagnostic::shortened;
use crate::format::input::{Input, Verdict};
use crate::format::lines::{Lines, is_whole_number};
use crate::format::number::parse_count;
use crate::format::table::Table;
use crate::format::{Datatype, ParseResult, Problem, parse_rational};
use crate::limits;

/// A row for each vertex, and the columns that are its coordinates.
pub(super) type Vertices<'a> = (Table<'a>, Range<usize>);

/// The letters before `OFF`, which say what a vertex has, and the rest of the line.
fn off_keyword(line: &str) -> Option<(&str, &str)> {
    let (letters, rest) = line.split_once("OFF")?;
    let is_keyword = letters.len() <= 6 && letters.chars().all(|c| "STCN4n".contains(c));
    let is_rest = rest.trim() == "BINARY" || rest.split_whitespace().all(is_whole_number);
    (is_keyword && is_rest).then_some((letters, rest))
}

pub fn recognise_off(input: &Input) -> Verdict {
    Verdict::surely_if(input.lines.peek().and_then(off_keyword).is_some())
}

/// `OFF`; the numbers of vertices, faces and edges; and a line for each vertex. After `nOFF` the
/// dimension comes first.
pub(super) fn read_off<'a>(input: &mut Input<'a>) -> ParseResult<Vertices<'a>> {
    let lines = &mut input.lines;
    let (letters, rest) = match lines.peek().and_then(|line| Some((line, off_keyword(line)?))) {
        Some((line, (letters, rest))) if letters.contains('4') || rest.trim() == "BINARY" => {
            return Err(lines.problem(line, "OFF is read in ASCII, and without homogeneous coordinates"));
        }
        Some((_, keyword)) => lines.next().map(|_| keyword).unwrap_or_default(),
        None => ("", ""),
    };
    let has_dimension = letters.contains('n');
    let mut words: Vec<&str> = rest.split_whitespace().collect();
    while words.len() <= usize::from(has_dimension) {
        words.extend(lines.require("the number of vertices")?.split_whitespace());
    }
    let count = |word: &str, what: &str| parse_count(word, what, limits::TOTAL_SIZE, lines.offset(word));
    let dimension = if has_dimension { count(words.remove(0), "the dimension")? } else { 3 };
    let size = count(words[0], "the number of vertices")?;
    let has_faces = words.get(1).is_some_and(|&faces| faces != "0");
    let table = vertex_lines(lines, size)?;
    if !has_faces && let Some(line) = lines.next() {
        return Err(lines.problem(
            line,
            format!("the header counts {size} vertices and no faces, and this line is one more"),
        ));
    }
    let width = table.width();
    if has_dimension && width < dimension {
        return Err(table.problem(
            0,
            format!("this vertex has {width} coordinates, and the header asks for {dimension}"),
        ));
    }
    if width > dimension && letters.is_empty() && input.options.layout.columns.is_none() {
        input.reading.note(format!(
            "A vertex has {width} numbers, and the first 3 are its coordinates; --columns chooses others."
        ));
    }
    note_faces(input, has_faces);
    Ok((table, 0..dimension.min(width)))
}

pub fn recognise_ply(input: &Input) -> Verdict {
    let is_binary = input.array.is_some_and(|array| array.datatype == Some(Datatype::Ply));
    Verdict::surely_if(is_binary || input.lines.peek() == Some("ply"))
}

pub(super) fn read_ply<'a>(input: &mut Input<'a>) -> ParseResult<Vertices<'a>> {
    if let Some(array) = input.array {
        return Ok((Table::of_array(array)?, ply_coordinates(&array.names)?));
    }
    let header = PlyHeader::read(&mut input.lines)?;
    let (before, vertex) = header.vertices()?;
    for element in before {
        for _ in 0..element.count {
            input.lines.require("the vertices")?;
        }
    }
    let mut table = vertex_lines(&mut input.lines, vertex.count)?;
    table.names = vertex.names();
    if header.elements.iter().skip(before.len() + 1).all(|element| element.count == 0)
        && let Some(line) = input.lines.next()
    {
        return Err(input.lines.problem(
            line,
            format!("the header counts {} vertices, and this line is one more", vertex.count),
        ));
    }
    note_faces(input, header.elements.iter().any(|element| element.name == "face" && element.count > 0));
    let coordinates = ply_coordinates(&table.names)?;
    Ok((table, coordinates))
}

/// The properties x, y and z, or x and y.
fn ply_coordinates(names: &[String]) -> ParseResult<Range<usize>> {
    let start = names.iter().position(|name| name == "x").unwrap_or(0);
    let count = names[start..].iter().zip(["x", "y", "z"]).take_while(|(name, axis)| name == axis).count();
    if count < 2 || count == 2 && names.iter().any(|name| name == "z") {
        let message = format!(
            "a vertex needs the properties x, y and z in a row, and has {}",
            shortened(&names.join(", "), 200)
        );
        return Err(Problem::at(0, message));
    }
    Ok(start..start + count)
}

fn note_faces(input: &mut Input, has_faces: bool) {
    if has_faces {
        input.reading.inform("Only the vertices of the mesh are read, and not its faces.");
    }
}

/// The line with the number of atoms, and the lines from the first atom on. The one between them is free
/// text, and may be blank.
fn xyz_start<'a>(lines: &Lines<'a>) -> Option<(&'a str, Lines<'a>)> {
    let mut atoms = lines.clone();
    let count = atoms.next().filter(|line| is_whole_number(line))?;
    atoms.skip_line();
    Some((count, atoms))
}

pub fn recognise_xyz(input: &Input) -> Verdict {
    let Some((count, atoms)) = xyz_start(&input.lines) else { return Verdict::No };
    let words: Vec<&str> = atoms.peek().unwrap_or("").split_whitespace().take(4).collect();
    let [element, coordinates @ ..] = &words[..] else { return Verdict::No };
    let has_coordinates =
        coordinates.len() == 3 && coordinates.iter().all(|word| parse_rational(word).is_ok());
    // An element may be given by its number, and then only the count tells the file from a triangle.
    let is_counted = || is_whole_number(element) && count.parse() == Ok(atoms.clone().count());
    Verdict::surely_if(has_coordinates && (element.starts_with(char::is_alphabetic) || is_counted()))
}

/// The number of atoms, a comment, and a line `element x y z` for each atom.
pub(super) fn read_xyz<'a>(input: &mut Input<'a>) -> ParseResult<Vertices<'a>> {
    let no_count = || {
        input.lines.problem(
            input.lines.peek().unwrap_or(input.lines.text),
            "an XYZ file starts with the number of its atoms",
        )
    };
    let (count, mut lines) = xyz_start(&input.lines).ok_or_else(no_count)?;
    let size = parse_count(count, "the number of atoms", limits::TOTAL_SIZE, lines.offset(count))?;
    let mut table = vertex_lines(&mut lines, size)?;
    match lines.next() {
        Some(line) if is_whole_number(line) => {
            input.reading.note("The file has several frames, and this is the first.")
        }
        Some(line) => {
            return Err(
                lines.problem(line, format!("the first line counts {size} atoms, and this is one more"))
            );
        }
        None => {}
    }
    let width = table.width();
    if width < 4 {
        return Err(table.problem(0, "an atom is an element and three coordinates"));
    }
    let known = ["element", "x", "y", "z"].map(String::from);
    table.names = known.into_iter().chain((5..=width).map(|column| column.to_string())).collect();
    Ok((table, 1..4))
}

fn vertex_lines<'a>(lines: &mut Lines<'a>, count: usize) -> ParseResult<Table<'a>> {
    let rows: Vec<&str> = lines.by_ref().take(count).collect();
    if count == 0 {
        return Err(Problem::at(0, "the header counts no points"));
    }
    if rows.len() < count {
        let problem = lines.at_end(format!("the file ends after {} of its {count} points", rows.len()));
        return Err(problem.help("it may be cut short"));
    }
    Table::of_lines(lines, rows)
}

//! The data of a RIVET bifiltration: a line `vertices ; x y [x y …]` for each simplex.

use super::Lines;
use super::grades::{Grades, Placement};
use super::header::Header;
use crate::format::diagnostic::shortened;
use crate::format::simplices::SimplexList;
use crate::format::{Content, Parsed};
use crate::linalg::Field;
use crate::poset::Poset;

pub(super) fn read(lines: &mut Lines, header: &Header, field: Field) -> Parsed<(Poset, Content)> {
    let (mut list, mut grades, mut ranges) = (SimplexList::default(), Grades::new(2), Vec::new());
    while let Some(line) = lines.next() {
        let (vertices, births) = line
            .split_once(';')
            .ok_or_else(|| lines.problem(line, "a `;` must stand between the vertices and the grades"))?;
        if let Some(word) =
            vertices.split_whitespace().find(|word| !word.bytes().all(|byte| byte.is_ascii_digit()))
        {
            return Err(lines.problem(
                word,
                format!(
                    "`{}` is not a vertex: they are whole numbers, separated by spaces",
                    shortened(word, 30)
                ),
            ));
        }
        let (first, mut words) = (grades.count(), births.split_whitespace().peekable());
        while words.peek().is_some() || grades.count() == first {
            if !grades.push(&mut words) {
                return Err(lines.problem(
                    births,
                    "the grades of a simplex are one or more pairs `x y`, separated by spaces",
                ));
            }
        }
        ranges.push(first..grades.count());
        // `01` and `1` are one vertex.
        let vertices = vertices
            .split_whitespace()
            .map(|word| &word[word.bytes().take(word.len() - 1).take_while(|&b| b == b'0').count()..]);
        list.push(vertices, Vec::new(), lines.offset(line))?;
    }
    let mut build = |Placement { poset, points }: Placement| {
        for (simplex, range) in list.simplices.iter_mut().zip(&ranges) {
            simplex.births = points[range.clone()].to_vec();
        }
        list.complex(&poset, field, header.homology.unwrap_or(0)).map(|content| (poset, content))
    };
    // The exact filtration is checked even when a coarser one is wanted, as bins could hide a late face.
    let (exact, coarse) = grades.place(lines, header)?;
    let exact = build(exact)?;
    coarse.map_or(Ok(exact), build)
}

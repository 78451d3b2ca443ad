//! The data of scc2020 and firep files: a chain complex, block by block.

use std::sync::Arc;

use super::Lines;
use super::grades::{Grades, Placement};
use super::header::Header;
use crate::format::diagnostic::shortened;
use crate::format::number::parse_entry;
use crate::format::{Content, Parsed, Problem};
use crate::linalg::{Field, Scalar, Vector};
use crate::module::{Graded, Presentation};
use crate::poset::Poset;
use crate::topology::{Cell, Complex};
use crate::work;

/// The elements of one block, or none if its lines are absent.
#[derive(Default)]
struct Block<'a> {
    /// The number of grades before this block's.
    first_grade: usize,
    lines: Vec<&'a str>,
    boundaries: Vec<Vector>,
}

pub(super) fn read(
    lines: &mut Lines,
    header: &Header,
    sizes: &[usize],
    field: Field,
) -> Parsed<(Poset, Content)> {
    let with_degrees = sizes.len() - usize::from(sizes.last() == Some(&0));
    let middle = match header.homology {
        None => 1,
        Some(degree) => with_degrees.checked_sub(degree + 1).ok_or_else(|| {
            Problem::at(
                0,
                format!("there is no block of degree {degree}: the highest is {}", with_degrees - 1),
            )
        })?,
    };
    let mut grades = Grades::new(header.reversed.len());
    let mut blocks = Vec::new();
    for (number, &size) in sizes.iter().enumerate() {
        let mut block = Block { first_grade: grades.count(), ..Block::default() };
        let is_optional = number + 1 >= with_degrees && number > middle;
        while block.lines.len() < size && !(is_optional && block.lines.is_empty() && lines.peek().is_none()) {
            let short = |lines: &Lines| {
                lines.at_end(format!(
                    "the file ends after {} of the {size} lines of block {}",
                    block.lines.len(),
                    number + 1
                ))
            };
            let line = lines.next().ok_or_else(|| short(lines).help("check the line of block sizes"))?;
            block.boundaries.push(read_line(
                lines,
                line,
                &mut grades,
                header,
                sizes.get(number + 1).copied().unwrap_or(0),
                field,
            )?);
            block.lines.push(line);
            if block.lines.len().is_multiple_of(1024) {
                work::report("reading", lines.offset(line), lines.text.len())?;
            }
        }
        blocks.push(block);
    }
    if let Some(line) = lines.next() {
        return Err(lines.problem(
            line,
            format!("the block sizes add up to {} lines, and this is one more", grades.count()),
        ));
    }
    let (exact, coarse) = grades.place(lines, header)?;
    for pair in blocks.windows(2).filter(|pair| !pair[1].lines.is_empty()) {
        check_boundaries(lines, &pair[0], &pair[1], &exact, field)?;
    }

    let Placement { poset, points } = coarse.unwrap_or(exact);
    let mut columns = |number: Option<usize>| {
        let block = number.map(|number| std::mem::take(&mut blocks[number])).unwrap_or_default();
        points[block.first_grade..]
            .iter()
            .zip(block.boundaries)
            .map(|(&grade, vector)| Graded { grade, vector })
    };
    let (cofaces, cells) = (columns(middle.checked_sub(1)), columns(Some(middle)));
    let faces = sizes.get(middle + 1).copied().unwrap_or(0);
    let content = if faces == 0 {
        let generators = cells.map(|cell| cell.grade).collect();
        Content::Presentation(Arc::new(Presentation {
            poset: poset.clone(),
            field,
            generators,
            relations: cofaces.collect(),
        }))
    } else {
        let [cells, cofaces] = [cells, cofaces]
            .map(|block| block.map(|c| Cell { births: vec![c.grade], boundary: c.vector }).collect());
        Content::Complex(Arc::new(Complex {
            poset: poset.clone(),
            field,
            faces,
            cells,
            cofaces,
            names: Vec::new(),
        }))
    };
    Ok((poset, content))
}

/// Adds the line's grade to `grades`, and returns its boundary in a block of `next_size` elements.
fn read_line<'a>(
    lines: &Lines,
    line: &'a str,
    grades: &mut Grades<'a>,
    header: &Header,
    next_size: usize,
    field: Field,
) -> Parsed<Vector> {
    let (grade, indices) =
        line.split_once(';').map_or((line, None), |(grade, indices)| (grade, Some(indices)));
    let mut words = grade.split_whitespace();
    if !grades.push(&mut words) || indices.is_some() && words.next().is_some() {
        let (wanted, found) = (header.reversed.len(), grade.split_whitespace().count());
        let problem =
            lines.problem(line, format!("a grade has {wanted} coordinates, and this line has {found}"));
        return Err(if grade.contains(',') {
            problem.help("separate coordinates by spaces, and write decimals with a point")
        } else {
            problem
        });
    }
    let term = |word: &str| {
        let (index, coefficient) = word.split_once(':').map_or((word, None), |(index, c)| (index, Some(c)));
        let not_index = |_| {
            lines.problem(
                word,
                format!("`{}` is not an index: write k or k:c, separated by spaces", shortened(word, 30)),
            )
        };
        let index: usize = index.parse().map_err(not_index)?;
        if index >= next_size {
            let problem = lines.problem(
                word,
                format!("the index {index} is out of range: the next block has {next_size} elements"),
            );
            return Err(problem.help("indices count from 0"));
        }
        Ok((
            index,
            coefficient
                .map_or(Ok(Scalar::ONE), |c| parse_entry(c, field))
                .map_err(|m| lines.problem(word, m))?,
        ))
    };
    Ok(Vector::sum(
        field,
        indices.map_or(words, str::split_whitespace).map(term).collect::<Parsed<Vec<_>>>()?,
    ))
}

fn check_boundaries(
    lines: &Lines,
    upper: &Block,
    lower: &Block,
    placement: &Placement,
    field: Field,
) -> Parsed<()> {
    let Placement { poset, points } = placement;
    let has_faces = lower.boundaries.iter().any(|boundary| !boundary.is_zero());
    for (place, (line, boundary)) in upper.lines.iter().zip(&upper.boundaries).enumerate() {
        let (own, grade_of) =
            (points[upper.first_grade + place], |index: usize| points[lower.first_grade + index]);
        if let Some(index) = boundary.indices().find(|&index| !poset.leq(grade_of(index), own)) {
            let (own, other) = (poset.name(own), poset.name(grade_of(index)));
            return Err(lines
                .problem(
                    line,
                    format!(
                        "this relation at {own} involves generator {index} at {other}, which is not below it"
                    ),
                )
                .help("indices count from 0; if an axis runs downwards, the file must say so"));
        }
        if has_faces && !boundary.combine(field, |index| &lower.boundaries[index]).is_zero() {
            let problem = lines.problem(
                line,
                format!("the boundaries do not compose to zero over {field}: this boundary has a boundary"),
            );
            return Err(problem.help("over a field other than F2 the entries need their signs, as in `3:-1`; --field sets the field"));
        }
    }
    Ok(())
}

//! What `rivet_console --minpres` prints: lists of grades, and a presentation by indices into them.

use std::sync::Arc;

use super::choice::unsigned_note;
use crate::format::diagnostic::shortened;
use crate::format::grades::{Grades, Placement};
use crate::format::input::{Input, Verdict};
use crate::format::lines::Lines;
use crate::format::number::parse_count;
use crate::format::{Content, ParseResult, Problem};
use crate::limits;
use crate::linalg::{Field, Scalar, Vector};
use crate::module::{Graded, Presentation};
use crate::poset::Poset;

pub fn recognise_minpres(input: &Input) -> Verdict {
    Verdict::surely_if(input.lines.is_at("x-grades"))
}

pub fn read_minpres(input: &mut Input) -> ParseResult<(Poset, Content)> {
    let (lines, field) = (&mut input.lines, input.field);
    // With a higher verbosity RIVET prints its progress first.
    while !lines.require("`x-grades`")?.eq_ignore_ascii_case("x-grades") {}
    let values = [read_values(lines, "y-grades")?, read_values(lines, "MINIMAL PRESENTATION:")?];
    let mut grades = Grades::new(vec![false; 2]);
    let rows = read_bigrades(lines, "rows", "Row bigrades:", &values, &mut grades)?;
    let count = read_bigrades(lines, "columns", "Column bigrades:", &values, &mut grades)?;
    let mut columns = Vec::new();
    for done in 0..count {
        let line = lines.require(&format!("column {} of {count}", done + 1))?;
        let entry = |word: &str| Ok((index(lines, word, rows, "rows")?, Scalar::ONE));
        columns.push((
            line,
            Vector::sum(field, line.split_whitespace().map(entry).collect::<ParseResult<Vec<_>>>()?),
        ));
    }
    if let Some(line) = lines.next() {
        return Err(lines.problem(line, format!("the {count} columns end before this line")));
    }
    if input.options.homology.is_some() {
        input.reading.note("The file is the presentation of one module, so --homology is ignored.");
    }
    if field != Field::F2 && columns.iter().any(|(_, column)| column.entries().len() > 1) {
        input.reading.note(unsigned_note(field));
    }
    let (exact, coarse) = grades.place(input)?;
    for ((line, column), &own) in columns.iter().zip(&exact.points[rows..]) {
        if let Some(row) = column.indices().find(|&row| !exact.poset.leq(exact.points[row], own)) {
            let [own, other] = [own, exact.points[row]].map(|point| exact.poset.name(point));
            let message =
                format!("this relation at {own} involves generator {row} at {other}, which is not below it");
            return Err(input.lines.problem(line, message));
        }
    }
    let Placement { poset, points } = coarse.unwrap_or(exact);
    let relations =
        points[rows..].iter().zip(columns).map(|(&grade, (_, vector))| Graded { grade, vector }).collect();
    let presentation =
        Presentation { poset: poset.clone(), field, generators: points[..rows].to_vec(), relations };
    Ok((poset, Content::Presentation(Arc::new(presentation))))
}

/// The grades of one axis, a line each, and the line `end` after them.
fn read_values<'a>(lines: &mut Lines<'a>, end: &str) -> ParseResult<Vec<&'a str>> {
    let mut values = Vec::new();
    loop {
        match lines.require(&format!("`{end}`"))? {
            line if line.eq_ignore_ascii_case(end) => return Ok(values),
            line if line.starts_with(char::is_alphabetic) => {
                return Err(expected(lines, line, end)
                    .help("of RIVET's outputs, only that of --minpres holds a module"));
            }
            line => values.push(line),
        }
    }
}

/// `Number of rows:n`, a heading, and `| (i,j) … |`. Returns n.
fn read_bigrades<'a>(
    lines: &mut Lines<'a>,
    what: &str,
    heading: &str,
    values: &[Vec<&'a str>; 2],
    grades: &mut Grades<'a>,
) -> ParseResult<usize> {
    let label = format!("Number of {what}:");
    let line = lines.require(&format!("`{label}`"))?;
    let number = line.strip_prefix(&label).ok_or_else(|| expected(lines, line, &label))?;
    let count =
        parse_count(number.trim(), &format!("the number of {what}"), limits::TOTAL_SIZE, lines.offset(line))?;
    let line = lines.require(&format!("`{heading}`"))?;
    if line != heading {
        return Err(expected(lines, line, heading));
    }
    let line = lines.require("the list of bigrades")?;
    let list = line.strip_prefix('|').ok_or_else(|| expected(lines, line, "| (i,j) ... |"))?;
    let words: Vec<&str> = list
        .split(|c: char| c.is_whitespace() || "(),|".contains(c))
        .filter(|word| !word.is_empty())
        .collect();
    if words.len() != 2 * count {
        let message =
            format!("there are {count} {what}, but this list has {} numbers, not {}", words.len(), 2 * count);
        return Err(lines.problem(line, message));
    }
    for pair in words.chunks(2) {
        let x = values[0][index(lines, pair[0], values[0].len(), "x-grades")?];
        let y = values[1][index(lines, pair[1], values[1].len(), "y-grades")?];
        grades.push_finite(&[x, y]);
    }
    Ok(count)
}

fn index(lines: &Lines, word: &str, count: usize, what: &str) -> ParseResult<usize> {
    word.parse().ok().filter(|&index| index < count).ok_or_else(|| {
        let message = format!("`{}` is not an index into the {count} {what}", shortened(word, 30));
        lines.problem(word, message).help("indices count from 0")
    })
}

fn expected(lines: &Lines, line: &str, wanted: &str) -> Problem {
    lines.problem(line, format!("this line should be `{wanted}`"))
}

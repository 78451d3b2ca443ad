//! The bitmap of Perseus, as GUDHI reads it: the number of axes, their lengths, and a value for each top
//! cell, with the first axis fastest.

use crate::format::array::{check_pixels, shape_text};
use crate::format::input::Verdict;
use crate::format::lines::Lines;
use crate::format::number::parse_count;
use crate::format::table::Table;
use crate::format::{ParseResult, Problem};

pub(super) fn recognise(lines: &Lines) -> Verdict {
    let Some(axes @ 1..=9) = lines.peek().and_then(|line| line.parse::<usize>().ok()) else {
        return Verdict::No;
    };
    let mut values = lines.clone().skip(1).flat_map(str::split_whitespace);
    // GUDHI marks a periodic axis by a minus.
    let lengths = values.by_ref().take(axes).map(|word| word.trim_start_matches('-').parse::<usize>().ok());
    let Some(lengths) = lengths.collect::<Option<Vec<usize>>>() else { return Verdict::No };
    let (wanted, found) =
        (lengths.iter().fold(1_usize, |all, &own| all.saturating_mul(own)), values.clone().count());
    // A column of small whole numbers, such as 1, 2, 3, 4, often has this layout by chance.
    let is_telling = axes > 1 && lengths.iter().all(|&length| length > 1);
    if found == 0 || !is_telling {
        if found > 0 && found == wanted { Verdict::Hardly } else { Verdict::No }
    } else if found == wanted {
        Verdict::Surely
    } else if values.all(|word| word.contains('.')) {
        // A bitmap that is cut short, and no column of measurements.
        Verdict::Possibly
    } else if found.abs_diff(wanted) <= wanted / 2 {
        Verdict::Hardly
    } else {
        Verdict::No
    }
}

/// The shape with the fastest axis last, and the values.
pub(super) fn read(mut lines: Lines) -> ParseResult<(Vec<usize>, Table)> {
    let line = lines.require("the number of axes")?;
    let axes = parse_count(line, "the number of axes", 3, lines.offset(line))?;
    let mut words = Vec::new();
    while words.len() < axes {
        words.extend(lines.require("the length of each axis")?.split_whitespace());
    }
    if axes == 0 || words.len() > axes {
        return Err(lines.problem(line, "a bitmap starts with the number of its axes, and as many lengths"));
    }
    if let Some(word) = words.iter().find(|word| word.starts_with('-')) {
        return Err(
            lines.problem(word, "a negative length asks for a periodic axis, and those are not supported")
        );
    }
    let length = |word: &&str| parse_count(word, "the length of an axis", usize::MAX, lines.offset(word));
    let shape = words.iter().rev().map(length).collect::<ParseResult<Vec<usize>>>()?;
    if shape.contains(&0) {
        return Err(Problem::at(0, "an axis of the bitmap has length 0"));
    }
    // Its vertices are one more along each axis.
    check_pixels(&shape)
        .and_then(|()| check_pixels(&shape.iter().map(|length| length + 1).collect::<Vec<_>>()))?;
    let table = Table::of_lines(&lines, lines.clone())?;
    let (wanted, found) = (shape.iter().product::<usize>(), table.cells().count());
    if found != wanted {
        return Err(lines.at_end(format!(
            "a bitmap of {} has {wanted} values, and the file has {found}",
            shape_text(&shape)
        )));
    }
    Ok((shape, table))
}

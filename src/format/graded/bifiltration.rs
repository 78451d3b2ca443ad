//! The data of a RIVET bifiltration: a line `vertices ; x y [x y …]` for each simplex.

use super::Input;
use super::grades::{Grades, Placement};
use crate::format::diagnostic::shortened;
use crate::format::lines::{is_whole_number, rivet_words};
use crate::format::simplices::SimplexList;
use crate::format::{Content, Parsed};
use crate::poset::Poset;

pub(super) fn read(input: &mut Input) -> Parsed<(Poset, Content)> {
    let (mut list, mut grades, mut ranges) =
        (SimplexList::default(), Grades::new(vec![false; 2]), Vec::new());
    let lines = &mut input.lines;
    while let Some(line) = lines.next() {
        let (vertices, births) = line
            .split_once(';')
            .ok_or_else(|| lines.problem(line, "a `;` must stand between the vertices and the grades"))?;
        if let Some(word) = rivet_words(vertices).find(|word| !is_whole_number(word)) {
            let message = format!("`{}` is not a vertex: they are whole numbers", shortened(word, 30));
            return Err(lines.problem(word, message));
        }
        if may_have_decimal_commas(births) {
            return Err(lines
                .problem(births, "these grades may have decimal commas, or be pairs `x,y`")
                .help("write decimals with a point, and use one separator between all coordinates"));
        }
        let (first, mut words) = (grades.count(), rivet_words(births).peekable());
        loop {
            if !grades.push(&mut words) {
                return Err(lines.problem(births, "the grades of a simplex are one or more pairs `x y`"));
            }
            if words.peek().is_none() {
                break;
            }
        }
        ranges.push(first..grades.count());
        list.push(rivet_words(vertices).map(without_leading_zeros), Vec::new(), lines.offset(line))?;
    }
    let degree = list.choose_degree(input.options.homology, &mut input.reading);
    let (exact, coarse) = grades.place(input)?;
    let mut build = |Placement { poset, points }: Placement| {
        for (simplex, range) in list.simplices.iter_mut().zip(&ranges) {
            simplex.births = points[range.clone()].to_vec();
        }
        list.complex(&poset, input.field, degree).map(|content| (poset, content))
    };
    // The exact filtration is checked even when a coarser one is wanted, as bins could hide a late face.
    let exact = build(exact)?;
    coarse.map_or(Ok(exact), build)
}

/// Whether `0,5 1,25` could be one grade of two decimals as well as two grades of whole numbers.
fn may_have_decimal_commas(births: &str) -> bool {
    let is_decimal = |word: &str| {
        word.split_once(',').is_some_and(|(whole, rest)| {
            is_whole_number(whole.trim_start_matches('-')) && is_whole_number(rest)
        })
    };
    let words = || births.split_whitespace();
    births.contains(',')
        && !births.contains('.')
        && words().count().is_multiple_of(2)
        && words().any(is_decimal)
        && words().all(|word| is_decimal(word) || !word.contains(','))
}

/// `01` and `1` are one vertex.
pub fn without_leading_zeros(word: &str) -> &str {
    let zeros = word.bytes().take(word.len() - 1).take_while(|&byte| byte == b'0').count();
    &word[zeros..]
}

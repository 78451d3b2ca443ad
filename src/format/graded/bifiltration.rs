//! Simplices with their grades in two parameters: RIVET's bifiltration, and commutazzio's ladder.

use std::ops::Range;

use crate::format::diagnostic::shortened;
use crate::format::grades::{Grades, Placement};
use crate::format::input::{Input, Verdict};
use crate::format::lines::{Lines, is_whole_number, may_have_decimal_commas, rivet_words, two_parts};
use crate::format::simplices::SimplexList;
use crate::format::{Content, ParseResult};
use crate::poset::Poset;

pub struct GradedSimplices<'a> {
    pub list: SimplexList<'a>,
    pub grades: Grades<'a>,
    /// The places in `grades` of those of each simplex.
    pub ranges: Vec<Range<usize>>,
}

pub fn recognise_bifiltration(input: &Input) -> Verdict {
    let is_simplex = |(vertices, grades): (&str, &str)| {
        rivet_words(vertices).all(is_whole_number) && rivet_words(grades).count() >= 2
    };
    Verdict::surely_if(input.lines.peek().and_then(two_parts).is_some_and(is_simplex))
}

/// Whether the file starts with commutazzio's comment.
pub fn is_named_ladder(lines: &Lines) -> bool {
    let comment = lines.peek().and_then(|first| lines.comment_above(first));
    comment.is_some_and(|comment| comment.split_whitespace().take(2).eq(["dim", "birth"]))
}

pub fn recognise_ladder(input: &Input) -> Verdict {
    /// So many lines are enough to tell the layout.
    const SAMPLE: usize = 50;
    let lines = &input.lines;
    let Some(first) = lines.peek() else { return Verdict::No };
    if is_named_ladder(lines) {
        Verdict::Surely
    } else if !lines.clone().take(SAMPLE).all(is_ladder_line) {
        Verdict::No
    } else if lines.clone().all(|line| line.split_whitespace().count() == first.split_whitespace().count()) {
        // Simplices of one dimension are also a table.
        Verdict::possibly_if(!input.options.layout.picks_columns() && lines.clone().all(is_ladder_line))
    } else {
        Verdict::Surely
    }
}

fn is_ladder_line(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().take(30).collect();
    let [dimension, _, rest @ ..] = &words[..] else { return false };
    dimension.parse::<usize>().ok().is_some_and(|dimension| Some(dimension) == rest.len().checked_sub(3))
        && rest.iter().all(|word| is_whole_number(word))
}

/// A line `vertices ; x y [x y …]` for each simplex.
pub fn read_bifiltration(input: &mut Input) -> ParseResult<(Poset, Content)> {
    let (mut bifiltration, lines) = (GradedSimplices::new(2), &mut input.lines);
    while let Some(line) = lines.next() {
        let (vertices, births) = line
            .split_once(';')
            .ok_or_else(|| lines.problem(line, "a `;` must stand between the vertices and the grades"))?;
        if may_have_decimal_commas(births) && births.split_whitespace().count().is_multiple_of(2) {
            return Err(lines
                .problem(births, "these grades may have decimal commas, or be pairs `x,y`")
                .help("write decimals with a point, and use one separator between all coordinates"));
        }
        bifiltration.add(lines, line, rivet_words(vertices), rivet_words(births))?;
    }
    bifiltration.module(input)
}

/// A line `dim birth row column vertices` for each simplex, whose grade is (birth, row).
pub fn read_ladder(input: &mut Input) -> ParseResult<(Poset, Content)> {
    let (mut bifiltration, lines) = (GradedSimplices::new(2), &mut input.lines);
    while let Some(line) = lines.next() {
        let words: Vec<&str> = line.split_whitespace().collect();
        let [dimension, birth, row, column, vertices @ ..] = &words[..] else {
            return Err(
                lines.problem(line, "a line of a ladder filtration is `dim birth row column vertices`")
            );
        };
        if let Some(word) = [dimension, row, column].into_iter().find(|word| !is_whole_number(word)) {
            return Err(lines.problem(word, "the dimension, the row and the column are whole numbers"));
        }
        if dimension.parse::<usize>().ok() != vertices.len().checked_sub(1) {
            let message = format!(
                "a simplex of dimension {} has one vertex more, and this has {}",
                shortened(dimension, 20),
                vertices.len()
            );
            return Err(lines.problem(line, message));
        }
        bifiltration.add(lines, line, vertices.iter().copied(), [*birth, *row].into_iter())?;
    }
    bifiltration.module(input)
}

impl<'a> GradedSimplices<'a> {
    pub fn new(parameters: usize) -> GradedSimplices<'a> {
        GradedSimplices {
            list: SimplexList::default(),
            grades: Grades::new(vec![false; parameters]),
            ranges: Vec::new(),
        }
    }

    fn add(
        &mut self,
        lines: &Lines,
        line: &str,
        vertices: impl Iterator<Item = &'a str>,
        coordinates: impl Iterator<Item = &'a str>,
    ) -> ParseResult<()> {
        let vertices = vertices.map(|word| lines.vertex(word)).collect::<ParseResult<Vec<_>>>()?;
        let (first, mut coordinates) = (self.grades.count(), coordinates.peekable());
        loop {
            if !self.grades.push(&mut coordinates) {
                return Err(lines.problem(line, "the grades of a simplex are one or more pairs `x y`"));
            }
            if coordinates.peek().is_none() {
                break;
            }
        }
        self.ranges.push(first..self.grades.count());
        self.list.push(vertices.into_iter(), Vec::new(), lines.offset(line))
    }

    pub fn module(mut self, input: &mut Input) -> ParseResult<(Poset, Content)> {
        let degree = input.degree(self.list.dimension());
        let (exact, coarse) = self.grades.place(input)?;
        let mut build = |Placement { poset, points }: Placement| {
            for (simplex, range) in self.list.simplices.iter_mut().zip(&self.ranges) {
                simplex.births = points[range.clone()].to_vec();
            }
            self.list.complex(&poset, input.field, degree).map(|content| (poset, content))
        };
        // The exact filtration is checked even when a coarser one is wanted, as bins could hide a late face.
        let exact = build(exact)?;
        coarse.map_or(Ok(exact), build)
    }
}

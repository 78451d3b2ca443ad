//! The lines of scc2020 and firep files: the elements of a chain complex, block by block.

use std::ops::Range;

use crate::format::diagnostic::shortened;
use crate::format::grades::Grades;
use crate::format::input::Input;
use crate::format::lines::Lines;
use crate::format::number::parse_entry;
use crate::format::{ParseResult, Problem};
use crate::linalg::{Field, Scalar, Vector};
use crate::work;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Scc,
    /// One of several scc2020 files in a row, so no lines may be left out.
    Summand,
    /// Commas separate too, and an element has one grade.
    Rivet,
}

pub struct Element {
    /// The place of its line in the file.
    pub offset: usize,
    /// The places of its grades among all that were read. It has none if it never appears.
    pub grades: Range<u32>,
    /// In terms of the next block.
    pub boundary: Vector,
}

#[derive(Default)]
pub struct Block {
    pub size: usize,
    /// Empty if the file leaves out the block's lines.
    pub elements: Vec<Element>,
    /// As a comment `# Block of dimension n` gives it.
    pub degree: Option<usize>,
}

/// The blocks of a file, highest degree first.
pub struct CellBlocks<'a> {
    pub blocks: Vec<Block>,
    pub grades: Grades<'a>,
    /// Whether any entry was written as `k:c`.
    pub has_coefficients: bool,
    dialect: Dialect,
    /// Those of the line being read. Copied from here, a boundary takes no more room than it needs.
    terms: Vec<(usize, Scalar)>,
}

impl<'a> CellBlocks<'a> {
    pub fn new(reversed: Vec<bool>, dialect: Dialect) -> CellBlocks<'a> {
        CellBlocks {
            blocks: Vec::new(),
            grades: Grades::new(reversed),
            has_coefficients: false,
            dialect,
            terms: Vec::new(),
        }
    }

    /// Reads a complex with blocks of these sizes, and adds it as a direct summand. `starts` are the
    /// lines of each block, unless those follow each other.
    pub(super) fn read(
        &mut self,
        input: &mut Input<'a>,
        sizes: &[usize],
        starts: &[Lines<'a>],
    ) -> ParseResult<()> {
        let lines = &mut input.lines;
        self.blocks.resize_with(self.blocks.len().max(sizes.len()), Block::default);
        let last_filled = sizes.iter().rposition(|&size| size > 0).unwrap_or(0);
        // A list that grows by doubling would leave as much again unused. The sizes may be wrong, but
        // each coordinate takes two bytes of the file.
        let most_lines = lines.text.len() / (2 * self.grades.reversed.len());
        let room = |count: usize| count.min(most_lines);
        self.grades.reserve(room(sizes.iter().fold(0, |sum, &size| size.saturating_add(sum))));
        for (number, &size) in sizes.iter().enumerate() {
            if let Some(start) = starts.get(number) {
                lines.clone_from(start);
            }
            self.blocks[number].elements.reserve(room(size));
            let is_optional = number == last_filled && number > 1 && self.dialect != Dialect::Summand;
            let given = if is_optional && lines.peek().is_none() { 0 } else { size };
            let first_face = self.blocks.get(number + 1).map_or(0, |next| next.size);
            let faces = first_face..first_face + sizes.get(number + 1).copied().unwrap_or(0);
            for done in 0..given {
                let Some(line) = lines.next() else {
                    let message =
                        format!("the file ends after {done} of the {size} lines of block {}", number + 1);
                    return Err(lines.at_end(message).help("check the line of block sizes"));
                };
                if done == 0 {
                    self.blocks[number].degree = lines.comment_above(line).and_then(announced_degree);
                }
                if done % 1024 == 0 {
                    work::report("reading", lines.offset(line), lines.text.len())?;
                }
                let element = self.read_line(lines, line, &faces, input.field)?;
                self.blocks[number].elements.push(element);
            }
            self.blocks[number].size += size;
        }
        Ok(())
    }

    /// `faces` are the places in the next block that the line's indices count.
    fn read_line(
        &mut self,
        lines: &Lines,
        line: &'a str,
        faces: &Range<usize>,
        field: Field,
    ) -> ParseResult<Element> {
        let has_commas = self.dialect == Dialect::Rivet;
        let words = |text: &'a str| {
            text.split(move |c: char| c.is_whitespace() || has_commas && c == ',')
                .filter(|word| !word.is_empty())
        };
        let (first, parts) = (self.grades.count(), line.split_once(';'));
        let head = parts.map_or(line, |(head, _)| head);
        let mut coordinates = words(head).peekable();
        let mut is_whole = self.grades.push(&mut coordinates);
        while is_whole && parts.is_some() && coordinates.peek().is_some() {
            is_whole = !has_commas && self.grades.push(&mut coordinates);
        }
        if !is_whole {
            return Err(self.wrong_grade(lines, head, words(head).count()));
        }
        for word in parts.map_or(coordinates, |(_, indices)| words(indices).peekable()) {
            let (index, coefficient) =
                read_term(word, field).map_err(|message| lines.problem(word, message))?;
            if index >= faces.len() {
                let message =
                    format!("the index {index} is out of range: the next block has {} elements", faces.len());
                return Err(lines.problem(word, message).help("indices count from 0"));
            }
            self.has_coefficients |= coefficient.is_some();
            self.terms.push((faces.start + index, coefficient.unwrap_or(Scalar::ONE)));
        }
        let mut boundary = Vector::sum(field, self.terms.drain(..));
        if self.grades.count() == first {
            boundary = Vector::ZERO;
        }
        Ok(Element { offset: lines.offset(line), grades: first as u32..self.grades.count() as u32, boundary })
    }

    fn wrong_grade(&self, lines: &Lines, head: &str, found: usize) -> Problem {
        let wanted = self.grades.reversed.len();
        let problem =
            lines.problem(head, format!("a grade has {wanted} coordinates, and this line has {found}"));
        if head.contains(',') {
            problem.help("separate coordinates by spaces, and for a decimal comma write a point")
        } else {
            problem
        }
    }
}

/// `k` or `k:c`
fn read_term(word: &str, field: Field) -> Result<(usize, Option<Scalar>), String> {
    let (index, coefficient) = word.split_once(':').map_or((word, None), |(index, c)| (index, Some(c)));
    let index = index.parse().map_err(|_| {
        format!("`{}` is not an index: write k or k:c, separated by spaces", shortened(word, 30))
    })?;
    Ok((index, coefficient.map(|text| parse_entry(text, field)).transpose()?))
}

/// The n of multipers' comment `Block of dimension n`.
pub(super) fn announced_degree(comment: &str) -> Option<usize> {
    comment.to_lowercase().strip_prefix("block of dimension")?.trim().parse::<u16>().ok().map(usize::from)
}

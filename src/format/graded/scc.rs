//! The frames around blocks of a chain complex: scc2020, AIDA's sum of them, and RIVET's firep.

use super::blocks::{CellBlocks, Dialect};
use super::{choice, upwards};
use crate::format::input::{Input, Verdict};
use crate::format::lines::{Lines, is_whole_number, rivet_words, two_parts};
use crate::format::number::parse_count;
use crate::format::rivet::is_flag;
use crate::format::{Content, ParseResult};
use crate::limits;
use crate::poset::Poset;

/// What stands between the line `scc2020` and the blocks.
struct Frame {
    /// For each axis, whether it is ordered downwards.
    reversed: Vec<bool>,
    /// Highest degree first.
    sizes: Vec<usize>,
}

pub fn recognise_scc(input: &Input) -> Verdict {
    Verdict::surely_if(input.lines.is_at("scc2020"))
}

pub fn recognise_sum(input: &Input) -> Verdict {
    Verdict::surely_if(input.lines.is_at("scc2020sum"))
}

/// One without a header starts with three sizes, and then a line `x y ; indices`.
pub fn recognise_firep(input: &Input) -> Verdict {
    let mut lines = input.lines.clone();
    let is_sizes = |line: &str| rivet_words(line).all(is_whole_number) && rivet_words(line).count() == 3;
    Verdict::surely_if(lines.next().is_some_and(is_sizes) && lines.next().and_then(two_parts).is_some())
}

pub fn read_scc(input: &mut Input) -> ParseResult<(Poset, Content)> {
    let frame = read_frame(&mut input.lines)?;
    let rising = upwards::blocks(&input.lines, &frame.sizes, frame.reversed.len())?;
    let mut blocks = CellBlocks::new(frame.reversed, Dialect::Scc);
    if let Some(placed) = rising {
        input.reading.note(
            "The comments count the blocks upwards, so the indices of each refer to the block before it.",
        );
        let (sizes, starts): (Vec<_>, Vec<_>) =
            placed.into_iter().map(|block| (block.size, block.lines)).unzip();
        blocks.read(input, &sizes, &starts)?;
    } else {
        blocks.read(input, &frame.sizes, &[])?;
        refuse_more(&input.lines, &blocks)?;
    }
    choice::module(input, blocks)
}

pub fn read_firep(input: &mut Input) -> ParseResult<(Poset, Content)> {
    let sizes = read_sizes(&mut input.lines, 3..=3, "the three sizes `t s r`")?;
    let mut blocks = CellBlocks::new(vec![false; 2], Dialect::Rivet);
    blocks.read(input, &sizes, &[])?;
    refuse_more(&input.lines, &blocks)?;
    choice::module(input, blocks)
}

pub fn read_sum(input: &mut Input) -> ParseResult<(Poset, Content)> {
    if input.lines.is_at("scc2020sum") {
        input.lines.next();
    }
    let line = input.lines.require("the number of summands")?;
    let count = parse_count(line, "the number of summands", limits::TOTAL_SIZE, input.lines.offset(line))?;
    let mut sum: Option<CellBlocks> = None;
    for done in 0..count {
        let lines = &mut input.lines;
        let short = || lines.at_end(format!("the file ends after {done} of its {count} summands"));
        let first = lines.peek().ok_or_else(short)?;
        // AIDA's word for the kind of summand is often wrong, so it is skipped.
        if !lines.is_at("scc2020") && first.starts_with(char::is_alphabetic) {
            lines.next();
        }
        if !lines.is_at("scc2020") {
            let message = format!("summand {} should start here, with a word and then `scc2020`", done + 1);
            return Err(lines.problem(first, message).help("check the block sizes of the summand before"));
        }
        let frame = read_frame(lines)?;
        let blocks = sum.get_or_insert_with(|| CellBlocks::new(frame.reversed.clone(), Dialect::Summand));
        if frame.reversed != blocks.grades.reversed {
            return Err(lines.problem(first, "this summand has other parameters than the first one"));
        }
        blocks.read(input, &frame.sizes, &[])?;
    }
    if let Some(line) = input.lines.next() {
        return Err(input.lines.problem(line, format!("the {count} summands end before this line")));
    }
    choice::module(input, sum.unwrap_or_else(|| CellBlocks::new(vec![false; 2], Dialect::Summand)))
}

fn refuse_more(lines: &Lines, blocks: &CellBlocks) -> ParseResult<()> {
    let Some(line) = lines.peek() else { return Ok(()) };
    let total: usize = blocks.blocks.iter().map(|block| block.size).sum();
    Err(lines.problem(line, format!("the block sizes add up to {total} lines, and this is one more")))
}

fn read_frame(lines: &mut Lines) -> ParseResult<Frame> {
    if lines.is_at("scc2020") {
        lines.next();
    }
    let line = lines.require("the number of parameters")?;
    let parameters =
        parse_count(line, "the number of parameters", limits::GRID_BITS as usize, lines.offset(line))?;
    if parameters == 0 {
        return Err(lines.problem(line, "the number of parameters must be at least 1"));
    }
    let mut reversed = vec![false; parameters];
    read_reversals(lines, &mut reversed)?;
    let sizes = read_sizes(lines, 2..=usize::MAX, "the sizes of at least two blocks, as in `R G 0`")?;
    read_reversals(lines, &mut reversed)?;
    Ok(Frame { reversed, sizes })
}

fn read_reversals(lines: &mut Lines, reversed: &mut [bool]) -> ParseResult<()> {
    while let Some(line) = lines.peek().filter(|line| is_flag(line)) {
        let mut words = line.split_whitespace();
        if !words.next().is_some_and(|flag| flag.eq_ignore_ascii_case("--reverse")) {
            return Err(lines.problem(line, "the only flag of an scc2020 file is --reverse"));
        }
        for word in words {
            let count = reversed.len();
            let axis = word.parse::<usize>().ok().filter(|axis| (1..=count).contains(axis));
            let axis =
                axis.ok_or_else(|| lines.problem(word, format!("--reverse takes axes from 1 to {count}")))?;
            reversed[axis - 1] = true;
        }
        lines.next();
    }
    Ok(())
}

fn read_sizes(
    lines: &mut Lines,
    count: std::ops::RangeInclusive<usize>,
    wanted: &str,
) -> ParseResult<Vec<usize>> {
    let line = lines.require(wanted)?;
    if !count.contains(&rivet_words(line).count()) || line.contains(';') {
        return Err(lines.problem(line, format!("this line should hold {wanted}")));
    }
    let size = |word: &str| parse_count(word, "the size of a block", limits::TOTAL_SIZE, lines.offset(word));
    rivet_words(line).map(size).collect()
}

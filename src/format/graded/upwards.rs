//! scc2020 files whose blocks run from the lowest degree up, as their comments `# Block of dimension n` tell.

use super::blocks::announced_degree;
use crate::format::ParseResult;
use crate::format::lines::Lines;

/// A block, and where its lines are.
pub(super) struct PlacedBlock<'a> {
    pub size: usize,
    pub lines: Lines<'a>,
}

/// The blocks from the highest degree down, if they stand in the other order. `sizes` are those of the header.
pub(super) fn blocks<'a>(
    lines: &Lines<'a>,
    sizes: &[usize],
    parameters: usize,
) -> ParseResult<Option<Vec<PlacedBlock<'a>>>> {
    let Some(mut blocks) = rising_blocks(lines.clone(), parameters) else { return Ok(None) };
    let filled = |sizes: &mut dyn Iterator<Item = usize>| sizes.filter(|&size| size > 0).collect::<Vec<_>>();
    let counted = filled(&mut blocks.iter().map(|block| block.size));
    if counted != filled(&mut sizes.iter().copied()) && counted != filled(&mut sizes.iter().rev().copied()) {
        let counts: Vec<String> = counted.iter().take(20).map(usize::to_string).collect();
        let message = format!(
            "the blocks under the comments have {} lines, which are not their sizes",
            counts.join(", ")
        );
        return Err(lines.at_end(message).help("check the line of block sizes"));
    }
    blocks.reverse();
    Ok(Some(blocks))
}

fn rising_blocks(mut lines: Lines, parameters: usize) -> Option<Vec<PlacedBlock>> {
    let (mut blocks, mut lowest) = (Vec::<PlacedBlock>::new(), None);
    // The place in `blocks` of the first that has a line.
    let mut first_filled = None;
    while let Some(line) = lines.next_with_comments() {
        if let Some(comment) = line.strip_prefix('#') {
            let Some(degree) = announced_degree(comment.trim()) else { continue };
            let place =
                degree.checked_sub(*lowest.get_or_insert(degree)).filter(|&place| place >= blocks.len())?;
            blocks.resize_with(place + 1, || PlacedBlock { size: 0, lines: lines.clone() });
            continue;
        }
        blocks.last_mut()?.size += 1;
        // The lowest block has nothing to refer to, so if it does, the comments are wrong.
        if *first_filled.get_or_insert(blocks.len()) == blocks.len() && has_boundary(line, parameters) {
            return None;
        }
    }
    (first_filled? < blocks.len()).then_some(blocks)
}

fn has_boundary(line: &str, parameters: usize) -> bool {
    let code = line.split('#').next().unwrap_or("");
    match code.split_once(';') {
        Some((_, indices)) => !indices.trim().is_empty(),
        None => code.split_whitespace().count() > parameters,
    }
}

//! Reads a text as the YAML that it is, and repairs it only if that fails.
//!
//! So no repair can change the meaning of a file that is valid as it stands.

use super::node::Node;
use super::repair::Repair;
use super::tree;
use crate::format::{ParseResult, Problem};
use crate::limits;

/// What `read` makes of the tree of `source`.
pub fn load<T>(source: &str, mut read: impl FnMut(&Node) -> ParseResult<T>) -> ParseResult<T> {
    if source.len() > limits::YAML_BYTES {
        let problem = Problem::past_limit(0, "this YAML file has bytes", limits::YAML_BYTES);
        return Err(problem.help("scc2020 files may be larger"));
    }
    let shorter = Repair::without_matrices(source);
    let outcome = match attempt(&shorter, &mut read) {
        Err(problem) if !problem.is_past_limit() && !shorter.cuts.is_empty() => {
            attempt(&Repair::none(source), &mut read)
        }
        outcome => outcome,
    };
    // The mistake in a file that is YAML, but not a valid one of ours.
    let mistake = match outcome {
        Ok(Ok(value)) => return Ok(value),
        Err(problem) | Ok(Err(problem)) if problem.is_past_limit() => return Err(problem),
        outcome => outcome.ok().and_then(Result::err),
    };
    match (mistake, Repair::of(source)) {
        (Some(mistake), repair) if !repair.has_respelt => Err(mistake),
        (mistake, repair) => attempt(&repair, &mut read).map_err(|problem| mistake.unwrap_or(problem))?,
    }
}

/// Fails if the text is not YAML, and otherwise gives the outcome of `read`.
fn attempt<T>(repair: &Repair, read: &mut dyn FnMut(&Node) -> ParseResult<T>) -> ParseResult<ParseResult<T>> {
    let is_stray = |c: char| c.is_control() && !matches!(c, '\t' | '\n' | '\r' | '\x7f' | '\u{85}');
    if let Some((place, c)) = repair.text.char_indices().find(|(_, c)| is_stray(*c)) {
        let message = format!("the control character U+{:04X} is not allowed here", u32::from(c));
        return Err(Problem::at(repair.source_offset(place), message).help(match c {
            '\u{80}'.. => "the file seems to be in a legacy code page; save it as UTF-8",
            _ => "remove it; inside double quotes it can be written as an escape, such as \\x1b",
        }));
    }
    Ok(read(&tree::build(repair)?))
}

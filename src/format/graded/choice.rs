//! Which module a chain complex in a file stands for, and the notes that say so.

use super::blocks::{Block, CellBlocks};
use super::chain::ChainComplex;
use crate::format::input::Input;
use crate::format::{Content, Datatype, ParseResult, Problem, Reading, homology_symbol};
use crate::linalg::Field;
use crate::poset::Poset;

/// The degrees of the blocks, which fall by one from each to the next.
struct Degrees {
    highest: usize,
    lowest: usize,
    /// Whether comments gave them. Otherwise the last block, a trailing 0 aside, has degree 0.
    are_announced: bool,
}

impl Degrees {
    fn of(blocks: &[Block], reading: &mut Reading) -> Degrees {
        let mut announced =
            blocks.iter().enumerate().filter_map(|(number, block)| Some(block.degree? + number));
        let first = announced.next();
        let last_filled = blocks.iter().rposition(|block| block.size > 0).unwrap_or(0);
        let agreed =
            first.filter(|&highest| highest >= last_filled && announced.all(|other| other == highest));
        if first.is_some() && agreed.is_none() {
            reading.note("The comments `Block of dimension n` do not count down by one, and are ignored.");
        }
        let has_trailing_zero = blocks.last().is_some_and(|block| block.size == 0);
        let highest = agreed.unwrap_or(blocks.len().saturating_sub(1 + usize::from(has_trailing_zero)));
        Degrees {
            highest,
            lowest: (highest + 1).saturating_sub(blocks.len()),
            are_announced: agreed.is_some(),
        }
    }

    fn block_of(&self, degree: usize) -> ParseResult<usize> {
        let Degrees { highest, lowest, .. } = *self;
        if (lowest..=highest).contains(&degree) {
            return Ok(highest - degree);
        }
        let message = format!("there is no block of degree {degree}: they run from {lowest} to {highest}");
        Err(Problem::at(0, message))
    }
}

pub(super) fn module(input: &mut Input, read: CellBlocks) -> ParseResult<(Poset, Content)> {
    note_field(input, &read);
    let (exact, coarse) = read.grades.place(input)?;
    let mut chain = ChainComplex { blocks: read.blocks, placement: exact, field: input.field };
    chain.check()?;
    let reading = &mut input.reading;
    let degrees = Degrees::of(&chain.blocks, reading);
    let block = match input.options.homology {
        Some(degree) => block_asked_for(&chain, &degrees, degree, reading)?,
        None => default_block(&chain, &degrees, reading)?,
    };
    if let Some(absent) = chain.blocks.get(block).filter(|block| block.elements.len() < block.size) {
        let message =
            format!("the file leaves out the grades of the {} elements of this degree", absent.size);
        return Err(input.lines.at_end(message));
    }
    note_shifted_degrees(&chain, &degrees, reading)?;
    reading.degrees = Some(degrees.lowest..=degrees.highest);
    if let Some(coarse) = coarse {
        chain.placement = coarse;
    }
    Ok((chain.placement.poset.clone(), chain.into_homology(block)))
}

fn last_filled(chain: &ChainComplex) -> Option<usize> {
    chain.blocks.iter().rposition(|block| block.size > 0)
}

fn block_asked_for(
    chain: &ChainComplex,
    degrees: &Degrees,
    degree: usize,
    reading: &mut Reading,
) -> ParseResult<usize> {
    let block = degrees.block_of(degree)?;
    reading.degree = Some(degree);
    if block == 0 && last_filled(chain) == Some(1) {
        reading.note(format!(
            "The file is a presentation, and --homology {degree} gives the syzygies among its relations. \
             Leave --homology out for the module that it presents."
        ));
    } else if block != 1 && reading.format == Datatype::Firep {
        reading.note("RIVET takes a firep's homology at its second block; leave --homology out for that.");
    }
    Ok(block)
}

fn default_block(chain: &ChainComplex, degrees: &Degrees, reading: &mut Reading) -> ParseResult<usize> {
    let (last, is_firep) = (last_filled(chain).unwrap_or(1), reading.format == Datatype::Firep);
    let second = degrees.highest.checked_sub(1);
    if last != 1 && !is_firep && chain.is_minimal_resolution(last)? {
        reading.degree = degrees.are_announced.then(|| degrees.highest - last);
        let other = second.map_or(String::new(), |degree| {
            format!(" For the homology at its second block, pass --homology {degree}.")
        });
        reading.inform(format!(
            "The file is a minimal free resolution, and this is the module that it resolves.{other}"
        ));
        return Ok(last);
    }
    // A presentation or a firep may come from any degree, and does not tell which.
    let is_complex = last > 1 && !is_firep;
    reading.degree = second.filter(|_| is_complex || degrees.are_announced);
    if is_complex {
        reading.note(format!(
            "The file is a chain complex with degrees {} to {}, and this is the homology at its second block; \
             --homology sets another degree.",
            degrees.highest - last,
            degrees.highest
        ));
    }
    Ok(1)
}

/// A complex has vertices, so one with none in degree 0 may have all its degrees one too high. A
/// resolution of H_q, though, rightly starts in degree q.
fn note_shifted_degrees(chain: &ChainComplex, degrees: &Degrees, reading: &mut Reading) -> ParseResult<()> {
    let is_empty_at_zero = chain.blocks.get(degrees.highest).is_some_and(|block| block.size == 0);
    let Some(last) = last_filled(chain).filter(|_| is_empty_at_zero && reading.format == Datatype::Scc)
    else {
        return Ok(());
    };
    let Some(degree) = reading.degree else { return Ok(()) };
    if !chain.is_minimal_resolution(last)? {
        let given = degree.checked_sub(1).map_or("zero".to_string(), homology_symbol);
        let cure = (degree < degrees.highest)
            .then(|| format!(", and {} is --homology {}", homology_symbol(degree), degree + 1));
        reading.note(format!(
            "The block of dimension 0 is empty, as when multipers counts the degrees one too high. If so, \
             --homology {degree} is {given}{}.",
            cure.unwrap_or_default()
        ));
    }
    Ok(())
}

/// The format does not record its field, so a file that seems written for another one gets a note.
fn note_field(input: &mut Input, read: &CellBlocks) {
    let mut elements = read.blocks.iter().flat_map(|block| &block.elements);
    if read.has_coefficients && input.options.field.is_none() {
        input.reading.note("The file has coefficients, which are read modulo 2; --field sets another field.");
    } else if !read.has_coefficients
        && input.field != Field::F2
        && elements.any(|element| element.boundary.entries().len() > 1)
    {
        input.reading.note(unsigned_note(input.field));
    }
}

pub(super) fn unsigned_note(field: Field) -> String {
    format!(
        "The file has no signs, so over {field} every entry is +1. If it was written for F2, as such files \
         are, this may be another module; --field 2 gives that one."
    )
}

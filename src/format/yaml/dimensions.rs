//! What the matrices of a file say about the dimensions, and the dimensions about the matrices.

use rustc_hash::FxHashMap;

use super::arrows::path_text;
use crate::format::matrix::{MatrixText, Shape};
use crate::format::{ParseResult, Reading};
use crate::poset::{Point, Poset};

/// Chooses, for each matrix whose line breaks may or may not end rows, the reading that fits.
pub fn settle_line_breaks(
    poset: &Poset,
    given: &mut [(Point, Point, &mut MatrixText)],
    stated: &FxHashMap<Point, usize>,
    reading: &mut Reading,
) -> ParseResult<()> {
    if given.iter().all(|(.., text)| !text.is_in_doubt()) {
        return Ok(());
    }
    let mut known = stated.clone();
    let certain = given.iter().filter(|(.., text)| !text.is_in_doubt());
    infer_dimensions(certain.map(|(from, to, text)| (*from, *to, &text.shape)), &mut known);
    for (from, to, text) in given.iter_mut().filter(|(.., text)| text.is_in_doubt()) {
        **text = text.clone().settled(known.get(to).copied(), known.get(from).copied())?;
        if text.is_in_doubt() {
            let (height, width) = text.size();
            reading.note(format!(
                "The line breaks in the map {} could end rows or only fold the text. It is read as {height}x{width}; \
                 `dims` gives the other shape.",
                path_text(poset, &[*from, *to])
            ));
        }
    }
    Ok(())
}

/// Fills in the dimensions that these maps determine. Conflicts show later, as wrong shapes.
pub fn infer_dimensions<'a>(
    given: impl Iterator<Item = (Point, Point, &'a Shape)> + Clone,
    dimensions: &mut FxHashMap<Point, usize>,
) {
    // For each element, the other end and the shape of each map at it.
    let mut touching: FxHashMap<Point, Vec<(Point, &Shape)>> = FxHashMap::default();
    for (from, to, shape) in given.clone() {
        touching.entry(from).or_default().push((to, shape));
        touching.entry(to).or_default().push((from, shape));
        if let Shape::Rows(entries) = shape
            && entries.nrows() > 0
        {
            dimensions.entry(to).or_insert(entries.nrows());
            dimensions.entry(from).or_insert(entries.ncols());
        }
    }
    let spread = |mut known: Vec<Point>, dimensions: &mut FxHashMap<Point, usize>| {
        while let Some(point) = known.pop() {
            for &(other, shape) in touching.get(&point).into_iter().flatten() {
                let implied = match shape {
                    Shape::Identity | Shape::Multiple(_) => dimensions[&point],
                    Shape::Flat { entries, .. } if dimensions[&point] == 1 => entries.len(),
                    Shape::Flat { .. } => 1,
                    Shape::Zero | Shape::Rows(_) => continue,
                };
                dimensions.entry(other).or_insert_with(|| {
                    known.push(other);
                    implied
                });
            }
        }
    };
    spread(dimensions.keys().copied().collect(), dimensions);
    // What is still open is read literally: `1 0` is a row, and after all such a lone number is 1x1.
    for wants_number in [false, true] {
        for (from, _, shape) in given.clone() {
            let width = match shape {
                _ if dimensions.contains_key(&from) => continue,
                Shape::Flat { entries, is_bracketed: false } => entries.len(),
                Shape::Multiple(_) if wants_number => 1,
                _ => continue,
            };
            dimensions.insert(from, width);
            spread(vec![from], dimensions);
        }
    }
}

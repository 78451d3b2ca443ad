//! Checking that `dims` and `maps` make a module: each map is there and fits, and all paths commute.

use super::arrows::path_text;
use super::draft::Draft;
use super::write::{key_text, matrix_text};
use crate::format::diagnostic::shortened;
use crate::format::{ParseResult, Problem};
use crate::linalg::Matrix;
use crate::module::{Disagreement, Representation};
use crate::poset::Point;
use crate::work::SharedSort;

pub fn check(draft: &Draft) -> ParseResult<()> {
    let (module, maps, here) = (&draft.module, &draft.maps, draft.offset);
    let poset = &module.poset;
    if let Some(problem) = maps.iter().find_map(|map| map.problem.clone()) {
        return Err(problem);
    }
    refuse_missing(module, here)?;
    let values = match draft.parameters.values_text() {
        text if text.is_empty() => text,
        text => format!(" for {}", shortened(&text, 60)),
    };
    let shown = |matrix: &Matrix| shortened(&matrix_text(matrix), 80);
    if let Some(Disagreement([(first, one), (second, other)])) = module.disagreement()? {
        let last = maps.iter().rfind(|map| {
            [&first, &second].iter().any(|path| path.windows(2).any(|arrow| arrow == [map.from, map.to]))
        });
        let [first, second] = [first, second].map(|path| path_text(poset, &path));
        let message = format!("the diagram does not commute{values}: the paths {first} and {second} differ");
        return Err(Problem::at(last.map_or(here, |map| map.offset), message).help(format!(
            "over {} the first gives {} and the second {}",
            module.field,
            shown(&one),
            shown(&other)
        )));
    }
    for (map, matrix) in maps.iter().filter_map(|map| Some((map, map.composite.as_ref()?))) {
        let path = poset.path(map.from, map.to);
        if module.along(&path) != *matrix {
            let (arrow, through) = (path_text(poset, &[map.from, map.to]), path_text(poset, &path));
            return Err(Problem::at(
                map.offset,
                format!(
                    "the diagram does not commute{values}: the map {arrow} is not the composite {through}"
                ),
            )
            .help(format!("the composite is {}", shown(&module.along(&path)))));
        }
    }
    Ok(())
}

/// The cover arrows between non-zero spaces that have no matrix, sorted.
pub fn missing_arrows(module: &Representation) -> Vec<(Point, Point)> {
    let mut missing = Vec::new();
    for &from in module.dimensions.keys() {
        for to in module.poset.upper_covers(from) {
            if module.dimension_at(to) > 0 && !module.maps.contains_key(&(from, to)) {
                missing.push((from, to));
            }
        }
    }
    missing.shared_sort();
    missing
}

fn refuse_missing(module: &Representation, offset: usize) -> ParseResult<()> {
    let poset = &module.poset;
    let missing = missing_arrows(module);
    let listed: Vec<String> =
        missing.iter().take(20).map(|&(from, to)| path_text(poset, &[from, to])).collect();
    let message = match listed.len() {
        0 => return Ok(()),
        1 => format!("the map {} is missing", listed[0]),
        _ => format!("{} maps are missing: {}", missing.len(), shortened(&listed.join(", "), 100)),
    };
    let line = |&(from, to): &(Point, Point)| {
        let (height, width) = (module.dimension_at(to), module.dimension_at(from));
        let zeros =
            if height * width <= 64 { matrix_text(&Matrix::zero(height, width)) } else { "0".to_string() };
        format!("{}: {zeros}", key_text(&path_text(poset, &[from, to])))
    };
    Err(Problem::at(offset, message)
        .help("each arrow between two non-zero spaces needs a matrix; write 0 for the zero map")
        .with_missing_maps(missing.iter().map(line).collect()))
}

//! The form `dims` and `maps`.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::arrows::split_arrows;
use super::node::{Fields, Node};
use super::write::{key_text, matrix_text};
use crate::format::diagnostic::shortened;
use crate::format::matrix::{MatrixText, Shape};
use crate::format::{Content, Names, ParseResult, Problem, Reading};
use crate::limits;
use crate::linalg::{Field, Matrix};
use crate::module::{Disagreement, Representation};
use crate::poset::{Point, Poset};

struct GivenMap<'a> {
    key: &'a Node<'a>,
    from: Point,
    to: Point,
    matrix: MatrixText,
}

fn path_text(poset: &Poset, path: &[Point]) -> String {
    poset.names(path).join(" -> ")
}

pub fn read(fields: &Fields, names: &Names, field: Field, reading: &mut Reading) -> ParseResult<Content> {
    let poset = names.poset();
    let entries = |key: &str| fields.get(key).map_or(Ok(&[][..]), |node| node.entries(&format!("`{key}`")));
    let here = fields.key("maps").or(fields.key("dims")).or(fields.key("poset")).map_or(0, |key| key.offset);
    if poset.size() > limits::EXPLICIT_ELEMENTS {
        let message = format!(
            "the poset has {} elements, past the limit of {} for a module given by maps",
            poset.size(),
            limits::EXPLICIT_ELEMENTS
        );
        return Err(Problem::at(here, message)
            .of_a_limit()
            .help("the forms `presentation`, `intervals` and `filtration` take larger grids"));
    }
    let mut dimensions = FxHashMap::default();
    for (key, value) in entries("dims")? {
        let point = key.point(names)?;
        if !value.is_empty()
            && dimensions.insert(point, value.count("a dimension", limits::DIMENSION)?).is_some()
        {
            return Err(key.problem(format!("the dimension at {} is given twice", poset.name(point))));
        }
    }
    let mut given = read_arrows(entries("maps")?, names, field)?;
    settle_line_breaks(poset, &mut given, &dimensions, reading)?;
    for map in given.iter().filter(|map| !dimensions.contains_key(&map.from)) {
        map.matrix.refuse_doubtful_comma()?;
    }
    infer_dimensions(poset, &given.iter().collect::<Vec<_>>(), &mut dimensions)?;
    // A map may be left blank only beside a space that is known to be zero.
    for (key, _) in entries("maps")?.iter().filter(|(_, value)| value.is_empty()) {
        let (from, to) = read_arrow(key, names)?;
        if dimensions.get(&from) != Some(&0) && dimensions.get(&to) != Some(&0) {
            let message = format!("the map {} has no matrix", key.flow_text());
            return Err(key.problem(message).help("write 0 for the zero map"));
        }
    }
    dimensions.retain(|_, dimension| *dimension > 0);
    let total: usize = dimensions.values().sum();
    let columns: usize = given.iter().filter_map(|map| dimensions.get(&map.from)).sum();
    if total > limits::TOTAL_SIZE || columns > 4 * limits::TOTAL_SIZE {
        let message = format!(
            "the module is past the limit of {} on total dimension, or four times that on the columns of its maps",
            limits::TOTAL_SIZE
        );
        return Err(Problem::at(here, message).of_a_limit());
    }

    let mut module = Representation { poset: poset.clone(), field, dimensions, maps: FxHashMap::default() };
    let mut composites = Vec::new();
    for map in &given {
        let (from, to) = (poset.name(map.from), poset.name(map.to));
        let shape = (module.dimension_at(map.to), module.dimension_at(map.from));
        let rule = format!(
            "a map acts on column vectors, so it has dim M({to}) = {} rows and dim M({from}) = {} columns",
            shape.0, shape.1
        );
        let matrix = map.matrix.sized(field, shape, &format!("the map {from} -> {to}"), &rule)?;
        if poset.upper_covers(map.from).contains(&map.to) {
            module.maps.insert((map.from, map.to), matrix);
        } else {
            composites.push((map, matrix));
        }
    }
    refuse_missing(&module, here)?;
    let shown = |matrix: &Matrix| shortened(&matrix_text(matrix), 80);
    if let Some(Disagreement([(first, one), (second, other)])) = module.disagreement()? {
        let last = given.iter().rfind(|map| {
            [&first, &second].iter().any(|path| path.windows(2).any(|arrow| arrow == [map.from, map.to]))
        });
        let [first, second] = [first, second].map(|path| path_text(poset, &path));
        let message = format!("the diagram does not commute: the paths {first} and {second} differ");
        return Err(Problem::at(last.map_or(here, |map| map.key.offset), message).help(format!(
            "over {field} the first gives {} and the second {}",
            shown(&one),
            shown(&other)
        )));
    }
    for (map, matrix) in composites {
        let path = poset.path(map.from, map.to);
        if module.along(&path) != matrix {
            let (arrow, through) = (path_text(poset, &[map.from, map.to]), path_text(poset, &path));
            return Err(map
                .key
                .problem(format!(
                    "the diagram does not commute: the map {arrow} is not the composite {through}"
                ))
                .help(format!("the composite is {}", shown(&module.along(&path)))));
        }
    }
    Ok(Content::Maps(Arc::new(module)))
}

fn read_arrow(key: &Node, names: &Names) -> ParseResult<(Point, Point)> {
    let poset = names.poset();
    let (from, to) = key.parse("an arrow", |text| match split_arrows(text)?.pairs[..] {
        [(from, to)] => Ok((names.find(from)?, names.find(to)?)),
        _ => Err("a map belongs to a single arrow, and this key has several".to_string()),
    })?;
    if poset.leq(from, to) {
        return Ok((from, to));
    }
    let (arrow, [low, high]) = (path_text(poset, &[from, to]), [from, to].map(|point| poset.name(point)));
    let problem = key.problem(format!("the poset has no arrow {arrow}: {low} is not below {high}"));
    Err(if poset.leq(to, from) {
        problem.help(format!("it has {}", path_text(poset, &[to, from])))
    } else {
        problem
    })
}

fn read_arrows<'a>(
    entries: &'a [(Node<'a>, Node<'a>)],
    names: &Names,
    field: Field,
) -> ParseResult<Vec<GivenMap<'a>>> {
    let (mut given, mut seen) = (Vec::with_capacity(entries.len()), FxHashSet::default());
    for (key, value) in entries {
        let (from, to) = read_arrow(key, names)?;
        if !seen.insert((from, to)) {
            return Err(
                key.problem(format!("the map {} is given twice", path_text(names.poset(), &[from, to])))
            );
        }
        if !value.is_empty() {
            given.push(GivenMap { key, from, to, matrix: value.matrix(field)? });
        }
    }
    Ok(given)
}

/// Chooses, for each matrix whose line breaks may or may not end rows, the reading that fits.
fn settle_line_breaks(
    poset: &Poset,
    given: &mut [GivenMap],
    stated: &FxHashMap<Point, usize>,
    reading: &mut Reading,
) -> ParseResult<()> {
    if given.iter().all(|map| !map.matrix.is_in_doubt()) {
        return Ok(());
    }
    let mut known = stated.clone();
    let certain: Vec<&GivenMap> = given.iter().filter(|map| !map.matrix.is_in_doubt()).collect();
    _ = infer_dimensions(poset, &certain, &mut known);
    for map in given.iter_mut().filter(|map| map.matrix.is_in_doubt()) {
        map.matrix =
            map.matrix.clone().settled(known.get(&map.to).copied(), known.get(&map.from).copied())?;
        if map.matrix.is_in_doubt() {
            let (height, width) = map.matrix.size();
            reading.note(format!(
                "The line breaks in the map {} could end rows or only fold the text. It is read as {height}x{width}; \
                 `dims` gives the other shape.",
                path_text(poset, &[map.from, map.to])
            ));
        }
    }
    Ok(())
}

/// Fills in the dimensions that the matrices determine. Conflicts show later, as wrong shapes.
fn infer_dimensions(
    poset: &Poset,
    given: &[&GivenMap],
    dimensions: &mut FxHashMap<Point, usize>,
) -> ParseResult<()> {
    let mut touching: FxHashMap<Point, Vec<&GivenMap>> = FxHashMap::default();
    for map in given {
        for point in [map.from, map.to] {
            touching.entry(point).or_default().push(map);
        }
        if let Shape::Rows(entries) = &map.matrix.shape
            && entries.nrows() > 0
        {
            dimensions.entry(map.to).or_insert(entries.nrows());
            dimensions.entry(map.from).or_insert(entries.ncols());
        }
    }
    let spread = |mut known: Vec<Point>, dimensions: &mut FxHashMap<Point, usize>| {
        while let Some(point) = known.pop() {
            for map in touching.get(&point).into_iter().flatten() {
                let other = if map.from == point { map.to } else { map.from };
                let implied = match &map.matrix.shape {
                    Shape::Multiple(factor) if factor.is_zero() => continue,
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
        for map in given {
            let width = match &map.matrix.shape {
                _ if dimensions.contains_key(&map.from) => continue,
                Shape::Flat { entries, is_bracketed: false } => entries.len(),
                Shape::Multiple(factor) if wants_number && !factor.is_zero() => 1,
                _ => continue,
            };
            dimensions.insert(map.from, width);
            spread(vec![map.from], dimensions);
        }
    }
    let is_open = |map: &&&GivenMap| {
        matches!(map.matrix.shape, Shape::Identity | Shape::Flat { .. })
            && !dimensions.contains_key(&map.from)
    };
    given.iter().find(is_open).map_or(Ok(()), |map| {
        let message =
            format!("nothing says what shape the map {} has", path_text(poset, &[map.from, map.to]));
        Err(Problem::at(map.matrix.offset, message)
            .help("give `dims`, or write the matrix as a list of rows"))
    })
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
    missing.sort_unstable();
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

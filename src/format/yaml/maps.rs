//! The form `dims` and `maps`.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::node::{Fields, Node};
use super::poset::split_arrows;
use super::write::{key_text, matrix_text};
use crate::format::diagnostic::shortened;
use crate::format::matrix_text::{MatrixText, Shape};
use crate::format::{Content, Names, Parsed, Problem};
use crate::limits;
use crate::linalg::{Field, Matrix};
use crate::module::{Disagreement, Representation};
use crate::poset::{Point, Poset};

struct Given<'a> {
    key: &'a Node,
    from: Point,
    to: Point,
    matrix: MatrixText,
}

fn path_text(poset: &Poset, path: &[Point]) -> String {
    poset.names(path).join(" -> ")
}

pub fn read(fields: &Fields, names: &Names, field: Field) -> Parsed<Content> {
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
            .help("the forms `presentation`, `intervals` and `filtration` take larger grids"));
    }
    let mut dimensions = FxHashMap::default();
    for (key, value) in entries("dims")? {
        let point = key.point(names)?;
        if dimensions.insert(point, value.count("a dimension", limits::DIMENSION)?).is_some() {
            return Err(key.problem(format!("the dimension at {} is given twice", poset.name(point))));
        }
    }
    let given = read_arrows(entries("maps")?, names, field)?;
    for map in given.iter().filter(|map| !dimensions.contains_key(&map.from)) {
        map.matrix.refuse_doubtful_comma()?;
    }
    infer_dimensions(poset, &given, &mut dimensions)?;
    dimensions.retain(|_, dimension| *dimension > 0);
    let total: usize = dimensions.values().sum();
    let columns: usize = given.iter().filter_map(|map| dimensions.get(&map.from)).sum();
    if total > limits::TOTAL_SIZE || columns > 4 * limits::TOTAL_SIZE {
        let message = format!(
            "the module is past the limit of {} on total dimension, or four times that on the columns of its maps",
            limits::TOTAL_SIZE
        );
        return Err(Problem::at(here, message));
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

fn read_arrows<'a>(entries: &'a [(Node, Node)], names: &Names, field: Field) -> Parsed<Vec<Given<'a>>> {
    let (poset, mut seen) = (names.poset(), FxHashSet::default());
    let read = |(key, value): &'a (Node, Node)| {
        let (from, to) = key.parse("an arrow", |text| match split_arrows(text)?.pairs[..] {
            [(from, to)] => Ok((names.find(from)?, names.find(to)?)),
            _ => Err("a map belongs to a single arrow, and this key has several".to_string()),
        })?;
        let arrow = || path_text(poset, &[from, to]);
        if !poset.leq(from, to) {
            let problem = key.problem(format!(
                "the poset has no arrow {}: {} is not below {}",
                arrow(),
                poset.name(from),
                poset.name(to)
            ));
            return Err(if poset.leq(to, from) {
                problem.help(format!("it has {}", path_text(poset, &[to, from])))
            } else {
                problem
            });
        }
        if !seen.insert((from, to)) {
            return Err(key.problem(format!("the map {} is given twice", arrow())));
        }
        if value.is_empty() {
            return Err(key
                .problem(format!("the map {} has no matrix", arrow()))
                .help("write 0 for the zero map"));
        }
        Ok(Given { key, from, to, matrix: value.matrix(field)? })
    };
    entries.iter().map(read).collect()
}

/// Fills in the dimensions that the matrices determine. Conflicts show later, as wrong shapes.
fn infer_dimensions(poset: &Poset, given: &[Given], dimensions: &mut FxHashMap<Point, usize>) -> Parsed<()> {
    let mut touching: FxHashMap<Point, Vec<&Given>> = FxHashMap::default();
    for map in given {
        [map.from, map.to].into_iter().for_each(|point| touching.entry(point).or_default().push(map));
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
    let is_open = |map: &&Given| {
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

fn refuse_missing(module: &Representation, offset: usize) -> Parsed<()> {
    let poset = &module.poset;
    let arrows = module
        .dimensions
        .keys()
        .flat_map(|&from| poset.upper_covers(from).into_iter().map(move |to| (from, to)));
    let mut missing: Vec<_> =
        arrows.filter(|arrow| module.dimension_at(arrow.1) > 0 && !module.maps.contains_key(arrow)).collect();
    missing.sort_unstable();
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

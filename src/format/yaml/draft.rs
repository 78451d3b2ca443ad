//! Reading `dims` and `maps`, as far as they go. [`super::maps`] checks that they make a module.

use rustc_hash::FxHashMap;

use super::arrows::{path_text, split_arrows};
use super::dimensions::{infer_dimensions, settle_line_breaks};
use super::node::{Fields, Node};
use crate::format::matrix::{MatrixText, Parameters, Shape};
use crate::format::number::{dimension_text, parse_count};
use crate::format::{Names, Parametric, ParseResult, Problem, Reading};
use crate::limits;
use crate::linalg::Matrix;
use crate::module::Representation;
use crate::poset::Point;

/// A module that may be unfinished: maps may be missing, blank or of the wrong shape, and need not commute.
#[derive(Clone, Debug)]
pub struct Draft {
    /// The dimensions as stated or inferred, and the cover maps that are given and fit.
    pub module: Representation,
    /// In the order of the file.
    pub maps: Vec<DraftMap>,
    pub parameters: Parameters,
    /// Where to report what is wrong with the module as a whole.
    pub(super) offset: usize,
}

/// One entry of `maps`.
#[derive(Clone, Debug)]
pub struct DraftMap {
    pub from: Point,
    pub to: Point,
    /// Where its key stands in the file.
    pub offset: usize,
    /// Why it gives no matrix: it is blank between non-zero spaces, or its shape is wrong or unknown.
    pub problem: Option<Problem>,
    /// `None` if it is blank.
    pub(super) text: Option<MatrixText>,
    /// The rows and columns that its spaces ask for.
    shape: (usize, usize),
    /// Its matrix, if its arrow is no cover.
    pub(super) composite: Option<Matrix>,
}

impl DraftMap {
    /// The entries as they were typed, row by row, if it is written entry by entry.
    pub fn entries(&self) -> Option<Vec<Vec<String>>> {
        let text =
            self.text.as_ref().filter(|text| matches!(text.shape, Shape::Flat { .. } | Shape::Rows(_)))?;
        Some(text.typed_rows(self.shape))
    }

    /// The c of c·id as it was typed, if it is written as a lone c other than 0.
    pub fn factor(&self) -> Option<String> {
        let text = self.text.as_ref().filter(|text| matches!(text.shape, Shape::Multiple(_)))?;
        text.typed_rows((1, 1)).concat().pop()
    }
}

impl Draft {
    pub(super) fn read(
        fields: &Fields,
        names: &Names,
        parameters: &Parameters,
        reading: &mut Reading,
    ) -> ParseResult<Draft> {
        let (poset, field) = (names.poset(), parameters.field);
        let here =
            fields.key("maps").or(fields.key("dims")).or(fields.key("poset")).map_or(0, |key| key.offset);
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

        let mut dimensions = read_dimensions(fields.get("dims"), names)?;
        let mut maps = read_maps(fields.get("maps"), names, parameters)?;
        let mut given: Vec<_> =
            maps.iter_mut().filter_map(|map| Some((map.from, map.to, map.text.as_mut()?))).collect();
        settle_line_breaks(poset, &mut given, &dimensions, reading)?;
        for (_, _, text) in given.iter().filter(|(from, ..)| !dimensions.contains_key(from)) {
            text.refuse_doubtful_comma()?;
        }
        infer_dimensions(given.iter().map(|(from, to, text)| (*from, *to, &text.shape)), &mut dimensions);
        let total: usize = dimensions.values().sum();
        let columns: usize =
            maps.iter().filter(|map| map.text.is_some()).filter_map(|map| dimensions.get(&map.from)).sum();
        if total > limits::TOTAL_SIZE || columns > 4 * limits::TOTAL_SIZE {
            let message = format!(
                "the module is past the limit of {} on total dimension, or four times that on the columns of its maps",
                limits::TOTAL_SIZE
            );
            return Err(Problem::at(here, message).of_a_limit());
        }

        let mut covers = FxHashMap::default();
        for map in &mut maps {
            let [height, width] = [map.to, map.from].map(|point| dimensions.get(&point).copied());
            map.shape = (height.unwrap_or(0), width.unwrap_or(0));
            let what = format!("the map {}", path_text(poset, &[map.from, map.to]));
            let Some(text) = &map.text else {
                // A map may be left blank only beside a space that is known to be zero.
                map.problem = (height != Some(0) && width != Some(0)).then(|| {
                    Problem::at(map.offset, format!("{what} has no matrix")).help("write 0 for the zero map")
                });
                continue;
            };
            if width.is_none() && matches!(text.shape, Shape::Identity | Shape::Flat { .. }) {
                let problem = Problem::at(text.offset, format!("nothing says what shape {what} has"));
                map.problem = Some(problem.help("give `dims`, or write the matrix as a list of rows"));
                continue;
            }
            let rule = format!(
                "a map acts on column vectors, so it has dim M({}) = {} rows and dim M({}) = {} columns",
                poset.name(map.to),
                map.shape.0,
                poset.name(map.from),
                map.shape.1
            );
            match text.sized(field, map.shape, &what, &rule) {
                Ok(matrix) if poset.upper_covers(map.from).contains(&map.to) => {
                    covers.insert((map.from, map.to), matrix);
                }
                Ok(matrix) => map.composite = Some(matrix),
                Err(problem) => map.problem = Some(problem),
            }
        }
        dimensions.retain(|_, dimension| *dimension > 0);
        let module = Representation { poset: poset.clone(), field, dimensions, maps: covers };
        Ok(Draft { module, maps, parameters: parameters.clone(), offset: here })
    }

    /// Tells `parametric` how the maps, which all fit, depend on the parameters.
    pub(super) fn record_polynomials(&self, parametric: &mut Parametric) {
        for map in self.maps.iter().filter(|_| !self.parameters.list.is_empty()) {
            let arrow = (map.from, map.to);
            if let Some(text) = &map.text {
                parametric.in_maps.insert(arrow, text.polynomials(map.shape, &self.parameters));
            }
            parametric.composites.extend(map.composite.clone().map(|matrix| (arrow, matrix)));
        }
    }

    /// The rows of entries in one typed cell or one pasted matrix, each spelt so that it can stand in a list.
    pub fn read_entries(&self, text: &str) -> Result<Vec<Vec<String>>, String> {
        let matrix = MatrixText::parse(text, &self.parameters, &|place| place)
            .and_then(|matrix| matrix.refuse_doubtful_comma().map(|()| matrix))
            .map_err(|problem| problem.locate(text).message)?;
        match matrix.typed_rows(matrix.size()) {
            rows if rows.is_empty() => Err("there is no number here".to_string()),
            rows => Ok(rows),
        }
    }
}

fn read_dimensions(node: Option<&Node>, names: &Names) -> ParseResult<FxHashMap<Point, usize>> {
    let mut dimensions = FxHashMap::default();
    let Some(node) = node else { return Ok(dimensions) };
    let name = |point: Point| format!("the dimension at {}", names.poset().name(point));
    for (point, (_, value)) in node.distinct_entries("`dims`", |key| key.point(names), name)? {
        if !value.is_empty() {
            let text = dimension_text(value.text("a dimension")?.trim());
            dimensions.insert(point, parse_count(&text, "a dimension", limits::DIMENSION, value.offset)?);
        }
    }
    Ok(dimensions)
}

fn read_maps(node: Option<&Node>, names: &Names, parameters: &Parameters) -> ParseResult<Vec<DraftMap>> {
    let mut maps = Vec::new();
    let Some(node) = node else { return Ok(maps) };
    let name = |(from, to): (Point, Point)| format!("the map {}", path_text(names.poset(), &[from, to]));
    for ((from, to), (key, value)) in node.distinct_entries("`maps`", |key| read_arrow(key, names), name)? {
        let text = if value.is_empty() { None } else { Some(value.matrix(parameters)?) };
        maps.push(DraftMap {
            from,
            to,
            offset: key.offset,
            problem: None,
            text,
            shape: (0, 0),
            composite: None,
        });
    }
    Ok(maps)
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

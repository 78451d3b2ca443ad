//! The forms `presentation` and `copresentation`.

use std::sync::Arc;

use super::node::{Fields, Node, Value};
use crate::format::matrix::{Parameters, PolynomialEntry};
use crate::format::{Names, ParseResult, Problem, Reading};
use crate::linalg::{Matrix, Vector};
use crate::module::{Graded, Presentation};
use crate::poset::{Point, Poset};
use crate::work::SharedSort;

/// A matrix at the parameters' values, and those of its entries that depend on them.
#[derive(PartialEq)]
struct Coefficients {
    values: Matrix,
    /// Sorted.
    polynomials: Vec<PolynomialEntry>,
}

impl Coefficients {
    fn transposed(&self) -> Coefficients {
        let mut polynomials: Vec<_> = self.polynomials.iter().map(PolynomialEntry::transposed).collect();
        polynomials.shared_sort();
        Coefficients { values: self.values.transpose(), polynomials }
    }

    /// With a row for each generator: an entry whose generator is not below its relation. One with a
    /// parameter counts even where its value is 0.
    fn misplaced(&self, poset: &Poset, generators: &[Point], relations: &[Point]) -> Option<(usize, usize)> {
        let polynomials = self.polynomials.iter().map(|entry| (entry.row, entry.column));
        let mut places = self.values.entries().map(|(row, column, _)| (row, column)).chain(polynomials);
        places.find(|&(generator, relation)| !poset.leq(generators[generator], relations[relation]))
    }
}

/// If `dual`, reads a copresentation, as a presentation on the opposite poset. Also gives the entries
/// with a parameter, with a row for each generator.
pub fn read(
    node: &Node,
    names: &Names,
    parameters: &Parameters,
    dual: bool,
    reading: &mut Reading,
) -> ParseResult<(Arc<Presentation>, Vec<PolynomialEntry>)> {
    let [what, generator, relation, side] = if dual {
        ["`copresentation`", "cogenerator", "corelation", "below"]
    } else {
        ["`presentation`", "generator", "relation", "above"]
    };
    let keys = [format!("{generator}s"), format!("{relation}s")];
    let fields = node.fields(what, &[&keys[0], &keys[1], "matrix", "rows"])?;
    let [generators, relations] =
        keys.each_ref().map(|key| fields.get(key).map_or(Ok(Vec::new()), |list| list.points(names)));
    let generators: Vec<Point> = generators?.into_iter().map(|(point, _)| point).collect();
    let (relations, relation_nodes): (Vec<Point>, Vec<&Node>) = relations?.into_iter().unzip();

    let stated = fields.get("rows").map(|rows| {
        let place = |text: &str| keys.iter().position(|key| key.eq_ignore_ascii_case(text));
        rows.parse("`rows`", |text| place(text).ok_or(format!("`rows` is `{}` or `{}`", keys[0], keys[1])))
    });
    let has_generators_as_rows = stated.transpose()?.map_or(dual, |place| place == 0);
    let (mut kinds, mut shape) = ([generator, relation], (generators.len(), relations.len()));
    if !has_generators_as_rows {
        (kinds, shape) = ([relation, generator], (shape.1, shape.0));
    }
    let [row, column] = kinds;
    let other_way = format!("with a row for each {column}, add `rows: {column}s`");
    let rule = format!("it has a row for each {row} and a column for each {column}; {other_way}");
    let typed = coefficients(&fields, parameters, shape, &rule)?;
    let matrix = if has_generators_as_rows { typed } else { typed.transposed() };

    let poset = if dual { names.poset().opposite() } else { names.poset().clone() };
    let has_other_reading = fields.get("rows").is_none() && shape.0 == shape.1 && {
        let other = matrix.transposed();
        other != matrix && other.misplaced(&poset, &generators, &relations).is_none()
    };
    if let Some((g, r)) = matrix.misplaced(&poset, &generators, &relations) {
        let (own, other) = (poset.name(relations[r]), poset.name(generators[g]));
        let message = format!(
            "{relation} {} at {own} involves {generator} {} at {other}, but {own} is not {side} {other}",
            r + 1,
            g + 1
        );
        let cure = if has_other_reading { format!("; or, {other_way}") } else { String::new() };
        return Err(relation_nodes[r]
            .problem(message)
            .help(format!("that entry of the matrix must be 0{cure}")));
    }
    if has_other_reading {
        reading.note(format!(
            "The matrix is square, and is read with a row for each {row}; `rows: {row}s` confirms that. \
             Its transpose, which `rows: {column}s` gives, would also do."
        ));
    }
    let relations = relations.into_iter().zip(matrix.values.into_columns());
    let relations = relations.map(|(grade, vector)| Graded { grade, vector }).collect();
    Ok((Arc::new(Presentation { poset, field: parameters.field, generators, relations }), matrix.polynomials))
}

/// The matrix as it stands in the file. `rule` says why it has this shape.
fn coefficients(
    fields: &Fields,
    parameters: &Parameters,
    shape: (usize, usize),
    rule: &str,
) -> ParseResult<Coefficients> {
    if fields.get("matrix").is_none() && shape.0 * shape.1 == 0 {
        return Ok(Coefficients { values: Matrix::zero(shape.0, shape.1), polynomials: Vec::new() });
    }
    let node = fields.require("matrix")?;
    if matches!(&node.value, Value::List(rows) if rows.iter().any(|row| matches!(row.value, Value::Map(_)))) {
        return sparse_rows(node, parameters, shape, rule);
    }
    let text = node.matrix(parameters)?.settled(Some(shape.0), Some(shape.1))?;
    let values = text.sized(parameters.field, shape, "the matrix", rule)?;
    Ok(Coefficients { values, polynomials: text.polynomials(shape, parameters) })
}

/// Rows of the form `{column: entry}`, with columns counted from 1.
fn sparse_rows(
    node: &Node,
    parameters: &Parameters,
    (height, width): (usize, usize),
    rule: &str,
) -> ParseResult<Coefficients> {
    if node.items().len() != height {
        return Err(node
            .problem(format!("the matrix must have {height} rows, but it has {}", node.items().len()))
            .help(rule));
    }
    let read_column = |key: &Node| match key.count("a column", usize::MAX)? {
        number if (1..=width).contains(&number) => Ok(number - 1),
        number => {
            let message = format!("there is no column {number}: they are numbered from 1 to {width}");
            Err(Problem::at(key.offset, message).help(rule))
        }
    };
    let name = |column: usize| format!("column {} of this row", column + 1);
    let (mut rows, mut polynomials) = (Vec::new(), Vec::new());
    for (row, item) in node.items().iter().enumerate() {
        let mut terms = Vec::new();
        for (column, (_, value)) in item.distinct_entries("a sparse row", read_column, name)? {
            // `null` is an entry left out.
            if value.is_empty() && !value.typed().is_empty() {
                continue;
            }
            terms.push((column, value.parse("an entry", |text| parameters.value_of(text))?));
            let text = value.text("an entry")?.trim();
            if !parameters.is_constant(text) {
                polynomials.push(PolynomialEntry { row, column, text: text.to_string() });
            }
        }
        rows.push(Vector::sum(parameters.field, terms));
    }
    polynomials.shared_sort();
    Ok(Coefficients { values: Matrix::from_columns(width, rows).transpose(), polynomials })
}

//! The forms `intervals`, `presentation`, `copresentation` and `filtration`.

use std::sync::Arc;

use super::node::{Node, Value};
use crate::format::names::split_list;
use crate::format::number::parse_entry;
use crate::format::simplices::SimplexList;
use crate::format::{Content, Names, Parsed, Reading, describe_flaw};
use crate::limits;
use crate::linalg::{Field, Matrix, Vector};
use crate::module::{Graded, Presentation};
use crate::poset::{Interval, Point};

fn points(node: &Node, names: &Names) -> Parsed<Vec<Point>> {
    Ok(node.points(names)?.into_iter().map(|(point, _)| point).collect())
}

pub fn intervals(node: Option<&Node>, names: &Names) -> Parsed<Content> {
    let (mut intervals, mut size) = (Vec::new(), 0_usize);
    for item in node.map_or(&[][..], Node::items) {
        let (interval, multiplicity) = if matches!(&item.value, Value::Map(entries) if entries.iter().any(|(_, value)| !value.is_empty()))
        {
            let fields = item.fields("an interval", &["sources", "sinks", "multiplicity"])?;
            let (sources, sinks) =
                (points(fields.require("sources")?, names)?, points(fields.require("sinks")?, names)?);
            let interval = Interval::new(names.poset(), sources, sinks)
                .map_err(|flaw| describe_flaw(names.poset(), &flaw));
            (
                interval,
                fields
                    .get("multiplicity")
                    .map_or(Ok(1), |node| node.count("a multiplicity", limits::DIMENSION))?,
            )
        } else {
            (names.interval(&item.flow_text()), 1)
        };
        let interval = interval.map_err(|message| item.problem(message))?;
        size = size.saturating_add(
            multiplicity.saturating_mul(interval.sources().len().max(interval.sinks().len())),
        );
        if size > limits::TOTAL_SIZE {
            return Err(item.problem(format!(
                "the intervals have more sources or sinks than the limit of {}",
                limits::TOTAL_SIZE
            )));
        }
        intervals.push((interval, multiplicity));
    }
    Ok(Content::Intervals(intervals))
}

/// If `dual`, reads a copresentation, as a presentation on the opposite poset.
pub fn presentation(node: &Node, names: &Names, field: Field, dual: bool) -> Parsed<Arc<Presentation>> {
    let [what, generator, relation, side] = if dual {
        ["`copresentation`", "cogenerator", "corelation", "below"]
    } else {
        ["`presentation`", "generator", "relation", "above"]
    };
    let keys = [format!("{generator}s"), format!("{relation}s")];
    let fields = node.fields(what, &[&keys[0], &keys[1], "matrix"])?;
    let [generators, relations] =
        keys.each_ref().map(|key| fields.get(key).map_or(Ok(Vec::new()), |list| list.points(names)));
    let (generators, relations) = (generators?, relations?);
    let (shape, rule) = match dual {
        true => (
            (generators.len(), relations.len()),
            "it has a row for each cogenerator and a column for each corelation",
        ),
        false => (
            (relations.len(), generators.len()),
            "it has a row for each relation and a column for each generator",
        ),
    };
    let matrix = match fields.get("matrix") {
        None if shape.0 * shape.1 == 0 => Matrix::zero(shape.0, shape.1),
        Some(rows)
            if matches!(rows.value, Value::List(_))
                && rows.items().iter().any(|row| matches!(row.value, Value::Map(_))) =>
        {
            sparse_rows(rows, field, shape, rule)?
        }
        _ => fields.require("matrix")?.matrix(field)?.sized(field, shape, "the matrix", rule)?,
    };
    let matrix = if dual { matrix } else { matrix.transpose() };
    let poset = if dual { names.poset().opposite() } else { names.poset().clone() };
    if let Some((g, r, _)) = matrix.entries().find(|&(g, r, _)| !poset.leq(generators[g].0, relations[r].0)) {
        let (own, other) = (poset.name(relations[r].0), poset.name(generators[g].0));
        let message = format!(
            "{relation} {} at {own} involves {generator} {} at {other}, but {own} is not {side} {other}",
            r + 1,
            g + 1
        );
        return Err(relations[r].1.problem(message).help("that entry of the matrix must be 0"));
    }
    let relations = relations
        .iter()
        .zip(matrix.columns())
        .map(|(&(grade, _), vector)| Graded { grade, vector: vector.clone() });
    let generators = generators.into_iter().map(|(point, _)| point).collect();
    Ok(Arc::new(Presentation { poset, field, generators, relations: relations.collect() }))
}

/// Rows of the form `{column: entry}`, with columns counted from 1.
fn sparse_rows(node: &Node, field: Field, (height, width): (usize, usize), rule: &str) -> Parsed<Matrix> {
    if node.items().len() != height {
        return Err(node
            .problem(format!("the matrix must have {height} rows, but it has {}", node.items().len()))
            .help(rule));
    }
    let read_row = |row: &Node| {
        let mut terms = std::collections::BTreeMap::new();
        for (key, value) in row.entries("a sparse row")? {
            let column = key.count("a column", usize::MAX)?;
            if !(1..=width).contains(&column) {
                return Err(key
                    .problem(format!("there is no column {column}: they are numbered from 1 to {width}"))
                    .help(rule));
            }
            if terms.insert(column - 1, value.parse("an entry", |text| parse_entry(text, field))?).is_some() {
                return Err(key.problem(format!("column {column} is given twice in this row")));
            }
        }
        Ok(Vector::sum(field, terms))
    };
    Ok(Matrix::from_columns(width, node.items().iter().map(read_row).collect::<Parsed<_>>()?).transpose())
}

pub fn filtration(
    node: &Node,
    names: &Names,
    field: Field,
    degree: Option<usize>,
    reading: &mut Reading,
) -> Parsed<Content> {
    let fields = node.fields("`filtration`", &["degree", "simplices"])?;
    let degree =
        degree.map_or_else(|| fields.require("degree")?.count("the degree", limits::SIMPLEX_VERTICES), Ok)?;
    let mut list = SimplexList::default();
    for item in fields.get("simplices").map_or(&[][..], Node::items) {
        let fields = item.fields("a simplex", &["simplex", "at"])?;
        let births = points(fields.require("at")?, names)?;
        if births.is_empty() {
            return Err(item.problem("this simplex exists nowhere: `at` is empty"));
        }
        let simplex = fields.require("simplex")?;
        let words = match simplex.text("").ok().and_then(|text| text.strip_prefix('(')?.strip_suffix(')')) {
            // A tuple, as Python prints a simplex.
            Some(tuple) => {
                split_list(tuple).into_iter().map(|word| (word.trim_matches(['\'', '"']), simplex)).collect()
            }
            None => simplex.words("a vertex")?,
        };
        // `[1 2]` is an edge whose comma was left out, and no vertex called "1 2".
        let vertices = words.into_iter().flat_map(|(word, node)| match node.value {
            Value::Text { is_verbatim: true, .. } if !word.starts_with('(') => {
                word.split_whitespace().collect()
            }
            _ => vec![word],
        });
        list.push(vertices, births, item.offset)?;
    }
    list.complex(names.poset(), field, list.choose_degree(Some(degree), reading))
}

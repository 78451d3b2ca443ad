//! The forms `intervals` and `filtration`.

use rustc_hash::FxHashSet;

use super::node::{Node, Style, Value};
use crate::format::lines::is_whole_number;
use crate::format::names::split_list;
use crate::format::simplices::SimplexList;
use crate::format::{Content, Names, ParseResult, Reading, describe_flaw};
use crate::limits;
use crate::linalg::Field;
use crate::poset::Interval;

/// An interval in the paper's notation, which to YAML may be a list or a set.
pub fn interval(node: &Node, names: &Names) -> ParseResult<Interval> {
    // As typed, it keeps the quotes around a name.
    let as_typed = |message: String| names.interval(node.typed()).map_err(|_| node.problem(message));
    names.interval(&node.flow_text()).or_else(as_typed)
}

pub fn intervals(node: Option<&Node>, names: &Names) -> ParseResult<Content> {
    let (mut intervals, mut size) = (Vec::new(), 0_usize);
    for item in node.map_or(&[][..], Node::items) {
        let (interval, multiplicity) = if matches!(&item.value, Value::Map(entries) if entries.iter().any(|(_, value)| !value.is_empty()))
        {
            let fields = item.fields("an interval", &["sources", "sinks", "multiplicity"])?;
            let (sources, sinks) =
                (fields.require_points("sources", names)?, fields.require_points("sinks", names)?);
            let interval = Interval::new(names.poset(), sources, sinks)
                .map_err(|flaw| item.problem(describe_flaw(names.poset(), &flaw)))?;
            (
                interval,
                fields
                    .get("multiplicity")
                    .map_or(Ok(1), |node| node.count("a multiplicity", limits::DIMENSION))?,
            )
        } else {
            (interval(item, names)?, 1)
        };
        size = size.saturating_add(
            multiplicity.saturating_mul(interval.sources().len().max(interval.sinks().len())),
        );
        if size > limits::TOTAL_SIZE {
            return Err(item
                .problem(format!(
                    "the intervals have more sources or sinks than the limit of {}",
                    limits::TOTAL_SIZE
                ))
                .of_a_limit());
        }
        intervals.push((interval, multiplicity));
    }
    Ok(Content::Intervals(intervals))
}

pub fn filtration(
    node: &Node,
    names: &Names,
    field: Field,
    degree: Option<usize>,
    reading: &mut Reading,
) -> ParseResult<Content> {
    let fields = node.fields("`filtration`", &["degree", "simplices"])?;
    let degree =
        degree.map_or_else(|| fields.require("degree")?.count("the degree", limits::SIMPLEX_VERTICES), Ok)?;
    let mut list = SimplexList::default();
    let mut simplices = Vec::new();
    for item in fields.get("simplices").map_or(&[][..], Node::items) {
        let fields = item.fields("a simplex", &["simplex", "at"])?;
        let births = fields.require_points("at", names)?;
        if births.is_empty() {
            return Err(item.problem("this simplex exists nowhere: `at` is empty"));
        }
        simplices.push((vertices(fields.require("simplex")?)?, births, item.offset));
    }
    let all_names: FxHashSet<&str> =
        simplices.iter().flat_map(|(vertices, ..)| vertices.iter().map(|(name, _)| *name)).collect();
    // `[u v]` is an edge whose comma was left out, unless `[u v, w]` shows one name and u and v are none.
    let is_one_name = |name: &&str| {
        let mut words = name.split_whitespace();
        !words.clone().all(is_whole_number) && !words.any(|word| all_names.contains(word))
    };
    let mut whole_names = FxHashSet::default();
    for (vertices, ..) in simplices.iter().filter(|(vertices, ..)| vertices.len() > 1) {
        whole_names.extend(vertices.iter().map(|(name, _)| *name).filter(is_one_name));
    }
    for (vertices, births, offset) in simplices {
        let split = vertices.into_iter().flat_map(|(name, node)| {
            let is_whole = node.style == Style::Quoted || name.starts_with('(') || whole_names.contains(name);
            if is_whole { vec![name] } else { name.split_whitespace().collect() }
        });
        list.push(split, births, offset)?;
    }
    list.complex(names.poset(), field, reading.choose_degree(Some(degree), list.dimension()))
}

fn vertices<'a>(simplex: &'a Node<'a>) -> ParseResult<Vec<(&'a str, &'a Node<'a>)>> {
    // A tuple, as Python prints a simplex.
    match simplex.text("").ok().and_then(|text| text.strip_prefix('(')?.strip_suffix(')')) {
        Some(tuple) => {
            Ok(split_list(tuple).into_iter().map(|word| (word.trim_matches(['\'', '"']), simplex)).collect())
        }
        None => simplex.names("a vertex"),
    }
}

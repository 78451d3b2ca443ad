//! Elements and intervals by name, in the paper's notation.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::axis::{AxisValues, Infinity, infinity};
use super::diagnostic::{closest, shortened};
use super::parse_rational;
use crate::poset::{Flaw, Grid, GridAxis, Interval, Point, Poset};

/// Finds the elements of a poset by name.
pub struct Names {
    poset: Poset,
    named: FxHashMap<String, Point>,
    /// For each graded axis, the places of its values as they are spelt.
    values: Vec<FxHashMap<String, usize>>,
}

impl Names {
    pub fn new(poset: &Poset) -> Names {
        let points = if poset.is_numeric() { Vec::new() } else { poset.points() };
        let spelt = |axis: &GridAxis| match axis {
            GridAxis::Counted(_) => FxHashMap::default(),
            GridAxis::Graded { values, .. } => values.iter().cloned().zip(0..).collect(),
        };
        Names {
            poset: poset.clone(),
            named: points.into_iter().map(|point| (poset.name(point), point)).collect(),
            values: poset.grid().map_or(&[][..], Grid::axes).iter().map(spelt).collect(),
        }
    }

    pub fn poset(&self) -> &Poset {
        &self.poset
    }

    pub fn find(&self, name: &str) -> Result<Point, String> {
        let name = name.trim();
        // Editors turn a prime into a curly quote, and people put spaces after commas.
        let respelt = || name.replace(['′', '’'], "'").replace(", ", ",");
        if let Some(&point) = self.named.get(name).or_else(|| self.named.get(&respelt())) {
            return Ok(point);
        }
        let cause = match self.poset.grid().filter(|_| self.named.is_empty() || name.starts_with('(')) {
            Some(grid) => match self.by_coordinates(grid, name) {
                Ok(point) => return Ok(point),
                Err(cause) => cause,
            },
            None => closest(name, self.named.keys().map(String::as_str)).map_or_else(
                || format!("its elements are {}", shortened(&list_text(&self.poset, &self.sorted()), 80)),
                |near| format!("did you mean `{near}`?"),
            ),
        };
        Err(format!("`{}` is not an element of the poset; {cause}", shortened(name, 60)))
    }

    fn sorted(&self) -> Vec<Point> {
        self.named.values().copied().collect::<BTreeSet<_>>().into_iter().take(40).collect()
    }

    fn by_coordinates(&self, grid: &Grid, name: &str) -> Result<Point, String> {
        let inner = name.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(name);
        let parts: Vec<&str> = inner.split(',').map(str::trim).collect();
        let range = || {
            let corner = |last: bool| {
                grid.name(grid.point(grid.axes().iter().map(|a| if last { a.length() - 1 } else { 0 })))
            };
            format!("its elements run from {} to {}", corner(false), corner(true))
        };
        if parts.len() != grid.axes().len() {
            return Err(range());
        }
        let coordinate = |(axis, part): (usize, &&str)| match &grid.axes()[axis] {
            GridAxis::Counted(length) => part
                .parse::<usize>()
                .ok()
                .filter(|n| (1..=*length).contains(n))
                .map(|n| n - 1)
                .ok_or_else(range),
            graded => self.values[axis].get(*part).copied().map_or_else(|| find_grade(graded, part), Ok),
        };
        Ok(grid.point(parts.iter().enumerate().map(coordinate).collect::<Result<Vec<_>, _>>()?))
    }

    /// Reads `{a,b,c}` or `a,b,c`.
    pub fn elements(&self, text: &str) -> Result<Vec<Point>, String> {
        let text = text.trim();
        let inner = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text);
        split_list(inner).into_iter().map(|name| self.find(&unquoted(name))).collect()
    }

    /// Reads `[sources,sinks]`, where a side with several elements is in braces, or a set `{x,y,…}`.
    pub fn interval(&self, text: &str) -> Result<Interval, String> {
        let text = text.trim().replace("\\{", "{").replace("\\}", "}");
        let points = |text: &str| self.elements(text);
        let interval = match text
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'))
            .map(split_list)
            .as_deref()
        {
            Some([sources, sinks]) => Interval::new(&self.poset, points(sources)?, points(sinks)?),
            None if text.starts_with('{') => {
                Interval::from_elements(&self.poset, &points(&text)?.into_iter().collect())
            }
            _ => {
                let shown = shortened(&text, 60);
                return Err(format!(
                    "`{shown}` is not an interval: write [sources,sinks], as in [1,3] or [{{1,4}},3], or a set, as in {{1,2,3}}"
                ));
            }
        };
        interval.map_err(|flaw| describe_flaw(&self.poset, &flaw))
    }
}

/// The place of a grade on an axis, however it is spelt.
fn find_grade(axis: &GridAxis, text: &str) -> Result<usize, String> {
    let values = AxisValues(axis);
    if infinity(text) == Some(Infinity::Minus) && values.first_finite() == 1 {
        return Ok(0);
    }
    let wanted = parse_rational(text)?.to_rational();
    let place = values.count_before(&wanted);
    if place < axis.length() && values.at(place) == Some(wanted) {
        return Ok(place);
    }
    let nearest: Vec<String> =
        (place.saturating_sub(1)..axis.length().min(place + 1)).map(|index| axis.value(index)).collect();
    Err(format!(
        "the coordinate {} does not occur; the nearest: {}",
        shortened(text, 30),
        nearest.join(" and ")
    ))
}

/// Splits at the commas that are outside brackets and double quotes.
pub(super) fn split_list(text: &str) -> Vec<&str> {
    let (mut depth, mut in_quotes, mut is_escaped) = (0_i64, false, false);
    let is_boundary = |c: char| {
        match c {
            _ if std::mem::take(&mut is_escaped) => {}
            '\\' => is_escaped = in_quotes,
            '"' => in_quotes = !in_quotes,
            '(' | '{' | '[' if !in_quotes => depth += 1,
            ')' | '}' | ']' if !in_quotes => depth -= 1,
            _ => {}
        }
        c == ',' && depth == 0 && !in_quotes
    };
    text.split(is_boundary).map(str::trim).filter(|part| !part.is_empty()).collect()
}

fn unquoted(name: &str) -> String {
    serde_json::from_str(name).unwrap_or_else(|_| name.to_string())
}

/// A name, in double quotes if it would not read back from a list.
fn quoted(name: String) -> String {
    let is_plain = !name.starts_with(['{', '"'])
        && !name.contains("\\{")
        && split_list(&format!("{name},x")) == [&name, "x"];
    if is_plain { name } else { serde_json::Value::from(name).to_string() }
}

/// `a, b, c`
pub fn list_text(poset: &Poset, points: &[Point]) -> String {
    poset.names(points).join(", ")
}

/// `[{2,1'},4]`, which [`Names::interval`] reads back.
pub fn interval_text(poset: &Poset, interval: &Interval) -> String {
    let is_numeric = poset.is_numeric();
    let name = |&point: &Point| if is_numeric { poset.name(point) } else { quoted(poset.name(point)) };
    let side = |points: &[Point]| match points {
        [point] => name(point),
        _ => format!("{{{}}}", points.iter().map(name).collect::<Vec<_>>().join(",")),
    };
    format!("[{},{}]", side(interval.sources()), side(interval.sinks()))
}

pub fn describe_flaw(poset: &Poset, flaw: &Flaw) -> String {
    let name = |point: &Point| poset.name(*point);
    let cause = match flaw {
        Flaw::Empty => "it is empty".to_string(),
        Flaw::Comparable { role, low, high } => {
            format!("{} lies below {}, so they cannot both be {role}s", name(low), name(high))
        }
        Flaw::SourceUnderNoSink(source) => format!("the source {} lies below no sink", name(source)),
        Flaw::SinkOverNoSource(sink) => format!("the sink {} lies above no source", name(sink)),
        Flaw::NotConvex { low, missing, high } => {
            format!(
                "it is not convex, as {} lies between {} and {} and is missing",
                name(missing),
                name(low),
                name(high)
            )
        }
        Flaw::Disconnected(components) => {
            let listed: Vec<String> =
                components.iter().map(|component| interval_text(poset, component)).collect();
            format!("it is not connected, but falls into {}", shortened(&listed.join(" and "), 200))
        }
    };
    format!("not an interval: {cause}")
}

//! The keys `poset` and `cover`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::arrows::{Arrows, has_arrow, split_arrows};
use super::node::{Fields, Node, Style, Value};
use crate::format::axis::{Infinity, MINUS_INFINITY, infinity};
use crate::format::diagnostic::shortened;
use crate::format::{Names, ParseResult, Problem, parse_rational};
use crate::limits;
use crate::poset::{Grid, GridAxis, Listed, ListedError, Naming, Point, Poset, PosetMap};

const SHAPES: [&str; 6] = ["arrows", "chain", "zigzag", "grid", "axes", "bipath"];

pub fn read(node: &Node) -> ParseResult<Poset> {
    let fields = node.fields("`poset`", &[&SHAPES[..], &["elements", "labels"]].concat())?;
    let mut shapes = SHAPES.iter().filter_map(|&shape| Some((shape, fields.key(shape)?)));
    let shape = shapes.next().map_or("arrows", |(shape, _)| shape);
    let stray = [("elements", "arrows"), ("labels", "grid")].into_iter().filter(|(_, owner)| *owner != shape);
    if let Some((other, key)) =
        shapes.next().or_else(|| stray.into_iter().find_map(|(key, _)| Some((key, fields.key(key)?))))
    {
        return Err(key
            .problem(format!("`{other}` does not go with `{shape}`"))
            .help("a poset has one shape"));
    }
    if let Some((_, signs)) = fields.entry("zigzag")
        && fields.key(shape).or(fields.key("elements")).is_none()
    {
        // To YAML, `zigzag: >` starts an empty folded text.
        let length = if signs.style == Style::Folded { 2 } else { 1 };
        return listed(
            node,
            (1..=length).map(|number| number.to_string()).collect(),
            &[(0, 1)][..length - 1],
            |_| node,
        );
    }
    if shape == "arrows" {
        return from_arrows(node, &fields);
    }
    let value = fields.require(shape)?;
    let numbered =
        |count: usize, mark: &'static str| (1..=count).map(move |number| format!("{number}{mark}"));
    match shape {
        "chain" => grid(
            value,
            vec![GridAxis::Counted(length(value, "the length of a chain", limits::AXIS_LENGTH)?)],
            Naming::Bare,
        ),
        "zigzag" => {
            let signs = value.text("a zigzag")?.chars().filter(|c| !c.is_whitespace());
            let arrow = |(place, sign): (usize, char)| match sign {
                '>' | '→' => Ok((place, place + 1)),
                '<' | '←' => Ok((place + 1, place)),
                _ => {
                    Err(value.problem(format!("a zigzag is made of `>` and `<`, and this one has `{sign}`")))
                }
            };
            let arrows =
                signs.enumerate().take(limits::AXIS_LENGTH).map(arrow).collect::<ParseResult<Vec<_>>>()?;
            listed(value, numbered(arrows.len() + 1, "").collect(), &arrows, |_| value)
        }
        "bipath" => {
            let [upper, lower] = value.items() else {
                return Err(
                    value.problem("a bipath needs the lengths of its two paths, as in `bipath: [3, 2]`")
                );
            };
            let [n, m] =
                [upper, lower].map(|node| length(node, "the length of a path", limits::LISTED_ELEMENTS));
            let (n, m) = (n?, m?);
            let names = ["min".to_string()]
                .into_iter()
                .chain(numbered(n, ""))
                .chain(numbered(m, "'"))
                .chain(["max".to_string()]);
            let mut arrows: Vec<_> =
                (0..=n + m).filter(|&from| from != n).map(|from| (from, from + 1)).collect();
            arrows.extend([(0, n + 1), (n, n + m + 1)]);
            listed(value, names.collect(), &arrows, |_| value)
        }
        "grid" => {
            let axis = |node: &Node| {
                Ok(GridAxis::Counted(length(node, "the length of an axis", limits::AXIS_LENGTH)?))
            };
            let axes = value.items().iter().map(axis).collect::<ParseResult<Vec<_>>>()?;
            let naming =
                fields.get("labels").map_or(Ok(Naming::Tuple), |labels| read_labels(labels, &axes))?;
            grid(value, axes, naming)
        }
        _ => {
            let axes = value.items().iter().map(graded_axis).collect::<ParseResult<Vec<_>>>()?;
            let naming = if axes.len() == 1 { Naming::Bare } else { Naming::Tuple };
            grid(value, axes, naming)
        }
    }
}

fn length(node: &Node, what: &str, limit: usize) -> ParseResult<usize> {
    Some(node.count(what, limit)?)
        .filter(|&length| length > 0)
        .ok_or_else(|| node.problem(format!("{what} must be at least 1")))
}

fn grid(node: &Node, axes: Vec<GridAxis>, naming: Naming) -> ParseResult<Poset> {
    if axes.is_empty() {
        return Err(node.problem("a grid needs at least one axis"));
    }
    let too_large = || {
        node.problem(format!(
            "the coordinates of this grid need more bits than the limit of {}",
            limits::GRID_BITS
        ))
        .of_a_limit()
    };
    Ok(Grid::new(axes, naming).ok_or_else(too_large)?.into())
}

fn graded_axis(node: &Node) -> ParseResult<GridAxis> {
    if !matches!(&node.value, Value::List(values) if !values.is_empty()) {
        return Err(node.problem("an axis is a list of numbers, as in `axes: [[0, 0.5, 2], [1, 3]]`"));
    }
    let is_bottom =
        |item: &Node| item.text("").is_ok_and(|text| infinity(text.trim()) == Some(Infinity::Minus));
    let (bottom, finite) = node.items().split_at(usize::from(is_bottom(&node.items()[0])));
    let values = finite
        .iter()
        .map(|item| Ok(item.parse("a grade", parse_rational)?.to_rational()))
        .collect::<ParseResult<Vec<_>>>()?;
    let is_wrong = |&place: &usize| {
        values[place] == values[place - 1] || (values[place] > values[place - 1]) != (values[1] > values[0])
    };
    if let Some(place) = (1..values.len()).find(is_wrong) {
        return Err(
            finite[place].problem("the values of an axis must strictly increase, or strictly decrease")
        );
    }
    let spellings = finite.iter().map(|item| item.flow_text().trim().to_string());
    let is_reversed = values.len() > 1 && values[1] < values[0];
    Ok(GridAxis::Graded {
        values: bottom.iter().map(|_| MINUS_INFINITY.to_string()).chain(spellings).collect(),
        is_reversed,
    })
}

/// Names from a list, which must be usable in arrows and differ from each other and from `seen`.
fn distinct_names(node: &Node, seen: &mut FxHashSet<String>) -> ParseResult<Vec<String>> {
    let check = |(name, node): (&str, &Node)| match name {
        "" => Err(node.problem("an element needs a name")),
        _ if has_arrow(name) => Err(node.problem("the name of an element cannot hold an arrow")),
        _ if !seen.insert(name.to_string()) => {
            Err(node.problem(format!("the element `{}` is listed twice", shortened(name, 40))))
        }
        _ => Ok(name.to_string()),
    };
    node.names("an element")?.into_iter().map(check).collect()
}

fn read_labels(node: &Node, axes: &[GridAxis]) -> ParseResult<Naming> {
    let [width, height] = axes else {
        return Err(node.problem("only a grid with two axes can have `labels`"));
    };
    let (width, height, mut seen) = (width.length(), height.length(), FxHashSet::default());
    let rows =
        node.items().iter().map(|row| distinct_names(row, &mut seen)).collect::<ParseResult<Vec<_>>>()?;
    if rows.len() != height || rows.iter().any(|row| row.len() != width) {
        return Err(
            node.problem(format!("`labels` must list {height} rows of {width} names, the top row first"))
        );
    }
    Ok(Naming::Labels(rows.into_iter().rev().flatten().collect()))
}

/// The chains of arrows in a list, each with its node. A text holds several if it falls into whole
/// chains at its commas and semicolons, or, where it does not, at its line breaks as well.
fn chains<'a>(
    list: &'a Node<'a>,
    elements: &FxHashMap<String, usize>,
) -> ParseResult<Vec<(&'a str, &'a Node<'a>)>> {
    let is_list = matches!(list.value, Value::List(_));
    let mut chains = Vec::new();
    for item in list.items() {
        let text = item.text("an arrow")?;
        let is_one_chain = || {
            split_arrows(text)
                .is_ok_and(|arrows| arrows.names.iter().all(|name| elements.contains_key(*name)))
        };
        let may_be_several =
            text.contains([',', ';']) && (item.style != Style::Quoted || text.contains(", ")) || !is_list;
        let are_chains = |parts: &[&str]| {
            let is_chain = |part: &&str| {
                split_arrows(part).is_ok_and(|arrows| run_together(&arrows.names, elements).is_none())
            };
            !parts.is_empty() && parts.iter().all(is_chain)
        };
        let is_one_line = !is_list && item.style != Style::Quoted && !item.typed().trim().contains('\n');
        let mut parts = vec![text.trim()];
        if may_be_several && !is_one_chain() {
            let readings = [item.parts("an arrow")?, item.parts_by_lines()];
            parts = readings.into_iter().find(|parts| is_one_line || are_chains(parts)).unwrap_or(parts);
        }
        chains.extend(parts.into_iter().map(|part| (part, item)));
    }
    Ok(chains)
}

/// A name in a chain that looks like two, as `b c` does in `a -> b c -> d`.
fn run_together<'a>(chain: &[&'a str], elements: &FxHashMap<String, usize>) -> Option<&'a str> {
    let is_spaced =
        |name: &str| name.contains(char::is_whitespace) && (!name.starts_with('(') || name.contains(") ("));
    let [first, inner @ .., last] = chain else { return None };
    let has_plain_ends = [first, last].iter().all(|end| !is_spaced(end));
    let is_two = |name: &str| {
        let are_elements = |(place, _)| {
            [&name[..place], name[place..].trim()].iter().all(|half| elements.contains_key(*half))
        };
        has_plain_ends || name.match_indices(' ').take(20).any(are_elements)
    };
    inner.iter().copied().find(|name| is_spaced(name) && !elements.contains_key(*name) && is_two(name))
}

fn from_arrows(node: &Node, fields: &Fields) -> ParseResult<Poset> {
    let mut names = fields
        .get("elements")
        .map_or(Ok(Vec::new()), |list| distinct_names(list, &mut FxHashSet::default()))?;
    let mut places: FxHashMap<String, usize> = names.iter().cloned().zip(0..).collect();
    let (mut arrows, mut origins) = (Vec::new(), Vec::new());
    for (text, item) in fields.get("arrows").map_or(Ok(Vec::new()), |list| chains(list, &places))? {
        let Arrows { pairs, names: written } = split_arrows(text).map_err(|message| item.problem(message))?;
        if let Some(name) = run_together(&written, &places) {
            return Err(item
                .problem(format!(
                    "`{}` looks like two elements with no comma between their arrows",
                    shortened(name, 40)
                ))
                .help("if it is one name, list it under `elements`"));
        }
        if names.len() > limits::AXIS_LENGTH {
            return Err(too_many_elements(item));
        }
        for name in written {
            if !places.contains_key(name) {
                places.insert(name.to_string(), names.len());
                names.push(name.to_string());
            }
        }
        origins.extend(pairs.iter().map(|_| item));
        arrows.extend(pairs.into_iter().map(|(from, to)| (places[from], places[to])));
    }
    if names.is_empty() {
        return Err(node.problem("the poset is empty").help(format!("give one of {}", SHAPES.join(", "))));
    }
    listed(node, names, &arrows, |arrow| origins[arrow])
}

fn too_many_elements(node: &Node) -> Problem {
    node.problem(format!(
        "the poset has too many elements: the limit is {}, or {} for a zigzag",
        limits::LISTED_ELEMENTS,
        limits::AXIS_LENGTH
    ))
    .of_a_limit()
}

/// `origin` gives the node of an arrow.
fn listed<'a>(
    node: &Node,
    names: Vec<String>,
    arrows: &[(usize, usize)],
    origin: impl Fn(usize) -> &'a Node<'a>,
) -> ParseResult<Poset> {
    match Listed::new(names.clone(), arrows) {
        Ok(listed) => Ok(listed.into()),
        Err(ListedError::TooLarge) => Err(too_many_elements(node)),
        Err(ListedError::Cycle(cycle)) => {
            let steps: FxHashSet<(usize, usize)> =
                cycle.iter().copied().zip(cycle.iter().copied().cycle().skip(1)).collect();
            let last = arrows.iter().rposition(|arrow| steps.contains(arrow)).unwrap_or(0);
            let round: Vec<&str> =
                cycle.iter().chain(&cycle[..1]).map(|&element| names[element].as_str()).collect();
            Err(origin(last)
                .problem(format!("the arrows form a cycle: {}", shortened(&round.join(" -> "), 200)))
                .help("a poset has no cycles"))
        }
    }
}

/// A poset Z by its arrows, and the `image` of each element whose name is not its image's.
pub fn read_cover(node: &Node, names: &Names) -> ParseResult<PosetMap> {
    let fields = node.fields("`cover`", &["arrows", "elements", "image"])?;
    let (domain, poset) = (from_arrows(node, &fields)?, names.poset());
    let (own_names, mut given) = (Names::new(&domain), FxHashMap::default());
    if let Some(images) = fields.get("image") {
        let name = |own: Point| format!("the image of {}", domain.name(own));
        for (own, (_, value)) in images.distinct_entries("`image`", |key| key.point(&own_names), name)? {
            let image = value.point(names);
            if image.is_ok() || !value.is_empty() {
                given.insert(own, image?);
            }
        }
    }
    let image = |point: Point| {
        let by_name = || {
            names
                .find(&domain.name(point))
                .map_err(|m| node.problem(m).help("say under `image` where it goes"))
        };
        given.get(&point).copied().map_or_else(by_name, Ok)
    };
    let map = PosetMap {
        images: (0..domain.size()).map(Point::listed).map(image).collect::<ParseResult<_>>()?,
        domain: domain.clone(),
    };
    if let Some((from, to)) =
        domain.arrows().into_iter().find(|&(from, to)| !poset.leq(map.image(from), map.image(to)))
    {
        let (low, high) = (poset.name(map.image(from)), poset.name(map.image(to)));
        let arrow = format!("{} -> {}", domain.name(from), domain.name(to));
        return Err(node.problem(format!(
            "the cover does not preserve the order: it has {arrow}, but {low} is not below {high}"
        )));
    }
    Ok(map)
}

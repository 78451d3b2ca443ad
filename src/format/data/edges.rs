//! A table as a weighted graph: a row `u v length` for each edge.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Sample;
use super::distances::Distances;
use crate::format::ParseResult;
use crate::format::diagnostic::shortened;
use crate::format::input::{Input, Verdict};
use crate::format::table::{Numbers, Table, chosen_columns, edge_ends, find_column, is_length_heading};

/// So many rows that all could be edges are too many for points with whole coordinates to be so by chance.
const TELLING_ROWS: usize = 16;
/// The same, if each has its smaller vertex first.
const TELLING_SORTED_ROWS: usize = 6;

pub fn recognise(input: &Input) -> Verdict {
    let Some(table) = input.plain_table() else { return Verdict::No };
    if let Some(ends) = edge_ends(&table.names) {
        // `from,to` may also head the ends of intervals, or stand beside coordinates.
        let is_decimal = |cell: usize| table.numbers.rough(cell).is_some_and(|value| value.fract() != 0.0);
        let has_decimals =
            table.is_rectangle() && ends.into_iter().any(|end| table.column(end).any(is_decimal));
        let is_crowded = table.width() > 3 && !table.names.iter().any(|name| is_length_heading(name));
        let is_overruled = input.options.layout.columns.as_ref().is_some_and(|wanted| {
            !wanted.iter().any(|name| find_column(name, &table.names, table.width()) == Some(ends[0]))
        });
        return match (is_overruled, has_decimals || is_crowded) {
            (true, _) => Verdict::No,
            (false, true) => Verdict::Possibly,
            (false, false) => Verdict::Surely,
        };
    }
    let is_cloud = table.names.first().is_some_and(|name| name.eq_ignore_ascii_case("x"));
    if table.width() != 3 || !table.is_rectangle() || is_cloud {
        return Verdict::No;
    }
    if has_named_ends(table) {
        return Verdict::Possibly;
    }
    let Some(pairs) = numbered_edges(table).filter(|_| !input.options.layout.picks_columns()) else {
        return Verdict::No;
    };
    let is_sorted = pairs.iter().all(|[first, second]| first < second);
    let has_lengths = table.names.get(2).is_some_and(|name| is_length_heading(name));
    match pairs.len() {
        ..3 => Verdict::No,
        count if has_lengths || count >= if is_sorted { TELLING_SORTED_ROWS } else { TELLING_ROWS } => {
            Verdict::Possibly
        }
        _ => Verdict::Hardly,
    }
}

/// Whether each row is two words and a number, and some word stands in both columns.
pub(super) fn has_named_ends(table: &Table) -> bool {
    let numbers = &table.numbers;
    let is_edge = |row: &std::ops::Range<usize>| {
        row.len() == 3 && numbers.is_word(row.start) && numbers.is_word(row.start + 1)
    };
    if !table.rows.iter().all(is_edge) {
        return false;
    }
    let firsts: FxHashSet<_> = table.column(0).map(|cell| numbers.text(cell)).collect();
    table.names.is_empty() || table.column(1).any(|cell| firsts.contains(&numbers.text(cell)))
}

/// The first two columns, if they could be the edges of a graph whose vertices count from 0 or 1: each
/// pair comes once, or each once in either direction, and no length is negative.
fn numbered_edges(table: &Table) -> Option<Vec<[u32; 2]>> {
    let value =
        |row: usize, column: usize| table.numbers.rough(table.at(row, column)).filter(|&value| value >= 0.0);
    let vertex = |row: usize, column: usize| {
        value(row, column).filter(|value| value.fract() == 0.0).map(|value| value as u32)
    };
    let edge =
        |row: usize| value(row, 2).and(Some([vertex(row, 0)?, vertex(row, 1)?])).filter(|[u, v]| u != v);
    let pairs: Vec<[u32; 2]> = (0..table.height()).map(edge).collect::<Option<_>>()?;
    let distinct: FxHashSet<[u32; 2]> = pairs.iter().copied().collect();
    let mirrored = pairs.iter().filter(|&&[u, v]| distinct.contains(&[v, u])).count();
    let vertices: FxHashSet<u32> = pairs.iter().flatten().copied().collect();
    let are_counted = vertices.iter().all(|&vertex| vertex as usize <= vertices.len());
    (distinct.len() == pairs.len() && (mirrored == 0 || mirrored == pairs.len()) && are_counted)
        .then_some(pairs)
}

pub(super) fn read(input: &mut Input, table: &Table) -> ParseResult<Sample> {
    table.check_width(table.width())?;
    let (ends, length) = columns(input, table)?;
    let mut names =
        Vec::from_iter((0..input.array.map_or(0, |array| array.vertices)).map(|own| own.to_string()));
    let mut vertices: FxHashMap<Cow<str>, usize> = names.iter().cloned().map(Cow::Owned).zip(0..).collect();
    let (mut pairs, mut rows) = (Vec::new(), Vec::new());
    for row in 0..table.height() {
        let mut pair = [0; 2];
        for (vertex, column) in pair.iter_mut().zip(ends) {
            let name = table.numbers.text(table.at(row, column));
            if name.is_empty() || name == "NaN" {
                return Err(table.numbers.problem(table.at(row, column), "a vertex is missing here"));
            }
            *vertex = *vertices.entry(name).or_insert_with_key(|name| {
                names.push(name.to_string());
                names.len() - 1
            });
        }
        if pair[0] != pair[1] {
            pairs.push([pair[0].min(pair[1]), pair[0].max(pair[1])]);
            rows.push(row);
        }
    }
    if rows.len() < table.height() {
        input.reading.inform("An edge from a vertex to itself only says that the vertex is there.");
    }
    let distances = match length {
        Some(column) => {
            let cells: Vec<usize> = rows.iter().map(|&row| table.at(row, column)).collect();
            Distances::read(&table.numbers, &cells, false)?
        }
        None => Distances::read(&Numbers::one(), &vec![0; rows.len()], false)?,
    };
    if distances.is_rounded {
        input.reading.inform("Lengths that are below 0 only by rounding are taken to be 0.");
    }
    let mut lengths = FxHashMap::default();
    for ((pair, &row), &own) in pairs.iter().zip(&rows).zip(&distances.places) {
        if lengths.insert(pair, own).is_some_and(|earlier| earlier != own) {
            let [first, second] = pair.map(|vertex| shortened(&names[vertex], 30));
            let problem = table
                .problem(row, format!("the edge between {first} and {second} had another length before"));
            return Err(problem.help("edges have no direction here, so give each pair one length"));
        }
    }
    let sample = distances.into_sample(names.len(), pairs.iter().copied())?;
    Ok(Sample { names, ..sample })
}

/// The columns of the two ends, and that of the length.
fn columns(input: &mut Input, table: &Table) -> ParseResult<([usize; 2], Option<usize>)> {
    let width = table.width();
    let ends = edge_ends(&table.names).unwrap_or([0, 1]);
    let others = (0..width).filter(|column| !ends.contains(column));
    let by_heading =
        others.clone().find(|&column| table.names.get(column).is_some_and(|name| is_length_heading(name)));
    let columns = match (&input.options.layout.columns, by_heading) {
        (Some(wanted), _) => chosen_columns(wanted, &table.names, width)?,
        (None, Some(length)) => vec![ends[0], ends[1], length],
        (None, None) => ends.into_iter().take(width).chain(others).collect(),
    };
    match columns[..] {
        [first, second] => {
            input.reading.inform("The edges have no lengths, so each has length 1.");
            Ok(([first, second], None))
        }
        [first, second, length] => {
            // A weight or a score may well be a strength, of which high values would be meant to join first.
            let is_plain =
                |name: &str| ["length", "distance"].iter().any(|own| name.eq_ignore_ascii_case(own));
            if let Some(name) = table.names.get(length).filter(|name| !is_plain(name)) {
                input
                    .reading
                    .note(format!("The column `{name}` is read as a length: low values join first."));
            }
            Ok(([first, second], Some(length)))
        }
        _ => {
            let message =
                format!("an edge is two vertices and a length, and here are {} columns", columns.len());
            Err(table.problem(0, message).help("--columns names the three, as in --columns 1,2,4"))
        }
    }
}
